//! A table of results, which can be sorted.

use super::cell::{Shown, cell};
use super::redraw;
use crate::app::keyed::keyed;
use crate::app::long::{self, Holder};
use crate::app::state::{App, say};
use crate::app::watch::watch_visibility;
use elevatoria::report::{Cell, Column, Table};
use elevatoria::working::Step;
use leptos::html::Div;
use leptos::prelude::*;
use std::ops::Range;
use std::sync::Arc;

pub fn table(latest: Signal<Arc<Table>>) -> AnyView {
    let (app, table) = (App::get(), RwSignal::new(latest.get_untracked()));
    let (frame, visible) = (NodeRef::<Div>::new(), RwSignal::new(false));
    frame.on_load(move |frame| watch_visibility(&frame, visible));
    redraw::when_due(visible, move || {
        if !Arc::ptr_eq(&latest.read(), &table.read_untracked()) {
            table.set(latest.get_untracked());
        }
    });
    // The column, and whether it descends.
    let order = RwSignal::new(None::<(usize, bool)>);
    let columns = Memo::new(move |_| columns(&table.read()));
    let sortable = Memo::new(move |_| table.read().sortable);
    let heads = move || {
        let (columns, sortable) = (columns.get(), sortable.get());
        let head = |(index, (column, numeric)): (usize, (Column, bool))| {
            let title = column.head(app.locale.get());
            let sort = move |_| {
                order.update(|order| {
                    *order =
                        Some((index, order.map_or(numeric, |(at, down)| if at == index { !down } else { numeric })))
                })
            };
            let sorted = move || {
                order
                    .get()
                    .filter(|order| order.0 == index)
                    .map(|(_, down)| if down { "descending" } else { "ascending" })
            };
            match title.is_empty() {
                true => view! { <td></td> }.into_any(),
                false if sortable => view! { <th scope="col" class:number=numeric aria-sort=sorted><button type="button" on:click=sort>{title}</button></th> }.into_any(),
                false => view! { <th scope="col" class:number=numeric>{title}</th> }.into_any(),
            }
        };
        columns.iter().cloned().enumerate().map(head).collect_view()
    };
    let count = Memo::new(move |_| table.read().rows.len());
    let sorted =
        Memo::new(move |_| order.get().map(|(column, down)| table.read().sorted(column, down, app.locale.get())));
    let part = move |places: Signal<Range<usize>>| {
        let rows = move || {
            let (table, columns, places, sorted) = (table.get(), columns.get(), places.get(), sorted.read());
            let index = |place: usize| sorted.as_ref().map_or(Some(place), |sorted| sorted.get(place).copied());
            Row::all(&columns, places.filter_map(|place| table.rows.get(index(place)?)))
        };
        keyed(rows, Row::key, row)
    };
    let body = long::rows(Holder::TableBody, count.into(), long::all_when_printing(), part);
    let totals = keyed(move || Row::all(&columns.get(), table.read().totals.iter()), Row::key, row);
    let title = move || say(&table.read().title);
    view! {
        <div node_ref=frame class="table" data-table=table.read_untracked().id.clone()>
            <div class="table-head"><span class="caption">{title}</span> {crate::app::export::table_buttons(latest)}</div>
            <div class="scroll" class:long=move || { count.get() > long::WHOLE_ROWS } tabindex="0" role="group" aria-label=title>
                <table><thead><tr>{heads}</tr></thead>{body}<tfoot>{totals}</tfoot></table>
            </div>
        </div>
    }
    .into_any()
}

/// Each column, with whether it holds numbers and so is aligned right.
type Columns = Arc<[(Column, bool)]>;

fn columns(table: &Table) -> Columns {
    let is_number = |row: &Vec<Cell>, column: usize| row.get(column).is_some_and(|cell| cell.quantity().is_some());
    let numeric = (0..).map(|column| table.rows.iter().take(20).any(|row| is_number(row, column)));
    table.columns.iter().cloned().zip(numeric).collect()
}

#[derive(PartialEq)]
struct Row {
    /// Among the rows of its part.
    place: usize,
    cells: Vec<Cell>,
    columns: Columns,
}

impl Row {
    fn all<'a>(columns: &Columns, rows: impl Iterator<Item = &'a Vec<Cell>>) -> Vec<Self> {
        rows.enumerate().map(|(place, cells)| Self { place, cells: cells.clone(), columns: columns.clone() }).collect()
    }

    fn key(&self) -> String {
        self.place.to_string()
    }
}

fn row(row: Signal<Arc<Row>>) -> AnyView {
    let cells = move || {
        let (row, locale) = (row.read(), App::get().locale.get());
        let cells = row.cells.iter().zip(row.columns.iter()).enumerate();
        cells.map(|(place, (cell, (column, numeric)))| Shown::of(place, cell, column, *numeric, locale)).collect()
    };
    let step_at = move |place: usize| match row.read_untracked().cells.get(place)? {
        Cell::Step(step) => Some(Step::clone(step)),
        _ => None,
    };
    view! { <tr>{keyed(cells, Shown::key, move |shown| cell(shown, step_at))}</tr> }.into_any()
}
