//! Runs from a pump's state, or from its motor's current, power or speed.

use super::{Hindrance, Record, Runs, Span, is_broken, sample, seconds, silence_ms};
use crate::logs::{Channel, Log, Role};
use crate::numerics::stats::{self, quantile};

/// Where between the idle and the running reading a motor counts as running.
const RUNNING_SHARE: f64 = 0.4;
/// A channel whose high readings are this small a share of another pump's is only the noise of a stopped motor.
const NOISE_SHARE: f64 = 0.12;
/// No pump's motor draws less, in amperes.
const LEAST_CURRENT_A: f64 = 0.7;
/// A motor on the grid keeps the middle half of its speeds closer than this.
const FIXED_SPEED: f64 = 0.015;

pub(super) fn read(log: &Log, channels: &[&Channel], record: &mut Record) {
    for (channel, threshold) in channels.iter().zip(thresholds(channels)) {
        let runs = runs(channel, threshold, record);
        record.pumps.push(Runs { name: channel.name.clone(), runs });
    }
    if are_apart(channels) {
        record.hindrance = Some(Hindrance::PumpsApart);
    }
    // Where another channel can cause a row, a repeated state means nothing.
    if record.basis == Role::State && log.channels.len() == channels.len() {
        let edges = record.pumps.iter().flat_map(|pump| &pump.runs).flat_map(|run| [run.from, run.to]);
        let edges = stats::sorted(edges);
        for (pump, channel) in channels.iter().enumerate().filter(|(_, channel)| channel.changes_only) {
            find_missed_changes(channel, pump, &edges, record);
        }
    }
}

/// Whether one channel ends before another begins. In a log of changes, that is only a pump at rest.
fn are_apart(channels: &[&Channel]) -> bool {
    let sampled = || channels.iter().filter(|channel| !channel.changes_only);
    let first_end = sampled().filter_map(|channel| Some(channel.readings().next_back()?.0)).min();
    let last_start = sampled().filter_map(|channel| Some(channel.readings().next()?.0)).max();
    first_end.zip(last_start).is_some_and(|(end, start)| end <= start) && sampled().count() > 1
}

pub(super) fn speed_varies(channel: &Channel) -> bool {
    let values = sample(channel);
    let top = quantile(&values, 0.999).unwrap_or(0.0);
    let running = &values[values.partition_point(|value| *value <= 0.3 * top)..];
    match (quantile(running, 0.25), quantile(running, 0.75)) {
        (Some(low), Some(high)) => high - low > FIXED_SPEED * high,
        _ => false,
    }
}

/// For each channel, the reading above which its pump runs.
fn thresholds(channels: &[&Channel]) -> Vec<f64> {
    if channels[0].role == Role::State {
        return vec![0.5; channels.len()];
    }
    let levels: Vec<(f64, f64)> = channels.iter().map(|channel| idle_and_running(&sample(channel))).collect();
    let highest = stats::greatest(levels.iter().map(|(_, running)| *running)).unwrap_or(0.0);
    let threshold = |(channel, &(idle, running)): (&&Channel, &(f64, f64))| {
        let too_weak = channel.role == Role::Current && channel.factor().is_some_and(|a| a * running < LEAST_CURRENT_A);
        channel.threshold.unwrap_or(if running <= NOISE_SHARE * highest || too_weak {
            RUNNING_SHARE * highest.max(5.0 * running)
        } else if idle > 0.5 * running {
            RUNNING_SHARE * running
        } else {
            idle + RUNNING_SHARE * (running - idle)
        })
    };
    channels.iter().zip(&levels).map(threshold).collect()
}

/// The usual readings of the motor at rest and running. The inrush of a start, several times the
/// running current, moves neither.
fn idle_and_running(sorted: &[f64]) -> (f64, f64) {
    let idle = quantile(sorted, 0.005).unwrap_or(0.0);
    let top = quantile(sorted, 0.9995).unwrap_or(0.0);
    let above = sorted.partition_point(|value| *value <= idle + 0.08 * (top - idle));
    (idle, quantile(&sorted[above..], 0.5).unwrap_or(top))
}

/// The channel's runs. Its gaps are added to `record`.
fn runs(channel: &Channel, threshold: f64, record: &mut Record) -> Vec<Span> {
    let silence = silence_ms(channel);
    let (mut runs, mut since) = (Vec::new(), None);
    let mut last = (record.span.from * 1000.0).round() as i64;
    let mut breaks = channel.breaks.iter().peekable();
    channel.readings().for_each(|(time, value)| {
        while let Some((broken, _)) = breaks.next_if(|(_, resumed)| *resumed <= time) {
            runs.extend(since.take().map(|from| Span::new(from, seconds(*broken))));
        }
        if time - last > silence {
            record.gaps.push(Span::new(seconds(last), seconds(time)));
            runs.extend(since.take().map(|from| Span::new(from, seconds(last))));
        }
        if (value > threshold) != since.is_some() {
            match since.take() {
                Some(from) => runs.push(Span::new(from, seconds(time))),
                None => since = Some(seconds(time)),
            }
        }
        last = time;
    });
    let mut end = breaks.next().map_or(record.span.to, |(broken, _)| seconds(*broken));
    if end - seconds(last) > seconds(silence) {
        record.gaps.push(Span::new(seconds(last), end));
        end = seconds(last);
    }
    runs.extend(since.map(|from| Span::new(from, end)));
    runs
}

/// In a log of changes, a state that repeats shows that the change between was lost, unless another
/// pump caused the row or the logger repeats itself on a timer.
fn find_missed_changes(channel: &Channel, pump: usize, edges: &[f64], record: &mut Record) {
    let rows: Vec<(f64, bool)> = channel.readings().map(|(time, value)| (seconds(time), value > 0.5)).collect();
    let is_edge = |time: f64| edges.binary_search_by(|edge| edge.total_cmp(&time)).is_ok();
    let repeats: Vec<(Span, bool)> = rows
        .windows(2)
        .filter(|pair| pair[0].1 == pair[1].1 && pair[1].0 > pair[0].0 && !is_edge(pair[1].0))
        .filter(|pair| pair[1].0 < record.span.to)
        .filter(|pair| !is_broken(channel, pair[0].0, pair[1].0))
        .map(|pair| (Span::new(pair[0].0, pair[1].0), pair[0].1))
        .collect();
    if repeats.is_empty() || on_a_timer(&repeats) {
        return;
    }
    record.doubts.extend(repeats.iter().map(|(span, _)| *span));
    let restarts: Vec<f64> = repeats.iter().filter(|(_, on)| *on).map(|(span, _)| span.to).collect();
    record.lone_stops += repeats.len() - restarts.len();
    // This logger loses changes, so a run far longer than the others lost its stop and the next start.
    let longest = (10.0 * record.usual_run_s().unwrap_or(0.0)).max(600.0);
    let mut runs = Vec::new();
    for run in std::mem::take(&mut record.pumps[pump].runs) {
        let inside =
            restarts.partition_point(|time| *time <= run.from)..restarts.partition_point(|time| *time < run.to);
        let mut from = run.from;
        for &restart in restarts.get(inside).unwrap_or_default() {
            runs.push(Span::new(from, from));
            record.doubts.push(Span::new(from, restart));
            record.lone_starts += 1;
            from = restart;
        }
        let believed = run.to - from <= longest;
        if !believed {
            record.doubts.push(Span::new(from, run.to));
            record.lone_starts += 1;
        }
        runs.push(Span::new(from, if believed { run.to } else { from }));
    }
    record.pumps[pump].runs = runs;
}

/// Whether the repeats come a fixed time after the row before, or at fixed marks of the clock.
fn on_a_timer(repeats: &[(Span, bool)]) -> bool {
    let longest = quantile(&stats::sorted(repeats.iter().map(|(span, _)| span.seconds())), 0.95).unwrap_or(0.0);
    let after_row = repeats.iter().filter(|(span, _)| (span.seconds() - longest).abs() <= 0.01 * longest + 1.0);
    let second = repeats[0].0.to.rem_euclid(60.0);
    let on_mark = repeats.iter().filter(|(span, _)| (span.to.rem_euclid(60.0) - second).abs() <= 1.0);
    repeats.len() >= 5 && 5 * after_row.count().max(on_mark.count()) >= 4 * repeats.len()
}
