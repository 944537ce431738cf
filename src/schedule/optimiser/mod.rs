//! The cheapest plan for a day, with a proof of how near the optimum it is.
//!
//! [`search`] branches on the demand charge and on what closes the day's cycle, [`tables`] solves each
//! branch by dynamic programming, and [`relaxation`] bounds both. Effort is counted, not timed, so
//! the same day always gets the same plan.

mod frame;
mod relaxation;
mod search;
mod staircase;
mod tables;

use super::day::{Charge, Day, Draw, Plan, Run};
use frame::{Frame, Start};
use search::{Found, Goal, SAME_COST, Search};

/// A plan is never dearer than the optimum by more than this share, unless its `bound` says so.
pub const PROMISED_GAP: f64 = 1e-3;
/// The treads that may be handled in looking for the cheapest plan: some seconds of work.
const EFFORT_ON_COST: i64 = 600_000_000;
/// And then in looking for as cheap a plan with fewer starts.
const EFFORT_ON_STARTS: i64 = 60_000_000;

#[derive(Clone, Debug)]
pub struct Optimum {
    pub plan: Plan,
    pub run: Run,
    /// For a month: the energy of these days and the demand charge.
    pub cost: f64,
    /// No plan costs less.
    pub bound: f64,
}

/// Why there is no plan to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoPlan {
    Impossible,
    /// The effort allowed ran out before any plan was found or ruled out.
    GaveUp,
}

/// The cheapest plan, however many starts it takes within the day's limit.
pub fn cheapest(day: &Day, charge: Charge) -> Result<Optimum, NoPlan> {
    search(day, charge, EFFORT_ON_COST)
}

/// A plan that keeps the limits, if a short search finds one. It is quickest on a day with no prices.
pub fn any_plan(day: &Day) -> Option<Optimum> {
    search(day, &|_| 0.0, EFFORT_ON_STARTS / 4).ok()
}

/// A quick lower bound on what the day's energy costs, whatever the demand charge.
pub fn least_energy_cost(day: &Day) -> f64 {
    let start = match day.tank.initial_m3 {
        Some(volume_m3) => Start::Midnight { volume_m3 },
        None => Start::Between { step: 0, low_m3: day.tank.min_m3, high_m3: day.tank.max_m3 },
    };
    let frame = Frame::new(day, Draw { peak_kw: f64::INFINITY, off_peak_kw: f64::INFINITY }, start);
    relaxation::reaches(&frame).and_then(|mut all| all.pop()).map_or(f64::INFINITY, |reach| reach.least_cost())
}

fn search(day: &Day, charge: Charge, mut effort: i64) -> Result<Optimum, NoPlan> {
    let outcome = Search::run(day, charge, Goal::Cheapest, &mut effort);
    match outcome.best {
        Some(Found { plan, run, cost }) => Ok(Optimum { plan, run, cost, bound: outcome.bound }),
        None if outcome.finished => Err(NoPlan::Impossible),
        None => Err(NoPlan::GaveUp),
    }
}

/// Trades `optimum` for plans with fewer starts, until no plan with fewer is as cheap.
pub fn with_fewest_starts(day: &Day, charge: Charge, mut optimum: Optimum) -> Optimum {
    let (mut effort_left, mut settled) = (EFFORT_ON_STARTS, true);
    // Low limits are quick to search, so the limit grows until it admits a plan.
    let (mut ruled_out_below, mut limit) = (0, 2);
    while optimum.run.starts > ruled_out_below && effort_left > 0 {
        let most = limit.min(optimum.run.starts - 1);
        let accept = (optimum.bound * (1.0 + 0.9 * PROMISED_GAP)).max(optimum.cost * (1.0 + SAME_COST));
        let stricter = Day { max_starts: Some(most), ..day.clone() };
        // A limit that is hard to settle must leave some effort for the others.
        let mut effort = EFFORT_ON_STARTS / 4;
        let outcome = Search::run(&stricter, charge, Goal::Match { rival: optimum.cost, accept }, &mut effort);
        settled &= outcome.finished;
        effort_left -= EFFORT_ON_STARTS / 4 - effort;
        match outcome.best {
            Some(Found { plan, run, cost }) => {
                if cost > optimum.cost * (1.0 + SAME_COST) {
                    ruled_out_below = 0;
                }
                optimum = Optimum { plan, run, cost, ..optimum };
            }
            None => (ruled_out_below, limit) = (most + 1, limit + limit / 2),
        }
    }
    if !settled || effort_left <= 0 {
        while let Some(calmer) = with_stretches_swapped(day, charge, &optimum) {
            optimum = calmer;
        }
    }
    optimum
}

/// The first plan as cheap, and with fewer starts, that swapping two neighbouring stretches gives.
fn with_stretches_swapped(day: &Day, charge: Charge, optimum: &Optimum) -> Option<Optimum> {
    const MOST_EDGES: usize = 64;
    let plan = &optimum.plan;
    let pumps = |step: usize| day.mode(plan[step % plan.len()]).pumps;
    let is_edge = |step: &usize| step.is_multiple_of(plan.len()) || pumps(step - 1) != pumps(*step);
    let edges: Vec<usize> = (0..=plan.len()).filter(is_edge).take(MOST_EDGES).collect();
    let rise = |before: usize, after: usize| pumps(after).saturating_sub(pumps(before));
    for (index, &from) in edges.iter().enumerate() {
        for (offset, &middle) in edges[index + 1..].iter().enumerate() {
            for &to in &edges[index + offset + 2..] {
                let before = from + plan.len() - 1;
                let now = rise(before, from) + rise(middle - 1, middle) + rise(to - 1, to);
                if rise(before, middle) + rise(to - 1, from) + rise(middle - 1, to) >= now {
                    continue;
                }
                let mut plan = plan.clone();
                plan[from..to].rotate_left(middle - from);
                let run = day.run(&plan);
                let cost = run.monthly_energy_cost + charge(run.draw);
                if run.starts < optimum.run.starts
                    && run.breaches.is_empty()
                    && cost <= optimum.cost * (1.0 + SAME_COST)
                {
                    return Some(Optimum { plan, run, cost, bound: optimum.bound });
                }
            }
        }
    }
    None
}
