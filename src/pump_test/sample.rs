//! One column of a setting's timed readings, and its statistics.

use crate::numerics::stats::{self, median, spread, student_t};
use crate::station::pump_test::{Reading, Setting};
use crate::text;
use crate::working::{Known, NumberField, Problem};

/// With fewer readings than this, none can be told from the rest.
const FEWEST_FOR_OUTLIERS: usize = 5;

/// The readings that count, each with its row. There is at least one.
#[derive(Clone, Debug)]
pub struct Sample {
    /// The column's key in a [`Reading`].
    pub key: &'static str,
    pub rows: Vec<(usize, f64)>,
}

impl Sample {
    /// The column `key` of the setting at `path`, which is the point `number`.
    pub fn read(
        (setting, path, number): (&Setting, &str, usize),
        key: &'static str,
        field: &NumberField,
        cell: fn(&Reading) -> Option<f64>,
    ) -> Known<Self> {
        let mut rows = Vec::new();
        for (row, reading) in setting.readings.iter().enumerate().filter(|(_, reading)| !reading.left_out) {
            let Some(value) = cell(reading) else { continue };
            if !field.accepts(value) {
                let message = text!(
                    "Ponto {0}, leitura {1}, {2}: {3}",
                    "Point {0}, reading {1}, {2}: {3}",
                    number,
                    row + 1,
                    field.label,
                    field.fix(Some(value))
                );
                return Err(Problem::invalid(format!("{path}.readings[{row}].{key}"), message));
            }
            rows.push((row, value));
        }
        if rows.is_empty() {
            let message = text!(
                "Ponto {0}, {1}: digite ao menos uma leitura.",
                "Point {0}, {1}: enter at least one reading.",
                number,
                field.label
            );
            return Err(Problem::invalid(format!("{path}.readings[0].{key}"), message));
        }
        Ok(Self { key, rows })
    }

    pub fn map(&self, convert: impl Fn(f64) -> f64) -> Self {
        Self { key: self.key, rows: self.rows.iter().map(|(row, value)| (*row, convert(*value))).collect() }
    }

    pub fn values(&self) -> impl Iterator<Item = f64> + Clone {
        self.rows.iter().map(|(_, value)| *value)
    }

    pub fn mean(&self) -> f64 {
        mean(self.values())
    }

    /// The sample's standard deviation; zero for one reading.
    pub fn deviation(&self) -> f64 {
        let centre = self.mean();
        let squares: f64 = self.values().map(|value| (value - centre).powi(2)).sum();
        (squares / (self.rows.len().max(2) - 1) as f64).sqrt()
    }

    /// Half the width of the 95% interval of the mean.
    pub fn scatter(&self) -> f64 {
        student_t(self.rows.len() - 1) * self.deviation() / (self.rows.len() as f64).sqrt()
    }

    /// The rows more than `limit` robust deviations from the median. `resolution` is the least
    /// deviation assumed, since a steady instrument gives one and the same reading many times.
    pub fn outliers(&self, limit: f64, resolution: f64) -> Vec<usize> {
        let Some(centre) = median(self.values()).filter(|_| self.rows.len() >= FEWEST_FOR_OUTLIERS) else {
            return Vec::new();
        };
        let spread = spread(self.values().map(|value| value - centre)).unwrap_or(0.0);
        let far = |value: f64| (value - centre).abs() > limit * spread.max(resolution);
        self.rows.iter().filter(|(_, value)| far(*value)).map(|(row, _)| *row).collect()
    }
}

/// Not a number for no values.
pub fn mean(values: impl Iterator<Item = f64>) -> f64 {
    stats::mean(values).unwrap_or(f64::NAN)
}
