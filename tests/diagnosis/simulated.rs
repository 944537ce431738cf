//! Random stations, simulated for a week, held to what really happened in them. `WEEKS` in the
//! environment sets how many of each kind; `--nocapture` shows the worst errors.

use elevatoria::diagnosis::analysis::{Event, Kind, Review};
use elevatoria::diagnosis::record::{DAY_S, HOUR_S, Record, Span};
use elevatoria::diagnosis::simulate::{Fault, Setup, Signal, Spell, Upstream};
use elevatoria::diagnosis::study::LogStudy;
use elevatoria::numerics::stats::{greatest, mean};
use elevatoria::text::Lang;
use fastrand::Rng;

/// A pump with fewer cycles than this between pulses has a flow that its log may not hold: see `pulses.rs`.
const LEAST_CALM: usize = 5;

struct Trial {
    setup: Setup,
    signal: Signal,
    /// The limits of the errors in a pump's flow and in the hourly inflow.
    flow: f64,
    hourly: f64,
}

struct Outcome {
    wrong: Vec<String>,
    /// Each pump's error, with its sign.
    flows: Vec<f64>,
    hourly: f64,
    /// A pump truly ran in step with the pulses, and the result says so.
    in_step: bool,
}

fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + rng.f64() * (high - low)
}

/// One to three unequal pumps, in a well whose shortest cycle is 4 to 15 minutes.
fn ordinary(rng: &mut Rng) -> Trial {
    let first_l_s = between(rng, 8.0, 60.0);
    let pumps_l_s = (0..[1, 2, 2, 3][rng.usize(..4)]).map(|_| first_l_s * between(rng, 0.8, 1.0)).collect();
    let height_m = between(rng, 0.35, 1.1);
    let setup = Setup {
        seed: rng.u64(..),
        start_ms: Setup::default().start_ms + rng.i64(0..7) * 86_400_000,
        area_m2: first_l_s * between(rng, 240.0, 900.0) / 4000.0 / height_m,
        start_m: 0.6 + height_m,
        overflow_m: 0.6 + height_m + between(rng, 1.5, 4.0),
        pumps_l_s,
        mean_inflow_l_s: first_l_s * between(rng, 0.15, 0.36),
        noise: between(rng, 0.02, 0.06),
        weekend_delay_h: between(rng, 0.0, 2.0),
        ..Setup::default()
    };
    Trial { setup, signal: Signal::States, flow: 0.01, hourly: 0.015 }
}

fn with_pumps(rng: &mut Rng, count: usize) -> Trial {
    std::iter::repeat_with(|| ordinary(rng)).find(|trial| trial.setup.pumps_l_s.len() == count).unwrap()
}

impl Trial {
    /// Adds a fault that begins between two days of the week, and lasts `hours`.
    fn with(mut self, rng: &mut Rng, fault: Fault, days: (f64, f64), hours: f64) -> Self {
        let from_s = between(rng, days.0, days.1) * DAY_S;
        self.setup.faults.push(Spell { fault, from_s, to_s: (from_s + hours * HOUR_S).min(7.0 * DAY_S) });
        self
    }

    fn litres(&self) -> f64 {
        1000.0 * self.setup.area_m2 * (self.setup.start_m - self.setup.stop_m)
    }

    /// The events that it should raise.
    fn expected(&self, origin: f64) -> Vec<(Kind, Option<usize>, Span)> {
        let event = |spell: &Spell| {
            let (kind, pump) = match spell.fault {
                Fault::Rain { .. } => (Kind::Rain, None),
                Fault::PowerCut => (Kind::Outage, None),
                Fault::Gap => (Kind::Gap, None),
                Fault::Clog { pump, .. } => (Kind::FlowLoss, Some(pump)),
                Fault::Leak { pump, .. } => (Kind::Backflow, pump),
                Fault::StuckFloat => (Kind::LongRun, None),
                Fault::Chatter => (Kind::Chatter, None),
                Fault::LostAlternation => (Kind::LostAlternation, None),
            };
            (kind, pump, Span::new(origin + spell.from_s, origin + spell.to_s))
        };
        let pulses = self.setup.upstream.map(|_| (Kind::PulsedInflow, None, Span::new(origin, origin + 7.0 * DAY_S)));
        self.setup.faults.iter().map(event).chain(pulses).collect()
    }

    fn judge(&self) -> Outcome {
        let trace = self.setup.log(7.0, 5, &[self.signal]);
        let study = LogStudy::new(Record::of(&trace.to_log(Lang::En)).unwrap(), &Review::default());
        let (expected, mut wrong, mut flows) = (self.expected(study.record.span.from), Vec::new(), Vec::new());
        let (counted, mut in_step) = (!expected.iter().any(|event| event.0 == Kind::Chatter), false);
        let leads = if self.setup.alternate { self.setup.pumps_l_s.len() } else { 1 };
        assert_eq!(study.analysis.pumps.len(), self.setup.pumps_l_s.len());
        for (index, pump) in study.analysis.pumps.iter().enumerate() {
            if counted && pump.starts.abs_diff(trace.starts[index]) > 1 {
                wrong.push(format!("{} starts, truly {}", pump.starts, trace.starts[index]));
            }
            if index >= leads {
                continue;
            }
            let (flow, truth) = (pump.flow.unwrap(), self.setup.pumps_l_s[index] / self.litres());
            let (error, stated) = (flow.rate / truth - 1.0, flow.uncertainty(0.0) / truth);
            let excused = flow.in_step() && trace.calm_cycles[index] < LEAST_CALM;
            if error.abs() > stated || (!excused && (error.abs() > self.flow || flow.in_step())) {
                wrong.push(format!("pump flow {:.2}% off, stated as {:.2}%", 100.0 * error, 100.0 * stated));
            }
            in_step |= excused;
            flows.push(error);
        }
        for (_, flow) in study.analysis.together.iter().filter(|_| self.setup.pumps_l_s.len() == 2) {
            let truth = self.setup.pumps_l_s.iter().sum::<f64>() / 1.2 / self.litres();
            if (flow.rate - truth).abs() > flow.uncertainty(0.0) {
                wrong.push(format!("joint flow {:.1}% off: {flow:?}", 100.0 * (flow.rate / truth - 1.0)));
            }
        }

        let (mut error, mut volume, mut outside, mut hours) = (0.0, 0.0, 0, 0);
        for (hour, truth) in study.analysis.hours.iter().zip(&trace.hourly_l_s).take(167).skip(1) {
            let near = Span::new(hour.span.from - 2.0 * HOUR_S, hour.span.from + 2.0 * HOUR_S);
            let blind = expected.iter().find(|event| event.0.blinds() && event.2.overlap(near) > 0.0);
            if blind.is_some_and(|event| event.0 == Kind::Gap && event.2.overlap(hour.span) == HOUR_S) {
                assert_eq!(hour.inflow, None, "an hour without readings has an inflow");
            }
            if blind.is_none() {
                let miss = (hour.rate().unwrap_or(0.0) * self.litres() - truth).abs();
                let stated = hour.inflow.map_or(0.0, |inflow| study.hour_uncertainty(inflow, 0.0) * self.litres());
                (error, volume, hours) = (error + miss, volume + truth, hours + 1);
                outside += usize::from(miss > stated);
            }
        }
        if !in_step && error > self.hourly * volume {
            wrong.push(format!("hourly inflow {:.2}% off", 100.0 * error / volume));
        }
        if 100 * outside > 15 * hours {
            wrong.push(format!("{outside} of {hours} hours lie outside their 95% interval"));
        }

        let same = |truth: &(Kind, Option<usize>, Span), found: &Event| {
            found.kind() == truth.0 && truth.1.is_none_or(|pump| found.pump == Some(pump))
        };
        let hours_in = |time: f64| (time - study.record.span.from) / HOUR_S;
        for truth in &expected {
            let mut found = study.analysis.events.iter();
            if !found.any(|found| same(truth, found) && (found.span.from - truth.2.from).abs() <= 3.0 * HOUR_S) {
                wrong.push(format!("missed {:?} at {:.1} h", truth.0, hours_in(truth.2.from)));
            }
        }
        for found in &study.analysis.events {
            let about = Span::new(found.span.from - HOUR_S, found.span.to + HOUR_S);
            if !expected.iter().any(|truth| same(truth, found) && truth.2.overlap(about) > 0.0) {
                let (from, to) = (hours_in(found.span.from), hours_in(found.span.to));
                wrong.push(format!("false {:?} from {from:.1} to {to:.1} h", found.evidence));
            }
        }
        Outcome { wrong, flows, hourly: error / volume, in_step }
    }
}

/// Returns the mean error of the pumps' flows.
fn hold(name: &str, make: fn(&mut Rng) -> Trial) -> f64 {
    let weeks = std::env::var("WEEKS").map_or(5, |weeks| weeks.parse().unwrap());
    let seed = |week| name.bytes().fold(week, |seed: u64, byte| seed.wrapping_mul(31).wrapping_add(byte.into()));
    let outcomes: Vec<Outcome> = (0..weeks).map(|week| make(&mut Rng::with_seed(seed(week))).judge()).collect();
    let flows = |in_step| outcomes.iter().filter(move |week| week.in_step == in_step).flat_map(|week| &week.flows);
    for in_step in [false, true] {
        let hourly: Vec<f64> = outcomes.iter().filter(|week| week.in_step == in_step).map(|week| week.hourly).collect();
        if let Some((flow, most)) = greatest(flows(in_step).map(|error| error.abs())).zip(greatest(hourly.clone())) {
            let (weeks, kind) = (hourly.len(), if in_step { " in step" } else { "" });
            println!(
                "{name}: worst of {weeks} weeks{kind}: pump flow {:.2}%, hourly inflow {:.2}%",
                100.0 * flow,
                100.0 * most
            );
        }
    }
    let failed = outcomes.iter().enumerate().filter(|(_, outcome)| !outcome.wrong.is_empty());
    let failures: Vec<String> =
        failed.map(|(week, outcome)| format!("{name}, week {week}: {}", outcome.wrong.join("; "))).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
    mean(flows(false).copied()).unwrap()
}

#[test]
fn a_healthy_week_raises_no_event_and_its_flows_have_no_bias() {
    let bias = hold("healthy", ordinary);
    println!("healthy: mean error of the pump flows {:.3}%", 100.0 * bias);
    assert!(bias.abs() < 0.001);
}

#[test]
fn short_runs() {
    hold("short runs", |rng| {
        let mut trial = with_pumps(rng, 1);
        let run_l = trial.setup.pumps_l_s[0] * between(rng, 25.0, 45.0);
        trial.setup.area_m2 *= run_l / trial.litres();
        Trial { flow: 0.015, hourly: 0.02, ..trial }
    });
}

#[test]
fn from_current() {
    hold("current", |rng| Trial { signal: Signal::Currents, ..ordinary(rng) });
}

#[test]
fn from_level_alone() {
    hold("level", |rng| Trial { signal: Signal::Level, flow: 0.02, hourly: 0.02, ..with_pumps(rng, 1) });
}

#[test]
fn lead_and_lag() {
    hold("lead and lag", |rng| {
        let mut trial = with_pumps(rng, 2);
        trial.setup.alternate = rng.bool();
        trial.setup.mean_inflow_l_s = trial.setup.pumps_l_s[0].min(trial.setup.pumps_l_s[1]) * between(rng, 0.6, 0.8);
        trial
    });
}

#[test]
fn rain() {
    hold("rain", |rng| {
        let storm = |trial: Trial, rng: &mut Rng, days| {
            let (peak, hours) = (between(rng, 0.9, 2.2), between(rng, 4.0, 7.0));
            trial.with(rng, Fault::Rain { peak }, days, hours)
        };
        let trial = storm(with_pumps(rng, 2), rng, (0.5, 3.0));
        storm(trial, rng, (3.5, 6.5))
    });
}

#[test]
fn power_cut_and_gap() {
    hold("power cut", |rng| {
        let (cut_h, gap_h) = (between(rng, 1.3, 3.0), between(rng, 1.0, 5.0));
        ordinary(rng).with(rng, Fault::PowerCut, (0.5, 3.0), cut_h).with(rng, Fault::Gap, (3.5, 6.5), gap_h)
    });
}

#[test]
fn clogged_pump() {
    hold("clog", |rng| {
        let trial = ordinary(rng);
        let fault = Fault::Clog { pump: rng.usize(..trial.setup.pumps_l_s.len()), loss: between(rng, 0.15, 0.4) };
        trial.with(rng, fault, (1.5, 5.5), 168.0)
    });
}

#[test]
fn leaking_valve_on_the_main() {
    hold("leak", |rng| {
        let trial = ordinary(rng);
        let fault = Fault::Leak { flow_l_s: trial.setup.pumps_l_s[0] * between(rng, 0.06, 0.18), pump: None };
        trial.with(rng, fault, (1.5, 5.5), 168.0)
    });
}

#[test]
fn leaking_valve_of_one_pump() {
    hold("own leak", |rng| {
        let trial = with_pumps(rng, 2);
        let flow_l_s = trial.setup.pumps_l_s[0] * between(rng, 0.06, 0.15);
        let fault = Fault::Leak { flow_l_s, pump: Some(rng.usize(..2)) };
        trial.with(rng, fault, (1.5, 5.5), 168.0)
    });
}

#[test]
fn stuck_float() {
    hold("stuck float", |rng| {
        let hours = between(rng, 1.4, 3.0);
        ordinary(rng).with(rng, Fault::StuckFloat, (0.5, 6.5), hours)
    });
}

#[test]
fn below_another_station() {
    hold("upstream", |rng| {
        let mut trial = with_pumps(rng, 2);
        let share = between(rng, 0.25, 0.4);
        trial.setup.mean_inflow_l_s = trial.setup.pumps_l_s[0] * between(rng, 0.17, 0.28);
        let flow_l_s = trial.setup.pumps_l_s[0] * between(rng, 0.45, 0.7);
        // A pulse in every second or third cycle.
        let useful_l = trial.litres() * share * between(rng, 1.9, 2.8);
        trial.setup.upstream = Some(Upstream { share, flow_l_s, useful_l });
        Trial { flow: 0.03, hourly: 0.03, ..trial }
    });
}

#[test]
fn panel_faults() {
    hold("panel", |rng| {
        with_pumps(rng, 2).with(rng, Fault::Chatter, (0.5, 2.5), 3.0).with(
            rng,
            Fault::LostAlternation,
            (3.0, 6.0),
            14.0,
        )
    });
}
