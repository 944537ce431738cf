//! The curves through a test's points, at the rated speed. Flows are in L/s.

use super::{Point, Rig};
use crate::numerics::stats::{self, range};
use crate::numerics::{Polynomial, last_root};
use crate::text;
use crate::working::{Known, Problem};

/// Flows closer than this share of the greatest count as one.
pub const SAME_FLOW: f64 = 0.02;
/// A fitted curve is trusted to this multiple of the greatest flow measured.
pub const REACH: f64 = 1.15;
/// A parabola that misses the points by more than this share of the greatest value gives way to a better cubic.
const POOR_FIT: f64 = 0.01;

/// How many different flows `points` have.
pub fn distinct_flows(points: &[(f64, f64)]) -> usize {
    let mut flows = stats::sorted(points.iter().map(|(flow, _)| *flow));
    let apart = SAME_FLOW * flows.last().unwrap_or(&0.0);
    flows.dedup_by(|next, kept| *next - *kept <= apart);
    flows.len()
}

/// The least-squares parabola with powers from `lowest`; or the cubic, where the parabola fits badly
/// and there are points to spare.
pub fn simplest_fit(points: &[(f64, f64)], lowest: usize) -> Option<Polynomial> {
    let powers = |highest: usize| (lowest..=highest).collect::<Vec<_>>();
    let parabola = Polynomial::fit(points, &powers(2)).filter(|_| distinct_flows(points) >= 3)?;
    let (error, greatest) = (parabola.misfit(points), points.iter().fold(0.0, |most: f64, (_, y)| most.max(y.abs())));
    let wanted = error > POOR_FIT * greatest && distinct_flows(points) > powers(3).len();
    let cubic = Polynomial::fit(points, &powers(3)).filter(|cubic| wanted && cubic.misfit(points) < error / 2.0);
    Some(cubic.unwrap_or(parabola))
}

/// A fitted efficiency, which is zero at shut-off.
#[derive(Clone, Debug)]
pub struct Efficiency {
    pub curve: Polynomial,
    /// Whether it is the pump's. Without the motor's efficiency it is the set's.
    pub of_pump: bool,
    /// Where it peaks, if that is among the flows measured.
    pub best_flow_l_s: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct Curves {
    pub head: Polynomial,
    pub head_misfit_m: f64,
    pub efficiency: Option<Efficiency>,
    /// The least and greatest flows measured.
    pub least_l_s: f64,
    pub greatest_l_s: f64,
}

impl Curves {
    pub fn fit(points: &[Point], rig: &Rig) -> Known<Self> {
        let counted = || points.iter().filter(|point| point.counts());
        let value = |step: &crate::working::Step| step.get().unwrap_or_default();
        let heads: Vec<(f64, f64)> = counted().map(|point| point.on_curve().map(value).into()).collect();
        let head = simplest_fit(&heads, 0).ok_or_else(|| too_few(points, &heads, rig))?;
        let flows = heads.iter().map(|(flow, _)| *flow);
        let efficiency = [true, false].into_iter().find_map(|of_pump| {
            let measured = counted().filter(|point| point.flow_l_s() > 0.0);
            let measured: Vec<(f64, f64)> = measured
                .filter_map(|point| Some((value(point.on_curve()[0]), value(point.efficiency(of_pump)?))))
                .collect();
            let curve = simplest_fit(&measured, 1)?;
            let (least, greatest) = range(measured.iter().map(|(flow, _)| *flow));
            let step = 1e-6 * greatest;
            let best_flow_l_s = last_root(least, greatest, &|flow| curve.at(flow + step) - curve.at(flow - step));
            Some(Efficiency { curve, of_pump, best_flow_l_s })
        });
        let (least_l_s, greatest_l_s) = range(flows);
        Ok(Self { head_misfit_m: head.misfit(&heads), head, efficiency, least_l_s, greatest_l_s })
    }

    /// The flow at which the pump meets `needed`, a head for each flow; `None` beyond the curve's [`REACH`].
    pub fn meets(&self, needed: &dyn Fn(f64) -> f64) -> Option<f64> {
        let from = (self.least_l_s - (REACH - 1.0) * self.greatest_l_s).max(0.0);
        last_root(from, REACH * self.greatest_l_s, &|flow| self.head.at(flow) - needed(flow))
    }

    pub fn flow_at(&self, head_m: f64) -> Option<f64> {
        self.meets(&|_| head_m)
    }

    /// Whether `flow_l_s` lies among the flows measured.
    pub fn covers(&self, flow_l_s: f64) -> bool {
        let slack = SAME_FLOW * self.greatest_l_s;
        (self.least_l_s - slack..=self.greatest_l_s + slack).contains(&flow_l_s)
    }

    pub fn best_flow_l_s(&self) -> Option<f64> {
        self.efficiency.as_ref()?.best_flow_l_s
    }

    /// The pump's own efficiency, where the motor's is known.
    pub fn pump_efficiency(&self, flow_l_s: f64) -> Option<f64> {
        self.efficiency.as_ref().filter(|efficiency| efficiency.of_pump).map(|efficiency| efficiency.curve.at(flow_l_s))
    }
}

/// Blames the cell that would complete the curve: that of a faulty point, of a repeated flow, or of the next setting.
fn too_few(points: &[Point], heads: &[(f64, f64)], rig: &Rig) -> Problem {
    let mut kept = points.iter().filter(|point| !point.left_out);
    if let Some(problem) = kept.find_map(|point| point.on_curve().iter().find_map(|step| step.get().err())) {
        return problem;
    }
    let repeated = (2..=heads.len()).find(|count| distinct_flows(&heads[..*count]) < *count);
    let repeated = repeated.and_then(|count| points.iter().filter(|point| point.counts()).nth(count - 1));
    let index = repeated.map_or(points.last().map_or(0, Point::number), |point| point.index);
    let message = match repeated {
        Some(point) => text!(
            "O ponto {0} repete a vazão de outro, e a curva pede três vazões diferentes. Mude a abertura do registro.",
            "Point {0} repeats another's flow, and a curve needs three different flows. Change the valve's opening.",
            point.number()
        ),
        None => text!(
            "A curva pede três vazões diferentes, e há {0}. Leia o ponto {1}.",
            "A curve needs three different flows, and there are {0}. Read point {1}.",
            heads.len(),
            index + 1
        ),
    };
    Problem::invalid(rig.place.setting(index).path(rig.flow_key()), message)
}
