//! Which columns hold the time, and how a row's time is put together from them.

use super::Column;
use crate::logs::Decimal;
use crate::logs::cell::stamp::{self, DAY_MS, Date, HOUR_MS, MINUTE_MS, Stamp};
use crate::logs::cell::{Kind, number, words};
use std::ops::RangeInclusive;

/// The spreadsheet day number of 1970-01-01.
pub const SERIAL_OF_1970: i64 = 25_569;
/// From 1990 to 2060: the numbers that pass for times.
const SERIALS: RangeInclusive<f64> = 32_874.0..=58_440.0;
const EPOCHS_S: RangeInclusive<f64> = 631e6..=2840e6;
/// Three centuries: no sum of parts can overflow.
const MAX_SPAN_MS: f64 = 1e13;

/// The words of headings of times.
pub const TIME_WORDS: &str = "time timestamp datetime date data hora horario datahora tempo instante ts t dt epoch \
    unix unixtime created elapsed decorrido zeit uhrzeit datum fecha tidpunkt stamp";
const ELAPSED_UNITS: [(&str, i64); 5] = [
    ("ms msec millis* miliss*", 1),
    ("s sec secs second* seg segundo* ss", 1000),
    ("min mins minute* minuto*", MINUTE_MS),
    ("h hr hrs hours horas", HOUR_MS),
    ("d days dias", DAY_MS),
];

/// What one column adds to a row's time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// A date, a time of day, or both, in writing.
    Stamp,
    Year,
    Month,
    Day,
    DayOfYear,
    /// So many of a unit of this many milliseconds.
    Count(i64),
    /// The number `hhmm` or `hhmmss`, times this to be the latter.
    Compact(i64),
    /// `yyyymmdd`, with or without the clock's digits.
    CompactDate,
    /// `AM` or `PM`.
    Meridiem,
    /// Since 1970 in UTC, in units of ten to this power of a second.
    Epoch(i32),
    /// A spreadsheet's day number.
    Serial,
}

/// A number of days in milliseconds. Day numbers are cut short when they are printed, so what lies
/// within a few milliseconds of a whole second is that second.
pub fn days_to_ms(days: f64) -> i64 {
    let exact = days * DAY_MS as f64;
    let second = (exact / 1000.0).round() * 1000.0;
    (if (exact - second).abs() < 5.0 { second } else { exact.round() }) as i64
}

/// The columns of a table's time.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Axis {
    pub parts: Vec<(usize, Part)>,
    /// Whether the parts give a date.
    pub dated: bool,
    /// Day numbers were printed with so few decimals that times are rounded to this.
    pub grain_ms: i64,
}

impl Axis {
    pub fn uses(&self, column: usize) -> bool {
        self.parts.iter().any(|part| part.0 == column)
    }

    /// The time of a row. An empty date cell beside a clock gives no date.
    pub fn read(&self, cells: &[&[u8]], decimal: Decimal) -> Option<Stamp> {
        let mut time = Stamp::default();
        let mut calendar = [None; 3];
        for &(column, part) in &self.parts {
            let cell = cells.get(column).copied().unwrap_or_default();
            let value = || number::either(cell, decimal).map(|number| number.value);
            let whole = || value().filter(|value| value.fract() == 0.0 && (0.0..1e4).contains(value)).map(|v| v as u16);
            let mut add = |ms: f64| {
                let ms = Some(ms).filter(|ms| ms.abs() < MAX_SPAN_MS)?.round() as i64;
                time.clock_ms = Some(time.clock_ms.unwrap_or(0) + ms);
                Some(())
            };
            match part {
                Part::Stamp if cell.is_empty() && self.dated && column == self.parts[0].0 => {}
                Part::Stamp => {
                    let found = stamp::parse(cell)?;
                    // Of two cells, the one with only a clock gives the clock.
                    let clock_ms = if found.date.is_some() { time.clock_ms.or(found.clock_ms) } else { found.clock_ms };
                    time = Stamp {
                        date: time.date.or(found.date),
                        clock_ms,
                        offset_min: found.offset_min.or(time.offset_min),
                    };
                }
                Part::Year => calendar[0] = Some(whole()?),
                Part::Month => calendar[1] = Some(whole().or_else(|| stamp::month(cell))?),
                Part::Day => calendar[2] = Some(whole()?),
                Part::DayOfYear => {
                    (calendar[1], calendar[2]) = (Some(1), Some(1));
                    add(f64::from(whole().filter(|day| (1..=366).contains(day))? - 1) * DAY_MS as f64)?;
                }
                Part::Count(DAY_MS) => add(days_to_ms(value()?) as f64)?,
                Part::Count(unit_ms) => add(value()? * unit_ms as f64)?,
                Part::Compact(factor) => add(stamp::compact_clock((value()? as i64).saturating_mul(factor))? as f64)?,
                Part::CompactDate => {
                    let found = compact_date(cell)?;
                    (time.date, time.clock_ms) = (found.date, time.clock_ms.or(found.clock_ms));
                }
                Part::Meridiem => time.clock_ms = Some(stamp::with_meridiem(time.clock_ms?, afternoon(cell)?)?),
                Part::Epoch(power) => {
                    let seconds = value().map(|value| value * 10_f64.powi(power)).filter(|s| EPOCHS_S.contains(s))?;
                    add(seconds * 1000.0)?;
                    (time.date, time.offset_min) = (Some(Date::Known(0)), Some(0));
                }
                Part::Serial => {
                    let (ms, grain) =
                        (days_to_ms(value().filter(|days| SERIALS.contains(days))?), self.grain_ms.max(1));
                    add(((ms + grain / 2) / grain * grain) as f64)?;
                    time.date = Some(Date::Known(-SERIAL_OF_1970 as i32));
                }
            }
        }
        if let [Some(year), Some(month), Some(day)] = calendar {
            time.date = Some(Date::Known(stamp::days(year, month, day)?));
        }
        (time.date.is_some() || time.clock_ms.is_some()).then_some(time)
    }

    /// The time that `columns` hold, starting from the column `chosen` if the user named one.
    pub fn find(columns: &[Column], chosen: Option<usize>) -> Option<Self> {
        let columns = &columns[chosen.map_or(0, |chosen| columns.iter().take_while(|c| c.index < chosen).count())..];
        let leading = if chosen.is_some() { &columns[..columns.len().min(1)] } else { columns };
        let mut axis = Self::default();
        let with_date = leading.iter().find(|column| column.stamps(|stamp| stamp.date.is_some()));
        let clock = |column: &&Column| column.stamps(|stamp| stamp.date.is_none());
        let mut has_clock = false;
        if let Some(column) = with_date {
            axis.parts.push((column.index, Part::Stamp));
            let clocks = column.cells.iter().filter_map(|cell| stamp::parse(cell)?.clock_ms);
            has_clock = clocks.into_iter().any(|clock_ms| clock_ms != 0);
        } else if let Some((column, part)) =
            leading.iter().find_map(|column| Some((column, numeric_date(column, chosen)?)))
        {
            axis.parts.push((column.index, part));
            let fractional = column.numbers().any(|value| value.fract() != 0.0);
            has_clock = fractional || column.numbers().any(|value| value > 1e8);
            axis.grain_ms = if part == Part::Serial { grain_ms(column) } else { 0 };
        } else {
            axis.parts = calendar(columns).unwrap_or_default();
        }
        axis.dated = !axis.parts.is_empty();
        let first = axis.parts.first().map(|part| part.0);
        if !has_clock {
            let candidates = if axis.dated { columns } else { &columns[..columns.len().min(leading.len() + 1)] };
            let nearest =
                candidates.iter().filter(clock).min_by_key(|column| column.index.abs_diff(first.unwrap_or(0)));
            has_clock = nearest.is_some();
            axis.parts.extend(nearest.map(|column| (column.index, Part::Stamp)));
        }
        if axis.parts.is_empty() {
            let elapsed = |column: &Column| Some((column.index, Part::Count(elapsed_unit(column, chosen.is_some())?)));
            axis.parts.push(leading.iter().find_map(elapsed)?);
        } else {
            axis.add_fine_parts(columns, has_clock);
        }
        Some(axis)
    }

    /// Takes in the columns of hours, minutes, seconds and milliseconds that follow the others.
    fn add_fine_parts(&mut self, columns: &[Column], mut has_clock: bool) {
        let last = self.parts.iter().map(|part| part.0).max().unwrap_or(0);
        let mut counted = false;
        for column in columns.iter().filter(|column| column.index > last) {
            let named = |list| words::is(&column.heading, list) || words::is(&column.name, list);
            let top = column.numbers().fold(f64::NEG_INFINITY, f64::max);
            let whole = column.numbers().all(|value| value.fract() == 0.0);
            let padded = column.cells.iter().any(|cell| cell.iter().take_while(|b| b.is_ascii_digit()).count() == 4);
            let part = match () {
                () if column.cells.iter().all(|cell| cell.is_empty()) && column.heading.is_empty() => continue,
                () if has_clock && column.most(|cell| afternoon(cell).is_some()) => Part::Meridiem,
                () if column.count(Kind::Number) == 0 => break,
                () if !has_clock && named("hora hour hr h hh horario time hhmm* horautc hourminute horaminuto") => {
                    match top {
                        ..=1.0 if !whole => Part::Count(DAY_MS),
                        ..=24.0 if !padded => Part::Count(HOUR_MS),
                        ..=2400.0 => Part::Compact(100),
                        _ => Part::Compact(1),
                    }
                }
                () if counted && top < 60.0 && named("min minute* minuto* mm mi m") => Part::Count(MINUTE_MS),
                () if counted && top < 61.0 && named(ELAPSED_UNITS[1].0) => Part::Count(1000),
                () if has_clock && top < 1000.0 && whole && named("ms msec millis* miliss* millitm") => Part::Count(1),
                () => break,
            };
            counted |= !has_clock;
            has_clock = true;
            self.parts.push((column.index, part));
        }
    }
}

fn afternoon(cell: &[u8]) -> Option<bool> {
    [b"am", b"pm"].iter().position(|mark| cell.eq_ignore_ascii_case(*mark)).map(|at| at == 1)
}

fn compact_date(cell: &[u8]) -> Option<Stamp> {
    let digits = str::from_utf8(cell).ok().filter(|_| cell.iter().all(u8::is_ascii_digit))?;
    let (date, clock) = digits.split_at_checked(8).filter(|(_, clock)| matches!(clock.len(), 0 | 2 | 4 | 6))?;
    let days = stamp::days(
        date[..4].parse().ok().filter(|&year| year > 1900)?,
        date[4..6].parse().ok()?,
        date[6..].parse().ok()?,
    )?;
    let clock_ms = stamp::compact_clock(format!("{clock:0<6}").parse().ok()?)?;
    Some(Stamp { date: Some(Date::Known(days)), clock_ms: Some(clock_ms), offset_min: None })
}

/// The kind of date that a column of numbers holds. A meter's total can lie in the same range, so it
/// takes a heading of time, or the first column with no heading.
fn numeric_date(column: &Column, chosen: Option<usize>) -> Option<Part> {
    let unnamed = column.heading.is_empty() && column.index <= 1;
    if !(chosen.is_some()
        || unnamed
        || words::mentions(&column.heading, TIME_WORDS)
        || words::is(&column.name, "dia day"))
    {
        return None;
    }
    let within = |range: RangeInclusive<f64>, power: i32| {
        column.most(|cell| {
            number::either(cell, column.decimal).is_some_and(|n| range.contains(&(n.value * 10_f64.powi(power))))
        })
    };
    if column.most(|cell| compact_date(cell).is_some()) {
        Some(Part::CompactDate)
    } else if within(SERIALS, 0) && unit_in(&column.heading).is_none_or(|unit_ms| unit_ms == DAY_MS) {
        Some(Part::Serial)
    } else {
        [0, -3, -6, -9].into_iter().find(|&power| within(EPOCHS_S, power)).map(Part::Epoch)
    }
}

/// The coarsest of minute and second to which the column's day numbers could all have been rounded.
fn grain_ms(column: &Column) -> i64 {
    let decimals =
        column.cells.iter().filter_map(|cell| number::either(cell, column.decimal)).map(|n| n.decimals).max();
    let error_ms = DAY_MS as f64 * 0.5 / 10_f64.powi(decimals.unwrap_or(0) as i32) + 1.0;
    let fits = |&grain: &i64| {
        let grain = grain as f64;
        let ms = column.numbers().map(|days| days * DAY_MS as f64);
        error_ms < grain && ms.into_iter().all(|ms| (ms - (ms / grain).round() * grain).abs() <= error_ms)
    };
    [MINUTE_MS, 1000].into_iter().find(fits).unwrap_or(0)
}

/// Columns headed year, month and day, or year and day of the year.
fn calendar(columns: &[Column]) -> Option<Vec<(usize, Part)>> {
    let find = |list| columns.iter().find(|column| words::is(&column.name, list)).map(|column| column.index);
    let year = (find("ano year yr yyyy yy aaaa")?, Part::Year);
    Some(match find("mes month mo mon mm") {
        Some(month) => vec![year, (month, Part::Month), (find("dia day dd dy")?, Part::Day)],
        None => vec![year, (find("doy dayofyear julian* diajuliano diadoano day dia")?, Part::DayOfYear)],
    })
}

fn unit_in(heading: &str) -> Option<i64> {
    ELAPSED_UNITS.iter().find(|unit| words::mentions(heading, unit.0)).map(|unit| unit.1)
}

/// The unit of a column of times since a start.
fn elapsed_unit(column: &Column, chosen: bool) -> Option<i64> {
    let values: Vec<_> = column.numbers().collect();
    let rises = values.windows(2).filter(|pair| pair[1] >= pair[0]).count();
    let named = words::mentions(&column.heading, TIME_WORDS)
        || words::is(&column.name, "xvalue second* segundo* sec seg minute* minuto* hours horas");
    let steady = rises * 10 >= values.len().saturating_sub(1) * 9 && values.first() != values.last();
    (steady && (named || chosen))
        .then(|| unit_in(&column.heading).or(words::is(&column.name, "hora").then_some(HOUR_MS)).unwrap_or(1000))
}

/// Whether a column of elapsed times says in what unit they are.
pub fn states_unit(heading: &str) -> bool {
    unit_in(heading).is_some() || words::is(heading, "xvalue hora")
}
