//! The page's side: a queue of jobs for one worker. Cancelling ends the worker, since a page opened
//! from disk has no shared memory through which to interrupt it.

use super::{Answer, Job, Parcel, Reply, Request, pack, unpack};
use crate::app::state::App;
use crate::app::{keeping, loader};
use elevatoria::project::Project;
use elevatoria::text;
use elevatoria::working::{Known, Problem};
use futures_channel::oneshot;
use leptos::prelude::*;
use std::cell::RefCell;
use std::collections::{BTreeSet, VecDeque};
use wasm_bindgen::prelude::*;
use web_sys::{ErrorEvent, MessageEvent, Worker};

/// What the worker is doing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Activity {
    #[default]
    Idle,
    /// With the share done, where the job tells it.
    Working(Option<f64>),
}

type Outcome = Known<(Answer, Parcel)>;

struct Task {
    job: Job,
    station: u32,
    given: Parcel,
    done: oneshot::Sender<Outcome>,
}

/// A running worker, and what it has been sent.
struct Link {
    worker: Worker,
    project: Project,
    files: BTreeSet<String>,
}

#[derive(Default)]
struct Client {
    link: Option<Link>,
    running: Option<oneshot::Sender<Outcome>>,
    waiting: VecDeque<Task>,
}

thread_local! {
    static CLIENT: RefCell<Client> = RefCell::default();
    static ACTIVITY: ArcRwSignal<Activity> = ArcRwSignal::default();
}

pub fn activity() -> Activity {
    ACTIVITY.with(ArcRwSignal::get)
}

/// Runs `job` on the open station, as the project stands when its turn comes.
pub async fn run(job: Job) -> Outcome {
    run_with(job, App::get().open.get_untracked(), Parcel::new()).await
}

/// Runs `job` on a station, with files. Their bytes move to the worker.
pub async fn run_with(job: Job, station: u32, given: Parcel) -> Outcome {
    let (done, outcome) = oneshot::channel();
    CLIENT.with_borrow_mut(|client| {
        client.waiting.push_back(Task { job, station, given, done });
        client.advance();
    });
    outcome.await.unwrap_or_else(|_| Err(Problem::new("cancelled", text!("Cancelado.", "Cancelled."))))
}

pub fn is_cancelled(problem: &Problem) -> bool {
    problem.code() == "cancelled"
}

/// Ends the running job, and those that wait.
pub fn cancel() {
    CLIENT.with_borrow_mut(|client| {
        *client = Client::default();
        client.advance();
    });
}

impl Client {
    fn advance(&mut self) {
        while self.running.is_none() {
            let Some(task) = self.waiting.pop_front() else {
                return ACTIVITY.with(|activity| activity.set(Activity::Idle));
            };
            ACTIVITY.with(|activity| activity.set(Activity::Working(None)));
            self.link = self.link.take().or_else(Link::start);
            match self.link.as_mut().and_then(|link| link.send(task.job, task.station, &task.given)) {
                Some(()) => self.running = Some(task.done),
                None => drop(task.done.send(Err(failed("Worker")))),
            }
        }
    }

    fn finish(&mut self, outcome: Outcome) {
        if let Some(done) = self.running.take() {
            let _ = done.send(outcome);
        }
        self.advance();
    }

    fn crash(&mut self, detail: &str) {
        self.link = None;
        self.finish(Err(failed(detail)));
    }
}

impl Link {
    fn start() -> Option<Self> {
        let worker = loader::spawn_worker().ok()?;
        let on_message = Closure::<dyn Fn(MessageEvent)>::new(|event: MessageEvent| match unpack(&event.data()) {
            Some((Reply::Progress(share), _)) => ACTIVITY.with(|activity| activity.set(Activity::Working(Some(share)))),
            Some((Reply::Done(answer), [parcel])) => {
                CLIENT.with_borrow_mut(|client| client.finish(answer.map(|answer| (answer, parcel))));
            }
            Some((Reply::Panicked(detail), _)) => CLIENT.with_borrow_mut(|client| client.crash(&detail)),
            None => CLIENT.with_borrow_mut(|client| client.crash("postcard")),
        });
        // Running out of memory is a trap, not a panic, so it arrives here.
        let on_error = Closure::<dyn Fn(ErrorEvent)>::new(|event: ErrorEvent| {
            event.prevent_default();
            let detail = js_sys::Reflect::get(&event, &"message".into()).ok().and_then(|message| message.as_string());
            CLIENT.with_borrow_mut(|client| client.crash(&detail.unwrap_or_default()));
        });
        worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
        worker.set_onerror(Some(on_error.into_js_value().unchecked_ref()));
        Some(Self { worker, project: Project::default(), files: BTreeSet::new() })
    }

    fn send(&mut self, job: Job, open: u32, given: &Parcel) -> Option<()> {
        let app = App::get();
        let work = app.work.get_untracked();
        let changes = (self.project != work.project).then(|| keeping::changes(&self.project, &work.project));
        let (mut kept, mut forgotten) = (Parcel::new(), Vec::new());
        if changes.is_some() && !(self.files.is_empty() && app.files.read_value().0.is_empty()) {
            let named = app.files.read_value().named_in(&keeping::bare(&work.project)).0;
            forgotten.extend(self.files.iter().filter(|id| !named.contains_key(*id)).cloned());
            self.files.retain(|id| named.contains_key(id));
            for (id, packed) in named {
                if self.files.insert(id.clone()) {
                    kept.push((id, packed[..].into()));
                }
            }
        }
        self.project = work.project;
        let (message, moved) = pack(&Request { changes, forgotten, open, shown: work.shown, job }, &[&kept, given]);
        self.worker.post_message_with_transfer(&message, &moved).ok()
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

fn failed(detail: &str) -> Problem {
    let message = text!(
        "O cálculo parou por um erro do programa ou por falta de memória. Seu projeto não foi alterado; salve-o em arquivo. ({0})",
        "The calculation stopped on a fault of the program, or for lack of memory. Your project is unchanged; save it to a file. ({0})",
        detail
    );
    Problem::new("internal", message)
}
