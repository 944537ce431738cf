//! A test against its best point, the maker, the NPSH that the pump needs, and its earlier tests.

use super::curves::{head_points, measured, with_maker};
use super::{date_needed, flow_axis, head_axis, sheet_date, traced};
use crate::pump_test::Test;
use crate::pump_test::cavitation::Cavitation;
use crate::pump_test::fields::limit::{FLOW_LOST, NORMALISED_CONSUMPTION, RANGE_FROM, RANGE_TO};
use crate::pump_test::fit::REACH;
use crate::pump_test::history::{Entry, History, Tested, lost_at_working_point, undated};
use crate::pump_test::maker::{self, AtFlow, Band};
use crate::pump_test::operator::Best;
use crate::pump_test::rules::limit;
use crate::report::{At, Axis, Block, Cell, Chart, Column, Note, Scale, Section, Series, Style, Table, Tone};
use crate::station::Station;
use crate::station::pump_test::{Limits, Sheet};
use crate::text;
use crate::text::Text;
use crate::text::units::{FLOW, FRACTION, HEAD, METRE};
use crate::working::{Check, Problem, Step, Var, Verdict};

/// How many of a pump's latest curves are drawn together.
const CURVES_DRAWN: usize = 6;

/// Every section that judges the pump of `tested`, one of the tests of `pump`.
pub fn all(station: &Station, pump: &[Tested], tested: &Tested) -> Vec<Section> {
    let (sheet, test, limits) = (tested.sheet, &*tested.test, &station.pump_test.limits);
    vec![
        at_work(sheet, test, limits),
        maker(sheet, test, limits),
        cavitation(sheet, test, limits),
        history(station, pump, tested.index),
    ]
}

fn consumption_check(normalised: &Step, limits: &Limits) -> Check {
    let most = limit(&NORMALISED_CONSUMPTION, "normalised_consumption", limits.normalised_consumption);
    let remedy = text!(
        "O conjunto gasta muito para o que eleva. Em “Conjuntos”, veja o que a troca economizaria.",
        "The set uses much for what it lifts. Under “Pump sets”, see what replacing it would save."
    );
    Check::at_most("consumption", normalised.label.clone(), normalised, &most).remedy(remedy).advisory()
}

/// The preferred range around the best efficiency that was measured or, where that is beyond the measured flows, the maker's.
fn good_range(sheet: &Sheet, test: &Test, limits: &Limits) -> Option<[Var; 2]> {
    let curves = test.curves.as_ref().ok()?;
    if let Some(best) = Best::of(sheet, test, curves, limits) {
        return Some(best.range.map(|step| step.result));
    }
    let of_maker = maker::curve(sheet, &test.rig.place).ok().flatten().and_then(|curve| curve.best_flow_m3_s());
    let best_l_s = 1000.0 * of_maker? * test.rig.pump_count() as f64;
    let shares = [limit(&RANGE_FROM, "range_from", limits.range_from), limit(&RANGE_TO, "range_to", limits.range_to)];
    Some(shares.map(|share| share.scaled(best_l_s, FLOW)))
}

/// It applies to a test that has a curve of efficiency.
fn range_check(sheet: &Sheet, test: &Test, flow: &Var, limits: &Limits) -> Option<Check> {
    test.curves.as_ref().ok()?.efficiency.as_ref()?;
    let title = text!("Ponto de trabalho na faixa preferencial", "Working point in the preferred range");
    let Some([from, to]) = good_range(sheet, test, limits) else {
        let message = text!(
            "O melhor rendimento fica fora das vazões medidas. Digite os rendimentos da curva do fabricante.",
            "The best efficiency lies outside the measured flows. Enter the efficiencies of the maker's curve."
        );
        return Some(Check::not_judged(
            "good-range",
            title,
            Problem::invalid(test.rig.place.path("maker.points"), message),
        ));
    };
    let remedy = text!(
        "Com o registro aberto a bomba trabalha longe do melhor rendimento. Em “Sistema”, estude outra rotação ou outro rotor.",
        "With the valve open the pump runs far from its best efficiency. Under “System”, study another speed or impeller."
    );
    Some(Check::between("good-range", title, flow, &from, &to).remedy(remedy).advisory())
}

/// Whether the working point is a good one.
fn at_work(sheet: &Sheet, test: &Test, limits: &Limits) -> Section {
    let mut checks = Vec::new();
    if let Some(point) = test.working_point() {
        checks.extend(range_check(sheet, test, point.on_curve()[0], limits));
        let consumption = point.energy.as_ref().and_then(|energy| energy.consumption.as_ref());
        checks.extend(consumption.map(|[_, normalised]| consumption_check(normalised, limits)));
    }
    let blocks = (!checks.is_empty()).then_some(Block::Checks(checks)).into_iter().collect();
    Section::new("at-work", text!("No ponto de trabalho", "At the working point"), blocks)
}

fn maker(sheet: &Sheet, test: &Test, limits: &Limits) -> Section {
    let compared = maker::compare(sheet, test, limits);
    let mut blocks: Vec<Block> =
        (!compared.checks.is_empty()).then_some(Block::Checks(compared.checks)).into_iter().collect();
    if let (Some(duty), Ok(band)) = (compared.duty, Band::of(limits)) {
        blocks.extend(compared.remark.map(Block::Paragraph));
        blocks.push(Block::Figures(compared.steps));
        blocks.push(match compared.points.len() {
            0 | 1 => cross(sheet, test, duty, &band, limits).into(),
            _ => at_flows(&compared.points, &band).into(),
        });
        blocks.push(Block::Paragraph(text!(
            "As faixas são de ensaios em bancada. Em campo, dizem apenas se a bomba está dentro delas: isto não é um ensaio de aceitação.",
            "The bands are those of bench tests. In the field they say only whether the pump is within them: this is no acceptance test."
        )));
    }
    Section::new("maker", text!("Comparação com o fabricante", "Against the maker"), blocks)
}

/// The tolerances around the flow and head of one pump, drawn for as many as ran.
fn cross(sheet: &Sheet, test: &Test, (flow, head): (f64, f64), band: &Band, limits: &Limits) -> Chart {
    let flow = flow * test.rig.pump_count() as f64;
    let mut chart =
        Chart::new("tolerance", text!("Cruz de tolerância", "The tolerance cross"), flow_axis(), head_axis());
    match &test.curves {
        Ok(curves) => {
            let (from, to) = (0.75 * flow, 1.25 * flow);
            chart.x = chart.x.min(from).max(to);
            let line = traced(from, to.min(REACH * curves.greatest_l_s), &|at| curves.head.at(at));
            chart = chart.with(Series::new(text!("Curva ajustada", "Fitted curve"), Style::Line, Tone::Nth(0), line));
        }
        Err(_) => chart = with_maker(chart, sheet, test, limits).with(head_points(test)),
    }
    let name = text!("Fabricante, com a tolerância", "Maker, with the tolerance");
    let mut cross = Series::new(name, Style::Points, Tone::Nth(1), vec![(flow, head)]);
    cross.x_spread = vec![(flow * (1.0 - band.flow[0]), flow * (1.0 + band.flow[1]))];
    chart.with(cross.spread(vec![(head * (1.0 - band.head[0]), head * (1.0 + band.head[1]))]))
}

fn at_flows(points: &[AtFlow], band: &Band) -> Table {
    let columns = vec![
        Column::text(text!("Ponto", "Point")),
        Column::number(text!("Vazão", "Flow"), FLOW),
        Column::number(text!("Altura", "Head"), HEAD),
        Column::number(text!("Fabricante", "Maker"), HEAD),
        Column::number(text!("Desvio", "Deviation"), FRACTION),
        Column::text(text!("Faixa {0}", "{0} band", band.name)),
    ];
    let row = |point: &AtFlow| {
        let standing = match point.within {
            true => Note::new(Verdict::Pass, text!("Dentro", "Within")),
            false => Note::new(Verdict::Fail, text!("Fora", "Outside")),
        };
        let deviation = FRACTION.of(point.head_m / point.promised_m - 1.0);
        let numbers = [FLOW.of(point.flow_l_s), HEAD.of(point.head_m), HEAD.of(point.promised_m), deviation];
        [text!("{0}", "{0}", point.number).into()]
            .into_iter()
            .chain(numbers.map(Cell::from))
            .chain([standing.into()])
            .collect()
    };
    let title = text!("Cada ponto ante a curva do fabricante", "Each point against the maker's curve");
    Table::new("against-maker", title, columns, points.iter().map(row).collect())
}

fn cavitation(sheet: &Sheet, test: &Test, limits: &Limits) -> Section {
    let title = text!("Sucção e cavitação", "Suction and cavitation");
    let (found, unjudged) = (Cavitation::new(sheet, test, limits), Cavitation::not_judged(sheet, test));
    let checks: Vec<Check> = found.iter().flat_map(|found| found.checks.clone()).chain(unjudged).collect();
    let troubled = checks.iter().any(|check| check.verdict == Verdict::Fail);
    let mut blocks: Vec<Block> = (!checks.is_empty()).then_some(Block::Checks(checks)).into_iter().collect();
    let Some((found, working)) = found.zip(test.working_point()) else {
        return Section::new("cavitation", title, blocks).folded();
    };
    let greatest = working.flow_l_s();
    let line = |name, style, tone, function: &dyn Fn(f64) -> Option<f64>| {
        let points = traced(0.0, 1.05 * greatest, &|flow| function(flow).unwrap_or(f64::NAN));
        points.iter().any(|(_, value)| value.is_finite()).then(|| Series::new(name, style, tone, points))
    };
    let npsh_axis = Axis::number(text!("NPSH", "NPSH"), METRE).min(0.0);
    let mut npsh =
        Chart::new("npsh", text!("NPSH disponível e requerido", "NPSH available and required"), flow_axis(), npsh_axis);
    npsh.series.extend(line(text!("Disponível", "Available"), Style::Line, Tone::Nth(0), &|flow| {
        Some(found.available.as_ref()?.at(flow))
    }));
    npsh.series
        .extend(line(text!("Requerido", "Required"), Style::Dashed, Tone::Nth(1), &|flow| found.required_m(flow)));
    npsh = npsh.with(measured(test, text!("Medido", "Measured"), Tone::Nth(0), |point| {
        Some([&point.flow, point.head.npsh_available.as_ref()?])
    }));
    if let Some(safe) = found.greatest_flow.as_ref().and_then(|step| step.get().ok()) {
        npsh = npsh.mark(text!("Limite: {0}", "Limit: {0}", FLOW.decimals(0).of(safe)), At::X(safe), Tone::Warn);
    }
    blocks.extend((!found.steps.is_empty()).then(|| Block::Figures(found.steps.clone())));
    blocks.extend((npsh.series.len() > 1).then(|| npsh.into()));
    if let Some(theory) =
        line(text!("Teórica", "Theoretical"), Style::Dashed, Tone::Neutral, &|flow| found.theoretical_loss_m(flow))
    {
        let points = measured(test, text!("Medida", "Measured"), Tone::Nth(0), |point| {
            Some([&point.flow, point.head.suction_loss.as_ref()?])
        });
        let name = text!("Perda na sucção", "Suction loss");
        blocks.push(
            Chart::new("suction-loss", name.clone(), flow_axis(), Axis::number(name, METRE))
                .with(theory)
                .with(points)
                .into(),
        );
    }
    Section { folded: !troubled, ..Section::new("cavitation", title, blocks) }
}

/// The tests of `pump`, of which the `open` sheet is one.
fn history(station: &Station, pump: &[Tested], open: usize) -> Section {
    let stored = &station.pump_test;
    let check = |title: Text, lost: &Step| {
        let remedy = text!(
            "A bomba perdeu vazão. Abra-a: uma queda brusca indica obstrução; uma lenta, desgaste.",
            "The pump has lost flow. Open it: a sudden drop points to a blockage, a slow one to wear."
        );
        let most = limit(&FLOW_LOST, "flow_lost", stored.limits.flow_lost);
        Block::Checks(vec![Check::at_most("flow-lost", title, lost, &most).remedy(remedy)])
    };
    let spot = pump.iter().position(|tested| tested.index == open && tested.curves().is_none());
    let spot = spot.and_then(|at| lost_at_working_point(&pump[..=at]));
    let mut blocks = spot
        .map_or_else(Vec::new, |steps| vec![check(steps[1].label.clone(), &steps[1]), Block::Figures(steps.into())]);
    for tested in undated(pump) {
        let message = date_needed(tested).message;
        blocks.push(if tested.index == open {
            let why = Problem::invalid(tested.test.rig.place.path("date"), message);
            Block::Checks(vec![Check::not_judged("flow-lost", text!("Vazão perdida", "Flow lost"), why)])
        } else {
            Note::new(Verdict::Warn, message).into()
        });
    }
    if let Some(history) = History::new(pump, stored.comparison_head_m) {
        let date = |entry: &Entry| sheet_date(entry.tested.sheet, entry.tested.index);
        let lost =
            history.entries.iter().find(|entry| entry.tested.index == open).and_then(|entry| entry.lost.as_ref());
        blocks.extend(
            lost.map(|lost| check(text!("Vazão perdida a {0}", "Flow lost at {0}", history.head.quantity()), lost)),
        );
        let mut curves = Chart::new(
            "history-curves",
            text!("As curvas de cada ensaio", "The curve of each test"),
            flow_axis(),
            head_axis(),
        );
        for (nth, entry) in history.entries.iter().rev().take(CURVES_DRAWN).rev().enumerate() {
            let Some(fitted) = entry.tested.curves() else { continue };
            let style = if entry.tested.index == open { Style::Line } else { Style::Dashed };
            let line = traced(fitted.least_l_s, fitted.greatest_l_s, &|flow| fitted.head.at(flow));
            curves = curves.with(Series::new(date(entry), style, Tone::Nth(nth as u8), line));
        }
        if let Ok(head) = history.head.get() {
            curves = curves.mark(Text::of(history.head.quantity()), At::Y(head), Tone::Neutral);
        }
        let columns = vec![
            Column::text(text!("Ensaio", "Test")),
            Column::number(text!("Vazão a {0}", "Flow at {0}", history.head.quantity()), FLOW),
            Column::number(text!("Desde o anterior", "Since the one before"), FRACTION),
            Column::number(text!("Perdida desde o melhor", "Lost since the best"), FRACTION),
        ];
        let optional = |step: &Option<Step>| step.as_ref().map_or(Cell::Empty, Cell::from);
        let row = |entry: &Entry| {
            vec![date(entry).into(), (&entry.flow).into(), optional(&entry.change), optional(&entry.lost)]
        };
        let table = Table::new(
            "history",
            text!("Vazão na mesma altura", "Flow at the same head"),
            columns,
            history.entries.iter().map(row).collect(),
        );
        blocks.extend([curves.into(), table.into()]);
        blocks.extend(trend(&history));
    }
    Section::new(
        "history",
        text!("Comparação com os outros ensaios da bomba", "Against the pump's other tests"),
        blocks,
    )
}

fn trend(history: &History) -> Vec<Block> {
    let Some((slope, _)) = &history.trend else { return Vec::new() };
    let dated: Vec<(i64, f64)> =
        history.entries.iter().filter_map(|entry| entry.tested.date_ms().zip(entry.flow.get().ok())).collect();
    let line = dated.iter().filter_map(|(day, _)| Some((*day as f64, history.trend_l_s(*day)?))).collect();
    let title = text!("Vazão a {0} ao longo do tempo", "Flow at {0} over time", history.head.quantity());
    let chart = Chart::new("trend", title, Axis::new(text!("Data", "Date"), Scale::Time), flow_axis())
        .with(Series::new(text!("Tendência", "Trend"), Style::Dashed, Tone::Neutral, line))
        .with(Series::new(
            text!("Ensaios", "Tests"),
            Style::Points,
            Tone::Nth(0),
            dated.iter().map(|(day, flow)| (*day as f64, *flow)).collect(),
        ));
    vec![Block::Figures(vec![slope.clone()]), Chart { compact: true, ..chart }.into()]
}
