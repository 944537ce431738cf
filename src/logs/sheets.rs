//! A file as plain cells, for tables that are not logs: field sheets, and lists of wells.

use super::cell::decode;
use super::cell::number::{self, Votes};
use super::cell::split::{Place, split};
use super::layout::sample::most_common;
use super::limits::{Excess, MAX_COLUMNS};
use super::source::{Source, Unpacker};
use super::{Decimal, File, Separator};
use crate::text;
use crate::working::{Known, Problem};

/// Such tables are typed by people, so they are small.
const MAX_CELLS: usize = 1_000_000;
const SAMPLED_LINES: usize = 200;

/// A table as plain cells. A text file is one sheet.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheet {
    pub name: String,
    /// Row `i` is line `i + 1` of the file. Rows may be empty, and of any length.
    pub rows: Vec<Vec<Cell>>,
}

/// A cell, trimmed and unquoted.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub text: String,
    /// Its value, if it is a number, read with the file's decimal mark.
    pub number: Option<f64>,
}

/// The sheets of a text file, workbook or pasted table, with no meaning given to them.
pub fn cells(file: File) -> Known<Vec<Sheet>> {
    let mut unpacker = Unpacker::new();
    unpacker.add(file)?;
    if unpacker.sources.is_empty() {
        return Err(unpacker.refused.swap_remove(0));
    }
    let mut room = MAX_CELLS;
    let sheets: Option<Vec<Sheet>> = unpacker.sources.iter().map(|source| sheet(source, &mut room)).collect();
    if sheets.iter().flatten().flat_map(|sheet| &sheet.rows).any(|row| row.len() > MAX_COLUMNS) {
        return Err(Excess::Columns.of(file.name));
    }
    sheets.ok_or_else(|| {
        let message = text!(
            "{0} tem mais de {1} células. Deixe nele só a tabela a importar.",
            "{0} has more than {1} cells. Leave in it just the table to import.",
            file.name,
            MAX_CELLS
        );
        Problem::new("too-large", message)
    })
}

/// Up to `limit` lines of `text`, while their cells fit in `room`.
fn lines<'a>(text: &'a [u8], separator: Separator, limit: usize, room: &mut usize) -> Option<Vec<Vec<&'a [u8]>>> {
    let (mut place, mut rows) = (Place::START, Vec::new());
    while place.at < text.len() && rows.len() < limit {
        let mut cells = Vec::new();
        place = split(text, place, separator, &mut cells);
        *room = room.checked_sub(cells.len().max(1))?;
        rows.push(cells);
        rows.resize(place.line as usize - 1, Vec::new());
    }
    Some(rows)
}

/// The first separator that parts a fair share of the lines. A comma between digits may be a decimal
/// mark, so commas and spaces must part nearly all lines alike.
fn separator(text: &[u8]) -> Separator {
    let parts = |&separator: &Separator| {
        let mut rows = lines(text, separator, SAMPLED_LINES, &mut { MAX_CELLS }).unwrap_or_default();
        rows.retain(|cells| cells.iter().any(|cell| !cell.is_empty()));
        let widths = || rows.iter().map(Vec::len).filter(|&width| width > 1);
        let alike = most_common(widths()).map_or(0, |usual| usual.1);
        let spaced_numbers = |cell: &&[u8]| {
            cell.contains(&b' ') && cell.split(|&b| b == b' ').all(|word| word.is_empty() || number::is_plain(word))
        };
        match separator {
            Separator::Comma => {
                alike * 2 > rows.len() && !rows.iter().flatten().any(spaced_numbers) && !one_column_of_numbers(text)
            }
            Separator::Spaces => {
                alike * 2 > rows.len()
                    && rows.iter().filter(|row| row.iter().any(|cell| number::is_plain(cell))).count() * 2 > rows.len()
            }
            _ => widths().count() * 4 > rows.len(),
        }
    };
    Separator::ALL.into_iter().find(parts).unwrap_or(Separator::Tab)
}

/// Whether every line is one number, but for a title with no comma.
fn one_column_of_numbers(text: &[u8]) -> bool {
    let rows = lines(text, Separator::Tab, SAMPLED_LINES, &mut { MAX_CELLS }).unwrap_or_default();
    rows.iter().flatten().all(|cell| !cell.contains(&b',') || number::parse(cell, Decimal::Comma).is_some())
}

fn sheet(source: &Source, room: &mut usize) -> Option<Sheet> {
    let separator = if source.sheet.is_some() { Separator::Tab } else { separator(&source.text) };
    let rows = lines(&source.text, separator, usize::MAX, room)?;
    let mut all = Votes::default();
    let mut columns = vec![Votes::default(); rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        all.add(cell);
        columns[column].add(cell);
    }
    let habit = if separator == Separator::Semicolon { Decimal::Comma } else { Decimal::Point };
    let cell = |(cell, votes): (&&[u8], &Votes)| {
        let decimal = votes.settled().or(all.settled()).or(votes.likely()).unwrap_or(habit);
        let number = number::either(cell, decimal)
            .filter(|number| number.unit.is_empty() || super::measure::is_unit(&decode(number.unit)));
        Cell { text: decode(cell).replace("\"\"", "\""), number: number.map(|number| number.value) }
    };
    let rows = rows.iter().map(|row| row.iter().zip(&columns).map(cell).collect()).collect();
    Some(Sheet { name: source.sheet.clone().unwrap_or_else(|| source.file.clone()), rows })
}
