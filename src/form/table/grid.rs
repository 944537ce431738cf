//! A table into a grid: over the cells on which it was pasted, or in place of all its rows.

use super::Outcome;
use crate::form::{Context, Edit, Field, Grid, Kind, NOT_A_NUMBER, Values};
use crate::project::path;
use crate::tables::{self, Holds, Meaning, Row, Schema, Table, Value, names, quoted};
use crate::text;
use crate::text::{Locale, Text};
use crate::working::Known;
use serde_json::Value as Json;

impl Grid {
    fn room(&self) -> usize {
        if self.row_names.is_empty() { self.max_rows } else { self.row_names.len() }
    }

    /// What a table for this grid may hold. Its first meanings are the grid's columns.
    pub fn schema(&self, cell: Option<(usize, usize)>, locale: Locale) -> Schema {
        let meaning = |field: &Field| {
            let names = names::of_key(&field.path);
            match field.kind {
                Kind::Number(spec) => {
                    Meaning { label: field.label.clone(), ..Meaning::number(&field.path, spec, names) }
                }
                _ => Meaning::new(&field.path, field.label.clone(), names, Holds::Words),
            }
        };
        let mut schema = Schema {
            order: (cell.map_or(0, |(_, column)| column)..self.columns.len()).collect(),
            at_cell: cell.is_some(),
            ..Schema::new(self.columns.iter().map(meaning).collect(), self.room(), locale)
        };
        if let Some(series) = self.series {
            series.complete(&mut schema);
        }
        schema
    }

    pub(super) fn take(
        &self,
        cx: &Context,
        table: &mut Table,
        cell: Option<(usize, usize)>,
        locale: Locale,
    ) -> Known<Outcome> {
        let replaces = cell.is_none_or(|cell| self.is_replaced_by(table, cell, locale));
        if replaces {
            table.rows.retain(|row| row.written.iter().any(|cell| !cell.is_empty()));
        }
        if let Some(series) = self.series.filter(|_| replaces) {
            series.tidy(table);
            series.derive(table);
        }
        match cell.filter(|_| !replaces) {
            Some((row, _)) => self.overlay(table, row, locale),
            None => self.replace(cx, table, locale),
        }
    }

    /// Headings make a block a whole table, unless it is one column of it. So do several rows of a series at its first cell.
    fn is_replaced_by(&self, table: &Table, cell: (usize, usize), locale: Locale) -> bool {
        let has_numbers = |key: &str| table.rows.iter().filter(|row| table.number(row, key).is_some()).count() > 1;
        let essentials: Vec<Meaning> =
            self.schema(None, locale).meanings.into_iter().filter(|each| each.essential).collect();
        let is_series =
            |has: &dyn Fn(&str) -> bool| self.series.is_some() && essentials.iter().all(|each| has(&each.key));
        if table.headed {
            table.columns.len() > 1 || self.columns.len() == 1 || is_series(&|key| table.column(key).is_some())
        } else {
            cell == (0, 0) && is_series(&has_numbers)
        }
    }

    fn replace(&self, cx: &Context, table: &Table, locale: Locale) -> Known<Outcome> {
        let stored = |row: &Row| -> Known<Json> {
            let mut stored = Json::Null;
            for (index, field) in self.columns.iter().enumerate() {
                let value = stored_value(table, row, index, field, locale)?.filter(|value| !value.is_null());
                if let (Some(place), Some(value)) = (path::slot(&mut stored, &field.path), value) {
                    *place = value;
                }
            }
            Ok(without_nulls(stored))
        };
        let rows: Vec<Json> = table.rows.iter().map(stored).collect::<Known<_>>()?;
        let (count, before) = (rows.len(), Values::of(cx).rows(&self.path));
        let (effect, done) = if before == 0 {
            (text!("Linhas que entram na tabela: {0}.", "Rows that go into the table: {0}.", count), Text::default())
        } else {
            (
                text!(
                    "Substitui a tabela inteira. Linhas novas: {0}; linhas que saem: {1}.",
                    "It replaces the whole table. New rows: {0}; rows that go: {1}.",
                    count,
                    before
                ),
                text!(
                    "Tabela substituída. Linhas novas: {0}; linhas que saíram: {1}.",
                    "Table replaced. New rows: {0}; rows that went: {1}.",
                    count,
                    before
                ),
            )
        };
        Ok(Outcome { edits: vec![Edit::set(&self.path, rows)], effect, done })
    }

    fn overlay(&self, table: &Table, from: usize, locale: Locale) -> Known<Outcome> {
        let room = self.room().saturating_sub(from);
        if table.rows.len() > room {
            return Err(tables::too_many_rows(table.rows.len(), room));
        }
        let mut edits = Vec::new();
        for (index, field) in self.columns.iter().enumerate().filter(|(_, field)| table.column(&field.path).is_some()) {
            for (at, row) in (from..).zip(&table.rows) {
                let value = stored_value(table, row, index, field, locale)?;
                edits.extend(value.map(|value| Edit::set(path::cell(&self.path, at, &field.path), value)));
            }
        }
        let effect = text!(
            "Preenche estas colunas, da linha {0} à {1}. O resto da tabela fica como está.",
            "It fills these columns, from row {0} to {1}. The rest of the table stays as it is.",
            from + 1,
            from + table.rows.len()
        );
        Ok(Outcome { edits, effect, done: Text::default() })
    }
}

/// A row in which an empty cell is a missing key, which every row type takes.
fn without_nulls(mut row: Json) -> Json {
    if let Some(cells) = row.as_object_mut() {
        cells.retain(|_, value| !value.is_null());
    }
    row
}

/// What the grid's column `index` stores for `row`. An empty cell leaves a choice as it is.
fn stored_value(table: &Table, row: &Row, index: usize, field: &Field, locale: Locale) -> Known<Option<Json>> {
    let typed = match &row.values[index] {
        Value::Number(number) => return Ok(Some((*number).into())),
        Value::Unreadable => return Ok(Some(NOT_A_NUMBER.into())),
        Value::Words(words) => words,
        Value::Empty => "",
    };
    match (field.parse(typed, locale), table.column(&field.path)) {
        (None, Some(column)) if !typed.is_empty() => {
            let what = text!(
                "{0} não é uma das opções. Corrija a célula, ou não use a coluna.",
                "{0} is not one of the options. Correct the cell, or leave the column out.",
                quoted(typed)
            );
            Err(table.fault(row, column, what))
        }
        (value, _) => Ok(value),
    }
}
