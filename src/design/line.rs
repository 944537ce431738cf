//! The main on its profile: the hydraulic grade line, pressures, and high and low points.

use super::pumping::{self, Level, Point, Pumping};
use super::{given, titled};
use crate::hydraulics::Crest;
use crate::numerics::along;
use crate::station::Station;
use crate::station::plant::{Age, Role};
use crate::text;
use crate::text::{Phrase, units};
use crate::working::{Known, Problem, Step, Var};

/// A rise or dip of the pipe smaller than this needs no valve.
const LEAST_RELIEF_M: f64 = 0.3;

/// (distance along the main, level).
pub type Levels = Vec<(f64, f64)>;

#[derive(Clone, Debug)]
pub struct Line {
    /// Without a survey the pipe is taken to run straight from the station to the outlet.
    pub surveyed: bool,
    pub ground: Levels,
    /// It has a point at the end of every reach.
    pub pipe: Levels,
    /// At the station's capacity, at the pipe's points.
    pub grade: Levels,
    /// The high point that sets the head at the station's capacity.
    pub crest: Option<Crest>,
    pub air_valves: Levels,
    pub drains: Levels,
    /// The greatest steady pressure in each reach after the pump, and its class.
    pub pressures: Vec<(Step, Var)>,
}

impl Line {
    pub(super) fn of(station: &Station, pumping: &Pumping) -> Known<Self> {
        let plant = &station.plant;
        let (length_m, outlet_m) = (plant.main_length_m()?, plant.outlet_level().get()?);
        if length_m == 0.0 {
            return Err(Problem::invalid(
                "plant.pipes",
                text!("Acrescente um trecho de recalque.", "Add a reach of main."),
            ));
        }
        let mut pipe = plant.pipe_profile()?;
        let surveyed = !pipe.is_empty();
        if !surveyed {
            pipe = vec![(0.0, plant.site.ground_level().get()? - plant.cover()?), (length_m, outlet_m)];
        }
        let (air_valves, drains) = turning_points(&pipe);
        let mut joint_m = 0.0;
        for placed in plant.main(station.fluid) {
            joint_m += placed.length().get()?;
            if pipe.iter().all(|point| (point.0 - joint_m).abs() > 1e-6) {
                pipe.insert(pipe.partition_point(|point| point.0 < joint_m), (joint_m, along(&pipe, joint_m)));
            }
        }
        let capacity = pumping.capacity();
        let system = pumping::system(station, capacity.pumps, Level::Low, Age::Aged)?;
        let flow_m3_s = capacity.flow.get()? / 1000.0;
        let loss_to = system.main_loss_m(flow_m3_s);
        // Going upstream, the line rests on the outlet, or on any high point that stands above it.
        let mut start_m = outlet_m + loss_to(f64::INFINITY);
        let mut grade: Levels = (pipe.iter().rev())
            .map(|&(at_m, pipe_m)| {
                if surveyed && pipe_m > outlet_m {
                    start_m = start_m.max(pipe_m + loss_to(at_m));
                }
                (at_m, start_m - loss_to(at_m))
            })
            .collect();
        grade.reverse();
        let crest = system.main_head_m(flow_m3_s).1;
        let mut line = Self {
            surveyed,
            ground: plant.ground_profile()?,
            pipe,
            grade,
            crest,
            air_valves,
            drains,
            pressures: Vec::new(),
        };
        line.pressures = line.pressures(station, pumping, capacity)?;
        Ok(line)
    }

    /// With a pump chosen, against a closed main; otherwise at the design flow.
    fn pressures(&self, station: &Station, pumping: &Pumping, capacity: &Point) -> Known<Vec<(Step, Var)>> {
        let top_m = pumping.point(capacity.pumps, Level::High, Age::Aged).water_level.get()?;
        let closed_m = pumping.curve.clone()?.map(|curve| top_m + curve.head_m(0.0));
        let note = match closed_m {
            Some(_) => text!(
                "No ponto mais baixo do trecho, com a bomba contra a linha fechada.",
                "At the reach's lowest point, with the pump against a closed main."
            ),
            None => text!(
                "No ponto mais carregado do trecho, com a vazão de projeto.",
                "At the reach's most loaded point, at the design flow."
            ),
        };
        let (mut found, mut from_m) = (Vec::new(), 0.0);
        for placed in station.plant.reaches(station.fluid).filter(|placed| placed.reach.role != Role::Suction) {
            let (head_m, pipe_m) = if placed.reach.role == Role::Main {
                let within = from_m - 1e-5..=from_m + placed.length().get()? + 1e-5;
                from_m += placed.length().get()?;
                let points = self.grade.iter().zip(&self.pipe).filter(|(_, pipe)| within.contains(&pipe.0));
                let levels = points.map(|(grade, pipe)| (closed_m.unwrap_or(grade.1), pipe.1));
                let (head_m, pipe_m) = levels.max_by(|a, b| (a.0 - a.1).total_cmp(&(b.0 - b.1))).unwrap_or_default();
                (head_m, Ok(pipe_m))
            } else {
                (closed_m.unwrap_or(top_m + capacity.head.get()?), pumping::inlet_level(station).get())
            };
            let id = format!("pipe{}.pressure", placed.index);
            let head =
                given(&format!("{id}.head"), "Cota piezométrica", "Piezometric level", "CP", units::METRE, Ok(head_m));
            let level = given(&format!("{id}.level"), "Cota do tubo", "Level of the pipe", "Z", units::METRE, pipe_m);
            let title = placed.label(Phrase::new("Maior pressão em regime", "Greatest steady pressure"));
            found.push((
                titled(&id, title, "p", units::HEAD.decimals(1)).eval("CP - Z", &[&head, &level]).noted(note.clone()),
                placed.pressure_class(),
            ));
        }
        Ok(found)
    }
}

/// The summits and the valleys between the pipe's ends.
fn turning_points(pipe: &[(f64, f64)]) -> (Levels, Levels) {
    let (mut summits, mut valleys) = (Vec::new(), Vec::new());
    let (mut top, mut bottom, mut rising) = (pipe[0], pipe[0], None);
    for &point in pipe {
        top = if point.1 > top.1 { point } else { top };
        bottom = if point.1 < bottom.1 { point } else { bottom };
        if rising != Some(false) && top.1 - point.1 >= LEAST_RELIEF_M {
            summits.push(top);
            (bottom, rising) = (point, Some(false));
        } else if rising != Some(true) && point.1 - bottom.1 >= LEAST_RELIEF_M {
            valleys.extend(rising.map(|_| bottom));
            (top, rising) = (point, Some(true));
        }
    }
    (summits, valleys)
}
