//! A picture laid out in CSS pixels, y downwards, and its painting on any plotters backend.

use super::lettering;
use crate::report::{Align, Point};
use crate::text::escape_markup;
use plotters::prelude::{Color, DrawingBackend, FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor, SVGBackend};
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// Backends take whole coordinates, so scenes are painted this many times larger and shown reduced.
pub const OVERSAMPLING: f64 = 10.0;

/// Fonts of the same widths, which are the ones that the layout assumes.
const FONTS: &str = "Arial, Liberation Sans, Helvetica, sans-serif";

/// plotters' SVG backend divides font sizes by this.
const SVG_FONT_RATIO: f64 = 1.24;

/// Gives a backend the lengths of its dashes and gaps; none for a solid line.
pub type SetDash<'a> = &'a dyn Fn(&[f64]);

/// A colour as `0xRRGGBB`, and its opacity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Colour(pub u32, pub f64);

impl Colour {
    pub const INK: Self = Self(0x1c2733, 1.0);
    pub const MUTED: Self = Self(0x566372, 1.0);
    pub const PAPER: Self = Self(0xffffff, 1.0);
    pub const ACCENT: Self = Self(0x0b5c97, 1.0);

    pub const fn faded(self, opacity: f64) -> Self {
        Self(self.0, opacity)
    }

    /// `#rrggbb`.
    pub fn css(self) -> String {
        format!("#{:06x}", self.0)
    }

    fn rgba(self) -> RGBAColor {
        let [_, red, green, blue] = self.0.to_be_bytes();
        RGBAColor(red, green, blue, self.1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    /// The lengths of a dash and of the gap after it.
    pub dash: Option<(f64, f64)>,
}

impl Pen {
    pub const fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dash: None }
    }

    pub const fn dashed(self, dash: f64, gap: f64) -> Self {
        Self { dash: Some((dash, gap)), ..self }
    }
}

/// A rectangle with its sides along the axes.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Frame {
    pub fn around((x, y): Point, half_width: f64, half_height: f64) -> Self {
        Self { left: x - half_width, top: y - half_height, right: x + half_width, bottom: y + half_height }
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(self) -> Point {
        ((self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0)
    }

    /// Whether `point` is inside, give or take a rounding error.
    pub fn holds(self, (x, y): Point) -> bool {
        (self.left - 0.01..=self.right + 0.01).contains(&x) && (self.top - 0.01..=self.bottom + 0.01).contains(&y)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.left < other.right && other.left < self.right && self.top < other.bottom && other.top < self.bottom
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// The point inside that is nearest to `point`.
    pub fn nearest(self, (x, y): Point) -> Point {
        (x.max(self.left).min(self.right), y.max(self.top).min(self.bottom))
    }

    pub fn corners(self) -> Vec<Point> {
        vec![(self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)]
    }
}

/// One line of lettering, centred in height on `at`.
#[derive(Clone, Debug, PartialEq)]
pub struct Words {
    pub text: String,
    pub at: Point,
    pub align: Align,
    pub size: f64,
    pub colour: Colour,
    /// Turned to read from the bottom up.
    pub upright: bool,
}

impl Words {
    pub fn new(text: impl Into<String>, at: Point, align: Align, size: f64, colour: Colour) -> Self {
        Self { text: text.into().replace(char::is_control, " "), at, align, size, colour, upright: false }
    }

    pub fn frame(&self) -> Frame {
        let (along, across) = (lettering::width(&self.text, self.size) / 2.0, self.size * 0.58);
        let shift = match self.align {
            Align::Start => along,
            Align::Middle => 0.0,
            Align::End => -along,
        };
        let (x, y) = self.at;
        if self.upright {
            Frame::around((x, y - shift), across, along)
        } else {
            Frame::around((x + shift, y), along, across)
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Element {
    Line(Vec<Point>, Pen),
    Fill(Vec<Point>, Colour),
    /// A centre and a radius.
    Disc(Point, f64, Colour),
    Ring(Point, f64, Pen),
    Words(Words),
}

impl Element {
    /// What it covers; nothing for a shape of no points.
    pub fn frame(&self) -> Option<Frame> {
        match self {
            Self::Line(points, _) | Self::Fill(points, _) => {
                points.iter().map(|point| Frame::around(*point, 0.0, 0.0)).reduce(Frame::union)
            }
            Self::Disc(centre, radius, _) | Self::Ring(centre, radius, _) => {
                Some(Frame::around(*centre, *radius, *radius))
            }
            Self::Words(words) => Some(words.frame()),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub width: f64,
    pub height: f64,
    /// Painted in order.
    pub elements: Vec<Element>,
}

impl Scene {
    pub fn line(&mut self, points: Vec<Point>, pen: Pen) {
        self.elements.push(Element::Line(points, pen));
    }

    pub fn fill(&mut self, points: Vec<Point>, colour: Colour) {
        self.elements.push(Element::Fill(points, colour));
    }

    pub fn disc(&mut self, centre: Point, radius: f64, colour: Colour) {
        self.elements.push(Element::Disc(centre, radius, colour));
    }

    pub fn write(&mut self, words: Words) {
        self.elements.push(Element::Words(words));
    }

    /// Paints at [`OVERSAMPLING`] times the size, with font sizes multiplied by `font_ratio` too. plotters has no
    /// dashes: `set_dash` gives a backend its pattern, and without it each dash is a line of its own.
    pub fn paint<B: DrawingBackend>(&self, backend: &mut B, font_ratio: f64, set_dash: Option<SetDash>) -> Option<()> {
        let whole = |length: f64| (length * OVERSAMPLING).round();
        let place = |&(x, y): &Point| (whole(x) as i32, whole(y) as i32);
        let places = |points: &[Point]| points.iter().map(place).collect::<Vec<_>>();
        let stroke = |pen: &Pen| pen.colour.rgba().stroke_width(whole(pen.width) as u32);
        for element in &self.elements {
            match element {
                Element::Line(points, pen) => match pen.dash.zip(set_dash) {
                    Some(((dash, gap), set_dash)) => {
                        set_dash(&[whole(dash), whole(gap)]);
                        backend.draw_path(places(points), &stroke(pen)).map(|()| set_dash(&[]))
                    }
                    None => dashes(points, pen.dash)
                        .iter()
                        .try_for_each(|dash| backend.draw_path(places(dash), &stroke(pen))),
                },
                Element::Fill(points, colour) => backend.fill_polygon(places(points), &colour.rgba().filled()),
                Element::Disc(centre, radius, colour) => {
                    backend.draw_circle(place(centre), whole(*radius) as u32, &colour.rgba().filled(), true)
                }
                Element::Ring(centre, radius, pen) => {
                    backend.draw_circle(place(centre), whole(*radius) as u32, &stroke(pen), false)
                }
                Element::Words(words) => {
                    let side = match words.align {
                        Align::Start => HPos::Left,
                        Align::Middle => HPos::Center,
                        Align::End => HPos::Right,
                    };
                    let turn = if words.upright { FontTransform::Rotate270 } else { FontTransform::None };
                    let font =
                        FontDesc::new(FontFamily::Name(FONTS), whole(words.size) * font_ratio, FontStyle::Normal);
                    let style = font.transform(turn).color(&words.colour.rgba()).pos(Pos::new(side, VPos::Center));
                    backend.draw_text(&words.text, &style, place(&words.at))
                }
            }
            .ok()?;
        }
        backend.present().ok()
    }

    /// The scene as an SVG, fit for a page or a file of its own. `title` is read to those who cannot see it.
    pub fn svg(&self, title: &str) -> String {
        let (width, height) = (self.width.ceil(), self.height.ceil());
        let size = ((width * OVERSAMPLING) as u32, (height * OVERSAMPLING) as u32);
        let mut painted = String::new();
        self.paint(&mut SVGBackend::with_string(&mut painted, size), SVG_FONT_RATIO, None);
        // The backend's own opening tag, on the first line, states the oversampled size.
        let body = painted.split_once('\n').map_or("</svg>", |(_, body)| body);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {} {}\" \
             stroke-linejoin=\"round\" role=\"img\" aria-label=\"{}\">\n{body}",
            size.0,
            size.1,
            escape_markup(title),
        )
    }
}

pub(super) fn distance(from: Point, to: Point) -> f64 {
    (to.0 - from.0).hypot(to.1 - from.1)
}

/// The point `share` of the way from `from` to `to`.
pub(super) fn between(from: Point, to: Point, share: f64) -> Point {
    (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share)
}

/// A line cut into its dashes. One that would need more than a few thousand stays whole.
fn dashes(points: &[Point], pattern: Option<(f64, f64)>) -> Vec<Vec<Point>> {
    let length = || points.windows(2).map(|pair| distance(pair[0], pair[1])).sum::<f64>();
    let Some((dash, gap)) = pattern.filter(|_| points.len() > 1 && length() < 20_000.0) else {
        return vec![points.to_vec()];
    };
    let (mut all, mut current, mut left) = (Vec::new(), vec![points[0]], dash);
    for pair in points.windows(2) {
        let (length, mut done) = (distance(pair[0], pair[1]), 0.0);
        while length - done > left {
            done += left;
            current.push(between(pair[0], pair[1], done / length));
            left = if current.len() > 1 { gap } else { dash };
            if current.len() > 1 {
                all.push(std::mem::take(&mut current));
            }
        }
        left -= length - done;
        if !current.is_empty() {
            current.push(pair[1]);
        }
    }
    all.extend((current.len() > 1).then_some(current));
    all
}
