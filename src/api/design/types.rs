//! The input and the result of [`design`](super::design).

use crate::api::Warning;
use serde::{Deserialize, Serialize};

/// The input of [`design`](super::design).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DesignInput {
    pub demand: DesignDemand,
    /// Of the whole station; the peak flow if absent.
    pub design_flow_l_s: Option<f64>,
    pub well: DesignWell,
    pub outlet_level_m: f64,
    /// From the pump to the outlet.
    pub pipes: Vec<DesignPipe>,
    pub pump: DesignPump,
    pub surge: Option<DesignSurge>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DesignDemand {
    pub population: f64,
    pub per_capita_l_day: f64,
    pub return_coefficient: f64,
    /// Peak day over the mean.
    pub k1: f64,
    /// Peak hour over the mean.
    pub k2: f64,
    /// Least hour over the mean.
    pub k3: f64,
    pub sewer_length_m: f64,
    pub infiltration_l_s_km: f64,
}

/// With either `diameter_m` or `area_m2`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DesignWell {
    pub diameter_m: Option<f64>,
    pub area_m2: Option<f64>,
    /// Between one pump's start and its stop.
    pub useful_height_m: f64,
    pub min_cycle_min: f64,
    pub submergence_m: f64,
    pub floor_clearance_m: f64,
    pub ground_level_m: f64,
    /// Where the first pump starts.
    pub high_level_m: f64,
}

/// With either `hazen_williams_c` or `roughness_mm`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DesignPipe {
    pub length_m: f64,
    pub bore_mm: f64,
    pub hazen_williams_c: Option<f64>,
    pub roughness_mm: Option<f64>,
    /// The sum of its fittings' coefficients; 0 if absent.
    pub local_k: Option<f64>,
    /// Each pump has its own, which carries that pump's share.
    pub per_pump: Option<bool>,
    /// Surge needs it for every pipe that the pumps share.
    pub wave_speed_m_s: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DesignPump {
    /// A fraction.
    pub efficiency: f64,
    /// A fraction.
    pub power_margin: f64,
    /// The pumps that run together, from 1 to 4; 1 if absent.
    pub duty: Option<f64>,
    /// Over the speed of `curve`; 1 if absent.
    pub speed_ratio: Option<f64>,
    /// Of one pump.
    pub curve: Option<Vec<DesignCurvePoint>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DesignCurvePoint {
    pub flow_l_s: f64,
    pub head_m: f64,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DesignSurge {
    /// The design flow falls linearly to zero in this time, while the outlet holds its level.
    pub stop_s: f64,
    /// The pumps' speed falls linearly in place of the flow, from the operating point of all the duty pumps.
    pub of_speed: Option<bool>,
}

/// `flows`, `well`, `pipes`, `head` and `power` are at the design flow.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DesignResult {
    pub flows: DesignFlows,
    pub well: DesignWellResult,
    pub pipes: Vec<DesignPipeResult>,
    pub head: DesignHead,
    pub power: DesignPower,
    /// For 1 to `duty` pumps, at the low level. Empty without a curve, or where the pump cannot lift.
    pub operating_points: Vec<DesignOperatingPoint>,
    pub surge: Option<DesignSurgeResult>,
    /// At the operating points, where there is a curve. Those that the input does not settle are left out.
    pub checks: Vec<DesignCheck>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DesignFlows {
    /// Without infiltration.
    pub mean_l_s: f64,
    /// Without infiltration.
    pub peak_hour_l_s: f64,
    pub infiltration_l_s: f64,
    pub least_l_s: f64,
    pub peak_l_s: f64,
    pub design_l_s: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DesignWellResult {
    /// For one pump's share of the design flow.
    pub min_useful_volume_m3: f64,
    pub min_useful_height_m: f64,
    pub effective_volume_m3: f64,
    pub detention_min: f64,
    pub low_level_m: f64,
    pub floor_level_m: f64,
    pub depth_m: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DesignPipeResult {
    pub velocity_m_s: f64,
    pub friction_loss_m: f64,
    pub local_loss_m: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DesignHead {
    pub static_m: f64,
    pub total_m: f64,
}

/// Of one pump.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DesignPower {
    pub shaft_kw: f64,
    pub with_margin_kw: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DesignOperatingPoint {
    pub pumps: usize,
    /// Of the station.
    pub flow_l_s: f64,
    /// Of one pump.
    pub head_m: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DesignSurgeResult {
    pub joukowsky_m: f64,
    /// A piezometric level at the pump.
    pub max_head_m: f64,
    /// A piezometric level at the pump.
    pub min_head_m: f64,
    /// Anywhere along a pipe that runs straight to the outlet. The two levels do not hold if so.
    pub reaches_vapour: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DesignCheck {
    /// `detention`, `cycle`, `velocity`, `pump-flow`, and others.
    pub id: String,
    /// False where it fails. A limit that is advice only never fails.
    pub ok: bool,
    /// It is outside a limit that is advice only.
    pub caution: bool,
}
