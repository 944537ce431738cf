//! From starts and stops to flows and events.
//!
//! Every flow is proportional to the useful volume, so a *rate* here is in useful volumes a second,
//! and one analysis serves for any size of well.
//!
//! The fill-and-draw balance and the 2% rule are Azevedo, Rodrigues and Mota's. Every other threshold in
//! this folder is our own choice, from no paper or standard. They are held to the simulated weeks of
//! `tests/diagnosis`, in which each fault must be found and none invented, and are not calibrated on field logs.

mod base_inflow;
mod cycle_faults;
mod cycles;
mod event;
mod flows;
mod inflow;
mod lag;
mod leaks_and_wear;
mod no_flows;
mod panel;
mod pulse_timing;
mod pulses;
mod rain;
mod stoppage;
mod warnings;

pub use crate::station::event_kind::Kind;
pub use cycles::{Cycle, Estimate, Pumps};
pub use event::{Event, Evidence, NEVER_STOPS, duration};
pub use flows::Flow;
pub use inflow::Piece;
pub use no_flows::brief;
pub use stoppage::{DAY_LONG_S, LONG_CUT_S};

use super::record::{HOUR_S, Record, Span};
use crate::numerics::stats::{self, quantile};
use crate::working::Problem;
use base_inflow::BaseInflow;
use flows::Stage;
use lag::Lag;
use std::collections::{BTreeMap, BTreeSet};

/// One fill in four departs from its neighbours by more than this share only under pulses.
const PULSED: f64 = 0.17;
/// The shortest silence that is reported as an event. Shorter ones only cost their cycle.
const LEAST_GAP_S: f64 = 600.0;
/// The share by which a pump's flow differs from one run to the next.
const PUMP_WANDER: f64 = 0.01;
/// Pumps that ran together too seldom to be measured are taken to give this share of the sum of their
/// flows, give or take a quarter. It enters only the inflow of those hours.
const PARALLEL: f64 = 0.87;
/// The standard deviation of that, as a share; and where one of the pumps never ran alone.
const PARALLEL_DOUBT: f64 = 0.12;
const UNMEASURED_DOUBT: f64 = 0.2;
/// The standard deviation of a leak, as a share of it.
const LEAK_DOUBT: f64 = 0.1;
/// The fewest fills whose departures can show pulses.
const LEAST_DEPARTURES: usize = 20;
/// Three in four normal errors are within this many standard deviations.
const THREE_IN_FOUR: f64 = 1.15;
/// A mark or another dismissal can move an event's start by this much.
const SAME_START_MS: u64 = 300_000;
const DAY_MS: i64 = 86_400_000;

impl Flow {
    /// Whether pulses may have hidden much of it.
    pub fn in_step(&self) -> bool {
        self.from_scatter >= pulses::IN_STEP
    }
}

/// What the user knows that the record does not.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Review {
    /// The station pumps water, whose inflow rain does not swell.
    pub no_rain: bool,
    /// Events that did not happen: each kind, and the clock at its start in milliseconds.
    pub dismissed: Vec<(Kind, i64)>,
    /// Events that did, and their spans.
    pub marked: Vec<(Kind, Span)>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pump {
    pub starts: usize,
    pub run_s: f64,
    /// The most starts in any sixty minutes.
    pub busiest_hour: usize,
    /// Running alone, before any fault.
    pub flow: Option<Flow>,
    /// The rate at the end of the record.
    pub latest: Option<f64>,
    /// The rate by the 2% rule, and the cycles that it took.
    pub by_paper: Option<(f64, usize)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hour {
    pub span: Span,
    pub clock_ms: i64,
    pub inflow: Option<Estimate>,
    /// It has an inflow, and no event disturbs it.
    pub dry: bool,
    /// Of all pumps.
    pub starts: usize,
}

impl Hour {
    pub fn rate(&self) -> Option<f64> {
        self.inflow.map(|inflow| inflow.rate)
    }

    /// Days since 1970-01-01, a Thursday.
    pub fn day(&self) -> i64 {
        self.clock_ms.div_euclid(DAY_MS)
    }

    pub fn of_day(&self) -> usize {
        (self.clock_ms.rem_euclid(DAY_MS) / 3_600_000) as usize
    }

    pub fn weekend(&self) -> bool {
        matches!(self.day().rem_euclid(7), 2 | 3)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Analysis {
    pub pumps: Vec<Pump>,
    /// The flow of each set of several pumps that ran together often enough.
    pub together: Vec<(Pumps, Flow)>,
    pub cycles: Vec<Cycle>,
    /// The inflow wherever there is evidence of it, less any leak.
    pub pieces: Vec<Piece>,
    pub hours: Vec<Hour>,
    /// In order of their starts.
    pub events: Vec<Event>,
    pub pulsed: bool,
    /// Why there are no flows.
    pub obstacle: Option<Problem>,
}

impl Analysis {
    pub fn of(record: &Record, review: &Review) -> Self {
        let mut analysis = Self::counted(record);
        let gaps = record.gaps.iter().filter(|gap| gap.seconds() >= LEAST_GAP_S);
        analysis.note(gaps.map(|gap| Event::new(*gap, None, Evidence::Gap)).collect(), record, review);
        let marks = review.marked.iter().map(|(kind, span)| Event::new(*span, None, Evidence::Marked(*kind)));
        analysis.events.extend(marks);
        analysis.obstacle = no_flows::find(record, &analysis.cycles);
        let search = stoppage::Search::new(record, &analysis.cycles, analysis.obstacle.as_ref());
        let found = search.map(|search| [search.rests(&analysis.hours), search.endless_runs(), search.idle_pumps()]);
        analysis.note(found.unwrap_or_default().concat(), record, review);
        if analysis.obstacle.is_none() {
            analysis.note(panel::chatter(record), record, review);
            analysis.note(panel::lost_alternation(&analysis.cycles), record, review);
            analysis.measure(record, review);
        }
        analysis.events.sort_by(|a, b| a.span.from.total_cmp(&b.span.from));
        analysis
    }

    /// The events that the user has not dismissed.
    pub fn standing(&self) -> impl Iterator<Item = &Event> + Clone {
        self.events.iter().filter(|event| !event.dismissed)
    }

    /// Whether pulses may have hidden much of some pump's flow, and so of the inflow.
    pub fn in_step(&self) -> bool {
        self.pumps.iter().any(|pump| pump.flow.is_some_and(|flow| flow.in_step()))
    }

    /// What needs no method: starts and hours.
    fn counted(record: &Record) -> Self {
        let hour =
            |span: Span| Hour { span, clock_ms: record.clock_ms(span.from), inflow: None, dry: false, starts: 0 };
        let mut hours: Vec<Hour> = record.hours().map(hour).collect();
        let pump = |index: usize| {
            let starts: Vec<f64> = record.starts(index).collect();
            for start in &starts {
                let last = hours.len() - 1;
                hours[record.hour_of(*start).min(last)].starts += 1;
            }
            let run_s = record.pumps[index].runs.iter().map(|run| run.seconds()).fold(0.0, |sum, run| sum + run);
            Pump { starts: starts.len(), run_s, busiest_hour: busiest_hour(&starts), ..Pump::default() }
        };
        let pumps = (0..record.pumps.len()).map(pump).collect();
        Self { pumps, hours, cycles: cycles::find(record), ..Self::default() }
    }

    /// Adds `found` to the events, and returns for each whether it stands.
    fn note(&mut self, found: Vec<Event>, record: &Record, review: &Review) -> Vec<bool> {
        let first = self.events.len();
        self.events.extend(found.into_iter().map(|event| {
            let near = |clock_ms: i64| (record.clock_ms(event.span.from).abs_diff(clock_ms)) < SAME_START_MS;
            let dismissed = review.dismissed.iter().any(|(kind, clock_ms)| *kind == event.kind() && near(*clock_ms));
            Event { dismissed, ..event }
        }));
        self.events[first..].iter().map(|event| !event.dismissed).collect()
    }

    fn measure(&mut self, record: &Record, review: &Review) {
        for (index, pump) in self.pumps.iter_mut().enumerate() {
            pump.by_paper = flows::by_paper(&self.cycles, 1 << index);
        }
        let rough = self.sift_cycles(record, review);
        let base = self.pulsed.then(|| BaseInflow::of(&self.cycles, record));
        let stages = self.pump_flows(base.as_ref(), record, review);
        let alone = |pumps: Pumps, time: f64| {
            let stages = stages.get(pumps.trailing_zeros() as usize).filter(|_| pumps.count_ones() == 1)?;
            stages[..stages.partition_point(|stage| stage.from <= time)].last().or(stages.first()).map(|s| s.flow.rate)
        };
        let unmeasured = |pumps: Pumps, time: f64| {
            let each = (0..u32::BITS).map(|pump| pumps & 1 << pump).filter(|pump| *pump != 0);
            let known: Vec<f64> = each.filter_map(|pump| alone(pump, time)).collect();
            // A pump that only ever lags is taken to be like those that it helps.
            let rate = PARALLEL * f64::from(pumps.count_ones()) * stats::mean(known.iter().copied())?;
            let share = if known.len() < pumps.count_ones() as usize { UNMEASURED_DOUBT } else { PARALLEL_DOUBT };
            Some(Estimate { rate, deviation: share * rate })
        };
        let (together, lags) = self.joint_flows(&alone, &unmeasured, record);
        let flow = |pumps: Pumps, time: f64| {
            let within = |share: f64| move |rate: f64| Estimate { rate, deviation: share * rate };
            let joint = lags.get(&pumps).map(|lag| &lag.flow).or(together.get(&pumps));
            let joint = joint.map(|flow| within(flow.from_scatter.max(0.02) / 2.0)(flow.rate));
            alone(pumps, time).map(within(PUMP_WANDER)).or(joint).or_else(|| unmeasured(pumps, time))
        };
        let lag = |pumps: Pumps| Some(lags.get(&pumps)?.height);
        self.pieces = inflow::pieces(&self.cycles, &flow, &lag, self.pulsed, record);
        self.together = together.into_iter().collect();
        if let Some(base) = &base {
            self.pieces = pulse_timing::place(&self.pieces, base);
        }

        let leaks: Vec<Event> = self.standing().filter(|event| event.kind() == Kind::Backflow).copied().collect();
        for piece in &mut self.pieces {
            let leak = leaks_and_wear::leak_at(&leaks, piece.span.middle(), None);
            let Estimate { rate, deviation } = piece.inflow;
            piece.inflow = Estimate { rate: (rate - leak).max(0.0), deviation: deviation.hypot(LEAK_DOUBT * leak) };
        }
        if !self.pulsed {
            inflow::bend(&mut self.pieces);
        }
        for (hour, inflow) in self.hours.iter_mut().zip(inflow::hourly(&self.pieces, rough, record)) {
            hour.inflow = inflow;
        }
        self.sift_hours(record, review);
    }

    /// Finds the cycles that are no evidence, and returns the share by which the inflow wanders within a cycle.
    fn sift_cycles(&mut self, record: &Record, review: &Review) -> f64 {
        for (_, span) in review.marked.iter().filter(|(kind, _)| kind.blinds()) {
            for at in 0..self.cycles.len() {
                self.cycles[at].whole_fill &= self.cycles[at].fill.overlap(*span) == 0.0;
                if self.cycles[at].draw.overlap(*span) > 0.0 {
                    cycle_faults::distrust_draw(&mut self.cycles, at);
                }
            }
        }
        self.distrust_stoppages();
        let departures = cycles::roughness(&self.cycles, record);
        let roughness = quantile(&departures, 0.75).unwrap_or(0.05);
        let rough = (roughness / THREE_IN_FOUR).max(0.01);
        cycles::interpolate(&mut self.cycles, rough, record);
        let is_rough = roughness > PULSED && departures.len() >= LEAST_DEPARTURES;
        // Before the daily swing is sought, which a stop at the same hours of every day would mimic.
        if self.note_overfull_rests(is_rough, record, review) {
            self.distrust_stoppages();
            cycles::interpolate(&mut self.cycles, rough, record);
        }
        let evidence = if is_rough {
            Some(Evidence::PulsedInflow { roughness })
        } else {
            pulses::daily_swing(&self.cycles, record).map(|swing| Evidence::PulsesInStep { swing })
        };
        self.note(
            evidence.map(|evidence| Event::new(record.span, None, evidence)).into_iter().collect(),
            record,
            review,
        );
        let pulsed = self.standing().any(|event| event.kind() == Kind::PulsedInflow);
        self.pulsed = pulsed;

        let mut found = cycle_faults::find(&self.cycles, self.pulsed, record);
        self.tell_once(&mut found);
        let stands = self.note(found.iter().map(|(_, event)| *event).collect(), record, review);
        if !self.pulsed {
            cycle_faults::distrust_short_runs(&mut self.cycles, record);
        }
        for ((at, event), _) in found.into_iter().zip(stands).filter(|(_, stands)| *stands) {
            if event.kind() == Kind::Outage {
                (self.cycles[at].whole_fill, self.cycles[at].whole_draw) = (false, false);
                // The cut may have stopped the pump before.
                self.cycles[at.saturating_sub(1)].whole_draw = false;
            } else {
                cycle_faults::distrust_draw(&mut self.cycles, at);
            }
        }
        cycles::interpolate(&mut self.cycles, rough, record);
        rough
    }

    /// Notes the stoppages that only the draw-down after them shows, and returns whether any stands.
    fn note_overfull_rests(&mut self, pulsed: bool, record: &Record, review: &Review) -> bool {
        let mut rests = stoppage::overfull_rests(&self.cycles, pulsed, record);
        let known = self.events.iter().filter(|event| event.kind() == Kind::NoPumping);
        rests.retain(|rest| known.clone().all(|event| event.span.overlap(rest.span) == 0.0));
        self.note(rests, record, review).contains(&true)
    }

    /// Takes as no evidence the fills in which nothing pumped, the draw-downs that followed, and the runs that never stopped.
    fn distrust_stoppages(&mut self) {
        let found = self.standing().filter(|event| event.is_stoppage() && event.kind().blinds());
        for Event { span, evidence, .. } in found.copied().collect::<Vec<_>>() {
            let first = self.cycles.partition_point(|cycle| cycle.draw.to <= span.from);
            for at in first..self.cycles.partition_point(|cycle| cycle.fill.from < span.to) {
                if matches!(evidence, Evidence::NeverStops { .. }) {
                    cycle_faults::distrust_draw(&mut self.cycles, at);
                } else {
                    (self.cycles[at].whole_fill, self.cycles[at].whole_draw) = (false, false);
                }
            }
        }
    }

    /// Keeps one event where a stoppage and one of the `faults` of single cycles are the same: a short power cut, or a run that never stopped.
    fn tell_once(&mut self, faults: &mut Vec<(usize, Event)>) {
        let is_short_cut = |rest: &Event| {
            let explains = |(_, cut): &(usize, Event)| cut.kind() == Kind::Outage && cut.span.overlap(rest.span) > 0.0;
            matches!(rest.evidence, Evidence::NoPumping { rest_s, .. } if rest_s < LONG_CUT_S)
                && faults.iter().any(explains)
        };
        self.events.retain(|event| !is_short_cut(event));
        let endless: Vec<Span> = self.events.iter().filter(|event| event.never_stops()).map(|run| run.span).collect();
        faults
            .retain(|(_, run)| run.kind() != Kind::LongRun || endless.iter().all(|span| span.overlap(run.span) == 0.0));
    }

    /// Sets each pump's flow, notes the lasting faults, and returns each pump's apparent stages.
    fn pump_flows(&mut self, base: Option<&BaseInflow>, record: &Record, review: &Review) -> Vec<Vec<Stage>> {
        let stages: Vec<Vec<Stage>> = if let Some(base) = base {
            let in_step = self.standing().any(|event| matches!(event.evidence, Evidence::PulsesInStep { .. }));
            pulses::stages(&self.cycles, base, in_step, record)
        } else {
            let shown = |index: usize| flows::shown(&self.cycles, 1 << index, None, record);
            (0..self.pumps.len()).map(|index| flows::stages(&shown(index))).collect()
        };
        let first_leak = self.events.len();
        self.note(leaks_and_wear::leaks(&stages, &self.cycles, record), record, review);
        // A dismissed leak still explains its change of flow: it must not come back as a clogged pump.
        let leaks: Vec<Event> =
            self.events[first_leak..].iter().map(|leak| Event { dismissed: false, ..*leak }).collect();
        for (index, apparent) in stages.iter().enumerate() {
            let stages = leaks_and_wear::true_stages(apparent, index, &leaks, record);
            let Some(sound) = leaks_and_wear::sound_stage(&stages) else { continue };
            let stands = self.note(leaks_and_wear::flow_losses(&stages, index, sound.flow.rate), record, review);
            let latest = stages.last().filter(|_| stands.last() != Some(&false)).map_or(sound, |(_, stage)| *stage);
            (self.pumps[index].flow, self.pumps[index].latest) = (Some(sound.flow), Some(latest.flow.rate));
        }
        stages
    }

    /// The flow of each set that was measured, and what is known of each that the lag float calls.
    fn joint_flows(
        &self,
        alone: &dyn Fn(Pumps, f64) -> Option<f64>,
        unmeasured: &dyn Fn(Pumps, f64) -> Option<Estimate>,
        record: &Record,
    ) -> (BTreeMap<Pumps, Flow>, BTreeMap<Pumps, Lag>) {
        let sets = self.cycles.iter().flat_map(|cycle| &cycle.parts).map(|part| (part.pumps.count_ones(), part.pumps));
        let (mut found, mut lags) = (BTreeMap::<Pumps, Flow>::new(), BTreeMap::new());
        for (_, pumps) in sets.filter(|(count, _)| *count > 1).collect::<BTreeSet<_>>().into_iter().take(64) {
            let usual = unmeasured(pumps, record.span.from).filter(|_| !self.pulsed);
            let lag = usual.and_then(|usual| lag::fit(&self.cycles, pumps, alone, usual, record));
            let known = |pumps: Pumps, time: f64| alone(pumps, time).or_else(|| Some(found.get(&pumps)?.rate));
            let own = || Some(flows::stages(&flows::shown(&self.cycles, pumps, None, record)).first()?.flow);
            let flow = (lag.map(|lag| lag.flow).filter(|flow| flow.draws >= flows::LEAST_DRAWS))
                .or_else(own)
                .or_else(|| flows::together(&self.cycles, pumps, &known, record));
            found.extend(flow.map(|flow| (pumps, flow)));
            lags.extend(lag.map(|lag| (pumps, lag)));
        }
        (found, lags)
    }

    /// Finds the rain, and then the hours that count as dry weather.
    fn sift_hours(&mut self, record: &Record, review: &Review) {
        // After a power cut the sewers go on draining what they held.
        let disturbed = |events: &[Event]| -> Vec<Span> {
            let lasting = |event: &Event| match event.evidence {
                Evidence::Marked(kind) => kind == Kind::PulsedInflow,
                Evidence::IdlePump { .. } => true,
                _ => matches!(event.kind(), Kind::PulsedInflow | Kind::FlowLoss | Kind::LostAlternation | Kind::Gap),
            };
            let tail =
                |event: &Event| if matches!(event.kind(), Kind::Outage | Kind::NoPumping) { HOUR_S } else { 0.0 };
            let passing = events.iter().filter(|event| !event.dismissed && !lasting(event));
            passing.map(|event| Span::new(event.span.from, event.span.to + tail(event))).collect()
        };
        let clear = |spans: &[Span], hour: &Hour| spans.iter().all(|span| span.overlap(hour.span) == 0.0);
        if !review.no_rain {
            // A leak has been taken out of its hours, so rain still shows in them.
            let hides_rain = |event: &&Event| !event.kind().is_fault() || event.kind() == Kind::NoPumping;
            let others: Vec<Event> = self.events.iter().filter(hides_rain).copied().collect();
            let spans = disturbed(&others);
            self.note(rain::find(&self.hours, self.pulsed, &|hour| clear(&spans, hour)), record, review);
        }
        let spans = disturbed(&self.events);
        for hour in &mut self.hours {
            hour.dry = hour.inflow.is_some() && clear(&spans, hour);
        }
    }
}

/// The most of the ascending `starts` that fall in any sixty minutes.
pub fn busiest_hour(starts: &[f64]) -> usize {
    let within = |(index, start): (usize, &f64)| starts[index..].partition_point(|later| *later < start + HOUR_S);
    starts.iter().enumerate().map(within).max().unwrap_or(0)
}
