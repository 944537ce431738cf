//! A lesson is a few sentences, something to move, and a question.

mod design;
pub(super) mod operation;
mod scenes;
pub mod site;

use super::{Knob, Settings};
use crate::project::View;
use crate::report::Block;
use crate::text::Phrase;

pub struct Lesson {
    /// Part of its address, so never changed.
    pub id: &'static str,
    /// The job that it teaches.
    pub job: View,
    pub title: Phrase,
    pub paragraphs: &'static [Phrase],
    /// What to try with the knobs.
    pub task: Phrase,
    pub knobs: &'static [Knob],
    /// What the engine makes of the knobs.
    pub scene: fn(&Settings) -> Vec<Block>,
    pub question: Phrase,
    /// Just one is right, wherever the knobs stand.
    pub options: [Choice; 3],
}

pub struct Choice {
    pub right: bool,
    pub answer: Phrase,
    /// Shown once it is picked.
    pub why: Phrase,
}

const fn right(answer: Phrase, why: Phrase) -> Choice {
    Choice { right: true, answer, why }
}

const fn wrong(answer: Phrase, why: Phrase) -> Choice {
    Choice { right: false, answer, why }
}

const fn p(pt: &'static str, en: &'static str) -> Phrase {
    Phrase::new(pt, en)
}

/// In the order of the course: those that design one station, then one for each other job.
pub fn all() -> impl Iterator<Item = &'static Lesson> {
    design::LESSONS.iter().chain(&operation::LESSONS)
}

pub fn find(id: &str) -> Option<&'static Lesson> {
    all().find(|lesson| lesson.id == id)
}

impl Lesson {
    pub fn next(&self) -> Option<&'static Self> {
        all().skip_while(|lesson| lesson.id != self.id).nth(1)
    }
}
