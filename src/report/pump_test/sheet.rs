//! The page of a field sheet: the verdict, and the order of its sections.

use super::{blank, comparisons, curves, logger, pitot, points, pump_name, pumps, sketch, titles, waiting, worked_out};
use crate::pump_test::history::Tested;
use crate::pump_test::operator::Best;
use crate::pump_test::rules::{self, Rule};
use crate::pump_test::{Point, Test};
use crate::report::{Block, Context, Note, Page, Place, Section};
use crate::station::pump_test::{Limits, Scope, Sheet};
use crate::text;
use crate::text::Text;
use crate::working::{Problem, Step, Verdict};

pub fn page(cx: &Context) -> Page {
    let mut page = Page::new(text!("Relatório de ensaio de bomba", "Pump test report"));
    let stored = &cx.station.pump_test;
    let Some((index, sheet)) = stored.open_sheet() else {
        page.verdict = Some(Note::info(text!("Comece por “Novo ensaio”.", "Begin with “New test”.")));
        return page;
    };
    let test = worked_out(cx, cx.station, index);
    let working = test.working_point();
    page.figures = working.or(test.points.first()).map(figures).unwrap_or_default();

    let best = test.curves.as_ref().ok().and_then(|fitted| Best::of(sheet, &test, fitted, &stored.limits));
    page.sections.extend(logger::section(cx, sheet, &test));
    if working.is_some_and(|point| point.head.discharge.is_some()) {
        let drawing = vec![sketch(sheet, &test.rig.place).into()];
        page.sections.push(Section::new("set-up", text!("Montagem", "The set-up"), drawing).only(Place::Report));
    }
    if sheet.scope == Scope::Curve && !test.points.is_empty() {
        page.sections.push(curves::section(cx, sheet, &test, best.as_ref()));
    }
    page.sections.push(points::results(&test));
    let pump = pumps(cx, cx.station).into_iter().find(|pump| pump.iter().any(|tested| tested.index == index));
    let tested = Tested { index, sheet, test: test.clone() };
    page.sections.extend(comparisons::all(cx.station, &pump.unwrap_or_default(), &tested));
    page.sections.push(pitot::section(sheet, &test, &stored.limits));
    judge(&mut page, sheet, &test, &stored.limits);
    page.sections.extend([
        left_out(sheet, &test),
        curves::for_the_operator(&test, best.as_ref()).folded(),
        points::terms(&test).folded(),
        points::uncertainties(&test).folded(),
        points::working(&test).folded(),
        blank::section(cx, sheet, &test),
    ]);
    page
}

/// Gives `page`, which has the sections that judge the pump, its field rules, warnings, problems and verdict.
pub fn judge(page: &mut Page, sheet: &Sheet, test: &Test, limits: &Limits) {
    let mut rules = rules::apply(sheet, test, limits);
    page.warnings = rules.iter().flat_map(|rule| rule.breaches.clone()).collect();
    page.problems = problems(sheet, test);
    if test.working_point().is_some() {
        rules.push(rules::checklist_rule(sheet, &test.rig));
    }
    page.verdict = Some(verdict(sheet, test, &rules, page));
    let checks = (!rules.is_empty()).then(|| Block::Checks(rules.iter().map(Rule::check).collect()));
    let title = text!("Regras de campo", "Field rules");
    page.sections.push(Section::new("field-rules", title, checks.into_iter().collect()).folded());
}

/// Whatever keeps a point off the curve, and whatever was typed and could not be used.
fn problems(sheet: &Sheet, test: &Test) -> Vec<Problem> {
    let kept = || test.points.iter().filter(|point| !point.left_out);
    let powers = kept().filter_map(|point| Some(&point.energy.as_ref()?.electric));
    let steps = kept().flat_map(Point::on_curve).chain(powers);
    let no_curve = test.curves.as_ref().err().filter(|_| sheet.scope == Scope::Curve && !test.points.is_empty());
    let found = steps.filter_map(|step| step.get().err()).chain(no_curve.cloned());
    let mut problems: Vec<Problem> = Vec::new();
    for problem in found.chain(rules::plate_problems(sheet, test)) {
        if !problems.contains(&problem) {
            problems.push(problem);
        }
    }
    problems
}

fn figures(point: &Point) -> Vec<Step> {
    let efficiency = point.efficiency(true).or(point.efficiency(false)).unwrap_or(&point.hydraulic);
    let consumption = point.energy.as_ref().and_then(|energy| energy.consumption.as_ref()).map(|both| &both[0]);
    let last = consumption.or(point.head.npsh_available.as_ref()).filter(|step| step.value.is_ok());
    [&point.flow, &point.head.total, efficiency].into_iter().chain(last).cloned().collect()
}

/// `page` has the sections that judge the pump; `rules` judge the measuring.
fn verdict(sheet: &Sheet, test: &Test, rules: &[Rule], page: &Page) -> Note {
    let Some(point) = test.working_point() else {
        return page.problems.first().map(waiting).unwrap_or_else(|| {
            Note::info(text!(
                "Descreva a medição de vazão e de pressões e digite as leituras do ponto 1, com o registro aberto. Os resultados aparecem à medida que você digita.",
                "Describe how flow and pressures are measured, then enter the readings of point 1, with the valve open. Results appear as you type."
            ))
        });
    };
    if let Some(breach) = rules.iter().filter(|rule| rule.grave).find_map(|rule| rule.breaches.first()) {
        return Note::new(
            Verdict::Fail,
            text!("Não use estes resultados. {0}", "Do not use these results. {0}", &breach.message),
        );
    }
    let (name, flow, head) = (pump_name(sheet), point.flow.quantity(), point.head.total.quantity());
    let found = match (point.efficiency(true), point.efficiency(false)) {
        (Some(pump), _) => text!(
            "{0}: {1} a {2}, com rendimento de {3}.",
            "{0}: {1} at {2}, at an efficiency of {3}.",
            name,
            flow,
            head,
            pump.quantity()
        ),
        (_, Some(set)) => text!(
            "{0}: {1} a {2}, com {3} de rendimento do conjunto.",
            "{0}: {1} at {2}, at a set efficiency of {3}.",
            name,
            flow,
            head,
            set.quantity()
        ),
        _ => text!("{0}: {1} a {2}.", "{0}: {1} at {2}.", name, flow, head),
    };
    let checks = page.checks();
    let (failed, mut doubted) = (titles(&checks, Verdict::Fail), titles(&checks, Verdict::Warn));
    doubted.extend(rules.iter().filter(|rule| !rule.breaches.is_empty()).map(|rule| rule.check().title));
    let is_whole =
        checks.iter().all(|check| check.value.is_ok()) && rules.iter().all(|rule| rule.check().value.is_ok());
    let (verdict, remark) = match page.problems.first() {
        _ if !failed.is_empty() => (Verdict::Fail, text!("Não atende: {0}.", "Not met: {0}.", failed)),
        Some(problem) => (Verdict::Warn, problem.message().clone()),
        None if doubted.len() > 3 => (
            Verdict::Warn,
            text!("Há {0} verificações que pedem atenção.", "{0} checks need attention.", doubted.len()),
        ),
        None if !doubted.is_empty() => (Verdict::Warn, text!("Pede atenção: {0}.", "Needs attention: {0}.", doubted)),
        // The rule for all verdicts goes on to say what was not judged.
        None if !is_whole => return Note::new(Verdict::Waiting, found),
        None => {
            (Verdict::Pass, text!("As verificações que se aplicam foram atendidas.", "The checks that apply are met."))
        }
    };
    Note::new(verdict, text!("{0} {1}", "{0} {1}", found, remark))
}

/// Every point and reading that the user left out, with what was read.
fn left_out(sheet: &Sheet, test: &Test) -> Section {
    let mut items = Vec::new();
    for point in &test.points {
        let setting = &sheet.settings[point.index];
        if point.left_out {
            let (flow, head) = (point.flow.quantity(), point.head.total.quantity());
            items.push(text!(
                "Ponto {0}, inteiro: {1} a {2}.",
                "Point {0}, all of it: {1} at {2}.",
                point.number(),
                flow,
                head
            ));
        }
        let columns = blank::reading_columns(sheet, &test.rig, point.head.suction_by);
        for (row, reading) in setting.readings.iter().enumerate().filter(|(_, reading)| reading.left_out) {
            let shown = |(_, field, cell): &blank::ReadingColumn| {
                Some(text!(
                    "{0} {1}",
                    "{0} {1}",
                    field.label,
                    field.unit.of(cell(reading).filter(|value| value.abs() < 1e9)?).trimmed()
                ))
            };
            let read: Vec<Text> = columns.iter().filter_map(shown).collect();
            items.push(text!(
                "Ponto {0}, leitura {1}: {2}.",
                "Point {0}, reading {1}: {2}.",
                point.number(),
                row + 1,
                read
            ));
        }
    }
    let blocks = (!items.is_empty()).then_some(Block::List(items)).into_iter().collect();
    Section::new("left-out", text!("Leituras descartadas pelo usuário", "Readings left out by the user"), blocks)
}
