//! What each design lesson shows: the design engine's own steps and checks, and one plain chart.

use super::site;
use crate::course::well::cycle_chart;
use crate::course::{Knob, Settings};
use crate::design::duty::DesignDuty;
use crate::design::pumping::{self, Level};
use crate::design::{Designed, compute, surge};
use crate::hydraulics::catalogue::Material;
use crate::report::{At, Axis, Block, Chart, Scale, Series, Style, Tone};
use crate::station::Station;
use crate::station::design::{Limit, Stop};
use crate::station::plant::{Age, Reach};
use crate::text;
use crate::text::{Text, units};
use crate::working::{Known, Step, Var};

pub(super) fn figures(steps: &[&Step]) -> Block {
    Block::Figures(steps.iter().map(|step| (*step).clone()).collect())
}

fn checks(designed: &Designed, ids: &[&str]) -> Block {
    Block::Checks(designed.checks.iter().filter(|check| ids.contains(&check.id.as_str())).cloned().collect())
}

fn axis(knob: &Knob) -> Axis {
    Axis::number(knob.label, knob.unit)
}

/// `y` along the travel of a knob, the others staying where they are.
fn swept(settings: &Settings, knob: &Knob, y: &dyn Fn(&Settings) -> Known) -> Vec<(f64, f64)> {
    let values = (0..=knob.last_position()).map(|position| knob.value_at(position));
    values.map(|value| (value, y(&settings.with(knob, value)).unwrap_or(f64::NAN))).collect()
}

pub(super) fn here(chart: Chart, x: f64, y: &Var) -> Chart {
    match y.get() {
        Ok(value) => chart.mark(Text::of(y.quantity()), At::Point(x, value), Tone::Nth(0)),
        Err(_) => chart,
    }
}

fn unequipped(settings: &Settings) -> Designed {
    compute(&site::unequipped(settings), &[])
}

pub fn flows(settings: &Settings) -> Vec<Block> {
    let flows = unequipped(settings).flows;
    let names = vec![text!("Mínima", "Least"), text!("Média", "Mean"), text!("Máxima", "Peak")];
    let (x, y) = (Axis::new(Text::default(), Scale::Names(names)), Axis::number(text!("Vazão", "Flow"), units::FLOW));
    let bars = [(0.0, &flows.end.least), (1.0, &flows.end.mean), (2.0, &flows.end.peak)];
    let total = bars.map(|(at, flow)| (at, flow.get().unwrap_or(f64::NAN)));
    let infiltration = flows.infiltration.as_ref().and_then(|flow| flow.get().ok()).unwrap_or(0.0);
    // A round top, so that a small change moves the bars rather than the scale.
    let y = y.max((total[2].1 / 10.0).ceil() * 10.0);
    let bar = |name, tone, points: [(f64, f64); 3]| Series::new(name, Style::Bars(0.5), tone, points.into());
    let chart = Chart::new("flows", text!("Vazões no fim de plano", "Flows at the end of the plan"), x, y.min(0.0))
        .with(bar(text!("Total", "Total"), Tone::Nth(0), total))
        .with(bar(text!("Infiltração", "Infiltration"), Tone::Nth(1), total.map(|(at, _)| (at, infiltration))));
    vec![figures(&[&flows.end.domestic, &flows.end.domestic_peak, &flows.end.peak]), chart.into()]
}

pub fn cycle(settings: &Settings) -> Vec<Block> {
    let designed = unequipped(settings);
    let well = &designed.well;
    let chart = || -> Known<Chart> {
        let chart = cycle_chart(well.useful_volume.get()?, designed.flows.design.get()?);
        Ok(chart.mark(text!("Ciclo mínimo", "Least cycle"), At::Y(well.least_cycle.get()?), Tone::Neutral))
    };
    vec![
        figures(&[&well.useful_volume, &well.min_useful_volume, &well.shortest_cycle]),
        checks(&designed, &["cycle"]),
        Block::known(chart()),
    ]
}

pub fn detention(settings: &Settings) -> Vec<Block> {
    let designed = unequipped(settings);
    let well = &designed.well;
    let chart = || -> Known<Chart> {
        let limit = Station::default().design.limits.read(Limit::MaxDetention, "T").get()?;
        let points = swept(settings, &site::OCCUPANCY, &|moved| unequipped(moved).well.detention.get());
        let y = Axis::number(well.detention.label.clone(), units::MINUTE).min(0.0);
        let title = text!("Detenção conforme o bairro se ocupa", "Detention as the district fills");
        let chart = Chart::new("detention", title, axis(&site::OCCUPANCY), y)
            .with(Series::new(well.detention.label.clone(), Style::Line, Tone::Nth(0), points))
            .mark(text!("Limite", "Limit"), At::Y(limit), Tone::Neutral);
        Ok(here(chart, settings.get(&site::OCCUPANCY), &well.detention))
    };
    vec![
        figures(&[&well.effective_volume, &designed.flows.start.dry_mean, &well.detention]),
        checks(&designed, &["detention", "cycle"]),
        Block::known(chart()),
    ]
}

pub fn losses(settings: &Settings) -> Vec<Block> {
    let designed = unequipped(settings);
    let duty = &designed.duty;
    let series = |name: &Step, style, tone, part: fn(DesignDuty) -> Known| {
        let at = |moved: &Settings| part(DesignDuty::of(&site::unequipped(moved), &designed.flows.design));
        Series::new(name.label.clone(), style, tone, swept(settings, &site::PIPE, &at))
    };
    let title = text!("Altura manométrica para cada tubo", "Total head for each pipe");
    let chart = Chart::new("losses", title, axis(&site::PIPE), head_axis())
        .with(series(&duty.head, Style::Line, Tone::Nth(0), |duty| duty.head.get()))
        .with(series(&duty.static_head, Style::Dashed, Tone::Neutral, |duty| duty.static_head.get()));
    vec![
        figures(&[&duty.static_head, &duty.friction_loss, &duty.local_loss, &duty.head]),
        checks(&designed, &["velocity"]),
        here(chart, settings.get(&site::PIPE), &duty.head).into(),
    ]
}

fn head_axis() -> Axis {
    Axis::number(text!("Altura", "Head"), units::HEAD).min(0.0)
}

pub fn curves(settings: &Settings) -> Vec<Block> {
    const WIDEST_L_S: u8 = 15;
    let station = site::station(settings);
    let designed = compute(&station, &[]);
    let point = designed.pumping.capacity();
    let chart = || -> Known<Chart> {
        let along = |head_m: &dyn Fn(f64) -> f64| -> Vec<(f64, f64)> {
            (0..=4 * WIDEST_L_S).map(|at| f64::from(at) / 4.0).map(|flow| (flow, head_m(flow / 1000.0))).collect()
        };
        let x = Axis::number(text!("Vazão", "Flow"), units::FLOW).min(0.0).max(WIDEST_L_S.into());
        let title = text!("Curvas da bomba e do sistema", "Pump and system curves");
        let mut chart = Chart::new("curves", title, x, head_axis().max(45.0));
        if let Some(curve) = designed.pumping.curve.clone()? {
            let points = along(&|flow| Some(curve.head_m(flow)).filter(|head| *head >= 0.0).unwrap_or(f64::NAN));
            chart = chart.with(Series::new(text!("Bomba", "Pump"), Style::Line, Tone::Nth(0), points));
        }
        let system = |name, level, age, style| -> Known<Series> {
            let system = pumping::system(&station, 1, level, age)?;
            Ok(Series::new(name, style, Tone::Nth(1), along(&|flow| system.head_m(flow, 1))))
        };
        let aged = text!("Sistema: tubo velho, NA mínimo", "System: aged pipe, low level");
        let new = text!("Sistema: tubo novo, NA máximo", "System: new pipe, high level");
        let chart = chart.with(system(aged, Level::Low, Age::Aged, Style::Line)?).with(system(
            new,
            Level::High,
            Age::New,
            Style::Dashed,
        )?);
        Ok(point.flow.get().map_or(chart.clone(), |flow| here(chart, flow, &point.head)))
    };
    vec![
        figures(&[&point.flow, &point.head, &point.shaft_power]),
        Block::known(chart()),
        checks(&designed, &["pump-flow", "cycle"]),
    ]
}

pub fn npsh(settings: &Settings) -> Vec<Block> {
    let design = |settings: &Settings| compute(&site::with_suction(settings), &[]);
    let designed = design(settings);
    let point = designed.pumping.capacity();
    // The pump's height does not move its operating point, so both lines are straight.
    let ends = [0, site::AXIS.last_position()].map(|position| site::AXIS.value_at(position));
    let available = |axis_m| design(&settings.with(&site::AXIS, axis_m)).pumping.capacity().npsh_available.get();
    let chart = || -> Known<Chart> {
        let line = vec![(ends[0], available(ends[0])?), (ends[1], available(ends[1])?)];
        let y = Axis::number(text!("NPSH", "NPSH"), units::METRE).min(0.0);
        let title = text!("NPSH conforme a altura da bomba", "NPSH against the pump's height");
        let mut chart = Chart::new("npsh", title, axis(&site::AXIS), y);
        chart = chart.with(Series::new(text!("Disponível", "Available"), Style::Line, Tone::Nth(0), line));
        if let Some(required) = &point.npsh_required {
            let required_m = required.get()?;
            let line = ends.map(|axis_m| (axis_m, required_m)).into();
            chart = chart.with(Series::new(text!("Requerido", "Required"), Style::Dashed, Tone::Nth(1), line));
        }
        Ok(here(chart, settings.get(&site::AXIS), &point.npsh_available))
    };
    let both: Vec<&Step> = [&point.npsh_available].into_iter().chain(&point.npsh_required).collect();
    vec![figures(&both), checks(&designed, &["npsh"]), Block::known(chart())]
}

pub fn surge(settings: &Settings) -> Vec<Block> {
    let mut plastic = site::unequipped(settings);
    (plastic.design.surge.stop, plastic.design.surge.from_design_flow) = (Stop::Prescribed, true);
    let designed = compute(&plastic, &[]);
    let mut iron = plastic.clone();
    let bore_mm = plastic.plant.main(plastic.fluid).next().and_then(|main| main.bore().get().ok());
    let main = &mut iron.plant.pipes[0];
    *main =
        Reach { series: String::new(), material: Material::DuctileIron, bore_mm, wall_mm: Some(6.0), ..main.clone() };

    let by_hand = |station: &Station, settings: &Settings| {
        let mut stopping = station.clone();
        stopping.design.surge.stop_s = Some(settings.get(&site::STOP));
        surge::by_hand(&stopping, &designed)
    };
    let rise = |hand: surge::Hand| hand.michaud.unwrap_or(hand.joukowsky);
    let series = |station: &Station, style, tone| {
        let points = swept(settings, &site::STOP, &|moved| rise(by_hand(station, moved)).get());
        Series::new(station.plant.pipes[0].made_of().properties().name, style, tone, points)
    };
    let y = Axis::number(text!("Variação de pressão", "Change of pressure"), units::HEAD).min(0.0);
    let title = text!("O golpe conforme a rapidez da parada", "The surge against the time of the stop");
    let chart = Chart::new("surge", title, axis(&site::STOP).min(0.0), y)
        .with(series(&plastic, Style::Line, Tone::Nth(0)))
        .with(series(&iron, Style::Dashed, Tone::Nth(1)));
    let hand = by_hand(&plastic, settings);
    let change = rise(hand.clone());
    vec![
        figures(&[&hand.wave_speeds[0], &hand.period, &change, &designed.duty.head]),
        here(chart, settings.get(&site::STOP), &change).into(),
    ]
}
