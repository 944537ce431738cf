//! The fast path. Once a line is read, those after it mostly differ only in their minutes, seconds
//! and plain readings, and are read here in one pass over their bytes. Any other line is left to the
//! general path, which gives the same result for every line.

use super::Scanner;
use crate::logs::Separator;
use crate::logs::cell::split::{Place, extent, past_break};
use crate::logs::cell::stamp::{HOUR_MS, MINUTE_MS, fraction_ms};
use crate::logs::layout::axis::Part;
use crate::logs::layout::{Layout, Plan};

/// With so few digits, a whole number and a power of ten are exact, and their quotient is correctly rounded.
const MAX_DIGITS: usize = 15;
const POWERS: [f64; 16] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/// A table whose lines are some unused cells, a time, and readings.
pub struct Shape {
    separator: u8,
    /// The first and last columns of the time.
    first: usize,
    last: usize,
    /// For each column after them: its place among the readings, and its decimal mark.
    columns: Vec<Option<(usize, u8)>>,
}

impl Shape {
    pub fn of(layout: &Layout, plan: &Plan) -> Option<Self> {
        let times = || plan.axis.parts.iter().map(|part| part.0);
        let (first, last) = (times().min()?, times().max()?);
        let plain = plan
            .values
            .iter()
            .all(|value| value.column > last && value.quality.is_none() && value.unit_column.is_none());
        let stamped = plan.axis.dated && plan.axis.parts.iter().all(|part| part.1 == Part::Stamp);
        let slot = |column| plan.values.iter().position(|value| value.column == column);
        let columns = (last + 1..layout.usual_cells)
            .map(|column| slot(column).map(|slot| (slot, plan.values[slot].decimal.byte())));
        let fits = plain && stamped && plan.tags.is_empty() && last - first < times().count();
        (fits && layout.separator != Separator::Spaces).then(|| Self {
            separator: layout.separator.byte(),
            first,
            last,
            columns: columns.collect(),
        })
    }

    /// `line` from its time on.
    #[inline(always)]
    fn at_time<'a>(&self, mut line: &'a [u8]) -> Option<&'a [u8]> {
        for _ in 0..self.first {
            line = line[cell_length(line, self.separator)?..].strip_prefix(&[self.separator])?;
        }
        Some(line)
    }
}

/// The bytes of a time around its minutes and seconds, and the hour that they spell.
struct Template<'a> {
    before: &'a [u8],
    after: &'a [u8],
    hour_ms: i64,
}

impl<'a> Scanner<'a> {
    /// Reads on from `next` while lines are like the one just read at `place`, and gives the place reached.
    /// It is a function of its own because a browser optimises a function only for its next call.
    #[inline(never)]
    pub(super) fn race(&mut self, shape: &Shape, cells: &[&[u8]], place: Place, mut next: Place, stop: usize) -> Place {
        let Some(template) = self.template(shape, cells, place) else { return next };
        self.staged.fill(f64::NAN);
        while next.at < stop {
            let Some((clock_ms, left)) = self.stage(shape, &template, &self.text[next.at..]) else { break };
            self.keep(0, clock_ms, next.line);
            next = Place { at: past_break(self.text, self.text.len() - left), line: next.line + 1 };
        }
        next
    }

    fn template(&self, shape: &Shape, cells: &[&[u8]], place: Place) -> Option<Template<'a>> {
        // The line must have been kept, so that its date and offset are the table's latest.
        self.tables.first()?.lines.last().filter(|&&line| line == place.line)?;
        let line = &self.text[place.at..];
        let end = extent(self.text, place.at, cells.get(shape.last)?).1;
        let end = end + memchr::memchr3(shape.separator, b'\n', b'\r', line.get(end..)?)?;
        let time = line.get(line.len() - shape.at_time(line)?.len()..end)?;
        let (before, rest) = time.split_at(memchr::memchr(b':', time)? + 1);
        let (within_ms, after) = minutes_and_seconds(rest, shape.separator)?;
        let hour_digits = before.iter().rev().skip(1).take_while(|b| b.is_ascii_digit()).count();
        let hour_ms = self.last.clock_ms? - within_ms;
        let sound = hour_digits <= 2 && hour_ms % HOUR_MS == 0 && memchr::memchr2(b'\n', b'\r', time).is_none();
        // Where the date's own cell has a clock too, the first colon is not that of the row's clock.
        let clocks = cells[shape.first..=shape.last].iter().filter(|cell| cell.contains(&b':')).count();
        (sound && clocks == 1).then_some(Template { before, after, hour_ms })
    }

    /// Stages the readings of `line`, and gives its clock and how much of the text follows it.
    #[inline(always)]
    fn stage(&mut self, shape: &Shape, template: &Template, line: &[u8]) -> Option<(i64, usize)> {
        let rest = after(shape.at_time(line)?, template.before)?;
        let (within_ms, rest) = minutes_and_seconds(rest, shape.separator)?;
        let mut rest = after(rest, template.after)?;
        let (mut any, mut index) = (false, 0);
        while index < shape.columns.len() {
            rest = match rest {
                [separator, cell @ ..] if *separator == shape.separator => cell,
                _ => return None,
            };
            if let Some((slot, mark)) = shape.columns[index] {
                let (value, length) = match plain_number(rest, mark, shape.separator) {
                    Some(number) => number,
                    None => self.known_word(rest, slot, shape.separator)?,
                };
                (self.staged[slot], any) = (value, any || length > 0);
                rest = &rest[length..];
            } else {
                rest = &rest[cell_length(rest, shape.separator)?..];
            }
            index += 1;
        }
        (any && matches!(rest, [b'\n' | b'\r', ..])).then_some((template.hour_ms + within_ms, rest.len()))
    }

    /// The value and length of an empty cell, or of a state that this column has had before.
    fn known_word(&self, rest: &[u8], slot: usize, separator: u8) -> Option<(f64, usize)> {
        let cell = &rest[..cell_length(rest, separator)?];
        if cell.is_empty() {
            return Some((f64::NAN, 0));
        }
        let known = self.words.iter().find(|known| known.0 == cell)?;
        (self.worded[slot] && !known.1.is_nan()).then_some((known.1, cell.len()))
    }
}

/// `bytes` after `prefix`. Comparing eight bytes at a time is much quicker in wasm than a call to `memcmp`.
#[inline(always)]
fn after<'a>(bytes: &'a [u8], prefix: &[u8]) -> Option<&'a [u8]> {
    let (mut head, rest) = bytes.split_at_checked(prefix.len())?;
    let mut prefix = prefix;
    let word = |bytes: &[u8; 8]| u64::from_le_bytes(*bytes);
    if let (Some(one), Some(other)) = (head.last_chunk(), prefix.last_chunk()) {
        let mut same = word(one) == word(other);
        while let (Some((one, head_rest)), Some((other, prefix_rest))) =
            (head.split_first_chunk(), prefix.split_first_chunk())
        {
            same &= word(one) == word(other);
            (head, prefix) = (head_rest, prefix_rest);
        }
        return same.then_some(rest);
    }
    (prefix.is_empty() || head == prefix).then_some(rest)
}

/// `mm`, `mm:ss` or `mm:ss.fff` in milliseconds, and what follows.
#[inline(always)]
fn minutes_and_seconds(bytes: &[u8], separator: u8) -> Option<(i64, &[u8])> {
    let pair = |tens: &u8, ones: &u8| i64::from((tens - b'0') * 10 + (ones - b'0'));
    let [tens @ b'0'..=b'5', ones @ b'0'..=b'9', rest @ ..] = bytes else { return None };
    let minutes_ms = pair(tens, ones) * MINUTE_MS;
    let [b':', tens @ b'0'..=b'5', ones @ b'0'..=b'9', rest @ ..] = rest else { return Some((minutes_ms, rest)) };
    let mut rest = rest;
    let fraction = if rest.first() == Some(&separator) { 0 } else { fraction_ms(&mut rest) };
    Some((minutes_ms + pair(tens, ones) * 1000 + fraction, rest))
}

/// The value and length of the digits at the start of `bytes`, with their sign and decimals.
#[inline(always)]
fn plain_number(bytes: &[u8], mark: u8, separator: u8) -> Option<(f64, usize)> {
    let mut at = 0;
    while bytes.get(at) == Some(&b' ') {
        at += 1;
    }
    let negative = bytes.get(at) == Some(&b'-');
    at += usize::from(negative);
    let (start, mut whole, mut point) = (at, 0_i64, None);
    while at < bytes.len() {
        match bytes[at] {
            digit @ b'0'..=b'9' => whole = whole.wrapping_mul(10).wrapping_add(i64::from(digit - b'0')),
            byte if byte == mark && byte != separator && point.is_none() && at > start => point = Some(at + 1),
            _ => break,
        }
        at += 1;
    }
    if at == start || at - start > MAX_DIGITS {
        return None;
    }
    let whole = if negative { -whole } else { whole } as f64;
    Some((point.map_or(whole, |point| whole / POWERS[at - point]), at))
}

/// The length of the first cell of `bytes`, unless it has a quote.
#[inline(always)]
fn cell_length(bytes: &[u8], separator: u8) -> Option<usize> {
    let end = bytes.iter().position(|&byte| byte == separator || matches!(byte, b'\n' | b'\r' | b'"'))?;
    (bytes[end] != b'"').then_some(end)
}
