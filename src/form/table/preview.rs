//! What the user sees of a table before it is used: each column's meaning and unit, and its first rows.

use crate::report::Note;
use crate::tables::{Column, Decimal, Row, Schema, Table, Value};
use crate::text::Text;
use serde::{Deserialize, Serialize};

const ROWS_SHOWN: usize = 50;
/// Past this many columns, those with no meaning are only listed.
const COLUMNS_SHOWN: usize = 40;
const CHARS_SHOWN: usize = 40;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub sheets: Vec<String>,
    pub sheet: usize,
    pub across: bool,
    /// The mark with which numbers such as `1.250` were read, if there are any.
    pub decimal: Option<Decimal>,
    /// The labels of what a column may be.
    pub meanings: Vec<Text>,
    pub columns: Vec<PreviewColumn>,
    pub rows: Vec<PreviewRow>,
    pub rows_not_shown: usize,
    /// Questions and faults.
    pub notes: Vec<Note>,
    /// What was converted, moved, guessed or left out.
    pub changes: Vec<Text>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PreviewColumn {
    /// Its place, by which [`Choices`](crate::tables::Choices) name it.
    pub at: usize,
    pub heading: String,
    pub meaning: Option<usize>,
    /// The units that it may be in, and the one in which it was read.
    pub units: Vec<String>,
    pub unit: Option<String>,
    pub asked: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PreviewRow {
    pub line: usize,
    pub cells: Vec<PreviewCell>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PreviewCell {
    pub written: String,
    /// The number that it gives, with its unit.
    pub read: Option<Text>,
    pub faulty: bool,
}

impl Preview {
    pub(super) fn of(table: &Table, schema: &Schema, notes: Vec<Note>) -> Self {
        let shown =
            table.columns.iter().enumerate().filter(|(at, column)| *at < COLUMNS_SHOWN || column.meaning.is_some());
        let columns: Vec<&Column> = shown.map(|(_, column)| column).collect();
        let row = |row: &Row| PreviewRow {
            line: row.line,
            cells: columns.iter().map(|column| cell(row, column, schema)).collect(),
        };
        Self {
            sheets: table.sheets.clone(),
            sheet: table.sheet,
            across: table.across,
            decimal: table.decimal,
            meanings: schema.meanings.iter().map(|meaning| meaning.label.clone()).collect(),
            columns: columns.iter().map(|each| column(each, schema)).collect(),
            rows: table.rows.iter().take(ROWS_SHOWN).map(row).collect(),
            rows_not_shown: table.rows.len().saturating_sub(ROWS_SHOWN),
            notes,
            changes: table.warnings.iter().map(|warning| warning.message.clone()).collect(),
        }
    }
}

fn short(words: &str) -> String {
    crate::logs::cell::shown(words.as_bytes(), CHARS_SHOWN)
}

fn column(column: &Column, schema: &Schema) -> PreviewColumn {
    let numbers = column.meaning.and_then(|meaning| schema.meanings[meaning].numbers());
    let units = numbers.map(|numbers| numbers.choices(schema.locale)).unwrap_or_default();
    PreviewColumn {
        at: column.at,
        heading: short(&column.heading),
        meaning: column.meaning,
        units: units.into_iter().map(|scale| scale.symbol.to_owned()).collect(),
        unit: column.unit.map(|scale| scale.symbol.to_owned()),
        asked: column.asked,
    }
}

fn cell(row: &Row, column: &Column, schema: &Schema) -> PreviewCell {
    let mut cell = PreviewCell { written: short(row.cell(column.at)), read: None, faulty: false };
    match column.meaning.map(|meaning| (&row.values[meaning], schema.meanings[meaning].numbers())) {
        Some((Value::Number(number), Some(numbers))) => {
            cell.read = Some(Text::of(numbers.field.unit.of(*number).trimmed()));
            cell.faulty = !numbers.field.accepts(*number);
        }
        Some((Value::Unreadable, _)) => cell.faulty = true,
        _ => {}
    }
    cell
}
