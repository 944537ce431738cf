//! Values between points, which are `(x, y)` in order of x.

use serde::{Deserialize, Serialize};

/// The value `share` of the way from `from` to `to`.
pub fn blend(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}

/// The value at `x` of the line through two points; the first one's if they have the same x.
pub fn between((x0, y0): (f64, f64), (x1, y1): (f64, f64), x: f64) -> f64 {
    if x0 == x1 { y0 } else { y0 + (y1 - y0) * (x - x0) / (x1 - x0) }
}

/// The value at `x` on straight lines between `points`; `None` outside them.
pub fn interpolate(points: &[(f64, f64)], x: f64) -> Option<f64> {
    points.windows(2).find(|two| (two[0].0..=two[1].0).contains(&x)).map(|two| between(two[0], two[1], x))
}

/// The value at `x` on straight lines between two or more `points`, the outer lines going on beyond them.
pub fn along(points: &[(f64, f64)], x: f64) -> f64 {
    let after = points.partition_point(|point| point.0 <= x).clamp(1, points.len() - 1);
    between(points[after - 1], points[after], x)
}

/// `from`, `to`, and the values that cut the way between them into equal `steps`.
pub fn spaced(from: f64, to: f64, steps: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=steps).map(move |step| from + (to - from) * step as f64 / steps as f64)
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
