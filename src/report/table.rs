//! A table of results. Numbers stay numbers, so it can be sorted and exported.

use super::Note;
use crate::project::Action;
use crate::text::{Locale, Moment, Phrase, Quantity, Text, Unit};
use crate::working::Step;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Table {
    pub id: String,
    pub title: Text,
    pub columns: Vec<Column>,
    pub rows: Vec<Vec<Cell>>,
    /// Rows of totals, which stay last.
    pub totals: Vec<Vec<Cell>>,
    pub sortable: bool,
}

impl Table {
    pub fn new(id: &str, title: impl Into<Text>, columns: Vec<Column>, rows: Vec<Vec<Cell>>) -> Self {
        Self { id: id.to_owned(), title: title.into(), columns, rows, ..Self::default() }
    }

    pub fn total(mut self, row: Vec<Cell>) -> Self {
        self.totals.push(row);
        self
    }

    pub fn sortable(self) -> Self {
        Self { sortable: true, ..self }
    }

    /// The indices of the rows in the order of a column: numbers and times by value, then words, then empty cells.
    pub fn sorted(&self, column: usize, descending: bool, locale: Locale) -> Vec<usize> {
        let key = |row: &Vec<Cell>| match (row.get(column), self.columns.get(column)) {
            (Some(Cell::Moment(moment)), _) => (0, moment.clock_ms() as f64, String::new()),
            (Some(cell @ (Cell::Text(_) | Cell::Note(_))), Some(head)) => {
                (1, 0.0, cell.show(head, locale).to_lowercase())
            }
            (cell, _) => cell
                .and_then(|cell| cell.quantity()?.value())
                .map_or((2, 0.0, String::new()), |value| (0, value, String::new())),
        };
        let mut rows: Vec<_> = self.rows.iter().map(key).zip(0..).collect();
        rows.sort_by(|(one, _), (other, _)| {
            let order = one.1.total_cmp(&other.1).then_with(|| one.2.cmp(&other.2));
            one.0.cmp(&other.0).then(if descending { order.reverse() } else { order })
        });
        rows.into_iter().map(|(_, row)| row).collect()
    }

    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.rows.iter().chain(&self.totals).flatten().filter_map(|cell| match cell {
            Cell::Step(step) => Some(&**step),
            _ => None,
        })
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Column {
    pub title: Text,
    /// Stands in the head, and the cells leave it out. Without one, each cell shows its own.
    pub unit: Option<Unit>,
}

impl Column {
    pub fn text(title: impl Into<Text>) -> Self {
        Self { title: title.into(), unit: None }
    }

    pub fn number(title: impl Into<Text>, unit: Unit) -> Self {
        Self { title: title.into(), unit: Some(unit) }
    }

    /// The title with the unit.
    pub fn head(&self, locale: Locale) -> String {
        match self.unit.map_or("", |unit| unit.symbol(locale)) {
            "" => self.title.show(locale),
            symbol => format!("{} ({symbol})", self.title.show(locale)),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cell {
    Empty,
    Text(Text),
    Number(Quantity),
    Moment(Moment),
    /// A number that opens its working.
    Step(Box<Step>),
    Note(Note),
    /// On the screen only. A column of nothing else is left out of documents.
    Actions(Vec<Action>),
}

impl Cell {
    pub fn quantity(&self) -> Option<Quantity> {
        match self {
            Self::Number(quantity) => Some(*quantity),
            Self::Step(step) => Some(step.quantity()),
            _ => None,
        }
    }

    /// The cell as text, under `column`.
    pub fn show(&self, column: &Column, locale: Locale) -> String {
        match (self, self.quantity()) {
            (_, Some(quantity)) if column.unit.is_some() => quantity.number(locale),
            (_, Some(quantity)) => quantity.show(locale),
            (Self::Text(text) | Self::Note(Note { text, .. }), _) => text.show(locale),
            (Self::Moment(moment), _) => moment.show(locale.lang),
            _ => String::new(),
        }
    }
}

macro_rules! cell_from {
    ($($from:ty => |$value:ident| $cell:expr;)*) => {$(
        impl From<$from> for Cell {
            fn from($value: $from) -> Self {
                $cell
            }
        }
    )*};
}

cell_from! {
    Text => |text| Self::Text(text);
    Phrase => |phrase| Self::Text(phrase.into());
    Quantity => |quantity| Self::Number(quantity);
    Option<Quantity> => |quantity| quantity.map_or(Self::Empty, Self::Number);
    Moment => |moment| Self::Moment(moment);
    Step => |step| Self::Step(Box::new(step));
    &Step => |step| Self::Step(Box::new(step.clone()));
    Note => |note| Self::Note(note);
    Action => |action| Self::Actions(vec![action]);
}
