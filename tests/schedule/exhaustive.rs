//! The optimiser beside every plan of a small day, each judged by arithmetic of its own.

use elevatoria::api::dispatch::call;
use fastrand::Rng;
use serde_json::{Value, json};

#[derive(Debug)]
struct Small {
    demand: Vec<f64>,
    /// Pumps, flow and power. The first is all off.
    modes: Vec<(u32, f64, f64)>,
    limits: (f64, f64),
    initial: Option<f64>,
    max_starts: Option<u32>,
    prices: Vec<f64>,
    peak: std::ops::Range<usize>,
    /// At any hour, at peak and off peak.
    per_kw: [f64; 3],
    other_days: f64,
}

#[derive(Clone, Copy, Debug)]
struct Judged {
    energy: f64,
    peak_kw: f64,
    off_peak_kw: f64,
    starts: u32,
}

impl Small {
    fn random(random: &mut Rng, steps: usize, modes: usize) -> Self {
        let mut all = vec![(0, 0.0, 0.0)];
        for _ in 0..modes {
            let (pumps, flow) = (random.u32(1..=3), 8.0 + 24.0 * random.f64());
            // Round numbers make ties, and volumes that end exactly on a limit.
            let flow = if random.bool() { flow.round() } else { flow };
            all.push((pumps, flow, (flow * (0.9 + 0.4 * random.f64())).round()));
        }
        let step_m3 = 86.4 / steps as f64;
        let limits = (50.0, 50.0 + step_m3 * f64::from(random.u32(8..60)));
        let from = random.usize(1..steps - 1);
        let peak = from..from + random.usize(1..=2);
        let flat = random.bool();
        let price = |step: usize, random: &mut Rng| {
            if peak.contains(&step) {
                2.0
            } else if flat {
                0.5
            } else {
                0.3 + random.f64()
            }
        };
        Self {
            demand: (0..steps).map(|_| f64::from(random.u32(2..20))).collect(),
            modes: all,
            initial: random
                .bool()
                .then(|| limits.0 + step_m3 * (random.f64() * (limits.1 - limits.0) / step_m3).floor()),
            max_starts: random.bool().then(|| random.u32(0..6)),
            prices: (0..steps).map(|step| price(step, random)).collect(),
            per_kw: [[0.0; 3], [22.0, 0.0, 0.0], [0.0, 60.0, 22.0], [200.0, 0.0, 0.0]][random.usize(..4)],
            other_days: 0.0,
            limits,
            peak,
        }
    }

    fn input(&self) -> Value {
        let minutes = 1440 / self.demand.len();
        let clock = |step: usize| format!("{:02}:{:02}", step * minutes / 60, step * minutes % 60);
        let mode =
            |(pumps, flow, power): &(u32, f64, f64)| json!({"pumps": pumps, "flow_l_s": flow, "power_kw": power});
        json!({
            "step_minutes": minutes, "demand_l_s": self.demand, "max_starts": self.max_starts,
            "modes": self.modes[1..].iter().map(mode).collect::<Vec<_>>(),
            "tank": {"min_m3": self.limits.0, "max_m3": self.limits.1, "initial_m3": self.initial},
            "tariff": {
                "peak": {"from": clock(self.peak.start), "to": clock(self.peak.end)}, "energy_per_kwh": self.prices,
                "demand_per_kw": self.per_kw[0], "demand_peak_per_kw": self.per_kw[1], "demand_off_peak_per_kw": self.per_kw[2],
            },
            "days": {"working": 21, "other": self.other_days},
        })
    }

    /// Nothing if the plan breaks a limit.
    fn judge(&self, plan: &[usize], demand: &[f64]) -> Option<Judged> {
        let steps = plan.len();
        let mut judged = Judged { energy: 0.0, peak_kw: 0.0, off_peak_kw: 0.0, starts: 0 };
        let (mut gained, mut low, mut high) = (0.0_f64, 0.0_f64, 0.0_f64);
        for step in 0..steps {
            let (pumps, flow, power) = self.modes[plan[step]];
            gained += (flow - demand[step]) * 86.4 / steps as f64;
            (low, high) = (low.min(gained), high.max(gained));
            judged.starts += pumps.saturating_sub(self.modes[plan[(step + steps - 1) % steps]].0);
            judged.energy += power * 24.0 / steps as f64 * self.prices[step];
            let highest = if self.peak.contains(&step) { &mut judged.peak_kw } else { &mut judged.off_peak_kw };
            *highest = highest.max(power);
        }
        let start = self.initial.unwrap_or(self.limits.0 - low);
        let holds = start + low > self.limits.0 - 1e-6 && start + high < self.limits.1 + 1e-6 && gained > -1e-6;
        (holds && judged.starts <= self.max_starts.unwrap_or(u32::MAX)).then_some(judged)
    }

    fn every_plan(&self, demand: &[f64]) -> Vec<Judged> {
        let (base, mut plan) = (self.modes.len(), vec![0; demand.len()]);
        let judge = |mut number: usize| {
            plan.iter_mut().for_each(|entry| (*entry, number) = (number % base, number / base));
            self.judge(&plan, demand)
        };
        (0..base.pow(demand.len() as u32)).filter_map(judge).collect()
    }

    fn cost(&self, working: Judged, other: Option<Judged>) -> f64 {
        let off_peak_kw = other.map_or(0.0, |other| other.peak_kw.max(other.off_peak_kw)).max(working.off_peak_kw);
        let demand = self.per_kw[0] * off_peak_kw.max(working.peak_kw)
            + self.per_kw[1] * working.peak_kw
            + self.per_kw[2] * off_peak_kw;
        21.0 * working.energy + other.map_or(0.0, |other| self.other_days * other.energy) + demand
    }
}

fn plan_of(value: &Value) -> Vec<usize> {
    value.as_array().unwrap().iter().map(|entry| entry.as_u64().map_or(0, |index| index as usize + 1)).collect()
}

#[test]
fn the_plan_is_within_a_thousandth_of_the_best_and_no_plan_as_cheap_has_fewer_starts() {
    let mut random = Rng::with_seed(2010);
    let (mut solved, mut impossible) = (0, 0);
    for round in 0..400 {
        let (steps, modes) = [(6, 3), (8, 2), (12, 1), (6, 4)][round % 4];
        let day = Small::random(&mut random, steps, modes);
        let all = day.every_plan(&day.demand);
        let result = match call("schedule", day.input(), &[]) {
            Ok(result) => result,
            Err(error) => {
                assert_eq!((error.code(), all.len()), ("infeasible", 0), "{day:?}");
                impossible += 1;
                continue;
            }
        };
        let ours =
            day.judge(&plan_of(&result["plan"]), &day.demand).unwrap_or_else(|| panic!("breaks a limit: {day:?}"));
        let (cost, least) =
            (day.cost(ours, None), all.iter().map(|plan| day.cost(*plan, None)).fold(f64::INFINITY, f64::min));
        crate::assert_near(result["monthly_cost"].as_f64().unwrap(), cost, 1e-6);
        assert!(cost <= least * 1.001, "{cost} against {least}: {day:?}");
        assert!(result["lower_bound"].as_f64().unwrap() <= least + 1e-6, "{result} against {least}: {day:?}");
        assert!(!all.iter().any(|plan| plan.starts < ours.starts && day.cost(*plan, None) <= cost + 1e-7), "{day:?}");
        solved += 1;
    }
    assert!(solved > 100 && impossible > 30, "{solved} solved, {impossible} impossible");
}

#[test]
fn weekends_and_working_days_are_cheapest_together() {
    let mut random = Rng::with_seed(31);
    let mut solved = 0;
    for _ in 0..200 {
        let mut day = Small::random(&mut random, 5, 3);
        day.other_days = 9.0;
        let weekend: Vec<f64> = day.demand.iter().map(|flow| flow * (0.6 + random.f64())).collect();
        let mut input = day.input();
        input["other_demand_l_s"] = json!(weekend);
        let (working, other) = (day.every_plan(&day.demand), day.every_plan(&weekend));
        let pairs = working.iter().flat_map(|working| other.iter().map(|other| day.cost(*working, Some(*other))));
        let least = pairs.fold(f64::INFINITY, f64::min);
        let Ok(result) = call("schedule", input, &[]) else {
            assert!(least.is_infinite(), "{day:?}");
            continue;
        };
        let other = day.judge(&plan_of(&result["other_plan"]), &weekend).unwrap();
        let cost = day.cost(day.judge(&plan_of(&result["plan"]), &day.demand).unwrap(), Some(other));
        crate::assert_near(result["monthly_cost"].as_f64().unwrap(), cost, 1e-6);
        assert!(
            cost <= least * 1.001 && result["lower_bound"].as_f64().unwrap() <= least + 1e-6,
            "{result} against {least}: {day:?}"
        );
        solved += 1;
    }
    assert!(solved > 50, "{solved} solved");
}
