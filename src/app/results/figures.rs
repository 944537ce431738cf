//! Figures, and the working that each opens.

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

/// What a click on a figure does.
pub fn explain(step: &Step) -> impl Fn(web_sys::MouseEvent) + use<> {
    let step = step.clone();
    move |_| App::get().explained.set(Some(step.clone()))
}

pub fn figures(steps: &[Step], class: &'static str) -> AnyView {
    let locale = App::get().locale.get();
    let one = |step: &Step| {
        let (quantity, symbol) = (step.quantity(), step.unit.symbol(locale));
        let known = step.value.is_ok();
        let unit = |shown: bool| (shown && known).then(|| view! { <span class="unit">{symbol}</span> });
        let spread = step
            .uncertainty
            .filter(|_| known)
            .map(|spread| format!("± {} {symbol}", step.unit.of(spread).number(locale)));
        let remarks = || [spread, quantity.aside(locale)].into_iter().flatten().collect::<Vec<_>>().join(" · ");
        let aside = step.value.as_ref().err().map_or_else(remarks, |problem| say(problem.message()));
        view! {
            <button type="button" class="figure" class:unknown=!known data-figure=step.id.clone() aria-haspopup="dialog" on:click=explain(step)>
                <span class="label">{say(&step.label)}</span>
                <span class="value">{unit(step.unit.leads())} " " <b>{quantity.number(locale)}</b> " " {unit(!step.unit.leads())}</span>
                <span class="aside">{aside}</span>
            </button>
        }
    };
    view! { <div class=class>{steps.iter().map(one).collect_view()}</div> }.into_any()
}

/// On a phone, where the results are below the form: the main figure, which leads to them.
pub fn pinned(page: Signal<Arc<Page>>) -> impl IntoView {
    let first = Memo::new(move |_| page.read().figures.first().map(|step| (step.label.clone(), step.quantity())));
    let verdict = Memo::new(move |_| page.read().verdict.as_ref().and_then(|note| note.verdict));
    let go = |_| {
        if let Some(results) = document().get_element_by_id("results") {
            results.scroll_into_view();
            let _ = results.unchecked_into::<HtmlElement>().focus();
        }
    };
    move || {
        let (label, quantity) = first.get()?;
        Some(view! {
            <button type="button" class=format!("pinned {}", widgets::tone(verdict.get())) class:pending=move || page.read().pending on:click=go>
                {widgets::icon(Icon::of(verdict.get()))}
                <span>{say(&label)}</span>
                <b>{quantity.show(App::get().locale.get())}</b>
            </button>
        })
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
