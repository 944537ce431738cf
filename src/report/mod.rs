//! Results as data: the model in this folder's files, and in a folder for each job the function that
//! fills it.

mod chart;
mod context;
mod drawing;
mod page;
mod table;
mod verdict;

pub mod compare;
pub mod design;
pub mod diagnosis;
pub mod fleet;
pub mod handed;
pub mod logs;
pub mod pump_test;
pub mod schedule;

pub use crate::project::{Action, Edit, View};
pub use chart::{At, Axis, Band, Chart, Mark, Scale, Series, Style, Tone};
pub use context::{Cache, Context, Desk, Effort};
pub use drawing::{Align, Drawing, Layer, Part, Point, Shape};
pub use page::{Block, Note, Page, Place, Section};
pub use table::{Cell, Column, Table};
pub use verdict::Brief;

use crate::form;
use crate::working::Verdict;

/// The results of `view`. It is the only way to a job's page, so no verdict escapes [`Page::judged`].
pub fn page(view: &View, cx: &Context) -> Page {
    let mut page = match view {
        View::Design => design::page(cx),
        View::Diagnosis => diagnosis::page(cx),
        View::PumpTest => pump_test::page(cx),
        View::Schedule => schedule::page(cx),
        View::Fleet => fleet::page(cx),
        View::Import(path) => logs::page(cx, path),
    };
    handed::review(&mut page, view, cx);
    page.sections.retain(|section| section.pending || !section.blocks.is_empty());
    let judged = page.clone().judged();
    // An input that no check reads still stands in the report, so a refused one keeps the page from green.
    if judged.verdict.as_ref().is_some_and(|note| note.verdict == Some(Verdict::Pass))
        && let Some(refused) = form::first_refused(view, cx)
    {
        page.problems.push(refused);
        return page.judged();
    }
    judged
}
