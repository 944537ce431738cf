//! The events: on the timeline, in a table, and as the user marks or dismisses them.

use super::{Case, inflow};
use crate::diagnosis::analysis::{Event, Evidence, Kind};
use crate::diagnosis::study::clock_ms;
use crate::form::{self, Field, Group, Item};
use crate::report::{Action, Block, Cell, Chart, Column, Edit, Note, Table, Tone};
use crate::station::diagnosis::Noted;
use crate::text;
use crate::text::{Moment, Text};

/// More events than this are counted, and not listed.
const MOST_LISTED: usize = 300;

pub(super) fn marked_on(chart: Chart, case: &Case) -> Chart {
    let record = &case.study.record;
    let passing = case.study.analysis.standing().filter(|event| event.span != record.span);
    passing.take(MOST_LISTED).fold(chart, |chart, event| {
        let tone = match event.kind() {
            Kind::Rain => Tone::Nth(2),
            Kind::Outage => Tone::Warn,
            kind if kind.is_fault() => Tone::Fail,
            _ => Tone::Neutral,
        };
        chart.band(event.label(), record.clock_ms(event.span.from) as f64, record.clock_ms(event.span.to) as f64, tone)
    })
}

pub(super) fn list(case: &Case) -> Vec<Block> {
    let analysis = &case.study.analysis;
    let columns = vec![
        Column::text(text!("Evento", "Event")),
        Column::text(text!("Período e evidência", "Period and evidence")),
        Column::text(Text::default()),
    ];
    let listed = |(index, event): &(usize, &Event)| *index < MOST_LISTED || event.is_stoppage();
    let listed = analysis.events.iter().enumerate().filter(listed).take(2 * MOST_LISTED);
    let rows: Vec<_> = listed.map(|(index, event)| row(case, index, event)).collect();
    let mut blocks = match rows.len() {
        0 if analysis.obstacle.is_some() => return Vec::new(),
        0 => vec![Block::Paragraph(text!("Nenhum evento foi encontrado.", "No event was found."))],
        _ => vec![Table::new("events", Text::default(), columns, rows).into()],
    };
    if analysis.events.len() > MOST_LISTED {
        let message = text!(
            "Estes são os {0} primeiros de {1} eventos, e as paradas posteriores.",
            "These are the first {0} of {1} events, and the later stoppages.",
            MOST_LISTED,
            analysis.events.len()
        );
        blocks.push(Note::info(message).into());
    }
    if analysis.obstacle.is_none() && case.study.record.logged_days() < 3.0 {
        blocks.push(Block::Paragraph(text!(
            "Com menos de três dias não se distingue chuva: se choveu, marque o período.",
            "With less than three days rain cannot be told: if it rained, mark the period."
        )));
    }
    let marks: Vec<Item> = (0..case.cx.station.diagnosis.marked.len()).map(mark).collect();
    blocks.extend((!marks.is_empty()).then_some(Block::Inputs(marks)));
    let minute = |ms: f64| Moment::iso(ms as i64).chars().take(16).collect();
    let (from, to) = inflow::zoomed(case).map(|(from, to)| (minute(from), minute(to))).unwrap_or_default();
    let add = vec![Edit::push("diagnosis.marked", Noted { kind: Kind::Other, from, to })];
    blocks.push(Block::Actions(vec![Action::new("mark-event", text!("Marcar um evento", "Mark an event"), add)]));
    blocks
}

fn row(case: &Case, index: usize, event: &Event) -> Vec<Cell> {
    let (record, kind) = (&case.study.record, event.kind());
    let (from, to) = (record.clock_ms(event.span.from), record.clock_ms(event.span.to));
    let margin = (to - from).max(4 * 3_600_000);
    let look = vec![Edit::set(inflow::zoom_path(case), (from - margin, to + margin))];
    let mut actions = vec![Action::new(&format!("show-event-{index}"), text!("Ver", "Show"), look)];
    let dismissals = &case.cx.station.diagnosis.dismissed;
    let mut name = Text::from(event.label());
    if event.dismissed {
        name = text!("{0} (descartado pelo usuário)", "{0} (dismissed by the user)", name);
        let apart = |noted: &Noted| clock_ms(&noted.from).map_or(u64::MAX, |start| start.abs_diff(from));
        let own =
            (0..dismissals.len()).filter(|at| dismissals[*at].kind == kind).min_by_key(|at| apart(&dismissals[*at]));
        let edits = own.map(|at| Edit::remove("diagnosis.dismissed", at)).into_iter().collect();
        actions.push(Action::new(&format!("restore-event-{index}"), text!("Restaurar", "Restore"), edits));
    } else if !matches!(event.evidence, Evidence::Marked(_) | Evidence::Gap) {
        let edits = vec![Edit::push("diagnosis.dismissed", Noted { kind, from: Moment::iso(from), to: String::new() })];
        actions.push(Action::new(&format!("dismiss-event-{index}"), text!("Descartar", "Dismiss"), edits));
    }
    let evidence = event.describe(record, case.figures.litres().ok());
    vec![
        name.into(),
        text!("De {0} a {1}. {2}", "From {0} to {1}. {2}", Moment::Minute(from), Moment::Minute(to), evidence).into(),
        Cell::Actions(actions),
    ]
}

fn mark(index: usize) -> Item {
    let path = |key: &str| format!("diagnosis.marked[{index}].{key}");
    let kinds = Field::choice(path("kind"), text!("Tipo", "Kind"), Kind::ALL.map(|kind| (kind, kind.label()))).help(
        "O período sai das vazões de tempo seco. Estação parada, falta de energia, boia presa e falha no registro também o deixam sem afluência.",
        "The period is kept out of the dry-weather flows. No pumping, a power cut, a stuck float or a gap also leaves it without an inflow.",
    );
    let time = |key, label: Text| {
        Field::new(path(key), label, form::Kind::DateTime)
            .help("No relógio do registrador.", "On the logger's clock.")
            .into()
    };
    let items = vec![kinds.into(), time("from", text!("Início", "Start")), time("to", text!("Fim", "End"))];
    let remove = Action::new(
        &format!("unmark-{index}"),
        text!("Remover", "Remove"),
        vec![Edit::remove("diagnosis.marked", index)],
    );
    Group::new(&format!("marked-{index}"), text!("Evento marcado {0}", "Marked event {0}", index + 1), items)
        .removable(remove)
        .into()
}
