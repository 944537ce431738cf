//! Spells in which the cycles cease: nothing pumps, the pumping never stops, or a pump never runs.
//!
//! Each is held against the rest of the record, and needs no cycle beside it. So it is found at either
//! end of the record, across gaps, and in many records that give no flows.

use super::Hour;
use super::cycle_faults::{STORM, daily_longest_s, found_overfull};
use super::cycles::{Cycle, fills_near, hour_of_day, usual_by_hour};
use super::event::{Event, Evidence};
use crate::diagnosis::record::{HOUR_S, Record, Span};
use crate::logs::Role;
use crate::numerics::stats;
use crate::working::Problem;
use std::ops::Range;

/// No quiet night is this long, and no daily peak.
pub const DAY_LONG_S: f64 = 20.0 * HOUR_S;
/// A shorter rest is never a stoppage.
const LEAST_REST_S: f64 = HOUR_S;
/// A shorter run is a stuck float at most.
const LEAST_RUN_S: f64 = 8.0 * HOUR_S;
/// A rest that a power cut explains is a stoppage too from this length on.
pub const LONG_CUT_S: f64 = 6.0 * HOUR_S;
/// The cycles that the station would have made meanwhile, which make a stoppage.
const LEAST_MISSED: f64 = 5.0;
/// A spell of under a day must outlast the fills beside it, or an ordinary day's longest run, by this factor.
const STANDS_OUT: f64 = 3.0;
/// The fills on each side of a rest that tell how slowly the well may have been filling.
const REACH_FILLS: usize = 3;
/// The usual inflow of an hour is taken from this many days on each side.
const REACH_DAYS: usize = 10;
/// An hour that no other day shows is taken to get this share of the median fill's inflow.
const QUIETEST: f64 = 0.05;
/// The turns that a pump must have missed to be out of service.
const LEAST_MISSED_TURNS: usize = 10;
/// The fewest turns that show a pump to be in the rotation.
const LEAST_TURNS: usize = 4;

/// A rest or a run, which may go on across gaps.
struct Spell {
    /// The cycles that hold it.
    cycles: Range<usize>,
    /// Its stretches that have readings.
    seen: Vec<Span>,
}

impl Spell {
    fn span(&self) -> Span {
        Span::new(self.seen[0].from, self.seen[self.seen.len() - 1].to)
    }

    fn seconds(&self) -> f64 {
        self.seen.iter().map(|span| span.seconds()).sum()
    }
}

/// The spells of `part`, the fill or the draw-down, of `least_s` or more. One goes on into the next cycle while `goes_on`.
fn spells(cycles: &[Cycle], part: fn(&Cycle) -> Span, goes_on: fn(&Cycle, &Cycle) -> bool, least_s: f64) -> Vec<Spell> {
    let (mut found, mut first) = (Vec::new(), 0);
    for chunk in cycles.chunk_by(goes_on) {
        if chunk.iter().map(|cycle| part(cycle).seconds()).sum::<f64>() >= least_s {
            let seen = chunk.iter().map(part).filter(|span| span.seconds() > 0.0).collect();
            found.push(Spell { cycles: first..first + chunk.len(), seen });
        }
        first += chunk.len();
    }
    found
}

/// Rests that the other days cannot show up, since they have them too. The draw-down that follows tells
/// them from a quiet night: it finds the well far too full. The cycles must have their inflows.
pub fn overfull_rests(cycles: &[Cycle], pulsed: bool, record: &Record) -> Vec<Event> {
    let is_overfull = found_overfull(cycles, pulsed, record);
    let event = |(at, cycle): (usize, &Cycle)| {
        let rest_s = Some(cycle.fill.seconds()).filter(|rest_s| cycle.whole_draw && *rest_s >= LEAST_REST_S)?;
        let (before, after) = fills_near(cycles, at, REACH_FILLS);
        let missed = rest_s * stats::least(before.into_iter().chain(after))?;
        let evidence = Evidence::NoPumping { rest_s, missed: Some(missed) };
        (missed >= LEAST_MISSED && is_overfull(at)).then(|| Event::new(cycle.fill, None, evidence))
    };
    cycles.iter().enumerate().filter_map(event).collect()
}

/// A record, as far as it can show a stoppage.
pub struct Search<'a> {
    record: &'a Record,
    cycles: &'a [Cycle],
    /// The code of the reason why the record gives no flows.
    obstacle: Option<&'a str>,
    draws: usize,
    logged_s: f64,
}

impl<'a> Search<'a> {
    /// `None` where the starts and stops themselves cannot be believed.
    pub fn new(record: &'a Record, cycles: &'a [Cycle], obstacle: Option<&'a Problem>) -> Option<Self> {
        let obstacle = obstacle.map(Problem::code);
        let believed = match obstacle {
            None => true,
            Some("no-pumps" | "pumps-apart" | "lost-changes") => false,
            // A level that shows no cycles may not be a wet well's.
            Some(_) => record.basis != Role::Level,
        };
        let draws = cycles.iter().filter(|cycle| !cycle.parts.is_empty()).count();
        believed.then(|| Self { record, cycles, obstacle, draws, logged_s: record.logged_s(record.span) })
    }

    /// Rests in which the well would have filled several times over.
    pub fn rests(&self, hours: &[Hour]) -> Vec<Event> {
        let rests = spells(self.cycles, |cycle| cycle.fill, |cycle, _| cycle.parts.is_empty(), LEAST_REST_S);
        let usual = UsualInflow::of(self.cycles, hours, self.record);
        let event = |rest: &Spell| {
            let missed = if rest.seconds() >= DAY_LONG_S {
                self.cycles_missed(rest)
            } else if self.obstacle.is_none() && self.outlasts_its_neighbours(rest) {
                Some(usual.volumes_during(rest))
            } else {
                return None;
            };
            let stopped = missed.is_none_or(|missed| missed >= LEAST_MISSED);
            stopped.then(|| Event::new(rest.span(), None, Evidence::NoPumping { rest_s: rest.seconds(), missed }))
        };
        rests.iter().filter_map(event).collect()
    }

    /// The cycles that would have fallen in `spell` at the pace of the rest of the record; `None` if nothing ever runs.
    fn cycles_missed(&self, spell: &Spell) -> Option<f64> {
        let elsewhere_s = (self.logged_s - spell.seconds()).max(HOUR_S);
        (self.draws > 0).then(|| self.draws as f64 * spell.seconds() / elsewhere_s)
    }

    /// On a holiday every fill is slow, and none stands out.
    fn outlasts_its_neighbours(&self, rest: &Spell) -> bool {
        let (before, _) = fills_near(self.cycles, rest.cycles.start, 1);
        let (_, after) = fills_near(self.cycles, rest.cycles.end - 1, 1);
        before.into_iter().chain(after).all(|rate| rate * rest.seconds() >= STANDS_OUT)
    }

    /// Runs of many hours, in a station whose pumps should stop at every cycle.
    pub fn endless_runs(&self) -> Vec<Event> {
        if self.obstacle == Some("speed-controlled") || self.has_false_pump() {
            return Vec::new();
        }
        let goes_on = |cycle: &Cycle, next: &Cycle| !cycle.parts.is_empty() && next.fill.seconds() == 0.0;
        let (ordinary_s, by_hour) = (daily_longest_s(self.cycles), usual_by_hour(self.cycles));
        let is_endless = |run: &Spell| {
            if run.seconds() >= DAY_LONG_S {
                let missed = self.cycles_missed(run).unwrap_or_default();
                return self.obstacle == Some("never-stops") || missed >= LEAST_MISSED;
            }
            // A storm calls a second pump, or is still there when the first one stops.
            let (_, after) = fills_near(self.cycles, run.cycles.end - 1, 1);
            let swollen = after.first().zip(by_hour[hour_of_day(run.span().to)]);
            let storm = swollen.is_some_and(|(rate, usual)| *rate > STORM * usual)
                || self.cycles[run.cycles.clone()].iter().any(|cycle| cycle.only().is_none());
            self.obstacle.is_none() && !storm && ordinary_s > 0.0 && run.seconds() >= STANDS_OUT * ordinary_s
        };
        let event = |run: Spell| {
            Event::new(run.span(), self.busiest_pump(run.span()), Evidence::NeverStops { run_s: run.seconds() })
        };
        let runs = spells(self.cycles, |cycle| cycle.draw, goes_on, LEAST_RUN_S);
        runs.into_iter().filter(is_endless).map(event).collect()
    }

    /// A channel that is never off, beside one that cycles, is more likely a pump's number or its selector switch.
    fn has_false_pump(&self) -> bool {
        let starts = |pump: usize| self.record.starts(pump).count();
        let is_always_on = |pump: usize| {
            let run_s: f64 = self.record.pumps[pump].runs.iter().map(|run| run.seconds()).sum();
            starts(pump) == 0 && run_s >= self.logged_s - self.record.step_s
        };
        let pumps = || 0..self.record.pumps.len();
        pumps().any(is_always_on) && pumps().any(|pump| starts(pump) >= LEAST_MISSED_TURNS)
    }

    fn busiest_pump(&self, span: Span) -> Option<usize> {
        let run_s = |pump: &usize| self.record.pumps[*pump].runs.iter().map(|run| run.overlap(span)).sum::<f64>();
        (0..self.record.pumps.len()).rev().max_by(|a, b| run_s(a).total_cmp(&run_s(b)))
    }

    /// Pumps that never ran while the others worked, or that left the rotation for a day or more.
    pub fn idle_pumps(&self) -> Vec<Event> {
        let draws: Vec<&Cycle> = self.cycles.iter().filter(|cycle| !cycle.parts.is_empty()).collect();
        let mut events = Vec::new();
        for pump in 0..self.record.pumps.len() {
            let runs = |cycle: &Cycle| cycle.parts.iter().any(|part| part.pumps >> pump & 1 == 1);
            let turns: Vec<usize> = (0..draws.len()).filter(|at| runs(draws[*at])).collect();
            let idle = |span, cycles| Event::new(span, Some(pump), Evidence::IdlePump { cycles });
            if turns.is_empty() && draws.len() >= LEAST_MISSED_TURNS && self.logged_s >= DAY_LONG_S {
                events.push(idle(self.record.span, draws.len()));
            }
            let Some(every) = self.rotation(&turns) else { continue };
            let firsts = std::iter::once(0).chain(turns.iter().map(|turn| turn + 1));
            for (first, end) in firsts.zip(turns.iter().copied().chain([draws.len()])) {
                if end - first >= LEAST_MISSED_TURNS * every {
                    let span = Span::new(draws[first].draw.from, draws[end - 1].draw.to);
                    events.extend((self.record.logged_s(span) >= DAY_LONG_S).then(|| idle(span, end - first)));
                }
            }
        }
        events
    }

    /// Every how many cycles a pump runs, if it takes turns with the others cycle by cycle.
    fn rotation(&self, turns: &[usize]) -> Option<usize> {
        let apart = stats::median(turns.windows(2).map(|two| (two[1] - two[0]) as f64))? as usize;
        let takes_turns = turns.len() >= LEAST_TURNS && (2..=self.record.pumps.len()).contains(&apart);
        (takes_turns && self.obstacle.is_none()).then_some(apart)
    }
}

/// What the fills say that each hour of the day brings, at the least.
struct UsualInflow<'a> {
    record: &'a Record,
    hours: &'a [Hour],
    /// For each hour of the record, the rate of the slowest fill that touches it.
    slowest: Vec<Option<f64>>,
    quietest: f64,
}

impl<'a> UsualInflow<'a> {
    fn of(cycles: &[Cycle], hours: &'a [Hour], record: &'a Record) -> Self {
        let mut slowest = vec![None; hours.len()];
        for cycle in cycles.iter().filter(|cycle| cycle.fill.seconds() < DAY_LONG_S) {
            let Some(rate) = cycle.fill_rate() else { continue };
            let last = record.hour_of(cycle.fill.to).min(hours.len() - 1);
            for hour in &mut slowest[record.hour_of(cycle.fill.from).min(last)..=last] {
                *hour = Some(rate.min(hour.unwrap_or(rate)));
            }
        }
        let median = stats::median(cycles.iter().filter_map(Cycle::fill_rate)).unwrap_or(0.0);
        Self { record, hours, slowest, quietest: QUIETEST * median }
    }

    /// The median of hour `at` on the other days, or on those of its own kind where that is less.
    fn rate(&self, at: usize) -> f64 {
        let first = at - 24 * (at / 24).min(REACH_DAYS);
        let days = (first..self.hours.len().min(at + 24 * REACH_DAYS + 1)).step_by(24).filter(|day| *day != at);
        let alike = days.clone().filter(|day| self.hours[*day].weekend() == self.hours[at].weekend());
        let medians = [
            stats::median(days.filter_map(|day| self.slowest[day])),
            stats::median(alike.filter_map(|day| self.slowest[day])),
        ];
        stats::least(medians.into_iter().flatten()).unwrap_or(self.quietest)
    }

    /// The useful volumes that usually come in the hours of `rest`.
    fn volumes_during(&self, rest: &Spell) -> f64 {
        let during = |span: &Span| -> f64 {
            let touched = self.record.hour_of(span.from)..=self.record.hour_of(span.to).min(self.hours.len() - 1);
            touched.map(|at| self.rate(at) * self.hours[at].span.overlap(*span)).sum()
        };
        rest.seen.iter().map(during).sum()
    }
}
