//! `design`: a sewage station from its population to its surge.

mod types;

pub use types::*;

use super::Error;
use crate::design::pumping::Level;
use crate::design::{self, Designed, surge};
use crate::station::Station;
use crate::station::design::{Basin, Demand, Stop};
use crate::station::plant::{Age, FrictionLaw, PumpPoint, Reach, Role, Shape, Well, pipe};
use crate::text;
use crate::working::{Check, Known, Problem, Verdict, Warning};

/// The start of a station's path, and the key of the input that it comes from.
const KEYS: [(&str, &str); 9] = [
    ("design.demand.basins[0].people", "demand.population"),
    ("design.demand.basins[0].", "demand."),
    ("design.limits.", "well."),
    ("design.power_margin", "pump.power_margin"),
    ("design.", ""),
    ("plant.site.", "well."),
    ("plant.pumps.model.points", "pump.curve"),
    ("plant.pumps.", "pump."),
    ("plant.", ""),
];

/// Designs a sewage station: flows, well, losses, head, power, operating points, surge and checks.
///
/// ```
/// use elevatoria::api::{DesignInput, design};
/// let input: DesignInput = serde_json::from_str(
///     r#"{"demand": {"population": 1230, "per_capita_l_day": 200, "return_coefficient": 0.8, "k1": 1.2, "k2": 1.5,
///                    "k3": 0.5, "sewer_length_m": 2932, "infiltration_l_s_km": 0.5},
///         "design_flow_l_s": 6,
///         "well": {"diameter_m": 1.5, "useful_height_m": 0.8, "min_cycle_min": 15, "submergence_m": 0.5,
///                  "floor_clearance_m": 0.2, "ground_level_m": 20, "high_level_m": 18.36},
///         "outlet_level_m": 31,
///         "pipes": [{"length_m": 1122.65, "bore_mm": 96.8, "hazen_williams_c": 130}],
///         "pump": {"efficiency": 0.4, "power_margin": 0.2}}"#,
/// )?;
/// assert!((design(&input)?.head.total_m - (13.44 + 9.74)).abs() < 0.01);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn design(input: &DesignInput) -> Result<DesignResult, Error> {
    station(input).and_then(|station| result(&station)).map_err(|why| by_key(why).into())
}

/// The same problem, blamed on the input's key.
fn by_key(why: Problem) -> Problem {
    let Some(path) = why.field() else { return why };
    let renamed = KEYS.iter().find_map(|(start, key)| Some(format!("{key}{}", path.strip_prefix(start)?)));
    let key = renamed.unwrap_or_else(|| path.to_owned()).replace(".new_", ".");
    let message = if ["pump.efficiency", "pump.power_margin", "pump.speed_ratio"].contains(&key.as_str()) {
        text!(
            "{0}. {1} Aqui, como fração: 40% é 0.4.",
            "{0}. {1} Here, as a fraction: 40% is 0.4.",
            &key,
            why.message()
        )
    } else {
        text!("{0}. {1}", "{0}. {1}", &key, why.message())
    };
    Problem::new(why.code(), message).at(key)
}

fn reach(index: usize, pipe: &DesignPipe, surge: bool) -> Known<Reach> {
    let path = |key: &str| format!("pipes[{index}].{key}");
    if pipe.hazen_williams_c.is_some() == pipe.roughness_mm.is_some() {
        let key = if pipe.roughness_mm.is_some() { "roughness_mm" } else { "hazen_williams_c" };
        let message = text!(
            "Informe hazen_williams_c ou roughness_mm, e só um deles.",
            "Give hazen_williams_c or roughness_mm, and only one of them."
        );
        return Err(Problem::invalid(path(key), message));
    }
    let role = if pipe.per_pump == Some(true) { Role::Branch } else { Role::Main };
    if pipe.wave_speed_m_s.is_some() || (surge && role == Role::Main) {
        pipe::WAVE_SPEED.value(&path("wave_speed_m_s"), pipe.wave_speed_m_s)?;
    }
    Ok(Reach {
        role,
        length_m: Some(pipe.length_m),
        bore_mm: Some(pipe.bore_mm),
        law: if pipe.roughness_mm.is_some() { FrictionLaw::Darcy } else { FrictionLaw::HazenWilliams },
        hazen_williams_c: pipe.hazen_williams_c,
        new_hazen_williams_c: pipe.hazen_williams_c,
        roughness_mm: pipe.roughness_mm,
        new_roughness_mm: pipe.roughness_mm,
        local_k: pipe.local_k,
        wave_speed_m_s: pipe.wave_speed_m_s,
        ..Reach::default()
    })
}

fn station(input: &DesignInput) -> Known<Station> {
    let DesignInput { demand, well, pump, .. } = input;
    if well.diameter_m.is_some() == well.area_m2.is_some() {
        let key = if well.area_m2.is_some() { "well.area_m2" } else { "well.diameter_m" };
        return Err(Problem::invalid(
            key,
            text!("Informe diameter_m ou area_m2, e só um deles.", "Give diameter_m or area_m2, and only one of them."),
        ));
    }
    let mut station = Station::default();
    let Station { plant, design, .. } = &mut station;
    design.demand = Demand {
        basins: vec![Basin {
            people: Some(demand.population),
            sewer_length_m: Some(demand.sewer_length_m),
            ..Basin::default()
        }],
        per_capita_l_day: Some(demand.per_capita_l_day),
        return_coefficient: Some(demand.return_coefficient),
        k1: Some(demand.k1),
        k2: Some(demand.k2),
        k3: Some(demand.k3),
        infiltration_l_s_km: Some(demand.infiltration_l_s_km),
        ..Demand::default()
    };
    design.design_flow_l_s = input.design_flow_l_s;
    design.power_margin = Some(pump.power_margin);
    design.limits.min_cycle_min = Some(well.min_cycle_min);
    if let Some(surge) = &input.surge {
        design.surge.stop = if surge.of_speed == Some(true) { Stop::Ramp } else { Stop::Prescribed };
        (design.surge.stop_s, design.surge.from_design_flow) = (Some(surge.stop_s), true);
    }
    plant.well = Well {
        shape: if well.area_m2.is_some() { Shape::Other } else { Shape::Round },
        diameter_m: well.diameter_m,
        area_m2: well.area_m2,
        useful_height_m: Some(well.useful_height_m),
        high_level_m: Some(well.high_level_m),
        submergence_m: Some(well.submergence_m),
        floor_clearance_m: Some(well.floor_clearance_m),
        ..Well::default()
    };
    plant.site.ground_level_m = Some(well.ground_level_m);
    plant.outlet_level_m = Some(input.outlet_level_m);
    plant.pipes = input
        .pipes
        .iter()
        .enumerate()
        .map(|(index, pipe)| reach(index, pipe, input.surge.is_some()))
        .collect::<Known<_>>()?;
    (plant.pumps.efficiency, plant.pumps.duty, plant.pumps.speed_ratio) =
        (Some(pump.efficiency), pump.duty, pump.speed_ratio);
    let point = |point: &DesignCurvePoint| PumpPoint {
        flow_l_s: Some(point.flow_l_s),
        head_m: Some(point.head_m),
        ..PumpPoint::default()
    };
    plant.pumps.model.points = pump.curve.iter().flatten().map(point).collect();
    if pump.curve.as_ref().is_some_and(Vec::is_empty) {
        return Err(Problem::invalid(
            "pump.curve",
            text!("Informe ao menos um ponto, ou tire a chave.", "Give at least one point, or leave the key out."),
        ));
    }
    plant.pumps.speed_ratio().get()?;
    Ok(station)
}

fn result(station: &Station) -> Known<DesignResult> {
    let designed = design::compute(station, &[]);
    let Designed { flows, well, duty, pumping, .. } = &designed;
    let mut result = DesignResult {
        flows: DesignFlows {
            mean_l_s: flows.end.dry_mean.get()?,
            peak_hour_l_s: flows.end.domestic_peak.get()?,
            infiltration_l_s: flows.infiltration.as_ref().map_or(Ok(0.0), |flow| flow.get())?,
            least_l_s: flows.start.least.get()?,
            peak_l_s: flows.peak.get()?,
            design_l_s: flows.design.get()?,
        },
        well: DesignWellResult {
            min_useful_volume_m3: well.min_useful_volume.get()?,
            min_useful_height_m: well.min_useful_height.get()?,
            effective_volume_m3: well.effective_volume.get()?,
            detention_min: well.detention.get()?,
            low_level_m: well.low_level.get()?,
            floor_level_m: well.floor_level.get()?,
            depth_m: well.depth.get()?,
        },
        pipes: (duty.reaches.iter())
            .map(|reach| {
                Ok(DesignPipeResult {
                    velocity_m_s: reach.velocity.get()?,
                    friction_loss_m: reach.friction.get()?,
                    local_loss_m: reach.local.get()?,
                })
            })
            .collect::<Known<_>>()?,
        head: DesignHead { static_m: duty.static_head.get()?, total_m: duty.head.get()? },
        power: DesignPower { shaft_kw: duty.shaft_power.get()?, with_margin_kw: duty.power_with_margin.get()? },
        operating_points: Vec::new(),
        surge: None,
        checks: Vec::new(),
        warnings: Vec::new(),
    };
    let (mut checks, mut warnings) = (designed.checks.clone(), designed.warnings.clone());
    if pumping.curve.clone()?.is_some() {
        for point in pumping.points.iter().filter(|point| (point.level, point.age) == (Level::Low, Age::Aged)) {
            match (point.flow.get(), point.head.get()) {
                (Ok(flow_l_s), Ok(head_m)) => {
                    result.operating_points.push(DesignOperatingPoint { pumps: point.pumps, flow_l_s, head_m })
                }
                (Err(why), _) | (_, Err(why)) if why.code() != "infeasible" => return Err(why),
                (Err(why), _) if point.pumps == 1 => warnings.push(Warning::new("cannot-lift", why.message().clone())),
                _ => {}
            }
        }
    }
    if station.design.surge.stop != Stop::NotStudied {
        let mut stopping = station.clone();
        if station.design.surge.stop == Stop::Prescribed {
            // It stops from the design flow, even with a pump that cannot lift.
            stopping.plant.pumps.model.points.clear();
        }
        let designed = design::compute(&stopping, &[]);
        let study = surge::study(&stopping, &designed)?;
        result.surge = Some(DesignSurgeResult {
            joukowsky_m: surge::by_hand(&stopping, &designed).joukowsky.get()?,
            max_head_m: study.unprotected.run.highest[0].1,
            min_head_m: study.unprotected.run.lowest[0].1,
            reaches_vapour: study.unprotected.vapour_at_m.is_some(),
        });
        checks.extend(study.checks);
        warnings.extend(study.warnings);
    }
    let listed = |check: Check| {
        // A chosen pump whose required NPSH is not given is listed, as a caution.
        let is_owed = check.id == "npsh" && pumping.is_chosen() && pumping.capacity().npsh_available.get().is_ok();
        let verdict = if check.verdict == Verdict::Waiting { is_owed.then_some(Verdict::Warn)? } else { check.verdict };
        Some(DesignCheck { id: check.id, ok: verdict != Verdict::Fail, caution: verdict == Verdict::Warn })
    };
    result.checks = checks.into_iter().filter_map(listed).collect();
    warnings.extend(designed.slips.iter().map(|slip| Warning::new("implausible", slip.problem.message().clone())));
    result.warnings = warnings.into_iter().map(Into::into).collect();
    Ok(result)
}
