//! The demand of each logged day, by water balance: what came in, less what the reservoir kept.
//!
//! The balance is taken on running totals. The total drawn is smooth even where a pump starts, so a
//! robust line through the readings near each step's edge removes noise and spikes without lag.

use super::calendar::is_working_day;
use super::day::Mode;
use super::reservoir::{self, Store};
use crate::diagnosis::record::{Hindrance, Record};
use crate::logs::{Channel, Log, Role};
use crate::numerics::blend;
use crate::numerics::stats::{self, median};
use crate::text;
use crate::text::{Text, units};
use crate::working::{Known, Problem, Warning};
use jiff::{Timestamp, tz::Offset};
use std::collections::BTreeMap;

const MINUTE_MS: i64 = 60_000;
const DAY_MS: i64 = 1440 * MINUTE_MS;
const MOST_DAYS: i64 = 3660;
/// A day with less of it measured is left out.
const LEAST_COVER: f64 = 0.75;
/// Readings this near a step's edge are fitted, and silences no longer than this are bridged.
const NEAR_MS: i64 = 20 * MINUTE_MS;

#[derive(Clone, Debug, PartialEq)]
pub struct LoggedDemand {
    /// On the logger's clock.
    pub midnight_ms: i64,
    pub working: bool,
    pub demand_l_s: Vec<f64>,
    /// The steps that had no readings, and were filled in from the other days.
    pub filled: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Logged {
    pub days: Vec<LoggedDemand>,
    /// Which channels gave the level and the inflow.
    pub basis: Text,
    pub warnings: Vec<Warning>,
}

/// A running total in m³, over a stretch of time with no gap.
type Total = Vec<(i64, f64)>;

fn unusable(message: Text) -> Problem {
    Problem::new("unreadable", message).at("schedule.demand.log")
}

impl Logged {
    /// `modes` give the inflow where the log has the pumps' states and no flow.
    pub fn read(log: &Log, store: &Store, modes: Known<Vec<Mode>>, step_minutes: u32) -> Known<Self> {
        if log.last_ms - log.first_ms > MOST_DAYS * DAY_MS {
            let message = text!(
                "O registro abrange mais de dez anos. Confira as datas.",
                "The log spans more than ten years. Check its dates."
            );
            return Err(Problem::new("too-large", message));
        }
        let mut warnings = log.warnings.clone();
        let level = first_of(&log.with_role(Role::Level).collect::<Vec<_>>(), &mut warnings).ok_or_else(|| {
            unusable(text!(
                "O registro não tem o nível do reservatório. Em “Conferir a leitura”, marque o canal de nível.",
                "The log has no reservoir level. Under “Review the reading”, mark the level channel."
            ))
        })?;
        let stored = stored_volumes(level, store, &mut warnings)?;
        let meters: Vec<&Channel> = log.with_role(Role::Flow).filter(|meter| !names_outflow(&meter.name)).collect();
        let (inflow, entry) = match first_of(&meters, &mut warnings) {
            Some(meter) => (metered_inflow(meter, log)?, text!("“{0}”", "“{0}”", &meter.name)),
            None => (
                pumped_inflow(log, &modes?, &mut warnings)?,
                text!(
                    "o número de bombas ligadas, com a vazão de cada combinação",
                    "the number of pumps running, at each combination's flow"
                ),
            ),
        };
        let basis = text!("Nível: “{0}”. Entrada: {1}.", "Level: “{0}”. Inflow: {1}.", &level.name, entry);
        let step_ms = i64::from(step_minutes) * MINUTE_MS;
        let bridge_ms = if level.changes_only { 6 * 60 * MINUTE_MS } else { bridge_ms(level) };
        let mut days: BTreeMap<i64, Vec<Option<f64>>> = BTreeMap::new();
        let (mut drawn_m3, mut backwards_m3) = (0.0, 0.0);
        for total in &inflow {
            let drawn = drawn_total(total, &stored);
            let (Some((first_ms, _)), Some((last_ms, _))) = (drawn.first(), drawn.last()) else { continue };
            let first_edge = first_ms - log.clock.at(*first_ms).rem_euclid(step_ms);
            // The highest total so far: demand is never negative, so a fall is noise, made up later.
            let mut before: Option<f64> = None;
            for edge_ms in (first_edge..=last_ms + step_ms).step_by(step_ms as usize) {
                let now = total_at(&drawn, edge_ms, bridge_ms);
                if let Some((before, now)) = before.zip(now) {
                    let clock_ms = log.clock.at(edge_ms - step_ms);
                    let day = days
                        .entry(clock_ms.div_euclid(DAY_MS))
                        .or_insert_with(|| vec![None; (DAY_MS / step_ms) as usize]);
                    day[(clock_ms.rem_euclid(DAY_MS) / step_ms) as usize] =
                        Some((now - before).max(0.0) * 1e6 / step_ms as f64);
                    drawn_m3 += (now - before).max(0.0);
                    backwards_m3 += (before - now).max(0.0);
                }
                before = now.map(|now| before.map_or(now, |before| before.max(now)));
            }
        }
        if backwards_m3 > 0.03 * drawn_m3 {
            let message = text!(
                "Em parte do registro o reservatório sobe mais do que a entrada explica. Confira as suas dimensões, as unidades e a vazão das bombas.",
                "In part of the log the reservoir rises by more than the inflow explains. Check its dimensions, the units and the pumps' flow."
            );
            warnings.push(Warning::new("balance-negative", message));
        }
        let days = complete(&days, &mut warnings)?;
        Ok(Self { days, basis, warnings })
    }
}

/// Whether a flow's name says that it leaves the reservoir. Taken as the inflow, it would count the level twice.
fn names_outflow(name: &str) -> bool {
    let name = name.to_lowercase();
    let has = |words: &[&str]| words.iter().any(|word| name.contains(word));
    has(&["saída", "saida", "consumo", "distribui", "outflow", "outlet", "demand"])
        && !has(&["bomba", "pump", "recalque", "elevat"])
}

fn first_of<'a>(channels: &[&'a Channel], warnings: &mut Vec<Warning>) -> Option<&'a Channel> {
    let first = *channels.first()?;
    if channels.len() > 1 {
        let message = text!(
            "Há mais de um canal do tipo de “{0}”, e só este foi usado. Para usar outro, marque este como “outro” em “Conferir a leitura”.",
            "There is more than one channel of the kind of “{0}”, and only that one was used. To use another, mark it as “other” under “Review the reading”.",
            &first.name
        );
        warnings.push(Warning::new("several-channels", message));
    }
    Some(first)
}

/// The longest silence of `channel` that is not a gap.
fn bridge_ms(channel: &Channel) -> i64 {
    NEAR_MS.max(channel.step_ms * 3 / 2).min(6 * NEAR_MS)
}

fn no_unit(channel: &Channel) -> Problem {
    unusable(text!(
        "Falta a unidade de “{0}”. Informe-a em “Conferir a leitura”.",
        "The unit of “{0}” is not known. Give it under “Review the reading”.",
        &channel.name
    ))
}

/// The stored volume, at most once a minute.
fn stored_volumes(level: &Channel, store: &Store, warnings: &mut Vec<Warning>) -> Known<Vec<(i64, f64)>> {
    let capacity_m3 = store.capacity.get()?;
    let m3_per_unit = if level.unit.as_deref() == Some("%") {
        capacity_m3 / 100.0
    } else {
        let no_depth = || {
            let message = text!(
                "Informe o nível máximo do reservatório, para converter o nível registrado em volume.",
                "Give the reservoir's highest level, to turn the logged level into a volume."
            );
            Problem::invalid(format!("{}.max_level_m", reservoir::PATH), message)
        };
        level.factor().ok_or_else(|| no_unit(level))? * store.area.as_ref().ok_or_else(no_depth)?.get()?
    };
    let mut volumes: Vec<(i64, f64)> = Vec::new();
    for (time_ms, reading) in level.readings() {
        if volumes.last().is_none_or(|(last_ms, _)| time_ms - last_ms >= MINUTE_MS) {
            volumes.push((time_ms, reading * m3_per_unit));
        }
    }
    let sorted = stats::sorted(volumes.iter().map(|(_, volume)| *volume));
    let swing_m3 =
        sorted.get(sorted.len() * 98 / 100).zip(sorted.get(sorted.len() / 50)).map_or(0.0, |(high, low)| high - low);
    if swing_m3 > 1.1 * capacity_m3 {
        let message = text!(
            "O nível registrado varia {0} da altura do reservatório. Confira a unidade do canal e o nível máximo.",
            "The logged level swings by {0} of the reservoir's depth. Check the channel's unit and the highest level.",
            units::FRACTION.decimals(0).of(swing_m3 / capacity_m3)
        );
        warnings.push(Warning::new("level-beyond-reservoir", message));
    }
    Ok(volumes)
}

fn metered_inflow(meter: &Channel, log: &Log) -> Known<Vec<Total>> {
    let m3_per_ms = meter.factor().ok_or_else(|| no_unit(meter))? * 1e-6;
    let held = meter.readings().next_back().filter(|_| meter.changes_only).map(|(_, flow)| (log.last_ms, flow));
    let (mut totals, mut before): (Vec<Total>, Option<(i64, f64)>) = (Vec::new(), None);
    for (time_ms, flow) in meter.readings().chain(held) {
        let joined = before.filter(|(last_ms, _)| meter.changes_only || time_ms - last_ms <= bridge_ms(meter));
        let joined = joined.filter(|(last_ms, _)| !meter.breaks_between(*last_ms, time_ms));
        match joined.zip(totals.last_mut()) {
            Some(((last_ms, last_flow), total)) => {
                let mean = if meter.changes_only { last_flow } else { last_flow.midpoint(flow) };
                total.push((time_ms, total[total.len() - 1].1 + mean * m3_per_ms * (time_ms - last_ms) as f64));
            }
            None => totals.push(vec![(time_ms, 0.0)]),
        }
        before = Some((time_ms, flow));
    }
    Ok(totals)
}

/// The inflow from when the pumps ran, each number of them giving the greatest flow of its combinations.
fn pumped_inflow(log: &Log, modes: &[Mode], warnings: &mut Vec<Warning>) -> Known<Vec<Total>> {
    let record = Record::of(log).ok().filter(|record| !matches!(record.basis, Role::Level | Role::Flow)).ok_or_else(|| {
        unusable(text!(
            "O registro não tem a vazão de entrada nem o estado das bombas. Em “Conferir a leitura”, marque um desses canais.",
            "The log has neither the inflow nor the pumps' states. Under “Review the reading”, mark one of those channels."
        ))
    })?;
    if record.hindrance == Some(Hindrance::SpeedControlled) {
        let message = text!(
            "A rotação varia no registro, mas a entrada foi tomada à rotação plena: o consumo sai maior que o real. Use um registro com a vazão.",
            "The speed varies in the log, but the inflow was taken at full speed: the demand comes out too high. Use a log with the flow."
        );
        warnings.push(Warning::new("speed-varies", message));
    }
    let runs = record.pumps.iter().flat_map(|pump| &pump.runs).flat_map(|run| [(run.from, 1, 0), (run.to, -1, 0)]);
    let gaps = record.gaps.iter().chain(&record.doubts).filter(|gap| gap.seconds() * 1000.0 > NEAR_MS as f64);
    let gaps = gaps.flat_map(|gap| [(gap.from, 0, 1), (gap.to, 0, -1)]);
    let mut changes: Vec<(f64, i32, i32)> = runs.chain(gaps).chain([(record.span.to, 0, 0)]).collect();
    changes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut totals, mut total) = (Vec::new(), vec![(log.first_ms, 0.0)]);
    let (mut running, mut unknown) = (0, 0);
    for (time_s, started, lost) in changes {
        let (time_ms, (last_ms, last_m3)) = ((time_s * 1000.0).round() as i64, total[total.len() - 1]);
        if unknown > 0 {
            totals.push(std::mem::replace(&mut total, vec![(time_ms, 0.0)]));
        } else if time_ms > last_ms {
            let flows = modes.iter().filter(|mode| mode.pumps as i32 == running).map(|mode| mode.flow_l_s);
            let flow_l_s = flows.reduce(f64::max).or((running == 0).then_some(0.0)).ok_or_else(|| {
                let message = text!(
                    "O registro tem trechos com este número de bombas ligadas: {0}. Acrescente essa combinação.",
                    "The log has stretches with this many pumps running: {0}. Add that combination.",
                    i64::from(running)
                );
                Problem::invalid("schedule.pumps.combinations", message)
            })?;
            total.push((time_ms, last_m3 + flow_l_s * 1e-6 * (time_ms - last_ms) as f64));
        }
        (running, unknown) = (running + started, unknown + lost);
    }
    totals.push(total);
    Ok(totals)
}

/// The value of `points` at `time_ms`, between the two around it, if they are at most `bridge_ms` apart.
fn between(points: &[(i64, f64)], time_ms: i64, bridge_ms: i64) -> Option<f64> {
    let next = points.partition_point(|(at_ms, _)| *at_ms < time_ms);
    let (next_ms, next_value) = *points.get(next)?;
    if next_ms == time_ms {
        return Some(next_value);
    }
    let (last_ms, last_value) = points[next.checked_sub(1)?];
    let share = (time_ms - last_ms) as f64 / (next_ms - last_ms) as f64;
    (next_ms - last_ms <= bridge_ms).then_some(blend(last_value, next_value, share))
}

/// The total drawn, up to a constant, at each reading of the level within `inflow`.
fn drawn_total(inflow: &Total, stored: &[(i64, f64)]) -> Total {
    let first = stored.partition_point(|(time_ms, _)| *time_ms < inflow[0].0);
    let drawn = |(time_ms, volume_m3): &(i64, f64)| Some((*time_ms, between(inflow, *time_ms, i64::MAX)? - volume_m3));
    stored[first..].iter().map_while(drawn).collect()
}

/// The total at a step's edge: from a Theil–Sen line where there are readings enough near it.
fn total_at(drawn: &Total, edge_ms: i64, bridge_ms: i64) -> Option<f64> {
    let index = |time_ms: i64| drawn.partition_point(|(at_ms, _)| *at_ms < time_ms);
    let near = &drawn[index(edge_ms - NEAR_MS)..index(edge_ms + NEAR_MS + 1)];
    if near.len() < 4 {
        return between(drawn, edge_ms, bridge_ms);
    }
    let later = &near[near.len() / 2..];
    let slope = median(near.iter().zip(later).map(|(a, b)| (b.1 - a.1) / (b.0 - a.0) as f64))?;
    median(near.iter().map(|(time_ms, total)| total - slope * (time_ms - edge_ms) as f64))
}

/// The days that were mostly measured. Their gaps take the usual demand of that hour, in proportion.
fn complete(days: &BTreeMap<i64, Vec<Option<f64>>>, warnings: &mut Vec<Warning>) -> Known<Vec<LoggedDemand>> {
    let steps = days.values().next().map_or(0, Vec::len);
    let usual: Vec<Option<f64>> = (0..steps).map(|step| median(days.values().filter_map(|day| day[step]))).collect();
    let whole = |(number, day): (&i64, &Vec<Option<f64>>)| {
        let filled = day.iter().filter(|flow| flow.is_none()).count();
        let both = day.iter().zip(&usual).filter_map(|(flow, usual)| flow.zip(*usual));
        let (own, typical) = both.fold((0.0, 0.0), |(own, typical), (flow, usual)| (own + flow, typical + usual));
        let scale = if typical > 0.0 { own / typical } else { 1.0 };
        let nearest =
            |step: usize| (1..steps).find_map(|away| day[(step + away) % steps].or(day[(step + steps - away) % steps]));
        let flow = |step: usize| day[step].or(usual[step].map(|usual| usual * scale)).or_else(|| nearest(step));
        let date = Offset::UTC.to_datetime(Timestamp::from_millisecond(number * DAY_MS).ok()?).date();
        let demand_l_s = (filled as f64 <= (1.0 - LEAST_COVER) * steps as f64)
            .then(|| (0..steps).map(flow).collect::<Option<_>>())??;
        Some(LoggedDemand { midnight_ms: number * DAY_MS, working: is_working_day(date), demand_l_s, filled })
    };
    let kept: Vec<LoggedDemand> = days.iter().filter_map(whole).collect();
    let cover = units::FRACTION.decimals(0).of(LEAST_COVER);
    if kept.is_empty() {
        return Err(unusable(text!(
            "Nenhum dia do registro tem nível e entrada em ao menos {0} das horas. Importe um período mais longo.",
            "No day of the log has both level and inflow for at least {0} of its hours. Import a longer period.",
            cover
        )));
    }
    if kept.len() < days.len() {
        let message = text!(
            "Dias deixados de fora, por terem leituras em menos de {0} das horas: {1}.",
            "Days left out, for having readings in less than {0} of their hours: {1}.",
            cover,
            days.len() - kept.len()
        );
        warnings.push(Warning::new("partial-days", message));
    }
    Ok(kept)
}
