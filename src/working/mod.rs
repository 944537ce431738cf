//! The working of a calculation as data: inputs, steps, checks, sources and problems.
//!
//! A task reads each input through its [`NumberField`], which gives a [`Var`]. Steps take vars and
//! are vars themselves. A missing or absurd input travels through them as a [`Problem`], so it
//! blanks only what depends on it.
//!
//! ```
//! use elevatoria::text::{Phrase, units};
//! use elevatoria::working::{NumberField, Step};
//!
//! const BORE: NumberField = NumberField::new(Phrase::new("Diâmetro", "Diameter"), units::METRE, 0.3, 30.0);
//! let area = |diameter_m| {
//!     let d = BORE.read("D", "well.diameter_m", diameter_m);
//!     Step::new("area", Phrase::new("Área", "Area"), "A", units::SQUARE_METRE).eval("π*D^2/4", &[&d])
//! };
//! assert!((area(Some(1.5)).get().unwrap() - 1.767).abs() < 1e-3);
//! assert_eq!(area(Some(-1.5)).get().unwrap_err().field(), Some("well.diameter_m"));
//! ```

mod check;
mod field;
pub mod formula;
mod problem;
mod source;
mod step;

pub use check::{Check, Verdict};
pub use field::NumberField;
pub use problem::{Known, Problem, Progress, Warning};
pub use source::{Source, Standing, sources};
pub use step::{Method, Step, StepBuilder, Var};
