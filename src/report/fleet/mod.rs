//! The fleet's results: who needs attention, how the stations are chained, and the stock of pumps.

mod stock;
mod verdict;
mod wells;

use super::{Action, Block, Cell, Column, Context, Edit, Note, Page, Section, Table, View};
use crate::diagnosis::fields;
use crate::diagnosis::fleet::attention::{IDLE_PUMP, NEVER_STOPS, NO_PUMPING};
use crate::diagnosis::fleet::{MAX_MEMBERS, Placed, TIGHT, step};
use crate::diagnosis::record::Record;
use crate::numerics::stats;

use crate::project::Json;
use crate::station::Station;
use crate::station::diagnosis::Fleet;
use crate::station::plant::Reach;
use crate::text;
use crate::text::{Phrase, Text, Unit, units};
use crate::working::{Known, Problem, Step, Var, Warning};
use std::borrow::Cow;

const VOLUME: Unit = units::CUBIC_METRE.decimals(0);
/// Of each kind of warning or problem about single stations, this many are shown.
const MOST_NAMED: usize = 5;
/// The warnings of a log that change no figure of the fleet, or that the ranking tells by itself.
const HARMLESS: [&str; 6] = ["idle-pump", "date-order", "date-order-inferred", "gaps", "long-gap", "part-of-a-day"];
/// The key figures begin with this many volumes, and go on to the energy.
const VOLUME_FIGURES: usize = 2;
const RANKING: Phrase = Phrase::new("Prioridades", "Priorities");
const CHECKS: Phrase = Phrase::new("Verificações", "Checks");
const CHAINS: Phrase = Phrase::new("Estações em cadeia", "Chained stations");
const STOCK: Phrase = Phrase::new("Menor estoque de bombas", "Smallest stock of pumps");
const WELLS: Phrase = Phrase::new("Poços, recalques e registros", "Wells, mains and logs");
const WORKING: Phrase = Phrase::new("Memória de cálculo", "The working");

pub(super) fn page(cx: &Context) -> Page {
    let mut page = Page::new(text!("Diagnóstico do parque de elevatórias", "Diagnosis of the fleet of stations"));
    let fleet = &cx.library.fleet;
    if fleet.members.is_empty() {
        page.verdict = Some(Note::info(text!(
            "Solte os registros de todas as estações e a planilha dos poços, em qualquer ordem, para ver quais pedem atenção. Cada área oferece arquivos de exemplo.",
            "Drop every station's log and the spreadsheet of their wells, in either order, to see which need attention. Each zone offers sample files."
        )));
        return page;
    }
    if cx.is_quick() {
        let titles = [("ranking", RANKING), ("checks", CHECKS), ("chains", CHAINS), ("stock", STOCK)];
        page.sections = titles.map(|(id, title)| Section::pending(id, title)).into();
        page.sections
            .extend([("wells", WELLS), ("working", WORKING)].map(|(id, title)| Section::pending(id, title).folded()));
        return Page { pending: true, ..page };
    }
    let fleet = &*up_to_date(cx);
    let (chain, rows) = (fleet.chain(), ranked(fleet));
    let volumes: Vec<Option<f64>> = fleet.placed().map(|placed| placed.m3_a_day().ok()).collect();
    let links: Vec<(usize, usize)> =
        chain.iter().enumerate().filter_map(|(from, to)| Some((from, to.clone().ok()??))).collect();
    page.figures = totals(fleet, &volumes, &links);
    page.problems = chain.into_iter().filter_map(Result::err).collect();
    page.warnings = warnings(fleet, &page.problems);
    page.warnings.extend(fleet.placed().filter_map(|placed| placed.doubt()).take(MOST_NAMED));
    page.problems.extend(fleet.placed().filter_map(|placed| placed.problem()).take(MOST_NAMED));
    let (chained, losing) = chains(fleet, &volumes, &links);
    page.warnings.extend(losing.into_iter().take(MOST_NAMED));
    // The energy is no part of the ranking's checks, so a fleet without its mains can still be judged.
    if let Some(why) = page.figures.get(VOLUME_FIGURES).and_then(|energy| energy.get().err()) {
        page.figures.truncate(VOLUME_FIGURES);
        page.warnings.push(Warning::new("no-energy", why.message().clone()).remark());
    }
    page.verdict = Some(verdict::verdict(&rows));
    let checks = Some(verdict::checks(&rows)).filter(|checks| !checks.is_empty());
    page.sections = vec![
        Section::new("ranking", RANKING, ranking(cx, &rows)),
        Section::new("checks", CHECKS, checks.map(Block::Checks).into_iter().collect()),
        Section::new("chains", CHAINS, chained.map(Block::from).into_iter().collect()),
        Section::new("stock", STOCK, stock::blocks(cx, fleet)),
        Section::new("wells", WELLS, vec![wells::table(fleet).into()]).folded().rank(-1),
    ];
    let steps = page.steps().into_iter().filter(|step| step.get().is_ok()).cloned().collect();
    page.sections.push(Section::new("working", WORKING, vec![Block::Steps(steps)]).folded());
    page
}

/// The fleet, with each summary in which stoppages were never sought made again from its starts and stops.
fn up_to_date<'a>(cx: &Context<'a>) -> Cow<'a, Fleet> {
    let mut fleet = Cow::Borrowed(&cx.library.fleet);
    for (index, member) in cx.library.fleet.members.iter().enumerate() {
        let Some(old) = member.log.as_ref().filter(|log| log.never_stops.is_none()) else { continue };
        let renewed = cx.memo("fleet-summary", MAX_MEMBERS, old, || {
            let record = cx.files.get(&old.runs).and_then(|bytes| Record::from_bytes(&bytes));
            record.map_or_else(|_| old.clone(), |record| old.renewed(record))
        });
        fleet.to_mut().members[index].log = Some((*renewed).clone());
    }
    fleet
}

struct Row<'a> {
    placed: Placed<'a>,
    points: u32,
    concerns: Vec<Text>,
    unjudged: Option<Text>,
}

/// By points, and then by energy.
fn ranked(fleet: &Fleet) -> Vec<Row<'_>> {
    let energies = stats::sorted(fleet.placed().filter_map(|placed| placed.kwh_a_day().ok()));
    let costly = stats::quantile(&energies, 0.9).filter(|_| energies.len() >= 5).unwrap_or(f64::INFINITY);
    let row = |placed| {
        let (points, concerns): (Vec<u32>, Vec<Text>) = Placed::concerns(&placed, costly).into_iter().unzip();
        Row { placed, points: points.iter().sum(), concerns, unjudged: placed.unjudged() }
    };
    let mut rows: Vec<Row> = fleet.placed().map(row).collect();
    rows.sort_by_cached_key(|row| std::cmp::Reverse((row.points, row.placed.kwh_a_day().unwrap_or(0.0) as u64)));
    rows
}

/// The first few of `names`, and how many more there are.
fn some_of(mut names: Vec<Text>) -> Text {
    let more = names.len().saturating_sub(8);
    names.truncate(8);
    if more == 0 { Text::of(names) } else { text!("{0} e mais {1}", "{0} and {1} more", names, more) }
}

fn warnings(fleet: &Fleet, problems: &[Problem]) -> Vec<Warning> {
    let named = |wanted: &dyn Fn(&Placed) -> bool| {
        let names: Vec<Text> = fleet.placed().filter(wanted).map(|placed| Text::of(&placed.member.name)).collect();
        (!names.is_empty()).then(|| some_of(names))
    };
    let no_well = named(&|placed| placed.log().is_ok() && placed.useful_m3().is_err()).map(|names| {
        let message = text!(
            "Sem as medidas do poço, e por isso fora dos totais: {0}. Solte a planilha dos poços, ou digite-as em Estações.",
            "Without the well's sizes, and so left out of the totals: {0}. Drop the spreadsheet of the wells, or type them under Stations.",
            names
        );
        Warning::new("no-well", message)
    });
    let any_log = fleet.members.iter().any(|member| member.log.is_some());
    let no_log = named(&|placed| any_log && placed.log().is_err())
        .map(|names| Warning::new("no-log", text!("Sem registro: {0}.", "Without a log: {0}.", names)).remark());
    let logs = fleet.members.iter().filter_map(|member| member.log.as_ref()).filter(|log| log.obstacle.is_none());
    let is_harmless = logs.flat_map(|log| &log.warnings).all(|code| HARMLESS.contains(&code.as_str()));
    let doubted = named(&|placed| placed.log().is_ok_and(|log| log.obstacle.is_none() && !log.warnings.is_empty())).map(|names| {
        let message = text!(
            "Há avisos sobre a leitura ou a análise de {0}. Solte o arquivo no diagnóstico de uma estação para vê-los; as correções feitas lá valem para os próximos arquivos iguais.",
            "There are warnings about the reading or the analysis of {0}. Drop the file on a station's diagnosis to see them; corrections made there apply to later files of that layout.",
            names
        );
        Warning { is_remark: is_harmless, ..Warning::new("log-warnings", message) }
    });
    let in_step = named(&|placed| placed.log().is_ok_and(|log| log.warnings.iter().any(|code| code == "in-step")));
    let in_step = in_step.map(|names| {
        let message = text!(
            "Em {0}, uma bomba pode estar em compasso com os pulsos de montante: vazões, volume e energia podem estar muito abaixo dos reais, também nos totais e no estoque.",
            "At {0}, a pump may be in step with the pulses from upstream: flows, volume and energy may be far too low, in the totals and the stock too.",
            names
        );
        Warning::new("in-step", message)
    });
    let links = problems.iter().take(MOST_NAMED).map(|problem| Warning::new("chain", problem.message().clone()));
    let sizes = fleet.placed().filter_map(|placed| odd_main(&placed)).take(MOST_NAMED);
    [no_well, no_log, in_step, doubted].into_iter().flatten().chain(links).chain(sizes).collect()
}

/// A lift or a main beyond these is rare, and more often a slip of unit.
const HIGHEST_LIFT_M: f64 = 250.0;
const LONGEST_MAIN_M: f64 = 20_000.0;

fn odd_main(placed: &Placed) -> Option<Warning> {
    let member = placed.member;
    let odd = |key: &str, what: Text, metres: Option<f64>, most_m: f64| {
        let message = text!(
            "{0}: {1} de {2} é raro, e pesa na energia. Confira o valor, em metros.",
            "{0}: {1} of {2} is rare, and weighs on the energy. Check it, in metres.",
            &member.name,
            what,
            units::METRE.decimals(0).of(metres.filter(|metres| *metres > most_m)?)
        );
        Some(Warning::new("odd-main", message).at(placed.path(key)))
    };
    odd("static_head_m", text!("um desnível", "a lift"), member.static_head_m, HIGHEST_LIFT_M)
        .or_else(|| odd("main_length_m", text!("um recalque", "a main"), member.main_length_m, LONGEST_MAIN_M))
}

fn price(fleet: &Fleet) -> Var {
    fields::PRICE.read("c", "/fleet.price_per_kwh", fleet.price_per_kwh)
}

fn totals(fleet: &Fleet, volumes: &[Option<f64>], links: &[(usize, usize)]) -> Vec<Step> {
    let sum = |values: Vec<f64>, lack: Text| -> (usize, Known) {
        (values.len(), values.into_iter().reduce(|a, b| a + b).ok_or_else(|| Problem::new("no-evidence", lack)))
    };
    let (count, pumped) = sum(
        volumes.iter().flatten().copied().collect(),
        text!("Faltam registros e medidas dos poços.", "Logs and the wells' sizes are missing."),
    );
    let method = text!(
        "A soma da afluência média, com as chuvas, de {0} estações.",
        "The sum of the mean inflow, rain included, of {0} stations.",
        count
    );
    let pumped = step("pumped", text!("Volume bombeado por dia", "Volume pumped a day"), "V_b", VOLUME).described(
        method,
        &[],
        pumped,
    );
    let again =
        links.iter().filter_map(|(from, to)| volumes[*to].and(volumes[*from])).fold(0.0, |sum, volume| sum + volume);
    let again = Var::new(
        "fleet.repumped",
        text!("Volume recebido de outras estações", "Volume received from other stations"),
        "V_r",
        VOLUME,
        Ok(again),
    );
    let collected = step("collected", text!("Volume coletado por dia", "Volume collected a day"), "V_c", VOLUME)
        .eval("V_b - V_r", &[&pumped, &again]);
    let energies = fleet.placed().filter_map(|placed| placed.kwh_a_day().ok()).collect();
    let (count, energy) = sum(
        energies,
        text!(
            "A energia e seu custo pedem a vazão, o desnível e o recalque das estações.",
            "The energy and its cost take the stations' flows, static heads and mains."
        ),
    );
    let method = text!(
        "A soma de ρ·g·V·H/η em {0} estações, com H da curva do sistema na vazão medida e o rendimento informado. É uma estimativa, e não uma medição elétrica.",
        "The sum of ρ·g·V·H/η over {0} stations, with H from the system curve at the measured flow and the efficiency given. It is an estimate, not an electrical measurement.",
        count
    );
    let energy = step("energy", text!("Energia estimada por dia", "Estimated energy a day"), "E", units::KILOWATT_HOUR)
        .described(method, &[], energy);
    let cost = step("cost", text!("Custo de energia por ano", "Cost of energy a year"), "C", units::REAIS.decimals(0))
        .eval("365*E*c", &[&energy, &price(fleet)]);
    vec![pumped, collected, energy, cost]
}

fn ranking(cx: &Context, rows: &[Row]) -> Vec<Block> {
    let (flow, share) = (units::FLOW.decimals(1), units::FRACTION.decimals(0));
    let columns = vec![
        Column::text(text!("Estação", "Station")),
        Column::number(text!("Pontos", "Points"), units::COUNT),
        Column::text(text!("Atenção", "Attention")),
        Column::number(text!("Partidas por dia", "Starts a day"), units::COUNT),
        Column::number(text!("Pior hora", "Worst hour"), units::COUNT),
        Column::number(text!("Bomba", "Pump"), flow),
        Column::number(text!("±", "±"), flow),
        Column::number(text!("Pico / bomba", "Peak / pump"), share),
        Column::number(text!("Eventos", "Events"), units::COUNT),
        Column::number(text!("Volume por dia", "Volume a day"), VOLUME),
        Column::number(text!("Energia por dia", "Energy a day"), units::KILOWATT_HOUR),
        Column::text(Text::default()),
    ];
    let numbers = |placed: &Placed| -> [(Unit, Option<f64>); 8] {
        let log = placed.log().ok();
        [
            (
                units::COUNT,
                log.filter(|log| log.days > 0.0 && log.starts > 0).map(|log| f64::from(log.starts) / log.days),
            ),
            (units::COUNT, log.filter(|log| log.starts > 0).map(|log| log.busiest_hour.into())),
            (flow, placed.flow_m3_s(|log| log.pump_rate).ok().map(|flow| 1000.0 * flow)),
            (flow, placed.pump_uncertainty_m3_s().map(|flow| 1000.0 * flow)),
            (share, placed.load()),
            (units::COUNT, log.map(|log| log.events.len() as f64)),
            (VOLUME, placed.m3_a_day().ok()),
            (units::KILOWATT_HOUR, placed.kwh_a_day().ok()),
        ]
    };
    let cell = |(unit, value): (Unit, Option<f64>)| Cell::from(value.map(|value| unit.of(value)));
    let cells = |row: &Row| -> Vec<Cell> {
        let first =
            [Text::of(&row.placed.member.name).into(), units::COUNT.of(row.points.into()).into(), row.attention()];
        first
            .into_iter()
            .chain(numbers(&row.placed).map(cell))
            .chain([Cell::Actions(open(cx, &row.placed).into_iter().collect())])
            .collect()
    };
    let all: Vec<_> = rows.iter().map(|row| numbers(&row.placed)).collect();
    let mut total = vec![Cell::Empty; columns.len()];
    total[0] = text!("Total", "Total").into();
    for column in [0, 5, 6, 7] {
        total[3 + column] = cell((all[0][column].0, all.iter().filter_map(|row| row[column].1).reduce(|a, b| a + b)));
    }
    let key = text!(
        "Pontos: {1} se a estação parou de bombear, {2} se uma bomba não para, {3} se uma não funciona; 5 se o pico seco supera a bomba mais fraca, 2 se passa de {0} dela; 3 por outro tipo de falha; 2 por partidas acima do limite, 3 se 50% acima; 2 por falta de energia; 1 por chuva ou registro que não dá vazões; 1 para os 10% que mais consomem.",
        "Points: {1} if the station stopped pumping, {2} if a pump never stops, {3} if one does not run; 5 if the dry peak exceeds the weakest pump, 2 if the peak is over {0} of it; 3 for each other kind of fault; 2 for starts over the limit, 3 if 50% over; 2 for a power cut; 1 for rain or a log that gives no flows; 1 for the 10% that use most energy.",
        share.of(TIGHT),
        NO_PUMPING,
        NEVER_STOPS,
        IDLE_PUMP
    );
    vec![
        Table::new("fleet", Text::default(), columns, rows.iter().map(cells).collect()).total(total).sortable().into(),
        Block::Paragraph(key),
    ]
}

fn open(cx: &Context, placed: &Placed) -> Option<Action> {
    let (name, runs) = (&placed.member.name, &placed.log().ok()?.runs);
    let opened =
        cx.stations.iter().find(|station| station.name == *name && station.diagnosis.runs.as_ref() == Some(runs));
    let open = opened.map_or_else(|| Edit::AddStation(Json::of(as_station(placed))), |station| Edit::Open(station.id));
    Some(Action::new(
        &format!("open-member-{}", placed.index),
        text!("Abrir", "Open"),
        vec![open, Edit::Go(View::Diagnosis)],
    ))
}

/// A member as a station of its own, with the stop level as the datum.
fn as_station(placed: &Placed) -> Station {
    let (member, fleet) = (placed.member, placed.fleet);
    let mut station = Station { name: member.name.clone(), ..Station::default() };
    station.diagnosis.runs = member.log.as_ref().map(|log| log.runs.clone());
    let plant = &mut station.plant;
    plant.well = placed.well();
    plant.pumps.model.max_starts_per_hour = member.max_starts_per_hour.or(fleet.max_starts_per_hour);
    if placed.system().is_ok() {
        let or_default = |value: Option<f64>, field: &crate::working::NumberField| field.value("", value).ok();
        (plant.well.high_level_m, plant.outlet_level_m) = (member.useful_height_m, member.static_head_m);
        plant.pipes = vec![Reach {
            length_m: member.main_length_m,
            bore_mm: member.main_bore_mm,
            hazen_williams_c: or_default(fleet.hazen_williams_c, &fields::MAIN_C),
            local_k: or_default(fleet.local_k, &fields::MAIN_K),
            ..Reach::default()
        }];
    }
    station
}

/// The stations that receive from others, and a warning for each that pumps less than it receives.
fn chains(fleet: &Fleet, volumes: &[Option<f64>], links: &[(usize, usize)]) -> (Option<Table>, Vec<Warning>) {
    let columns = vec![
        Column::text(text!("Estação", "Station")),
        Column::text(text!("Recebe de", "Receives from")),
        Column::number(text!("Volume por dia", "Volume a day"), VOLUME),
        Column::number(text!("De montante", "From upstream"), VOLUME),
        Column::number(text!("Parcela de montante", "Upstream share"), units::FRACTION.decimals(0)),
    ];
    let (mut rows, mut losing) = (Vec::new(), Vec::new());
    for (index, member) in fleet.members.iter().enumerate() {
        let above: Vec<usize> = links.iter().filter(|link| link.1 == index).map(|link| link.0).collect();
        if above.is_empty() {
            continue;
        }
        let received: Option<f64> = above.iter().map(|from| volumes[*from]).sum();
        let share = received.zip(volumes[index]).map(|(received, own)| received / own);
        if share.is_some_and(|share| share > 1.03) {
            let message = text!(
                "{0} bombeia menos do que recebe. Confira as medidas dos poços e se os registros são da mesma época; os pulsos de montante também podem esconder vazão.",
                "{0} pumps less than it receives. Check the wells' sizes and that the logs are of the same period; pulses from upstream can also hide flow.",
                &member.name
            );
            losing.push(Warning::new("chain-volume", message).at(format!("/fleet.members[{index}].useful_height_m")));
        }
        rows.push(vec![
            Text::of(&member.name).into(),
            Text::of(above.iter().map(|from| Text::of(&fleet.members[*from].name)).collect::<Vec<_>>()).into(),
            volumes[index].map(|volume| VOLUME.of(volume)).into(),
            received.map(|volume| VOLUME.of(volume)).into(),
            share.map(|share| units::FRACTION.decimals(0).of(share)).into(),
        ]);
    }
    ((!rows.is_empty()).then(|| Table::new("chains", Text::default(), columns, rows).sortable()), losing)
}
