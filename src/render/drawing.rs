//! Lays a technical drawing out: shapes to scale, lettering at one size, and all of it inside the frame.

use super::lettering;
use super::scene::{Colour, Element, Frame, Pen, Scene, Words, between, distance};
use crate::report::{Align, Drawing, Layer, Part, Point, Shape};
use crate::text::Locale;

/// The size of lettering, in pixels.
pub const FONT: f64 = 12.0;
const ROW: f64 = 14.0;
const MARGIN: f64 = 4.0;
const HIGHLIGHT: Colour = Colour(0xc2185b, 1.0);

/// The drawing as SVG. What stands for `highlighted_field` is picked out.
pub fn svg(drawing: &Drawing, locale: Locale, highlighted_field: Option<&str>, width_px: f64) -> String {
    Sheet::new(drawing, locale, highlighted_field, width_px).scene().svg(&drawing.title.show(locale))
}

/// A drawing laid out at one width. A point `(x, y)` in metres is at `(x, −y·exaggeration)` times the scale.
pub struct Sheet {
    pub pixels_per_metre: f64,
    pub elements: Vec<(Layer, Element)>,
    width: f64,
}

impl Sheet {
    /// The layout at the largest scale at which shapes and words fit in `width_px`.
    pub fn new(drawing: &Drawing, locale: Locale, highlighted_field: Option<&str>, width_px: f64) -> Self {
        let width = if width_px > 200.0 { width_px.min(4000.0) } else { 200.0 };
        let exaggeration = if drawing.exaggeration > 0.0 { drawing.exaggeration.min(1e6) } else { 1.0 };
        let parts: Vec<&Part> = drawing.parts.iter().filter(|part| is_finite(&part.shape)).collect();
        let at_scale = |pixels_per_metre: f64| {
            let sheet = Self { pixels_per_metre, elements: Vec::new(), width };
            Draughtsman { sheet, exaggeration, locale, highlighted_field, taken: Vec::new() }.draw(&parts)
        };
        let spots = parts.iter().flat_map(|part| points(&part.shape));
        let extent = spots.map(|(x, y)| Frame::around((x, y * exaggeration), 0.0, 0.0)).reduce(Frame::union);
        let extent = extent.unwrap_or_default();
        let (room, headroom) = (width - 2.0 * MARGIN, (width * 1.15).min(460.0));
        let largest = (room / extent.width().max(1e-3)).min(headroom / extent.height().max(1e-3));
        // Words do not shrink with the shapes. Where they leave too little room, the whole is reduced.
        let (mut fits, mut too_large) = (largest * 0.35, largest);
        for attempt in 0..7 {
            let scale = if attempt == 0 { largest } else { (fits + too_large) / 2.0 };
            if at_scale(scale).frame().width() > room {
                too_large = scale;
            } else if attempt == 0 {
                return at_scale(scale);
            } else {
                fits = scale;
            }
        }
        at_scale(fits)
    }

    /// All that is drawn, words included.
    pub fn frame(&self) -> Frame {
        self.elements.iter().filter_map(|(_, element)| element.frame()).reduce(Frame::union).unwrap_or_default()
    }

    /// The layout, centred in its width.
    pub fn scene(self) -> Scene {
        let frame = self.frame();
        let width = self.width.max(frame.width() + 2.0 * MARGIN);
        let (dx, dy) = (width / 2.0 - frame.centre().0, MARGIN - frame.top);
        let shift = |point: &mut Point| *point = (point.0 + dx, point.1 + dy);
        let mut elements: Vec<Element> = self.elements.into_iter().map(|(_, element)| element).collect();
        for element in &mut elements {
            match element {
                Element::Line(points, _) | Element::Fill(points, _) => points.iter_mut().for_each(shift),
                Element::Disc(at, ..) | Element::Ring(at, ..) | Element::Words(Words { at, .. }) => shift(at),
            }
        }
        Scene { width, height: frame.height() + 2.0 * MARGIN, elements }
    }
}

fn points(shape: &Shape) -> Vec<Point> {
    match *shape {
        Shape::Line(ref points) | Shape::Polygon(ref points) => points.clone(),
        Shape::Circle { centre: (x, y), radius } => vec![(x - radius, y - radius), (x + radius, y + radius)],
        Shape::Label { at, .. } | Shape::Level { at, .. } => vec![at],
        Shape::Dimension { from, to, offset, .. } => {
            let length = distance(from, to).max(1e-9);
            let (dx, dy) = ((from.1 - to.1) / length * offset, (to.0 - from.0) / length * offset);
            vec![from, to, (from.0 + dx, from.1 + dy), (to.0 + dx, to.1 + dy)]
        }
    }
}

fn is_finite(shape: &Shape) -> bool {
    points(shape).iter().all(|point| point.0.abs() < 1e9 && point.1.abs() < 1e9)
}

/// A layer's line, and the fill of its closed shapes.
fn look(layer: Layer) -> (Pen, Option<Colour>) {
    let pen = |rgb, width| Pen::solid(Colour(rgb, 1.0), width);
    match layer {
        Layer::Structure => (pen(0x39434e, 1.3), Some(Colour(0xd5dae0, 1.0))),
        Layer::Ground => (pen(0x8a7355, 1.2), Some(Colour(0xefe8dc, 1.0))),
        Layer::Water => (pen(0x2f86c5, 1.0), Some(Colour(0x5aa9e0, 0.3))),
        Layer::Pipes => (pen(Colour::ACCENT.0, 2.0), Some(Colour(0xe3edf5, 1.0))),
        Layer::Equipment => (pen(Colour::INK.0, 1.2), Some(Colour(0x8e9fb0, 1.0))),
        Layer::Guides => (pen(0x66727f, 0.9).dashed(5.0, 3.0), None),
        Layer::Dimensions => (pen(Colour::MUTED.0, 0.8), None),
        Layer::Notes => (pen(Colour::INK.0, 0.8), None),
    }
}

struct Draughtsman<'a> {
    sheet: Sheet,
    exaggeration: f64,
    locale: Locale,
    highlighted_field: Option<&'a str>,
    /// Where words already stand.
    taken: Vec<Frame>,
}

impl Draughtsman<'_> {
    /// Draws the shapes, then the levels and other words over them.
    fn draw(mut self, parts: &[&Part]) -> Sheet {
        parts.iter().for_each(|part| self.shape(part));
        self.levels(parts, Align::Start);
        self.levels(parts, Align::End);
        for part in parts {
            if let Shape::Label { at, align, text } = &part.shape {
                let lines = lettering::wrap(&text.show(self.locale), FONT, self.sheet.width - 2.0 * MARGIN, 6);
                let (x, y) = self.place(*at);
                for (row, line) in lines.into_iter().enumerate() {
                    let words = Words::new(line, (x, y + row as f64 * ROW), *align, FONT, self.ink(part));
                    self.write_clear(part.layer, words);
                }
            }
        }
        parts.iter().for_each(|part| self.dimension(part));
        self.sheet
    }

    fn place(&self, (x, y): Point) -> Point {
        (x * self.sheet.pixels_per_metre, -y * self.exaggeration * self.sheet.pixels_per_metre)
    }

    fn is_lit(&self, part: &Part) -> bool {
        part.field.is_some() && part.field.as_deref() == self.highlighted_field
    }

    fn pen(&self, part: &Part) -> Pen {
        let pen = look(part.layer).0;
        if self.is_lit(part) { Pen { colour: HIGHLIGHT, width: pen.width + 1.0, ..pen } } else { pen }
    }

    fn ink(&self, part: &Part) -> Colour {
        if self.is_lit(part) { HIGHLIGHT } else { Colour::INK }
    }

    fn add(&mut self, layer: Layer, element: Element) {
        self.sheet.elements.push((layer, element));
    }

    fn shape(&mut self, part: &Part) {
        let (pen, fill) = (self.pen(part), look(part.layer).1);
        let placed = |points: &[Point]| points.iter().map(|point| self.place(*point)).collect::<Vec<_>>();
        let elements = match &part.shape {
            Shape::Line(points) => [None, Some(Element::Line(placed(points), pen))],
            Shape::Polygon(points) => {
                let corners = placed(points);
                let outline = corners.iter().chain(corners.first()).copied().collect();
                let pen = Pen { width: if self.is_lit(part) { pen.width } else { pen.width.min(1.3) }, ..pen };
                [fill.map(|fill| Element::Fill(corners, fill)), Some(Element::Line(outline, pen))]
            }
            Shape::Circle { centre, radius } => {
                let (centre, radius) = (self.place(*centre), radius.abs() * self.sheet.pixels_per_metre);
                [fill.map(|fill| Element::Disc(centre, radius, fill)), Some(Element::Ring(centre, radius, pen))]
            }
            _ => return,
        };
        elements.into_iter().flatten().for_each(|element| self.add(part.layer, element));
    }

    /// The levels whose words are on one `side`, moved apart as little as keeps them legible.
    fn levels(&mut self, parts: &[&Part], side: Align) {
        let mut levels: Vec<(Point, String, &Part)> = Vec::new();
        for part in parts {
            match &part.shape {
                Shape::Level { at, align, text } if (*align == Align::End) == (side == Align::End) => {
                    levels.push((self.place(*at), text.show(self.locale), part));
                }
                _ => {}
            }
        }
        levels.sort_by(|a, b| a.0.1.total_cmp(&b.0.1));
        let toward = if side == Align::End { -1.0 } else { 1.0 };
        let words_at =
            |(x, _): Point, y: f64, text: &str, ink| Words::new(text, (x + toward * 17.0, y), side, FONT, ink);
        while let Some(first) = levels.first() {
            // Only those in one column of words can collide.
            let column = words_at(first.0, 0.0, &first.1, Colour::INK).frame();
            let shares_column = |level: &(Point, String, &Part)| {
                level.0.0 == first.0.0 || words_at(level.0, 0.0, &level.1, Colour::INK).frame().overlaps(column)
            };
            let (now, later): (Vec<_>, Vec<_>) = levels.iter().cloned().partition(shares_column);
            let heights = spread(&now.iter().map(|level| level.0.1 - 4.0).collect::<Vec<_>>(), ROW);
            for (((x, y), text, part), height) in now.into_iter().zip(heights) {
                let colour = self.pen(part).colour;
                let triangle = vec![(x, y), (x - 3.5, y - 6.0), (x + 3.5, y - 6.0), (x, y)];
                self.add(part.layer, Element::Fill(triangle.clone(), colour));
                self.add(part.layer, Element::Line(triangle, Pen::solid(colour, 0.8)));
                let leader = vec![(x - toward * 6.0, y), (x + toward * 7.0, y), (x + toward * 15.0, height + 2.0)];
                self.add(part.layer, Element::Line(leader, Pen::solid(colour, 0.8)));
                self.write(part.layer, words_at((x, y), height, &text, self.ink(part)));
            }
            levels = later;
        }
    }

    fn dimension(&mut self, part: &Part) {
        let Shape::Dimension { text, offset, .. } = &part.shape else { return };
        let spots: Vec<Point> = points(&part.shape).into_iter().map(|point| self.place(point)).collect();
        let (start, end) = (spots[2], spots[3]);
        let pen = Pen { dash: None, ..self.pen(part) };
        self.add(part.layer, Element::Line(vec![start, end], pen));
        for (foot, (x, y)) in [(spots[0], start), (spots[1], end)] {
            let reach = distance(foot, (x, y));
            if reach > 1.0 {
                let extension = vec![foot, between(foot, (x, y), 1.0 + 3.0 / reach)];
                self.add(part.layer, Element::Line(extension, Pen { width: 0.6, ..pen }));
            }
            let tick = vec![(x - 3.0, y + 3.0), (x + 3.0, y - 3.0)];
            self.add(part.layer, Element::Line(tick, Pen { width: pen.width + 0.5, ..pen }));
        }
        let (x, y) = between(start, end, 0.5);
        let mut words = Words::new(text.show(self.locale), (x, y - 8.0), Align::Middle, FONT, self.ink(part));
        if (end.1 - start.1).abs() > (end.0 - start.0).abs() {
            let right = *offset != 0.0 && start.0 > spots[0].0;
            words.upright = words.frame().width() < distance(start, end) - 4.0;
            let (gap, align) = match (words.upright, right) {
                (true, _) => (8.0, Align::Middle),
                (false, true) => (6.0, Align::Start),
                (false, false) => (6.0, Align::End),
            };
            (words.at, words.align) = ((if right { x + gap } else { x - gap }, y), align);
        } else if start.1 > spots[0].1 {
            words.at.1 = y + 10.0;
        }
        self.write_clear(part.layer, words);
    }

    /// Writes `words`, a little higher or lower if other words are in the way.
    fn write_clear(&mut self, layer: Layer, words: Words) {
        let moved = |rows: f64| Words { at: (words.at.0, words.at.1 + rows * ROW), ..words.clone() };
        let is_clear = |words: &Words| self.taken.iter().all(|taken| !taken.overlaps(words.frame()));
        let clear = [0.0, 0.5, -0.5, 1.0, -1.0, 1.5, -1.5, 2.0, -2.0].into_iter().map(moved).find(is_clear);
        self.write(layer, clear.unwrap_or(words));
    }

    fn write(&mut self, layer: Layer, words: Words) {
        if !words.text.is_empty() {
            self.taken.push(words.frame());
            self.add(layer, Element::Words(words));
        }
    }
}

/// The heights nearest to the sorted `wanted` that are `gap` apart: each crowd is centred on its mean.
fn spread(wanted: &[f64], gap: f64) -> Vec<f64> {
    let mut crowds: Vec<(f64, usize)> = Vec::new();
    for (index, height) in wanted.iter().enumerate() {
        let (mut sum, mut count) = (height - index as f64 * gap, 1);
        while let Some(above) = crowds.pop_if(|above| above.0 / above.1 as f64 > sum / count as f64) {
            (sum, count) = (sum + above.0, count + above.1);
        }
        crowds.push((sum, count));
    }
    let bases = crowds.into_iter().flat_map(|(sum, count)| std::iter::repeat_n(sum / count as f64, count));
    bases.enumerate().map(|(index, base)| base + index as f64 * gap).collect()
}
