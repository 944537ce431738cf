//! The projects that this browser keeps.

use crate::app::keeping::{self, Entry};
use crate::app::route::Screen;
use crate::app::state::{App, blank_station, say, spawn, t, wall_clock_ms};
use crate::app::{download, widgets};
use elevatoria::export::file_name;
use elevatoria::project::{Files, Project};
use elevatoria::text;
use elevatoria::text::Moment;
use leptos::prelude::*;

/// A project deleted on this screen, for as long as it can be brought back.
type Bin = RwSignal<Vec<keeping::Stored>>;

fn new_project() {
    spawn(async {
        let mut project = Project::default();
        project.add(blank_station(&project));
        if keeping::adopt(project, Files::default(), false).await {
            App::get().go(Screen::Work(Default::default()));
        }
    });
}

fn row(entry: Entry, bin: Bin) -> impl IntoView {
    let changed = Moment::Minute(wall_clock_ms(entry.changed_ms));
    let about = text!(
        "Estações: {0} · alterado em {1} · {2}",
        "Stations: {0} · changed {1} · {2}",
        entry.stations,
        changed,
        entry.filed()
    );
    let (name, entry) = (entry.name.clone(), StoredValue::new(entry));
    let is_open = move || keeping::status().entry.key == entry.read_value().key;
    let open = move || {
        let key = entry.get_value().key;
        spawn(async move { keeping::switch(&key).await });
    };
    let save = move || {
        let Entry { key, name, .. } = entry.get_value();
        spawn(async move {
            download::save(
                &file_name(&[&name], "json"),
                "application/json",
                keeping::stored(&key).await.document().as_bytes(),
            );
        });
    };
    let delete = move || {
        let key = entry.get_value().key;
        spawn(async move {
            let deleted = keeping::delete(&key).await;
            bin.try_update(|bin| bin.extend(deleted));
        });
    };
    view! {
        <li data-project=entry.get_value().key>
            <div>
                <b>{name}</b> " " {move || is_open().then(|| view! { <span class="badge info">{t("aberto", "open")}</span> })}
                <p class="help">{move || say(&about)}</p>
            </div>
            <Show when=move || !is_open()>
                <div class="actions">
                    {widgets::button("open-project", "quiet", t("Abrir", "Open"), open)}
                    {widgets::button("download-project", "quiet", t("Baixar", "Download"), save)}
                    {widgets::button("delete-project", "quiet", t("Excluir", "Delete"), delete)}
                </div>
            </Show>
        </li>
    }
}

thread_local! {
    static BIN: ArcRwSignal<Vec<keeping::Stored>> = ArcRwSignal::default();
}

pub fn projects() -> impl IntoView {
    let (entries, bin) = (RwSignal::new(Vec::new()), Bin::from(BIN.with(Clone::clone)));
    Effect::new(move || {
        keeping::status();
        bin.track();
        spawn(async move { drop(entries.try_set(keeping::list().await)) });
    });
    let restore = move |_| {
        let Some(deleted) = bin.read_untracked().last().cloned() else { return };
        spawn(async move {
            if keeping::restore(&deleted).await {
                bin.try_update(Vec::pop);
            }
        });
    };
    let undo = move || {
        let label = text!("Desfazer a exclusão de “{0}”", "Undo the deletion of “{0}”", &bin.read().last()?.entry.name);
        Some(view! { <button type="button" name="restore-project" on:click=restore>{say(&label)}</button> })
    };
    view! {
        <ul class="rows">{move || entries.get().into_iter().map(|entry| row(entry, bin)).collect_view()}</ul>
        <div class="actions">{widgets::button("new-project", "", t("Novo projeto", "New project"), new_project)} {undo}</div>
    }
}
