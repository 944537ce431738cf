//! Where a student has got to. It belongs to the browser, not to a project, and all its tabs add to it.

use crate::app::{deleting, notices};
use elevatoria::course::Settings;
use elevatoria::project::{from_value, to_value};
use elevatoria::text;
use leptos::ev;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

const STORAGE_KEY: &str = "elevatoria.course";

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    pub settings: Settings,
    /// The ids of the lessons whose question was answered, and of the kinds of exercise solved.
    pub lessons: BTreeSet<String>,
    pub exercises: BTreeSet<String>,
}

impl Progress {
    fn stored() -> Option<Self> {
        from_value(window().local_storage().ok()??.get_item(STORAGE_KEY).ok()??.parse().ok()?).ok()
    }

    fn store(&self) -> Option<()> {
        window().local_storage().ok()??.set_item(STORAGE_KEY, &to_value(self).to_string()).ok()
    }

    /// With what changed from `before` to `now`, and nothing else of them.
    fn with_change(self, before: &Self, now: &Self) -> Self {
        let changed = |own: &BTreeSet<String>, before, now| &(own - &(before - now)) | &(now - before);
        Self {
            lessons: changed(&self.lessons, &before.lessons, &now.lessons),
            exercises: changed(&self.exercises, &before.exercises, &now.exercises),
            settings: self.settings.with_change(&before.settings, &now.settings),
        }
    }
}

thread_local! {
    /// It outlives the course's screens, so a browser that stores nothing keeps it until the page is closed.
    static PROGRESS: ArcRwSignal<Progress> = ArcRwSignal::default();
}

/// The progress, kept in step with the browser's for as long as the screen in hand lasts.
pub fn follow() -> RwSignal<Progress> {
    let progress = RwSignal::from(PROGRESS.with(Clone::clone));
    // What this tab last read or wrote.
    let known = StoredValue::new(progress.get_untracked());
    let take = move |stored: Progress| {
        known.set_value(stored.clone());
        progress.set(stored);
    };
    Progress::stored().into_iter().for_each(take);
    let listener = window_event_listener(ev::storage, move |_| Progress::stored().into_iter().for_each(take));
    on_cleanup(move || listener.remove());
    Effect::new(move |warned: Option<bool>| {
        let (before, now, warned) = (known.get_value(), progress.get(), warned == Some(true));
        if now == before {
            return warned;
        }
        let kept = Progress::stored().map_or_else(|| now.clone(), |stored| stored.with_change(&before, &now)).store();
        if kept.is_some() {
            known.set_value(now);
        } else if !warned {
            notices::warn(text!(
                "O navegador não guardou o seu progresso no curso: ele se perde ao fechar a página.",
                "The browser did not keep your progress in the course: it is lost when the page is closed."
            ));
        }
        warned || kept.is_none()
    });
    progress
}

/// Forgets all progress, and offers it back.
pub fn restart(progress: RwSignal<Progress>) {
    deleting::once(|| {
        let before = progress.get_untracked();
        progress.set(Progress::default());
        notices::undoable_by(text!("O curso voltou ao início.", "The course is back at its start."), move || {
            let back = |now: Progress| now.with_change(&Progress::default(), &before);
            // The course may have left the screen since.
            back(Progress::stored().unwrap_or_default()).store();
            PROGRESS.with(|progress| progress.set(back(progress.get_untracked())));
        });
    });
}
