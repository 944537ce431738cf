//! Zooming and panning in x. The chart moves at once, with the data that it has, and the page is
//! asked for the new stretch when the gesture ends.

use crate::app::state::Busy;
use elevatoria::report::{Chart, Edit};
use gloo_timers::callback::Timeout;
use leptos::prelude::*;
use std::sync::Arc;

type Span = (f64, f64);

/// A zoom stops at this share of the whole.
const NARROWEST: f64 = 1e-6;
const SETTLE_MS: u32 = 180;

#[derive(Clone, Copy)]
pub struct Zoom {
    chart: Signal<Arc<Chart>>,
    act: Callback<Vec<Edit>>,
    /// The stretch on show until the page answers.
    pub wanted: RwSignal<Option<Span>>,
    /// The widest stretch seen, past which there is nothing to pan to.
    whole: StoredValue<Option<Span>>,
    settling: StoredValue<Option<Timeout>, LocalStorage>,
}

impl Zoom {
    pub fn new(chart: Signal<Arc<Chart>>, act: Callback<Vec<Edit>>) -> Self {
        let (whole, settling) = (StoredValue::new(None), StoredValue::new_local(None));
        let zoom = Self { chart, act, wanted: RwSignal::new(None), whole, settling };
        let limits = Memo::new(move |_| chart.with(|chart| (chart.x.min, chart.x.max)));
        Effect::watch(move || limits.get(), move |_, _, _| zoom.wanted.set(None), false);
        zoom
    }

    pub fn is_offered(self) -> bool {
        self.chart.with(|chart| chart.zoom.is_some())
    }

    /// Shows `to` in place of `from`, as far as the whole allows.
    pub fn show(self, from: Span, to: Span) {
        let (first, last) = self.whole.get_value().map_or(from, |whole| (whole.0.min(from.0), whole.1.max(from.1)));
        self.whole.set_value(Some((first, last)));
        let width = (to.1 - to.0).max((last - first) * NARROWEST).min(last - first);
        let start = to.0.min(last - width).max(first);
        self.wanted.set(Some((start, start + width)));
    }

    /// Multiplies the width of `from` by `factor`, keeping `about` where it is.
    pub fn scale(self, from: Span, about: f64, factor: f64) {
        self.show(from, (about + (from.0 - about) * factor, about + (from.1 - about) * factor));
        let busy = Busy::start();
        self.settling.set_value(Some(Timeout::new(SETTLE_MS, move || {
            self.commit();
            drop(busy);
        })));
    }

    /// Asks the page for the stretch on show.
    pub fn commit(self) {
        let Some(wanted) = self.wanted.try_get_untracked().flatten() else { return };
        let is_whole = self.whole.get_value().is_some_and(|whole| wanted.1 - wanted.0 >= (whole.1 - whole.0) * 0.999);
        if is_whole { self.reset() } else { self.ask(Some(wanted)) }
    }

    pub fn reset(self) {
        self.whole.set_value(None);
        self.wanted.set(None);
        self.ask(None);
    }

    fn ask(self, span: Option<Span>) {
        if let Some(path) = self.chart.with_untracked(|chart| chart.zoom.clone()) {
            self.act.run(vec![Edit::set(path, span)]);
        }
    }
}
