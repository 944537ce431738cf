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
/// A leak under this share of the record's largest is what is left of errors that did not cancel.
const LEAST_LEAK: f64 = 0.25;
/// Changes within this time, or this many turns of each pump, have one cause.
const TOGETHER_S: f64 = 2.0 * HOUR_S;
const TOGETHER_TURNS: usize = 8;
/// The inflow is compared over this time on each side of a change.
const REACH_S: f64 = 4.0 * DAY_S;
/// The fewest draw-downs with which a later stage can stand for the sound pump.
const LEAST_SOUND_DRAWS: usize = 20;

/// A step in one pump's apparent flow.
#[derive(Clone, Copy)]
struct Change {
    time: f64,
    pump: usize,
    gain: f64,
}

/// Changes of one or more pumps at about the same time.
struct Shift {
    time: f64,
    changes: Vec<Change>,
}

/// The leak and the rise in inflow from a time on, both above those at the record's start.
#[derive(Clone, Copy)]
struct Spell {
    from: f64,
    leak: f64,
    inflow_rise: f64,
    /// Whose valve it is, unless it is the main's.
    pump: Option<usize>,
}

/// The leaks that begin or end in the record. One that lasts throughout cannot be told from inflow.
pub fn leaks(stages: &[Vec<Stage>], cycles: &[Cycle], record: &Record) -> Vec<Event> {
    let shifts = shifts(stages, cycles);
    let measured = stages.iter().filter(|stages| !stages.is_empty()).count();
    let mut spells = vec![Spell { from: record.span.from, leak: 0.0, inflow_rise: 0.0, pump: None }];
    for (index, shift) in shifts.iter().enumerate() {
        let from = index.checked_sub(1).map_or(record.span.from, |before| shifts[before].time);
        let to = shifts.get(index + 1).map_or(record.span.to, |after| after.time);
        let gain = stats::mean(shift.changes.iter().map(|change| change.gain)).unwrap_or(0.0);
        let rise = inflow_rise(cycles, Span::new(from, to), shift.time);
        if let Some(rise) = rise.filter(|rise| SAME_RISE.contains(&(rise / gain))) {
            let last = spells[spells.len() - 1];
            let pump = (shift.changes.len() == 1 && measured > 1).then(|| shift.changes[0].pump);
            if spells.len() == 1 {
                spells[0].pump = pump;
            }
            spells.push(Spell { from: shift.time, leak: last.leak + gain, inflow_rise: last.inflow_rise + rise, pump });
        }
    }
    let Some(tight) = spells.iter().min_by(|a, b| a.leak.total_cmp(&b.leak)) else { return Vec::new() };
    let largest = stats::greatest(spells.iter().map(|spell| spell.leak - tight.leak)).unwrap_or(0.0);
    let ends = spells.iter().skip(1).map(|spell| spell.from).chain([record.span.to]);
    let leaking = spells.iter().zip(ends).filter(|(spell, _)| spell.leak - tight.leak > LEAST_LEAK * largest);
    let event = |(spell, to): (&Spell, f64)| {
        let (leak, inflow_rise) = (spell.leak - tight.leak, spell.inflow_rise - tight.inflow_rise);
        Event::new(Span::new(spell.from, to), spell.pump, Evidence::Backflow { leak, inflow_rise })
    };
    leaking.map(event).collect()
}

fn shifts(stages: &[Vec<Stage>], cycles: &[Cycle]) -> Vec<Shift> {
    let mut changes = Vec::new();
    for (pump, stages) in stages.iter().enumerate() {
        let change = |two: &[Stage]| Change { time: two[1].from, pump, gain: two[1].flow.rate - two[0].flow.rate };
        changes.extend(stages.windows(2).map(change));
    }
    changes.sort_by(|a, b| a.time.total_cmp(&b.time));
    let cycle_at = |change: &Change| cycles.partition_point(|cycle| cycle.draw.from < change.time);
    let together = |a: &Change, b: &Change| {
        let close = cycle_at(b) - cycle_at(a) <= TOGETHER_TURNS * stages.len() || b.time - a.time <= TOGETHER_S;
        a.pump != b.pump && a.gain * b.gain > 0.0 && close
    };
    let shift = |changes: &[Change]| Shift {
        // The change was already there in the fill before the first draw-down that shows it.
        time: cycles.get(cycle_at(&changes[(changes.len() - 1) / 2])).map_or(changes[0].time, |cycle| cycle.fill.from),
        changes: changes.to_vec(),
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
    let before = between(span.from.max(time - REACH_S), time);
    let after = between(time, span.to.min(time + REACH_S));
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
    let long = stages.iter().map(|(_, stage)| *stage).filter(|stage| stage.flow.draws >= LEAST_SOUND_DRAWS);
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
