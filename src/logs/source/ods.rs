//! OpenDocument sheets, read as a stream. `calamine` lays out every repeated cell before it counts
//! them, so a file of a few hundred bytes could exhaust the memory.

use super::damaged;
use super::workbook::Book;
use crate::logs::limits::{Excess, MAX_BOOK_CELLS, MAX_COLUMNS};
use crate::working::Known;
use calamine::Data;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use std::io::{BufReader, Cursor};

/// More rows than any spreadsheet has.
const MAX_ROWS: usize = 1 << 24;
const MAX_CELL_BYTES: usize = 1000;

pub fn read(bytes: &[u8], book: &mut Book) -> Known<()> {
    let name = book.name;
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged(name))?;
    let content = archive.by_name("content.xml").map_err(|_| damaged(name))?;
    let mut reader = quick_xml::Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut sheet, mut in_note) = (Vec::new(), String::new(), false);
    let (mut row, mut rows, mut column, mut columns) = (0, 1, 0, 1);
    let (mut value, mut cells, mut room) = (Data::Empty, Vec::new(), MAX_BOOK_CELLS);
    loop {
        buffer.clear();
        let mut words = String::new();
        match reader.read_event_into(&mut buffer).map_err(|_| damaged(name))? {
            Event::Start(element) => match element.local_name().into_inner() {
                "table" => (sheet, row) = (attribute(&element, "name").unwrap_or_default(), 0),
                "table-row" => (rows, column) = (repeats(&element, "number-rows-repeated"), 0),
                "table-cell" | "covered-table-cell" => {
                    (value, columns) = (value_of(&element), repeats(&element, "number-columns-repeated"));
                }
                "annotation" => in_note = true,
                "p" | "s" | "tab" | "line-break" => words.push(' '),
                _ => {}
            },
            Event::Text(text) => words.push_str(&text),
            Event::GeneralRef(entity) => words.push_str(&unescape(&format!("&{};", &*entity)).unwrap_or_default()),
            Event::End(element) => match element.local_name().into_inner() {
                "table" => book.end_sheet(std::mem::take(&mut sheet)),
                "annotation" => in_note = false,
                "table-cell" | "covered-table-cell" => {
                    let (end, value) = (MAX_COLUMNS.min(column + columns), std::mem::take(&mut value));
                    if value != Data::Empty {
                        if column + columns > MAX_COLUMNS {
                            return Err(Excess::Columns.of(name));
                        }
                        cells.extend((column..end).map(|column| (column, value.clone())));
                    }
                    column = end;
                }
                "table-row" => {
                    let end = MAX_ROWS.min(row + rows);
                    room = room
                        .checked_sub((end - row).saturating_mul(cells.len()))
                        .ok_or_else(|| Excess::BookCells.of(name))?;
                    for row in (row..end).take_while(|_| !cells.is_empty()) {
                        cells.iter().try_for_each(|(column, value)| book.put(row, *column, value))?;
                    }
                    cells.clear();
                    row = end;
                }
                _ => {}
            },
            Event::Eof => return Ok(()),
            _ => {}
        }
        if let Data::String(text) = &mut value
            && !in_note
            && text.len() < MAX_CELL_BYTES
        {
            text.extend(words.chars().take(MAX_CELL_BYTES));
        }
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let found = attributes
        .with_checks(false)
        .map_while(Result::ok)
        .find(|found| found.key.local_name().into_inner() == name)?;
    Some(unescape(&found.value).ok()?.into_owned())
}

fn repeats(element: &BytesStart, name: &str) -> usize {
    attribute(element, name).and_then(|count| count.parse().ok()).unwrap_or(1).min(MAX_ROWS)
}

/// A cell's value. That of a text is in its content.
fn value_of(cell: &BytesStart) -> Data {
    let value = match attribute(cell, "value-type").as_deref() {
        None => None,
        Some("string") => Some(Data::String(String::new())),
        Some("date") => attribute(cell, "date-value").map(Data::DateTimeIso),
        Some("time") => attribute(cell, "time-value").map(Data::DurationIso),
        Some("boolean") => attribute(cell, "boolean-value").map(|truth| Data::Bool(truth == "true")),
        Some(_) => attribute(cell, "value").and_then(|number| number.parse().ok()).map(Data::Float),
    };
    value.unwrap_or_default()
}
