//! Inputs.

use super::{Context, Item};

pub fn form(_cx: &Context) -> Vec<Item> {
    Vec::new()
}
