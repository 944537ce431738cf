//! One cell of a table of results. Its elements stay while its words change.

use crate::app::state::App;
use crate::app::widgets::{self, Icon};
use elevatoria::report::{Action, Cell, Column};
use elevatoria::text::Locale;
use elevatoria::working::{Step, Verdict};
use leptos::prelude::*;
use std::sync::Arc;

/// What a cell shows.
#[derive(PartialEq)]
pub struct Shown {
    /// Among the cells of its row.
    place: usize,
    frame: Frame,
    words: String,
}

/// All of a cell but its words.
#[derive(Clone, Debug, PartialEq)]
struct Frame {
    class: &'static str,
    numeric: bool,
    content: Content,
}

#[derive(Clone, Debug, PartialEq)]
enum Content {
    Words,
    /// The step's id.
    Step(String),
    Note(Option<Verdict>),
    Actions(Vec<Action>),
}

impl Shown {
    pub fn of(place: usize, cell: &Cell, column: &Column, among_numbers: bool, locale: Locale) -> Self {
        let words = cell.show(column, locale);
        let (class, content) = match cell {
            Cell::Step(step) => ("", Content::Step(step.id.clone())),
            Cell::Note(note) => (widgets::tone(note.verdict), Content::Note(note.verdict)),
            Cell::Actions(actions) => ("", Content::Actions(actions.clone())),
            Cell::Text(_) if words.len() > 40 => ("long", Content::Words),
            _ => ("", Content::Words),
        };
        let numeric = cell.quantity().is_some() || (class != "long" && among_numbers);
        Self { place, frame: Frame { class, numeric, content }, words }
    }

    pub fn key(&self) -> String {
        self.place.to_string()
    }
}

/// `step_at` gives the step that now stands at a place in the row.
pub fn cell(shown: Signal<Arc<Shown>>, step_at: impl Fn(usize) -> Option<Step> + Copy + Send + 'static) -> AnyView {
    let place = shown.read_untracked().place;
    let frame = Memo::new(move |_| shown.read().frame.clone());
    let words = move || shown.read().words.clone();
    let explain = move |_| App::get().explained.set(step_at(place));
    let view = move || {
        let Frame { class, numeric, content } = frame.get();
        let content = match content {
            Content::Words => words.into_any(),
            Content::Step(id) => view! { <button type="button" class="opens" aria-haspopup="dialog" data-figure=id on:click=explain>{words}</button> }.into_any(),
            Content::Note(verdict) => view! { <span class="marked">{widgets::icon(Icon::of(verdict))} {words}</span> }.into_any(),
            Content::Actions(actions) => widgets::actions(&actions, "quiet"),
        };
        view! { <td class=format!("{class} {}", if numeric { "number" } else { "" })>{content}</td> }
    };
    view.into_any()
}
