//! The course's screens, under `#/learn/`.

mod exercise;
mod glossary;
mod home;
mod lesson;
mod progress;
mod well;

use super::route::Screen;
use super::state::{App, say, t};
use elevatoria::course::{self, Knob, Settings};
use elevatoria::project::{Edit, Json, View};
use elevatoria::station::Station;
use elevatoria::text::{Phrase, Text};
use leptos::html::H1;
use leptos::prelude::*;
use progress::Progress;

pub fn screen() -> AnyView {
    let progress = progress::follow();
    let address = Memo::new(|last: Option<&String>| match App::get().screen.get() {
        Screen::Learn(rest) => rest,
        _ => last.cloned().unwrap_or_default(),
    });
    let shown = move |address: String| {
        let words: Vec<&str> = address.split('/').filter(|word| !word.is_empty()).collect();
        let found = match words[..] {
            [] => return home::screen(progress, false),
            ["lesson", id] => course::lessons::find(id).map(|lesson| lesson::screen(lesson, progress)),
            ["exercise", id, seed] => exercise::screen(id, seed, progress),
            ["well"] => Some(well::screen(progress)),
            ["glossary"] => Some(glossary::screen()),
            _ => None,
        };
        found.unwrap_or_else(|| home::screen(progress, true))
    };
    view! { <div class="learn"><For each=move || [address.get()] key=String::clone children=shown /></div> }.into_any()
}

fn words(text: impl Into<Text>) -> Signal<String> {
    let text = text.into();
    Signal::derive(move || say(&text))
}

/// The title of a screen, under the way back. It takes the focus, so that the keyboard starts from it.
fn heading(place: impl Into<Text>, title: Phrase) -> AnyView {
    let h1 = NodeRef::<H1>::new();
    h1.on_load(|h1| _ = h1.focus());
    view! {
        <header>
            <p class="trail"><a href="#/learn/">{t("Aprender", "Learn")}</a> <span>{words(place)}</span></p>
            <h1 tabindex="-1" node_ref=h1>{words(title)}</h1>
        </header>
    }
    .into_any()
}

fn link(address: &str, class: &'static str, label: impl Into<Text>) -> AnyView {
    view! { <a class=class href=format!("#/learn/{address}")>{words(label)}</a> }.into_any()
}

/// A slider for each knob. `turn` stores a value.
fn sliders(knobs: &'static [Knob], progress: RwSignal<Progress>, turn: fn(&mut Settings, &Knob, f64)) -> AnyView {
    let slider = |knob: &'static Knob| {
        let shown = Memo::new(move |_| say(&Text::of(progress.read().settings.quantity(knob))));
        let moved = move |event: web_sys::Event| {
            let value = knob.value_at(event_target_value(&event).parse().unwrap_or_default());
            progress.update(|progress| turn(&mut progress.settings, knob, value));
        };
        view! {
            <label class="knob">
                <span>{words(knob.label)}</span>
                <b aria-hidden="true">{shown}</b>
                <input
                    type="range"
                    name=knob.id
                    max=knob.last_position()
                    prop:value=move || progress.read().settings.position(knob)
                    aria-valuetext=shown
                    on:input=moved
                />
            </label>
        }
    };
    view! { <div class="knobs">{knobs.iter().map(slider).collect_view()}</div> }.into_any()
}

/// Adds a station to the open project, and shows it.
fn hand_over(station: &Station, view: View) {
    App::get().act(&[Edit::AddStation(Json::of(station)), Edit::Go(view)]);
}
