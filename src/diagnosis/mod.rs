//! The diagnosis of a station from a log: starts and stops, then flows, events and advice.

pub mod analysis;
pub mod candidates;
pub mod dry;
pub mod fields;
pub mod figures;
pub mod fleet;
pub mod floats;
pub mod plausible;
pub mod record;
pub mod simulate;
pub mod study;
pub mod well;
