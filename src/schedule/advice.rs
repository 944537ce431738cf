//! What else would lower the bill: another modality or contract, or a larger reservoir.
//!
//! Each option is planned afresh, on the contract that suits it.

use super::day::{Day, Tank, extremes};
use super::study::{ScheduleStudy, known};
use super::tariff::{Contract, Rates};
use super::week::Week;
use crate::station::schedule::{Modality, PlanKind, Tariff};
use crate::working::{Known, Progress};

/// The larger reservoirs that are tried.
const ENLARGEMENTS: u32 = 6;

/// The cheapest plan on one modality.
#[derive(Clone, Debug)]
pub struct Offer {
    pub yearly_cost: f64,
    pub contracts: Vec<Contract>,
}

#[derive(Clone, Debug)]
pub struct ModalityOption {
    pub modality: Modality,
    /// Whether any of its prices is from an example list.
    pub illustrative: bool,
    /// Pumping as today.
    pub today: Known,
    pub cheapest: Known<Offer>,
}

/// Each modality that the supply voltage allows.
pub fn modalities(study: &ScheduleStudy, tariff: &Tariff) -> Vec<ModalityOption> {
    let option = |modality: &Modality| {
        let rates = Rates::read(tariff, *modality).map(Rates::without_contract);
        let today =
            known(&rates).and_then(|rates| Ok(12.0 * study.bill("", &study.scenario(PlanKind::Today)?, rates).total));
        let cheapest = known(&rates).and_then(|rates| {
            let week = study.week(rates)?;
            let plans = week.cheapest(&|draw| rates.demand_charge(draw)).map_err(|stuck| week.explain(stuck))?;
            let usage = study.monthly_usage(&study.operation_of(&plans)?, rates);
            Ok(Offer {
                yearly_cost: 12.0 * rates.bill("", &usage).total,
                contracts: rates.best_contracts(&[usage.draw]),
            })
        });
        let illustrative = rates.is_ok_and(|rates| rates.illustrative().is_some());
        ModalityOption { modality: *modality, illustrative, today, cheapest }
    };
    tariff.supply.modalities().iter().map(option).collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct VolumeOption {
    /// On the present useful volume. It is negative for a smaller reservoir.
    pub added_m3: f64,
    /// Nothing where no plan was found.
    pub yearly_cost: Option<f64>,
}

/// The cheapest plan's cost against the reservoir's volume, from half the present one to a little
/// more than it takes to stop at peak.
pub fn volume_curve(study: &ScheduleStudy, progress: Progress) -> Known<Vec<VolumeOption>> {
    let rates = known(&study.rates)?.clone().without_contract();
    let week = study.week(&rates)?;
    let (tank, demand_l_s) = (week.working.tank, &week.working.demand_l_s);
    let to_stop_m3 = study.scenario(PlanKind::AllOff).map_or(0.0, |operation| {
        let (low, high) = extremes(&operation.mass_curve_m3(0, demand_l_s));
        high - low
    });
    let span_m3 = (1.2 * to_stop_m3 - tank.useful_m3()).max(tank.useful_m3() / 2.0);
    let smaller = [-0.5, -0.25].map(|share| -round_up(-share * tank.useful_m3()));
    let larger = (0..=ENLARGEMENTS).map(|count| f64::from(count) * round_up(span_m3 / f64::from(ENLARGEMENTS)));
    let mut options: Vec<VolumeOption> = Vec::new();
    for added_m3 in smaller.into_iter().chain(larger) {
        progress(options.len() as f64 / f64::from(ENLARGEMENTS + 3));
        let max_m3 = tank.max_m3 + added_m3;
        let resized = |day: &Day| Day {
            tank: Tank { max_m3, initial_m3: tank.initial_m3.map(|m3| m3.min(max_m3)), ..tank },
            ..day.clone()
        };
        let week = Week { working: resized(&week.working), other: week.other.as_ref().map(resized) };
        let plans = week.cheapest(&|draw| rates.demand_charge(draw)).ok();
        let cost = plans
            .map(|plans| study.operation_of(&plans))
            .transpose()?
            .map(|operation| 12.0 * study.bill("", &operation, &rates).total);
        // A plan for a smaller reservoir serves a larger one, if it starts from the same volume.
        let same_start =
            options.last().filter(|last| tank.initial_m3.is_none_or(|m3| m3 <= tank.max_m3 + last.added_m3));
        let yearly_cost = cost.into_iter().chain(same_start.and_then(|last| last.yearly_cost)).reduce(f64::min);
        options.push(VolumeOption { added_m3, yearly_cost });
    }
    Ok(options)
}

/// `value` rounded up to a half of its leading digit: 130 gives 150.
fn round_up(value: f64) -> f64 {
    let grain = 10_f64.powf(value.log10().floor()) / 2.0;
    (value / grain).ceil() * grain
}
