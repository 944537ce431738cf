//! The readings: a group for each setting of the valve.

use super::{columns, fold, names, numbers, words};
use crate::form::{Action, Edit, Field, Grid, Group, Item, Kind};
use crate::pump_test::fields::limit;
use crate::pump_test::fields::pitot::{CENTRE_VELOCITY, OTHER_LIQUID};
use crate::pump_test::fields::sheet::*;
use crate::pump_test::{MAX_READINGS, MAX_SETTINGS, Place, Point, Rig, Test};
use crate::report::Note;
use crate::report::pump_test::reading_columns;
use crate::station::pump_test::{FlowBy, Limits, PowerBy, Scope, Setting, Sheet, SuctionBy};
use crate::text;
use crate::text::Text;
use crate::working::Verdict;

pub fn groups(sheet: &Sheet, test: &Test, limits: &Limits) -> Vec<Group> {
    let wanted = limit::READINGS.value("", limits.readings).map_or(0, |count| count as usize);
    let blank = Setting::default();
    let shown = if sheet.scope == Scope::Spot { 1 } else { sheet.settings.len().clamp(1, MAX_SETTINGS) };
    let group = |index: usize| {
        let setting = sheet.settings.get(index).unwrap_or(&blank);
        let point = test.points.iter().find(|point| point.index == index);
        let title = match (sheet.scope, index + 1) {
            (Scope::Spot, _) => text!("Ponto de trabalho", "Working point"),
            (_, 1) => text!("Ponto 1: registro aberto", "Point 1: valve open"),
            (_, number) if point.is_some_and(|point| point.flow_l_s() == 0.0) => {
                text!("Ponto {0}: registro fechado", "Point {0}: valve shut", number)
            }
            (_, number) => text!("Ponto {0}", "Point {0}", number),
        };
        let group = Group::new(
            &format!("point-{}", index + 1),
            title,
            items(sheet, &test.rig, (setting, index), point, wanted),
        );
        let remove = vec![Edit::remove(test.rig.place.path("settings"), index)];
        let remove =
            Action::new(&format!("remove-point-{}", index + 1), text!("Excluir o ponto", "Delete the point"), remove);
        let summary = Some(point.map_or(text!("por ler", "not read yet"), |point| {
            text!("{0} · {1}", "{0} · {1}", point.flow.quantity(), point.head.total.quantity())
        }));
        Group { folded: index > 0, summary, remove: (shown > 1).then(|| remove.deleting(group.title.clone())), ..group }
    };
    (0..shown).map(group).collect()
}

pub fn more(sheet: &Sheet, place: &Place) -> Option<Item> {
    let add = vec![Edit::push(place.path("settings"), Setting::default())];
    (sheet.scope == Scope::Curve && sheet.settings.len() < MAX_SETTINGS)
        .then(|| Action::new("add-point", text!("Mais um ponto", "One more point"), add).into())
}

/// `wanted` is the number of readings that the method asks for.
fn items(
    sheet: &Sheet,
    rig: &Rig,
    (setting, index): (&Setting, usize),
    point: Option<&Point>,
    wanted: usize,
) -> Vec<Item> {
    let place = rig.place.setting(index);
    let suction_by = setting.suction_by.unwrap_or(sheet.suction_by);
    let read: Vec<_> =
        reading_columns(sheet, rig, suction_by).into_iter().map(|(key, field, _)| (key, field)).collect();
    let interval_s = INTERVAL.value("", sheet.interval_s).unwrap_or(30.0);
    let timer = text!("Avisar a cada {0}", "Prompt every {0}", INTERVAL.unit.of(interval_s));
    let mut cells = columns(&read);
    let left_out = Field::new("left_out", text!("Fora", "Out"), Kind::Toggle);
    cells.push(
        left_out.help("Descarta a leitura; o relatório a lista.", "Leaves the reading out; the report lists it."),
    );
    let grid = Grid::new(place.path("readings"), text!("Leituras", "Readings"), cells).at_most(MAX_READINGS);
    let rows = setting.readings.len().min(MAX_READINGS);
    let typed = REVERSED_FROM.optional("", setting.reversed_from).ok().flatten().map(|number| number as usize - 1);
    let reversal = (sheet.flow_by == FlowBy::Pitot).then(|| typed.unwrap_or(rows.max(wanted) / 2));
    let time = |row: usize| {
        let seconds = (row as f64 * interval_s).round() as u64;
        Text::of(format!("{}{}:{:02}", if Some(row) == reversal { "↻ " } else { "" }, seconds / 60, seconds % 60))
    };
    let grid = grid.computed(text!("Tempo", "Time"), (0..=rows).map(time).collect());
    let grid = if sheet.flow_by == FlowBy::Pitot {
        grid.help(
            "Dezesseis leituras simultâneas, invertendo a haste na metade (↻). Com o registro fechado basta uma, de deflexão zero.",
            "Sixteen simultaneous readings, reversing the rod halfway (↻). With the valve shut one is enough, of no deflection.",
        )
    } else {
        grid.help(
            "Uma linha para cada leitura simultânea; vale a média.",
            "A row for each simultaneous reading; their mean is taken.",
        )
    };
    let mut items = vec![Item::Timer(timer, interval_s.round() as u32), grid.into()];
    let mut once = match sheet.power_by {
        PowerBy::Wattmeter => vec![("electric_kw", ELECTRIC)],
        _ => vec![("volts", VOLTS), ("amperes", AMPERES), ("power_factor", POWER_FACTOR)],
    };
    once.extend([("speed_rpm", SPEED), ("level_start_m", LEVEL_START), ("level_end_m", LEVEL_END)]);
    if sheet.flow_by == FlowBy::DrawDown {
        once.extend([("draw_down_s", DRAW_DOWN), ("refill_m", REFILL), ("refill_s", REFILL_TIME)]);
    }
    items.extend(numbers(&place.stored, &once));
    if rig.pump_count() > 1 {
        let mut read: Vec<_> = read.into_iter().filter(|(key, _)| ["suction", "discharge"].contains(key)).collect();
        read.push(("electric_kw", ELECTRIC));
        let pumps = (2..=rig.pump_count()).map(|number| text!("{0}ª", "No. {0}", number)).collect();
        let others = Grid::new(place.path("others"), text!("As outras bombas", "The other pumps"), columns(&read))
            .named_rows(pumps);
        let others = others.help(
            "Médias já corrigidas, com aparelhos nas mesmas alturas e unidades. A altura total é a média das bombas.",
            "Means, already corrected, by instruments at the same heights and in the same units. The total head is the pumps' mean.",
        );
        items.push(others.into());
    }
    items.extend(point.map(|point| outcome(point).into()));
    items.push(fold(
        &format!("point-{}-more", index + 1),
        text!("Mais sobre este ponto", "More on this point"),
        rarely(sheet, &place),
    ));
    items
}

/// The point's result, where a crew on a phone sees it without leaving the readings.
fn outcome(point: &Point) -> Note {
    let (flow, head) = (point.flow.quantity(), point.head.total.quantity());
    match (point.flow.get().and(point.head.total.get()), point.efficiency(false)) {
        (Err(problem), _) => Note::new(Verdict::Waiting, problem.message().clone()),
        _ if point.left_out => {
            Note::info(text!("Ponto descartado: {0} a {1}.", "Point left out: {0} at {1}.", flow, head))
        }
        (_, Some(set)) => {
            Note::info(text!("{0} a {1}; conjunto com {2}.", "{0} at {1}; the set at {2}.", flow, head, set.quantity()))
        }
        _ => Note::info(text!("{0} a {1}.", "{0} at {1}.", flow, head)),
    }
}

fn rarely(sheet: &Sheet, place: &Place) -> Vec<Item> {
    let valve = words(place.path("valve"), text!("Abertura do registro", "Valve opening")).wide(false);
    let start = Field::new(place.path("start"), text!("Hora de início", "Starting time"), Kind::Clock);
    let mut items: Vec<Item> = vec![
        valve.help("Como quiser: 100%, 12 voltas…", "As you like: 100%, 12 turns…").into(),
        start
            .help(
                "A da primeira leitura. É por ela que o registrador preenche o ponto.",
                "That of the first reading. A logger fills the point from it.",
            )
            .into(),
    ];
    if sheet.flow_by == FlowBy::Pitot {
        let pitot = [
            ("reversed_from", REVERSED_FROM),
            ("liquid_density", OTHER_LIQUID),
            ("centre_velocity_m_s", CENTRE_VELOCITY),
        ];
        items.extend(numbers(&place.stored, &pitot));
    }
    let same: (Option<SuctionBy>, Text) = (None, text!("Como no resto do ensaio", "As in the rest of the test"));
    let kinds = [same].into_iter().chain(names::SUCTION.map(|(by, name)| (Some(by), name.into())));
    let suction = Field::choice(place.path("suction_by"), text!("Sucção neste ponto", "Suction in this point"), kinds);
    items.push(
        suction
            .help(
                "Para quando a sucção passa de pressão a vácuo.",
                "For when the suction goes from pressure to vacuum.",
            )
            .into(),
    );
    let out = Field::new(
        place.path("left_out"),
        text!("Descartar o ponto inteiro", "Leave the whole point out"),
        Kind::Toggle,
    );
    items.push(
        out.help("Ele sai das curvas, e o relatório o lista.", "It leaves the curves, and the report lists it.").into(),
    );
    items
}
