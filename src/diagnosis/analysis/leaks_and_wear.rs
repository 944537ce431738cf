//! Tells why a pump's apparent flow changed. A leaking check valve adds the same amount to it and to
//! the apparent inflow; a change in the pump itself leaves the inflow alone.

use super::cycles::{Cycle, usual_by_hour};
use super::event::{Event, Evidence};
use super::flows::Stage;
use crate::diagnosis::record::{DAY_S, HOUR_S, Record, Span};
use crate::numerics::stats;

/// The share of its flow that a pump must lose to make an event.
const FLOW_LOSS: f64 = 0.1;
/// A rise in the apparent inflow between these multiples of that in the apparent flow is the same rise.
const SAME_RISE: std::ops::RangeInclusive<f64> = 0.5..=1.8;

/// Changes of one or more pumps at about the same time.
struct Shift {
    time: f64,
    /// Each pump, and what it gained.
    gains: Vec<(usize, f64)>,
}

/// The leaks that begin or end in the record. One that lasts throughout cannot be told from inflow.
pub fn leaks(stages: &[Vec<Stage>], cycles: &[Cycle], record: &Record) -> Vec<Event> {
    let shifts = shifts(stages, cycles);
    let measured = stages.iter().filter(|stages| !stages.is_empty()).count();
    // From each time on: the leak and the rise in inflow, both above those at the start, and whose valve it is.
    let mut levels = vec![(record.span.from, 0.0, 0.0, None)];
    for (index, shift) in shifts.iter().enumerate() {
        let from = index.checked_sub(1).map_or(record.span.from, |before| shifts[before].time);
        let to = shifts.get(index + 1).map_or(record.span.to, |after| after.time);
        let gain = stats::mean(shift.gains.iter().map(|gain| gain.1)).unwrap_or(0.0);
        let rise = inflow_rise(cycles, Span::new(from, to), shift.time);
        if let Some(rise) = rise.filter(|rise| SAME_RISE.contains(&(rise / gain))) {
            let (_, leak, risen, _) = levels[levels.len() - 1];
            let own = (shift.gains.len() == 1 && measured > 1).then(|| shift.gains[0].0);
            if levels.len() == 1 {
                levels[0].3 = own;
            }
            levels.push((shift.time, leak + gain, risen + rise, own));
        }
    }
    let Some(&(_, tight, dry, _)) = levels.iter().min_by(|a, b| a.1.total_cmp(&b.1)) else { return Vec::new() };
    let largest = stats::greatest(levels.iter().map(|level| level.1 - tight)).unwrap_or(0.0);
    let ends = levels.iter().skip(1).map(|level| level.0).chain([record.span.to]);
    let leaking = levels.iter().zip(ends).filter(|(level, _)| level.1 - tight > 0.25 * largest);
    let event = |(&(from, leak, risen, pump), to): (&(f64, f64, f64, Option<usize>), f64)| {
        Event::new(Span::new(from, to), pump, Evidence::Backflow { leak: leak - tight, inflow_rise: risen - dry })
    };
    leaking.map(event).collect()
}

fn shifts(stages: &[Vec<Stage>], cycles: &[Cycle]) -> Vec<Shift> {
    let mut changes: Vec<(f64, usize, f64)> = Vec::new();
    for (pump, stages) in stages.iter().enumerate() {
        changes.extend(stages.windows(2).map(|two| (two[1].from, pump, two[1].flow.rate - two[0].flow.rate)));
    }
    changes.sort_by(|a, b| a.0.total_cmp(&b.0));
    let cycle_at = |time: f64| cycles.partition_point(|cycle| cycle.draw.from < time);
    let together = |a: &(f64, usize, f64), b: &(f64, usize, f64)| {
        let close = cycle_at(b.0) - cycle_at(a.0) <= 8 * stages.len() || b.0 - a.0 <= 2.0 * HOUR_S;
        a.1 != b.1 && a.2 * b.2 > 0.0 && close
    };
    let shift = |changes: &[(f64, usize, f64)]| Shift {
        // The change was already there in the fill before the first draw-down that shows it.
        time: cycles.get(cycle_at(changes[(changes.len() - 1) / 2].0)).map_or(changes[0].0, |cycle| cycle.fill.from),
        gains: changes.iter().map(|change| (change.1, change.2)).collect(),
    };
    changes.chunk_by(together).map(shift).collect()
}

/// How much higher the apparent inflow is after `time` than before, within `span`: at the same quiet
/// hours of the day where both sides have them, otherwise in the fills next to it.
fn inflow_rise(cycles: &[Cycle], span: Span, time: f64) -> Option<f64> {
    let between = |from: f64, to: f64| {
        let later = &cycles[cycles.partition_point(|cycle| cycle.fill.from < from)..];
        &later[..later.partition_point(|cycle| cycle.fill.to <= to)]
    };
    let before = between(span.from.max(time - 4.0 * DAY_S), time);
    let after = between(time, span.to.min(time + 4.0 * DAY_S));
    let pairs = usual_by_hour(before).into_iter().zip(usual_by_hour(after));
    let pairs: Vec<(f64, f64)> = pairs.filter_map(|(before, after)| before.zip(after)).collect();
    if pairs.len() >= 4 {
        let quiet = stats::median(pairs.iter().map(|pair| pair.0 + pair.1))?;
        return stats::median(pairs.iter().filter(|pair| pair.0 + pair.1 <= quiet).map(|pair| pair.1 - pair.0));
    }
    let before = stats::median(before.iter().rev().filter_map(Cycle::fill_rate).take(3))?;
    Some(stats::median(after.iter().filter_map(Cycle::fill_rate).take(3))? - before)
}

/// What comes back at `time`, as seen in the apparent flow of `pump`, or with `None` in the apparent inflow.
pub fn leak_at(events: &[Event], time: f64, pump: Option<usize>) -> f64 {
    let seen =
        |event: &&Event| event.span.holds(time) && (pump.is_none() || event.pump.is_none() || event.pump == pump);
    let leak = |event: &Event| if let Evidence::Backflow { leak, .. } = event.evidence { leak } else { 0.0 };
    events.iter().filter(|event| !event.dismissed).filter(seen).map(leak).sum()
}

/// The stages with their spans, and the leaks taken out of their flows.
pub fn true_stages(stages: &[Stage], pump: usize, leaks: &[Event], record: &Record) -> Vec<(Span, Stage)> {
    let mend = |(index, stage): (usize, &Stage)| {
        let from = if index == 0 { record.span.from } else { stage.from };
        let span = Span::new(from, stages.get(index + 1).map_or(record.span.to, |next| next.from));
        let mut stage = *stage;
        stage.flow.rate -= leak_at(leaks, span.middle(), Some(pump));
        (span, stage)
    };
    stages.iter().enumerate().map(mend).filter(|(_, stage)| stage.flow.rate > 0.0).collect()
}

/// The stage in which the pump was sound: the first, unless it was clearly better later and for long.
pub fn sound_stage(stages: &[(Span, Stage)]) -> Option<Stage> {
    let first = stages.first()?.1;
    let long = stages.iter().map(|(_, stage)| *stage).filter(|stage| stage.flow.draws >= 20);
    let best = long.max_by(|a, b| a.flow.rate.total_cmp(&b.flow.rate)).unwrap_or(first);
    Some(if first.flow.rate < (1.0 - FLOW_LOSS) * best.flow.rate { best } else { first })
}

pub fn flow_losses(stages: &[(Span, Stage)], pump: usize, sound: f64) -> Vec<Event> {
    let lost = |stage: &(Span, Stage)| stage.1.flow.rate < (1.0 - FLOW_LOSS) * sound;
    let spells = stages.chunk_by(|a, b| lost(a) == lost(b)).filter(|spell| lost(&spell[0]));
    let event = |spell: &[(Span, Stage)]| {
        let (last, stage) = spell[spell.len() - 1];
        let evidence = Evidence::FlowLoss { sound, now: stage.flow.rate };
        Event::new(Span::new(spell[0].0.from, last.to), Some(pump), evidence)
    };
    spells.map(event).collect()
}
