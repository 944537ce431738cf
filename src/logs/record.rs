//! A record as the jobs use it: channels of readings on one steady timeline.

use super::account::Account;
use super::measure;
use super::table::{Summary, Values, step};
use crate::working::Warning;
use serde::{Deserialize, Serialize};
use std::ops::Range;
use std::sync::Arc;

/// Brasília's offset from UTC. It has had no summer time since 2019.
pub const BRASILIA_MIN: i16 = -180;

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

/// What the reader made of a channel, before the user's corrections.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Guess {
    pub role: Role,
    pub unit: Option<String>,
    /// As a state, its lower value is a running pump.
    pub inverted: bool,
    /// The least and the greatest number in the file, before states became 1 and 0. Equal for states in words.
    pub range: (f64, f64),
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
    /// In a log of changes, the stretches between its files that none of them covers, in order. They are gaps.
    pub breaks: Vec<(i64, i64)>,
    pub guess: Guess,
    /// The user has overridden some of the guess.
    pub corrected: bool,
    pub summary: Summary,
    /// Shared with the other columns of its table, so some may have no reading here.
    times: Arc<Vec<i64>>,
    values: Values,
}

impl Channel {
    /// A channel of `readings` that are in order of time.
    pub fn new(name: &str, unit: Option<&str>, role: Role, readings: Vec<(i64, f64)>) -> Self {
        let values = Values::from_fn(readings.len(), &mut |row| readings[row].1);
        let (times, summary) = (Arc::new(readings.iter().map(|reading| reading.0).collect()), values.summary());
        Self::of(name.to_owned(), unit.map(str::to_owned), role, times, values, summary)
    }

    pub(super) fn of(
        name: String,
        unit: Option<String>,
        role: Role,
        times: Arc<Vec<i64>>,
        values: Values,
        summary: Summary,
    ) -> Self {
        let mut channel = Self { name, unit, role, summary, times, values, ..Self::default() };
        let (step_ms, regular) = if summary.count * 10 >= channel.times.len() * 9 {
            step(&channel.times)
        } else {
            step(&channel.readings().map(|reading| reading.0).collect::<Vec<_>>())
        };
        // Runs and rests may be so alike that a log of changes seems to have a step.
        let first: Vec<_> = channel.readings().take(200).map(|reading| reading.1).collect();
        let changes = first.windows(2).filter(|pair| pair[0] != pair[1]).count();
        let alternates = role == Role::State && first.len() > 5 && changes * 10 >= first.len() * 8;
        // A sensor that reports when its value moves, but no sooner than some interval.
        let steps = || channel.times.windows(2).take(1000).map(|pair| pair[1] - pair[0]);
        let (late, on_time) =
            (steps().filter(|&step| step > step_ms * 3).count(), steps().filter(|&step| step == step_ms).count());
        let on_demand = late >= 10 && on_time * 2 < steps().count() && changes * 10 >= first.len() * 9;
        (channel.step_ms, channel.changes_only) = (step_ms, !regular || alternates || on_demand);
        channel
    }

    /// Each valid reading, as its time on the log's timeline in milliseconds and its finite value in the
    /// channel's unit. Times never go back; two readings may share one.
    #[inline]
    pub fn readings(&self) -> impl DoubleEndedIterator<Item = (i64, f64)> + Clone + '_ {
        self.rows(0..self.times.len())
    }

    /// The readings from `from_ms` up to, but not at, `to_ms`.
    pub fn between(&self, from_ms: i64, to_ms: i64) -> impl DoubleEndedIterator<Item = (i64, f64)> + Clone + '_ {
        let row = |limit: i64| self.times.partition_point(|&time| time < limit);
        self.rows(row(from_ms)..row(to_ms))
    }

    #[inline]
    fn rows(&self, rows: Range<usize>) -> impl DoubleEndedIterator<Item = (i64, f64)> + Clone + '_ {
        rows.map(|row| (self.times[row], self.values.get(row))).filter(|reading| !reading.1.is_nan())
    }

    pub fn count(&self) -> usize {
        self.summary.count
    }

    /// The factor from the channel's unit to that of its role: m, L/s, mca, A or kW. `None` where the
    /// unit is missing or has no such factor (%, mA, Hz).
    pub fn factor(&self) -> Option<f64> {
        measure::factor(self.role, self.unit.as_deref()?)
    }

    /// The longest silence between two readings that is not a gap.
    pub fn patience_ms(&self) -> i64 {
        if self.changes_only { i64::MAX } else { self.step_ms * 5 / 2 }
    }

    /// Whether one of the [`breaks`](Self::breaks) lies between these times.
    pub fn breaks_between(&self, from_ms: i64, to_ms: i64) -> bool {
        let next = self.breaks.partition_point(|uncovered| uncovered.0 < from_ms);
        self.breaks.get(next).is_some_and(|uncovered| uncovered.1 <= to_ms)
    }

    /// The start and end of each gap in the rows of its table.
    pub(super) fn gaps(&self) -> impl Iterator<Item = (i64, i64)> {
        let patience_ms = self.patience_ms();
        let silences = self.times.windows(2).filter(move |pair| pair[1] - pair[0] > patience_ms);
        silences.map(|pair| (pair[0], pair[1])).chain(self.breaks.iter().copied())
    }

    pub(super) fn shares_times(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.times, &other.times)
    }
}

/// Turns the timeline, on which durations are true, into the logger's clock, which may jump.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Clock {
    /// From each time on, what to add to read the clock.
    jumps: Vec<(i64, i64)>,
}

impl Clock {
    pub(super) fn new(jumps: Vec<(i64, i64)>) -> Self {
        Self { jumps }
    }

    /// Whether it never jumps.
    pub fn is_steady(&self) -> bool {
        self.jumps.is_empty()
    }

    /// The wall clock at `time_ms`, for a [`Moment`](crate::text::Moment). They are equal until the clock is changed.
    pub fn at(&self, time_ms: i64) -> i64 {
        let passed = self.jumps.partition_point(|jump| jump.0 <= time_ms);
        time_ms + self.jumps[..passed].last().map_or(0, |jump| jump.1)
    }
}

/// What was read from one or more files.
#[derive(Clone, Debug, Default)]
pub struct Log {
    /// In column order. Each has at least one reading.
    pub channels: Vec<Channel>,
    /// The times of the first and the last reading, on the timeline.
    pub first_ms: i64,
    pub last_ms: i64,
    /// The times of the files' first and last lines, which may have no readings.
    pub reach_ms: Option<(i64, i64)>,
    pub clock: Clock,
    /// What was dropped, assumed or mended. A job shows these with its own.
    pub warnings: Vec<Warning>,
    /// The same for all files with the same columns.
    pub layout: String,
    /// The offset from UTC that the files state for the first reading.
    pub offset_min: Option<i16>,
    /// One for each file or sheet that was read.
    pub accounts: Vec<Account>,
    /// The names of all the sheets of its workbooks, read or not.
    pub sheets: Vec<String>,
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
