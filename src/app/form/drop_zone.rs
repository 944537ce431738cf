//! A place to drop, pick or paste files. The worker reads them; the page only carries them there.

use super::{marks, table};
use crate::app::keeping::handover::{named, unreadable};
use crate::app::route::Screen;
use crate::app::state::{App, now, say, spawn, t};
use crate::app::widgets::{self, Icon};
use crate::app::worker::{self, Answer, Job, Parcel};
use crate::app::{download, job, notices};
use elevatoria::form::{DropZone, View};
use elevatoria::project::files;
use elevatoria::report::Note;
use elevatoria::text;
use elevatoria::working::{Known, Verdict};
use gloo_file::File;
use js_sys::Uint8Array;
use leptos::prelude::*;
use std::sync::Arc;
use web_sys::{ClipboardEvent, DragEvent};

/// Each group of files rewrites what the zone fills, so a large drop goes in few groups, if its files are small.
const GROUPS: usize = 20;
const GROUP_BYTES: u64 = 8_000_000;

fn group_size(files: &[File]) -> usize {
    let largest = files.iter().map(|file| file.size()).max().unwrap_or(0).max(1);
    files.len().div_ceil(GROUPS).min((GROUP_BYTES / largest) as usize).max(1)
}

/// One drop, which goes on even if the user leaves the screen.
struct Delivery {
    zone: Arc<DropZone>,
    view: View,
    station: u32,
    session: u32,
    refusals: RwSignal<Vec<Note>>,
}

impl Delivery {
    fn new(zone: Signal<Arc<DropZone>>, refusals: RwSignal<Vec<Note>>) -> Option<Self> {
        let app = App::get();
        let Screen::Work(view) = app.screen.get_untracked() else { return None };
        refusals.set(Vec::new());
        Some(Self {
            zone: zone.get_untracked(),
            view,
            station: app.open.get_untracked(),
            session: app.session.get_untracked(),
            refusals,
        })
    }

    async fn sample(&self) -> Vec<File> {
        let made =
            worker::run_with(Job::Sample(self.view.clone(), self.zone.id.clone()), self.station, Parcel::new()).await;
        made.map(|(_, files)| files.iter().map(|(name, bytes)| File::new(name, bytes.buffer())).collect())
            .unwrap_or_default()
    }

    async fn deliver(&self, files: &[File]) {
        if let Some(target) = &self.zone.table {
            return table::take_files(target.clone(), files.to_vec(), self.refusals);
        }
        let size = if self.zone.one_at_a_time { group_size(files) } else { files.len().max(1) };
        let batch = job::Batch::start(files.len().div_ceil(size));
        let mut waiting: Vec<(&[File], bool)> = files.chunks(size).rev().map(|group| (group, true)).collect();
        while let Some((group, counts)) = waiting.pop() {
            match self.take(group, group.len() == files.len()).await {
                Ok(()) => {}
                Err(problem) if worker::is_cancelled(&problem) => break,
                // Taken singly, the file at fault is named and the others go on.
                Err(_) if self.zone.one_at_a_time && group.len() > 1 => {
                    waiting.extend(group.chunks(1).rev().map(|file| (file, false)));
                }
                Err(problem) => {
                    let problem = if let [file] = group { named(&file.name(), &problem) } else { problem };
                    let note = Note::new(Verdict::Fail, problem.message().clone());
                    if self.refusals.try_update(|notes| notes.push(note)).is_none() {
                        notices::refuse(&problem);
                    }
                }
            }
            if counts && !batch.advance() {
                break;
            }
        }
        App::get().history.update_untracked(|history| history.end_run());
    }

    /// A group that is `alone` is the whole drop, and so the whole of a step of undo.
    async fn take(&self, group: &[File], alone: bool) -> Known<()> {
        files::check_size(group.iter().map(|file| file.size()).sum())?;
        let mut given = Parcel::new();
        for file in group {
            let buffer = gloo_file::futures::read_as_array_buffer(file).await.map_err(|_| unreadable(&file.name()))?;
            given.push((file.name(), Uint8Array::new(&buffer)));
        }
        let app = App::get();
        let (answer, kept) =
            worker::run_with(Job::Take(self.view.clone(), self.zone.id.clone()), self.station, given).await?;
        if let (Answer::Taken(edits, notice), true) = (answer, app.session.get_untracked() == self.session) {
            app.files.write_value().0.extend(kept.into_iter().map(|(id, packed)| (id, packed.to_vec().into())));
            app.act_on(self.station, &edits, Some(&self.zone.id));
            notice.into_iter().for_each(if alone { notices::undoable } else { notices::tell });
        }
        Ok(())
    }
}

pub fn zone(zone: Signal<Arc<DropZone>>) -> AnyView {
    let (refusals, over, marks) = (RwSignal::new(Vec::new()), RwSignal::new(false), marks());
    let id = zone.read_untracked().id.clone();
    let receive = move |files: Vec<File>| {
        let Some(delivery) = Delivery::new(zone, refusals) else { return };
        spawn(async move { delivery.deliver(&files).await });
    };
    let with_sample = move |save: bool| {
        let Some(delivery) = Delivery::new(zone, refusals) else { return };
        spawn(async move {
            let files = delivery.sample().await;
            if !save {
                return delivery.deliver(&files).await;
            }
            for file in files {
                let bytes = gloo_file::futures::read_as_bytes(&file).await.unwrap_or_default();
                download::save(&file.name(), "application/octet-stream", &bytes);
            }
        });
    };
    let hover = move |event: DragEvent| {
        event.prevent_default();
        over.set(event.type_() == "dragover");
    };
    let drop = move |event: DragEvent| {
        event.prevent_default();
        over.set(false);
        receive(widgets::dropped(&event));
    };
    let paste = move |event: ClipboardEvent| {
        event.prevent_default();
        let table = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        receive(vec![File::new(&now(text!("tabela colada.txt", "pasted table.txt")), table.as_str())]);
    };
    let ignore_typing = |event: web_sys::Event| event_target::<web_sys::HtmlInputElement>(&event).set_value("");
    let paste_here = t("ou cole uma tabela aqui", "or paste a table here");
    view! {
        <div class="drop" class:over=over data-drop=id.clone() on:dragover=hover on:dragleave=hover on:drop=drop>
            <label class="target">
                {widgets::icon(Icon::Upload)}
                <b>{move || say(&zone.read().label)}</b>
                <span>{t("Solte aqui, ou clique para escolher", "Drop here, or click to choose")}</span>
                <input class="unseen" type="file" multiple name=id.clone() on:change=move |event| receive(widgets::picked(&event)) />
            </label>
            <input type="text" name=format!("{id}:paste") placeholder=paste_here aria-label=paste_here on:paste=paste
                on:input=ignore_typing />
            <p class="help">{move || say(&zone.read().help)}</p>
            <div class="actions">
                {widgets::button("use-sample", "link", t("Usar arquivo de exemplo", "Use a sample file"), move || with_sample(false))}
                {widgets::button("save-sample", "link", t("Baixar o exemplo", "Download the sample"), move || with_sample(true))}
            </div>
            <div role="alert">{move || refusals.get().iter().map(widgets::note).collect_view()}</div>
            {move || marks.read().at(&zone.read().id).filter(|note| note.verdict == Some(Verdict::Warn)).map(widgets::note)}
        </div>
    }
    .into_any()
}
