//! Single cycles in which the level did not go from float to float: power cuts, stuck floats, and
//! pumps worked by hand.

use super::cycles::{Cycle, Part, Pumps, fills_near, hour_of_day, usual_by_hour};
use super::event::{Event, Evidence};
use crate::diagnosis::record::{DAY_S, HOUR_S, Record, Span};
use crate::numerics::stats;
use std::collections::BTreeMap;

/// Useful volumes beyond the one expected, which a fill must have taken in, and the next draw-down
/// have pumped out, to make a power cut.
const OUTAGE_EXCESS: f64 = 0.35;
/// Useful volumes that a run must have had time to pump beyond those there were, to make a stuck float.
const LONG_RUN_EXCESS: f64 = 1.2;
/// The share by which the inflow may peak above the fills on both sides, for each hour of the run between them.
const UNSEEN_RISE: f64 = 0.03;
/// An inflow this many times the usual for its hour is not dry weather's.
pub const STORM: f64 = 1.3;
/// Under pulses, a stuck float must outlast an ordinary day's longest run by this factor.
const BEYOND_PULSES: f64 = 1.8;
const LEAST_DELAY_S: f64 = 300.0;
/// The runs of the same pumps, before and after, that tell their flow at the time.
const NEAR_RUNS: usize = 7;

/// What each set of pumps was giving around any cycle.
struct Flows(BTreeMap<Pumps, Vec<(usize, f64)>>);

impl Flows {
    fn of(cycles: &[Cycle]) -> Self {
        let mut shown: BTreeMap<Pumps, Vec<(usize, f64)>> = BTreeMap::new();
        for (at, cycle) in cycles.iter().enumerate() {
            if let Some((pumps, flow)) = cycle.only().zip(cycle.shown_flow()) {
                shown.entry(pumps).or_default().push((at, flow));
            }
        }
        Self(shown)
    }

    /// The lesser and the greater of the usual flows before and after cycle `at`.
    fn near(&self, pumps: Pumps, at: usize) -> Option<(f64, f64)> {
        let shown = self.0.get(&pumps).filter(|shown| shown.len() > 4)?;
        let before = &shown[..shown.partition_point(|run| run.0 < at)];
        let after = &shown[shown.partition_point(|run| run.0 <= at)..];
        let sides = [&before[before.len().saturating_sub(NEAR_RUNS)..], &after[..after.len().min(NEAR_RUNS)]];
        let usual = sides.map(|side| stats::median(side.iter().map(|run| run.1)).filter(|_| side.len() > 1));
        stats::least(usual.into_iter().flatten()).zip(stats::greatest(usual.into_iter().flatten()))
    }

    /// The least that the draw-down can have pumped. Pumps together give no less than the best of them alone.
    fn pumped(&self, cycle: &Cycle, at: usize) -> Option<f64> {
        let least = |pumps: Pumps| {
            let subsets = self.0.keys().filter(|some| *some & !pumps == 0);
            stats::greatest(subsets.filter_map(|some| Some(self.near(*some, at)?.0)))
        };
        let known = cycle.parts.iter().filter_map(|part| Some(least(part.pumps)? * part.span.seconds()));
        known.reduce(|a, b| a + b)
    }
}

/// Power cuts and stuck floats, each with the index of its cycle.
pub fn find(cycles: &[Cycle], pulsed: bool, record: &Record) -> Vec<(usize, Event)> {
    let flows = Flows::of(cycles);
    let usually_alone = 2 * cycles.iter().filter(|cycle| cycle.main().count_ones() == 1).count() > cycles.len();
    let (reach, caution) = if pulsed { (3, 2.0) } else { (1, 1.0) };
    let by_hour = usual_by_hour(cycles);
    let usual = |time: f64| {
        let hours = [time, time + 0.5 * HOUR_S].map(|time| by_hour[hour_of_day(time)]);
        stats::greatest(hours.into_iter().flatten()).unwrap_or(f64::INFINITY)
    };
    let storm_share = if pulsed { 2.0 * STORM } else { STORM };
    let shortest_s = if pulsed { LEAST_DELAY_S.max(BEYOND_PULSES * daily_longest_s(cycles)) } else { LEAST_DELAY_S };
    let examine = |at: usize| {
        let cycle = &cycles[at];
        let (before, after) = fills_near(cycles, at, reach);
        let slowest = stats::least(before.iter().chain(&after).copied())?;
        let fastest = stats::greatest(before.iter().chain(&after).copied())?;
        let (rest_s, run_s) = (cycle.fill.seconds() - record.step_s, cycle.draw.seconds() - record.step_s);

        if rest_s * slowest > 1.0 + OUTAGE_EXCESS && rest_s - 1.0 / slowest > LEAST_DELAY_S {
            let at_once = |part: &&Part| part.span.from - cycle.draw.from <= 30_f64.max(record.step_s);
            let pumps = cycle.parts.iter().take_while(at_once).map(|part| part.pumps.count_ones()).max().unwrap_or(0);
            let inflow = if pulsed { fastest } else { slowest.midpoint(fastest) };
            let held = flows.pumped(cycle, at).map_or(0.0, |pumped| pumped - inflow * (run_s + 2.0 * record.step_s));
            let near_capacity = 0.1 * inflow * run_s;
            if (pumps > 1 && usually_alone) || held > 1.0 + caution * OUTAGE_EXCESS + near_capacity {
                let expected_s = 1.0 / before.first().unwrap_or(&slowest);
                let (rest_s, run_s) = (cycle.fill.seconds(), cycle.draw.seconds());
                let evidence = Evidence::Outage { rest_s, expected_s, run_s, pumps };
                return Some(Event::new(Span::new(cycle.fill.from, cycle.draw.to), None, evidence));
            }
        }

        // A run with which the record begins has only the fill after it.
        let own = cycle.fill_rate().or(before.first().copied()).or(after.first().copied().filter(|_| at == 0))?;
        if run_s < shortest_s {
            return None;
        }
        // An inflow that is higher after the run may have been higher still during it.
        let rising = after.first().is_some_and(|after| *after > 1.15 * own);
        let inflow = stats::greatest(after.iter().copied().chain([own]))? * if rising { 1.35 } else { 1.05 };
        let inflow =
            if pulsed { inflow.max(fastest).min(1.5 * stats::mean(before.into_iter().chain([own]))?) } else { inflow };
        let flow = flows.pumped(cycle, at)? / cycle.draw.seconds();
        let expected_s = 1.0 / (flow - own);
        let too_long = inflow * (1.0 + UNSEEN_RISE * run_s / HOUR_S) < 0.87 * flow
            && (flow - inflow) * run_s > 1.0 + caution * LONG_RUN_EXCESS
            && run_s - expected_s > LEAST_DELAY_S;
        // A storm can hold a pump for hours, and is still there when the pump stops.
        let swollen = |(rate, time): (f64, f64)| rate > 0.3 * flow && rate > storm_share * usual(time);
        let storm = after.first().is_some_and(|after| swollen((*after, cycle.draw.to)))
            || (own > 0.5 * flow && swollen((own, cycle.draw.from)));
        let pump = cycle.main().trailing_zeros() as usize;
        (too_long && !storm).then(|| Event::new(cycle.draw, Some(pump), Evidence::LongRun { expected_s, inflow: own }))
    };
    (0..cycles.len()).filter_map(|at| Some((at, examine(at)?))).collect()
}

/// The longest draw-down of an ordinary day, or zero with too few days to tell.
pub fn daily_longest_s(cycles: &[Cycle]) -> f64 {
    let days = cycles.chunk_by(|a, b| (a.draw.from / DAY_S).floor() == (b.draw.from / DAY_S).floor());
    let longest = stats::sorted(days.filter_map(|day| stats::greatest(day.iter().map(|cycle| cycle.draw.seconds()))));
    stats::quantile(&longest, 0.5).filter(|_| longest.len() >= 3).unwrap_or(0.0)
}

/// Takes as no evidence a run too short to have emptied the well, and the fills next to it.
pub fn distrust_short_runs(cycles: &mut [Cycle], record: &Record) {
    let flows = Flows::of(cycles);
    let usual: BTreeMap<Pumps, f64> = (flows.0.iter())
        .filter_map(|(pumps, shown)| Some((*pumps, stats::median(shown.iter().map(|run| run.1))?)))
        .collect();
    for at in 0..cycles.len() {
        let Some(pumps) = cycles[at].only().filter(|_| cycles[at].whole_draw) else { continue };
        let too_short = |flow: f64| 1.3 * flow * (cycles[at].draw.seconds() + record.step_s) < 1.0;
        if usual.get(&pumps).is_some_and(|flow| too_short(*flow))
            && flows.near(pumps, at).is_some_and(|(_, flow)| too_short(flow))
        {
            cycles[at].whole_fill = false;
            distrust_draw(cycles, at);
        }
    }
}

/// The level at which the draw-down ended is unknown, so the next fill is no evidence either.
pub fn distrust_draw(cycles: &mut [Cycle], at: usize) {
    cycles[at].whole_draw = false;
    if let Some(next) = cycles.get_mut(at + 1) {
        next.whole_fill = false;
    }
}
