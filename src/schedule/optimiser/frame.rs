//! A day laid out as a line of stages, with volumes counted from the start of the line.

use crate::schedule::day::{Day, Draw, SLACK_M3};

/// Less than the slack by which plans are judged, so that whatever is found passes.
const SEARCH_SLACK_M3: f64 = SLACK_M3 / 4.0;

/// What may run in a step.
#[derive(Clone, Copy, Debug)]
pub struct Choice {
    pub mode: Option<usize>,
    /// The index of its number of pumps in [`Frame::levels`].
    pub level: usize,
    /// The flow less the demand, over the step.
    pub gain_m3: f64,
    pub cost: f64,
}

pub enum Stage {
    /// The choices are in rising order of flow, and the first is to run nothing.
    Pump { step: usize, choices: Vec<Choice> },
    /// Midnight, in a line that starts at another hour: the day's surplus is let go.
    Spill,
}

/// What is known of the volume at the start of the line.
#[derive(Clone, Copy, Debug)]
pub enum Start {
    Midnight {
        volume_m3: f64,
    },
    /// The line starts before `step`, with a volume in a range. The limits are widened by the range,
    /// so the frame admits every true plan and, until the range is narrow, some others.
    Between {
        step: usize,
        low_m3: f64,
        high_m3: f64,
    },
}

pub struct Frame {
    pub stages: Vec<Stage>,
    /// The numbers of pumps that can run, rising from zero.
    pub levels: Vec<u32>,
    /// The limits of the volume after every stage.
    pub limits_m3: (f64, f64),
    /// Its limits after the last.
    pub end_m3: (f64, f64),
}

/// The distinct numbers of pumps in `day`'s modes, rising from zero.
pub fn levels(day: &Day) -> Vec<u32> {
    let mut levels: Vec<u32> = day.modes.iter().map(|mode| mode.pumps).chain([0]).collect();
    levels.sort_unstable();
    levels.dedup();
    levels
}

impl Frame {
    /// The frame of `day` in which no step draws more than `caps`.
    pub fn new(day: &Day, caps: Draw, start: Start) -> Self {
        let levels = levels(day);
        let mut modes: Vec<Option<usize>> = [None].into_iter().chain((0..day.modes.len()).map(Some)).collect();
        modes.sort_by(|a, b| day.mode(*a).flow_l_s.total_cmp(&day.mode(*b).flow_l_s));
        let pump = |step: usize| {
            let choice = |entry: &Option<usize>| {
                let mode = day.mode(*entry);
                (Draw::during(day.peak_share[step], mode.power_kw).max(caps) == caps).then(|| Choice {
                    mode: *entry,
                    level: levels.partition_point(|pumps| *pumps < mode.pumps),
                    gain_m3: day.step_m3(mode.flow_l_s - day.demand_l_s[step]),
                    cost: mode.power_kw * day.step_hours() * day.monthly_per_kwh[step],
                })
            };
            Stage::Pump { step, choices: modes.iter().filter_map(choice).collect() }
        };
        let (min_m3, max_m3) = (day.tank.min_m3, day.tank.max_m3);
        let (stages, limits_m3, end_m3) = match start {
            Start::Midnight { volume_m3 } => {
                ((0..day.steps()).map(pump).collect(), (min_m3 - volume_m3, max_m3 - volume_m3), max_m3 - volume_m3)
            }
            Start::Between { step, low_m3, high_m3 } => {
                let stages = (step..day.steps()).map(pump).chain([Stage::Spill]).chain((0..step).map(pump));
                (stages.collect(), (min_m3 - high_m3, max_m3 - low_m3), high_m3 - low_m3)
            }
        };
        let slack = |(low_m3, high_m3): (f64, f64)| (low_m3 - SEARCH_SLACK_M3, high_m3 + SEARCH_SLACK_M3);
        Self { stages, levels, limits_m3: slack(limits_m3), end_m3: slack((0.0, end_m3)) }
    }

    /// The number of choices in all its stages: a measure of the work of laying it out.
    pub fn size(&self) -> usize {
        let choices = |stage: &Stage| if let Stage::Pump { choices, .. } = stage { choices.len() } else { 0 };
        self.stages.iter().map(choices).sum()
    }
}
