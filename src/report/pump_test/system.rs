//! The page of the system: its curve, pumps together, and what other pumps, speeds and stations would give.

use super::sets::without_empty_columns;
use super::{
    dates_needed, examples_left_out, flow_axis, head_axis, latest_tests, named_pump, other_stations, pump_name, traced,
    waiting, waits_for_others, worked_out,
};
use crate::examples::diagnosis::pumps_on_offer;
use crate::hydraulics::PumpCurve;
use crate::pump_test::Place;
use crate::pump_test::duty::{self, Demand, Misfit, PredictedDuty, Pump};
use crate::pump_test::fields::HYDRAULICS;
use crate::pump_test::fields::limit::{RANGE_FROM, RANGE_TO};
use crate::pump_test::history::{Tested, same_pump};
use crate::pump_test::rules::limit;
use crate::pump_test::system::{Measured, SystemCurve};
use crate::report::{At, Block, Cell, Chart, Column, Context, Note, Page, Section, Series, Style, Table, Tone};
use crate::station::Station;
use crate::station::plant::PumpModel;
use crate::text;
use crate::text::Text;
use crate::text::units::{FLOW, FRACTION, HEAD};
use crate::working::{Step, Var, Verdict};

/// The combinations of more tested pumps than this are too many to list: the first ones are taken.
const MOST_COMBINED: usize = 5;
const MOST_LABELLED: usize = 8;
const MOST_DRAWN: usize = 6;

/// The latest tests of single pumps that gave a curve.
fn curves<'a>(cx: &Context, station: &'a Station) -> Vec<Tested<'a>> {
    latest_tests(cx, station)
        .into_iter()
        .filter(|tested| tested.curves().is_some() && tested.test.rig.pump_count() == 1)
        .collect()
}

fn as_tested<'a>(tested: &'a Tested) -> Option<Pump<'a>> {
    tested.curves().map(|curves| Pump::Tested(curves, 1.0))
}

pub fn page(cx: &Context) -> Page {
    let mut page = Page::new(text!("Relatório de ensaio: curva do sistema", "Test report: the system curve"));
    let stored = &cx.station.pump_test;
    let (fitted, demand) =
        (SystemCurve::fit(&stored.working_points, "pump_test.working_points"), Demand::of(cx.station));
    let tested = curves(cx, cx.station);
    page.warnings = fitted.iter().flat_map(|curve| curve.warnings("pump_test.working_points")).collect();
    page.warnings.extend(dates_needed(cx));
    page.verdict = Some(match (&fitted, &demand) {
        (Ok(curve), _) => Note { verdict: (!page.warnings.is_empty()).then_some(Verdict::Warn), ..verdict(curve) },
        (Err(problem), _) if !stored.working_points.is_empty() => waiting(problem),
        (_, Some(_)) => Note::info(text!(
            "Sem pontos de trabalho, vale a curva do sistema do projeto. Digite os pontos medidos para ter a real.",
            "With no working points, the design's system curve stands. Enter the measured points to get the real one."
        )),
        (_, None) => Note::info(text!(
            "Digite a vazão e a altura de dois ou mais pontos de trabalho, de bombas isoladas e associadas, para ajustar a curva do sistema.",
            "Enter the flow and head of two or more working points, of pumps alone and together, to fit the system curve."
        )),
    });
    // Points that are typed but make no curve must not pass for the design's curve.
    let demand = demand.filter(|_| fitted.is_ok() || stored.working_points.is_empty());
    match &fitted {
        Ok(curve) => page.figures = vec![curve.static_head.clone(), curve.resistance.clone()],
        Err(problem) => page.problems.extend((!stored.working_points.is_empty()).then(|| problem.clone())),
    }
    if let Some(demand) = &demand {
        let mut blocks: Vec<Block> = chart(cx, demand, &tested).map(Block::from).into_iter().collect();
        blocks.extend(fitted.iter().map(|curve| residuals(cx, curve, &tested).into()));
        page.sections.push(Section::new("system", text!("Curva do sistema", "The system curve"), blocks));
        page.sections.extend([together(cx, demand, &tested), alternatives(cx, demand)]);
    }
    page.sections.extend([elsewhere(cx), examples_left_out(cx)]);
    page
}

fn verdict(curve: &SystemCurve) -> Note {
    let number = crate::text::units::NUMBER;
    let found = text!(
        "O sistema segue H = {0} + {1}·Q², com H em mca e Q em m³/s.",
        "The system follows H = {0} + {1}·Q², with H in mca and Q in m³/s.",
        number.of(curve.static_m),
        number.of(curve.k_s2_m5)
    );
    let farthest = curve.points.iter().map(|point| (point.at.1 - curve.head_m(point.at.0)).abs()).fold(0.0, f64::max);
    let remark = match curve.points.len() {
        2 => text!(
            "Com só dois pontos não há como conferir o ajuste.",
            "With only two points the fit cannot be checked."
        ),
        _ => text!("O ponto mais distante fica a {0} dela.", "The farthest point lies {0} from it.", HEAD.of(farthest)),
    };
    Note::info(text!("{0} {1}", "{0} {1}", found, remark))
}

fn pump_line(name: Text, pump: &Pump, style: Style, nth: usize) -> Series {
    Series::new(name, style, Tone::Nth(nth as u8 + 1), traced(0.0, pump.greatest_l_s(), &|flow| pump.head_m(flow)))
}

fn system_lines(mut chart: Chart, demand: &Demand, widest_l_s: f64) -> Chart {
    let line = |name, style, from, to| {
        Series::new(name, style, Tone::Nth(0), traced(from, to, &|flow| demand.head_m(flow, 1)))
    };
    let (from, to) = match demand {
        Demand::Measured(curve) => curve.range_l_s(),
        Demand::Designed(_) => (0.0, widest_l_s),
    };
    chart.series.push(line(text!("Sistema", "System"), Style::Line, from, to));
    if let Demand::Measured(_) = demand {
        chart.series.extend([
            line(Text::default(), Style::Dotted, 0.0, from),
            line(Text::default(), Style::Dotted, to, widest_l_s.max(1.1 * to)),
        ]);
    }
    chart
}

fn chart(cx: &Context, demand: &Demand, tested: &[Tested]) -> Option<Chart> {
    let pumps: Vec<Pump> = tested.iter().filter_map(as_tested).collect();
    let widest = pumps.iter().map(Pump::greatest_l_s).fold(0.0, f64::max);
    let chart =
        Chart::new("system-curve", text!("Altura × vazão", "Head against flow"), flow_axis(), head_axis().min(0.0));
    let mut chart = system_lines(chart, demand, widest);
    for (nth, (each, pump)) in tested.iter().zip(&pumps).take(MOST_DRAWN).enumerate() {
        chart = chart.with(pump_line(pump_name(each.sheet), pump, Style::Dashed, nth));
    }
    if pumps.len() > 1 {
        let (low, high) =
            (pumps.iter().map(|pump| pump.head_m(pump.greatest_l_s())), pumps.iter().map(|pump| pump.head_m(0.0)));
        let total = |head| pumps.iter().filter_map(|pump| pump.flow_at(head)).sum();
        let line = traced(low.fold(0.0, f64::max), high.fold(0.0, f64::max), &total)
            .into_iter()
            .rev()
            .map(|(head, flow)| (flow, head));
        chart = chart.with(Series::new(
            text!("Todas em paralelo", "All in parallel"),
            Style::Dashed,
            Tone::Neutral,
            line.collect(),
        ));
    }
    let Demand::Measured(curve) = demand else { return (widest > 0.0).then_some(chart) };
    for point in curve.points.iter().filter(|_| curve.points.len() <= MOST_LABELLED) {
        let name = cx.station.pump_test.working_points[point.row].pumps.trim();
        chart = chart.mark(Text::of(name), At::Point(point.at.0, point.at.1), Tone::Nth(0));
    }
    Some(chart.with(Series::new(
        text!("Pontos de trabalho", "Working points"),
        Style::Points,
        Tone::Nth(0),
        curve.points.iter().map(|point| point.at).collect(),
    )))
}

/// Each working point against the fitted curve and, for pumps together, against the sum of their own curves.
fn residuals(cx: &Context, curve: &SystemCurve, tested: &[Tested]) -> Table {
    let row = |point: &Measured| {
        let (name, place) = (
            &cx.station.pump_test.working_points[point.row].pumps,
            Place::new("", &format!("system{}-", point.row + 1)),
        );
        let flow = point.flow.named("Q").scaled(0.001, crate::text::units::CUBIC_METRE_PER_SECOND);
        let step = |id, title, symbol, unit| place.step(id, title, symbol, unit).source(HYDRAULICS);
        let on_curve = step("head", text!("Altura na curva", "Head on the curve"), "H_s", HEAD)
            .eval("Z+k*Q^2", &[&curve.static_head, &curve.resistance, &flow]);
        let miss =
            step("miss", text!("Desvio", "Residual"), "e", HEAD).eval("H-H_s", &[&point.head.named("H"), &on_curve]);
        let own_flow =
            |part: &str| as_tested(tested.iter().find(|each| same_pump(&each.sheet.pump, part))?)?.flow_at(point.at.1);
        let summed =
            name.split('+').map(own_flow).sum::<Option<f64>>().filter(|sum| name.contains('+') && *sum > 0.0).map(
                |sum| {
                    let method = text!(
                        "A soma das vazões de cada bomba nessa altura, pelos ensaios isolados.",
                        "The sum of each pump's flow at that head, by their tests alone."
                    );
                    step("sum", text!("Soma das curvas", "Sum of the curves"), "Q_s", FLOW).described(
                        method,
                        &[&point.head],
                        Ok(sum),
                    )
                },
            );
        let gap = summed.as_ref().map(|sum| {
            step("gap", text!("Medida sobre a soma", "Measured over the sum"), "δ", FRACTION)
                .eval("Q/Q_s-1", &[&point.flow.named("Q"), sum])
        });
        let cells = [
            Text::of(name).into(),
            point.flow.quantity().into(),
            point.head.quantity().into(),
            on_curve.into(),
            miss.into(),
        ];
        cells.into_iter().chain([summed, gap].map(|step| step.map_or(Cell::Empty, Cell::from))).collect()
    };
    let columns = vec![
        Column::text(text!("Bombas", "Pumps")),
        Column::number(text!("Vazão", "Flow"), FLOW),
        Column::number(text!("Altura", "Head"), HEAD),
        Column::number(text!("Na curva", "On the curve"), HEAD),
        Column::number(text!("Desvio", "Residual"), HEAD),
        Column::number(text!("Soma das curvas", "Sum of the curves"), FLOW),
        Column::number(text!("Diferença", "Difference"), FRACTION),
    ];
    without_empty_columns(Table::new(
        "working-points",
        text!("Pontos de trabalho", "Working points"),
        columns,
        curve.points.iter().map(row).collect(),
    ))
}

/// A row of a table of duties. `id` keeps its steps apart.
fn duty_row(cx: &Context, id: &str, name: Text, found: &Result<PredictedDuty, Misfit>, inputs: &[&Var]) -> Vec<Cell> {
    let limits = &cx.station.pump_test.limits;
    let good = limit(&RANGE_FROM, "range_from", limits.range_from)
        .get()
        .ok()
        .zip(limit(&RANGE_TO, "range_to", limits.range_to).get().ok());
    let remark = match found {
        Err(Misfit::CannotLift) => Some(Note::new(Verdict::Fail, text!("Não vence a altura", "Cannot lift the water"))),
        Err(Misfit::RunsOut) => Some(Note::new(Verdict::Fail, text!("Além do fim da curva", "Beyond its curve's end"))),
        Ok(duty) => match duty.share_of_best.zip(good).map(|(share, (from, to))| (from..=to).contains(&share)) {
            Some(false) => {
                Some(Note::new(Verdict::Warn, text!("Fora da faixa preferencial", "Outside the preferred range")))
            }
            _ if duty.extrapolated => Some(Note::new(Verdict::Warn, text!("Extrapolado", "Extrapolated"))),
            Some(true) => {
                Some(Note::new(Verdict::Pass, text!("Serve: na faixa preferencial", "Suits: in the preferred range")))
            }
            None => None,
        },
    };
    let steps: [Option<Step>; 3] = found.as_ref().map_or([None, None, None], |duty| {
        let (flow, head, efficiency) = duty.steps(&Place::new("", &format!("{id}-")), inputs);
        [Some(flow), Some(head), efficiency]
    });
    let share = found.as_ref().ok().and_then(|duty| duty.share_of_best).map(|share| FRACTION.decimals(0).of(share));
    let steps = steps.map(|step| step.map_or(Cell::Empty, Cell::from));
    [name.into()].into_iter().chain(steps).chain([share.into(), remark.map_or(Cell::Empty, Cell::from)]).collect()
}

fn duty_table(id: &str, title: Text, first: Text, rows: Vec<Vec<Cell>>) -> Option<Block> {
    let columns = vec![
        Column::text(first),
        Column::number(text!("Vazão", "Flow"), FLOW),
        Column::number(text!("Altura", "Head"), HEAD),
        Column::number(text!("Rendimento", "Efficiency"), FRACTION),
        Column::number(text!("Da melhor vazão", "Of the best flow"), FRACTION),
        Column::text(text!("Situação", "Remark")),
    ];
    (!rows.is_empty()).then(|| without_empty_columns(Table::new(id, title, columns, rows)).into())
}

fn together(cx: &Context, demand: &Demand, tested: &[Tested]) -> Section {
    let tested = &tested[..tested.len().min(MOST_COMBINED)];
    let mut combinations: Vec<usize> = (1..1 << tested.len()).collect();
    combinations.sort_by_key(|chosen| chosen.count_ones());
    let row = |chosen: usize| {
        let running = || tested.iter().enumerate().filter(|(at, _)| chosen & (1 << at) != 0).map(|(_, each)| each);
        let name = running().map(|each| each.sheet.pump.trim()).collect::<Vec<_>>().join("+");
        let found = PredictedDuty::find(&running().filter_map(as_tested).collect::<Vec<_>>(), demand);
        duty_row(cx, &format!("together{chosen}"), named_pump(&name), &found, &[])
    };
    let title = text!(
        "Previsto pelas curvas ensaiadas, à rotação nominal",
        "Predicted from the tested curves, at the rated speed"
    );
    let table =
        duty_table("together", title, text!("Em operação", "Running"), combinations.into_iter().map(row).collect());
    Section::new(
        "together",
        text!("Bombas isoladas e associadas", "Pumps alone and together"),
        table.into_iter().collect(),
    )
}

/// What this system would get from another speed or impeller, and from every other pump in the project.
fn alternatives(cx: &Context, demand: &Demand) -> Section {
    let title = text!("Outra rotação, outro rotor, outra bomba", "Another speed, impeller or pump");
    if waits_for_others(cx) {
        return Section::pending("alternatives", title);
    }
    let (stored, mut blocks) = (&cx.station.pump_test, Vec::new());
    let open =
        stored.open_sheet().map(|(index, sheet)| Tested { index, sheet, test: worked_out(cx, cx.station, index) });
    let open = open.filter(|open| open.test.rig.pump_count() == 1);
    let ratio = open.as_ref().and_then(|open| {
        duty::ratio(&stored.change, open.sheet, &open.test.rig.place).filter(|_| open.curves().is_some())
    });
    let mut pumps: Vec<(Text, Pump, Option<&Var>)> = Vec::new();
    if let Some((open, ratio)) = open.as_ref().zip(ratio.as_ref()) {
        blocks.extend([Block::Figures(vec![ratio.clone()]), Block::Paragraph(ratio.note.clone().unwrap_or_default())]);
        if let Some((curves, value)) = open.curves().zip(ratio.get().ok()) {
            pumps.push((
                text!("{0}, como está", "{0}, as it is", pump_name(open.sheet)),
                Pump::Tested(curves, 1.0),
                None,
            ));
            pumps.push((
                text!("{0}, alterada", "{0}, changed", pump_name(open.sheet)),
                Pump::Tested(curves, value),
                Some(ratio),
            ));
        }
    }
    let name = |model: &PumpModel| {
        if model.name.trim().is_empty() { text!("Outra bomba", "Another pump") } else { model.label() }
    };
    let typed = stored.change.other.curve("pump_test.change.other").unwrap_or_else(|problem| {
        blocks.push(Block::Missing(problem));
        None
    });
    let library = pumps_on_offer(cx).filter_map(|(_, model)| Some((name(model), model.curve("").ok()??)));
    let catalogue: Vec<(Text, PumpCurve)> =
        typed.map(|curve| (name(&stored.change.other), curve)).into_iter().chain(library).collect();
    pumps.extend(catalogue.iter().map(|(name, curve)| (name.clone(), Pump::Catalogue(curve), None)));
    let foreign: Vec<(&Station, Tested)> = other_stations(cx)
        .flat_map(|station| curves(cx, station).into_iter().map(move |each| (station, each)))
        .collect();
    for (station, each) in &foreign {
        pumps.extend(
            as_tested(each)
                .map(|pump| (text!("{0} ({1})", "{0} ({1})", pump_name(each.sheet), &station.name), pump, None)),
        );
    }

    let (mut rows, mut lines, mut widest) = (Vec::new(), Vec::new(), 0.0_f64);
    for (nth, (name, pump, ratio)) in pumps.iter().enumerate() {
        let found = PredictedDuty::find(&[*pump], demand);
        if let (Ok(duty), true) = (&found, lines.len() < MOST_DRAWN) {
            widest = widest.max(1.15 * duty.flow_l_s);
            lines.push(pump_line(name.clone(), pump, Style::Dashed, lines.len()));
        }
        rows.push(duty_row(cx, &format!("other{}", nth + 1), name.clone(), &found, ratio.as_slice()));
    }
    blocks.extend(duty_table(
        "alternatives",
        text!("Cada uma, sozinha neste sistema", "Each one, alone in this system"),
        text!("Bomba", "Pump"),
        rows,
    ));
    if !lines.is_empty() {
        let chart = Chart::new(
            "alternatives",
            text!("As alternativas e a curva do sistema", "The alternatives against the system"),
            flow_axis(),
            head_axis(),
        );
        let mut chart = system_lines(chart, demand, widest);
        chart.series.extend(lines);
        blocks.push(chart.into());
    }
    Section::new("alternatives", title, blocks)
}

/// The pump of the open sheet in each other station of the project that has a system curve.
fn elsewhere(cx: &Context) -> Section {
    let open = cx.station.pump_test.open_sheet().map(|(index, sheet)| Tested {
        index,
        sheet,
        test: worked_out(cx, cx.station, index),
    });
    let blocks = open.filter(|open| open.test.rig.pump_count() == 1).and_then(|open| {
        let pump = as_tested(&open)?;
        let row = |station: &Station| {
            let demand = Demand::of(station)?;
            let name = match demand {
                Demand::Measured(_) => Text::of(&station.name),
                Demand::Designed(_) => text!("{0} (curva de projeto)", "{0} (design curve)", &station.name),
            };
            Some(duty_row(cx, &format!("station{}", station.id), name, &PredictedDuty::find(&[pump], &demand), &[]))
        };
        let title = text!(
            "{0}, sozinha em cada estação; confira líquido, NPSH e motor",
            "{0}, alone in each station; check the liquid, NPSH and motor",
            pump_name(open.sheet)
        );
        Some(
            duty_table("elsewhere", title, text!("Estação", "Station"), other_stations(cx).filter_map(row).collect())
                .unwrap_or(Block::Paragraph(text!(
                    "Nenhuma outra estação do projeto tem curva do sistema, medida ou de projeto.",
                    "No other station of the project has a system curve, measured or designed."
                ))),
        )
    });
    Section::new(
        "elsewhere",
        text!("Em que outra estação esta bomba serviria", "Which other station this pump would suit"),
        blocks.into_iter().collect(),
    )
}
