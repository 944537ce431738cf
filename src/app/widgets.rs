//! Small parts that every screen uses.

use super::deleting;
use super::state::{App, say, spawn};
use super::watch::watch_width;
use elevatoria::project::Action;
use elevatoria::report::{Drawing, Note};
use elevatoria::working::Verdict;
use gloo_timers::future::TimeoutFuture;
use leptos::html::Div;
use leptos::prelude::*;
use std::sync::Arc;
use wasm_bindgen::prelude::*;
use web_sys::{HtmlDetailsElement, HtmlElement, HtmlInputElement};

#[derive(Clone, Copy)]
pub enum Icon {
    Pass,
    Warn,
    Fail,
    Waiting,
    Info,
    Close,
    Undo,
    Redo,
    Upload,
    Remove,
    Brand,
}

impl Icon {
    pub fn of(verdict: Option<Verdict>) -> Self {
        match verdict {
            Some(Verdict::Pass) => Self::Pass,
            Some(Verdict::Warn) => Self::Warn,
            Some(Verdict::Fail) => Self::Fail,
            Some(Verdict::Waiting) => Self::Waiting,
            None => Self::Info,
        }
    }
}

pub fn icon(icon: Icon) -> AnyView {
    const RING: &str = "M21 12a9 9 0 1 1-18 0 9 9 0 0 1 18 0";
    let (ring, path) = match icon {
        Icon::Pass => (RING, "M8 12.5l3 3 5-6"),
        Icon::Warn => ("", "M12 3.5 2.5 20h19zM12 10v4.5M12 17.3v.1"),
        Icon::Fail => (RING, "M9 9l6 6M15 9l-6 6"),
        Icon::Waiting => (RING, "M8 12h8"),
        Icon::Info => (RING, "M12 11v5.5M12 7.7v.1"),
        Icon::Close => ("", "M6 6l12 12M18 6 6 18"),
        Icon::Undo => ("", "M9 5 4 10l5 5M4 10h11a5 5 0 0 1 0 10h-3"),
        Icon::Redo => ("", "M15 5l5 5-5 5M20 10H9a5 5 0 0 0 0 10h3"),
        Icon::Upload => ("", "M12 16V4M7 9l5-5 5 5M4 16v4h16v-4"),
        Icon::Remove => ("", "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13"),
        Icon::Brand => ("", "M5 19h7V6M7.5 10.5 12 6l4.5 4.5"),
    };
    view! {
        <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
            <path d=format!("{ring}{path}") />
        </svg>
    }
    .into_any()
}

/// The class that gives a verdict its colour.
pub fn tone(verdict: Option<Verdict>) -> &'static str {
    match verdict {
        Some(Verdict::Pass) => "pass",
        Some(Verdict::Warn) => "warn",
        Some(Verdict::Fail) => "fail",
        Some(Verdict::Waiting) => "waiting",
        None => "info",
    }
}

pub fn button(
    name: &'static str,
    class: &'static str,
    label: Signal<&'static str>,
    press: impl Fn() + 'static,
) -> AnyView {
    let press: Box<dyn Fn()> = Box::new(press);
    boxed_button(name, class, None, label, press)
}

pub fn icon_button(
    name: &'static str,
    shown: Icon,
    label: Signal<&'static str>,
    press: impl Fn() + 'static,
) -> AnyView {
    boxed_button(name, "icon-only", Some(shown), label, Box::new(press))
}

fn boxed_button(
    name: &'static str,
    class: &'static str,
    shown: Option<Icon>,
    label: Signal<&'static str>,
    press: Box<dyn Fn()>,
) -> AnyView {
    let hidden_label = move || shown.map(|_| label.get());
    view! {
        <button type="button" name=name class=class aria-label=hidden_label title=hidden_label on:click=move |_| press()>
            {shown.map_or_else(|| label.into_any(), icon)}
        </button>
    }
    .into_any()
}

/// A button that opens a file picker.
pub fn file_button(
    name: &'static str,
    label: Signal<&'static str>,
    accept: &'static str,
    take: fn(gloo_file::File),
) -> AnyView {
    let change = move |event: web_sys::Event| picked(&event).into_iter().take(1).for_each(take);
    view! {
        <label class="button">{label} <input class="unseen" type="file" name=name accept=accept on:change=change /></label>
    }
    .into_any()
}

/// The files of a picker, which is emptied so that the same file can be picked again.
pub fn picked(event: &web_sys::Event) -> Vec<gloo_file::File> {
    let input: HtmlInputElement = event_target(event);
    let files = input.files().map(|files| gloo_file::FileList::from(files).to_vec());
    input.set_value("");
    files.unwrap_or_default()
}

pub fn dropped(event: &web_sys::DragEvent) -> Vec<gloo_file::File> {
    let files = event.data_transfer().and_then(|transfer| transfer.files());
    files.map(|files| gloo_file::FileList::from(files).to_vec()).unwrap_or_default()
}

/// A button of a form or a page. It reads the language, so it belongs in a reactive closure.
pub fn action(action: &Action, class: &'static str) -> AnyView {
    let pressed = action.clone();
    let press = move |event: web_sys::MouseEvent| {
        event.prevent_default();
        match pressed.deletion() {
            Some(done) => deleting::act(&pressed.edits, done),
            None => App::get().act(&pressed.edits),
        }
    };
    let class = if action.primary { "primary" } else { class };
    view! { <button type="button" name=action.id.clone() class=class on:click=press>{say(&action.label)}</button> }
        .into_any()
}

pub fn actions(actions: &[Action], class: &'static str) -> AnyView {
    view! { <div class="actions">{actions.iter().map(|each| action(each, class)).collect_view()}</div> }.into_any()
}

pub fn note(note: &Note) -> AnyView {
    let word = note.verdict.map(|verdict| format!("{}: ", say(&verdict.word().into())));
    view! {
        <p class=format!("note {}", tone(note.verdict))>
            {icon(Icon::of(note.verdict))}
            <span><span class="unseen">{word}</span>{say(&note.text)}</span>
        </p>
    }
    .into_any()
}

/// A drawing that fits its box, and highlights the field being edited.
pub fn drawing(drawing: Signal<Arc<Drawing>>) -> AnyView {
    let app = App::get();
    let (frame, width) = (NodeRef::<Div>::new(), RwSignal::new(0));
    frame.on_load(move |frame| watch_width(&frame, width));
    let lit = Memo::new(move |_| {
        app.focus.get().filter(|path| drawing.read().parts.iter().any(|part| part.field.as_ref() == Some(path)))
    });
    let svg = move || match width.get() {
        0 => String::new(),
        width => elevatoria::render::drawing::svg(&drawing.get(), app.locale.get(), lit.get().as_deref(), width.into()),
    };
    view! {
        <figure class="drawing">
            <figcaption>{move || say(&drawing.read().title)}</figcaption>
            <div node_ref=frame inner_html=svg></div>
        </figure>
    }
    .into_any()
}

thread_local! {
    static SOUGHT: ArcRwSignal<Option<String>> = ArcRwSignal::default();
}

/// The path that is being [revealed](reveal). Whatever has left that field undrawn must draw it.
pub fn sought() -> Option<String> {
    SOUGHT.with(ArcRwSignal::get)
}

/// The first element whose name stands in the relation `operator` to `path`, with the groups around it opened.
fn unfolded(operator: &str, path: &str) -> Option<HtmlElement> {
    let field = document().query_selector(&format!("[name{operator}\"{}\"]", path.replace(['"', '\\'], ""))).ok()??;
    for ancestor in std::iter::successors(field.parent_element(), |element| element.parent_element()) {
        if let Some(details) = ancestor.dyn_ref::<HtmlDetailsElement>() {
            details.set_open(true);
        }
    }
    Some(field.unchecked_into())
}

/// Has the field at `path` drawn, or else the first field under that path, and gives it to `show`. False if there is none.
pub async fn seek(path: &str, show: fn(&HtmlElement)) -> bool {
    SOUGHT.with(|sought| sought.set(Some(path.to_owned())));
    TimeoutFuture::new(0).await;
    let found = unfolded("=", path).or_else(|| unfolded("^=", path)).inspect(show);
    SOUGHT.with(|sought| sought.set(None));
    found.is_some()
}

/// Opens the groups around the field at `path`, or else the first field under that path, and focuses it.
pub fn reveal(path: &str) {
    let (focus, path) = (|field: &HtmlElement| _ = field.focus(), path.to_owned());
    match unfolded("=", &path) {
        Some(field) => focus(&field),
        None => spawn(async move { _ = seek(&path, focus).await }),
    }
}
