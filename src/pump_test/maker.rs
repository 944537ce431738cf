//! A test against the maker's curve, with the tolerances of ISO 9906.
//!
//! The standard is for test benches, so a field result is "within the band", never accepted or certified.

use super::fields::limit::{EFFICIENCY_TOLERANCE, FLOW_TOLERANCE, HEAD_TOLERANCE};
use super::fields::sheet::{RATED_EFFICIENCY, RATED_FLOW, RATED_HEAD};
use super::fields::{ISO_9906, PEAK_HOUR_PAPER};
use super::rules::limit;
use super::{Curves, Place, Point};
use crate::hydraulics::PumpCurve;
use crate::station::pump_test::{Grade, Limits, Sheet};
use crate::text;
use crate::text::units::{FRACTION, HEAD};
use crate::working::{Check, Known, NumberField, Problem, Source, Step, Var};

/// A grade's name, its flow and head tolerances below and above, and its efficiency tolerance.
pub type GradeRow = (Grade, &'static str, [f64; 2], [f64; 2], f64);

pub const GRADES: [GradeRow; 6] = [
    (Grade::OneU, "1U", [0.0, 0.10], [0.0, 0.06], 0.0),
    (Grade::OneE, "1E", [0.05, 0.05], [0.03, 0.03], 0.0),
    (Grade::OneB, "1B", [0.05, 0.05], [0.03, 0.03], 0.03),
    (Grade::TwoB, "2B", [0.08, 0.08], [0.05, 0.05], 0.05),
    (Grade::TwoU, "2U", [0.0, 0.16], [0.0, 0.10], 0.05),
    (Grade::ThreeB, "3B", [0.09, 0.09], [0.07, 0.07], 0.07),
];

/// Tolerances as shares of the maker's values: below, and above.
#[derive(Clone, Copy, Debug)]
pub struct Band {
    pub name: &'static str,
    pub flow: [f64; 2],
    pub head: [f64; 2],
    pub efficiency: f64,
    pub source: Source,
}

impl Band {
    pub fn of(limits: &Limits) -> Known<Self> {
        let (_, name, flow, head, efficiency) =
            GRADES.into_iter().find(|row| row.0 == limits.grade).unwrap_or(GRADES[3]);
        let set =
            |field: &NumberField, key, value: Option<f64>| value.map(|_| limit(field, key, value).get()).transpose();
        let own =
            [limits.flow_tolerance, limits.head_tolerance, limits.efficiency_tolerance].iter().any(Option::is_some);
        Ok(Self {
            name: if own { "*" } else { name },
            flow: set(&FLOW_TOLERANCE, "flow_tolerance", limits.flow_tolerance)?.map_or(flow, |share| [share; 2]),
            head: set(&HEAD_TOLERANCE, "head_tolerance", limits.head_tolerance)?.map_or(head, |share| [share; 2]),
            efficiency: set(&EFFICIENCY_TOLERANCE, "efficiency_tolerance", limits.efficiency_tolerance)?
                .unwrap_or(efficiency),
            source: if own { Source::USER } else { ISO_9906 },
        })
    }

    /// The least and greatest heads at `flow_l_s` that some cross drawn on `maker` reaches.
    pub fn heads_m(&self, maker: &PumpCurve, flow_l_s: f64) -> (f64, f64) {
        let head = |share: f64| maker.head_m(flow_l_s / share / 1000.0);
        let low = head(1.0 - self.flow[0]).min(head(1.0) * (1.0 - self.head[0]));
        (low.max(0.0), head(1.0 + self.flow[1]).max(head(1.0) * (1.0 + self.head[1])))
    }

    fn efficiency_check(&self, measured: &Var, promised: &Var) -> Check {
        let least = promised.scaled(1.0 - self.efficiency, FRACTION);
        let title = text!("Rendimento da bomba na faixa", "Pump efficiency within the band");
        let remedy = text!(
            "O rendimento está abaixo da faixa do fabricante: inspecione rotor e anéis de desgaste.",
            "The efficiency is below the maker's band: inspect the impeller and the wear rings."
        );
        Check::at_least("efficiency-band", title, measured, &least).source(self.source).remedy(remedy)
    }
}

/// The maker's curve of `sheet`, unless it has none or a single point.
pub fn curve(sheet: &Sheet, place: &Place) -> Known<Option<PumpCurve>> {
    Ok(sheet.maker.curve(&place.path("maker"))?.filter(|curve| !curve.is_estimated()))
}

/// A test set against what the maker gave.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub steps: Vec<Step>,
    pub checks: Vec<Check>,
    /// The flow and head on which the tolerance cross stands.
    pub duty: (f64, f64),
}

/// The flow, head and efficiency that the maker guarantees: the nameplate's, or else those of the
/// curve's best or middle point.
fn guarantee(sheet: &Sheet, place: &Place, maker: Option<&PumpCurve>) -> Option<[Var; 3]> {
    let plate = &sheet.pump_plate;
    let (flow, head) = match (plate.flow_l_s.or(plate.head_m), maker) {
        (Some(_), _) => (plate.flow_l_s, plate.head_m),
        (None, Some(maker)) => {
            let flow = maker.best_flow_m3_s().unwrap_or((maker.range_m3_s().0 + maker.range_m3_s().1) / 2.0);
            (Some(1000.0 * flow), Some(maker.head_m(flow)))
        }
        (None, None) => return None,
    };
    let efficiency = plate.efficiency.or_else(|| maker?.efficiency(flow? / 1000.0));
    Some([
        place.read(&RATED_FLOW, "Q_G", "pump_plate.flow_l_s", flow),
        place.read(&RATED_HEAD, "H_G", "pump_plate.head_m", head),
        place.read(&RATED_EFFICIENCY, "η_G", "pump_plate.efficiency", efficiency),
    ])
}

fn deviation(place: &Place, name: &str, title: text::Text, measured: &Var, promised: &Var) -> Step {
    let formula = format!("{}/{}-1", measured.symbol, promised.symbol);
    place.step(name, title, "δ", FRACTION).source(PEAK_HOUR_PAPER).eval(&formula, &[measured, promised])
}

fn band_check(band: &Band, within: bool, head_deviation: &Step) -> Check {
    let [flow, head] = [band.flow, band.head].map(|[below, above]| {
        text!("−{0}/+{1}", "−{0}/+{1}", FRACTION.of(below).trimmed(), FRACTION.of(above).trimmed())
    });
    let found =
        if within { text!("Dentro da faixa", "Within the band") } else { text!("Fora da faixa", "Outside the band") };
    let remedy = if head_deviation.get().is_ok_and(|share| share > 0.0) {
        text!(
            "A bomba dá mais que a curva do fabricante: confira o rotor montado e a rotação nominal.",
            "The pump gives more than the maker's curve: check the impeller fitted and the rated speed."
        )
    } else {
        text!(
            "A bomba dá menos que a curva do fabricante: procure obstrução, desgaste, entrada de ar ou rotor menor.",
            "The pump gives less than the maker's curve: look for a blockage, wear, air or a smaller impeller."
        )
    };
    let limit = text!("vazão {0} ou altura {1}", "flow {0} or head {1}", flow, head);
    let title = text!("Vazão e altura na faixa {0}", "Flow and head within the {0} band", band.name);
    Check::stated("head-band", title, limit, Ok((found, within))).source(band.source).remedy(remedy)
}

/// A fitted curve against the guaranteed point: it must touch either arm of the cross drawn on it.
pub fn compare_curve(sheet: &Sheet, place: &Place, curves: &Curves, band: &Band) -> Known<Option<Comparison>> {
    let Some([flow, head, efficiency]) = guarantee(sheet, place, curve(sheet, place)?.as_ref()) else {
        return Ok(None);
    };
    let (flow_l_s, head_m) = (flow.get()?, head.get()?);
    if flow_l_s > super::fit::REACH * curves.greatest_l_s || flow_l_s < curves.least_l_s / super::fit::REACH {
        let message = text!(
            "A vazão garantida, {0}, fica longe das medidas: não há como comparar sem extrapolar. Leia um ponto perto dela.",
            "The guaranteed flow, {0}, is far from those measured, so a comparison would be extrapolated. Read a point near it.",
            flow.quantity()
        );
        return Err(Problem::invalid(&flow.id, message));
    }
    let read = |name, title, symbol, unit, method, value| {
        place.step(name, title, symbol, unit).source(ISO_9906).described(method, &[&flow, &head], Ok(value))
    };
    let method = text!("Lida na curva ajustada.", "Read on the fitted curve.");
    let at = |flow_l_s: f64, title: text::Text| match curves.covers(flow_l_s) {
        true => title,
        false => text!("{0} (extrapolada)", "{0} (extrapolated)", title),
    };
    let title = at(flow_l_s, text!("Altura do ensaio na vazão garantida", "The test's head at the guaranteed flow"));
    let tested = read("head-at-duty", title, "H", HEAD, method.clone(), curves.head.at(flow_l_s));
    let by_head = deviation(place, "head-deviation", text!("Desvio de altura", "Deviation of head"), &tested, &head);
    let inside = |step: &Step, [below, above]: [f64; 2]| {
        step.get().is_ok_and(|share| (-below - 1e-9..=above + 1e-9).contains(&share))
    };
    let mut within = inside(&by_head, band.head);
    let mut steps = vec![tested, by_head];
    if let Some(at_head) = curves.flow_at(head_m) {
        let title = at(at_head, text!("Vazão do ensaio na altura garantida", "The test's flow at the guaranteed head"));
        let tested = read("flow-at-duty", title, "Q", flow.unit, method, at_head);
        let by_flow = deviation(place, "flow-deviation", text!("Desvio de vazão", "Deviation of flow"), &tested, &flow);
        within |= inside(&by_flow, band.flow);
        steps.extend([tested, by_flow]);
    }
    let mut checks = vec![band_check(band, within, &steps[1])];
    let crossing = curves.meets(&|at| head_m * at / flow_l_s).and_then(|at| curves.pump_efficiency(at));
    if let (Some(measured), Ok(_)) = (crossing, efficiency.get()) {
        let method = text!(
            "Lido onde a curva ajustada corta a reta da origem ao ponto garantido.",
            "Read where the fitted curve meets the line from the origin through the guaranteed point."
        );
        let tested = read(
            "efficiency-at-duty",
            text!("Rendimento medido", "Measured efficiency"),
            "η_b",
            FRACTION,
            method,
            measured,
        );
        checks.push(band.efficiency_check(&tested, &efficiency));
        let title = text!("Desvio de rendimento", "Deviation of efficiency");
        steps.extend([tested.clone(), deviation(place, "efficiency-deviation", title, &tested, &efficiency)]);
    }
    Ok(Some(Comparison { steps, checks, duty: (flow_l_s, head_m) }))
}

/// One working point against the maker's curve at the same flow, or else against the nameplate's point.
pub fn compare_point(sheet: &Sheet, place: &Place, point: &Point, band: &Band) -> Known<Option<Comparison>> {
    let [flow, head] = point.on_curve();
    let (flow_l_s, head_m) = (flow.get()?, head.get()?);
    let maker = curve(sheet, place)?.filter(|maker| maker.covers(flow_l_s / 1000.0));
    let (promised, efficiency, within, duty) = match &maker {
        Some(maker) => {
            let read = |name, label, symbol, unit, value| Var::new(&place.id(name), label, symbol, unit, Ok(value));
            let (given, (low, high)) = (maker.head_m(flow_l_s / 1000.0), band.heads_m(maker, flow_l_s));
            let label = text!("Rendimento do fabricante nessa vazão", "The maker's efficiency at that flow");
            let efficiency = maker
                .efficiency(flow_l_s / 1000.0)
                .map(|value| read("maker-efficiency", label, "η_G", FRACTION, value));
            let label = text!("Altura do fabricante nessa vazão", "The maker's head at that flow");
            (
                read("maker-head", label, "H_G", HEAD, given),
                efficiency,
                (low..=high).contains(&head_m),
                (flow_l_s, given),
            )
        }
        None => {
            let Some([rated_flow, rated_head, efficiency]) = guarantee(sheet, place, None) else { return Ok(None) };
            let duty = (rated_flow.get()?, rated_head.get()?);
            if !(1.0 - band.flow[0]..=1.0 + band.flow[1]).contains(&(flow_l_s / duty.0)) {
                let message = text!(
                    "A bomba trabalha a {0} da vazão de placa, e um ponto só não basta para compará-la. Digite a curva do fabricante.",
                    "The pump runs at {0} of its rated flow, and one point is not enough to judge it. Enter the maker's curve.",
                    FRACTION.decimals(0).of(flow_l_s / duty.0)
                );
                return Err(Problem::invalid(place.path("maker.points"), message));
            }
            let within = (1.0 - band.head[0]..=1.0 + band.head[1]).contains(&(head_m / duty.1));
            (rated_head, Some(efficiency).filter(|var| var.value.is_ok()), within, duty)
        }
    };
    let mut steps =
        vec![deviation(place, "head-deviation", text!("Desvio de altura", "Deviation of head"), head, &promised)];
    let mut checks = vec![band_check(band, within, &steps[0])];
    if let Some((measured, promised)) = point.efficiency(true).zip(efficiency) {
        checks.push(band.efficiency_check(measured, &promised));
        steps.push(deviation(
            place,
            "efficiency-deviation",
            text!("Desvio de rendimento", "Deviation of efficiency"),
            measured,
            &promised,
        ));
    }
    Ok(Some(Comparison { steps, checks, duty }))
}
