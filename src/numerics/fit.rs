//! Least squares.

use super::stats;
use serde::{Deserialize, Serialize};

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

    /// The root of the mean square of its distances from `points`.
    pub fn misfit(&self, points: &[(f64, f64)]) -> f64 {
        stats::mean(points.iter().map(|(x, y)| (self.at(*x) - y).powi(2))).map_or(f64::NAN, f64::sqrt)
    }
}

/// The least-squares line: its value at `origin`, and its slope.
pub fn fit_line(points: &[(f64, f64)], origin: f64) -> Option<(f64, f64)> {
    let x = stats::mean(points.iter().map(|point| point.0 - origin))?;
    let y = stats::mean(points.iter().map(|point| point.1))?;
    let (moment, square) = points.iter().fold((0.0, 0.0), |(moment, square), point| {
        let apart = point.0 - origin - x;
        (moment + apart * (point.1 - y), square + apart * apart)
    });
    (square > 0.0).then(|| (y - moment / square * x, moment / square))
}
