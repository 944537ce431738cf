//! What a chart says under the pointer.

use super::ruler::drawable;
use super::table::cell;
use super::{Plot, series};
use crate::numerics::spaced;
use crate::render::scene::{Colour, distance};
use crate::report::{At, Axis, Chart, Column, Point, Scale, Series, Style};
use crate::text::{Locale, Text};

/// The pointer snaps to a marker this near, in pixels.
const SNAP: f64 = 14.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Readout {
    /// Where it is read, in stored units.
    pub x: f64,
    pub head: String,
    pub readings: Vec<Reading>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Reading {
    pub name: String,
    /// Empty for a band or a mark.
    pub value: String,
    pub colour: Colour,
    /// Its place in pixels, if that is inside the frame.
    pub at: Option<Point>,
}

impl Plot {
    /// The x that a pointer at `pixel` means: that of a marker or bar nearby, or else its own.
    pub fn aim(&self, chart: &Chart, pixel: Point) -> f64 {
        let x = self.x.value(self.frame.nearest(pixel).0);
        let mut targets: Vec<(f64, f64)> = Vec::new();
        for series in &chart.series {
            for &(along, up) in &series.points {
                let place = (self.x.pixel(along), self.ruler_of(series).pixel(up));
                match series.style {
                    Style::Points => targets.push((distance(place, pixel), along)),
                    Style::Bars(width) if (along - x).abs() <= width / 2.0 => targets.push((SNAP, along)),
                    _ => {}
                }
            }
        }
        for mark in &chart.marks {
            if let At::Point(along, _) | At::X(along) = mark.at {
                targets.push(((self.x.pixel(along) - pixel.0).abs() * 2.0, along));
            }
        }
        targets.retain(|target| target.0 <= SNAP && (self.x.min..=self.x.max).contains(&target.1));
        let free = if let Scale::Names(_) = chart.x.scale { x.round() } else { x };
        targets.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(free, |target| target.1)
    }

    /// The values of x that the arrow keys visit, in order.
    pub fn stops(&self, chart: &Chart) -> Vec<f64> {
        let (min, max) = (self.x.min, self.x.max);
        let shown = chart.clicks.iter().filter(|click| click.1 >= min && click.0 <= max);
        let mut stops: Vec<f64> = shown.map(|click| (click.0.max(min) + click.1.min(max)) / 2.0).collect();
        if stops.is_empty() {
            for series in chart.series.iter().filter(|series| series.points.len() <= 60) {
                stops.extend(series.points.iter().map(|at| at.0));
            }
            if chart.series.iter().any(|series| series.points.len() > 60) {
                stops.extend(spaced(min, max, 48));
            }
            for mark in &chart.marks {
                if let At::Point(x, _) | At::X(x) = mark.at {
                    stops.push(x);
                }
            }
        }
        stops.retain(|stop| (min..=max).contains(stop));
        stops.sort_by(f64::total_cmp);
        stops.dedup();
        stops
    }

    /// The index in `chart.clicks` of the stretch at `x`. A narrow one can be hit from a few pixels away.
    pub fn click_at(&self, chart: &Chart, x: f64) -> Option<usize> {
        let reach = self.x.value(self.frame.left + 5.0) - self.x.min;
        let away = chart.clicks.iter().map(|(from, to, _)| (from - x).max(x - to).max(0.0));
        away.enumerate().filter(|(_, away)| *away <= reach).min_by(|a, b| a.1.total_cmp(&b.1)).map(|found| found.0)
    }

    pub fn readout(&self, chart: &Chart, locale: Locale, x: f64) -> Readout {
        let show = |axis: &Axis, value| cell(axis, value).show(&Column::text(Text::default()), locale);
        let mut readings: Vec<Reading> = Vec::new();
        for series in &chart.series {
            let axis = chart.y2.as_ref().filter(|_| series.right).unwrap_or(&chart.y);
            let found: Vec<(Option<f64>, Option<Point>)> = match series.style {
                Style::Points | Style::Bars(_) => {
                    let here = series.points.iter().enumerate().filter(|(_, at)| at.0 == x && drawable(at.1));
                    here.take(3).map(|(index, at)| (Some(at.1), series.spread.get(index).copied())).collect()
                }
                _ => vec![(on_line(series, x), spread_at(series, x))],
            };
            for (y, spread) in found {
                let spread = spread.map(|(low, high)| format!("{} – {}", show(axis, low), show(axis, high)));
                let value = match (y, spread) {
                    (Some(y), Some(spread)) => format!("{} ({spread})", show(axis, y)),
                    (Some(y), None) => show(axis, y),
                    (None, Some(spread)) => spread,
                    (None, None) => continue,
                };
                let name = if series.name.is_empty() { &axis.label } else { &series.name }.show(locale);
                let at =
                    y.map(|y| (self.x.pixel(x), self.ruler_of(series).pixel(y))).filter(|at| self.frame.holds(*at));
                readings.push(Reading { name, value, colour: series::colour(series.tone), at });
            }
        }
        let bands = chart.bands.iter().filter(|band| (band.from..=band.to).contains(&x));
        let marks = chart.marks.iter().filter(|mark| matches!(mark.at, At::Point(at, _) | At::X(at) if at == x));
        for (label, tone) in
            bands.map(|band| (&band.label, band.tone)).chain(marks.map(|mark| (&mark.label, mark.tone)))
        {
            let (name, colour) = (label.show(locale), series::colour(tone));
            readings.extend((!name.is_empty()).then_some(Reading { name, value: String::new(), colour, at: None }));
        }
        readings.truncate(12);
        Readout { x, head: show(&chart.x, x), readings }
    }
}

/// The segment of `series` that spans `x`, and how far along it `x` lies.
fn segments(series: &Series, x: f64) -> impl Iterator<Item = (usize, f64)> {
    series.points.windows(2).enumerate().rev().filter_map(move |(index, pair)| {
        let share = (x - pair[0].0) / (pair[1].0 - pair[0].0);
        (0.0..=1.0).contains(&share).then_some((index, share))
    })
}

fn blend(series: &Series, from: f64, to: f64, share: f64) -> f64 {
    match series.style {
        _ if share == 0.0 => from,
        Style::Steps | Style::FilledSteps => from,
        _ if share == 1.0 => to,
        _ => from + (to - from) * share,
    }
}

/// The height of a line at `x`; none in a gap, or for a series that is not a line.
pub(super) fn on_line(series: &Series, x: f64) -> Option<f64> {
    if matches!(series.style, Style::Points | Style::Bars(_) | Style::Area) {
        return None;
    }
    let height =
        |(index, share): (usize, f64)| blend(series, series.points[index].1, series.points[index + 1].1, share);
    segments(series, x).map(height).find(|y| drawable(*y))
}

fn spread_at(series: &Series, x: f64) -> Option<Point> {
    let (index, share) = segments(series, x).next()?;
    let (from, to) = (series.spread.get(index)?, series.spread.get(index + 1)?);
    let (low, high) = (blend(series, from.0, to.0, share), blend(series, from.1, to.1, share));
    (drawable(low) && drawable(high)).then_some((low, high))
}
