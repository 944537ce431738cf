//! Statistics of a sample. Those that may be `None` are so for no values.

/// The normal distribution's two-sided 95% point.
pub const NORMAL_95: f64 = 1.96;

pub fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.into_iter().fold((0.0, 0_u32), |(sum, count), value| (sum + value, count + 1));
    (count > 0).then(|| sum / f64::from(count))
}

pub fn sorted(values: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let mut values: Vec<f64> = values.into_iter().collect();
    sort(&mut values);
    values
}

// Not generic, so that the page holds one copy of the sort.
#[inline(never)]
fn sort(values: &mut [f64]) {
    values.sort_unstable_by(f64::total_cmp);
}

/// The value below which `share` of the ascending `sorted` lie, interpolated.
pub fn quantile(sorted: &[f64], share: f64) -> Option<f64> {
    let position = sorted.len().checked_sub(1)? as f64 * share;
    let (below, above) = (sorted[position.floor() as usize], sorted[position.ceil() as usize]);
    Some(below + (above - below) * position.fract())
}

pub fn median(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    quantile(&sorted(values), 0.5)
}

/// The standard deviation of `errors` about zero, from their median size, so that outliers do not count.
pub fn spread(errors: impl IntoIterator<Item = f64>) -> Option<f64> {
    median(errors.into_iter().map(f64::abs)).map(|size| 1.4826 * size)
}

pub fn least(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    values.into_iter().reduce(f64::min)
}

pub fn greatest(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    values.into_iter().reduce(f64::max)
}

/// The least and the greatest; an empty interval for no values.
pub fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(least, most), value| (least.min(value), most.max(value)))
}

/// Student's two-sided 95% point: tabled for few degrees of freedom, then by Fisher's expansion.
pub fn student_t(freedom: usize) -> f64 {
    const FEW: [f64; 5] = [0.0, 12.706, 4.303, 3.182, 2.776];
    let n = freedom as f64;
    FEW.get(freedom).copied().unwrap_or(NORMAL_95 + 2.372 / n + 2.823 / n.powi(2) + 2.556 / n.powi(3))
}

/// Up to 3% above [`student_t`], from two degrees of freedom on. The diagnosis's uncertainties rest on it,
/// and stored projects must open with the results that they had.
pub fn rough_student_t(freedom: f64) -> f64 {
    NORMAL_95 + 2.4 / freedom + 4.6 / freedom.powi(2)
}
