//! Keeping the user's work: which project is open, its autosave, and the other projects in the browser.

pub mod handover;
mod store;

pub use store::{Entry, Stored};

use super::route::Screen;
use super::state::{self, App, spawn};
use super::{notices, panic};
use elevatoria::examples;
use elevatoria::project::document::{self, Writer};
use elevatoria::project::{Files, Project, link};
use elevatoria::text;
use elevatoria::working::Known;
use leptos::prelude::*;
use std::cell::RefCell;
use std::rc::Rc;
use store::{Store, Written};

/// How the autosave stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Saving {
    /// Nothing has been typed yet.
    #[default]
    Untouched,
    Saved,
    /// The last write failed.
    Full,
    Unavailable,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Status {
    pub entry: Entry,
    pub saving: Saving,
}

#[derive(Default)]
struct Keeper {
    store: Option<Rc<Store>>,
    writer: Writer,
    /// What the store holds, or need not hold. Anything else is written.
    saved: Option<Project>,
    writing: bool,
    /// Where this tab notes its project for a reload. Each saved page has a place of its own.
    tab_key: String,
}

thread_local! {
    static KEEPER: RefCell<Keeper> = RefCell::default();
    static STATUS: ArcRwSignal<Status> = ArcRwSignal::default();
}

pub fn status() -> Status {
    STATUS.with(ArcRwSignal::get)
}

fn set_status(change: impl FnOnce(&mut Status)) {
    STATUS.with(|status| status.update(change));
}

fn store() -> Option<Rc<Store>> {
    KEEPER.with_borrow(|keeper| keeper.store.clone())
}

/// The document without its files.
pub fn bare(project: &Project) -> String {
    KEEPER.with_borrow_mut(|keeper| keeper.writer.bare(project))
}

/// Opens the project with which the page starts, and saves it from then on.
pub fn start() {
    let embedded = handover::embedded();
    let place = xxhash_rust::xxh3::xxh3_64(embedded.as_deref().unwrap_or_default().as_bytes());
    let tab_key = format!("elevatoria.project.{place:x}");
    KEEPER.with_borrow_mut(|keeper| keeper.tab_key.clone_from(&tab_key));
    let address = state::hash();
    spawn(async move {
        let store = Store::open().await.ok();
        KEEPER.with_borrow_mut(|keeper| keeper.store = store.map(Rc::new));
        let in_tab = window().session_storage().ok().flatten().and_then(|storage| storage.get_item(&tab_key).ok()?);
        let all = list().await;
        let last = all.iter().find(|entry| Some(&entry.key) == in_tab.as_ref());
        let station = Screen::parse(&address).1;
        let opened = match (last.or(all.first().filter(|_| embedded.is_none())), embedded) {
            (Some(entry), _) => Some(reopen(&entry.key, station).await),
            (None, Some(text)) => Some(document::read(text.as_bytes()).map(|(project, files)| {
                show(Entry::default(), project, files, station, false);
            })),
            (None, None) => None,
        };
        if !matches!(opened, Some(Ok(()))) {
            open_first_example();
        }
        if let Some(Err(problem)) = opened {
            notices::warn(text!(
                "O último projeto não pôde ser aberto. {0} Ele continua guardado, e pode ser baixado em Projetos.",
                "The last project could not be opened. {0} It is still kept, and can be downloaded from Projects.",
                problem.message()
            ));
        }
        if address.starts_with(link::MARKER) {
            handover::open_link(address).await;
        }
    });
    Effect::new(|| {
        App::get().work.track();
        save();
    });
}

fn open_first_example() {
    let (mut project, mut files) = (Project::default(), Files::default());
    let view = App::get().screen.read_untracked().tab().unwrap_or_default();
    let example = examples::of_job(&view).or_else(|| examples::all().next());
    let station = example.map(|example| example.add_to(&mut project, &mut files, App::get().locale.get_untracked()));
    show(Entry::default(), project, files, station, false);
}

/// Puts a project on the screen. One without a key is new to the browser.
fn show(mut entry: Entry, project: Project, files: Files, station: Option<u32>, save_now: bool) {
    let saving = match store() {
        None => Saving::Unavailable,
        Some(_) if entry.key.is_empty() => Saving::Untouched,
        Some(_) => Saving::Saved,
    };
    if entry.key.is_empty() {
        entry.key = new_key();
    }
    note_in_tab(&entry.key);
    panic::remember(bare(&project), files.clone());
    KEEPER.with_borrow_mut(|keeper| keeper.saved = (!save_now).then(|| project.clone()));
    set_status(|status| *status = Status { entry, saving });
    App::get().load(project, files, station);
}

fn new_key() -> String {
    format!("{:x}-{:x}", js_sys::Date::now() as u64, (js_sys::Math::random() * 1e12) as u64)
}

fn note_in_tab(key: &str) {
    if let Ok(Some(storage)) = window().session_storage() {
        let _ = KEEPER.with_borrow(|keeper| storage.set_item(&keeper.tab_key, key));
    }
}

/// Whether the open project has changes that are neither in the browser nor in a file.
pub fn at_risk() -> bool {
    let entry = untrack(status).entry;
    let filed = entry.filed_ms.is_some_and(|filed_ms| filed_ms >= entry.changed_ms);
    let stored = matches!(untrack(status).saving, Saving::Saved | Saving::Untouched);
    !stored && !filed && entry.changed_ms > 0.0
}

/// Whether the open project may give way to another: it is safe, or the user says so.
async fn may_leave() -> bool {
    while KEEPER.with_borrow(|keeper| keeper.writing) {
        gloo_timers::future::TimeoutFuture::new(10).await;
    }
    let question = text!(
        "O projeto aberto não está salvo no navegador nem em arquivo. Descartá-lo?",
        "The open project is saved neither in the browser nor in a file. Discard it?"
    );
    !at_risk() || window().confirm_with_message(&state::now(question)).unwrap_or(false)
}

/// Opens `project` as a new one of this browser, beside those that are there.
pub async fn adopt(project: Project, files: Files, from_file: bool) -> bool {
    let leave = may_leave().await;
    if leave {
        let now_ms = js_sys::Date::now();
        let entry = Entry { changed_ms: now_ms, filed_ms: from_file.then_some(now_ms), ..Entry::default() };
        show(entry, project, files, None, true);
    }
    leave
}

async fn reopen(key: &str, station: Option<u32>) -> Known<()> {
    let Stored { entry, bare, files } = stored(key).await;
    let (project, _) = document::read(bare.as_bytes())?;
    show(entry, project, files, station, false);
    Ok(())
}

pub async fn stored(key: &str) -> Stored {
    let Some(store) = store() else { return Stored::default() };
    store.read(key).await.unwrap_or_default()
}

pub async fn list() -> Vec<Entry> {
    let Some(store) = store() else { return Vec::new() };
    store.list().await.unwrap_or_default()
}

/// Opens another project of this browser.
pub async fn switch(key: &str) {
    if may_leave().await {
        reopen(key, None).await.unwrap_or_else(|problem| notices::refuse(&problem));
    }
}

/// Deletes a stored project, and returns what it was.
pub async fn delete(key: &str) -> Option<Stored> {
    let deleted = stored(key).await;
    store()?.delete(key).await.ok().map(|()| deleted)
}

/// Puts a deleted project back.
pub async fn restore(deleted: &Stored) -> bool {
    let Some(store) = store() else { return false };
    store.write(&deleted.entry, &deleted.bare, &deleted.files).await.is_ok()
}

/// Takes up what another tab has saved of the open project, if nothing here is waiting to be saved.
pub async fn catch_up() {
    let Status { entry, saving } = untrack(status);
    let newer = list().await.iter().any(|other| other.key == entry.key && other.revision != entry.revision);
    let idle = || KEEPER.with_borrow(|keeper| !keeper.writing) && untrack(status).entry == entry;
    if newer && saving == Saving::Saved && idle() {
        let Stored { entry: stored, bare, files } = stored(&entry.key).await;
        if let Some((project, _)) = document::read(bare.as_bytes()).ok().filter(|_| idle()) {
            show(stored, project, files, Some(App::get().open.get_untracked()), false);
            notices::tell(text!(
                "Projeto atualizado com o que foi feito em outra aba.",
                "Project updated with what was done in another tab."
            ));
        }
    }
}

fn note_filed() {
    set_status(|status| status.entry.filed_ms = Some(js_sys::Date::now()));
    KEEPER.with_borrow_mut(|keeper| keeper.saved = None);
    save();
}

/// Writes the open project if it has changed. One write runs at a time, and the last state wins.
fn save() {
    if App::get().session.get_untracked() == 0
        || KEEPER.with_borrow_mut(|keeper| std::mem::replace(&mut keeper.writing, true))
    {
        return;
    }
    spawn(async {
        // The keystroke is drawn first.
        gloo_timers::future::TimeoutFuture::new(super::job::FRAME_MS).await;
        while let Some(project) = unsaved() {
            write(&project).await;
        }
        KEEPER.with_borrow_mut(|keeper| keeper.writing = false);
    });
}

fn unsaved() -> Option<Project> {
    let project = App::get().work.read_untracked().project.clone();
    let before = KEEPER.with_borrow_mut(|keeper| keeper.saved.replace(project.clone()));
    if before.as_ref().is_some_and(|before| *before != project) {
        set_status(|status| status.entry.changed_ms = js_sys::Date::now());
    }
    (before.as_ref() != Some(&project)).then_some(project)
}

async fn write(project: &Project) {
    let app = App::get();
    let (session, bare) = (app.session.get_untracked(), bare(project));
    let files = app.files.read_value().named_in(&bare);
    panic::remember(bare.clone(), files.clone());
    let Some(store) = store() else { return };
    let mut entry = untrack(status).entry;
    entry = Entry {
        name: project.name().to_owned(),
        stations: project.stations.len(),
        revision: entry.revision.wrapping_add(1),
        ..entry
    };
    let mut written = store.write(&entry, &bare, &files).await;
    if matches!(written, Ok(Written::Conflict)) {
        entry = Entry { key: new_key(), revision: 1, ..entry };
        written = store.write(&entry, &bare, &files).await;
        notices::warn(text!(
            "Este projeto foi alterado em outra aba. Para não perder nada, o que você faz aqui segue em uma cópia; as duas estão em Projetos.",
            "This project was changed in another tab. So that nothing is lost, your work here goes on in a copy; both are in Projects."
        ));
    }
    if app.session.get_untracked() == session {
        set_status(|status| {
            status.saving = if written.is_ok() { Saving::Saved } else { Saving::Full };
            if written.is_ok() {
                note_in_tab(&entry.key);
                status.entry = Entry { filed_ms: status.entry.filed_ms, ..entry };
            }
        });
    }
}
