//! The schedule, against exhaustive search, published figures and hand calculation.

mod api;
mod balance;
mod bill;
mod exhaustive;
mod own;
mod page;
mod system;

#[track_caller]
fn assert_near(found: f64, expected: f64, within: f64) {
    assert!((found - expected).abs() <= within, "found {found}, expected {expected} ± {within}");
}
