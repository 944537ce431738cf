//! What is stored of a station's pump tests: field sheets, and the studies made from working points.

mod criteria;
mod pitot;
mod sheet;

pub use criteria::{Accuracy, Grade, Limits};
pub use pitot::{Layout, Liquid, Pitot, TraverseRow};
pub use sheet::*;

use super::log::LogRef;
use super::plant::PumpModel;
use crate::hydraulics::catalogue::Material;
use serde::{Deserialize, Serialize};

/// The part of the job that is on screen, and in the report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum TestPart {
    #[default]
    Sheet,
    Sets,
    System,
    Main,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PumpTest {
    pub study: TestPart,
    pub sheets: Vec<Sheet>,
    /// The index of the sheet on screen.
    pub open: usize,
    /// The head at which tests of one pump are compared.
    pub comparison_head_m: Option<f64>,
    pub spots: Vec<Spot>,
    pub working_points: Vec<WorkingPoint>,
    pub change: Change,
    pub main: Main,
    pub economy: Economy,
    pub limits: Limits,
    pub logger: Logger,
    /// On the studies. Each sheet has its own.
    pub notes: String,
}

impl Default for PumpTest {
    fn default() -> Self {
        Self {
            study: TestPart::default(),
            sheets: vec![Sheet::default()],
            open: 0,
            comparison_head_m: None,
            spots: Vec::new(),
            working_points: Vec::new(),
            change: Change::default(),
            main: Main::default(),
            economy: Economy::default(),
            limits: Limits::default(),
            logger: Logger::default(),
            notes: String::new(),
        }
    }
}

impl PumpTest {
    /// The sheet on screen, with its index.
    pub fn open_sheet(&self) -> Option<(usize, &Sheet)> {
        let index = self.open.min(self.sheets.len().checked_sub(1)?);
        Some((index, &self.sheets[index]))
    }
}

/// One working point of one set, measured without a field sheet.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Spot {
    pub name: String,
    pub flow_l_s: Option<f64>,
    pub head_m: Option<f64>,
    pub electric_kw: Option<f64>,
    pub motor_efficiency: Option<f64>,
    /// The maker's pump efficiency at this point.
    pub catalogue_efficiency: Option<f64>,
    /// The maker's head at this flow.
    pub catalogue_head_m: Option<f64>,
    pub replacement: Replacement,
}

/// The set that would take the place of a tested one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Replacement {
    pub hours_a_day: Option<f64>,
    pub pump_efficiency: Option<f64>,
    pub motor_efficiency: Option<f64>,
    pub cost: Option<f64>,
}

/// Where one pump, or several together, run with the valves open.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct WorkingPoint {
    /// The pumps' names, joined by `+`.
    pub pumps: String,
    pub flow_l_s: Option<f64>,
    pub head_m: Option<f64>,
}

/// Another speed or impeller for the pump of the open sheet, and another pump altogether.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Change {
    pub speed_rpm: Option<f64>,
    pub impeller_mm: Option<f64>,
    pub other: PumpModel,
}

/// A measurement of the loss in the rising main.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Main {
    pub flow_l_s: Option<f64>,
    pub head_m: Option<f64>,
    pub static_m: Option<f64>,
    pub length_m: Option<f64>,
    pub bore_mm: Option<f64>,
    pub local_share: Option<f64>,
    pub material: Material,
    /// In place of the material's greatest usual roughness.
    pub reference_roughness_mm: Option<f64>,
    pub cleaned_roughness_mm: Option<f64>,
    pub set_efficiency: Option<f64>,
    pub hours_a_day: Option<f64>,
    pub cleaning_cost: Option<f64>,
    pub flow_uncertainty: Option<f64>,
    pub bore_uncertainty: Option<f64>,
    pub loss_uncertainty_m: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Economy {
    pub discount_rate: Option<f64>,
    pub years: Option<f64>,
}

/// A logger's record from which readings are taken, and the channel for each column: `None` to
/// choose by the channels' roles, and empty for no channel.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Logger {
    pub log: LogRef,
    pub flow: Option<String>,
    pub suction: Option<String>,
    pub discharge: Option<String>,
    pub power: Option<String>,
    pub speed: Option<String>,
}
