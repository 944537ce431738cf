//! A Pitot station (estação pitométrica) and its traverse.

use serde::{Deserialize, Serialize};

/// The liquid in the U-tube.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Liquid {
    LightMix,
    HeavyMix,
    #[default]
    CarbonTetrachloride,
    Tetrabromoethane,
    Mercury,
    /// Known only by the density measured on site.
    Other,
}

/// Where along the diameter the traverse is read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Layout {
    #[default]
    Rings,
    Tenths,
    LogLinear,
    /// Each row gives its own position.
    Free,
}

/// Each sheet keeps its own copy, so that a later test never alters an earlier one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Pitot {
    pub name: String,
    pub nominal_mm: Option<f64>,
    pub bore_mm: Option<f64>,
    pub tap_projection_mm: Option<f64>,
    pub tip_coefficient: Option<f64>,
    pub liquid: Liquid,
    /// As measured on site.
    pub liquid_density: Option<f64>,
    /// Straight pipe upstream and downstream of the tap.
    pub straight_before_m: Option<f64>,
    pub straight_after_m: Option<f64>,
    pub layout: Layout,
    pub traverse: Vec<TraverseRow>,
    /// Readings at positions that `layout` does not have. They are kept, and not used.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub set_aside: Vec<TraverseRow>,
    /// The centre read again when the traverse is over.
    pub centre_after_mm: Option<f64>,
    // The terms of the flow that the user sets in place of the computed ones.
    pub area_m2: Option<f64>,
    pub diameter_correction: Option<f64>,
    pub projection_correction: Option<f64>,
    pub density_correction: Option<f64>,
    pub velocity_factor: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct TraverseRow {
    /// The share of the bore from the wall. Only [`Layout::Free`] reads it.
    pub position: Option<f64>,
    pub deflection_mm: Option<f64>,
    /// With the rod turned through 180°.
    pub reversed_mm: Option<f64>,
}
