//! The well as it was when something was measured in it, so that redesigning never rewrites the past.

use super::Station;
use super::plant::well::Placed;
use super::plant::{Shape, Well};
use super::pump_test::{FlowBy, Setting, Sheet};
use serde::{Deserialize, Serialize};

/// Where a log's well is stored.
pub const LOG_WELL: &str = "diagnosis.well";

/// How a measurement's well stands to the station's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tie {
    /// They are one well, so a correction to the measurement's is a correction to the station's.
    #[default]
    Same,
    Apart,
    /// They were apart when another log came, and the user has yet to say in which it was made.
    InDoubt,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PastWell {
    pub shape: Shape,
    pub diameter_m: Option<f64>,
    pub length_m: Option<f64>,
    pub width_m: Option<f64>,
    pub area_m2: Option<f64>,
    pub useful_height_m: Option<f64>,
    pub tie: Tie,
}

/// What a measurement reads of the well.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reads {
    Plan,
    PlanAndHeight,
}

impl PastWell {
    /// The station's well as it is now.
    pub fn of(well: &Well, reads: Reads) -> Self {
        let Well { shape, diameter_m, length_m, width_m, area_m2, .. } = *well;
        let useful_height_m = well.useful_height_m.filter(|_| reads == Reads::PlanAndHeight);
        Self { shape, diameter_m, length_m, width_m, area_m2, useful_height_m, tie: Tie::Same }
    }

    /// `well` with these sizes.
    pub fn over(&self, well: &Well, reads: Reads) -> Well {
        let Self { shape, diameter_m, length_m, width_m, area_m2, .. } = *self;
        let useful_height_m = if reads == Reads::Plan { well.useful_height_m } else { self.useful_height_m };
        Well { shape, diameter_m, length_m, width_m, area_m2, useful_height_m, ..*well }
    }

    /// Whether a size that the measurement reads is another in `well`.
    pub fn differs(&self, well: &Well, reads: Reads) -> bool {
        let same_plan = self.shape == well.shape
            && match self.shape {
                Shape::Round => self.diameter_m == well.diameter_m,
                Shape::Rectangular => (self.length_m, self.width_m) == (well.length_m, well.width_m),
                Shape::Other => self.area_m2 == well.area_m2,
            };
        !same_plan || (reads == Reads::PlanAndHeight && self.useful_height_m != well.useful_height_m)
    }
}

/// The well against which a measurement is read: its own, stored at `path`, or the station's while it has none.
pub fn well_of(own: Option<&PastWell>, path: &str, present: &Well) -> Placed {
    match own {
        Some(own) => own.over(present, Reads::PlanAndHeight).at(path.to_owned()),
        None => present.placed(),
    }
}

/// A log or a test, as far as its well goes.
struct Measurement<'a> {
    well: &'a mut Option<PastWell>,
    path: String,
    reads: Reads,
    is_made: bool,
}

fn is_draw_down(sheet: &Sheet) -> bool {
    sheet.flow_by == FlowBy::DrawDown && !sheet.settings.iter().all(Setting::is_blank)
}

impl Station {
    pub fn logged_well(&self) -> Placed {
        well_of(self.diagnosis.well.as_ref(), LOG_WELL, &self.plant.well)
    }

    /// Gives each new measurement the well as it is now, carries a correction to the station's well while
    /// the two are one, and parts them once the station's changes. `is_typed` tells the paths just edited.
    pub fn keep_wells(&mut self, is_typed: &dyn Fn(&str) -> bool) {
        let present = &mut self.plant.well;
        let is_made = !self.diagnosis.log.is_empty() || self.diagnosis.runs.is_some();
        let log = Measurement {
            well: &mut self.diagnosis.well,
            path: LOG_WELL.to_owned(),
            reads: Reads::PlanAndHeight,
            is_made,
        };
        let mut all = vec![log];
        for (index, sheet) in self.pump_test.sheets.iter_mut().enumerate() {
            let is_made = is_draw_down(sheet);
            if is_made || sheet.well.is_some() {
                let path = format!("pump_test.sheets[{index}].well");
                all.push(Measurement { well: &mut sheet.well, path, reads: Reads::Plan, is_made });
            }
        }
        for measurement in all.iter_mut().filter(|measurement| is_typed(&measurement.path)) {
            match measurement.well {
                Some(own) if own.tie == Tie::Same => *present = own.over(present, measurement.reads),
                Some(own) => own.tie = Tie::Apart,
                None => {}
            }
        }
        for Measurement { well, reads, is_made, .. } in all {
            *well = match *well {
                Some(own) if own.tie != Tie::Same => Some(own),
                Some(own) if is_made && own.differs(present, reads) => Some(PastWell { tie: Tie::Apart, ..own }),
                _ => is_made.then(|| PastWell::of(present, reads)),
            };
        }
    }

    /// Only the user knows whether a log that follows a change of the well was made before it or after.
    pub fn doubt_new_log(&mut self, before: &Self) {
        let Some(own) = self.diagnosis.well.as_mut().filter(|own| own.tie == Tie::Apart) else { return };
        let (now, then) = (self.diagnosis.log.last_confirmed(), before.diagnosis.log.last_confirmed());
        if !now.is_empty() && now.files != then.files && own.differs(&self.plant.well, Reads::PlanAndHeight) {
            own.tie = Tie::InDoubt;
        }
    }
}
