//! From a pasted block or a spreadsheet to named columns in known units. One reader serves every
//! table that is not a log; a [`Schema`] tells it what the table may hold.
//!
//! `sheet` cuts the text into cells, `layout` finds the headings and the direction, `columns` gives
//! each column its meaning and unit, `rows` leaves out what is not data, `decimal` judges the decimal
//! mark, and `values` reads the cells. The reader never guesses in silence: see [`Table::warnings`].

mod cell;
mod columns;
mod decimal;
mod heading;
mod layout;
pub mod names;
mod rows;
mod schema;
mod separator;
mod sheet;
mod spaced;
mod values;

pub use crate::logs::{Decimal, File};
pub use columns::Column;
pub use schema::{Holds, Meaning, Numbers, Scale, Schema};
pub use sheet::{MAX_BYTES, MAX_CELLS, check_size};

use crate::text;
use crate::text::Text;
use crate::working::{Known, Problem, Warning};
use layout::Layout;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The most things that one message lists by name.
const LISTED: usize = 8;

/// What the user has corrected. Whatever is not here, the reader works out.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    pub sheet: Option<usize>,
    pub across: Option<bool>,
    pub decimal: Option<Decimal>,
    /// By a column's place: the index of its meaning, or `None` to leave it out.
    pub meanings: BTreeMap<usize, Option<usize>>,
    /// By a column's place: the symbol of its unit.
    pub units: BTreeMap<usize, String>,
}

impl Choices {
    /// Gives the column at a place a meaning, or none. Its unit is worked out anew, and no other column keeps that meaning.
    pub fn give_meaning(&mut self, at: usize, meaning: Option<usize>) {
        self.meanings.values_mut().filter(|other| **other == meaning).for_each(|other| *other = None);
        self.meanings.insert(at, meaning);
        self.units.remove(&at);
    }
}

/// A cell, as it was understood.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Value {
    #[default]
    Empty,
    /// In the stored unit of its meaning.
    Number(f64),
    Words(String),
    /// Text where a number belongs. [`Table::unreadable`] names it.
    Unreadable,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// Its line in the file, from 1; its column, in a table laid out across.
    pub line: usize,
    /// The cells as written, by their place.
    pub written: Vec<String>,
    /// One for each meaning of the schema.
    pub values: Vec<Value>,
}

/// What was read.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// The key of each meaning of the schema.
    keys: Vec<String>,
    /// The names of the file's sheets, and the one that was read.
    pub sheets: Vec<String>,
    pub sheet: usize,
    pub across: bool,
    pub headed: bool,
    /// The mark with which numbers such as `1.250` were read, if there are any.
    pub decimal: Option<Decimal>,
    pub columns: Vec<Column>,
    pub rows: Vec<Row>,
    /// All that was converted, moved, guessed or left out.
    pub warnings: Vec<Warning>,
    /// What only the user can settle, through [`Choices`]. While there is any, the rows are not to be used.
    pub questions: Vec<Problem>,
    /// The first few cells that are not numbers, and the first few out of range.
    pub unreadable: Vec<Problem>,
    pub out_of_range: Vec<Problem>,
}

/// Reads the table in `file`. It refuses only what no choice could mend.
pub fn read(file: File, schema: &Schema, choices: &Choices) -> Known<Table> {
    let sheets = sheet::sheets(file, schema, choices)?;
    let names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let (sheet, mut layout) = Layout::best(sheets, schema, choices)?;
    let mut table = Table {
        keys: schema.meanings.iter().map(|meaning| meaning.key.clone()).collect(),
        sheets: names,
        sheet,
        across: layout.across,
        headed: layout.is_headed(),
        decimal: choices.decimal,
        columns: Vec::new(),
        rows: Vec::new(),
        warnings: std::mem::take(&mut layout.warnings),
        questions: Vec::new(),
        unreadable: Vec::new(),
        out_of_range: Vec::new(),
    };
    columns::give_meanings(&mut table, &layout, schema, choices);
    rows::keep_data(&mut table, &mut layout, schema)?;
    let marks = decimal::judge(&mut table, &layout, schema, choices);
    columns::give_units(&mut table, &layout, schema, choices, &marks);
    values::read(&mut table, schema, &marks);
    Ok(table)
}

impl Table {
    /// The table, unless something in it needs the user.
    pub fn settled(self) -> Known<Self> {
        let first = self.questions.iter().chain(&self.unreadable).chain(&self.out_of_range).next().cloned();
        first.map_or(Ok(self), Err)
    }

    /// The place of the meaning `key` in a row's values.
    pub fn index(&self, key: &str) -> Option<usize> {
        self.keys.iter().position(|own| own == key)
    }

    /// The column that has the meaning `key`.
    pub fn column(&self, key: &str) -> Option<&Column> {
        let index = self.index(key)?;
        self.columns.iter().find(|column| column.meaning == Some(index))
    }

    pub fn number(&self, row: &Row, key: &str) -> Option<f64> {
        if let Value::Number(number) = row.values[self.index(key)?] { Some(number) } else { None }
    }

    pub fn words<'a>(&self, row: &'a Row, key: &str) -> Option<&'a str> {
        if let Value::Words(words) = &row.values[self.index(key)?] { Some(words) } else { None }
    }

    /// The headings, as written, of the columns that have no meaning.
    pub fn unused(&self) -> impl Iterator<Item = &str> {
        let unused = self.columns.iter().filter(|column| column.meaning.is_none() && !column.heading.is_empty());
        unused.map(|column| column.heading.as_str())
    }

    /// Where a row is in the file: `Line 3`.
    pub fn place_of(&self, line: usize) -> Text {
        if self.across { text!("Coluna {0}", "Column {0}", line) } else { text!("Linha {0}", "Line {0}", line) }
    }

    /// Says `what` of one cell, after its line and column.
    pub fn fault(&self, row: &Row, column: &Column, what: Text) -> Problem {
        let (place, name) = (self.place_of(row.line), column.name());
        let message = if self.across {
            text!("{0}, linha {1}: {2}", "{0}, line {1}: {2}", place, name, what)
        } else {
            text!("{0}, coluna {1}: {2}", "{0}, column {1}: {2}", place, name, what)
        };
        Problem::new("invalid-input", message)
    }

    pub fn warn(&mut self, code: &str, message: Text) {
        self.warnings.push(Warning::new(code, message));
    }

    fn ask(&mut self, message: Text) {
        self.questions.push(Problem::new("ambiguous", message));
    }
}

impl Row {
    /// The cell at a column's place, as written.
    pub fn cell(&self, at: usize) -> &str {
        self.written.get(at).map_or("", String::as_str)
    }
}

/// The user's words between quotes, cut short if they are long.
pub fn quoted(words: &str) -> Text {
    text!("“{0}”", "“{0}”", crate::logs::cell::shown(words.as_bytes(), 60))
}

/// The first few of `items`, and how many more there are.
fn listing(mut items: Vec<Text>) -> Text {
    let more = items.len().saturating_sub(LISTED);
    items.truncate(LISTED);
    if more == 0 { Text::of(items) } else { text!("{0} e mais {1}", "{0} and {1} more", items, more) }
}

/// The refusal of a table with more rows than `most`.
pub fn too_many_rows(rows: usize, most: usize) -> Problem {
    let message = text!(
        "A tabela tem {0} linhas, e aqui cabem {1}. Copie só as linhas necessárias.",
        "The table has {0} rows, and {1} fit here. Copy just the rows that are needed.",
        rows,
        most
    );
    Problem::new("too-large", message)
}
