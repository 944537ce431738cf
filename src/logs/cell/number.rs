//! Numbers with either decimal mark, thousands marks, exponents and a unit after them.

use super::trim;
use crate::logs::Decimal;

/// The largest magnitude that is a reading. Instruments write such numbers as 9.9e37 for an overload.
const MAX_MAGNITUDE: f64 = 1e30;
const MAX_UNIT_BYTES: usize = 12;

/// A number, and what was written after it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number<'a> {
    pub value: f64,
    pub unit: &'a [u8],
    /// How many digits follow the decimal mark.
    pub decimals: usize,
}

impl Decimal {
    pub(crate) fn byte(self) -> u8 {
        if self == Self::Comma { b',' } else { b'.' }
    }

    pub(crate) fn other(self) -> Self {
        if self == Self::Comma { Self::Point } else { Self::Comma }
    }
}

/// The cell read with the mark `first` or, if it cannot be, with the other.
pub fn either(cell: &[u8], first: Decimal) -> Option<Number<'_>> {
    parse(cell, first).or_else(|| parse(cell, first.other()))
}

/// Whether the cell is a number with nothing after it.
pub fn is_plain(cell: &[u8]) -> bool {
    either(cell, Decimal::Point).is_some_and(|number| number.unit.is_empty())
}

/// The cell read with `decimal` as its mark. Thousands marks must stand between groups of three.
pub fn parse(cell: &[u8], decimal: Decimal) -> Option<Number<'_>> {
    let (negative, mut rest) = match cell {
        [b'-', rest @ ..] | [0xe2, 0x88, 0x92, rest @ ..] | [0xe2, 0x80, 0x93, rest @ ..] | [0x96, rest @ ..] => {
            (true, rest)
        }
        [b'(', rest @ .., b')'] | [rest @ .., b'-'] => (true, rest),
        [b'+' | b'\'', rest @ ..] => (false, rest),
        _ => (false, cell),
    };
    let mut plain = Digits { bytes: [0; 64], length: 0 };
    let whole = plain.take(&mut rest)?;
    if (1..=3).contains(&whole) && plain.bytes[0] != b'0' {
        while let Some(mut group) = after_thousands_mark(rest, decimal) {
            if plain.take(&mut group)? != 3 {
                return None;
            }
            rest = group;
        }
    }
    let mut decimals = 0;
    if let Some(fraction) = rest.strip_prefix(&[decimal.byte()]) {
        rest = fraction;
        plain.push(b'.')?;
        decimals = plain.take(&mut rest)?;
    }
    if whole + decimals == 0 {
        return None;
    }
    if let [b'e' | b'E', b'0'..=b'9', ..] | [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] = rest {
        plain.push(b'e')?;
        plain.push(rest[1])?;
        rest = &rest[2..];
        plain.take(&mut rest)?;
    }
    let unit = trim(rest);
    let value: f64 = fast_float2::parse(&plain.bytes[..plain.length]).ok()?;
    // Adding zero turns −0 into 0.
    let value = if negative { -value + 0.0 } else { value };
    (is_unit(unit) && value.abs() < MAX_MAGNITUDE).then_some(Number { value, unit, decimals })
}

fn after_thousands_mark(rest: &[u8], decimal: Decimal) -> Option<&[u8]> {
    let group = match rest {
        [b' ' | b'\'' | 0xa0, group @ ..] | [0xc2, 0xa0, group @ ..] | [0xe2, 0x80, 0xaf | 0x89 | 0x99, group @ ..] => {
            group
        }
        [mark, group @ ..] if *mark == decimal.other().byte() => group,
        _ => return None,
    };
    group.first().is_some_and(u8::is_ascii_digit).then_some(group)
}

/// Letters and signs, with no digit but a power as in `m3/h`.
fn is_unit(unit: &[u8]) -> bool {
    let letter = |b: &u8| b.is_ascii_alphabetic() || *b == b'%' || *b >= 0x80;
    let digits = unit.iter().filter(|b| b.is_ascii_digit());
    unit.first().is_none_or(letter)
        && unit.len() <= MAX_UNIT_BYTES
        && unit.iter().all(|b| letter(b) || b"23/.^".contains(b))
        && digits.count() <= 1
}

/// A number spelled again in the form that the float parser takes.
struct Digits {
    bytes: [u8; 64],
    length: usize,
}

impl Digits {
    fn push(&mut self, byte: u8) -> Option<()> {
        *self.bytes.get_mut(self.length)? = byte;
        self.length += 1;
        Some(())
    }

    /// Moves the leading digits of `rest` here, and says how many there were.
    fn take(&mut self, rest: &mut &[u8]) -> Option<usize> {
        let before = self.length;
        while let [digit @ b'0'..=b'9', tail @ ..] = *rest {
            self.push(*digit)?;
            *rest = tail;
        }
        Some(self.length - before)
    }
}

/// The evidence that some cells give of their decimal mark.
#[derive(Clone, Copy, Debug, Default)]
pub struct Votes {
    comma: usize,
    point: usize,
    /// The mark of cells such as `1.037`, which read both ways.
    pub doubtful: Option<Decimal>,
    /// Whether there are whole numbers of three digits, beside which `1.037` is likely a thousand.
    hundreds: bool,
}

impl Votes {
    pub fn add(&mut self, cell: &[u8]) {
        match (parse(cell, Decimal::Comma), parse(cell, Decimal::Point)) {
            (Some(_), None) => self.comma += 1,
            (None, Some(_)) => self.point += 1,
            (Some(comma), Some(point)) if comma.value != point.value => {
                self.doubtful = Some(if comma.decimals > 0 { Decimal::Comma } else { Decimal::Point });
            }
            (Some(whole), Some(_)) => self.hundreds |= (100.0..1000.0).contains(&whole.value.abs()),
            (None, None) => {}
        }
    }

    /// The mark that most of the cells that can tell have.
    pub fn settled(&self) -> Option<Decimal> {
        (self.comma != self.point).then_some(if self.comma > self.point { Decimal::Comma } else { Decimal::Point })
    }

    /// The likelier mark, where only doubtful cells have one.
    pub fn likely(&self) -> Option<Decimal> {
        self.doubtful.map(|mark| if self.hundreds { mark.other() } else { mark })
    }
}
