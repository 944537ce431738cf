//! The system curve, and where equal pumps meet it.

use super::{Pipe, PumpCurve};
use crate::numerics::bisect;
use serde::{Deserialize, Serialize};

/// A point of the main that the water must be lifted over.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Crest {
    /// Along the main, from its start.
    pub distance_m: f64,
    /// Above the level in the well.
    pub lift_m: f64,
}

/// All that pumps work against, at one level in the well and one roughness.
#[derive(Clone, Debug, PartialEq)]
pub struct System {
    /// The outlet above the level in the well.
    pub static_m: f64,
    /// Each pump has its own copy of these.
    pub branch: Vec<Pipe>,
    /// The reaches that the pumps share, in the order of flow.
    pub main: Vec<Pipe>,
    pub crests: Vec<Crest>,
    pub viscosity_m2_s: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct OperatingPoint {
    pub pumps: usize,
    /// Of the whole station.
    pub flow_m3_s: f64,
    /// Of one pump.
    pub head_m: f64,
    /// Whether it lies outside the given points of the pump's curve.
    pub extrapolated: bool,
}

impl System {
    /// The loss in one pump's own pipework, at that pump's flow.
    pub fn branch_loss_m(&self, flow_m3_s: f64) -> f64 {
        self.branch.iter().map(|pipe| pipe.loss_m(flow_m3_s, self.viscosity_m2_s)).sum()
    }

    /// The loss along the main as far as a distance. A reach's fittings count at its start.
    pub fn main_loss_m(&self, flow_m3_s: f64) -> impl Fn(f64) -> f64 + use<> {
        let losses = |pipe: &Pipe| {
            (pipe.length_m, pipe.local_loss_m(flow_m3_s), pipe.friction_loss_m(flow_m3_s, self.viscosity_m2_s))
        };
        let reaches: Vec<(f64, f64, f64)> = self.main.iter().map(losses).collect();
        move |distance_m| {
            let (mut left_m, mut loss_m) = (distance_m, 0.0);
            for (length_m, local_m, friction_m) in &reaches {
                if left_m > 0.0 {
                    loss_m += local_m + friction_m * (left_m / length_m).min(1.0);
                }
                left_m -= length_m;
            }
            loss_m
        }
    }

    /// The head needed at the start of the main, above the well, and the crest that sets it, if one does.
    pub fn main_head_m(&self, flow_m3_s: f64) -> (f64, Option<Crest>) {
        let loss_to = self.main_loss_m(flow_m3_s);
        self.crests.iter().fold((self.static_m + loss_to(f64::INFINITY), None), |worst, crest| {
            let head_m = crest.lift_m + loss_to(crest.distance_m);
            if head_m > worst.0 + 1e-9 { (head_m, Some(*crest)) } else { worst }
        })
    }

    /// The head that each of `pumps` must give for the station to deliver `flow_m3_s`.
    pub fn head_m(&self, flow_m3_s: f64, pumps: usize) -> f64 {
        self.main_head_m(flow_m3_s).0 + self.branch_loss_m(flow_m3_s / pumps as f64)
    }

    /// `None` where the pump cannot lift the water, or where gravity alone passes more than it could.
    pub fn operating_point(&self, curve: &PumpCurve, pumps: usize) -> Option<OperatingPoint> {
        let count = pumps as f64;
        let surplus_m = |each: f64| curve.head_m(each) - self.head_m(each * count, pumps);
        let runout = curve.runout_m3_s();
        (surplus_m(0.0) > 0.0 && surplus_m(runout) < 0.0).then(|| {
            let each = bisect(0.0, runout, &surplus_m);
            OperatingPoint {
                pumps,
                flow_m3_s: each * count,
                head_m: curve.head_m(each),
                extrapolated: !curve.covers(each),
            }
        })
    }
}
