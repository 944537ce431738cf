//! The screen that sets the open station beside another.

use super::job::{Asked, page_of};
use super::route::Screen;
use super::state::{App, t};
use super::worker::Job;
use super::{form, results, widgets};
use elevatoria::form::{Edit, Field, Kind};
use elevatoria::report::{Note, Page, compare};
use elevatoria::text;
use leptos::prelude::*;
use std::sync::Arc;

/// The `~` path of the field that chooses the other station.
const OTHER: &str = "~compare.with";

pub fn screen() -> AnyView {
    let app = App::get();
    let others = Memo::new(move |_| {
        let work = app.work.read();
        let others = work.project.stations.iter().filter(|station| station.id != work.open);
        others.map(|station| (station.id, station.label())).collect::<Vec<_>>()
    });
    let other = Memo::new(move |_| {
        let chosen = if let Screen::Compare(other) = *app.screen.read() { other } else { None };
        let others = others.read();
        others.iter().find(|(id, _)| Some(*id) == chosen).or(others.first()).map(|(id, _)| *id)
    });
    keep_in_address(other);
    let asked = Asked::new(move || other.get().map(Job::Compare), page_of);
    let page = Memo::new(move |_| match asked.get().filter(|_| !asked.is_stopped()) {
        Some((page, true)) => page,
        Some((last, false)) => Arc::new(Page { pending: true, ..Page::default() }.over(&last)),
        None => Arc::default(),
    });
    let choices = move || {
        let with = Field::choice(OTHER, text!("Comparar com", "Compare with"), others.get()).help(
            "Outra estação deste projeto, como uma alternativa duplicada.",
            "Another station of this project, such as a duplicated alternative.",
        );
        let all = Field::new(
            compare::SHOW_ALL,
            text!("Mostrar também o que é igual", "Show what is equal too"),
            Kind::Toggle,
        )
        .help("Sem isto, só as diferenças são listadas.", "Without this, only the differences are listed.");
        vec![with.into(), all.into()]
    };
    let alone = text!(
        "O projeto só tem esta estação. Duplique-a em Projetos para criar uma alternativa.",
        "The project has only this station. Duplicate it under Projects to make an alternative."
    );
    view! {
        <div class="column compare">
            <h1>{t("Comparar estações", "Compare stations")}</h1>
            <Show when=move || !others.read().is_empty() fallback=move || widgets::note(&Note::info(alone.clone()))>
                {form::items(choices)} {asked.stop_notice()} {results::page(page.into())}
            </Show>
        </div>
    }
    .into_any()
}

/// The address holds the other station, so that a reload keeps it. The field follows the address, and changes it.
fn keep_in_address(other: Memo<Option<u32>>) {
    let app = App::get();
    let picked = Memo::new(move |_| app.values.read().get(OTHER).as_u64().map(|id| id as u32));
    Effect::new(move || {
        let other = other.get();
        if other != picked.get_untracked() && matches!(*app.screen.read_untracked(), Screen::Compare(_)) {
            app.act(&[Edit::set(OTHER, other)]);
        }
    });
    let follow = move |picked: &Option<u32>, _: Option<&Option<u32>>, _: Option<()>| {
        if picked.is_some() && *picked != other.get_untracked() {
            app.go(Screen::Compare(*picked));
        }
    };
    Effect::watch(move || picked.get(), follow, false);
}
