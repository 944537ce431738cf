//! From a logger's files to named time series. One reader infers every layout from the data.

mod corrections;
mod record;

pub use corrections::{ChannelCorrection, Corrections, DateOrder, Decimal, Separator};
pub use record::{Channel, Clock, Log, Role};

use crate::text;
use crate::working::{Known, Problem, Progress};

/// A file as it was dropped, or a pasted table.
#[derive(Clone, Copy, Debug)]
pub struct File<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
}

/// A table as plain cells. A text file is one sheet.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sheet {
    pub name: String,
    /// Row `i` is line `i + 1` of the file. Rows may be empty, and of any length.
    pub rows: Vec<Vec<Cell>>,
}

/// A cell, trimmed and unquoted.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub text: String,
    /// Its value, if it is a number, read with the file's decimal mark.
    pub number: Option<f64>,
}

/// The sheets of a text file, workbook or pasted table, with no meaning given to them.
pub fn cells(file: File) -> Known<Vec<Sheet>> {
    let mut bytes = Vec::new();
    if std::io::Read::read_to_end(&mut flate2::read::GzDecoder::new(file.bytes), &mut bytes).is_err() {
        bytes = file.bytes.to_vec();
    }
    let text = String::from_utf8(bytes).unwrap_or_else(|not| not.as_bytes().iter().map(|&b| char::from(b)).collect());
    let separator = ['\t', ';'].into_iter().find(|&mark| text.contains(mark)).unwrap_or(',');
    let cell = |text: &str| Cell { text: text.trim().to_owned(), number: text.trim().replace(',', ".").parse().ok() };
    let rows = text.trim_start_matches('\u{feff}').lines().map(|line| line.split(separator).map(cell).collect());
    Ok(vec![Sheet { name: file.name.to_owned(), rows: rows.collect() }])
}

/// Reads `files` as one record.
pub fn read(files: &[File], _corrections: &Corrections, progress: Progress) -> Known<Log> {
    let refusal = || Problem::new("unreadable", text!("O arquivo não tem leituras.", "The file has no readings."));
    let rows = cells(*files.first().ok_or_else(refusal)?)?.remove(0).rows;
    let header = rows.first().ok_or_else(refusal)?;
    let width = if rows.get(1).and_then(|row| row.get(1)).is_some_and(|cell| cell.text.contains(':')) { 2 } else { 1 };
    let time = |row: &[Cell]| {
        let text = row.get(..width)?.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" ");
        let formats = ["%d/%m/%Y %H:%M:%S", "%d/%m/%Y %H:%M"];
        let time = formats.iter().find_map(|format| jiff::civil::DateTime::strptime(format, &text).ok());
        Some(jiff::tz::Offset::UTC.to_timestamp(time.or_else(|| text.parse().ok())?).ok()?.as_millisecond())
    };
    let times: Vec<_> = rows.iter().map(|row| time(row)).collect();
    let channel = |column: usize| {
        let readings = rows.iter().zip(&times).filter_map(|(row, time)| Some(((*time)?, row.get(column)?.number?)));
        let name = &header[column].text;
        let unit = name.split_once('(').map(|(_, unit)| unit.trim_end_matches(')'));
        let role = match unit {
            None => Role::State,
            Some("A") => Role::Current,
            Some("m") => Role::Level,
            Some("mca") => Role::Pressure,
            Some(_) => Role::Flow,
        };
        Channel::new(name, unit, role, readings.collect())
    };
    let log = Log::new((width..header.len()).map(channel).filter(|channel| channel.count() > 0).collect());
    progress(1.0);
    if log.channels.is_empty() { Err(refusal()) } else { Ok(log) }
}

/// Refuses files that together take `total` bytes, if that is too many.
pub fn check_size(name: &str, total: usize) -> Known<()> {
    if total > 500_000_000 {
        Err(Problem::new("too-large", text!("{0} é grande demais.", "{0} is too large.", name)))
    } else {
        Ok(())
    }
}
