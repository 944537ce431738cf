//! The inputs and results of the pump test's functions. Keys carry their unit, and efficiencies are fractions.

use crate::api::Warning;
use serde::{Deserialize, Serialize};

/// A field sheet.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PumpTestInput {
    /// At the pressure taps. Without both bores the head lacks its velocity terms, with a warning.
    pub suction_bore_mm: Option<f64>,
    pub discharge_bore_mm: Option<f64>,
    /// The discharge tap above the suction axis; 0 if absent.
    pub tap_height_m: Option<f64>,
    /// 0 if absent.
    pub altitude_m: Option<f64>,
    /// 20 if absent.
    pub water_temperature_c: Option<f64>,
    pub motor_efficiency: Option<f64>,
    pub rated_speed_rpm: Option<f64>,
    pub pitot: Option<PitotInput>,
    pub points: Vec<PointInput>,
}

/// A Pitot station. It takes either `velocity_factor` or `traverse`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PitotInput {
    pub nominal_mm: f64,
    pub bore_mm: f64,
    pub tap_projection_mm: f64,
    pub tip_coefficient: f64,
    /// Relative to water, as measured on site.
    pub liquid_density: f64,
    pub velocity_factor: Option<f64>,
    pub traverse: Option<Vec<TraverseInput>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TraverseInput {
    /// The share of the bore from the wall.
    pub position: f64,
    pub deflection_mm: f64,
}

/// One setting of the valve: `flow_l_s` or `deflections_mm`, and `head_m` or both `suction` and `discharge`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PointInput {
    pub flow_l_s: Option<f64>,
    /// In order, with the rod reversed halfway.
    pub deflections_mm: Option<Vec<f64>>,
    pub head_m: Option<f64>,
    pub suction: Option<SuctionInput>,
    pub discharge: Option<DischargeInput>,
    pub electric_kw: Option<f64>,
    pub speed_rpm: Option<f64>,
}

/// One of `gauge_m` or `mercury_mm`, with `height_m`; or `vacuum_mercury_mm`; or `well_level_m`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SuctionInput {
    pub gauge_m: Option<f64>,
    pub mercury_mm: Option<f64>,
    pub vacuum_mercury_mm: Option<f64>,
    /// Above the inlet of a pump that has no suction tap.
    pub well_level_m: Option<f64>,
    /// Of the dial, or of the mercury at rest, above the suction axis.
    pub height_m: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DischargeInput {
    pub gauge_m: f64,
    /// Added to the reading.
    pub correction_m: Option<f64>,
    /// Of the dial, above the discharge axis.
    pub height_m: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PumpTestResult {
    pub pitot: Option<TestedPitot>,
    pub points: Vec<TestedPoint>,
    /// At the rated speed. It needs three different flows.
    pub curve: Option<TestedCurve>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TestedPitot {
    pub velocity_factor: f64,
    /// `Ac·C·Cp·Fv`.
    pub station_constant_m2: f64,
}

/// A point, as far as its readings go.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TestedPoint {
    pub flow_l_s: f64,
    pub head_m: Option<f64>,
    pub hydraulic_kw: Option<f64>,
    pub shaft_kw: Option<f64>,
    pub set_efficiency: Option<f64>,
    pub pump_efficiency: Option<f64>,
    pub npsh_available_m: Option<f64>,
    /// `n·√Q/H^¾` in rpm, m³/s and m.
    pub specific_speed: Option<f64>,
    pub kwh_m3: Option<f64>,
    pub kwh_m3_100m: Option<f64>,
    pub at_rated: Option<FlowAndHead>,
    pub uncertainty: TestedUncertainty,
}

/// Half-widths of 95% intervals, for instruments of the default accuracy.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TestedUncertainty {
    pub flow_l_s: Option<f64>,
    pub head_m: Option<f64>,
    pub set_efficiency: Option<f64>,
    pub pump_efficiency: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TestedCurve {
    pub shutoff_head_m: f64,
    /// Of `Q⁰`, `Q¹`, … with `Q` in L/s.
    pub head_coefficients: Vec<f64>,
    /// Absent unless the efficiency peaks among the flows measured.
    pub best: Option<TestedBest>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TestedBest {
    pub flow_l_s: f64,
    pub head_m: f64,
    pub pump_efficiency: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FlowAndHead {
    pub flow_l_s: f64,
    pub head_m: f64,
}

impl FlowAndHead {
    pub fn new(flow_l_s: f64, head_m: f64) -> Self {
        Self { flow_l_s, head_m }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SystemCurveInput {
    pub points: Vec<FlowAndHead>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct SystemCurveResult {
    pub static_m: f64,
    /// For a flow in m³/s.
    pub k_s2_m5: f64,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MainRoughnessInput {
    pub flow_l_s: f64,
    /// The pump's total head.
    pub head_m: f64,
    pub static_m: f64,
    pub length_m: f64,
    pub bore_mm: f64,
    /// The part of the whole loss that is local.
    pub local_share: f64,
    /// 20 if absent.
    pub water_temperature_c: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MainRoughnessResult {
    pub friction_loss_m: f64,
    pub roughness_mm: f64,
    pub friction_factor: f64,
    pub hazen_williams_c: f64,
    pub warnings: Vec<Warning>,
}
