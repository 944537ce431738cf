//! Working days and the other days together: each has its plan, and they share one demand charge.

use super::day::{Charge, Day, Draw, Tank};
use super::no_plan::explain;
use super::optimiser::{self, NoPlan, Optimum, PROMISED_GAP};
use crate::text;
use crate::text::units;
use crate::working::{Known, Problem, Warning};

#[derive(Clone, Debug, PartialEq)]
pub struct Week {
    pub working: Day,
    /// Weekends and holidays, where the month has any.
    pub other: Option<Day>,
}

/// The cheapest plans of a week.
#[derive(Clone, Debug)]
pub struct Plans {
    pub working: Optimum,
    pub other: Option<Optimum>,
    /// For a month.
    pub cost: f64,
    /// No plans cost less.
    pub bound: f64,
}

impl Plans {
    /// The most by which the plans can be dearer than the optimum, as a share of it.
    pub fn gap(&self) -> f64 {
        if self.cost > self.bound { self.cost / self.bound - 1.0 } else { 0.0 }
    }

    /// Says so if the search stopped before it had proved what is promised.
    pub fn warning(&self) -> Option<Warning> {
        let message = text!(
            "A busca chegou ao seu limite. O plano respeita todos os limites, mas pode custar até {0} mais que o ótimo.",
            "The search reached its limit. The plan keeps every limit, but may cost up to {0} more than the optimum.",
            units::FRACTION.decimals(2).of(self.gap())
        );
        (self.gap() > PROMISED_GAP).then(|| Warning::new("not-proved", message))
    }

    fn priced(working: Optimum, other: Option<Optimum>, bound: f64, charge: Charge) -> Self {
        let runs = || [&working.run].into_iter().chain(other.iter().map(|other| &other.run));
        let draw = runs().map(|run| run.draw).fold(Draw::default(), Draw::max);
        let cost = runs().map(|run| run.monthly_energy_cost).sum::<f64>() + charge(draw);
        Self { working, other, cost, bound: bound.min(cost) }
    }
}

/// Why a week has no plans. [`Week::explain`] puts it into words, which takes a search of its own.
#[derive(Clone, Copy, Debug)]
pub struct Stuck {
    on_other_days: bool,
    why: NoPlan,
}

impl Week {
    /// The cheapest plans, and of equally cheap ones those with the fewest starts.
    pub fn best(&self, charge: Charge) -> Known<Plans> {
        self.search(charge, true).map_err(|stuck| self.explain(stuck))
    }

    /// The cheapest plans, however many starts they take within the limit.
    pub fn cheapest(&self, charge: Charge) -> Result<Plans, Stuck> {
        self.search(charge, false)
    }

    pub fn explain(&self, stuck: Stuck) -> Problem {
        match self.other.as_ref().filter(|_| stuck.on_other_days) {
            None => explain(&self.working, stuck.why),
            Some(other) => {
                let problem = explain(other, stuck.why);
                let message = text!("Fins de semana e feriados: {0}", "Weekends and holidays: {0}", problem.message());
                Problem::new(problem.code(), message)
            }
        }
    }

    /// The two kinds of day meet only in the highest off-peak power. So each power that is worth it
    /// is tried as already paid for, which leaves them independent. `polish` asks for the fewest
    /// starts and, where it can be had, one midnight volume for both.
    fn search(&self, charge: Charge, polish: bool) -> Result<Plans, Stuck> {
        let Some(other) = &self.other else { return self.with_power_paid(0.0, charge, polish) };
        let first = self.with_power_paid(0.0, charge, false)?;
        let energy = optimiser::least_energy_cost(&self.working) + optimiser::least_energy_cost(other);
        let mut powers: Vec<f64> = other.modes.iter().map(|mode| mode.power_kw).collect();
        powers.retain(|kw| *kw > first.working.run.draw.off_peak_kw);
        powers.sort_by(f64::total_cmp);
        powers.dedup();
        let off_peak = |off_peak_kw| charge(Draw { peak_kw: 0.0, off_peak_kw });
        let (mut bound, mut paid_kw, mut last_kw, mut best) =
            (first.bound, 0.0, first.working.run.draw.off_peak_kw, first);
        for kw in powers {
            if off_peak(kw) + energy >= bound {
                break;
            }
            if off_peak(kw) > off_peak(std::mem::replace(&mut last_kw, kw))
                && let Ok(plans) = self.with_power_paid(kw, charge, false)
            {
                bound = bound.min(plans.bound);
                if plans.cost < best.cost {
                    (paid_kw, best) = (kw, plans);
                }
            }
        }
        if polish
            && let Ok(calmer) = self.with_power_paid(paid_kw, charge, true)
            && calmer.cost <= best.cost.max(bound * (1.0 + PROMISED_GAP))
        {
            best = calmer;
        }
        Ok(Plans { bound: bound.min(best.cost), ..best })
    }

    fn with_power_paid(&self, off_peak_kw: f64, charge: Charge, polish: bool) -> Result<Plans, Stuck> {
        let solve = |day: &Day, charge: Charge| {
            let optimum = optimiser::cheapest(day, charge)?;
            Ok(if polish { optimiser::with_fewest_starts(day, charge, optimum) } else { optimum })
        };
        let paid = Draw { peak_kw: 0.0, off_peak_kw };
        let working: Optimum =
            solve(&self.working, &|draw| charge(draw.max(paid))).map_err(|why| Stuck { on_other_days: false, why })?;
        let paid = paid.max(working.run.draw);
        let extra = |draw: Draw| charge(draw.max(paid)) - charge(paid);
        // A free midnight volume is kept the same on both kinds of day, where that stays within the promise.
        let other = self.other.as_ref().map(|other| {
            let own = solve(other, &extra)?;
            if other.tank.initial_m3.is_some() || !polish {
                return Ok(own);
            }
            let tank = Tank { initial_m3: Some(working.run.volumes_m3[0]), ..other.tank };
            let allowed = (working.bound + own.bound) * (1.0 + 0.95 * PROMISED_GAP) - working.cost;
            let linked = solve(&Day { tank, ..other.clone() }, &extra).ok();
            Ok(linked
                .filter(|linked| linked.cost <= allowed)
                .map_or(own.clone(), |linked| Optimum { bound: own.bound, ..linked }))
        });
        let other = other.transpose().map_err(|why| Stuck { on_other_days: true, why })?;
        let bound = working.bound + other.as_ref().map_or(0.0, |other| other.bound);
        Ok(Plans::priced(working, other, bound, charge))
    }
}
