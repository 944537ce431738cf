//! The diagnosis, against simulated stations and hand calculations.

mod by_hand;
mod fleet;
mod simulated;
mod station;
mod support;
