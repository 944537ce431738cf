//! When, within its fill or draw-down, a pulse came. The times give only each piece's volume, and an
//! hour that cuts a piece needs to know on which side the pulse was.

use super::base_inflow::BaseInflow;
use super::inflow::Piece;
use crate::diagnosis::record::Span;
use crate::numerics::stats::{self, quantile};

/// The useful volumes beyond the inflow between pulses that show a pulse, and that show where one went on.
const LEAST_PULSE: f64 = 0.08;
const LEAST_TRACE: f64 = 0.03;

/// `pieces`, with the volume of each pulse moved to the ends that it shares with the pieces next to it.
pub fn place(pieces: &[Piece], base: &BaseInflow) -> Vec<Piece> {
    let surplus = |piece: &Piece| base.rate(piece.span.middle()).map_or(0.0, |base| piece.inflow.rate - base);
    let extra: Vec<f64> = pieces.iter().map(|piece| surplus(piece) * piece.span.seconds()).collect();
    let pulsing = pieces.iter().zip(&extra).filter(|(_, extra)| **extra > LEAST_PULSE);
    // The pumps upstream give at least the surplus of the pieces that a pulse fills best.
    let Some(flow) = quantile(&stats::sorted(pulsing.map(|(piece, _)| surplus(piece))), 0.95) else {
        return pieces.to_vec();
    };
    let mut placed = Vec::with_capacity(2 * pieces.len());
    for (at, piece) in pieces.iter().enumerate() {
        let Span { from, to } = piece.span;
        let shares = |other: usize| {
            let touches = pieces.get(other).is_some_and(|other| other.span.to == from || other.span.from == to);
            touches && extra[other] > LEAST_TRACE
        };
        let (before, after, seconds) = (shares(at.wrapping_sub(1)), shares(at + 1), extra[at] / flow);
        if extra[at] < LEAST_PULSE || seconds >= to - from || before == after {
            placed.push(*piece);
            continue;
        }
        let base = piece.inflow.rate - surplus(piece);
        let part = |from, to, rate| Piece::new(Span::new(from, to), rate, piece.inflow.deviation);
        placed.extend(if after {
            [part(from, to - seconds, base), part(to - seconds, to, base + flow)]
        } else {
            [part(from, from + seconds, base + flow), part(from + seconds, to, base)]
        });
    }
    placed
}
