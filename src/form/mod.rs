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
