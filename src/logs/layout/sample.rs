//! The lines from which a layout is inferred, and the choice of their separator.

use crate::logs::Separator;
use crate::logs::cell::split::{Place, line_end, past_break, split};
use crate::logs::cell::{Kind, words};
use std::collections::BTreeSet;

/// How many places after the head are sampled, and how many lines at each.
const SPOTS: usize = 8;
const SPOT_LINES: usize = 12;
/// Bounds the work on a file of very long lines.
const BYTES_PER_LINE: usize = 2000;

/// A line that is not blank.
pub struct Row<'a> {
    /// The line number is known for the head only, and is 0 further on.
    pub place: Place,
    pub cells: Vec<&'a [u8]>,
    kinds: Vec<Kind>,
}

impl<'a> Row<'a> {
    pub fn cell(&self, column: usize) -> &'a [u8] {
        self.cells.get(column).copied().unwrap_or_default()
    }

    pub fn kind(&self, column: usize) -> Kind {
        self.kinds.get(column).copied().unwrap_or(Kind::Empty)
    }

    pub fn count(&self, test: fn(Kind) -> bool) -> usize {
        self.kinds.iter().filter(|&&kind| test(kind)).count()
    }

    pub fn first(&self, kind: Kind) -> Option<usize> {
        self.kinds.iter().position(|&found| found == kind)
    }

    /// The number of cells up to the last that is not empty.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

/// The first lines of a text and some from all through it, cut at one separator.
pub struct Sample<'a> {
    pub separator: Separator,
    pub rows: Vec<Row<'a>>,
    /// The column of the first date or time in most lines that have readings. `None` if times are numbers.
    pub anchor: Option<usize>,
    /// How many rows look like readings.
    score: usize,
}

impl<'a> Sample<'a> {
    /// The sample at `separator` or, with none given, at the one that gives most rows of readings.
    pub fn take(text: &'a [u8], from: Place, head: usize, separator: Option<Separator>) -> Self {
        let window = &text[from.at..text.len().min(from.at + head * BYTES_PER_LINE)];
        let mut best = Self::at(text, from, head, separator.unwrap_or(Separator::Tab));
        for other in Separator::ALL.into_iter().skip(1).filter(|_| separator.is_none()) {
            if best.score * 10 >= best.rows.len() * 9 && best.anchor.is_some() {
                break;
            }
            if memchr::memchr(other.byte(), window).is_some() {
                // Spaces also part the words of any remark, so they must do far better.
                let margin = if other == Separator::Spaces { 2 } else { 1 };
                let sample = Self::at(text, from, head, other);
                if sample.score > best.score * margin || (best.score == 0 && sample.parts() > best.parts() * margin) {
                    best = sample;
                }
            }
        }
        best
    }

    /// How many rows have more than one cell.
    fn parts(&self) -> usize {
        self.rows.iter().filter(|row| row.cells.len() > 1).count()
    }

    fn at(text: &'a [u8], from: Place, head: usize, separator: Separator) -> Self {
        let mut rows = Vec::new();
        let mut take = |mut place: Place, lines: usize| {
            let (limit, numbered) = (rows.len() + lines, place.line > 0);
            let end = text.len().min(place.at + lines * BYTES_PER_LINE);
            while place.at < end && rows.len() < limit {
                let mut cells = Vec::new();
                let next = split(text, place, separator, &mut cells);
                if cells.iter().any(|cell| !cell.is_empty()) {
                    let kinds = cells.iter().map(|cell| Kind::of(cell)).collect();
                    rows.push(Row {
                        place: Place { line: if numbered { place.line } else { 0 }, ..place },
                        cells,
                        kinds,
                    });
                }
                place = next;
            }
            place.at
        };
        let mut reached = take(from, head);
        let (after_head, stride) = (reached, (text.len() - reached) / SPOTS);
        for spot in 0..SPOTS {
            let at = past_break(text, line_end(text, after_head + spot * stride + stride * 3 / 4));
            reached = take(Place { at: at.max(reached), line: 0 }, SPOT_LINES);
        }
        letters_as_states(&mut rows);
        let with_readings = || rows.iter().filter(|row| row.count(Kind::is_reading) > 0);
        let (anchor, stamped) = most_common(with_readings().filter_map(|row| row.first(Kind::Stamp))).unzip();
        let numeric = |row: &&Row| row.first(Kind::Stamp).is_none() && row.first(Kind::Number).is_some();
        let (stamped, numeric) =
            (stamped.unwrap_or(0), with_readings().filter(numeric).filter(is_row_of_numbers).count());
        let (anchor, score) = if stamped * 2 >= numeric { (anchor, stamped) } else { (None, numeric) };
        Self { separator, rows, anchor, score }
    }
}

/// A letter such as `L` or `S` is a state in a column that also has its opposite, and a flag in any other.
fn letters_as_states(rows: &mut [Row]) {
    let letter = |cell: &[u8]| if cell.len() == 1 && cell[0].is_ascii_alphabetic() { words::state(cell) } else { None };
    let cells = rows.iter().flat_map(|row| row.cells.iter().enumerate());
    let found: BTreeSet<_> = cells.filter_map(|(column, cell)| Some((column, letter(cell)?))).collect();
    for &(column, _) in found.iter().filter(|&&(column, on)| on && found.contains(&(column, false))) {
        rows.iter_mut()
            .filter(|row| letter(row.cell(column)).is_some())
            .for_each(|row| row.kinds[column] = Kind::State);
    }
}

/// Mostly readings: two or more, or one after the empty cell that LabVIEW leaves for the time.
pub fn is_row_of_numbers(row: &&Row) -> bool {
    let readings = row.count(Kind::is_reading);
    (readings >= 2 || (row.kind(0) == Kind::Empty && row.kind(1) == Kind::Number))
        && readings >= row.count(|kind| kind == Kind::Text)
}

/// The value that comes most often, and how often. The greatest wins a tie.
pub fn most_common<T: Ord + Copy>(values: impl Iterator<Item = T>) -> Option<(T, usize)> {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable();
    values.chunk_by(|a, b| a == b).map(|run| (run[0], run.len())).max_by_key(|run| run.1)
}
