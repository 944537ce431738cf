//! A chart's canvas, and all that the pointer and the keyboard do on it.

use super::zoom::Zoom;
use crate::app::picture;
use elevatoria::render::chart::{Plot, Reading, height_px};
use elevatoria::render::scene::Frame;
use elevatoria::report::{Chart, Edit};
use elevatoria::text::{Locale, escape_markup};
use leptos::prelude::*;
use leptos::{ev, html};
use std::sync::Arc;
use web_sys::{Element, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

/// A press that moves further than this, in pixels, is a drag and not a click.
const DRAG_PX: f64 = 5.0;

/// The chart laid out at the width that it has on the screen; nothing while it is hidden.
type Laid = Memo<Option<Arc<Plot>>>;

/// Where a press began, the stretch of x then on show, and whether it has become a drag.
type Press = (f64, (f64, f64), bool);

#[derive(Clone, Copy)]
pub struct Surface {
    chart: Signal<Arc<Chart>>,
    locale: Signal<Locale>,
    act: Callback<Vec<Edit>>,
    pub zoom: Zoom,
    area: NodeRef<html::Div>,
    /// In CSS pixels.
    width: RwSignal<i32>,
    plot: Laid,
    /// The x that is being read.
    cursor: RwSignal<Option<f64>>,
    press: StoredValue<Option<Press>>,
}

impl Surface {
    pub fn new(chart: Signal<Arc<Chart>>, locale: Signal<Locale>, act: Callback<Vec<Edit>>) -> Self {
        let (zoom, width) = (Zoom::new(chart, act), RwSignal::new(0));
        let plot = Memo::new(move |_| {
            let (mut chart, width) = (chart.get(), f64::from(width.get()));
            if let Some((from, to)) = zoom.wanted.get() {
                let x = &mut Arc::make_mut(&mut chart).x;
                (x.min, x.max) = (Some(from), Some(to));
            }
            (width > 0.0).then(|| Arc::new(Plot::new(&chart, locale.get(), width)))
        });
        let (area, cursor, press) = (NodeRef::new(), RwSignal::new(None), StoredValue::new(None));
        Self { chart, locale, act, zoom, area, width, plot, cursor, press }
    }

    pub fn view(self) -> AnyView {
        let canvas = NodeRef::<html::Canvas>::new();
        self.area.on_load(move |area| crate::app::watch::watch_width(&area, self.width));
        // Zooming the page changes the density, and counts as resizing the window.
        let density = RwSignal::new(window().device_pixel_ratio());
        let listener = window_event_listener(ev::resize, move |_| density.set(window().device_pixel_ratio()));
        on_cleanup(move || listener.remove());
        Effect::new(move || {
            if let (Some(canvas), Some(plot)) = (canvas.get(), self.plot.get()) {
                picture::paint(&canvas, &plot.scene, density.get());
            }
        });
        let height = move || {
            let width = Some(f64::from(self.width.get())).filter(|width| *width > 0.0).unwrap_or(700.0);
            format!("{}px", self.chart.with(|chart| height_px(chart, width)))
        };
        let label = move || {
            let locale = self.locale.get();
            let hint = locale.lang.pick("Use as setas para ler os valores.", "Use the arrow keys to read its values.");
            format!("{}. {hint}", self.chart.with(|chart| chart.title.show(locale)))
        };
        view! {
            <div
                class="chart-area"
                class:pans=move || self.zoom.is_offered()
                class:clicks=move || self.clickable().is_some()
                style:height=height
                node_ref=self.area
                tabindex="0"
                role="group"
                aria-label=label
                on:pointerdown=move |event| self.pressed(&event)
                on:pointermove=move |event| self.moved(&event)
                on:pointerup=move |event| self.released(&event)
                on:pointercancel=move |_| self.abandon()
                on:pointerleave=move |event| {
                    if event.pointer_type() != "touch" {
                        self.cursor.set(None);
                    }
                }
                on:blur=move |_| self.cursor.set(None)
                on:wheel=move |event| self.wheeled(&event)
                on:keydown=move |event| self.keyed(&event)
            >
                <canvas node_ref=canvas aria-hidden="true"></canvas>
                <div class="chart-cursor" aria-live="polite" inner_html=move || self.readout().unwrap_or_default()></div>
            </div>
        }
        .into_any()
    }

    /// Zooms by `factor` about the cursor, or else the middle.
    pub fn scale(self, factor: f64) {
        if let Some(plot) = self.plot.get_untracked() {
            let about = self.cursor.get_untracked().unwrap_or((plot.x.min + plot.x.max) / 2.0);
            self.zoom.scale((plot.x.min, plot.x.max), about, factor);
        }
    }

    /// Moves by `share` of the stretch on show.
    pub fn pan(self, share: f64) {
        if let Some(plot) = self.plot.get_untracked() {
            let by = (plot.x.max - plot.x.min) * share;
            self.zoom.show((plot.x.min, plot.x.max), (plot.x.min + by, plot.x.max + by));
            self.zoom.commit();
        }
    }

    /// Moves the cursor to the pointer.
    fn aim(self, event: &MouseEvent) -> Option<Arc<Plot>> {
        let (plot, corner) = (self.plot.get_untracked()?, self.area.get_untracked()?.get_bounding_client_rect());
        let pixel = (f64::from(event.client_x()) - corner.left(), f64::from(event.client_y()) - corner.top());
        self.cursor.set(Some(plot.aim(&self.chart.get_untracked(), pixel)));
        Some(plot)
    }

    fn pressed(self, event: &PointerEvent) {
        if let Some(plot) = self.aim(event).filter(|_| event.button() == 0) {
            self.press.set_value(Some((event.client_x().into(), (plot.x.min, plot.x.max), false)));
            // Without the capture, a drag only ends early at the chart's edge.
            let _ = event_target::<Element>(event).set_pointer_capture(event.pointer_id());
        }
    }

    fn moved(self, event: &PointerEvent) {
        let Some(plot) = self.aim(event) else { return };
        let Some((start, span, dragging)) = self.press.get_value() else { return };
        let moved = f64::from(event.client_x()) - start;
        if dragging || moved.abs() > DRAG_PX {
            self.press.set_value(Some((start, span, true)));
            if untrack(|| self.zoom.is_offered()) {
                let by = moved / plot.frame.width() * (span.1 - span.0);
                self.cursor.set(None);
                self.zoom.show(span, (span.0 - by, span.1 - by));
            }
        }
    }

    fn released(self, event: &PointerEvent) {
        let press = self.press.get_value();
        self.abandon();
        if press.is_some_and(|(.., dragging)| !dragging) {
            self.aim(event);
            self.click();
        }
    }

    /// Ends a press without a click.
    fn abandon(self) {
        if self.press.get_value().is_some_and(|(.., dragging)| dragging) {
            self.zoom.commit();
        }
        self.press.set_value(None);
    }

    fn wheeled(self, event: &WheelEvent) {
        if (event.ctrl_key() || event.meta_key()) && untrack(|| self.zoom.is_offered()) {
            event.prevent_default();
            self.aim(event);
            self.scale((event.delta_y().clamp(-40.0, 40.0) / 100.0).exp());
        }
    }

    fn keyed(self, event: &KeyboardEvent) {
        let Some(plot) =
            self.plot.get_untracked().filter(|_| !(event.ctrl_key() || event.meta_key() || event.alt_key()))
        else {
            return;
        };
        let (stops, at) = (plot.stops(&self.chart.get_untracked()), self.cursor.get_untracked());
        let go = |stop: Option<&f64>| self.cursor.set(stop.copied().or(at));
        let zooms = untrack(|| self.zoom.is_offered());
        match event.key().as_str() {
            "ArrowRight" if zooms && event.shift_key() => self.pan(0.5),
            "ArrowLeft" if zooms && event.shift_key() => self.pan(-0.5),
            "ArrowRight" => go(stops.iter().find(|stop| at.is_none_or(|at| **stop > at))),
            "ArrowLeft" => go(stops.iter().rfind(|stop| at.is_none_or(|at| **stop < at))),
            "Home" => go(stops.first()),
            "End" => go(stops.last()),
            "Enter" | " " if at.is_some() => self.click(),
            "Escape" if at.is_some() => self.cursor.set(None),
            "+" | "=" if zooms => self.scale(0.5),
            "-" if zooms => self.scale(2.0),
            "0" if zooms => self.zoom.reset(),
            _ => return,
        }
        event.prevent_default();
    }

    /// The index of the stretch under the cursor that can be clicked.
    fn clickable(self) -> Option<usize> {
        let x = self.cursor.get()?;
        self.plot.get()?.click_at(&self.chart.get(), x)
    }

    fn click(self) {
        if let Some(index) = untrack(|| self.clickable()) {
            self.act.run(self.chart.get_untracked().clicks[index].2.edits.clone());
        }
    }

    /// The rule, the dots and the box of values at the cursor.
    fn readout(self) -> Option<String> {
        let x = self.cursor.get()?;
        let (plot, chart, locale) = (self.plot.get()?, self.chart.get(), self.locale.get());
        let rule = plot.stretch(x, x)?;
        let readout = plot.readout(&chart, locale, x);
        let strip = |class: &str, at: Frame| {
            let (width, height) = (at.width(), at.height());
            format!(
                "<i class=\"{class}\" style=\"left:{}px;top:{}px;width:{width}px;height:{height}px\"></i>",
                at.left, at.top
            )
        };
        let (mut marks, mut rows) = (strip("rule", rule), String::new());
        for Reading { name, value, colour, at } in &readout.readings {
            let (name, value, colour) = (escape_markup(name), escape_markup(value), colour.css());
            rows += &format!("<p><i style=\"background:{colour}\"></i><span>{name}</span> <b>{value}</b></p>");
            if let Some((left, top)) = at {
                marks += &format!("<i class=\"dot\" style=\"left:{left}px;top:{top}px;background:{colour}\"></i>");
            }
        }
        if let Some((from, to, action)) = self.clickable().map(|index| &chart.clicks[index]) {
            marks += &plot.stretch(*from, *to).map(|area| strip("target", area)).unwrap_or_default();
            rows += &format!("<p class=\"offer\">{}</p>", escape_markup(&action.label.show(locale)));
        }
        let (side, gap) = if rule.left > plot.scene.width / 2.0 {
            ("right", plot.scene.width - rule.left)
        } else {
            ("left", rule.left)
        };
        Some(format!(
            "{marks}<div class=\"chart-readout\" style=\"{side}:{}px;top:{}px\"><b>{}</b>{rows}</div>",
            gap + 12.0,
            rule.top,
            escape_markup(&readout.head),
        ))
    }
}
