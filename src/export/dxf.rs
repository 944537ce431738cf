//! A drawing as DXF: full size in metres, at the coordinates of the survey, a layer for each kind of line.

use crate::render::drawing::{FONT, Sheet};
use crate::render::scene::{Colour, Element, Words};
use crate::report::{Align, Drawing, Layer, Point};
use crate::text::{Locale, Phrase, format_significant};
use dxf::entities::{Circle, Entity, EntityType, Line, Polyline, Text, Vertex};
use dxf::enums::{AcadVersion, HorizontalTextJustification, VerticalTextJustification};
use dxf::{Color, tables};

/// The layout's width, which decides how large the lettering is beside the shapes.
const WIDTH_PX: f64 = 1000.0;
/// DXF measures lettering by the height of a capital.
const CAPITAL_SHARE: f64 = 0.66;

/// A layer's name, and its colour in AutoCAD's index.
fn layer(layer: Layer) -> (Phrase, u8) {
    match layer {
        Layer::Structure => (Phrase::new("ESTRUTURA", "STRUCTURE"), 7),
        Layer::Ground => (Phrase::new("TERRENO", "GROUND"), 34),
        Layer::Water => (Phrase::new("AGUA", "WATER"), 150),
        Layer::Pipes => (Phrase::new("TUBULACAO", "PIPES"), 1),
        Layer::Equipment => (Phrase::new("EQUIPAMENTOS", "EQUIPMENT"), 6),
        Layer::Guides => (Phrase::new("AUXILIARES", "GUIDES"), 8),
        Layer::Dimensions => (Phrase::new("COTAS", "DIMENSIONS"), 94),
        Layer::Notes => (Phrase::new("TEXTOS", "NOTES"), 7),
    }
}

/// Release 12, which every CAD program reads. A profile keeps its vertical exaggeration, and says so.
pub fn dxf(drawing: &Drawing, locale: Locale) -> Option<Vec<u8>> {
    let mut sheet = Sheet::new(drawing, locale, None, WIDTH_PX);
    let (frame, scale) = (sheet.frame(), sheet.pixels_per_metre);
    let mut title =
        format!("{}. {}: m", drawing.title.show(locale), locale.lang.pick("Unidade do desenho", "Drawing unit"));
    if drawing.exaggeration != 1.0 {
        let times = format_significant(drawing.exaggeration, 6, locale.lang);
        title +=
            &format!("; {} {times}", locale.lang.pick("cotas verticais multiplicadas por", "heights multiplied by"));
    }
    let title = Words::new(title, (frame.left, frame.bottom + 2.0 * FONT), Align::Start, FONT, Colour::INK);
    sheet.elements.push((Layer::Notes, Element::Words(title)));

    let place = |&(x, y): &Point| dxf::Point::new(x / scale, -y / scale, 0.0);
    let mut file = dxf::Drawing::new();
    let frame = sheet.frame();
    file.header.version = AcadVersion::R12;
    file.header.minimum_drawing_extents = place(&(frame.left, frame.bottom));
    file.header.maximum_drawing_extents = place(&(frame.right, frame.top));
    for view in file.view_ports_mut() {
        view.view_center = place(&frame.centre());
        view.view_height = frame.height().max(frame.width() / 1.5) / scale * 1.1;
    }
    file.add_line_type(tables::LineType {
        name: "DASHED".to_owned(),
        element_count: 2,
        total_pattern_length: 8.0 / scale,
        dash_dot_space_lengths: vec![5.0 / scale, -3.0 / scale],
        ..Default::default()
    });
    for (on, element) in &sheet.elements {
        let (name, colour) = layer(*on);
        let name = name.show(locale).to_owned();
        if !file.layers().any(|known| known.name == name) {
            let line_type_name = if *on == Layer::Guides { "DASHED" } else { "CONTINUOUS" }.to_owned();
            let color = Color::from_index(colour);
            file.add_layer(tables::Layer { name: name.clone(), color, line_type_name, ..Default::default() });
        }
        let shape = match element {
            Element::Line(points, _) => match &points[..] {
                [] | [_] => continue,
                [from, to] => EntityType::Line(Line::new(place(from), place(to))),
                [first, .., last] => {
                    let mut line = Polyline::default();
                    line.set_is_closed(first == last);
                    for point in &points[usize::from(first == last)..] {
                        line.add_vertex(&mut file, Vertex::new(place(point)));
                    }
                    EntityType::Polyline(line)
                }
            },
            Element::Ring(centre, radius, _) if *radius > 0.0 => {
                EntityType::Circle(Circle::new(place(centre), radius / scale))
            }
            Element::Words(words) => EntityType::Text(Text {
                value: literal(&words.text),
                location: place(&words.at),
                second_alignment_point: place(&words.at),
                text_height: words.size * CAPITAL_SHARE / scale,
                rotation: if words.upright { 90.0 } else { 0.0 },
                horizontal_text_justification: match words.align {
                    Align::Start => HorizontalTextJustification::Left,
                    Align::Middle => HorizontalTextJustification::Center,
                    Align::End => HorizontalTextJustification::Right,
                },
                vertical_text_justification: VerticalTextJustification::Middle,
                ..Default::default()
            }),
            _ => continue,
        };
        let mut entity = Entity::new(shape);
        entity.common.layer = name;
        file.add_entity(entity);
    }
    let mut bytes = Vec::new();
    file.save(&mut bytes).ok()?;
    Some(bytes)
}

/// `text` with nothing that CAD would take for a code, and no longer than it allows.
fn literal(text: &str) -> String {
    text.replace("%%", "% %").replace('\\', "/").chars().take(250).collect()
}
