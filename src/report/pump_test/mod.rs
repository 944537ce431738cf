//! Results.

use super::{Context, Page};

pub fn page(_cx: &Context) -> Page {
    Page::default()
}
