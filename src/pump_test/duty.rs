//! What a pump would deliver into a system: alone, with others, at another speed or trim, or elsewhere.

use super::fields::sheet::{IMPELLER, RATED_SPEED};
use super::fields::study::{NEW_IMPELLER, NEW_SPEED};
use super::fields::{FACTOR, HYDRAULICS};
use super::fit::REACH;
use super::system::SystemCurve;
use super::{Curves, Place};
use crate::hydraulics::pump::AFFINITY_SOURCE;
use crate::hydraulics::{PumpCurve, System};
use crate::numerics::{bisect, last_root, spaced};
use crate::station::Station;
use crate::station::plant::{Age, CurveOrigin, PumpModel, PumpPoint, Pumps};
use crate::station::pump_test::{Change, Sheet};
use crate::text;
use crate::text::units::{FLOW, FRACTION, HEAD};
use crate::working::{Step, Var};

/// How many points of a fitted curve are handed to the design.
const HANDED_POINTS: usize = 9;

/// The head that a station asks of its pumps.
#[derive(Clone, Debug)]
pub enum Demand {
    Measured(Box<SystemCurve>),
    /// From the pipes and levels of the design, with aged pipes and the well at its low level.
    Designed(System),
}

impl Demand {
    /// The curve through the station's working points or, without one, that of its design.
    pub fn of(station: &Station) -> Option<Self> {
        if let Ok(fitted) = SystemCurve::fit(&station.pump_test.working_points, "pump_test.working_points") {
            return Some(Self::Measured(Box::new(fitted)));
        }
        let level_m = station.plant.well.low_level().get().ok()?;
        station.plant.system(station.fluid, level_m, Age::Aged).ok().map(Self::Designed)
    }

    pub fn head_m(&self, flow_l_s: f64, pumps: usize) -> f64 {
        match self {
            Self::Measured(curve) => curve.head_m(flow_l_s),
            Self::Designed(system) => system.head_m(flow_l_s / 1000.0, pumps),
        }
    }
}

/// A pump's curve, with flows in L/s.
#[derive(Clone, Copy, Debug)]
pub enum Pump<'a> {
    /// At this ratio of speed and impeller diameter.
    Tested(&'a Curves, f64),
    Catalogue(&'a PumpCurve),
}

impl Pump<'_> {
    pub fn head_m(&self, flow_l_s: f64) -> f64 {
        match self {
            Self::Tested(curves, ratio) => curves.head.at(flow_l_s / ratio) * ratio * ratio,
            Self::Catalogue(curve) => curve.head_m(flow_l_s / 1000.0),
        }
    }

    /// The greatest flow of its points.
    pub fn greatest_l_s(&self) -> f64 {
        match self {
            Self::Tested(curves, ratio) => curves.greatest_l_s * ratio,
            Self::Catalogue(curve) => 1000.0 * curve.range_m3_s().1,
        }
    }

    fn covers(&self, flow_l_s: f64) -> bool {
        match self {
            Self::Tested(curves, ratio) => curves.covers(flow_l_s / ratio),
            Self::Catalogue(curve) => curve.covers(flow_l_s / 1000.0) && !curve.is_estimated(),
        }
    }

    fn reach_l_s(&self) -> f64 {
        match self {
            Self::Catalogue(curve) if curve.is_estimated() => 1000.0 * curve.runout_m3_s(),
            _ => REACH * self.greatest_l_s(),
        }
    }

    /// What it delivers against `head_m`: nothing above its curve, and `None` beyond its reach.
    pub fn flow_at(&self, head_m: f64) -> Option<f64> {
        let reach = self.reach_l_s();
        (self.head_m(reach) <= head_m + 1e-9)
            .then(|| last_root(0.0, reach, &|flow| self.head_m(flow) - head_m - 2e-9).unwrap_or(0.0))
    }

    fn efficiency(&self, flow_l_s: f64) -> Option<f64> {
        match self {
            Self::Tested(curves, ratio) => curves.pump_efficiency(flow_l_s / ratio),
            Self::Catalogue(curve) => curve.efficiency(flow_l_s / 1000.0),
        }
    }

    fn best_flow_l_s(&self) -> Option<f64> {
        match self {
            Self::Tested(curves, ratio) => curves.best_flow_l_s().map(|flow| flow * ratio),
            Self::Catalogue(curve) => curve.best_flow_m3_s().map(|flow| 1000.0 * flow),
        }
    }
}

/// Why pumps have no working point in a system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misfit {
    CannotLift,
    /// They would run at a flow well beyond their curves.
    RunsOut,
}

/// Where pumps in parallel meet a system.
#[derive(Clone, Debug)]
pub struct PredictedDuty {
    pub flow_l_s: f64,
    pub head_m: f64,
    /// The pumps' efficiency: the water's power over the shafts'.
    pub efficiency: Option<f64>,
    /// A single pump's flow over its best-efficiency flow.
    pub share_of_best: Option<f64>,
    pub extrapolated: bool,
}

impl PredictedDuty {
    pub fn find(pumps: &[Pump], demand: &Demand) -> Result<Self, Misfit> {
        let total = |head_m: f64| pumps.iter().filter_map(|pump| pump.flow_at(head_m)).sum::<f64>();
        let spare = |head_m: f64| head_m - demand.head_m(total(head_m), pumps.len());
        let lowest = pumps.iter().map(|pump| pump.head_m(pump.reach_l_s())).fold(f64::MIN, f64::max);
        if spare(lowest) > 0.0 {
            return Err(Misfit::RunsOut);
        }
        let highest = demand.head_m(total(lowest), pumps.len());
        let head_m = bisect(lowest, highest + 1e-6, &spare);
        let flows: Vec<f64> = pumps.iter().map(|pump| pump.flow_at(head_m).unwrap_or(0.0)).collect();
        let flow_l_s: f64 = flows.iter().sum();
        // A drooping curve can jump past the system's without meeting it.
        if flow_l_s < 1e-6 || spare(head_m).abs() > 0.01 * head_m.abs() {
            return Err(Misfit::CannotLift);
        }
        let each = || pumps.iter().zip(flows.iter().copied());
        let shafts: Option<f64> = each()
            .map(|(pump, flow)| pump.efficiency(flow).filter(|share| *share > 0.0).map(|share| flow / share))
            .sum();
        Ok(Self {
            flow_l_s,
            head_m,
            efficiency: shafts.map(|shafts| flow_l_s / shafts),
            share_of_best: if let [pump] = pumps { pump.best_flow_l_s().map(|best| flow_l_s / best) } else { None },
            extrapolated: each().any(|(pump, flow)| !pump.covers(flow)),
        })
    }

    /// The flow, the head and the efficiency, as steps under `place`.
    pub fn steps(&self, place: &Place, inputs: &[&Var]) -> (Step, Step, Option<Step>) {
        let method = text!(
            "No encontro da curva do sistema com a das bombas; em paralelo, somam-se as vazões de mesma altura.",
            "Where the system's curve meets the pumps'; in parallel, flows at the same head add up."
        );
        let step = |name, title, symbol, unit, value| {
            place.step(name, title, symbol, unit).source(HYDRAULICS).described(method.clone(), inputs, Ok(value))
        };
        (
            step("flow", text!("Vazão prevista", "Predicted flow"), "Q", FLOW, self.flow_l_s),
            step("head", text!("Altura prevista", "Predicted head"), "H", HEAD, self.head_m),
            self.efficiency.map(|value| {
                step("efficiency", text!("Rendimento previsto", "Predicted efficiency"), "η_b", FRACTION, value)
            }),
        )
    }
}

/// The ratio by which `change` scales the flows of the pump of `sheet`; `None` where nothing is changed.
pub fn ratio(change: &Change, sheet: &Sheet, stored: &Place) -> Option<Step> {
    let (place, plate) = (Place::new("pump_test.change", "change-"), &sheet.pump_plate);
    let (mut terms, mut inputs) = (Vec::new(), Vec::new());
    if change.speed_rpm.is_some() {
        terms.push("(n/n_0)");
        inputs.push(place.read(&NEW_SPEED, "n", "speed_rpm", change.speed_rpm));
        inputs.push(stored.read(&RATED_SPEED, "n_0", "pump_plate.speed_rpm", plate.speed_rpm));
    }
    if change.impeller_mm.is_some() {
        terms.push("(D/D_0)");
        inputs.push(place.read(&NEW_IMPELLER, "D", "impeller_mm", change.impeller_mm));
        inputs.push(stored.read(&IMPELLER, "D_0", "pump_plate.impeller_mm", plate.impeller_mm));
    }
    let step = place.step("ratio", text!("Razão de semelhança", "Affinity ratio"), "r", FACTOR).source(AFFINITY_SOURCE);
    let note = text!(
        "A vazão varia com r e a altura com r²; o rendimento é o do ponto homólogo. Além de uns 10% no rotor ou 20% na rotação, consulte o fabricante.",
        "Flow goes with r and head with r²; the efficiency is the homologous point's. Beyond about 10% of the impeller or 20% of the speed, ask the maker."
    );
    (!terms.is_empty()).then(|| step.eval(&terms.join("*"), &inputs.iter().collect::<Vec<_>>()).noted(note))
}

/// The falling part of a tested curve, as a model that the design and the schedule can take.
/// What a test does not measure is kept from `installed`, whose motor also turns the efficiency of a set into the pump's.
pub fn tested_model(sheet: &Sheet, curves: &Curves, installed: &Pumps) -> Option<PumpModel> {
    let efficiency = |flow: f64| {
        let of_set = || Some(curves.efficiency.as_ref()?.curve.at(flow) / installed.motor_efficiency().get().ok()?);
        curves.pump_efficiency(flow).or_else(of_set)
    };
    let slope = |flow: f64| curves.head.at(flow + 1e-6 * curves.greatest_l_s) - curves.head.at(flow);
    let from = last_root(curves.least_l_s, curves.greatest_l_s, &slope).unwrap_or(curves.least_l_s);
    let maker = sheet.maker.curve("").ok().flatten();
    let round = |value: f64| (value * 1e4).round() / 1e4;
    let points = spaced(from, curves.greatest_l_s, HANDED_POINTS - 1).map(|flow| PumpPoint {
        flow_l_s: Some(round(flow)),
        head_m: Some(round(curves.head.at(flow))),
        efficiency: efficiency(flow).map(round),
        npsh_m: maker.as_ref().and_then(|maker| maker.npsh_required_m(flow / 1000.0)).map(round),
    });
    let name = [&sheet.pump, &sheet.pump_plate.model, &sheet.date].map(|part| part.trim());
    let model = PumpModel {
        name: name.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(", "),
        origin: CurveOrigin::Tested,
        points: points.collect(),
        speed_rpm: sheet.pump_plate.speed_rpm,
        ..installed.model.clone()
    };
    model.curve("").is_ok().then_some(model)
}
