//! The parts of a form. Each input is bound to a [path](crate::project::Edit), which is also its
//! `name` attribute and what a [`Problem`](crate::working::Problem) blames.

use super::DropZone;
use super::table::Series;
use crate::project::{Action, Json, path};
use crate::report::{Drawing, Note};
use crate::text::{Phrase, Text};
use crate::working::NumberField;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Item {
    Group(Group),
    Field(Field),
    Grid(Grid),
    Drop(DropZone),
    Note(Note),
    /// A labelled sketch, which highlights the field being edited.
    Drawing(Drawing),
    Actions(Vec<Action>),
    /// A button that starts a repeating prompt every so many seconds.
    Timer(Text, u32),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Group {
    /// Unique in the form, and the same from one keystroke to the next.
    pub id: String,
    pub title: Text,
    pub items: Vec<Item>,
    /// Closed until the user opens it. Its values show in its summary meanwhile.
    pub folded: bool,
    /// Shown while it is closed, in place of its first values.
    pub summary: Option<Text>,
    /// A small button in the title, for a group that is a row of a list.
    pub remove: Option<Action>,
}

impl Group {
    pub fn new(id: &str, title: impl Into<Text>, items: Vec<Item>) -> Self {
        Self { id: id.to_owned(), title: title.into(), items, folded: false, summary: None, remove: None }
    }

    pub fn folded(self) -> Self {
        Self { folded: true, ..self }
    }

    pub fn removable(self, remove: Action) -> Self {
        Self { remove: Some(remove.deleting(self.title.clone())), ..self }
    }
}

/// What an input takes, and what it stores.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Kind {
    /// `Option<f64>`.
    Number(NumberField),
    /// `String`.
    Text,
    /// `String`, of several lines.
    LongText,
    /// One of the values. They are shared, since every cell of a column has them.
    Choice(Arc<[(Json, Text)]>),
    /// `bool`.
    Toggle,
    /// `String`: `2025-03-14`, or empty.
    Date,
    /// `String`: `18:30`, or empty.
    Clock,
    /// `String`: `2025-03-14T18:30`, or empty.
    DateTime,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Field {
    pub path: String,
    pub label: Text,
    /// What it is, its typical values and their source.
    pub help: Text,
    pub kind: Kind,
    /// What stands while it is empty, such as a computed value that it overrides. A number's default
    /// needs none.
    pub placeholder: Text,
    /// Takes a whole row, where two fields would share one.
    pub wide: bool,
}

impl Field {
    pub fn new(path: impl Into<String>, label: impl Into<Text>, kind: Kind) -> Self {
        let wide = matches!(kind, Kind::Text | Kind::LongText | Kind::Choice(_) | Kind::Toggle | Kind::DateTime);
        Self { path: path.into(), label: label.into(), help: Text::default(), kind, placeholder: Text::default(), wide }
    }

    pub fn number(path: impl Into<String>, spec: NumberField) -> Self {
        Self { help: spec.help.into(), ..Self::new(path, spec.label, Kind::Number(spec)) }
    }

    pub fn choice<V: Serialize, T: Into<Text>>(
        path: impl Into<String>,
        label: impl Into<Text>,
        options: impl IntoIterator<Item = (V, T)>,
    ) -> Self {
        let options = options.into_iter().map(|(value, name)| (Json::of(value), name.into())).collect();
        Self::new(path, label, Kind::Choice(options))
    }

    pub fn help(self, pt: &'static str, en: &'static str) -> Self {
        Self { help: Phrase::new(pt, en).into(), ..self }
    }

    pub fn label(self, label: impl Into<Text>) -> Self {
        Self { label: label.into(), ..self }
    }

    pub fn placeholder(self, placeholder: impl Into<Text>) -> Self {
        Self { placeholder: placeholder.into(), ..self }
    }

    pub fn wide(self, wide: bool) -> Self {
        Self { wide, ..self }
    }
}

/// An editable table on the list at `path`. It takes a block pasted at any cell, or a spreadsheet,
/// and always ends in a blank row, which becomes real when typed in.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grid {
    pub path: String,
    pub title: Text,
    pub help: Text,
    /// Their paths are keys of a row; the one column of a list of plain values has an empty path.
    pub columns: Vec<Field>,
    /// Where there are any, the rows are just these, and none is added or removed.
    pub row_names: Vec<Text>,
    /// Read-only columns after the others: a head, and a cell for each row.
    pub computed: Vec<(Text, Vec<Text>)>,
    /// A pasted or dropped table with more rows is refused.
    pub max_rows: usize,
    /// What its rows make together, if they do.
    pub series: Option<Series>,
}

impl Grid {
    pub fn new(path: impl Into<String>, title: impl Into<Text>, columns: Vec<Field>) -> Self {
        Self {
            path: path.into(),
            title: title.into(),
            help: Text::default(),
            columns,
            row_names: Vec::new(),
            computed: Vec::new(),
            max_rows: path::MAX_ROWS,
            series: None,
        }
    }

    pub fn help(self, pt: &'static str, en: &'static str) -> Self {
        Self { help: Phrase::new(pt, en).into(), ..self }
    }

    pub fn computed(mut self, head: impl Into<Text>, cells: Vec<Text>) -> Self {
        self.computed.push((head.into(), cells));
        self
    }

    pub fn at_most(self, max_rows: usize) -> Self {
        Self { max_rows, ..self }
    }

    pub fn named_rows(self, row_names: Vec<Text>) -> Self {
        Self { row_names, ..self }
    }
}

impl Item {
    /// The usual item: a number.
    pub fn number(path: impl Into<String>, spec: NumberField) -> Self {
        Field::number(path, spec).into()
    }
}

macro_rules! item_from {
    ($($from:ty => $variant:ident),*) => {$(
        impl From<$from> for Item {
            fn from(part: $from) -> Self {
                Self::$variant(part)
            }
        }
    )*};
}

item_from!(Group => Group, Field => Field, Grid => Grid, DropZone => Drop, Note => Note, Drawing => Drawing);

impl From<Action> for Item {
    fn from(action: Action) -> Self {
        Self::Actions(vec![action])
    }
}

/// `items` and all that their groups hold, in order.
pub fn flatten(items: &[Item]) -> Vec<&Item> {
    let mut all = Vec::new();
    for item in items {
        all.push(item);
        if let Item::Group(group) = item {
            all.extend(flatten(&group.items));
        }
    }
    all
}
