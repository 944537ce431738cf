//! What a test tells the operator: the best point, the preferred range, and the flow for each reading of the gauge.

use super::fields::limit::{RANGE_FROM, RANGE_TO};
use super::fields::{FIELD_PRACTICE, PITOMETRY_PAPER};
use super::fit::distinct_flows;
use super::point::specific_speed;
use super::rules::limit;
use super::{Curves, Test};
use crate::numerics::stats::range;
use crate::numerics::{Polynomial, last_root};
use crate::station::pump_test::{Limits, Sheet};
use crate::text;
use crate::text::Unit;
use crate::text::units::{FLOW, FRACTION, HEAD};
use crate::working::{Step, Var};

/// About how many rows the operator's table has.
const ROWS: f64 = 10.0;

/// The head at shut-off, on the fitted curve.
pub fn shut_off(test: &Test, curves: &Curves) -> Step {
    let inputs: Vec<&Var> = test.counted().flat_map(|point| point.on_curve().map(|step| &step.result)).collect();
    let method = if curves.covers(0.0) {
        text!("A curva de mínimos quadrados, em vazão nula.", "The least-squares curve, at no flow.")
    } else {
        text!(
            "Extrapolada: a curva de mínimos quadrados, em vazão nula.",
            "Extrapolated: the least-squares curve, at no flow."
        )
    };
    let title = if curves.covers(0.0) {
        text!("Altura de shut-off", "Shut-off head")
    } else {
        text!("Altura de shut-off (extrapolada)", "Shut-off head (extrapolated)")
    };
    test.rig.place.step("shut-off", title, "H_s", HEAD).source(PITOMETRY_PAPER).described(
        method,
        &inputs,
        Ok(curves.head.at(0.0)),
    )
}

/// The best-efficiency point, and the good working range around it.
#[derive(Clone, Debug)]
pub struct Best {
    pub flow: Step,
    pub head: Step,
    pub efficiency: Step,
    pub specific_speed: Option<Step>,
    pub range: [Step; 2],
}

impl Best {
    pub fn of(sheet: &Sheet, test: &Test, curves: &Curves, limits: &Limits) -> Option<Self> {
        let (place, fitted) = (&test.rig.place, curves.efficiency.as_ref()?);
        let best = fitted.best_flow_l_s?;
        let read = |name, title, symbol, unit, value| {
            let method = text!(
                "No máximo da curva de rendimento, ajustada por mínimos quadrados e nula no shut-off.",
                "At the peak of the efficiency curve, which is fitted by least squares and is zero at shut-off."
            );
            place.step(name, title, symbol, unit).source(PITOMETRY_PAPER).described(method, &[], Ok(value))
        };
        let flow = read("best-flow", text!("Vazão de melhor rendimento", "Best-efficiency flow"), "Q_m", FLOW, best);
        let head = read(
            "best-head",
            text!("Altura no melhor rendimento", "Head at best efficiency"),
            "H_m",
            HEAD,
            curves.head.at(best),
        );
        let title = if fitted.of_pump {
            text!("Melhor rendimento da bomba", "Best pump efficiency")
        } else {
            text!("Melhor rendimento do conjunto", "Best set efficiency")
        };
        let bound = |name, title, symbol, share: Var| {
            place.step(name, title, symbol, FLOW).source(FIELD_PRACTICE).eval("f*Q_m", &[&share.named("f"), &flow])
        };
        let alone = test.rig.rated_speed.as_ref().filter(|_| test.rig.pump_count() == 1);
        Some(Self {
            efficiency: read("best-efficiency", title, "η", FRACTION, fitted.curve.at(best)),
            specific_speed: alone.map(|speed| specific_speed(place, (sheet, place), speed, &flow, &head)),
            range: [
                bound(
                    "range-from",
                    text!("Faixa preferencial, de", "Preferred range, from"),
                    "Q_i",
                    limit(&RANGE_FROM, "range_from", limits.range_from),
                ),
                bound(
                    "range-to",
                    text!("Faixa preferencial, até", "Preferred range, to"),
                    "Q_f",
                    limit(&RANGE_TO, "range_to", limits.range_to),
                ),
            ],
            flow,
            head,
        })
    }

    pub fn range_l_s(&self) -> Option<(f64, f64)> {
        self.range[0].get().ok().zip(self.range[1].get().ok())
    }
}

/// Round readings of the discharge gauge, in its unit, each with its flow at the speed and level of the test.
pub fn pressure_table(test: &Test) -> Option<(Unit, Vec<(f64, f64)>)> {
    let last_column =
        |point: &super::Point| point.head.pressures.last().map(|column| (column.sample.key, column.sample.mean()));
    let key = last_column(test.working_point()?)?.0;
    let read = test
        .counted()
        .filter_map(|point| Some((point.flow_l_s(), last_column(point).filter(|column| column.0 == key)?.1)));
    let read: Vec<(f64, f64)> = read.collect();
    let curve: Polynomial = super::fit::simplest_fit(&read, 0).filter(|_| distinct_flows(&read) >= 3)?;
    let ((least, greatest), (low, high)) =
        (range(read.iter().map(|pair| pair.0)), range(read.iter().map(|pair| pair.1)));
    let magnitude = 10_f64.powf(((high - low) / ROWS).log10().floor());
    let step = [1.0, 2.0, 5.0, 10.0]
        .map(|round| round * magnitude)
        .into_iter()
        .find(|step| (high - low) / step <= 1.5 * ROWS)?;
    let readings =
        (0..=2 * ROWS as usize).map(|row| ((low / step).ceil() + row as f64) * step).filter(|reading| *reading <= high);
    let rows =
        readings.filter_map(|reading| Some((reading, last_root(least, greatest, &|flow| curve.at(flow) - reading)?)));
    Some((if key == "discharge" { test.rig.discharge.reading.unit } else { HEAD }, rows.collect()))
}
