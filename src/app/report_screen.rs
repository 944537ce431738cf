//! The A4 report, as it will print.

use super::job::Asked;
use super::route::Screen;
use super::state::{App, say, t, wall_clock_ms};
use super::worker::{Answer, Job};
use super::{form, widgets};
use elevatoria::form::{Group, identity};
use elevatoria::project::View;
use elevatoria::text;
use leptos::prelude::*;

/// The report of `view`, or of the whole station; or just one `section` of the view's page.
pub fn screen(view: Option<View>, section: Option<String>) -> AnyView {
    let app = App::get();
    let (back, whole) = (view.clone().unwrap_or_default(), view.is_none());
    let job = move || {
        let (locale, today_ms) = (app.locale.get(), wall_clock_ms(js_sys::Date::now()));
        Some(Job::Report { view: view.clone(), section: section.clone(), locale, today_ms })
    };
    let asked = Asked::new(job, |answer| if let Answer::Html(html) = answer { Some(html) } else { None });
    let html = Memo::new(move |_| asked.get().filter(|_| !asked.is_stopped()).map(|(html, _)| html));
    let stale = move || !asked.get().is_some_and(|(_, fresh)| fresh);
    let unsigned = app.work.read_untracked().project.library.heading.engineer.is_empty();
    let heading = move || {
        let group = Group::new(
            "heading",
            text!("Obra, responsável técnico, CREA e ART", "Works, engineer, CREA and ART"),
            identity::heading(),
        );
        vec![Group { folded: !unsigned, ..group }.into()]
    };
    let name = back.name();
    let print = widgets::button("print", "primary", t("Imprimir ou salvar PDF", "Print or save as PDF"), || {
        drop(window().print())
    });
    view! {
        <div class="report-screen">
            <div class="report-tools">
                <div class="actions">
                    {print.attr("disabled", stale)}
                    {(!whole).then(|| view! {
                        <a class="button" href=move || Screen::Report(None, None).hash(app.open.get())>{t("Estação inteira", "Whole station")}</a>
                    })}
                    <a class="button" href=move || Screen::Work(back.clone()).hash(app.open.get())>"← " {move || say(&name.into())}</a>
                </div>
                {form::items(heading)} {form::hint_bar()} {asked.stop_notice()}
            </div>
            <div class="preview" class:pending=stale tabindex="0" role="group" aria-label=t("Relatório", "Report")
                inner_html=move || html.get().map(|html| html.to_string()).unwrap_or_default()></div>
        </div>
    }
    .into_any()
}
