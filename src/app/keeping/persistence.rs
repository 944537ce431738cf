//! Asks the browser not to erase what it keeps, as it otherwise may when short of space or after days without a visit.

use js_sys::Promise;
use leptos::prelude::*;
use std::cell::Cell;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = ["navigator", "storage"], catch)]
    fn persist() -> Result<Promise, JsValue>;
}

thread_local! {
    static ASKED: Cell<bool> = const { Cell::new(false) };
    static GRANTED: ArcRwSignal<bool> = ArcRwSignal::default();
}

pub fn is_granted() -> bool {
    GRANTED.with(ArcRwSignal::get)
}

/// Asks once, when there is something to keep. Firefox passes the question on to the user, who may never answer.
pub(super) fn ask() {
    if !ASKED.replace(true)
        && let Ok(answer) = persist()
    {
        spawn_local(async {
            let granted = JsFuture::from(answer).await.is_ok_and(|granted| granted.is_truthy());
            GRANTED.with(|signal| signal.set(granted));
        });
    }
}
