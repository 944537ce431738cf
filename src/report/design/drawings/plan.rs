//! Plans: under the slabs, and of the covers.

use super::layout::{Chamber, Layout};
use super::{dimension, label, pipe, valves};
use crate::report::{Drawing, Layer, Point, Shape};
use crate::text;
use crate::text::Phrase;

/// The points of half a chamber's outline, `margin` beyond its inside, from left to right; `side` is ±1.
fn half_outline(chamber: &Chamber, margin: f64, side: f64) -> Vec<Point> {
    let (a, b) = (0.5 * chamber.length + margin, side * (0.5 * chamber.width + margin));
    let corners: Vec<Point> = match chamber.round {
        true => (0..=24)
            .map(|at| std::f64::consts::PI * f64::from(at) / 24.0)
            .map(|angle| (-a * angle.cos(), b * angle.sin()))
            .collect(),
        false => vec![(-a, 0.0), (-a, b), (a, b), (a, 0.0)],
    };
    corners.into_iter().map(|(x, y)| (chamber.centre + x, y)).collect()
}

fn outline(chamber: &Chamber, margin: f64) -> Shape {
    let (a, b) = (0.5 * chamber.length + margin, 0.5 * chamber.width + margin);
    match chamber.round {
        true => Shape::Circle { centre: (chamber.centre, 0.0), radius: a },
        false => Shape::rectangle((chamber.centre - a, -b), (chamber.centre + a, b)),
    }
}

struct Extent {
    left: f64,
    right: f64,
    /// Half the width of the widest chamber.
    half: f64,
    /// The room for a line of words.
    gap: f64,
}

fn extent(layout: &Layout) -> Extent {
    let left = layout.chambers().next().map_or(0.0, Chamber::left) - layout.wall - 0.45;
    let right = layout.valves.right() + layout.wall + 0.45;
    let widest = layout.chambers().map(|chamber| chamber.width).fold(0.0, f64::max);
    Extent { left, right, half: 0.5 * widest + layout.wall, gap: 0.04 * (right - left) }
}

pub fn below_slabs(layout: &Layout) -> Drawing {
    let mut drawing = Drawing::new("station-plan", text!("Planta baixa", "Plan"));
    let (Extent { left, right, half, gap }, wall, well) = (extent(layout), layout.wall, &layout.well);
    drawing.add(Layer::Water, outline(well, 0.0));
    for chamber in layout.chambers() {
        for side in [1.0, -1.0] {
            let ring =
                half_outline(chamber, wall, side).into_iter().chain(half_outline(chamber, 0.0, side).into_iter().rev());
            drawing.add(Layer::Structure, Shape::Polygon(ring.collect()));
        }
        label(&mut drawing, (chamber.centre, half + 0.7 * gap), chamber.name);
        let field = if chamber.centre == 0.0 { layout.length_field } else { "" };
        let foot = if chamber.round { 0.0 } else { -0.5 * chamber.width };
        dimension(&mut drawing, field, (chamber.left(), foot), (chamber.right(), foot), -half - foot - 0.6 * gap);
    }
    dimension(&mut drawing, "", (left + 0.45, -half), (right - 0.45, -half), -1.9 * gap);
    if let Some(screen) = &layout.screen {
        let chamber = &screen.chamber;
        pipe(&mut drawing, screen.sewer, &[(left, 0.0), (chamber.left() + 0.05, 0.0)]);
        pipe(&mut drawing, screen.sewer, &[(chamber.right(), 0.0), (well.left() + 0.1, 0.0)]);
        let (from, to) = (chamber.centre - 0.2 * chamber.length, chamber.centre + 0.2 * chamber.length);
        for bar in 0..=6 {
            let y = screen.width * (f64::from(bar) / 6.0 - 0.5);
            drawing.add_for("design.inlet.width_m", Layer::Equipment, Shape::Line(vec![(from, y), (to, y)]));
        }
    }
    let (size, riser, bore) = (layout.pump_size(), layout.riser(), layout.branch);
    let header = layout.valves.left() + 0.8 * layout.valves.length;
    let reach = layout.rows().fold(0.0, f64::max);
    for y in layout.rows() {
        let pump = match &layout.dry_well {
            Some((dry_well, _)) => dry_well.centre - 0.15 * dry_well.length,
            None => riser - bore - 0.75 * size,
        };
        pipe(&mut drawing, bore, &[(pump.min(riser), y), (header, y)]);
        drawing.add(Layer::Pipes, Shape::Circle { centre: (riser, y), radius: 0.7 * bore });
        drawing.add(Layer::Equipment, Shape::Circle { centre: (pump, y), radius: 0.5 * size });
        for side in [-1.0, 1.0].into_iter().filter(|_| layout.dry_well.is_none()) {
            drawing.add(
                Layer::Equipment,
                Shape::Circle {
                    centre: (riser - 0.5 * bore - 0.25 * size, y + side * (0.5 * bore + 0.04)),
                    radius: 0.025,
                },
            );
        }
        valves(&mut drawing, layout, y);
    }
    pipe(&mut drawing, layout.main, &[(header, 0.0), (right, 0.0)]);
    pipe(&mut drawing, layout.main, &[(header, -reach - 0.5 * bore), (header, reach + 0.5 * bore)]);
    drawing.add(
        Layer::Equipment,
        Shape::Circle { centre: (well.left() + 0.14 * well.length, 0.18 * well.width), radius: 0.04 },
    );
    drawing.add(Layer::Guides, Shape::Line(vec![(left - 0.15, 0.0), (right + 0.15, 0.0)]));
    for x in [left - 0.15 - 0.3 * gap, right + 0.15 + 0.3 * gap] {
        label(&mut drawing, (x, 0.0), Phrase::same("A"));
    }
    drawing
}

pub fn covers(layout: &Layout) -> Drawing {
    let mut drawing = Drawing::new(
        "station-covers",
        text!("Planta das lajes, com as medidas das tampas", "Plan of the slabs, with the sizes of the covers"),
    );
    let Extent { half, gap, .. } = extent(layout);
    for chamber in layout.chambers() {
        let (a, b) = (0.5 * chamber.cover.0, 0.5 * chamber.cover.1);
        drawing.add(Layer::Structure, outline(chamber, layout.wall));
        for side in [1.0, -1.0] {
            drawing.add(Layer::Guides, Shape::Line(half_outline(chamber, 0.0, side)));
        }
        drawing.add(Layer::Equipment, Shape::rectangle((chamber.centre - a, -b), (chamber.centre + a, b)));
        if !chamber.round {
            let (x, field) = (chamber.right(), if chamber.centre == 0.0 { "plant.well.width_m" } else { "" });
            dimension(&mut drawing, field, (x, -0.5 * chamber.width), (x, 0.5 * chamber.width), -layout.wall - 0.12);
        }
        label(
            &mut drawing,
            (chamber.centre, half + 0.7 * gap),
            text!("{0} × {1}", "{0} × {1}", super::figure(2.0 * a), super::figure(2.0 * b)),
        );
        dimension(
            &mut drawing,
            "",
            (chamber.left() - layout.wall, -half),
            (chamber.right() + layout.wall, -half),
            -0.6 * gap,
        );
    }
    drawing
}
