//! Lays a chart out once, for the screen's canvas and for SVG alike.

mod labels;
mod legend;
mod readout;
mod ruler;
mod series;
mod table;

pub use legend::{Key, legend};
pub use readout::{Reading, Readout};
pub use ruler::Ruler;
pub use table::table;

use super::lettering;
use super::scene::{Colour, Frame, Pen, Scene, Words};
use crate::report::{Align, At, Axis, Chart, Point, Scale, Series, Style};
use crate::text::Locale;
use labels::{CORNERS, Label, Room, SIDES};
use ruler::drawable;

const FONT: f64 = 12.0;
const ROW: f64 = 15.0;
const GRID: Pen = Pen::solid(Colour(0xe4e8ed, 1.0), 1.0);
const AXIS: Pen = Pen::solid(Colour(0x8e99a5, 1.0), 1.0);

/// The chart with its legend, as SVG.
pub fn svg(chart: &Chart, locale: Locale, width_px: f64) -> String {
    scene(chart, locale, width_px).svg(&chart.title.show(locale))
}

/// The chart with its legend.
pub fn scene(chart: &Chart, locale: Locale, width_px: f64) -> Scene {
    let mut scene = Plot::new(chart, locale, width_px).scene;
    legend::append(&mut scene, &legend(chart, locale));
    scene
}

/// The height of `chart` at a width, without its legend.
pub fn height_px(chart: &Chart, width_px: f64) -> f64 {
    let usual = if chart.compact { 170.0 } else { (width_px * 0.48).clamp(250.0, 340.0).round() };
    match &chart.y.scale {
        Scale::Names(names) => (names.len() as f64 * 20.0 + 70.0).clamp(usual * 0.6, 800.0).round(),
        _ => usual,
    }
}

/// A chart laid out at one width.
#[derive(Clone, Debug, PartialEq)]
pub struct Plot {
    pub scene: Scene,
    /// Where the data is drawn.
    pub frame: Frame,
    pub x: Ruler,
    pub y: Ruler,
    y2: Option<Ruler>,
}

impl Plot {
    pub fn new(chart: &Chart, locale: Locale, width_px: f64) -> Self {
        let mut plot = Self::framed(chart, locale, if width_px > 200.0 { width_px.min(4000.0) } else { 200.0 });
        plot.draw_bands(chart);
        plot.draw_axes(chart);
        let backdrop = plot.scene.elements.len();
        let mut order: Vec<&Series> = chart.series.iter().collect();
        order.sort_by_key(|series| match series.style {
            Style::Area => 0,
            Style::Bars(_) | Style::FilledSteps => 1,
            _ => 2,
        });
        for series in order {
            let y = plot.y2.as_ref().filter(|_| series.right).unwrap_or(&plot.y);
            series::draw(&mut plot.scene, series, plot.frame, &plot.x, y);
        }
        if plot.scene.elements.len() == backdrop && chart.marks.is_empty() && chart.bands.is_empty() {
            let words = locale.lang.pick("Sem dados para mostrar", "No data to show");
            plot.scene.write(Words::new(words, plot.frame.centre(), Align::Middle, FONT, Colour::MUTED));
        }
        plot.annotate(chart, locale, backdrop);
        plot
    }

    fn ruler_of(&self, series: &Series) -> &Ruler {
        self.y2.as_ref().filter(|_| series.right).unwrap_or(&self.y)
    }

    /// Works out the rulers and the margins that their words need.
    fn framed(chart: &Chart, locale: Locale, width: f64) -> Self {
        let height = height_px(chart, width);
        let across = x_values(chart);
        let mut x = Ruler::new(&chart.x, &across, (width - 70.0) / 72.0, locale);
        if !matches!(chart.x.scale, Scale::Names(_)) && x.widest_tick(FONT) > 54.0 {
            x = Ruler::new(&chart.x, &across, (width - 70.0) / (x.widest_tick(FONT) + 30.0), locale);
        }
        let upright = |axis: &Axis, right: bool| {
            let mut ruler = Ruler::new(axis, &y_values(chart, &x, right), (height - 60.0) / 44.0, locale);
            ruler.ticks.iter_mut().for_each(|tick| tick.1 = lettering::shorten(&tick.1, FONT, width * 0.35));
            ruler
        };
        let (mut y, mut y2) = (upright(&chart.y, false), chart.y2.as_ref().map(|axis| upright(axis, true)));
        let titles = lettering::width(&y.title, FONT) + y2.as_ref().map_or(0.0, |y2| lettering::width(&y2.title, FONT));
        let title_rows = if y2.is_some() && titles > width - 16.0 { 2.0 } else { f64::from(titles > 0.0) };
        // Stacked charts line up when their margins are the same.
        let least_margin = if chart.x.scale == Scale::Time { 46.0 } else { 28.0 };
        let left = (y.widest_tick(FONT) + 10.0).max(least_margin);
        let right = width - y2.as_ref().map_or(18.0, |y2| y2.widest_tick(FONT) + 10.0);
        let slot = (right - left) / x.ticks.len().max(1) as f64;
        let tick_rows = if x.widest_tick(FONT) > slot - 6.0 && slot >= NAME_ROOM { 2.0 } else { 1.0 };
        let bottom = height - 8.0 - ROW * tick_rows - if x.title.is_empty() { 0.0 } else { ROW + 3.0 };
        let top = 12.0 + ROW * title_rows;
        let frame = Frame { left: crisp(left), top: crisp(top), right: crisp(right), bottom: crisp(bottom) };
        x.ends = (frame.left, frame.right);
        for ruler in [&mut y].into_iter().chain(&mut y2) {
            ruler.ends = (frame.bottom, frame.top);
        }
        Self { scene: Scene { width, height, elements: Vec::new() }, frame, x, y, y2 }
    }

    /// The part of the frame between two values of x, if any of it shows.
    pub fn stretch(&self, from: f64, to: f64) -> Option<Frame> {
        let (left, right) = (self.x.pixel(from.max(self.x.min)), self.x.pixel(to.min(self.x.max)));
        (from <= to && left <= right).then_some(Frame { left, right: right.max(left + 1.0), ..self.frame })
    }

    fn draw_bands(&mut self, chart: &Chart) {
        for band in &chart.bands {
            if let Some(area) = self.stretch(band.from, band.to) {
                let opacity = if area.width() < 4.0 { 0.4 } else { 0.13 };
                self.scene.fill(area.corners(), series::colour(band.tone).faded(opacity));
            }
        }
    }

    fn draw_axes(&mut self, chart: &Chart) {
        let Self { scene, frame, x, y, y2 } = self;
        let words = |text: &str, at: Point, align: Align| Words::new(text, at, align, FONT, Colour::MUTED);
        let title = |ruler: &Ruler| lettering::shorten(&ruler.title, FONT, scene.width - 4.0);
        let titles = [
            Some(words(&title(y), (1.0, 8.0), Align::Start)),
            y2.as_ref().map(|y2| words(&title(y2), (scene.width - 1.0, frame.top - 19.5), Align::End)),
            Some(words(&title(x), (scene.width / 2.0, scene.height - 10.0), Align::Middle)),
        ];
        titles.into_iter().flatten().filter(|title| !title.text.is_empty()).for_each(|title| scene.write(title));
        let every = (ROW * y.ticks.len() as f64 / frame.height()).ceil().max(1.0) as usize;
        for (value, text) in y.ticks.iter().step_by(every) {
            let at = crisp(y.pixel(*value));
            scene.line(
                vec![(frame.left, at), (frame.right, at)],
                if *value == 0.0 && y.min < -0.5 { AXIS } else { GRID },
            );
            scene.write(words(text, (frame.left - 7.0, at), Align::End));
        }
        for (at, text) in y2.iter().flat_map(|y2| y2.ticks.iter().map(|tick| (crisp(y2.pixel(tick.0)), &tick.1))) {
            scene.line(vec![(frame.right, at), (frame.right + 4.0, at)], AXIS);
            scene.write(words(text, (frame.right + 7.0, at), Align::Start));
        }
        let named = matches!(chart.x.scale, Scale::Names(_));
        let slot = frame.width() / x.ticks.len().max(1) as f64;
        let every = if named { ((x.widest_tick(FONT) + 6.0).min(NAME_ROOM) / slot).ceil().max(1.0) } else { 1.0 };
        for (value, text) in x.ticks.iter().step_by(every as usize) {
            let at = crisp(x.pixel(*value));
            if !named {
                scene.line(vec![(at, frame.top), (at, frame.bottom)], GRID);
            }
            scene.line(vec![(at, frame.bottom), (at, frame.bottom + 4.0)], AXIS);
            let room = if named { slot * every - 6.0 } else { f64::INFINITY };
            for (row, line) in
                lettering::wrap(text, FONT, room, if slot >= NAME_ROOM { 2 } else { 1 }).iter().enumerate()
            {
                let half = lettering::width(line, FONT) / 2.0;
                let at = (at.min(scene.width - half).max(half), frame.bottom + 14.0 + row as f64 * ROW);
                scene.write(words(line, at, Align::Middle));
            }
        }
        scene.line(vec![(frame.left, frame.bottom), (frame.right, frame.bottom)], AXIS);
    }

    /// Draws the marks, then writes their labels and the names of bands and curves.
    fn annotate(&mut self, chart: &Chart, locale: Locale, backdrop: usize) {
        let frame = self.frame;
        let (mut labels, mut dots) = (Vec::new(), Vec::new());
        for mark in &chart.marks {
            let colour = series::colour(mark.tone);
            let ends = match mark.at {
                At::Point(x, y) => [(self.x.pixel(x), self.y.pixel(y)); 2],
                At::X(x) => [frame.top, frame.bottom].map(|y| (self.x.pixel(x), y)),
                At::Y(y) => [frame.right, frame.left].map(|x| (x, self.y.pixel(y))),
            };
            if !frame.holds(ends[0]) {
                continue;
            }
            let text = mark.label.show(locale);
            if let At::Point(..) = mark.at {
                dots.push((ends[0], colour));
                let (anchors, sides) = (vec![ends[0]], [SIDES, CORNERS].concat());
                let label = Label { text, colour, anchors, sides, reaches: &[8.0, 22.0, 40.0, 64.0], optional: false };
                labels.insert(dots.len() - 1, label);
            } else {
                self.scene.line(ends.to_vec(), Pen::solid(colour, 1.2).dashed(5.0, 3.0));
                let anchors =
                    [0.0, 1.0, 0.2, 0.8, 0.4, 0.6].map(|share| super::scene::between(ends[0], ends[1], share));
                let (anchors, sides) = (anchors.to_vec(), CORNERS.to_vec());
                labels.push(Label { text, colour, anchors, sides, reaches: &[4.5, 20.0], optional: false });
            }
        }
        let mut room = Room::new(frame, &self.scene.elements[backdrop..]);
        for &(centre, colour) in &dots {
            self.scene.disc(centre, 6.5, Colour::PAPER);
            self.scene.disc(centre, 4.8, colour);
            room.reserve(Frame::around(centre, 6.0, 6.0));
        }
        labels.extend(self.names(chart, locale));
        for label in labels.iter().take(60) {
            room.write(&mut self.scene, label);
        }
    }

    /// The names of wide bands and of a few smooth curves, to stand on the chart itself.
    fn names(&self, chart: &Chart, locale: Locale) -> Vec<Label> {
        let name = |text: String, tone, anchors, sides: &[Point], reaches| Label {
            text,
            colour: series::colour(tone),
            anchors,
            sides: sides.to_vec(),
            reaches,
            optional: true,
        };
        let mut labels = Vec::new();
        for band in chart.bands.iter().take(12) {
            let text = band.label.show(locale);
            if let Some(area) = self.stretch(band.from, band.to).filter(|at| at.width() > lettering::width(&text, FONT))
            {
                labels.push(name(text, band.tone, vec![(area.centre().0, area.top)], &[(0.0, 1.0)], &[2.0]));
            }
        }
        let is_curve =
            |series: &&Series| matches!(series.style, Style::Line | Style::Dashed) && !series.name.is_empty();
        let curves: Vec<&Series> = chart.series.iter().filter(is_curve).collect();
        if (2..=6).contains(&curves.len()) && self.frame.width() > 400.0 && !chart.compact {
            for curve in curves.into_iter().filter(|curve| curve.points.len() <= 250) {
                let place = |at: &Point| (self.x.pixel(at.0), self.ruler_of(curve).pixel(at.1));
                let seen: Vec<Point> = curve.points.iter().map(place).filter(|at| self.frame.holds(*at)).collect();
                let anchors = seen.iter().rev().step_by(seen.len() / 12 + 1).copied().collect();
                labels.push(name(curve.name.show(locale), curve.tone, anchors, &CORNERS, &[5.0]));
            }
        }
        labels
    }
}

/// The least width that a name on the x axis is given; where there is less, names are skipped.
const NAME_ROOM: f64 = 48.0;

/// The middle of the nearest pixel, where a hairline is sharp.
fn crisp(pixel: f64) -> f64 {
    (pixel - 0.5).round() + 0.5
}

fn x_values(chart: &Chart) -> Vec<f64> {
    let mut values = Vec::new();
    for series in &chart.series {
        let half = if let Style::Bars(width) = series.style { width / 2.0 } else { 0.0 };
        values.extend(series.points.iter().flat_map(|at| [at.0 - half, at.0 + half]));
        values.extend(series.x_spread.iter().flat_map(|by| [by.0, by.1]));
    }
    values.extend(chart.marks.iter().filter_map(|mark| match mark.at {
        At::Point(x, _) | At::X(x) => Some(x),
        At::Y(_) => None,
    }));
    if values.is_empty() {
        values.extend(chart.bands.iter().flat_map(|band| [band.from, band.to]));
    }
    values
}

/// What the left or the right axis must hold, of all that shows within `x`.
fn y_values(chart: &Chart, x: &Ruler, right: bool) -> Vec<f64> {
    let mut values = Vec::new();
    let shows = |at: f64| (x.min..=x.max).contains(&at);
    for series in chart.series.iter().filter(|series| (series.right && chart.y2.is_some()) == right) {
        if matches!(series.style, Style::Bars(_) | Style::FilledSteps) {
            values.push(0.0);
        }
        if series.style != Style::Area {
            values.extend(series.points.iter().filter(|at| shows(at.0)).map(|at| at.1));
            values.extend([x.min, x.max].into_iter().filter_map(|edge| readout::on_line(series, edge)));
        }
        let spread = series.points.iter().zip(&series.spread).filter(|(at, _)| shows(at.0));
        values.extend(spread.flat_map(|(_, by)| [by.0, by.1]));
    }
    values.extend(chart.marks.iter().filter(|_| !right).filter_map(|mark| match mark.at {
        At::Point(at, y) => shows(at).then_some(y),
        At::Y(y) => Some(y),
        At::X(_) => None,
    }));
    values.retain(|value| drawable(*value));
    values
}
