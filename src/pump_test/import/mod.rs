//! Readings from outside: a spreadsheet with a row for each reading, or a logger's record.

pub mod logger;
pub mod table;

use super::rig::{PRESSURE_UNITS, nominal_metres};
use crate::station::pump_test::PressureUnit;
use crate::text::Locale;

/// The words of a column's title or a unit, in lower case and without accents.
fn words(title: &str) -> Vec<String> {
    let plain = |letter: char| match letter {
        'á' | 'à' | 'â' | 'ã' => 'a',
        'é' | 'ê' => 'e',
        'í' => 'i',
        'ó' | 'ô' | 'õ' => 'o',
        'ú' => 'u',
        'ç' => 'c',
        '²' => '2',
        '³' => '3',
        other => other,
    };
    let title: String = title.to_lowercase().replace('.', "").replace("kg/cm", "kgf/cm").chars().map(plain).collect();
    let mut words: Vec<String> = Vec::new();
    for word in title.split(|letter: char| !letter.is_alphanumeric() && letter != '/').filter(|word| !word.is_empty()) {
        match words.last_mut() {
            // "K W" must not be read as watts.
            Some(prefix) if prefix == "k" && ["w", "v", "pa"].contains(&word) => prefix.push_str(word),
            _ => words.push(word.to_owned()),
        }
    }
    words
}

/// The factor to a gauge's `unit` from the unit of pressure that `title` names, if it names one.
fn to_gauge(title: &[String], unit: PressureUnit) -> Option<f64> {
    let named =
        PRESSURE_UNITS.iter().find(|row| title.contains(&words(row.1.symbol(Locale::EN)).concat())).map(|row| row.0);
    let metres = title.iter().any(|word| ["m", "mh2o"].contains(&word.as_str())).then_some(PressureUnit::Mca);
    Some(nominal_metres(named.or(metres)?) / nominal_metres(unit))
}
