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
    // Each item has a number of its own: a key that left and came back has a new signal, and needs a new view.
    let known = StoredValue::new(HashMap::<String, (u64, ArcRwSignal<Arc<T>>)>::new());
    let made = StoredValue::new(0);
    let list = steady(move || {
        let (mut before, mut now, mut list) = (std::mem::take(&mut *known.write_value()), HashMap::new(), Vec::new());
        let mut repeated = HashMap::<String, usize>::new();
        for item in items() {
            let mut key = key(&item);
            if now.contains_key(&key) {
                let count = repeated.entry(key.clone()).or_insert(0);
                *count += 1;
                key = format!("{key}+{count}");
            }
            let entry = match before.remove(&key) {
                Some((number, signal)) => {
                    if signal.with_untracked(|old| **old != item) {
                        signal.set(Arc::new(item));
                    }
                    (number, signal)
                }
                None => {
                    made.update_value(|made| *made += 1);
                    (made.get_value(), ArcRwSignal::new(Arc::new(item)))
                }
            };
            now.insert(key, entry.clone());
            list.push(entry);
        }
        known.set_value(now);
        list
    });
    let one = move |(_, item): (u64, ArcRwSignal<Arc<T>>)| child(item.into());
    view! { <For each=move || list.get() key=|(number, _)| *number children=one /> }.into_any()
}
