//! The worker's side. It keeps a copy of the project, its files, and what it has computed from them.

use super::{Answer, Job, Parcel, Reply, Request, pack, unpack};
use elevatoria::export;
use elevatoria::form::{self, Context, DropZone, Dropped, Item};
use elevatoria::project::View;
use elevatoria::render::document::{Document, html};
use elevatoria::report::{self, Desk, Effort};
use elevatoria::text;
use elevatoria::working::{Known, Problem};
use std::cell::{Cell, RefCell};
use wasm_bindgen::prelude::*;
use web_sys::DedicatedWorkerGlobalScope;

const PROGRESS_EVERY_MS: f64 = 80.0;

thread_local! {
    static DESK: RefCell<Desk> = RefCell::default();
}

pub fn start() {
    std::panic::set_hook(Box::new(|info| post(&Reply::Panicked(info.to_string()), &Parcel::new())));
}

fn post(reply: &Reply, parcel: &Parcel) {
    let (message, moved) = pack(reply, &[parcel]);
    let _ =
        js_sys::global().unchecked_into::<DedicatedWorkerGlobalScope>().post_message_with_transfer(&message, &moved);
}

#[wasm_bindgen]
pub fn handle_message(message: &JsValue) {
    let Some((request, [kept, given])) = unpack::<Request, 2>(message) else { return };
    let mut parcel = Parcel::new();
    let answer = DESK.with_borrow_mut(|desk| {
        desk.files.0.extend(kept.into_iter().map(|(id, packed)| (id, packed.to_vec().into())));
        request.forgotten.iter().for_each(|id| _ = desk.files.0.remove(id));
        if let Some(changes) = request.changes {
            desk.project = changes.applied_to(&desk.project).expect("the page knows which project the worker has");
        }
        (desk.open, desk.shown) = (request.open, request.shown);
        let told_ms = Cell::new(js_sys::Date::now());
        let progress = |share: f64| {
            if js_sys::Date::now() - told_ms.get() > PROGRESS_EVERY_MS {
                told_ms.set(js_sys::Date::now());
                post(&Reply::Progress(share), &Parcel::new());
            }
        };
        answer(request.job, &Context { progress: &progress, ..desk.context(Effort::Full) }, given, &mut parcel)
    });
    post(&Reply::Done(answer), &parcel);
}

fn answer(job: Job, cx: &Context, given: Parcel, parcel: &mut Parcel) -> Known<Answer> {
    match job {
        Job::Export(order) => {
            let file = export::make_whole(cx, &order, given.iter().map(|(_, png)| png.to_vec()).collect())?;
            parcel.push((file.name, file.bytes[..].into()));
            Ok(Answer::Files)
        }
        Job::Page(view) => Ok(Answer::Page(Box::new(report::page(&view, cx)))),
        Job::Report { view, section, locale, today_ms } => {
            let document = match (view, section) {
                (Some(view), Some(section)) => Document::sheet(cx, &view, &section, today_ms),
                (Some(view), None) => Document::of(cx, &[view], today_ms),
                (None, _) => Document::of(cx, &View::JOBS, today_ms),
            };
            Ok(Answer::Html(html(&document, locale)))
        }
        Job::Compare(other) => Ok(Answer::Page(Box::new(report::compare::page(cx, other)))),
        Job::Take(view, id) => {
            let dropped = given.into_iter().map(|(name, bytes)| Dropped { name, bytes: bytes.to_vec() }).collect();
            let taken = zone(&view, &id, cx).and_then(|zone| zone.take).ok_or_else(gone)?(cx, &id, dropped)?;
            parcel.extend(taken.files.0.iter().map(|(id, packed)| (id.clone(), packed[..].into())));
            Ok(Answer::Taken(taken.edits, taken.notice))
        }
        Job::Table(target, choices, locale) => {
            let (name, bytes) = given.first().ok_or_else(gone)?;
            let file = elevatoria::tables::File { name, bytes: &bytes.to_vec() };
            Ok(Answer::Table(Box::new(target.offer(cx, file, &choices, locale)?)))
        }
        Job::Sample(view, id) => {
            let files = zone(&view, &id, cx).and_then(|zone| zone.sample).ok_or_else(gone)?();
            parcel.extend(files.into_iter().map(|file| (file.name, file.bytes[..].into())));
            Ok(Answer::Files)
        }
    }
}

fn zone(view: &View, id: &str, cx: &Context) -> Option<DropZone> {
    form::flatten(&form::form(view, &Context { effort: Effort::Quick, ..*cx })).into_iter().find_map(
        |item| match item {
            Item::Drop(zone) if zone.id == id => Some(zone.clone()),
            _ => None,
        },
    )
}

fn gone() -> Problem {
    let message = text!(
        "A tela mudou antes de o arquivo ser lido. Solte-o de novo.",
        "The screen changed before the file was read. Drop it again."
    );
    Problem::new("invalid-input", message)
}
