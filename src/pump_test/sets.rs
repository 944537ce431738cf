//! Pump sets at their working points: each against its catalogue, and what replacing it would save.

use super::budget::{Budget, Origin};
use super::economy::{self, Return, Terms};
use super::fields::sheet::{ELECTRIC, MOTOR_EFFICIENCY, RATED_EFFICIENCY};
use super::fields::study::*;
use super::fields::{FINANCE, PEAK_HOUR_PAPER, accuracy};
use super::history::{Condition, Tested};
use super::point::{consumption, efficiencies, hydraulic_power};
use super::{Place, Point, maker, spread};
use crate::hydraulics::water::WATER_SOURCE;
use crate::station::Station;
use crate::station::pump_test::{Replacement, Spot};
use crate::text;
use crate::text::Text;
use crate::text::units::{FRACTION, HEAD, KG_PER_CUBIC_METRE, KILOWATT, KILOWATT_HOUR, REAIS};
use crate::working::{Known, Problem, Step, Var};

/// More spot tests than this in one station are refused.
pub const MAX_SPOTS: usize = 200;

/// A set at its working point, from a spot test or from a field sheet.
#[derive(Clone, Debug)]
pub struct Set {
    pub name: Text,
    pub place: Place,
    /// The path of the measured power.
    pub power_path: String,
    pub flow: Var,
    pub head: Var,
    pub electric: Var,
    pub motor_efficiency: Var,
    pub hydraulic: Step,
    pub set_efficiency: Step,
    pub pump_efficiency: Step,
    pub consumption: [Step; 2],
    pub catalogue_efficiency: Option<Var>,
    /// The measured head over the catalogue's, less one.
    pub head_deviation: Option<Step>,
    pub plan: Replacement,
    /// The first of a spot test's numbers that is out of range.
    pub problem: Option<Problem>,
}

/// The maker's efficiency at the working point of `tested`: from its curve, or else its nameplate's.
pub fn catalogue_efficiency(tested: &Tested) -> Option<f64> {
    let flow_l_s = tested.test.working_point()?.on_curve()[0].get().ok()?;
    let on_curve = maker::curve(tested.sheet, &tested.test.rig.place)
        .ok()
        .flatten()
        .and_then(|curve| curve.efficiency(flow_l_s / 1000.0));
    on_curve.or(RATED_EFFICIENCY.optional("", tested.sheet.pump_plate.efficiency).ok()?)
}

/// The head at `point` over that of the maker's curve at the same flow, less one.
fn head_deviation(tested: &Tested, point: &Point) -> Option<Step> {
    let (place, [flow, head]) = (&tested.test.rig.place, point.on_curve());
    let flow_m3_s = flow.get().ok()? / 1000.0;
    let curve = maker::curve(tested.sheet, place).ok().flatten().filter(|curve| curve.covers(flow_m3_s))?;
    let promised =
        Var::new(&place.id("catalogue-head"), CATALOGUE_HEAD.label, "H_c", HEAD, Ok(curve.head_m(flow_m3_s)));
    let step = place.step("working-head-deviation", text!("Desvio de altura", "Deviation of head"), "δ", FRACTION);
    Some(step.source(PEAK_HOUR_PAPER).eval("H/H_c-1", &[&head.named("H"), &promised]))
}

impl Set {
    /// The spot tests of `station` that have anything typed.
    pub fn spots(station: &Station) -> Known<Vec<Self>> {
        let spots = &station.pump_test.spots;
        if spots.len() > MAX_SPOTS {
            let message = text!(
                "Use no máximo {0} ensaios pontuais por estação.",
                "Use at most {0} spot tests in a station.",
                MAX_SPOTS
            );
            return Err(Problem::new("too-large", message).at("pump_test.spots"));
        }
        let density = station.plant.site.water().map(|water| water.density_kg_m3);
        let density = Var::new("density", text!("Massa específica", "Density"), "ρ", KG_PER_CUBIC_METRE, density)
            .sourced(WATER_SOURCE);
        let filled = spots.iter().enumerate().filter(|(_, spot)| **spot != Spot::default());
        Ok(filled.map(|(row, spot)| Self::spot(spot, row, &density)).collect())
    }

    fn spot(spot: &Spot, row: usize, density: &Var) -> Self {
        let place = Place::new(&format!("pump_test.spots[{row}]"), &format!("spot{}-", row + 1));
        let flow = place.read(&MEASURED_FLOW, "Q", "flow_l_s", spot.flow_l_s);
        let head = place.read(&MEASURED_HEAD, "H", "head_m", spot.head_m);
        let electric = place.read(&ELECTRIC, "P_el", "electric_kw", spot.electric_kw);
        let motor_efficiency = place.read(&MOTOR_EFFICIENCY, "η_m", "motor_efficiency", spot.motor_efficiency);
        // A spot test names no instruments, so it gets the usual ones' errors.
        let mut budget = Budget::default();
        budget.doubt_share(&flow, Origin::Meter, spread(&accuracy::METER, None));
        budget.doubt_share(&head, Origin::Pressure, 2.0 * spread(&accuracy::GAUGE, None));
        budget.doubt_share(&electric, Origin::Power, spread(&accuracy::WATTMETER, None));
        budget.doubt_share(&motor_efficiency, Origin::Motor, spread(&accuracy::MOTOR, None));
        let hydraulic = budget.follow(hydraulic_power(&place, density, &flow, &head));
        let [set_efficiency, _, pump_efficiency] =
            efficiencies(&place, &hydraulic, &electric, &motor_efficiency).map(|step| budget.follow(step));
        let head_deviation = spot.catalogue_head_m.map(|_| {
            let promised = place.read(&CATALOGUE_HEAD, "H_c", "catalogue_head_m", spot.catalogue_head_m);
            let step = place.step("head-deviation", text!("Desvio de altura", "Deviation of head"), "δ", FRACTION);
            step.source(PEAK_HOUR_PAPER).eval("H/H_c-1", &[&head, &promised])
        });
        let catalogue = spot.catalogue_efficiency;
        let typed = [
            (&MEASURED_FLOW, "flow_l_s", spot.flow_l_s),
            (&MEASURED_HEAD, "head_m", spot.head_m),
            (&ELECTRIC, "electric_kw", spot.electric_kw),
            (&MOTOR_EFFICIENCY, "motor_efficiency", spot.motor_efficiency),
            (&CATALOGUE_EFFICIENCY, "catalogue_efficiency", catalogue),
            (&CATALOGUE_HEAD, "catalogue_head_m", spot.catalogue_head_m),
        ];
        let problem = typed.into_iter().find_map(|(field, key, value)| field.optional(&place.path(key), value).err());
        Self {
            name: if spot.name.trim().is_empty() {
                text!("Conjunto {0}", "Set {0}", row + 1)
            } else {
                Text::of(&spot.name)
            },
            power_path: electric.id.clone(),
            consumption: consumption(&place, &electric, &flow, &head).map(|step| budget.follow(step)),
            catalogue_efficiency: catalogue
                .map(|_| place.read(&CATALOGUE_EFFICIENCY, "η_cat", "catalogue_efficiency", catalogue)),
            plan: spot.replacement.clone(),
            problem,
            place,
            flow,
            head,
            electric,
            motor_efficiency,
            hydraulic,
            set_efficiency,
            pump_efficiency,
            head_deviation,
        }
    }

    /// The working point of a field sheet, if its power was measured.
    pub fn tested(tested: &Tested, name: Text) -> Option<Self> {
        let (point, place) = (tested.test.working_point()?, tested.test.rig.place.clone());
        let energy = point.energy.clone()?;
        let label = CATALOGUE_EFFICIENCY.label;
        Some(Self {
            name,
            power_path: point.place.path("electric_kw"),
            flow: point.flow.result.clone(),
            head: point.head.total.result.clone(),
            electric: energy.electric.result,
            motor_efficiency: energy.motor_efficiency,
            hydraulic: point.hydraulic.clone(),
            set_efficiency: energy.set_efficiency,
            pump_efficiency: energy.pump_efficiency,
            consumption: energy.consumption?,
            catalogue_efficiency: catalogue_efficiency(tested)
                .map(|value| Var::new(&place.id("catalogue"), label, "η_cat", FRACTION, Ok(value))),
            head_deviation: head_deviation(tested, point),
            plan: tested.sheet.replacement.clone(),
            problem: None,
            place,
        })
    }

    /// The measured pump efficiency's shortfall, as a share of the catalogue's.
    pub fn efficiency_lost(&self) -> Option<Step> {
        let step = self.place.step("efficiency-lost", text!("Rendimento perdido", "Efficiency lost"), "p", FRACTION);
        Some(
            step.source(PEAK_HOUR_PAPER)
                .eval("1-η_b/η_cat", &[&self.pump_efficiency, self.catalogue_efficiency.as_ref()?]),
        )
    }

    pub fn condition(&self, station: &Station) -> Condition {
        Condition {
            station_id: station.id,
            station: station.label(),
            pump: self.name.show(crate::text::Locale::PT),
            sheet: None,
            date_ms: None,
            flow_lost: None,
            efficiency_lost: self.efficiency_lost().and_then(|step| step.get().ok()),
            normalised: self.consumption[1].get().ok(),
            fails: false,
            lacks_date: false,
        }
    }

    /// The power that a new set would save at the same point, and its worth. `None` until the user describes one.
    pub fn replacement(&self, terms: &Terms) -> Option<(Step, Return)> {
        let plan = &self.plan;
        if *plan == Replacement::default() {
            return None;
        }
        let read =
            |field, symbol, key: &str, value| self.place.read(field, symbol, &format!("replacement.{key}"), value);
        let pump = match (plan.pump_efficiency, &self.catalogue_efficiency) {
            (None, Some(catalogue)) => catalogue.named("η_bn"),
            (typed, _) => read(&NEW_PUMP, "η_bn", "pump_efficiency", typed),
        };
        let motor = match plan.motor_efficiency {
            None => self.motor_efficiency.named("η_mn"),
            typed => read(&NEW_MOTOR, "η_mn", "motor_efficiency", typed),
        };
        let saved = (self.place.step("power-saved", text!("Potência economizada", "Power saved"), "ΔP", KILOWATT))
            .source(PEAK_HOUR_PAPER)
            .eval("P_el-P_h/(η_bn*η_mn)", &[&self.electric, &self.hydraulic, &pump, &motor]);
        let (hours, cost) = (read(&HOURS, "t", "hours_a_day", plan.hours_a_day), read(&COST, "I", "cost", plan.cost));
        let gain = economy::from_power(&self.place, &saved, &hours, &cost, terms);
        Some((saved, gain))
    }
}

/// The return on replacing all of `each` at once, with the step that sums their costs.
pub fn replace_all(each: &[&Return], terms: &Terms) -> (Step, Return) {
    let place = Place::new("pump_test.spots", "all-");
    let sum = |name, title, symbol: &str, unit, part: fn(&Return) -> &Var| {
        let parts: Vec<Var> =
            each.iter().enumerate().map(|(index, gain)| part(gain).named(&format!("{symbol}_{}", index + 1))).collect();
        let formula = parts.iter().map(|part| part.symbol.as_str()).collect::<Vec<_>>().join("+");
        place.step(name, title, symbol, unit).source(FINANCE).eval(&formula, &parts.iter().collect::<Vec<_>>())
    };
    let energy =
        sum("energy-saved", text!("Energia economizada por ano", "Energy saved a year"), "ΔE", KILOWATT_HOUR, |gain| {
            &gain.energy
        });
    let cost = sum("cost", text!("Investimento", "Investment"), "I", REAIS.decimals(0), |gain| &gain.cost);
    let gain = economy::from_energy(&place, energy, &cost, terms);
    (cost, gain)
}
