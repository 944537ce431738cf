//! Takes a pasted block or a dropped spreadsheet to its target: at once if it is plain, and otherwise
//! through a preview. Small blocks are read here, and files in the worker.

mod dialog;

pub use dialog::preview;

use crate::app::keeping::handover::{named, unreadable};
use crate::app::notices;
use crate::app::state::{App, now, spawn};
use crate::app::worker::{self, Answer, Job};
use elevatoria::form::table::{Offer, Outcome, Target};
use elevatoria::report::Note;
use elevatoria::tables::{self, Choices};
use elevatoria::text;
use elevatoria::working::{Known, Problem, Verdict};
use gloo_file::File;
use js_sys::Uint8Array;
use leptos::prelude::*;
use std::sync::Arc;

/// A pasted block of up to this size is read between two frames.
const QUICK_BYTES: usize = 30_000;

/// A table that is being taken in.
#[derive(Clone)]
struct Arrival {
    target: Arc<Target>,
    /// The file's name; `None` for a pasted block.
    name: Option<String>,
    bytes: Arc<[u8]>,
    choices: Choices,
    station: u32,
    session: u32,
    /// Where a refusal is shown, beside the target.
    refusals: RwSignal<Vec<Note>>,
}

thread_local! {
    /// The tables that wait for the user, each as it was last read. The first is on show.
    static WAITING: ArcRwSignal<Vec<(Arrival, Arc<Offer>)>> = ArcRwSignal::default();
}

fn waiting() -> ArcRwSignal<Vec<(Arrival, Arc<Offer>)>> {
    WAITING.with(Clone::clone)
}

pub fn paste(target: Target, block: &str, refusals: RwSignal<Vec<Note>>) {
    refusals.set(Vec::new());
    let arrival = Arrival { bytes: block.as_bytes().into(), ..Arrival::at(target, refusals) };
    match arrival.read_here() {
        Some(offer) => arrival.settle(offer),
        None => spawn(async move { arrival.settle(arrival.read().await) }),
    }
}

/// Takes each of `files` in turn.
pub fn take_files(target: Target, files: Vec<File>, refusals: RwSignal<Vec<Note>>) {
    refusals.try_set(Vec::new());
    let place = Arrival::at(target, refusals);
    if files.len() > 1 && matches!(*place.target, Target::Grid(..)) {
        let message = text!("Solte uma planilha de cada vez.", "Drop one spreadsheet at a time.");
        return place.refuse(&Problem::new("invalid-input", message));
    }
    spawn(async move {
        for file in files {
            let mut arrival = Arrival { name: Some(file.name()), ..place.clone() };
            match contents(&file).await {
                Ok(bytes) => arrival.bytes = bytes.into(),
                Err(problem) => {
                    arrival.refuse(&problem);
                    continue;
                }
            }
            arrival.settle(arrival.read().await);
        }
    });
}

async fn contents(file: &File) -> Known<Vec<u8>> {
    tables::check_size(usize::try_from(file.size()).unwrap_or(usize::MAX))?;
    gloo_file::futures::read_as_bytes(file).await.map_err(|_| unreadable(&file.name()))
}

impl Arrival {
    fn at(target: Target, refusals: RwSignal<Vec<Note>>) -> Self {
        let app = App::get();
        let (station, session) = (app.open.get_untracked(), app.session.get_untracked());
        Self {
            target: target.into(),
            name: None,
            bytes: [].into(),
            choices: Choices::default(),
            station,
            session,
            refusals,
        }
    }

    fn name(&self) -> String {
        self.name.clone().unwrap_or_else(|| now(text!("O bloco colado", "The pasted block")))
    }

    /// The offer, if the table is small enough to be read on the page's thread.
    fn read_here(&self) -> Option<Known<Offer>> {
        let app = App::get();
        if self.name.is_some() || self.bytes.len() > QUICK_BYTES || app.open.get_untracked() != self.station {
            return None;
        }
        let file = tables::File { name: &self.name(), bytes: &self.bytes };
        untrack(|| app.quick(|cx| self.target.offer(cx, file, &self.choices, app.locale.get())))
    }

    async fn read(&self) -> Known<Offer> {
        if let Some(offer) = self.read_here() {
            return offer;
        }
        let job = Job::Table(Target::clone(&self.target), self.choices.clone(), App::get().locale.get_untracked());
        match worker::run_with(job, self.station, vec![(self.name(), Uint8Array::from(&*self.bytes))]).await? {
            (Answer::Table(offer), _) => Ok(*offer),
            _ => Err(unreadable(&self.name())),
        }
    }

    /// Uses the table, or shows it, or says why neither can be done.
    fn settle(&self, offer: Known<Offer>) {
        match offer {
            Ok(Offer { outcome: Ok(outcome), at_once: true, .. }) => self.apply(outcome),
            Ok(offer) => waiting().write().push((self.clone(), offer.into())),
            Err(problem) => self.refuse(&problem),
        }
    }

    fn apply(&self, outcome: Outcome) {
        let app = App::get();
        if app.session.get_untracked() == self.session {
            app.act_on(self.station, &outcome.edits, None);
            if !outcome.done.is_empty() {
                notices::undoable(outcome.done);
            }
        }
    }

    fn refuse(&self, problem: &Problem) {
        if worker::is_cancelled(problem) {
            return;
        }
        let problem = self.name.as_ref().map_or_else(|| problem.clone(), |name| named(name, problem));
        let note = Note::new(Verdict::Fail, problem.message().clone());
        if self.refusals.try_update(|notes| notes.push(note)).is_none() {
            notices::refuse(&problem);
        }
    }

    /// Whether this is the very table that `other` is, however each is read.
    fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.bytes, &other.bytes)
    }
}

fn on_show() -> Option<(Arrival, Arc<Offer>)> {
    waiting().read_untracked().first().cloned()
}

/// Reads the table on show again, with a correction.
fn correct(change: impl FnOnce(&mut Choices)) {
    let Some((mut arrival, _)) = on_show() else { return };
    change(&mut arrival.choices);
    if let Some((shown, _)) = waiting().write_untracked().first_mut() {
        shown.choices = arrival.choices.clone();
    }
    spawn(async move {
        let read = arrival.read().await;
        let waiting = waiting();
        let mut waiting = waiting.write();
        let Some((_, offer)) = waiting.first_mut().filter(|(shown, _)| shown.is(&arrival)) else { return };
        *offer = Arc::new(read.unwrap_or_else(|problem| offer.refused(problem, &arrival.choices)));
    });
}

/// Uses the table on show. It is read once more, since the project may have changed meanwhile.
fn accept() {
    let Some((arrival, _)) = on_show() else { return };
    dismiss();
    spawn(async move {
        match arrival.read().await.and_then(|offer| offer.outcome) {
            Ok(outcome) => arrival.apply(outcome),
            Err(problem) => arrival.refuse(&problem),
        }
    });
}

fn dismiss() {
    waiting().update(|waiting| drop(waiting.drain(..waiting.len().min(1))));
}
