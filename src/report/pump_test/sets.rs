//! The page of pump sets: each against its catalogue, their replacement, and the project's ranking.

use super::main_loss::return_steps;
use super::standing::Standing;
use super::{dates_needed, examples_left_out, named_pump, other_stations, pump_name, pumps, waiting, waits_for_others};
use crate::pump_test::economy::{Return, Terms};
use crate::pump_test::fields::NORMALISED;
use crate::pump_test::fields::limit::{FLOW_LOST, NORMALISED_CONSUMPTION};
use crate::pump_test::history::{self, Condition};
use crate::pump_test::maker::{Band, TOO_GOOD};
use crate::pump_test::rules::{self, limit};
use crate::pump_test::sets::{Set, replace_all};
use crate::report::{
    Action, Axis, Block, Cell, Chart, Column, Context, Edit, Note, Page, Scale, Section, Series, Style, Table, Tone,
};
use crate::station::pump_test::{Limits, TestPart};
use crate::text;
use crate::text::units::*;
use crate::text::{Moment, Text};
use crate::working::{Check, Step, Verdict, Warning};

/// More sets than this are not drawn as bars.
const MOST_DRAWN: usize = 12;

pub fn page(cx: &Context) -> Page {
    let mut page = Page::new(text!(
        "Relatório de ensaio: rendimento dos conjuntos motobomba",
        "Test report: efficiency of the pump sets"
    ));
    let (limits, terms) = (&cx.station.pump_test.limits, Terms::of(cx.station));
    let mut sets = match Set::spots(cx.station) {
        Ok(sets) => sets,
        Err(problem) => return Page { verdict: Some(waiting(&problem)), ..page },
    };
    page.warnings = warnings(&sets, limits);
    page.warnings.extend(dates_needed(cx));
    page.problems = sets.iter().filter_map(|set| set.problem.clone()).collect();
    let band = Band::of(limits);
    let mut standings: Vec<Standing> = sets.iter().map(|set| Standing::of_spot(set, &band)).collect();
    for pump in pumps(cx, cx.station) {
        let Some(latest) = pump.last().filter(|latest| latest.test.rig.pump_count() == 1) else { continue };
        sets.extend(Set::tested(latest, pump_name(latest.sheet)));
        standings.extend(Standing::of_sheet(cx.station, &pump));
    }
    let plans: Vec<(&Set, Step, Return)> =
        sets.iter().filter_map(|set| set.replacement(&terms).map(|(saved, gain)| (set, saved, gain))).collect();
    let all = (!plans.is_empty()).then(|| replace_all(&plans.iter().map(|plan| &plan.2).collect::<Vec<_>>(), &terms));
    page.warnings.extend(terms.warnings(plans.iter().map(|plan| &plan.2)));
    page.figures = match (&all, sets.first()) {
        (Some((_, gain)), _) => return_steps(gain, true),
        (None, Some(set)) => {
            let figures = [&set.set_efficiency, &set.pump_efficiency, &set.consumption[0], &set.consumption[1]];
            let named = |step: &Step| {
                let mut step = step.clone();
                step.result.label = text!("{0}: {1}", "{0}: {1}", &set.name, &step.label);
                step
            };
            figures.map(if sets.len() > 1 { &named as &dyn Fn(&Step) -> Step } else { &Step::clone }).into()
        }
        (None, None) => Vec::new(),
    };
    page.verdict = Some(match page.warnings.iter().find(|warning| warning.code == "impossible-efficiency") {
        Some(breach) => Note::new(Verdict::Fail, breach.message.clone()),
        None => verdict(&standings, all.as_ref().map(|all| &all.1), &terms),
    });
    let checks: Vec<Check> = standings.iter().map(|standing| standing.check.clone()).collect();
    let checks = (!checks.is_empty()).then_some(Block::Checks(checks)).into_iter().collect();
    // The table has a row for most, but not for a sheet without a power.
    let folded = standings.len() == sets.len();
    page.sections = vec![
        against_catalogue(&sets, &standings, limits),
        Section {
            folded,
            ..Section::new("standings", text!("Situação de cada conjunto", "How each set stands"), checks)
        },
        replacement(&plans, all, &terms),
        savings_worked_out(&plans).folded(),
        ranking(cx).aside(),
        examples_left_out(cx),
    ];
    page
}

/// The efficiencies of spot tests that cannot be believed. A field sheet has its own rules.
fn warnings(spots: &[Set], limits: &Limits) -> Vec<Warning> {
    let (mut high, mut low) = (rules::efficiencies(limits), rules::least_efficiency(limits));
    for set in spots {
        let efficiencies = [&set.set_efficiency, &set.pump_efficiency];
        rules::judge_efficiency(&mut high, efficiencies, &set.name, &set.power_path, limits);
        if let Ok(efficiency) = set.set_efficiency.get() {
            rules::judge_low_efficiency(&mut low, efficiency, set.power_path.clone(), limits);
        }
    }
    high.into_iter().chain([low]).flat_map(|rule| rule.breaches).collect()
}

fn verdict(standings: &[Standing], all: Option<&Return>, terms: &Terms) -> Note {
    if standings.is_empty() {
        return Note::info(text!(
            "Digite a vazão, a altura e a potência medidas em um conjunto, para compará-lo com o catálogo. As folhas de campo com potência entram sozinhas.",
            "Enter a set's measured flow, head and power, to hold it against the catalogue. Field sheets that have power come in by themselves."
        ));
    }
    let count = |verdict| standings.iter().filter(|standing| standing.check.verdict == verdict).count();
    let (failed, total) = (count(Verdict::Fail), standings.len());
    let (verdict, found) = match (failed + count(Verdict::Warn), count(Verdict::Waiting)) {
        (0, 0) => (
            Verdict::Pass,
            text!("Nenhuma bomba está abaixo da faixa do catálogo.", "No pump is below its catalogue's band."),
        ),
        (0, unjudged) => {
            let why = standings.iter().find_map(|standing| standing.check.value.as_ref().err());
            let why = why.map(|problem| problem.message().clone()).unwrap_or_default();
            (
                Verdict::Waiting,
                text!(
                    "Bombas não avaliadas: {0} de {1}. {2}",
                    "Pumps not judged: {0} of {1}. {2}",
                    unjudged,
                    total,
                    why
                ),
            )
        }
        (doubted, _) => (
            if failed > 0 { Verdict::Fail } else { Verdict::Warn },
            text!(
                "Bombas fora da faixa do catálogo, ou que pedem atenção: {0} de {1}.",
                "Pumps outside their catalogue's band, or that need attention: {0} of {1}.",
                doubted,
                total
            ),
        ),
    };
    let worth = all.filter(|all| all.present_worth.value.is_ok()).map(|all| match &all.payback {
        Some(payback) => text!(
            "A troca estudada economiza {0} por ano e se paga em {1}{2}.",
            "The replacement studied saves {0} a year and pays back in {1}{2}.",
            all.money.quantity(),
            payback.quantity(),
            terms.caveat()
        ),
        None => text!("A troca estudada não economiza energia.", "The replacement studied saves no energy."),
    });
    Note::new(verdict, text!("{0} {1}", "{0} {1}", found, worth.unwrap_or_default()))
}

fn against_catalogue(sets: &[Set], standings: &[Standing], limits: &Limits) -> Section {
    let title = text!("Comparação com o catálogo", "Against the catalogue");
    if sets.is_empty() {
        return Section::new("catalogue", title, Vec::new());
    }
    let name = || Column::text(text!("Conjunto", "Set"));
    let optional = |step: Option<Step>| step.map_or(Cell::Empty, Cell::from);
    let compared = |set: &Set| {
        let standing = standings.iter().find(|standing| standing.stored == set.place.stored).map(Standing::note);
        vec![
            set.name.clone().into(),
            (&set.pump_efficiency).into(),
            set.pump_efficiency.uncertainty.map(|error| FRACTION.of(error)).into(),
            set.catalogue_efficiency.as_ref().map(|catalogue| catalogue.quantity()).into(),
            optional(set.efficiency_lost()),
            optional(set.head_deviation.clone()),
            standing.map_or(Cell::Empty, Cell::from),
        ]
    };
    let shares = [
        text!("η bomba", "η pump"),
        text!("±", "±"),
        text!("η catálogo", "η catalogue"),
        text!("Perdido", "Lost"),
        text!("Desvio de altura", "Head deviation"),
    ];
    let band = text!("Situação (faixa {0})", "Standing ({0} band)", Band::of(limits).map_or("", |band| band.name));
    let columns = [name()]
        .into_iter()
        .chain(shares.map(|title| Column::number(title, FRACTION)))
        .chain([Column::text(band)])
        .collect();
    let efficiencies = Table::new(
        "catalogue",
        text!("Rendimento das bombas", "Efficiency of the pumps"),
        columns,
        sets.iter().map(compared).collect(),
    );
    let measured = |set: &Set| {
        let typed = [&set.flow, &set.head, &set.electric].map(|var| Cell::from(var.quantity()));
        let steps = [&set.hydraulic, &set.set_efficiency, &set.consumption[0], &set.consumption[1]].map(Cell::from);
        [set.name.clone().into()].into_iter().chain(typed).chain(steps).collect()
    };
    let columns = vec![
        name(),
        Column::number(text!("Vazão", "Flow"), FLOW),
        Column::number(text!("Altura", "Head"), HEAD),
        Column::number(text!("Elétrica", "Electric"), KILOWATT),
        Column::number(text!("Hidráulica", "Hydraulic"), POWER),
        Column::number(text!("η conjunto", "η set"), FRACTION),
        Column::number(text!("CE", "CE"), KWH_PER_CUBIC_METRE),
        Column::number(text!("CEN", "CEN"), NORMALISED),
    ];
    let title_of_points = text!(
        "Pontos de trabalho, com o consumo específico (CE) e o normalizado (CEN)",
        "Working points, with specific (CE) and normalised (CEN) consumption"
    );
    let points = Table::new("sets", title_of_points, columns, sets.iter().map(measured).collect());
    let mut blocks: Vec<Block> = bars(sets).map(Block::from).into_iter().collect();
    blocks.extend([without_empty_columns(efficiencies).sortable().into(), points.sortable().into()]);
    Section::new("catalogue", title, blocks)
}

pub fn without_empty_columns(mut table: Table) -> Table {
    for column in (0..table.columns.len()).rev() {
        if table.rows.iter().all(|row| row[column] == Cell::Empty) {
            table.columns.remove(column);
            table.rows.iter_mut().for_each(|row| drop(row.remove(column)));
        }
    }
    table
}

fn bars(sets: &[Set]) -> Option<Chart> {
    let bars = |name, tone, shift: f64, value: fn(&Set) -> Option<f64>| {
        let points = sets.iter().enumerate().filter_map(|(at, set)| Some((at as f64 + shift, value(set)?)));
        Series::new(name, Style::Bars(0.36), tone, points.collect())
    };
    let measured = bars(text!("Medido", "Measured"), Tone::Nth(0), -0.19, |set| set.pump_efficiency.get().ok());
    let catalogue =
        bars(text!("Catálogo", "Catalogue"), Tone::Neutral, 0.19, |set| set.catalogue_efficiency.as_ref()?.get().ok());
    let names = Axis::new(text!("Conjunto", "Set"), Scale::Names(sets.iter().map(|set| set.name.clone()).collect()));
    let efficiency = Axis::number(text!("Rendimento da bomba", "Pump efficiency"), FRACTION).min(0.0);
    let chart = Chart::new(
        "efficiencies",
        text!("Rendimento medido e de catálogo", "Measured and catalogue efficiency"),
        names,
        efficiency,
    );
    (2..=MOST_DRAWN).contains(&measured.points.len()).then(|| chart.with(measured).with(catalogue))
}

fn replacement(plans: &[(&Set, Step, Return)], all: Option<(Step, Return)>, terms: &Terms) -> Section {
    let blocks = all.map(|(cost, all)| {
        let row = |name: Text, saved: Cell, cost: Cell, gain: &Return| {
            let payback = gain.payback.as_ref().map_or(text!("nunca", "never").into(), Cell::from);
            vec![
                name.into(),
                saved,
                (&gain.energy).into(),
                (&gain.money).into(),
                cost,
                payback,
                (&gain.present_worth).into(),
            ]
        };
        let rows = plans
            .iter()
            .map(|(set, saved, gain)| row(set.name.clone(), saved.into(), gain.cost.quantity().into(), gain))
            .collect();
        let columns = vec![
            Column::text(text!("Conjunto", "Set")),
            Column::number(text!("Potência", "Power"), KILOWATT),
            Column::number(text!("Energia por ano", "Energy a year"), KILOWATT_HOUR),
            Column::number(text!("Economia por ano", "Saving a year"), REAIS),
            Column::number(text!("Investimento", "Investment"), REAIS),
            Column::number(text!("Payback", "Payback"), YEAR),
            Column::number(text!("Valor presente", "Present worth"), REAIS),
        ];
        let mut table = Table::new(
            "replacement",
            text!("O que cada troca economiza", "What each replacement saves"),
            columns,
            rows,
        )
        .sortable();
        if plans.len() > 1 {
            table = table.total(row(text!("Todos", "All"), Cell::Empty, cost.into(), &all));
        }
        let note = text!(
            "Cada conjunto novo trabalha no mesmo ponto e pelas mesmas horas que o atual.",
            "Each new set runs at the same point, and for the same hours, as the present one."
        );
        vec![table.into(), Block::Paragraph(note), Block::Figures(vec![terms.price.clone()])]
    });
    Section::new("replacement", text!("Substituição dos conjuntos", "Replacing the sets"), blocks.unwrap_or_default())
}

/// From each set's measured power to the energy that its replacement saves.
fn savings_worked_out(plans: &[(&Set, Step, Return)]) -> Section {
    let of_set = |(set, saved, gain): &(&Set, Step, Return)| {
        [Block::Heading(set.name.clone()), Block::Steps([&set.hydraulic, saved, &gain.energy].map(Step::clone).into())]
    };
    let title = text!("Cálculo da energia economizada", "Working of the energy saved");
    Section::new("savings", title, plans.iter().flat_map(of_set).collect())
}

fn ranking(cx: &Context) -> Section {
    let title = text!("Prioridade de manutenção no projeto", "The project's pumps, ranked for maintenance");
    if waits_for_others(cx) {
        return Section::pending("ranking", title);
    }
    let mut ranked: Vec<Condition> = Vec::new();
    for station in [cx.station].into_iter().chain(other_stations(cx)) {
        for pump in pumps(cx, station) {
            let fails = || Standing::of_sheet(station, &pump).is_some_and(|own| own.check.verdict == Verdict::Fail);
            ranked.extend(Condition::of(station, &pump).map(|condition| Condition { fails: fails(), ..condition }));
        }
        let spots = Set::spots(station).unwrap_or_default();
        ranked.extend(spots.iter().filter(|set| set.set_efficiency.value.is_ok()).map(|set| set.condition(station)));
    }
    if ranked.is_empty() {
        return Section::new("ranking", title, Vec::new());
    }
    history::rank(&mut ranked);
    let limits = &cx.station.pump_test.limits;
    let tolerated = limit(&FLOW_LOST, "flow_lost", limits.flow_lost);
    let poor = limit(&NORMALISED_CONSUMPTION, "normalised_consumption", limits.normalised_consumption);
    let several = ranked.iter().any(|pump| pump.station_id != cx.station.id);
    let row = |(rank, pump): (usize, &Condition)| {
        let over = |value: Option<f64>, most: &crate::working::Var| {
            value.zip(most.get().ok()).is_some_and(|(value, most)| value > most)
        };
        let advice = match pump.worst_loss() {
            loss if over(loss, &tolerated) => Note::new(Verdict::Fail, text!("Intervir", "Overhaul")),
            _ if pump.fails => Note::new(Verdict::Fail, text!("Veja a folha de campo", "See the field sheet")),
            _ if pump.lacks_date => {
                Note::new(Verdict::Waiting, text!("Falta a data de um ensaio", "A test lacks its date"))
            }
            _ if pump.efficiency_lost.is_some_and(|lost| -lost > TOO_GOOD) => {
                Note::new(Verdict::Warn, text!("Confira a medição", "Check the measurement"))
            }
            _ if over(pump.normalised, &poor) => Note::new(Verdict::Warn, text!("Consumo alto", "High consumption")),
            Some(_) => Note::new(Verdict::Pass, text!("Acompanhar", "Keep watching")),
            None => Note::new(Verdict::Waiting, text!("Sem referência", "No reference")),
        };
        let open = pump.sheet.map(|sheet| {
            let edits = vec![
                Edit::Open(pump.station_id),
                Edit::set("pump_test.open", sheet),
                Edit::set("pump_test.study", TestPart::Sheet),
            ];
            Action::new(&format!("open-test-{}", rank + 1), text!("Abrir", "Open"), edits)
        });
        vec![
            COUNT.of((rank + 1) as f64).into(),
            if several { pump.station.clone().into() } else { Cell::Empty },
            named_pump(&pump.pump).into(),
            pump.date_ms.map_or(Cell::Empty, |day| Moment::Date(day).into()),
            pump.flow_lost.map(|share| FRACTION.of(share)).into(),
            pump.efficiency_lost.map(|share| FRACTION.of(share)).into(),
            pump.normalised.map(|value| NORMALISED.of(value)).into(),
            advice.into(),
            open.map_or(Cell::Empty, Cell::from),
        ]
    };
    let columns = vec![
        Column::number(text!("Ordem", "Rank"), COUNT),
        Column::text(text!("Estação", "Station")),
        Column::text(text!("Bomba", "Pump")),
        Column::text(text!("Último ensaio", "Latest test")),
        Column::number(text!("Vazão perdida", "Flow lost"), FRACTION),
        Column::number(text!("Rendimento perdido", "Efficiency lost"), FRACTION),
        Column::number(text!("CEN", "CEN"), NORMALISED),
        Column::text(text!("Conduta", "Advice")),
        Column::text(Text::default()),
    ];
    let table = Table::new(
        "ranking",
        text!("Da pior para a melhor", "From the worst to the best"),
        columns,
        ranked.iter().enumerate().map(row).collect(),
    );
    let note = text!(
        "A ordem é a da maior das duas perdas; acima de {0}, intervir. A de vazão é contra o melhor ensaio anterior ou, sem ele, contra o fabricante; a de rendimento, contra o catálogo.",
        "The order is that of the greater of the two losses; above {0}, overhaul. That of flow is against the best earlier test or, with none, the maker; that of efficiency, against the catalogue.",
        tolerated.quantity().trimmed()
    );
    Section::new("ranking", title, vec![without_empty_columns(table).sortable().into(), Block::Paragraph(note)])
}
