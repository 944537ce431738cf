//! A table of results, which can be sorted.

use super::figures::explain;
use crate::app::state::{App, say};
use crate::app::widgets::{self, Icon};
use elevatoria::report::{Cell, Column, Table};
use elevatoria::text;
use elevatoria::text::Locale;
use leptos::prelude::*;
use std::sync::Arc;

/// The rows drawn at first, and added by each request for more.
const ROWS_AT_A_TIME: usize = 100;

pub fn table(table: Signal<Arc<Table>>) -> AnyView {
    let app = App::get();
    // The column, and whether it descends.
    let order = RwSignal::new(None::<(usize, bool)>);
    let drawn = RwSignal::new(ROWS_AT_A_TIME);
    let heads = move || {
        let table = table.get();
        let head = |(index, column): (usize, &Column)| {
            let numeric = is_numeric(&table, index);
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
                false if table.sortable => view! { <th scope="col" class:number=numeric aria-sort=sorted><button type="button" on:click=sort>{title}</button></th> }.into_any(),
                false => view! { <th scope="col" class:number=numeric>{title}</th> }.into_any(),
            }
        };
        table.columns.iter().enumerate().map(head).collect_view()
    };
    let body = move || {
        let (table, locale) = (table.get(), app.locale.get());
        let rows = order
            .get()
            .map_or_else(|| table.rows.iter().collect(), |(column, down)| table.sorted(column, down, locale));
        rows.into_iter().take(drawn.get()).map(|cells| row(&table, cells, locale)).collect_view()
    };
    let totals = move || {
        let table = table.get();
        table.totals.iter().map(|cells| row(&table, cells, app.locale.get())).collect_view()
    };
    let more = move || {
        let left = table.read().rows.len().checked_sub(drawn.get()).filter(|left| *left > 0)?;
        let label = say(&text!("Mostrar mais linhas (faltam {0})", "Show more rows ({0} left)", left));
        Some(
            view! { <button type="button" name="more-rows" class="quiet" on:click=move |_| *drawn.write() *= 3>{label}</button> },
        )
    };
    let title = move || say(&table.read().title);
    view! {
        <div class="table" data-table=table.read_untracked().id.clone()>
            <div class="table-head"><span class="caption">{title}</span> {crate::app::export::table_buttons(table)}</div>
            <div class="scroll" tabindex="0" role="group" aria-label=title>
                <table><thead><tr>{heads}</tr></thead><tbody>{body}</tbody><tfoot>{totals}</tfoot></table>
            </div>
            {more}
        </div>
    }
    .into_any()
}

/// Whether a column holds numbers, and so is aligned right.
fn is_numeric(table: &Table, column: usize) -> bool {
    table.rows.iter().take(20).any(|row| row.get(column).is_some_and(|cell| cell.quantity().is_some()))
}

fn row(table: &Table, cells: &[Cell], locale: Locale) -> AnyView {
    let one = |(index, (cell, column)): (usize, (&Cell, &Column))| {
        let shown = cell.show(column, locale);
        let class = match cell {
            Cell::Note(note) => widgets::tone(note.verdict),
            Cell::Text(_) if shown.len() > 40 => "long",
            _ => "",
        };
        let content = match cell {
            Cell::Step(step) => view! { <button type="button" class="opens" aria-haspopup="dialog" data-figure=step.id.clone() on:click=explain(step)>{shown}</button> }.into_any(),
            Cell::Note(note) => view! { <span class="marked">{widgets::icon(Icon::of(note.verdict))} {shown}</span> }.into_any(),
            Cell::Actions(actions) => widgets::actions(actions, "quiet"),
            _ => shown.into_any(),
        };
        let numeric = cell.quantity().is_some() || (class != "long" && is_numeric(table, index));
        view! { <td class=format!("{class} {}", if numeric { "number" } else { "" })>{content}</td> }
    };
    view! { <tr>{cells.iter().zip(&table.columns).enumerate().map(one).collect_view()}</tr> }.into_any()
}
