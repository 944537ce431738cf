//! The projects that this browser keeps, and its bin.

use crate::app::keeping::{self, Entry, bin, handover, minute, persistence};
use crate::app::route::Screen;
use crate::app::state::{App, blank_station, say, spawn, t};
use crate::app::{deleting, widgets};
use elevatoria::project::{Files, Project};
use elevatoria::report::Note;
use elevatoria::text;
use elevatoria::text::Text;
use elevatoria::working::Problem;
use leptos::prelude::*;

fn new_project() {
    spawn(async {
        let mut project = Project::default();
        project.add(blank_station(&project));
        if keeping::adopt(project, Files::default(), false).await {
            App::get().go(Screen::Work(Default::default()));
        }
    });
}

fn badge(text: Text) -> impl IntoView {
    view! { " " <span class="badge info">{move || say(&text)}</span> }
}

fn row(entry: Entry) -> impl IntoView {
    let about = text!(
        "Estações: {0} · alterado em {1} · {2}",
        "Stations: {0} · changed {1} · {2}",
        entry.stations,
        minute(entry.changed_ms),
        entry.filed()
    );
    let (name, mark, entry) = (entry.name.clone(), entry.mark(), StoredValue::new(entry));
    let key = move || entry.get_value().key;
    let is_open = move || keeping::status().entry.key == key();
    let delete = move || deleting::once(|| spawn(bin::delete(entry.get_value())));
    view! {
        <li data-project=key()>
            <div>
                <b>{name}</b> {mark.map(badge)} {move || is_open().then(|| badge(text!("aberto", "open")))}
                <p class="help">{move || say(&about)}</p>
            </div>
            <Show when=move || !is_open()>
                <div class="actions">
                    {widgets::button("open-project", "quiet", t("Abrir", "Open"), move || spawn(keeping::switch(key())))}
                    {widgets::button("download-project", "quiet", t("Baixar", "Download"), move || spawn(handover::save_stored(key())))}
                    {widgets::button("delete-project", "quiet", t("Excluir", "Delete"), delete)}
                </div>
            </Show>
        </li>
    }
}

fn deleted_row(entry: Entry) -> impl IntoView {
    let about = text!(
        "Estações: {0} · alterado em {1} · fica aqui até {2}",
        "Stations: {0} · changed {1} · stays here until {2}",
        entry.stations,
        minute(entry.changed_ms),
        minute(bin::expiry_ms(&entry).unwrap_or_default())
    );
    let (mark, key) = (entry.mark(), StoredValue::new(entry.key));
    let restore = move || deleting::once(|| spawn(bin::restore(key.get_value())));
    let erase = move || deleting::once(|| spawn(bin::erase(key.get_value())));
    view! {
        <li data-deleted=key.get_value()>
            <div><b>{entry.name}</b> {mark.map(badge)} <p class="help">{move || say(&about)}</p></div>
            <div class="actions">
                {widgets::button("restore-project", "quiet", t("Restaurar", "Restore"), restore)}
                {widgets::button("erase-project", "quiet", t("Apagar de vez", "Erase for good"), erase)}
            </div>
        </li>
    }
}

fn may_be_erased() -> Note {
    Note::info(text!(
        "O navegador não garantiu que vai manter estes projetos: pode apagá-los se faltar espaço, e o Safari o faz após sete dias sem uso. Salve em arquivo o que importa.",
        "The browser has not promised to keep these projects: it may erase them when short of space, and Safari does after seven days without use. Save what matters to a file."
    ))
}

pub fn projects() -> impl IntoView {
    let (entries, failure) = (RwSignal::new(Vec::<Entry>::new()), RwSignal::new(None));
    Effect::new(move || {
        keeping::track_list();
        spawn(async move {
            let listed = keeping::list().await;
            failure.try_set(listed.as_ref().err().copied());
            entries.try_set(listed.unwrap_or_default());
        });
    });
    let live = move || entries.get().into_iter().filter(|entry| entry.deleted_ms.is_none()).collect::<Vec<_>>();
    let deleted = move || {
        let mut deleted: Vec<_> = entries.get().into_iter().filter(|entry| entry.deleted_ms.is_some()).collect();
        deleted.sort_by_key(|entry| entry.deleted_ms.map(|deleted_ms| -deleted_ms as i64));
        deleted
    };
    let caveat = move || match failure.get() {
        Some(failure) => Some(Note::info(Problem::from(failure).message().clone())),
        None => (!persistence::is_granted() && !entries.read().is_empty()).then(may_be_erased),
    };
    let title = text!("Lixeira, por {0} dias", "Bin, for {0} days", bin::DAYS);
    // A row that has not changed keeps its elements, and so the click that gave the window its focus.
    let whole = |entry: &Entry| format!("{entry:?}");
    view! {
        <ul class="rows"><For each=live key=whole children=row /></ul>
        <div class="actions">{widgets::button("new-project", "", t("Novo projeto", "New project"), new_project)}</div>
        {move || caveat().as_ref().map(widgets::note)}
        {move || (!deleted().is_empty()).then(|| view! { <h3>{say(&title)}</h3> })}
        <ul class="rows"><For each=deleted key=whole children=deleted_row /></ul>
    }
}
