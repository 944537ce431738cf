//! Renders a form's items.

mod drop_zone;
mod field;
mod grid;
mod group;
mod hint;
mod table;
mod timer;

pub use field::Bound;
pub use hint::hint_bar;
pub use table::preview as table_preview;

use super::keyed::{keyed, set_if_new};
use super::widgets;
use elevatoria::form::{Item, Marks};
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
    let crowded = RwSignal::new(false);
    let items = move || {
        let items = items();
        set_if_new(crowded, group::are_crowded(&items));
        items
    };
    view! { <div class="items">{keyed(items, key, move |one| item(one, crowded.into()))}</div> }.into_any()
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

fn item(item: Signal<Arc<Item>>, crowded: Signal<bool>) -> AnyView {
    match &*item.get_untracked() {
        Item::Group(first) => group::group(part!(item, Item::Group, first), crowded),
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
