//! The record as cycles: a fill while every pump rests, then a draw-down until the last one stops.

use crate::diagnosis::record::{DAY_S, HOUR_S, Record, Span, union};
use crate::numerics::{between, blend, stats};

/// The share of a draw-down that one pump, or one set, must run for it to count as theirs alone.
const OWN_SHARE: f64 = 0.99;
const SET_SHARE: f64 = 0.85;
/// A blink is shorter than this share of a long run, and than this time or one reading.
const BLINK_SHARE: f64 = 0.2;
const LONGEST_BLINK_S: f64 = 15.0;
/// The share by which the inflow drifts unseen in an hour.
pub const HOURLY_DRIFT: f64 = 0.1;

/// The pumps that run, as bits: the first pump is the lowest.
pub type Pumps = u32;

/// Part of a draw-down during which the same pumps run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Part {
    pub pumps: Pumps,
    pub span: Span,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cycle {
    pub fill: Span,
    pub draw: Span,
    pub parts: Vec<Part>,
    /// The level is taken to have gone from one float to the other in the fill; in the draw-down.
    pub whole_fill: bool,
    pub whole_draw: bool,
    /// The inflow during the draw-down, from the fills on both sides.
    pub around: Option<Estimate>,
}

/// A rate with its standard deviation.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Estimate {
    pub rate: f64,
    pub deviation: f64,
}

impl Cycle {
    /// The inflow during the fill.
    pub fn fill_rate(&self) -> Option<f64> {
        self.whole_fill.then(|| 1.0 / self.fill.seconds())
    }

    /// The pumps that ran for longest.
    pub fn main(&self) -> Pumps {
        let longest = self.parts.iter().max_by(|a, b| a.span.seconds().total_cmp(&b.span.seconds()));
        longest.map_or(0, |part| part.pumps)
    }

    /// The pumps of a draw-down made by one set. Pumps that work together start some seconds apart.
    pub fn only(&self) -> Option<Pumps> {
        let main = self.main();
        let share = if main.count_ones() > 1 { SET_SHARE } else { OWN_SHARE };
        let others: f64 = self.parts.iter().filter(|part| part.pumps != main).map(|part| part.span.seconds()).sum();
        (main != 0 && others <= (1.0 - share) * self.draw.seconds()).then_some(main)
    }

    /// The pump's flow that this draw-down shows: `Vu/To + Qa`.
    pub fn shown_flow(&self) -> Option<f64> {
        self.around.filter(|_| self.whole_draw).map(|inflow| 1.0 / self.draw.seconds() + inflow.rate)
    }

    /// Whether `next` begins as this ends, with no gap between.
    pub fn leads_to(&self, next: &Self) -> bool {
        self.draw.to == next.fill.from
    }
}

/// A run or a rest shorter than this moves no water to speak of: it is a contact bouncing.
pub fn blink_s(record: &Record) -> f64 {
    let runs = stats::sorted(record.pumps.iter().flat_map(|pump| &pump.runs).map(|run| run.seconds()));
    // Not the median, which a bad bout of chatter would itself pull down.
    (BLINK_SHARE * stats::quantile(&runs, 0.75).unwrap_or(0.0)).min(LONGEST_BLINK_S.max(record.step_s))
}

pub fn find(record: &Record) -> Vec<Cycle> {
    let (parts, blink) = (parts(record), blink_s(record));
    let blind = union(record.gaps.iter().chain(&record.doubts).copied().collect());
    let starts = std::iter::once(record.span.from).chain(blind.iter().map(|span| span.to));
    let ends = blind.iter().map(|span| span.from).chain([record.span.to]);
    let mut cycles = Vec::new();
    for seen in starts.zip(ends).map(|(from, to)| Span::new(from, to)).filter(|seen| seen.seconds() > 0.0) {
        let first = parts.partition_point(|part| part.span.to <= seen.from);
        let inside = &parts[first..parts.partition_point(|part| part.span.from < seen.to).max(first)];
        let mut rest_from = seen.from;
        for draw in inside.chunk_by(|a, b| b.span.from - a.span.to <= blink) {
            let clip = |span: Span| Span::new(span.from.max(seen.from), span.to.min(seen.to));
            let span = clip(Span::new(draw[0].span.from, draw[draw.len() - 1].span.to));
            if span.seconds() <= blink && span.from > seen.from && span.to < seen.to {
                continue;
            }
            cycles.push(Cycle {
                fill: Span::new(rest_from, span.from),
                draw: span,
                parts: draw.iter().map(|part| Part { span: clip(part.span), ..*part }).collect(),
                whole_fill: rest_from > seen.from,
                whole_draw: span.from > seen.from && span.to < seen.to,
                around: None,
            });
            rest_from = span.to;
        }
        if rest_from < seen.to {
            let (fill, draw) = (Span::new(rest_from, seen.to), Span::new(seen.to, seen.to));
            cycles.push(Cycle { fill, draw, ..Cycle::default() });
        }
    }
    cycles
}

/// Every stretch in which some pump runs, cut wherever one starts or stops.
fn parts(record: &Record) -> Vec<Part> {
    let mut edges: Vec<(f64, Pumps)> = Vec::new();
    for (index, pump) in record.pumps.iter().enumerate() {
        edges.extend(pump.runs.iter().flat_map(|run| [(run.from, 1 << index), (run.to, 1 << index)]));
    }
    edges.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut parts, mut pumps) = (Vec::new(), 0);
    for pair in edges.windows(2) {
        pumps ^= pair[0].1;
        if pumps != 0 && pair[1].0 > pair[0].0 {
            parts.push(Part { pumps, span: Span::new(pair[0].0, pair[1].0) });
        }
    }
    parts
}

/// The rates of the whole fills among the `reach` before and after cycle `at`'s own, not across a gap.
pub fn fills_near(cycles: &[Cycle], at: usize, reach: usize) -> (Vec<f64>, Vec<f64>) {
    let before = cycles[at.saturating_sub(reach)..=at].windows(2).rev().take_while(|two| two[0].leads_to(&two[1]));
    let after = cycles[at..].windows(2).take(reach).take_while(|two| two[0].leads_to(&two[1]));
    (before.filter_map(|two| two[0].fill_rate()).collect(), after.filter_map(|two| two[1].fill_rate()).collect())
}

pub fn hour_of_day(time: f64) -> usize {
    (time.rem_euclid(DAY_S) / HOUR_S) as usize % 24
}

/// The median rate of the fills in each hour of the day.
pub fn usual_by_hour(cycles: &[Cycle]) -> Vec<Option<f64>> {
    let mut rates = vec![Vec::new(); 24];
    for cycle in cycles {
        rates[hour_of_day(cycle.fill.middle())].extend(cycle.fill_rate());
    }
    rates.into_iter().map(stats::median).collect()
}

/// The standard deviation of a duration between two edges, each known to within one step.
pub fn timing_s(record: &Record) -> f64 {
    record.step_s / 6_f64.sqrt()
}

/// How far each fill's rate lies from the line between its neighbours', as a share, in ascending order
/// of size. What the sampling step explains is left out.
pub fn roughness(cycles: &[Cycle], record: &Record) -> Vec<f64> {
    let departure = |three: &[Cycle]| {
        let (before, here, after) = (three[0].fill_rate()?, three[1].fill_rate()?, three[2].fill_rate()?);
        let apart = three[2].fill.middle() - three[0].fill.middle();
        (three[0].leads_to(&three[1]) && three[1].leads_to(&three[2]) && apart < 2.0 * HOUR_S).then_some(())?;
        let line = between((three[0].fill.middle(), before), (three[2].fill.middle(), after), three[1].fill.middle());
        Some(((here / line).ln().powi(2) - 1.5 * (timing_s(record) * here).powi(2)).max(0.0).sqrt())
    };
    stats::sorted(cycles.windows(3).filter_map(departure))
}

/// Sets each cycle's [`Cycle::around`]. `rough` is the share by which the inflow wanders within a cycle.
pub fn interpolate(cycles: &mut [Cycle], rough: f64, record: &Record) {
    for at in 0..cycles.len() {
        let cycle = &cycles[at];
        let next = cycles.get(at + 1).filter(|next| cycle.leads_to(next));
        let (rate, change) = match (cycle.fill_rate(), next.and_then(|next| Some((next.fill_rate()?, next.fill)))) {
            (Some(before), Some((after, fill))) => {
                let share = (cycle.draw.middle() - cycle.fill.middle()) / (fill.middle() - cycle.fill.middle());
                (blend(before, after, share), after - before)
            }
            (Some(only), None) | (None, Some((only, _))) => (only, 0.2 * only),
            (None, None) => {
                cycles[at].around = None;
                continue;
            }
        };
        let wander =
            rough.hypot(HOURLY_DRIFT * cycle.draw.seconds() / HOUR_S).hypot(timing_s(record) * rate / 2_f64.sqrt());
        cycles[at].around = Some(Estimate { rate, deviation: (rate * wander).hypot(0.2 * change) });
    }
}
