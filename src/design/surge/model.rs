//! From a design to what the method of characteristics takes.

use super::characteristics::{Feed, Main, Reach, RunDown, Slowing};
use super::hand::{SECONDS, TRANSIENTS};
use crate::design::line::Levels;
use crate::design::pumping::{self, Level, Point};
use crate::design::{Designed, step};
use crate::hydraulics::{CurvePoint, PumpCurve, System, circle_area_m2};
use crate::numerics::Interpolation;
use crate::station::Station;
use crate::station::design::{Stop, study};
use crate::station::plant::{Role, pump};
use crate::text;
use crate::text::Text;
use crate::working::{Known, Problem, Source, Step, Var, Warning};

const THORLEY: Source = Source::usual("Correlações atribuídas a Thorley", "Correlations attributed to Thorley");
/// A pump's own pipes count by their losses alone, which is fair up to this share of the main's length.
const SHORT_BRANCH: f64 = 0.1;

#[derive(Clone, Debug)]
pub struct Model {
    pub main: Main,
    pub feed: Feed,
    /// As far as the main runs full.
    pub pipe: Levels,
    /// (from, to, pressure class) along the main.
    pub classes: Vec<(f64, f64, Var)>,
    /// The gauge pressure at which the water boils.
    pub vapour_m: f64,
    pub atmosphere_m: f64,
    /// The inertia and the run-down time, for a trip.
    pub steps: Vec<Step>,
    /// The state before the stop.
    pub case: Text,
    pub(super) warnings: Vec<Warning>,
}

impl Model {
    pub fn of(station: &Station, designed: &Designed) -> Known<Self> {
        let (point, flow) = super::before(station, designed);
        let hand = super::by_hand(station, designed);
        let line = designed.line.as_ref().map_err(Clone::clone)?;
        let (flow_m3_s, well_m) = (flow.get()? / 1000.0, point.water_level.get()?);
        let system = pumping::system(station, point.pumps, Level::Low, point.age)?;
        // Beyond a high point that governs, the pipe runs part full and carries no wave.
        let crest = system.main_head_m(flow_m3_s).1;
        let length_m = crest.map_or(station.plant.main_length_m()?, |crest| crest.distance_m);
        let outlet_m = well_m + crest.map_or(system.static_m, |crest| crest.lift_m);
        let (mut reaches, mut classes, mut from_m) = (Vec::new(), Vec::new(), 0.0);
        for ((pipe, wave), placed) in system.main.iter().zip(&hand.wave_speeds).zip(station.plant.main(station.fluid)) {
            let part_m = pipe.length_m.min(length_m - from_m);
            if part_m > 1e-6 {
                let friction_m = pipe.friction_loss_m(flow_m3_s, system.viscosity_m2_s) * part_m / pipe.length_m;
                let (area_m2, local_m) = (circle_area_m2(pipe.bore_m), pipe.local_loss_m(flow_m3_s));
                reaches.push(Reach { length_m: part_m, area_m2, wave_m_s: wave.get()?, friction_m, local_m });
                classes.push((from_m, from_m + part_m, placed.pressure_class()));
            }
            from_m += pipe.length_m;
        }
        if reaches.is_empty() {
            let message = text!(
                "O ponto alto fica no início do recalque, que escoa por gravidade: não há coluna de água para simular.",
                "The high point is at the start of the main, which runs by gravity: there is no column of water to simulate."
            );
            return Err(Problem::new("infeasible", message).at("plant.profile"));
        }
        let branches = station.plant.reaches(station.fluid).filter(|placed| placed.reach.role == Role::Branch);
        classes.extend(branches.map(|placed| (0.0, 0.0, placed.pressure_class())));

        let mut warnings = Vec::new();
        if !line.surveyed {
            warnings.push(Warning::new("no-profile", text!(
                "Sem o perfil do terreno, o transiente supõe o tubo em linha reta até a descarga. Um ponto alto pode chegar ao vapor sem que isso apareça.",
                "Without the ground profile, the surge takes the pipe as straight to the outlet. A high point could reach vapour unseen."
            )));
        }
        if system.branch.iter().map(|pipe| pipe.length_m).sum::<f64>() > SHORT_BRANCH * length_m {
            warnings.push(Warning::new(
                "long-branch",
                text!(
                    "A tubulação de cada bomba é longa ante o recalque, e no transiente entra só pelas perdas.",
                    "Each pump's own pipes are long against the main, and count in the surge by their losses alone."
                ),
            ));
        }
        let (feed, steps) = match station.design.surge.stop {
            Stop::Prescribed => (Feed::Linear { stop_s: hand.stop_time.get()? }, Vec::new()),
            _ => run_down(station, designed, point, &system, &mut warnings)?,
        };
        let [atmosphere, vapour] = pumping::pressures(station);
        Ok(Self {
            main: Main { reaches, flow_m3_s, outlet_m },
            feed,
            pipe: line.pipe.iter().copied().filter(|point| point.0 <= length_m + 1e-6).collect(),
            classes,
            vapour_m: vapour.get()? - atmosphere.get()?,
            atmosphere_m: atmosphere.get()?,
            steps,
            case: if flow.id == point.flow.id { point.name.clone() } else { text!("vazão de projeto", "design flow") },
            warnings,
        })
    }
}

fn run_down(
    station: &Station,
    designed: &Designed,
    point: &Point,
    system: &System,
    warnings: &mut Vec<Warning>,
) -> Known<(Feed, Vec<Step>)> {
    let each_m3_s = point.flow_per_pump.get()? / 1000.0;
    let curve = match designed.pumping.curve.clone()? {
        Some(curve) => curve,
        None => {
            warnings.push(Warning::new(
                "estimated-curve",
                text!(
                    "Sem bomba escolhida, o transiente usa uma curva estimada pelo ponto de projeto.",
                    "With no pump chosen, the surge takes a curve estimated from the design point."
                ),
            ));
            let duty = CurvePoint { flow_m3_s: each_m3_s, head_m: point.head.get()?, ..CurvePoint::default() };
            PumpCurve::new(&[duty]).map_err(|_| crate::design::duty::by_gravity())?
        }
    };
    let (slowing, steps) = match station.design.surge.stop {
        Stop::Ramp => (
            Slowing::Ramp { stop_s: study::STOP_TIME.value("design.surge.stop_s", station.design.surge.stop_s)? },
            Vec::new(),
        ),
        _ => by_inertia(station, designed, point, &curve, warnings)?,
    };
    let (well_m, branch_m) = (point.water_level.get()?, system.branch_loss_m(each_m3_s));
    Ok((Feed::RunDown(Box::new(RunDown { curve, pumps: point.pumps as f64, well_m, branch_m, slowing })), steps))
}

/// A set with no flywheel halves its speed in about a second.
const LONGEST_RUN_DOWN_S: f64 = 5.0;

fn by_inertia(
    station: &Station,
    designed: &Designed,
    point: &Point,
    curve: &PumpCurve,
    warnings: &mut Vec<Warning>,
) -> Known<(Slowing, Vec<Step>)> {
    let pumps = &station.plant.pumps;
    let rated = pump::SPEED.read("N", "plant.pumps.model.speed_rpm", pumps.model.speed_rpm);
    let mut steps = Vec::new();
    let inertia = match pumps.model.inertia_kg_m2 {
        Some(known) => pump::INERTIA.read("I", "plant.pumps.model.inertia_kg_m2", Some(known)),
        None => {
            let estimate = step(
                "surge.inertia",
                "Inércia estimada de um conjunto",
                "Estimated inertia of one set",
                "I",
                pump::INERTIA.unit,
            )
            .source(THORLEY)
            .eval("0.03768*(P/(N/1000)^3)^0.9556 + 0.0043*(P/(N/1000))^1.48", &[&point.shaft_power, &rated]);
            let message = text!(
                "A inércia do conjunto é estimada: peça-a ao fabricante.",
                "The set's inertia is estimated: ask the maker for it."
            );
            warnings.push(Warning::new("estimated-inertia", message).at("plant.pumps.model.inertia_kg_m2"));
            steps.push(estimate.clone());
            estimate.result
        }
    };
    let ratio = if designed.pumping.is_chosen() {
        pumps.speed_ratio()
    } else {
        Var { value: Ok(1.0), id: "full-speed".to_owned(), ..pumps.speed_ratio() }
    };
    let time = step(
        "surge.run_down",
        "Tempo em que a rotação cai à metade",
        "Time in which the speed halves",
        "τ",
        SECONDS.decimals(3),
    )
    .source(TRANSIENTS)
    .eval("I*(2*π*r*N/60)^2/(1000*P)", &[&inertia, &ratio, &rated, &point.shaft_power]);
    let powers =
        curve.points().into_iter().filter_map(|(flow, head_m)| Some((flow, flow * head_m / curve.efficiency(flow)?)));
    let power = Interpolation::new(powers.filter(|(_, power)| power.is_normal()).collect());
    let time_s = time.get()?;
    if time_s > LONGEST_RUN_DOWN_S {
        let message = text!(
            "Com esta inércia a bomba levaria {0} para perder metade da rotação, o que só um volante muito grande dá. Confira-a, em kg·m².",
            "With this inertia the pump would take {0} to lose half its speed, which only a very large flywheel gives. Check it, in kg·m².",
            SECONDS.decimals(0).of(time_s)
        );
        warnings.push(Warning::new("large-inertia", message).at("plant.pumps.model.inertia_kg_m2"));
    }
    steps.push(time);
    Ok((Slowing::Inertia { time_s, power }, steps))
}
