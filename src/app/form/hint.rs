//! The line of help that follows the field being edited. It has a place of its own, so that nothing
//! moves when the focus does.

use super::field::Bound;
use crate::app::state::{App, say, t};
use crate::app::widgets;
use elevatoria::form::Kind;
use elevatoria::text;
use leptos::prelude::*;

thread_local! {
    static FOLLOWED: ArcRwSignal<Option<Bound>> = ArcRwSignal::default();
}

pub fn follow(field: Option<Bound>) {
    FOLLOWED.with(|followed| followed.set(field));
}

fn hint(bound: Bound) -> Option<AnyView> {
    let (field, mark) = (bound.field.try_get()?, bound.mark.try_get()?);
    let spec = if let Kind::Number(spec) = field.kind { Some(spec) } else { None };
    let echo = move || {
        let (spec, value) = spec.zip(bound.value.try_get()?.as_f64()).filter(|(spec, value)| spec.accepts(*value))?;
        let quantity = spec.unit.of(value);
        let aside = quantity.aside(App::get().locale.get()).map(|aside| format!(" ({aside})")).unwrap_or_default();
        Some(format!(" = {}{aside}", quantity.show_exact(App::get().locale.get())))
    };
    let own =
        || text!("É um dado de cada estação: não há valor usual.", "Each station has its own: no value is usual.");
    let guidance = spec.map(|spec| say(&spec.guidance().unwrap_or_else(own)));
    let view = view! {
        <p><b>{say(&field.label)}</b><output>{echo}</output></p>
        {mark.map(|note| view! { <p class=format!("mark {}", widgets::tone(note.verdict))>{say(&note.text)}</p> })}
        <p>{say(&field.help)} " " {guidance}</p>
    };
    Some(view.into_any())
}

pub fn hint_bar() -> AnyView {
    let followed = || FOLLOWED.with(ArcRwSignal::get);
    let idle = || {
        let words = t(
            "Entre em um campo para ver o que ele é, seus valores usuais e a fonte.",
            "Enter a field to see what it is, its typical values and their source.",
        );
        view! { <p>{words}</p> }.into_any()
    };
    view! {
        <div id="hint" class="hint" class:idle=move || followed().is_none()>{move || followed().and_then(hint).unwrap_or_else(idle)}</div>
    }
    .into_any()
}
