//! What every button that deletes goes through: it takes one thing for one double click, and offers undo.
//!
//! After a deletion the next row slides under the pointer, so the rest of a double click is stopped
//! before it reaches anything.

use super::notices;
use super::state::App;
use elevatoria::project::Edit;
use elevatoria::text;
use elevatoria::text::Text;
use leptos::prelude::*;
use std::cell::Cell;
use wasm_bindgen::prelude::*;
use web_sys::MouseEvent;

/// Two clicks this close are a double click, even on a touch screen that does not count them.
const DOUBLE_MS: f64 = 500.0;
const DOUBLE_PX: f64 = 12.0;

#[derive(Clone, Copy, Default)]
struct Click {
    x: f64,
    y: f64,
    time_ms: f64,
    /// Its place in a run of clicks, as the browser counts them; 0 from the keyboard.
    count: i32,
    deleted: bool,
}

impl Click {
    fn repeats(&self, last: &Self) -> bool {
        let near = (self.x - last.x).hypot(self.y - last.y) <= DOUBLE_PX;
        self.count > 1 || (self.count == 1 && near && self.time_ms - last.time_ms < DOUBLE_MS)
    }
}

thread_local! {
    static LAST: Cell<Click> = Cell::default();
}

/// Sees every click before its target does.
pub fn watch_clicks() {
    let listener = Closure::<dyn Fn(MouseEvent)>::new(|event: MouseEvent| {
        let (x, y) = (event.client_x().into(), event.client_y().into());
        let click = Click { x, y, time_ms: event.time_stamp(), count: event.detail(), deleted: false };
        if LAST.get().deleted && click.repeats(&LAST.get()) {
            event.prevent_default();
            event.stop_immediate_propagation();
        } else {
            LAST.set(click);
        }
    });
    let _ = window().add_event_listener_with_callback_and_bool("click", listener.into_js_value().unchecked_ref(), true);
    // Enter, held down on a button, clicks it over and over.
    window_event_listener(leptos::ev::keydown, |event| {
        let on_button = event.target().is_some_and(|target| target.has_type::<web_sys::HtmlButtonElement>());
        if LAST.get().deleted && on_button && event.repeat() && event.key() == "Enter" {
            event.prevent_default();
        }
    });
}

/// Calls `delete` for the click in hand, unless that ends a double click which began on something else.
pub fn once(delete: impl FnOnce()) {
    let click = LAST.get();
    if click.count <= 1 {
        LAST.set(Click { deleted: true, ..click });
        delete();
    }
}

/// Applies `edits`, says what was `done`, and offers to undo it.
pub fn act(edits: &[Edit], done: Text) {
    once(|| {
        App::get().act(edits);
        notices::undoable(done);
    });
}

/// Deletes `what` with `edit`.
pub fn delete(edit: Edit, what: Text) {
    act(&[edit], text!("Excluído: {0}.", "Deleted: {0}.", what));
}
