//! `pumpTest`, `fitSystemCurve` and `mainRoughness`.

mod sheet;
mod types;

pub use types::*;

use super::Error;
use crate::pump_test::main_loss::MainLoss;
use crate::pump_test::system::SystemCurve;
use crate::pump_test::{Curves, Point, Test, rules};
use crate::station::plant::TEMPERATURE;
use crate::station::pump_test::{Limits, Main, WorkingPoint};
use crate::working::{Problem, Step};

/// Works out a field sheet: each point as far as its readings go, and the curve through them.
///
/// ```
/// use elevatoria::api::{PumpTestInput, pump_test};
/// let sheet = r#"{"points": [{"flow_l_s": 91.667, "head_m": 58.7, "electric_kw": 86.66}]}"#;
/// let input: PumpTestInput = serde_json::from_str(sheet).unwrap();
/// // 998.2 × 9.81 × 0.091667 × 58.7 W, out of 86.66 kW.
/// assert!((pump_test(&input).unwrap().points[0].set_efficiency.unwrap() - 0.608).abs() < 5e-4);
/// ```
pub fn pump_test(input: &PumpTestInput) -> Result<PumpTestResult, Error> {
    let (sheet, test) = sheet::work_out(input)?;
    let warnings = rules::apply(&sheet, &test, &Limits::default()).into_iter().flat_map(|rule| rule.breaches);
    Ok(PumpTestResult {
        pitot: input.pitot.as_ref().map(|_| pitot(&test)).transpose()?,
        points: test.points.iter().map(point).collect::<Result<_, _>>()?,
        curve: test.curves.as_ref().ok().map(curve),
        warnings: warnings.map(Into::into).collect(),
    })
}

fn pitot(test: &Test) -> Result<TestedPitot, Problem> {
    let section = &test.rig.pitot;
    Ok(TestedPitot { velocity_factor: section.velocity_factor.get()?, station_constant_m2: section.constant.get()? })
}

fn point(point: &Point) -> Result<TestedPoint, Problem> {
    let value = |step: Option<&Step>| step?.get().ok();
    let (energy, head) = (point.energy.as_ref(), &point.head.total);
    let consumption = energy.and_then(|energy| energy.consumption.as_ref());
    let at_rated =
        point.rated.as_ref().and_then(|rated| Some(FlowAndHead::new(rated.flow.get().ok()?, rated.head.get().ok()?)));
    Ok(TestedPoint {
        flow_l_s: point.flow.get()?,
        head_m: value(Some(head)),
        hydraulic_kw: value(Some(&point.hydraulic)),
        shaft_kw: value(energy.map(|energy| &energy.shaft)),
        set_efficiency: value(point.efficiency(false)),
        pump_efficiency: value(point.efficiency(true)),
        npsh_available_m: value(point.head.npsh_available.as_ref()),
        specific_speed: value(point.specific_speed.as_ref()),
        kwh_m3: value(consumption.map(|both| &both[0])),
        kwh_m3_100m: value(consumption.map(|both| &both[1])),
        at_rated,
        uncertainty: TestedUncertainty {
            flow_l_s: point.flow.uncertainty,
            head_m: head.uncertainty,
            set_efficiency: point.efficiency(false).and_then(|step| step.uncertainty),
            pump_efficiency: point.efficiency(true).and_then(|step| step.uncertainty),
        },
    })
}

fn curve(curves: &Curves) -> TestedCurve {
    TestedCurve {
        shutoff_head_m: curves.head.at(0.0),
        head_coefficients: curves.head.0.clone(),
        best: curves.best_flow_l_s().map(|flow_l_s| TestedBest {
            flow_l_s,
            head_m: curves.head.at(flow_l_s),
            pump_efficiency: curves.pump_efficiency(flow_l_s),
        }),
    }
}

/// Fits `H = Z + k·Q²` to working points by least squares.
pub fn fit_system_curve(input: &SystemCurveInput) -> Result<SystemCurveResult, Error> {
    let row = |point: &FlowAndHead| WorkingPoint {
        flow_l_s: Some(point.flow_l_s),
        head_m: Some(point.head_m),
        pumps: String::new(),
    };
    let fitted = SystemCurve::fit(&input.points.iter().map(row).collect::<Vec<_>>(), "points").map_err(|problem| {
        // Too few points, or too alike, are the list's fault: the screen blames the cell to fill.
        let in_range = |point: &FlowAndHead| {
            crate::pump_test::fields::study::WORKING_FLOW.accepts(point.flow_l_s)
                && crate::pump_test::fields::study::MEASURED_HEAD.accepts(point.head_m)
        };
        if input.points.iter().all(in_range) { problem.at("points") } else { problem }
    })?;
    let warnings = fitted.warnings("points").into_iter().map(Into::into).collect();
    Ok(SystemCurveResult { static_m: fitted.static_m, k_s2_m5: fitted.k_s2_m5, warnings })
}

/// The roughness of a main from the head that a measured flow takes.
pub fn main_roughness(input: &MainRoughnessInput) -> Result<MainRoughnessResult, Error> {
    let main = Main {
        flow_l_s: Some(input.flow_l_s),
        head_m: Some(input.head_m),
        static_m: Some(input.static_m),
        length_m: Some(input.length_m),
        bore_mm: Some(input.bore_mm),
        local_share: Some(input.local_share),
        ..Main::default()
    };
    let loss = MainLoss::new(&main, &TEMPERATURE.read("t", "water_temperature_c", input.water_temperature_c));
    let value = |step: &Step| step.get().map_err(|problem| moved(problem, "pump_test.main."));
    Ok(MainRoughnessResult {
        friction_loss_m: value(&loss.friction_loss)?,
        roughness_mm: value(&loss.roughness)?,
        friction_factor: value(&loss.factor)?,
        hazen_williams_c: value(&loss.hazen_williams)?,
        warnings: loss.warnings.into_iter().map(Into::into).collect(),
    })
}

/// `problem`, with its field named as a script names it: without the `stored` path of the screen.
fn moved(problem: Problem, stored: &str) -> Problem {
    match problem.field().and_then(|field| field.strip_prefix(stored)).map(str::to_owned) {
        Some(field) => problem.at(field),
        None => problem,
    }
}
