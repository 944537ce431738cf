//! The labelled section on which the well's survey is entered.

use crate::diagnosis::well::Surveyed;
use crate::report::{Align, Drawing, Layer, Shape};
use crate::text;
use crate::text::{Text, units};
use crate::working::Var;

/// Heights are to scale. One that is not yet known is drawn where it usually is, without a figure.
pub fn sketch(well: &Surveyed) -> Drawing {
    let or = |var: Var, usual: f64| var.get().unwrap_or(usual);
    let height = or(well.useful_height(), 0.7);
    let stop = or(well.stop(), or(well.pump_top(), 0.55) + 0.15);
    let (start, pump_top) = (stop + height, or(well.pump_top(), 0.8 * stop));
    let inlet = or(well.inlet(), start + 0.4);
    let overflow = or(well.overflow(), inlet.max(start) + 0.7);
    let top = 1.15 * [overflow, inlet, start, pump_top].into_iter().fold(0.5, f64::max);
    let (width, wall, pipe) = (0.6 * top, 0.035 * top, 0.045 * top);

    let mut drawing = Drawing::new("survey", text!("Alturas acima do fundo do poço", "Heights above the well's floor"));
    drawing.add(Layer::Water, Shape::rectangle((0.0, 0.0), (width, start)));
    let (left, right) = (-wall, width + wall);
    let walls = vec![
        (left, top),
        (0.0, top),
        (0.0, 0.0),
        (width, 0.0),
        (width, top),
        (right, top),
        (right, -wall),
        (left, -wall),
    ];
    drawing.add(Layer::Structure, Shape::Polygon(walls));
    let (pump, half) = (0.7 * width, 0.09 * width);
    drawing.add(Layer::Pipes, Shape::rectangle((pump + half, 0.2 * pump_top), (pump + half + 0.7 * pipe, top)));
    drawing.add_for(
        &well.pump_top().id,
        Layer::Equipment,
        Shape::rectangle((pump - half, 0.1 * pump_top), (pump + half, pump_top)),
    );
    drawing.add_for(&well.inlet().id, Layer::Pipes, Shape::rectangle((-4.0 * wall, inlet), (wall, inlet + pipe)));
    drawing.add_for(
        &well.overflow().id,
        Layer::Pipes,
        Shape::rectangle((-4.0 * wall, overflow), (0.0, overflow + pipe)),
    );

    let levels = [
        (well.overflow(), overflow, text!("Extravasor", "Overflow")),
        (well.inlet(), inlet, text!("Chegada", "Inlet")),
        (Var { id: well.useful_height().id, ..well.start().result }, start, text!("Partida", "Start")),
        (well.stop(), stop, text!("Parada", "Stop")),
        (well.pump_top(), pump_top, text!("Topo das bombas", "Top of pumps")),
    ];
    for (var, level, name) in levels {
        drawing.add_for(&var.id, Layer::Guides, Shape::Line(vec![(0.0, level), (right + 2.0 * wall, level)]));
        let text = with_figure(name, &var);
        drawing.add_for(
            &var.id,
            Layer::Dimensions,
            Shape::Level { at: (right + 2.0 * wall, level), align: Align::Start, text },
        );
    }
    for level in [stop, start] {
        drawing.add(Layer::Equipment, Shape::Circle { centre: (0.42 * width, level), radius: 0.5 * wall });
    }
    let (useful, x) = (well.useful_height(), 0.2 * width);
    let text =
        useful.get().map_or_else(|_| text!("Altura útil", "Useful height"), |height| Text::of(units::METRE.of(height)));
    drawing.add_for(
        &useful.id,
        Layer::Dimensions,
        Shape::Dimension { from: (x, stop), to: (x, start), offset: 0.0, text },
    );

    let buffer = well.buffer();
    if buffer.get().is_ok_and(|volume| volume > 0.0) {
        let (near, far, floor) = (-4.0 * wall, -0.55 * width, overflow - 0.12 * top);
        drawing.add_for(
            &buffer.id,
            Layer::Structure,
            Shape::Line(vec![(far, top), (far, floor), (near, floor), (near, top)]),
        );
        let text = text!("Pulmão {0}", "Buffer {0}", buffer.quantity().trimmed());
        drawing.add_for(
            &buffer.id,
            Layer::Notes,
            Shape::Label { at: (far.midpoint(near), top + wall), align: Align::Middle, text },
        );
    }
    drawing
}

fn with_figure(name: Text, var: &Var) -> Text {
    if var.get().is_ok() { text!("{0} {1}", "{0} {1}", name, var.quantity()) } else { name }
}
