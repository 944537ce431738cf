//! Deleted projects, which can be restored for a time.

use super::store::{self, Failure};
use super::{Entry, autosave, list_changed};
use crate::app::notices;
use crate::app::state::{now, spawn};
use elevatoria::text;
use leptos::prelude::window;

pub const DAYS: u32 = 30;
const DAY_MS: f64 = 86_400_000.0;

/// When a project in the bin will be erased.
pub fn expiry_ms(entry: &Entry) -> Option<f64> {
    entry.deleted_ms.map(|deleted_ms| deleted_ms + f64::from(DAYS) * DAY_MS)
}

pub(super) fn has_expired(entry: &Entry) -> bool {
    expiry_ms(entry).is_some_and(|expiry_ms| expiry_ms < js_sys::Date::now())
}

/// Shows what came of a change to the store.
fn conclude(outcome: Result<(), Failure>) {
    if let Err(failure) = outcome {
        notices::refuse(&failure.into());
    }
    list_changed();
    autosave::retry();
}

pub async fn delete(Entry { key, name, .. }: Entry) {
    let outcome = store::amend(&key, |entry| entry.deleted_ms = Some(js_sys::Date::now())).await;
    if outcome == Err(Failure::Full) {
        let question = text!(
            "O armazenamento está cheio, e “{0}” não pôde ir para a lixeira. Apagá-lo de vez?",
            "The storage is full, and “{0}” could not go to the bin. Erase it for good?",
            &name
        );
        if window().confirm_with_message(&now(question)).unwrap_or(false) {
            erase(key).await;
        }
        return;
    }
    if outcome.is_ok() {
        let done = text!("“{0}” foi para a lixeira.", "“{0}” went to the bin.", name);
        notices::undoable_by(done, move || spawn(restore(key.clone())));
    }
    conclude(outcome);
}

pub async fn restore(key: String) {
    conclude(store::amend(&key, |entry| entry.deleted_ms = None).await);
}

/// Frees a project's space. The page holds on to it for as long as it offers undo.
pub async fn erase(key: String) {
    let erased = async {
        let stored = store::read(&key).await?;
        store::erase(&key, |entry| *entry == stored.entry).await?;
        let done = text!("“{0}” foi apagado de vez.", "“{0}” was erased for good.", &stored.entry.name);
        notices::undoable_by(done, move || {
            let stored = stored.clone();
            spawn(async move { conclude(store::put_back(&stored).await) });
        });
        Ok(())
    };
    conclude(erased.await);
}
