//! What the page says of where the open project is kept.

use crate::app::keeping::{self, Failure, Saving, Status, persistence};
use crate::app::state::t;
use crate::app::widgets;
use elevatoria::report::Note;
use elevatoria::text;
use elevatoria::text::Text;
use elevatoria::working::Verdict;
use leptos::prelude::*;

/// The line under the project's name.
pub fn summary() -> Text {
    let Status { entry, saving } = keeping::status();
    let kept = match saving {
        Saving::Untouched => return entry.filed(),
        Saving::Saved if persistence::is_granted() => text!("Guardado no navegador", "Kept in this browser"),
        Saving::Saved => text!("Guardado no navegador, que pode apagá-lo", "Kept in this browser, which may erase it"),
        Saving::Slow => text!("Guardando…", "Storing…"),
        Saving::Deleted => text!("Excluído", "Deleted"),
        Saving::Failed(_) => text!("Não guardado", "Not stored"),
    };
    let line = text!("{0} · {1}", "{0} · {1}", kept, entry.filed());
    match entry.mark() {
        Some(mark) => text!("{0} · {1}", "{0} · {1}", mark, line),
        None => line,
    }
}

fn trouble(saving: Saving) -> Option<Text> {
    Some(match saving {
        Saving::Failed(Failure::Full) => text!(
            "O armazenamento do navegador está cheio: as últimas alterações não foram guardadas. Use Salvar. Para liberar espaço, exclua projetos e apague-os da lixeira, em Projetos; a página segue tentando.",
            "The browser's storage is full: the latest changes were not kept. Use Save. To free space, delete projects and erase them from the bin, under Projects; the page keeps trying."
        ),
        Saving::Failed(Failure::Lost) => text!(
            "O armazenamento do navegador parou de responder, e as últimas alterações podem não estar nele. A página segue tentando; se este aviso não sumir, use Salvar e recarregue-a.",
            "The browser's storage has stopped answering, and may lack the latest changes. The page keeps trying; if this warning stays, use Save and reload it."
        ),
        Saving::Failed(Failure::Unavailable) => text!(
            "Este navegador não deixa guardar nada aqui, então não há salvamento automático. Use Salvar antes de fechar a página.",
            "This browser lets nothing be stored here, so there is no autosave. Use Save before you close the page."
        ),
        Saving::Deleted => text!(
            "Este projeto foi excluído em outra aba. Ele volta para Projetos se for restaurado ou alterado.",
            "This project was deleted in another tab. It goes back to Projects if it is restored or changed."
        ),
        Saving::Saved | Saving::Untouched | Saving::Slow => return None,
    })
}

pub fn banner() -> impl IntoView {
    let saving = Memo::new(|_| keeping::status().saving);
    move || {
        let note = Note::new(Verdict::Warn, trouble(saving.get())?);
        let restore = (saving.get() == Saving::Deleted)
            .then(|| widgets::button("keep-project", "", t("Restaurar", "Restore"), keeping::save_now));
        Some(view! { <div class="banner warn" role="alert">{widgets::note(&note)} {restore}</div> })
    }
}
