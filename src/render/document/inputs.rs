//! Lists what was typed in a form, as tables.

use super::Sources;
use super::tables::INPUTS;
use crate::form::{Field, Grid, Item, Kind, NOT_A_NUMBER, Values};
use crate::project::path;
use crate::report::{Cell, Column, Context, Note, Table, handed};
use crate::text;
use crate::text::{Locale, Text, units};
use crate::working::{Source, Var, Verdict};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

pub(super) struct Inputs {
    values: Values,
    /// The paths already listed, so that a report of several jobs gives what they share once.
    listed: BTreeSet<String>,
    /// Of what another job handed over, by path.
    origins: BTreeMap<String, Text>,
}

impl Inputs {
    pub fn new(cx: &Context) -> Self {
        Self { values: Values::of(cx), listed: BTreeSet::new(), origins: handed::origins(cx.station) }
    }

    /// A table for each outermost group of `items`, and for each grid. Empty inputs are left out, and
    /// so is a text that is among the `paragraphs` of the report.
    pub fn tables(&mut self, items: &[Item], paragraphs: &[&Text], sources: &mut Sources) -> Vec<Table> {
        let is_loose = |item: &Item| !matches!(item, Item::Group(_));
        let mut tables = Vec::new();
        for run in items.chunk_by(|one, other| is_loose(one) && is_loose(other)) {
            let (title, items) = match run {
                [Item::Group(group)] => (group.title.clone(), &group.items[..]),
                _ => (Text::default(), run),
            };
            let columns =
                [text!("Dado", "Input"), text!("Valor", "Value"), text!("Origem", "Origin")].map(Column::text);
            let mut own = vec![Table::new(INPUTS, title, columns.to_vec(), Vec::new())];
            self.gather(&Text::default(), items, paragraphs, sources, &mut own);
            tables.extend(own.into_iter().filter(|table| !table.rows.is_empty()));
        }
        tables
    }

    /// Adds the fields of `items` to the first of `tables`, under a row that names their `group`, and
    /// their grids as tables after it.
    fn gather(
        &mut self,
        group: &Text,
        items: &[Item],
        paragraphs: &[&Text],
        sources: &mut Sources,
        tables: &mut Vec<Table>,
    ) {
        let mut subhead = (!group.is_empty()).then(|| vec![group.clone().into(), Cell::Empty, Cell::Empty]);
        for item in items {
            match item {
                Item::Field(field) => {
                    if let Some(row) = self.row(field, paragraphs, sources) {
                        tables[0].rows.extend(subhead.take().into_iter().chain([row]));
                    }
                }
                Item::Grid(grid) => {
                    let title = joined(if group.is_empty() { &tables[0].title } else { group }, &grid.title);
                    let title = joined(&title, self.origins.get(&grid.path).unwrap_or(&Text::default()));
                    tables.extend(self.grid(grid, title));
                }
                _ => {}
            }
        }
        for item in items {
            if let Item::Group(inner) = item {
                self.gather(&joined(group, &inner.title), &inner.items, paragraphs, sources, tables);
            }
        }
    }

    fn is_new(&mut self, at: &str) -> bool {
        !at.starts_with('~') && self.listed.insert(at.to_owned())
    }

    fn row(&mut self, field: &Field, paragraphs: &[&Text], sources: &mut Sources) -> Option<Vec<Cell>> {
        let stored = self.is_new(&field.path).then(|| self.values.get(&field.path))?;
        let value = field.describe(&stored)?;
        let is_it = |paragraph: &&Text| paragraph.show(Locale::PT).trim() == value.show(Locale::PT).trim();
        if field.kind == Kind::LongText && paragraphs.iter().any(is_it) {
            return None;
        }
        let origin = match &field.kind {
            Kind::Number(spec) => match spec.read("", &field.path, stored.as_f64()) {
                Var { value: Err(_), .. } => Note::new(Verdict::Fail, spec.fix(stored.as_f64())).into(),
                Var { source, .. } => match self.origins.get(&field.path) {
                    Some(origin) => origin.clone().into(),
                    None => sources.cite(source.unwrap_or(Source::USER)).into(),
                },
            },
            _ => Cell::Empty,
        };
        Some(vec![field.label.clone().into(), value.into(), origin])
    }

    fn grid(&mut self, grid: &Grid, title: Text) -> Option<Table> {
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
            let are_numbers = cells.iter().all(|cell| !cell.show(Locale::EN).starts_with(char::is_alphabetic));
            (
                Column { title: title.clone(), unit: (are_numbers && !title.is_empty()).then_some(units::NUMBER) },
                cells.iter().cloned().map(Cell::Text).collect(),
            )
        };
        if !grid.row_names.is_empty() {
            columns.insert(0, words(&Text::default(), &grid.row_names));
        }
        columns.extend(grid.computed.iter().map(|(head, cells)| words(head, cells)));
        let row =
            |index: usize| columns.iter().map(|(_, cells)| cells.get(index).cloned().unwrap_or(Cell::Empty)).collect();
        let rows = (0..count).map(row).collect();
        Some(Table::new(&grid.path, title, columns.into_iter().map(|(column, _)| column).collect(), rows))
    }
}

fn joined(outer: &Text, inner: &Text) -> Text {
    match (outer.is_empty(), inner.is_empty() || inner == outer) {
        (true, _) => inner.clone(),
        (false, true) => outer.clone(),
        (false, false) => text!("{0} — {1}", "{0} — {1}", outer, inner),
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
