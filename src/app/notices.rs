//! Short messages in a corner of the page. A refusal stays until it is closed.

use super::state::{App, say, t};
use super::widgets::{self, Icon};
use elevatoria::report::Note;
use elevatoria::text::Text;
use elevatoria::working::{Problem, Verdict};
use gloo_timers::callback::Timeout;
use leptos::prelude::*;

const SHOWN_MS: u32 = 7_000;
const MOST: usize = 3;

thread_local! {
    static LAST_ID: std::cell::Cell<u32> = const { std::cell::Cell::new(0) };
}

#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    id: u32,
    note: Note,
}

fn add(note: Note) -> u32 {
    let app = App::get();
    let mut notices = app.notices.write();
    let id = LAST_ID.replace(LAST_ID.get().wrapping_add(1));
    notices.retain(|notice| notice.note != note);
    if notices.len() == MOST {
        notices.remove(0);
    }
    notices.push(Notice { id, note });
    id
}

fn close(id: u32) {
    App::get().notices.update(|notices| notices.retain(|notice| notice.id != id));
}

/// Says what was done.
pub fn tell(text: Text) {
    let id = add(Note::info(text));
    Timeout::new(SHOWN_MS, move || close(id)).forget();
}

pub fn warn(text: Text) {
    add(Note::new(Verdict::Warn, text));
}

/// Says why something was not done.
pub fn refuse(problem: &Problem) {
    add(Note::new(Verdict::Fail, problem.message().clone()));
}

pub fn notices() -> impl IntoView {
    let one = |Notice { id, note }: Notice| {
        view! {
            <div class=format!("notice {}", widgets::tone(note.verdict)) role=note.verdict.map(|_| "alert")>
                {widgets::icon(Icon::of(note.verdict))}
                <p>{move || say(&note.text)}</p>
                {widgets::icon_button("close-notice", Icon::Close, t("Fechar", "Close"), move || close(id))}
            </div>
        }
    };
    view! {
        <div class="notices" aria-live="polite">
            <For each=|| App::get().notices.get() key=|notice| notice.id children=one />
        </div>
    }
}
