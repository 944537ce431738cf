//! The four jobs as plain functions: all that this crate promises to other programs.
//!
//! Inputs and results are the same as those of the page's `window.elevatoria`, and convert to and
//! from JSON with serde. New keys, warnings and error codes may appear in any release. The wording of
//! messages, and the choice among equally good plans, are not promised.

mod design;
mod diagnosis;
#[doc(hidden)]
pub mod dispatch;
mod error;
mod logs;
mod project;
mod pump_test;
mod schedule;
mod tables;

pub use crate::logs::{DateOrder, Decimal, Role};
pub use design::*;
pub use diagnosis::{
    AnalyseLogOptions, DryWeatherFlows, HourlyFlow, LogAnalysis, LogEvent, LoggedMeter, LoggedPump, LoggedWell,
    analyse_log,
};
pub use error::{Error, Warning};
pub use logs::{LogChannel, LogOmission, LogOptions, LogSummary, read_log};
pub use project::{JobResult, JudgedCheck, Judgement, ProjectResult, StationResult, run_project};
pub use pump_test::*;
pub use schedule::{
    ScheduleDays, ScheduleInput, ScheduleMode, SchedulePeak, ScheduleResult, ScheduleTank, ScheduleTariff, schedule,
};
pub use tables::{TableInput, TableKind, TableResult, TableRow, read_table};
