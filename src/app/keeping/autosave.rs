//! Writes the open project as it changes, joins to it what other tabs write, and sees that it stays written.

use super::store::{self, Failure, Written};
use super::{Entry, Saving, Status, Stored, bare, list_changed, new_key, note_in_tab, persistence, set_status, status};
use crate::app::state::{App, spawn};
use crate::app::{job, notices, panic};
use elevatoria::project::merge::merge;
use elevatoria::project::{Project, document};
use elevatoria::text;
use elevatoria::text::Text;
use gloo_timers::future::TimeoutFuture;
use leptos::prelude::*;
use std::cell::RefCell;

/// No event tells a page that its storage was cleared, or has room again, so it looks this often.
const LOOK_MS: u32 = 1_000;
const LOOKS_PER_RETRY: u32 = 3;
/// After this long, a write that has not ended is no longer taken for granted.
const SLOW_MS: f64 = 2_000.0;

#[derive(Default)]
struct Autosave {
    /// The project at the revision that the status names.
    stored: Project,
    /// What was last given to the store, whether or not it was taken. Anything else is written.
    tried: Project,
    /// Write even what has been tried.
    again: bool,
    /// When the write in hand began.
    writing_ms: Option<f64>,
}

thread_local! {
    static AUTOSAVE: RefCell<Autosave> = RefCell::default();
}

pub(super) fn start() {
    Effect::new(|| {
        App::get().work.track();
        save();
    });
    // Not `spawn`: the page is not busy for as long as this runs.
    wasm_bindgen_futures::spawn_local(watch());
}

/// Takes `project` as what the store holds, or need not hold.
pub(super) fn begin_from(project: &Project) {
    AUTOSAVE.with_borrow_mut(|autosave| (autosave.stored, autosave.tried) = (project.clone(), project.clone()));
}

pub(super) fn is_writing() -> bool {
    AUTOSAVE.with_borrow(|autosave| autosave.writing_ms.is_some())
}

/// Writes the open project, changed or not.
pub fn save_now() {
    AUTOSAVE.with_borrow_mut(|autosave| autosave.again = true);
    save();
}

/// Writes again, if a change is waiting after a failure.
pub(super) fn retry() {
    let Status { entry, saving } = untrack(status);
    if matches!(saving, Saving::Failed(_)) && entry.is_worth_keeping() {
        save_now();
    }
}

/// Writes the open project if it has changed. One write runs at a time, and the last state wins.
fn save() {
    if App::get().session.get_untracked() == 0 || is_writing() {
        return;
    }
    let begin = || AUTOSAVE.with_borrow_mut(|autosave| autosave.writing_ms = Some(js_sys::Date::now()));
    begin();
    spawn(async move {
        // The keystroke is drawn first.
        TimeoutFuture::new(job::FRAME_MS).await;
        while let Some(project) = unsaved() {
            begin();
            write(&project).await;
        }
        AUTOSAVE.with_borrow_mut(|autosave| autosave.writing_ms = None);
    });
}

fn unsaved() -> Option<Project> {
    let project = App::get().work.read_untracked().project.clone();
    let changed =
        AUTOSAVE.with_borrow_mut(|autosave| std::mem::replace(&mut autosave.tried, project.clone()) != project);
    if changed {
        set_status(|status| status.entry.changed_ms = js_sys::Date::now());
    }
    (AUTOSAVE.with_borrow_mut(|autosave| std::mem::take(&mut autosave.again)) || changed).then_some(project)
}

async fn write(project: &Project) {
    let app = App::get();
    let (session, bare) = (app.session.get_untracked(), bare(project));
    let files = app.files.read_value().named_in(&bare);
    panic::remember(bare.clone(), files.clone());
    let before = untrack(status).entry;
    let mut entry = Entry {
        name: project.name().to_owned(),
        stations: project.stations.len(),
        revision: before.revision.wrapping_add(1),
        deleted_ms: None,
        ..before
    };
    let mut written = store::write(&entry, &bare, &files).await;
    if written == Ok(Written::Conflict) && take_up().await {
        return save_now();
    }
    if let Ok(obstacle @ (Written::Conflict | Written::Gone)) = written {
        let copied_ms = if obstacle == Written::Conflict { Some(js_sys::Date::now()) } else { entry.copied_ms };
        entry = Entry { key: new_key(), revision: 1, copied_ms, ..entry };
        written = store::write(&entry, &bare, &files).await;
        if written.is_ok() {
            notices::warn(why_kept_anew(obstacle));
        }
    }
    if app.session.get_untracked() == session {
        conclude(project, written.map(|_| entry));
    }
}

fn why_kept_anew(obstacle: Written) -> Text {
    if obstacle == Written::Conflict {
        text!(
            "O mesmo dado foi alterado em outra aba. Para não perder nada, o que você faz aqui segue em um projeto marcado como cópia; os dois estão em Projetos.",
            "The same input was changed in another tab. So that nothing is lost, your work here goes on in a project marked as a copy; both are in Projects."
        )
    } else {
        text!(
            "Este projeto tinha sido apagado do navegador, e foi guardado de novo. Salve-o também em arquivo, e confira os outros em Projetos.",
            "This project had been erased from the browser, and was stored again. Save it to a file too, and check your others under Projects."
        )
    }
}

fn conclude(project: &Project, written: Result<Entry, Failure>) {
    let entry = match written {
        Ok(entry) => entry,
        Err(failure) => return set_status(|status| status.saving = Saving::Failed(failure)),
    };
    AUTOSAVE.with_borrow_mut(|autosave| autosave.stored = project.clone());
    note_in_tab(&entry.key);
    persistence::ask();
    set_status(|status| {
        // It may have been downloaded meanwhile.
        let entry = Entry { filed_ms: status.entry.filed_ms, downloaded: status.entry.downloaded, ..entry };
        *status = Status { entry, saving: Saving::Saved };
    });
}

/// Whether the open project is still that of `entry`, at its revision.
fn is_still(entry: &Entry) -> bool {
    let now = untrack(status).entry;
    (&now.key, now.revision) == (&entry.key, entry.revision)
}

/// Joins what another tab has saved to the project on the screen. False if they clash, and then nothing changes.
async fn take_up() -> bool {
    let (app, known) = (App::get(), untrack(status).entry);
    let Ok(Stored { entry, bare, files }) = store::read(&known.key).await else { return false };
    if !is_still(&known) {
        return true;
    }
    let Ok((theirs, _)) = document::read(bare.as_bytes()) else { return false };
    let ours = app.work.read_untracked().project.clone();
    let merged = AUTOSAVE.with_borrow(|autosave| merge(&autosave.stored, &ours, &theirs));
    if merged.clashed {
        return false;
    }
    begin_from(&theirs);
    set_status(|status| status.entry = entry);
    if merged.project != ours {
        app.take_up(merged.project, files);
        notices::tell(text!(
            "Projeto atualizado com o que foi feito em outra aba.",
            "Project updated with what was done in another tab."
        ));
    }
    true
}

/// Brings the status into line with the store. True if another tab has written the open project.
async fn look() -> bool {
    let Status { entry, saving } = untrack(status);
    let found = store::entry(&entry.key).await;
    if is_writing() || !is_still(&entry) {
        return false;
    }
    let note = |saving| set_status(|status| status.saving = saving);
    match (&found, saving) {
        (Ok(None), Saving::Failed(_)) if !entry.is_worth_keeping() => note(Saving::Untouched),
        (Ok(None) | Err(_), Saving::Saved) if entry.revision > 0 => save_now(),
        (Ok(Some(stored)), Saving::Saved | Saving::Deleted) => note(Saving::of(stored)),
        _ => {}
    }
    matches!(found, Ok(Some(stored)) if stored.revision != entry.revision)
}

/// For when the user comes back to the page.
pub async fn catch_up() {
    list_changed();
    retry();
    if look().await {
        take_up().await;
    }
}

async fn watch() {
    for count in 1_u32.. {
        TimeoutFuture::new(LOOK_MS).await;
        match AUTOSAVE.with_borrow(|autosave| autosave.writing_ms) {
            Some(since_ms) if js_sys::Date::now() - since_ms > SLOW_MS => set_status(|status| {
                if !matches!(status.saving, Saving::Failed(_)) {
                    status.saving = Saving::Slow;
                }
            }),
            Some(_) => {}
            None if count.is_multiple_of(LOOKS_PER_RETRY) => retry(),
            None => {}
        }
        if !is_writing() && !leptos::prelude::document().hidden() {
            wasm_bindgen_futures::spawn_local(async { _ = look().await });
        }
    }
}
