//! The second line: which station, which job, and the way to its report.

use super::badges::Badges;
use super::{menu, report_of};
use crate::app::route::Screen;
use crate::app::state::{App, say, t};
use crate::app::widgets;
use elevatoria::examples::{self, Example};
use elevatoria::report::{Page, View};
use leptos::prelude::*;
use std::sync::Arc;

/// `on_show` is the job's page that is on the screen, if one is.
pub fn navigation(on_show: RwSignal<Option<(View, Arc<Page>)>>) -> impl IntoView {
    let app = App::get();
    let badges = Badges::follow(on_show);
    let tab = move |view: View| {
        let (name, screen) = (view.name(), StoredValue::new(Screen::Work(view.clone())));
        let badge = badges.of(view.clone());
        view! {
            <a href=move || screen.read_value().hash(app.open.get()) aria-current=move || (app.screen.read().tab().as_ref() == Some(&view)).then_some("page")>
                {move || say(&name.into())} {badge}
            </a>
        }
    };
    let learning = move || matches!(*app.screen.read(), Screen::Learn(_));
    view! {
        <nav class="bar" aria-label=t("Estação e tarefa", "Station and job")>
            <div class="station">
                {station_choice()}
                {widgets::button("new-station", "", t("Nova estação", "New station"), move || app.new_station())}
                {menu("examples", t("Exemplos", "Examples"), example_list())}
            </div>
            <div class="tabs">
                {View::JOBS.into_iter().chain([View::Fleet]).map(tab).collect_view()}
                <a href="#/learn/" aria-current=move || learning().then_some("page")>{t("Aprender", "Learn")}</a>
            </div>
            {crate::app::export::button()}
            <a class="button primary report" href=move || report_of(&app.screen.read()).hash(app.open.get())>{t("Relatório", "Report")}</a>
        </nav>
    }
}

fn station_choice() -> impl IntoView {
    let app = App::get();
    let names = app.station_names();
    let change = move |event| {
        let screen = match app.screen.get_untracked() {
            screen @ Screen::Work(View::Import(_)) => Screen::Work(screen.tab().unwrap_or_default()),
            Screen::Learn(_) => Screen::Work(View::Design),
            screen => screen,
        };
        app.go_to(screen, event_target_value(&event).parse().unwrap_or_default());
    };
    let option = move |(id, name): (u32, String)| {
        let name = if name.trim().is_empty() { format!("#{id}") } else { name };
        view! { <option value=id prop:selected=move || app.open.get() == id>{name}</option> }
    };
    view! {
        <select name="station" aria-label=t("Estação aberta", "Open station") on:change=change>
            <For each=move || names.get() key=Clone::clone children=option />
        </select>
    }
}

fn example_list() -> AnyView {
    let one = |example: &'static Example| {
        view! {
            <button type="button" name=format!("example-{}", example.id) on:click=move |_| App::get().open_example(example)>
                <b>{move || say(&example.name.into())}</b>
                <small>{move || say(&example.about.into())}</small>
            </button>
        }
    };
    let of_job = |view: View| {
        let (name, list) =
            (view.name(), examples::all().filter(|example| example.view == view).map(one).collect_view());
        (!list.is_empty()).then(|| view! { <p class="menu-title">{move || say(&name.into())}</p> {list} })
    };
    view! { <div class="example-list">{View::JOBS.into_iter().chain([View::Fleet]).map(of_job).collect_view()}</div> }
        .into_any()
}
