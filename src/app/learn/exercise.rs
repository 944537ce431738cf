//! One exercise: its statement, the marking, the worked solution, and its link.

use super::{Progress, heading, link, words};
use crate::app::keeping::handover;
use crate::app::project_screen::sharing::copy;
use crate::app::route::Screen;
use crate::app::state::{App, t};
use crate::app::{results, widgets};
use elevatoria::course::exercise::{self, Exercise, Kind, Outcome, TOLERANCE};
use elevatoria::report::{Block, Note};
use elevatoria::text;
use elevatoria::text::units;
use elevatoria::working::Verdict;
use leptos::prelude::*;

/// That of a new exercise of this kind.
pub fn address(kind: &Kind) -> String {
    format!("exercise/{}/{}", kind.id, (js_sys::Math::random() * 900_000.0) as u32 + 100_000)
}

fn notes(exercise: &Exercise, outcome: &Outcome) -> Vec<Note> {
    let missed = |side| {
        let message = text!(
            "A sua resposta ficou {0} da certa. Confira as unidades e refaça a conta, ou veja a solução.",
            "Your answer is too {0}. Check the units and work it again, or see the solution.",
            side
        );
        vec![Note::new(Verdict::Fail, message)]
    };
    match outcome {
        Outcome::Right => {
            vec![Note::new(Verdict::Pass, text!("Isso mesmo: {0}.", "That's right: {0}.", exercise.answer))]
        }
        Outcome::Slipped(slips) => slips.iter().map(|slip| Note::new(Verdict::Fail, slip.hint())).collect(),
        Outcome::TooHigh => missed(text!("acima", "high")),
        Outcome::TooLow => missed(text!("abaixo", "low")),
        Outcome::NotANumber => vec![Note::info(text!("Digite um número, como 12,5.", "Enter a number, such as 12.5."))],
    }
}

/// `None` where the address names no exercise.
pub fn screen(id: &str, seed: &str, progress: RwSignal<Progress>) -> Option<AnyView> {
    let app = App::get();
    let (kind, seed): (_, u32) = (exercise::find(id)?, seed.parse().ok()?);
    let exercise = StoredValue::new(kind.draw(seed)?);
    let (typed, outcome, solved) = (RwSignal::new(String::new()), RwSignal::new(None), RwSignal::new(false));
    let mark = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        let marked = exercise.read_value().mark(&typed.read_untracked(), app.locale.get_untracked().lang);
        if marked == Outcome::Right {
            progress.update(|progress| _ = progress.exercises.insert(kind.id.to_owned()));
            solved.set(true);
        }
        outcome.set(Some(marked));
    };
    let retyped = move |event: web_sys::Event| {
        typed.set(event_target_value(&event));
        outcome.set(None);
    };
    let feedback =
        move || Some(notes(&exercise.read_value(), &outcome.get()?).iter().map(widgets::note).collect_view());
    let solution = move || {
        let steps = move || vec![Block::Steps(exercise.read_value().working.clone())];
        solved.get().then(|| view! { <section class="solution"><h2>{t("Solução", "Solution")}</h2> {results::blocks(steps)}</section> })
    };
    let unit = exercise.read_value().answer.unit;
    let tolerance = text!(
        "Vale qualquer resposta a até {0} da exata.",
        "Any answer within {0} of the exact one counts.",
        units::FRACTION.of(TOLERANCE).trimmed()
    );
    let statement = words(exercise.read_value().statement.clone());
    let page = view! {
        {heading(text!("Exercício nº {0}", "Exercise no. {0}", seed.to_string()), kind.title)}
        <div class="exercise">
            <p class="statement">{statement}</p>
            <form on:submit=mark>
                <label for="answer">{t("Sua resposta", "Your answer")} " (" {move || unit.symbol(app.locale.get())} ")"</label>
                <div class="actions">
                    <input type="text" inputmode="decimal" autocomplete="off" id="answer" name="answer" aria-describedby="tolerance" on:input=retyped />
                    <button name="check-answer" class="primary">{t("Conferir", "Check")}</button>
                </div>
                <p class="help" id="tolerance">{words(tolerance)}</p>
                <div class="feedback" role="status">{feedback}</div>
            </form>
            <div class="actions">
                {widgets::button("show-solution", "", t("Ver a solução", "See the solution"), move || solved.set(true))}
                {widgets::button("new-numbers", "", t("Outros números", "Other numbers"), move || app.go(Screen::Learn(address(kind))))}
                {link(&format!("lesson/{}", kind.lesson), "button", text!("Rever a lição", "Back to the lesson"))}
            </div>
            {solution}
            {sharing(format!("#/learn/exercise/{id}/{seed}"))}
        </div>
    };
    Some(page.into_any())
}

/// From disk the address names a folder of this machine, so only its fragment is worth sending.
fn sharing(fragment: String) -> AnyView {
    let (link, how) = if handover::is_hosted() {
        let how = t("Quem abrir este link recebe os mesmos números.", "Whoever opens this link gets the same numbers.");
        (window().location().href().unwrap_or(fragment), how)
    } else {
        let how = t(
            "Esta página foi aberta de um arquivo. Cada aluno abre a sua cópia e troca por este trecho tudo o que vem do # em diante no endereço.",
            "This page was opened from a file. Each student opens their own copy, and puts this in place of everything from the # on in its address.",
        );
        (fragment, how)
    };
    let copied = link.clone();
    view! {
        <section class="sharing">
            <label for="exercise-link">{t("Para passar este exercício a uma turma", "To set this exercise to a class")}</label>
            <div class="actions">
                <input type="text" readonly id="exercise-link" name="exercise-link" value=link />
                {widgets::button("copy-link", "", t("Copiar", "Copy"), move || copy(copied.clone()))}
            </div>
            <p class="help">{how}</p>
        </section>
    }
    .into_any()
}
