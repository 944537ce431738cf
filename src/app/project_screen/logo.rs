//! The firm's logo. Any picture that the browser can show is redrawn as a small PNG, which every
//! export can carry.

use crate::app::state::{App, spawn, t};
use crate::app::{deleting, notices, widgets};
use elevatoria::project::Edit;
use elevatoria::text;
use elevatoria::working::Problem;
use gloo_file::{File, ObjectUrl};
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, HtmlImageElement};

const PATH: &str = "/heading.logo";
const MAX_MB: u64 = 10;
const BOX_PX: (f64, f64) = (560.0, 240.0);

async fn redraw(file: File) -> Option<String> {
    let url = ObjectUrl::from(Some(file).filter(|file| file.size() <= MAX_MB << 20)?);
    let image = HtmlImageElement::new().ok()?;
    image.set_src(&url);
    JsFuture::from(image.decode()).await.ok()?;
    let (width, height) = (f64::from(image.natural_width().max(1)), f64::from(image.natural_height().max(1)));
    let scale = (BOX_PX.0 / width).min(BOX_PX.1 / height).min(1.0);
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    canvas.set_width((width * scale).ceil() as u32);
    canvas.set_height((height * scale).ceil() as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width * scale, height * scale).ok()?;
    canvas.to_data_url().ok()
}

fn take(file: File) {
    spawn(async move {
        let message = text!(
            "{0} não é uma imagem de até {1} MB. Escolha um PNG, JPEG ou SVG.",
            "{0} is not a picture of up to {1} MB. Choose a PNG, JPEG or SVG.",
            file.name(),
            MAX_MB
        );
        match redraw(file).await {
            Some(png) => App::get().act(&[Edit::set(PATH, png)]),
            None => notices::refuse(&Problem::new("unreadable", message)),
        }
    });
}

pub fn logo() -> impl IntoView {
    let app = App::get();
    let png = Memo::new(move |_| app.work.read().project.library.heading.logo.clone());
    let remove = || deleting::delete(Edit::set(PATH, ""), text!("logotipo", "the logo"));
    view! {
        <div class="actions logo">
            <Show when=move || png.read().starts_with("data:image/png;base64,")>
                <img src=png alt=t("Logotipo", "Logo") />
                {widgets::button("remove-logo", "quiet", t("Remover", "Remove"), remove)}
            </Show>
            {widgets::file_button("logo", t("Escolher logotipo…", "Choose a logo…"), "image/*", take)}
        </div>
    }
}
