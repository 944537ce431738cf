//! The line of help that follows the field being edited. It has a place of its own, so that nothing
//! moves when the focus does.

use super::field::Bound;
use crate::app::state::{App, say, t};
use crate::app::widgets;
use elevatoria::form::Kind;
use elevatoria::text;
use elevatoria::text::Text;
use elevatoria::working::NumberField;
use leptos::prelude::*;

thread_local! {
    static FOLLOWED: ArcRwSignal<Option<Bound>> = ArcRwSignal::default();
}

pub fn follow(field: Option<Bound>) {
    FOLLOWED.with(|followed| followed.set(field));
}

/// Where the value of an empty field comes from, or else the figures that its help quotes.
fn origin(spec: &NumberField) -> Text {
    let shown = |value| spec.unit.of(value).trimmed();
    match spec.default {
        Some((value, source)) => {
            text!(
                "Em branco, vale {0}. Fonte: {1}.",
                "Left empty, it is {0}. Source: {1}.",
                shown(value),
                source.text()
            )
        }
        None if spec.help.en.contains(|letter: char| letter.is_ascii_digit()) => text!(
            "Os valores citados são prática usual, a confirmar.",
            "The values quoted are usual practice, to be confirmed."
        ),
        None => text!(
            "Depende de cada estação; aceita de {0} a {1}.",
            "It depends on the station; from {0} to {1} is accepted.",
            shown(spec.min),
            shown(spec.max)
        ),
    }
}

fn hint(bound: Bound) -> Option<AnyView> {
    let (field, value, mark) = (bound.field.try_get()?, bound.value.try_get()?, bound.mark.try_get()?);
    let spec = if let Kind::Number(spec) = field.kind { Some(spec) } else { None };
    let echo = spec.zip(value.as_f64()).filter(|(spec, value)| spec.accepts(*value)).map(|(spec, value)| {
        let quantity = spec.unit.of(value);
        let aside = quantity.aside(App::get().locale.get()).map(|aside| format!(" ({aside})")).unwrap_or_default();
        format!(" = {}{aside}", quantity.show_exact(App::get().locale.get()))
    });
    let origin = spec.map(|spec| say(&origin(&spec)));
    let view = view! {
        <p><b>{say(&field.label)}</b><output>{echo}</output></p>
        {mark.map(|note| view! { <p class=format!("mark {}", widgets::tone(note.verdict))>{say(&note.text)}</p> })}
        <p>{say(&field.help)} " " {origin}</p>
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
