//! A test against the maker's curve, with the tolerances of ISO 9906.
//!
//! The standard is for test benches, so a field result is "within the band", never accepted or certified.

use super::fields::limit::{EFFICIENCY_TOLERANCE, FLOW_TOLERANCE, HEAD_TOLERANCE};
use super::fields::sheet::{RATED_EFFICIENCY, RATED_FLOW, RATED_HEAD};
use super::fields::{ISO_9906, PEAK_HOUR_PAPER};
use super::rules::limit;
use super::{Curves, Place, Point, Test};
use crate::hydraulics::PumpCurve;
use crate::station::pump_test::{Grade, Limits, PowerBy, Sheet};
use crate::text;
use crate::text::units::{FLOW, FRACTION, HEAD};
use crate::text::{Phrase, Text};
use crate::working::{Check, Known, NumberField, Problem, Source, Step, Var, Verdict};

/// No pump is this share more efficient than its maker says.
pub const TOO_GOOD: f64 = 0.1;

const HEAD_DEVIATION: Phrase = Phrase::new("Desvio de altura", "Deviation of head");
const EFFICIENCY_TITLE: Phrase = Phrase::new("Rendimento da bomba na faixa", "Pump efficiency within the band");

pub const GRADES: [(Grade, Band); 6] = [
    (Grade::OneU, Band { name: "1U", flow: [0.0, 0.10], head: [0.0, 0.06], efficiency: 0.0, source: ISO_9906 }),
    (Grade::OneE, Band { name: "1E", flow: [0.05, 0.05], head: [0.03, 0.03], efficiency: 0.0, source: ISO_9906 }),
    (Grade::OneB, Band { name: "1B", flow: [0.05, 0.05], head: [0.03, 0.03], efficiency: 0.03, source: ISO_9906 }),
    (Grade::TwoB, Band { name: "2B", flow: [0.08, 0.08], head: [0.05, 0.05], efficiency: 0.05, source: ISO_9906 }),
    (Grade::TwoU, Band { name: "2U", flow: [0.0, 0.16], head: [0.0, 0.10], efficiency: 0.05, source: ISO_9906 }),
    (Grade::ThreeB, Band { name: "3B", flow: [0.09, 0.09], head: [0.07, 0.07], efficiency: 0.07, source: ISO_9906 }),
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
        let (_, Self { name, flow, head, efficiency, source }) =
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
            source: if own { Source::USER } else { source },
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
        let check = Check::at_least("efficiency-band", EFFICIENCY_TITLE, measured, &least).source(self.source);
        if matches!((measured.get(), promised.get()), (Ok(found), Ok(given)) if found > (1.0 + TOO_GOOD) * given) {
            let remedy = text!(
                "O rendimento medido fica muito acima do que o fabricante dá, {0}. Confira este, a potência e a vazão.",
                "The measured efficiency is far above the maker's {0}. Check that, the power and the flow.",
                promised.quantity()
            );
            return Check { verdict: Verdict::Warn, ..check.remedy(remedy) };
        }
        check.remedy(text!(
            "O rendimento está abaixo da faixa do fabricante: inspecione rotor e anéis de desgaste.",
            "The efficiency is below the maker's band: inspect the impeller and the wear rings."
        ))
    }

    fn title(&self) -> Text {
        text!("Vazão e altura na faixa {0}", "Flow and head within the {0} band", self.name)
    }
}

/// The maker's curve of `sheet`, unless it has none or a single point.
pub fn curve(sheet: &Sheet, place: &Place) -> Known<Option<PumpCurve>> {
    Ok(sheet.maker.curve_by(PumpCurve::with_hump, &place.path("maker"))?.filter(|curve| !curve.is_estimated()))
}

/// A test set against what the maker gave.
#[derive(Clone, Debug, Default)]
pub struct Comparison {
    pub steps: Vec<Step>,
    pub checks: Vec<Check>,
    /// The flow and head of one pump on which the tolerance cross stands; `None` where nothing could be compared.
    pub duty: Option<(f64, f64)>,
    /// Where the comparison is at the measured flows, each of those that the maker's curve reaches.
    pub points: Vec<AtFlow>,
    /// Why it is not at the guaranteed point.
    pub remark: Option<Text>,
}

/// A measured point against the maker's curve at the same flow.
#[derive(Clone, Debug)]
pub struct AtFlow {
    pub number: usize,
    /// Of one pump.
    pub flow_l_s: f64,
    pub head_m: f64,
    pub promised_m: f64,
    pub within: bool,
}

/// The flow, head and efficiency that the maker guarantees: the nameplate's or, where it has no flow, those of the
/// curve's best or middle point. The curve stands in for whatever else the nameplate lacks.
fn guarantee(sheet: &Sheet, place: &Place) -> Option<[Var; 3]> {
    let plate = &sheet.pump_plate;
    let maker = sheet.maker.curve_by(PumpCurve::with_hump, "").ok().flatten();
    let on_curve = |flow_l_s: f64| maker.as_ref().filter(|maker| maker.covers(flow_l_s / 1000.0));
    let (flow, head) = match (plate.flow_l_s, &maker) {
        (Some(flow), _) => (Some(flow), plate.head_m.or_else(|| Some(on_curve(flow)?.head_m(flow / 1000.0)))),
        (None, Some(maker)) => {
            let flow = maker.best_flow_m3_s().unwrap_or((maker.range_m3_s().0 + maker.range_m3_s().1) / 2.0);
            (Some(1000.0 * flow), Some(maker.head_m(flow)))
        }
        (None, None) => (None, Some(plate.head_m?)),
    };
    let efficiency = plate.efficiency.or_else(|| match maker.as_ref()? {
        maker if maker.is_estimated() => maker.nearest_efficiency(flow? / 1000.0),
        maker => maker.efficiency(flow? / 1000.0),
    });
    Some([
        place.read(&RATED_FLOW, "Q_G", "pump_plate.flow_l_s", flow),
        place.read(&RATED_HEAD, "H_G", "pump_plate.head_m", head),
        place.read(&RATED_EFFICIENCY, "η_G", "pump_plate.efficiency", efficiency),
    ])
}

fn deviation(place: &Place, name: &str, title: Text, measured: &Var, promised: &Var) -> Step {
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
    Check::stated("head-band", band.title(), limit, Ok((found, within))).source(band.source).remedy(remedy)
}

/// Holds a test to the guaranteed point where its curve reaches it, else to the maker's curve at the measured
/// flows, else to the nameplate at the working point. What none of them can judge is a check that says why.
pub fn compare(sheet: &Sheet, test: &Test, limits: &Limits) -> Comparison {
    let (place, Some(working)) = (&test.rig.place, test.working_point()) else { return Comparison::default() };
    let band = Band::of(limits);
    let compared = band.clone().and_then(|band| {
        let promised = guarantee(sheet, place);
        let fitted = test.curves.as_ref().ok().filter(|_| test.rig.pump_count() == 1);
        let at_guarantee = fitted.zip(promised.as_ref()).map(|(curves, duty)| at_guarantee(place, curves, duty, &band));
        let missed = match at_guarantee.transpose() {
            Ok(Some(mut compared)) => {
                compared.checks.extend(working_point_check(sheet, test, working, &band));
                return Ok(compared);
            }
            other => other.err(),
        };
        if let Some(compared) = curve(sheet, place)?.and_then(|maker| at_measured_flows(test, &maker, &band)) {
            let out_of_reach = text!(
                "O ensaio não pôde ser lido no ponto garantido, e foi comparado com a curva do fabricante nas vazões medidas.",
                "The test could not be read at the guaranteed point, so it is held against the maker's curve at the measured flows."
            );
            return Ok(Comparison { remark: missed.map(|_| out_of_reach), ..compared });
        }
        let promised = promised.ok_or_else(|| no_reference(place))?;
        missed.map_or_else(|| at_nameplate(test, working, &promised, &band), Err)
    });
    let mut compared = compared.unwrap_or_else(|why| {
        let title = band
            .map_or_else(|_| text!("Vazão e altura na faixa", "Flow and head within the band"), |band| band.title());
        Comparison { checks: vec![Check::not_judged("head-band", title, why)], ..Comparison::default() }
    });
    if compared.checks.iter().all(|check| check.id != "efficiency-band") {
        let why = why_no_efficiency(sheet, test, working, compared.checks[0].value.as_ref().err());
        compared.checks.extend(why.map(|why| Check::not_judged("efficiency-band", EFFICIENCY_TITLE, why)));
    }
    compared
}

fn no_reference(place: &Place) -> Problem {
    let message = text!(
        "Digite a curva do fabricante, ou a vazão, a altura e o rendimento de placa.",
        "Enter the maker's curve, or the nameplate's flow, head and efficiency."
    );
    Problem::invalid(place.path("maker.points"), message)
}

/// What the comparison of efficiencies lacks; `None` where neither a power was measured nor an efficiency promised.
fn why_no_efficiency(sheet: &Sheet, test: &Test, working: &Point, no_head: Option<&Problem>) -> Option<Problem> {
    let place = &test.rig.place;
    let promised =
        sheet.pump_plate.efficiency.is_some() || sheet.maker.points.iter().any(|point| point.efficiency.is_some());
    let Some(energy) = &working.energy else {
        let message = text!("Meça a potência elétrica em cada ponto.", "Measure the electric power at each point.");
        let key = if sheet.power_by == PowerBy::Wattmeter { "electric_kw" } else { "amperes" };
        return promised.then(|| Problem::invalid(working.place.path(key), message));
    };
    if promised && test.curves.as_ref().is_ok_and(|curves| curves.efficiency.is_none()) && no_head.is_none() {
        let message = text!(
            "Meça a potência elétrica em três vazões ou mais.",
            "Measure the electric power at three flows or more."
        );
        return Some(Problem::invalid(place.path("settings"), message));
    }
    let message = text!(
        "Digite o rendimento de placa, ou o da curva do fabricante nas vazões medidas.",
        "Enter the nameplate's efficiency, or that of the maker's curve at the measured flows."
    );
    let unpromised = || Problem::invalid(place.path("pump_plate.efficiency"), message);
    Some(energy.pump_efficiency.get().err().or(no_head.cloned()).unwrap_or_else(unpromised))
}

impl Comparison {
    fn add_efficiency(&mut self, place: &Place, measured: &Var, promised: &Var, band: &Band) {
        self.checks.push(band.efficiency_check(measured, promised));
        let title = text!("Desvio de rendimento", "Deviation of efficiency");
        self.steps.push(deviation(place, "efficiency-deviation", title, measured, promised));
    }
}

/// A fitted curve against the guaranteed point: it must touch either arm of the cross drawn on it.
fn at_guarantee(place: &Place, curves: &Curves, [flow, head, efficiency]: &[Var; 3], band: &Band) -> Known<Comparison> {
    let (flow_l_s, head_m) = (flow.get()?, head.get()?);
    if flow_l_s > super::fit::REACH * curves.greatest_l_s || flow_l_s < curves.least_l_s / super::fit::REACH {
        let message = text!(
            "A vazão garantida, {0}, fica longe das medidas: não há como comparar sem extrapolar. Leia um ponto perto dela, ou digite a curva do fabricante nas vazões medidas.",
            "The guaranteed flow, {0}, is far from those measured, so a comparison would be extrapolated. Read a point near it, or enter the maker's curve at the measured flows.",
            flow.quantity()
        );
        return Err(Problem::invalid(&flow.id, message));
    }
    let read = |name, title, symbol, unit, method, value| {
        place.step(name, title, symbol, unit).source(ISO_9906).described(method, &[flow, head], Ok(value))
    };
    let method = text!("Lida na curva ajustada.", "Read on the fitted curve.");
    let at = |flow_l_s: f64, title: Text| match curves.covers(flow_l_s) {
        true => title,
        false => text!("{0} (extrapolada)", "{0} (extrapolated)", title),
    };
    let title = at(flow_l_s, text!("Altura do ensaio na vazão garantida", "The test's head at the guaranteed flow"));
    let tested = read("head-at-duty", title, "H", HEAD, method.clone(), curves.head.at(flow_l_s));
    let by_head = deviation(place, "head-deviation", HEAD_DEVIATION.into(), &tested, head);
    let inside = |step: &Step, [below, above]: [f64; 2]| {
        step.get().is_ok_and(|share| (-below - 1e-9..=above + 1e-9).contains(&share))
    };
    let mut within = inside(&by_head, band.head);
    let mut steps = vec![tested, by_head];
    if let Some(at_head) = curves.flow_at(head_m) {
        let title = at(at_head, text!("Vazão do ensaio na altura garantida", "The test's flow at the guaranteed head"));
        let tested = read("flow-at-duty", title, "Q", flow.unit, method, at_head);
        let by_flow = deviation(place, "flow-deviation", text!("Desvio de vazão", "Deviation of flow"), &tested, flow);
        within |= inside(&by_flow, band.flow);
        steps.extend([tested, by_flow]);
    }
    let checks = vec![band_check(band, within, &steps[1])];
    let mut compared = Comparison { steps, checks, duty: Some((flow_l_s, head_m)), ..Comparison::default() };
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
        compared.steps.push(tested.clone());
        compared.add_efficiency(place, &tested, efficiency, band);
    }
    Ok(compared)
}

/// One pump's flow at `point`, and the head, as curves take them.
fn of_one_pump(test: &Test, point: &Point) -> (f64, f64) {
    let [flow_l_s, head_m] = point.on_curve().map(|step| step.get().unwrap_or(f64::NAN));
    (flow_l_s / test.rig.pump_count() as f64, head_m)
}

impl AtFlow {
    /// `None` at shut-off, and where `maker` does not reach the flow.
    fn of(test: &Test, point: &Point, maker: &PumpCurve, band: &Band) -> Option<Self> {
        let (flow_l_s, head_m) = of_one_pump(test, point);
        let ((low, high), promised_m) = (band.heads_m(maker, flow_l_s), maker.head_m(flow_l_s / 1000.0));
        let within = (low..=high).contains(&head_m);
        let reached = flow_l_s > 0.0 && maker.covers(flow_l_s / 1000.0);
        reached.then_some(Self { number: point.number(), flow_l_s, head_m, promised_m, within })
    }
}

/// A pump that meets its guarantee can still fall away from the maker's curve where it works.
fn working_point_check(sheet: &Sheet, test: &Test, working: &Point, band: &Band) -> Option<Check> {
    let maker = curve(sheet, &test.rig.place).ok()??;
    let at = AtFlow::of(test, working, &maker, band)?;
    let (low, high) = band.heads_m(&maker, at.flow_l_s);
    let limit = text!("{0} a {1}", "{0} to {1}", HEAD.of(low), HEAD.of(high));
    let title = text!("Altura do ponto de trabalho na faixa", "Working point's head within the band");
    let check = Check::stated("working-band", title, limit, Ok((Text::of(HEAD.of(at.head_m)), at.within)));
    Some(check.source(band.source).advisory().remedy(text!(
        "Na vazão de trabalho a bomba se afasta da curva do fabricante. Confira as leituras desse ponto e a sucção.",
        "At its working flow the pump strays from the maker's curve. Check that point's readings, and the suction."
    )))
}

/// Each point that delivers water against `maker` at its own flow; `None` if the curve reaches none.
fn at_measured_flows(test: &Test, maker: &PumpCurve, band: &Band) -> Option<Comparison> {
    let place = &test.rig.place;
    let reached: Vec<(&Point, AtFlow)> =
        test.counted().filter_map(|point| Some((point, AtFlow::of(test, point, maker, band)?))).collect();
    // The figures are those of the greatest flow, among the points outside the band if there are any.
    let (point, shown) =
        reached.iter().max_by(|a, b| b.1.within.cmp(&a.1.within).then(a.1.flow_l_s.total_cmp(&b.1.flow_l_s)))?;
    let label = text!("Altura do fabricante a {0}", "The maker's head at {0}", FLOW.of(shown.flow_l_s));
    let promised = Var::new(&place.id("maker-head"), label, "H_G", HEAD, Ok(shown.promised_m));
    let by_head = deviation(place, "head-deviation", HEAD_DEVIATION.into(), point.on_curve()[1], &promised);
    let mut compared = Comparison {
        checks: vec![band_check(band, shown.within, &by_head)],
        steps: vec![by_head],
        duty: Some((shown.flow_l_s, shown.promised_m)),
        points: reached.iter().map(|(_, at)| at.clone()).collect(),
        remark: None,
    };
    let efficiencies = reached.iter().filter_map(|(point, at)| {
        Some((at.flow_l_s, point.efficiency(true)?, maker.efficiency(at.flow_l_s / 1000.0)?))
    });
    if let Some((flow_l_s, measured, given)) = efficiencies.max_by(|a, b| a.0.total_cmp(&b.0)) {
        let label = text!("Rendimento do fabricante a {0}", "The maker's efficiency at {0}", FLOW.of(flow_l_s));
        let promised = Var::new(&place.id("maker-efficiency"), label, "η_G", FRACTION, Ok(given));
        compared.add_efficiency(place, measured, &promised, band);
    }
    Some(compared)
}

/// The working point against the nameplate's, where their flows are alike.
fn at_nameplate(test: &Test, point: &Point, [flow, head, efficiency]: &[Var; 3], band: &Band) -> Known<Comparison> {
    let (place, (flow_l_s, head_m), duty) = (&test.rig.place, of_one_pump(test, point), (flow.get()?, head.get()?));
    if !(1.0 - band.flow[0]..=1.0 + band.flow[1]).contains(&(flow_l_s / duty.0)) {
        let message = text!(
            "A bomba trabalha a {0} da vazão de placa, e um ponto só não basta para compará-la. Digite a curva do fabricante, até a vazão medida.",
            "The pump runs at {0} of its rated flow, and one point is not enough to judge it. Enter the maker's curve, as far as the measured flow.",
            FRACTION.decimals(0).of(flow_l_s / duty.0)
        );
        return Err(Problem::invalid(place.path("maker.points"), message));
    }
    let within = (1.0 - band.head[0]..=1.0 + band.head[1]).contains(&(head_m / duty.1));
    let by_head = deviation(place, "head-deviation", HEAD_DEVIATION.into(), point.on_curve()[1], head);
    let checks = vec![band_check(band, within, &by_head)];
    let mut compared = Comparison { steps: vec![by_head], checks, duty: Some(duty), ..Comparison::default() };
    if let Some(measured) = point.efficiency(true).filter(|_| efficiency.value.is_ok()) {
        compared.add_efficiency(place, measured, efficiency, band);
    }
    Ok(compared)
}
