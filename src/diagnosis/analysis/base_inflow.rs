//! The inflow between the pulses of a station upstream. A pulse can only hasten a fill, so the fills
//! without one lie on a smooth curve below the others.

use super::cycles::{Cycle, timing_s};
use crate::diagnosis::record::{HOUR_S, Record};
use crate::numerics::between;

/// A fill whose rate is this share above the line between its neighbours' took a pulse.
const HASTENED: f64 = 0.1;
/// The day's own shape adds this share for each hour between those neighbours.
const BEND: f64 = 0.04;
/// Each pass takes off the highest of a row of fills with pulses.
const MOST_PASSES: usize = 12;

/// The middle of each fill without a pulse, and the logarithm of its rate.
pub struct BaseInflow(Vec<(f64, f64)>);

impl BaseInflow {
    pub fn of(cycles: &[Cycle], record: &Record) -> Self {
        let mut fills: Vec<(f64, f64)> =
            cycles.iter().filter_map(|cycle| Some((cycle.fill.middle(), cycle.fill_rate()?.ln()))).collect();
        for _ in 0..MOST_PASSES {
            let last = fills.len().saturating_sub(1);
            let is_unpulsed = |at: &usize| {
                // The first and the last have a neighbour on one side only.
                let (before, after) =
                    (fills[at.abs_diff(1).min(last)], fills[last - (last - at).abs_diff(1).min(last)]);
                let (time, rate) = fills[*at];
                let hours = ((time - before.0).abs() + (after.0 - time).abs()) / HOUR_S;
                rate - between(before, after, time)
                    <= (HASTENED + BEND * hours).hypot(3.0 * timing_s(record) * rate.exp())
            };
            let base: Vec<(f64, f64)> = (0..fills.len()).filter(is_unpulsed).map(|at| fills[at]).collect();
            if std::mem::replace(&mut fills, base).len() == fills.len() {
                break;
            }
        }
        Self(fills)
    }

    /// Whether the fill of `cycle` took no pulse.
    pub fn fills(&self, cycle: &Cycle) -> bool {
        self.0.binary_search_by(|fill| fill.0.total_cmp(&cycle.fill.middle())).is_ok()
    }

    /// The rate at `time`, without pulses.
    pub fn rate(&self, time: f64) -> Option<f64> {
        let next = self.0.partition_point(|fill| fill.0 < time);
        let before = *self.0.get(next.saturating_sub(1))?;
        Some(between(before, *self.0.get(next).unwrap_or(&before), time).exp())
    }
}
