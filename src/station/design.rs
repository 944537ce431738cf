//! What the design stores beyond the plant.

use serde::{Deserialize, Serialize};

/// Inflows handed over by the diagnosis. Once they are there, they are the start of the plan.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct MeasuredFlows {
    /// The least hourly inflow.
    pub least_l_s: Option<f64>,
    pub mean_l_s: Option<f64>,
    /// The greatest hourly inflow.
    pub peak_l_s: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Design {
    pub measured: MeasuredFlows,
}
