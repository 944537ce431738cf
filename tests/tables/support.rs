pub use elevatoria::api::TableKind::{self, Demand, FieldSheet, Profile, PumpCurve, Wells};
use elevatoria::api::{Error, TableInput, TableResult, read_table};

pub fn read(kind: TableKind, text: &str) -> TableResult {
    read_table(&TableInput::new(kind, text)).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

pub fn refusal(kind: TableKind, text: &str) -> Error {
    read_table(&TableInput::new(kind, text)).map(|read| panic!("{text}\n{read:?}")).unwrap_err()
}

/// The column's numbers are these, to five digits. NaN stands for no value.
#[track_caller]
pub fn has(table: &TableResult, key: &str, expected: &[f64]) {
    let found: Vec<f64> = table.rows.iter().map(|row| row.number(key).unwrap_or(f64::NAN)).collect();
    let near = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-4 * b.abs() || (a.is_nan() && b.is_nan());
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(near), "{key}: {found:?}\n{table:?}");
}

pub fn names(table: &TableResult) -> Vec<&str> {
    table.rows.iter().filter_map(|row| row.text("name")).collect()
}

pub fn codes(table: &TableResult) -> Vec<&str> {
    table.warnings.iter().map(|warning| warning.code()).collect()
}

pub const NONE: f64 = f64::NAN;
