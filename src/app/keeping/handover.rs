//! The project's ways in and out of the browser: its file, a link, and a page of its own.

use super::{Entry, store};
use crate::app::route::Screen;
use crate::app::state::{App, now, spawn};
use crate::app::{download, loader, notices};
use elevatoria::export::file_name;
use elevatoria::project::document::EMBEDDED;
use elevatoria::project::{Files, document as file, link};
use elevatoria::text;
use elevatoria::working::{Known, Problem};
use leptos::prelude::*;

/// The open project's name, and its whole document.
fn open_document() -> (String, String) {
    let app = App::get();
    let project = app.work.read_untracked().project.clone();
    (project.name().to_owned(), file::with_files(&super::bare(&project), &app.files.read_value()))
}

/// Downloads a project under its name, which for a clash's copy says so.
fn save_as(name: &str, entry: &Entry, extension: &str, mime: &str, content: &str) {
    let copy = entry.copied_ms.map(|_| now(text!("cópia", "copy")));
    let words: Vec<&str> = [name].into_iter().chain(copy.as_deref()).collect();
    download::save(&file_name(&words, extension), mime, content.as_bytes());
}

fn save_open(name: &str, extension: &str, mime: &str, content: &str) {
    save_as(name, &untrack(super::status).entry, extension, mime, content);
    super::set_status(|status| status.entry.note_download());
    if untrack(super::status).saving != super::Saving::Deleted {
        super::save_now();
    }
}

/// Downloads a project of this browser that is not open.
pub async fn save_stored(key: String) {
    match store::read(&key).await {
        Ok(stored) => save_as(&stored.entry.name, &stored.entry, "json", "application/json", &stored.document()),
        Err(failure) => return notices::refuse(&failure.into()),
    }
    if store::amend(&key, Entry::note_download).await.is_ok() {
        super::list_changed();
    }
}

pub fn save_file() {
    let (name, document) = open_document();
    if let Err(problem) = file::check_size(document.len() as u64) {
        notices::warn(text!(
            "{0} Ele foi salvo, mas não poderá ser reaberto: remova alguns registros e salve de novo.",
            "{0} It was saved, but will not reopen: remove some logs and save again.",
            problem.message()
        ));
    }
    save_open(&name, "json", "application/json", &document);
}

/// Opens a project file, or a saved page, as a new project. A refusal leaves the open one as it was.
pub fn open_file(picked: gloo_file::File) {
    spawn(async move {
        let read = async {
            file::check_size(picked.size())?;
            let bytes = gloo_file::futures::read_as_bytes(&picked).await.map_err(|_| unreadable(&picked.name()))?;
            super::reading::read(&bytes).await
        };
        match read.await {
            Ok((project, files)) => {
                if super::adopt(project, files, true).await {
                    arrived();
                }
            }
            Err(problem) => notices::refuse(&named(&picked.name(), &problem)),
        }
    });
}

fn arrived() {
    let app = App::get();
    if !matches!(app.screen.get_untracked(), Screen::Work(_)) {
        app.go(Screen::Work(Default::default()));
    }
    notices::tell(text!(
        "Aberto como um novo projeto. Os outros continuam em Projetos.",
        "Opened as a new project. Your others are still in Projects."
    ));
}

/// The browser could not give the bytes of the file `name`.
pub fn unreadable(name: &str) -> Problem {
    let message = text!(
        "O navegador não conseguiu ler {0}. Se é uma pasta, escolha os arquivos dela; se está aberto em outro programa, feche-o.",
        "The browser could not read {0}. If it is a folder, choose its files; if it is open in another program, close it.",
        name
    );
    Problem::new("unreadable", message)
}

/// `problem`, led by the name of the file that has it, unless it names it already.
pub fn named(name: &str, problem: &Problem) -> Problem {
    if problem.message().show(Default::default()).contains(name) {
        return problem.clone();
    }
    Problem::new(problem.code(), text!("{0}: {1}", "{0}: {1}", name, problem.message()))
}

/// The app alone, to keep and run from disk.
pub fn save_app() {
    download::save("elevatoria.html", "text/html", loader::pristine_html().as_bytes());
}

/// The app with the open project in it.
pub fn save_page() {
    let (name, document) = open_document();
    let page = loader::pristine_html().replacen(EMBEDDED, &format!("{EMBEDDED}{}", file::embeddable(&document)), 1);
    save_open(&name, "html", "text/html", &page);
}

/// The project that this page was saved with.
pub(super) fn embedded() -> Option<String> {
    document().get_element_by_id("embedded-project")?.text_content().filter(|text| !text.trim().is_empty())
}

/// Whether the page has an address that other people can open.
pub fn is_hosted() -> bool {
    window().location().protocol().is_ok_and(|protocol| protocol.starts_with("http"))
}

/// A link to the open station. From disk it is the code alone, since the path is private and of no use to others.
pub fn link() -> Known<String> {
    let code = App::get().work.with(|work| link::write(&work.project, work.open))?;
    let location = window().location();
    Ok(match (location.origin(), location.pathname()) {
        (Ok(origin), Ok(path)) if is_hosted() => format!("{origin}{path}{}{code}", link::MARKER),
        _ => code,
    })
}

/// Opens a link or a code as a new project.
pub async fn open_link(text: String) {
    match link::read(&text) {
        Ok(project) => {
            if super::adopt(project, Files::default(), false).await {
                arrived();
            }
        }
        Err(problem) => notices::refuse(&problem),
    }
}
