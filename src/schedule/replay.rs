//! A plan followed by the clock on a day that it was not made for.

use super::day::{SLACK_M3, Tank};
use super::operation::StepPumping;

#[derive(Clone, Debug, PartialEq)]
pub struct Replay {
    pub lowest_m3: f64,
    /// The first step that ends below the lower limit.
    pub low_at: Option<usize>,
    /// The first step in which the reservoir overflows.
    pub spills_at: Option<usize>,
    pub spilled_m3: f64,
    pub final_m3: f64,
}

/// Runs `duties` against `demand_l_s`. Water above the top is lost, and an empty reservoir gives none.
pub fn replay(duties: &[StepPumping], demand_l_s: &[f64], tank: Tank, midnight_m3: f64) -> Replay {
    let step_m3 = 86.4 / duties.len() as f64;
    let mut volume_m3 = midnight_m3.clamp(0.0, tank.max_m3);
    let mut replay = Replay { lowest_m3: volume_m3, low_at: None, spills_at: None, spilled_m3: 0.0, final_m3: 0.0 };
    for (step, (duty, demand)) in duties.iter().zip(demand_l_s).enumerate() {
        volume_m3 += (duty.mean.flow_l_s - demand) * step_m3;
        if volume_m3 < tank.min_m3 - SLACK_M3 {
            replay.low_at.get_or_insert(step);
        }
        if volume_m3 > tank.max_m3 + SLACK_M3 {
            replay.spills_at.get_or_insert(step);
            replay.spilled_m3 += volume_m3 - tank.max_m3;
        }
        volume_m3 = volume_m3.clamp(0.0, tank.max_m3);
        replay.lowest_m3 = replay.lowest_m3.min(volume_m3);
    }
    Replay { final_m3: volume_m3, ..replay }
}
