//! The one reader of tables, and numbers typed with a unit.
//!
//! Conversions are checked against the definitions: 1 ft = 0.3048 m, 1 US gal = 3.785412 L,
//! 1 cv = 0.7355 kW, 1 hp = 0.7457 kW, 1 psi = 6894.757 Pa, 1 mmHg = 133.3224 Pa, 1 mca = 9806.65 Pa.

mod grids;
mod headings;
mod numbers;
mod saved;
mod support;
mod typed;
