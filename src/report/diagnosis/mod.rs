//! The diagnosis's results.

mod advice;
mod events;
mod inflow;
mod offers;
mod pumps;
mod starts;
mod verdict;

pub(super) use offers::digest;

use super::handed::Offer;
use super::{Block, Context, Note, Page, Place, Section};
use crate::diagnosis::analysis::{Kind, duration};
use crate::diagnosis::figures::Figures;
use crate::diagnosis::floats::Advice;
use crate::diagnosis::plausible::{self, Suspect};
use crate::diagnosis::record::Record;
use crate::diagnosis::study::{self, LogStudy};
use crate::form::plant::well_changed;
use crate::logs::Role;
use crate::station::handed::What;
use crate::station::past::Reads;
use crate::text;
use crate::text::{Moment, Phrase, Text};
use crate::working::{Known, Problem, Step, Verdict, Warning};
use std::rc::Rc;

/// What the sections are made from.
struct Case<'a> {
    cx: &'a Context<'a>,
    figures: Figures<'a>,
    study: &'a LogStudy,
    advice: Known<Advice>,
}

type Maker = fn(&Case) -> Vec<Block>;

/// Each section's id, title and maker, and whether it is folded.
const SECTIONS: [(&str, Phrase, Maker, bool); 11] = [
    ("inflow", Phrase::new("Afluência no período", "Inflow over the record"), inflow::whole_record, false),
    ("pumps", Phrase::new("Bombas", "Pumps"), pumps::table, false),
    ("meters", Phrase::new("Medidores de vazão", "Flow meters"), pumps::meters, false),
    ("checks", Phrase::new("Verificações", "Checks"), verdict::checks, false),
    ("events", Phrase::new("Eventos", "Events"), events::list, false),
    ("starts", Phrase::new("Partidas e ciclos", "Starts and cycles"), starts::cycles, false),
    ("floats", Phrase::new("Regulagem das boias", "Setting of the floats"), starts::floats, false),
    ("dry", Phrase::new("Tempo seco", "Dry weather"), inflow::dry_weather, false),
    ("days", Phrase::new("Dia a dia", "Day by day"), inflow::days, true),
    ("reserve", Phrase::new("Capacidade e reserva", "Capacity and reserve"), advice::reserve, false),
    ("candidates", Phrase::new("Bombas candidatas", "Candidate pumps"), advice::candidates, true),
];
const WORKING: Phrase = Phrase::new("Memória de cálculo", "The working");
const METHOD: Phrase = Phrase::new("Registro e método", "The log and the method");

pub(super) fn page(cx: &Context) -> Page {
    let mut page = Page::new(text!(
        "Memorial de cálculo: diagnóstico por medição indireta de vazão",
        "Calculation report: diagnosis by indirect flow measurement"
    ));
    let stored = &cx.station.diagnosis;
    if stored.log.is_empty() && stored.runs.is_none() {
        page.verdict = Some(Note::info(text!(
            "Solte o arquivo do registrador e informe o tamanho do poço. Uma semana de estados das bombas, de corrente ou de nível, a cada 5 s, dá vazões, partidas e falhas.",
            "Drop the logger's file and give the well's size. A week of pump states, current or level, every 5 s, gives flows, starts and faults."
        )));
        return page;
    }
    if cx.is_quick() {
        page.pending = true;
        let sections = SECTIONS.iter().map(|&(id, title, _, folded)| (id, title, folded));
        let sections = sections.chain([("working", WORKING, true), ("method", METHOD, true)]);
        page.sections = sections.map(|(id, title, folded)| Section { folded, ..Section::pending(id, title) }).collect();
        return page;
    }
    match studied(cx) {
        Ok(studied) => fill(&mut page, cx, &studied),
        Err(problem) => page.verdict = Some(Note::new(Verdict::Waiting, problem.message().clone())),
    }
    page
}

struct Studied {
    study: LogStudy,
    /// The reader's.
    warnings: Vec<Warning>,
    /// Of the user's marks.
    problems: Vec<Problem>,
}

/// Neither the record nor its study depends on the well, so a change of size redoes neither.
fn studied(cx: &Context) -> Known<Rc<Studied>> {
    let stored = &cx.station.diagnosis;
    let source = (&stored.log, &stored.runs);
    let read = cx.memo("diagnosis-record", 4, &source, || match &stored.runs {
        Some(id) if stored.log.is_empty() => Ok((Record::from_bytes(&cx.files.get(id)?)?, Vec::new())),
        _ => super::logs::load(cx, &stored.log).and_then(|log| Ok((Record::of(&log)?, log.warnings.clone()))),
    });
    let (record, warnings) = read.as_ref().as_ref().map_err(Clone::clone)?;
    Ok(cx.memo("diagnosis-study", 4, &(source, cx.station.fluid, &stored.dismissed, &stored.marked), || {
        let (review, problems) = study::review(cx.station, record);
        Studied { study: LogStudy::new(record.clone(), &review), warnings: warnings.clone(), problems }
    }))
}

/// What the diagnosis would hand to the design now.
pub(super) fn offer(cx: &Context, what: What) -> Option<Offer> {
    let studied = studied(cx).ok().filter(|studied| studied.study.analysis.obstacle.is_none())?;
    let figures = Figures::new(cx.station, &studied.study);
    let case = Case { cx, study: &studied.study, advice: figures.float_advice(), figures };
    if what == What::Flows { offers::flows(&case) } else { offers::useful_height(&case) }
}

fn fill(page: &mut Page, cx: &Context, studied: &Studied) {
    let study = &studied.study;
    let figures = Figures::new(cx.station, study);
    let case = Case { cx, study, advice: figures.float_advice(), figures };
    page.figures = key_figures(&case);
    page.problems.clone_from(&studied.problems);

    let obstacle = study.analysis.obstacle.as_ref().map(Problem::message);
    // The verdict, the checks and the events tell these.
    let found_idle = study.analysis.events.iter().any(|event| event.kind() == Kind::IdlePump);
    let is_told = |warning: &Warning| {
        Some(&warning.message) == obstacle || warning.code == "long-gap" || (warning.code == "idle-pump" && found_idle)
    };
    page.warnings = study.warnings().into_iter().filter(|warning| !is_told(warning)).collect();
    page.warnings.extend(implausible_flow(&case));
    page.warnings.extend(pumps::meter_warnings(&case));
    page.warnings.extend(well_changed(
        cx.station.diagnosis.well.as_ref(),
        &cx.station.plant.well,
        Reads::PlanAndHeight,
    ));
    page.warnings.extend(case.figures.well.misfits());
    page.warnings.extend(case.figures.well.swing_warning());
    // The events say more of the gaps than the reader does.
    let told = |warning: &&Warning| warning.code == "gaps" && study.kinds().contains(&Kind::Gap);
    page.warnings.extend(studied.warnings.iter().filter(|warning| !told(warning)).cloned());
    let section = |&(id, title, make, folded): &(&str, Phrase, Maker, bool)| Section {
        folded,
        ..Section::new(id, title, make(&case))
    };
    page.sections = SECTIONS.iter().map(section).collect();
    page.verdict = Some(verdict::verdict(&case, &page.checks()));

    let mut steps: Vec<Step> = Vec::new();
    if study.analysis.obstacle.is_none() {
        steps.extend((!cx.station.diagnosis.survey.by_table).then(|| case.figures.well.well.area()));
        steps.extend([case.figures.volume.clone(), case.figures.survey.clone()]);
    }
    for step in page.steps() {
        if step.get().is_ok() && !steps.iter().any(|kept| kept.id == step.id) {
            steps.push(step.clone());
        }
    }
    page.sections.push(
        Section::new("working", WORKING, (!steps.is_empty()).then_some(Block::Steps(steps)).into_iter().collect())
            .folded(),
    );
    page.sections.push(Section::new("method", METHOD, method(&case)).folded().rank(-2));
    let sketch = vec![crate::form::diagnosis::sketch(&case.figures.well).into()];
    page.sections.push(
        Section::new("survey", text!("Cadastro do poço", "Survey of the well"), sketch).only(Place::Report).rank(-1),
    );
}

fn key_figures(case: &Case) -> Vec<Step> {
    let (figures, analysis) = (&case.figures, &case.study.analysis);
    if analysis.obstacle.is_some() {
        let counted = case.study.can_be_counted().then(|| [figures.starts_a_day(None), figures.busiest_hour()]);
        return counted.into_iter().flatten().collect();
    }
    let alone = (0..analysis.pumps.len()).filter(|pump| analysis.pumps[*pump].flow.is_some()).map(|pump| 1 << pump);
    let sets = alone.chain(analysis.together.iter().map(|set| set.0));
    let flows: Vec<Step> = sets.take(2).map(|pumps| figures.pump_flow(pumps)).collect();
    let volume = (flows.len() < 2).then(|| figures.day_volume());
    flows.into_iter().chain([figures.mean_inflow(), figures.starts_a_day(None)]).chain(volume).collect()
}

/// Where the measured flow is one that no real station has.
fn implausible_flow(case: &Case) -> Option<Warning> {
    let station = case.cx.station;
    let flow_l_s = case.figures.flow_l_s(Ok(case.study.capacity(1)?.0.rate)).ok()?;
    let bores = station.plant.main(station.fluid).map(|reach| reach.bore());
    let narrowest = bores.filter_map(|bore| Some((bore.get().ok()?, bore.id))).min_by(|a, b| a.0.total_cmp(&b.0));
    let well = &case.figures.well.well;
    let (suspect, message) = plausible::doubt(&well.sizes, flow_l_s, narrowest.as_ref().map(|bore| bore.0))?;
    let field = match suspect {
        Suspect::Well(key) if key == "useful_height_m" || !station.diagnosis.survey.by_table => well.path(key),
        Suspect::Well(_) => "diagnosis.survey.table".to_owned(),
        Suspect::Bore => narrowest?.1,
    };
    Some(Warning::new("implausible-flow", message).at(field))
}

fn in_step() -> Text {
    text!(
        "Com uma bomba em compasso com os pulsos de montante, estas vazões podem estar muito abaixo das reais.",
        "With a pump in step with the pulses from upstream, these flows may be far too low."
    )
}

fn method(case: &Case) -> Vec<Block> {
    let record = &case.study.record;
    let basis = match record.basis {
        Role::Current => text!("da corrente dos motores", "the motors' current"),
        Role::Power => text!("da potência dos motores", "the motors' power"),
        Role::Speed => text!("da rotação dos motores", "the motors' speed"),
        Role::Level => {
            text!("do nível, em que todas as bombas contam como uma", "the level, in which all pumps count as one")
        }
        Role::Flow => text!("só da vazão medida", "the metered flow alone"),
        _ => text!("do estado das bombas", "the pumps' state"),
    };
    let moment = |time: f64| Moment::Minute(record.clock_ms(time));
    let log = text!(
        "Registro de {0} a {1}, com resolução de {2}. As partidas e paradas vêm {3}.",
        "A log from {0} to {1}, with a resolution of {2}. Starts and stops come from {3}.",
        moment(record.span.from),
        moment(record.span.to),
        duration(record.step_s),
        basis
    );
    let limits = vec![
        text!(
            "O poço enche de uma boia à outra com as bombas paradas, e esvazia com uma bomba de rotação fixa. Todas as vazões são proporcionais ao volume útil.",
            "The well fills from one float to the other while the pumps rest, and a fixed-speed pump empties it. Every flow is proportional to the useful volume."
        ),
        text!(
            "As incertezas são intervalos de 95%. Horas com menos de 30 minutos de evidência ficam vazias.",
            "Uncertainties are 95% intervals. Hours with less than 30 minutes of evidence stay empty."
        ),
        text!(
            "Uma falha presente no registro inteiro não se distingue do normal: uma retenção que sempre vazou, ou um recalque que esvazia a cada parada, conta como afluência.",
            "A fault that lasts the whole log cannot be told from normal: a valve that always leaked, or a main that drains back at each stop, counts as inflow."
        ),
        text!(
            "Abaixo de outra elevatória, pulsos que coincidem com todos os ciclos podem passar despercebidos e falsear as vazões.",
            "Below another station, pulses that coincide with every cycle may go unnoticed and distort the flows."
        ),
    ];
    let names: Vec<Text> = case.cx.station.diagnosis.log.files.iter().map(|file| Text::of(&file.name)).collect();
    let log = if names.is_empty() { log } else { text!("{0} Arquivos: {1}.", "{0} Files: {1}.", log, names) };
    vec![Block::Paragraph(log), Block::List(limits)]
}

/// `points` as at most `most` of them, evenly spread.
fn thinned(points: Vec<(f64, f64)>, most: usize) -> Vec<(f64, f64)> {
    // Odd, so that pumps that take turns all stay.
    let stride = points.len().div_ceil(most) | 1;
    points.into_iter().step_by(stride).collect()
}
