//! `schedule`: the cheapest pumping plan for a day, or the cost of a given one.

use super::{Error, Warning};
use crate::schedule::day::{self, DAY_MINUTES, Day, Draw, Run, Window};
use crate::schedule::fields::{DEMAND, MAX_STARTS, MODE_FLOW, MODE_POWER, MODE_PUMPS, MOST_MODES};
use crate::schedule::tariff::fields::{DAYS, PER_KW};
use crate::schedule::week::Week;
use crate::text;
use crate::text::{Phrase, units};
use crate::working::{self, Known, NumberField, Problem};
use serde::{Deserialize, Serialize};

/// The input of [`schedule`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ScheduleInput {
    /// From 5 minutes up, and a whole part of the day.
    pub step_minutes: u32,
    /// For each step of one day, from midnight.
    pub demand_l_s: Vec<f64>,
    /// The same for the other days, where it differs.
    pub other_demand_l_s: Option<Vec<f64>>,
    /// One runs for a whole step, or none does.
    pub modes: Vec<ScheduleMode>,
    pub tank: ScheduleTank,
    /// A day: the sum of the rises in `pumps`, from the last step round to the first too.
    pub max_starts: Option<u32>,
    pub tariff: ScheduleTariff,
    pub days: ScheduleDays,
    /// A mode's index, or none, for each step: costs this plan in place of searching for the cheapest.
    pub plan: Option<Vec<Option<usize>>>,
}

/// A combination of pumps.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ScheduleMode {
    pub pumps: u32,
    pub flow_l_s: f64,
    pub power_kw: f64,
}

/// Limits that hold at the end of every step. The day ends no emptier than it began.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ScheduleTank {
    pub min_m3: f64,
    pub max_m3: f64,
    /// At midnight. Without it, the search chooses.
    pub initial_m3: Option<f64>,
}

/// Either `peak` with its two prices, or `energy_per_kwh`; and any of the demand prices.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ScheduleTariff {
    pub peak: Option<SchedulePeak>,
    pub energy_peak_per_kwh: Option<f64>,
    pub energy_off_peak_per_kwh: Option<f64>,
    /// A price for each step, on every day.
    pub energy_per_kwh: Option<Vec<f64>>,
    /// Charged once a month on the highest power at any hour.
    pub demand_per_kw: Option<f64>,
    pub demand_peak_per_kw: Option<f64>,
    pub demand_off_peak_per_kw: Option<f64>,
}

/// The peak of a working day, as times such as `17:30`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SchedulePeak {
    pub from: String,
    pub to: String,
}

/// The days of the month. The other days are off peak throughout.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ScheduleDays {
    pub working: f64,
    pub other: f64,
}

/// The result of [`schedule`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ScheduleResult {
    /// For a working day: a mode's index, or none, for each step.
    pub plan: Vec<Option<usize>>,
    /// The other days' own plan, where a search was made and the month has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub other_plan: Option<Vec<Option<usize>>>,
    pub monthly_cost: f64,
    /// After a search: no plan costs less than this.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lower_bound: Option<f64>,
    /// The range of the stored volume on a working day.
    pub required_volume_m3: f64,
    /// The stored volume on a working day, at midnight and at the end of each step.
    pub volumes_m3: Vec<f64>,
    /// On a working day.
    pub starts: u32,
    /// False where a given plan breaks a limit. The warnings say which.
    pub feasible: bool,
    pub warnings: Vec<Warning>,
}

const VOLUME: NumberField = NumberField::new(Phrase::new("Volume", "Volume"), units::CUBIC_METRE, 0.0, 1e7);
const ENERGY: NumberField =
    NumberField::new(Phrase::new("Preço da energia", "Price of energy"), units::REAIS_PER_KWH, 0.0, 1e6);
const POWER_PRICE: NumberField = NumberField::new(Phrase::new("Preço da demanda", "Price of demand"), PER_KW, 0.0, 1e6);
const DAY_COUNT: NumberField = NumberField::new(Phrase::new("Dias", "Days"), DAYS, 0.0, 366.0);

/// The cheapest plan, within 0.1% of the optimum, or the cost of `input.plan`.
///
/// # Errors
/// `invalid-input` names the key at fault. `infeasible` says why no plan exists and what would make
/// one. `too-large` is past the limits of size or of effort.
///
/// ```
/// // 10 L/s all day, from a 20 L/s pump: it runs for 12 hours, none of them at peak.
/// let input = serde_json::from_value(serde_json::json!({
///     "step_minutes": 60, "demand_l_s": vec![10.0; 24],
///     "modes": [{"pumps": 1, "flow_l_s": 20, "power_kw": 15}],
///     "tank": {"min_m3": 0, "max_m3": 500},
///     "tariff": {"peak": {"from": "18:00", "to": "21:00"}, "energy_peak_per_kwh": 2, "energy_off_peak_per_kwh": 0.5},
///     "days": {"working": 30, "other": 0},
/// }))?;
/// let result = elevatoria::api::schedule(&input)?;
/// assert_eq!((result.monthly_cost, result.starts), (30.0 * 12.0 * 15.0 * 0.5, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn schedule(input: &ScheduleInput) -> Result<ScheduleResult, Error> {
    let week = input.week()?;
    let [any_hour, peak, off_peak] = input.tariff.demand_prices()?;
    let charge = |draw: Draw| any_hour * draw.highest_kw() + peak * draw.peak_kw + off_peak * draw.off_peak_kw;
    let Some(plan) = &input.plan else {
        let plans = week.best(&charge)?;
        return Ok(ScheduleResult {
            lower_bound: Some(plans.bound),
            warnings: plans.warning().into_iter().map(Warning::from).collect(),
            other_plan: plans.other.map(|other| other.plan),
            ..result(plans.working.plan, plans.working.run, plans.cost)
        });
    };
    input.one_a_step("plan", plan.len())?;
    if let Some(step) = plan.iter().position(|entry| entry.is_some_and(|index| index >= input.modes.len())) {
        let last = input.modes.len() - 1;
        let message = text!(
            "Use um índice de modes, de 0 a {0}, ou null.",
            "Use an index into modes, from 0 to {0}, or null.",
            last
        );
        return Err(Problem::invalid(format!("plan[{step}]"), message).into());
    }
    let (run, other) = (week.working.run(plan), week.other.map(|other| other.run(plan)));
    let runs = || [&run].into_iter().chain(&other);
    let draw = runs().map(|run| run.draw).fold(Draw::default(), Draw::max);
    let cost = runs().map(|run| run.monthly_energy_cost).sum::<f64>() + charge(draw);
    let mut breaches: Vec<_> = run.breaches.iter().map(|breach| breach.text(input.step_minutes)).collect();
    for breach in other.iter().flat_map(|other| &other.breaches).filter(|breach| !run.breaches.contains(breach)) {
        breaches.push(text!("Demais dias: {0}", "Other days: {0}", breach.text(input.step_minutes)));
    }
    let warnings: Vec<Warning> =
        breaches.into_iter().map(|text| working::Warning::new("breaks-limit", text).into()).collect();
    Ok(ScheduleResult { feasible: warnings.is_empty(), warnings, ..result(plan.clone(), run, cost) })
}

fn result(plan: day::Plan, run: Run, monthly_cost: f64) -> ScheduleResult {
    ScheduleResult {
        plan,
        other_plan: None,
        monthly_cost,
        lower_bound: None,
        required_volume_m3: run.required_m3,
        volumes_m3: run.volumes_m3,
        starts: run.starts,
        feasible: true,
        warnings: Vec::new(),
    }
}

impl ScheduleInput {
    fn one_a_step(&self, key: &str, count: usize) -> Known<()> {
        let steps = DAY_MINUTES / self.step_minutes;
        let message = text!(
            "{0}: informe {1} valores, um por passo de {2} min; há {3}.",
            "{0}: give {1} values, one for each step of {2} min; there are {3}.",
            key,
            steps,
            self.step_minutes,
            count
        );
        if count == steps as usize { Ok(()) } else { Err(Problem::invalid(key, message)) }
    }

    fn series(&self, key: &str, field: NumberField, values: &[f64]) -> Known<Vec<f64>> {
        self.one_a_step(key, values.len())?;
        values.iter().enumerate().map(|(step, value)| field.value(&format!("{key}[{step}]"), Some(*value))).collect()
    }

    fn week(&self) -> Known<Week> {
        if self.step_minutes < 5 || !DAY_MINUTES.is_multiple_of(self.step_minutes) {
            let message = text!(
                "step_minutes: use 15, 30, 60 ou outro divisor de 1.440 a partir de 5.",
                "step_minutes: use 15, 30, 60 or another divisor of 1,440 from 5 up."
            );
            return Err(Problem::invalid("step_minutes", message));
        }
        let demand_l_s = self.series("demand_l_s", DEMAND, &self.demand_l_s)?;
        let other_l_s =
            self.other_demand_l_s.as_ref().map(|values| self.series("other_demand_l_s", DEMAND, values)).transpose()?;
        let working_days = DAY_COUNT.value("days.working", Some(self.days.working))?;
        let other_days = DAY_COUNT.value("days.other", Some(self.days.other))?;
        if working_days + other_days == 0.0 {
            return Err(Problem::invalid(
                "days.working",
                text!("O mês precisa ter ao menos um dia.", "The month needs at least one day."),
            ));
        }
        MAX_STARTS.optional("max_starts", self.max_starts.map(f64::from))?;
        let peak_share = match &self.tariff.peak {
            Some(peak) => peak.window()?.shares(self.step_minutes),
            None => vec![0.0; demand_l_s.len()],
        };
        let no_peak = vec![0.0; demand_l_s.len()];
        let day = |demand_l_s, peak_share: Vec<f64>, days: f64| -> Known<Day> {
            Ok(Day {
                step_minutes: self.step_minutes,
                demand_l_s,
                modes: self.modes()?,
                tank: self.tank.read()?,
                max_starts: self.max_starts,
                monthly_per_kwh: self.prices(&peak_share)?.iter().map(|price| price * days).collect(),
                // A month with no working days has no peak.
                peak_share: if days > 0.0 { peak_share } else { no_peak.clone() },
            })
        };
        let other = (other_days > 0.0)
            .then(|| day(other_l_s.unwrap_or_else(|| demand_l_s.clone()), no_peak.clone(), other_days));
        Ok(Week { working: day(demand_l_s, peak_share, working_days)?, other: other.transpose()? })
    }

    fn modes(&self) -> Known<Vec<day::Mode>> {
        if self.modes.is_empty() || self.modes.len() > MOST_MODES {
            let message = text!(
                "modes: informe de 1 a {0} combinações de bombas.",
                "modes: give 1 to {0} pump combinations.",
                MOST_MODES
            );
            return Err(
                Problem::new(if self.modes.is_empty() { "invalid-input" } else { "too-large" }, message).at("modes")
            );
        }
        let read = |(index, mode): (usize, &ScheduleMode)| {
            let value = |field: NumberField, key, value| field.value(&format!("modes[{index}].{key}"), Some(value));
            Ok(day::Mode {
                pumps: value(MODE_PUMPS, "pumps", mode.pumps.into())? as u32,
                flow_l_s: value(MODE_FLOW, "flow_l_s", mode.flow_l_s)?,
                power_kw: value(MODE_POWER, "power_kw", mode.power_kw)?,
            })
        };
        self.modes.iter().enumerate().map(read).collect()
    }

    fn prices(&self, peak_share: &[f64]) -> Known<Vec<f64>> {
        let ScheduleTariff { peak, energy_peak_per_kwh: at_peak, energy_off_peak_per_kwh: off_peak, .. } = &self.tariff;
        match (&self.tariff.energy_per_kwh, peak) {
            (Some(prices), _) if at_peak.or(*off_peak).is_none() => {
                self.series("tariff.energy_per_kwh", ENERGY, prices)
            }
            (None, Some(_)) => {
                let at_peak = ENERGY.value("tariff.energy_peak_per_kwh", *at_peak)?;
                let off_peak = ENERGY.value("tariff.energy_off_peak_per_kwh", *off_peak)?;
                Ok(peak_share.iter().map(|share| share * at_peak + (1.0 - share) * off_peak).collect())
            }
            (prices, _) => {
                let message = text!(
                    "tariff: informe ou peak com os preços na ponta e fora dela, ou energy_per_kwh.",
                    "tariff: give either peak with its peak and off-peak prices, or energy_per_kwh."
                );
                Err(Problem::invalid(if prices.is_some() { "tariff.energy_per_kwh" } else { "tariff.peak" }, message))
            }
        }
    }
}

impl ScheduleTank {
    fn read(&self) -> Known<day::Tank> {
        let min_m3 = VOLUME.value("tank.min_m3", Some(self.min_m3))?;
        let max_m3 = NumberField { min: min_m3, ..VOLUME }.value("tank.max_m3", Some(self.max_m3))?;
        let initial_m3 =
            NumberField { min: min_m3, max: max_m3, ..VOLUME }.optional("tank.initial_m3", self.initial_m3)?;
        Ok(day::Tank { min_m3, max_m3, initial_m3 })
    }
}

impl ScheduleTariff {
    /// At any hour, at peak and off peak.
    fn demand_prices(&self) -> Known<[f64; 3]> {
        if self.demand_peak_per_kw.is_some() && self.peak.is_none() {
            let message = text!(
                "demand_peak_per_kw exige o horário de ponta, em peak.",
                "demand_peak_per_kw needs the peak's hours, in peak."
            );
            return Err(Problem::invalid("tariff.peak", message));
        }
        let price = |key, price| POWER_PRICE.optional(key, price).map(Option::unwrap_or_default);
        Ok([
            price("tariff.demand_per_kw", self.demand_per_kw)?,
            price("tariff.demand_peak_per_kw", self.demand_peak_per_kw)?,
            price("tariff.demand_off_peak_per_kw", self.demand_off_peak_per_kw)?,
        ])
    }
}

impl SchedulePeak {
    fn window(&self) -> Known<Window> {
        let minutes = |key: &str, clock: &str| {
            let parts = clock
                .split_once(':')
                .and_then(|(hours, minutes)| hours.parse::<u8>().ok().zip(minutes.parse::<u8>().ok()));
            let minutes = parts
                .filter(|(_, minutes)| *minutes < 60)
                .map(|(hours, minutes)| 60 * u32::from(hours) + u32::from(minutes));
            let message = text!("{0}: informe uma hora como 17:30.", "{0}: give a time such as 17:30.", key);
            minutes.filter(|minutes| *minutes <= DAY_MINUTES).ok_or_else(|| Problem::invalid(key, message))
        };
        let window =
            Window { from: minutes("tariff.peak.from", &self.from)?, to: minutes("tariff.peak.to", &self.to)? };
        let empty = text!(
            "A ponta deve terminar em hora diferente da que começa.",
            "The peak must end at another time than it starts."
        );
        if window.minutes() > 0 { Ok(window) } else { Err(Problem::invalid("tariff.peak.to", empty)) }
    }
}
