//! `readLog`: what a logger's file holds.

use super::{Error, Warning};
use crate::logs::account::Account;
use crate::logs::{self, Channel, Corrections, DateOrder, Decimal, File, Role};
use crate::text::Moment;
use serde::{Deserialize, Serialize};

/// How many entries of [`LogSummary::dropped`] one file may have.
const MAX_DROPPED: usize = 1000;

/// What a file cannot say of itself.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct LogOptions {
    /// The file's name, for messages. Its kind is told from its bytes.
    pub name: Option<String>,
    /// Where the file cannot tell, the day is read first, with a warning.
    pub date_order: Option<DateOrder>,
    /// For numbers such as `1.037`, where no other number in the file tells.
    pub decimal: Option<Decimal>,
    /// When a log with no dates begins, as `2025-03-14T18:30`.
    pub start: Option<String>,
    /// Added to every time.
    pub shift_min: Option<f64>,
    /// A number that the logger writes in place of a failed reading.
    pub missing: Option<f64>,
}

/// What was read.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LogSummary {
    /// The time of the first reading, on the logger's clock.
    pub first: String,
    /// The time of the last reading, on the logger's clock.
    pub last: String,
    /// In column order.
    pub channels: Vec<LogChannel>,
    /// The first thousand entries for each file. The warnings count them all.
    pub dropped: Vec<LogOmission>,
    /// What was dropped, assumed or mended.
    pub warnings: Vec<Warning>,
}

/// One series of readings, in the file's unit. On and off are 1 and 0.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LogChannel {
    /// Its heading without the unit; unique in the log.
    pub name: String,
    /// Absent where the file gives none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    /// The guess of what it measures.
    pub role: Role,
    /// The number of valid readings.
    pub count: usize,
    /// The least reading.
    pub min: f64,
    /// The greatest reading.
    pub max: f64,
    /// The plain mean, not weighted by time.
    pub mean: f64,
    /// The usual time between readings.
    pub step_s: f64,
    /// Whether it has rows only when something changes.
    pub changes_only: bool,
}

/// A line or a cell that was left out, or several alike on consecutive lines.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LogOmission {
    /// The file's name, with the sheet's.
    pub file: String,
    /// The first line, from 1.
    pub line: u32,
    /// How many lines.
    pub count: u32,
    /// From 1; absent for whole lines.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub column: Option<usize>,
    /// A stable name, such as `bad-time`.
    pub reason: &'static str,
}

/// Reads a logger's file, or a zip of several as one record.
///
/// ```
/// use elevatoria::api::{LogOptions, read_log};
/// let file = "Data;Hora;Bomba 1\n14/05/2024;08:00;LIGADA\n14/05/2024;08:05;DESLIGADA\n";
/// let log = read_log(file.as_bytes(), &LogOptions::default()).unwrap();
/// assert_eq!((log.last.as_str(), log.channels[0].mean), ("2024-05-14T08:05:00", 0.5));
/// ```
pub fn read_log(bytes: &[u8], options: &LogOptions) -> Result<LogSummary, Error> {
    let LogOptions { name, date_order, decimal, start, shift_min, missing } = options.clone();
    let start = start.unwrap_or_default();
    let corrections = Corrections { date_order, decimal, start, shift_min, missing, ..Corrections::default() };
    let log = logs::read(&[File { name: name.as_deref().unwrap_or("log"), bytes }], &corrections, &|_| {})?;
    Ok(LogSummary {
        first: Moment::iso(log.clock.at(log.first_ms)),
        last: Moment::iso(log.clock.at(log.last_ms)),
        channels: log.channels.iter().map(channel).collect(),
        dropped: log.accounts.iter().flat_map(omissions).collect(),
        warnings: log.warnings.into_iter().map(Warning::from).collect(),
    })
}

fn channel(channel: &Channel) -> LogChannel {
    LogChannel {
        name: channel.name.clone(),
        unit: channel.unit.clone(),
        role: channel.role,
        count: channel.count(),
        min: channel.summary.min,
        max: channel.summary.max,
        mean: channel.summary.mean(),
        step_s: channel.step_ms as f64 / 1000.0,
        changes_only: channel.changes_only,
    }
}

fn omissions(account: &Account) -> impl Iterator<Item = LogOmission> {
    account.omissions.listed.iter().take(MAX_DROPPED).map(|omission| LogOmission {
        file: account.title(),
        line: omission.line,
        count: omission.count,
        column: omission.column.map(|column| column + 1),
        reason: omission.reason.names().0,
    })
}
