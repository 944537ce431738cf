//! The import screen: what was understood of a logger's files, before it is used.

mod load;

pub use load::{load, read_once};

use super::{Context, Page};

pub fn page(_cx: &Context, _path: &str) -> Page {
    Page::default()
}
