//! Starts against the motor's limit, cycles against the theory, and where to set the floats.

use super::{Case, inflow, offers, thinned};
use crate::diagnosis::analysis::Cycle;
use crate::diagnosis::floats::{Advice, Bound, Setting};
use crate::hydraulics::cycle::cycle_s;
use crate::numerics::stats;
use crate::report::{At, Axis, Block, Cell, Chart, Column, Note, Series, Style, Table, Tone};
use crate::text;
use crate::text::{Text, units};
use crate::working::Verdict;

pub(super) fn cycles(case: &Case) -> Vec<Block> {
    if !case.study.can_be_counted() {
        return Vec::new();
    }
    [Some(by_hour(case)), on_curve(case)].into_iter().flatten().map(Block::from).collect()
}

fn by_hour(case: &Case) -> Chart {
    let (record, hours) = (&case.study.record, &case.study.analysis.hours);
    let y = Axis::number(text!("Partidas", "Starts"), units::PER_HOUR.decimals(0)).min(0.0);
    let (mut chart, in_view) = inflow::timeline(
        case,
        "starts",
        text!("Partidas de cada motor, hora a hora", "Each motor's starts, hour by hour"),
        y,
    );
    for (index, pump) in record.pumps.iter().enumerate().take(8) {
        let mut counts = vec![0_u32; hours.len()];
        record.starts(index).for_each(|start| counts[record.hour_of(start).min(hours.len() - 1)] += 1);
        let count = |at: usize| (record.logged_s(hours[at].span) > 0.0).then(|| counts[at].into());
        let points = inflow::hourly_steps(case, in_view.clone(), &count);
        chart = chart.with(Series::new(Text::of(&pump.name), Style::Steps, Tone::Nth(index as u8), points));
    }
    match case.figures.start_limit().get() {
        Ok(limit) => chart.mark(text!("Limite do motor", "Motor's limit"), At::Y(limit), Tone::Fail),
        Err(_) => chart,
    }
}

/// Each whole cycle's time against its share of the pump's flow. Neither needs the well's size.
fn on_curve(case: &Case) -> Option<Chart> {
    let analysis = &case.study.analysis;
    let x = Axis::number(text!("Afluência / vazão da bomba", "Inflow / pump flow"), units::NUMBER).min(0.0).max(1.0);
    let y = Axis::number(text!("Tempo de ciclo", "Cycle time"), units::MINUTE).min(0.0);
    let mut chart = Chart::new(
        "cycles",
        text!("Ciclos medidos sobre a curva teórica", "Measured cycles on the theoretical curve"),
        x,
        y,
    );
    let alone = analysis.pumps.iter().enumerate().filter_map(|(index, pump)| Some((1 << index, pump.flow?.rate)));
    let mut sets: Vec<(u32, f64)> = alone.take(4).collect();
    if sets.is_empty() {
        sets.extend(analysis.together.first().map(|(pumps, flow)| (*pumps, flow.rate)));
    }
    let curve = |volume: f64, rate: f64| -> Vec<(f64, f64)> {
        (1..100)
            .map(|percent| f64::from(percent) / 100.0)
            .map(|share| (share, cycle_s(volume, share * rate, rate) / 60.0))
            .collect()
    };
    let mut minutes = Vec::new();
    for (&(pumps, rate), tone) in sets.iter().zip(0..) {
        let point = |cycle: &Cycle| {
            let share = cycle.fill_rate().filter(|_| cycle.whole_draw && cycle.only() == Some(pumps))? / rate;
            Some((share, (cycle.fill.seconds() + cycle.draw.seconds()) / 60.0))
        };
        let points = thinned(analysis.cycles.iter().filter_map(point).collect(), 700);
        minutes.extend(points.iter().map(|point| point.1));
        chart = chart.with(Series::new(Text::of(case.figures.names(pumps)), Style::Points, Tone::Nth(tone), points));
    }
    for (index, &(_, rate)) in sets.iter().enumerate() {
        let name = if index == 0 { text!("Curva teórica", "Theoretical curve") } else { Text::default() };
        chart = chart.with(Series::new(name, Style::Line, Tone::Neutral, curve(1.0, rate)));
    }
    let rate = stats::mean(sets.iter().map(|set| set.1))?;
    let mut top = 1.3 * stats::quantile(&stats::sorted(minutes), 0.98)?;
    if let (Ok(Advice::Widen(setting)), Ok(volume)) = (&case.advice, case.figures.volume.get()) {
        let name = text!("Com boias a {0}", "With floats {0} apart", units::METRE.of(setting.height_m));
        chart = chart.with(Series::new(name, Style::Dashed, Tone::Nth(4), curve(setting.volume_m3 / volume, rate)));
        top = top.max(1.8 * cycle_s(setting.volume_m3 / volume, rate / 2.0, rate) / 60.0);
    }
    if let Ok(limit) = case.figures.start_limit().get() {
        let shortest = 60.0 / limit / case.study.turns() as f64;
        chart = chart.mark(text!("Ciclo mínimo", "Shortest cycle allowed"), At::Y(shortest), Tone::Fail);
        top = top.max(1.2 * shortest);
    }
    chart.y.max = Some(top);
    Some(chart)
}

/// What to do about too many starts.
pub(super) fn remedy(case: &Case) -> Text {
    let metres = |setting: &Setting| units::METRE.of(setting.height_m);
    let starts = |setting: &Setting| units::COUNT.of(setting.replay.starts_a_day);
    match &case.advice {
        Ok(Advice::Widen(setting)) => text!(
            "Afaste as boias para {0}: as partidas caem para cerca de {1} por dia.",
            "Set the floats {0} apart: the starts fall to about {1} a day.",
            metres(setting),
            starts(setting)
        ),
        Ok(Advice::Blocked(bound, widest)) => {
            let bound = match bound {
                Bound::Inlet => text!("afogar a chegada do coletor", "drowning the inlet"),
                Bound::Detention => text!("passar do tempo de detenção", "exceeding the detention time"),
                Bound::Size => text!("sair da altura conhecida do poço", "leaving the well's known height"),
            };
            let best = widest.as_ref().map_or_else(Text::default, |setting| {
                text!(
                    " O maior possível é {0}, com {1} partidas por dia.",
                    " The widest possible is {0}, with {1} starts a day.",
                    metres(setting),
                    starts(setting)
                )
            });
            text!(
                "Nenhum espaçamento de boias atende sem {0}.{1} Considere bombas menores, ou mais bombas em revezamento.",
                "No spacing of the floats will do without {0}.{1} Consider smaller pumps, or more pumps taking turns.",
                bound,
                best
            )
        }
        Ok(Advice::Keep) => text!(
            "O excesso vem das falhas, e não das boias.",
            "The excess comes from the faults, not from the floats."
        ),
        Err(_) => text!("Afaste as boias.", "Set the floats further apart."),
    }
}

pub(super) fn floats(case: &Case) -> Vec<Block> {
    let figures = &case.figures;
    let (advice, present) = match (&case.advice, figures.present_setting()) {
        _ if case.study.analysis.obstacle.is_some() => return Vec::new(),
        (Ok(advice), Ok(present)) => (advice, present),
        (Err(problem), _) => return vec![Block::Missing(problem.clone())],
        (_, Err(problem)) => return vec![Block::Missing(problem)],
    };
    let mut settings = vec![("present", text!("Atual", "Present"), present)];
    let note = match advice {
        Advice::Keep => Note::new(
            Verdict::Pass,
            text!(
                "O espaçamento atual das boias atende ao limite de partidas.",
                "The present spacing of the floats meets the limit of starts."
            ),
        ),
        Advice::Widen(setting) => {
            settings.push(("advised", text!("Recomendada", "Recommended"), setting.clone()));
            Note::info(remedy(case))
        }
        Advice::Blocked(_, widest) => {
            settings.extend(
                widest.clone().map(|setting| ("widest", text!("A maior possível", "Widest possible"), setting)),
            );
            Note::new(Verdict::Fail, remedy(case))
        }
    };
    let trial = figures.trial_setting();
    settings.extend(trial.clone().ok().flatten().map(|setting| ("trial", text!("Em teste", "On trial"), setting)));

    // A row for each figure, so that three settings fit a phone.
    let row = |title: Text, cell: &dyn Fn(&str, &Setting) -> Cell| -> Vec<Cell> {
        [title.into()].into_iter().chain(settings.iter().map(|(id, _, setting)| cell(id, setting))).collect()
    };
    let metres = |height: Option<f64>| Cell::from(height.map(|height| units::METRE.of(height)));
    let mut rows = vec![
        row(text!("Altura útil", "Useful height"), &|_, setting| metres(Some(setting.height_m))),
        row(text!("Volume útil", "Useful volume"), &|_, setting| units::CUBIC_METRE.of(setting.volume_m3).into()),
        row(text!("Partidas por dia, com afluência constante", "Starts a day, at constant inflow"), &|id, setting| {
            figures.steady_starts(id, setting).into()
        }),
        row(
            text!("Partidas por dia, com a afluência medida", "Starts a day, with the measured inflow"),
            &|id, setting| figures.replayed_starts(id, setting).into(),
        ),
        row(
            text!("Partidas previstas de um motor na pior hora", "One motor's predicted starts in the worst hour"),
            &|_, setting| units::COUNT.of(setting.replay.busiest_hour as f64).into(),
        ),
    ];
    let surveyed = figures.well.stop().get().is_ok();
    if surveyed {
        let detention = |setting: &Setting| figures.detention_at(setting.stop_m?, setting.height_m).ok();
        rows.extend([
            row(text!("Boia de parada, acima do fundo", "Stop float, above the floor"), &|_, setting| {
                metres(setting.stop_m)
            }),
            row(text!("Boia de partida, acima do fundo", "Start float, above the floor"), &|_, setting| {
                metres(setting.stop_m.map(|stop| stop + setting.height_m))
            }),
            row(text!("Tempo de detenção", "Detention time"), &|_, setting| {
                detention(setting).map(|minutes| units::MINUTE.of(minutes)).into()
            }),
        ]);
    }
    let heads = [text!("Regulagem", "Setting")].into_iter().chain(settings.iter().map(|setting| setting.1.clone()));
    let mut blocks =
        vec![note.into(), Table::new("floats", Text::default(), heads.map(Column::text).collect(), rows).into()];
    blocks.extend(offers::useful_height_button(case));
    let caution = |message: Text| Block::from(Note::new(Verdict::Warn, message));
    match trial.map(|trial| trial.and_then(|setting| figures.bound(setting.stop_m, setting.height_m))) {
        Err(problem) => blocks.push(Block::Missing(problem)),
        Ok(Some(Bound::Inlet)) => blocks.push(caution(text!(
            "A regulagem em teste afoga a chegada do coletor.",
            "The setting on trial drowns the inlet."
        ))),
        Ok(Some(_)) => blocks.push(caution(text!(
            "A regulagem em teste passa do tempo de detenção.",
            "The setting on trial exceeds the detention time."
        ))),
        Ok(None) => {}
    }
    if settings.len() > 1 && !(surveyed && figures.well.inlet().get().is_ok()) {
        blocks.push(caution(text!(
            "Falta conferir se cabe no poço: informe a boia de parada e a chegada do coletor no cadastro.",
            "Whether it fits the well is not yet checked: give the stop float and the inlet in the survey."
        )));
    }
    blocks
}
