//! What one cell looks like, before its column's meaning and unit are known.

use super::Decimal;
use crate::logs::cell::{number, words};
use crate::text::measure::{Measure, number_and_unit};

/// What people write for "no value", besides what loggers do.
const NO_VALUE: &str = "x ni si sl naoinformado naomedido naodisponivel naoseaplica seminformacao notavailable";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Written<'a> {
    Empty,
    /// A dash, `n/d` or the like.
    NoValue,
    Number(Number<'a>),
    Words,
}

/// A number, with both of its readings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number<'a> {
    /// The 12 of `12+10,50`, whose readings are then those of `10,50`.
    pub stakes: Option<u32>,
    pub by_comma: Option<f64>,
    pub by_point: Option<f64>,
    /// As written, without stakes or unit.
    pub digits: &'a str,
    pub unit: &'a str,
}

impl<'a> Written<'a> {
    pub fn of(cell: &'a str) -> Self {
        if cell.is_empty() {
            Self::Empty
        } else if let Some(number) = Number::of_stake(cell).or_else(|| Number::of(cell)) {
            Self::Number(number)
        } else if words::is_missing(cell.as_bytes()) || words::is(cell, NO_VALUE) {
            Self::NoValue
        } else {
            Self::Words
        }
    }

    /// The number, unless words that are no unit follow it, as in `2 bombas`.
    pub fn number(self) -> Option<Number<'a>> {
        let Self::Number(number) = self else { return None };
        (number.unit.is_empty() || Measure::spoken(number.unit).is_some()).then_some(number)
    }
}

impl<'a> Number<'a> {
    fn of(cell: &'a str) -> Option<Self> {
        let (digits, unit) = number_and_unit(cell.strip_prefix('\'').unwrap_or(cell));
        // A workbook's cell may end in a sign, but what people type does not: `12-` is a slip.
        let read = |mark| Some(number::parse(digits.as_bytes(), mark).filter(|_| !digits.ends_with('-'))?.value);
        let (by_comma, by_point) = (read(Decimal::Comma), read(Decimal::Point));
        by_comma.or(by_point).map(|_| Self { stakes: None, by_comma, by_point, digits, unit })
    }

    /// `12+10,50`, `E12+10,50` or `Est. 12`.
    fn of_stake(cell: &'a str) -> Option<Self> {
        let (lead, rest) = cell.split_at(cell.find(|sign: char| sign.is_ascii_digit())?);
        let (whole, metres) = rest.split_once('+').or((!lead.is_empty()).then_some((rest, "0")))?;
        let named = lead.is_empty() || words::is(lead, "e est estaca sta");
        let number = Self::of(metres).filter(|number| named && matches!(number.unit, "" | "m"))?;
        Some(Self { stakes: Some(whole.trim().parse().ok()?), unit: "", ..number })
    }

    /// Its value with `mark` as the decimal mark, or else with the other.
    pub fn value(&self, mark: Decimal) -> f64 {
        let readings =
            if mark == Decimal::Comma { [self.by_comma, self.by_point] } else { [self.by_point, self.by_comma] };
        readings[0].or(readings[1]).unwrap_or_default()
    }

    /// Whether it reads two ways, as `1.250` does.
    pub fn is_doubtful(&self) -> bool {
        self.by_comma.zip(self.by_point).is_some_and(|(one, other)| one != other)
    }
}

pub fn is_number(cell: &str) -> bool {
    Written::of(cell).number().is_some()
}

/// Whether the cell holds words that are neither a number nor a mark for no value.
pub fn is_text(cell: &str) -> bool {
    let written = Written::of(cell);
    !matches!(written, Written::Empty | Written::NoValue) && written.number().is_none()
}

/// Whether the cell is a time of day, written as on a clock.
pub fn is_time(cell: &str) -> bool {
    cell.contains(':') && clock_hours(cell).is_some()
}

/// Whether the cell is a dash or other signs alone.
pub fn is_dash(cell: &str) -> bool {
    !cell.chars().any(char::is_alphanumeric)
}

/// The hour at which `06:30`, `6h30`, `6h`, `6,5`, `6-7` or `14/03/2025 06:30` begins.
pub fn clock_hours(cell: &str) -> Option<f64> {
    let cell = cell.to_lowercase();
    let time = cell.split([' ', 't']).find(|part| part.contains(':')).unwrap_or(&cell);
    let start = time.split(['-', '–', ' ']).next()?;
    let mut parts = start.split([':', 'h']).filter(|part| !part.is_empty());
    let hours: f64 = parts.next()?.replace(',', ".").parse().ok()?;
    let minutes: u8 = parts.next().map_or(Some(0), |minutes| minutes.parse().ok())?;
    let hours = match (cell.ends_with("am"), cell.ends_with("pm")) {
        (false, false) => hours,
        (_, afternoon) => hours % 12.0 + if afternoon { 12.0 } else { 0.0 },
    };
    Some(hours + f64::from(minutes) / 60.0).filter(|hours| hours.is_finite())
}
