//! Exercises whose numbers come from a seed, and whose answers come from the engine.
//!
//! A slip is recognised by making it: the same exercise is worked again with that one thing wrong.

mod kinds;
mod slip;

pub use kinds::KINDS;
pub use slip::Slip;

use crate::text::{Lang, Locale, Phrase, Quantity, Text};
use crate::working::Step;

/// The share by which an answer may miss. It covers rounding, and the textbooks' forms of Hazen-Williams.
pub const TOLERANCE: f64 = 0.02;
/// Numbers are drawn again, up to this many times, until no two outcomes could be confused.
const DRAWS: u64 = 200;

pub struct Kind {
    /// Part of its address, so never changed.
    pub id: &'static str,
    pub title: Phrase,
    /// The id of the lesson that teaches it.
    pub lesson: &'static str,
    pub slips: &'static [Slip],
    /// Draws the numbers and works them with these slips. Slips never change what is drawn.
    pose: fn(&mut Dice, &[Slip]) -> Posed,
}

struct Posed {
    statement: Text,
    /// The last step is the answer.
    working: Vec<Step>,
}

impl Posed {
    fn answer(&self) -> f64 {
        self.working.last().and_then(|step| step.get().ok()).unwrap_or(f64::NAN)
    }
}

/// Draws by a published hash, so that a teacher's link gives the same numbers on any machine.
#[derive(Clone, Copy)]
struct Dice(u64);

impl Dice {
    fn below(&mut self, count: u64) -> u64 {
        self.0 = xxhash_rust::xxh3::xxh3_64(&self.0.to_le_bytes());
        self.0 % count
    }

    /// A multiple of `step` above `from`, up to `to`.
    fn between(&mut self, from: f64, to: f64, step: f64) -> f64 {
        let steps = self.below(((to - from) / step).round() as u64 + 1);
        ((from + step * steps as f64) * 1e6).round() / 1e6
    }

    fn among(&mut self, values: &[f64]) -> f64 {
        values[self.below(values.len() as u64) as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    Right,
    /// One slip, or two together, give that number.
    Slipped(Vec<Slip>),
    TooHigh,
    TooLow,
    NotANumber,
}

pub struct Exercise {
    pub kind: &'static Kind,
    pub statement: Text,
    /// The engine's steps, of which the last is the answer.
    pub working: Vec<Step>,
    pub answer: Quantity,
    dice: Dice,
}

pub fn find(id: &str) -> Option<&'static Kind> {
    KINDS.iter().find(|kind| kind.id == id)
}

fn is_near(value: f64, wanted: f64, share: f64) -> bool {
    (value - wanted).abs() <= share * wanted.abs()
}

impl Kind {
    pub fn draw(&'static self, seed: u32) -> Option<Exercise> {
        (0..DRAWS).map(|draw| Dice(draw << 32 | u64::from(seed))).find_map(|dice| {
            let posed = (self.pose)(&mut { dice }, &[]);
            let mut outcomes = vec![posed.answer()];
            outcomes.extend(self.slips.iter().map(|slip| (self.pose)(&mut { dice }, &[*slip]).answer()));
            outcomes.sort_by(f64::total_cmp);
            let apart = outcomes.windows(2).all(|pair| pair[1] - pair[0] > 2.5 * TOLERANCE * pair[1].abs());
            let answer = posed.working.last().filter(|_| apart)?.quantity();
            Some(Exercise { kind: self, statement: posed.statement, working: posed.working, answer, dice })
        })
    }
}

impl Exercise {
    /// The answer of someone who makes these slips.
    pub fn answer_with(&self, slips: &[Slip]) -> f64 {
        (self.kind.pose)(&mut { self.dice }, slips).answer()
    }

    /// Marks what was typed. Of the two readings of `1.230`, the kinder counts; any fitting unit may follow.
    pub fn mark(&self, typed: &str, lang: Lang) -> Outcome {
        let (unit, locale) = (self.answer.unit, Locale { lang, ..Locale::default() });
        let values = unit.readings(typed, locale);
        let (Some(first), Some(right)) = (values.first(), self.answer.value()) else { return Outcome::NotANumber };
        let gives = |wanted: f64| values.iter().any(|value| is_near(*value, wanted, TOLERANCE));
        if gives(right) {
            return Outcome::Right;
        }
        let slips = self.kind.slips;
        let alone = slips.iter().map(|slip| vec![*slip]);
        let pairs = (0..slips.len()).flat_map(|a| (a + 1..slips.len()).map(move |b| vec![slips[a], slips[b]]));
        match alone.chain(pairs).find(|made| gives(self.answer_with(made))) {
            Some(made) => Outcome::Slipped(made),
            None if *first > right => Outcome::TooHigh,
            None => Outcome::TooLow,
        }
    }
}
