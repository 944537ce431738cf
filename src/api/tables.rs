//! `readTable`: a pasted block or a spreadsheet, as rows with named columns in known units.

use super::{Error, Warning};
use crate::diagnosis::fleet::sheet as wells;
use crate::form::table::Series;
use crate::pump_test::import::table as field_sheet;
use crate::station::pump_test::Sheet;
use crate::tables::{self, Choices, File, Row, Table};
use crate::text::{Lang, Locale, Text};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::collections::BTreeMap;

/// Which table the text holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TableKind {
    /// `flow_l_s`, `head_m`, `efficiency`, `npsh_m`, `shaft_kw`.
    #[default]
    PumpCurve,
    /// `distance_m`, `level_m`.
    Profile,
    /// `flow_l_s`, `weekend_l_s`: one day in equal steps, from midnight.
    Demand,
    /// `name`, `diameter_m`, `length_m`, `width_m`, `area_m2`, `useful_height_m`, `static_head_m`,
    /// `main_length_m`, `main_bore_mm`, `set_efficiency`, `max_starts_per_hour`, `downstream`.
    Wells,
    /// `point`, `flow_l_s`, `deflection_mm`, `suction_m`, `discharge_m`, `head_m`, `electric_kw`, `volts`,
    /// `amperes`, `power_factor`, `speed_rpm`, `level_m`.
    FieldSheet,
}

/// A table to read.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TableInput {
    /// Which table it is.
    pub kind: TableKind,
    /// As copied from a spreadsheet or a PDF, or as saved in a CSV.
    pub text: String,
    /// A tag such as `pt`, the default, or `en`. It settles `1.250` where nothing in the table does.
    #[serde(default)]
    pub language: Option<String>,
}

impl TableInput {
    /// The table of this `kind` in `text`.
    pub fn new(kind: TableKind, text: impl Into<String>) -> Self {
        Self { kind, text: text.into(), language: None }
    }
}

/// What was read.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct TableResult {
    /// In the table's order.
    pub rows: Vec<TableRow>,
    /// The headings, as written, of the columns that were not used.
    pub unused: Vec<String>,
    /// What was converted, moved, guessed or left out.
    pub warnings: Vec<Warning>,
}

/// A row, by the keys that its [`TableKind`] lists. In JSON it has every key, with `null` for no value.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(transparent)]
pub struct TableRow(BTreeMap<String, Value>);

impl TableRow {
    /// The number under `key`, if the cell has one.
    pub fn number(&self, key: &str) -> Option<f64> {
        self.0.get(key)?.as_f64()
    }

    /// The words under `key`, if the cell has any.
    pub fn text(&self, key: &str) -> Option<&str> {
        self.0.get(key)?.as_str()
    }
}

/// Reads a table as the page does when it is pasted or dropped. Where the page would ask, the code is `ambiguous`.
///
/// ```
/// use elevatoria::api::{TableInput, TableKind, read_table};
/// let curve = read_table(&TableInput::new(TableKind::PumpCurve, "H (m)\tQ (m³/h)\n30,3\t12,6\n24\t25,2")).unwrap();
/// assert_eq!((curve.rows[0].number("flow_l_s"), curve.rows[0].number("head_m")), (Some(3.5), Some(30.3)));
/// ```
pub fn read_table(input: &TableInput) -> Result<TableResult, Error> {
    let locale = Locale { lang: input.language.as_deref().map_or(Lang::Pt, Lang::from_tag), ..Locale::default() };
    let series = match input.kind {
        TableKind::PumpCurve => Some(Series::PumpCurve),
        TableKind::Profile => Some(Series::Profile),
        TableKind::Demand => Some(Series::Demand),
        TableKind::Wells | TableKind::FieldSheet => None,
    };
    let schema = match (series, input.kind) {
        (Some(series), _) => series.grid("", Text::default()).schema(None, locale),
        (None, TableKind::Wells) => wells::schema(locale),
        (None, _) => field_sheet::schema(&Sheet::default(), locale),
    };
    let file = File { name: "text", bytes: input.text.as_bytes() };
    let read = tables::read(file, &schema, &Choices::default()).and_then(Table::settled);
    let mut table = read.map_err(|problem| problem.at("text"))?;
    match (series, input.kind) {
        (Some(series), _) => series.tidy(&mut table),
        (None, TableKind::Wells) => drop(wells::merge(&[], &table).map_err(|problem| problem.at("text"))?),
        (None, _) => table.rows.retain(field_sheet::has_reading),
    }
    let row = |row: &Row| {
        let cell = |meaning: &tables::Meaning| {
            let key = meaning.key.as_str();
            Some(match (meaning.form_of, key) {
                (Some(_), _) => ("suction_m".to_owned(), field_sheet::suction_m(&table, row).into()),
                (_, "hour" | "after_stake_m") => return None,
                _ if meaning.numbers().is_some() => (public_key(key).to_owned(), table.number(row, key).into()),
                _ => (key.to_owned(), table.words(row, key).into()),
            })
        };
        TableRow(schema.meanings.iter().filter_map(cell).collect())
    };
    Ok(TableResult {
        rows: table.rows.iter().map(row).collect(),
        unused: table.unused().map(str::to_owned).collect(),
        warnings: table.warnings.iter().cloned().map(Warning::from).collect(),
    })
}

/// The promised name of a key that the project stores under another.
fn public_key(key: &str) -> &str {
    match key {
        "ground_m" => "level_m",
        "working_l_s" => "flow_l_s",
        "discharge" => "discharge_m",
        same => same,
    }
}
