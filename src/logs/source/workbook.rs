//! Sheets written out as tab-separated text, so that one reader serves text and workbooks.

use super::damaged;
use crate::logs::cell::stamp::{DAY_MS, HOUR_MS, MINUTE_MS};
use crate::logs::limits::{Excess, MAX_BOOK_CELLS, MAX_COLUMNS};
use crate::text::Moment;
use crate::working::Known;
use calamine::{Data, ExcelDateTime, Reader, Xls, XlsError, XlsOptions, Xlsx};
use std::fmt::Write;
use std::io::Cursor;

#[derive(Clone, Copy)]
pub enum Format {
    Xlsx,
    Xls,
    Ods,
}

impl Format {
    pub fn name(self) -> &'static str {
        match self {
            Self::Xlsx => "XLSX",
            Self::Xls => "XLS",
            Self::Ods => "ODS",
        }
    }
}

/// The name and the text of each sheet that has a cell. Their size is taken from `budget`.
pub fn sheets(name: &str, bytes: &[u8], format: Format, budget: &mut usize) -> Known<Vec<(String, Vec<u8>)>> {
    let mut book = Book { name, budget, sheets: Vec::new(), text: String::new(), row: 0, column: 0 };
    let ranges = match format {
        Format::Xlsx => {
            let mut file = Xlsx::new(Cursor::new(bytes)).map_err(|_| damaged(name))?;
            for sheet in file.sheet_names() {
                // A sheet that holds only a chart has no cells to read.
                let Ok(mut cells) = file.worksheet_cells_reader(&sheet) else { continue };
                while let Some(cell) = cells.next_cell().map_err(|_| damaged(name))? {
                    let (row, column) = cell.get_position();
                    book.put(row as usize, column as usize, &cell.get_value().clone().into())?;
                }
                book.end_sheet(sheet);
            }
            Vec::new()
        }
        Format::Xls => {
            let mut options = XlsOptions::default();
            options.max_cells = MAX_BOOK_CELLS;
            match Xls::new_with_options(Cursor::new(bytes), options) {
                Ok(mut file) => file.worksheets(),
                Err(XlsError::CellLimitExceeded { .. }) => return Err(Excess::BookCells.of(name)),
                Err(_) => return Err(damaged(name)),
            }
        }
        Format::Ods => {
            super::ods::read(bytes, &mut book)?;
            Vec::new()
        }
    };
    for (sheet, range) in ranges {
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            book.put(top as usize + row, left as usize + column, value)?;
        }
        book.end_sheet(sheet);
    }
    Ok(book.sheets)
}

/// The sheets written so far, and the place reached in the next.
pub struct Book<'a> {
    pub name: &'a str,
    budget: &'a mut usize,
    sheets: Vec<(String, Vec<u8>)>,
    text: String,
    row: usize,
    column: usize,
}

impl Book<'_> {
    pub fn put(&mut self, row: usize, column: usize, value: &Data) -> Known<()> {
        if *value == Data::Empty {
            return Ok(());
        }
        if column >= MAX_COLUMNS {
            return Err(Excess::Columns.of(self.name));
        }
        if !self.text.is_empty() && (row, column) <= (self.row, self.column) {
            return Err(damaged(self.name));
        }
        if self.text.len().saturating_add(row - self.row) > *self.budget {
            return Err(Excess::Text.of(self.name));
        }
        let tabs = if row > self.row { column } else { column - self.column };
        self.text.extend(std::iter::repeat_n('\n', row - self.row).chain(std::iter::repeat_n('\t', tabs)));
        (self.row, self.column) = (row, column);
        // Writing to a string cannot fail.
        let _ = write_cell(&mut self.text, value);
        Ok(())
    }

    pub fn end_sheet(&mut self, name: String) {
        let text = std::mem::take(&mut self.text);
        *self.budget = self.budget.saturating_sub(text.len());
        (self.row, self.column) = (0, 0);
        if !text.trim().is_empty() {
            self.sheets.push((name, (text + "\n").into_bytes()));
        }
    }
}

fn write_cell(text: &mut String, value: &Data) -> std::fmt::Result {
    match value {
        Data::Float(number) => {
            write!(text, "{number}")?;
            // With three decimals it could pass for a number of thousands.
            if text.as_bytes().iter().rev().position(|b| !b.is_ascii_digit()) == Some(3) && number.fract() != 0.0 {
                text.push('0');
            }
            Ok(())
        }
        Data::DateTime(moment) => write_moment(text, moment),
        Data::DurationIso(duration) => match duration.parse::<jiff::SignedDuration>() {
            Ok(duration) => write_clock(text, duration.as_millis() as i64),
            Err(_) => text.write_str("#N/A"),
        },
        Data::String(words) | Data::DateTimeIso(words) => {
            let words = words.replace(['\t', '\r', '\n'], " ");
            match words.trim_start().as_bytes() {
                [b'"', ..] | [b'=', b'"', ..] => write!(text, "\"{}\"", words.replace('"', "\"\"")),
                _ => text.write_str(&words),
            }
        }
        other => write!(text, "{other}"),
    }
}

fn write_moment(text: &mut String, moment: &ExcelDateTime) -> std::fmt::Result {
    let days = moment.as_f64();
    if !(0.0..200_000.0).contains(&days) {
        return write!(text, "{days}");
    }
    let total_ms = crate::logs::layout::axis::days_to_ms(days);
    if moment.is_duration() || days < 2.0 {
        return write_clock(text, total_ms);
    }
    // Only the cell knows from which year its workbook counts.
    let from_1904 = *moment != ExcelDateTime::new(days, calamine::ExcelDateTimeType::DateTime, false);
    let clock_ms = total_ms - if from_1904 { 24_107 } else { crate::logs::layout::axis::SERIAL_OF_1970 } * DAY_MS;
    text.write_str(&Moment::iso(clock_ms)[..10])?;
    if total_ms % DAY_MS == 0 {
        return Ok(());
    }
    text.push(' ');
    write_clock(text, total_ms % DAY_MS)
}

fn write_clock(text: &mut String, ms: i64) -> std::fmt::Result {
    write!(text, "{:02}:{:02}:{:02}", ms / HOUR_MS, ms / MINUTE_MS % 60, ms / 1000 % 60)?;
    if ms % 1000 == 0 { Ok(()) } else { write!(text, ".{:03}", ms % 1000) }
}
