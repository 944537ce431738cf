//! Charts of a day.

use super::Results;
use super::costed::{Costed, DAY_NAMES};
use crate::report::{At, Axis, Chart, Scale, Series, Style, Tone};
use crate::schedule::study::{ScheduleStudy, known};
use crate::schedule::tariff::peak_window;
use crate::text;
use crate::text::{Text, units};
use crate::working::Known;

/// A chart over the 24 hours, with the peak shaded if `working`.
pub fn of_day(id: &str, title: Text, y: Axis, results: &Results, working: bool) -> Chart {
    let chart = Chart::new(id, title, Axis::new(text!("Hora", "Time"), Scale::Clock).min(0.0).max(24.0), y);
    let Some(peak) = peak_window(&results.schedule.tariff).ok().filter(|_| working) else { return chart };
    let (from, to) = (f64::from(peak.from) / 60.0, f64::from(peak.from + peak.minutes()) / 60.0);
    let chart = chart.band(text!("Ponta", "Peak"), from, to.min(24.0), Tone::Neutral);
    if to > 24.0 { chart.band(Text::default(), 0.0, to - 24.0, Tone::Neutral) } else { chart }
}

/// One value for each step, held to the end of the day.
pub fn held(values: &[f64]) -> Vec<(f64, f64)> {
    let hours = 24.0 / values.len() as f64;
    values.iter().chain(values.last()).enumerate().map(|(step, value)| (step as f64 * hours, *value)).collect()
}

fn level(study: &ScheduleStudy, volume_m3: f64) -> f64 {
    study.store.reading(volume_m3).value().unwrap_or(f64::NAN)
}

fn level_axis(study: &ScheduleStudy) -> Axis {
    Axis::number(text!("Nível", "Level"), study.store.reading(0.0).unit)
}

fn level_series(study: &ScheduleStudy, name: Text, style: Style, tone: Tone, volumes_m3: &[f64]) -> Series {
    let hours = 24.0 / (volumes_m3.len() - 1) as f64;
    Series::new(
        name,
        style,
        tone,
        volumes_m3.iter().enumerate().map(|(step, m3)| (step as f64 * hours, level(study, *m3))).collect(),
    )
}

/// The pumps, the demand and the level of one kind of day.
pub fn plan(id: &str, results: &Results, plan: &Costed, day: usize) -> Known<Chart> {
    let study = results.study;
    let (operation, tank, volumes_m3) =
        (known(&plan.operation)?, study.store.tank.clone()?, &known(&plan.runs)?[day].volumes_m3);
    let flows: Vec<f64> = operation.days[day].iter().map(|duty| duty.mean.flow_l_s).collect();
    let title = text!("{0} · {1}", "{0} · {1}", plan.kind.name(), DAY_NAMES[day]);
    let limit =
        |name: Text, volume_m3: f64| level_series(study, name, Style::Dotted, Tone::Nth(2), &[volume_m3; 2]).on_right();
    let lowest_m3 = volumes_m3.iter().copied().fold(0.0, f64::min);
    let mut chart = of_day(id, title, Axis::number(text!("Vazão", "Flow"), units::FLOW).min(0.0), results, day == 0)
        .right_axis(if lowest_m3 < 0.0 { level_axis(study) } else { level_axis(study).min(0.0) })
        .with(Series::new(text!("Bombas", "Pumps"), Style::FilledSteps, Tone::Nth(0), held(&flows)))
        .with(Series::new(
            text!("Consumo", "Demand"),
            Style::Steps,
            Tone::Nth(1),
            held(&known(&study.curves)?.l_s[day]),
        ))
        .with(level_series(study, text!("Nível", "Level"), Style::Line, Tone::Nth(2), volumes_m3).on_right())
        .with(limit(text!("Limites de nível", "Level limits"), tank.min_m3))
        .with(limit(Text::default(), tank.max_m3));
    let combinations = &known(&study.combinations)?.all;
    for combination in combinations.iter().filter(|each| combinations.len() <= 4 && flows.contains(&each.mode.flow_l_s))
    {
        chart = chart.mark(combination.name.clone(), At::Y(combination.mode.flow_l_s), Tone::Neutral);
    }
    Ok(chart)
}

/// The level through a working day under each of `plans`.
pub fn levels(results: &Results, plans: &[&Costed]) -> Known<Chart> {
    let (study, tank) = (results.study, results.study.store.tank.clone()?);
    let title = text!(
        "Nível em um dia útil; abaixo do mínimo, falta volume",
        "Level on a working day; below the limit, volume is missing"
    );
    let mut chart = of_day("scenario-levels", title, level_axis(study), results, true).mark(
        text!("Mínimo", "Lower limit"),
        At::Y(level(study, tank.min_m3)),
        Tone::Neutral,
    );
    for (index, plan) in plans.iter().enumerate() {
        if let Ok([run, _]) = &plan.runs {
            let style = if index % 2 == 0 { Style::Line } else { Style::Dashed };
            chart = chart.with(level_series(
                study,
                plan.kind.name().into(),
                style,
                Tone::Nth(index as u8),
                &run.volumes_m3,
            ));
        }
    }
    Ok(chart)
}
