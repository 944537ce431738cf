//! What the lines above a table say of it. Makers' particulars that the data cannot show are all here.

use super::sample::Row;
use crate::logs::Decimal;
use crate::logs::cell::split::line_end;
use crate::logs::cell::stamp::{self, Stamp};
use crate::logs::cell::{Kind, decode, number, trim, words};

const START_WORDS: &str = "start* inicio inicial begin* comeco trigger";
/// Dates of these are not when the readings began.
const OTHER_WORDS: &str = "end fim final stop* download* export* report relatorio emissao emitido gerado print* calib*";

pub struct Preamble<'a> {
    pub text: &'a [u8],
    pub rows: &'a [Row<'a>],
}

impl Preamble<'_> {
    fn lines(&self) -> impl DoubleEndedIterator<Item = String> {
        self.rows.iter().map(|row| {
            let line = &self.text[row.place.at..line_end(self.text, row.place.at)];
            decode(&line[..line.len().min(300)]).trim_matches([' ', '\t', ',', ';', '"']).to_owned()
        })
    }

    /// When the readings began: the time labelled as the start or, failing that, the first one.
    pub fn start(&self) -> Option<Stamp> {
        let lines: Vec<_> = self.lines().take(200).filter(|line| !words::mentions(line, OTHER_WORDS)).collect();
        let labelled = lines.iter().filter(|line| words::mentions(line, START_WORDS));
        let stamps = || labelled.clone().chain(&lines).filter_map(|line| stamp_in(line));
        let dated = stamps().find(|stamp| stamp.date.is_some())?;
        let clock_ms = dated.clock_ms.or_else(|| stamps().find(|stamp| stamp.date.is_none())?.clock_ms);
        Some(Stamp { clock_ms, ..dated })
    }

    /// The cell in `column` of the last row that begins with `label`, as LabVIEW writes its settings.
    fn setting(&self, label: &str, column: usize) -> Option<&[u8]> {
        let row = self.rows.iter().rfind(|row| row.cell(0) == label.as_bytes())?;
        (column > 0 && row.kind(column) != Kind::Empty).then(|| row.cell(column))
    }

    /// The time between rows of a LabVIEW file that has no column of times.
    pub fn step_ms(&self) -> Option<f64> {
        let seconds = number::either(self.setting("Delta_X", 1)?, Decimal::Comma)?.value;
        (seconds > 0.0 && seconds < 1e6).then_some(seconds * 1000.0)
    }

    /// The unit of the channel `name` in `column`: from LabVIEW's row of units, or from Solinst's line
    /// with the name, followed by `UNIT: m`.
    pub fn unit(&self, name: &str, column: usize) -> Option<String> {
        let first_two = |row: &Row| [0, 1].map(|column| decode(row.cell(column)));
        self.setting("Y_Unit_Label", column).map(decode).or_else(|| {
            let at =
                self.rows.iter().position(|row| row.width() == 1 && first_two(row)[0].eq_ignore_ascii_case(name))?;
            let [label, after] = first_two(self.rows.get(at + 1)?);
            Some(format!("{}{after}", label.strip_prefix("UNIT:")?.trim()))
        })
    }

    /// The name and the unit of each channel, from a Diver's `[Channel n]` sections.
    pub fn sections(&self) -> Vec<(String, String)> {
        let mut channels: Vec<(String, String)> = Vec::new();
        for line in self.lines() {
            match (line.split_once('=').map(|(key, value)| (key.trim(), value.trim())), channels.last_mut()) {
                (Some(("Identification", name)), _) => channels.push((name.to_owned(), String::new())),
                (Some(("Range", range)), Some(last)) => last.1 = range.split_whitespace().skip(1).collect(),
                _ => {}
            }
        }
        channels
    }
}

/// The longest date or time in a line of prose.
pub fn stamp_in(line: &str) -> Option<Stamp> {
    let line = line.replace(['\t', ';', '"', '='], " ");
    let bytes = line.as_bytes();
    let breaks = |at: usize| matches!(bytes[at], b' ' | b',' | b'_');
    let starts = (0..bytes.len()).filter(|&at| bytes[at].is_ascii_alphanumeric() && (at == 0 || breaks(at - 1)));
    starts.take(12).find_map(|start| {
        let ends = (start + 1..=bytes.len().min(start + 60)).rev().filter(|&end| end == bytes.len() || breaks(end));
        ends.into_iter().find_map(|end| stamp::parse(trim(&bytes[start..end])))
    })
}
