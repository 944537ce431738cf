//! The design's results. The screen leads with the answer; the report follows the usual outline of
//! a memorial de cálculo, by each section's rank.

mod choosing;
mod curves;
mod drawings;
mod materials;
mod paper;
mod surge;
mod working;

pub use drawings::drawings;

use super::{Block, Context, Note, Page, Section};
use crate::design::{self, Designed};
use crate::station::design::{Design, Stop, Texts};
use crate::station::{Fluid, Station};
use crate::text;
use crate::text::{Phrase, Text};
use crate::working::{Check, Problem, Step, Verdict};

/// Each station upstream is designed in turn. With more of them than this, that is left to the worker.
const QUICK_UPSTREAM: usize = 25;

/// The order of the report.
#[derive(Clone, Copy)]
enum Rank {
    /// Before the inputs.
    Description = -100,
    Population = 1,
    Flows,
    Inlet,
    Pipes,
    Sweep,
    Curves,
    Pumps,
    Well,
    WellSection,
    Structure,
    Profile,
    Surge,
    Emergency,
    Odour,
    Energy,
    Electrical,
    Checks,
    Paper,
    /// From here on, after the summary of checks.
    Drawings = 100,
    Materials,
    Annexes,
}

fn section(id: &str, pt: &'static str, en: &'static str, rank: Rank, blocks: Vec<Block>) -> Section {
    Section::new(id, Phrase::new(pt, en), blocks).rank(rank as i32)
}

fn steps(steps: &[&Step]) -> Block {
    Block::Steps(steps.iter().map(|step| (*step).clone()).collect())
}

pub(super) fn page(cx: &Context) -> Page {
    let station = cx.station;
    if cx.is_quick() && design::flows::is_fed_by_more_than(QUICK_UPSTREAM, station, cx.stations) {
        return Page { pending: true, ..Page::default() };
    }
    let designed = design::compute(station, cx.stations);
    let studied = station.design.surge.stop != Stop::NotStudied;
    let key = (
        station.fluid,
        &station.plant,
        &station.design.surge,
        &station.design.limits,
        designed.flows.design.get().ok(),
    );
    let study =
        (studied && !cx.is_quick()).then(|| cx.memo("surge", 2, &key, || design::surge::study(station, &designed)));
    let study = study.as_deref();

    let (mut checks, mut warnings) = (designed.checks.clone(), designed.warnings.clone());
    match study {
        Some(Ok(study)) => {
            checks.extend(study.checks.iter().cloned());
            warnings.extend(study.warnings.iter().filter(|warning| warning.code != "vapour").cloned());
        }
        Some(Err(why)) => checks.push(no_surge(why.clone())),
        None => {}
    }
    let mut steady = designed.checks.clone();
    if !studied {
        let settles =
            text!("Escolha em “Golpe de aríete” como as bombas param.", "Choose under “Surge” how the pumps stop.");
        steady.push(no_surge(Problem::new("no-evidence", settles)));
        checks.clone_from(&steady);
    }
    let mut page = Page::new(match station.fluid {
        Fluid::Sewage => {
            text!("Memorial de cálculo: estação elevatória de esgoto", "Calculation report: sewage lift station")
        }
        Fluid::Water => {
            text!("Memorial de cálculo: estação elevatória de água", "Calculation report: water pumping station")
        }
    });
    let awaits_surge = studied && study.is_none();
    page.verdict = Some(verdict(station, &designed, &checks, awaits_surge));
    page.figures = figures(station, &designed);
    page.warnings = warnings;
    page.problems = designed.slips.iter().map(|slip| slip.problem.clone()).collect();

    let limits = Block::Paragraph(text!("Critérios: {0}.", "Limits: {0}.", station.design.limits.title()));
    let steady = Block::Checks(steady);
    page.sections = vec![
        curves::section(station, &designed),
        section(
            "well-section",
            "Corte do poço",
            "Section of the well",
            Rank::WellSection,
            vec![Block::known(drawings::well_section(station, &designed))],
        ),
        section("checks", "Verificações", "Checks", Rank::Checks, vec![limits, steady]).only(super::Place::Screen),
    ];
    if studied {
        page.sections.extend(surge::sections(station, &designed, study, &checks[designed.checks.len()..]));
    }
    page.sections.extend(drawings::profile_section(station, &designed));
    let proposal_at = if choosing::is_unsized(station) { 0 } else { page.sections.len() };
    page.sections.insert(proposal_at, choosing::proposal(cx, &designed).aside());
    page.sections.extend(paper::section(station, &designed));
    page.sections.push(choosing::sweep(cx, &designed).folded().aside());
    page.sections.extend(working::sections(station, &designed).into_iter().map(Section::folded));
    let vessel = study.and_then(|study| study.as_ref().ok()?.protection.as_ref()?.as_ref().ok());
    let annex = |id, pt, en, rank, blocks: &dyn Fn() -> Vec<Block>| {
        let blocks = if cx.is_quick() { Vec::new() } else { blocks() };
        Section { pending: cx.is_quick(), ..section(id, pt, en, rank, blocks) }.folded().aside()
    };
    page.sections.extend([
        annex("drawings", "Desenhos", "Drawings", Rank::Drawings, &|| drawings::blocks(station, &designed)),
        annex("materials", "Lista de materiais", "Bill of materials", Rank::Materials, &|| {
            materials::blocks(station, &designed, vessel)
        }),
    ]);
    page.sections.extend(own_texts(&station.design.texts));
    page
}

fn no_surge(why: Problem) -> Check {
    Check::not_judged("surge-vapour", text!("Golpe de aríete", "Surge"), why)
}

fn figures(station: &Station, designed: &Designed) -> Vec<Step> {
    let Designed { flows, duty, pumping, well, .. } = designed;
    let named = |step: &Step, pt, en| {
        let mut step = step.clone();
        step.result.label = Phrase::new(pt, en).into();
        step
    };
    let last = if station.fluid == Fluid::Sewage { &well.detention } else { &well.useful_volume };
    if pumping.is_chosen() {
        let point = pumping.capacity();
        let flow =
            named(&point.flow, "Vazão no ponto de operação", "Flow at the operating point").noted(point.name.clone());
        vec![
            flow,
            named(&point.head, "Altura manométrica", "Total head").noted(point.name.clone()),
            pumping.motor.clone(),
            last.clone(),
        ]
    } else {
        vec![flows.design.clone(), duty.head.clone(), duty.power_with_margin.clone(), last.clone()]
    }
}

/// What was not judged, and what calls for caution, is added by the rule that all jobs share.
fn verdict(station: &Station, designed: &Designed, checks: &[Check], awaits_surge: bool) -> Note {
    let with = |verdict| -> Vec<&Check> { checks.iter().filter(|check| check.verdict == verdict).collect() };
    let (failed, passed) = (with(Verdict::Fail), with(Verdict::Pass).len());
    let pumped = designed.pumping.capacity().flow.get();
    let answered = designed.flows.design.get().and(designed.duty.head.get()).and(designed.pumping.curve.clone());
    let no_size = checks.iter().filter_map(|check| check.value.as_ref().err()).find(|why| is_proposed(station, why));
    if let Err(why) = answered {
        let words = lacking(station, &why);
        let is_begun = station.design != Design::default() || designed.flows.design.get().is_ok();
        return if is_begun { Note::new(Verdict::Waiting, words) } else { Note::info(words) };
    } else if let Some(slip) = designed.slips.first() {
        return Note::unusable(&slip.problem);
    } else if let Some(why) = pumped.err().filter(|why| why.code() == "infeasible") {
        return Note::new(Verdict::Fail, why.message().clone());
    } else if !failed.is_empty() {
        let names: Vec<Text> = failed.iter().map(|check| topic(&check.id).into()).collect();
        let text = text!(
            "O projeto falha em {0} de {1} verificações: {2}.",
            "The design fails {0} of {1} checks: {2}.",
            failed.len(),
            checks.len(),
            names
        );
        return Note::new(Verdict::Fail, text);
    } else if let Some(why) = no_size {
        return Note::new(Verdict::Waiting, lacking(station, why));
    } else if let Err(why) = designed.well.useful_volume.get() {
        return Note::new(Verdict::Waiting, why.message().clone());
    }
    let words = if passed == checks.len() && !awaits_surge {
        text!("O projeto atende às {0} verificações.", "The design passes all {0} checks.", passed)
    } else {
        text!(
            "O projeto atende a {0} verificações, e nenhuma falha.",
            "The design passes {0} checks, and fails none.",
            passed
        )
    };
    Note::new(Verdict::Pass, words)
}

/// Whether `why` is a size that is lacking, and that the proposal can settle.
fn is_proposed(station: &Station, why: &Problem) -> bool {
    let sizes =
        ["well.diameter_m", "well.length_m", "well.width_m", "well.useful_height_m", "].bore_mm", "].nominal_mm"];
    why.field().is_some_and(|field| sizes.iter().any(|size| field.ends_with(size))) && choosing::is_unsized(station)
}

/// What to do about `why`.
fn lacking(station: &Station, why: &Problem) -> Text {
    if is_proposed(station, why) {
        text!(
            "Digite as medidas do poço e os diâmetros, ou use a proposta abaixo.",
            "Enter the well's size and the bores, or use the proposal below."
        )
    } else {
        why.message().clone()
    }
}

/// A check in a word or two, for a sentence.
fn topic(id: &str) -> Phrase {
    let (pt, en) = match id {
        "pump-flow" => ("vazão das bombas", "pump flow"),
        "detention" => ("detenção", "detention"),
        "cycle" => ("ciclo", "cycle"),
        "velocity" => ("velocidade", "velocity"),
        "velocity-one-pump" => ("velocidade com uma bomba", "velocity with one pump"),
        "velocity-suction" => ("velocidade na sucção", "suction velocity"),
        "submergence" => ("submergência", "submergence"),
        "npsh" => ("NPSH", "NPSH"),
        "best-efficiency" => ("faixa de rendimento", "range of efficiency"),
        "standby" => ("bomba de reserva", "standby pump"),
        "levels" => ("ordem dos níveis", "order of the levels"),
        "well-size" => ("tamanho mínimo do poço", "least size of the well"),
        "depth" => ("profundidade do poço", "depth of the well"),
        "least-bore" => ("diâmetro mínimo", "least bore"),
        "pressure-class" => ("classe de pressão", "pressure class"),
        "screen" => ("velocidade na grade", "velocity at the screen"),
        "passage" => ("passagem de sólidos", "solids passage"),
        "retention" => ("retenção no recalque", "retention in the main"),
        "emergency" => ("autonomia sem energia", "storage without power"),
        "surge-vacuum" => ("subpressão no golpe", "low pressure in the surge"),
        "surge-class" => ("sobrepressão no golpe", "high pressure in the surge"),
        _ => ("separação de coluna", "column separation"),
    };
    Phrase::new(pt, en)
}

fn own_texts(texts: &Texts) -> impl Iterator<Item = Section> {
    let ranks = [Rank::Description, Rank::Structure, Rank::Odour, Rank::Electrical, Rank::Annexes];
    (Texts::SECTIONS.into_iter().zip(texts.all()).zip(ranks)).filter(|((_, words), _)| !words.trim().is_empty()).map(
        |(((key, title), words), rank)| {
            Section::new(&format!("text-{key}"), title, vec![Block::Paragraph(Text::of(words.trim()))])
                .rank(rank as i32)
                .only(super::Place::Report)
        },
    )
}
