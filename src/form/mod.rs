//! Forms as data: the model in this folder's files, and in a folder for each job the function that
//! fills it. A form is made again at each keystroke, so it can follow what was chosen.

mod drop_zone;
mod item;
mod marks;
mod values;

pub mod design;
pub mod diagnosis;
pub mod fleet;
pub mod identity;
pub mod logs;
pub mod plant;
pub mod pump_test;
pub mod schedule;
pub mod table;

pub use crate::project::{Action, Edit, View};
pub use crate::report::Context;
pub use drop_zone::{DropZone, Dropped, Sample, Take, Taken};
pub use item::{Field, Grid, Group, Item, Kind, flatten};
pub use marks::Marks;
pub use values::{NOT_A_NUMBER, Values, same};

use crate::project::path;
use crate::working::Problem;

/// The inputs of `view`. Where there are none, its page takes the whole width.
pub fn form(view: &View, cx: &Context) -> Vec<Item> {
    match view {
        View::Design => design::form(cx),
        View::Diagnosis => diagnosis::form(cx),
        View::PumpTest => pump_test::form(cx),
        View::Schedule => schedule::form(cx),
        View::Fleet => fleet::form(cx),
        View::Import(path) => logs::form(cx, path),
    }
}

/// What is wrong with the first number of `view` that its own field refuses.
pub fn first_refused(view: &View, cx: &Context) -> Option<Problem> {
    let (items, values) = (form(view, cx), Values::of(cx));
    let refused = |field: &Field, path: &str| {
        let Kind::Number(spec) = &field.kind else { return None };
        spec.optional(path, values.get(path).as_f64()).err()
    };
    flatten(&items).into_iter().find_map(|item| match item {
        Item::Field(field) => refused(field, &field.path),
        Item::Grid(grid) => (0..values.rows(&grid.path)).find_map(|row| {
            grid.columns.iter().find_map(|column| refused(column, &path::cell(&grid.path, row, &column.path)))
        }),
        _ => None,
    })
}
