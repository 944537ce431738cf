//! Sections, plan and profile, drawn from the inputs.

mod layout;
mod plan;
mod profile;
mod sections;

pub(super) use layout::Layout;
pub(super) use sections::well_section;

use super::Rank;
use crate::design::Designed;
use crate::report::{Block, Cell, Column, Drawing, Layer, Point, Section, Shape, Table};
use crate::station::Station;
use crate::text;
use crate::text::{Phrase, Text, units};
use crate::working::Known;

/// Every drawing that the inputs allow.
pub fn drawings(station: &Station, designed: &Designed) -> Vec<Drawing> {
    let works = works(station, designed).unwrap_or_default();
    works.into_iter().chain(designed.line.iter().map(profile::drawing)).collect()
}

fn works(station: &Station, designed: &Designed) -> Known<Vec<Drawing>> {
    let layout = Layout::of(station, designed)?;
    Ok(vec![sections::station_section(&layout), plan::below_slabs(&layout), plan::covers(&layout)])
}

pub(super) fn blocks(station: &Station, designed: &Designed) -> Vec<Block> {
    let mut blocks = works(station, designed)
        .map_or_else(|why| vec![Block::Missing(why)], |works| works.into_iter().map(Block::from).collect());
    blocks.extend(designed.line.iter().filter(|line| !line.surveyed).map(|line| profile::drawing(line).into()));
    blocks.push(Block::Paragraph(text!(
        "Arranjo hidráulico, com medidas em metros. Bombas, válvulas e tampas são esquemáticas: confira com os desenhos do fabricante e com o projeto estrutural.",
        "The hydraulic layout, in metres. Pumps, valves and covers are schematic: check them against the maker's drawings and the structural design."
    )));
    blocks
}

/// The main on its ground, once there is a survey.
pub(super) fn profile_section(station: &Station, designed: &Designed) -> Option<Section> {
    if station.plant.ground_profile().is_ok_and(|ground| ground.is_empty()) {
        return None;
    }
    let mut blocks = vec![Block::known(designed.line.as_ref().map(profile::drawing).map_err(Clone::clone))];
    if let Some(line) = designed.line.as_ref().ok().filter(|line| line.air_valves.len() + line.drains.len() > 0) {
        let mut points: Vec<(Point, Phrase)> =
            line.air_valves.iter().map(|at| (*at, Phrase::new("Ventosa", "Air valve"))).collect();
        points.extend(line.drains.iter().map(|at| (*at, Phrase::new("Descarga de fundo", "Washout"))));
        points.sort_by(|a, b| a.0.0.total_cmp(&b.0.0));
        let row = |((at_m, level_m), name): (Point, Phrase)| -> Vec<Cell> {
            let pressure_m = crate::numerics::along(&line.grade, at_m) - level_m;
            vec![
                name.into(),
                units::METRE.decimals(0).of(at_m).into(),
                units::METRE.of(level_m).into(),
                units::HEAD.of(pressure_m).into(),
            ]
        };
        let columns = vec![
            Column::text(Phrase::new("Peça", "Fitting")),
            Column::number(Phrase::new("Distância", "Distance"), units::METRE),
            Column::number(Phrase::new("Cota do tubo", "Level of the pipe"), units::METRE),
            Column::number(Phrase::new("Pressão em regime", "Steady pressure"), units::HEAD),
        ];
        blocks.push(
            Table::new(
                "line-fittings",
                Phrase::new("Pontos altos e baixos", "High and low points"),
                columns,
                points.into_iter().map(row).collect(),
            )
            .into(),
        );
    }
    Some(super::section("profile", "Perfil do recalque", "Profile of the main", Rank::Profile, blocks))
}

/// A length or a level as drawings write it: in metres, without the unit.
fn figure(metres: f64) -> Text {
    Text::of(units::NUMBER.of(metres))
}

/// A dimension that stands for the input at `field`, if that is not empty.
fn dimension(drawing: &mut Drawing, field: &str, from: Point, to: Point, offset: f64) {
    let length = (to.0 - from.0).hypot(to.1 - from.1);
    let shape = Shape::Dimension { from, to, offset, text: figure(length) };
    match field {
        _ if length < 0.005 => {}
        "" => drawing.add(Layer::Dimensions, shape),
        _ => drawing.add_for(field, Layer::Dimensions, shape),
    }
}

fn label(drawing: &mut Drawing, at: Point, words: impl Into<Text>) {
    drawing.add(Layer::Notes, Shape::Label { at, align: crate::report::Align::Middle, text: words.into() });
}

/// A pipe of `bore` along horizontal and vertical runs.
fn pipe(drawing: &mut Drawing, bore: f64, path: &[Point]) {
    // At a bend both walls move along the sum of the two normals; at an end, along its own.
    let normal = |a: Point, b: Point| {
        let length = (b.0 - a.0).hypot(b.1 - a.1).max(1e-9);
        ((a.1 - b.1) / length, (b.0 - a.0) / length)
    };
    let side = |at: usize, sign: f64| {
        let before = if at > 0 { normal(path[at - 1], path[at]) } else { (0.0, 0.0) };
        let after = path.get(at + 1).map_or((0.0, 0.0), |next| normal(path[at], *next));
        (path[at].0 + sign * 0.5 * bore * (before.0 + after.0), path[at].1 + sign * 0.5 * bore * (before.1 + after.1))
    };
    let outline = (0..path.len()).map(|at| side(at, 1.0)).chain((0..path.len()).rev().map(|at| side(at, -1.0)));
    drawing.add(Layer::Pipes, Shape::Polygon(outline.collect()));
}

/// A check valve and then a gate valve, on a pipe along x.
fn valves(drawing: &mut Drawing, layout: &Layout, y: f64) {
    let (chamber, half) = (&layout.valves, (0.9 * layout.branch).max(0.09));
    let (check, gate) = (chamber.left() + 0.2 * chamber.length, chamber.left() + 0.5 * chamber.length);
    drawing.add(
        Layer::Equipment,
        Shape::Polygon(vec![(check - half, y - half), (check + half, y), (check - half, y + half)]),
    );
    drawing.add(Layer::Equipment, Shape::Line(vec![(check + half, y - half), (check + half, y + half)]));
    for end in [gate - half, gate + half] {
        drawing.add(Layer::Equipment, Shape::Polygon(vec![(end, y - half), (gate, y), (end, y + half)]));
    }
}
