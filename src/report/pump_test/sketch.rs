//! Where the instruments stand. It is not to scale: it says which height is which.

use crate::pump_test::Place;
use crate::report::{Align, Drawing, Layer, Point, Shape};
use crate::station::pump_test::{Sheet, SuctionBy};
use crate::text;
use crate::text::Text;

const PIPE: f64 = 0.13;

pub fn sketch(sheet: &Sheet, place: &Place) -> Drawing {
    let mut drawing = Drawing::new(
        "instruments",
        text!("Alturas dos aparelhos, sem escala", "Heights of the instruments, not to scale"),
    );
    let submersible = sheet.suction_by == SuctionBy::WellLevel;
    let tap_y = if submersible { 2.1 } else { 1.0 };
    drawing.add(Layer::Guides, Shape::Line(vec![(0.0, 0.0), (6.0, 0.0)]));
    if submersible {
        drawing.add(Layer::Water, Shape::rectangle((0.3, -0.3), (3.3, 1.2)));
        drawing.add(Layer::Structure, Shape::Line(vec![(0.3, 1.7), (0.3, -0.3), (3.3, -0.3), (3.3, 1.7)]));
        dimension(&mut drawing, &place.setting(0).path("level_start_m"), (1.3, 0.0), 1.2, text!("nível", "level"));
    } else {
        drawing.add(Layer::Pipes, Shape::rectangle((0.3, -PIPE), (2.6, PIPE)));
        suction_instrument(&mut drawing, sheet.suction_by, place);
        label(&mut drawing, (1.1, -0.45), text!("Sucção", "Suction"));
    }
    let (left, right, top, under) = (2.6 - PIPE, 2.6 + PIPE, tap_y + PIPE, tap_y - PIPE);
    drawing.add(
        Layer::Pipes,
        Shape::Polygon(vec![(left, 0.3), (left, top), (5.2, top), (5.2, under), (right, under), (right, 0.3)]),
    );
    let pump = if submersible {
        Shape::rectangle((2.3, 0.0), (2.9, 0.8))
    } else {
        Shape::Circle { centre: (2.6, 0.0), radius: 0.45 }
    };
    drawing.add(Layer::Equipment, pump);
    drawing.add(Layer::Guides, Shape::Line(vec![(2.6, tap_y), (6.0, tap_y)]));
    dial(&mut drawing, &place.path("discharge.height_m"), (3.9, tap_y), tap_y + 1.0);
    dimension(&mut drawing, &place.path("discharge.height_m"), (4.8, tap_y), tap_y + 1.0, text!("a₂", "a₂"));
    dimension(&mut drawing, &place.path("tap_height_m"), (5.8, 0.0), tap_y, text!("h₂", "h₂"));
    label(&mut drawing, (4.3, tap_y - 0.45), text!("Recalque", "Discharge"));
    drawing
}

fn suction_instrument(drawing: &mut Drawing, by: SuctionBy, place: &Place) {
    let field = place.path("suction.height_m");
    if by == SuctionBy::Gauge {
        dial(drawing, &field, (1.5, 0.0), 1.1);
    } else {
        let tube = vec![(1.8, PIPE), (1.8, 1.7), (1.45, 1.7), (1.45, 0.6), (1.15, 0.6), (1.15, 1.8)];
        drawing.add_for(&field, Layer::Equipment, Shape::Line(tube));
        let (open, tapped) = if by == SuctionBy::Mercury { (1.35, 0.85) } else { (0.85, 1.35) };
        let mercury = [
            (1.1, open),
            (1.1, 0.55),
            (1.5, 0.55),
            (1.5, tapped),
            (1.4, tapped),
            (1.4, 0.65),
            (1.2, 0.65),
            (1.2, open),
        ];
        drawing.add_for(&field, Layer::Equipment, Shape::Polygon(mercury.into()));
        label(drawing, (1.3, 2.05), text!("Hg", "Hg"));
    }
    if by != SuctionBy::MercuryVacuum {
        drawing.add(Layer::Guides, Shape::Line(vec![(0.6, 1.1), (1.5, 1.1)]));
        dimension(drawing, &field, (0.6, 0.0), 1.1, text!("a₁", "a₁"));
    }
}

/// A gauge whose stem rises from `foot`, and whose centre is at `y`.
fn dial(drawing: &mut Drawing, field: &str, foot: Point, y: f64) {
    drawing.add_for(field, Layer::Equipment, Shape::Line(vec![(foot.0, foot.1 + PIPE), (foot.0, y - 0.25)]));
    drawing.add_for(field, Layer::Equipment, Shape::Circle { centre: (foot.0, y), radius: 0.25 });
    drawing.add(Layer::Structure, Shape::Line(vec![(foot.0, y), (foot.0 + 0.13, y + 0.13)]));
}

fn dimension(drawing: &mut Drawing, field: &str, from: Point, up_to: f64, text: Text) {
    drawing.add_for(field, Layer::Dimensions, Shape::Dimension { from, to: (from.0, up_to), offset: 0.0, text });
}

fn label(drawing: &mut Drawing, at: Point, text: Text) {
    drawing.add(Layer::Notes, Shape::Label { at, align: Align::Middle, text });
}
