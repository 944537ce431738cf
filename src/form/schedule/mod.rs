//! The inputs of the schedule.

mod tariff;

pub use tariff::price_group;

use super::{Context, Item};

pub fn form(cx: &Context) -> Vec<Item> {
    vec![tariff::tariff_group(cx).into()]
}
