//! The long section of the main, with its hydraulic grade line.

use super::{figure, label};
use crate::design::line::Line;
use crate::report::{Align, Drawing, Layer, Shape};
use crate::text;
use crate::text::{Text, units};

/// More valves than this are marked but not named.
const NAMED_VALVES: usize = 6;

/// The least of 1, 2 and 5 times a power of ten that is at least `value`.
fn round_step(value: f64) -> f64 {
    let power = 10_f64.powf(value.log10().floor());
    power * [1.0, 2.0, 5.0].into_iter().find(|step| power * step >= value).unwrap_or(10.0)
}

pub fn drawing(line: &Line) -> Drawing {
    let (length, outlet) = line.grade[line.grade.len() - 1];
    let levels = || line.pipe.iter().chain(&line.grade).chain(&line.ground).map(|point| point.1);
    let (lowest, highest) = (levels().fold(f64::MAX, f64::min), levels().fold(f64::MIN, f64::max));
    let rise = round_step((highest - lowest).max(2.0) / 5.0);
    let (base, top) = ((lowest / rise - 0.5).floor() * rise, (highest / rise).ceil() * rise);
    let exaggeration = round_step(0.25 * length / (top - base)).max(1.0);
    let times = units::COUNT.of(exaggeration);
    let title = match line.surveyed {
        true => text!(
            "Perfil do recalque e linha piezométrica, em metros; escala vertical {0} vezes maior",
            "Profile of the main and its grade line, in metres; heights enlarged {0} times",
            times
        ),
        false => text!(
            "Perfil suposto reto, sem levantamento, em metros; escala vertical {0} vezes maior",
            "Profile taken as straight, with no survey, in metres; heights enlarged {0} times",
            times
        ),
    };
    let mut drawing = Drawing { exaggeration, ..Drawing::new("main-profile", title) };
    if line.surveyed {
        let soil = line.ground.iter().copied().chain([(length, base), (0.0, base)]);
        drawing.add_for("plant.profile", Layer::Ground, Shape::Polygon(soil.collect()));
    }
    let (across, up) = (0.012 * length, 0.012 * length / exaggeration);
    let whole = |value: f64, step: f64| Text::of(units::NUMBER.decimals(u8::from(step < 1.0)).of(value));
    drawing.add(Layer::Dimensions, Shape::Line(vec![(0.0, top), (0.0, base), (length, base)]));
    for level in (0..=((top - base) / rise).round() as u32).map(|at| base + f64::from(at) * rise) {
        drawing.add(Layer::Dimensions, Shape::Line(vec![(-0.5 * across, level), (0.0, level)]));
        drawing
            .add(Layer::Dimensions, Shape::Label { at: (-across, level), align: Align::End, text: whole(level, rise) });
    }
    let run = round_step(length / 6.0);
    for at in (0..=(length / run) as u32).map(|at| f64::from(at) * run) {
        drawing.add(Layer::Dimensions, Shape::Line(vec![(at, base), (at, base - 0.5 * up)]));
        drawing.add(
            Layer::Dimensions,
            Shape::Label { at: (at, base - 2.5 * up), align: Align::Middle, text: whole(at, run) },
        );
    }
    drawing.add(Layer::Pipes, Shape::Line(line.pipe.clone()));
    drawing.add(Layer::Water, Shape::Line(line.grade.clone()));
    let at = 0.03 * length;
    let words = text!("Linha piezométrica, de {0}", "Grade line, from {0}", figure(line.grade[0].1));
    drawing.add(Layer::Notes, Shape::Label { at: (at, line.grade[0].1 + 1.5 * up), align: Align::Start, text: words });
    drawing.add_for(
        "plant.outlet_level_m",
        Layer::Notes,
        Shape::Level { at: (length, outlet), align: Align::Start, text: figure(outlet) },
    );
    let named = line.air_valves.len() + line.drains.len() <= NAMED_VALVES;
    for (points, side, name) in
        [(&line.air_valves, 1.0, text!("Ventosa", "Air valve")), (&line.drains, -1.0, text!("Descarga", "Washout"))]
    {
        for &(x, z) in points {
            let tip = z + side * 1.4 * up;
            drawing
                .add(Layer::Equipment, Shape::Polygon(vec![(x, z), (x - 0.7 * across, tip), (x + 0.7 * across, tip)]));
            if named {
                label(&mut drawing, (x, z + side * 3.2 * up), name.clone());
            }
        }
    }
    drawing
}
