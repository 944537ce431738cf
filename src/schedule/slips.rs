//! Inputs of a schedule that contradict each other, or that no real station has. Each is blamed on
//! the input most likely at fault.

use super::combinations::PATH as PUMPS;
use super::demand::{PATH as DEMAND, typed_rows};
use super::fields::VOLUME;
use super::reservoir::PATH as RESERVOIR;
use super::study::ScheduleStudy;
use super::tariff::{Rates, fields::Input};
use crate::numerics::stats;
use crate::station::schedule::{DemandSource, PumpSource, Schedule, Shape, Tariff};
use crate::text;
use crate::text::units::{FLOW, KILOWATT, KWH_PER_CUBIC_METRE};
use crate::working::{Problem, Warning};
use std::ops::RangeInclusive;

/// What lifting a cubic metre takes, from some 3 m of head to some 1,000 m.
const KWH_PER_M3: RangeInclusive<f64> = 0.01..=4.0;
/// Pumps on one main, however they are combined, spend within this factor of each other on a cubic metre.
const LIKE_ENERGY: f64 = 3.0;
/// No interval of a day draws this many times more than every other.
const SPIKE: f64 = 20.0;
/// Pumps that meet the day's demand in less than this are not this reservoir's.
const LEAST_HOURS: f64 = 1.0;
/// Nor is a reservoir that holds the demand of more days than this.
const MOST_DAYS: f64 = 30.0;
/// One that holds more days than this is rare.
const MANY_DAYS: f64 = 7.0;
/// Distributors' prices lie well within this factor of each other.
const LIKE_PRICES: f64 = 5.0;

pub fn all(schedule: &Schedule, study: &ScheduleStudy) -> Vec<Problem> {
    let mut found = energies(schedule);
    found.extend(spike(schedule));
    if found.is_empty() {
        found.extend(proportions(schedule, study));
    }
    found
}

/// What a real station may have, but a slip gives more often.
pub fn oddities(schedule: &Schedule, study: &ScheduleStudy) -> Vec<Warning> {
    let prices = study.rates.iter().flat_map(|rates| odd_prices(&schedule.tariff, rates));
    prices.chain(fewer_give_more(schedule)).chain(large_reservoir(schedule, study)).collect()
}

/// Typed prices, of those in use, that are far from the price list's.
fn odd_prices(tariff: &Tariff, rates: &Rates) -> Vec<Warning> {
    let prices = [
        tariff.te_peak_per_kwh(),
        tariff.te_off_peak_per_kwh(),
        tariff.tusd_off_peak_per_kwh(),
        tariff.tusd_verde_peak_per_kwh(),
        tariff.demand_per_kw(),
        tariff.demand_peak_per_kw(),
        tariff.conventional_per_kwh(),
        tariff.branca_peak_per_kwh(),
        tariff.branca_intermediate_per_kwh(),
        tariff.branca_off_peak_per_kwh(),
    ];
    let used = prices.into_iter().filter(|input| rates.prices().any(|price| price.id == input.path()));
    let odd = |input: Input| {
        let (typed, listed) = (input.value.filter(|typed| *typed > 0.0)?, input.field.default?.0);
        let message = text!(
            "{0}: {1} está longe do usual, cerca de {2}. Confira a unidade na fatura.",
            "{0}: {1} is far from the usual, about {2}. Check its unit on the bill.",
            input.field.label,
            input.field.unit.of(typed).trimmed(),
            input.field.unit.of(listed).trimmed()
        );
        let is_odd = !(1.0 / LIKE_PRICES..=LIKE_PRICES).contains(&(typed / listed));
        is_odd.then(|| Warning::new("odd-price", message).at(input.path()))
    };
    used.chain(tariff.modality.has_demand().then(|| tariff.least_contract_kw())).filter_map(odd).collect()
}

/// The most pumps give less than the fewest, at their best.
fn fewer_give_more(schedule: &Schedule) -> Option<Warning> {
    let rows = Some(&schedule.pumps.combinations).filter(|_| schedule.pumps.source == PumpSource::Typed)?;
    let counts = || rows.iter().filter_map(|row| row.pumps);
    let best =
        |count: f64| rows.iter().filter(|row| row.pumps == Some(count)).filter_map(|row| row.flow_l_s).reduce(f64::max);
    let (of_fewest, of_most) = (best(counts().reduce(f64::min)?)?, best(counts().reduce(f64::max)?)?);
    let message = text!(
        "Com mais bombas ligadas a vazão cai, de {0} para {1}. Confira a ordem das linhas.",
        "With more pumps running the flow falls, from {0} to {1}. Check the order of the rows.",
        FLOW.of(of_fewest),
        FLOW.of(of_most)
    );
    (of_most < of_fewest).then(|| Warning::new("flows-fall", message).at(format!("{PUMPS}.combinations")))
}

fn large_reservoir(schedule: &Schedule, study: &ScheduleStudy) -> Option<Warning> {
    let (daily_m3, capacity_m3) =
        (study.curves.as_ref().ok()?.volumes[0].get().ok()?, study.store.capacity.get().ok()?);
    let message = text!(
        "O reservatório, de {0}, guarda mais de uma semana do consumo, de {1} por dia. Confira os dois.",
        "The reservoir, of {0}, holds more than a week of the demand, of {1} a day. Check both.",
        VOLUME.of(capacity_m3),
        VOLUME.of(daily_m3)
    );
    (MANY_DAYS..=MOST_DAYS)
        .contains(&(capacity_m3 / daily_m3))
        .then(|| Warning::new("large-reservoir", message).at(size_path(schedule)))
}

/// The input that most sets the reservoir's volume.
fn size_path(schedule: &Schedule) -> String {
    let key = match schedule.reservoir.shape {
        Shape::Volume => "volume_m3",
        Shape::Circular => "diameter_m",
        Shape::Rectangular => "length_m",
    };
    format!("{RESERVOIR}.{key}")
}

/// A typed flow with its power.
struct Drawn {
    path: String,
    flow_l_s: f64,
    power_kw: f64,
}

impl Drawn {
    fn new(list: &str, row: usize, flow_l_s: Option<f64>, power_kw: Option<f64>) -> Option<Self> {
        let (flow_l_s, power_kw) = (flow_l_s.filter(|flow| *flow > 0.0)?, power_kw.filter(|power| *power >= 0.0)?);
        Some(Self { path: format!("{PUMPS}.{list}[{row}].power_kw"), flow_l_s, power_kw })
    }

    fn kwh_per_m3(&self) -> f64 {
        self.power_kw / (3.6 * self.flow_l_s)
    }

    /// `usual` is what the other combinations spend, where there are any.
    fn slip(&self, usual: Option<f64>) -> Option<Problem> {
        let spent = self.kwh_per_m3();
        let against = match usual.filter(|usual| !(1.0 / LIKE_ENERGY..=LIKE_ENERGY).contains(&(spent / usual))) {
            _ if !KWH_PER_M3.contains(&spent) => text!("o que nenhuma elevatória gasta", "which no station spends"),
            Some(usual) => text!(
                "e outra combinação gasta {0}",
                "where another combination spends {0}",
                KWH_PER_CUBIC_METRE.of(usual)
            ),
            None => return None,
        };
        let message = text!(
            "{0} para {1} são {2}, {3}. Confira a potência, a vazão e as suas unidades.",
            "{0} for {1} is {2}, {3}. Check the power, the flow and their units.",
            KILOWATT.of(self.power_kw),
            FLOW.of(self.flow_l_s),
            KWH_PER_CUBIC_METRE.of(spent),
            against
        );
        Some(Problem::invalid(&self.path, message))
    }
}

/// The first combination, and the first station upstream, whose power does not go with its flow.
fn energies(schedule: &Schedule) -> Vec<Problem> {
    let pumps = &schedule.pumps;
    let typed = pumps.combinations.iter().enumerate().filter(|_| pumps.source == PumpSource::Typed);
    let own: Vec<Drawn> =
        typed.filter_map(|(row, each)| Drawn::new("combinations", row, each.flow_l_s, each.power_kw)).collect();
    let spent = stats::sorted(own.iter().map(Drawn::kwh_per_m3).filter(|spent| KWH_PER_M3.contains(spent)));
    let usual = spent.get(spent.len() / 2).copied();
    let upstream = pumps.upstream.iter().enumerate();
    let mut upstream = upstream.filter_map(|(row, each)| Drawn::new("upstream", row, each.flow_l_s, each.power_kw));
    own.iter().find_map(|each| each.slip(usual)).into_iter().chain(upstream.find_map(|each| each.slip(None))).collect()
}

/// One interval of a typed curve that dwarfs all the others.
fn spike(schedule: &Schedule) -> Option<Problem> {
    let rows = Some(typed_rows(&schedule.demand.curve)).filter(|_| schedule.demand.source == DemandSource::Typed)?;
    let of_column = |key: &str, flows: Vec<f64>| {
        let [.., next, most] = stats::sorted(flows.iter().copied())[..] else { return None };
        let row = flows.iter().position(|flow| *flow == most)?;
        let message = text!(
            "Curva de consumo, linha {0}: {1}, quando nenhuma outra passa de {2}. Confira esse valor.",
            "Demand curve, row {0}: {1}, where no other is above {2}. Check that value.",
            row + 1,
            FLOW.of(most),
            FLOW.of(next)
        );
        (next > 0.0 && most > SPIKE * next).then(|| Problem::invalid(format!("{DEMAND}.curve[{row}].{key}"), message))
    };
    of_column("working_l_s", rows.iter().map(|row| row.working_l_s.unwrap_or(0.0)).collect())
        .or_else(|| of_column("weekend_l_s", rows.iter().map(|row| row.weekend_l_s.unwrap_or(0.0)).collect()))
}

/// The demand, the reservoir and the pumps, held against each other: the odd one out is blamed.
fn proportions(schedule: &Schedule, study: &ScheduleStudy) -> Option<Problem> {
    let daily_m3 = study.curves.as_ref().ok()?.volumes[0].get().ok()?;
    let flows = study.combinations.as_ref().ok()?.all.iter().map(|combination| combination.mode.flow_l_s);
    let (flow_l_s, capacity_m3) = (flows.reduce(f64::min)?, study.store.capacity.get().ok()?);
    let field = match (daily_m3 < LEAST_HOURS * 3.6 * flow_l_s, capacity_m3 > MOST_DAYS * daily_m3) {
        (false, false) => return None,
        (true, true) => match schedule.demand.source {
            DemandSource::Typical => format!("{DEMAND}.daily_m3"),
            DemandSource::Typed => format!("{DEMAND}.curve"),
            DemandSource::Log => format!("{DEMAND}.log"),
        },
        (true, false) if schedule.pumps.source == PumpSource::Typed => format!("{PUMPS}.combinations"),
        (true, false) => "plant.pumps.model.points".to_owned(),
        (false, true) => size_path(schedule),
    };
    let message = text!(
        "Um consumo de {0} por dia, um reservatório de {1} e bombas de {2} ou mais não são do mesmo sistema. Confira os três e as suas unidades.",
        "A demand of {0} a day, a reservoir of {1} and pumps of {2} or more are not of one system. Check all three, and their units.",
        VOLUME.of(daily_m3),
        VOLUME.of(capacity_m3),
        FLOW.of(flow_l_s)
    );
    Some(Problem::invalid(field, message))
}
