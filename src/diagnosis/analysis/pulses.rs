//! A station below another. A pulse can only slow a draw-down, so those between pulses form a cluster
//! at the top, clearest in the quiet hours.
//!
//! The two stations may also fall into step, so that a pulse is what trips the float every time. The
//! pump then never runs between pulses, and its times give only a lower bound of its flow.

use super::cycles::{Cycle, fills_near};
use super::flows::{self, Flow, LEAST_DRAWS, Shown, Stage};
use crate::diagnosis::record::{DAY_S, HOUR_S, Record};
use crate::diagnosis::stats::{self, quantile};

/// The share by which a flow from between pulses may err at 95%, however many cycles there are.
const FLOOR: f64 = 0.025;
/// The same for a pump in step with the pulses.
pub const IN_STEP: f64 = 0.6;
/// A pump's flow that swings by this share in most days is not the pump's doing.
const RESTLESS: f64 = 0.05;

/// The inflow between pulses: that of the slowest fill near cycle `at`.
pub fn inflow_between(cycles: &[Cycle], at: usize) -> Option<f64> {
    let (before, after) = fills_near(cycles, at, 2);
    stats::least(before.into_iter().take(1).chain(after).chain(cycles[at].fill_rate()))
}

/// The share by which the apparent flow of the busiest pump swings in an ordinary day, if that is
/// beyond chance. Pulses in step with the cycles leave the fills smooth, and show only in this.
pub fn daily_swing(cycles: &[Cycle], record: &Record) -> Option<f64> {
    let each = (0..record.pumps.len()).map(|pump| flows::shown(cycles, 1 << pump, false, record));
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
pub fn stages(cycles: &[Cycle], in_step: bool, record: &Record) -> Vec<Vec<Stage>> {
    let quiet = |pump: usize| {
        let mut shown = flows::shown(cycles, 1 << pump, true, record);
        let limit = quantile(&stats::sorted(shown.iter().map(|run| run.inflow)), 0.45).unwrap_or(0.0);
        shown.retain(|run| run.inflow <= limit);
        shown
    };
    let quiet: Vec<Vec<Shown>> = (0..record.pumps.len()).map(quiet).collect();
    let best = stats::greatest(quiet.iter().filter_map(|runs| Some(top_cluster(runs)?.0.rate))).unwrap_or(0.0);
    let stage = |runs: &[Shown]| {
        let (mut flow, after_pulses) = top_cluster(runs)?;
        if in_step || flow.rate < if after_pulses { 0.88 } else { 0.72 } * best {
            flow.from_scatter = IN_STEP.max(1.2 * best / flow.rate - 1.0);
        }
        Some(Stage { from: runs[0].time, flow })
    };
    let stages = |runs: &Vec<Shown>| {
        let Some(whole) = stage(runs) else { return Vec::new() };
        let last_sound = runs.iter().rposition(|run| run.flow > 0.88 * whole.flow.rate);
        let (before, after) = runs.split_at(last_sound.map_or(0, |last| last + 1));
        let lasting = after.len() >= 15 && after[after.len() - 1].time - after[0].time > DAY_S;
        // A flow that was already common is that of a draw-down with a pulse: the stations fell into step.
        let is_new = |flow: &Flow| {
            20 * before.iter().filter(|run| (run.flow / flow.rate - 1.0).abs() < 0.06).count() < before.len()
        };
        // Nor is it a loss if another pump gained then: the pulses passed from that one to this.
        let gains = |other: &Vec<Shown>| {
            let (earlier, later) = other.split_at(other.partition_point(|run| run.time < after[0].time));
            let mean = |runs: &[Shown]| stats::mean(runs.iter().map(|run| run.flow));
            mean(earlier).zip(mean(later)).is_some_and(|(earlier, later)| later > 1.05 * earlier)
        };
        match (stage(before), top_cluster(after)) {
            (Some(sound), Some((flow, false))) if lasting && !in_step && is_new(&flow) && !quiet.iter().any(gains) => {
                vec![sound, Stage { from: after[0].time, flow }]
            }
            _ => vec![whole],
        }
    };
    quiet.iter().map(stages).collect()
}

/// The flow of the highest cluster, and whether nearly all its draw-downs began in a pulse.
fn top_cluster(runs: &[Shown]) -> Option<(Flow, bool)> {
    let flows = stats::sorted(runs.iter().map(|run| run.flow));
    let timing = stats::median(runs.iter().map(|run| run.timing))?;
    let around = |mut centre: f64| {
        let (width, mut cluster) = ((2.5 * timing).max(0.025 * centre), Vec::new());
        for _ in 0..3 {
            cluster = runs.iter().filter(|run| (run.flow - centre).abs() <= width).copied().collect();
            centre = stats::mean(cluster.iter().map(|run| run.flow))?;
        }
        (cluster.len() >= LEAST_DRAWS).then_some((centre, cluster))
    };
    // Nearly in step, a pump has only a handful of draw-downs between pulses.
    let (common, rare) = (around(quantile(&flows, 0.88)?), around(flows[flows.len().saturating_sub(2)]));
    let (centre, cluster) = match (common, rare) {
        (Some(common), Some(rare)) if rare.0 > 1.06 * common.0 => rare,
        (common, rare) => common.or(rare)?,
    };
    // If no fill is free of pulses, the slowest one overstates the inflow between them.
    let doubt = 0.5 * stats::mean(cluster.iter().map(|run| run.inflow))? / centre;
    let in_pulse = cluster.iter().filter(|run| run.own_fill > 1.4 * run.inflow).count();
    Some((flows::pooled(&cluster, FLOOR.max(doubt)), 10 * in_pulse >= 8 * cluster.len()))
}
