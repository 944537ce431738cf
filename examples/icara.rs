//! Designs the Içara lift station with the engine alone: `cargo run --example icara`.
//!
//! Another program needs `elevatoria` and `serde_json` as dependencies. Natively, Leptos is never built.

use elevatoria::api::{DesignInput, design};
use serde_json::json;

#[expect(clippy::approx_constant, reason = "the riser is 3.14 m long")]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let input: DesignInput = serde_json::from_value(json!({
        "demand": {
            "population": 1230, "per_capita_l_day": 200, "return_coefficient": 0.8, "k1": 1.2, "k2": 1.5, "k3": 0.5,
            "sewer_length_m": 2932, "infiltration_l_s_km": 0.5
        },
        "design_flow_l_s": 6,
        "well": {
            "diameter_m": 1.5, "useful_height_m": 0.8, "min_cycle_min": 15, "submergence_m": 0.5,
            "floor_clearance_m": 0.2, "ground_level_m": 20, "high_level_m": 18.36
        },
        "outlet_level_m": 31,
        "pipes": [
            { "length_m": 3.14, "bore_mm": 106, "hazen_williams_c": 120, "local_k": 0.8 },
            { "length_m": 1122.65, "bore_mm": 96.8, "hazen_williams_c": 130, "local_k": 4.4 }
        ],
        "pump": { "efficiency": 0.4, "power_margin": 0.2 }
    }))?;
    let result = design(&input)?;
    println!("peak inflow {:.2} L/s", result.flows.peak_l_s);
    println!("total head {:.1} m", result.head.total_m);
    println!("shaft power {:.2} kW", result.power.shaft_kw);
    Ok(())
}
