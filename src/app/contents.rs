//! The pages in a printed report's contents.
//!
//! No browser tells a page where it will break on paper, but it breaks columns by the same rules. So a copy of the
//! report is laid out in columns of the paper's size, and each heading's column is read off.

use leptos::prelude::{document, window};
use wasm_bindgen::JsCast;
use web_sys::Element;

/// The page on which the first column prints, after the cover.
const FIRST_PAGE: f64 = 2.0;

/// Numbers the contents of the report on show, if there is one and this browser numbers its pages.
pub fn number() -> Option<()> {
    window().get("CSSMarginRule")?;
    let report = document().query_selector(".document:has(.outline)").ok()??;
    let copy: Element = report.clone_node_with_deep(true).ok()?.unchecked_into();
    copy.class_list().add_1("in-columns").ok()?;
    document().body()?.append_child(&copy).ok()?;
    let first = copy.get_bounding_client_rect();
    let page = |heading: Element| {
        FIRST_PAGE + ((heading.get_bounding_client_rect().left() - first.left()) / first.width()).round()
    };
    let pages: Vec<f64> = all(&copy, "[data-listed]").map(page).collect();
    copy.remove();
    all(&report, ".outline p")
        .zip(pages)
        .try_for_each(|(line, page)| line.set_attribute("data-page", &page.to_string()).ok())
}

fn all(within: &Element, selector: &str) -> impl Iterator<Item = Element> + use<> {
    let found = within.query_selector_all(selector).ok();
    (0..).map_while(move |index| Some(found.as_ref()?.item(index)?.unchecked_into()))
}
