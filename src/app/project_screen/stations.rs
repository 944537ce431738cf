//! The project's stations, and what can be done with each.

use crate::app::long::{self, Holder};
use crate::app::route::Screen;
use crate::app::state::{App, now, t};
use crate::app::{deleting, notices, widgets};
use elevatoria::station::Station;
use elevatoria::text;
use leptos::prelude::*;
use std::collections::HashSet;
use std::ops::Range;

/// Copies a station as an alternative, and opens the copy. A copy of an example is still one.
fn duplicate(id: u32) {
    let app = App::get();
    let copy = app.change(|project| {
        let station = Station::clone(project.station(id)?);
        let first = now(text!("{0} (alternativa)", "{0} (alternative)", &station.name));
        let later =
            (2_usize..).map(|count| now(text!("{0} (alternativa {1})", "{0} (alternative {1})", &station.name, count)));
        let taken: HashSet<&str> = project.stations.iter().map(|other| other.name.as_str()).collect();
        let name = std::iter::once(first).chain(later).find(|name| !taken.contains(name.as_str()))?;
        Some(project.add(Station { name, ..station }))
    });
    app.go_to(Screen::Work(Default::default()), copy.unwrap_or(id));
}

fn delete(id: u32, name: &str) {
    deleting::once(|| {
        App::get().change(|project| project.stations.retain(|station| station.id != id));
        notices::undoable(text!("“{0}” foi excluída.", "“{0}” was deleted.", name));
    });
}

fn row((id, name): (u32, String)) -> impl IntoView {
    let app = App::get();
    let compare = move || app.go(Screen::Compare(Some(id)));
    view! {
        <li data-station=id>
            <a href=Screen::Work(Default::default()).hash(id) aria-current=move || (app.open.get() == id).then_some("true")>
                {if name.trim().is_empty() { format!("#{id}") } else { name.clone() }}
            </a>
            <div class="actions">
                <Show when=move || app.open.get() != id>
                    {widgets::button("compare", "quiet", t("Comparar com a aberta", "Compare with the open one"), compare)}
                </Show>
                {widgets::button("duplicate", "quiet", t("Duplicar", "Duplicate"), move || duplicate(id))}
                {widgets::button("delete-station", "quiet", t("Excluir", "Delete"), move || delete(id, &name))}
            </div>
        </li>
    }
}

pub fn stations() -> impl IntoView {
    let names = App::get().station_names();
    let part = move |places: Signal<Range<usize>>| {
        let each = move || names.read().get(places.get()).unwrap_or_default().to_vec();
        view! { <For each=each key=Clone::clone children=row /> }.into_any()
    };
    let count = Memo::new(move |_| names.read().len());
    view! { <div class="rows">{long::rows(Holder::List, count.into(), Signal::stored(0..0), part)}</div> }
}
