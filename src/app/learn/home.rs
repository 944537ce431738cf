//! The course's contents.

use super::{Progress, exercise, words};
use crate::app::state::t;
use crate::app::widgets::{self, Icon};
use elevatoria::course::exercise::KINDS;
use elevatoria::course::lessons;
use elevatoria::project::View;
use elevatoria::report::Note;
use elevatoria::text;
use elevatoria::text::Phrase;
use elevatoria::working::Verdict;
use leptos::prelude::*;

fn entry(address: String, title: Phrase, done: Signal<bool>) -> AnyView {
    let tick = || view! { <span class="done pass">{widgets::icon(Icon::Pass)} {t("feito", "done")}</span> };
    view! { <li><a href=format!("#/learn/{address}")><span>{words(title)}</span> {move || done.get().then(tick)}</a></li> }
        .into_any()
}

/// `lost` is for an address that names nothing in the course.
pub fn screen(progress: RwSignal<Progress>, lost: bool) -> AnyView {
    let lessons = |design: bool| {
        let one = |lesson: &'static lessons::Lesson| {
            let done = Signal::derive(move || progress.read().lessons.contains(lesson.id));
            entry(format!("lesson/{}", lesson.id), lesson.title, done)
        };
        lessons::all().filter(|lesson| (lesson.job == View::Design) == design).map(one).collect_view()
    };
    let exercises = KINDS.iter().map(|kind| {
        entry(exercise::address(kind), kind.title, Signal::derive(move || progress.read().exercises.contains(kind.id)))
    });
    let onward = move || {
        let done = &progress.read().lessons;
        let next = lessons::all().find(|lesson| !done.contains(lesson.id))?;
        let label = if done.is_empty() {
            text!("Começar o curso", "Start the course")
        } else {
            text!("Continuar: {0}", "Go on: {0}", next.title)
        };
        Some(super::link(&format!("lesson/{}", next.id), "button primary", label))
    };
    let restart = move || {
        let label = t("Recomeçar do zero", "Start over");
        let progress_made = progress.with(|now| !now.lessons.is_empty() || !now.exercises.is_empty());
        progress_made
            .then(|| widgets::button("restart-course", "quiet", label, move || super::progress::restart(progress)))
    };
    let not_found = move || {
        let message = text!(
            "Este endereço não leva a nenhuma lição ou exercício. Confira se o link veio inteiro.",
            "This address leads to no lesson or exercise. Check that the link is whole."
        );
        lost.then(|| widgets::note(&Note::new(Verdict::Warn, message)))
    };
    view! {
        <header>
            {not_found}
            <h1>{t("Aprenda a projetar uma elevatória", "Learn to design a lift station")}</h1>
            <p>{t(
                "Lições de poucos minutos: algumas frases, algo para mexer e uma pergunta. As contas são as mesmas das telas de trabalho, e o seu projeto não é alterado.",
                "Lessons of a few minutes: some sentences, something to move, and a question. The sums are those of the working screens, and your project is left as it is.",
            )}</p>
            <div class="actions">{onward} {restart}</div>
        </header>
        <div class="contents">
            <section>
                <h2>{t("Projete, passo a passo", "Design, step by step")}</h2>
                <ol>{lessons(true)}</ol>
                <h2>{t("Na estação em funcionamento", "At a working station")}</h2>
                <ol>{lessons(false)}</ol>
            </section>
            <section>
                <h2>{t("Exercícios", "Exercises")}</h2>
                <ul>{exercises.collect_view()}</ul>
                <p class="help">{t(
                    "Os números mudam a cada vez. O link de um exercício dá os mesmos números à turma toda.",
                    "The numbers change each time. An exercise's link gives the whole class the same ones.",
                )}</p>
            </section>
            <section>
                <h2>{t("Para explorar", "To explore")}</h2>
                <a class="card" href="#/learn/well">
                    <b>{t("O poço animado", "The animated well")}</b>
                    {t(
                        "Arraste vazões e boias, provoque uma falha e mande o registro para o diagnóstico.",
                        "Drag flows and floats, cause a fault, and send the log to the diagnosis.",
                    )}
                </a>
                <a class="card" href="#/learn/glossary">
                    <b>{t("Glossário", "Glossary")}</b>
                    {t("Os termos do ofício, em português e inglês.", "The words of the trade, in English and Portuguese.")}
                </a>
            </section>
        </div>
    }
    .into_any()
}
