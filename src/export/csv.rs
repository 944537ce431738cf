//! A table as the CSV that a spreadsheet in the reader's language opens by a double click.

use crate::render::document::tables;
use crate::report::{Cell, Table};
use crate::text::{Locale, format_typed};

/// UTF-8 with a byte order mark: semicolons and decimal commas in Portuguese, commas and points in
/// English. Numbers keep ten digits. A column whose numbers have their own units is followed by one
/// that names them.
pub fn csv(table: &Table, locale: Locale) -> String {
    let rows = || table.rows.iter().chain(&table.totals);
    let unit_of = |cell: Option<&Cell>| cell.and_then(Cell::quantity).map_or("", |value| value.unit.symbol(locale));
    let mut lines = vec![Vec::new(); rows().count() + 1];
    for (index, column) in table.columns.iter().enumerate() {
        lines[0].push(quoted(&column.head(locale)));
        for (line, row) in lines[1..].iter_mut().zip(rows()) {
            let cell = row.get(index).unwrap_or(&Cell::Empty);
            line.push(match (cell, cell.quantity()) {
                (_, Some(value)) => {
                    value.shown_value(locale).map(|value| format_typed(value, locale.lang)).unwrap_or_default()
                }
                (Cell::Moment(moment), _) => moment.show(locale.lang),
                _ => quoted(&tables::words(cell, column, locale)),
            });
        }
        if column.unit.is_none() && rows().any(|row| !unit_of(row.get(index)).is_empty()) {
            lines[0].push(quoted(locale.lang.pick("Unidade", "Unit")));
            lines[1..].iter_mut().zip(rows()).for_each(|(line, row)| line.push(quoted(unit_of(row.get(index)))));
        }
    }
    lines.iter().fold("\u{feff}".to_owned(), |csv, line| csv + &line.join(locale.lang.pick(";", ",")) + "\r\n")
}

/// A spreadsheet would run text that starts like a formula, so that gets an apostrophe first.
fn quoted(text: &str) -> String {
    let runs = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r', '\n']);
    if text.is_empty() {
        String::new()
    } else {
        format!("\"{}{}\"", if runs { "'" } else { "" }, text.replace('"', "\"\""))
    }
}
