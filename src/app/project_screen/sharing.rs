//! The ways to hand the work over.

use crate::app::keeping::handover;
use crate::app::state::{App, spawn, t};
use crate::app::{notices, widgets};
use elevatoria::text;
use leptos::prelude::*;
use wasm_bindgen_futures::JsFuture;

/// Puts `text` on the clipboard, and says so.
pub fn copy(text: String) {
    spawn(async move {
        let clipboard = window().navigator().clipboard();
        if !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(&text)).await.is_ok() {
            notices::tell(text!("Copiado.", "Copied."));
        }
    });
}

fn way(button: AnyView, about: Signal<&'static str>) -> AnyView {
    view! { <div class="way">{button} <p class="help">{about}</p></div> }.into_any()
}

pub fn sharing() -> impl IntoView {
    let (made, pasted) = (RwSignal::new(None::<String>), RwSignal::new(String::new()));
    Effect::new(move || {
        App::get().work.track();
        made.set(None);
    });
    let make = move || match untrack(handover::link) {
        Ok(link) => {
            made.set(Some(link.clone()));
            copy(link);
        }
        Err(problem) => notices::refuse(&problem),
    };
    let label = if handover::is_hosted() {
        t("Copiar link da estação", "Copy the station's link")
    } else {
        t("Copiar código da estação", "Copy the station's code")
    };
    let paste = t("Cole aqui um link ou código recebido", "Paste a link or code that you were sent");
    view! {
        {way(
            widgets::button("save-project", "", t("Salvar arquivo do projeto", "Save the project's file"), handover::save_file),
            t("Um .json com tudo, inclusive os registros. O navegador pode apagar o que guarda; o arquivo é a sua cópia segura.", "One .json with everything, logs included. A browser may erase what it keeps; the file is your safe copy."),
        )}
        {way(
            widgets::button("save-page", "", t("Salvar como página", "Save as a page"), handover::save_page),
            t("Um .html com o programa e este projeto, que o cliente abre e recalcula sem instalar nada.", "One .html with the app and this project, which a client opens and recalculates with nothing to install."),
        )}
        {way(
            widgets::button("save-app", "", t("Baixar cópia offline", "Download an offline copy"), handover::save_app),
            t("Só o programa, sem seus dados. Prefira este botão ao “Salvar como” do navegador, cujo formato MHTML não calcula.", "The app alone, without your data. Prefer it to the browser's “Save as”, whose MHTML format does not calculate."),
        )}
        {way(
            widgets::button("make-link", "", label, make),
            t("Leva os dados da estação aberta e as bombas do projeto, sem os registros. Nada passa por um servidor.", "Carries the open station's inputs and the project's pumps, without logs. Nothing reaches a server."),
        )}
        {move || made.get().map(|link| view! { <textarea name="link" readonly rows="3" aria-label=label prop:value=link /> })}
        <div class="way paste">
            <input type="text" name="pasted-link" data-own-undo placeholder=paste aria-label=paste on:input=move |event| pasted.set(event_target_value(&event)) />
            {widgets::button("open-link", "", t("Abrir", "Open"), move || spawn(handover::open_link(pasted.get_untracked())))}
        </div>
    }
}
