//! The chosen plan on a higher demand, and on every logged day.

use super::Results;
use super::costed::DAY_NAMES;
use crate::report::{Block, Cell, Column, Note, Table};
use crate::schedule::demand;
use crate::schedule::fields::{STRESS, VOLUME};
use crate::schedule::no_plan::clock;
use crate::schedule::replay::{Replay, replay};
use crate::schedule::study::known;
use crate::text;
use crate::text::{Moment, Text};
use crate::working::sources::ASSUMED;
use crate::working::{Check, Known};

pub fn blocks(results: &Results) -> Vec<Block> {
    if results.chosen().runs.is_err() {
        return Vec::new();
    }
    replays(results).unwrap_or_else(|problem| vec![Block::Missing(problem)])
}

/// A day that the plan was not made for.
struct Trial {
    name: Text,
    demand_m3: f64,
    replay: Replay,
}

struct Trials {
    stress: f64,
    /// Both kinds of day, with the demand raised by `stress`.
    higher: Vec<Trial>,
    logged: Vec<Trial>,
}

fn trials(results: &Results) -> Known<Trials> {
    let (study, plan) = (results.study, results.chosen());
    let (operation, runs, tank) = (known(&plan.operation)?, known(&plan.runs)?, study.store.tank.clone()?);
    let stress = STRESS.value(&format!("{}.stress", demand::PATH), results.schedule.demand.stress)?;
    let curves = known(&study.curves)?;
    let run = |name: Text, day: usize, demand_l_s: &[f64]| Trial {
        name,
        demand_m3: demand::volume_m3(demand_l_s),
        replay: replay(&operation.days[day], demand_l_s, tank, runs[day].volumes_m3[0]),
    };
    let higher = [0, 1].map(|day| {
        let demand_l_s: Vec<f64> = curves.l_s[day].iter().map(|flow| flow * (1.0 + stress)).collect();
        run(text!("{0}, +{1}", "{0}, +{1}", DAY_NAMES[day], STRESS.unit.of(stress)), day, &demand_l_s)
    });
    let days = study.logged.iter().flatten().flat_map(|logged| &logged.days);
    let logged =
        days.map(|day| run(Text::of(Moment::Date(day.midnight_ms)), usize::from(!day.working), &day.demand_l_s));
    Ok(Trials { stress, higher: higher.into(), logged: logged.collect() })
}

/// Whether the reserve carries the plan through the other days. Drawing on it is what it is for.
pub fn check(results: &Results) -> Check {
    let outcome = trials(results).map(|trials| {
        let lowest_m3 = trials
            .higher
            .iter()
            .chain(&trials.logged)
            .map(|trial| trial.replay.lowest_m3)
            .fold(f64::INFINITY, f64::min);
        let least_m3 = results.study.store.tank.as_ref().map_or(0.0, |tank| tank.min_m3);
        let empty_m3 = (least_m3 - results.schedule.reservoir.reserve_m3.unwrap_or(0.0)).max(0.0);
        (Text::of(results.study.store.reading(lowest_m3)), lowest_m3 > empty_m3)
    });
    let title = text!("Menor nível em dias de maior consumo", "Lowest level on days of higher demand");
    let remedy = text!(
        "Seguindo só o relógio, o reservatório esvazia. Aumente a reserva, e siga as metas de nível do quadro.",
        "Going by the clock alone, the reservoir runs empty. Raise the reserve, and follow the timetable's set points."
    );
    Check::stated("other-days", title, text!("não esvaziar", "not to run empty"), outcome)
        .source(ASSUMED)
        .remedy(remedy)
        .advisory()
}

fn replays(results: &Results) -> Known<Vec<Block>> {
    let (study, Trials { stress, higher, logged }) = (results.study, trials(results)?);
    let when = |step: usize| clock(study.step_minutes, step + 1);
    let percent = STRESS.unit.of(stress);
    let mut blocks = vec![Block::from(match higher.iter().filter_map(|trial| trial.replay.low_at).min() {
        Some(step) => Note::info(text!(
            "Com consumo {0} maior, e seguindo só o relógio, o nível pode ficar abaixo do mínimo já às {1}. Siga as metas de nível do quadro; uma reserva maior adia o esvaziamento.",
            "With demand {0} higher, and going by the clock alone, the level can be below its limit as early as {1}. Follow the timetable's set points; a larger reserve puts off running empty.",
            percent,
            when(step)
        )),
        None => Note::info(text!(
            "Com consumo {0} maior, o nível não cai abaixo do mínimo.",
            "With demand {0} higher, the level stays above its limit.",
            percent
        )),
    })];
    if !logged.is_empty() {
        let count = |found: fn(&Replay) -> bool| logged.iter().filter(|trial| found(&trial.replay)).count();
        let (low, spilled) = (count(|replay| replay.low_at.is_some()), count(|replay| replay.spills_at.is_some()));
        let words = text!(
            "Dias registrados: {0}. Abaixo do mínimo em {1}; extravasaria em {2}, se as bombas não parassem no nível máximo.",
            "Logged days: {0}. Below the limit on {1}; it would spill on {2}, if the pumps did not stop at the top level.",
            logged.len(),
            low,
            spilled
        );
        blocks.push(Note::info(words).into());
    }
    let row = |Trial { name, demand_m3, replay }| -> Vec<Cell> {
        let at = |step: Option<usize>| step.map_or(text!("não", "no").into(), |step| Cell::from(when(step)));
        let spilled = replay.spills_at.map(|_| VOLUME.of(replay.spilled_m3));
        let [lowest, last] = [replay.lowest_m3, replay.final_m3].map(|volume_m3| study.store.reading(volume_m3).into());
        vec![
            name.into(),
            VOLUME.of(demand_m3).into(),
            lowest,
            at(replay.low_at),
            at(replay.spills_at),
            spilled.into(),
            last,
        ]
    };
    let level = study.store.reading(0.0).unit;
    let columns = vec![
        Column::text(text!("Dia", "Day")),
        Column::number(text!("Consumo", "Demand"), VOLUME),
        Column::number(text!("Menor nível", "Lowest level"), level),
        Column::text(text!("Abaixo do mínimo às", "Low by")),
        Column::text(text!("Extravasa às", "Spills by")),
        Column::number(text!("Extravasado", "Spilled"), VOLUME),
        Column::number(text!("Nível final", "Final level"), level),
    ];
    let title =
        text!("Cada dia parte do nível planejado para a meia-noite", "Each day starts from the planned midnight level");
    blocks.push(Table::new("replay", title, columns, higher.into_iter().chain(logged).map(row).collect()).into());
    Ok(blocks)
}
