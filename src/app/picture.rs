//! Paints a scene on a canvas, for the screen or for a PNG.

use base64::{Engine, prelude::BASE64_STANDARD};
use elevatoria::render::scene::{OVERSAMPLING, Scene};
use leptos::prelude::document;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

/// Bitmap pixels for each CSS pixel of a PNG: about 300 dpi across an A4 page.
const PNG_DENSITY: f64 = 3.0;

/// Paints `scene` on white, with `density` bitmap pixels for each CSS pixel.
pub fn paint(canvas: &HtmlCanvasElement, scene: &Scene, density: f64) -> Option<()> {
    canvas.set_width((scene.width * density).round() as u32);
    canvas.set_height((scene.height * density).round() as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.dyn_into().ok()?;
    context.set_fill_style_str("#fff");
    context.fill_rect(0.0, 0.0, canvas.width().into(), canvas.height().into());
    context.scale(density / OVERSAMPLING, density / OVERSAMPLING).ok()?;
    context.set_line_join("round");
    let set_dash = |pattern: &[f64]| _ = context.set_line_dash(&js_sys::Float64Array::from(pattern));
    scene.paint(&mut CanvasBackend::with_canvas_object(canvas.clone())?, 1.0, Some(&set_dash))
}

pub fn png(scene: &Scene) -> Option<Vec<u8>> {
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    paint(&canvas, scene, PNG_DENSITY)?;
    BASE64_STANDARD.decode(canvas.to_data_url().ok()?.strip_prefix("data:image/png;base64,")?).ok()
}
