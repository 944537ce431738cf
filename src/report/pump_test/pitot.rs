//! The Pitot station: its velocity profile, whether that is acceptable, and the terms of the flow.

use crate::pump_test::rules::{self, Rule};
use crate::pump_test::{Rig, Test};
use crate::report::{At, Axis, Block, Chart, Note, Section, Series, Style, Tone};
use crate::station::pump_test::{FlowBy, Limits, Sheet};
use crate::text;
use crate::text::Text;
use crate::text::units::NUMBER;
use crate::working::Verdict;

/// Whether the traverse is acceptable; nothing until one is read.
pub fn profile_verdict(sheet: &Sheet, rig: &Rig, limits: &Limits) -> Option<Note> {
    let section = &rig.pitot;
    if section.soundings.as_ref().is_ok_and(Vec::is_empty) {
        return None;
    }
    if let Err(problem) = &section.profile {
        return Some(super::waiting(problem));
    }
    let broken = rules::profile_rules(sheet, rig, limits).into_iter().filter(|rule| !rule.breaches.is_empty());
    let broken: Vec<Text> = broken.map(|rule| Rule::check(&rule).title).collect();
    let factor = section.velocity_factor.quantity();
    Some(if broken.is_empty() {
        Note::new(
            Verdict::Pass,
            text!("O perfil é aceitável. Fv = {0}.", "The profile is acceptable. Fv = {0}.", factor),
        )
    } else {
        Note::new(
            Verdict::Warn,
            text!(
                "O perfil não é aceitável: {0}. Fv = {1}.",
                "The profile is not acceptable: {0}. Fv = {1}.",
                broken,
                factor
            ),
        )
    })
}

fn profile_chart(rig: &Rig) -> Option<Chart> {
    let soundings = rig.pitot.soundings.as_ref().ok()?;
    let greatest =
        soundings.iter().map(|read| read.deflection_mm).reduce(f64::max).filter(|greatest| *greatest > 0.0)?;
    let centre = rig.pitot.profile.as_ref().map_or(greatest, |profile| profile.centre_mm);
    let points: Vec<(f64, f64)> =
        soundings.iter().map(|read| (read.position, (read.deflection_mm / centre).sqrt())).collect();
    let across = Axis::number(
        text!("Posição y/D, da parede oposta ao tap", "Position y/D, from the wall opposite the tap"),
        NUMBER,
    )
    .min(0.0)
    .max(1.0);
    let speed = Axis::number(text!("Velocidade sobre a central", "Velocity over the centre's"), NUMBER).min(0.0);
    let chart = Chart::new("profile", text!("Perfil de velocidades", "Velocity profile"), across, speed)
        .with(Series::new(Text::default(), Style::Line, Tone::Nth(0), points.clone()))
        .with(Series::new(text!("Lido", "Read"), Style::Points, Tone::Nth(0), points));
    Some(match rig.pitot.velocity_factor.get() {
        Ok(factor) => chart.mark(
            text!("Fv = {0}", "Fv = {0}", rig.pitot.velocity_factor.quantity()),
            At::Y(factor),
            Tone::Neutral,
        ),
        Err(_) => chart,
    })
}

pub fn section(sheet: &Sheet, test: &Test, limits: &Limits) -> Section {
    let (rig, mut blocks) = (&test.rig, Vec::new());
    if sheet.flow_by == FlowBy::Pitot && (sheet.pitot.nominal_mm.is_some() || !sheet.pitot.traverse.is_empty()) {
        blocks.extend(profile_verdict(sheet, rig, limits).map(Block::from));
        blocks.extend(profile_chart(rig).map(Block::from));
        blocks.push(Block::Paragraph(text!(
            "A vazão é Q = Ac·C·Cp·CD·Fv·Vc. Os cinco primeiros termos são da estação; a velocidade central, Vc, é de cada ponto.",
            "The flow is Q = Ac·C·Cp·CD·Fv·Vc. The first five terms are the station's; the centre velocity, Vc, is each point's."
        )));
        blocks.push(Block::Steps(rig.pitot.steps().map(Clone::clone).into()));
    }
    Section {
        folded: test.working_point().is_some(),
        ..Section::new("pitot", text!("Estação pitométrica", "The Pitot station"), blocks)
    }
}
