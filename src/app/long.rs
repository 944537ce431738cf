//! Long lists, of which only the rows in sight are drawn.
//!
//! A list is cut into parts, and one that is not drawn is a gap of its height. Drawn are the first, the last two,
//! and those in sight or with the focus, with their neighbours. So the row after a focused one is always there,
//! and Tab walks the whole list from either end.

use super::keyed::set_if_new;
use super::watch::watch_visibility;
use leptos::html;
use leptos::prelude::*;
use std::collections::BTreeSet;
use std::ops::Range;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

/// A list of up to this many rows is drawn whole: a hundred, and a grid's blank row.
pub const WHOLE_ROWS: usize = 101;
const PART_ROWS: usize = 25;

/// The element that holds each part.
#[derive(Clone, Copy)]
pub enum Holder {
    TableBody,
    List,
}

#[derive(Clone, Copy)]
struct List {
    holder: Holder,
    count: Signal<usize>,
    /// Rows to draw wherever they are.
    wanted: Signal<Range<usize>>,
    in_sight: RwSignal<BTreeSet<usize>>,
    /// The part that had the focus last.
    focused: RwSignal<Option<usize>>,
}

/// A list of `count` rows. `draw` is given the places of the rows of a part, which change with `count`.
pub fn rows(
    holder: Holder,
    count: Signal<usize>,
    wanted: Signal<Range<usize>>,
    draw: impl Fn(Signal<Range<usize>>) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    let list = List { holder, count, wanted, in_sight: RwSignal::default(), focused: RwSignal::default() };
    list.view(Callback::new(draw))
}

/// Every row while the page is being printed, and otherwise none.
pub fn all_when_printing() -> Signal<Range<usize>> {
    let wanted = RwSignal::new(0..0);
    let before = window_event_listener(leptos::ev::beforeprint, move |_| wanted.set(0..usize::MAX));
    let after = window_event_listener(leptos::ev::afterprint, move |_| wanted.set(0..0));
    on_cleanup(move || [before, after].into_iter().for_each(|listener| listener.remove()));
    wanted.into()
}

type Draw = Callback<Signal<Range<usize>>, AnyView>;

impl List {
    fn view(self, draw: Draw) -> AnyView {
        view! { <For each=move || 0..self.parts() key=|part| *part children=move |part| self.part(part, draw) /> }
            .into_any()
    }

    fn parts(self) -> usize {
        self.count.get().div_ceil(PART_ROWS)
    }

    fn places(self, part: usize) -> Range<usize> {
        part * PART_ROWS..self.count.get().min((part + 1) * PART_ROWS)
    }

    fn is_drawn(self, part: usize) -> bool {
        if self.count.get() <= WHOLE_ROWS || part == 0 || part + 2 >= self.parts() {
            return true;
        }
        let (near, places, wanted) = (part - 1..=part + 1, self.places(part), self.wanted.get());
        self.focused.get().is_some_and(|focused| near.contains(&focused))
            || self.in_sight.read().range(near).next().is_some()
            || (wanted.start < places.end && places.start < wanted.end)
    }

    fn part(self, part: usize, draw: Draw) -> AnyView {
        let (element, visible) = (StoredValue::new_local(None::<HtmlElement>), RwSignal::new(false));
        Effect::new(move || match visible.get() {
            true => _ = self.in_sight.write().insert(part),
            false => self.in_sight.maybe_update(|parts| parts.remove(&part)),
        });
        on_cleanup(move || _ = self.in_sight.try_update_untracked(|parts| parts.remove(&part)));
        let (places, drawn) = (Memo::new(move |_| self.places(part)), Memo::new(move |_| self.is_drawn(part)));
        let content = move || match drawn.get() {
            true => untrack(|| draw.run(places.into())),
            false => self.gap(element.get_value().map_or(0, |element| element.offset_height())),
        };
        let mounted = move |holder: HtmlElement| {
            watch_visibility(&holder, visible);
            element.set_value(Some(holder));
        };
        let focus = move |_| set_if_new(self.focused, Some(part));
        match self.holder {
            Holder::TableBody => {
                let body = NodeRef::<html::Tbody>::new();
                body.on_load(move |body| mounted(body.unchecked_into()));
                view! { <tbody node_ref=body on:focusin=focus>{content}</tbody> }.into_any()
            }
            Holder::List => {
                let list = NodeRef::<html::Ul>::new();
                list.on_load(move |list| mounted(list.unchecked_into()));
                view! { <ul class="part" node_ref=list on:focusin=focus>{content}</ul> }.into_any()
            }
        }
    }

    /// What stands for a part: as high as it was when drawn or, with no `height_px` known, as rows usually are.
    fn gap(self, height_px: i32) -> AnyView {
        let style = match height_px {
            0 => format!("height: calc({PART_ROWS} * var(--control))"),
            _ => format!("height: {height_px}px"),
        };
        match self.holder {
            Holder::TableBody => view! { <tr class="gap" aria-hidden="true" style=style><td></td></tr> }.into_any(),
            Holder::List => view! { <li class="gap" aria-hidden="true" style=style></li> }.into_any(),
        }
    }
}
