//! Signals that follow an element's size and visibility.

use js_sys::Array;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

/// Keeps `width` at that of `element`, for as long as the current owner lives.
pub fn watch_width(element: &web_sys::Element, width: RwSignal<i32>) {
    let watched = element.clone();
    let measure =
        move || width.try_maybe_update(|width| (std::mem::replace(width, watched.client_width()) != *width, ()));
    measure();
    // Redrawing waits a frame: a change of height inside the callback would be reported as a loop.
    let resized = Closure::<dyn Fn()>::new(move || {
        let measure = measure.clone();
        request_animation_frame(move || _ = measure());
    });
    let Ok(observer) = ResizeObserver::new(resized.as_ref().unchecked_ref()) else { return };
    observer.observe(element);
    until_cleanup(resized, move || observer.disconnect());
}

/// Keeps `visible` at whether any of `element` is on the screen, for as long as the current owner lives.
pub fn watch_visibility(element: &web_sys::Element, visible: RwSignal<bool>) {
    let crossed = Closure::<dyn Fn(Array)>::new(move |entries: Array| {
        visible.try_set(entries.pop().unchecked_into::<IntersectionObserverEntry>().is_intersecting());
    });
    let Ok(observer) = IntersectionObserver::new(crossed.as_ref().unchecked_ref()) else { return };
    observer.observe(element);
    until_cleanup(crossed, move || observer.disconnect());
}

/// Holds an observer's `callback` while the current owner lives, and calls `stop` before letting it go.
fn until_cleanup<T: ?Sized + 'static>(callback: Closure<T>, stop: impl Fn() + 'static) {
    struct Stop(Box<dyn Fn()>);
    impl Drop for Stop {
        fn drop(&mut self) {
            self.0();
        }
    }
    StoredValue::new_local((Stop(Box::new(stop)), callback));
}
