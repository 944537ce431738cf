//! The schedule's results. The four scenarios follow each keystroke; what needs the optimiser or a
//! log waits for the worker.

mod advice;
mod bill;
mod chart;
mod comparison;
mod costed;
mod inputs;
mod plan;
mod replay;
mod timetable;

use super::{Block, Context, Note, Page, Place, Section};
use crate::schedule::fields::MONEY;
use crate::schedule::scenarios::SCENARIOS;
use crate::schedule::slips;
use crate::schedule::study::{ScheduleStudy, known};
use crate::schedule::tariff::illustrative_price;
use crate::schedule::week::Plans;
use crate::station::schedule::{DemandSource, PlanKind, Schedule};
use crate::text;
use crate::text::{Phrase, Text, units};
use crate::working::{Known, Step, Var, Verdict, Warning};
use costed::Costed;
use std::rc::Rc;

/// A study with every plan that it has.
struct Results<'a> {
    schedule: &'a Schedule,
    study: &'a ScheduleStudy,
    /// The scenarios first, in the order of the study.
    plans: Vec<Costed>,
}

impl Results<'_> {
    fn plan(&self, kind: PlanKind) -> Option<&Costed> {
        self.plans.iter().find(|plan| plan.kind == kind)
    }

    fn today(&self) -> &Costed {
        &self.plans[0]
    }

    /// The plan that the user picked, or the cheapest if that one is gone.
    fn chosen(&self) -> &Costed {
        self.plan(self.schedule.chosen).or(self.plan(PlanKind::Cheapest)).unwrap_or(self.today())
    }
}

/// What `make` gave while all that the study and the optimiser read was as it is now.
fn remembered<T: 'static>(cx: &Context, name: &'static str, make: impl FnOnce() -> T) -> Rc<T> {
    let Schedule { tariff, demand, reservoir, pumps, .. } = &cx.station.schedule;
    cx.memo(name, 2, &(tariff, demand, reservoir, pumps, &cx.station.plant, cx.station.fluid), make)
}

const PLAN: Phrase = Phrase::new("Plano de bombeamento", "Pumping plan");
const SCENARIO: Phrase = Phrase::new("Quatro cenários para a ponta", "Four scenarios for the peak");
const TIMETABLE: Phrase = Phrase::new("Quadro de horários do operador", "The operator's timetable");
const REPLAY: Phrase = Phrase::new("O plano em outros dias", "The plan on other days");
const BILL: Phrase = Phrase::new("Fatura de um mês médio", "The bill of a mean month");
const MODALITY: Phrase = Phrase::new("Modalidade e demanda a contratar", "Modality and demand to contract");
const VOLUME: Phrase = Phrase::new("Vale ampliar o reservatório?", "Is a larger reservoir worth it?");
const DEMAND: Phrase = Phrase::new("Curva de consumo", "Demand curve");

pub(super) fn page(cx: &Context) -> Page {
    let schedule = &cx.station.schedule;
    let from_log = schedule.demand.source == DemandSource::Log && !schedule.demand.log.is_empty();
    let study = if cx.is_quick() || !from_log {
        Rc::new(ScheduleStudy::read(cx.station, None))
    } else {
        remembered(cx, "schedule-study", || {
            let log = super::logs::load(cx, &schedule.demand.log);
            ScheduleStudy::read(cx.station, Some(known(&log).map(|log| &**log)))
        })
    };
    // A quick page has no files, so with a log it cannot even tell whether the inputs are complete.
    let waits_for_log = from_log && cx.is_quick();
    let inputs = study.day(0).and(known(&study.rates).map(drop));
    let waits = cx.is_quick() && (from_log || inputs.is_ok());
    let optimum = (!waits).then(|| remembered(cx, "schedule-optimum", || study.optimum()));

    let mut plans: Vec<Costed> =
        SCENARIOS.iter().map(|kind| Costed::new(&study, *kind, study.scenario(*kind))).collect();
    if let Some(optimum) = &optimum {
        plans.push(Costed::new(&study, PlanKind::Cheapest, known(optimum).and_then(|plans| study.operation_of(plans))));
    }
    if !schedule.own_plan.is_empty() {
        plans.push(Costed::new(&study, PlanKind::Own, study.own(schedule)));
    }
    let results = Results { schedule, study: &study, plans };

    let mut page = Page::new(text!(
        "Memorial de cálculo: operação no horário de ponta",
        "Calculation report: peak-hour operation"
    ));
    page.pending = waits;
    page.warnings = warnings(&results);
    let parts = [
        known(&study.combinations).err(),
        known(&study.rates).err(),
        known(&study.store.tank).err(),
        known(&study.curves).err(),
    ];
    page.problems = parts
        .into_iter()
        .flatten()
        .chain(study.day(0).err())
        .chain(known(&results.today().operation).err())
        .filter(|problem| problem.field().is_some())
        .collect();
    page.problems.dedup();
    let slips = slips::all(schedule, &study);
    page.problems.extend(slips.iter().cloned());
    if let Some(optimum) = &optimum {
        page.warnings.extend(known(optimum).ok().and_then(Plans::warning));
        page.warnings.extend(no_reserve(&results));
        page.verdict = Some(slips.first().map_or_else(|| verdict(&results, optimum), Note::unusable));
        page.figures = figures(&results);
    }

    let section = |id: &str, title: Phrase, pending: bool, blocks: &dyn Fn() -> Vec<Block>| {
        if pending { Section::pending(id, title) } else { Section::new(id, title, blocks()) }
    };
    let solved = |blocks: &dyn Fn() -> Vec<Block>| if inputs.is_ok() { blocks() } else { Vec::new() };
    let proof = || optimum.as_deref().and_then(|optimum| optimum.as_ref().ok());
    page.sections = vec![
        section("plan", PLAN, waits, &|| plan::on_screen(cx, &results, proof())).only(Place::Screen),
        section("plan-report", PLAN, waits, &|| plan::in_report(&results, proof())).only(Place::Report),
        section("scenarios", SCENARIO, waits_for_log, &|| comparison::scenarios(cx, &results)).rank(-1),
        section("timetable", TIMETABLE, waits, &|| timetable::sheet(&results).unwrap_or_default()).rank(1),
        section("replay", REPLAY, waits, &|| replay::blocks(&results)).folded(),
        section("bill", BILL, waits, &|| bill::of_plan(&results)).folded(),
        section("modality", MODALITY, waits, &|| solved(&|| advice::modalities(cx, &results))).folded(),
        section("volume", VOLUME, waits, &|| solved(&|| advice::volumes(cx, &results))).folded(),
        Section::new("invoice", text!("Conferência de uma fatura", "A bill, checked"), bill::of_invoice(&results)),
        section("demand", DEMAND, waits_for_log, &|| inputs::demand(&results)).folded().rank(-3),
        Section::new("system", text!("Reservatório e bombas", "Reservoir and pumps"), inputs::system(&study))
            .folded()
            .rank(-2),
    ];
    page
}

fn warnings(results: &Results) -> Vec<Warning> {
    let (study, tariff) = (results.study, &results.schedule.tariff);
    let mut warnings: Vec<Warning> = study.combinations.iter().flat_map(|all| all.warnings.clone()).collect();
    warnings.extend(study.logged.iter().flatten().flat_map(|logged| logged.warnings.clone()));
    warnings.extend(slips::oddities(results.schedule, study));
    // Where it is the chosen one, the verdict says this.
    let set_aside =
        results.plan(PlanKind::Own).filter(|_| results.schedule.chosen != PlanKind::Own && study.day(0).is_ok());
    if let Some(Err(why)) = set_aside.map(|own| &own.operation) {
        warnings.push(Warning::new("own-plan-outdated", why.message().clone()).remark());
    }
    if !tariff.supply.modalities().contains(&tariff.modality) {
        let allowed: Vec<Text> = tariff.supply.modalities().iter().map(|modality| modality.name().into()).collect();
        let message = text!(
            "A modalidade {0} não é oferecida nesta tensão de fornecimento. As opções são: {1}.",
            "The {0} modality is not offered at this supply voltage. The options are: {1}.",
            tariff.modality.name(),
            allowed
        );
        warnings.push(Warning::new("modality-not-allowed", message).at("schedule.tariff.modality"));
    }
    if study.shares.iter().flatten().any(|(peak, _)| *peak > 0.0 && *peak < 1.0) {
        let message = text!(
            "A ponta começa ou termina no meio de um passo, e todo esse passo conta para a demanda de ponta. Um passo menor dá planos mais baratos.",
            "The peak starts or ends within a step, and the whole of that step counts towards the peak demand. A shorter step gives cheaper plans."
        );
        warnings.push(Warning::new("peak-splits-step", message).at("schedule.demand.step").remark());
    }
    if let Some(price) =
        study.rates.as_ref().ok().and_then(|rates| rates.illustrative()).filter(|_| study.day(0).is_ok())
    {
        warnings.extend(illustrative_price(price.source, &price.id));
    }
    warnings
}

/// Below this share of the reservoir, an operator would call it empty.
const NEARLY_EMPTY: f64 = 0.1;

/// Where the user has said nothing of a reserve, and the chosen plan all but empties the reservoir.
fn no_reserve(results: &Results) -> Option<Warning> {
    let store = &results.study.store;
    let (runs, tank) = (results.chosen().runs.as_ref().ok()?, store.tank.as_ref().ok()?);
    let lowest_m3 = runs.iter().flat_map(|run| &run.volumes_m3).copied().reduce(f64::min)?;
    let message = text!(
        "Sem reserva, o plano deixa o nível cair a {0}: um consumo pouco acima do previsto esvazia o reservatório. Digite uma reserva; muitas vezes ela não custa nada.",
        "With no reserve, the plan lets the level fall to {0}: a demand a little above the forecast empties the reservoir. Enter a reserve; it often costs nothing.",
        store.reading(lowest_m3.max(0.0))
    );
    let is_bare = results.schedule.reservoir.reserve_m3.is_none() && lowest_m3 < NEARLY_EMPTY * tank.max_m3;
    is_bare.then(|| Warning::new("no-reserve", message).at("schedule.reservoir.reserve_m3"))
}

fn verdict(results: &Results, optimum: &Known<Plans>) -> Note {
    if let Err(problem) = optimum {
        return match problem.code() {
            "infeasible" | "too-large" => Note::new(Verdict::Fail, problem.message().clone()),
            _ if problem.field().is_some_and(|field| field.starts_with("schedule.tariff")) => {
                Note::new(Verdict::Waiting, problem.message().clone())
            }
            _ => {
                let Schedule { demand, reservoir, pumps, .. } = results.schedule;
                let is_begun =
                    (demand, reservoir, pumps) != (&Default::default(), &Default::default(), &Default::default());
                let text = text!(
                    "O plano precisa do consumo, do reservatório e das bombas. {0}",
                    "A plan needs the demand, the reservoir and the pumps. {0}",
                    problem.message()
                );
                Note { verdict: is_begun.then_some(Verdict::Waiting), text }
            }
        };
    }
    let cost = results.plan(PlanKind::Cheapest).map_or(f64::NAN, |plan| plan.yearly.get().unwrap_or(f64::NAN));
    let against = match results.today().yearly.get() {
        Ok(today) if today - cost > 5e-4 * today => {
            text!(
                ", {0} a menos que bombear como hoje",
                ", {0} less than pumping as today",
                units::FRACTION.of(1.0 - cost / today)
            )
        }
        Ok(_) => text!(", sem economia sobre a operação de hoje", ", with no saving on pumping as today"),
        Err(_) => Text::default(),
    };
    let illustrative = price_caveat(results);
    let found = text!(
        "Com as bombas e o reservatório atuais, o plano mais econômico custa {0} por ano{1}{2}.",
        "With the pumps and reservoir as they are, the cheapest plan costs {0} a year{1}{2}.",
        MONEY.of(cost),
        against,
        illustrative
    );
    let chosen = results.chosen();
    if chosen.holds() {
        return Note::new(Verdict::Pass, found);
    }
    if let Err(why) = &chosen.runs {
        return Note::new(Verdict::Fail, text!("{0} {1}", "{0} {1}", why.message(), found));
    }
    let broken = text!(
        "O plano escolhido, “{0}”, não respeita os limites. {1}",
        "The chosen plan, “{0}”, does not keep the limits. {1}",
        chosen.kind.name(),
        found
    );
    Note::new(Verdict::Fail, broken)
}

fn price_caveat(results: &Results) -> Text {
    let illustrative = results.study.rates.as_ref().is_ok_and(|rates| rates.illustrative().is_some());
    if illustrative { text!(" (a preços ilustrativos)", " (at illustrative prices)") } else { Text::default() }
}

fn figures(results: &Results) -> Vec<Step> {
    let (chosen, today) = (results.chosen(), results.today());
    if chosen.required.get().is_err() && today.required.get().is_err() {
        return Vec::new();
    }
    let titled = |step: &Step, label: Text| Step { result: Var { label, ..step.result.clone() }, ..step.clone() };
    let as_today = titled(&today.yearly, text!("Custo anual como hoje", "Yearly cost as today"));
    let required = titled(&chosen.required, costed::volume_title(chosen.kind).into());
    if chosen.kind == PlanKind::Today {
        return vec![as_today, required, results.study.store.useful.clone()];
    }
    let saving = titled(&chosen.saving(today), text!("Economia anual", "Yearly saving"));
    vec![titled(&chosen.yearly, text!("Custo anual do plano", "The plan's yearly cost")), saving, as_today, required]
}
