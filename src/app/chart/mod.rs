//! A chart on the screen: title, tools, canvas and legend.

mod surface;
mod zoom;

use super::{download, picture};
use elevatoria::export::file_name;
use elevatoria::render::chart::{self, Key};
use elevatoria::render::document::FIGURE_WIDTH_PX;
use elevatoria::report::{Chart, Edit};
use elevatoria::text::{Locale, Phrase, escape_markup};
use leptos::prelude::*;
use std::sync::Arc;
use surface::Surface;

#[component]
pub fn ChartView(
    chart: Signal<Arc<Chart>>,
    locale: Signal<Locale>,
    /// Takes the edits of a click or a zoom.
    act: Callback<Vec<Edit>>,
) -> impl IntoView {
    let surface = Surface::new(chart, locale, act);
    let tool = move |name: &'static str, face: &'static str, pt: &'static str, en: &'static str, run: Box<dyn Fn()>| {
        let label = move || Phrase::new(pt, en).show(locale.get());
        view! {
            <button type="button" class="quiet" name=name title=label aria-label=label on:click=move |_| run()>
                {face}
            </button>
        }
    };
    let zoom_tools = move || {
        vec![
            tool("pan-back", "‹", "Recuar", "Move back", Box::new(move || surface.pan(-0.5))),
            tool("pan-on", "›", "Avançar", "Move on", Box::new(move || surface.pan(0.5))),
            tool(
                "zoom-in",
                "+",
                "Ampliar (Ctrl + roda)",
                "Zoom in (Ctrl + wheel)",
                Box::new(move || surface.scale(0.5)),
            ),
            tool("zoom-out", "−", "Reduzir", "Zoom out", Box::new(move || surface.scale(2.0))),
            tool("zoom-reset", "↔", "Mostrar tudo", "Show all", Box::new(move || surface.zoom.reset())),
        ]
    };
    let zooms = Memo::new(move |_| surface.zoom.is_offered());
    let save = move |as_png: bool| Box::new(move || save(&chart.get_untracked(), locale.get_untracked(), as_png));
    let keys = Memo::new(move |_| chart.with(|chart| chart::legend(chart, locale.get())));
    let key =
        |key: &Key| format!("<li><span aria-hidden=\"true\">{}</span>{}</li>", key.swatch(), escape_markup(&key.name));
    view! {
        <figure class="chart" data-chart=move || chart.with(|chart| chart.id.clone())>
            <figcaption>
                <span class="chart-title">{move || chart.with(|chart| chart.title.show(locale.get()))}</span>
                <span class="chart-tools">
                    {move || zooms.get().then(zoom_tools)}
                    {tool("chart-png", "PNG", "Baixar o gráfico em PNG", "Download the chart as PNG", save(true))}
                    {tool("chart-svg", "SVG", "Baixar o gráfico em SVG", "Download the chart as SVG", save(false))}
                </span>
            </figcaption>
            {surface.view()}
            <ul class="chart-legend" inner_html=move || keys.with(|keys| keys.iter().map(key).collect::<String>())></ul>
        </figure>
    }
    .into_any()
}

fn save(chart: &Chart, locale: Locale, as_png: bool) {
    let (title, scene) = (chart.title.show(locale), chart::scene(chart, locale, FIGURE_WIDTH_PX));
    if !as_png {
        download::save(&file_name(&[&title], "svg"), "image/svg+xml", scene.svg(&title).as_bytes());
    } else if let Some(png) = picture::png(&scene) {
        download::save(&file_name(&[&title], "png"), "image/png", &png);
    }
}
