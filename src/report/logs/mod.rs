//! Results.

use super::{Context, Page};

pub fn page(_cx: &Context, _path: &str) -> Page {
    Page::default()
}
