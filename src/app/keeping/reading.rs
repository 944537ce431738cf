//! Reads a document without holding the page's thread for long.

use super::WRITER;
use elevatoria::project::document::Reader;
use elevatoria::project::{Files, Project};
use elevatoria::working::Known;
use gloo_timers::future::TimeoutFuture;
use js_sys::Date;
use leptos::prelude::document;

/// The browser is given a turn after this much reading.
const SPELL_MS: f64 = 150.0;

/// Keeps the user from editing a project that is about to leave the screen.
struct Inert;

impl Inert {
    fn start() -> Self {
        Self::set(true);
        Self
    }

    fn set(inert: bool) {
        document().body().map(|body| body.toggle_attribute_with_force("inert", inert));
    }
}

impl Drop for Inert {
    fn drop(&mut self) {
        Self::set(false);
    }
}

pub async fn read(bytes: &[u8]) -> Known<(Project, Files)> {
    let (mut since_ms, mut inert) = (Date::now(), None);
    let mut reader = Reader::start(bytes)?;
    while let Some(station) = reader.advance()? {
        // The autosave and the worker are about to ask for it.
        WRITER.with_borrow_mut(|writer| _ = writer.station(station));
        if Date::now() - since_ms > SPELL_MS {
            inert.get_or_insert_with(Inert::start);
            TimeoutFuture::new(0).await;
            since_ms = Date::now();
        }
    }
    reader.finish()
}
