//! What the user says about a file, where the reader's guess is wrong or the file cannot tell.

use super::Role;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The order of a date written in figures, where the year does not come first in four digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum DateOrder {
    /// Day, month, year.
    Dmy,
    /// Month, day, year.
    Mdy,
    /// Year, month, day.
    Ymd,
}

/// The mark between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Decimal {
    /// `1.234,5`.
    Comma,
    /// `1,234.5`.
    Point,
}

/// What lies between the cells of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Separator {
    Tab,
    Semicolon,
    Comma,
    Bar,
    Spaces,
}

/// Overrides of the reader's guesses. Whatever is `None` or empty is inferred.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Corrections {
    /// The name of the one sheet to read, in a workbook.
    pub sheet: Option<String>,
    pub separator: Option<Separator>,
    pub decimal: Option<Decimal>,
    /// The line of the first reading, from 1.
    pub first_line: Option<f64>,
    /// The column in which the time begins, from 1.
    pub time_column: Option<f64>,
    pub date_order: Option<DateOrder>,
    /// When a log of elapsed times begins, or the first day of one of clock times alone: `2025-03-14T18:30`.
    pub start: String,
    /// Added to every time.
    pub shift_min: Option<f64>,
    /// Shows a log in UTC, or with offsets, in Brasília time (UTC−3).
    pub brasilia: bool,
    /// A number that the logger writes in place of a failed reading.
    pub missing: Option<f64>,
    /// Whether a value holds until the next row, however late that comes.
    pub changes_only: Option<bool>,
    /// By [`Corrections::key`].
    pub channels: BTreeMap<String, ChannelCorrection>,
}

impl Corrections {
    /// A channel's name without the signs that part a field's path.
    pub fn key(name: &str) -> String {
        name.replace(['.', '[', ']'], "_")
    }
}

/// Overrides for one channel.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ChannelCorrection {
    pub role: Option<Role>,
    pub unit: Option<String>,
    /// The pump runs at the lower of the two values.
    pub inverted: Option<bool>,
    /// The reading above which the pump runs, in the channel's unit.
    pub threshold: Option<f64>,
}
