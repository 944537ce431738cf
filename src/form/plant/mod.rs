//! The inputs that the jobs share. Each function gives items to put in a group of the job's own.

mod past;
mod pipes;
mod pumps;

pub use past::{well_changed, well_tie};
pub use pipes::{pipes, profile};
pub use pumps::{pump_model, pumps};

use super::{Context, Field, Item};
use crate::station::plant::{self, Shape, well};
use crate::text::Phrase;

/// Altitude and temperature.
pub fn site() -> Vec<Item> {
    vec![
        Item::number("plant.site.altitude_m", plant::ALTITUDE),
        Item::number("plant.site.temperature_c", plant::TEMPERATURE),
    ]
}

/// The well's shape, plan and useful height: all that its useful volume needs.
pub fn well_size(cx: &Context) -> Vec<Item> {
    let mut items = well_plan(&cx.station.plant.well.placed());
    items.push(Item::number("plant.well.useful_height_m", well::USEFUL_HEIGHT));
    items
}

/// The shape and the sizes on plan of the station's well, or of a measurement's.
pub fn well_plan(placed: &well::Placed) -> Vec<Item> {
    let shapes = [
        (Shape::Round, Phrase::new("Circular", "Round")),
        (Shape::Rectangular, Phrase::new("Retangular", "Rectangular")),
        (Shape::Other, Phrase::new("Outra, pela área", "Other, by its area")),
    ];
    let shape = Field::choice(placed.path("shape"), Phrase::new("Forma do poço", "Shape of the well"), shapes)
        .help("A forma em planta, entre os níveis de operação.", "The shape on plan, between the operating levels.");
    let mut items = vec![shape.into()];
    items.extend(match placed.sizes.shape {
        Shape::Round => vec![Item::number(placed.path("diameter_m"), well::DIAMETER)],
        Shape::Rectangular => {
            vec![Item::number(placed.path("length_m"), well::LENGTH), Item::number(placed.path("width_m"), well::WIDTH)]
        }
        Shape::Other => vec![Item::number(placed.path("area_m2"), well::AREA)],
    });
    items
}

/// The high level and the outlet: with the useful height, all that the static head needs.
pub fn levels() -> Vec<Item> {
    vec![
        Item::number("plant.well.high_level_m", well::HIGH_LEVEL),
        Item::number("plant.outlet_level_m", plant::OUTLET_LEVEL),
    ]
}
