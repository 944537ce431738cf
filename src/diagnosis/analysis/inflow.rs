//! The inflow through the record, by fill and draw-down and then by clock hour.

use super::cycles::{Cycle, Estimate, HOURLY_DRIFT, Part, Pumps, timing_s};
use super::lag;
use crate::diagnosis::record::{HOUR_S, Record, Span};

/// The share of an hour that must have evidence for the hour to get an inflow.
const LEAST_COVER: f64 = 0.5;
/// The level stays between the floats, so the inflow within a piece cannot run further than this
/// ahead of its mean, or behind it, in useful volumes.
const MOST_AHEAD: f64 = 0.6;

/// The apparent flow of some pumps at a time.
type FlowAt<'a> = &'a dyn Fn(Pumps, f64) -> Option<Estimate>;

/// A stretch of known inflow, in useful volumes a second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Piece {
    pub span: Span,
    pub inflow: Estimate,
    /// The inflow at its start and at its end, less the mean.
    ends: [f64; 2],
}

impl Piece {
    pub(super) fn new(span: Span, rate: f64, deviation: f64) -> Self {
        Self { span, inflow: Estimate { rate, deviation }, ends: [0.0; 2] }
    }

    /// The volume that had come by `time`, with the inflow a parabola through both ends.
    fn volume_by(&self, time: f64) -> f64 {
        let (seconds, [first, last]) = (time - self.span.from, self.ends);
        let share = seconds / self.span.seconds();
        let ahead = seconds * (1.0 - share) * (first * (1.0 - share) - last * share);
        seconds * self.inflow.rate + ahead.clamp(-MOST_AHEAD, MOST_AHEAD)
    }
}

/// The pieces of the apparent inflow, in order. `lag` gives the height of the float that calls a set of pumps.
pub fn pieces(
    cycles: &[Cycle],
    flow: FlowAt,
    lag: &dyn Fn(Pumps) -> Option<f64>,
    pulsed: bool,
    record: &Record,
) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for cycle in cycles {
        if let Some(rate) = cycle.fill_rate() {
            pieces.push(Piece::new(cycle.fill, rate, timing_s(record) * rate * rate));
        }
        if let Some(both) = rise_and_fall(cycle, flow, lag, record) {
            pieces.extend(both);
        } else if cycle.whole_draw {
            add_draw(&mut pieces, cycle, flow, pulsed, record);
        }
    }
    pieces
}

/// A draw-down in which the level rose to the lag float, and fell from it.
fn rise_and_fall(
    cycle: &Cycle,
    flow: FlowAt,
    lag: &dyn Fn(Pumps) -> Option<f64>,
    record: &Record,
) -> Option<[Piece; 2]> {
    let (rise, fall, pumps) = lag::split(cycle, flow(cycle.parts.first()?.pumps, cycle.draw.from)?.rate)?;
    let height = lag(pumps)?;
    let piece = |span: Span, parts: &[Part], gained: f64| {
        let (mut volume, mut wander) = (gained, 0.0);
        for part in parts {
            let flow = flow(part.pumps, part.span.from)?;
            volume += flow.rate * part.span.seconds();
            wander += flow.deviation * part.span.seconds();
        }
        let deviation = wander.hypot(gained * timing_s(record) / span.seconds());
        Some(Piece::new(span, volume.max(0.0) / span.seconds(), deviation / span.seconds()))
    };
    Some([piece(rise, &cycle.parts[..1], height)?, piece(fall, &cycle.parts[1..], -1.0 - height)?])
}

/// The fills on both sides tell the inflow during a draw-down, and so does the pump's flow less the
/// fall of the level. Each counts by how sure it is; under pulses, only the second.
fn add_draw(pieces: &mut Vec<Piece>, cycle: &Cycle, flow: FlowAt, pulsed: bool, record: &Record) {
    let seconds = cycle.draw.seconds();
    let flows: Option<Vec<Estimate>> =
        cycle.parts.iter().map(|part| flow(cycle.only().unwrap_or(part.pumps), part.span.from)).collect();
    let Some(flows) = flows else {
        let around = cycle.around.filter(|_| seconds < HOUR_S);
        return pieces.extend(around.map(|around| Piece::new(cycle.draw, around.rate, around.deviation)));
    };
    let parts = || cycle.parts.iter().map(|part| part.span).zip(&flows);
    if seconds > HOUR_S {
        let piece = |(span, flow): (Span, &Estimate)| Piece::new(span, flow.rate - 1.0 / seconds, flow.deviation);
        return pieces.extend(parts().map(piece));
    }
    let balance = (parts().map(|(span, flow)| flow.rate * span.seconds()).sum::<f64>() - 1.0) / seconds;
    let wander = parts().map(|(span, flow)| flow.deviation * span.seconds()).sum::<f64>() / seconds;
    let deviation = (timing_s(record) / seconds.powi(2)).hypot(wander);
    let around = cycle.around.filter(|_| !pulsed).unwrap_or(Estimate { rate: balance, deviation: 100.0 * deviation });
    let share = around.deviation.powi(2) / (around.deviation.powi(2) + deviation.powi(2));
    let rate = around.rate + share * (balance - around.rate);
    pieces.push(Piece::new(cycle.draw, rate.max(0.0), deviation * share.sqrt()));
}

/// Bends each piece to meet its neighbours, keeping its volume, so that a long one shares it fairly
/// between two hours. Of two pieces, the shorter says more of the inflow where they meet.
pub fn bend(pieces: &mut [Piece]) {
    for at in 1..pieces.len() {
        let [before, after] = [pieces[at - 1], pieces[at]];
        if before.span.to == after.span.from {
            let (early, late) = (before.inflow.rate, after.inflow.rate);
            let meeting = early + (late - early) * before.span.seconds() / (after.span.to - before.span.from);
            // Beyond three times its mean at an end, a parabola would go below zero.
            pieces[at - 1].ends[1] = meeting.min(3.0 * early) - early;
            pieces[at].ends[0] = meeting.min(3.0 * late) - late;
        }
    }
}

/// The mean inflow in each of [`Record::hours`]. `rough` is the share by which it wanders within a piece.
pub fn hourly(pieces: &[Piece], rough: f64, record: &Record) -> Vec<Option<Estimate>> {
    let of = |hour: Span| {
        let later = &pieces[pieces.partition_point(|piece| piece.span.to <= hour.from)..];
        let (mut seconds, mut volume, mut variance) = (0.0, 0.0, 0.0);
        for piece in later.iter().take_while(|piece| piece.span.from < hour.to) {
            let shared = Span::new(piece.span.from.max(hour.from), piece.span.to.min(hour.to));
            let (inside, length) = (shared.seconds(), piece.span.seconds());
            seconds += inside;
            volume += piece.volume_by(shared.to) - piece.volume_by(shared.from);
            // Of a piece that the hour cuts, the volume is known, but not the side on which it came.
            let cut =
                rough.hypot(HOURLY_DRIFT * length / HOUR_S) * piece.inflow.rate * inside * (1.0 - inside / length);
            variance += (piece.inflow.deviation * inside).powi(2) + (2.0 * cut).min(MOST_AHEAD).powi(2);
        }
        let rate = (volume / seconds).max(0.0);
        let unseen = 0.15 * rate * (1.0 - seconds / HOUR_S);
        (seconds >= LEAST_COVER * HOUR_S)
            .then(|| Estimate { rate, deviation: (variance.sqrt() / seconds).hypot(unseen) })
    };
    record.hours().map(of).collect()
}
