//! What the whole window listens for.

use super::report_of;
use crate::app::keeping::{self, handover};
use crate::app::route::Screen;
use crate::app::state::{self, App, spawn};
use crate::app::{contents, deleting, notices, undoing, widgets};
use elevatoria::project::history::Way;
use elevatoria::project::link;
use elevatoria::text;
use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, KeyboardEvent};

pub fn listen() {
    deleting::watch_clicks();
    window_event_listener(ev::hashchange, |_| {
        let address = state::hash();
        App::get().follow_address();
        if address.starts_with(link::MARKER) {
            spawn(handover::open_link(address));
        }
    });
    window_event_listener(ev::keydown, |event| shortcut(&event));
    window_event_listener(ev::click, |event| {
        close_menus(within(&event, ".menu > summary").and_then(|summary| summary.parent_element()))
    });
    window_event_listener(ev::beforeprint, |_| _ = contents::number());
    window_event_listener(ev::focus, |_| spawn(keeping::catch_up()));
    window_event_listener(ev::beforeunload, |event| {
        if keeping::at_risk() {
            event.prevent_default();
        }
    });
    // Left to the browser, a file that misses its zone would replace the page.
    window_event_listener(ev::dragover, |event| event.prevent_default());
    window_event_listener(ev::drop, |event| {
        let Some(file) = widgets::dropped(&event).into_iter().next().filter(|_| !event.default_prevented()) else {
            return;
        };
        event.prevent_default();
        if [".json", ".html", ".htm"].iter().any(|extension| file.name().to_lowercase().ends_with(extension)) {
            handover::open_file(file);
        } else {
            notices::warn(text!(
                "Solte o arquivo dentro da área tracejada da tarefa a que ele pertence.",
                "Drop the file inside the dashed area of the job that it belongs to."
            ));
        }
    });
}

fn within(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}

fn close_menus(except: Option<Element>) {
    let Ok(open) = document().query_selector_all(".menu[open]") else { return };
    for menu in (0..open.length()).filter_map(|index| open.item(index)?.dyn_into::<Element>().ok()) {
        if Some(&menu) != except.as_ref() {
            let _ = menu.remove_attribute("open");
        }
    }
}

fn shortcut(event: &KeyboardEvent) {
    let app = App::get();
    // Filling a field from the browser's suggestions sends a keydown that has no key.
    let key = js_sys::Reflect::get(event, &"key".into()).ok().and_then(|key| key.as_string()).unwrap_or_default();
    if key == "Escape" {
        let summary = within(event, ".menu").and_then(|menu| menu.first_element_child());
        summary.map(|summary| summary.unchecked_into::<HtmlElement>().focus());
        return close_menus(None);
    }
    if !(event.ctrl_key() || event.meta_key()) || event.alt_key() {
        return;
    }
    let screen = app.screen.get_untracked();
    let ours = within(event, "[data-own-undo], .learn input[type=text]").is_none();
    match (key.to_lowercase().as_str(), event.shift_key()) {
        ("z", false) if ours => undoing::by_key(Way::Undo),
        ("z", true) | ("y", false) if ours => undoing::by_key(Way::Redo),
        ("s", false) => handover::save_file(),
        ("p", false) if matches!(screen, Screen::Work(_)) => app.go(report_of(&screen)),
        _ => return,
    }
    event.prevent_default();
}
