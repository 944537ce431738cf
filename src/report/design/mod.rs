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
use crate::station::design::{Stop, Texts};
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
        Some(Err(why)) => checks.push(Check::stated(
            "surge-vapour",
            text!("Golpe de aríete", "Surge"),
            Text::default(),
            Err(why.clone()),
        )),
        None => {}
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
    page.problems.extend(
        designed
            .well
            .depth
            .get()
            .err()
            .filter(|why| designed.well.floor_level.get().is_ok() && why.field() == Some("plant.well.high_level_m")),
    );

    let limits = Block::Paragraph(text!("Critérios: {0}.", "Limits: {0}.", station.design.limits.title()));
    let steady = Block::Checks(designed.checks.clone());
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

fn verdict(station: &Station, designed: &Designed, checks: &[Check], awaits_surge: bool) -> Note {
    let with = |verdict| -> Vec<&Check> { checks.iter().filter(|check| check.verdict == verdict).collect() };
    let names = |checks: &[&Check]| -> Vec<Text> { checks.iter().map(|check| topic(&check.id).into()).collect() };
    let (failed, warned, waiting) = (with(Verdict::Fail), with(Verdict::Warn), with(Verdict::Waiting));
    if let Err(why) = designed.flows.design.get().and(designed.duty.head.get()).and(designed.pumping.curve.clone()) {
        return Note::new(Verdict::Waiting, lacking(station, &why));
    } else if let Some(why) = designed.pumping.capacity().flow.get().err().filter(|why| why.code() == "infeasible") {
        return Note::new(Verdict::Fail, why.message().clone());
    } else if !failed.is_empty() {
        let text = text!(
            "O projeto falha em {0} de {1} verificações: {2}.",
            "The design fails {0} of {1} checks: {2}.",
            failed.len(),
            checks.len(),
            names(&failed)
        );
        return Note::new(Verdict::Fail, text);
    } else if let Some(why) = waiting.iter().find_map(|check| check.value.as_ref().err()) {
        return Note::new(
            Verdict::Waiting,
            text!(
                "Faltam dados para verificar {0}. {1}",
                "Data is lacking to check {0}. {1}",
                names(&waiting[..1]),
                lacking(station, why)
            ),
        );
    } else if awaits_surge {
        return Note::new(
            Verdict::Waiting,
            text!(
                "Em regime, nenhuma verificação falha. Calculando o golpe de aríete…",
                "No steady check fails. Computing the surge…"
            ),
        );
    }
    let passed = match warned.len() {
        0 => text!("O projeto atende às {0} verificações.", "The design passes all {0} checks.", checks.len()),
        _ => text!(
            "Nenhuma das {0} verificações falha; merece atenção: {1}.",
            "None of the {0} checks fails; worth a look: {1}.",
            checks.len(),
            names(&warned)
        ),
    };
    let rest = match (designed.pumping.is_chosen(), station.design.surge.stop == Stop::NotStudied) {
        (false, true) => text!(
            " Falta escolher a bomba e estudar o golpe de aríete.",
            " The pump is yet to be chosen, and surge to be studied."
        ),
        (false, false) => text!(" Falta escolher a bomba.", " The pump is yet to be chosen."),
        (true, true) => text!(" Falta estudar o golpe de aríete.", " Surge is yet to be studied."),
        (true, false) => Text::default(),
    };
    Note::new(Verdict::Pass, text!("{0}{1}", "{0}{1}", passed, rest))
}

/// What to do about `why`. Sizes that the proposal can settle need not be typed.
fn lacking(station: &Station, why: &Problem) -> Text {
    let sizes =
        ["well.diameter_m", "well.length_m", "well.width_m", "well.useful_height_m", "].bore_mm", "].nominal_mm"];
    let is_size = why.field().is_some_and(|field| sizes.iter().any(|size| field.ends_with(size)));
    if is_size && choosing::is_unsized(station) {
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
