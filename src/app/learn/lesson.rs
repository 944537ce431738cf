//! One lesson: its words and knobs, what the engine makes of them, and its question.

use super::{Progress, exercise, hand_over, heading, link, sliders, words};
use crate::app::state::{App, now, t};
use crate::app::{results, widgets};
use elevatoria::course::Settings;
use elevatoria::course::exercise::KINDS;
use elevatoria::course::lessons::{self, Choice, Lesson, site};
use elevatoria::project::View;
use elevatoria::report::Note;
use elevatoria::station::Station;
use elevatoria::working::Verdict;
use elevatoria::{examples, text};
use leptos::prelude::*;

pub fn screen(lesson: &'static Lesson, progress: RwSignal<Progress>) -> AnyView {
    let number = lessons::all().take_while(|other| other.id != lesson.id).count() + 1;
    let settings = Memo::new(move |_| progress.read().settings.clone());
    view! {
        {heading(text!("Lição {0} de {1}", "Lesson {0} of {1}", number, lessons::all().count()), lesson.title)}
        <div class="lesson">
            <div class="telling">
                {lesson.paragraphs.iter().map(|paragraph| view! { <p>{words(*paragraph)}</p> }).collect_view()}
                <div class="task">
                    <p><b>{t("Experimente. ", "Try it. ")}</b> {words(lesson.task)}</p>
                    {sliders(lesson.knobs, progress, Settings::set)}
                </div>
            </div>
            <div class="scene">{results::blocks(move || (lesson.scene)(&settings.read()))}</div>
            <div class="asking">{question(lesson, progress)} {onward(lesson, progress)}</div>
        </div>
    }
    .into_any()
}

fn question(lesson: &'static Lesson, progress: RwSignal<Progress>) -> AnyView {
    let picked = RwSignal::new(None::<usize>);
    let option = |(index, choice): (usize, &Choice)| {
        view! {
            <label>
                <input type="radio" name="choice" value=index required on:change=move |_| picked.set(Some(index)) />
                {words(choice.answer)}
            </label>
        }
    };
    let answered = RwSignal::new(None::<usize>);
    let answer = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        answered.set(Some(picked.get_untracked().unwrap_or(usize::MAX)));
        if picked.get_untracked().is_some_and(|index| lesson.options[index].right) {
            progress.update(|progress| _ = progress.lessons.insert(lesson.id.to_owned()));
        }
    };
    let feedback = move || {
        Some(widgets::note(&match lesson.options.get(answered.get()?) {
            Some(choice) if choice.right => {
                Note::new(Verdict::Pass, text!("Isso mesmo. {0}", "That's right. {0}", choice.why))
            }
            Some(choice) => Note::new(Verdict::Fail, text!("Ainda não. {0}", "Not yet. {0}", choice.why)),
            None => Note::info(text!("Marque uma das respostas.", "Pick one of the answers.")),
        }))
    };
    view! {
        <form novalidate on:submit=answer on:change=move |_| answered.set(None)>
            <fieldset>
                <legend>{words(lesson.question)}</legend>
                {lesson.options.iter().enumerate().map(option).collect_view()}
            </fieldset>
            <button name="check-answer">{t("Conferir", "Check")}</button>
            <div class="feedback" role="status">{feedback}</div>
        </form>
    }
    .into_any()
}

/// The next lesson, the exercises of this one, and the way to the real job.
fn onward(lesson: &'static Lesson, progress: RwSignal<Progress>) -> AnyView {
    let next = match lesson.next() {
        Some(next) => {
            link(&format!("lesson/{}", next.id), "button primary", text!("Próxima: {0}", "Next: {0}", next.title))
        }
        None => link("", "button primary", text!("Voltar ao índice", "Back to the contents")),
    };
    let exercises = KINDS.iter().filter(|kind| kind.lesson == lesson.id);
    let exercises = exercises
        .map(|kind| link(&exercise::address(kind), "button", text!("Exercício: {0}", "Exercise: {0}", kind.title)));
    let well = matches!(lesson.id, "cycle" | "logger")
        .then(|| link("well", "button", text!("O poço animado", "The animated well")));
    let job = if lesson.job == View::Design {
        widgets::button(
            "open-job",
            "",
            t("Levar esta estação ao dimensionamento", "Take this station to the design"),
            move || {
                let name = now(text!("Elevatória do curso", "The course's station"));
                hand_over(&Station { name, ..site::station(&progress.read_untracked().settings) }, View::Design);
            },
        )
    } else {
        widgets::button("open-job", "", t("Abrir um exemplo completo", "Open a whole example"), move || {
            if let Some(example) = examples::of_job(&lesson.job) {
                App::get().open_example(example);
            }
        })
    };
    view! { <div class="actions">{next} {exercises.collect_view()} {well} {job}</div> }.into_any()
}
