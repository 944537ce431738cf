//! Pump tests: from a field sheet to points, curves and verdicts.
//!
//! [`Test`] works out one sheet. The other modules set it against the maker's curve, earlier tests
//! and the system, or work from working points alone.

pub mod budget;
pub mod cavitation;
pub mod duty;
pub mod economy;
pub mod fields;
pub mod fit;
mod flow;
mod head;
pub mod history;
pub mod import;
pub mod main_loss;
pub mod maker;
pub mod operator;
pub mod pitot;
pub mod point;
pub mod rig;
pub mod rules;
pub mod sample;
pub mod sets;
pub mod system;
pub mod traverse;

pub use fit::Curves;
pub use point::Point;
pub use rig::Rig;

use crate::station::plant::Plant;
use crate::station::pump_test::{Scope, Sheet};
use crate::text;
use crate::text::{Text, Unit};
use crate::working::{Known, NumberField, Problem, Step, StepBuilder};

/// A sheet with more settings than this, or a setting with more readings, is refused.
pub const MAX_SETTINGS: usize = 100;
pub const MAX_READINGS: usize = 1000;

/// Where something is stored, and the prefix that keeps the ids of its steps apart from others'.
#[derive(Clone, Debug)]
pub struct Place {
    pub stored: String,
    prefix: String,
}

impl Place {
    pub fn new(stored: &str, prefix: &str) -> Self {
        Self { stored: stored.to_owned(), prefix: prefix.to_owned() }
    }

    pub fn sheet(index: usize) -> Self {
        Self::new(&format!("pump_test.sheets[{index}]"), &format!("test{}-", index + 1))
    }

    /// The place of a sheet's setting.
    pub fn setting(&self, index: usize) -> Self {
        Self::new(&self.path(&format!("settings[{index}]")), &self.id(&format!("point{}-", index + 1)))
    }

    pub fn path(&self, key: &str) -> String {
        format!("{}.{key}", self.stored)
    }

    pub fn id(&self, name: &str) -> String {
        format!("{}{name}", self.prefix)
    }

    pub fn step(&self, name: &str, title: Text, symbol: &str, unit: Unit) -> StepBuilder {
        Step::new(&self.id(name), title, symbol, unit)
    }

    /// The input stored here under `key`.
    pub fn read(&self, field: &NumberField, symbol: &str, key: &str, value: Option<f64>) -> crate::working::Var {
        field.read(symbol, &self.path(key), value)
    }
}

/// An instrument's error, or not a number where what was typed is absurd.
fn spread(field: &NumberField, value: Option<f64>) -> f64 {
    field.value("", value).unwrap_or(f64::NAN)
}

/// One field sheet, worked out as far as it is filled in.
#[derive(Clone, Debug)]
pub struct Test {
    pub rig: Rig,
    /// One for each setting that has a reading, those left out too.
    pub points: Vec<Point>,
    /// At the rated speed.
    pub curves: Known<Curves>,
}

impl Test {
    /// Works out `sheet`, which is the `index`th of the station of `plant`.
    pub fn new(sheet: &Sheet, index: usize, plant: &Plant) -> Self {
        let rig = Rig::new(sheet, Place::sheet(index), plant);
        let wanted = if sheet.scope == Scope::Spot { 1 } else { MAX_SETTINGS };
        let filled = sheet.settings.iter().enumerate().take(wanted).filter(|(_, setting)| !setting.is_blank());
        let points = filled.map(|(index, setting)| Point::new(sheet, &rig, setting, index)).collect();
        let mut test = Self::of(rig, points);
        if sheet.settings.len() > MAX_SETTINGS {
            let message =
                text!("Use no máximo {0} pontos por ensaio.", "Use at most {0} points in a test.", MAX_SETTINGS);
            test.curves = Err(Problem::new("too-large", message).at(test.rig.place.path("settings")));
        }
        test
    }

    pub fn of(rig: Rig, points: Vec<Point>) -> Self {
        Self { curves: Curves::fit(&points, &rig), rig, points }
    }

    /// The points that count: not left out, and with both flow and head.
    pub fn counted(&self) -> impl Iterator<Item = &Point> + Clone {
        self.points.iter().filter(|point| point.counts())
    }

    /// The point of greatest flow, at which the valve was as in service.
    pub fn working_point(&self) -> Option<&Point> {
        self.counted().filter(|point| point.flow_l_s() > 0.0).max_by(|a, b| a.flow_l_s().total_cmp(&b.flow_l_s()))
    }
}
