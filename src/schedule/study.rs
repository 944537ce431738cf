//! A station read for scheduling. Each part is known or not by itself, so a bad input blanks only
//! what depends on it.

use super::balance::Logged;
use super::combinations::{self, Combinations};
use super::day::{Day, Draw, SLACK_M3, Tank, extremes};
use super::demand::Curves;
use super::fields;
use super::operation::Operation;
use super::own;
use super::reservoir::Store;
use super::scenarios::Scenarios;
use super::tariff::{Bill, Period, Rates, Usage, peak_window};
use super::week::{Plans, Week};
use crate::logs::Log;
use crate::station::Station;
use crate::station::schedule::{PlanKind, Schedule};
use crate::working::Known;

pub struct ScheduleStudy {
    pub step_minutes: u32,
    pub store: Store,
    pub combinations: Known<Combinations>,
    /// Where the demand comes from a log.
    pub logged: Option<Known<Logged>>,
    pub curves: Known<Curves>,
    pub rates: Known<Rates>,
    /// For each step of a working day, the shares of it at peak and in the intermediate period.
    pub shares: Known<Vec<(f64, f64)>>,
    max_starts: Known<Option<u32>>,
    running_today: Known<Option<u32>>,
}

/// A part of a study, or why it is not known.
pub fn known<T>(part: &Known<T>) -> Known<&T> {
    part.as_ref().map_err(Clone::clone)
}

impl ScheduleStudy {
    /// `log` is the demand's, where that is its source.
    pub fn read(station: &Station, log: Option<Known<&Log>>) -> Self {
        let Schedule { demand, tariff, pumps, reservoir, .. } = &station.schedule;
        let step_minutes = demand.step.minutes();
        let (store, combinations) = (Store::read(reservoir), Combinations::read(station));
        let logged =
            log.map(|log| Logged::read(log?, &store, known(&combinations).map(Combinations::modes), step_minutes));
        let rates = Rates::read(tariff, tariff.modality);
        let peak_only = || Ok(peak_window(tariff)?.shares(step_minutes).into_iter().map(|peak| (peak, 0.0)).collect());
        let count = |field: crate::working::NumberField, key: &str, value| {
            field.optional(&format!("{}.{key}", combinations::PATH), value).map(|count| count.map(|count| count as u32))
        };
        Self {
            step_minutes,
            curves: Curves::read(demand, logged.as_ref()),
            shares: rates.as_ref().map_or_else(|_| peak_only(), |rates| Ok(rates.shares(step_minutes))),
            max_starts: count(fields::MAX_STARTS, "max_starts", pumps.max_starts),
            running_today: count(fields::RUNNING_TODAY, "running_today", pumps.running_today),
            store,
            combinations,
            logged,
            rates,
        }
    }

    /// The working day (0) or the other days (1), with no prices.
    pub fn day(&self, kind: usize) -> Known<Day> {
        let demand_l_s = known(&self.curves)?.l_s[kind].clone();
        Ok(Day {
            step_minutes: self.step_minutes,
            tank: self.store.tank.clone()?,
            modes: known(&self.combinations)?.modes(),
            max_starts: self.max_starts.clone()?,
            monthly_per_kwh: vec![0.0; demand_l_s.len()],
            peak_share: known(&self.shares)?.iter().map(|(peak, _)| if kind == 0 { *peak } else { 0.0 }).collect(),
            demand_l_s,
        })
    }

    /// Both kinds of day, priced by `rates`.
    pub fn week(&self, rates: &Rates) -> Known<Week> {
        let [peak, intermediate, off_peak] =
            [Period::Peak, Period::Intermediate, Period::OffPeak].map(|period| rates.gross_per_kwh(period));
        let price = |(at_peak, between): (f64, f64)| {
            rates.month.working * (off_peak + at_peak * (peak - off_peak) + between * (intermediate - off_peak))
        };
        let working =
            Day { monthly_per_kwh: rates.shares(self.step_minutes).into_iter().map(price).collect(), ..self.day(0)? };
        let other = Day { monthly_per_kwh: vec![rates.month.other * off_peak; working.steps()], ..self.day(1)? };
        Ok(Week { working, other: Some(other) })
    }

    /// The cheapest plans for the station as it is.
    pub fn optimum(&self) -> Known<Plans> {
        self.day(0)?;
        let rates = known(&self.rates)?;
        self.week(rates)?.best(&|draw| rates.demand_charge(draw))
    }

    pub fn operation_of(&self, plans: &Plans) -> Known<Operation> {
        let days = [&plans.working, plans.other.as_ref().unwrap_or(&plans.working)];
        let midnight_m3 = days.map(|day| day.run.volumes_m3[0]);
        Ok(Operation::of_plans(days.map(|day| &day.plan), &known(&self.combinations)?.modes(), Some(midnight_m3)))
    }

    /// One of the study's four scenarios.
    pub fn scenario(&self, kind: PlanKind) -> Known<Operation> {
        let (curves, modes) = (known(&self.curves)?, known(&self.combinations)?.modes());
        let peak_share: Vec<f64> = known(&self.shares)?.iter().map(|(peak, _)| *peak).collect();
        Scenarios::new(&curves.l_s, &modes, &peak_share, self.running_today.clone()?)
            .operation(kind, &self.store.useful.get())
    }

    /// The user's own plan. A free midnight volume centres its days in the reservoir, together if they fit.
    pub fn own(&self, schedule: &Schedule) -> Known<Operation> {
        let day = self.day(0)?;
        let now = known(&self.combinations)?.planned();
        let plan = |numbers: &[u16]| own::plan(numbers, &schedule.own_combinations, &now, day.steps());
        let weekend =
            if schedule.own_weekend_plan.is_empty() { &schedule.own_plan } else { &schedule.own_weekend_plan };
        let operation = Operation::of_plans([&plan(&schedule.own_plan)?, &plan(weekend)?], &day.modes, None);
        let curves = known(&self.curves)?;
        let [working, other] = [0, 1].map(|kind| extremes(&operation.mass_curve_m3(kind, &curves.l_s[kind])));
        let both = (working.0.min(other.0), working.1.max(other.1));
        let Tank { min_m3, max_m3, initial_m3 } = day.tank;
        let centred = |(low, high): (f64, f64)| (min_m3.midpoint(max_m3) - low.midpoint(high)).clamp(min_m3, max_m3);
        let ranges = if both.1 - both.0 <= day.tank.useful_m3() + SLACK_M3 { [both; 2] } else { [working, other] };
        Ok(Operation { midnight_m3: Some(ranges.map(|range| initial_m3.unwrap_or(centred(range)))), ..operation })
    }

    /// A mean month of `operation`, as the meter reads it.
    pub fn monthly_usage(&self, operation: &Operation, rates: &Rates) -> Usage {
        let shares = rates.shares(self.step_minutes);
        let [working, other] = [0, 1].map(|kind| operation.daily_usage(kind, &shares));
        rates.metered(Usage {
            peak_kwh: working.peak_kwh * rates.month.working,
            intermediate_kwh: working.intermediate_kwh * rates.month.working,
            off_peak_kwh: working.off_peak_kwh * rates.month.working + other.off_peak_kwh * rates.month.other,
            draw: Draw::max(working.draw, other.draw),
        })
    }

    /// `id` prefixes the ids of the bill's steps.
    pub fn bill(&self, id: &str, operation: &Operation, rates: &Rates) -> Bill {
        rates.bill(id, &self.monthly_usage(operation, rates))
    }
}
