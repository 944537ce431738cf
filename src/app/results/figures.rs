//! Figures, and the working that each opens.

use crate::app::keyed::keyed;
use crate::app::state::{App, say, t};
use crate::app::widgets::{self, Icon};
use elevatoria::render;
use elevatoria::report::Page;
use elevatoria::working::Step;
use leptos::html::Dialog;
use leptos::prelude::*;
use std::sync::Arc;
use wasm_bindgen::JsCast;
use web_sys::{HtmlDialogElement, HtmlElement};

pub fn figures(steps: impl Fn() -> Vec<Step> + Send + Sync + 'static, class: &'static str) -> AnyView {
    view! { <div class=class>{keyed(steps, |step: &Step| step.id.clone(), figure)}</div> }.into_any()
}

fn figure(step: Signal<Arc<Step>>) -> AnyView {
    let (app, locale) = (App::get(), App::get().locale);
    let unit = move |leading: bool| {
        let step = step.get();
        if step.value.is_ok() && step.unit.leads() == leading { step.unit.symbol(locale.get()) } else { "" }
    };
    let aside = move || {
        let (step, locale) = (step.get(), locale.get());
        let spread = step
            .uncertainty
            .map(|spread| format!("± {} {}", step.unit.of(spread).number(locale), step.unit.symbol(locale)));
        let remarks = || [spread, step.quantity().aside(locale)].into_iter().flatten().collect::<Vec<_>>().join(" · ");
        step.value.as_ref().err().map_or_else(remarks, |problem| say(problem.message()))
    };
    let explain = move |_| app.explained.set(Some(Step::clone(&step.get_untracked())));
    view! {
        <button type="button" class="figure" class:unknown=move || step.read().value.is_err()
            data-figure=step.read_untracked().id.clone() aria-haspopup="dialog" on:click=explain>
            <span class="label">{move || say(&step.read().label)}</span>
            <span class="value">
                <span class="unit">{move || unit(true)}</span> " "
                <b>{move || step.read().quantity().number(locale.get())}</b> " "
                <span class="unit">{move || unit(false)}</span>
            </span>
            <span class="aside">{aside}</span>
        </button>
    }
    .into_any()
}

/// On a phone, where the results are below the form: the verdict in brief and the main figure, which lead to them.
pub fn pinned(page: Signal<Arc<Page>>) -> impl IntoView {
    let first = Memo::new(move |_| page.read().figures.first().map(|step| (step.label.clone(), step.quantity())));
    let brief = Memo::new(move |_| page.read().brief().map(|brief| (brief.verdict, brief.line)));
    let verdict = Memo::new(move |_| brief.read().as_ref().map(|(verdict, _)| *verdict));
    let go = |_| {
        if let Some(results) = document().get_element_by_id("results") {
            results.scroll_into_view();
            let _ = results.unchecked_into::<HtmlElement>().focus();
        }
    };
    let line = move || brief.read().as_ref().map(|(_, line)| say(line));
    let label = move || first.read().as_ref().map(|(label, _)| say(label));
    let value = move || first.read().as_ref().map(|(_, quantity)| quantity.show(App::get().locale.get()));
    let class = Memo::new(move |_| {
        format!("pinned {} {}", widgets::tone(verdict.get()), if page.read().pending { "pending" } else { "" })
    });
    view! {
        <Show when=move || first.read().is_some()>
            <button type="button" class=class on:click=go>
                {move || widgets::icon(Icon::of(verdict.get()))}
                <span><strong>{line}</strong> <small>{label}</small></span> <b>{value}</b>
            </button>
        </Show>
    }
}

pub fn close() {
    if let Some(dialog) = document().get_element_by_id("working") {
        dialog.unchecked_into::<HtmlDialogElement>().close();
    }
}

/// The formula, values and source of the figure that was clicked.
pub fn explanation() -> impl IntoView {
    let (app, dialog) = (App::get(), NodeRef::<Dialog>::new());
    Effect::new(move || {
        if let Some(dialog) = dialog.get().filter(|_| app.explained.read().is_some()) {
            let _ = dialog.show_modal();
        }
    });
    let outside = move |event: web_sys::MouseEvent| {
        if event.target() == event.current_target() {
            close();
        }
    };
    let content = move || {
        let step = app.explained.get()?;
        let missing = step.value.as_ref().err().map(super::missing);
        Some(
            view! { <h2>{say(&step.label)}</h2> <div inner_html=render::working::html(&step, app.locale.get())></div> {missing} },
        )
    };
    view! {
        <dialog id="working" node_ref=dialog aria-label=t("Como foi calculado", "How it was calculated")
            on:close=move |_: web_sys::Event| app.explained.set(None) on:click=outside>
            <div class="sheet">{widgets::icon_button("close-working", Icon::Close, t("Fechar", "Close"), close)} {content}</div>
        </dialog>
    }
}
