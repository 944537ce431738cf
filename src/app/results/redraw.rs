//! What is in sight follows each keystroke. The rest waits for a pause, or to be scrolled to.

use crate::app::state::Busy;
use elevatoria::report::Page;
use gloo_timers::callback::Timeout;
use leptos::prelude::*;
use std::sync::Arc;

const PAUSE_MS: u32 = 100;

/// Whether the page on show has changed within the last moment.
#[derive(Clone, Copy)]
struct Typing(Memo<bool>);

/// Tells the views made after this when `page` has stood for a moment. The page is busy until it has.
pub fn note_typing(page: Signal<Arc<Page>>) {
    let settled = RwSignal::new(page.get_untracked());
    Effect::new(move |_: Option<Timeout>| {
        let (page, busy) = (page.get(), Busy::start());
        Timeout::new(PAUSE_MS, move || drop((settled.try_set(page), busy)))
    });
    provide_context(Typing(Memo::new(move |_| !Arc::ptr_eq(&page.read(), &settled.read()))));
}

/// Runs `update` as an effect, while `visible` or while the typing pauses.
pub fn when_due(visible: RwSignal<bool>, update: impl Fn() + 'static) {
    let typing = use_context::<Typing>();
    Effect::new(move || {
        if visible.get() || typing.is_none_or(|typing| !typing.0.get()) {
            update();
        }
    });
}
