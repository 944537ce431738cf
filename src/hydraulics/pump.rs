//! A pump's curves, and how speed and trim move them.

use crate::numerics::{Interpolation, bisect};
use crate::working::Source;
use serde::{Deserialize, Serialize};

pub const AFFINITY_SOURCE: Source = Source::usual("Leis de semelhança das bombas", "Pump affinity laws");
pub const ONE_POINT_SOURCE: Source =
    Source::checked("Manual do EPANET 2.2, curva de um ponto", "EPANET 2.2 manual, single-point curve");

/// Left of a hump, the head stays above this share of the greatest.
const HUMP: f64 = 0.75;

/// A point of a maker's or a tested curve.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CurvePoint {
    pub flow_m3_s: f64,
    pub head_m: f64,
    pub efficiency: Option<f64>,
    pub npsh_m: Option<f64>,
}

/// Why points make no curve. An index is into the points as they were given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CurveFault {
    /// No point has both flow and head.
    Empty,
    RepeatedFlow(usize),
    /// The head is above that of the point with the next lower flow.
    Rises(usize),
    /// The head is the same throughout.
    Flat,
}

/// Head, efficiency and required NPSH against flow.
///
/// From three points on, the head passes smoothly through each. Beyond the ends, and through two
/// points, it follows `a − b·Q²`. One point gives an estimate: 4/3 of its head at shut-off, and no
/// head at twice its flow.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PumpCurve {
    head: Interpolation,
    efficiency: Option<Interpolation>,
    npsh: Option<Interpolation>,
    /// `(a, b)` below the first point and above the last.
    tails: [(f64, f64); 2],
    speed_ratio: f64,
    trim_ratio: f64,
}

impl PumpCurve {
    /// The points may come in any order.
    pub fn new(points: &[CurvePoint]) -> Result<Self, CurveFault> {
        Self::falling_from(0.0, points)
    }

    /// Like [`Self::new`], but the head may first rise to a hump. Such a curve can meet a system
    /// twice, so it serves only to be read at a known flow.
    pub fn with_hump(points: &[CurvePoint]) -> Result<Self, CurveFault> {
        let top = points.iter().max_by(|a, b| a.head_m.total_cmp(&b.head_m)).ok_or(CurveFault::Empty)?;
        let is_near_top = |point: &CurvePoint| point.flow_m3_s >= top.flow_m3_s || point.head_m >= HUMP * top.head_m;
        let falls = points.iter().any(|point| point.flow_m3_s > top.flow_m3_s);
        Self::falling_from(if falls && points.iter().all(is_near_top) { top.flow_m3_s } else { 0.0 }, points)
    }

    fn falling_from(top_m3_s: f64, points: &[CurvePoint]) -> Result<Self, CurveFault> {
        if !points.iter().any(|point| point.flow_m3_s > 0.0) || !points.iter().any(|point| point.head_m > 0.0) {
            return Err(CurveFault::Empty);
        }
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.sort_by(|a, b| points[*a].flow_m3_s.total_cmp(&points[*b].flow_m3_s));
        for pair in order.windows(2) {
            if points[pair[1]].flow_m3_s == points[pair[0]].flow_m3_s {
                return Err(CurveFault::RepeatedFlow(pair[1]));
            } else if points[pair[1]].head_m > points[pair[0]].head_m && points[pair[1]].flow_m3_s > top_m3_s {
                return Err(CurveFault::Rises(pair[1]));
            }
        }
        let column = |value: fn(&CurvePoint) -> Option<f64>| {
            Interpolation::new(
                order.iter().filter_map(|at| Some((points[*at].flow_m3_s, value(&points[*at])?))).collect(),
            )
        };
        let head = column(|point| Some(point.head_m)).ok_or(CurveFault::Empty)?;
        let through = |(q0, h0): (f64, f64), (q1, h1): (f64, f64)| {
            let b = (h0 - h1) / (q1 * q1 - q0 * q0);
            (h0 + b * q0 * q0, b)
        };
        let given = head.points();
        let last = given[given.len() - 1];
        let tails = if given.len() == 1 {
            [through(last, (2.0 * last.0, 0.0)); 2]
        } else {
            let higher = given.iter().rev().find(|point| point.1 > last.1).ok_or(CurveFault::Flat)?;
            [through(given[0], given[1]), through(*higher, last)]
        };
        let (efficiency, npsh) = (column(|point| point.efficiency), column(|point| point.npsh_m));
        Ok(Self { head, efficiency, npsh, tails, speed_ratio: 1.0, trim_ratio: 1.0 })
    }

    /// The same pump at a share of the speed, and of the impeller diameter, at which the points were given.
    pub fn scaled(&self, speed_ratio: f64, trim_ratio: f64) -> Self {
        Self { speed_ratio, trim_ratio, ..self.clone() }
    }

    /// Flows scale with this, and heads with its square.
    pub fn ratio(&self) -> f64 {
        self.speed_ratio * self.trim_ratio
    }

    /// Whether the whole curve is a guess around one point.
    pub fn is_estimated(&self) -> bool {
        self.head.points().len() == 1
    }

    /// The given points as (flow, head), moved by speed and trim.
    pub fn points(&self) -> Vec<(f64, f64)> {
        self.head.points().iter().map(|(flow, head)| affinity(*flow, *head, self.ratio())).collect()
    }

    /// The least and greatest flow of the given points.
    pub fn range_m3_s(&self) -> (f64, f64) {
        let (low, high) = self.head.range();
        (low * self.ratio(), high * self.ratio())
    }

    /// Whether the head at this flow lies between given points.
    pub fn covers(&self, flow_m3_s: f64) -> bool {
        self.head.within(flow_m3_s / self.ratio()).is_some()
    }

    /// Extrapolates: see [`Self::covers`].
    pub fn head_m(&self, flow_m3_s: f64) -> f64 {
        let flow = flow_m3_s / self.ratio();
        let between = self.head.within(flow).filter(|_| self.head.points().len() > 2);
        let (a, b) = self.tails[usize::from(flow > self.head.range().0)];
        between.unwrap_or(a - b * flow * flow) * self.ratio().powi(2)
    }

    /// The flow at which the head falls to nothing.
    pub fn runout_m3_s(&self) -> f64 {
        let (a, b) = self.tails[1];
        (a / b).sqrt() * self.ratio()
    }

    /// The efficiency of the homologous point; `None` outside the points that give one.
    pub fn efficiency(&self, flow_m3_s: f64) -> Option<f64> {
        self.efficiency.as_ref()?.within(flow_m3_s / self.ratio())
    }

    /// Like [`Self::efficiency`], but that of the nearest point outside them.
    pub fn nearest_efficiency(&self, flow_m3_s: f64) -> Option<f64> {
        Some(self.efficiency.as_ref()?.at(flow_m3_s / self.ratio()))
    }

    /// The flow of best efficiency, where the points have a lower efficiency on both sides of it.
    pub fn best_flow_m3_s(&self) -> Option<f64> {
        let points = self.efficiency.as_ref()?.points();
        let best = (0..points.len()).max_by(|a, b| points[*a].1.total_cmp(&points[*b].1))?;
        let [(q0, e0), (q1, e1), (q2, e2)] = *points.get(best.checked_sub(1)?..best + 2)? else { return None };
        let (rise, fall) = ((e1 - e0) / (q1 - q0), (e2 - e1) / (q2 - q1));
        Some((0.5 * (q0 + q1) + 0.5 * (q2 - q0) * rise / (rise - fall)) * self.ratio())
    }

    /// Whether any point gives the required NPSH.
    pub fn has_npsh(&self) -> bool {
        self.npsh.is_some()
    }

    /// `None` outside the points that give one. A trim leaves the impeller's eye, and so this, as it was.
    pub fn npsh_required_m(&self, flow_m3_s: f64) -> Option<f64> {
        Some(self.npsh.as_ref()?.within(flow_m3_s / self.speed_ratio)? * self.speed_ratio.powi(2))
    }

    /// The further ratio of speed or trim that takes this curve through a duty.
    pub fn ratio_for(&self, flow_m3_s: f64, head_m: f64) -> f64 {
        let above_parabola = |flow: f64| self.head_m(flow) - head_m * (flow / flow_m3_s).powi(2);
        flow_m3_s / bisect(0.0, self.runout_m3_s(), &above_parabola)
    }
}

/// The (flow, head) of the homologous point at `ratio` times the speed. Power goes with the cube.
pub fn affinity(flow: f64, head_m: f64, ratio: f64) -> (f64, f64) {
    (flow * ratio, head_m * ratio * ratio)
}
