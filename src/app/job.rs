//! The screen of a job: its form, and beside it the page that follows each keystroke.

use super::keyed::steady;
use super::state::{App, say, spawn, t};
use super::worker::{self, Activity, Answer, Job};
use super::{form, results, widgets};
use elevatoria::examples;
use elevatoria::form::{Edit, Marks, identity};
use elevatoria::report::{self, Note, Page, View};
use elevatoria::text;
use elevatoria::working::{Problem, Verdict};
use gloo_timers::future::TimeoutFuture;
use leptos::prelude::*;
use std::sync::Arc;

pub const FRAME_MS: u32 = 17;

thread_local! {
    /// Files done and files in all, while a drop is being taken.
    static BATCH: ArcRwSignal<Option<(usize, usize)>> = ArcRwSignal::default();
}

/// A drop under way. No page is computed meanwhile, since each file would outdate it.
pub struct Batch(());

impl Batch {
    pub fn start(count: usize) -> Self {
        BATCH.with(|batch| batch.set(Some((0, count))));
        Self(())
    }

    /// Counts one more as done. False if the user has cancelled.
    pub fn advance(&self) -> bool {
        BATCH.with(|batch| batch.write().as_mut().map(|(done, _)| *done += 1).is_some())
    }
}

impl Drop for Batch {
    fn drop(&mut self) {
        BATCH.with(|batch| batch.set(None));
    }
}

/// The worker's answers to one question, which is asked again whenever the work changes.
pub struct Asked<T: 'static> {
    /// The latest answer, with the number of the change that it answers.
    last: RwSignal<Option<(u64, Arc<T>)>>,
    change: Memo<u64>,
    /// Why the latest change has no answer.
    stopped: RwSignal<Option<Problem>>,
    retry: Trigger,
}

impl<T> Clone for Asked<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Asked<T> {}

impl<T: Send + Sync> Asked<T> {
    /// `job` gives the question, or nothing while there is none. One is out at a time, and the latest wins.
    pub fn new(job: impl Fn() -> Option<Job> + Send + Sync + 'static, read: fn(Answer) -> Option<T>) -> Self {
        let retry = Trigger::new();
        let question = Memo::new_with_compare(move |_| (App::get().work.track(), retry.track(), job()).2, |_, _| true);
        let change = Memo::new(move |last: Option<&u64>| {
            question.track();
            last.map_or(0, |last| last + 1)
        });
        let asked = Self { last: RwSignal::new(None), change, stopped: RwSignal::new(None), retry };
        let (out, settled) = (RwSignal::new(false), StoredValue::new(None));
        Effect::new(move || {
            let number = change.get();
            let free = !out.get() && BATCH.with(|batch| batch.read().is_none()) && settled.get_value() != Some(number);
            if !free || question.read().is_none() {
                return;
            }
            out.update_untracked(|out| *out = true);
            asked.stopped.set(None);
            spawn(async move {
                // The keystroke is drawn first.
                TimeoutFuture::new(FRAME_MS).await;
                let Some((number, job)) = change.try_get_untracked().zip(question.try_get_untracked().flatten()) else {
                    out.try_set(false);
                    return;
                };
                let outcome = worker::run(job).await;
                let Some(latest) = change.try_get_untracked() else { return };
                settled.set_value(Some(if outcome.is_ok() { number } else { latest }));
                match outcome {
                    Ok((answer, _)) => asked.last.set(read(answer).map(|answer| (number, Arc::new(answer)))),
                    Err(problem) => asked.stopped.set(Some(problem)),
                }
                out.set(false);
            });
        });
        asked
    }

    /// The latest answer, and whether it is up to date.
    pub fn get(self) -> Option<(Arc<T>, bool)> {
        self.last.get().map(|(number, answer)| (answer, number == self.change.get()))
    }

    pub fn is_stopped(self) -> bool {
        self.stopped.read().is_some()
    }

    /// Says why there is no answer, and offers to ask again.
    pub fn stop_notice(self) -> impl IntoView {
        let again = move || {
            widgets::button("recalculate", "", t("Calcular de novo", "Calculate again"), move || self.retry.notify())
        };
        move || {
            let problem = self.stopped.get()?;
            let verdict = if worker::is_cancelled(&problem) { Verdict::Warn } else { Verdict::Fail };
            Some(
                view! { <div class="stopped" role="alert">{widgets::note(&Note::new(verdict, problem.message().clone()))} {again()}</div> },
            )
        }
    }
}

pub fn page_of(answer: Answer) -> Option<Page> {
    if let Answer::Page(page) = answer { Some(*page) } else { None }
}

/// What the worker is doing, with a way to stop it. It shows only once the work has taken a moment.
pub fn progress() -> impl IntoView {
    let batch = || BATCH.with(ArcRwSignal::get).filter(|(_, count)| *count > 1);
    let share = move || match (batch(), worker::activity()) {
        (Some((done, count)), _) => Some(done as f64 / count as f64),
        (None, Activity::Working(share)) => share,
        (None, Activity::Idle) => None,
    };
    let label = move || {
        say(&batch().map_or_else(
            || text!("Calculando…", "Working…"),
            |(done, count)| text!("Arquivo {0} de {1}", "File {0} of {1}", (done + 1).min(count), count),
        ))
    };
    let cancel = || {
        BATCH.with(|batch| batch.set(None));
        worker::cancel();
    };
    view! {
        <Show when=move || batch().is_some() || worker::activity() != Activity::Idle>
            <div class="progress">
                <label><span>{label}</span> <progress max="1" value=share></progress></label>
                {widgets::button("cancel", "", t("Cancelar", "Cancel"), cancel)}
            </div>
        </Show>
    }
}

/// Says that the open station is an example, and offers to make it the user's own.
fn example_mark() -> impl IntoView {
    let id = Memo::new(|_| App::get().values.read().get("example"));
    move || {
        let example = examples::find(id.read().as_str()?)?;
        let adopt = || App::get().act(&[Edit::set("example", None::<String>)]);
        Some(view! {
            <p class="help">
                <span class="badge info">{t("Exemplo", "Example")}</span> " " {say(&example.about.into())} " "
                {widgets::button("adopt-example", "quiet", t("Adotar como minha estação", "Adopt as my station"), adopt)}
            </p>
        })
    }
}

/// Offers the job's example while its page has no figure to show.
fn example_offer(view: &View, page: Memo<Arc<Page>>) -> impl IntoView + use<> {
    let example = examples::of_job(view);
    let is_bare =
        Memo::new(move |_| page.with(|page| !page.pending && page.figures.iter().all(|step| step.get().is_err())));
    move || {
        let example = example.filter(|_| is_bare.get())?;
        let open = move || App::get().open_example(example);
        Some(view! {
            <div class="actions offer">
                {widgets::button("open-example", "", t("Ver um exemplo", "See an example"), open)}
                <span class="help">
                    {move || say(&text!("{0}. Abre como outra estação.", "{0}. It opens as another station.", example.name))}
                </span>
            </div>
        })
    }
}

/// `on_show` is told of each new page.
pub fn screen(view: View, on_show: RwSignal<Option<(View, Arc<Page>)>>) -> AnyView {
    let (app, view) = (App::get(), StoredValue::new(view));
    let always = |_: Option<&Arc<Page>>, _: Option<&Arc<Page>>| true;
    let quick = Memo::new_with_compare(
        move |_| Arc::new(app.quick(|cx| report::page(&view.read_value(), cx)).unwrap_or_default()),
        always,
    );
    let full = Asked::new(move || quick.read().is_partial().then(|| Job::Page(view.get_value())), page_of);
    let merged = move |_: Option<&Arc<Page>>| match (quick.get(), full.get()) {
        (quick, _) if !quick.is_partial() => quick,
        (_, Some((page, true))) => page,
        // After a cancel, figures for other inputs would only mislead.
        (quick, Some((last, false))) if !full.is_stopped() => Arc::new(quick.over(&last)),
        (quick, _) => quick,
    };
    let page = Memo::new_with_compare(merged, always);
    provide_context(Signal::<Marks>::from(steady(move || Marks::of(&page.read()))));
    Effect::new(move || on_show.set(Some((view.get_value(), page.get()))));
    on_cleanup(move || _ = on_show.try_set(None));

    let items = Memo::new(move |_| app.quick(|cx| elevatoria::form::form(&view.read_value(), cx)).unwrap_or_default());
    let of_station = View::JOBS.contains(&view.read_value());
    let has_form = Memo::new(move |_| of_station || !items.read().is_empty());
    let inputs = move || {
        view! {
            <section class="inputs" aria-label=t("Dados", "Inputs")>
                <div class="form">
                    {of_station.then(|| view! { <div class="identity">{form::items(identity::station)} {example_mark()}</div> })}
                    {form::items(move || items.get())}
                </div>
                {form::hint_bar()}
            </section>
        }
    };
    view! {
        <div class="job" class:alone=move || !has_form.get()>
            <h1 class="unseen">{move || say(&view.read_value().name().into())}</h1>
            {move || has_form.get().then(inputs)}
            <section class="results" id="results" aria-label=t("Resultados", "Results") tabindex="-1">
                {full.stop_notice()} {results::page(page.into())} {example_offer(&view.read_value(), page)}
                {move || (!has_form.get()).then(form::hint_bar)}
            </section>
            {results::pinned(page.into())}
        </div>
    }
    .into_any()
}
