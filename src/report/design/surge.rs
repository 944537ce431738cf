//! Surge: the envelopes on the profile, the air vessel, and the hand formulas.

use super::{Rank, steps};
use crate::design::Designed;
use crate::design::surge::{self, Envelope, Model, SurgeStudy};
use crate::numerics::along;
use crate::report::{Axis, Block, Chart, Note, Section, Series, Style, Tone};
use crate::station::Station;
use crate::station::design::Stop;
use crate::text;
use crate::text::units::{self, METRE};
use crate::text::{Phrase, Text};
use crate::working::{Check, Known, Verdict};

/// The results, and their working folded under them.
pub(super) fn sections(
    station: &Station,
    designed: &Designed,
    study: Option<&Known<SurgeStudy>>,
    checks: &[Check],
) -> [Section; 2] {
    let (results, mut working) = match study {
        Some(Ok(study)) => simulated(station, study, checks),
        Some(Err(why)) => (vec![Block::Missing(why.clone()), Block::Checks(checks.to_vec())], Vec::new()),
        None => Default::default(),
    };
    if study.is_some() {
        let hand = surge::by_hand(station, designed);
        let governing = match hand.michaud {
            Some(_) => text!(
                "Essa parada é lenta, mais longa que o período da linha: à mão, vale Michaud.",
                "That stop is slow, longer than the main's period: by hand, Michaud holds."
            ),
            None => text!(
                "Essa parada é rápida, dentro do período da linha: à mão, vale Joukowsky.",
                "That stop is fast, within the main's period: by hand, Joukowsky holds."
            ),
        };
        working.extend([
            Block::Heading(text!("Estimativa pelas fórmulas clássicas", "Estimate by the classical formulas")),
            Block::Steps(hand.steps),
        ]);
        working.extend(hand.stop_time.get().and(hand.period.get()).ok().map(|_| Block::Paragraph(governing)));
    }
    let results = super::section("surge", "Transientes hidráulicos", "Hydraulic transients", Rank::Surge, results);
    let working = super::section(
        "surge-working",
        "Transientes: celeridade, Joukowsky e Michaud",
        "Transients: wave speed, Joukowsky and Michaud",
        Rank::Surge,
        working,
    );
    [results, working.folded()].map(|section| Section { pending: study.is_none(), ..section })
}

fn simulated(station: &Station, study: &SurgeStudy, checks: &[Check]) -> (Vec<Block>, Vec<Block>) {
    let (model, bare) = (&study.model, &study.unprotected);
    let stop = match station.design.surge.stop {
        Stop::Ramp => text!("A rotação cai linearmente a zero", "The speed falls linearly to zero"),
        Stop::Prescribed => text!("A vazão cai linearmente a zero", "The flow falls linearly to zero"),
        _ => text!(
            "Falta de energia: as bombas desaceleram pela inércia até a válvula de retenção fechar",
            "A power cut: the pumps run down by their inertia until the check valve shuts"
        ),
    };
    let mut blocks = vec![
        Block::Checks(checks.to_vec()),
        Block::Paragraph(text!(
            "{0}, a partir de {1} ({2}). Método das características, com atrito de regime e nível fixo na descarga, sem ventosas nem separação de coluna.",
            "{0}, from {1} ({2}). Method of characteristics, with steady friction and a fixed level at the outlet, without air valves or column separation.",
            stop,
            units::FLOW.of(model.main.flow_m3_s * 1000.0),
            &model.case
        )),
    ];
    let protected = study.protection.as_ref().and_then(|protection| protection.as_ref().ok());
    let vapour = |envelope: &Envelope, verdict, case: Text| {
        let note = |at_m| Note::new(verdict, text!("{0}. {1}", "{0}. {1}", &case, surge::vapour_message(at_m)));
        envelope.vapour_at_m.map(note).map(Block::from)
    };
    let mut working: Vec<_> = model.steps.iter().chain([&bare.least_pressure]).collect();
    working.extend(bare.vapour_at_m.is_none().then_some(&bare.greatest_pressure));
    let time = Axis::number(Phrase::new("Tempo desde a parada", "Time since the stop"), units::SECOND.decimals(1));
    let mut history = Chart::new(
        "surge-history",
        text!("Cota piezométrica na saída da elevatória", "Piezometric level at the station"),
        time,
        level_axis(),
    )
    .with(Series::new(
        text!("Sem proteção", "Unprotected"),
        if bare.vapour_at_m.is_some() { Style::Dotted } else { Style::Line },
        Tone::Nth(1),
        bare.run.history.clone(),
    ));
    match &study.protection {
        Some(Ok(vessel)) => {
            let envelope = &vessel.envelope;
            let whose = text!(
                "As verificações abaixo são da linha com o reservatório hidropneumático.",
                "The checks below are of the main with its air vessel."
            );
            blocks.insert(0, Block::Paragraph(whose));
            blocks.push(Block::Figures(vec![vessel.total.clone(), vessel.air.clone()]));
            blocks.push(
                envelopes(
                    "surge-protected",
                    text!("Envoltórias com o reservatório hidropneumático", "Envelopes with the air vessel"),
                    model,
                    envelope,
                )
                .into(),
            );
            blocks.extend(vapour(envelope, Verdict::Fail, text!("Com o reservatório", "With the vessel")));
            history = history.with(Series::new(
                text!("Com o reservatório", "With the vessel"),
                Style::Line,
                Tone::Nth(0),
                envelope.run.history.clone(),
            ));
            working.extend([&vessel.air, &vessel.most_air, &vessel.total].into_iter().chain(&vessel.rigid_column));
        }
        Some(Err(why)) => blocks.push(Note::new(Verdict::Fail, why.message().clone()).into()),
        None => {}
    }
    let title = text!("Envoltórias sem proteção", "Envelopes without protection");
    blocks.push(envelopes("surge-envelope", title, model, bare).into());
    let verdict = if protected.is_some() { Verdict::Warn } else { Verdict::Fail };
    blocks.extend(vapour(bare, verdict, text!("Sem proteção", "Unprotected")));
    (blocks, vec![history.into(), steps(&working)])
}

fn level_axis() -> Axis {
    Axis::number(Phrase::new("Cota", "Level"), METRE)
}

fn envelopes(id: &str, title: Text, model: &Model, envelope: &Envelope) -> Chart {
    let run = &envelope.run;
    let style = if envelope.vapour_at_m.is_some() { Style::Dotted } else { Style::Line };
    let distance = Axis::number(Phrase::new("Distância da elevatória", "Distance from the station"), METRE.decimals(0));
    let mut class = Vec::new();
    for (from_m, to_m, allowed) in model.classes.iter().filter(|(from_m, to_m, _)| from_m < to_m) {
        let between = model.pipe.iter().map(|point| point.0).filter(|at_m| from_m < at_m && at_m < to_m);
        let allowed_m = allowed.get().unwrap_or(f64::NAN);
        class.extend(
            [*from_m]
                .into_iter()
                .chain(between)
                .chain([*to_m])
                .map(|at_m| (at_m, along(&model.pipe, at_m) + allowed_m)),
        );
    }
    let vapour = model.pipe.iter().map(|(at_m, pipe_m)| (*at_m, pipe_m + model.vapour_m)).collect();
    Chart::new(id, title, distance, level_axis())
        .with(Series::new(text!("Classe de pressão", "Pressure class"), Style::Dashed, Tone::Warn, class))
        .with(Series::new(text!("Máxima", "Highest"), style, Tone::Nth(1), run.highest.clone()))
        .with(Series::new(text!("Em regime", "Steady"), Style::Dashed, Tone::Nth(2), run.steady.clone()))
        .with(Series::new(text!("Mínima", "Lowest"), style, Tone::Nth(0), run.lowest.clone()))
        .with(Series::new(text!("Tubo", "Pipe"), Style::Line, Tone::Neutral, model.pipe.clone()))
        .with(Series::new(text!("Vapor", "Vapour"), Style::Dashed, Tone::Fail, vapour))
}
