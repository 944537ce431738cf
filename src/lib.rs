//! The engine of Elevatória: design, diagnosis, pump tests and scheduling of a pumping station.
//!
//! [`api`] is all that is promised to other programs. The other modules serve the page, and may
//! change in any release.

pub mod api;
#[doc(hidden)]
pub mod course;
#[doc(hidden)]
pub mod design;
#[doc(hidden)]
pub mod diagnosis;
#[doc(hidden)]
pub mod examples;
#[doc(hidden)]
pub mod export;
#[doc(hidden)]
pub mod form;
#[doc(hidden)]
pub mod hydraulics;
#[doc(hidden)]
pub mod logs;
#[doc(hidden)]
pub mod numerics;
#[doc(hidden)]
pub mod project;
#[doc(hidden)]
pub mod pump_test;
#[doc(hidden)]
pub mod render;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod schedule;
#[doc(hidden)]
pub mod station;
#[doc(hidden)]
pub mod tables;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod working;
