//! The chosen plan: its chart, the clicks that edit it, and its checks.

use super::costed::{Costed, DAY_NAMES};
use super::{Results, chart, comparison};
use crate::form::Field;
use crate::report::{Action, Block, Context, Edit, Note};
use crate::schedule::day::Breach;
use crate::schedule::fields::{MONEY, VOLUME};
use crate::schedule::no_plan::clock;
use crate::schedule::operation::Order;
use crate::schedule::scenarios::SCENARIOS;
use crate::schedule::study::known;
use crate::schedule::week::Plans;
use crate::station::schedule::PlanKind;
use crate::text;
use crate::text::{Text, units};
use crate::working::{Check, Known, Problem, Source, Verdict};

const CHOSEN: &str = "schedule.chosen";
const OWN: [&str; 2] = ["schedule.own_plan", "schedule.own_weekend_plan"];
const DAY_SHOWN: &str = "~schedule.day";

pub fn on_screen(cx: &Context, results: &Results, optimum: Option<&Plans>) -> Vec<Block> {
    let chosen = results.chosen();
    if results.study.day(0).is_err() {
        return Vec::new();
    }
    let day = cx.shown::<usize>(DAY_SHOWN).unwrap_or(0).min(1);
    let order = [PlanKind::Cheapest, PlanKind::Own].into_iter().chain(SCENARIOS);
    let kinds = order.filter(|kind| results.plan(*kind).is_some()).map(|kind| (kind, kind.name()));
    let pick = Field::choice(CHOSEN, text!("Plano", "Plan"), kinds).wide(false).help(
        "O plano que é desenhado, faturado, testado e impresso para o operador.",
        "The plan that is drawn, billed, replayed and printed for the operator.",
    );
    let days = Field::choice(DAY_SHOWN, text!("Dia", "Day"), DAY_NAMES.into_iter().enumerate()).wide(false).help(
        "Fins de semana e feriados não têm ponta, e recebem um plano próprio.",
        "Weekends and holidays have no peak, and get a plan of their own.",
    );
    let mut actions = Vec::new();
    let has_own = results.plan(PlanKind::Own).is_some();
    // A click on another plan would silently replace the user's own.
    let editable = !has_own || chosen.kind == PlanKind::Own;
    let numbers = numbers(results, chosen);
    let drawn = chart::plan("plan", results, chosen, day).and_then(|mut chart| {
        if editable {
            chart.clicks = clicks(results, known(&numbers)?, day)?;
        }
        Ok(chart)
    });
    let hint = (editable && drawn.is_ok()).then(|| {
        Note::info(text!(
            "Clique em um horário do gráfico para trocar as bombas ligadas nele. As alterações formam o “Meu plano”.",
            "Click a time on the chart to change the pumps that run then. The changes make “My plan”."
        ))
    });
    if let (false, Ok(numbers)) = (editable, &numbers) {
        actions.push(Action::new(
            "copy-plan",
            text!("Substituir o meu plano por este", "Replace my plan with this one"),
            adopt(numbers),
        ));
    }
    if has_own {
        let edits = vec![Edit::set(OWN[0], [0; 0]), Edit::set(OWN[1], [0; 0]), Edit::set(CHOSEN, PlanKind::Cheapest)];
        actions.push(Action::new("discard-plan", text!("Descartar o meu plano", "Discard my plan"), edits));
    }
    let mut blocks = vec![Block::known(drawn), Block::Inputs(vec![pick.into(), days.into()])];
    blocks.extend((!actions.is_empty()).then_some(Block::Actions(actions)));
    blocks.extend(hint.map(Block::from));
    blocks.extend(findings(results, optimum));
    blocks
}

pub fn in_report(results: &Results, optimum: Option<&Plans>) -> Vec<Block> {
    let charts = (0..2).map(|day| chart::plan(&format!("plan-{day}"), results, results.chosen(), day));
    match charts.collect::<Known<Vec<_>>>() {
        Ok(charts) => charts.into_iter().map(Block::from).chain(findings(results, optimum)).collect(),
        Err(problem) => vec![Block::Missing(problem)],
    }
}

fn findings(results: &Results, optimum: Option<&Plans>) -> Vec<Block> {
    let plans: Vec<&Costed> =
        [PlanKind::Today, PlanKind::Cheapest, PlanKind::Own].iter().filter_map(|kind| results.plan(*kind)).collect();
    let mut blocks = vec![Block::Checks(checks(results)), comparison::table("plans", results, &plans).into()];
    if let Some(optimum) = optimum {
        blocks.push(Block::Paragraph(text!(
            "O plano mais econômico soma energia e demanda, em passos inteiros de {0} min, e foi obtido por programação dinâmica sobre o volume armazenado. Fica comprovadamente a menos de {1} do ótimo.",
            "The cheapest plan counts energy and demand together, in whole steps of {0} min, and was found by dynamic programming over the stored volume. It is proved to be within {1} of the optimum.",
            results.study.step_minutes,
            units::FRACTION.decimals(2).of((optimum.gap() * 1e4 + 1e-6).ceil() / 1e4)
        )));
        blocks.extend(cheaper_scenario(results).map(Block::from));
    }
    blocks
}

/// The scenarios are not held to whole steps of the given combinations, so one may undercut the optimum.
fn cheaper_scenario(results: &Results) -> Option<Note> {
    let optimum = results.plan(PlanKind::Cheapest)?.yearly.get().ok()?;
    let fitting = SCENARIOS.iter().filter_map(|kind| results.plan(*kind)).filter(|plan| plan.holds());
    let (kind, cost) =
        fitting.filter_map(|plan| Some((plan.kind, plan.yearly.get().ok()?))).min_by(|a, b| a.1.total_cmp(&b.1))?;
    let because = match kind {
        PlanKind::FlowControl => text!(
            "supõe vazões intermediárias, por inversor ou válvula",
            "it assumes flows between the combinations, by a drive or a valve"
        ),
        _ => text!(
            "liga e desliga no meio de um passo, sem limite de partidas, e bombeia só o que é consumido",
            "it switches within a step, with no limit on starts, and pumps only what is consumed"
        ),
    };
    let words = text!(
        "O cenário “{0}” custa {1} por ano a menos, porque {2}.",
        "The scenario “{0}” costs {1} a year less, because {2}.",
        kind.name(),
        MONEY.of(optimum - cost),
        because
    );
    (cost < optimum).then(|| Note::info(words))
}

/// A plan as it is stored: in each step, the number of its combination or 0.
fn numbers(results: &Results, plan: &Costed) -> Known<[Vec<u16>; 2]> {
    let (operation, modes) = (known(&plan.operation)?, known(&results.study.combinations)?.modes());
    let number = |entry: Option<usize>| entry.map_or(0, |index| index as u16 + 1);
    Ok([0, 1].map(|day| operation.nearest_plan(day, &modes).into_iter().map(number).collect()))
}

fn adopt(numbers: &[Vec<u16>; 2]) -> Vec<Edit> {
    // Emptied, the plan's combinations are noted afresh.
    let afresh = Edit::set("schedule.own_combinations", [0; 0]);
    vec![Edit::set(OWN[0], &numbers[0]), Edit::set(OWN[1], &numbers[1]), afresh, Edit::set(CHOSEN, PlanKind::Own)]
}

/// A click on a step moves it to the combination with the next greater flow, and from the greatest to none.
fn clicks(results: &Results, numbers: &[Vec<u16>; 2], day: usize) -> Known<Vec<(f64, f64, Action)>> {
    let (combinations, minutes) = (known(&results.study.combinations)?, results.study.step_minutes);
    let mut rising: Vec<usize> = (0..combinations.all.len()).collect();
    rising.sort_by(|a, b| combinations.all[*a].mode.flow_l_s.total_cmp(&combinations.all[*b].mode.flow_l_s));
    let click = |(step, number): (usize, &u16)| {
        let place = rising.iter().position(|index| index + 1 == usize::from(*number));
        let next = rising.get(place.map_or(0, |place| place + 1)).copied();
        let mut changed = numbers.clone();
        changed[day][step] = next.map_or(0, |index| index as u16 + 1);
        let label = text!(
            "{0}: passar para “{1}”",
            "{0}: change to “{1}”",
            clock(minutes, step),
            Order::Run(next).text(combinations)
        );
        let hours = f64::from(minutes) / 60.0;
        (step as f64 * hours, (step + 1) as f64 * hours, Action::new(&format!("step-{step}"), label, adopt(&changed)))
    };
    Ok(numbers[day].iter().enumerate().map(click).collect())
}

/// Why `plan` must not be followed as it stands, if so.
pub fn caution(results: &Results, plan: &Costed) -> Option<Note> {
    let (day, breach) = plan.breaches().next()?;
    let words = text!(
        "Este plano não respeita os limites, e não deve ser seguido. {0}: {1}",
        "This plan does not keep the limits, and must not be followed. {0}: {1}",
        DAY_NAMES[day],
        breach.text(results.study.step_minutes)
    );
    Some(Note::new(Verdict::Fail, words))
}

fn checks(results: &Results) -> Vec<Check> {
    let (study, plan) = (results.study, results.chosen());
    let (Ok(runs), Ok(day)) = (&plan.runs, study.day(0)) else { return Vec::new() };
    let check = |id, title: Text, limit: Text, found: Text, broken: fn(&Breach) -> bool| {
        let breach = plan.breaches().find(|(_, breach)| broken(breach));
        let remedy =
            breach.map(|(day, breach)| text!("{0}: {1}", "{0}: {1}", DAY_NAMES[day], breach.text(study.step_minutes)));
        Check::stated(id, title, limit, Ok((found, breach.is_none())))
            .remedy(remedy.unwrap_or_default())
            .source(Source::USER)
    };
    let volumes = || runs.iter().flat_map(|run| run.volumes_m3.iter().copied());
    let span = |low, high| text!("{0} a {1}", "{0} to {1}", study.store.reading(low), study.store.reading(high));
    let kept_m3 = runs.iter().map(|run| run.volumes_m3[day.steps()] - run.volumes_m3[0]).fold(f64::INFINITY, f64::min);
    let mut checks = vec![
        check(
            "level",
            text!("Nível do reservatório", "Reservoir level"),
            span(day.tank.min_m3, day.tank.max_m3),
            span(volumes().fold(f64::INFINITY, f64::min), volumes().fold(f64::NEG_INFINITY, f64::max)),
            |breach| matches!(breach, Breach::Low { .. } | Breach::High { .. }),
        ),
        check(
            "day-balance",
            text!("Saldo do dia", "The day's balance"),
            text!("≥ {0}", "≥ {0}", VOLUME.of(0.0)),
            Text::of(VOLUME.decimals(1).of(kept_m3)),
            |breach| matches!(breach, Breach::EndsEmptier { .. }),
        ),
    ];
    if let Some(limit) = day.max_starts {
        let (title, most) = (text!("Partidas por dia", "Starts a day"), runs[0].starts.max(runs[1].starts));
        checks.push(if plan.operation.as_ref().is_ok_and(|operation| operation.is_stepwise()) {
            check("starts", title, text!("≤ {0}", "≤ {0}", limit), Text::of(most), |breach| {
                matches!(breach, Breach::Starts { .. })
            })
        } else {
            let settles = text!(
                "Um cenário não diz quando cada bomba liga: escolha o plano mais econômico, ou faça o seu.",
                "A scenario does not say when each pump starts: choose the cheapest plan, or make your own."
            );
            Check::not_judged("starts", title, Problem::new("no-evidence", settles))
        });
    }
    checks.push(super::replay::check(results));
    checks
}
