//! The reservoir's volumes and levels.

use super::day::Tank;
use super::fields::{self, VOLUME};
use crate::station::schedule::{Reservoir, Shape};
use crate::text;
use crate::text::{Phrase, Quantity, units};
use crate::working::{Known, NumberField, Problem, Step, Var, sources};

pub const PATH: &str = "schedule.reservoir";

/// Volumes are counted from the floor.
#[derive(Clone, Debug)]
pub struct Store {
    /// The plan area, where levels are known.
    pub area: Option<Step>,
    pub capacity: Var,
    pub useful: Step,
    /// The working, in order.
    pub steps: Vec<Step>,
    pub tank: Known<Tank>,
}

impl Store {
    pub fn read(reservoir: &Reservoir) -> Self {
        let var = |field: NumberField, symbol, key: &str, value| field.read(symbol, &format!("{PATH}.{key}"), value);
        let step =
            |id, pt, en, symbol, unit| Step::new(id, Phrase::new(pt, en), symbol, unit).source(sources::HYDRAULICS);
        let top = var(fields::MAX_LEVEL, "h_max", "max_level_m", reservoir.max_level_m);
        let typed = var(fields::CAPACITY, "V", "volume_m3", reservoir.volume_m3);
        let area = step("reservoir-area", "Área do reservatório", "Area of the reservoir", "A", units::SQUARE_METRE);
        let area = match reservoir.shape {
            Shape::Volume => reservoir.max_level_m.map(|_| area.eval("V/h_max", &[&typed, &top])),
            Shape::Circular => {
                let diameter = var(fields::DIAMETER, "D", "diameter_m", reservoir.diameter_m);
                Some(area.calc("π*D^2/4", [&diameter], |[diameter]| crate::hydraulics::circle_area_m2(diameter)))
            }
            Shape::Rectangular => {
                let length = var(fields::LENGTH, "L", "length_m", reservoir.length_m);
                Some(area.eval("L*B", &[&length, &var(fields::WIDTH, "B", "width_m", reservoir.width_m)]))
            }
        };
        let reserve = var(fields::RESERVE, "V_r", "reserve_m3", reservoir.reserve_m3);
        let useful = step("useful-volume", "Volume útil existente", "Useful volume as it is", "V_u", VOLUME);
        let mut steps: Vec<Step> = area.iter().cloned().collect();
        let (capacity, mut useful, blamed) = match area.as_ref().filter(|_| reservoir.shape != Shape::Volume) {
            None => (typed.clone(), useful.eval("V-V_r", &[&typed, &reserve]), reserve.id.clone()),
            Some(area) => {
                let bottom = var(fields::MIN_LEVEL, "h_min", "min_level_m", reservoir.min_level_m);
                let capacity = step("capacity", "Volume do reservatório", "Reservoir volume", "V", VOLUME)
                    .eval("A*h_max", &[area, &top]);
                let useful = useful.eval("V-A*h_min-V_r", &[&capacity, area, &bottom, &reserve]);
                let inverted = matches!((bottom.get(), top.get()), (Ok(bottom), Ok(top)) if bottom >= top);
                steps.push(capacity.clone());
                (capacity.result, useful, if inverted { bottom.id } else { reserve.id.clone() })
            }
        };
        if useful.get().is_ok_and(|volume_m3| volume_m3 <= 0.0) {
            let message = text!(
                "Não sobra volume útil. Reduza a reserva ou o nível mínimo.",
                "No useful volume is left. Lower the reserve or the lowest level."
            );
            useful.result.value = Err(Problem::invalid(blamed, message));
        }
        steps.push(useful.clone());
        let tank = (|| {
            let max_m3 = capacity.get()?;
            let min_m3 = (max_m3 - useful.get()?).max(0.0);
            let least = (min_m3 / max_m3 * 1000.0 - 1e-9).ceil() / 1000.0;
            let midnight = NumberField { min: least.max(0.0), ..fields::MIDNIGHT };
            let share = midnight.optional(&format!("{PATH}.midnight_share"), reservoir.midnight_share)?;
            Ok(Tank { min_m3, max_m3, initial_m3: share.map(|share| (share * max_m3).max(min_m3)) })
        })();
        Self { area, capacity, useful, steps, tank }
    }

    /// What the operator reads for `volume_m3`: the depth where it is known, else the share of the full reservoir.
    pub fn reading(&self, volume_m3: f64) -> Quantity {
        match self.area.as_ref().and_then(|area| area.get().ok()) {
            Some(area_m2) => units::METRE.of(volume_m3 / area_m2),
            None => units::FRACTION.decimals(0).of(volume_m3 / self.capacity.get().unwrap_or(f64::NAN)),
        }
    }
}
