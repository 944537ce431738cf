//! A test against its best point, the maker, the NPSH that the pump needs, and its earlier tests.

use super::curves::{head_points, measured, with_maker};
use super::{flow_axis, head_axis, pumps, sheet_date, traced};
use crate::pump_test::Test;
use crate::pump_test::cavitation::Cavitation;
use crate::pump_test::fields::limit::{FLOW_LOST, NORMALISED_CONSUMPTION};
use crate::pump_test::fit::REACH;
use crate::pump_test::history::{Entry, History, lost_at_working_point};
use crate::pump_test::maker::{self, Band};
use crate::pump_test::operator::Best;
use crate::pump_test::rules::limit;
use crate::report::{At, Axis, Block, Cell, Chart, Column, Context, Scale, Section, Series, Style, Table, Tone};
use crate::station::pump_test::{Limits, Sheet};
use crate::text;
use crate::text::Text;
use crate::text::units::{FLOW, FRACTION, METRE};
use crate::working::{Check, Known, Step};

/// How many of a pump's latest curves are drawn together.
const CURVES_DRAWN: usize = 6;

fn consumption_check(normalised: &Step, limits: &Limits) -> Check {
    let most = limit(&NORMALISED_CONSUMPTION, "normalised_consumption", limits.normalised_consumption);
    let remedy = text!(
        "O conjunto gasta muito para o que eleva. Em “Conjuntos”, veja o que a troca economizaria.",
        "The set uses much for what it lifts. Under “Pump sets”, see what replacing it would save."
    );
    Check::at_most("consumption", normalised.label.clone(), normalised, &most).remedy(remedy).advisory()
}

/// Whether the working point is a good one.
pub fn at_work(test: &Test, best: Option<&Best>, limits: &Limits) -> Section {
    let mut checks = Vec::new();
    if let Some(point) = test.working_point() {
        checks.extend(best.map(|best| {
            let remedy = text!(
                "Com o registro aberto a bomba trabalha longe do melhor rendimento. Em “Sistema”, estude outra rotação ou outro rotor.",
                "With the valve open the pump runs far from its best efficiency. Under “System”, study another speed or impeller."
            );
            let title = text!("Ponto de trabalho na faixa preferencial", "Working point in the preferred range");
            Check::between("good-range", title, point.on_curve()[0], &best.range[0], &best.range[1]).remedy(remedy).advisory()
        }));
        let consumption = point.energy.as_ref().and_then(|energy| energy.consumption.as_ref());
        checks.extend(consumption.map(|[_, normalised]| consumption_check(normalised, limits)));
    }
    let blocks = (!checks.is_empty()).then_some(Block::Checks(checks)).into_iter().collect();
    Section::new("at-work", text!("No ponto de trabalho", "At the working point"), blocks)
}

pub fn maker(sheet: &Sheet, test: &Test, limits: &Limits) -> Section {
    let blocks = || -> Known<Vec<Block>> {
        let Some(point) = test.working_point().filter(|_| test.rig.pump_count() == 1) else { return Ok(Vec::new()) };
        let (band, place) = (Band::of(limits)?, &test.rig.place);
        let compared = match &test.curves {
            Ok(curves) => maker::compare_curve(sheet, place, curves, &band)?,
            Err(_) => maker::compare_point(sheet, place, point, &band)?,
        };
        let Some(compared) = compared else { return Ok(Vec::new()) };
        let (flow, head) = compared.duty;
        let mut blocks = vec![Block::Checks(compared.checks), Block::Figures(compared.steps)];
        let mut chart =
            Chart::new("tolerance", text!("Cruz de tolerância", "The tolerance cross"), flow_axis(), head_axis());
        match &test.curves {
            Ok(curves) => {
                let (from, to) = (0.75 * flow, 1.25 * flow);
                chart.x = chart.x.min(from).max(to);
                let line = traced(from, to.min(REACH * curves.greatest_l_s), &|at| curves.head.at(at));
                chart =
                    chart.with(Series::new(text!("Curva ajustada", "Fitted curve"), Style::Line, Tone::Nth(0), line));
            }
            Err(_) => chart = with_maker(chart, sheet, test, limits).with(head_points(test)),
        }
        let mut cross = Series::new(
            text!("Fabricante, com a tolerância", "Maker, with the tolerance"),
            Style::Points,
            Tone::Nth(1),
            vec![compared.duty],
        );
        cross.x_spread = vec![(flow * (1.0 - band.flow[0]), flow * (1.0 + band.flow[1]))];
        blocks.push(chart.with(cross.spread(vec![(head * (1.0 - band.head[0]), head * (1.0 + band.head[1]))])).into());
        blocks.push(Block::Paragraph(text!(
            "As faixas são de ensaios em bancada. Em campo, dizem apenas se a bomba está dentro delas: isto não é um ensaio de aceitação.",
            "The bands are those of bench tests. In the field they say only whether the pump is within them: this is no acceptance test."
        )));
        Ok(blocks)
    };
    let blocks = blocks().unwrap_or_else(|problem| vec![Block::Missing(problem)]);
    Section::new("maker", text!("Comparação com o fabricante", "Against the maker"), blocks)
}

pub fn cavitation(sheet: &Sheet, test: &Test, limits: &Limits) -> Section {
    let title = text!("Sucção e cavitação", "Suction and cavitation");
    let Some((found, working)) = Cavitation::new(sheet, test, limits).zip(test.working_point()) else {
        return Section::new("cavitation", title, Vec::new());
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
    let mut blocks = Vec::new();
    if !found.checks.is_empty() {
        blocks.extend([Block::Checks(found.checks.clone()), Block::Figures(found.steps.clone())]);
    }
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
    if found.checks.len() < 2 && !blocks.is_empty() {
        blocks.push(Block::Paragraph(text!(
            "A folga de NPSH pede o NPSH requerido, na curva do fabricante. A perda na sucção pede o nível do poço e a descrição do tubo.",
            "The NPSH margin takes the NPSH required, on the maker's curve. The suction loss takes the well's level and a description of the pipe."
        )));
    }
    let troubled = found.checks.iter().any(|check| check.verdict == crate::working::Verdict::Fail);
    Section { folded: !troubled, ..Section::new("cavitation", title, blocks) }
}

/// The tests of the pump of the `open` sheet.
pub fn history(cx: &Context, open: usize) -> Section {
    let stored = &cx.station.pump_test;
    let pump = pumps(cx, cx.station)
        .into_iter()
        .find(|pump| pump.iter().any(|tested| tested.index == open))
        .unwrap_or_default();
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
    if let Some(history) = History::new(&pump, stored.comparison_head_m) {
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
