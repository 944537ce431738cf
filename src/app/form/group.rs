//! A group of inputs, which folds. In a long run of groups, only those that are open and have been seen are built.

use super::{items, marks};
use crate::app::keyed::{set_if_new, steady};
use crate::app::long::WHOLE_ROWS;
use crate::app::state::{App, say};
use crate::app::watch::watch_visibility;
use crate::app::widgets;
use elevatoria::form::{Group, Item, Marks, flatten};
use elevatoria::working::Verdict;
use leptos::html::Details;
use leptos::prelude::*;
use std::sync::Arc;

/// A run of groups with more inputs than this is not built whole.
const WHOLE_INPUTS: usize = 1000;

/// Whether those of `items` that are rows of a list have too many inputs to be built at once.
pub fn are_crowded(items: &[Item]) -> bool {
    let inputs = |item: &Item| match item {
        Item::Field(_) => 1,
        Item::Grid(grid) => {
            grid.columns.len() * WHOLE_ROWS.min(App::get().values.read_untracked().rows(&grid.path) + 1)
        }
        _ => 0,
    };
    let of_row = |item: &Item| match item {
        Item::Group(group) if group.remove.is_some() => flatten(&group.items).into_iter().map(inputs).sum(),
        _ => 0,
    };
    items.iter().map(of_row).sum::<usize>() > WHOLE_INPUTS
}

pub fn group(group: Signal<Arc<Group>>, crowded: Signal<bool>) -> AnyView {
    let (first, marks) = (group.get_untracked(), marks());
    let open = RwSignal::new(!first.folded);
    let summary = steady(move || if open.get() { (String::new(), None) } else { summary(&group.get(), &marks.read()) });
    let waits = Memo::new(move |_| crowded.get() && group.read().remove.is_some());
    // In sight, or reached by the keyboard.
    let (frame, reached) = (NodeRef::<Details>::new(), RwSignal::new(false));
    Effect::new(move || {
        if let Some(frame) = frame.get().filter(|_| waits.get()) {
            watch_visibility(&frame, reached);
        }
    });
    Effect::new(move || {
        if widgets::sought().is_some_and(|path| holds(&group.read_untracked(), &path)) {
            open.set(true);
            reached.set(true);
        }
    });
    let built =
        Memo::new(move |was: Option<&bool>| !waits.get() || (open.get() && (was == Some(&true) || reached.get())));
    let content = move || match built.get() {
        true => untrack(|| items(move || group.read().items.clone())),
        false => view! { <div class="unbuilt"></div> }.into_any(),
    };
    view! {
        <details class="group" node_ref=frame data-group=first.id.clone() open=!first.folded
            on:toggle=move |event| open.set(event_target::<web_sys::HtmlDetailsElement>(&event).open())
            on:focusin=move |_| set_if_new(reached, true)>
            <summary>
                <span class="title">{move || say(&group.read().title)}</span>
                {move || summary.read().1.map(|verdict| view! {
                    <span class=format!("badge {}", widgets::tone(Some(verdict)))>{say(&verdict.word().into())}</span>
                })}
                <span class="values">{move || summary.get().0}</span>
            </summary>
            {content}
            {move || group.read().remove.as_ref().map(|remove| widgets::action(remove, "quiet remove"))}
        </details>
    }
    .into_any()
}

/// Whether the input at `path` is in `group`.
fn holds(group: &Group, path: &str) -> bool {
    flatten(&group.items).into_iter().any(|item| match item {
        Item::Field(field) => field.path == path,
        Item::Grid(grid) => path.starts_with(&grid.path),
        _ => false,
    })
}

/// What a closed group shows: its first values, and whether something in it needs attention.
fn summary(group: &Group, marks: &Marks) -> (String, Option<Verdict>) {
    let values = App::get().values.read();
    let all = flatten(&group.items);
    let fields =
        || {
            all.iter().filter_map(|item| {
                if let Item::Field(field) = item { Some((field, values.get(&field.path))) } else { None }
            })
        };
    // What was typed comes before what stands by default.
    let (typed, standing): (Vec<_>, Vec<_>) = fields().partition(|(_, value)| !value.is_null());
    let shown = typed.iter().chain(&standing).filter_map(|(field, value)| field.summary(value));
    let shown: Vec<String> = shown.take(3).map(|text| say(&text)).collect();
    let mut verdicts: Vec<Verdict> = fields().filter_map(|(field, value)| marks.on(field, &value)?.verdict).collect();
    for item in &all {
        if let Item::Grid(grid) = item
            && values.rows(&grid.path) > 0
        {
            verdicts.extend(marks.within(&grid.path).filter_map(|note| note.verdict));
        }
    }
    (
        group.summary.as_ref().map_or_else(|| shown.join(" · "), say),
        [Verdict::Fail, Verdict::Warn].into_iter().find(|verdict| verdicts.contains(verdict)),
    )
}
