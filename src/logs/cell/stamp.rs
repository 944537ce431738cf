//! Dates and times of day in any common spelling. The order of a date in figures is left open here.

use super::words::listed;
use crate::logs::DateOrder;

pub const MINUTE_MS: i64 = 60_000;
pub const HOUR_MS: i64 = 3_600_000;
pub const DAY_MS: i64 = 86_400_000;
/// Two-digit years from this one on are of the 1900s.
const CENTURY_PIVOT: u16 = 70;
pub const YEARS: std::ops::RangeInclusive<u16> = 1900..=2199;

const MONTHS: [&str; 12] = [
    "jan january janeiro ene",
    "feb february fev fevereiro",
    "mar march marco",
    "apr april abr abril",
    "may mai maio",
    "jun june junho",
    "jul july julho",
    "aug august ago agosto",
    "sep sept september set setembro",
    "oct october out outubro okt",
    "nov november novembro",
    "dec december dez dezembro dic",
];
/// Weekdays, and words between the parts.
const FILLERS: &str = "t de as at of st nd rd th h hs hrs min feira mon monday tue tuesday wed wednesday thu thursday \
    fri friday sat saturday sun sunday seg segunda ter terca qua quarta qui quinta sex sexta sab sabado dom domingo";
const ZONES: [(&str, i16); 8] = [
    ("z utc gmt", 0),
    ("brt", -180),
    ("brst", -120),
    ("cet", 60),
    ("cest", 120),
    ("est cdt", -300),
    ("edt", -240),
    ("pst", -480),
];

/// A date as written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Date {
    /// Days since 1970-01-01.
    Known(i32),
    /// Three numbers whose order the whole file decides.
    Figures([u16; 3]),
}

impl Date {
    /// Days since 1970-01-01, if there is such a date in that order.
    pub fn days(self, order: DateOrder) -> Option<i32> {
        match self {
            Self::Known(days) => Some(days),
            Self::Figures(figures) => {
                let [year, month, day] = order.year_first(figures);
                days(year, month, day)
            }
        }
    }
}

impl DateOrder {
    fn year_first(self, [a, b, c]: [u16; 3]) -> [u16; 3] {
        match self {
            Self::Dmy => [c, b, a],
            Self::Mdy => [c, a, b],
            Self::Ymd => [a, b, c],
        }
    }

    /// The year, month and day that `figures` are in this order, if there is such a date.
    pub(crate) fn arrange(self, figures: [u16; 3]) -> Option<[u16; 3]> {
        let [year, month, day] = self.year_first(figures);
        days(year, month, day).and(full_year(year)).map(|year| [year, month, day])
    }
}

fn full_year(year: u16) -> Option<u16> {
    match year {
        0..CENTURY_PIVOT => Some(year + 2000),
        CENTURY_PIVOT..100 => Some(year + 1900),
        _ => Some(year).filter(|year| YEARS.contains(year)),
    }
}

/// Days from 1970-01-01 to a date whose year has two digits or four.
pub fn days(year: u16, month: u16, day: u16) -> Option<i32> {
    let year = full_year(year)?;
    let date = jiff::civil::Date::new(year as i16, month.try_into().ok()?, day.try_into().ok()?).ok()?;
    Some(date.duration_since(jiff::civil::date(1970, 1, 1)).as_hours() as i32 / 24)
}

/// What a cell says of a time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stamp {
    pub date: Option<Date>,
    /// Since midnight. With no date it may be an elapsed time, of more than a day.
    pub clock_ms: Option<i64>,
    /// East of UTC.
    pub offset_min: Option<i16>,
}

/// The hour of a 12-hour clock on a 24-hour one.
pub fn with_meridiem(clock_ms: i64, afternoon: bool) -> Option<i64> {
    match clock_ms / HOUR_MS {
        0..=12 => Some(clock_ms % (12 * HOUR_MS) + if afternoon { 12 * HOUR_MS } else { 0 }),
        13..24 if afternoon => Some(clock_ms),
        _ => None,
    }
}

/// The date, the time of day, or both, if the cell holds these and nothing else.
pub fn parse(cell: &[u8]) -> Option<Stamp> {
    if !(3..=80).contains(&cell.len()) {
        return None;
    }
    // A browser's date ends in the zone's name, in brackets.
    let cell = match cell.iter().position(|&b| b == b'(') {
        Some(open) if open > 20 && cell.ends_with(b")") => &cell[..open],
        _ => cell,
    };
    let mut found = Found::default();
    let mut rest = cell;
    while let [first, tail @ ..] = rest {
        match first {
            b'0'..=b'9' => found.figure(&mut rest)?,
            b'+' | b'-' if found.clock_ms.is_some() && found.date_may_be_whole() => found.offset(&mut rest)?,
            b'/' | b'-' | b'.' => {
                found.marks += 1;
                rest = tail;
            }
            b' ' | b'\t' | b',' | b'_' | b'\'' | b'[' | b']' | 0xa0 => rest = tail,
            0xc2 if tail.starts_with(&[0xa0]) => rest = tail,
            0xe2 if tail.starts_with(&[0x80, 0xaf]) => rest = &tail[2..],
            // As in `14/May/2024:08:00:00`.
            b':' if found.count + usize::from(found.month.is_some()) == 3 && found.clock_ms.is_none() => rest = tail,
            _ => found.word(&mut rest)?,
        }
    }
    found.finish()
}

/// The parts met so far.
#[derive(Default)]
struct Found {
    /// The numbers of the date, each with its count of digits.
    figures: [(u16, usize); 3],
    count: usize,
    marks: usize,
    /// The date was eight digits with no marks, so the clock may have none either.
    compact: bool,
    month: Option<u16>,
    clock_ms: Option<i64>,
    afternoon: Option<bool>,
    offset_min: Option<i16>,
}

/// Takes the leading digits, and gives their value and count.
fn digits(rest: &mut &[u8]) -> (i64, usize) {
    let (mut value, mut count) = (0_i64, 0);
    while let [digit @ b'0'..=b'9', tail @ ..] = *rest {
        value = value.saturating_mul(10).saturating_add(i64::from(digit - b'0'));
        (*rest, count) = (tail, count + 1);
    }
    (value, count)
}

/// Takes a mark and the minutes or seconds after it.
fn sixtieths(rest: &mut &[u8]) -> Option<i64> {
    *rest = &rest[1..];
    let (value, count) = digits(rest);
    (count <= 2 && value <= 60).then_some(value)
}

/// Takes a fraction of a second, if one is next, rounded to the millisecond.
#[inline(always)]
pub fn fraction_ms(rest: &mut &[u8]) -> i64 {
    let [b'.' | b',' | b':', b'0'..=b'9', ..] = *rest else { return 0 };
    *rest = &rest[1..];
    let (mut tenths_of_ms, mut weight) = (0, 1000);
    while let [digit @ b'0'..=b'9', tail @ ..] = *rest {
        tenths_of_ms += i64::from(digit - b'0') * weight;
        (*rest, weight) = (tail, weight / 10);
    }
    (tenths_of_ms + 5) / 10
}

impl Found {
    fn date_may_be_whole(&self) -> bool {
        self.count == 0 || self.count + usize::from(self.month.is_some()) == 3 || self.offset_min.is_some()
    }

    fn figure(&mut self, rest: &mut &[u8]) -> Option<()> {
        let (value, length) = digits(rest);
        let dated = self.count + usize::from(self.month.is_some()) == 3;
        let is_clock = match rest {
            [b':', b'0'..=b'9', ..] => {
                dated || self.count == 0 || length != 4 || !rest.get(3..).is_some_and(|r| r.starts_with(b":"))
            }
            [b'h' | b'H', b'0'..=b'9', ..] => true,
            [b'.' | b'-', b'0'..=b'9', b'0'..=b'9', b'.' | b'-', b'0'..=b'9', ..] => dated,
            _ => false,
        };
        if is_clock && self.clock_ms.is_none() && length <= 4 {
            let (mark, minute) = (rest[0], sixtieths(rest).filter(|&minute| minute < 60)?);
            let mut clock_ms = value * HOUR_MS + minute * MINUTE_MS;
            if matches!(rest, [next, b'0'..=b'9', ..] if *next == mark || *next == b'm') {
                clock_ms += sixtieths(rest)? * 1000 + fraction_ms(rest);
                *rest = rest.strip_prefix(b"s").filter(|_| mark == b'h').unwrap_or(rest);
            }
            self.clock_ms = Some(clock_ms);
        } else if dated {
            // An hour alone, as in `8h` or `8 PM`, or the compact clock of `20240514T080000`.
            let hour_alone =
                matches!(rest.trim_ascii_start(), [b'h' | b'H', ..] | [b'a' | b'p' | b'A' | b'P', b'm' | b'M']);
            let clock_ms = match length {
                1 | 2 if hour_alone => value * HOUR_MS,
                4 if self.compact => compact_clock(value * 100)?,
                6 if self.compact => compact_clock(value)? + fraction_ms(rest),
                _ => return None,
            };
            self.clock_ms.replace(clock_ms).is_none().then_some(())?;
        } else if length == 8 && self.count == 0 && matches!(rest, [b'T' | b' ' | b'_', b'0'..=b'9', ..]) {
            self.figures = [((value / 10_000) as u16, 4), ((value / 100 % 100) as u16, 2), ((value % 100) as u16, 2)];
            (self.count, self.marks, self.compact) = (3, 2, true);
        } else {
            *self.figures.get_mut(self.count).filter(|_| matches!(length, 1 | 2 | 4))? = (value as u16, length);
            self.count += 1;
        }
        Some(())
    }

    fn offset(&mut self, rest: &mut &[u8]) -> Option<()> {
        let sign = if rest[0] == b'-' { -1 } else { 1 };
        *rest = &rest[1..];
        let (hours, minutes) = match digits(rest) {
            // A dash between the time and the date.
            (_, 0) if self.count == 0 => return Some(()),
            (both, 4) => (both / 100, both % 100),
            (hours, 1 | 2) if matches!(rest, [b':', b'0'..=b'9', ..]) => (hours, sixtieths(rest)?),
            (hours, 1 | 2) => (hours, 0),
            _ => return None,
        };
        self.offset_min = Some(sign * (hours * 60 + minutes) as i16);
        (hours <= 14 && minutes % 15 == 0).then_some(())
    }

    fn word(&mut self, rest: &mut &[u8]) -> Option<()> {
        let (mut letters, mut length) = ([0; 10], 0);
        let capitals = rest.iter().take(3).all(u8::is_ascii_uppercase);
        loop {
            let (letter, tail) = match *rest {
                [letter @ (b'a'..=b'z' | b'A'..=b'Z'), tail @ ..] => (letter.to_ascii_lowercase(), tail),
                [0xc3, 0xa7 | 0x87, tail @ ..] | [0xe7 | 0xc7, tail @ ..] => (b'c', tail),
                [0xc3, 0xa0 | 0xa1 | 0x81, tail @ ..] | [0xe0 | 0xe1 | 0xc1, tail @ ..] => (b'a', tail),
                // As in `p.m.` and `p. m.`.
                [b'.', b'm' | b'M', tail @ ..] | [b'.', b' ', b'm' | b'M', tail @ ..] if length == 1 => (b'm', tail),
                _ => break,
            };
            *letters.get_mut(length)? = letter;
            (*rest, length) = (tail, length + 1);
        }
        match str::from_utf8(&letters[..length]).ok()? {
            "t" => {}
            word @ ("am" | "pm") => self.afternoon = Some(word == "pm"),
            word => {
                if let Some(zone) = ZONES.iter().find(|zone| self.clock_ms.is_some() && listed(word, zone.0)) {
                    self.offset_min = self.offset_min.or(Some(zone.1));
                } else if let Some(month) = MONTHS.iter().position(|names| listed(word, names)) {
                    self.month.replace(month as u16 + 1).is_none().then_some(())?;
                } else {
                    // The name of a zone whose offset is not known here, such as `AEST`, leaves the clock as written.
                    let zone = self.clock_ms.is_some() && (3..=4).contains(&length) && word.ends_with('t') && capitals;
                    (zone || listed(word, FILLERS)).then_some(())?;
                }
            }
        }
        Some(())
    }

    fn finish(self) -> Option<Stamp> {
        let [(a, a_length), (b, b_length), (c, c_length)] = self.figures;
        let date = match (self.count, self.month) {
            (0, None) => None,
            // The day that spreadsheets put before a time of day.
            (3, None) if self.clock_ms.is_some() && (a == 1899 || c == 1899) => None,
            (2, Some(month)) if a_length == 4 => Some(Date::Known(days(a, month, b)?)),
            (2, Some(month)) if b_length > 1 => Some(Date::Known(days(b, month, a)?)),
            (3, None) if self.marks < 2 || b_length == 4 => return None,
            (3, None) if a_length == 4 => Some(Date::Known(days(a, b, c)?)),
            (3, None) if c_length == 1 && a_length == 1 => return None,
            (3, None) => {
                let date = Date::Figures([a, b, c]);
                [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd].into_iter().find_map(|order| date.days(order))?;
                Some(date)
            }
            _ => return None,
        };
        let clock_ms = match self.afternoon {
            Some(afternoon) => Some(with_meridiem(self.clock_ms?, afternoon)?),
            None => self.clock_ms,
        };
        let sound = if date.is_some() { clock_ms.is_none_or(|ms| ms < DAY_MS + HOUR_MS) } else { clock_ms.is_some() };
        sound.then_some(Stamp { date, clock_ms, offset_min: self.offset_min })
    }
}

/// The time of day written as the number `hhmmss`.
pub fn compact_clock(figures: i64) -> Option<i64> {
    let (hour, minute, second) = (figures / 10_000, figures / 100 % 100, figures % 100);
    (figures >= 0 && hour <= 24 && minute < 60 && second < 60)
        .then(|| hour * HOUR_MS + minute * MINUTE_MS + second * 1000)
}

/// The number of the month that the cell names.
pub fn month(cell: &[u8]) -> Option<u16> {
    let (mut found, mut rest) = (Found::default(), cell);
    found.word(&mut rest)?;
    found.month
}
