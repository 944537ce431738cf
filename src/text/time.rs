//! Dates and times of day, as each language writes them.

use super::{Lang, number::DASH};
use jiff::{Timestamp, tz::Offset};
use serde::{Deserialize, Serialize};

/// A reading of a wall clock, in milliseconds since 1970-01-01T00:00 on that clock, and how much of
/// it to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Moment {
    /// `14/03/2025` or `2025-03-14`.
    Date(i64),
    /// `14/03` or `14 Mar`.
    DayAndMonth(i64),
    /// The date with hours and minutes.
    Minute(i64),
    /// The date with hours, minutes and seconds.
    Second(i64),
    /// `06:30`.
    Clock(i64),
    /// `06:30:05`.
    ClockSecond(i64),
}

impl Moment {
    pub fn clock_ms(self) -> i64 {
        let (Self::Date(ms)
        | Self::DayAndMonth(ms)
        | Self::Minute(ms)
        | Self::Second(ms)
        | Self::Clock(ms)
        | Self::ClockSecond(ms)) = self;
        ms
    }

    pub fn show(self, lang: Lang) -> String {
        let (clock_ms, pattern) = match self {
            Self::Date(ms) => (ms, lang.pick("%d/%m/%Y", "%Y-%m-%d")),
            Self::DayAndMonth(ms) => (ms, lang.pick("%d/%m", "%-d %b")),
            Self::Minute(ms) => (ms, lang.pick("%d/%m/%Y %H:%M", "%Y-%m-%d %H:%M")),
            Self::Second(ms) => (ms, lang.pick("%d/%m/%Y %H:%M:%S", "%Y-%m-%d %H:%M:%S")),
            Self::Clock(ms) => (ms, "%H:%M"),
            Self::ClockSecond(ms) => (ms, "%H:%M:%S"),
        };
        write(clock_ms, pattern)
    }

    /// `2025-03-14T06:00:00`, to the whole second below, as the scripting API gives times.
    pub fn iso(clock_ms: i64) -> String {
        write(clock_ms, "%Y-%m-%dT%H:%M:%S")
    }
}

fn write(clock_ms: i64, pattern: &str) -> String {
    Timestamp::from_millisecond(clock_ms)
        .map_or_else(|_| DASH.to_owned(), |instant| Offset::UTC.to_datetime(instant).strftime(pattern).to_string())
}
