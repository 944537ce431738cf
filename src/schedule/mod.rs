//! When to pump into a reservoir: demand, tariff, the plans tried by hand and the cheapest plan.

pub mod calendar;
pub mod day;
pub mod fields;
pub mod obstacle;
pub mod optimiser;
pub mod tariff;
pub mod week;
