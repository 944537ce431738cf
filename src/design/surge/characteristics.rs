//! The method of characteristics on a main between stopping pumps and a fixed level.
//!
//! The main is cut into segments of equal travel time. Each takes the inertia and the friction of
//! the pipe that it spans, so no wave speed is adjusted to fit the grid. Friction is that of the
//! steady flow, going with the square of the flow. There is no model of vapour cavities.

use crate::design::line::Levels;
use crate::hydraulics::{G, PumpCurve};
use crate::numerics::{Interpolation, bisect};

const MAX_SEGMENTS: f64 = 200.0;
/// A run gives up after this many time steps.
const MAX_STEPS: usize = 400_000;
/// The envelopes have settled once a whole period moves them by less than this.
const SETTLED_M: f64 = 0.002;
const HISTORY_POINTS: usize = 600;

#[derive(Clone, Copy, Debug)]
pub struct Reach {
    pub length_m: f64,
    pub area_m2: f64,
    pub wave_m_s: f64,
    /// At the steady flow.
    pub friction_m: f64,
    /// At the steady flow, at the reach's start.
    pub local_m: f64,
}

#[derive(Clone, Debug)]
pub struct Main {
    pub reaches: Vec<Reach>,
    pub flow_m3_s: f64,
    pub outlet_m: f64,
}

/// What enters the main.
#[derive(Clone, Debug)]
pub enum Feed {
    Linear { stop_s: f64 },
    RunDown(Box<RunDown>),
}

/// Equal pumps that slow down together, each behind an ideal check valve.
#[derive(Clone, Debug)]
pub struct RunDown {
    pub curve: PumpCurve,
    pub pumps: f64,
    pub well_m: f64,
    /// The loss in one pump's own pipes at the steady flow.
    pub branch_m: f64,
    pub slowing: Slowing,
}

#[derive(Clone, Debug)]
pub enum Slowing {
    Inertia {
        /// `I·ω₀²/P`.
        time_s: f64,
        /// Shaft power against a pump's flow at full speed, in any unit. Without it, it is constant.
        power: Option<Interpolation>,
    },
    /// The speed falls linearly to zero.
    Ramp { stop_s: f64 },
}

/// An air vessel at the start of the main, with no loss in its neck.
#[derive(Clone, Copy, Debug)]
pub struct Vessel {
    /// At the steady flow.
    pub air_m3: f64,
    /// The piezometric level at which its absolute pressure would be nothing.
    pub vacuum_m: f64,
    pub exponent: f64,
}

#[derive(Clone, Debug)]
pub struct Run {
    pub steady: Levels,
    pub highest: Levels,
    pub lowest: Levels,
    /// (seconds, piezometric level at the pumps).
    pub history: Vec<(f64, f64)>,
    pub most_air_m3: f64,
    /// When the flow from the pumps first ends.
    pub stopped_s: Option<f64>,
    /// Whether the envelopes had stopped growing when the run ended.
    pub settled: bool,
}

impl Main {
    fn travel_s(&self) -> f64 {
        self.reaches.iter().map(|reach| reach.length_m / reach.wave_m_s).sum()
    }

    /// `Σ L/(g·A)`.
    fn inertance(&self) -> f64 {
        self.reaches.iter().map(|reach| reach.length_m / (G * reach.area_m2)).sum()
    }

    /// The distance, inertance and steady loss from the start to where a wave is after `time_s`.
    fn up_to(&self, mut time_s: f64) -> [f64; 3] {
        let mut sums = [0.0; 3];
        for reach in &self.reaches {
            let share = (time_s * reach.wave_m_s / reach.length_m).min(1.0);
            if share > 1e-9 {
                sums[0] += share * reach.length_m;
                sums[1] += share * reach.length_m / (G * reach.area_m2);
                sums[2] += share * reach.friction_m + reach.local_m;
            }
            time_s -= reach.length_m / reach.wave_m_s;
        }
        sums
    }

    /// Runs until the envelopes settle, on the finest grid that takes about `work` updates of a node.
    pub fn run(&self, feed: &Feed, vessel: Option<Vessel>, work: f64) -> Run {
        let (travel_s, steady_flow) = (self.travel_s(), self.flow_m3_s);
        let total_loss_m = self.up_to(f64::INFINITY)[2];
        let start_m = self.outlet_m + total_loss_m;
        let swing_s = vessel.map_or(0.0, |vessel| {
            let at_rest_m = (self.outlet_m - vessel.vacuum_m).max(1.0);
            let air_m3 = vessel.air_m3 * ((start_m - vessel.vacuum_m) / at_rest_m).powf(1.0 / vessel.exponent);
            std::f64::consts::TAU * (self.inertance() * air_m3 / (vessel.exponent * at_rest_m)).sqrt()
        });
        let period_s = 4.0 * travel_s + swing_s;
        let stopping_s = match feed {
            Feed::Linear { stop_s } => *stop_s,
            Feed::RunDown(pumps) => {
                let slowing_s = match pumps.slowing {
                    Slowing::Inertia { time_s, .. } => 3.0 * time_s,
                    Slowing::Ramp { stop_s } => stop_s,
                };
                slowing_s + self.inertance() * steady_flow / (self.outlet_m - pumps.well_m).max(1.0)
            }
        };
        let crossings = (stopping_s + 3.0 * period_s) / travel_s;
        // A step costs about as much at the pumps as along 300 segments.
        let segments = ((150.0 * 150.0 + work / crossings).sqrt() - 150.0).clamp(2.0, MAX_SEGMENTS) as usize;
        let step_s = travel_s / segments as f64;
        let sums: Vec<[f64; 3]> = (0..=segments).map(|node| self.up_to(node as f64 * step_s)).collect();
        let impedance: Vec<f64> = sums.windows(2).map(|pair| (pair[1][1] - pair[0][1]) / step_s).collect();
        let resistance: Vec<f64> =
            sums.windows(2).map(|pair| (pair[1][2] - pair[0][2]) / steady_flow.powi(2)).collect();
        let steady: Vec<f64> = sums.iter().map(|sum| start_m - sum[2]).collect();

        let (mut head, mut flow) = (steady.clone(), vec![steady_flow; segments + 1]);
        let (mut highest, mut lowest) = (steady.clone(), steady.clone());
        let mut station = Station::new(feed, vessel, steady_flow, start_m, step_s);
        let (mut history, mut stopped_s, mut quiet_since_s, mut settled) = (vec![start_m], None, 0.0, false);
        for step in 1..=MAX_STEPS {
            let time_s = step as f64 * step_s;
            // Along a segment, H = c + b·Q at its upstream end and H = c − b·Q at its downstream end.
            let line = |at: usize, head: f64, flow: f64, sign: f64| {
                (head + sign * impedance[at] * flow, impedance[at] + resistance[at] * flow.abs())
            };
            let mut from_behind = line(0, head[0], flow[0], 1.0);
            (head[0], flow[0]) = station.advance(time_s, line(0, head[1], flow[1], -1.0));
            for node in 1..segments {
                let (behind, ahead) = (from_behind, line(node, head[node + 1], flow[node + 1], -1.0));
                from_behind = line(node, head[node], flow[node], 1.0);
                flow[node] = (behind.0 - ahead.0) / (behind.1 + ahead.1);
                head[node] = behind.0 - behind.1 * flow[node];
            }
            flow[segments] = (from_behind.0 - self.outlet_m) / from_behind.1;
            let mut growth_m = 0.0_f64;
            for ((head, highest), lowest) in head.iter().zip(&mut highest).zip(&mut lowest) {
                if *head > *highest {
                    (growth_m, *highest) = (growth_m + head - *highest, *head);
                } else if *head < *lowest {
                    (growth_m, *lowest) = (growth_m + *lowest - head, *head);
                }
            }
            history.push(head[0]);
            stopped_s = stopped_s.or((station.pumped_m3_s == 0.0).then_some(time_s));
            if growth_m > SETTLED_M || (stopped_s.is_none() && station.speed > 0.02) {
                quiet_since_s = time_s;
            } else if time_s - quiet_since_s > 2.0 * period_s {
                settled = true;
                break;
            }
        }
        let along = |levels: Vec<f64>| sums.iter().map(|sum| sum[0]).zip(levels).collect();
        let history = thinned(&history, step_s);
        Run {
            steady: along(steady),
            highest: along(highest),
            lowest: along(lowest),
            history,
            most_air_m3: station.most_air_m3,
            stopped_s,
            settled,
        }
    }
}

/// The levels against time, keeping the least and greatest of each stretch.
fn thinned(levels: &[f64], step_s: f64) -> Vec<(f64, f64)> {
    let stretch = levels.len().div_ceil(HISTORY_POINTS / 2);
    let mut kept = Vec::new();
    for (index, part) in levels.chunks(stretch).enumerate() {
        let order = |a: &usize, b: &usize| part[*a].total_cmp(&part[*b]);
        let (low, high) = ((0..part.len()).min_by(order).unwrap_or(0), (0..part.len()).max_by(order).unwrap_or(0));
        kept.extend([low.min(high), low.max(high)].map(|at| ((index * stretch + at) as f64 * step_s, part[at])));
    }
    kept.dedup();
    kept
}

/// The upstream boundary: the pumps, and the vessel if there is one.
struct Station<'a> {
    feed: &'a Feed,
    vessel: Option<Vessel>,
    steady_m3_s: f64,
    start_m: f64,
    step_s: f64,
    /// As a share of the steady speed.
    speed: f64,
    pumped_m3_s: f64,
    air_m3: f64,
    most_air_m3: f64,
    /// Out of the vessel.
    given_m3_s: f64,
}

impl<'a> Station<'a> {
    fn new(feed: &'a Feed, vessel: Option<Vessel>, steady_m3_s: f64, start_m: f64, step_s: f64) -> Self {
        let air_m3 = vessel.map_or(0.0, |vessel| vessel.air_m3);
        Self {
            feed,
            vessel,
            steady_m3_s,
            start_m,
            step_s,
            speed: 1.0,
            pumped_m3_s: steady_m3_s,
            air_m3,
            most_air_m3: air_m3,
            given_m3_s: 0.0,
        }
    }

    /// The head and the flow at the start of the main, whose characteristic is `H = c + b·Q`.
    fn advance(&mut self, time_s: f64, (c, b): (f64, f64)) -> (f64, f64) {
        if let Feed::RunDown(pumps) = self.feed {
            let speed = match &pumps.slowing {
                Slowing::Ramp { stop_s } => 1.0 - time_s / stop_s,
                // I·dω/dt = −torque, with the torque of the homologous point: d(1/α)/dt = β/τ.
                Slowing::Inertia { time_s, power } => {
                    let load = |power: &Interpolation| {
                        power.at(self.pumped_m3_s / pumps.pumps / self.speed) / power.at(self.steady_m3_s / pumps.pumps)
                    };
                    1.0 / (1.0 / self.speed + self.step_s * power.as_ref().map_or(1.0, load) / time_s)
                }
            };
            self.speed = speed.max(1e-6);
        }
        let Some(vessel) = self.vessel else {
            self.pumped_m3_s = self.pumped(time_s, c, b);
            return (c + b * self.pumped_m3_s, self.pumped_m3_s);
        };
        // Newton's method on the flow out of the vessel, whose air follows p·Vⁿ = constant.
        let air_at = |given: f64| (self.air_m3 + 0.5 * self.step_s * (self.given_m3_s + given)).max(0.1 * self.air_m3);
        let (mut given, mut pumped) = (self.given_m3_s, 0.0);
        for _ in 0..20 {
            let air_m3 = air_at(given);
            let absolute_m = (self.start_m - vessel.vacuum_m) * (vessel.air_m3 / air_m3).powf(vessel.exponent);
            let stiffness = 0.5 * self.step_s * vessel.exponent * absolute_m / air_m3;
            let at_no_flow_m = vessel.vacuum_m + absolute_m + stiffness * given;
            let weight = stiffness / (stiffness + b);
            pumped = self.pumped(time_s, weight * c + (1.0 - weight) * at_no_flow_m, weight * b);
            let before = std::mem::replace(&mut given, (at_no_flow_m - c - b * pumped) / (stiffness + b));
            if (given - before).abs() * self.step_s < 1e-5 * air_m3 {
                break;
            }
        }
        (self.air_m3, self.given_m3_s, self.pumped_m3_s) = (air_at(given), given, pumped);
        self.most_air_m3 = self.most_air_m3.max(self.air_m3);
        (c + b * (pumped + given), pumped + given)
    }

    /// What the pumps deliver against `H = c + b·Q`. Once they are idle, the well may still feed through them.
    fn pumped(&self, time_s: f64, c: f64, b: f64) -> f64 {
        match self.feed {
            Feed::Linear { stop_s } => self.steady_m3_s * (1.0 - time_s / stop_s).max(0.0),
            Feed::RunDown(pumps) => {
                let surplus_m = |flow: f64| {
                    let head_m = self.speed.powi(2) * pumps.curve.head_m(flow / pumps.pumps / self.speed);
                    pumps.well_m + head_m - pumps.branch_m * (flow / self.steady_m3_s).powi(2) - c - b * flow
                };
                if surplus_m(0.0) <= 0.0 {
                    return 0.0;
                }
                let beyond =
                    (1..20).map(|doubling| self.steady_m3_s * 2_f64.powi(doubling)).find(|flow| surplus_m(*flow) < 0.0);
                bisect(0.0, beyond.unwrap_or(self.steady_m3_s), &surplus_m)
            }
        }
    }
}
