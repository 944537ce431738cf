//! A field sheet: one test of one pump, or of pumps running together.
//!
//! Heights and levels are measured up from the axis of the suction pipe, or from the inlet of a
//! submersible pump. An instrument's height is above the axis of its own pipe.

use super::{Accuracy, Pitot, Replacement};
use crate::station::past::PastWell;
use crate::station::plant::PumpModel;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Scope {
    /// From the open valve to shut-off.
    #[default]
    Curve,
    /// The working point alone.
    Spot,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FlowBy {
    #[default]
    Pitot,
    Meter,
    DrawDown,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum SuctionBy {
    #[default]
    Gauge,
    Mercury,
    MercuryVacuum,
    /// There is no suction tap.
    WellLevel,
    /// The total head is known already.
    TotalHead,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PowerBy {
    #[default]
    Wattmeter,
    ThreePhase,
    SinglePhase,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PressureUnit {
    #[default]
    Mca,
    KgfCm2,
    Psi,
    Bar,
    Kpa,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Sheet {
    /// Given when something is first taken from the sheet. Unique in its station.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub id: Option<u32>,
    /// Tests that share it are of the same pump.
    pub pump: String,
    /// `2025-03-14`.
    pub date: String,
    pub crew: String,
    pub notes: String,
    pub scope: Scope,
    pub pumps_running: Option<f64>,
    pub pump_plate: PumpPlate,
    pub motor_plate: MotorPlate,
    pub checklist: Checklist,
    /// Empty means the site's.
    pub water_temperature_c: Option<f64>,
    pub expected_flow_l_s: Option<f64>,
    pub expected_pressure_m: Option<f64>,
    pub flow_by: FlowBy,
    /// The well on the day of a draw-down. Until there are readings, the station's stands.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub well: Option<PastWell>,
    pub pitot: Pitot,
    pub suction_by: SuctionBy,
    pub suction: Tap,
    pub discharge: Tap,
    pub tap_height_m: Option<f64>,
    pub power_by: PowerBy,
    pub interval_s: Option<f64>,
    pub settings: Vec<Setting>,
    /// The maker's curve, at the rated speed.
    pub maker: PumpModel,
    pub suction_pipe: SuctionPipe,
    pub accuracy: Accuracy,
    pub replacement: Replacement,
}

impl Default for Sheet {
    fn default() -> Self {
        Self {
            id: None,
            pump: String::new(),
            date: String::new(),
            crew: String::new(),
            notes: String::new(),
            scope: Scope::default(),
            pumps_running: None,
            pump_plate: PumpPlate::default(),
            motor_plate: MotorPlate::default(),
            checklist: Checklist::default(),
            water_temperature_c: None,
            expected_flow_l_s: None,
            expected_pressure_m: None,
            flow_by: FlowBy::default(),
            well: None,
            pitot: Pitot::default(),
            suction_by: SuctionBy::default(),
            suction: Tap::default(),
            discharge: Tap::default(),
            tap_height_m: None,
            power_by: PowerBy::default(),
            interval_s: None,
            settings: vec![Setting::default(); 5],
            maker: PumpModel::default(),
            suction_pipe: SuctionPipe::default(),
            accuracy: Accuracy::default(),
            replacement: Replacement::default(),
        }
    }
}

impl Sheet {
    /// The sheet for the next test: the same station and instruments, and nothing read on the day.
    pub fn next(&self) -> Self {
        let fresh = Self::default();
        Self {
            id: None,
            date: fresh.date,
            notes: fresh.notes,
            checklist: fresh.checklist,
            water_temperature_c: None,
            well: None,
            pitot: Pitot { liquid_density: None, density_correction: None, ..self.pitot.clone() },
            settings: vec![Setting::default(); if self.scope == Scope::Spot { 1 } else { fresh.settings.len() }],
            ..self.clone()
        }
    }
}

/// A pressure tap and its instrument.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Tap {
    pub bore_mm: Option<f64>,
    /// Of the dial, or of the mercury at rest.
    pub height_m: Option<f64>,
    pub unit: PressureUnit,
    /// In `unit`, as are the readings and the calibration.
    pub full_scale: Option<f64>,
    pub calibration: Vec<Calibration>,
    /// The sum of the loss coefficients between the tap and the pump.
    pub loss_k: Option<f64>,
    pub straight_before_m: Option<f64>,
    pub straight_after_m: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Calibration {
    pub shown: Option<f64>,
    pub actual: Option<f64>,
}

/// One position of the discharge valve: one point of the curve.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Setting {
    pub valve: String,
    /// The clock time of the first reading, `09:30`.
    pub start: String,
    pub left_out: bool,
    pub readings: Vec<Reading>,
    /// The number, from 1, of the first reading with the rod reversed. Empty means halfway.
    pub reversed_from: Option<f64>,
    pub electric_kw: Option<f64>,
    pub volts: Option<f64>,
    pub amperes: Option<f64>,
    pub power_factor: Option<f64>,
    pub speed_rpm: Option<f64>,
    pub level_start_m: Option<f64>,
    pub level_end_m: Option<f64>,
    /// The time from one level to the other in a draw-down.
    pub draw_down_s: Option<f64>,
    /// How far the level rose, with the pump off, and in what time.
    pub refill_m: Option<f64>,
    pub refill_s: Option<f64>,
    /// The other pumps that ran, read with instruments like the first one's.
    pub others: Vec<OtherPump>,
    // What differs from the rest of the sheet at this setting.
    pub suction_by: Option<SuctionBy>,
    pub liquid_density: Option<f64>,
    pub centre_velocity_m_s: Option<f64>,
}

impl Setting {
    /// Whether nothing has been measured yet.
    pub fn is_blank(&self) -> bool {
        let measured = [self.electric_kw, self.amperes, self.level_start_m, self.draw_down_s, self.centre_velocity_m_s];
        self.readings.iter().all(Reading::is_blank) && measured.iter().all(Option::is_none)
    }
}

/// What the crew read at one instant. A sheet has many, so empty cells are not written.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Reading {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub deflection_mm: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flow_l_s: Option<f64>,
    /// In the gauge's unit, or in millimetres of mercury.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suction: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub discharge: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub head_m: Option<f64>,
    pub left_out: bool,
}

impl Reading {
    pub fn is_blank(&self) -> bool {
        [self.deflection_mm, self.flow_l_s, self.suction, self.discharge, self.head_m].iter().all(Option::is_none)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct OtherPump {
    pub suction: Option<f64>,
    pub discharge: Option<f64>,
    pub electric_kw: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PumpPlate {
    pub model: String,
    pub serial: String,
    pub speed_rpm: Option<f64>,
    pub impeller_mm: Option<f64>,
    pub stages: Option<f64>,
    pub double_suction: bool,
    // The point that the maker guarantees.
    pub flow_l_s: Option<f64>,
    pub head_m: Option<f64>,
    pub efficiency: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct MotorPlate {
    pub model: String,
    pub serial: String,
    pub power_cv: Option<f64>,
    pub volts: Option<f64>,
    pub amperes: Option<f64>,
    pub efficiency: Option<f64>,
    /// Whether `efficiency`, which is for full load, is corrected to the load of each point.
    pub part_load: bool,
}

/// What the crew confirms on site.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Checklist {
    pub station_data: bool,
    pub no_vortex: bool,
    pub joints_tight: bool,
    pub valves_tight: bool,
    pub no_leaks: bool,
    pub air_purged: bool,
    pub hoses_clear: bool,
    pub watches_set: bool,
    pub rod_reversed: bool,
    pub heights_checked: bool,
    pub gauges_calibrated: bool,
}

/// From the well to the suction tap, for the theoretical loss.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct SuctionPipe {
    pub length_m: Option<f64>,
    pub bore_mm: Option<f64>,
    pub roughness_mm: Option<f64>,
    pub local_k: Option<f64>,
}
