//! A record as the jobs use it: channels of readings on one steady timeline.

use crate::working::Warning;
use serde::{Deserialize, Serialize};

/// What a channel measures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Role {
    /// A pump's state: the readings are 1 when it runs and 0 when it does not.
    State,
    /// A motor's current.
    Current,
    /// A motor's power.
    Power,
    /// A motor's speed, or its drive's frequency.
    Speed,
    /// A water level.
    Level,
    /// A flow.
    Flow,
    /// A pressure.
    Pressure,
    /// Anything else. No job uses it.
    #[default]
    Other,
}

/// One series of readings.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Channel {
    /// Unique in its log.
    pub name: String,
    pub unit: Option<String>,
    pub role: Role,
    /// The user's limit between a stopped and a running motor, in the channel's unit.
    pub threshold: Option<f64>,
    /// The usual time between readings.
    pub step_ms: i64,
    /// A value holds until the next reading, so a long silence is not a gap.
    pub changes_only: bool,
    readings: Vec<(i64, f64)>,
}

impl Channel {
    /// A channel of `readings` that are in order of time.
    pub fn new(name: &str, unit: Option<&str>, role: Role, readings: Vec<(i64, f64)>) -> Self {
        let mut steps: Vec<_> = readings.windows(2).take(1000).map(|pair| pair[1].0 - pair[0].0).collect();
        steps.sort_unstable();
        let step_ms = steps.get(steps.len() / 2).copied().unwrap_or(0);
        Self { name: name.to_owned(), unit: unit.map(str::to_owned), role, step_ms, readings, ..Self::default() }
    }

    /// Each valid reading, as its time on the log's timeline in milliseconds and its finite value in the
    /// channel's unit. Times never go back; two readings may share one.
    pub fn readings(&self) -> impl DoubleEndedIterator<Item = (i64, f64)> + Clone + '_ {
        self.readings.iter().copied()
    }

    pub fn count(&self) -> usize {
        self.readings.len()
    }

    /// The factor from the channel's unit to that of its role: m, L/s, mca, A or kW. `None` where the
    /// unit is missing or has no such factor (%, mA, Hz).
    pub fn factor(&self) -> Option<f64> {
        self.unit.as_deref().map(|unit| if unit == "m³/h" { 1.0 / 3.6 } else { 1.0 })
    }
}

/// Turns the timeline, on which durations are true, into the logger's clock, which may jump.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Clock {
    /// From each time on, what to add to read the clock.
    jumps: Vec<(i64, i64)>,
}

impl Clock {
    /// The wall clock at `time_ms`, for a [`Moment`](crate::text::Moment). They are equal until the clock is changed.
    pub fn at(&self, time_ms: i64) -> i64 {
        let passed = self.jumps.partition_point(|jump| jump.0 <= time_ms);
        time_ms + self.jumps[..passed].last().map_or(0, |jump| jump.1)
    }
}

/// What was read from one or more files.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Log {
    /// In column order. Each has at least one reading.
    pub channels: Vec<Channel>,
    /// The times of the first and the last reading, on the timeline.
    pub first_ms: i64,
    pub last_ms: i64,
    pub clock: Clock,
    /// What was dropped, assumed or mended. A job shows these with its own.
    pub warnings: Vec<Warning>,
    /// The same for all files with the same columns.
    pub layout: String,
}

impl Log {
    pub fn new(channels: Vec<Channel>) -> Self {
        let first_ms = channels.iter().filter_map(|channel| channel.readings().next()).map(|(time, _)| time).min();
        let last_ms = channels.iter().filter_map(|channel| channel.readings().next_back()).map(|(time, _)| time).max();
        Self { first_ms: first_ms.unwrap_or(0), last_ms: last_ms.unwrap_or(0), channels, ..Self::default() }
    }

    /// The channels that have `role`, in column order.
    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &Channel> {
        self.channels.iter().filter(move |channel| channel.role == role)
    }
}
