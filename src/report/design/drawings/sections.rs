//! Vertical sections: of the well alone, and of the whole station.

use super::layout::{Chamber, Layout, Screen};
use super::{dimension, figure, label, pipe, valves};
use crate::design::Designed;
use crate::report::{Align, Drawing, Layer, Shape};
use crate::station::Station;
use crate::text;
use crate::text::Text;
use crate::working::Known;

/// The well with its levels, in which the dimension being edited lights up.
pub fn well_section(station: &Station, designed: &Designed) -> Known<Drawing> {
    let layout = Layout::of(station, designed)?;
    let (well, wall) = (&layout.well, layout.wall);
    let margin = 0.15 * (layout.top - layout.floor).max(well.length);
    let (left, right) = (well.left() - wall - margin, well.right() + wall + 0.6 * margin);
    let mut drawing = Drawing::new(
        "well-section",
        text!("Poço de sucção; medidas e cotas em metros", "The wet well; sizes and levels in metres"),
    );
    drawing.add_for(
        "plant.site.ground_level_m",
        Layer::Ground,
        Shape::Line(vec![(left, layout.ground), (right, layout.ground)]),
    );
    chamber(&mut drawing, &layout, well);
    water(&mut drawing, &layout);
    if let Some(screen) = &layout.screen {
        let axis = screen.invert + 0.5 * screen.sewer;
        pipe(&mut drawing, screen.sewer, &[(well.left() - wall - 0.3 * margin, axis), (well.left() + 0.1, axis)]);
    }
    pumps(&mut drawing, &layout, Some(right));
    levels(&mut drawing, &layout, right, Align::Start, true);
    heights(&mut drawing, &layout, well.left() - wall, 0.55 * margin);
    dimension(&mut drawing, "", (left, layout.floor), (left, layout.ground), 0.75 * margin);
    dimension(
        &mut drawing,
        layout.length_field,
        (well.left(), layout.floor),
        (well.right(), layout.floor),
        -layout.slab - 0.4 * margin,
    );
    Ok(drawing)
}

pub fn station_section(layout: &Layout) -> Drawing {
    let mut drawing = Drawing::new(
        "station-section",
        text!(
            "Corte A-A; paredes de {0} m e lajes de {1} m",
            "Section A-A; walls {0} m and slabs {1} m thick",
            figure(layout.wall),
            figure(layout.slab)
        ),
    );
    let (well, last, wall) = (&layout.well, &layout.valves, layout.wall);
    let first = layout.screen.as_ref().map_or(well, |screen| &screen.chamber);
    let (left, right) = (first.left() - wall - 0.45, last.right() + wall + 0.45);
    let gap = 0.045 * (right - left);
    drawing.add_for(
        "plant.site.ground_level_m",
        Layer::Ground,
        Shape::Line(vec![(left, layout.ground), (right, layout.ground)]),
    );
    for each in layout.chambers() {
        chamber(&mut drawing, layout, each);
        label(&mut drawing, (each.centre, each.top + 0.7 * gap), each.name);
        let field = if each.centre == 0.0 { layout.length_field } else { "" };
        dimension(&mut drawing, field, (each.left(), each.floor), (each.right(), each.floor), -layout.slab - 0.6 * gap);
    }
    water(&mut drawing, layout);
    if let Some(screen) = &layout.screen {
        screen_works(&mut drawing, layout, screen, left);
    }
    pumps(&mut drawing, layout, None);
    pipe(
        &mut drawing,
        layout.main,
        &[(last.left() + 0.8 * last.length, layout.main_level), (right, layout.main_level)],
    );
    valves(&mut drawing, layout, layout.main_level);
    let level = |drawing: &mut Drawing, name: Text, at: f64| {
        drawing.add(
            Layer::Notes,
            Shape::Level { at: (right, at), align: Align::Start, text: text!("{0} {1}", "{0} {1}", name, figure(at)) },
        );
    };
    level(&mut drawing, text!("Recalque", "Main"), layout.main_level);
    if let Some((dry_well, axis)) = &layout.dry_well {
        drawing.add(Layer::Guides, Shape::Line(vec![(dry_well.centre, *axis), (right, *axis)]));
        level(&mut drawing, text!("Eixo", "Axis"), *axis);
    }
    level(&mut drawing, text!("Piso", "Floor"), last.floor);
    drawing.add(Layer::Guides, Shape::Line(vec![(last.right(), last.floor), (right, last.floor)]));
    levels(&mut drawing, layout, left, Align::End, false);
    if layout.dry_well.is_none() {
        let at = (layout.riser() - 0.5 * layout.branch, 0.5 * (layout.main_level + well.top - layout.slab));
        drawing.add(Layer::Notes, Shape::Label { at, align: Align::Start, text: text!("Guias", "Guides") });
        heights(&mut drawing, layout, well.right() + wall, -0.5 * super::layout::GAP_M);
    }
    drawing
}

/// Walls, floor slab, and the top slab with its cover.
fn chamber(drawing: &mut Drawing, layout: &Layout, chamber: &Chamber) {
    let (wall, slab) = (layout.wall, layout.slab);
    let (left, right, floor, top) = (chamber.left(), chamber.right(), chamber.floor, chamber.top);
    let (from, to) = (chamber.centre - 0.5 * chamber.cover.0, chamber.centre + 0.5 * chamber.cover.0);
    let outline = vec![
        (from, top),
        (left - wall, top),
        (left - wall, floor - slab),
        (right + wall, floor - slab),
        (right + wall, top),
        (to, top),
        (to, top - slab),
        (right, top - slab),
        (right, floor),
        (left, floor),
        (left, top - slab),
        (from, top - slab),
    ];
    drawing.add(Layer::Structure, Shape::Polygon(outline));
    drawing.add(Layer::Equipment, Shape::rectangle((from - 0.03, top - 0.01), (to + 0.03, top + 0.04)));
}

fn water(drawing: &mut Drawing, layout: &Layout) {
    let (well, (high, low)) = (&layout.well, layout.set_points[0]);
    drawing.add(Layer::Water, Shape::rectangle((well.left(), layout.floor), (well.right(), low)));
    drawing.add(Layer::Water, Shape::rectangle((well.left(), layout.floor), (well.right(), high)));
}

/// The inlet sewer, the screen or basket over its grit sump, and the link to the well.
fn screen_works(drawing: &mut Drawing, layout: &Layout, screen: &Screen, left: f64) {
    let (chamber, axis) = (&screen.chamber, screen.invert + 0.5 * screen.sewer);
    drawing.add_for(
        "design.structure.grit_sump_m",
        Layer::Ground,
        Shape::rectangle((chamber.left(), chamber.floor), (chamber.right(), 0.5 * (chamber.floor + screen.invert))),
    );
    label(drawing, (chamber.centre, 0.75 * chamber.floor + 0.25 * screen.invert), text!("Areia", "Grit"));
    pipe(drawing, screen.sewer, &[(left, axis), (chamber.left() + 0.05, axis)]);
    pipe(drawing, screen.sewer, &[(chamber.right(), axis), (layout.well.left() + 0.1, axis)]);
    let crown = (screen.invert + 2.0 * screen.sewer + 0.2).min(chamber.top - layout.slab);
    let (from, to) = (chamber.left() + 0.15 * chamber.length, chamber.left() + 0.7 * chamber.length);
    if screen.basket {
        let bottom = screen.invert - 0.45 * (screen.invert - chamber.floor);
        drawing
            .add(Layer::Equipment, Shape::Line(vec![(from, screen.invert), (from, bottom), (to, bottom), (to, crown)]));
        drawing.add(Layer::Guides, Shape::Line(vec![(to, crown), (to, chamber.top)]));
    } else {
        let foot = 0.5 * (from + to) - 0.1;
        drawing.add(
            Layer::Equipment,
            Shape::Polygon(vec![
                (foot, screen.invert - 0.05),
                (foot + 0.05, screen.invert - 0.05),
                (to + 0.12, crown),
                (to + 0.07, crown),
            ]),
        );
    }
    dimension(
        drawing,
        "design.structure.grit_sump_m",
        (chamber.right() + layout.wall, chamber.floor),
        (chamber.right() + layout.wall, screen.invert),
        -0.1,
    );
}

/// One pump with its guide tubes and pipe, and the level probe's tube. `cut_at` ends the pipe there.
fn pumps(drawing: &mut Drawing, layout: &Layout, cut_at: Option<f64>) {
    let (well, size, riser, bore) = (&layout.well, layout.pump_size(), layout.riser(), layout.branch);
    let end = cut_at.unwrap_or(layout.valves.left() + 0.8 * layout.valves.length);
    let probe = well.left() + 0.14 * well.length;
    drawing
        .add(Layer::Equipment, Shape::rectangle((probe - 0.02, layout.inlet), (probe + 0.02, well.top - layout.slab)));
    if let Some((dry_well, axis)) = &layout.dry_well {
        let (bell, pump) = (layout.inlet, dry_well.centre - 0.15 * dry_well.length);
        let run = if cut_at.is_some() { end } else { pump };
        // A pump below the bell draws through a pipe that first rises clear of it.
        let over = axis.max(bell + 2.0 * bore);
        let mut path = vec![(riser, bell), (riser, over)];
        if over > *axis && cut_at.is_none() {
            path.extend([(dry_well.left() + 1.5 * bore, over), (dry_well.left() + 1.5 * bore, *axis)]);
        }
        path.push((run, path[path.len() - 1].1));
        pipe(drawing, bore, &path);
        drawing.add(
            Layer::Pipes,
            Shape::Polygon(vec![
                (riser - bore, bell),
                (riser + bore, bell),
                (riser + 0.5 * bore, bell + bore),
                (riser - 0.5 * bore, bell + bore),
            ]),
        );
        if cut_at.is_none() {
            let lift = layout.main_level.max(axis + size + bore);
            let mut path = vec![(pump, *axis), (pump, lift)];
            if lift > layout.main_level {
                let down = dry_well.right() - 1.5 * bore;
                path.extend([(down, lift), (down, layout.main_level)]);
            }
            path.push((end, layout.main_level));
            pipe(drawing, bore, &path);
            drawing.add(
                Layer::Equipment,
                Shape::rectangle((pump, axis - 0.4 * size), (pump + 2.0 * size, axis + 0.4 * size)),
            );
            drawing.add(
                Layer::Equipment,
                Shape::rectangle((pump - 0.4 * size, dry_well.floor), (pump + 2.0 * size, axis - 0.4 * size)),
            );
            drawing.add_for(
                "plant.pumps.axis_level_m",
                Layer::Equipment,
                Shape::Circle { centre: (pump, *axis), radius: 0.55 * size },
            );
        }
        return;
    }
    let (centre, volute) = (riser - bore - 0.75 * size, layout.inlet + 0.55 * size);
    let outlet = layout.inlet + 0.3 * size;
    drawing.add(Layer::Equipment, Shape::rectangle((riser - 0.7 * bore, layout.floor), (riser + 0.7 * bore, outlet)));
    pipe(
        drawing,
        bore,
        &[
            (centre, outlet),
            (riser, outlet),
            (riser, layout.main_level.max(outlet + bore)),
            (end, layout.main_level.max(outlet + bore)),
        ],
    );
    let guide = riser - 0.5 * bore - 0.25 * size;
    drawing.add(Layer::Equipment, Shape::Line(vec![(guide, volute), (guide, well.top)]));
    drawing.add(Layer::Guides, Shape::Line(vec![(centre, volute), (centre, well.top)]));
    drawing.add(Layer::Equipment, Shape::rectangle((centre - 0.5 * size, layout.inlet), (centre + 0.5 * size, volute)));
    drawing.add(
        Layer::Equipment,
        Shape::rectangle((centre - 0.3 * size, volute), (centre + 0.3 * size, volute + 1.1 * size)),
    );
}

/// Each level as a dashed line from the well to its figure at `x`.
fn levels(drawing: &mut Drawing, layout: &Layout, x: f64, align: Align, every_stop: bool) {
    let mut levels = vec![
        (text!("Terreno", "Ground"), layout.ground, "plant.site.ground_level_m"),
        (text!("Alarme", "Alarm"), layout.alarm, "design.control.alarm_rise_m"),
        (text!("Fundo", "Floor"), layout.floor, "plant.well.floor_clearance_m"),
    ];
    levels.extend(
        layout.overflow.map(|level| (text!("Extravasor", "Overflow"), level, "design.emergency.overflow_level_m")),
    );
    for (at, (start, stop)) in layout.set_points.iter().enumerate() {
        let names = match layout.set_points.len() {
            1 => [text!("NA máx.", "High"), text!("NA mín.", "Low")],
            _ => [text!("Liga {0}", "Start {0}", at + 1), text!("Desliga {0}", "Stop {0}", at + 1)],
        };
        let fields = if at == 0 {
            ["plant.well.high_level_m", "plant.well.useful_height_m"]
        } else {
            ["design.control.step_m"; 2]
        };
        let both =
            names.into_iter().zip([*start, *stop]).zip(fields).map(|((name, level), field)| (name, level, field));
        levels.extend(both.take(if every_stop || at == 0 { 2 } else { 1 }));
    }
    if let Some(screen) = layout
        .screen
        .as_ref()
        .filter(|screen| layout.set_points.iter().all(|(start, _)| (start - screen.invert).abs() > 0.005))
    {
        levels.push((text!("Coletor", "Sewer"), screen.invert, "design.inlet.sewer_level_m"));
    }
    let from = if align == Align::Start { layout.well.left() } else { layout.well.right() };
    for (name, level, field) in levels {
        if level != layout.ground {
            drawing.add_for(field, Layer::Guides, Shape::Line(vec![(from, level), (x, level)]));
        }
        drawing.add_for(
            field,
            Layer::Notes,
            Shape::Level { at: (x, level), align, text: text!("{0} {1}", "{0} {1}", name, figure(level)) },
        );
    }
}

/// Floor clearance, submergence and useful height, in one chain.
fn heights(drawing: &mut Drawing, layout: &Layout, x: f64, offset: f64) {
    let (high, low) = layout.set_points[0];
    dimension(drawing, "plant.well.floor_clearance_m", (x, layout.floor), (x, layout.inlet), offset);
    dimension(drawing, "plant.well.submergence_m", (x, layout.inlet), (x, low), offset);
    dimension(drawing, "plant.well.useful_height_m", (x, low), (x, high), offset);
}
