//! The page of the main: its roughness against the reference, and the worth of cleaning it.

use super::{flow_axis, offers, traced, waiting};
use crate::hydraulics::{Friction, Pipe};
use crate::pump_test::economy::{Return, Terms};
use crate::pump_test::main_loss::{MainLoss, cleaned_roughness};
use crate::report::{Axis, Block, Chart, Context, Note, Page, Section, Series, Style, Tone};
use crate::station::pump_test::Main;
use crate::text;
use crate::text::units::METRE;
use crate::working::{Check, Known, Step, Verdict};

pub fn page(cx: &Context) -> Page {
    let mut page =
        Page::new(text!("Relatório de ensaio: perda de carga da adutora", "Test report: head loss in the main"));
    let main = &cx.station.pump_test.main;
    if [main.flow_l_s, main.head_m, main.static_m, main.length_m, main.bore_mm].iter().all(Option::is_none) {
        let first = text!(
            "Digite a vazão e a altura total medidas, o desnível, o comprimento e o diâmetro, para saber a rugosidade da adutora.",
            "Enter the measured flow and total head, the static head, the length and the bore, to learn the main's roughness."
        );
        page.verdict = Some(Note::info(first));
        return page;
    }
    let loss = MainLoss::new(main, &cx.station.plant.site.temperature());
    let check = check(&loss);
    page.verdict = Some(verdict(&loss, &check));
    page.figures = [&loss.roughness, &loss.hazen_williams, &loss.factor, &loss.friction_loss].map(Step::clone).into();
    page.warnings = loss.warnings.clone();
    let terms = Terms::of(cx.station);
    page.warnings.extend(terms.warnings([&loss.cleaning(main, &terms).gain].into_iter()));
    let mut blocks = vec![Block::Checks(vec![check])];
    blocks.extend(chart(cx, main, &loss).ok().map(Block::from));
    let (new, aged) = main.material.properties().hazen_williams_c;
    let c = crate::text::units::COUNT;
    blocks.push(Block::Paragraph(text!(
        "C de referência do material ({0}): {1} quando novo, {2} depois de 15 a 30 anos. Fonte: {3}.",
        "Reference C of the material ({0}): {1} when new, {2} after 15 to 30 years. Source: {3}.",
        main.material.properties().name,
        c.of(new),
        c.of(aged),
        crate::hydraulics::catalogue::MATERIAL_SOURCE.text()
    )));
    let label = text!("Usar esta rugosidade no dimensionamento", "Use this roughness in the design");
    blocks.extend(offers::roughness(cx, &loss).map(|offer| offers::buttons("roughness", label, &offer)));
    let steps = [
        &loss.total_loss,
        &loss.friction_loss,
        &loss.velocity,
        &loss.reynolds,
        &loss.factor,
        &loss.roughness,
        &loss.hazen_williams,
    ];
    page.sections = vec![
        Section::new("reference", text!("Comparação com os valores de referência", "Against reference values"), blocks),
        cleaning(cx, main, &loss),
        Section::new(
            "working",
            text!("Memória de cálculo", "The working"),
            vec![Block::Steps(steps.map(Step::clone).into())],
        )
        .folded(),
    ];
    page
}

/// A roughness above the reference by less than its own uncertainty warns; it does not fail.
fn check(loss: &MainLoss) -> Check {
    let check = Check::at_most(
        "roughness",
        text!("Rugosidade da adutora", "Roughness of the main"),
        &loss.roughness,
        &loss.reference,
    );
    let least = loss.roughness.get().ok().zip(loss.roughness.uncertainty).map(|(roughness, error)| roughness - error);
    if least.zip(loss.reference.get().ok()).is_some_and(|(least, reference)| least <= reference) {
        let remedy = text!(
            "A diferença para a referência cabe na incerteza da medição: não há indício claro de que a limpeza seja necessária.",
            "The gap to the reference is within the uncertainty of the measurement: there is no clear sign that cleaning is needed."
        );
        return check.remedy(remedy).advisory();
    }
    check.remedy(text!(
        "A adutora perde mais do que se espera do material. Confira ventosas e registros; se estiverem bons, estude a limpeza.",
        "The main loses more than its material should. Check the air valves and the gates; if they are sound, consider cleaning."
    ))
}

fn verdict(loss: &MainLoss, check: &Check) -> Note {
    if let Err(problem) = &check.value {
        return waiting(problem);
    }
    let found = text!(
        "A adutora tem rugosidade de {0} e C = {1}.",
        "The main has a roughness of {0} and C = {1}.",
        loss.roughness.quantity(),
        loss.hazen_williams.quantity()
    );
    let (verdict, remark) = match (check.verdict, loss.warnings.first()) {
        (Verdict::Pass, Some(warning)) => (Verdict::Warn, warning.message.clone()),
        (Verdict::Pass, None) => (
            Verdict::Pass,
            text!("Está dentro do que se espera do material.", "That is within what its material should have."),
        ),
        (verdict, Some(warning)) => (verdict, warning.message.clone()),
        (verdict, None) => (verdict, check.remedy.clone()),
    };
    Note::new(verdict, text!("{0} {1}", "{0} {1}", found, remark))
}

fn chart(cx: &Context, main: &Main, loss: &MainLoss) -> Known<Chart> {
    let (measured, viscosity) = (loss.friction_loss.get()?, cx.station.plant.site.water()?.viscosity_m2_s);
    let (flow_l_s, length_m, bore_m) = (1000.0 * loss.flow.get()?, loss.length.get()?, loss.bore.get()?);
    let line = |name, style, tone, roughness_mm: f64| {
        let pipe =
            Pipe { length_m, bore_m, friction: Friction::Darcy { roughness_m: roughness_mm / 1000.0 }, local_k: 0.0 };
        Series::new(
            name,
            style,
            tone,
            traced(0.0, 1.2 * flow_l_s, &|flow| pipe.friction_loss_m(flow / 1000.0, viscosity)),
        )
    };
    let clean =
        cleaned_roughness(main.material).value("pump_test.main.cleaned_roughness_mm", main.cleaned_roughness_mm)?;
    let error = loss.friction_loss.uncertainty.unwrap_or(0.0);
    let point = Series::new(text!("Medido", "Measured"), Style::Points, Tone::Nth(0), vec![(flow_l_s, measured)]);
    let name = loss.friction_loss.label.clone();
    Ok(Chart::new(
        "main-loss",
        text!("Perda distribuída × vazão", "Friction loss against flow"),
        flow_axis(),
        Axis::number(name, METRE).min(0.0),
    )
    .with(line(text!("Hoje", "Today"), Style::Line, Tone::Nth(0), loss.roughness.get()?))
    .with(line(text!("Referência", "Reference"), Style::Dashed, Tone::Neutral, loss.reference.get()?))
    .with(line(text!("Limpa", "Cleaned"), Style::Dashed, Tone::Nth(1), clean))
    .with(point.spread(vec![(measured - error, measured + error)])))
}

/// The steps of a return, as far as the user has given a cost.
pub fn return_steps(gain: &Return, costed: bool) -> Vec<Step> {
    let worth = gain.payback.iter().chain([&gain.present_worth]).filter(|_| costed);
    [&gain.energy, &gain.money].into_iter().chain(worth).cloned().collect()
}

fn cleaning(cx: &Context, main: &Main, loss: &MainLoss) -> Section {
    let title = text!("O que a limpeza economizaria", "What cleaning would save");
    if loss.roughness.value.is_err() {
        return Section::new("cleaning", title, Vec::new());
    }
    let terms = Terms::of(cx.station);
    let cleaned = loss.cleaning(main, &terms);
    let mut figures = vec![cleaned.head_saved, cleaned.factor];
    let note = if main.set_efficiency.or(main.hours_a_day).is_some() {
        let note = cleaned.power_saved.note.clone().unwrap_or_default();
        figures.extend([cleaned.power_saved, terms.price]);
        figures.extend(return_steps(&cleaned.gain, main.cleaning_cost.is_some()));
        note
    } else {
        text!(
            "Para ver a economia em reais, digite em “Limpeza” o rendimento do conjunto e as horas de operação.",
            "To see the saving in money, enter the set's efficiency and its running hours under “Cleaning”."
        )
    };
    Section::new("cleaning", title, vec![Block::Figures(figures), Block::Paragraph(note)])
}
