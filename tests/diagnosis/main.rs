//! The diagnosis, against simulated stations and hand calculations.

mod by_hand;
mod fleet;
mod past;
mod pulses;
mod simulated;
mod station;
mod stoppages;
mod support;
