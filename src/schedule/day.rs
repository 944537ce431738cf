//! One day of pumping into a reservoir, and what a plan does in it.

use serde::{Deserialize, Serialize};

pub const DAY_MINUTES: u32 = 1440;
/// How far a volume may pass a limit through rounding: one litre.
pub const SLACK_M3: f64 = 1e-3;

/// A combination of pumps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Mode {
    pub pumps: u32,
    pub flow_l_s: f64,
    pub power_kw: f64,
}

/// For each step, the index of the mode that runs, if any.
pub type Plan = Vec<Option<usize>>;

/// The limits of the stored volume.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tank {
    pub min_m3: f64,
    pub max_m3: f64,
    /// The volume at midnight, where it is not free to choose.
    pub initial_m3: Option<f64>,
}

impl Tank {
    pub fn useful_m3(&self) -> f64 {
        self.max_m3 - self.min_m3
    }
}

/// The highest power drawn in each tariff period.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Draw {
    pub peak_kw: f64,
    pub off_peak_kw: f64,
}

impl Draw {
    pub fn highest_kw(self) -> f64 {
        self.peak_kw.max(self.off_peak_kw)
    }

    pub fn max(self, other: Self) -> Self {
        Self { peak_kw: self.peak_kw.max(other.peak_kw), off_peak_kw: self.off_peak_kw.max(other.off_peak_kw) }
    }

    /// `power_kw` drawn in a step of which `peak_share` lies in the peak.
    pub fn during(peak_share: f64, power_kw: f64) -> Self {
        Self {
            peak_kw: if peak_share > 0.0 { power_kw } else { 0.0 },
            off_peak_kw: if peak_share < 1.0 { power_kw } else { 0.0 },
        }
    }
}

/// A month's charge for a [`Draw`]. It never falls as either power rises.
pub type Charge<'a> = &'a dyn Fn(Draw) -> f64;

/// A span of the clock in minutes from midnight. It wraps round if it ends before it starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    pub from: u32,
    pub to: u32,
}

impl Window {
    pub fn minutes(self) -> u32 {
        if self.to >= self.from { self.to - self.from } else { self.to + DAY_MINUTES - self.from }
    }

    pub fn contains(self, minute: u32) -> bool {
        (minute + DAY_MINUTES - self.from % DAY_MINUTES) % DAY_MINUTES < self.minutes()
    }

    /// The share of each step of the day that lies in the window.
    pub fn shares(self, step_minutes: u32) -> Vec<f64> {
        let inside = |step: u32| (0..step_minutes).filter(|minute| self.contains(step * step_minutes + minute)).count();
        (0..DAY_MINUTES / step_minutes).map(|step| inside(step) as f64 / f64::from(step_minutes)).collect()
    }
}

/// A kind of day, from midnight, in equal steps.
#[derive(Clone, Debug, PartialEq)]
pub struct Day {
    pub step_minutes: u32,
    pub demand_l_s: Vec<f64>,
    pub modes: Vec<Mode>,
    pub tank: Tank,
    pub max_starts: Option<u32>,
    /// For each step, the price of a kWh times the number of such days in a month.
    pub monthly_per_kwh: Vec<f64>,
    /// For each step, the share of it that lies in the peak.
    pub peak_share: Vec<f64>,
}

/// What a plan does in a day.
#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    /// The stored volume at midnight and at the end of each step, not held to the limits.
    pub volumes_m3: Vec<f64>,
    /// The range of the stored volume.
    pub required_m3: f64,
    pub starts: u32,
    pub draw: Draw,
    pub monthly_energy_cost: f64,
    pub breaches: Vec<Breach>,
}

/// A limit that a plan breaks. `step` is the first that ends beyond it, and `by_m3` the worst excess.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Breach {
    Low { step: usize, by_m3: f64 },
    High { step: usize, by_m3: f64 },
    EndsEmptier { by_m3: f64 },
    Starts { count: u32, limit: u32 },
}

impl Day {
    pub fn steps(&self) -> usize {
        self.demand_l_s.len()
    }

    pub fn step_hours(&self) -> f64 {
        f64::from(self.step_minutes) / 60.0
    }

    /// The volume of `flow_l_s` kept up for one step.
    pub fn step_m3(&self, flow_l_s: f64) -> f64 {
        flow_l_s * 3.6 * self.step_hours()
    }

    pub fn mean_demand_l_s(&self) -> f64 {
        self.demand_l_s.iter().sum::<f64>() / self.steps() as f64
    }

    pub fn greatest_flow_l_s(&self) -> f64 {
        self.modes.iter().map(|mode| mode.flow_l_s).fold(0.0, f64::max)
    }

    /// The mode of a plan's entry: all pumps off for none.
    pub fn mode(&self, entry: Option<usize>) -> Mode {
        entry.and_then(|index| self.modes.get(index)).copied().unwrap_or_default()
    }

    pub fn run(&self, plan: &[Option<usize>]) -> Run {
        self.run_modes(&plan.iter().map(|entry| self.mode(*entry)).collect::<Vec<_>>())
    }

    /// Runs one mode in each step. A free midnight volume is set so that the day is centred between
    /// the limits, or starts from the top if it does not fit.
    pub fn run_modes(&self, modes: &[Mode]) -> Run {
        let mut volumes_m3 = mass_curve(modes.iter().zip(&self.demand_l_s).map(|(m, d)| self.step_m3(m.flow_l_s - d)));
        let (lowest, highest) = extremes(&volumes_m3);
        let required_m3 = highest - lowest;
        let spare_m3 = (self.tank.useful_m3() - required_m3).max(0.0);
        let initial_m3 = self.tank.initial_m3.unwrap_or(self.tank.max_m3 - highest - spare_m3 / 2.0);
        volumes_m3.iter_mut().for_each(|volume| *volume += initial_m3);

        let before = modes.iter().cycle().skip(modes.len().saturating_sub(1));
        let starts = modes.iter().zip(before).map(|(mode, before)| mode.pumps.saturating_sub(before.pumps)).sum();
        let draws = modes.iter().zip(&self.peak_share).map(|(mode, share)| Draw::during(*share, mode.power_kw));
        let costs = modes.iter().zip(&self.monthly_per_kwh).map(|(mode, price)| mode.power_kw * price);
        Run {
            breaches: self.breaches(&volumes_m3, starts),
            volumes_m3,
            required_m3,
            starts,
            draw: draws.fold(Draw::default(), Draw::max),
            monthly_energy_cost: costs.sum::<f64>() * self.step_hours(),
        }
    }

    fn breaches(&self, volumes_m3: &[f64], starts: u32) -> Vec<Breach> {
        let Tank { min_m3, max_m3, .. } = self.tank;
        let (lowest, highest) = extremes(volumes_m3);
        let first = |beyond: &dyn Fn(f64) -> bool| {
            volumes_m3.iter().position(|volume| beyond(*volume)).map(|boundary| boundary.saturating_sub(1))
        };
        let lost_m3 = volumes_m3[0] - volumes_m3[volumes_m3.len() - 1];
        [
            first(&|volume| volume < min_m3 - SLACK_M3).map(|step| Breach::Low { step, by_m3: min_m3 - lowest }),
            first(&|volume| volume > max_m3 + SLACK_M3).map(|step| Breach::High { step, by_m3: highest - max_m3 }),
            (lost_m3 > SLACK_M3).then_some(Breach::EndsEmptier { by_m3: lost_m3 }),
            self.max_starts.filter(|limit| starts > *limit).map(|limit| Breach::Starts { count: starts, limit }),
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

/// The running sum of `changes`, from zero.
pub fn mass_curve(changes: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut curve = vec![0.0];
    changes.for_each(|change| curve.push(curve[curve.len() - 1] + change));
    curve
}

/// The lowest and the highest of `values`.
pub fn extremes(values: &[f64]) -> (f64, f64) {
    values.iter().fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(*value), high.max(*value)))
}
