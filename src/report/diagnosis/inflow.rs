//! The hydrographs, and the figures of dry weather.

use super::{Case, events, offers};
use crate::diagnosis::analysis::Hour;
use crate::diagnosis::dry::Band;
use crate::diagnosis::record::{DAY_S, HOUR_S, Span};
use crate::form::Field;
use crate::numerics::stats;
use crate::report::{Action, Axis, Block, Cell, Chart, Column, Edit, Note, Scale, Series, Style, Table, Tone, View};
use crate::text;
use crate::text::{Moment, Text, units};
use crate::working::Verdict;

const HOUR_MS: f64 = 1000.0 * HOUR_S;
/// Beyond this many hours, the whole record is drawn by several hours at a time.
const MOST_HOURS: usize = 2400;

fn flow_axis() -> Axis {
    Axis::number(text!("Vazão", "Flow"), units::FLOW).min(0.0)
}

fn clock_axis() -> Axis {
    Axis::new(text!("Hora do dia", "Time of day"), Scale::Clock).min(0.0).max(24.0)
}

/// The stretch of the clock, in milliseconds, to which the user has zoomed.
pub(super) fn zoomed(case: &Case) -> Option<(f64, f64)> {
    let hours = &case.study.analysis.hours;
    let (first, last) = (hours.first()?.clock_ms as f64, hours.last()?.clock_ms as f64 + HOUR_MS);
    case.cx.shown(&zoom_path(case)).filter(|(from, to): &(f64, f64)| from < to && *from < last && *to > first)
}

pub(super) fn zoom_path(case: &Case) -> String {
    format!("~diagnosis.{}.zoom", case.cx.station.id)
}

/// A chart along the record's clock that zooms with the others, and the hours in view.
pub(super) fn timeline(case: &Case, id: &str, title: Text, y: Axis) -> (Chart, std::ops::Range<usize>) {
    let (hours, zoom) = (&case.study.analysis.hours, zoomed(case));
    let whole = (hours[0].clock_ms as f64, hours[hours.len() - 1].clock_ms as f64 + HOUR_MS);
    let (from, to) = zoom.unwrap_or(whole);
    let first = hours.partition_point(|hour| hour.clock_ms as f64 + HOUR_MS <= from);
    let in_view = first..hours.partition_point(|hour| (hour.clock_ms as f64) < to).max(first);
    let x = Axis::new(Text::default(), Scale::Time).min(from).max(to);
    (Chart { zoom: Some(zoom_path(case)), ..Chart::new(id, title, x, y) }, in_view)
}

/// Steps of a value of each hour in view. Where hours must be joined, the highest stands for them.
pub(super) fn hourly_steps(
    case: &Case,
    in_view: std::ops::Range<usize>,
    value: &dyn Fn(usize) -> Option<f64>,
) -> Vec<(f64, f64)> {
    let hours = &case.study.analysis.hours;
    let stride = in_view.len().div_ceil(MOST_HOURS).max(1);
    let point = |at: usize| {
        (
            hours[at].clock_ms as f64,
            stats::greatest((at..in_view.end.min(at + stride)).filter_map(value)).unwrap_or(f64::NAN),
        )
    };
    let mut points: Vec<(f64, f64)> = in_view.clone().step_by(stride).map(point).collect();
    points.extend(points.last().map(|&(time, last)| (time + stride as f64 * HOUR_MS, last)));
    points
}

pub(super) fn whole_record(case: &Case) -> Vec<Block> {
    let (study, litres) = (case.study, case.figures.litres());
    let (mut chart, in_view) =
        timeline(case, "inflow", text!("Vazão média de cada hora", "Mean flow of each hour"), flow_axis());
    if let (None, Ok(litres)) = (&study.analysis.obstacle, &litres) {
        let points =
            hourly_steps(case, in_view.clone(), &|at| study.analysis.hours[at].rate().map(|rate| rate * litres));
        // Pulses last the whole record, so no band marks them.
        let name = if study.analysis.pulsed {
            text!("Afluência, em pulsos", "Inflow, in pulses")
        } else {
            text!("Afluência", "Inflow")
        };
        chart = chart.with(Series::new(name, Style::FilledSteps, Tone::Nth(0), points));
    }
    let mut meters: Vec<_> = study.record.meters.iter().collect();
    meters.sort_by(|a, b| b.mean_l_s().unwrap_or(0.0).total_cmp(&a.mean_l_s().unwrap_or(0.0)));
    for (meter, tone) in meters.into_iter().zip(1..3) {
        let points = hourly_steps(case, in_view.clone(), &|at| meter.hourly_l_s[at]);
        chart = chart.with(Series::new(Text::of(&meter.name), Style::Steps, Tone::Nth(tone), points));
    }
    if chart.series.is_empty() {
        return litres.err().filter(|_| study.analysis.obstacle.is_none()).map(Block::Missing).into_iter().collect();
    }
    let remark = crate::examples::diagnosis::remark(case.cx.station).map(|remark| Note::info(remark).into());
    [events::marked_on(chart, case).into()].into_iter().chain(remark).collect()
}

/// The mean line and the band of a typical day, through the middle of each hour.
fn typical(chart: Chart, name: Text, bands: &[Option<Band>], litres: f64, style: Style, tone: Tone) -> Chart {
    if bands.iter().all(Option::is_none) {
        return chart;
    }
    let flow = |band: &Option<Band>, part: fn(Band) -> f64| band.map_or(f64::NAN, |band| part(band) * litres);
    let means: Vec<(f64, f64)> =
        bands.iter().zip(0..).map(|(band, hour)| (f64::from(hour) + 0.5, flow(band, |band| band.mean))).collect();
    let spread = bands.iter().map(|band| (flow(band, |band| band.low), flow(band, |band| band.high))).collect();
    chart
        .with(Series::new(Text::default(), Style::Area, tone, means.clone()).spread(spread))
        .with(Series::new(name, style, tone, means))
}

pub(super) fn dry_weather(case: &Case) -> Vec<Block> {
    let figures = &case.figures;
    let (dry, litres) = match (case.study.dry(), figures.litres()) {
        _ if case.study.analysis.obstacle.is_some() => return Vec::new(),
        (Ok(dry), Ok(litres)) => (dry, litres),
        (Err(problem), _) | (_, Err(problem)) => return vec![Block::Missing(problem)],
    };
    let chart = Chart::new(
        "typical-day",
        text!("Dia seco típico e sua faixa", "The typical dry day and its band"),
        clock_axis(),
        flow_axis(),
    );
    let chart = typical(chart, text!("Dia útil", "Working day"), &dry.working_day, litres, Style::Line, Tone::Nth(0));
    let chart = typical(chart, text!("Fim de semana", "Weekend"), &dry.weekend, litres, Style::Dashed, Tone::Nth(1));
    let (least, mean, peak) = (figures.least_inflow(), figures.mean_inflow(), figures.peak_inflow());
    let mut blocks = vec![
        chart.into(),
        Block::Figures(vec![least, mean, peak, figures.night_flow()]),
        Block::Figures(vec![figures.k2(), figures.k3(), figures.peak_day()]),
        Block::Figures(vec![figures.day_volume(), figures.month_volume(), figures.detention()]),
    ];
    if case.study.analysis.in_step() {
        let message = text!("{0} Não servem para projeto.", "{0} They are not fit for a design.", super::in_step());
        blocks.push(Note::new(Verdict::Warn, message).into());
    } else if let Some(offer) = offers::flows(case) {
        let label = text!(
            "Levar estas vazões ao projeto, como início de plano",
            "Take these flows to the design, as its start of plan"
        );
        blocks.push(Block::Actions(vec![Action::new("to-design", label, offer.edits(&[Edit::Go(View::Design)]))]));
    }
    blocks
}

pub(super) fn days(case: &Case) -> Vec<Block> {
    if !case.study.can_be_counted() {
        return Vec::new();
    }
    let days: Vec<&[Hour]> = case.study.analysis.hours.chunk_by(|a, b| a.day() == b.day()).collect();
    let columns = vec![
        Column::text(text!("Dia", "Day")),
        Column::number(text!("Registro", "Logged"), units::HOUR),
        Column::number(text!("Partidas", "Starts"), units::COUNT),
        Column::number(text!("Bombeamento", "Pumping"), units::HOUR),
        Column::number(text!("Volume", "Volume"), units::CUBIC_METRE.decimals(0)),
        Column::number(text!("Pico", "Peak"), units::FLOW.decimals(1)),
        Column::number(text!("±", "±"), units::FLOW.decimals(1)),
        Column::text(text!("Eventos", "Events")),
    ];
    let table = Table::new(
        "days",
        text!("Cada dia do registro", "Each day of the log"),
        columns,
        days.iter().map(|day| day_row(case, day)).collect(),
    );
    let mut blocks = one_day(case, &days);
    blocks.push(table.sortable().into());
    blocks
}

fn day_row(case: &Case, hours: &[Hour]) -> Vec<Cell> {
    let (record, litres) = (&case.study.record, case.figures.litres().ok());
    let span = Span::new(hours[0].span.from, hours[hours.len() - 1].span.to);
    let run_s = record.pumps.iter().flat_map(|pump| {
        let later = &pump.runs[pump.runs.partition_point(|run| run.to <= span.from)..];
        later.iter().take_while(|run| run.from < span.to).map(|run| run.overlap(span))
    });
    let whole = hours.len() >= 24 && hours.iter().all(|hour| hour.inflow.is_some());
    let rates = || hours.iter().filter_map(Hour::rate);
    let volume = litres.filter(|_| whole).map(|litres| rates().sum::<f64>() * litres * HOUR_S / 1000.0);
    let highest = stats::greatest(rates());
    let peak = hours.iter().find(|hour| highest.is_some() && hour.rate() == highest);
    let flow = |flow: Option<f64>| Cell::from(flow.map(|flow| units::FLOW.decimals(1).of(flow)));
    let mut kinds: Vec<_> = case
        .study
        .analysis
        .standing()
        .filter(|event| event.span.overlap(span) > 0.0)
        .map(|event| event.kind())
        .collect();
    kinds.sort_unstable();
    kinds.dedup();
    vec![
        Moment::Date(hours[0].clock_ms).into(),
        units::HOUR.of(record.logged_s(span) / HOUR_S).into(),
        units::COUNT.of(hours.iter().map(|hour| hour.starts).sum::<usize>() as f64).into(),
        units::HOUR.of(run_s.sum::<f64>() / HOUR_S).into(),
        volume.map(|volume| units::CUBIC_METRE.decimals(0).of(volume)).into(),
        flow(peak.and_then(Hour::rate).zip(litres).map(|(rate, litres)| rate * litres)),
        flow(litres.and(peak).map(|hour| case.figures.hour_uncertainty(hour))),
        Text::of(kinds.into_iter().map(|kind| kind.label().into()).collect::<Vec<Text>>()).into(),
    ]
}

/// The day that the user chose, or else that of the highest hour, against the band of its kind.
fn one_day(case: &Case, days: &[&[Hour]]) -> Vec<Block> {
    let (Ok(litres), None) = (case.figures.litres(), &case.study.analysis.obstacle) else { return Vec::new() };
    let path = format!("~diagnosis.{}.day", case.cx.station.id);
    let peak = |day: &[Hour]| stats::greatest(day.iter().filter_map(Hour::rate)).unwrap_or(0.0);
    let chosen = case.cx.shown::<i64>(&path).and_then(|chosen| days.iter().find(|day| day[0].day() == chosen));
    let Some(day) = chosen.or_else(|| days.iter().max_by(|a, b| peak(a).total_cmp(&peak(b)))) else {
        return Vec::new();
    };
    let date = |day: &[Hour]| Text::of(Moment::Date(day[0].clock_ms));
    let options = days.iter().map(|day| (Some(day[0].day()), date(day)));
    let options = [(None, text!("O de maior pico", "That of the highest peak"))].into_iter().chain(options);
    let choice = Field::choice(path, text!("Dia do gráfico", "Day of the chart"), options).help(
        "Qualquer dia do registro, ao lado do dia seco típico.",
        "Any day of the log, beside the typical dry day.",
    );

    let mut chart =
        Chart::new("one-day", text!("Afluência em {0}", "Inflow on {0}", date(day)), clock_axis(), flow_axis());
    if let Ok(dry) = case.study.dry() {
        let bands = if day[0].weekend() { &dry.weekend } else { &dry.working_day };
        chart =
            typical(chart, text!("Dia seco típico", "Typical dry day"), bands, litres, Style::Dashed, Tone::Neutral);
    }
    let midnight = day[0].span.from - day[0].of_day() as f64 * HOUR_S;
    let fills = case
        .study
        .analysis
        .pieces
        .iter()
        .filter(|piece| Span::new(midnight, midnight + DAY_S).holds(piece.span.middle()));
    let fills = fills.map(|piece| ((piece.span.middle() - midnight) / HOUR_S, piece.inflow.rate * litres)).collect();
    let flow = |hour: &Hour| hour.rate().map_or(f64::NAN, |rate| rate * litres);
    let means = day.iter().map(|hour| (hour.of_day() as f64 + 0.5, flow(hour))).collect();
    let spread = day.iter().map(|hour| {
        (flow(hour) - case.figures.hour_uncertainty(hour), flow(hour) + case.figures.hour_uncertainty(hour))
    });
    let chart = chart
        .with(Series::new(
            text!("A cada ciclo", "Cycle by cycle"),
            Style::Dotted,
            Tone::Nth(1),
            super::thinned(fills, 1500),
        ))
        .with(
            Series::new(text!("Média horária", "Hourly mean"), Style::Points, Tone::Nth(0), means)
                .spread(spread.collect()),
        );
    vec![Block::Inputs(vec![choice.into()]), chart.into()]
}
