//! What the diagnosis stores beyond the plant, and the fleet.

use super::event_kind::Kind;
use super::log::LogRef;
use super::past::PastWell;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Diagnosis {
    pub log: LogRef,
    /// The id of a file of starts and stops, for a station that came from the fleet. `log` comes first.
    pub runs: Option<String>,
    /// The well while the log was made. Until there is a log, the station's stands.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub well: Option<PastWell>,
    pub survey: Survey,

    /// A distance between the floats that the user wants to try.
    pub trial_height_m: Option<f64>,
    /// Events that were found, and that the user says did not happen. Their `to` is empty.
    pub dismissed: Vec<Noted>,
    pub marked: Vec<Noted>,
}

/// The well as it was measured on site. Heights are above its floor.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Survey {
    /// Takes volumes from `table`, in place of the well's plan.
    pub by_table: bool,
    pub table: Vec<LevelVolume>,
    /// Of what stands in the well between the floats.
    pub obstruction_m3: Option<f64>,
    pub pump_top_m: Option<f64>,
    pub stop_m: Option<f64>,
    pub inlet_m: Option<f64>,
    pub overflow_m: Option<f64>,
    pub buffer_m3: Option<f64>,
    pub size_error_m: Option<f64>,
    pub height_error_m: Option<f64>,
    pub table_error: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct LevelVolume {
    pub height_m: Option<f64>,
    pub volume_m3: Option<f64>,
}

/// An event, with times on the logger's clock such as `2025-03-14T18:30`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Noted {
    pub kind: Kind,
    pub from: String,
    pub to: String,
}

/// Many stations, each with far less than a [`Station`](super::Station) holds.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Fleet {
    pub members: Vec<Member>,
    /// For members that have no limit of their own.
    pub max_starts_per_hour: Option<f64>,
    /// Of pump and motor together, for members that have none of their own.
    pub set_efficiency: Option<f64>,
    /// Of the pumps in stock.
    pub motor_efficiency: Option<f64>,
    pub price_per_kwh: Option<f64>,
    pub hazen_williams_c: Option<f64>,
    pub local_k: Option<f64>,
    pub min_velocity_m_s: Option<f64>,
    pub max_velocity_m_s: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Member {
    pub name: String,
    /// The plan is the first of these that is given: a diameter, a length and a width, or an area.
    pub diameter_m: Option<f64>,
    pub length_m: Option<f64>,
    pub width_m: Option<f64>,
    pub area_m2: Option<f64>,
    pub useful_height_m: Option<f64>,
    pub max_starts_per_hour: Option<f64>,
    pub static_head_m: Option<f64>,
    pub main_length_m: Option<f64>,
    pub main_bore_mm: Option<f64>,
    pub set_efficiency: Option<f64>,
    /// The name of the member into which it discharges.
    pub downstream: String,
    pub log: Option<Summary>,
}

/// What a member's log showed. Rates are in useful volumes a second, so they hold for any well.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Summary {
    pub file_name: String,
    /// The id of the file of its starts and stops.
    pub runs: String,
    pub days: f64,
    pub starts: u32,
    pub run_hours: f64,
    /// The most starts of one motor in sixty minutes.
    pub busiest_hour: u32,
    /// How many pumps take turns.
    pub turns: u32,
    /// The weakest pump's, at the end of the log.
    pub pump_rate: Option<f64>,
    /// The share by which the log leaves that rate uncertain, at 95%.
    pub pump_share: Option<f64>,
    /// Over every hour that has an inflow.
    pub mean_rate: Option<f64>,
    /// Of the dry hours.
    pub peak_rate: Option<f64>,
    pub events: Vec<Kind>,
    /// Whether one of its long runs went on for many hours. It is absent from a summary of format 1,
    /// in which no stoppage of any kind was sought.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub never_stops: Option<bool>,
    /// The code of the reason why it gave no flows.
    pub obstacle: Option<String>,
    /// The codes of the reader's warnings.
    pub warnings: Vec<String>,
}
