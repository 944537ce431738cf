//! The top line: the project, undo, its file, and the reader's preferences.

use crate::app::keeping::handover;
use crate::app::route::Screen;
use crate::app::state::{App, say, t};
use crate::app::widgets::{self, Icon};
use crate::app::{notices, undoing};
use elevatoria::project::history::Way;
use elevatoria::text::{FlowUnit, Lang, Locale};
use leptos::prelude::*;

/// One of a pair of buttons that set a preference.
fn preference(name: &'static str, label: &'static str, with: fn(Locale) -> Locale) -> impl IntoView {
    let app = App::get();
    let chosen = move || (with(app.locale.get()) == app.locale.get()).to_string();
    view! { <button type="button" name=name aria-pressed=chosen on:click=move |_| app.set_locale(with(app.locale.get()))>{label}</button> }
}

pub fn header(name: Memo<String>) -> impl IntoView {
    let app = App::get();
    let kept = || say(&super::storage::summary());
    let undo = widgets::icon_button("undo", Icon::Undo, t("Desfazer", "Undo"), || undoing::by_button(Way::Undo));
    let redo = widgets::icon_button("redo", Icon::Redo, t("Refazer", "Redo"), || undoing::by_button(Way::Redo));
    let on = move |screen: fn(&Screen) -> bool| move || screen(&app.screen.read()).then_some("page");
    view! {
        <header class="top">
            <span class="brand">{widgets::icon(Icon::Brand)} <span>"Elevatória"</span></span>
            <a class="project-name" href=move || Screen::Project.hash(app.open.get())>
                <b>{move || if name.read().is_empty() { t("Sem nome", "Untitled").get().to_owned() } else { name.get() }}</b>
                <small data-kept title=kept>{kept}</small>
            </a>
            <span class="pair">
                {undo.attr("disabled", move || !app.history.read().can_undo() && !notices::can_undo_outside_project())}
                {redo.attr("disabled", move || !app.history.read().can_redo())}
            </span>
            <span class="file">
                <a class="button" href=move || Screen::Project.hash(app.open.get()) aria-current=on(|screen| *screen == Screen::Project)>
                    {t("Projetos", "Projects")}
                </a>
                {widgets::file_button("open", t("Abrir", "Open"), ".json,application/json,.html,.htm,text/html", handover::open_file)}
                {widgets::button("save", "", t("Salvar", "Save"), handover::save_file)}
            </span>
            <span class="switch" role="group" aria-label=t("Unidade de vazão", "Unit of flow")>
                {preference("flow-l-s", "L/s", |locale| Locale { flow: FlowUnit::LitresPerSecond, ..locale })}
                {preference("flow-m3-h", "m³/h", |locale| Locale { flow: FlowUnit::CubicMetresPerHour, ..locale })}
            </span>
            <span class="switch" role="group" aria-label="Idioma / Language">
                {preference("lang-pt", "PT", |locale| Locale { lang: Lang::Pt, ..locale })}
                {preference("lang-en", "EN", |locale| Locale { lang: Lang::En, ..locale })}
            </span>
        </header>
    }
}
