//! An editable table.

use super::field::{Bound, unit};
use super::{marks, table};
use crate::app::deleting;
use crate::app::keyed::{keyed, steady};
use crate::app::long::{self, Holder};
use crate::app::state::{App, say, t};
use crate::app::widgets::{self, Icon};
use elevatoria::form::table::Target;
use elevatoria::form::{Edit, Field, Grid, Kind};
use elevatoria::project::path;
use elevatoria::report::Note;
use elevatoria::text;
use elevatoria::text::Text;
use leptos::prelude::*;
use std::ops::Range;
use std::sync::Arc;
use web_sys::{ClipboardEvent, DragEvent, KeyboardEvent};

const MARKS_LISTED: usize = 5;

pub fn grid(grid: Signal<Arc<Grid>>) -> AnyView {
    let (app, marks) = (App::get(), marks());
    let stored = steady(move || app.values.read().rows(&grid.read().path));
    let fixed = Memo::new(move |_| grid.read().row_names.len());
    let rows = Memo::new(move |_| if fixed.get() > 0 { fixed.get() } else { stored.get() + 1 });
    let sought = Memo::new(move |_| {
        let row = widgets::sought().and_then(|at| path::row_in(&grid.read_untracked().path, &at));
        row.map_or(0..0, |row| row..row + 1)
    });
    // Why a table was not taken. It stands until the next edit.
    let (refusals, over) = (RwSignal::new(Vec::new()), RwSignal::new(false));
    Effect::new(move || {
        app.values.track();
        refusals.maybe_update(|notes: &mut Vec<Note>| !std::mem::take(notes).is_empty());
    });
    let part = move |places: Signal<Range<usize>>| {
        view! { <For each=move || places.get() key=|row| *row children=move |index| row(grid, index, stored, refusals) /> }
            .into_any()
    };
    let heads = move || {
        let grid = grid.get();
        let head = |column: &Field| view! { <th scope="col">{say(&column.label)} <span class="unit">{unit(column)}</span></th> };
        let computed = grid.computed.iter().map(|(head, _)| view! { <th scope="col">{say(head)}</th> });
        (grid.columns.iter().map(head).collect_view(), computed.collect_view())
    };
    // Under the table, where there is room for a sentence: what is wrong with it and with its cells.
    let listed = steady(move || {
        let (grid, values, marks, focus) = (grid.get(), app.values.read(), marks.read(), app.focus.get());
        let of_row = |row: usize| {
            let name = row_name(&grid, row);
            let cells = grid
                .columns
                .iter()
                .map(|column| grid.cell(row, column))
                .filter(|cell| Some(&cell.path) != focus.as_ref());
            let notes = cells.filter_map(|cell| {
                Some((text!("{0}, {1}", "{0}, {1}", &name, &cell.label), marks.on(&cell, &values.get(&cell.path))?))
            });
            let whole = marks
                .at(&path::cell(&grid.path, row, ""))
                .filter(|_| grid.columns.len() > 1)
                .map(|note| (name.clone(), note.clone()));
            let said =
                |(place, note): (Text, Note)| Note { text: text!("{0}: {1}", "{0}: {1}", place, note.text), ..note };
            notes.chain(whole).map(said).collect::<Vec<_>>()
        };
        marks
            .at(&grid.path)
            .cloned()
            .into_iter()
            .chain((0..stored.get()).flat_map(of_row))
            .take(MARKS_LISTED)
            .collect::<Vec<_>>()
    });
    let clear = move || {
        let all = text!("todas as linhas da tabela", "all the table's rows");
        deleting::delete(Edit::set(&grid.get_untracked().path, [0; 0]), all);
    };
    let take_files =
        move |files| table::take_files(Target::Grid(Grid::clone(&grid.get_untracked()).into(), None), files, refusals);
    let hover = move |event: DragEvent| over.set(event.type_() == "dragover");
    let drop = move |event: DragEvent| {
        over.set(false);
        let files = widgets::dropped(&event);
        // A project's file is for the page to open.
        if files.iter().any(|file| !file.name().to_lowercase().ends_with(".json")) {
            event.prevent_default();
            take_files(files);
        }
    };
    view! {
        <div class="grid" class:over=over data-grid=grid.read_untracked().path.clone() on:dragover=hover on:dragleave=hover on:drop=drop>
            <div class="grid-head">
                <span class="label">{move || say(&grid.read().title)}</span>
                <label class="button quiet">
                    {t("Abrir planilha…", "Open a spreadsheet…")}
                    <input class="unseen" type="file" name=format!("file:{}", grid.read_untracked().path)
                        on:change=move |event| take_files(widgets::picked(&event)) />
                </label>
                <Show when=move || { stored.get() > 3 }>{widgets::button("clear-grid", "quiet", t("Limpar", "Clear"), clear)}</Show>
            </div>
            <div class="scroll" class:long=move || { rows.get() > long::WHOLE_ROWS }>
                <table>
                    <thead><tr><td></td> {heads} <td></td></tr></thead>
                    {long::rows(Holder::TableBody, rows.into(), sought.into(), part)}
                </table>
            </div>
            <div role="alert">{move || refusals.get().iter().map(widgets::note).collect_view()}</div>
            {move || listed.get().iter().map(widgets::note).collect_view()}
            <p class="help">{move || say(&grid.read().help)}</p>
        </div>
    }
    .into_any()
}

fn row_name(grid: &Grid, row: usize) -> Text {
    grid.row_names.get(row).cloned().unwrap_or_else(|| text!("Linha {0}", "Row {0}", row + 1))
}

fn row(grid: Signal<Arc<Grid>>, index: usize, stored: RwSignal<usize>, refusals: RwSignal<Vec<Note>>) -> AnyView {
    let name = move || grid.read().row_names.get(index).map_or_else(|| (index + 1).to_string(), say);
    let cells = move || {
        let grid = grid.get();
        grid.columns.iter().map(|column| grid.cell(index, column)).collect()
    };
    let computed = move || {
        let cell = |(_, cells): &(Text, Vec<Text>)| view! { <td class="computed">{cells.get(index).map(say)}</td> };
        grid.read().computed.iter().map(cell).collect_view()
    };
    let remove = move || {
        let grid = grid.get_untracked();
        deleting::delete(Edit::remove(&grid.path, index), row_name(&grid, index));
    };
    view! {
        <tr>
            <th scope="row">{name}</th>
            {keyed(cells, |field: &Field| format!("{} {:?}", field.path, std::mem::discriminant(&field.kind)), move |field| cell(grid, index, field, refusals))}
            {computed}
            <td class="remove">
                <Show when=move || grid.read().row_names.is_empty() && index < stored.get()>
                    {widgets::icon_button("remove-row", Icon::Remove, t("Remover linha", "Remove row"), remove)}
                </Show>
            </td>
        </tr>
    }
    .into_any()
}

fn cell(grid: Signal<Arc<Grid>>, row: usize, field: Signal<Arc<Field>>, refusals: RwSignal<Vec<Note>>) -> AnyView {
    let bound = Bound::new(field);
    let mark = bound.settled_mark();
    let column = move || {
        let (grid, path) = (grid.get_untracked(), field.read_untracked().path.clone());
        grid.columns.iter().position(|column| path::cell(&grid.path, row, &column.path) == path).unwrap_or(0)
    };
    let paste = move |event: ClipboardEvent| {
        let block = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        let (line, takes_words) = (block.trim_end_matches(['\r', '\n']), field.read_untracked().kind == Kind::Text);
        if line.contains(['\t', '\n']) || (line.contains(';') && (!takes_words || !line.contains("; "))) {
            event.prevent_default();
            table::paste(
                Target::Grid(Grid::clone(&grid.get_untracked()).into(), Some((row, column()))),
                &block,
                refusals,
            );
        }
    };
    // As in a spreadsheet, Enter goes down the column.
    let key = move |event: KeyboardEvent| {
        if event.key() == "Enter" && !matches!(field.read_untracked().kind, Kind::Choice(_)) {
            let grid = grid.get_untracked();
            grid.columns
                .get(column())
                .into_iter()
                .for_each(|column| widgets::reveal(&path::cell(&grid.path, row + 1, &column.path)));
        }
    };
    let label = Signal::derive(move || format!("{}, {}", say(&field.read().label), say(&row_name(&grid.read(), row))));
    let kind = if matches!(field.read_untracked().kind, Kind::Number(_)) { "number" } else { "words" };
    let class = move || format!("{kind} {}", mark.read().as_ref().map_or("", |note| widgets::tone(note.verdict)));
    view! { <td class=class on:paste=paste on:keydown=key>{bound.control(Some(label))} {bound.question()}</td> }
        .into_any()
}
