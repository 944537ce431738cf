//! Best-first branch and bound over what the tables cannot hold: the highest power of each tariff
//! period, the pumps running across the cut, and a free starting volume.

use super::frame::{self, Frame, Start};
use super::relaxation::{Reach, reaches};
use super::tables::{Focus, Starts, Tables};
use crate::schedule::day::{Breach, Charge, Day, Draw, Plan, Run, SLACK_M3, mass_curve};

/// Costs closer than this share are equal.
pub const SAME_COST: f64 = 1e-9;
/// The search for the cheapest plan stops once the optimum is proved to be this near.
pub const TARGET_GAP: f64 = 4e-4;

#[derive(Clone, Debug)]
pub struct Found {
    pub plan: Plan,
    pub run: Run,
    pub cost: f64,
}

#[derive(Clone, Copy, Debug)]
pub enum Goal {
    Cheapest,
    /// Either a plan for at most `accept`, or proof that none costs as little as `rival`.
    Match {
        rival: f64,
        accept: f64,
    },
}

/// A set of plans, none cheaper than `bound`.
#[derive(Clone, Copy, Debug)]
struct Node {
    bound: f64,
    /// For the peak and for the rest of the day, the least and greatest index into the powers.
    caps: [(usize, usize); 2],
    start: Start,
    /// Unset while the limit on starts is being ignored.
    level_at_cut: Option<usize>,
    /// As shares of the bound: the grain of the tables, and how far above it they look.
    grain: f64,
    margin: f64,
}

pub struct Search<'a> {
    day: &'a Day,
    charge: Charge<'a>,
    goal: Goal,
    effort: &'a mut i64,
    /// The distinct powers of the modes, rising from zero.
    powers: Vec<f64>,
    open: Vec<Node>,
    settled_caps: Vec<[usize; 2]>,
    /// The lowest bound of the nodes that were closed.
    closed_bound: f64,
    best: Option<Found>,
}

/// How a search ended.
pub struct Outcome {
    pub best: Option<Found>,
    /// No plan costs less.
    pub bound: f64,
    /// False if the effort allowed ran out first.
    pub finished: bool,
}

impl<'a> Search<'a> {
    pub fn run(day: &'a Day, charge: Charge<'a>, goal: Goal, effort: &'a mut i64) -> Outcome {
        let mut powers: Vec<f64> = day.modes.iter().map(|mode| mode.power_kw).chain([0.0]).collect();
        powers.sort_by(f64::total_cmp);
        powers.dedup();
        let start = match day.tank.initial_m3 {
            Some(volume_m3) => Start::Midnight { volume_m3 },
            None => Start::Between { step: emptiest_step(day), low_m3: day.tank.min_m3, high_m3: day.tank.max_m3 },
        };
        let caps = [(0, powers.len() - 1); 2];
        let (open, settled_caps, closed_bound) = (Vec::new(), Vec::new(), f64::INFINITY);
        let mut search = Self { day, charge, goal, effort, powers, open, settled_caps, closed_bound, best: None };
        search.add_caps(Node { bound: 0.0, caps, start, level_at_cut: None, grain: TARGET_GAP / 4.0, margin: 2e-3 });

        let mut finished = true;
        while finished && let Some(node) = search.next_node() {
            finished = search.explore(node).is_some();
            if !finished {
                search.open.push(node);
            }
        }
        let bound = search.open.iter().map(|node| node.bound).fold(search.closed_bound, f64::min);
        Outcome { bound: search.best.as_ref().map_or(bound, |best| bound.min(best.cost)), best: search.best, finished }
    }

    /// Nodes whose bound is above this are of no interest.
    fn cutoff(&self) -> f64 {
        match (self.goal, &self.best) {
            (Goal::Cheapest, None) => f64::MAX,
            (Goal::Cheapest, Some(best)) => best.cost / (1.0 + TARGET_GAP) - f64::MIN_POSITIVE,
            (Goal::Match { rival, .. }, None) => rival * (1.0 + SAME_COST),
            (Goal::Match { .. }, Some(_)) => f64::NEG_INFINITY,
        }
    }

    fn next_node(&mut self) -> Option<Node> {
        let (index, node) = self.open.iter().enumerate().rev().min_by(|a, b| a.1.bound.total_cmp(&b.1.bound))?;
        (node.bound <= self.cutoff()).then(|| self.open.remove(index))
    }

    fn draw(&self, [peak, off_peak]: [usize; 2]) -> Draw {
        Draw { peak_kw: self.powers[peak], off_peak_kw: self.powers[off_peak] }
    }

    fn charge_at(&self, caps: [usize; 2]) -> f64 {
        (self.charge)(self.draw(caps))
    }

    fn relax(&mut self, node: &Node) -> Option<(Frame, Vec<Reach>)> {
        let frame = Frame::new(self.day, self.draw(node.caps.map(|(_, high)| high)), node.start);
        *self.effort -= 8 * frame.size() as i64;
        reaches(&frame).map(|reaches| (frame, reaches))
    }

    /// Opens a node with its relaxation as its bound.
    fn add(&mut self, node: Node) {
        if let Some((_, reaches)) = self.relax(&node) {
            let bound = self.charge_at(node.caps.map(|(low, _)| low)) + reaches[reaches.len() - 1].least_cost();
            self.open.push(Node { bound: node.bound.max(bound), ..node });
        }
    }

    /// Opens a range of caps. One with a single charge grows to all the power that the charge pays
    /// for, which makes it the same as its neighbours, so only the first of those is opened.
    fn add_caps(&mut self, mut node: Node) {
        let (low, mut high) = (node.caps.map(|(low, _)| low), node.caps.map(|(_, high)| high));
        if self.charge_at(high) <= self.charge_at(low) {
            for period in 0..2 {
                while high[period] + 1 < self.powers.len()
                    && self.charge_at(raised(high, period, high[period] + 1)) <= self.charge_at(low)
                {
                    high[period] += 1;
                }
            }
            if self.settled_caps.contains(&high) {
                return;
            }
            self.settled_caps.push(high);
            node.caps = high.map(|cap| (cap, cap));
        }
        self.add(node);
    }

    fn split_caps(&mut self, node: Node) {
        let low = node.caps.map(|(low, _)| low);
        let spread = |period: usize| {
            let (from, to) = node.caps[period];
            (from < to, self.charge_at(raised(low, period, to)))
        };
        let period = usize::from(spread(1) >= spread(0));
        let (from, to) = node.caps[period];
        for half in [(from, from.midpoint(to)), (from.midpoint(to) + 1, to)] {
            let mut child = node;
            child.caps[period] = half;
            self.add_caps(child);
        }
    }

    /// Closes `node` or opens better-bounded ones in its place. Nothing if the effort runs out.
    fn explore(&mut self, node: Node) -> Option<()> {
        if *self.effort < 0 {
            return None;
        }
        if node.caps.iter().any(|(low, high)| low < high) {
            self.split_caps(node);
            return Some(());
        }
        let ceiling = if node.margin > 1.0 { f64::MAX } else { node.bound * (1.0 + node.margin) };
        let ceiling = if matches!(self.goal, Goal::Cheapest) { ceiling.min(self.cutoff()) } else { self.cutoff() };
        let (bound, run) = self.solve(&node, ceiling)?;
        let node = Node { bound: node.bound.max(bound), ..node };
        if node.bound >= self.cutoff() && (run.is_none() || node.bound > self.cutoff()) {
            self.closed_bound = self.closed_bound.min(node.bound);
            return Some(());
        }
        let Some(run) = run else {
            self.open.push(Node {
                margin: node.margin * 3.0,
                grain: node.grain * if bound < ceiling { 0.25 } else { 1.0 },
                ..node
            });
            return Some(());
        };
        if run.breaches.iter().any(|breach| matches!(breach, Breach::Starts { .. })) {
            let levels = 0..frame::levels(self.day).len();
            self.open.extend(levels.map(|level| Node { level_at_cut: Some(level), ..node }));
        } else if let Start::Between { step, low_m3, high_m3 } = node.start
            && !run.breaches.is_empty()
        {
            // A plan that starts from a fixed volume is a true one, and may close the node at once.
            let volume_m3 = run.volumes_m3[0].clamp(self.day.tank.min_m3, self.day.tank.max_m3);
            self.solve(&Node { start: Start::Midnight { volume_m3 }, ..node }, ceiling.min(self.cutoff()))?;
            let middle_m3 = low_m3.midpoint(high_m3);
            if high_m3 - low_m3 < SLACK_M3 / 16.0 {
                return None;
            }
            for (low_m3, high_m3) in [(middle_m3, high_m3), (low_m3, middle_m3)] {
                self.add(Node { start: Start::Between { step, low_m3, high_m3 }, ..node });
            }
        } else {
            self.open.push(Node { grain: node.grain / 4.0, ..node });
        }
        Some(())
    }

    /// Fills the tables of `node` up to `ceiling`, and keeps the plans that they give if they are
    /// better. Returns the node's bound, and how its cheapest plan runs.
    fn solve(&mut self, node: &Node, ceiling: f64) -> Option<(f64, Option<Run>)> {
        let Some((frame, reaches)) = self.relax(node) else { return Some((f64::INFINITY, None)) };
        let charge = self.charge_at(node.caps.map(|(low, _)| low));
        let starts =
            self.day.max_starts.zip(node.level_at_cut).map(|(most, level_at_cut)| Starts { most, level_at_cut });
        let noise = node.bound * SAME_COST / 1000.0;
        let focus = Focus { cutoff: ceiling - charge + 1000.0 * noise, grain: node.grain * node.bound, noise };
        let tables = Tables::fill(&frame, &reaches, starts, focus, self.effort)?;
        let mut cheapest = None;
        for starts in 0..=tables.most_starts() {
            let bound = tables.bound(starts) + charge;
            cheapest = bound
                .is_finite()
                .then(|| tables.plan(starts, self.day.steps()))
                .flatten()
                .map(|plan| self.offer(plan, bound));
        }
        Some(((tables.bound(tables.most_starts()) + charge).min(ceiling), cheapest))
    }

    /// Keeps `plan` if it is the best so far. `bound` is what the tables promised for it.
    fn offer(&mut self, plan: Plan, bound: f64) -> Run {
        let run = self.day.run(&plan);
        let cost = run.monthly_energy_cost + (self.charge)(run.draw);
        let better = match self.goal {
            Goal::Cheapest => self.best.as_ref().is_none_or(|best| cost < best.cost * (1.0 - SAME_COST)),
            Goal::Match { accept, .. } => bound <= self.cutoff() && cost <= accept,
        };
        if better && run.breaches.is_empty() {
            self.best = Some(Found { plan, run: run.clone(), cost });
        }
        run
    }
}

fn raised(mut caps: [usize; 2], period: usize, to: usize) -> [usize; 2] {
    caps[period] = to;
    caps
}

/// The step before which the reservoir is emptiest if nothing is pumped at the highest price. Cheap
/// plans are all near the lower limit there, so few ranges of starting volume need to be searched.
fn emptiest_step(day: &Day) -> usize {
    let dearest = day.monthly_per_kwh.iter().copied().fold(0.0, f64::max);
    let flat = day.monthly_per_kwh.iter().all(|price| *price == dearest);
    let pumps = |step: usize| if flat { day.peak_share[step] == 0.0 } else { day.monthly_per_kwh[step] < dearest };
    let pumping = (0..day.steps()).filter(|step| pumps(*step)).count().max(1);
    let supply_l_s = day.demand_l_s.iter().sum::<f64>() / pumping as f64;
    let curve =
        mass_curve((0..day.steps()).map(|step| if pumps(step) { supply_l_s } else { 0.0 } - day.demand_l_s[step]));
    (0..day.steps()).min_by(|a, b| curve[*a].total_cmp(&curve[*b])).unwrap_or(0)
}
