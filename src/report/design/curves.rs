//! The system curves with the pump's, the operating points, and the duty to ask for.

use super::Rank;
use crate::design::Designed;
use crate::design::pumping::{self, Level, Point};
use crate::hydraulics::PumpCurve;
use crate::numerics::spaced;
use crate::report::{At, Axis, Block, Cell, Chart, Column, Note, Section, Series, Style, Table, Tone};
use crate::station::Station;
use crate::station::plant::{Age, CurveOrigin};
use crate::text;
use crate::text::units::{self, FLOW, HEAD};
use crate::text::{Phrase, Text};
use crate::working::Known;

const SAMPLES: usize = 32;

pub(super) fn section(station: &Station, designed: &Designed) -> Section {
    let mut blocks = vec![Block::known(chart(station, designed))];
    match &designed.pumping.curve {
        Ok(None) => blocks.extend(duty(designed).map(|duty| Note::info(duty).into())),
        Ok(Some(curve)) => {
            match designed.pumping.points.iter().any(|point| point.flow.get().is_ok()) {
                true => blocks.push(points(designed).into()),
                false => blocks.extend(designed.pumping.capacity().flow.get().err().map(Block::Missing)),
            }
            blocks.push(Block::Paragraph(about(station, designed, curve)));
        }
        Err(why) => blocks.push(Block::Missing(why.clone())),
    }
    super::section("curves", "Curva do sistema", "System curve", Rank::Curves, blocks)
}

/// (flow in L/s, head) from one flow to another.
fn sampled(from_l_s: f64, to_l_s: f64, head_m: &dyn Fn(f64) -> f64) -> Vec<(f64, f64)> {
    spaced(from_l_s, to_l_s, SAMPLES).map(|flow| (flow, head_m(flow / 1000.0))).collect()
}

fn chart(station: &Station, designed: &Designed) -> Known<Chart> {
    let pumping = &designed.pumping;
    let (count, design_l_s, design_m) = (pumping.duty_pumps(), designed.flows.design.get()?, designed.duty.head.get()?);
    let curve = pumping.curve.as_ref().ok().and_then(Option::as_ref);
    let widest_l_s = 1.45 * pumping.fullest().flow.get().unwrap_or(0.0).max(design_l_s);
    let worst = pumping::system(station, count, Level::Low, Age::Aged)?;
    let best = pumping::system(station, count, Level::High, Age::New)?;
    let tallest_m =
        curve.map_or(worst.head_m(widest_l_s / 1000.0, count), |curve| 1.15 * curve.head_m(0.0).max(design_m));
    let y = Axis::number(Phrase::new("Altura manométrica", "Total head"), HEAD).min(best.static_m.min(0.0));
    let x = Axis::number(Phrase::new("Vazão da elevatória", "Flow of the station"), FLOW).min(0.0).max(widest_l_s);
    let title = if curve.is_some() {
        text!("Curvas do sistema e das bombas", "System and pump curves")
    } else {
        text!("Altura necessária em cada vazão", "The head needed at each flow")
    };
    let mut chart = Chart::new("system-curve", title, x, if curve.is_some() { y.max(tallest_m) } else { y })
        .with(Series::new(
            text!("NA mínimo, tubo velho", "Low level, aged pipe"),
            Style::Line,
            Tone::Nth(0),
            sampled(0.0, widest_l_s, &|flow| worst.head_m(flow, count)),
        ))
        .with(Series::new(
            text!("NA máximo, tubo novo", "High level, new pipe"),
            Style::Dashed,
            Tone::Nth(0),
            sampled(0.0, widest_l_s, &|flow| best.head_m(flow, count)),
        ));
    let values = |flow_l_s, head_m| text!("{0}; {1}", "{0}; {1}", FLOW.of(flow_l_s), HEAD.of(head_m));
    let Some(curve) = curve else {
        return Ok(chart.mark(values(design_l_s, design_m), At::Point(design_l_s, design_m), Tone::Nth(1)));
    };
    if count > 1 && !worst.branch.is_empty() {
        let alone =
            sampled(0.0, widest_l_s.min(1.15 * pumping.fastest().flow_per_pump.get().unwrap_or(widest_l_s)), &|flow| {
                worst.head_m(flow, 1)
            });
        chart = chart.with(Series::new(
            text!("Idem, só uma bomba", "The same, one pump alone"),
            Style::Line,
            Tone::Neutral,
            alone,
        ));
        chart.series.swap(1, 2);
    }
    for pumps in 1..=count {
        let (scale, tone) = (1000.0 * pumps as f64, Tone::Nth(pumps as u8));
        let part = |from: f64, to: f64| sampled(from * scale, to * scale, &|flow| curve.head_m(flow / pumps as f64));
        let name = pumping::pumps_name(pumps);
        let (first, last) = curve.range_m3_s();
        if curve.is_estimated() {
            chart = chart.with(Series::new(
                text!("{0} (estimada)", "{0} (estimated)", name),
                Style::Dotted,
                tone,
                part(0.0, curve.runout_m3_s()),
            ));
            continue;
        }
        chart = chart.with(Series::new(name, Style::Line, tone, part(first, last)));
        for (from, to) in [(0.0, first), (last, curve.runout_m3_s())].into_iter().filter(|(from, to)| from < to) {
            chart = chart.with(Series::new(Text::default(), Style::Dotted, tone, part(from, to)));
        }
    }
    for pumps in 1..=count {
        let point = pumping.point(pumps, Level::Low, Age::Aged);
        if let (Ok(flow_l_s), Ok(head_m)) = (point.flow.get(), point.head.get()) {
            chart = chart.mark(values(flow_l_s, head_m), At::Point(flow_l_s, head_m), Tone::Nth(pumps as u8));
        }
    }
    Ok(chart.mark(text!("Projeto", "Design"), At::X(design_l_s), Tone::Neutral))
}

/// What to ask a maker for.
fn duty(designed: &Designed) -> Option<Text> {
    let (duty, pumping) = (&designed.duty, &designed.pumping);
    duty.head.get().ok()?;
    let motor = pumping
        .motor
        .get()
        .map_or_else(|_| Text::default(), |_| text!(", motor de {0}", ", a motor of {0}", pumping.motor.quantity()));
    let npsh = &pumping.capacity().npsh_available;
    let npsh = npsh.get().map_or_else(
        |_| Text::default(),
        |_| text!(", com NPSH disponível de {0}", ", with {0} of NPSH available", npsh.quantity()),
    );
    Some(text!(
        "Peça ao fabricante, para cada bomba: {0} a {1}{2}{3}. Depois cole a curva em “Bomba escolhida” para refazer as verificações no ponto real.",
        "Ask the maker, for each pump: {0} at {1}{2}{3}. Then paste its curve under “The chosen pump” to rerun the checks at the real point.",
        duty.flow_per_pump.quantity(),
        duty.head.quantity(),
        motor,
        npsh
    ))
}

fn points(designed: &Designed) -> Table {
    let points = &designed.pumping.points;
    let (npsh, best) = (points[0].npsh_required.is_some(), points[0].share_of_best.is_some());
    let mut columns = vec![
        Column::text(Phrase::new("Situação", "Case")),
        Column::number(Phrase::new("Vazão", "Flow"), FLOW),
        Column::number(Phrase::new("Altura", "Head"), HEAD),
        Column::number(Phrase::same("η"), units::FRACTION),
        Column::number(Phrase::new("Eixo", "Shaft"), units::POWER),
        Column::number(Phrase::new("NPSHd", "NPSHa"), units::METRE),
    ];
    columns.extend(npsh.then(|| Column::number(Phrase::same("NPSHr"), units::METRE)));
    columns.extend(best.then(|| Column::number(Phrase::new("Q/Q ótima", "Q/Q best"), units::FRACTION)));
    let row = |point: &Point| {
        let name = if point.extrapolated {
            text!("{0} (fora dos pontos)", "{0} (outside the points)", &point.name)
        } else {
            point.name.clone()
        };
        let figures = [&point.flow, &point.head, &point.efficiency, &point.shaft_power, &point.npsh_available];
        let figures = figures.into_iter().chain(&point.npsh_required).chain(&point.share_of_best);
        [Cell::from(name)].into_iter().chain(figures.map(Cell::from)).collect()
    };
    Table::new(
        "operating-points",
        Phrase::new("Pontos de operação", "Operating points"),
        columns,
        points.iter().map(row).collect(),
    )
}

/// Whose curve it is, and what would take it through the design point.
fn about(station: &Station, designed: &Designed, curve: &PumpCurve) -> Text {
    let (pumps, duty) = (&station.plant.pumps, &designed.duty);
    let origin = match pumps.model.origin {
        CurveOrigin::Maker => Phrase::new("pontos do fabricante", "the maker's points"),
        CurveOrigin::Tested => Phrase::new("curva de ensaio de campo", "a curve from a field test"),
        CurveOrigin::Illustrative => Phrase::new("curva ilustrativa", "an illustrative curve"),
    };
    let name = if pumps.model.name.trim().is_empty() { text!("Bomba", "Pump") } else { Text::of(&pumps.model.name) };
    let matched = || -> Known<Text> {
        let ratio = curve.ratio_for(duty.flow_per_pump.get()? / 1000.0, duty.head.get()?);
        let (speed, trim) = (ratio * pumps.speed_ratio().get()?, ratio * pumps.trim_ratio().get()?);
        let or_trim = match (0.85..=1.0).contains(&trim) {
            true => text!(", ou o rotor a {0}", ", or the impeller to {0}", units::FRACTION.of(trim)),
            false => Text::default(),
        };
        Ok(match (0.5..=1.1).contains(&speed) {
            true => text!(
                " Para dar só a vazão de projeto, leve a rotação a {0}{1}.",
                " To give just the design flow, take the speed to {0}{1}.",
                units::FRACTION.of(speed),
                or_trim
            ),
            false => Text::default(),
        })
    };
    text!("{0}: {1}.{2}", "{0}: {1}.{2}", name, origin, matched().unwrap_or_default())
}
