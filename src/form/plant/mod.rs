//! The inputs that the jobs share. Each function gives items to put in a group of the job's own.

mod pipes;
mod pumps;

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
    let shapes = [
        (Shape::Round, Phrase::new("Circular", "Round")),
        (Shape::Rectangular, Phrase::new("Retangular", "Rectangular")),
        (Shape::Other, Phrase::new("Outra, pela área", "Other, by its area")),
    ];
    let shape = Field::choice("plant.well.shape", Phrase::new("Forma do poço", "Shape of the well"), shapes)
        .help("A forma em planta, entre os níveis de operação.", "The shape on plan, between the operating levels.");
    let mut items = vec![shape.into()];
    items.extend(match cx.station.plant.well.shape {
        Shape::Round => vec![Item::number("plant.well.diameter_m", well::DIAMETER)],
        Shape::Rectangular => {
            vec![Item::number("plant.well.length_m", well::LENGTH), Item::number("plant.well.width_m", well::WIDTH)]
        }
        Shape::Other => vec![Item::number("plant.well.area_m2", well::AREA)],
    });
    items.push(Item::number("plant.well.useful_height_m", well::USEFUL_HEIGHT));
    items
}

/// The high level and the outlet: with the useful height, all that the static head needs.
pub fn levels() -> Vec<Item> {
    vec![
        Item::number("plant.well.high_level_m", well::HIGH_LEVEL),
        Item::number("plant.outlet_level_m", plant::OUTLET_LEVEL),
    ]
}
