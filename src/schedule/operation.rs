//! How the pumps run through both kinds of day, whoever drew up the plan.

use super::combinations::{Combinations, pumps_named};
use super::day::{Day, Draw, Mode, Plan, Run, Tank, extremes, mass_curve};
use super::tariff::Usage;
use crate::text;
use crate::text::{Text, units};

/// What the pumps are told to do in a step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Order {
    /// This combination, or none, for the whole step.
    Run(Option<usize>),
    /// Start and stop to keep the reservoir full, with up to this many pumps.
    HoldLevel(u32),
    /// Hold the flow to this, by valve or by speed.
    HoldFlow(f64),
}

impl Order {
    pub fn text(self, combinations: &Combinations) -> Text {
        match self {
            Self::Run(None) => pumps_named(0),
            Self::Run(Some(index)) => combinations.all.get(index).map(|each| each.name.clone()).unwrap_or_default(),
            Self::HoldLevel(pumps) => {
                text!("Manter cheio, com até {0}", "Keep it full, with up to {0}", pumps_named(pumps))
            }
            Self::HoldFlow(flow_l_s) => {
                text!("Vazão controlada em {0}", "Flow held at {0}", units::FLOW.decimals(1).of(flow_l_s))
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StepPumping {
    pub order: Order,
    /// Its flow and power are the means over the step.
    pub mean: Mode,
    /// The highest power in the step.
    pub drawn_kw: f64,
}

/// One duty for each step: of the working day, and of the other days.
#[derive(Clone, Debug, PartialEq)]
pub struct Operation {
    pub days: [Vec<StepPumping>; 2],
    /// The volumes at midnight, where the plan was made for them.
    pub midnight_m3: Option<[f64; 2]>,
}

impl Operation {
    pub fn of_plans(plans: [&Plan; 2], modes: &[Mode], midnight_m3: Option<[f64; 2]>) -> Self {
        let duty = |entry: &Option<usize>| {
            let mean = entry.and_then(|index| modes.get(index)).copied().unwrap_or_default();
            StepPumping { order: Order::Run(*entry), mean, drawn_kw: mean.power_kw }
        };
        Self { days: plans.map(|plan| plan.iter().map(duty).collect()), midnight_m3 }
    }

    /// Whether every step runs one combination throughout, so that its starts can be counted.
    pub fn is_stepwise(&self) -> bool {
        self.midnight_m3.is_some()
    }

    /// The stored volume through day `kind`, from zero at midnight.
    pub fn mass_curve_m3(&self, kind: usize, demand_l_s: &[f64]) -> Vec<f64> {
        let step_m3 = 86.4 / demand_l_s.len() as f64;
        mass_curve(self.days[kind].iter().zip(demand_l_s).map(|(duty, demand)| (duty.mean.flow_l_s - demand) * step_m3))
    }

    /// How day `kind` goes in `day`'s reservoir. A plan with no midnight volume fills it to the top.
    pub fn run(&self, kind: usize, day: &Day) -> Run {
        let filled = || day.tank.max_m3 - extremes(&self.mass_curve_m3(kind, &day.demand_l_s)).1;
        let tank = Tank { initial_m3: Some(self.midnight_m3.map_or_else(filled, |volumes| volumes[kind])), ..day.tank };
        let day = Day { tank, max_starts: day.max_starts.filter(|_| self.is_stepwise()), ..day.clone() };
        day.run_modes(&self.days[kind].iter().map(|duty| duty.mean).collect::<Vec<_>>())
    }

    /// What one day of `kind` draws. `shares` are the parts of each step at peak and in the intermediate period.
    pub fn daily_usage(&self, kind: usize, shares: &[(f64, f64)]) -> Usage {
        let hours = 24.0 / shares.len() as f64;
        let mut usage = Usage::default();
        for (duty, shares) in self.days[kind].iter().zip(shares) {
            let (peak, intermediate) = if kind == 0 { *shares } else { (0.0, 0.0) };
            let kwh = duty.mean.power_kw * hours;
            usage.peak_kwh += kwh * peak;
            usage.intermediate_kwh += kwh * intermediate;
            usage.off_peak_kwh += kwh * (1.0 - peak - intermediate);
            usage.draw = usage.draw.max(Draw::during(peak, duty.drawn_kw));
        }
        usage
    }

    /// The nearest plan of whole steps: each takes the combination that best makes up the volume so far.
    pub fn nearest_plan(&self, kind: usize, modes: &[Mode]) -> Plan {
        let mut owed_l_s = 0.0;
        let whole = |duty: &StepPumping| {
            if let Order::Run(entry) = duty.order {
                return entry;
            }
            owed_l_s += duty.mean.flow_l_s;
            let flow = |entry: &Option<usize>| entry.map_or(0.0, |index| modes[index].flow_l_s);
            let allowed = (0..modes.len()).filter(|index| modes[*index].pumps <= duty.mean.pumps).map(Some);
            let entry = allowed
                .chain([None])
                .min_by(|a, b| (flow(a) - owed_l_s).abs().total_cmp(&(flow(b) - owed_l_s).abs()))
                .flatten();
            owed_l_s -= flow(&entry);
            entry
        };
        self.days[kind].iter().map(whole).collect()
    }

    /// The runs of steps of day `kind` that have one order, as their first step, their end and that order.
    pub fn periods(&self, kind: usize) -> Vec<(usize, usize, Order)> {
        let mut from = 0;
        let period = |run: &[StepPumping]| {
            from += run.len();
            (from - run.len(), from, run[0].order)
        };
        self.days[kind].chunk_by(|a, b| a.order == b.order).map(period).collect()
    }
}
