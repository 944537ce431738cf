//! A chart's data as a table.

use super::ruler::{clock, drawable};
use crate::report::{Axis, Cell, Chart, Column, Scale, Series, Style, Table};
use crate::text;
use crate::text::{Moment, Text};

/// A column for each series where all have the same x; otherwise a row for each point.
pub fn table(chart: &Chart) -> Table {
    let all: Vec<&Series> = chart.series.iter().filter(|series| !series.points.is_empty()).collect();
    let aligned =
        all.windows(2).all(|pair| pair[0].points.iter().map(|at| at.0).eq(pair[1].points.iter().map(|at| at.0)));
    let (columns, rows) = if aligned { side_by_side(chart, &all) } else { stacked(chart, &all) };
    Table::new(&format!("{}-data", chart.id), chart.title.clone(), columns, rows)
}

fn axis_of<'a>(chart: &'a Chart, series: &Series) -> &'a Axis {
    chart.y2.as_ref().filter(|_| series.right).unwrap_or(&chart.y)
}

fn name_of(chart: &Chart, series: &Series) -> Text {
    if series.name.is_empty() { axis_of(chart, series).label.clone() } else { series.name.clone() }
}

fn side_by_side(chart: &Chart, all: &[&Series]) -> (Vec<Column>, Vec<Vec<Cell>>) {
    let mut columns = vec![column(&chart.x, chart.x.label.clone())];
    let points = all.first().map_or(&[][..], |series| &series.points);
    let mut rows: Vec<Vec<Cell>> = points.iter().map(|at| vec![cell(&chart.x, at.0)]).collect();
    for series in all {
        let (axis, name) = (axis_of(chart, series), name_of(chart, series));
        if series.style != Style::Area {
            columns.push(column(axis, name.clone()));
            rows.iter_mut().zip(&series.points).for_each(|(row, at)| row.push(cell(axis, at.1)));
        }
        if !series.spread.is_empty() {
            columns.extend(bound_columns(axis, &name));
            rows.iter_mut().enumerate().for_each(|(index, row)| row.extend(bounds(axis, series, index)));
        }
    }
    (columns, rows)
}

fn stacked(chart: &Chart, all: &[&Series]) -> (Vec<Column>, Vec<Vec<Cell>>) {
    let mut columns = vec![Column::text(text!("Série", "Series")), column(&chart.x, chart.x.label.clone())];
    let axes = [Some(&chart.y), chart.y2.as_ref()].into_iter().flatten().map(|axis| {
        (axis, all.iter().any(|series| std::ptr::eq(axis_of(chart, series), axis) && !series.spread.is_empty()))
    });
    let axes: Vec<(&Axis, bool)> = axes.collect();
    for &(axis, spread) in &axes {
        columns.push(column(axis, axis.label.clone()));
        columns.extend(bound_columns(axis, &axis.label).into_iter().filter(|_| spread));
    }
    let mut rows = Vec::new();
    for series in all {
        for (index, &(x, y)) in series.points.iter().enumerate() {
            let mut row = vec![name_of(chart, series).into(), cell(&chart.x, x)];
            for &(axis, spread) in &axes {
                let own = std::ptr::eq(axis_of(chart, series), axis);
                let middle = if series.style == Style::Area { Cell::Empty } else { cell(axis, y) };
                let cells = [middle].into_iter().chain(bounds(axis, series, index).into_iter().filter(|_| spread));
                row.extend(cells.map(|cell| if own { cell } else { Cell::Empty }));
            }
            rows.push(row);
        }
    }
    (columns, rows)
}

fn bound_columns(axis: &Axis, name: &Text) -> [Column; 2] {
    [text!("{0}, limite inferior", "{0}, lower bound", name), text!("{0}, limite superior", "{0}, upper bound", name)]
        .map(|title| column(axis, title))
}

fn bounds(axis: &Axis, series: &Series, index: usize) -> [Cell; 2] {
    let (low, high) = series.spread.get(index).copied().unwrap_or((f64::NAN, f64::NAN));
    [cell(axis, low), cell(axis, high)]
}

fn column(axis: &Axis, title: Text) -> Column {
    match axis.scale {
        Scale::Number(unit) => Column::number(title, unit),
        Scale::Time if title.is_empty() => Column::text(text!("Data e hora", "Date and time")),
        Scale::Clock if title.is_empty() => Column::text(text!("Hora", "Time")),
        _ => Column::text(title),
    }
}

/// `value` as `axis` reads it.
pub(super) fn cell(axis: &Axis, value: f64) -> Cell {
    match &axis.scale {
        _ if !drawable(value) => Cell::Empty,
        Scale::Number(unit) => unit.of(value).into(),
        Scale::Time => Moment::Second(value as i64).into(),
        Scale::Clock => Text::of(clock(value)).into(),
        Scale::Names(names) => names.get(value.round() as usize).cloned().map_or(Cell::Empty, Cell::Text),
    }
}
