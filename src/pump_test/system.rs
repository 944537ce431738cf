//! The system curve `H = Z + k·Q²` through measured working points.

use super::Place;
use super::fields::study::{MEASURED_HEAD, WORKING_FLOW};
use super::fields::{PITOMETRY_PAPER, RESISTANCE};
use super::fit::distinct_flows;
use super::sample::mean;
use crate::numerics::Polynomial;
use crate::numerics::stats::{range, student_t};
use crate::station::pump_test::WorkingPoint;
use crate::text;
use crate::text::units::{FLOW, HEAD, METRE};
use crate::working::{Known, Problem, Step, Var, Warning};
use std::ops::RangeInclusive;

/// More working points than this are refused.
pub const MAX_WORKING_POINTS: usize = 1000;

/// A working point farther than this share of its head from the curve is not of the same system.
const OFF_CURVE: f64 = 0.1;

/// The greatest flow, and the greatest head, of a station's working points lie within these.
const STATION_L_S: RangeInclusive<f64> = 1.0..=10_000.0;
const STATION_HEAD_M: RangeInclusive<f64> = 1.0..=1000.0;

/// A working point that is complete.
#[derive(Clone, Debug)]
pub struct Measured {
    pub row: usize,
    pub flow: Var,
    pub head: Var,
    /// In L/s and metres.
    pub at: (f64, f64),
}

#[derive(Clone, Debug)]
pub struct SystemCurve {
    pub points: Vec<Measured>,
    pub static_head: Step,
    pub resistance: Step,
    pub static_m: f64,
    /// For a flow in m³/s.
    pub k_s2_m5: f64,
}

impl SystemCurve {
    /// Least squares over `rows`, which are stored at `path`. Empty rows are skipped.
    pub fn fit(rows: &[WorkingPoint], path: &str) -> Known<Self> {
        if rows.len() > MAX_WORKING_POINTS {
            let message =
                text!("Use no máximo {0} pontos de trabalho.", "Use at most {0} working points.", MAX_WORKING_POINTS);
            return Err(Problem::new("too-large", message).at(path));
        }
        let mut points = Vec::new();
        for (row, point) in rows.iter().enumerate().filter(|(_, point)| point.flow_l_s.or(point.head_m).is_some()) {
            let place = Place::new(&format!("{path}[{row}]"), "");
            let flow = place.read(&WORKING_FLOW, &format!("Q_{}", row + 1), "flow_l_s", point.flow_l_s);
            let head = place.read(&MEASURED_HEAD, &format!("H_{}", row + 1), "head_m", point.head_m);
            points.push(Measured { row, at: (flow.get()?, head.get()?), flow, head });
        }
        let pairs: Vec<(f64, f64)> = points.iter().map(|point| (point.at.0 / 1000.0, point.at.1)).collect();
        let curve = Polynomial::fit(&pairs, &[0, 2]).filter(|_| distinct_flows(&pairs) >= 2).ok_or_else(|| {
            let row = if points.len() < 2 { points.last().map_or(0, |point| point.row + 1) } else { points[1].row };
            let message = text!(
                "A curva do sistema pede pontos de ao menos duas vazões diferentes: de uma bomba só e de bombas associadas.",
                "A system curve needs points of at least two different flows: of one pump alone, and of pumps together."
            );
            Problem::invalid(format!("{path}[{row}].flow_l_s"), message)
        })?;
        let (static_m, k_s2_m5) = (curve.0[0], curve.0[2]);
        if k_s2_m5 < -1e-9 {
            let message = text!(
                "Nestes pontos a altura cai quando a vazão sobe: são de uma curva de bomba. Use só pontos com os registros abertos.",
                "In these points the head falls as the flow rises: they are a pump's curve. Use only points with the valves open."
            );
            return Err(Problem::invalid(path, message));
        }
        let inputs: Vec<&Var> = points.iter().flat_map(|point| [&point.flow, &point.head]).collect();
        let method = text!(
            "Mínimos quadrados de H = Z + k·Q² sobre {0} pontos de trabalho, com Q em m³/s. A incerteza é a da dispersão dos pontos.",
            "Least squares of H = Z + k·Q² over {0} working points, with Q in m³/s. The uncertainty is that of their scatter.",
            points.len()
        );
        let step = |id, title, symbol, unit, value, error| {
            Step::new(id, title, symbol, unit)
                .source(PITOMETRY_PAPER)
                .described(method.clone(), &inputs, Ok(value))
                .uncertain(error)
        };
        let (static_error, k_error) = standard_errors(&pairs, &curve);
        Ok(Self {
            static_head: step(
                "system-static",
                text!("Altura estática", "Static head"),
                "Z",
                METRE,
                static_m,
                static_error,
            ),
            resistance: step(
                "system-k",
                text!("Coeficiente de perda", "Loss coefficient"),
                "k",
                RESISTANCE,
                k_s2_m5,
                k_error,
            ),
            points,
            static_m,
            k_s2_m5,
        })
    }

    /// What cannot be believed of the curve, whose points are stored at `path`.
    pub fn warnings(&self, path: &str) -> Vec<Warning> {
        let miss = |point: &Measured| (point.at.1 - self.head_m(point.at.0)).abs();
        let farthest = self.points.iter().max_by(|a, b| miss(a).total_cmp(&miss(b)));
        let stray = farthest.filter(|point| miss(point) > OFF_CURVE * point.at.1).map(|point| {
            let message = text!(
                "O ponto {0} fica a {1} da curva ajustada. Confira sua vazão, sua altura e se os registros estavam abertos.",
                "Point {0} lies {1} off the fitted curve. Check its flow, its head and that the valves were open.",
                point.row + 1,
                HEAD.of(miss(point))
            );
            Warning::new("off-curve", message).at(&point.head.id)
        });
        let downhill = (self.static_m < 0.0).then(|| {
            let message = text!(
                "A altura estática deu {0}, como se a água chegasse sem bomba. Confira as vazões e as alturas, e meça pontos de vazões mais afastadas.",
                "The static head comes to {0}, as if the water arrived without a pump. Check the flows and the heads, and measure points of flows farther apart.",
                METRE.of(self.static_m)
            );
            Warning::new("negative-static", message).at(path)
        });
        let (flow_l_s, head_m) = (self.range_l_s().1, range(self.points.iter().map(|point| point.at.1)).1);
        let unreal = (!STATION_L_S.contains(&flow_l_s) || !STATION_HEAD_M.contains(&head_m)).then(|| {
            let message = text!(
                "Os pontos vão até {0} e {1}, o que é raro em uma elevatória. Confira as unidades.",
                "The points reach {0} and {1}, which is rare in a station. Check their units.",
                FLOW.of(flow_l_s),
                HEAD.of(head_m)
            );
            Warning::new("odd-size", message).at(path)
        });
        downhill.into_iter().chain(stray).chain(unreal).collect()
    }

    pub fn head_m(&self, flow_l_s: f64) -> f64 {
        self.static_m + self.k_s2_m5 * (flow_l_s / 1000.0).powi(2)
    }

    /// The least and greatest flows measured.
    pub fn range_l_s(&self) -> (f64, f64) {
        range(self.points.iter().map(|point| point.at.0))
    }
}

/// The 95% half-widths of the intercept and the slope of the line of H on Q²; not numbers for two points.
fn standard_errors(pairs: &[(f64, f64)], curve: &Polynomial) -> (f64, f64) {
    let (count, squares) = (pairs.len() as f64, || pairs.iter().map(|(flow, _)| flow * flow));
    let residual: f64 = pairs.iter().map(|(flow, head)| (head - curve.at(*flow)).powi(2)).sum();
    let centre = mean(squares());
    let spread: f64 = squares().map(|square| (square - centre).powi(2)).sum();
    let slope = student_t(pairs.len() - 2) * (residual / (count - 2.0) / spread).sqrt();
    (slope * mean(squares().map(|square| square * square)).sqrt(), slope)
}
