//! What a student can move, and where it stands.

use crate::text::{Phrase, Quantity, Unit};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// A slider. Its positions are counted from 0, and each has a value in the stored unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Knob {
    /// Lessons that share a knob share its value.
    pub id: &'static str,
    pub label: Phrase,
    pub unit: Unit,
    stops: Stops,
    start: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Stops {
    /// From, to, and the step.
    Even([f64; 3]),
    Listed(&'static [f64]),
}

impl Knob {
    pub const fn even(id: &'static str, label: Phrase, unit: Unit, from_to_step: [f64; 3], start: f64) -> Self {
        Self { id, label, unit, stops: Stops::Even(from_to_step), start }
    }

    pub const fn listed(id: &'static str, label: Phrase, unit: Unit, values: &'static [f64], start: f64) -> Self {
        Self { id, label, unit, stops: Stops::Listed(values), start }
    }

    pub fn last_position(&self) -> usize {
        match self.stops {
            Stops::Even([from, to, step]) => ((to - from) / step).round() as usize,
            Stops::Listed(values) => values.len() - 1,
        }
    }

    pub fn value_at(&self, position: usize) -> f64 {
        let position = position.min(self.last_position());
        match self.stops {
            // Rounded, so that 0.1 + 0.2 is 0.3 in a station made from it.
            Stops::Even([from, _, step]) => ((from + step * position as f64) * 1e6).round() / 1e6,
            Stops::Listed(values) => values[position],
        }
    }

    /// The position nearest to `value`.
    fn position_of(&self, value: f64) -> usize {
        let distance = |position: &usize| (self.value_at(*position) - value).abs();
        (0..=self.last_position()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
    }
}

/// The knobs that were moved. Whatever is stored here, a knob reads as one of its own values.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Settings(BTreeMap<String, f64>);

impl Settings {
    pub fn position(&self, knob: &Knob) -> usize {
        knob.position_of(self.0.get(knob.id).copied().unwrap_or(knob.start))
    }

    pub fn get(&self, knob: &Knob) -> f64 {
        knob.value_at(self.position(knob))
    }

    pub fn quantity(&self, knob: &Knob) -> Quantity {
        knob.unit.of(self.get(knob))
    }

    pub fn set(&mut self, knob: &Knob, value: f64) {
        self.0.insert(knob.id.to_owned(), value);
    }

    /// With the knobs that moved from `before` to `now`, and its own for the others.
    pub fn with_change(mut self, before: &Self, now: &Self) -> Self {
        self.0.retain(|id, _| now.0.contains_key(id) || !before.0.contains_key(id));
        self.0.extend(now.0.clone().into_iter().filter(|(id, value)| before.0.get(id) != Some(value)));
        self
    }

    /// A copy with one knob moved.
    pub fn with(&self, knob: &Knob, value: f64) -> Self {
        let mut moved = self.clone();
        moved.set(knob, value);
        moved
    }
}
