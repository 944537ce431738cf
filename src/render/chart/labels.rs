//! Finds room for the words on a chart: inside the frame, off each other, and off the curves if it can.

use super::FONT;
use crate::render::lettering;
use crate::render::scene::{Colour, Element, Frame, Pen, Scene, Words, between, distance};
use crate::report::{Align, Point};

/// The side of a cell of the map of what is drawn, in pixels.
const CELL: f64 = 4.0;
const LINE_HEIGHT: f64 = FONT + 2.0;

/// Beside its anchor, as steps right and down, the best first.
pub(super) const CORNERS: [Point; 4] = [(1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)];
pub(super) const SIDES: [Point; 4] = [(0.0, -1.0), (0.0, 1.0), (1.0, 0.0), (-1.0, 0.0)];

pub(super) struct Label {
    pub text: String,
    pub colour: Colour,
    /// The places that it may stand beside, the best first.
    pub anchors: Vec<Point>,
    pub sides: Vec<Point>,
    /// How far from the anchor it may stand. Beyond the first, a leader joins them.
    pub reaches: &'static [f64],
    /// Left out where it would cover a curve, since the legend says the same.
    pub optional: bool,
}

pub(super) struct Room {
    frame: Frame,
    columns: usize,
    inked: Vec<bool>,
    taken: Vec<Frame>,
}

impl Room {
    /// The room that `drawn` leaves in `frame`.
    pub fn new(frame: Frame, drawn: &[Element]) -> Self {
        let (columns, rows) = ((frame.width() / CELL) as usize + 1, (frame.height() / CELL) as usize + 1);
        let mut room = Self { frame, columns, inked: vec![false; columns * rows], taken: Vec::new() };
        for element in drawn {
            match element {
                Element::Line(points, _) => {
                    for pair in points.windows(2) {
                        let count = (distance(pair[0], pair[1]) / CELL).ceil().max(1.0);
                        for step in 0..=count as u32 {
                            room.ink(Frame::around(between(pair[0], pair[1], f64::from(step) / count), 0.0, 0.0));
                        }
                    }
                }
                Element::Fill(_, colour) if colour.1 < 0.5 => {}
                _ => element.frame().into_iter().for_each(|covered| room.ink(covered)),
            }
        }
        room
    }

    fn cells(&self, area: Frame) -> impl Iterator<Item = usize> + use<> {
        let (frame, columns) = (self.frame, self.columns);
        let [(left, top), (right, bottom)] = [(area.left, area.top), (area.right, area.bottom)].map(|corner| {
            let (x, y) = frame.nearest(corner);
            (((x - frame.left) / CELL) as usize, ((y - frame.top) / CELL) as usize)
        });
        (top..=bottom).flat_map(move |row| (left..=right).map(move |column| row * columns + column))
    }

    fn ink(&mut self, area: Frame) {
        for cell in self.cells(area) {
            self.inked[cell] = true;
        }
    }

    /// Keeps every label off `area`.
    pub fn reserve(&mut self, area: Frame) {
        self.taken.push(area);
    }

    /// Writes `label` in the best place, or not at all if every place is taken by other words.
    pub fn write(&mut self, scene: &mut Scene, label: &Label) {
        let room = (self.frame.width() * 0.6).clamp(140.0, 300.0).min(self.frame.width() - 8.0);
        let lines = lettering::wrap(&label.text, FONT, room, 3);
        let half = (lettering::widest(&lines, FONT) / 2.0 + 2.0, lines.len() as f64 * LINE_HEIGHT / 2.0);
        let Some((area, anchor, far)) = self.best(label, half).filter(|_| !lines.is_empty()) else { return };
        if far {
            scene.line(vec![anchor, area.nearest(anchor)], Pen::solid(label.colour.faded(0.6), 0.8));
        }
        scene.fill(area.corners(), Colour::PAPER.faded(0.78));
        for (index, line) in lines.into_iter().enumerate() {
            let at = (area.centre().0, area.top + (index as f64 + 0.5) * LINE_HEIGHT);
            scene.write(Words::new(line, at, Align::Middle, FONT, label.colour));
        }
        self.taken.push(area);
    }

    fn best(&self, label: &Label, (half_width, half_height): Point) -> Option<(Frame, Point, bool)> {
        let slack = (self.frame.width() / 2.0 - half_width - 1.0, self.frame.height() / 2.0 - half_height);
        let centres = Frame::around(self.frame.centre(), slack.0, slack.1);
        let mut best = (f64::INFINITY, None);
        for (ring, reach) in label.reaches.iter().enumerate() {
            for (rank, &anchor) in label.anchors.iter().enumerate() {
                for (turn, (right, down)) in label.sides.iter().enumerate() {
                    let wanted = (anchor.0 + right * (half_width + reach), anchor.1 + down * (half_height + reach));
                    let centre = centres.nearest(wanted);
                    let cost = ring as f64 * 5.0 + rank as f64 + turn as f64 * 0.2 + distance(wanted, centre) * 0.05;
                    let area = Frame::around(centre, half_width, half_height);
                    if cost >= best.0 || self.taken.iter().any(|taken| taken.overlaps(area)) {
                        continue;
                    }
                    let covered = self.cells(area).filter(|cell| self.inked[*cell]).count() as f64;
                    if cost + covered * 2.0 < best.0 && !(label.optional && covered > 0.0) {
                        best = (cost + covered * 2.0, Some((area, anchor, ring > 0 && !label.optional)));
                    }
                }
            }
        }
        best.1
    }
}
