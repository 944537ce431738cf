//! Faults of the control panel, which show in the order and length of the runs alone.

use super::cycles::{Cycle, blink_s};
use super::event::{Event, Evidence};
use crate::diagnosis::record::{HOUR_S, Record, Span};

/// Blinks, each within an hour of the last, that make a bout of chatter.
const LEAST_BLINKS: usize = 4;
/// Changes of pump in a row that show a panel to alternate at every cycle.
const ALTERNATING: usize = 16;
/// Cycles in a row by one pump that show the alternation to be lost.
const LEAST_STREAK: usize = 6;

pub fn chatter(record: &Record) -> Vec<Event> {
    let blink_s = blink_s(record);
    let mut events = Vec::new();
    for (index, pump) in record.pumps.iter().enumerate() {
        let rests = pump.runs.windows(2).map(|two| Span::new(two[0].to, two[1].from));
        let spells = pump.runs.iter().zip(rests).flat_map(|(run, rest)| [*run, rest]);
        let blinks: Vec<Span> = spells.filter(|spell| spell.seconds() > 0.0 && spell.seconds() <= blink_s).collect();
        for bout in blinks.chunk_by(|a, b| b.from - a.to <= HOUR_S).filter(|bout| bout.len() >= LEAST_BLINKS) {
            let span = Span::new(bout[0].from, bout[bout.len() - 1].to);
            events.push(Event::new(span, Some(index), Evidence::Chatter { blinks: bout.len(), blink_s }));
        }
    }
    events
}

pub fn lost_alternation(cycles: &[Cycle]) -> Vec<Event> {
    let lead = |cycle: &Cycle| Some((cycle.parts.first()?.pumps, cycle.draw));
    let leads: Vec<_> = cycles.iter().filter_map(lead).filter(|(pumps, _)| pumps.count_ones() == 1).collect();
    if !leads.chunk_by(|a, b| a.0 != b.0).any(|turns| turns.len() > ALTERNATING) {
        return Vec::new();
    }
    let streaks = leads.chunk_by(|a, b| a.0 == b.0).filter(|streak| streak.len() >= LEAST_STREAK);
    let event = |streak: &[(u32, Span)]| {
        let span = Span::new(streak[1].1.from, streak[streak.len() - 1].1.to);
        let pump = streak[0].0.trailing_zeros() as usize;
        Event::new(span, Some(pump), Evidence::LostAlternation { runs: streak.len() })
    };
    streaks.map(event).collect()
}
