//! The fitted curves, what they tell the operator, and their way into the design.

use super::{flow_axis, head_axis, offers, traced};
use crate::numerics::stats::range;
use crate::pump_test::maker::{self, Band};
use crate::pump_test::operator::{self, Best};
use crate::pump_test::{Curves, Point, Test};
use crate::report::{At, Axis, Block, Cell, Chart, Column, Context, Note, Section, Series, Style, Table, Tone};
use crate::station::pump_test::{Limits, Sheet};
use crate::text;
use crate::text::units::{FLOW, FRACTION, HEAD, NUMBER, POWER};
use crate::text::{Text, Unit};
use crate::working::{Step, Verdict};

/// Markers with error bars, for the points that count and have both steps.
pub fn measured(test: &Test, name: Text, tone: Tone, pair: fn(&Point) -> Option<[&Step; 2]>) -> Series {
    let mut series = Series::new(name, Style::Points, tone, Vec::new());
    for [x, y] in test.counted().filter_map(pair) {
        let (Ok(at), Ok(value)) = (x.get(), y.get()) else { continue };
        let (across, up) = (x.uncertainty.unwrap_or(0.0), y.uncertainty.unwrap_or(0.0));
        series.points.push((at, value));
        series.x_spread.push((at - across, at + across));
        series.spread.push((value - up, value + up));
    }
    series
}

/// A fitted curve: whole among the flows measured, dotted where it is extrapolated to shut-off.
fn fitted(chart: Chart, curves: &Curves, name: Text, tone: Tone, function: &dyn Fn(f64) -> f64) -> Chart {
    let chart =
        chart.with(Series::new(name, Style::Line, tone, traced(curves.least_l_s, curves.greatest_l_s, function)));
    if curves.covers(0.0) {
        chart
    } else {
        chart.with(Series::new(Text::default(), Style::Dotted, tone, traced(0.0, curves.least_l_s, function)))
    }
}

/// The maker's curve and its band, for as many pumps as ran.
pub fn with_maker(mut chart: Chart, sheet: &Sheet, test: &Test, limits: &Limits) -> Chart {
    let Ok(Some(curve)) = maker::curve(sheet, &test.rig.place) else { return chart };
    let (pumps, (least, greatest)) = (test.rig.pump_count() as f64, curve.range_m3_s());
    let line = traced(1000.0 * pumps * least, 1000.0 * pumps * greatest, &|flow| curve.head_m(flow / pumps / 1000.0));
    if let Ok(band) = Band::of(limits) {
        let bounds = line.iter().map(|(flow, _)| band.heads_m(&curve, flow / pumps)).collect();
        chart = chart.with(
            Series::new(text!("Faixa {0}", "{0} band", band.name), Style::Area, Tone::Neutral, line.clone())
                .spread(bounds),
        );
    }
    chart.with(Series::new(text!("Fabricante", "Maker"), Style::Dashed, Tone::Neutral, line))
}

pub fn head_points(test: &Test) -> Series {
    measured(test, text!("Medido", "Measured"), Tone::Nth(0), |point| Some(point.on_curve()))
}

fn head_chart(cx: &Context, sheet: &Sheet, test: &Test, best: Option<&Best>) -> Chart {
    let title = match test.rig.rated_speed.as_ref().filter(|_| test.counted().any(|point| point.rated.is_some())) {
        Some(speed) => text!("Altura × vazão, a {0}", "Head against flow, at {0}", speed.quantity()),
        None => text!("Altura × vazão", "Head against flow"),
    };
    let mut chart = with_maker(
        Chart::new("head-curve", title, flow_axis(), head_axis()),
        sheet,
        test,
        &cx.station.pump_test.limits,
    );
    if let Ok(curves) = &test.curves {
        chart =
            fitted(chart, curves, text!("Curva ajustada", "Fitted curve"), Tone::Nth(0), &|flow| curves.head.at(flow));
    }
    if let Some((best, (from, to))) = best.and_then(|best| Some((best, best.range_l_s()?))) {
        let at = At::Point(best.flow.get().unwrap_or_default(), best.head.get().unwrap_or_default());
        chart = chart.band(text!("Faixa preferencial", "Preferred range"), from, to, Tone::Nth(0)).mark(
            text!("Melhor rendimento", "Best efficiency"),
            at,
            Tone::Nth(1),
        );
    }
    let out = test.points.iter().filter(|point| point.left_out).map(Point::on_curve);
    let out: Vec<(f64, f64)> = out.filter_map(|[flow, head]| flow.get().ok().zip(head.get().ok())).collect();
    if !out.is_empty() {
        chart = chart.with(Series::new(text!("Descartado", "Left out"), Style::Points, Tone::Neutral, out));
    }
    chart.with(head_points(test))
}

fn efficiency_chart(sheet: &Sheet, test: &Test) -> Option<Chart> {
    let of_pump = test.counted().any(|point| point.efficiency(true).is_some());
    let (name, points, power) = if of_pump {
        let shaft: fn(&Point) -> Option<[&Step; 2]> = |point| {
            Some([
                point.on_curve()[0],
                point.rated.as_ref().map_or(Some(&point.energy.as_ref()?.shaft), |rated| rated.shaft.as_ref())?,
            ])
        };
        let points = measured(test, text!("Medido", "Measured"), Tone::Nth(0), |point| {
            Some([point.on_curve()[0], point.efficiency(true)?])
        });
        (
            text!("Rendimento da bomba", "Pump efficiency"),
            points,
            Some(measured(test, text!("Potência de eixo", "Shaft power"), Tone::Nth(1), shaft)),
        )
    } else {
        let points = measured(test, text!("Medido", "Measured"), Tone::Nth(0), |point| {
            Some([point.on_curve()[0], point.efficiency(false)?])
        });
        (text!("Rendimento do conjunto", "Set efficiency"), points, None)
    };
    points.points.first()?;
    let title = text!("{0} × vazão", "{0} against flow", &name);
    let mut chart = Chart::new("efficiency-curve", title, flow_axis(), Axis::number(name, FRACTION).min(0.0));
    if let (Ok(Some(curve)), true) = (maker::curve(sheet, &test.rig.place), of_pump) {
        let pumps = test.rig.pump_count() as f64;
        let line = traced(0.0, 1000.0 * pumps * curve.range_m3_s().1, &|flow| {
            curve.efficiency(flow / pumps / 1000.0).unwrap_or(f64::NAN)
        });
        if line.iter().any(|(_, efficiency)| efficiency.is_finite()) {
            chart = chart.with(Series::new(text!("Fabricante", "Maker"), Style::Dashed, Tone::Neutral, line));
        }
    }
    if let Ok(curves @ Curves { efficiency: Some(efficiency), .. }) = &test.curves
        && efficiency.of_pump == of_pump
    {
        chart = fitted(chart, curves, text!("Curva ajustada", "Fitted curve"), Tone::Nth(0), &|flow| {
            efficiency.curve.at(flow)
        });
    }
    if let Some(power) = power {
        let (least, greatest) = range(power.points.iter().map(|(flow, _)| *flow));
        if let Some(curve) = crate::pump_test::fit::simplest_fit(&power.points, 0) {
            chart = chart.with(
                Series::new(
                    Text::default(),
                    Style::Line,
                    Tone::Nth(1),
                    traced(least, greatest, &|flow| curve.at(flow)),
                )
                .on_right(),
            );
        }
        chart = chart
            .right_axis(Axis::number(text!("Potência de eixo", "Shaft power"), POWER).min(0.0))
            .with(power.on_right());
    }
    Some(chart.with(points))
}

/// `H = a + b·Q + …`, with five significant digits in each coefficient.
fn equation(curves: &Curves) -> Text {
    let terms = curves.head.0.iter().zip(["", "·Q", "·Q²", "·Q³"]).enumerate();
    let sum = terms.fold(text!("H =", "H ="), |sum, (power, (coefficient, variable))| {
        let places = (4.0 - coefficient.abs().log10().floor()).clamp(0.0, 15.0) as u8;
        let sign = if *coefficient < 0.0 { " − " } else { [" ", " + "][power.min(1)] };
        text!("{0}{1}{2}{3}", "{0}{1}{2}{3}", sum, sign, NUMBER.decimals(places).of(coefficient.abs()), variable)
    });
    text!(
        "Mínimos quadrados, com H em mca e Q em L/s: {0}. Desvio quadrático médio dos pontos: {1}.",
        "Least squares, with H in mca and Q in L/s: {0}. Root-mean-square distance of the points: {1}.",
        sum,
        HEAD.of(curves.head_misfit_m)
    )
}

pub fn section(cx: &Context, sheet: &Sheet, test: &Test, best: Option<&Best>) -> Section {
    let mut blocks: Vec<Block> =
        test.counted().next().map(|_| head_chart(cx, sheet, test, best).into()).into_iter().collect();
    match &test.curves {
        Err(problem) => blocks.push(Block::Missing(problem.clone())),
        Ok(curves) => {
            let mut figures = vec![operator::shut_off(test, curves)];
            if let Some(best) = best {
                figures.extend(
                    [&best.flow, &best.head, &best.efficiency]
                        .into_iter()
                        .chain(&best.specific_speed)
                        .chain(&best.range)
                        .cloned(),
                );
            }
            blocks.extend([Block::Figures(figures), Block::Paragraph(equation(curves))]);
            if best.is_none() && curves.efficiency.is_some() {
                let note = text!(
                    "O rendimento não passa por um máximo entre as vazões medidas: o melhor ponto fica fora delas.",
                    "The efficiency has no peak among the flows measured: the best point lies outside them."
                );
                blocks.push(Note::info(note).into());
            }
        }
    }
    blocks.extend(efficiency_chart(sheet, test).map(Block::from));
    blocks.extend(hand_over(cx, test));
    Section::new("curves", text!("Curvas da bomba", "The pump's curves"), blocks)
}

/// Buttons that put the open sheet's curve in place of the station's.
fn hand_over(cx: &Context, test: &Test) -> Vec<Block> {
    let Some(offer) = cx.station.pump_test.open_sheet().and_then(|(index, _)| offers::curve(cx, index)) else {
        return Vec::new();
    };
    let label = text!("Usar esta curva no dimensionamento", "Use this curve in the design");
    let mut blocks = vec![offers::buttons("curve", label, &offer)];
    if test.curves.as_ref().is_ok_and(|curves| curves.efficiency.as_ref().is_some_and(|fitted| !fitted.of_pump)) {
        let note = text!(
            "Sem o rendimento do motor, a curva leva o do conjunto dividido pelo do motor no projeto, {0}. A potência elétrica continua sendo a medida.",
            "With no motor efficiency, the curve takes the set's divided by that of the design's motor, {0}. The electric power stays as measured.",
            cx.station.plant.pumps.motor_efficiency().quantity()
        );
        blocks.push(Block::Inputs(vec![Note::info(note).into()]));
    }
    blocks
}

pub fn for_the_operator(test: &Test, best: Option<&Best>) -> Section {
    let blocks = operator::pressure_table(test).filter(|(_, rows)| !rows.is_empty()).map(|(unit, rows)| {
        // The range is at the rated speed, and the table at that of the test.
        let ratio = test.working_point().and_then(|point| point.rated.as_ref()?.ratio.get().ok()).unwrap_or(1.0);
        let good = best.and_then(Best::range_l_s);
        let places = rows.iter().map(|(reading, _)| unit.of(*reading).trimmed().unit.places()).max().unwrap_or(0);
        let unit: Unit = unit.decimals(places);
        let row = |(reading, flow): &(f64, f64)| -> Vec<Cell> {
            let remark = good.map(|(from, to)| match flow * ratio {
                rated if rated < from => Note::new(Verdict::Warn, text!("Vazão baixa", "Low flow")),
                rated if rated > to => Note::new(Verdict::Warn, text!("Vazão alta", "High flow")),
                _ => Note::new(Verdict::Pass, text!("Faixa preferencial", "Preferred range")),
            });
            [unit.of(*reading).into(), FLOW.decimals(1).of(*flow).into()].into_iter().chain(remark.map(Cell::from)).collect()
        };
        let mut columns = vec![Column::number(text!("Leitura no recalque", "Discharge reading"), unit), Column::number(text!("Vazão", "Flow"), FLOW)];
        if test.working_point().is_some_and(|point| point.head.discharge.is_none()) {
            columns[0].title = text!("Altura total", "Total head");
        }
        columns.extend(good.map(|_| Column::text(text!("Situação", "Remark"))));
        let note = text!(
            "Vale para o manômetro, a rotação e o nível do poço deste ensaio. Perto do shut-off a pressão quase não muda com a vazão, e a tabela é imprecisa.",
            "It holds for the gauge, the speed and the well level of this test. Near shut-off the pressure hardly changes with the flow, so the table is rough."
        );
        let table = Table::new("operator", text!("Pressão × vazão", "Pressure against flow"), columns, rows.iter().map(row).collect());
        vec![table.into(), Block::Paragraph(note)]
    });
    Section::new("operator", text!("Tabela do operador", "The operator's table"), blocks.unwrap_or_default())
}
