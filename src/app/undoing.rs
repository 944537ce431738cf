//! Undo and redo happen in sight: the buttons go to where the change was made, and the keys take back
//! only what is on the screen.

use super::route::Screen;
use super::state::{App, spawn};
use super::{job, notices, widgets};
use elevatoria::project::history::{Place, Way};
use elevatoria::project::{Edit, View};
use elevatoria::report::Note;
use elevatoria::text;
use elevatoria::text::Phrase;
use gloo_timers::future::TimeoutFuture;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;

/// The same for every station, if the screen is.
fn address(screen: &Screen, station: u32) -> String {
    screen.hash(if matches!(screen, Screen::Project | Screen::Work(View::Fleet)) { 0 } else { station })
}

fn here() -> String {
    let app = App::get();
    address(&app.screen.read_untracked(), app.open.get_untracked())
}

/// The place of `edits`, which are about to be made and then to lead to `onward`.
pub fn place_of(edits: &[Edit], onward: Option<(&Screen, u32)>) -> Place {
    let app = App::get();
    // The course shows nothing of the project, and can only add a station to it.
    let learning = matches!(*app.screen.read_untracked(), Screen::Learn(_));
    let origin = if learning { address(&Screen::Project, 0) } else { here() };
    Place {
        addresses: onward.map(|(screen, station)| address(screen, station)).into_iter().chain([origin]).collect(),
        path: edits.iter().find_map(Edit::stored_path),
        shown: app.work.read_untracked().shown.clone(),
    }
}

/// Whether the next step shows on this screen; `None` if there is no step.
fn is_in_sight(way: Way) -> Option<bool> {
    let app = App::get();
    let history = app.history.read_untracked();
    let step = history.next(way)?;
    let takes_the_station = step.snapshot.0.station(app.open.get_untracked()).is_none();
    let learning = matches!(*app.screen.read_untracked(), Screen::Learn(_));
    Some(!learning && (takes_the_station || step.place.addresses.contains(&here())))
}

/// Takes the next step, on the screen that shows it.
pub fn step(way: Way) {
    let app = App::get();
    let Some(place) = app.history.read_untracked().next(way).map(|step| step.place.clone()) else { return };
    let elsewhere = place.addresses.first().filter(|_| is_in_sight(way) == Some(false)).map(|at| Screen::parse(at));
    app.travel(way);
    if app.history.read_untracked().overruled_another_tab {
        notices::warn(text!(
            "Outra aba tinha alterado o mesmo dado, e essa alteração saiu junto. O botão contrário, Refazer ou Desfazer, a traz de volta.",
            "Another tab had changed the same input, and that change went too. The opposite button, Redo or Undo, brings it back."
        ));
    }
    if let Some((screen, station)) = elsewhere {
        app.go_to(screen, station.filter(|id| *id > 0).unwrap_or(app.open.get_untracked()));
    }
    let back = if way == Way::Undo { Way::Redo } else { Way::Undo };
    if let Some(place) = app.history.write().place_mut(back).filter(|place| !place.addresses.contains(&here())) {
        place.addresses.push(here());
    }
    spawn(bring_into_view(place));
}

/// The input may be folded, scrolled away, or behind a choice of what to look at.
async fn bring_into_view(Place { path, shown, .. }: Place) {
    let Some(path) = path else { return };
    TimeoutFuture::new(job::FRAME_MS).await;
    if !widgets::seek(&path, scroll_to).await && App::get().work.read_untracked().shown != shown {
        App::get().work.update(|work| work.shown = shown);
        TimeoutFuture::new(job::FRAME_MS).await;
        widgets::seek(&path, scroll_to).await;
    }
}

#[wasm_bindgen]
extern "C" {
    type Scrolled;

    #[wasm_bindgen(method, js_name = scrollIntoView)]
    fn scroll_into_view(this: &Scrolled, options: &JsValue);
}

/// Scrolls a field that is out of view, or under a pinned bar, to mid-screen.
fn scroll_to(field: &HtmlElement) {
    let edges = field.get_bounding_client_rect();
    let [x, y] = [edges.x() + edges.width() / 2.0, edges.y() + edges.height() / 2.0].map(|px| px as f32);
    if document().element_from_point(x, y).as_ref() != Some(&**field) {
        let options = js_sys::JSON::parse(r#"{"block": "center"}"#).unwrap_or_default();
        field.unchecked_ref::<Scrolled>().scroll_into_view(&options);
    }
}

/// What the header's button does.
pub fn by_button(way: Way) {
    if way == Way::Redo || !notices::undo_outside_project() {
        step(way);
    }
}

/// What Ctrl+Z and Ctrl+Y do.
pub fn by_key(way: Way) {
    if way == Way::Undo && notices::undo_outside_project() {
        return;
    }
    match is_in_sight(way) {
        Some(true) => step(way),
        Some(false) => offer_to_go(way),
        None => {}
    }
}

fn offer_to_go(way: Way) {
    let (text, label) = match way {
        Way::Undo => (
            text!(
                "Nada foi desfeito: a última alteração está em outra tela.",
                "Nothing was undone: the last change is on another screen."
            ),
            Phrase::new("Ir lá e desfazer", "Go there and undo"),
        ),
        Way::Redo => (
            text!(
                "Nada foi refeito: a alteração está em outra tela.",
                "Nothing was redone: the change is on another screen."
            ),
            Phrase::new("Ir lá e refazer", "Go there and redo"),
        ),
    };
    notices::offer(Note::info(text), "go-to-change", label, move || step(way));
}
