//! The inflow through the record, by fill and draw-down and then by clock hour.

use super::cycles::{Cycle, Estimate, Pumps, timing_s};
use crate::diagnosis::record::{HOUR_S, Record, Span};
use crate::diagnosis::stats;

/// The share of an hour that must have evidence for the hour to get an inflow.
const LEAST_COVER: f64 = 0.5;
/// The useful volumes beyond the inflow between pulses that show a pulse, and the time that its part of a fill is given.
const LEAST_PULSE: f64 = 0.08;
const PULSE_S: f64 = 150.0;

/// The apparent flow of some pumps at a time.
type FlowAt<'a> = &'a dyn Fn(Pumps, f64) -> Option<Estimate>;

/// A stretch of known inflow, in useful volumes a second.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Piece {
    pub span: Span,
    pub inflow: Estimate,
    /// The inflow's change each second, about its mean at the middle.
    slope: f64,
    fill: bool,
}

impl Piece {
    fn new(span: Span, rate: f64, deviation: f64) -> Self {
        Self { span, inflow: Estimate { rate, deviation }, slope: 0.0, fill: false }
    }
}

/// The pieces of the apparent inflow, in order.
pub fn pieces(cycles: &[Cycle], flow: FlowAt, pulsed: bool, record: &Record) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for cycle in cycles {
        if let Some(rate) = cycle.fill_rate() {
            pieces.push(Piece { fill: true, ..Piece::new(cycle.fill, rate, timing_s(record) * rate * rate) });
        }
        if cycle.whole_draw {
            add_draw(&mut pieces, cycle, flow, pulsed, record);
        }
    }
    pieces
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
        // The level's rise and fall within the draw-down is unknown, by about one useful volume.
        let piece = |(span, flow): (Span, &Estimate)| {
            Piece::new(span, flow.rate - 1.0 / seconds, flow.deviation.hypot(0.5 / HOUR_S))
        };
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

/// Tilts each piece towards its neighbours, keeping its volume, so that a long fill shares it fairly between two hours.
pub fn tilt(pieces: &mut [Piece]) {
    for at in 2..pieces.len() {
        let [before, here, after] = [pieces[at - 2], pieces[at - 1], pieces[at]];
        if before.span.to == here.span.from && here.span.to == after.span.from {
            let slope = (after.inflow.rate - before.inflow.rate) / (after.span.middle() - before.span.middle());
            let steepest = 1.5 * here.inflow.rate.abs() / here.span.seconds();
            pieces[at - 1].slope = slope.max(-steepest).min(steepest);
        }
    }
}

/// A pulse that a fill shares with the draw-down next to it came at that end of the fill. This moves
/// its volume there, where it would otherwise be spread evenly.
pub fn place_pulses(pieces: &[Piece]) -> Vec<Piece> {
    let mut placed = Vec::with_capacity(2 * pieces.len());
    for (at, piece) in pieces.iter().enumerate() {
        let near = &pieces[at.saturating_sub(4)..pieces.len().min(at + 5)];
        let base = stats::least(near.iter().filter(|piece| piece.fill).map(|piece| piece.inflow.rate)).unwrap_or(0.0);
        let excess =
            |piece: Option<&Piece>| piece.map_or(0.0, |piece| (piece.inflow.rate - base) * piece.span.seconds());
        let [before, own, after] = [at.wrapping_sub(1), at, at + 1].map(|at| excess(pieces.get(at)));
        if !piece.fill || own < LEAST_PULSE || (before > LEAST_PULSE) == (after > LEAST_PULSE) {
            placed.push(*piece);
            continue;
        }
        let Span { from, to } = piece.span;
        let seconds = (0.5 * (to - from)).min(PULSE_S);
        let part = |from, to, rate| Piece::new(Span::new(from, to), rate, piece.inflow.deviation);
        placed.extend(if after > before {
            [part(from, to - seconds, base), part(to - seconds, to, base + own / seconds)]
        } else {
            [part(from, from + seconds, base + own / seconds), part(from + seconds, to, base)]
        });
    }
    placed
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
            volume += inside * (piece.inflow.rate + piece.slope * (shared.middle() - piece.span.middle()));
            // Of a piece that the hour cuts, the volume is known, but not the side on which it came.
            let cut = rough.hypot(0.1 * length / HOUR_S) * piece.inflow.rate * inside * (1.0 - inside / length);
            variance += (piece.inflow.deviation * inside).powi(2) + (2.0 * cut).powi(2);
        }
        let rate = (volume / seconds).max(0.0);
        let unseen = 0.15 * rate * (1.0 - seconds / HOUR_S);
        (seconds >= LEAST_COVER * HOUR_S)
            .then(|| Estimate { rate, deviation: (variance.sqrt() / seconds).hypot(unseen) })
    };
    record.hours().map(of).collect()
}
