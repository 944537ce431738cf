//! The inflow in dry weather: typical days, and the figures of the catchment. Rates are those of the analysis.

use super::analysis::Hour;
use crate::numerics::stats::{self, quantile};

/// The hours from midnight among which the night flow is sought.
const NIGHT_HOURS: usize = 6;
/// From this many days on, a band leaves out the highest and the lowest tenth.
const TRIMMED_DAYS: usize = 10;

/// One hour of a typical day.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Band {
    pub low: f64,
    pub mean: f64,
    pub high: f64,
}

/// A day whose every hour is dry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Day {
    pub clock_ms: i64,
    pub least: f64,
    pub mean: f64,
    pub peak: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct DryWeather {
    pub hours: usize,
    /// Whether each hour of the day was seen dry at least once. If not, the figures are of part of a day.
    pub round_the_clock: bool,
    pub least: Hour,
    pub peak: Hour,
    /// Each hour of the day counts alike, however many of them events took away.
    pub mean: f64,
    pub night: Option<f64>,
    pub working_day: Vec<Option<Band>>,
    pub weekend: Vec<Option<Band>>,
    pub days: Vec<Day>,
}

impl DryWeather {
    /// `None` without a dry hour.
    pub fn of(hours: &[Hour]) -> Option<Self> {
        let dry = || hours.iter().filter(|hour| hour.dry);
        let by_rate = |a: &&Hour, b: &&Hour| a.rate().unwrap_or(0.0).total_cmp(&b.rate().unwrap_or(0.0));
        let typical = typical_day(hours, &|_| true);
        let means = |bands: &[Option<Band>]| bands.iter().flatten().map(|band| band.mean).collect::<Vec<_>>();
        Some(Self {
            hours: dry().count(),
            round_the_clock: typical.iter().all(Option::is_some),
            least: *dry().min_by(by_rate)?,
            peak: *dry().max_by(by_rate)?,
            mean: stats::mean(means(&typical))?,
            night: stats::least(means(&typical[..NIGHT_HOURS])).filter(|_| typical[2..5].iter().all(Option::is_some)),
            working_day: typical_day(hours, &|hour| !hour.weekend()),
            weekend: typical_day(hours, &Hour::weekend),
            days: hours.chunk_by(|a, b| a.day() == b.day()).filter_map(dry_day).collect(),
        })
    }

    /// The whole dry day with the most of `measure`.
    pub fn day_with_most(&self, measure: fn(&Day) -> f64) -> Option<Day> {
        self.days.iter().copied().max_by(|a, b| measure(a).total_cmp(&measure(b)))
    }

    /// The hour of highest inflow over the mean of its own day.
    pub fn k2(&self) -> Option<f64> {
        self.day_with_most(|day| day.peak).map(|day| day.peak / day.mean)
    }

    /// The hour of lowest inflow over the mean of its own day.
    pub fn k3(&self) -> Option<f64> {
        self.day_with_most(|day| -day.least).map(|day| day.least / day.mean)
    }
}

fn typical_day(hours: &[Hour], wanted: &dyn Fn(&Hour) -> bool) -> Vec<Option<Band>> {
    let mut rates = vec![Vec::new(); 24];
    for hour in hours.iter().filter(|hour| hour.dry && wanted(hour)) {
        rates[hour.of_day()].extend(hour.rate());
    }
    let band = |rates: Vec<f64>| {
        let rates = stats::sorted(rates);
        let tail = if rates.len() < TRIMMED_DAYS { 0.0 } else { 0.1 };
        Some(Band { low: quantile(&rates, tail)?, high: quantile(&rates, 1.0 - tail)?, mean: stats::mean(rates)? })
    };
    rates.into_iter().map(band).collect()
}

fn dry_day(hours: &[Hour]) -> Option<Day> {
    (hours.len() >= 24 && hours.iter().all(|hour| hour.dry)).then_some(())?;
    let rates = || hours.iter().filter_map(Hour::rate);
    let mean = stats::mean(rates()).filter(|mean| *mean > 0.0)?;
    Some(Day { clock_ms: hours[0].clock_ms, least: stats::least(rates())?, mean, peak: stats::greatest(rates())? })
}
