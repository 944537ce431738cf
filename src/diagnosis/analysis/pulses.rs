//! A station below another. A pulse can only slow a draw-down, so those between pulses form a cluster
//! at the top, clearest in the quiet hours.
//!
//! The two stations may also fall into step, so that a pulse is what trips the float every time. The
//! pump then never runs between pulses, and its times give only a lower bound of its flow.

use super::base_inflow::BaseInflow;
use super::cycles::Cycle;
use super::flows::{self, FEW_DRAWS, Flow, LEAST_DRAWS, Shown, Stage};
use crate::diagnosis::record::{DAY_S, HOUR_S, Record};
use crate::numerics::stats::{self, quantile};

/// The share by which a flow from between pulses may err at 95%, however many cycles there are.
const FLOOR: f64 = 0.025;
/// The same for a pump in step with the pulses.
pub const IN_STEP: f64 = 0.6;
/// Draw-downs that show this multiple of a flow are clearly faster than it.
const FASTER: f64 = 1.04;
/// A pump below this share of the best of its station may be taking a whole pulse in every run.
const WEAKEST: f64 = 0.72;
/// A pump's flow that swings by this share in most days is not the pump's doing.
const RESTLESS: f64 = 0.05;
/// A pump has lost flow if its last draw-downs, this many and over a day, all show less than this share of it.
const LEAST_SLOW_DRAWS: usize = 15;
const STILL_SOUND: f64 = 0.88;

/// The share by which the apparent flow of the busiest pump swings in an ordinary day, if that is
/// beyond chance. Pulses in step with the cycles leave the fills smooth, and show only in this.
pub fn daily_swing(cycles: &[Cycle], record: &Record) -> Option<f64> {
    let each = (0..record.pumps.len()).map(|pump| flows::shown(cycles, 1 << pump, None, record));
    let shown = each.max_by_key(Vec::len)?;
    let swing = |day: &[Shown]| {
        let blocks = day.chunk_by(|a, b| (a.time / (3.0 * HOUR_S)).floor() == (b.time / (3.0 * HOUR_S)).floor());
        let bounds = |block: &[Shown]| {
            let flow = stats::mean(block.iter().map(|run| run.flow))?;
            let chance =
                stats::mean(block.iter().map(|run| run.timing.hypot(run.wander)))? / (block.len() as f64).sqrt();
            (block.len() > 1).then_some((flow - 1.5 * chance, flow + 1.5 * chance))
        };
        let bounds: Vec<(f64, f64)> = blocks.filter_map(bounds).collect();
        let (high, low) = (stats::greatest(bounds.iter().map(|b| b.0))?, stats::least(bounds.iter().map(|b| b.1))?);
        (bounds.len() >= 4).then_some(1.0 - low / high)
    };
    let days = shown.chunk_by(|a, b| (a.time / DAY_S).floor() == (b.time / DAY_S).floor());
    let swings = stats::sorted(days.filter_map(swing));
    quantile(&swings, 0.4).filter(|swing| *swing > RESTLESS && swings.len() >= 4)
}

/// Each pump's stages. `in_step` says that every cycle is in step with the pulses.
pub fn stages(cycles: &[Cycle], base: &BaseInflow, in_step: bool, record: &Record) -> Vec<Vec<Stage>> {
    let shown = |pump: usize| flows::shown(cycles, 1 << pump, Some(base), record);
    let shown: Vec<Vec<Shown>> = (0..record.pumps.len()).map(shown).collect();
    let best = stats::greatest(shown.iter().filter_map(|runs| Some(between_pulses(runs)?.rate))).unwrap_or(0.0);
    let stage = |runs: &[Shown]| {
        let mut flow = between_pulses(runs)?;
        if in_step || flow.in_step() || flow.rate < WEAKEST * best {
            flow.from_scatter = IN_STEP.max(1.2 * best / flow.rate - 1.0);
        }
        Some(Stage { from: runs[0].time, flow })
    };
    let stages = |runs: &Vec<Shown>| {
        let Some(whole) = stage(runs) else { return Vec::new() };
        let last_sound = runs.iter().rposition(|run| run.flow > STILL_SOUND * whole.flow.rate);
        let (before, after) = runs.split_at(last_sound.map_or(0, |last| last + 1));
        let lasting = after.len() >= LEAST_SLOW_DRAWS && after[after.len() - 1].time - after[0].time > DAY_S;
        match (stage(before), between_pulses(after)) {
            // Without draw-downs between pulses, a slower pump may only have fallen into step.
            (Some(sound), Some(flow)) if lasting && !in_step && !flow.in_step() => {
                vec![sound, Stage { from: after[0].time, flow }]
            }
            _ => vec![whole],
        }
    };
    shown.iter().map(stages).collect()
}

/// A pulse that trips the float goes on into the draw-down, so only those after a fill without one are
/// trusted, and only if the others are no faster. Failing that, the fastest give a lower bound.
fn between_pulses(runs: &[Shown]) -> Option<Flow> {
    let (doubted, trusted): (Vec<Shown>, Vec<Shown>) = runs.iter().partition(|run| run.after_pulse);
    let bound = top_cluster(&doubted);
    let measure = |runs: &[Shown]| top_cluster(runs).filter(|flow| bound.is_none_or(|b| b.rate < FASTER * flow.rate));
    let limit = quantile(&stats::sorted(trusted.iter().map(|run| run.inflow)), 0.45).unwrap_or(0.0);
    let quiet: Vec<Shown> = trusted.iter().filter(|run| run.inflow <= limit).copied().collect();
    let measured = measure(&quiet).filter(|flow| flow.draws >= FEW_DRAWS).or_else(|| measure(&trusted));
    measured.or_else(|| {
        let bound = bound?;
        let fastest = trusted.iter().filter(|run| run.flow > FASTER * bound.rate).copied().collect::<Vec<_>>();
        let flow = if fastest.is_empty() { bound } else { flows::pooled(&fastest, FLOOR) };
        Some(Flow { from_scatter: IN_STEP, ..flow })
    })
}

/// The flow of the highest cluster.
fn top_cluster(runs: &[Shown]) -> Option<Flow> {
    let flows = stats::sorted(runs.iter().map(|run| run.flow));
    let timing = stats::median(runs.iter().map(|run| run.timing))?;
    let around = |mut centre: f64| {
        let (width, mut cluster) = ((3.0 * timing).max(0.025 * centre), Vec::new());
        for _ in 0..3 {
            cluster = runs.iter().filter(|run| (run.flow - centre).abs() <= width).copied().collect();
            centre = stats::mean(cluster.iter().map(|run| run.flow))?;
        }
        (cluster.len() >= LEAST_DRAWS).then_some((centre, cluster))
    };
    // Nearly in step, a pump has only a handful of draw-downs between pulses.
    let (common, rare) = (around(quantile(&flows, 0.88)?), around(flows[flows.len().saturating_sub(2)]));
    let (centre, cluster) = match (common, rare) {
        (Some(common), Some(rare)) if rare.0 - common.0 > (0.06 * common.0).max(4.0 * timing) => rare,
        (common, rare) => common.or(rare)?,
    };
    // If no fill is free of pulses, the slowest ones overstate the inflow between them.
    let doubt = 0.5 * stats::mean(cluster.iter().map(|run| run.inflow))? / centre;
    Some(flows::pooled(&cluster, FLOOR.max(doubt)))
}
