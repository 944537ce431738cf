//! Single cycles in which the level did not go from float to float: power cuts, stuck floats, and
//! pumps worked by hand.
//!
//! Every threshold here is our own choice: see [the parent module](super).

use super::cycles::{Cycle, Part, Pumps, fills_near, hour_of_day, usual_by_hour};
use super::event::{Event, Evidence};
use crate::diagnosis::record::{DAY_S, HOUR_S, Record, Span};
use crate::numerics::stats;
use std::collections::BTreeMap;

/// A fill or a run that is late by less than this is never a fault, so that a panel's timers raise none.
const LEAST_DELAY_S: f64 = 300.0;
/// The runs of the same pumps, before and after, that tell their flow at the time; and the fewest in all.
const NEAR_RUNS: usize = 7;
const LEAST_RUNS: usize = 5;
/// Under pulses one fill says little: this many on each side are looked at, and the excess of volume
/// and of a storm's inflow must be this many times as great.
const PULSED_REACH: usize = 3;
const PULSED_CAUTION: f64 = 2.0;
/// A run that would not have emptied the well at this multiple of the pump's flow was stopped early.
const SHORT_RUN: f64 = 1.3;

/// Useful volumes beyond the one expected, which a fill must have taken in, and the next draw-down
/// have pumped out, to make a power cut.
const OUTAGE_EXCESS: f64 = 0.35;
/// The share of the inflow during that draw-down that is added for doubt, since it is not measured.
const INFLOW_DOUBT: f64 = 0.1;
/// Pumps that start within this time found the level above both their floats.
const AT_ONCE_S: f64 = 30.0;

/// Useful volumes that a run must have had time to pump beyond those there were, to make a stuck float.
/// Over one, so that two draw-downs logged as one are not enough.
const LONG_RUN_EXCESS: f64 = 1.2;
/// Under pulses, a stuck float must outlast an ordinary day's longest run by this factor.
const BEYOND_PULSES: f64 = 1.8;
/// The inflow during a run is not seen, so the pump gets the benefit of the doubt: it is taken as the
/// faster of the fills beside it, times a margin. The wider one is for an inflow that is `RISING` by that
/// factor across the run, and may have peaked within it.
const STEADY_MARGIN: f64 = 1.05;
const RISING_MARGIN: f64 = 1.35;
const RISING: f64 = 1.15;
/// A pulse does not last a whole run, so under pulses that inflow is at most this multiple of the mean before it.
const MOST_PULSED: f64 = 1.5;
/// The share by which the inflow may peak above the fills on both sides, for each hour of the run between them.
const UNSEEN_RISE: f64 = 0.03;
/// From this share of the pump's flow on, a small error in the inflow explains a run of any length.
const NEAR_CAPACITY: f64 = 0.87;
/// An inflow this many times the usual for its hour is not dry weather's. It is about the rain's own threshold.
pub const STORM: f64 = 1.3;
/// To have held the pump, a storm must also be this share of its flow after the run, or this before it.
/// Less is asked after, when the storm is already ebbing.
const STORM_AFTER: f64 = 0.3;
const STORM_BEFORE: f64 = 0.5;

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
        let shown = self.0.get(&pumps).filter(|shown| shown.len() >= LEAST_RUNS)?;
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
    let ordinary = Ordinary {
        flows: Flows::of(cycles),
        by_hour: usual_by_hour(cycles),
        runs_alone: 2 * cycles.iter().filter(|cycle| cycle.main().count_ones() == 1).count() > cycles.len(),
        longest_run_s: if pulsed { LEAST_DELAY_S.max(BEYOND_PULSES * daily_longest_s(cycles)) } else { LEAST_DELAY_S },
        pulsed,
        caution: if pulsed { PULSED_CAUTION } else { 1.0 },
        step_s: record.step_s,
    };
    let examine = |(at, cycle)| {
        let (before, after) = fills_near(cycles, at, if pulsed { PULSED_REACH } else { 1 });
        let slowest = stats::least(before.iter().chain(&after).copied())?;
        let fastest = stats::greatest(before.iter().chain(&after).copied())?;
        let suspect = Suspect { at, cycle, before, after, slowest, fastest };
        Some((at, suspect.power_cut(&ordinary).or_else(|| suspect.stuck_float(&ordinary))?))
    };
    cycles.iter().enumerate().filter_map(examine).collect()
}

/// Tells whether a cycle's draw-down pumped out far more than the useful volume, even at the faster inflow beside it.
pub fn found_overfull(cycles: &[Cycle], pulsed: bool, record: &Record) -> impl Fn(usize) -> bool {
    let (flows, step_s) = (Flows::of(cycles), record.step_s);
    let (reach, caution) = if pulsed { (PULSED_REACH, PULSED_CAUTION) } else { (1, 1.0) };
    move |at| {
        let (before, after) = fills_near(cycles, at, reach);
        let (inflow, run_s) = (stats::greatest(before.into_iter().chain(after)), cycles[at].draw.seconds() + step_s);
        flows.pumped(&cycles[at], at).zip(inflow).is_some_and(|(pumped, inflow)| {
            pumped - (1.0 + INFLOW_DOUBT) * inflow * run_s > 1.0 + caution * OUTAGE_EXCESS
        })
    }
}

/// What is ordinary in a record.
struct Ordinary {
    flows: Flows,
    by_hour: Vec<Option<f64>>,
    /// Most draw-downs are made by one pump.
    runs_alone: bool,
    /// No shorter run is suspect.
    longest_run_s: f64,
    pulsed: bool,
    caution: f64,
    step_s: f64,
}

impl Ordinary {
    /// Whether an inflow is far above that of its hour, and of the half hour that follows.
    fn is_storm(&self, rate: f64, time: f64) -> bool {
        let hours = [time, time + 0.5 * HOUR_S].map(|time| self.by_hour[hour_of_day(time)]);
        stats::greatest(hours.into_iter().flatten()).is_some_and(|usual| rate > self.caution * STORM * usual)
    }
}

/// A cycle, and the rates of the fills near it, nearest first.
struct Suspect<'a> {
    at: usize,
    cycle: &'a Cycle,
    before: Vec<f64>,
    after: Vec<f64>,
    slowest: f64,
    fastest: f64,
}

impl Suspect<'_> {
    /// A fill that took too long, after which the well is seen to have been too full.
    fn power_cut(&self, ordinary: &Ordinary) -> Option<Event> {
        let (&Self { cycle, slowest, fastest, .. }, step_s) = (self, ordinary.step_s);
        let (rest_s, run_s) = (cycle.fill.seconds() - step_s, cycle.draw.seconds() - step_s);
        (rest_s * slowest > 1.0 + OUTAGE_EXCESS && rest_s - 1.0 / slowest > LEAST_DELAY_S).then_some(())?;

        let at_once = |part: &&Part| part.span.from - cycle.draw.from <= AT_ONCE_S.max(step_s);
        let pumps = cycle.parts.iter().take_while(at_once).map(|part| part.pumps.count_ones()).max().unwrap_or(0);
        let inflow = if ordinary.pulsed { fastest } else { slowest.midpoint(fastest) };
        let held = ordinary.flows.pumped(cycle, self.at).map_or(0.0, |pumped| pumped - inflow * (run_s + 2.0 * step_s));
        let too_full = held > 1.0 + ordinary.caution * OUTAGE_EXCESS + INFLOW_DOUBT * inflow * run_s;

        let expected_s = 1.0 / self.before.first().unwrap_or(&slowest);
        let evidence =
            Evidence::Outage { rest_s: cycle.fill.seconds(), expected_s, run_s: cycle.draw.seconds(), pumps };
        (too_full || (pumps > 1 && ordinary.runs_alone))
            .then(|| Event::new(Span::new(cycle.fill.from, cycle.draw.to), None, evidence))
    }

    /// A run that would have pumped far more than there can have been, outside a storm.
    fn stuck_float(&self, ordinary: &Ordinary) -> Option<Event> {
        let (cycle, next) = (self.cycle, self.after.first().copied());
        let run_s = Some(cycle.draw.seconds() - ordinary.step_s).filter(|run_s| *run_s >= ordinary.longest_run_s)?;
        // A run with which the record begins has only the fill after it.
        let own = cycle.fill_rate().or(self.before.first().copied()).or(next.filter(|_| self.at == 0))?;
        let inflow = self.greatest_inflow(own, ordinary.pulsed)?;
        let flow = ordinary.flows.pumped(cycle, self.at)? / cycle.draw.seconds();
        let expected_s = 1.0 / (flow - own);
        let too_long = inflow * (1.0 + UNSEEN_RISE * run_s / HOUR_S) < NEAR_CAPACITY * flow
            && (flow - inflow) * run_s > 1.0 + ordinary.caution * LONG_RUN_EXCESS
            && run_s - expected_s > LEAST_DELAY_S;
        // A storm can hold a pump for hours, and is still there when the pump stops.
        let storm = next.is_some_and(|next| next > STORM_AFTER * flow && ordinary.is_storm(next, cycle.draw.to))
            || (own > STORM_BEFORE * flow && ordinary.is_storm(own, cycle.draw.from));
        let pump = cycle.main().trailing_zeros() as usize;
        (too_long && !storm).then(|| Event::new(cycle.draw, Some(pump), Evidence::LongRun { expected_s, inflow: own }))
    }

    /// The most that can have come in during the run, which followed a fill at the rate `own`.
    fn greatest_inflow(&self, own: f64, pulsed: bool) -> Option<f64> {
        let rising = self.after.first().is_some_and(|after| *after > RISING * own);
        let margin = if rising { RISING_MARGIN } else { STEADY_MARGIN };
        let inflow = stats::greatest(self.after.iter().copied().chain([own]))? * margin;
        let mean = stats::mean(self.before.iter().copied().chain([own]))?;
        Some(if pulsed { inflow.max(self.fastest).min(MOST_PULSED * mean) } else { inflow })
    }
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
        let too_short = |flow: f64| SHORT_RUN * flow * (cycles[at].draw.seconds() + record.step_s) < 1.0;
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
