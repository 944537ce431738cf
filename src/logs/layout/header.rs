//! The rows of names and units above the readings.

use super::axis::TIME_WORDS;
use super::sample::Row;
use crate::logs::Separator;
use crate::logs::cell::split::{extent, line_end};
use crate::logs::cell::{Kind, shown, words};
use crate::logs::measure;

/// How far above the readings the header is looked for, and how many rows it may have.
const MAX_DISTANCE: usize = 12;
const MAX_ROWS: usize = 5;
const MAX_HEADING: usize = 200;

/// The header's rows, top first, with a cell for each column.
#[derive(Default)]
pub struct Header {
    rows: Vec<Vec<String>>,
    /// Which of them has the names, and which the units.
    names: usize,
    units: Option<usize>,
    /// The indices, among the rows that were searched, of the row of names and of the last row.
    pub found: Option<(usize, usize)>,
}

/// What the rows of readings are like.
pub struct Body<'a> {
    pub text: &'a [u8],
    pub separator: Separator,
    /// A row with a cell in every column.
    pub model: &'a Row<'a>,
    /// The columns that hold readings.
    pub values: &'a [usize],
}

impl Body<'_> {
    /// Whether `row` has words, and hardly any numbers, where the others have readings.
    pub fn is_heading(&self, row: &Row) -> bool {
        if self.separator == Separator::Spaces {
            let numbers = row.count(|kind| matches!(kind, Kind::Number | Kind::Stamp));
            let setting = row.cells.iter().any(|cell| cell.contains(&b'='));
            return !setting && row.cells.len() >= self.values.len() && row.count(|kind| kind == Kind::Text) > numbers;
        }
        let count = |test: &dyn Fn(usize) -> bool| self.values.iter().filter(|&&column| test(column)).count();
        let worded = |column| is_words(row, column);
        // Where a flag comes before each value, the name may stand over the flag.
        let beside = |c: usize| c > 1 && row.cell(c).is_empty() && !self.values.contains(&(c - 1)) && worded(c - 1);
        let words = count(&|column| worded(column) || beside(column));
        let numbers = count(&|column| row.kind(column) == Kind::Number);
        let timed = row.first(Kind::Stamp).is_some() && row.first(Kind::Stamp) == self.model.first(Kind::Stamp);
        !timed && words > numbers && (words * 3 >= self.values.len() || names_time(row))
    }

    fn cells(&self, row: &Row) -> Vec<String> {
        if self.separator != Separator::Spaces {
            return row.cells.iter().map(|cell| shown(cell, MAX_HEADING)).collect();
        }
        // Headings may have spaces inside, and a date and a time may have one each.
        let width = self.model.cells.len();
        let spans: Vec<_> = row.cells.iter().map(|cell| extent(self.text, row.place.at, cell)).collect();
        let line = &self.text[row.place.at..line_end(self.text, row.place.at)];
        let is_time = |at: usize| words::mentions(&shown(row.cell(at), MAX_HEADING), TIME_WORDS);
        let attached = |at: usize| matches!(row.cell(at), [b'(' | b'[' | b'0'..=b'9', ..]) && names_time(row);
        let close = |at: usize| spans[at].0 <= spans[at - 1].1 + 1;
        let timed = |at: usize| is_time(at) && is_time(at - 1);
        let lower = |at: usize| row.cell(at).first().is_some_and(u8::is_ascii_lowercase);
        let rules: [&dyn Fn(usize) -> bool; 5] =
            [&|_| false, &|at| timed(at) || attached(at), &close, &|at| close(at) || timed(at), &|at| {
                timed(at) || attached(at) || lower(at)
            }];
        let join = |rule: &dyn Fn(usize) -> bool| {
            let mut joined: Vec<(usize, usize)> = Vec::new();
            for (at, span) in spans.iter().enumerate() {
                match joined.last_mut().filter(|_| rule(at)) {
                    Some(last) => last.1 = span.1,
                    None => joined.push(*span),
                }
            }
            joined
        };
        let cell = |span: &(usize, usize)| shown(line.get(span.0..span.1).unwrap_or_default(), MAX_HEADING);
        if let Some(joined) = rules.into_iter().map(join).find(|joined| joined.len() == width) {
            return joined.iter().map(cell).collect();
        }
        let places: Vec<_> = self.model.cells.iter().map(|cell| extent(self.text, self.model.place.at, cell)).collect();
        let mut cells = vec![String::new(); width];
        for span in join(&close) {
            let middle = |place: &(usize, usize)| (place.0 + place.1).abs_diff(span.0 + span.1);
            if let Some(nearest) = (0..width).min_by_key(|&column| middle(&places[column])) {
                cells[nearest] = format!("{} {}", cells[nearest], cell(&span)).trim().to_owned();
            }
        }
        cells
    }
}

/// Whether the cell has a letter, or is a unit: `Ligada` and `%` can be headings, but not `-----`.
fn is_words(row: &Row, column: usize) -> bool {
    !matches!(row.kind(column), Kind::Number | Kind::Stamp)
        && row.cell(column).iter().any(|&b| b.is_ascii_alphabetic() || b >= 0x80 || b == b'%')
}

/// Whether a cell of `row` is a heading of times.
pub fn names_time(row: &Row) -> bool {
    row.cells.iter().any(|cell| cell.len() < 60 && words::mentions(&shown(cell, MAX_HEADING), TIME_WORDS))
}

impl Header {
    /// The header among `above`, the rows before the readings.
    pub fn find(above: &[Row], body: &Body) -> Self {
        let is_heading = |at: &usize| body.is_heading(&above[*at]);
        // Channels may be named by numbers alone.
        let numbered = |at: &usize| names_time(&above[*at]) && above[*at].width() == body.model.width();
        let near = || (above.len().saturating_sub(MAX_DISTANCE)..above.len()).rev();
        let just_above = near().take(1).find(|at| numbered(at) && above[*at].first(Kind::Stamp).is_none());
        let is_rule = |at: &usize| above[*at].count(|kind| !matches!(kind, Kind::Missing | Kind::Empty)) == 0;
        // Any line of prose has words between spaces.
        let credible = |at: &usize| {
            body.separator != Separator::Spaces
                || (at + 1..above.len()).filter(|below| !is_rule(below)).count() <= usize::from(names_time(&above[*at]))
        };
        let Some(last) = just_above.or_else(|| near().filter(credible).find(is_heading)) else {
            return Self::default();
        };
        let mut indices: Vec<_> =
            (0..last).rev().filter(|at| !is_rule(at)).take_while(is_heading).take(MAX_ROWS - 1).collect();
        indices.reverse();
        indices.push(last);
        let rows: Vec<_> = indices.iter().map(|&at| body.cells(&above[at])).collect();
        let mut header = Self { rows, ..Self::default() };
        let filled =
            |row| body.values.iter().map(|&c| header.cell(row, c, body.values)).filter(|c| !c.is_empty()).collect();
        let cells: Vec<Vec<&str>> = (0..indices.len()).map(filled).collect();
        let is_units =
            |row: &usize| cells[*row].iter().filter(|cell| measure::is_unit(cell)).count() * 2 >= cells[*row].len();
        let units = (0..cells.len()).rev().find(|row| cells.len() > 1 && is_units(row));
        let fit = |&row: &usize| {
            let source = &above[indices[row]];
            let covered = cells[row].len() * 2 / body.values.len().max(1);
            (names_time(source) && covered > 0, covered, source.width() <= body.model.cells.len() + 1)
        };
        let names = (0..cells.len()).filter(|&row| Some(row) != units).max_by_key(fit).unwrap_or(0);
        (header.names, header.units, header.found) = (names, units, Some((indices[names], last)));
        header
    }

    /// The cell over `column` or, if it is empty, the one over the flag column before it.
    fn cell(&self, row: usize, column: usize, values: &[usize]) -> &str {
        let at = |column: usize| self.rows.get(row).and_then(|cells| cells.get(column)).map_or("", String::as_str);
        let shifted = column > 1 && values.contains(&column) && !values.contains(&(column - 1));
        if at(column).is_empty() && shifted { at(column - 1) } else { at(column) }
    }

    /// The heading of `column` in the row of names or, where that is empty, in the nearest other.
    pub fn name(&self, column: usize, values: &[usize]) -> &str {
        let others = (0..self.rows.len()).rev().filter(|&row| Some(row) != self.units);
        let mut cells = [self.names].into_iter().chain(others).map(|row| self.cell(row, column, values));
        cells.find(|cell| !cell.is_empty()).unwrap_or_default()
    }

    pub fn unit(&self, column: usize, values: &[usize]) -> &str {
        self.units.map_or("", |row| self.cell(row, column, values))
    }

    /// What the other rows say of `column`, nearest first. A merged cell covers the columns to its right.
    pub fn qualifiers(&self, column: usize) -> impl Iterator<Item = &str> {
        let rows = (0..self.names).rev().chain(self.names + 1..self.rows.len()).filter(|&row| Some(row) != self.units);
        rows.map(move |row| {
            let cells = self.rows[row].iter().take(column + 1).skip(1);
            cells.rev().find(|cell| !cell.is_empty()).map_or("", String::as_str)
        })
    }

    /// The number of columns up to the last that has a name.
    pub fn width(&self) -> usize {
        let names = self.rows.get(self.names).map_or(&[][..], Vec::as_slice);
        names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1)
    }
}
