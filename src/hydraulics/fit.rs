//! Curves through points, and the root of a function.

use serde::{Deserialize, Serialize};

/// The root of `function` between `low` and `high`, at which it must have opposite signs.
pub fn bisect(mut low: f64, mut high: f64, function: &dyn Fn(f64) -> f64) -> f64 {
    let positive_at_low = function(low) > 0.0;
    for _ in 0..44 {
        let middle = 0.5 * (low + high);
        if (function(middle) > 0.0) == positive_at_low {
            low = middle;
        } else {
            high = middle;
        }
    }
    0.5 * (low + high)
}

/// A polynomial: the coefficient of `xⁿ` is at index `n`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Polynomial(pub Vec<f64>);

impl Polynomial {
    /// Least squares over the given powers of x: `[0, 2]` fits `a + c·x²`.
    ///
    /// `None` where the points do not settle the coefficients.
    pub fn fit(points: &[(f64, f64)], powers: &[usize]) -> Option<Self> {
        let scale = points.iter().map(|(x, _)| x.abs()).reduce(f64::max).filter(|scale| *scale > 0.0)?;
        let size = powers.len();
        let mut rows = vec![vec![0.0; size + 1]; size];
        for (x, y) in points {
            let terms: Vec<f64> = powers.iter().map(|power| (x / scale).powi(*power as i32)).chain([*y]).collect();
            for (row, term) in rows.iter_mut().zip(&terms) {
                row.iter_mut().zip(&terms).for_each(|(cell, other)| *cell += term * other);
            }
        }
        // The normal equations are positive definite, so they need no pivoting.
        for at in 0..size {
            let pivot = rows[at].clone();
            if pivot[at] < 1e-11 {
                return None;
            }
            for (index, row) in rows.iter_mut().enumerate() {
                let factor = if index == at { 0.0 } else { row[at] / pivot[at] };
                row.iter_mut().zip(&pivot).for_each(|(cell, other)| *cell -= factor * other);
            }
        }
        let mut coefficients = vec![0.0; powers.iter().max()? + 1];
        for (at, power) in powers.iter().enumerate() {
            coefficients[*power] = rows[at][size] / rows[at][at] / scale.powi(*power as i32);
        }
        coefficients.iter().all(|each| each.is_finite()).then_some(Self(coefficients))
    }

    pub fn at(&self, x: f64) -> f64 {
        self.0.iter().rev().fold(0.0, |sum, coefficient| sum * x + coefficient)
    }
}

/// A smooth curve through points that never overshoots them (Fritsch and Carlson's monotone cubic).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Interpolation {
    points: Vec<(f64, f64)>,
    slopes: Vec<f64>,
}

impl Interpolation {
    /// `None` unless there is a point, and x rises from each to the next.
    pub fn new(points: Vec<(f64, f64)>) -> Option<Self> {
        if points.is_empty() || points.windows(2).any(|pair| pair[1].0 <= pair[0].0) {
            return None;
        }
        let spans: Vec<(f64, f64)> = points
            .windows(2)
            .map(|pair| (pair[1].0 - pair[0].0, (pair[1].1 - pair[0].1) / (pair[1].0 - pair[0].0)))
            .collect();
        let last = spans.len();
        let slope = |at: usize| match (last, at) {
            (0, _) => 0.0,
            (1, _) => spans[0].1,
            (_, 0) => parabola_slope(spans[0], spans[1], true),
            _ if at == last => parabola_slope(spans[last - 1], spans[last - 2], true),
            _ => parabola_slope(spans[at - 1], spans[at], false),
        };
        Some(Self { slopes: (0..=last).map(slope).collect(), points })
    }

    pub fn points(&self) -> &[(f64, f64)] {
        &self.points
    }

    /// The least and greatest x.
    pub fn range(&self) -> (f64, f64) {
        (self.points[0].0, self.points[self.points.len() - 1].0)
    }

    /// The value at `x`, or at the nearer end where `x` is outside the points.
    pub fn at(&self, x: f64) -> f64 {
        let after = self.points.partition_point(|point| point.0 <= x);
        if after == 0 || after == self.points.len() {
            return self.points[after.saturating_sub(1)].1;
        }
        let ((x0, y0), (x1, y1)) = (self.points[after - 1], self.points[after]);
        let t = (x - x0) / (x1 - x0);
        let bend = (1.0 - t) * (self.slopes[after - 1] * (x1 - x0) - (y1 - y0))
            - t * (self.slopes[after] * (x1 - x0) - (y1 - y0));
        y0 + t * (y1 - y0) + t * (1.0 - t) * bend
    }

    /// The value at `x`, if `x` is among the points.
    pub fn within(&self, x: f64) -> Option<f64> {
        let (low, high) = self.range();
        (low * (1.0 - 1e-9)..=high * (1.0 + 1e-9)).contains(&x).then(|| self.at(x))
    }
}

/// The slope of the parabola over two spans (width, secant), at the outer end of `near` or at their
/// joint, limited so that the curve stays monotone.
fn parabola_slope(near: (f64, f64), far: (f64, f64), outer: bool) -> f64 {
    let lean = (far.1 - near.1) * near.0 / (near.0 + far.0);
    let slope = if outer { near.1 - lean } else { near.1 + lean };
    let other = if outer { near.1 } else { far.1 };
    if slope * near.1 <= 0.0 || slope * other <= 0.0 {
        return 0.0;
    }
    slope.abs().min(3.0 * near.1.abs().min(other.abs())).copysign(slope)
}
