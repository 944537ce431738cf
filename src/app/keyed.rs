//! Views of data that is made anew at every keystroke, which cost little while it comes out the same.

use leptos::prelude::*;
use std::collections::HashMap;
use std::sync::Arc;

/// Follows `source`, and tells its readers only of a difference. Unlike a memo, it does not wake them
/// to ask whether there is one, which over a whole form would take most of a frame.
pub fn steady<T: PartialEq + Send + Sync + 'static>(source: impl Fn() -> T + 'static) -> RwSignal<T> {
    let signal = RwSignal::new(untrack(&source));
    Effect::new(move || set_if_new(signal, source()));
    signal
}

pub fn set_if_new<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) {
    if signal.try_with_untracked(|old| *old != value) == Some(true) {
        signal.set(value);
    }
}

/// One view for each item. An item keeps its elements, and so its focus, for as long as its key is
/// there, and its view runs again only when it changes.
pub fn keyed<T: PartialEq + Send + Sync + 'static>(
    items: impl Fn() -> Vec<T> + Send + Sync + 'static,
    key: fn(&T) -> String,
    child: impl Fn(Signal<Arc<T>>) -> AnyView + Clone + Send + 'static,
) -> AnyView {
    let known = StoredValue::new(HashMap::<String, ArcRwSignal<Arc<T>>>::new());
    let signals = steady(move || {
        let (mut before, mut now, mut signals) =
            (std::mem::take(&mut *known.write_value()), HashMap::new(), Vec::new());
        for item in items() {
            let mut key = key(&item);
            while now.contains_key(&key) {
                key.push('+');
            }
            let signal = match before.remove(&key) {
                Some(signal) if signal.with_untracked(|old| **old == item) => signal,
                Some(signal) => {
                    signal.set(Arc::new(item));
                    signal
                }
                None => ArcRwSignal::new(Arc::new(item)),
            };
            now.insert(key, signal.clone());
            signals.push(signal);
        }
        known.set_value(now);
        signals
    });
    view! { <For each=move || signals.get() key=Clone::clone children=move |item| child(item.into()) /> }.into_any()
}
