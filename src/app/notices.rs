//! Short messages in a corner of the page. A refusal stays until it is closed, and one that has a
//! button until the project next changes.

use super::route::Screen;
use super::state::{App, say, t};
use super::undoing;
use super::widgets::{self, Icon};
use elevatoria::project::history::Way;
use elevatoria::report::Note;
use elevatoria::text::{Phrase, Text};
use elevatoria::working::{Problem, Verdict};
use gloo_timers::callback::Timeout;
use leptos::prelude::*;
use std::sync::Arc;

const SHOWN_MS: u32 = 7_000;
const MOST: usize = 3;
const UNDO: Phrase = Phrase::new("Desfazer", "Undo");

thread_local! {
    static LAST_ID: std::cell::Cell<u32> = const { std::cell::Cell::new(0) };
}

#[derive(Clone)]
pub struct Notice {
    id: u32,
    note: Note,
    button: Option<Button>,
}

#[derive(Clone)]
struct Button {
    name: &'static str,
    label: Phrase,
    press: Arc<dyn Fn() + Send + Sync>,
    /// The screen on which Ctrl+Z presses it.
    undoes_on: Option<Screen>,
}

fn add(note: Note, button: Option<Button>) -> u32 {
    let app = App::get();
    let mut notices = app.notices.write();
    let id = LAST_ID.replace(LAST_ID.get().wrapping_add(1));
    notices.retain(|notice| notice.note != note);
    if notices.len() == MOST {
        notices.remove(0);
    }
    notices.push(Notice { id, note, button });
    id
}

fn close(id: u32) {
    App::get().notices.update(|notices| notices.retain(|notice| notice.id != id));
}

/// Says what was done.
pub fn tell(text: Text) {
    let id = add(Note::info(text), None);
    Timeout::new(SHOWN_MS, move || close(id)).forget();
}

pub fn warn(text: Text) {
    add(Note::new(Verdict::Warn, text), None);
}

/// Says why something was not done.
pub fn refuse(problem: &Problem) {
    add(Note::new(Verdict::Fail, problem.message().clone()), None);
}

/// Says what the edits just made did, with a button that undoes them. If they changed nothing, there is no button.
pub fn undoable(text: Text) {
    if !App::get().just_changed.get_value() {
        return tell(text);
    }
    let press = Arc::new(|| undoing::step(Way::Undo));
    add(Note::info(text), Some(Button { name: "undo-notice", label: UNDO, press, undoes_on: None }));
}

/// Says what was done outside the open project, with a button that calls `undo`. So does Ctrl+Z, on this screen.
pub fn undoable_by(text: Text, undo: impl Fn() + Send + Sync + 'static) {
    // An earlier offer may be about the same project, and no longer hold.
    App::get().notices.write().retain(|notice| notice.button.as_ref().is_none_or(|button| button.undoes_on.is_none()));
    let undoes_on = Some(App::get().screen.get_untracked());
    add(Note::info(text), Some(Button { name: "undo-notice", label: UNDO, press: Arc::new(undo), undoes_on }));
}

/// Says something, with a button named `name` that acts on it.
pub fn offer(note: Note, name: &'static str, label: Phrase, press: impl Fn() + Send + Sync + 'static) {
    add(note, Some(Button { name, label, press: Arc::new(press), undoes_on: None }));
}

/// The latest notice of [`undoable_by`] on this screen.
fn outside_project() -> Option<(u32, Button)> {
    let app = App::get();
    let buttons = app.notices.get().into_iter().filter_map(|notice| Some((notice.id, notice.button?)));
    buttons.rev().find(|(_, button)| button.undoes_on == Some(app.screen.get()))
}

pub fn can_undo_outside_project() -> bool {
    outside_project().is_some()
}

/// False if there is nothing of the kind to undo.
pub fn undo_outside_project() -> bool {
    let Some((id, button)) = untrack(outside_project) else { return false };
    close(id);
    (button.press)();
    true
}

/// Takes away the notices whose buttons were meant for the project as it was.
pub fn withdraw_buttons() {
    App::get().notices.maybe_update(|notices| {
        let count = notices.len();
        notices.retain(|notice| notice.button.is_none());
        notices.len() < count
    });
}

pub fn notices() -> impl IntoView {
    let one = |Notice { id, note, button }: Notice| {
        let button = button.map(|Button { name, label, press, .. }| {
            let label = Signal::derive(move || label.show(App::get().locale.get()));
            widgets::button(name, "", label, move || {
                close(id);
                press();
            })
        });
        view! {
            <div class=format!("notice {}", widgets::tone(note.verdict)) role=note.verdict.map(|_| "alert")>
                {widgets::icon(Icon::of(note.verdict))}
                <p>{move || say(&note.text)}</p>
                {button}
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
