//! Water, pipes, pumps and the wet well: the formulas that more than one job needs.
//!
//! Everything here is a pure function of SI numbers (m, m³/s, s) unless a name says otherwise.
//! Inputs are taken to be in range: callers read them through a `NumberField` first.

pub mod catalogue;
pub mod cycle;
pub mod fittings;
pub mod friction;
pub mod pump;
mod system;
pub mod water;

pub use friction::{Friction, Pipe};
pub use pump::{CurveFault, CurvePoint, PumpCurve};
pub use system::{Crest, OperatingPoint, System};
pub use water::Water;

/// The acceleration of gravity, in m/s².
pub const G: f64 = 9.81;

pub fn circle_area_m2(diameter_m: f64) -> f64 {
    std::f64::consts::FRAC_PI_4 * diameter_m * diameter_m
}

/// The mean velocity in a full pipe.
pub fn velocity_m_s(flow_m3_s: f64, bore_m: f64) -> f64 {
    flow_m3_s / circle_area_m2(bore_m)
}

/// `v²/2g`.
pub fn velocity_head_m(velocity_m_s: f64) -> f64 {
    velocity_m_s * velocity_m_s / (2.0 * G)
}

/// The power given to the water: `ρ·g·Q·H`.
pub fn hydraulic_power_kw(density_kg_m3: f64, flow_m3_s: f64, head_m: f64) -> f64 {
    density_kg_m3 * G * flow_m3_s * head_m / 1000.0
}
