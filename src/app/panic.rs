//! What the user sees if the page's code panics. Nothing reactive works after that, so the notice
//! is plain markup, and the last saved state is kept ready for it.

use elevatoria::project::{Files, document as file};
use elevatoria::text::{Lang, escape_markup};
use gloo_file::Blob;
use leptos::prelude::document;
use std::cell::RefCell;

thread_local! {
    static LAST_SAVED: RefCell<Option<(String, Files)>> = const { RefCell::new(None) };
}

/// Keeps a bare document and its files, to offer after a panic.
pub fn remember(bare: String, files: Files) {
    LAST_SAVED.set(Some((bare, files)));
}

pub fn watch() {
    std::panic::set_hook(Box::new(|info| show(&info.to_string())));
}

fn show(detail: &str) {
    let (Some(body), Some(html)) = (document().body(), document().document_element()) else { return };
    let lang = Lang::from_tag(&html.get_attribute("lang").unwrap_or_default());
    let saved = LAST_SAVED.with(|saved| {
        let saved = saved.try_borrow().ok()?;
        let (bare, files) = saved.as_ref()?;
        let blob = Blob::new_with_options(file::with_files(bare, files).as_str(), Some("application/json"));
        web_sys::Url::create_object_url_with_blob(blob.as_ref()).ok()
    });
    let download = saved.map_or_else(String::new, |url| {
        let label = lang.pick("Baixar o último estado salvo", "Download the last saved state");
        format!("<a class=\"button primary\" download=\"elevatoria.json\" href=\"{url}\">{label}</a>")
    });
    // It reopens on the project's screen, which calculates nothing, so the fault cannot repeat at once.
    body.set_inner_html(&format!(
        "<main class=\"crash\" role=\"alert\"><h1>{}</h1><p>{}</p><p class=\"actions\">{download}\
         <button onclick=\"location.hash='#/project';location.reload()\">{}</button></p><pre>{}</pre></main>",
        lang.pick("O Elevatória parou por um erro do programa", "Elevatória stopped on a fault of the program"),
        lang.pick(
            "Seu trabalho está como foi salvo pela última vez. Baixe uma cópia dele e reabra a página.",
            "Your work is as it was last saved. Download a copy of it, and reopen the page."
        ),
        lang.pick("Reabrir", "Reopen"),
        escape_markup(detail),
    ));
    let _ = body.remove_attribute("data-busy");
}
