//! A wet well that fills and empties between two levels.

use super::{G, velocity_m_s};

/// The time that the pump rests.
pub fn fill_s(volume_m3: f64, inflow_m3_s: f64) -> f64 {
    volume_m3 / inflow_m3_s
}

/// The time that the pump runs; infinite where it does not exceed the inflow.
pub fn run_s(volume_m3: f64, inflow_m3_s: f64, pump_m3_s: f64) -> f64 {
    volume_m3 / (pump_m3_s - inflow_m3_s).max(0.0)
}

/// From one start to the next: `V/Qa + V/(Qb − Qa)`.
pub fn cycle_s(volume_m3: f64, inflow_m3_s: f64, pump_m3_s: f64) -> f64 {
    fill_s(volume_m3, inflow_m3_s) + run_s(volume_m3, inflow_m3_s, pump_m3_s)
}

/// The cycle at the worst inflow, which is half the pump's flow: `4·V/Qb`.
pub fn shortest_cycle_s(volume_m3: f64, pump_m3_s: f64) -> f64 {
    4.0 * volume_m3 / pump_m3_s
}

/// The useful volume that keeps every cycle at least `cycle_s` long: `T·Qb/4`.
pub fn least_volume_m3(pump_m3_s: f64, cycle_s: f64) -> f64 {
    pump_m3_s * cycle_s / 4.0
}

/// The depth over an inlet bell that keeps air out, after ANSI/HI 9.8: `D·(1 + 2.3·Fr)`.
///
/// ```
/// let depth_m = elevatoria::hydraulics::cycle::submergence_m(0.020, 0.15);
/// assert!((depth_m - 0.472).abs() < 5e-4);
/// ```
pub fn submergence_m(flow_m3_s: f64, bell_m: f64) -> f64 {
    bell_m * (1.0 + 2.3 * velocity_m_s(flow_m3_s, bell_m) / (G * bell_m).sqrt())
}
