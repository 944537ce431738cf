//! Inputs.

use super::{Context, Item};

pub fn form(_cx: &Context, _path: &str) -> Vec<Item> {
    Vec::new()
}
