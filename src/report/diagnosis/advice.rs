//! Spare capacity, the time to overflow, and the pumps that could serve the station.

use super::Case;
use crate::diagnosis::candidates::{Fit, Model, RequiredDuty, kwh_per_m3};
use crate::diagnosis::figures::{PAPER, measured, step};
use crate::examples::diagnosis::pumps_on_offer;
use crate::numerics::spaced;
use crate::report::{At, Axis, Block, Cell, Chart, Column, Note, Series, Style, Table, Tone};
use crate::schedule::tariff::mean_price;
use crate::station::plant::CurveOrigin;
use crate::text;
use crate::text::{Text, units};
use crate::working::{Known, Step};

/// The curves of more models than this would hide each other.
const MOST_DRAWN: usize = 5;

pub(super) fn reserve(case: &Case) -> Vec<Block> {
    let figures = &case.figures;
    if case.study.analysis.obstacle.is_some() {
        return Vec::new();
    }
    let [at_peak, at_mean] = figures.times_to_overflow();
    let mut steps = vec![figures.capacity(), figures.spare_capacity()];
    if case.cx.station.diagnosis.survey.overflow_m.is_none() {
        let hint = text!(
            "Com a boia de parada e o extravasor no cadastro do poço, sai o tempo até extravasar em uma falta de energia.",
            "With the stop float and the overflow in the well's survey, you get the time to overflow in a power cut."
        );
        return vec![Block::Figures(steps), Block::Inputs(vec![Note::info(hint).into()])];
    }
    steps.extend([at_peak, at_mean]);
    vec![Block::Figures(steps)]
}

struct Candidate<'a> {
    name: Text,
    model: Model<'a>,
    fit: Fit,
}

pub(super) fn candidates(case: &Case) -> Vec<Block> {
    let (cx, figures) = (case.cx, &case.figures);
    if case.study.analysis.obstacle.is_some() {
        return Vec::new();
    } else if cx.station.plant.outlet_level_m.is_none() {
        let hint = text!(
            "Preencha “Recalque e bombas candidatas” para ver a curva do sistema e qual bomba gasta menos.",
            "Fill in “Main and candidate pumps” to see the system curve and which pump uses the least energy."
        );
        return vec![Block::Inputs(vec![Note::info(hint).into()])];
    }
    let duty = match figures.duty(&case.advice) {
        Ok(duty) => duty,
        Err(problem) => return vec![Block::Missing(problem)],
    };
    let own = &cx.station.plant.pumps.model;
    let kept = pumps_on_offer(cx).map(|(index, sheet)| (sheet, format!("/pumps[{index}]")));
    let sheets = kept.chain(
        (!pumps_on_offer(cx).any(|(_, kept)| kept.points == own.points)).then(|| (own, "plant.pumps.model".to_owned())),
    );
    let (mut blocks, mut all) = (Vec::new(), Vec::new());
    if pumps_on_offer(cx).count() < cx.library.pumps.len() {
        let left_out = text!(
            "As bombas ilustrativas que o exemplo pôs na biblioteca ficam fora desta comparação.",
            "The illustrative pumps that the example put in the library are left out of this comparison."
        );
        blocks.push(Block::Inputs(vec![Note::info(left_out).into()]));
    }
    for (index, (sheet, path)) in sheets.enumerate() {
        let name =
            if sheet.name.is_empty() { text!("Bomba {0}", "Pump {0}", index + 1) } else { Text::of(&sheet.name) };
        match Model::new(sheet, &path) {
            Ok(model) => all.extend(model.map(|model| Candidate { name, fit: duty.fit(&model), model })),
            Err(problem) => blocks.push(Block::Missing(problem)),
        }
    }
    all.sort_by(|a, b| a.fit.merit_m().unwrap_or(f64::INFINITY).total_cmp(&b.fit.merit_m().unwrap_or(f64::INFINITY)));
    let (serving, others) = all.split_at(all.partition_point(|candidate| candidate.fit.faults.is_empty()));
    blocks.push(chart(case, &duty, &all).into());
    blocks.push(Block::Paragraph(match serving.first() {
        None if all.is_empty() => text!("Acrescente bombas à biblioteca do projeto para compará-las.", "Add pumps to the project's library to compare them."),
        None => text!("Nenhuma das candidatas serve.", "None of the candidates can serve."),
        Some(best) => text!(
            "{0} tem a menor relação H/η entre as que servem, e portanto o menor consumo. As partidas foram verificadas com {1} de volume útil.",
            "{0} has the least H/η of those that can serve, and so uses the least energy. Starts were checked with {1} of useful volume.",
            &best.name,
            units::CUBIC_METRE.of(duty.useful_m3)
        ),
    }));
    blocks.extend((!serving.is_empty()).then(|| ranking(case, serving).into()));
    let reason = |other: &Candidate| {
        text!("{0} não serve: {1}.", "{0} cannot serve: {1}.", &other.name, other.fit.faults.clone())
    };
    blocks.extend((!others.is_empty()).then(|| Block::List(others.iter().map(reason).collect())));
    if all.iter().any(|candidate| candidate.model.sheet.origin == CurveOrigin::Illustrative) {
        blocks.push(
            Note::info(text!(
                "Há curvas ilustrativas, de nenhum fabricante.",
                "Some curves are illustrative, of no maker."
            ))
            .into(),
        );
    }
    blocks
}

fn chart(case: &Case, duty: &RequiredDuty, all: &[Candidate]) -> Chart {
    let figures = &case.figures;
    let drawn = &all[..all.len().min(MOST_DRAWN)];
    let measured = figures.working_flow().get().ok().map(|flow| flow / 1000.0);
    let flows = drawn.iter().filter_map(|candidate| Some(candidate.fit.point?.flow_m3_s)).chain(measured);
    let most = 1.25 * flows.fold(duty.peak_m3_s, f64::max);
    let trace = |(from, to): (f64, f64), head: &dyn Fn(f64) -> f64| -> Vec<(f64, f64)> {
        spaced(from, to, 40).map(|flow| (1000.0 * flow, head(flow))).collect()
    };
    let on_system = |flow_m3_s: f64| (1000.0 * flow_m3_s, duty.system.head_m(flow_m3_s, 1));
    let x = Axis::number(text!("Vazão", "Flow"), units::FLOW).min(0.0).max(1000.0 * most);
    let y = Axis::number(text!("Altura manométrica", "Total head"), units::HEAD).min(0.0);
    let system = trace((0.0, most), &|flow| duty.system.head_m(flow, 1));
    let mut chart =
        Chart::new("system", text!("Curva do sistema e pontos de operação", "System curve and operating points"), x, y)
            .with(Series::new(text!("Sistema", "System"), Style::Line, Tone::Neutral, system));
    for (candidate, tone) in drawn.iter().zip(0..) {
        let (curve, tone) = (&candidate.model.curve, Tone::Nth(tone));
        let range = if curve.is_estimated() { (0.0, curve.runout_m3_s()) } else { curve.range_m3_s() };
        let style = if candidate.fit.faults.is_empty() { Style::Line } else { Style::Dashed };
        chart = chart.with(Series::new(candidate.name.clone(), style, tone, trace(range, &|flow| curve.head_m(flow))));
        let point = candidate.fit.point.map(|point| on_system(point.flow_m3_s));
        chart = chart.with(Series::new(Text::default(), Style::Points, tone, point.into_iter().collect()));
    }
    let inflows = [
        (text!("mín.", "least"), figures.least_inflow()),
        (text!("média", "mean"), figures.mean_inflow()),
        (text!("máx.", "peak"), figures.peak_inflow()),
    ];
    let marks = inflows.into_iter().filter_map(|(name, flow)| Some((name, flow.get().ok()? / 1000.0)));
    marks.chain(measured.map(|flow| (text!("bomba medida", "measured pump"), flow))).fold(
        chart,
        |chart, (name, flow)| {
            let (x, y) = on_system(flow);
            chart.mark(name, At::Point(x, y), Tone::Neutral)
        },
    )
}

fn ranking(case: &Case, serving: &[Candidate]) -> Table {
    let (flow, money) = (units::FLOW.decimals(1), units::REAIS.decimals(0));
    let columns = vec![
        Column::text(text!("Bomba", "Pump")),
        Column::number(text!("Vazão", "Flow"), flow),
        Column::number(text!("H", "H"), units::HEAD.decimals(1)),
        Column::number(text!("η", "η"), units::FRACTION.decimals(0)),
        Column::number(text!("H/η", "H/η"), units::HEAD.decimals(1)),
        Column::number(text!("Energia", "Energy"), units::KWH_PER_CUBIC_METRE),
        Column::number(text!("Custo por ano", "Cost a year"), money),
    ];
    let row = |(index, candidate): (usize, &Candidate)| -> Option<Vec<Cell>> {
        let (point, efficiency) = (candidate.fit.point?, candidate.fit.efficiency?);
        let [energy, cost] = energy(case, index, &candidate.name, point.head_m, efficiency);
        Some(vec![
            candidate.name.clone().into(),
            flow.of(1000.0 * point.flow_m3_s).into(),
            units::HEAD.decimals(1).of(point.head_m).into(),
            units::FRACTION.decimals(0).of(efficiency).into(),
            units::HEAD.decimals(1).of(point.head_m / efficiency).into(),
            energy.into(),
            cost.into(),
        ])
    };
    Table::new("candidates", Text::default(), columns, serving.iter().enumerate().filter_map(row).collect())
}

/// The energy a cubic metre, and the cost a year.
fn energy(case: &Case, index: usize, name: &Text, head_m: f64, efficiency: f64) -> [Step; 2] {
    let plant = &case.cx.station.plant;
    let id = |part: &str| format!("candidate_{index}.{part}");
    let density: Known = plant.site.water().map(|water| water.density_kg_m3);
    let density = measured("density", text!("Massa específica", "Density"), "ρ", units::KG_PER_CUBIC_METRE, density);
    let head = measured(
        &id("head"),
        text!("Altura no ponto de operação", "Head at the operating point"),
        "H",
        units::HEAD,
        Ok(head_m),
    );
    let efficiency = measured(
        &id("efficiency"),
        text!("Rendimento da bomba", "Pump efficiency"),
        "η",
        units::FRACTION,
        Ok(efficiency),
    );
    let energy = step(
        &id("energy"),
        text!("Energia específica de {0}", "Specific energy of {0}", name),
        "e",
        units::KWH_PER_CUBIC_METRE,
    )
    .source(PAPER)
    .calc(
        "ρ*9.81*H/(3600000*η*η_m)",
        [&density, &head, &efficiency, &plant.pumps.motor_efficiency()],
        |[density, head, pump, motor]| kwh_per_m3(density, head, pump * motor),
    );
    let title =
        text!("Custo anual de energia de {0}, em tempo seco", "Yearly energy cost of {0}, in dry weather", name);
    let inputs = [&*energy, &*case.figures.day_volume(), &*mean_price(case.cx.station)].map(Clone::clone);
    let cost =
        step(&id("cost"), title, "C", units::REAIS.decimals(0)).source(PAPER).eval("365*e*V_d*c_m", &inputs.each_ref());
    [energy, cost]
}
