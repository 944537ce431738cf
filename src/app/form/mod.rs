//! Renders a form's items.

mod drop_zone;
mod field;
mod grid;
mod hint;
mod timer;

pub use field::Bound;
pub use hint::hint_bar;

use super::keyed::{keyed, steady};
use super::state::{App, say};
use super::widgets;
use elevatoria::form::{Group, Item, Marks, flatten};
use elevatoria::working::Verdict;
use leptos::prelude::*;
use std::sync::Arc;

/// The part of a keyed item that is of `variant`. An item's key says its variant, so that never changes.
macro_rules! part {
    ($item:ident, $variant:path, $first:expr) => {{
        let first = Arc::new($first.clone());
        Signal::<Arc<_>>::from(Memo::new(move |_| {
            if let $variant(part) = &**$item.read() { Arc::new(part.clone()) } else { first.clone() }
        }))
    }};
}
pub(super) use part;

/// The marks of the page on show; none on a screen without one.
fn marks() -> Signal<Marks> {
    use_context().unwrap_or_default()
}

pub fn items(items: impl Fn() -> Vec<Item> + Send + Sync + 'static) -> AnyView {
    view! { <div class="items">{keyed(items, key, item)}</div> }.into_any()
}

fn key(item: &Item) -> String {
    match item {
        Item::Group(group) => format!("group {}", group.id),
        Item::Field(field) => format!("field {} {:?}", field.path, std::mem::discriminant(&field.kind)),
        Item::Grid(grid) => format!("grid {}", grid.path),
        Item::Drop(zone) => format!("drop {}", zone.id),
        Item::Drawing(drawing) => format!("drawing {}", drawing.id),
        Item::Note(_) => "note".to_owned(),
        Item::Actions(_) => "actions".to_owned(),
        Item::Timer(_, seconds) => format!("timer {seconds}"),
    }
}

fn item(item: Signal<Arc<Item>>) -> AnyView {
    match &*item.get_untracked() {
        Item::Group(first) => group(part!(item, Item::Group, first)),
        Item::Field(first) => field::labelled(part!(item, Item::Field, first)),
        Item::Grid(first) => grid::grid(part!(item, Item::Grid, first)),
        Item::Drop(first) => drop_zone::zone(part!(item, Item::Drop, first)),
        Item::Drawing(first) => widgets::drawing(part!(item, Item::Drawing, first)),
        Item::Timer(label, seconds) => timer::timer(label.clone(), *seconds),
        Item::Note(_) | Item::Actions(_) => (move || match &*item.get() {
            Item::Note(note) => widgets::note(note),
            Item::Actions(actions) => widgets::actions(actions, ""),
            _ => ().into_any(),
        })
        .into_any(),
    }
}

fn group(group: Signal<Arc<Group>>) -> AnyView {
    let (app, marks) = (App::get(), marks());
    let first = group.get_untracked();
    let open = RwSignal::new(!first.folded);
    // While it is closed: its first values, or else that something in it needs attention.
    let summary = steady(move || {
        if open.get() {
            return (String::new(), None);
        }
        let (group, values) = (group.get(), app.values.read());
        let all = flatten(&group.items);
        let fields = || {
            all.iter().filter_map(|item| {
                if let Item::Field(field) = item { Some((field, values.get(&field.path))) } else { None }
            })
        };
        // What was typed comes before what stands by default.
        let (typed, standing): (Vec<_>, Vec<_>) = fields().partition(|(_, value)| !value.is_null());
        let shown = typed.iter().chain(&standing).filter_map(|(field, value)| field.summary(value));
        let shown: Vec<String> = shown.take(3).map(|text| say(&text)).collect();
        let mut verdicts: Vec<Verdict> =
            fields().filter_map(|(field, value)| marks.read().on(field, &value)?.verdict).collect();
        for item in &all {
            if let Item::Grid(grid) = item
                && values.rows(&grid.path) > 0
            {
                verdicts.extend(marks.read().within(&grid.path).filter_map(|note| note.verdict));
            }
        }
        (
            group.summary.as_ref().map_or_else(|| shown.join(" · "), say),
            [Verdict::Fail, Verdict::Warn].into_iter().find(|verdict| verdicts.contains(verdict)),
        )
    });
    view! {
        <details class="group" data-group=first.id.clone() open=!first.folded
            on:toggle=move |event| open.set(event_target::<web_sys::HtmlDetailsElement>(&event).open())>
            <summary>
                <span class="title">{move || say(&group.read().title)}</span>
                {move || summary.read().1.map(|verdict| view! {
                    <span class=format!("badge {}", widgets::tone(Some(verdict)))>{say(&verdict.word().into())}</span>
                })}
                <span class="values">{move || summary.get().0}</span>
            </summary>
            {items(move || group.read().items.clone())}
            {move || group.read().remove.as_ref().map(|remove| widgets::action(remove, "quiet remove"))}
        </details>
    }
    .into_any()
}
