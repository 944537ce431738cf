//! The meaning of one cell, and the cutting of text into cells. All of it works on bytes.

pub mod number;
pub mod split;
pub mod stamp;
pub mod words;

use super::Decimal;
use encoding_rs::WINDOWS_1252;

/// What a cell looks like, before its column is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Empty,
    /// A mark for "no reading".
    Missing,
    Number,
    /// A word for on or off.
    State,
    /// A date, a time of day, or both.
    Stamp,
    Text,
}

impl Kind {
    pub fn of(cell: &[u8]) -> Self {
        if cell.is_empty() {
            Self::Empty
        } else if stamp::parse(cell).is_some() {
            Self::Stamp
        } else if number::either(cell, Decimal::Point).is_some() {
            Self::Number
        } else if words::is_missing(cell) {
            Self::Missing
        } else if cell.len() > 1 && (words::state(cell).is_some() || words::event(cell).is_some()) {
            Self::State
        } else {
            Self::Text
        }
    }

    pub fn is_reading(self) -> bool {
        matches!(self, Self::Number | Self::State)
    }
}

/// The bytes as text: UTF-8 where they are valid, and Windows-1252 where they are not.
pub fn decode(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    text
}

/// A cell as one line of text for the user, of at most `limit` characters.
pub fn shown(cell: &[u8], limit: usize) -> String {
    let text = decode(&cell[..cell.len().min(limit * 4)]).replace("\"\"", "\"");
    let words: Vec<_> = text.split(|c: char| c.is_whitespace() || c.is_control()).filter(|w| !w.is_empty()).collect();
    let text = words.join(" ");
    match text.char_indices().nth(limit) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text,
    }
}

/// Without the spaces, no-break spaces, byte-order marks and control bytes at either end.
pub fn trim(mut cell: &[u8]) -> &[u8] {
    while let [0..=b' ' | 0xa0, rest @ ..] | [0xc2, 0xa0, rest @ ..] | [0xef, 0xbb, 0xbf, rest @ ..] = cell {
        cell = rest;
    }
    loop {
        cell = match cell {
            [rest @ .., 0..=b' '] | [rest @ .., 0xc2, 0xa0] => rest,
            [.., 0..0x80, 0xa0] => &cell[..cell.len() - 1],
            _ => return cell,
        };
    }
}
