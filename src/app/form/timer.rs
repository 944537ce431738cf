//! A repeating prompt for timed readings.

use crate::app::state::{say, t};
use elevatoria::text::Text;
use gloo_timers::callback::Interval;
use leptos::prelude::*;

const PROMPT_S: u32 = 3;

pub fn timer(label: Text, seconds: u32) -> AnyView {
    // Seconds since the start, by the clock: a phone slows the timers of a page in the background.
    let elapsed = RwSignal::new(None::<u32>);
    let ticking = StoredValue::new_local(None::<Interval>);
    let period = seconds.max(1);
    let toggle = move |_| {
        let started_ms = js_sys::Date::now();
        let tick = move || {
            let now = ((js_sys::Date::now() - started_ms) / 1000.0) as u32;
            if elapsed.get_untracked().is_some_and(|before| before / period != now / period) {
                vibrate();
            }
            elapsed.set(Some(now));
        };
        elapsed.update(|elapsed| *elapsed = elapsed.xor(Some(0)));
        ticking.set_value(elapsed.get_untracked().map(|_| Interval::new(250, tick)));
    };
    let due = Memo::new(move |_| elapsed.get().is_some_and(|elapsed| elapsed % period < PROMPT_S));
    let (stop, read) = (t("Parar", "Stop"), t("Leia agora", "Read now"));
    view! {
        <div class="timer" class:due=due class:running=move || elapsed.read().is_some()>
            <button type="button" name="timer" on:click=toggle>
                {move || if elapsed.read().is_some() { stop.get().to_owned() } else { say(&label) }}
            </button>
            <span role="timer">{move || elapsed.get().map(|elapsed| format!("{} s", period - elapsed % period))}</span>
            <b aria-live="assertive">{move || due.get().then(|| read.get())}</b>
        </div>
    }
    .into_any()
}

fn vibrate() {
    let navigator = window().navigator();
    if js_sys::Reflect::has(&navigator, &"vibrate".into()).unwrap_or(false) {
        navigator.vibrate_with_duration(400);
    }
}
