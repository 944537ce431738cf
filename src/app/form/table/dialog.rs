//! The preview of a table: what was understood of it, and the means to correct that.

use super::{accept, correct, dismiss, waiting};
use crate::app::keyed::keyed;
use crate::app::state::{say, t};
use crate::app::widgets;
use elevatoria::form::table::{Offer, PreviewCell, PreviewColumn, PreviewRow};
use elevatoria::tables::{Choices, Decimal};
use elevatoria::text;
use elevatoria::text::Text;
use leptos::html::Dialog;
use leptos::prelude::*;
use std::sync::Arc;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

/// The value of a select's option for "no meaning", and for "not yet said".
const UNUSED: &str = "unused";
const UNSAID: &str = "";

type Options = Vec<(String, Text)>;

pub fn preview() -> impl IntoView {
    let dialog = NodeRef::<Dialog>::new();
    let latest = Memo::new(|last: Option<&Option<Arc<Offer>>>| {
        waiting().read().first().map(|(_, offer)| offer.clone()).or_else(|| last.cloned().flatten())
    });
    let is_open = Memo::new(|_| !waiting().read().is_empty());
    Effect::new(move || match (dialog.get(), is_open.get()) {
        (Some(dialog), true) => {
            let _ = dialog.show_modal();
        }
        (Some(dialog), false) => dialog.close(),
        (None, _) => {}
    });
    // Each table takes the focus to its first question, or else to the button that uses it.
    let count = Memo::new(|_| waiting().read().len());
    Effect::new(move || {
        if count.get() > 0 {
            request_animation_frame(move || {
                let find = |selector| dialog.get_untracked()?.query_selector(selector).ok()?;
                let first =
                    [".asked select", "[name=use-table]:enabled", "[name=cancel-table]"].into_iter().find_map(find);
                let _ = first.map(|first| first.unchecked_into::<HtmlElement>().focus());
            });
        }
    });
    let content = move || {
        let first = is_open.get().then(|| latest.get_untracked())??;
        Some(untrack(|| sheet(Signal::derive(move || latest.get().unwrap_or_else(|| first.clone())))))
    };
    // Escape gives up this table alone, and the next one may be waiting.
    let cancel = |event: web_sys::Event| {
        event.prevent_default();
        dismiss();
    };
    // The browser may close it unasked, as at a second Escape.
    let closed = move |_: web_sys::Event| {
        if dialog.get_untracked().is_some_and(|dialog| !dialog.open()) {
            waiting().write().clear();
        }
    };
    view! {
        <dialog id="table-preview" node_ref=dialog aria-labelledby="table-preview-title" data-own-undo on:cancel=cancel on:close=closed>
            {content}
        </dialog>
    }
}

fn sheet(offer: Signal<Arc<Offer>>) -> AnyView {
    let name = move || waiting().read().first().and_then(|(arrival, _)| arrival.name.clone());
    let columns = move || offer.read().preview.columns.clone();
    let rows =
        move || offer.read().preview.rows.iter().map(|each| row(each, &offer.read().preview.columns)).collect_view();
    let more = move || {
        let more = Some(offer.read().preview.rows_not_shown).filter(|more| *more > 0)?;
        Some(view! { <p class="help">{say(&text!("Linhas além destas: {0}.", "Rows besides these: {0}.", more))}</p> })
    };
    let effect = move || match &offer.read().outcome {
        Ok(outcome) => say(&outcome.effect),
        Err(_) => say(&text!(
            "Resolva o que está apontado acima para usar a tabela.",
            "Settle what is pointed out above to use the table."
        )),
    };
    let corner =
        move || if offer.read().preview.across { t("Coluna", "Column").get() } else { t("Linha", "Line").get() };
    view! {
        <div class="sheet">
            <h2 id="table-preview-title">{t("Confira a tabela antes de usar", "Check the table before it is used")} <small>{name}</small></h2>
            <div class="findings" aria-live="polite" tabindex="0">
                {move || offer.read().preview.notes.iter().map(widgets::note).collect_view()}
                <ul>{move || offer.read().preview.changes.iter().map(|change| view! { <li>{say(change)}</li> }).collect_view()}</ul>
            </div>
            {ways(offer)}
            <div class="scroll" tabindex="0" role="group" aria-label=t("Tabela lida", "The table as read")>
                <table>
                    <thead><tr>
                        <th scope="col">{corner}</th>
                        {keyed(columns, |column: &PreviewColumn| column.at.to_string(), move |column| head(offer, column))}
                    </tr></thead>
                    <tbody>{rows}</tbody>
                </table>
                {more}
            </div>
            <div class="decision">
                <p>{effect}</p>
                {widgets::button("cancel-table", "", t("Cancelar", "Cancel"), dismiss)}
                <button type="button" name="use-table" class="primary" disabled=move || offer.read().outcome.is_err()
                    on:click=|event| if event.detail() < 2 { accept() }>
                    {t("Usar a tabela", "Use the table")}
                </button>
            </div>
        </div>
    }
    .into_any()
}

/// The choices that concern the whole table: its sheet, its direction and its decimal mark.
fn ways(offer: Signal<Arc<Offer>>) -> AnyView {
    let labelled =
        |label: Signal<&'static str>, control: AnyView| view! { <label><span>{label}</span> {control}</label> };
    let sheets = move || {
        let preview = &offer.read().preview;
        let options = preview.sheets.iter().enumerate().map(|(at, name)| (at.to_string(), Text::of(name)));
        (options.collect(), preview.sheet.to_string())
    };
    let choose_sheet =
        |chosen: String| correct(|choices| *choices = Choices { sheet: chosen.parse().ok(), ..Choices::default() });
    let directions = move || {
        let options = vec![
            ("false".to_owned(), text!("Para baixo", "Down")),
            ("true".to_owned(), text!("Para o lado", "Across")),
        ];
        (options, offer.read().preview.across.to_string())
    };
    let turn = |chosen: String| {
        correct(|choices| {
            *choices = Choices { sheet: choices.sheet, across: chosen.parse().ok(), ..Choices::default() }
        });
    };
    let marks = move || {
        let options = vec![
            ("comma".to_owned(), text!("Vírgula: 1.234,5", "Comma: 1.234,5")),
            ("point".to_owned(), text!("Ponto: 1,234.5", "Point: 1,234.5")),
        ];
        (options, if offer.read().preview.decimal == Some(Decimal::Point) { "point" } else { "comma" }.to_owned())
    };
    let choose_mark = |chosen: String| {
        correct(|choices| choices.decimal = Some(if chosen == "point" { Decimal::Point } else { Decimal::Comma }))
    };
    view! {
        <div class="ways">
            <Show when=move || { offer.read().preview.sheets.len() > 1 }>
                {labelled(t("Aba", "Sheet"), select("table-sheet".into(), None, Box::new(sheets), Box::new(choose_sheet)))}
            </Show>
            {labelled(t("Os valores correm", "The values run"), select("table-across".into(), None, Box::new(directions), Box::new(turn)))}
            <Show when=move || offer.read().preview.decimal.is_some()>
                {labelled(t("Separador decimal", "Decimal mark"), select("table-decimal".into(), None, Box::new(marks), Box::new(choose_mark)))}
            </Show>
        </div>
    }
    .into_any()
}

fn head(offer: Signal<Arc<Offer>>, column: Signal<Arc<PreviewColumn>>) -> AnyView {
    let at = column.read_untracked().at;
    let title = move || match column.read().heading.as_str() {
        "" => text!("Coluna {0}", "Column {0}", at + 1),
        heading => Text::of(heading),
    };
    let unsaid = || (UNSAID.to_owned(), text!("Escolha…", "Choose…"));
    let meanings = move || {
        let column = column.get();
        let asked = column.asked && column.meaning.is_none();
        let mut options: Options = asked.then(unsaid).into_iter().collect();
        options.push((UNUSED.to_owned(), text!("Não usar", "Do not use")));
        options.extend(
            offer.read().preview.meanings.iter().enumerate().map(|(at, label)| (at.to_string(), label.clone())),
        );
        (
            options,
            column
                .meaning
                .map_or_else(|| if asked { UNSAID } else { UNUSED }.to_owned(), |meaning| meaning.to_string()),
        )
    };
    let choose_meaning = move |chosen: String| correct(|choices| choices.give_meaning(at, chosen.parse().ok()));
    let units = move || {
        let column = column.get();
        let options =
            column.units.iter().map(|unit| (unit.clone(), Text::of(if unit.is_empty() { "—" } else { unit })));
        let unsaid = column.unit.is_none().then(|| ("?".to_owned(), unsaid().1));
        (unsaid.into_iter().chain(options).collect(), column.unit.clone().unwrap_or_else(|| "?".to_owned()))
    };
    let choose_unit = move |chosen: String| correct(|choices| drop(choices.units.insert(at, chosen)));
    let meaning_of = Signal::derive(move || say(&text!("O que é {0}", "What {0} is", title())));
    let unit_of = Signal::derive(move || say(&text!("Unidade de {0}", "Unit of {0}", title())));
    view! {
        <th scope="col" class:asked=move || column.read().asked>
            <span class="written">{move || say(&title())}</span>
            {select(format!("table-meaning-{at}"), Some(meaning_of), Box::new(meanings), Box::new(choose_meaning))}
            <Show when=move || column.with(|column| column.units.len() > 1 || (column.unit.is_none() && !column.units.is_empty()))>
                {select(format!("table-unit-{at}"), Some(unit_of), Box::new(units), Box::new(choose_unit))}
            </Show>
        </th>
    }
    .into_any()
}

/// `state` gives the options, and the value of the chosen one.
fn select(
    name: String,
    label: Option<Signal<String>>,
    state: Box<dyn Fn() -> (Options, String) + Send + Sync>,
    choose: Box<dyn Fn(String)>,
) -> AnyView {
    let options = move || {
        let (options, chosen) = state();
        let option = |(value, words): (String, Text)| {
            view! { <option prop:selected={value == chosen} value=value.clone()>{say(&words)}</option> }.into_any()
        };
        options.into_iter().map(option).collect_view()
    };
    view! {
        <select name=name aria-label=move || label.map(|label| label.get()) on:change=move |event| choose(event_target_value(&event))>
            {options}
        </select>
    }
    .into_any()
}

fn row(row: &PreviewRow, columns: &[PreviewColumn]) -> AnyView {
    let cell = |(cell, column): (&PreviewCell, &PreviewColumn)| {
        let read = cell.read.as_ref().map(say);
        // What was written is shown too, unless the number reads just the same.
        let differs = read.as_ref().is_some_and(|read| read.split([' ', '%']).next() != Some(cell.written.as_str()));
        let class = match (cell.faulty, column.meaning) {
            (true, _) => "fail",
            (false, None) => "unused",
            (false, Some(_)) => "",
        };
        let written = differs.then(|| view! { <small>{cell.written.clone()} " →"</small> " " });
        view! { <td class=class>{written} {read.unwrap_or_else(|| cell.written.clone())}</td> }
    };
    view! { <tr><th scope="row">{row.line}</th> {row.cells.iter().zip(columns).map(cell).collect_view()}</tr> }
        .into_any()
}
