//! A pump's flow from its draw-downs, and the times at which that flow changed.

use super::base_inflow::BaseInflow;
use super::cycles::{Cycle, Pumps, timing_s};
use crate::diagnosis::record::Record;
use crate::numerics::stats;

/// The fewest draw-downs that give a flow.
pub const LEAST_DRAWS: usize = 3;
/// A flow from fewer draw-downs than this is given with a warning.
pub const FEW_DRAWS: usize = 8;
/// The fewest draw-downs that show a flow to have changed.
const LEAST_STAGE: usize = 5;
/// Standard errors by which two stages must differ, and the least share.
const SIGNIFICANT: f64 = 6.0;
const LEAST_CHANGE: f64 = 0.035;
/// A stage of fewer draw-downs may owe a small change to its time of day, and must differ by more.
const BRIEF_STAGE: usize = 20;
const BRIEF_CHANGE: f64 = 0.09;
/// The shares by which the method itself may err at 95%, however many cycles there are. They cover
/// what is found on simulated wells.
const FLOOR: f64 = 0.005;
const TOGETHER_FLOOR: f64 = 0.08;
/// A draw-down whose inflow is uncertain by this share of its flow is used only for want of others.
const UNSURE: f64 = 0.06;
/// Two draw-downs agree within this many standard deviations, plus this share of the flow.
const AGREEING_DEVIATIONS: f64 = 4.0;
const AGREEING_SHARE: f64 = 0.03;
/// The 2% rule's limit, which is the paper's.
const PAPER_STEADY: f64 = 0.02;

/// What one draw-down says of its pump.
#[derive(Clone, Copy, Debug)]
pub struct Shown {
    pub time: f64,
    seconds: f64,
    pub flow: f64,
    pub inflow: f64,
    /// The fill just before took a pulse, which may have gone on into this.
    pub after_pulse: bool,
    /// The standard deviations of `flow` from the sampling step, and from the inflow.
    pub timing: f64,
    pub wander: f64,
}

/// A flow in useful volumes a second, with the shares of it that are uncertain at 95%.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Flow {
    pub rate: f64,
    pub from_step: f64,
    pub from_scatter: f64,
    pub draws: usize,
    /// The mean length of those draw-downs.
    pub run_s: f64,
}

/// A time during which a pump kept one apparent flow. It lasts until the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stage {
    pub from: f64,
    pub flow: Flow,
}

/// The draw-downs made by `pumps` alone. With `base`, their inflow is taken to be that between pulses.
pub fn shown(cycles: &[Cycle], pumps: Pumps, base: Option<&BaseInflow>, record: &Record) -> Vec<Shown> {
    let of = |cycle: &Cycle| {
        let around = cycle.around.filter(|_| cycle.whole_draw && cycle.only() == Some(pumps))?;
        let inflow = base.map_or(Some(around.rate), |base| base.rate(cycle.draw.middle()))?;
        let seconds = cycle.draw.seconds();
        let (timing, wander) = (timing_s(record) / seconds.powi(2), around.deviation);
        let after_pulse = base.is_some_and(|base| !base.fills(cycle));
        Some(Shown {
            time: cycle.draw.from,
            seconds,
            flow: 1.0 / seconds + inflow,
            inflow,
            after_pulse,
            timing,
            wander,
        })
    };
    cycles.iter().filter_map(of).collect()
}

/// The stages of a pump whose inflow varies smoothly.
pub fn stages(shown: &[Shown]) -> Vec<Stage> {
    let kept = without_outliers(shown);
    if kept.len() < LEAST_DRAWS {
        return Vec::new();
    }
    let steps = kept.windows(2).map(|two| two[1].flow - two[0].flow);
    let timing = stats::mean(kept.iter().map(|run| run.timing)).unwrap_or(0.0);
    let deviation = (stats::spread(steps).unwrap_or(0.0) / 2_f64.sqrt()).max(timing).max(0.003 * kept[0].flow);

    let (mut cuts, mut open) = (vec![0, kept.len()], vec![(0, kept.len())]);
    while let Some((from, to)) = open.pop() {
        if let Some(cut) = best_cut(&kept[from..to], deviation) {
            cuts.push(from + cut);
            open.extend([(from, from + cut), (from + cut, to)]);
        }
    }
    cuts.sort_unstable();
    let mut rates: Vec<f64> = cuts.windows(2).map(|two| pooled(&kept[two[0]..two[1]], FLOOR).rate).collect();
    loop {
        let needed = |cuts: &[usize]| {
            if (cuts[1] - cuts[0]).min(cuts[2] - cuts[1]) < BRIEF_STAGE { BRIEF_CHANGE } else { LEAST_CHANGE }
        };
        let changes = rates.windows(2).zip(cuts.windows(3));
        let changes = changes.map(|(two, cuts)| (two[1] / two[0]).ln().abs() / needed(cuts)).enumerate();
        let least = changes.min_by(|a, b| a.1.total_cmp(&b.1));
        let Some((at, _)) = least.filter(|(_, change)| *change < 1.0) else { break };
        cuts.remove(at + 1);
        rates.remove(at + 1);
        rates[at] = pooled(&kept[cuts[at]..cuts[at + 1]], FLOOR).rate;
    }
    cuts.windows(2).map(|two| Stage { from: kept[two[0]].time, flow: pooled(&kept[two[0]..two[1]], FLOOR) }).collect()
}

/// Drops the draw-downs that agree with neither those before nor those after, and, where enough
/// remain, those during which the inflow is too uncertain.
fn without_outliers(shown: &[Shown]) -> Vec<Shown> {
    let sure: Vec<Shown> = shown.iter().filter(|run| run.wander < UNSURE * run.flow).copied().collect();
    let shown = if sure.len() >= LEAST_DRAWS && 3 * sure.len() >= shown.len() { &sure } else { shown };
    let agrees = |(at, run): &(usize, &Shown)| {
        let tolerance = AGREEING_DEVIATIONS * run.timing.hypot(run.wander) + AGREEING_SHARE * run.flow;
        let near = |others: &[Shown]| {
            let agreeing = others.iter().filter(|other| (other.flow - run.flow).abs() <= tolerance + other.timing);
            !others.is_empty() && 2 * agreeing.count() >= others.len()
        };
        near(&shown[at.saturating_sub(4)..*at]) || near(&shown[at + 1..shown.len().min(at + 5)])
    };
    shown.iter().enumerate().filter(agrees).map(|(_, run)| *run).collect()
}

/// Where the mean flow before differs most from that after, if beyond chance.
fn best_cut(runs: &[Shown], deviation: f64) -> Option<usize> {
    let (count, total) = (runs.len() as f64, runs.iter().map(|run| run.flow).sum::<f64>());
    let (mut best, mut most, mut sum) = (None, SIGNIFICANT * deviation, 0.0);
    for (cut, run) in (1..=runs.len().checked_sub(LEAST_STAGE)?).zip(runs) {
        sum += run.flow;
        let before = cut as f64;
        let score = (sum / before - (total - sum) / (count - before)).abs() * (before * (1.0 - before / count)).sqrt();
        if cut >= LEAST_STAGE && score > most {
            (best, most) = (Some(cut), score);
        }
    }
    best
}

/// Volume pumped over time run. Unlike a mean of `Vu/To`, this is not biased by the rounding of short
/// runs. A draw-down weighs less the more of its volume is inflow, which is only interpolated.
pub fn pooled(runs: &[Shown], floor: f64) -> Flow {
    let count = runs.len() as f64;
    let rough = runs.iter().map(|run| run.flow).sum::<f64>() / count;
    let weight = |run: &Shown| (1.0 - run.inflow / rough).max(0.05).powi(2) * run.seconds;
    let total: f64 = runs.iter().map(weight).sum();
    let rate = runs.iter().map(|run| weight(run) * run.flow).sum::<f64>() / total;
    let variance = |of: &dyn Fn(&Shown) -> f64| runs.iter().map(|run| (weight(run) * of(run) / total).powi(2)).sum();
    let (timing, all): (f64, f64) = (variance(&|run| run.timing), variance(&|run| run.flow - rate));
    let scatter = stats::rough_student_t(count - 1.0) * ((all * count / (count - 1.0) - timing).max(0.0)).sqrt() / rate;
    Flow {
        rate,
        from_step: stats::NORMAL_95 * timing.sqrt() / rate,
        from_scatter: scatter.hypot(floor),
        draws: runs.len(),
        run_s: runs.iter().map(|run| run.seconds).sum::<f64>() / count,
    }
}

/// The flow of several pumps together, from the draw-downs in which it is the one unknown.
/// `known` gives the flow of other sets at a time.
pub fn together(
    cycles: &[Cycle],
    pumps: Pumps,
    known: &dyn Fn(Pumps, f64) -> Option<f64>,
    record: &Record,
) -> Option<Flow> {
    let of = |cycle: &Cycle| {
        let around = cycle.around.filter(|_| cycle.whole_draw)?;
        let (mut seconds, mut volume) = (0.0, 1.0 + around.rate * cycle.draw.seconds());
        for part in &cycle.parts {
            if part.pumps == pumps {
                seconds += part.span.seconds();
            } else {
                volume -= known(part.pumps, part.span.from)? * part.span.seconds();
            }
        }
        (seconds > 3.0 * record.step_s && volume > 0.0).then(|| {
            let (flow, wander) = (volume / seconds, around.deviation * cycle.draw.seconds() / seconds);
            Shown {
                time: cycle.draw.from,
                seconds,
                flow,
                inflow: 0.0,
                after_pulse: false,
                timing: timing_s(record) * flow / seconds,
                wander,
            }
        })
    };
    let uses = |cycle: &&Cycle| cycle.parts.iter().any(|part| part.pumps == pumps);
    let runs = without_outliers(&cycles.iter().filter(uses).filter_map(of).collect::<Vec<_>>());
    (runs.len() >= LEAST_DRAWS).then(|| pooled(&runs, TOGETHER_FLOOR))
}

/// The rule of Azevedo, Rodrigues and Mota: the mean of `Vu/To + Qa` over the cycles whose inflow
/// differs from the next one's by less than 2%. With it, how many those are.
pub fn by_paper(cycles: &[Cycle], pumps: Pumps) -> Option<(f64, usize)> {
    let steady = |two: &[Cycle]| {
        let (inflow, next) = (two[0].fill_rate()?, two[1].fill_rate()?);
        let counts = two[0].whole_draw && two[0].only() == Some(pumps) && (next - inflow).abs() < PAPER_STEADY * inflow;
        counts.then(|| 1.0 / two[0].draw.seconds() + inflow)
    };
    let flows: Vec<f64> = cycles.windows(2).filter_map(steady).collect();
    Some((stats::mean(flows.iter().copied())?, flows.len()))
}
