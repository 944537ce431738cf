//! What the user says about a file, where the reader's guess is wrong or the file cannot tell.

use super::Role;
use crate::working::Known;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The order of a date written in figures, where the year does not come first in four digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum DateOrder {
    /// Day, month, year.
    Dmy,
    /// Month, day, year.
    Mdy,
    /// Year, month, day.
    Ymd,
}

/// The mark between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Decimal {
    /// `1.234,5`.
    Comma,
    /// `1,234.5`.
    Point,
}

/// What lies between the cells of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Separator {
    Tab,
    Semicolon,
    Comma,
    Bar,
    Spaces,
}

/// Overrides of the reader's guesses. Whatever is `None` or empty is inferred.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Corrections {
    /// The name of the one sheet to read, in a workbook.
    pub sheet: Option<String>,
    pub separator: Option<Separator>,
    pub decimal: Option<Decimal>,
    /// The line of the first reading, from 1.
    pub first_line: Option<f64>,
    /// The column in which the time begins, from 1.
    pub time_column: Option<f64>,
    pub date_order: Option<DateOrder>,
    /// When a log of elapsed times begins, or the first day of one of clock times alone: `2025-03-14T18:30`.
    pub start: String,
    /// Added to every time.
    pub shift_min: Option<f64>,
    /// Shows a log in UTC, or with offsets, in Brasília time (UTC−3).
    pub brasilia: bool,
    /// A number that the logger writes in place of a failed reading.
    pub missing: Option<f64>,
    /// Whether a value holds until the next row, however late that comes.
    pub changes_only: Option<bool>,
    /// By [`Corrections::key`].
    pub channels: BTreeMap<String, ChannelCorrection>,
}

/// The numbers among the corrections.
pub mod fields {
    use crate::text::{Phrase, units};
    use crate::working::NumberField;

    pub const FIRST_LINE: NumberField = NumberField::new(
        Phrase::new("Linha da primeira leitura", "Line of the first reading"),
        units::COUNT,
        1.0,
        5000.0,
    )
    .whole()
    .help("O que vem antes é tratado como título e cabeçalho.", "What comes before it is taken as titles and header.")
    .usually(2.0, 20.0);
    pub const TIME_COLUMN: NumberField =
        NumberField::new(Phrase::new("Coluna do horário", "Column of the time"), units::COUNT, 1.0, 2000.0)
            .whole()
            .usually(1.0, 3.0);
    pub const SHIFT: NumberField =
        NumberField::new(Phrase::new("Acertar o relógio em", "Shift the clock by"), units::MINUTE, -6e7, 6e7).help(
            "Somado a todos os horários. Para um relógio uma hora adiantado, −60.",
            "Added to every time. For a clock that is an hour fast, −60.",
        );
    pub const MISSING: NumberField =
        NumberField::new(Phrase::new("Código de erro", "Error code"), units::NUMBER, -1e30, 1e30).help(
            "O número que o registrador grava quando a leitura falha. Os usuais, como −9999, são reconhecidos sem isto.",
            "The number that the logger writes when a reading fails. The usual ones, such as −9999, are known without this.",
        );
    pub const THRESHOLD: NumberField =
        NumberField::new(Phrase::new("Ligada acima de", "Running above"), units::NUMBER, -1e12, 1e12).help(
            "Na unidade do arquivo; perto de 40% da leitura com a bomba ligada. Vazio: deduzido das leituras.",
            "In the file's unit; about 40% of the running reading. If empty, it is inferred from the readings.",
        );
}

impl Corrections {
    /// The shift of the clock, once every number is seen to be in its range.
    pub(super) fn checked_shift_ms(&self) -> Known<i64> {
        fields::FIRST_LINE.optional("first_line", self.first_line)?;
        fields::TIME_COLUMN.optional("time_column", self.time_column)?;
        fields::MISSING.optional("missing", self.missing)?;
        for (key, channel) in &self.channels {
            fields::THRESHOLD.optional(&format!("channels.{key}.threshold"), channel.threshold)?;
        }
        Ok((fields::SHIFT.optional("shift_min", self.shift_min)?.unwrap_or(0.0) * 60_000.0).round() as i64)
    }

    /// A channel's name without the signs that part a field's path.
    pub fn key(name: &str) -> String {
        name.replace(['.', '[', ']'], "_")
    }
}

/// Overrides for one channel.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ChannelCorrection {
    pub role: Option<Role>,
    pub unit: Option<String>,
    /// The pump runs at the lower of the two values.
    pub inverted: Option<bool>,
    /// The reading above which the pump runs, in the channel's unit.
    pub threshold: Option<f64>,
}
