//! Head loss in a full pipe, and the roughness behind a measured loss.

use super::{velocity_head_m, velocity_m_s};
use crate::working::Source;

pub const HAZEN_WILLIAMS_SOURCE: Source = Source::checked(
    "Hazen-Williams, com as constantes de Corrêa, Garbelotto e Benedet",
    "Hazen-Williams, with the constants of Corrêa, Garbelotto and Benedet",
);
pub const DARCY_SOURCE: Source =
    Source::usual("Darcy-Weisbach e Colebrook-White", "Darcy-Weisbach and Colebrook-White");

/// Flow is laminar below this Reynolds number.
pub const LAMINAR_REYNOLDS: f64 = 2000.0;
/// Flow is turbulent above this Reynolds number.
pub const TURBULENT_REYNOLDS: f64 = 4000.0;

/// A friction law with its coefficient.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Friction {
    HazenWilliams { c: f64 },
    Darcy { roughness_m: f64 },
}

/// A length of one bore, with the sum of its fittings' loss coefficients.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pipe {
    pub length_m: f64,
    pub bore_m: f64,
    pub friction: Friction,
    pub local_k: f64,
}

impl Pipe {
    pub fn friction_loss_m(&self, flow_m3_s: f64, viscosity_m2_s: f64) -> f64 {
        if flow_m3_s <= 0.0 {
            return 0.0;
        }
        match self.friction {
            Friction::HazenWilliams { c } => hazen_williams_loss_m(flow_m3_s, self.length_m, self.bore_m, c),
            Friction::Darcy { roughness_m } => {
                let velocity = velocity_m_s(flow_m3_s, self.bore_m);
                let factor =
                    friction_factor(reynolds(velocity, self.bore_m, viscosity_m2_s), roughness_m / self.bore_m);
                darcy_loss_m(factor, self.length_m, self.bore_m, velocity)
            }
        }
    }

    pub fn local_loss_m(&self, flow_m3_s: f64) -> f64 {
        self.local_k * velocity_head_m(velocity_m_s(flow_m3_s, self.bore_m))
    }

    pub fn loss_m(&self, flow_m3_s: f64, viscosity_m2_s: f64) -> f64 {
        self.friction_loss_m(flow_m3_s, viscosity_m2_s) + self.local_loss_m(flow_m3_s)
    }
}

/// `10.674·L·Q^1.852 / (C^1.852·D^4.871)`, for water in turbulent flow in bores of 50 mm and more.
///
/// ```
/// // Içara's main, in HDPE DE 110 SDR 17.
/// let loss = elevatoria::hydraulics::friction::hazen_williams_loss_m(0.006, 1122.65, 0.0968, 130.0);
/// assert!((loss - 9.74).abs() < 0.005);
/// ```
pub fn hazen_williams_loss_m(flow_m3_s: f64, length_m: f64, bore_m: f64, c: f64) -> f64 {
    10.674 * length_m * (flow_m3_s / c).powf(1.852) / bore_m.powf(4.871)
}

/// The C that gives a measured friction loss.
pub fn hazen_williams_c(flow_m3_s: f64, length_m: f64, bore_m: f64, loss_m: f64) -> f64 {
    (hazen_williams_loss_m(flow_m3_s, length_m, bore_m, 1.0) / loss_m).powf(1.0 / 1.852)
}

pub fn reynolds(velocity_m_s: f64, bore_m: f64, viscosity_m2_s: f64) -> f64 {
    velocity_m_s * bore_m / viscosity_m2_s
}

/// `f·(L/D)·v²/2g`.
pub fn darcy_loss_m(factor: f64, length_m: f64, bore_m: f64, velocity_m_s: f64) -> f64 {
    factor * length_m / bore_m * velocity_head_m(velocity_m_s)
}

/// The Darcy factor that gives a measured friction loss.
pub fn factor_from_loss(loss_m: f64, length_m: f64, bore_m: f64, velocity_m_s: f64) -> f64 {
    loss_m / darcy_loss_m(1.0, length_m, bore_m, velocity_m_s)
}

/// The Darcy factor: `64/Re` in laminar flow, Colebrook's in turbulent flow, and a line between.
///
/// ```
/// let f = elevatoria::hydraulics::friction::friction_factor(2.5e5, 0.1 / 200.0);
/// assert!((f - 0.01846).abs() < 5e-6);
/// ```
pub fn friction_factor(reynolds: f64, relative_roughness: f64) -> f64 {
    if reynolds <= LAMINAR_REYNOLDS {
        return 64.0 / reynolds;
    }
    let turbulent = colebrook(reynolds.max(TURBULENT_REYNOLDS), relative_roughness);
    let share = ((reynolds - LAMINAR_REYNOLDS) / (TURBULENT_REYNOLDS - LAMINAR_REYNOLDS)).min(1.0);
    share * turbulent + (1.0 - share) * 64.0 / LAMINAR_REYNOLDS
}

/// Newton's method on `x = 1/√f`, which reaches full precision in four steps from `x = 7`.
fn colebrook(reynolds: f64, relative_roughness: f64) -> f64 {
    let (rough, smooth) = (relative_roughness / 3.7, 2.51 / reynolds);
    let mut x = 7.0;
    for _ in 0..4 {
        let inner = rough + smooth * x;
        x -= (x + 2.0 * inner.log10()) / (1.0 + 2.0 * smooth / (inner * std::f64::consts::LN_10));
    }
    1.0 / (x * x)
}

/// Colebrook solved for ε/D, in turbulent flow. It is negative where `factor` is below a smooth pipe's.
pub fn relative_roughness(factor: f64, reynolds: f64) -> f64 {
    3.7 * (10_f64.powf(-0.5 / factor.sqrt()) - 2.51 / (reynolds * factor.sqrt()))
}
