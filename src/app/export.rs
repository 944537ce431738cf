//! The Export button, and the list of files that the job on the screen can give.

use super::state::{App, say, spawn, t, wall_clock_ms};
use super::widgets::{self, Icon};
use super::worker::{self, Job, Parcel};
use super::{download, job, notices, picture};
use elevatoria::export::{self, Format, Material, Offer, Order, Subject};
use elevatoria::render::document::Document;
use elevatoria::report::{Context, Note, Page, Table, View};
use elevatoria::text;
use elevatoria::working::{Known, Problem, Verdict};
use gloo_timers::future::TimeoutFuture;
use leptos::html::Dialog;
use leptos::prelude::*;
use std::sync::Arc;

#[derive(Clone, Copy)]
struct Exports {
    /// The job's finished page, while the list is open.
    page: RwSignal<Option<Arc<(View, Page)>>>,
    working: RwSignal<bool>,
    refusal: RwSignal<Option<Problem>>,
}

pub fn button() -> AnyView {
    let exports = Exports { page: RwSignal::new(None), working: RwSignal::new(false), refusal: RwSignal::new(None) };
    let dialog = NodeRef::<Dialog>::new();
    let open = move || {
        let view = App::get().screen.read_untracked().tab().unwrap_or_default();
        exports.page.set(None);
        dialog.get_untracked().map(|dialog| dialog.show_modal());
        exports.run(async move {
            exports.page.set(Some(Arc::new(finished(view).await?)));
            Ok(())
        });
    };
    let close = move || dialog.get_untracked().iter().for_each(|dialog| dialog.close());
    let outside = move |event: web_sys::MouseEvent| {
        if event.target() == event.current_target() {
            close();
        }
    };
    let status = move || match exports.refusal.get() {
        Some(problem) => Some(widgets::note(&Note::new(Verdict::Fail, problem.message().clone()))),
        None => exports.working.get().then(|| widgets::note(&Note::info(text!("Preparando…", "Preparing…")))),
    };
    view! {
        {widgets::button("export", "export", t("Exportar", "Export"), open)}
        <dialog id="exports" node_ref=dialog aria-label=t("Exportar", "Export") on:click=outside>
            <div class="sheet">
                {widgets::icon_button("close-exports", Icon::Close, t("Fechar", "Close"), close)}
                <h2>{t("Exportar", "Export")}</h2>
                <div class="offers">{move || exports.list()}</div>
                <div class="export-status" role="status">{status}</div>
            </div>
        </dialog>
    }
    .into_any()
}

/// Small buttons that save a table on the screen.
pub fn table_buttons(table: Signal<Arc<Table>>) -> AnyView {
    let save = move |format: Format| {
        move || match export::table_file(&table.get_untracked(), format, App::get().locale.get_untracked()) {
            Ok(file) => download::save(&file.name, file.mime, &file.bytes),
            Err(problem) => notices::refuse(&problem),
        }
    };
    view! {
        <span class="table-tools">
            {widgets::button("table-xlsx", "quiet", t("Excel", "Excel"), save(Format::Xlsx))}
            {widgets::button("table-csv", "quiet", t("CSV", "CSV"), save(Format::Csv))}
        </span>
    }
    .into_any()
}

/// The page of `view` with nothing left pending.
async fn finished(view: View) -> Known<(View, Page)> {
    let (answer, _) = worker::run(Job::Page(view.clone())).await?;
    Ok((view, job::page_of(answer).unwrap_or_default()))
}

impl Exports {
    fn run(self, task: impl Future<Output = Known<()>> + 'static) {
        self.working.set(true);
        self.refusal.set(None);
        spawn(async move {
            self.refusal.set(task.await.err());
            self.working.set(false);
        });
    }

    fn list(self) -> Vec<AnyView> {
        let Some(shown) = self.page.get() else { return Vec::new() };
        let offers = export::offers(&shown.0, &shown.1);
        let row = |offer: &Offer| {
            let title = say(&offer.title);
            let button = |&format: &Format| {
                let (name, label) =
                    (format!("{}.{}", offer.id, format.label().to_lowercase()), format!("{title}: {}", format.label()));
                let (offer, shown) = (offer.clone(), shown.clone());
                let press = move |_| {
                    if !self.working.get_untracked() {
                        self.run(save(offer.clone(), format, shown.clone()));
                    }
                };
                view! { <button type="button" name=name aria-label=label on:click=press>{format.label()}</button> }
            };
            let buttons = offer.formats.iter().map(button).collect_view();
            view! { <li><span>{title}</span> <span class="formats">{buttons}</span></li> }
        };
        let group = |offers: &[Offer]| {
            view! { <h3>{say(&offers[0].group.into())}</h3> <ul>{offers.iter().map(row).collect_view()}</ul> }
                .into_any()
        };
        offers.chunk_by(|one, other| one.group == other.group).map(group).collect()
    }
}

async fn save(offer: Offer, format: Format, shown: Arc<(View, Page)>) -> Known<()> {
    let app = App::get();
    let (locale, today_ms) = (app.locale.get_untracked(), wall_clock_ms(js_sys::Date::now()));
    if !matches!(offer.subject, Subject::Block(_)) {
        let order = Order { view: shown.0.clone(), offer: offer.id, format, locale, today_ms };
        let pictures =
            if format == Format::Docx { pictures(&order, offer.subject, &shown).await? } else { Parcel::new() };
        let (_, files) = worker::run_with(Job::Export(order), app.open.get_untracked(), pictures).await?;
        files.iter().for_each(|(name, bytes)| download::save(name, format.mime(), &bytes.to_vec()));
        return Ok(());
    }
    // One block's file is made on this thread, for its canvas, so the notice is drawn first.
    TimeoutFuture::new(job::FRAME_MS).await;
    let pages = vec![(*shown).clone()];
    let make = |cx: &Context| {
        export::make(&offer, format, Material { cx: *cx, pages, locale, today_ms, rasterise: &picture::png })
    };
    if let Some(file) = untrack(|| app.quick(make)).transpose()? {
        download::save(&file.name, file.mime, &file.bytes);
    }
    Ok(())
}

/// The figures of a report as PNGs, which the worker has no canvas to paint.
async fn pictures(order: &Order, subject: Subject, shown: &(View, Page)) -> Known<Parcel> {
    let mut pages = Vec::new();
    if subject == Subject::Station {
        for view in View::JOBS {
            pages.push(finished(view).await?);
        }
    } else {
        pages.push(shown.clone());
    }
    TimeoutFuture::new(job::FRAME_MS).await;
    let document = untrack(|| App::get().quick(|cx| Document::of_pages(cx, pages, order.today_ms))).unwrap_or_default();
    let mut painted = Parcel::new();
    for (scene, _) in document.pieces.iter().filter_map(|piece| export::docx::figure(piece, order.locale)) {
        TimeoutFuture::new(0).await;
        // One that is missing leaves the worker short, and it refuses.
        painted.extend(picture::png(&scene).map(|png| (String::new(), png[..].into())));
    }
    Ok(painted)
}
