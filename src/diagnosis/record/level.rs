//! Runs from the level alone: it rises while the pumps rest and falls while one runs.

use super::{HOUR_S, Hindrance, Record, Runs, Span, is_broken, seconds, silence_ms, union};
use crate::logs::Channel;
use crate::numerics::fit_line;
use crate::numerics::stats::{self, quantile};

/// The share of its usual range by which the level must come back before a turn is believed.
const TURN_SHARE: f64 = 0.35;
/// The share of a rise or a fall, next to a turn, to which a straight line is fitted.
const FITTED_SHARE: f64 = 0.35;
/// With floats, the middle half of the turns lies within this share of the distance between them.
const FIXED_LEVELS: f64 = 0.25;
/// A level is the well's if this share of its falls and of the motors' runs coincide.
const AGREEING: f64 = 0.7;
/// The level is looked at in stretches this long, to leave out those in which it stands still.
const STRETCH_S: f64 = 6.0 * HOUR_S;
/// It stands still in one where it moves less than this share of what it does in the livelier ones.
const STILL: f64 = 0.25;

/// A time in seconds, and the level then.
type Point = (f64, f64);

#[derive(Default)]
struct Turns {
    runs: Vec<Span>,
    highs: Vec<f64>,
    lows: Vec<f64>,
}

pub(super) fn read(channel: &Channel, record: &mut Record) {
    let mut points: Vec<Point> = channel.readings().map(|(time, level)| (seconds(time), level)).collect();
    let values = moving_levels(&points);
    let range = usual_range(&values);
    let bends = points.windows(3).take(20_000).map(|three| three[0].1 - 2.0 * three[1].1 + three[2].1);
    let noise = stats::spread(bends).unwrap_or(0.0) / 6_f64.sqrt();
    let margin = (TURN_SHARE * range).max(8.0 * noise).max(f64::MIN_POSITIVE);
    drop_spikes(&mut points, margin);

    let silence = seconds(silence_ms(channel));
    let mut turns = Turns::default();
    let mut last = record.span.from;
    for stretch in points.chunk_by(|a, b| b.0 - a.0 <= silence && !is_broken(channel, a.0, b.0)) {
        if stretch[0].0 - last > silence {
            record.gaps.push(Span::new(last, stretch[0].0));
        }
        last = stretch[stretch.len() - 1].0;
        turns.add(stretch, margin);
    }
    let flooded = quantile(&values, 0.8).unwrap_or(0.0) + range;
    turns.runs.iter_mut().for_each(|fall| skip_flood(fall, &points, flooded, margin));
    if record.span.to - last > silence {
        record.gaps.push(Span::new(last, record.span.to));
    }

    let (highs, lows) = (stats::sorted(turns.highs), stats::sorted(turns.lows));
    let swing = quantile(&highs, 0.5).zip(quantile(&lows, 0.5)).map(|(high, low)| high - low);
    let scatter = |turns: &[f64]| Some(quantile(turns, 0.75)? - quantile(turns, 0.25)?);
    if swing.is_some_and(|swing| scatter(&highs).into_iter().chain(scatter(&lows)).any(|s| s > FIXED_LEVELS * swing)) {
        record.hindrance = Some(Hindrance::NoFixedLevels);
    }
    record.swing_m = swing.zip(channel.factor()).map(|(swing, metres)| swing * metres);
    record.pumps.push(Runs { name: channel.name.clone(), runs: turns.runs });
}

/// The range of ascending levels, were they evenly spread, with no regard to the highest and the lowest.
fn usual_range(sorted: &[f64]) -> f64 {
    quantile(sorted, 0.8).zip(quantile(sorted, 0.2)).map_or(0.0, |(high, low)| (high - low) / 0.6)
}

/// Up to some twenty thousand levels, in ascending order. Days spent at the overflow are left out,
/// since they would stretch the range until no cycle showed.
fn moving_levels(points: &[Point]) -> Vec<f64> {
    let sample: Vec<Point> = points.iter().copied().step_by((points.len() / 20_000) | 1).collect();
    let stretches = sample.chunk_by(|a, b| (a.0 / STRETCH_S).floor() == (b.0 / STRETCH_S).floor());
    let stretches: Vec<Vec<f64>> = stretches.map(|some| stats::sorted(some.iter().map(|point| point.1))).collect();
    let lively = quantile(&stats::sorted(stretches.iter().map(|levels| usual_range(levels))), 0.75).unwrap_or(0.0);
    stats::sorted(stretches.into_iter().filter(|levels| usual_range(levels) >= STILL * lively).flatten())
}

/// A well that stands above `flooded` has its highest reading anywhere: the fall begins when the level leaves there.
fn skip_flood(fall: &mut Span, points: &[Point], flooded: f64, margin: f64) {
    if fall.seconds() < HOUR_S {
        return;
    }
    let from = &points[points.partition_point(|point| point.0 < fall.from)..];
    let during = &from[..from.partition_point(|point| point.0 <= fall.to)];
    let top = stats::greatest(during.iter().map(|point| point.1)).filter(|top| *top > flooded);
    if let Some(leaves) = top.and_then(|top| during.iter().rfind(|point| point.1 >= top - 0.5 * margin)) {
        fall.from = leaves.0;
    }
}

/// The swing of a level that was logged beside the motors, if it is the well's: one that falls while they run.
pub(super) fn swing_beside(channel: &Channel, motors: &Record) -> Option<f64> {
    let mut own = Record { span: motors.span, ..Record::default() };
    read(channel, &mut own);
    let running = union(motors.pumps.iter().flat_map(|pump| pump.runs.clone()).collect());
    let is_pumped = |fall: &&Span| {
        running.get(running.partition_point(|run| run.to <= fall.middle())).is_some_and(|run| run.holds(fall.middle()))
    };
    let falls = &own.pumps.first()?.runs;
    let pumped = falls.iter().filter(is_pumped).count();
    let agrees = pumped >= 3 && pumped as f64 >= AGREEING * falls.len().max(running.len()) as f64;
    own.swing_m.filter(|_| agrees && own.hindrance.is_none())
}

/// Mends single readings that leap away and back, as a lost echo does.
fn drop_spikes(points: &mut [Point], margin: f64) {
    for at in 2..points.len() {
        let [before, here, after] = [points[at - 2].1, points[at - 1].1, points[at].1];
        let between = before.midpoint(after);
        if (here - between).abs() > 0.8 * margin && (after - before).abs() < 0.5 * margin {
            points[at - 1].1 = between;
        }
    }
}

impl Turns {
    /// Adds the falls of a stretch without gaps.
    fn add(&mut self, points: &[Point], margin: f64) {
        let (extremes, first_falls) = extremes(points, margin);
        let mut before = points[0].0;
        let mut times = vec![before];
        for (index, three) in extremes.windows(3).enumerate() {
            let (time, level) = corner(&points[three[0]..=three[2]], three[1] - three[0]);
            before = time.max(before);
            times.push(before);
            if (index % 2 == 0) == first_falls { &mut self.lows } else { &mut self.highs }.push(level);
        }
        times.push(points[points.len() - 1].0);
        let falls = times.windows(2).skip(usize::from(!first_falls)).step_by(2);
        self.runs.extend(falls.map(|pair| Span::new(pair[0], pair[1])));
    }
}

/// The indices of the first point, of each turn and of the last point; and whether the level falls first.
fn extremes(points: &[Point], margin: f64) -> (Vec<usize>, bool) {
    let (mut found, mut highest, mut lowest) = (vec![0], 0, 0);
    let (mut falling, mut first_falls) = (None, false);
    for (index, &(_, level)) in points.iter().enumerate() {
        highest = if level > points[highest].1 { index } else { highest };
        lowest = if level < points[lowest].1 { index } else { lowest };
        let falls = falling != Some(true) && points[highest].1 - level > margin;
        if !falls && (falling == Some(false) || level - points[lowest].1 <= margin) {
            continue;
        }
        let turn = if falls { highest } else { lowest };
        // The first extreme is a turn only if the level was seen to come to it; the last, to leave it.
        if falling.is_some() || (points[turn].1 - points[0].1).abs() > 0.25 * margin {
            found.push(turn);
        }
        if falling.is_none() {
            first_falls = falls != (found.len() > 1);
        }
        (falling, highest, lowest) = (Some(falls), index, index);
    }
    let (turn, last) = (if falling == Some(true) { lowest } else { highest }, points.len() - 1);
    if falling.is_some() && (points[turn].1 - points[last].1).abs() > 0.25 * margin && turn > found[found.len() - 1] {
        found.push(turn);
    }
    found.push(last);
    (found, first_falls)
}

/// The turn near the reading `extreme`. Noise moves that reading by several steps, into the slower
/// side, so the readings are shared out again at the first answer.
fn corner(points: &[Point], extreme: usize) -> Point {
    let rough = meeting(&points[..=extreme], &points[extreme..]);
    let next = points.partition_point(|point| point.0 < rough.0).min(points.len() - 1);
    let nearest = next - usize::from(next > 0 && rough.0 < points[next - 1].0.midpoint(points[next].0));
    if nearest == extreme || nearest < 3 || nearest + 3 >= points.len() {
        return rough;
    }
    meeting(&points[..=nearest], &points[nearest..])
}

/// Where the line through the end of `before` meets that through the start of `after`.
fn meeting(before: &[Point], after: &[Point]) -> Point {
    let extreme = after[0];
    let near = |points: &[Point]| ((points.len() as f64 * FITTED_SHARE) as usize).max(4).min(points.len());
    let before = &before[before.len() - near(before)..before.len() - 1];
    let after = &after[1..near(after)];
    let meeting = fit_line(before, extreme.0).zip(fit_line(after, extreme.0)).map(|((a, slope_a), (b, slope_b))| {
        let time = (b - a) / (slope_a - slope_b);
        (extreme.0 + time, a + slope_a * time)
    });
    meeting.filter(|(time, _)| (before[0].0..=after[after.len() - 1].0).contains(time)).unwrap_or(extreme)
}
