//! The Leptos page: it renders the engine's forms and pages, and turns what the user does into edits.

mod chart;
mod compare;
mod contents;
mod deleting;
mod download;
mod export;
mod form;
mod job;
mod keeping;
mod keyed;
mod learn;
mod loader;
mod long;
mod notices;
mod panic;
mod picture;
mod project_screen;
mod report_screen;
mod results;
mod route;
mod scripting;
mod shell;
mod state;
mod undoing;
mod watch;
mod widgets;
mod worker;

use leptos::prelude::*;
use wasm_bindgen::JsCast;

pub fn start() {
    if web_sys::window().is_none() {
        return worker::server::start();
    }
    panic::watch();
    let Some(root) = document().get_element_by_id("app") else { return };
    // A copy made by "Save page as" holds the markup that was on screen.
    root.set_inner_html("");
    leptos::mount::mount_to(root.unchecked_into(), || {
        state::App::install();
        keeping::start();
        shell::shell()
    })
    .forget();
}
