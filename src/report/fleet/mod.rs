//! The fleet's results: who needs attention, how the stations are chained, and the stock of pumps.

mod stock;
mod wells;

use super::{Action, Block, Cell, Column, Context, Edit, Note, Page, Section, Table, View};
use crate::diagnosis::fields;
use crate::diagnosis::fleet::{Placed, TIGHT, step};
use crate::diagnosis::stats;

use crate::project::Json;
use crate::station::Station;
use crate::station::diagnosis::Fleet;
use crate::station::plant::Reach;
use crate::text;
use crate::text::{Phrase, Text, Unit, units};
use crate::working::{Known, Problem, Step, Var, Verdict, Warning};

const VOLUME: Unit = units::CUBIC_METRE.decimals(0);
const RANKING: Phrase = Phrase::new("Prioridades", "Priorities");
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
        let titles = [("ranking", RANKING), ("chains", CHAINS), ("stock", STOCK)];
        page.sections = titles.map(|(id, title)| Section::pending(id, title)).into();
        page.sections
            .extend([("wells", WELLS), ("working", WORKING)].map(|(id, title)| Section::pending(id, title).folded()));
        return Page { pending: true, ..page };
    }
    let (chain, rows) = (fleet.chain(), ranked(fleet));
    let volumes: Vec<Option<f64>> = fleet.placed().map(|placed| placed.m3_a_day().ok()).collect();
    let links: Vec<(usize, usize)> =
        chain.iter().enumerate().filter_map(|(from, to)| Some((from, to.clone().ok()??))).collect();
    page.figures = totals(fleet, &volumes, &links);
    page.problems = chain.into_iter().filter_map(Result::err).collect();
    page.warnings = warnings(fleet, &page.problems);
    page.verdict = Some(verdict(&rows));
    page.sections = vec![
        Section::new("ranking", RANKING, ranking(cx, &rows)),
        Section::new("chains", CHAINS, chains(fleet, &volumes, &links)),
        Section::new("stock", STOCK, stock::blocks(cx)),
        Section::new("wells", WELLS, vec![wells::table(fleet).into()]).folded().rank(-1),
    ];
    let steps = page.steps().into_iter().filter(|step| step.get().is_ok()).cloned().collect();
    page.sections.push(Section::new("working", WORKING, vec![Block::Steps(steps)]).folded());
    page
}

struct Row<'a> {
    placed: Placed<'a>,
    points: u32,
    concerns: Vec<Text>,
}

/// By points, and then by energy.
fn ranked(fleet: &Fleet) -> Vec<Row<'_>> {
    let energies = stats::sorted(fleet.placed().filter_map(|placed| placed.kwh_a_day().ok()));
    let costly = stats::quantile(&energies, 0.9).filter(|_| energies.len() >= 5).unwrap_or(f64::INFINITY);
    let row = |placed| {
        let (points, concerns): (Vec<u32>, Vec<Text>) = Placed::concerns(&placed, costly).into_iter().unzip();
        Row { placed, points: points.iter().sum(), concerns }
    };
    let mut rows: Vec<Row> = fleet.placed().map(row).collect();
    rows.sort_by_cached_key(|row| std::cmp::Reverse((row.points, row.placed.kwh_a_day().unwrap_or(0.0) as u64)));
    rows
}

/// From this many points a station needs a visit.
const ATTENTION: u32 = 2;

fn verdict(rows: &[Row]) -> Note {
    let logged = rows.iter().filter(|row| row.placed.log().is_ok()).count();
    let needy: Vec<&Row> = rows.iter().filter(|row| row.points >= ATTENTION).collect();
    match needy.first() {
        None if logged == 0 => Note::info(text!(
            "Os poços foram lidos. Solte agora os registros.",
            "The wells are read. Now drop the logs."
        )),
        None => Note::new(
            Verdict::Pass,
            text!(
                "Estações com registro: {0}. Nenhuma pede atenção.",
                "Stations with a log: {0}. None needs attention.",
                logged
            ),
        ),
        Some(first) => {
            let message = text!(
                "Pedem atenção: {0} de {1} estações com registro. A primeira é {2}: {3}.",
                "Needing attention: {0} of {1} stations with a log. The first is {2}: {3}.",
                needy.len(),
                logged,
                &first.placed.member.name,
                first.concerns.clone()
            );
            Note::new(Verdict::Warn, message)
        }
    }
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
        .map(|names| Warning::new("no-log", text!("Sem registro: {0}.", "Without a log: {0}.", names)));
    let doubted = named(&|placed| placed.log().is_ok_and(|log| log.obstacle.is_none() && !log.warnings.is_empty())).map(|names| {
        let message = text!(
            "Há avisos sobre a leitura ou a análise de {0}. Solte o arquivo no diagnóstico de uma estação para vê-los; as correções feitas lá valem para os próximos arquivos iguais.",
            "There are warnings about the reading or the analysis of {0}. Drop the file on a station's diagnosis to see them; corrections made there apply to later files of that layout.",
            names
        );
        Warning::new("log-warnings", message)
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
    let links = problems.iter().take(5).map(|problem| Warning::new("chain", problem.message().clone()));
    [no_well, no_log, in_step, doubted].into_iter().flatten().chain(links).collect()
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
        text!("Faltam o desnível e o recalque das estações.", "The stations' static heads and mains are missing."),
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
        let concerns = Text::of(row.concerns.clone());
        let attention = match row.points {
            _ if row.placed.log().is_err() => text!("sem registro", "no log").into(),
            0 => Cell::Empty,
            1..ATTENTION => concerns.into(),
            _ => Note::new(if row.points >= 5 { Verdict::Fail } else { Verdict::Warn }, concerns).into(),
        };
        let first = [Text::of(&row.placed.member.name).into(), units::COUNT.of(row.points.into()).into(), attention];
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
        "Pontos: 5 se o pico seco supera a bomba mais fraca ou ela não para, 2 se passa de {0} dela; 3 por tipo de falha; 2 por partidas acima do limite, 3 se 50% acima; 1 por chuva, falta de energia ou registro que não dá vazões; 1 para os 10% que mais consomem.",
        "Points: 5 if the dry peak exceeds the weakest pump or it never stops, 2 if the peak is over {0} of it; 3 for each kind of fault; 2 for starts over the limit, 3 if 50% over; 1 for rain, a power cut or a log that gives no flows; 1 for the 10% that use most energy.",
        share.of(TIGHT)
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

fn chains(fleet: &Fleet, volumes: &[Option<f64>], links: &[(usize, usize)]) -> Vec<Block> {
    let columns = vec![
        Column::text(text!("Estação", "Station")),
        Column::text(text!("Recebe de", "Receives from")),
        Column::number(text!("Volume por dia", "Volume a day"), VOLUME),
        Column::number(text!("De montante", "From upstream"), VOLUME),
        Column::number(text!("Parcela de montante", "Upstream share"), units::FRACTION.decimals(0)),
    ];
    let (mut rows, mut notes) = (Vec::new(), Vec::new());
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
            notes.push(Note::new(Verdict::Warn, message).into());
        }
        rows.push(vec![
            Text::of(&member.name).into(),
            Text::of(above.iter().map(|from| Text::of(&fleet.members[*from].name)).collect::<Vec<_>>()).into(),
            volumes[index].map(|volume| VOLUME.of(volume)).into(),
            received.map(|volume| VOLUME.of(volume)).into(),
            share.map(|share| units::FRACTION.decimals(0).of(share)).into(),
        ]);
    }
    (!rows.is_empty())
        .then(|| Table::new("chains", Text::default(), columns, rows).sortable().into())
        .into_iter()
        .chain(notes)
        .collect()
}
