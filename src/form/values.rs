//! What stands in a form's fields, and what a typed or pasted text means for them.

use super::{Context, Field, Grid, Kind};
use crate::project::{Edit, Shown, path, to_value};
use crate::text;
use crate::text::{Locale, Moment, Text, format_typed};
use crate::working::{Known, Problem};
use serde_json::Value;
use std::sync::Arc;

/// Stored for text that is not a number. It is outside every field's range, so it blanks what
/// depends on it, where an empty field would let a default stand in silence.
pub const NOT_A_NUMBER: f64 = -9.99e99;

/// All that paths can name, as JSON.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Values {
    pub station: Arc<Value>,
    pub library: Arc<Value>,
    pub shown: Shown,
}

impl Values {
    pub fn of(cx: &Context) -> Self {
        Self { station: to_value(cx.station).into(), library: to_value(cx.library).into(), shown: cx.shown.clone() }
    }

    /// The value at `at`; null where there is none.
    pub fn get(&self, at: &str) -> Value {
        if at.starts_with('~') {
            self.shown.get(at).map(|json| json.value()).unwrap_or_default()
        } else {
            self.stored(at).clone()
        }
    }

    /// The length of the list at `at`.
    pub fn rows(&self, at: &str) -> usize {
        self.stored(at).as_array().map_or(0, Vec::len)
    }

    fn stored(&self, at: &str) -> &Value {
        at.strip_prefix('/').map_or_else(|| path::get(&self.station, at), |at| path::get(&self.library, at))
    }
}

impl Field {
    /// `value`, or the default that stands for it, in words. `None` for an empty field.
    pub fn describe(&self, value: &Value) -> Option<Text> {
        let words = value.as_str().filter(|words| !words.is_empty());
        let clock_ms = || {
            let time: jiff::civil::DateTime = words?.parse().ok()?;
            Some(jiff::tz::Offset::UTC.to_timestamp(time).ok()?.as_millisecond())
        };
        match &self.kind {
            Kind::Number(spec) => match value.as_f64().or(spec.default.map(|(default, _)| default))? {
                NOT_A_NUMBER => Some(Text::of("?")),
                number => Some(Text::of(spec.unit.of(number).trimmed())),
            },
            Kind::Choice(options) => {
                options.iter().find(|(json, _)| same(&json.value(), value)).map(|(_, name)| name.clone())
            }
            Kind::Toggle => Some(if *value == true { text!("Sim", "Yes") } else { text!("Não", "No") }),
            Kind::Date => clock_ms().map(|ms| Text::of(Moment::Date(ms))),
            Kind::DateTime => clock_ms().map(|ms| Text::of(Moment::Minute(ms))),
            Kind::Text | Kind::LongText | Kind::Clock => words.map(Text::of),
        }
    }

    /// `value` in words that need no label beside them. `None` for an empty field, or a box not ticked.
    pub fn summary(&self, value: &Value) -> Option<Text> {
        match self.kind {
            Kind::Toggle => (*value == true).then(|| self.label.clone()),
            Kind::Number(_) => Some(text!("{0} {1}", "{0} {1}", &self.label, self.describe(value)?)),
            _ => self.describe(value),
        }
    }

    /// `value` as it stands in the input.
    pub fn typed(&self, value: &Value, locale: Locale) -> String {
        match (&self.kind, value.as_f64()) {
            (Kind::Number(_), Some(NOT_A_NUMBER)) => "?".to_owned(),
            (Kind::Number(spec), Some(number)) => format_typed(number * spec.unit.factor(locale), locale.lang),
            _ => value.as_str().unwrap_or_default().to_owned(),
        }
    }

    /// What to store for `typed`. `None` where it names none of a choice's options.
    pub fn parse(&self, typed: &str, locale: Locale) -> Option<Value> {
        let word = typed.trim().to_lowercase();
        Some(match &self.kind {
            Kind::Number(_) if word.is_empty() => Value::Null,
            Kind::Number(spec) => spec.interpret(typed, locale).first().copied().unwrap_or(NOT_A_NUMBER).into(),
            Kind::Toggle => ["1", "x", "sim", "s", "yes", "y", "true", "verdadeiro"].contains(&word.as_str()).into(),
            Kind::Choice(options) => {
                let named =
                    |name: &Text| [Locale::PT, Locale::EN].iter().any(|at| name.show(*at).to_lowercase() == word);
                options.iter().find(|(_, name)| named(name))?.0.value()
            }
            _ => typed.into(),
        })
    }
}

/// Equality in which `15` is `15.0`.
pub fn same(one: &Value, other: &Value) -> bool {
    one == other || (one.is_number() && one.as_f64() == other.as_f64())
}

impl Grid {
    /// The field of one cell.
    pub fn cell(&self, row: usize, column: &Field) -> Field {
        Field { path: path::cell(&self.path, row, &column.path), ..column.clone() }
    }

    /// The edits that put a block from a spreadsheet into the grid, from the cell at `row` and
    /// `column`. A first line of titles is skipped.
    pub fn paste(&self, row: usize, column: usize, block: &str, locale: Locale) -> Known<Vec<Edit>> {
        let columns = self.columns.get(column..).unwrap_or_default();
        let mut lines = split(block, columns);
        let has_digit = |cell: &&str| cell.starts_with(|c: char| c.is_ascii_digit() || "-−+.,".contains(c));
        let is_title = |(field, cell): (&Field, &&str)| {
            matches!(field.kind, Kind::Number(_)) && !cell.is_empty() && !has_digit(cell)
        };
        if lines.len() > 1 && columns.iter().zip(&lines[0]).any(is_title) && !lines[0].iter().any(has_digit) {
            lines.remove(0);
        }
        // One column of values may have been copied as a row.
        if let ([_], [only]) = (&self.columns[..], &lines[..]) {
            lines = only.iter().map(|cell| vec![*cell]).collect();
        }
        let room = if self.row_names.is_empty() { path::MAX_ROWS } else { self.row_names.len() }.saturating_sub(row);
        let width = lines.iter().map(Vec::len).max().unwrap_or(0);
        if lines.len() > room || width > columns.len() {
            let message = text!(
                "O bloco colado tem {0} × {1} células (linhas × colunas), e aqui cabem {2} × {3}. Copie só as células desta tabela.",
                "The pasted block has {0} × {1} cells (rows × columns), and {2} × {3} fit here. Copy just this table's cells.",
                lines.len(),
                width,
                room,
                columns.len()
            );
            return Err(Problem::invalid(&self.path, message));
        }
        let mut edits = Vec::new();
        for (index, field) in columns.iter().enumerate() {
            let cells = || lines.iter().enumerate().filter_map(|(line, cells)| Some((line, *cells.get(index)?)));
            let locale = Locale { lang: dialect(cells().map(|(_, cell)| cell)).unwrap_or(locale.lang), ..locale };
            for (line, cell) in cells() {
                match field.parse(cell, locale) {
                    Some(value) => edits.push(Edit::set(path::cell(&self.path, row + line, &field.path), value)),
                    None if cell.is_empty() => {}
                    None => {
                        let message = text!(
                            "Linha {0}, coluna {1}: “{2}” não é uma das opções. Corrija e cole de novo.",
                            "Row {0}, column {1}: “{2}” is not one of the options. Correct it and paste again.",
                            line + 1,
                            &field.label,
                            cell
                        );
                        return Err(Problem::invalid(&self.path, message));
                    }
                }
            }
        }
        Ok(edits)
    }
}

/// The cells of `block`, parted by tabs, else by semicolons, else, between numbers, by spaces.
fn split<'a>(block: &'a str, columns: &[Field]) -> Vec<Vec<&'a str>> {
    let separator = ['\t', ';'].into_iter().find(|separator| block.contains(*separator));
    let numbers = columns.len() > 1 && columns.iter().all(|field| matches!(field.kind, Kind::Number(_)));
    let cells = |line: &'a str| -> Vec<&'a str> {
        match separator {
            Some(separator) => line.trim_end_matches(separator).split(separator).map(str::trim).collect(),
            None if numbers => line.split_whitespace().map(|cell| cell.trim_end_matches(',')).collect(),
            None => vec![line.trim()],
        }
    };
    block.trim_matches(['\n', '\r']).lines().map(cells).collect()
}

/// The language in whose style a column's numbers are written, where some cell shows it: `0.5`
/// settles that its neighbour `1.250` is not a thousand.
fn dialect<'a>(mut cells: impl Iterator<Item = &'a str>) -> Option<text::Lang> {
    cells.find_map(|cell| {
        let [value] = text::readings(cell, text::Lang::Pt)[..] else { return None };
        let mark = cell.rfind([',', '.']).filter(|_| value.fract() != 0.0)?;
        Some(if cell[mark..].starts_with(',') { text::Lang::Pt } else { text::Lang::En })
    })
}
