//! The key to a chart's series and bands.

use super::{FONT, series};
use crate::render::lettering;
use crate::render::scene::{Colour, Frame, Pen, Scene, Words};
use crate::report::{Align, Chart, Style, Tone};
use crate::text::Locale;

const SWATCH_WIDTH: f64 = 22.0;
const ROW_HEIGHT: f64 = 18.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Key {
    pub name: String,
    style: Style,
    tone: Tone,
}

/// The named series and bands, each name once.
pub fn legend(chart: &Chart, locale: Locale) -> Vec<Key> {
    let drawn = chart.series.iter().filter(|series| !series.points.is_empty());
    let series = drawn.filter(|series| !series.name.is_empty()).map(|series| {
        let on_right = series.right && chart.y2.is_some();
        let side = if on_right { locale.lang.pick(" (eixo direito)", " (right axis)") } else { "" };
        Key { name: series.name.show(locale) + side, style: series.style, tone: series.tone }
    });
    let bands = chart.bands.iter().take(200).filter(|band| !band.label.is_empty());
    let bands = bands.map(|band| Key { name: band.label.show(locale), style: Style::Area, tone: band.tone });
    let mut keys: Vec<Key> = Vec::new();
    for key in series.chain(bands) {
        if keys.len() < 16 && keys.iter().all(|other| other.name != key.name) {
            keys.push(key);
        }
    }
    keys
}

impl Key {
    /// A sample of the line or fill, as SVG.
    pub fn swatch(&self) -> String {
        let mut scene = Scene { width: SWATCH_WIDTH, height: 12.0, elements: Vec::new() };
        self.draw(&mut scene, 0.0, 6.0);
        scene.svg("")
    }

    fn draw(&self, scene: &mut Scene, left: f64, y: f64) {
        let colour = series::colour(self.tone);
        let centre = (left + SWATCH_WIDTH / 2.0, y);
        let (line, pen) = (vec![(left, y), (left + SWATCH_WIDTH, y)], Pen::solid(colour, 2.0));
        let block = Frame::around(centre, 8.0, 5.0).corners();
        match self.style {
            Style::Points => scene.disc(centre, 3.8, colour),
            Style::Bars(_) => scene.fill(block, colour.faded(0.8)),
            Style::FilledSteps => scene.fill(block, colour.faded(0.4)),
            Style::Area => scene.fill(block, colour.faded(0.2)),
            style => scene.line(line, series::patterned(pen, style)),
        }
    }
}

/// Adds `keys` in rows under the scene.
pub(super) fn append(scene: &mut Scene, keys: &[Key]) {
    let mut left = f64::INFINITY;
    for key in keys {
        let name = lettering::shorten(&key.name, FONT, scene.width - SWATCH_WIDTH - 16.0);
        let width = SWATCH_WIDTH + 6.0 + lettering::width(&name, FONT);
        if left + width > scene.width {
            left = 4.0;
            scene.height += ROW_HEIGHT;
        }
        let y = scene.height - ROW_HEIGHT / 2.0;
        key.draw(scene, left, y);
        scene.write(Words::new(name, (left + SWATCH_WIDTH + 6.0, y), Align::Start, FONT, Colour::INK));
        left += width + 18.0;
    }
}
