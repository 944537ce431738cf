//! Statistics, fits, roots and interpolation, on bare numbers.

mod fit;
mod interpolation;
mod roots;
pub mod stats;

pub use fit::{Polynomial, fit_line};
pub use interpolation::{Interpolation, along, between, blend, interpolate, spaced};
pub use roots::{bisect, last_root, narrow};
