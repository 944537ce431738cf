//! The least cost of reaching each volume if pumps could run for any part of a step.
//!
//! This is the linear relaxation. It is convex in the volume, so one pass that merges slopes solves it.

use super::frame::{Choice, Frame, Stage};

/// A stretch of volume that can be had at one price.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    per_m3: f64,
    volume_m3: f64,
}

/// A lower bound on the cost of holding at least a given volume at some stage.
#[derive(Clone, Debug)]
pub struct Reach {
    /// No true plan holds less than this.
    floor_m3: f64,
    base_m3: f64,
    base_cost: f64,
    /// From `base_m3` upwards, in rising order of price.
    stretches: Vec<Stretch>,
}

/// The reach before each stage and after the last, or nothing if even the relaxation has no plan.
pub fn reaches(frame: &Frame) -> Option<Vec<Reach>> {
    let mut reach = Reach { floor_m3: 0.0, base_m3: 0.0, base_cost: 0.0, stretches: Vec::new() };
    let mut all = Vec::with_capacity(frame.stages.len() + 1);
    for stage in &frame.stages {
        all.push(reach.clone());
        match stage {
            Stage::Pump { choices, .. } => reach.pump(choices),
            Stage::Spill => reach.floor_m3 = f64::NEG_INFINITY,
        }
        reach.hold(frame.limits_m3)?;
    }
    reach.hold((frame.end_m3.0, frame.limits_m3.1))?;
    all.push(reach);
    Some(all)
}

impl Reach {
    pub fn least_cost(&self) -> f64 {
        self.base_cost
    }

    /// The volumes that can be reached, with a hair to spare for rounding.
    pub fn range_m3(&self) -> (f64, f64) {
        let top_m3 = self.base_m3 + self.stretches.iter().map(|stretch| stretch.volume_m3).sum::<f64>();
        (self.floor_m3 - 1e-6, top_m3 + 1e-6)
    }

    /// The bound as a function, to be asked in rising order of volume.
    pub fn rising(&self) -> impl FnMut(f64) -> f64 {
        let (mut from_m3, mut cost, mut rest) = (self.base_m3, self.base_cost, self.stretches.as_slice());
        move |volume_m3| {
            while let [stretch, later @ ..] = rest {
                if volume_m3 <= from_m3 + stretch.volume_m3 {
                    return if volume_m3 > from_m3 { cost + (volume_m3 - from_m3) * stretch.per_m3 } else { cost };
                }
                (from_m3, cost, rest) = (from_m3 + stretch.volume_m3, cost + stretch.volume_m3 * stretch.per_m3, later);
            }
            cost
        }
    }

    fn pump(&mut self, choices: &[Choice]) {
        self.base_m3 += choices[0].gain_m3;
        self.floor_m3 += choices[0].gain_m3;
        for stretch in lower_hull(choices) {
            let at = self.stretches.partition_point(|other| other.per_m3 < stretch.per_m3 * (1.0 - 1e-12));
            match self.stretches.get_mut(at) {
                Some(same) if same.per_m3 <= stretch.per_m3 * (1.0 + 1e-12) => same.volume_m3 += stretch.volume_m3,
                _ => self.stretches.insert(at, stretch),
            }
        }
    }

    /// Buys the cheapest water up to the lower limit, and gives up the dearest above the upper.
    fn hold(&mut self, (low_m3, high_m3): (f64, f64)) -> Option<()> {
        self.floor_m3 = self.floor_m3.max(low_m3);
        let mut room_m3 = high_m3 - self.base_m3.max(low_m3);
        let mut short_m3 = (low_m3 - self.base_m3).max(0.0);
        self.base_m3 += short_m3;
        for stretch in &mut self.stretches {
            let bought_m3 = short_m3.min(stretch.volume_m3);
            short_m3 -= bought_m3;
            self.base_cost += bought_m3 * stretch.per_m3;
            stretch.volume_m3 = (stretch.volume_m3 - bought_m3).min(room_m3);
            room_m3 -= stretch.volume_m3;
        }
        self.stretches.retain(|stretch| stretch.volume_m3 > 0.0);
        (short_m3 <= 0.0).then_some(())
    }
}

/// The lower convex hull of cost against volume, from running nothing.
fn lower_hull(choices: &[Choice]) -> Vec<Stretch> {
    let slope = |from: &Choice, to: &Choice| (to.cost - from.cost) / (to.gain_m3 - from.gain_m3);
    let mut hull = vec![&choices[0]];
    for choice in &choices[1..] {
        let last = hull[hull.len() - 1];
        if choice.gain_m3 <= last.gain_m3 && choice.cost >= last.cost {
            continue;
        }
        while let [.., before, last] = hull[..]
            && slope(before, choice) <= slope(before, last)
        {
            hull.pop();
        }
        hull.push(choice);
    }
    let stretch =
        |pair: &[&Choice]| Stretch { per_m3: slope(pair[0], pair[1]), volume_m3: pair[1].gain_m3 - pair[0].gain_m3 };
    hull.windows(2).map(stretch).collect()
}
