//! Dynamic programming over the stored volume, backwards through a frame.
//!
//! The cost still to pay is a staircase in the volume, so volumes are never rounded to a grid and
//! feasibility is exact. Only costs are coarsened, and always downwards: the table gives a lower
//! bound, and following it gives a plan.

use super::frame::{Choice, Frame, Stage};
use super::relaxation::Reach;
use super::staircase::Staircase;
use crate::schedule::day::Plan;

/// The most treads held at once, at 16 bytes each.
const MOST_TREADS: usize = 12_000_000;

/// A limit on starts. The day is a cycle, which is cut by fixing the pumps that run across the cut.
#[derive(Clone, Copy, Debug)]
pub struct Starts {
    pub most: u32,
    /// An index into the frame's levels.
    pub level_at_cut: usize,
}

/// How closely to look.
#[derive(Clone, Copy, Debug)]
pub struct Focus {
    /// Plans dearer than this are of no interest.
    pub cutoff: f64,
    /// Costs this close may be taken as one, at each stage.
    pub grain: f64,
    /// Costs this close differ only by the order of their sums.
    pub noise: f64,
}

pub struct Tables<'a> {
    frame: &'a Frame,
    starts: Option<Starts>,
    /// For each boundary between stages, a staircase for each number of starts left and level running.
    to_go: Vec<Vec<Staircase>>,
}

impl<'a> Tables<'a> {
    /// Fills the tables, counting treads off `effort`. Nothing if that or the memory runs out.
    pub fn fill(
        frame: &'a Frame,
        reaches: &[Reach],
        starts: Option<Starts>,
        focus: Focus,
        effort: &mut i64,
    ) -> Option<Self> {
        let mut tables = Self { frame, starts, to_go: Vec::new() };
        let mut later = tables.at_end();
        let mut held = 0;
        for (stage, reach) in frame.stages.iter().zip(reaches).rev() {
            let earlier = match stage {
                Stage::Pump { choices, .. } => tables.before(&later, choices, reach, focus, effort),
                Stage::Spill => later.iter().map(|stairs| stairs.before_spill(frame.limits_m3.1)).collect(),
            };
            held += earlier.iter().map(|stairs| stairs.treads() + 2).sum::<usize>();
            if *effort < 0 || held > MOST_TREADS {
                return None;
            }
            tables.to_go.push(std::mem::replace(&mut later, earlier));
        }
        tables.to_go.push(later);
        tables.to_go.reverse();
        Some(tables)
    }

    /// The numbers of pumps that the tables tell apart.
    fn levels(&self) -> &'a [u32] {
        if self.starts.is_some() { &self.frame.levels } else { &[0] }
    }

    fn level_of(&self, choice: &Choice) -> usize {
        if self.starts.is_some() { choice.level } else { 0 }
    }

    fn level_at_cut(&self) -> usize {
        self.starts.map_or(0, |starts| starts.level_at_cut)
    }

    pub fn most_starts(&self) -> u32 {
        self.starts.map_or(0, |starts| starts.most)
    }

    fn slot(&self, left: u32, level: usize) -> usize {
        left as usize * self.levels().len() + level
    }

    /// The starts left after going from one level to another, if there are enough.
    fn after_change(&self, left: u32, from: usize, to: usize) -> Option<u32> {
        left.checked_sub(self.levels()[to].saturating_sub(self.levels()[from]))
    }

    fn at_end(&self) -> Vec<Staircase> {
        let states = (0..=self.most_starts()).flat_map(|left| (0..self.levels().len()).map(move |level| (left, level)));
        let closing = |(left, level)| match self.after_change(left, level, self.level_at_cut()) {
            Some(_) => Staircase::free(self.frame.end_m3.0, self.frame.end_m3.1),
            None => Staircase::default(),
        };
        states.map(closing).collect()
    }

    fn before(
        &self,
        later: &[Staircase],
        choices: &[Choice],
        reach: &Reach,
        focus: Focus,
        effort: &mut i64,
    ) -> Vec<Staircase> {
        let (count, range_m3) = (self.levels().len(), reach.range_m3());
        let range_m3 = (range_m3.0.max(self.frame.limits_m3.0), range_m3.1.min(self.frame.limits_m3.1));
        let mut lower = |a: &Staircase, b: &Staircase| {
            *effort -= (a.treads() + b.treads() + 8) as i64;
            a.lower(b)
        };
        let mut looked_at = 0;
        // `at_or_above[slot]` is the cost of running that level or a higher one next.
        let (mut earlier, mut at_or_above) = (Vec::with_capacity(later.len()), vec![Staircase::default(); later.len()]);
        for left in 0..=self.most_starts() {
            let mut running = vec![Staircase::default(); count];
            // Reaching a level above that of the cut has already used starts.
            let possible = |level: usize| {
                self.after_change(self.most_starts(), self.level_at_cut(), level).is_some_and(|most| left <= most)
            };
            for choice in choices {
                let level = self.level_of(choice);
                let (after, mut so_far) = (&later[self.slot(left, level)], reach.rising());
                if possible(level) && after.treads() > 0 {
                    let worthwhile = |volume_m3, cost| so_far(volume_m3) + cost <= focus.cutoff;
                    let option = after.before(choice.gain_m3, choice.cost, range_m3, worthwhile);
                    looked_at += after.treads();
                    if option.treads() > 0 {
                        running[level] = lower(&running[level], &option);
                    }
                }
            }
            let (nothing, mut at_or_below) = (Staircase::default(), Staircase::default());
            for (level, running) in running.iter_mut().enumerate() {
                running.coarsen(focus.grain, focus.noise);
                at_or_below = lower(&at_or_below, running);
                let risen = (level + 1 < count).then(|| self.after_change(left, level, level + 1)).flatten();
                let above = risen.map_or(&nothing, |left| &at_or_above[self.slot(left, level + 1)]);
                earlier.push(if possible(level) { lower(&at_or_below, above) } else { Staircase::default() });
                at_or_above[self.slot(left, level)] = lower(running, above);
            }
        }
        *effort -= looked_at as i64;
        earlier
    }

    /// No plan with at most `starts` starts costs less than this, unless it costs more than the cutoff.
    pub fn bound(&self, starts: u32) -> f64 {
        self.to_go[0][self.slot(starts, self.level_at_cut())].at(0.0)
    }

    /// The plan that follows the tables. Between equal costs it keeps to what is running.
    pub fn plan(&self, starts: u32, steps: usize) -> Option<Plan> {
        let mut plan = vec![None; steps];
        let (mut volume_m3, mut left, mut level, mut running) = (0.0, starts, self.level_at_cut(), None);
        for (stage, later) in self.frame.stages.iter().zip(&self.to_go[1..]) {
            let Stage::Pump { step, choices } = stage else {
                volume_m3 = later[self.slot(left, level)].spill_to(volume_m3)?;
                continue;
            };
            let outcome = |choice: &'a Choice| {
                let left = self.after_change(left, level, self.level_of(choice))?;
                let cost = choice.cost + later[self.slot(left, self.level_of(choice))].at(volume_m3 + choice.gain_m3);
                cost.is_finite().then_some((cost, choice, left))
            };
            let cheapest = choices.iter().filter_map(outcome).map(|(cost, ..)| cost).fold(f64::INFINITY, f64::min);
            let change = |choice: &Choice| {
                running.map(|was: &Choice| (was.level.abs_diff(choice.level), was.mode != choice.mode))
            };
            let equals = choices.iter().filter_map(outcome).filter(|(cost, ..)| *cost <= cheapest * (1.0 + 1e-11));
            let (_, choice, still_left) = equals.min_by_key(|(_, choice, _)| change(choice))?;
            plan[*step] = choice.mode;
            (volume_m3, left, level, running) =
                (volume_m3 + choice.gain_m3, still_left, self.level_of(choice), Some(choice));
        }
        Some(plan)
    }
}
