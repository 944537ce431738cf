//! What is around every screen, and the choice of screen.

mod badges;
mod header;
mod listeners;
mod navigation;
mod storage;

use super::route::Screen;
use super::state::{App, t};
use super::{compare, job, notices, project_screen, report_screen, results};
use elevatoria::project::View;
use leptos::prelude::*;

pub fn shell() -> impl IntoView {
    let app = App::get();
    listeners::listen();
    super::form::Bound::follow_values();
    Effect::new(move |_| document().document_element()?.set_attribute("lang", app.locale.get().lang.tag()).ok());
    let name = Memo::new(move |_| app.work.read().project.name().to_owned());
    Effect::new(move || document().set_title(format!("{} · Elevatória", name.get()).trim_start_matches([' ', '·'])));

    let on_show = RwSignal::new(None);
    // A screen is made anew for another project or station. The course follows its own address.
    let place = Memo::new(move |_| {
        let station = app.work.read().project.station(app.open.get()).map(|station| station.id);
        match app.screen.get() {
            Screen::Learn(_) => (app.session.get().min(1), Screen::Learn(String::new()), None),
            Screen::Project => (app.session.get(), Screen::Project, None),
            Screen::Compare(_) => (app.session.get(), Screen::Compare(None), station),
            screen => (app.session.get(), screen, station),
        }
    });
    let screen = move |(session, screen, station): (u32, Screen, Option<u32>)| match (screen, station) {
        _ if session == 0 => ().into_any(),
        (Screen::Project, _) => project_screen::screen(),
        (Screen::Learn(_), _) => super::learn::screen(),
        (_, None) => no_station(),
        (Screen::Work(view), _) => job::screen(view, on_show),
        (Screen::Report(view, section), _) => report_screen::screen(view, section),
        (Screen::Compare(_), _) => compare::screen(),
    };
    view! {
        {header::header(name)}
        {navigation::navigation(on_show)}
        {storage::banner()}
        <main><For each=move || [place.get()] key=|place| format!("{place:?}") children=screen /></main>
        <aside aria-label=t("Avisos", "Notices")>{job::progress()} {notices::notices()}</aside>
        {results::explanation()}
        {super::form::table_preview()}
    }
}

fn no_station() -> AnyView {
    view! {
        <div class="column empty">
            <h1>{t("Este projeto não tem estações", "This project has no stations")}</h1>
            <p>{t("Crie uma, ou abra um dos exemplos.", "Make one, or open one of the examples.")}</p>
        </div>
    }
    .into_any()
}

/// The report of what is on show.
fn report_of(screen: &Screen) -> Screen {
    Screen::Report(screen.tab().filter(|view| !matches!(view, View::Import(_))), None)
}

/// A button that drops a list. A click anywhere, or Escape, closes it.
pub fn menu(name: &'static str, label: Signal<&'static str>, items: AnyView) -> AnyView {
    view! {
        <details class="menu" data-menu=name>
            <summary class="button">{label}</summary>
            <div class="menu-items">{items}</div>
        </details>
    }
    .into_any()
}
