//! What loader/ gives the page.

use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// A worker that runs this same module.
    #[wasm_bindgen(js_namespace = __elevatoria, js_name = spawnWorker, catch)]
    pub fn spawn_worker() -> Result<web_sys::Worker, JsValue>;

    /// The page as it was built, with no project in it.
    #[wasm_bindgen(js_namespace = __elevatoria, js_name = pristineHtml)]
    pub fn pristine_html() -> String;
}
