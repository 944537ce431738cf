//! The diagnosis of a station from a log: starts and stops, then flows, events and advice.

pub mod analysis;
pub mod record;
pub mod simulate;
pub mod stats;
