//! Lists what was typed in a form, as tables.

use super::Sources;
use crate::form::{Field, Grid, Item, Kind, NOT_A_NUMBER, Values};
use crate::project::path;
use crate::report::{Cell, Column, Context, Note, Table};
use crate::text;
use crate::text::Text;
use crate::working::{Source, Var, Verdict};
use serde_json::Value;
use std::collections::BTreeSet;

pub(super) struct Inputs {
    values: Values,
    /// The paths already listed, so that a report of several jobs gives what they share once.
    listed: BTreeSet<String>,
}

impl Inputs {
    pub fn new(cx: &Context) -> Self {
        Self { values: Values::of(cx), listed: BTreeSet::new() }
    }

    /// A table for each group of `items`, and for each grid. Empty inputs are left out.
    pub fn tables(&mut self, title: &Text, items: &[Item], sources: &mut Sources) -> Vec<Table> {
        let (mut rows, mut after) = (Vec::new(), Vec::new());
        for item in items {
            match item {
                Item::Field(field) => rows.extend(self.row(field, sources)),
                Item::Grid(grid) => after.extend(self.grid(grid, title)),
                Item::Group(group) if title.is_empty() => {
                    after.extend(self.tables(&group.title, &group.items, sources))
                }
                Item::Group(group) => {
                    let title = text!("{0} — {1}", "{0} — {1}", title, &group.title);
                    after.extend(self.tables(&title, &group.items, sources));
                }
                _ => {}
            }
        }
        let columns = [text!("Dado", "Input"), text!("Valor", "Value"), text!("Origem", "Origin")].map(Column::text);
        let own = (!rows.is_empty()).then(|| Table::new("inputs", title.clone(), columns.to_vec(), rows));
        own.into_iter().chain(after).collect()
    }

    fn is_new(&mut self, at: &str) -> bool {
        !at.starts_with('~') && self.listed.insert(at.to_owned())
    }

    fn row(&mut self, field: &Field, sources: &mut Sources) -> Option<Vec<Cell>> {
        let stored = self.is_new(&field.path).then(|| self.values.get(&field.path))?;
        let value = field.describe(&stored)?;
        let origin = match &field.kind {
            Kind::Number(spec) => match spec.read("", &field.path, stored.as_f64()) {
                Var { value: Err(_), .. } => Note::new(Verdict::Fail, spec.fix(stored.as_f64())).into(),
                Var { source, .. } => sources.cite(source.unwrap_or(Source::USER)).into(),
            },
            _ => Cell::Empty,
        };
        Some(vec![field.label.clone().into(), value.into(), origin])
    }

    fn grid(&mut self, grid: &Grid, group: &Text) -> Option<Table> {
        let count = self.is_new(&grid.path).then(|| self.values.rows(&grid.path))?.max(grid.row_names.len());
        let stored = |row: usize, field: &Field| self.values.get(&path::cell(&grid.path, row, &field.path));
        let mut columns: Vec<(Column, Vec<Cell>)> = Vec::new();
        for field in &grid.columns {
            let mut cells: Vec<Cell> = (0..count).map(|row| cell(field, &stored(row, field))).collect();
            // A column shows every decimal place that was typed in it.
            let places = cells.iter().filter_map(Cell::quantity).map(|value| value.trimmed().unit.places()).max();
            for cell in &mut cells {
                if let Cell::Number(value) = cell {
                    value.unit = value.unit.decimals(places.unwrap_or(0));
                }
            }
            let unit = cells.iter().find_map(Cell::quantity).map(|value| value.unit);
            columns.push((Column { title: field.label.clone(), unit }, cells));
        }
        columns.retain(|(_, cells)| cells.iter().any(|cell| *cell != Cell::Empty));
        columns.first()?;
        let words = |title: &Text, cells: &[Text]| {
            (Column::text(title.clone()), cells.iter().cloned().map(Cell::Text).collect())
        };
        if !grid.row_names.is_empty() {
            columns.insert(0, words(&Text::default(), &grid.row_names));
        }
        columns.extend(grid.computed.iter().map(|(head, cells)| words(head, cells)));
        let row =
            |index: usize| columns.iter().map(|(_, cells)| cells.get(index).cloned().unwrap_or(Cell::Empty)).collect();
        let rows = (0..count).map(row).collect();
        let title = if grid.title.is_empty() || group.is_empty() || grid.title == *group {
            if group.is_empty() { &grid.title } else { group }.clone()
        } else {
            text!("{0} — {1}", "{0} — {1}", group, &grid.title)
        };
        Some(Table::new(&grid.path, title, columns.into_iter().map(|(column, _)| column).collect(), rows))
    }
}

fn cell(field: &Field, stored: &Value) -> Cell {
    match (&field.kind, stored.as_f64()) {
        (Kind::Number(spec), number) if number != Some(NOT_A_NUMBER) => {
            number.or(spec.default.map(|default| default.0)).map(|number| spec.unit.of(number)).into()
        }
        _ => field.describe(stored).map_or(Cell::Empty, Cell::Text),
    }
}
