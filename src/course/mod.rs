//! The course: lessons, an animated well, exercises and a glossary, as data on the real engine.
//!
//! Nothing here has hydraulics of its own. It makes stations, and shows what the jobs make of them.

pub mod exercise;
pub mod glossary;
mod knob;
pub mod lessons;
pub mod well;

pub use knob::{Knob, Settings};
