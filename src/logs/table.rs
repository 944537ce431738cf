//! Rows that share their times, as they are between the scan of a file and its channels.

use super::cell::stamp::{DAY_MS, Date};

/// Stands for no reading among small values.
const ABSENT: u8 = u8::MAX;

/// A column of values, NaN where there is none. While all are small whole numbers, as a pump's
/// states are, each takes one byte.
#[derive(Clone, Debug)]
pub enum Values {
    Small(Vec<u8>),
    Wide(Vec<f64>),
}

impl Default for Values {
    fn default() -> Self {
        Self::Small(Vec::new())
    }
}

impl PartialEq for Values {
    fn eq(&self, other: &Self) -> bool {
        (0..self.len().max(other.len())).all(|row| self.get(row).total_cmp(&other.get(row)).is_eq())
    }
}

impl Values {
    pub fn len(&self) -> usize {
        match self {
            Self::Small(values) => values.len(),
            Self::Wide(values) => values.len(),
        }
    }

    #[inline(always)]
    pub fn get(&self, row: usize) -> f64 {
        match self {
            Self::Small(values) => values.get(row).filter(|&&small| small != ABSENT).map_or(f64::NAN, |&v| v.into()),
            Self::Wide(values) => values.get(row).copied().unwrap_or(f64::NAN),
        }
    }

    #[inline(always)]
    pub fn push(&mut self, value: f64) {
        match self {
            Self::Wide(values) => values.push(value),
            Self::Small(values) if value as u8 != ABSENT && f64::from(value as u8) == value => values.push(value as u8),
            Self::Small(values) if value.is_nan() => values.push(ABSENT),
            Self::Small(_) => self.widen(value),
        }
    }

    #[cold]
    fn widen(&mut self, next: f64) {
        let Self::Small(small) = self else { return };
        let mut wide = Vec::with_capacity(small.capacity());
        wide.extend((0..self.len()).map(|row| self.get(row)).chain([next]));
        *self = Self::Wide(wide);
    }

    pub fn with_capacity(rows: usize) -> Self {
        Self::Small(Vec::with_capacity(rows))
    }

    pub fn shrink(&mut self) {
        match self {
            Self::Small(values) => values.shrink_to_fit(),
            Self::Wide(values) => values.shrink_to_fit(),
        }
    }

    /// The values that `value_at` gives for `rows` rows.
    pub fn from_fn(rows: usize, value_at: &mut dyn FnMut(usize) -> f64) -> Self {
        let mut values = Self::with_capacity(rows);
        (0..rows).for_each(|row| values.push(value_at(row)));
        values
    }

    pub fn summary(&self) -> Summary {
        let mut summary = Summary::default();
        match self {
            Self::Wide(values) => {
                for &value in values {
                    if !value.is_nan() {
                        summary.add(value, 1);
                    }
                }
            }
            Self::Small(values) => {
                let mut counts = [0; 256];
                for &value in values {
                    counts[usize::from(value)] += 1;
                }
                let present = (0..ABSENT).zip(counts).filter(|(_, count)| *count > 0);
                present.for_each(|(value, count)| summary.add(value.into(), count));
            }
        }
        summary
    }
}

/// The count, range and sum of some readings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Summary {
    pub count: usize,
    pub min: f64,
    pub max: f64,
    sum: f64,
}

impl Default for Summary {
    fn default() -> Self {
        Self { count: 0, min: f64::INFINITY, max: f64::NEG_INFINITY, sum: 0.0 }
    }
}

impl Summary {
    #[inline(always)]
    pub fn add(&mut self, value: f64, count: usize) {
        self.min = if value < self.min { value } else { self.min };
        self.max = if value > self.max { value } else { self.max };
        self.sum += value * count as f64;
        self.count += count;
    }

    /// The plain mean, not weighted by time.
    pub fn mean(&self) -> f64 {
        self.sum / self.count as f64
    }
}

/// One column of readings.
#[derive(Clone, Debug, Default)]
pub struct Series {
    pub name: String,
    pub unit: Option<String>,
    pub column: usize,
    /// Some of its readings were words for on and off.
    pub worded: bool,
    pub values: Values,
}

/// How long a table's lines have times but no readings, above its first row and below its last.
#[derive(Debug, Default)]
pub struct Blanks {
    pub above_ms: i64,
    pub below_ms: i64,
    /// The rows above the latest such line, and its clock.
    latest: Option<(usize, i64)>,
}

impl Blanks {
    /// Adds a line that comes after `rows` rows. One alone, such as a dated footer, takes no time.
    pub fn add(&mut self, rows: usize, clock_ms: i64) {
        let before = self.latest.replace((rows, clock_ms)).filter(|latest| latest.0 == rows);
        // The dates are not settled yet, and the lines may run backwards.
        let step_ms = before.map(|(_, before_ms)| (clock_ms - before_ms).rem_euclid(DAY_MS));
        let total_ms = if rows == 0 { &mut self.above_ms } else { &mut self.below_ms };
        *total_ms = step_ms.map_or(0, |step_ms| *total_ms + step_ms.min(DAY_MS - step_ms));
    }

    /// Forgets the latest lines unless they end the table, which has `rows` rows.
    pub fn close(&mut self, rows: usize) {
        if self.latest.is_some_and(|latest| latest.0 < rows) {
            self.below_ms = 0;
        }
    }
}

#[derive(Debug, Default)]
pub struct Table {
    /// Which of the log's accounts tells of it.
    pub account: usize,
    /// Since the row's midnight until the dates are settled, and then since 1970.
    pub times: Vec<i64>,
    pub lines: Vec<u32>,
    /// Each date and each offset from UTC, with the first row to which it applies.
    pub dates: Vec<(usize, Date)>,
    pub offsets: Vec<(usize, i16)>,
    pub series: Vec<Series>,
    pub blanks: Blanks,
}

impl Table {
    /// The times of its first and last lines, with readings or without, once it is in order.
    pub fn reach(&self) -> Option<(i64, i64)> {
        Some((self.times.first()? - self.blanks.above_ms, self.times.last()? + self.blanks.below_ms))
    }

    /// Keeps just `rows`, in that order.
    pub fn select(&mut self, rows: &[u32]) {
        self.times = rows.iter().map(|&row| self.times[row as usize]).collect();
        self.lines = rows.iter().map(|&row| self.lines[row as usize]).collect();
        for series in &mut self.series {
            series.values = Values::from_fn(rows.len(), &mut |at| series.values.get(rows[at] as usize));
        }
    }
}

/// Each entry of `runs` with the rows to which it applies, in a table of `rows` rows.
pub fn spans<T: Copy>(runs: &[(usize, T)], rows: usize) -> impl Iterator<Item = (std::ops::Range<usize>, T)> {
    let ends = runs.iter().skip(1).map(|run| run.0).chain([rows]);
    runs.iter().zip(ends).map(|(&(start, value), end)| (start..end, value))
}

/// The usual time between `times`, and whether most steps are near it. Steps of zero do not count.
pub fn step(times: &[i64]) -> (i64, bool) {
    const LOOKED_AT: usize = 2000;
    // An odd stride meets both halves of an on-off cycle.
    let pairs = times.windows(2).step_by((times.len() / LOOKED_AT) | 1);
    let mut steps: Vec<_> = pairs.map(|pair| (pair[1] - pair[0]).abs()).filter(|&step| step > 0).collect();
    steps.sort_unstable();
    let usual = steps.get(steps.len().saturating_sub(1) / 2).copied().unwrap_or(0);
    let near = steps.iter().filter(|&&step| (step - usual).abs() * 4 <= usual).count();
    (usual, near * 5 >= steps.len() * 3)
}
