//! An axis worked out: a finite range, round ticks and their words.

use crate::render::lettering;
use crate::report::{Axis, Scale};
use crate::text::{Locale, Moment, format_decimal};
use jiff::{Timestamp, civil::Date, tz::Offset};

const HOUR_MS: f64 = 3_600_000.0;
const DAY_MS: f64 = 24.0 * HOUR_MS;

/// Values beyond this are not drawn, so that no difference of two overflows.
const LARGEST: f64 = 1e18;

pub(super) fn drawable(value: f64) -> bool {
    value.abs() < LARGEST
}

#[derive(Clone, Debug, PartialEq)]
pub struct Ruler {
    /// The range, in stored units. `min < max`.
    pub min: f64,
    pub max: f64,
    pub ticks: Vec<(f64, String)>,
    /// The axis's label with its unit.
    pub title: String,
    /// The pixels of `min` and `max`.
    pub(super) ends: (f64, f64),
}

impl Ruler {
    /// A ruler that holds `values`, with about `count` ticks.
    pub(super) fn new(axis: &Axis, values: &[f64], count: f64, locale: Locale) -> Self {
        let (min, max) = range(axis, values);
        let mut ruler = Self { min, max, ticks: Vec::new(), title: axis.label.show(locale), ends: (0.0, 1.0) };
        let count = count.max(2.0);
        let unit = match &axis.scale {
            Scale::Number(unit) => {
                ruler.tick_numbers(axis, unit.factor(locale), unit.places() == 0, count, locale);
                unit.symbol(locale).to_owned()
            }
            Scale::Time => ruler.tick_times(count, locale),
            Scale::Clock => {
                let steps = [1.0 / 60.0, 1.0 / 12.0, 0.25, 0.5, 1.0, 2.0, 3.0, 4.0, 6.0, 12.0];
                let least = (max - min) / count;
                let step = steps.into_iter().find(|step| *step >= least).unwrap_or(24.0 * (least / 24.0).ceil());
                ruler.tick(step, 0.0, &clock);
                String::new()
            }
            Scale::Names(names) => {
                let ticks = names.iter().enumerate().map(|(index, name)| (index as f64, name.show(locale)));
                ruler.ticks = ticks.filter(|tick| (min..=max).contains(&tick.0)).collect();
                String::new()
            }
        };
        if !unit.is_empty() {
            ruler.title = if ruler.title.is_empty() { unit } else { format!("{} ({unit})", ruler.title) };
        }
        ruler
    }

    pub fn pixel(&self, value: f64) -> f64 {
        self.ends.0 + (value - self.min) / (self.max - self.min) * (self.ends.1 - self.ends.0)
    }

    pub fn value(&self, pixel: f64) -> f64 {
        self.min + (pixel - self.ends.0) / (self.ends.1 - self.ends.0) * (self.max - self.min)
    }

    pub(super) fn widest_tick(&self, size: f64) -> f64 {
        self.ticks.iter().map(|tick| lettering::width(&tick.1, size)).fold(0.0, f64::max)
    }

    /// Puts a tick at `origin` plus each multiple of `step`.
    fn tick(&mut self, step: f64, origin: f64, words: &dyn Fn(f64) -> String) {
        let first = ((self.min - origin) / step - 1e-6).ceil();
        let values = (0..60).map(|index| origin + (first + f64::from(index)) * step);
        self.ticks = values.take_while(|value| *value <= self.max + step * 1e-6).map(|at| (at, words(at))).collect();
    }

    fn tick_numbers(&mut self, axis: &Axis, factor: f64, whole: bool, count: f64, locale: Locale) {
        let least = (self.max - self.min) * factor / count;
        let least = if whole && least * count >= 1.0 { least.max(1.0) } else { least };
        let power = 10_f64.powf(least.log10().floor());
        let shown = [1.0, 2.0, 5.0].into_iter().find(|digit| digit * power >= least * 0.8).unwrap_or(10.0) * power;
        let step = shown / factor;
        if axis.min != Some(self.min) {
            self.min = (self.min / step + 1e-9).floor() * step;
        }
        if axis.max != Some(self.max) {
            self.max = (self.max / step - 1e-9).ceil() * step;
        }
        let decimals = (-shown.log10() - 1e-9).ceil().clamp(0.0, 12.0) as u8;
        self.tick(step, 0.0, &|value| format_decimal(value * factor, decimals, locale.lang));
    }

    /// Returns the dates that the ticks leave unsaid.
    fn tick_times(&mut self, count: f64, locale: Locale) -> String {
        const SECONDS: [f64; 16] =
            [1., 5., 15., 30., 60., 120., 300., 600., 900., 1800., 3600., 7200., 10800., 21600., 43200., 86400.];
        const A_MONDAY_MS: f64 = 4.0 * DAY_MS;
        let least = (self.max - self.min) / count;
        let steps = SECONDS.into_iter().map(|seconds| seconds * 1000.0).chain([2.0, 7.0, 14.0].map(|n| n * DAY_MS));
        match steps.into_iter().find(|step| *step >= least) {
            Some(step) => self.tick(step, A_MONDAY_MS, &|at| {
                let moment = match at as i64 {
                    ms if at % DAY_MS == 0.0 => Moment::DayAndMonth(ms),
                    ms if step < 60_000.0 => Moment::ClockSecond(ms),
                    ms => Moment::Clock(ms),
                };
                moment.show(locale.lang)
            }),
            None => self.ticks = month_ticks(self.min, self.max, least / (30.0 * DAY_MS)).unwrap_or_default(),
        }
        let [first, last] = [self.min, self.max - 1.0].map(|at| Moment::Date(at as i64).show(locale.lang));
        if first == last { first } else { format!("{first} {} {last}", locale.lang.pick("a", "to")) }
    }
}

fn month_ticks(min_ms: f64, max_ms: f64, least_months: f64) -> Option<Vec<(f64, String)>> {
    let step = [1.0, 2.0, 3.0, 6.0].into_iter().find(|step| *step >= least_months);
    let step = step.unwrap_or(12.0 * (least_months / 12.0).ceil()) as usize;
    let year = Offset::UTC.to_datetime(Timestamp::from_millisecond(min_ms as i64).ok()?).year();
    let ticks = (0..600).step_by(step).map_while(|months: i16| {
        let date = Date::new(year + months / 12, (months % 12 + 1) as i8, 1).ok()?;
        let at = Offset::UTC.to_timestamp(date.into()).ok()?.as_millisecond() as f64;
        (at <= max_ms).then(|| (at, format!("{:02}/{}", date.month(), date.year())))
    });
    Some(ticks.filter(|tick| tick.0 >= min_ms).collect())
}

/// Hours since midnight as `06:30`. The end of the day is `24:00`.
pub(super) fn clock(hours: f64) -> String {
    let minutes = (hours * 60.0).round() as i64;
    let minutes = if minutes == 1440 { minutes } else { minutes.rem_euclid(1440) };
    format!("{:02}:{:02}", minutes / 60, minutes % 60)
}

/// The axis's own limits, or else those of `values`; never empty, reversed or infinite.
fn range(axis: &Axis, values: &[f64]) -> (f64, f64) {
    let values = || values.iter().copied().filter(|value| drawable(*value));
    let (low, high) = match &axis.scale {
        Scale::Names(names) => (Some(-0.5), Some(names.len() as f64 - 0.5)),
        _ => (values().reduce(f64::min), values().reduce(f64::max)),
    };
    let (fixed_min, fixed_max) = (axis.min.filter(|min| drawable(*min)), axis.max.filter(|max| drawable(*max)));
    let min = fixed_min.or(low).unwrap_or(0.0);
    let max = fixed_max.or(high).unwrap_or(min + 1.0);
    if max - min > 1e-12 * min.abs().max(1.0) {
        return (min, max);
    }
    let pad = |at: f64| match axis.scale {
        Scale::Time => HOUR_MS.max(at.abs() * 1e-9),
        _ if at.abs() < 1e-9 => 1.0,
        _ => at.abs() * 0.1,
    };
    match (fixed_min, fixed_max) {
        (None, Some(_)) => (max - pad(max), max),
        (None, None) if min != 0.0 => (min - pad(min), min + pad(min)),
        _ => (min, min + pad(min)),
    }
}
