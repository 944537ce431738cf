//! The limits that a test is held to, and the accuracy of its instruments. Empty means the default.

use serde::{Deserialize, Serialize};

/// An acceptance grade of ISO 9906:2012.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Grade {
    #[serde(rename = "1U")]
    OneU,
    #[serde(rename = "1E")]
    OneE,
    #[serde(rename = "1B")]
    OneB,
    #[default]
    #[serde(rename = "2B")]
    TwoB,
    #[serde(rename = "2U")]
    TwoU,
    #[serde(rename = "3B")]
    ThreeB,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Limits {
    pub points: Option<f64>,
    pub readings: Option<f64>,
    pub interval_s: Option<f64>,
    pub deflection_mm: Option<f64>,
    pub widest_gap: Option<f64>,
    pub pitot_before: Option<f64>,
    pub pitot_after: Option<f64>,
    pub tap_before: Option<f64>,
    pub tap_after: Option<f64>,
    pub reversal: Option<f64>,
    pub unsteadiness: Option<f64>,
    pub outlier: Option<f64>,
    pub set_efficiency: Option<f64>,
    pub least_efficiency: Option<f64>,
    pub least_velocity_factor: Option<f64>,
    pub greatest_velocity_factor: Option<f64>,
    pub asymmetry: Option<f64>,
    pub range_from: Option<f64>,
    pub range_to: Option<f64>,
    pub npsh_margin_m: Option<f64>,
    pub excess_suction_loss_m: Option<f64>,
    pub flow_lost: Option<f64>,
    pub normalised_consumption: Option<f64>,
    pub grade: Grade,
    // In place of the grade's own.
    pub flow_tolerance: Option<f64>,
    pub head_tolerance: Option<f64>,
    pub efficiency_tolerance: Option<f64>,
}

/// Half-widths of 95% intervals. Those without a unit are fractions of the value.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Accuracy {
    pub tip: Option<f64>,
    pub velocity_factor: Option<f64>,
    pub siting: Option<f64>,
    pub bore: Option<f64>,
    pub deflection_mm: Option<f64>,
    /// In relative density.
    pub density: Option<f64>,
    pub meter: Option<f64>,
    pub well_area: Option<f64>,
    pub timing_s: Option<f64>,
    /// Of the full scale.
    pub gauge: Option<f64>,
    pub height_m: Option<f64>,
    pub wattmeter: Option<f64>,
    pub clamp: Option<f64>,
    pub motor: Option<f64>,
    pub speed: Option<f64>,
}
