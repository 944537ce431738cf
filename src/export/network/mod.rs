//! The designed station as a model for EPANET and for SWMM, with its pipes aged.

mod epanet;
mod swmm;

use crate::design::{self, Designed};
use crate::hydraulics::{CurvePoint, PumpCurve, System};
use crate::render::document::made_with;
use crate::report::Context;
use crate::station::Station;
use crate::station::plant::Age;
use crate::text::{Lang, Locale, format_typed};
use crate::working::Known;

pub struct Network<'a> {
    station: &'a Station,
    designed: Designed,
    /// The chosen pump's, or else an estimate through the design's duty.
    curve: PumpCurve,
}

impl<'a> Network<'a> {
    /// The open station, or the first input that its model lacks.
    pub fn of(cx: &Context<'a>) -> Known<Self> {
        let designed = design::compute(cx.station, cx.stations);
        let point = designed.pumping.capacity();
        let (flow_m3_s, head_m) = (point.flow_per_pump.get()? / 1000.0, point.head.get()?);
        let curve = match designed.pumping.curve.clone()? {
            Some(curve) => curve,
            None => PumpCurve::new(&[CurvePoint { flow_m3_s, head_m, ..CurvePoint::default() }])
                .map_err(|_| super::failed())?,
        };
        Ok(Self { station: cx.station, designed, curve })
    }

    fn system(&self, level_m: f64) -> Known<System> {
        self.station.plant.system(self.station.fluid, level_m, Age::Aged)
    }

    /// A file that starts with the station's name, what the program expects of it, and `notes`.
    fn begin(&self, expected: &str, notes: &[&str], locale: Locale) -> Inp {
        // The name follows a word of ours, on one line, so it can never open a section.
        let name: String = self.station.name.replace(char::is_control, " ").chars().take(150).collect();
        let title = format!("{}: {name}", locale.lang.pick("Estação", "Station"));
        let mut inp = Inp(format!("[TITLE]\r\n{title}\r\n{}\r\n{expected}\r\n", made_with(locale)));
        notes.iter().for_each(|note| inp.0 += &format!("; {note}\r\n"));
        inp
    }
}

/// An input file: sections of rows, the same for both programs.
struct Inp(String);

impl Inp {
    /// Adds a section, with `heads` as a comment over its rows. Cells are parted by spaces.
    fn section(&mut self, name: &str, heads: &str, rows: &[String]) {
        self.0 += &format!("\r\n[{name}]\r\n");
        let heads = (!heads.is_empty()).then(|| format!(";{heads}"));
        for row in heads.iter().chain(rows) {
            let cells: String = row.split(' ').map(|cell| format!("{cell:<13} ")).collect();
            self.0 += cells.trim_end();
            self.0 += "\r\n";
        }
    }
}

/// A number as the programs read it, to the sixth decimal place.
fn number(value: f64) -> String {
    format_typed((value * 1e6).round() / 1e6, Lang::En)
}

fn row(words: &str, numbers: &[f64]) -> String {
    numbers.iter().fold(words.to_owned(), |row, value| format!("{row} {}", number(*value)))
}
