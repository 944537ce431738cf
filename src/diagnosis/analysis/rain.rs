//! Rain: inflow well above that of the same hour on the other days.

use super::Hour;
use super::event::{Event, Evidence};
use crate::diagnosis::record::{HOUR_S, Span};
use crate::numerics::stats;

/// The fewest days that tell what is usual for an hour.
const LEAST_DAYS: usize = 3;
/// The usual inflow is taken from this many days on each side, so that a season is not rain.
const REACH_DAYS: usize = 10;
/// An hour of rain exceeds the usual by this share of the usual or of the mean, whichever is more.
const CLEAR: f64 = 0.33;
/// The hours next to it belong to the rain while they exceed it by this share.
const TRACE: f64 = 0.13;
/// The least extra volume of a rain, in hours of mean inflow.
const LEAST_EXTRA_H: f64 = 0.9;
/// The least noise under pulses, as a share of the usual.
const PULSED_NOISE: f64 = 0.11;
/// In a noisy record, a trace, a clear hour and a whole rain must also exceed these multiples of the noise.
const TRACE_NOISES: f64 = 1.5;
const CLEAR_NOISES: f64 = 5.0;
const RAIN_NOISES: f64 = 9.0;

/// `clear` is false for an hour that other events disturb.
pub fn find(hours: &[Hour], pulsed: bool, clear: &dyn Fn(&Hour) -> bool) -> Vec<Event> {
    let rates: Vec<Option<f64>> = hours.iter().map(|hour| hour.rate().filter(|_| clear(hour))).collect();
    let usual: Vec<Option<f64>> = (0..hours.len()).map(|at| usual(hours, &rates, at)).collect();
    let Some(mean) = stats::mean(usual.iter().flatten().copied()).filter(|mean| *mean > 0.0) else { return Vec::new() };
    // People rise later at the weekend, so its band takes in the working day's two hours before.
    let excess = |at: usize| {
        let earlier = if hours[at].weekend() { at.saturating_sub(2) } else { at };
        let top = stats::greatest(usual[earlier..at].iter().flatten().copied().chain([usual[at]?]))?;
        Some((rates[at]? - top) / top.max(mean))
    };
    let departures = (0..hours.len()).filter_map(|at| Some((rates[at]? - usual[at]?) / usual[at]?.max(mean)));
    let sizes = stats::sorted(departures.map(f64::abs));
    // An hour holds a whole number of pulses, so it strays far more often than its usual departure suggests.
    let strays = PULSED_NOISE.max(stats::quantile(&sizes, 0.85).unwrap_or(0.0) / 1.44);
    let noise = stats::spread(sizes).unwrap_or(0.0).max(if pulsed { strays } else { 0.0 });
    let above = |at: &usize| {
        rates[*at]
            .zip(usual[*at])
            .is_some_and(|(rate, usual)| rate - usual > TRACE.max(TRACE_NOISES * noise) * usual.max(mean))
    };

    let wet: Vec<usize> = (0..hours.len()).filter(above).collect();
    let event = |spell: &[usize]| {
        let strong = |at: &usize| excess(*at).is_some_and(|excess| excess > CLEAR.max(CLEAR_NOISES * noise));
        // A rain sets in fast: of the hours before the first clear one, at most one is its own.
        let spell = &spell[spell.iter().position(strong)?.saturating_sub(1)..];
        let extra_h: f64 = spell.iter().filter_map(|at| Some(rates[*at]? - usual[*at]?)).sum();
        let beyond_band: f64 = spell.iter().filter_map(|at| excess(*at)).filter(|excess| *excess > 0.0).sum();
        let (peak, usual) =
            spell.iter().filter_map(|at| rates[*at].zip(usual[*at])).max_by(|a, b| a.0.total_cmp(&b.0))?;
        let span = Span::new(hours[spell[0]].span.from, hours[spell[spell.len() - 1]].span.to);
        (extra_h > LEAST_EXTRA_H * mean && beyond_band > (2.0 * CLEAR).max(RAIN_NOISES * noise))
            .then(|| Event::new(span, None, Evidence::Rain { extra: extra_h * HOUR_S, peak, usual }))
    };
    wet.chunk_by(|a, b| b - a <= 2).filter_map(event).collect()
}

/// The median of that hour on the days around: on those of its own kind, where there are enough.
fn usual(hours: &[Hour], rates: &[Option<f64>], at: usize) -> Option<f64> {
    let first = at - 24 * (at / 24).min(REACH_DAYS);
    let days = || (first..hours.len().min(at + 24 * REACH_DAYS + 1)).step_by(24);
    let alike = days().filter(|day| hours[*day].weekend() == hours[at].weekend()).filter_map(|day| rates[day]);
    let mut values = stats::sorted(alike);
    if values.len() < 6 {
        values = stats::sorted(days().filter_map(|day| rates[day]));
    }
    stats::quantile(&values, 0.5).filter(|_| values.len() >= LEAST_DAYS)
}
