//! When to pump into a reservoir: demand, tariff, the plans tried by hand and the cheapest plan.
//!
//! [`study::ScheduleStudy`] reads a station. The scripting API builds a [`week::Week`] of its own, and both
//! reach the same [`optimiser`].

pub mod advice;
pub mod balance;
pub mod calendar;
pub mod combinations;
pub mod day;
pub mod demand;
pub mod fields;
pub mod no_plan;
pub mod operation;
pub mod optimiser;
pub mod own;
pub mod replay;
pub mod reservoir;
pub mod scenarios;
pub mod slips;
pub mod study;
pub mod tariff;
pub mod week;
