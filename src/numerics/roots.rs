//! Where a function crosses zero.

/// They leave under 10⁻¹³ of the first interval.
const HALVINGS: usize = 44;
const SCAN_STEPS: usize = 400;

/// The interval, halved so many `times`, in which `is_past` turns from false at `low` to true at `high`.
pub fn narrow(mut low: f64, mut high: f64, times: usize, is_past: impl Fn(f64) -> bool) -> (f64, f64) {
    for _ in 0..times {
        let middle = 0.5 * (low + high);
        *(if is_past(middle) { &mut high } else { &mut low }) = middle;
    }
    (low, high)
}

/// The root of `function` between `low` and `high`, at which it must have opposite signs.
pub fn bisect(low: f64, high: f64, function: &dyn Fn(f64) -> f64) -> f64 {
    let positive_at_low = function(low) > 0.0;
    let (low, high) = narrow(low, high, HALVINGS, |x| (function(x) > 0.0) != positive_at_low);
    0.5 * (low + high)
}

/// The greatest x between `low` and `high` at which `function` falls through zero.
pub fn last_root(low: f64, high: f64, function: &dyn Fn(f64) -> f64) -> Option<f64> {
    let at = |step: usize| low + (high - low) * step as f64 / SCAN_STEPS as f64;
    let step = (0..SCAN_STEPS).rev().find(|step| function(at(*step)) > 0.0 && function(at(step + 1)) <= 0.0)?;
    Some(bisect(at(step), at(step + 1), function))
}
