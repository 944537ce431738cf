//! The chosen plan on a higher demand, and on every logged day.

use super::Results;
use super::costed::DAY_NAMES;
use crate::report::{Block, Cell, Column, Note, Table};
use crate::schedule::demand;
use crate::schedule::fields::{STRESS, VOLUME};
use crate::schedule::obstacle::clock;
use crate::schedule::replay::{Replay, replay};
use crate::schedule::study::known;
use crate::text;
use crate::text::{Moment, Text};
use crate::working::{Known, Verdict};

pub fn blocks(results: &Results) -> Vec<Block> {
    if results.chosen().runs.is_err() {
        return Vec::new();
    }
    replays(results).unwrap_or_else(|problem| vec![Block::Missing(problem)])
}

fn replays(results: &Results) -> Known<Vec<Block>> {
    let (study, plan) = (results.study, results.chosen());
    let (operation, runs, tank) = (known(&plan.operation)?, known(&plan.runs)?, study.store.tank.clone()?);
    let stress = STRESS.value(&format!("{}.stress", demand::PATH), results.schedule.demand.stress)?;
    let run = |day: usize, demand_l_s: &[f64]| {
        (demand::volume_m3(demand_l_s), replay(&operation.days[day], demand_l_s, tank, runs[day].volumes_m3[0]))
    };
    let higher = [0, 1].map(|day| -> Known<_> {
        let demand_l_s: Vec<f64> = known(&study.curves)?.l_s[day].iter().map(|flow| flow * (1.0 + stress)).collect();
        Ok((text!("{0}, +{1}", "{0}, +{1}", DAY_NAMES[day], STRESS.unit.of(stress)), run(day, &demand_l_s)))
    });
    let higher: Vec<_> = higher.into_iter().collect::<Known<_>>()?;
    let days = study.logged.iter().flatten().flat_map(|logged| &logged.days);
    let logged: Vec<_> = days
        .map(|day| (Text::of(Moment::Date(day.midnight_ms)), run(usize::from(!day.working), &day.demand_l_s)))
        .collect();

    let when = |step: usize| clock(study.step_minutes, step + 1);
    let percent = STRESS.unit.of(stress);
    let mut blocks = vec![Block::from(match higher.iter().filter_map(|(_, (_, replay))| replay.low_at).min() {
        Some(step) => Note::new(
            Verdict::Warn,
            text!(
                "Com consumo {0} maior, e seguindo só o relógio, o nível pode ficar abaixo do mínimo já às {1}. Siga as metas de nível do quadro; uma reserva maior adia o esvaziamento.",
                "With demand {0} higher, and going by the clock alone, the level can be below its limit as early as {1}. Follow the timetable's set points; a larger reserve puts off running empty.",
                percent,
                when(step)
            ),
        ),
        None => Note::new(
            Verdict::Pass,
            text!(
                "Com consumo {0} maior, o nível não cai abaixo do mínimo.",
                "With demand {0} higher, the level stays above its limit.",
                percent
            ),
        ),
    })];
    if !logged.is_empty() {
        let count = |found: fn(&Replay) -> bool| logged.iter().filter(|(_, (_, replay))| found(replay)).count();
        let (low, spilled) = (count(|replay| replay.low_at.is_some()), count(|replay| replay.spills_at.is_some()));
        let words = text!(
            "Dias registrados: {0}. Abaixo do mínimo em {1}; extravasaria em {2}, se as bombas não parassem no nível máximo.",
            "Logged days: {0}. Below the limit on {1}; it would spill on {2}, if the pumps did not stop at the top level.",
            logged.len(),
            low,
            spilled
        );
        blocks.push(Note::new(if low + spilled == 0 { Verdict::Pass } else { Verdict::Warn }, words).into());
    }
    let row = |(name, (volume_m3, replay)): (Text, (f64, Replay))| -> Vec<Cell> {
        let at = |step: Option<usize>| step.map_or(text!("não", "no").into(), |step| Cell::from(when(step)));
        let spilled = replay.spills_at.map(|_| VOLUME.of(replay.spilled_m3));
        let [lowest, last] = [replay.lowest_m3, replay.final_m3].map(|volume_m3| study.store.reading(volume_m3).into());
        vec![
            name.into(),
            VOLUME.of(volume_m3).into(),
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
