//! Keeping the user's work: which project is open, how it stands, and the other projects in the browser.

mod autosave;
pub mod bin;
mod entry;
pub mod handover;
pub mod persistence;
mod reading;
mod store;

pub use autosave::{catch_up, save_now};
pub use entry::{Entry, Stored, minute};
pub use store::Failure;

use super::route::Screen;
use super::state::{self, App, spawn};
use super::{notices, panic};
use elevatoria::examples;
use elevatoria::project::document::Writer;
use elevatoria::project::{Changes, Files, Project, link};
use elevatoria::report::Note;
use elevatoria::text;
use elevatoria::text::Phrase;
use elevatoria::working::{Known, Verdict};
use leptos::prelude::*;
use std::cell::RefCell;

/// How the autosave stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Saving {
    /// Nothing has been typed yet.
    #[default]
    Untouched,
    Saved,
    /// A write is taking long.
    Slow,
    /// Another tab has deleted the project. The next change brings it back.
    Deleted,
    Failed(Failure),
}

impl Saving {
    fn of(stored: &Entry) -> Self {
        if stored.deleted_ms.is_some() { Self::Deleted } else { Self::Saved }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Status {
    pub entry: Entry,
    pub saving: Saving,
}

thread_local! {
    static WRITER: RefCell<Writer> = RefCell::default();
    /// The hash of the project that this page was saved with, which is that of no text in the plain app.
    static PAGE: String = format!("{:x}", xxhash_rust::xxh3::xxh3_64(handover::embedded().unwrap_or_default().as_bytes()));
    static STATUS: ArcRwSignal<Status> = ArcRwSignal::default();
    static LIST: ArcTrigger = ArcTrigger::new();
}

pub fn status() -> Status {
    STATUS.with(ArcRwSignal::get)
}

fn set_status(change: impl FnOnce(&mut Status)) {
    let mut next = untrack(status);
    change(&mut next);
    if next != untrack(status) {
        STATUS.with(|status| status.set(next));
    }
}

fn list_changed() {
    LIST.with(ArcTrigger::notify);
}

/// Makes the effect in hand run again whenever the [`list`] may have changed.
pub fn track_list() {
    LIST.with(ArcTrigger::track);
    STATUS.with(ArcRwSignal::track);
}

/// The document without its files.
pub fn bare(project: &Project) -> String {
    WRITER.with_borrow_mut(|writer| writer.bare(project))
}

pub fn changes(old: &Project, new: &Project) -> Changes {
    WRITER.with_borrow_mut(|writer| Changes::between(old, new, writer))
}

/// Opens the project with which the page starts, and saves it from then on.
pub fn start() {
    let address = state::hash();
    spawn(async move {
        let listed = list().await;
        let opened = open_first(listed.as_deref().unwrap_or_default(), Screen::parse(&address).1).await;
        if !matches!(opened, Some(Ok(()))) {
            open_first_example();
        }
        if let Err(failure) = listed {
            set_status(|status| status.saving = Saving::Failed(failure));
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
    autosave::start();
}

/// Opens this tab's project, or else a saved page's own as last edited, or else the latest. `None` if there is none.
async fn open_first(all: &[Entry], station: Option<u32>) -> Option<Known<()>> {
    let in_tab = window().session_storage().ok().flatten().and_then(|storage| storage.get_item(&tab_key()).ok()?);
    if let Some(entry) = all.iter().find(|entry| Some(&entry.key) == in_tab.as_ref()) {
        return Some(reopen(&entry.key, station).await);
    }
    let mut live = all.iter().filter(|entry| entry.deleted_ms.is_none());
    if handover::embedded().is_none() {
        return Some(reopen(&live.next()?.key, station).await);
    }
    let page = Some(PAGE.with(String::clone));
    match live.find(|entry| entry.page == page && entry.changed_ms > 0.0) {
        Some(edited) if reopen(&edited.key, station).await.is_ok() => {
            offer_original(edited);
            Some(Ok(()))
        }
        _ => Some(open_embedded(station).await),
    }
}

async fn open_embedded(station: Option<u32>) -> Known<()> {
    let (project, files) = reading::read(handover::embedded().unwrap_or_default().as_bytes()).await?;
    show(Entry { page: Some(PAGE.with(String::clone)), ..Entry::default() }, project, files, station);
    Ok(())
}

fn offer_original(edited: &Entry) {
    let text = text!(
        "Esta página abriu com as alterações feitas nela até {0}. Elas ficam neste navegador, em Projetos, e não no arquivo.",
        "This page opened with the changes made in it up to {0}. They are in this browser, under Projects, and not in the file.",
        minute(edited.changed_ms)
    );
    let open = || {
        spawn(async {
            if may_leave().await {
                open_embedded(None).await.unwrap_or_else(|problem| notices::refuse(&problem));
            }
        });
    };
    notices::offer(
        Note::new(Verdict::Warn, text),
        "open-original",
        Phrase::new("Ver o original", "See the original"),
        open,
    );
}

fn open_first_example() {
    let (mut project, mut files) = (Project::default(), Files::default());
    let view = App::get().screen.read_untracked().tab().unwrap_or_default();
    let example = examples::of_job(&view).or_else(|| examples::all().next());
    let station = example.map(|example| example.add_to(&mut project, &mut files, App::get().locale.get_untracked()));
    show(Entry::default(), project, files, station);
}

/// Puts a project on the screen. One without a key is new to the browser.
fn show(mut entry: Entry, project: Project, files: Files, station: Option<u32>) {
    let saving = if entry.key.is_empty() {
        entry.key = new_key();
        Saving::Untouched
    } else {
        persistence::ask();
        Saving::of(&entry)
    };
    note_in_tab(&entry.key);
    panic::remember(bare(&project), files.clone());
    autosave::begin_from(&project);
    set_status(|status| *status = Status { entry, saving });
    App::get().load(project, files, station);
}

fn new_key() -> String {
    format!("{:x}-{:x}", js_sys::Date::now() as u64, (js_sys::Math::random() * 1e12) as u64)
}

/// Where this tab notes its project for a reload. Each saved page has a place of its own.
fn tab_key() -> String {
    PAGE.with(|page| format!("elevatoria.project.{page}"))
}

fn note_in_tab(key: &str) {
    if let Ok(Some(storage)) = window().session_storage() {
        let _ = storage.set_item(&tab_key(), key);
    }
}

/// Whether the open project has changes that are known to be neither in the browser nor in a file.
pub fn at_risk() -> bool {
    let Status { entry, saving } = untrack(status);
    matches!(saving, Saving::Slow | Saving::Failed(_)) && entry.changed_ms > 0.0 && !entry.is_in_a_file()
}

/// Whether the open project may give way to another: it is safe, or the user says so.
async fn may_leave() -> bool {
    while autosave::is_writing() && untrack(status).saving != Saving::Slow {
        gloo_timers::future::TimeoutFuture::new(10).await;
    }
    let question = text!(
        "O projeto aberto não está guardado no navegador. Se você o salvou em arquivo, confira se o download terminou. Fechá-lo assim mesmo?",
        "The open project is not kept in the browser. If you saved it to a file, check that the download finished. Close it all the same?"
    );
    !at_risk() || window().confirm_with_message(&state::now(question)).unwrap_or(false)
}

/// Opens `project` as a new one of this browser, beside those that are there.
pub async fn adopt(project: Project, files: Files, from_file: bool) -> bool {
    let leave = may_leave().await;
    if leave {
        let now_ms = js_sys::Date::now();
        show(
            Entry { changed_ms: now_ms, filed_ms: from_file.then_some(now_ms), ..Entry::default() },
            project,
            files,
            None,
        );
        save_now();
    }
    leave
}

async fn reopen(key: &str, station: Option<u32>) -> Known<()> {
    let Stored { entry, bare, files } = store::read(key).await?;
    let (project, _) = reading::read(bare.as_bytes()).await?;
    show(entry, project, files, station);
    Ok(())
}

/// Every project, the latest first, with those in the bin. Any that has been there too long is erased.
pub async fn list() -> Result<Vec<Entry>, Failure> {
    let (expired, kept): (Vec<_>, _) = store::list().await?.into_iter().partition(bin::has_expired);
    for entry in expired {
        // On a failure it waits for the next listing.
        let _ = store::erase(&entry.key, bin::has_expired).await;
    }
    Ok(kept)
}

/// Opens another project of this browser.
pub async fn switch(key: String) {
    if may_leave().await {
        reopen(&key, None).await.unwrap_or_else(|problem| notices::refuse(&problem));
    }
}
