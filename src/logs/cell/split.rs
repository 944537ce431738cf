//! Text into lines and cells. A quote that is never properly closed is an ordinary character, so
//! one damaged line cannot swallow those after it.

use super::{stamp, trim};
use crate::logs::Separator;
use crate::logs::limits::MAX_COLUMNS;
use memchr::{memchr, memchr2};

/// The longest quoted cell.
const MAX_QUOTED: usize = 4000;
/// The most words in a date and time, as in `Tue, 14 de maio de 2024 08:00 PM -0300`.
const MAX_STAMP_WORDS: usize = 9;

impl Separator {
    /// In the order in which they are tried.
    pub const ALL: [Self; 5] = [Self::Tab, Self::Semicolon, Self::Bar, Self::Comma, Self::Spaces];

    pub fn byte(self) -> u8 {
        match self {
            Self::Tab => b'\t',
            Self::Semicolon => b';',
            Self::Comma => b',',
            Self::Bar => b'|',
            Self::Spaces => b' ',
        }
    }
}

/// The start of a line: its byte in the text, and its number from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub at: usize,
    pub line: u32,
}

impl Place {
    pub const START: Self = Self { at: 0, line: 1 };
}

/// Where the line that holds byte `at` ends, before its line break.
pub fn line_end(text: &[u8], at: usize) -> usize {
    memchr2(b'\n', b'\r', &text[at..]).map_or(text.len(), |found| at + found)
}

/// The byte after the line break at `end`.
#[inline(always)]
pub fn past_break(text: &[u8], end: usize) -> usize {
    match text[end..] {
        [b'\r', b'\n', ..] => end + 2,
        [b'\r', b'\r', b'\n', ..] => end + 3,
        [] => end,
        _ => end + 1,
    }
}

/// Puts the trimmed cells of the line at `place` in `cells`, and gives the next line's place. Whatever
/// stands past the most columns is one more cell, by which the line is known to be too wide.
pub fn split<'a>(text: &'a [u8], place: Place, separator: Separator, cells: &mut Vec<&'a [u8]>) -> Place {
    cells.clear();
    let (mut at, mut line, mark) = (place.at, place.line, separator.byte());
    let mut end = line_end(text, at);
    loop {
        if cells.len() == MAX_COLUMNS {
            cells.extend(Some(trim(&text[at..end])).filter(|rest| rest.iter().any(u8::is_ascii_alphanumeric)));
            break;
        }
        at += text[at..end].iter().take_while(|&&b| b == b' ' || (b == b'\t' && mark != b'\t')).count();
        if separator == Separator::Spaces && at == end {
            break;
        }
        let (cell, stop) = if let Some((cell, stop)) = quoted(text, at, mark) {
            while stop > end {
                end = line_end(text, past_break(text, end));
                line += 1;
            }
            (cell, stop)
        } else {
            let rest = &text[at..end];
            let length = if mark == b' ' { spaced_cell(rest) } else { memchr(mark, rest).unwrap_or(rest.len()) };
            (&rest[..length], at + length)
        };
        cells.push(trim(cell));
        if stop == end {
            break;
        }
        at = stop + 1;
    }
    Place { at: past_break(text, end), line: line + 1 }
}

/// The inside of the quoted cell at `at`, and the place of the separator or line break after it.
fn quoted(text: &[u8], at: usize, mark: u8) -> Option<(&[u8], usize)> {
    // Spreadsheets write ="…" to keep a cell as text.
    let start = match text[at..] {
        [b'"', ..] => at + 1,
        [b'=', b'"', ..] => at + 2,
        _ => return None,
    };
    let window = &text[..text.len().min(start + MAX_QUOTED)];
    let mut close = start + memchr(b'"', &window[start..])?;
    while window.get(close + 1) == Some(&b'"') {
        close += 2 + memchr(b'"', &window[close + 2..])?;
    }
    let stop = close + 1 + text[close + 1..].iter().take_while(|&&b| b == b' ' && mark != b' ').count();
    let ends = text.get(stop).is_none_or(|&b| b == mark || b == b'\n' || b == b'\r' || (b == b'\t' && mark == b' '));
    ends.then(|| (&text[start..close], stop))
}

/// The length of the first cell of `rest`, where spaces separate: a whole date and time, or one word.
fn spaced_cell(rest: &[u8]) -> usize {
    let blank = |b: &u8| matches!(b, b' ' | b'\t');
    let word = rest.iter().position(blank).unwrap_or(rest.len());
    if super::number::is_plain(&rest[..word]) && word > 2 {
        return word;
    }
    let ends = (word + 1..=rest.len().min(80)).filter(|&end| rest.get(end).is_none_or(blank) && !blank(&rest[end - 1]));
    // A signed number after a time is a reading, unless it is written like an offset.
    let reading =
        |last: &[u8]| matches!(last, [b'+' | b'-', ..]) && !matches!(last, [_, b'0', _, _, _] | [_, _, _, b':', ..]);
    let is_stamp =
        |&end: &usize| !rest[..end].rsplit(blank).next().is_some_and(reading) && stamp::parse(&rest[..end]).is_some();
    ends.take(MAX_STAMP_WORDS).filter(is_stamp).last().unwrap_or(word)
}

/// The bytes of the line starting at `line_at` that `cell`, a part of `text`, takes up.
pub fn extent(text: &[u8], line_at: usize, cell: &[u8]) -> (usize, usize) {
    let start = cell.as_ptr().addr().saturating_sub(text.as_ptr().addr() + line_at);
    (start, start + cell.len())
}
