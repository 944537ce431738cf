//! Lead and lag. A second pump joins at a float of its own, so a draw-down that needs it is a rise to
//! that float and a fall from it. The float's height and the joint flow are those that leave the
//! inflow smoothest from the fill before, through the rise and the fall, to the fill after.

use super::cycles::{Cycle, Estimate, Pumps, timing_s};
use super::flows::Flow;
use crate::diagnosis::record::{HOUR_S, Record, Span};
use crate::numerics::stats;

/// A pump that joins sooner than this was called by the same float as the first.
const LEAST_RISE_S: f64 = 30.0;
/// With no inflow of this share of the first pump's flow near it, the second was not called by the level.
const NEAR_CAPACITY: f64 = 0.6;
/// The share by which a sewer's flow wanders in an hour, where the record shows no more.
const WANDER: f64 = 0.07;
/// The usual height of the lag float above the start float, in useful volumes, before any evidence.
const USUAL_HEIGHT: Estimate = Estimate { rate: 0.5, deviation: 0.5 };
/// The share by which the method itself may err at 95%: a pump gives more with the level high.
const FLOOR: f64 = 0.05;

/// What a set of pumps does when it is called by the lag float.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lag {
    /// Of the float above the start float, in useful volumes.
    pub height: f64,
    pub flow: Flow,
}

/// The rise and the fall of a draw-down in which the level called a second pump, with the pumps that then ran.
/// `lead` is the first pump's flow.
pub fn split(cycle: &Cycle, lead: f64) -> Option<(Span, Span, Pumps)> {
    let [first, second, ..] = cycle.parts[..] else { return None };
    let joined = first.pumps.count_ones() == 1 && second.pumps != first.pumps && second.pumps & first.pumps != 0;
    let called = first.span.seconds() > LEAST_RISE_S && cycle.around?.rate > NEAR_CAPACITY * lead;
    let (rise, fall) = (Span::new(cycle.draw.from, second.span.from), Span::new(second.span.from, cycle.draw.to));
    (cycle.whole_draw && joined && called).then_some((rise, fall, second.pumps))
}

/// A rate as a sum: its multiples of the float's height and of the joint flow, and the rest.
type Linear = [f64; 3];

/// Fits the draw-downs in which `pumps` were called. `alone` gives the flow of one pump at a time, and
/// `usual` is what the set would be expected to give.
pub fn fit(
    cycles: &[Cycle],
    pumps: Pumps,
    alone: &dyn Fn(Pumps, f64) -> Option<f64>,
    usual: Estimate,
    record: &Record,
) -> Option<Lag> {
    let of = |two: &[Cycle]| steps(&two[0], &two[1], pumps, alone, record);
    let (steps, seconds): (Vec<[Linear; 3]>, Vec<f64>) = cycles.windows(2).filter_map(of).unzip();
    let run_s = stats::mean(seconds)?;
    // Twice as loose as they are known, so that they only stand in for missing evidence.
    let guess =
        |known: Estimate, [height, flow]: [f64; 2]| [height, flow, -known.rate].map(|x| x / known.deviation / 2.0);
    let guesses = [guess(USUAL_HEIGHT, [1.0, 0.0]), guess(usual, [0.0, 1.0])];
    let (mut height, mut rate, mut variance) = (USUAL_HEIGHT.rate, usual.rate, 0.0);
    for _ in 0..5 {
        let miss = |step: &Linear| step[0] * height + step[1] * rate + step[2];
        let scale = stats::spread(steps.iter().flatten().map(miss))?.max(1.0);
        // A step far beyond the others is a storm's edge, and counts for little.
        let weighed = steps.iter().flatten().map(|step| step.map(|x| x / scale.hypot(miss(step) / 3.0)));
        let rows: Vec<Linear> = weighed.chain(guesses).collect();
        let sum = |a: usize, b: usize| rows.iter().map(|row| row[a] * row[b]).sum::<f64>();
        let determinant = sum(0, 0) * sum(1, 1) - sum(0, 1).powi(2);
        height = ((sum(0, 1) * sum(1, 2) - sum(1, 1) * sum(0, 2)) / determinant).max(0.0);
        rate = -(sum(1, 2) + sum(0, 1) * height) / sum(1, 1);
        variance = sum(0, 0) / determinant;
    }
    let from_scatter = (stats::rough_student_t((3 * steps.len() - 1) as f64) * variance.sqrt() / rate).hypot(FLOOR);
    let from_step = stats::NORMAL_95 * timing_s(record) / run_s / (steps.len() as f64).sqrt();
    (rate > 0.0).then_some(Lag { height, flow: Flow { rate, from_step, from_scatter, draws: steps.len(), run_s } })
}

/// The three changes of the inflow, from fill to rise to fall to fill, each in its standard deviations;
/// and the time for which `pumps` ran.
fn steps(
    cycle: &Cycle,
    next: &Cycle,
    pumps: Pumps,
    alone: &dyn Fn(Pumps, f64) -> Option<f64>,
    record: &Record,
) -> Option<([Linear; 3], f64)> {
    let lead = alone(cycle.parts.first()?.pumps, cycle.draw.from)?;
    let (rise, fall, _) = split(cycle, lead).filter(|split| split.2 == pumps && cycle.leads_to(next))?;
    let (mut joint_s, mut others) = (0.0, 0.0);
    for part in &cycle.parts[1..] {
        if part.pumps == pumps {
            joint_s += part.span.seconds();
        } else {
            others += alone(part.pumps, part.span.from)? * part.span.seconds();
        }
    }
    let stretches = [
        (cycle.fill, [0.0, 0.0, cycle.fill_rate()?]),
        (rise, [1.0 / rise.seconds(), 0.0, lead]),
        (fall, [-1.0, joint_s, others - 1.0].map(|volume| volume / fall.seconds())),
        (next.fill, [0.0, 0.0, next.fill_rate()?]),
    ];
    let step = |at: usize| {
        let [(early, before), (late, after)] = [stretches[at], stretches[at + 1]];
        let timing = |span: Span| timing_s(record) / span.seconds().powi(2);
        let wander = WANDER * lead * ((late.to - early.from) / HOUR_S / 3.0).sqrt();
        let deviation = wander.hypot(timing(early)).hypot(timing(late));
        [0, 1, 2].map(|term| (after[term] - before[term]) / deviation)
    };
    Some(([0, 1, 2].map(step), joint_s))
}
