//! A file or a pasted block as lines of plain cells.

use super::{Choices, File, Schema, separator, spaced};
use crate::logs::Separator;
use crate::logs::cell::decode;
use crate::logs::cell::split::{Place, split};
use crate::logs::limits::MAX_COLUMNS;
use crate::logs::source::{Source, Unpacker};
use crate::text;
use crate::text::Text;
use crate::working::{Known, Problem};

/// Such tables are typed by people, so they are small.
pub const MAX_BYTES: usize = 20_000_000;
pub const MAX_CELLS: usize = 1_000_000;

/// One line's cells, trimmed and unquoted.
#[derive(Clone, Debug, Default)]
pub struct Line {
    /// From 1.
    pub number: usize,
    pub cells: Vec<String>,
}

impl Line {
    pub fn cell(&self, at: usize) -> &str {
        self.cells.get(at).map_or("", String::as_str)
    }

    pub fn filled(&self) -> impl Iterator<Item = &str> {
        self.cells.iter().map(String::as_str).filter(|cell| !cell.is_empty())
    }

    /// Whether it is empty, or a rule drawn with dashes.
    pub fn is_blank(&self) -> bool {
        self.filled().all(|cell| cell.len() >= 3 && cell.bytes().all(|byte| b"-=_:+".contains(&byte)))
    }
}

/// A text file is one sheet.
pub struct Sheet {
    pub name: String,
    pub lines: Vec<Line>,
    pub separator: Separator,
    /// What was guessed in cutting its lines.
    pub guesses: Vec<Text>,
}

/// Refuses a file of `bytes`, if that is too many.
pub fn check_size(bytes: usize) -> Known<()> {
    if bytes > MAX_BYTES { Err(too_large()) } else { Ok(()) }
}

fn too_large() -> Problem {
    let message = text!(
        "Uma tabela tem no máximo {0} MB, {1} células e {2} colunas. Deixe no arquivo só a tabela a importar.",
        "A table has at most {0} MB, {1} cells and {2} columns. Leave in the file just the table to import.",
        MAX_BYTES / 1_000_000,
        MAX_CELLS,
        MAX_COLUMNS
    );
    Problem::new("too-large", message)
}

/// The sheets of a text file, workbook or pasted block.
pub fn sheets(file: File, schema: &Schema, choices: &Choices) -> Known<Vec<Sheet>> {
    check_size(file.bytes.len())?;
    // Empty cells pasted over full ones clear them.
    if schema.at_cell && file.bytes.iter().all(u8::is_ascii_whitespace) {
        let source = Source { file: file.name.to_owned(), sheet: None, text: file.bytes.into(), format: "" };
        return Ok(vec![sheet(&source, schema, choices, &mut { MAX_CELLS })?]);
    }
    let mut unpacker = Unpacker::within(MAX_BYTES * 5);
    unpacker.add(file).map_err(|problem| if problem.code() == "too-large" { too_large() } else { problem })?;
    if unpacker.sources.is_empty() {
        return Err(unpacker.refused.swap_remove(0));
    }
    let mut room = MAX_CELLS;
    unpacker.sources.iter().map(|source| sheet(source, schema, choices, &mut room)).collect()
}

fn sheet(source: &Source, schema: &Schema, choices: &Choices, room: &mut usize) -> Known<Sheet> {
    check_size(source.text.len())?;
    let name = source.sheet.clone().unwrap_or_else(|| source.file.clone());
    let declared = separator::declared(&source.text);
    let separator = match source.sheet {
        Some(_) => Separator::Tab,
        None => declared.unwrap_or_else(|| separator::choose(&source.text, schema, choices)),
    };
    let cut_at = if separator == Separator::Spaces { Separator::Tab } else { separator };
    if memchr::memchr2_iter(b'\n', cut_at.byte(), &source.text).nth(*room).is_some() {
        return Err(too_large());
    }
    let mut lines = lines(&source.text, cut_at, usize::MAX, room)?;
    lines.drain(..usize::from(declared.is_some()));
    let guesses = if separator == Separator::Spaces { spaced::cut(&mut lines, schema) } else { Vec::new() };
    if lines.iter().any(|line| line.cells.len() > MAX_COLUMNS) {
        return Err(too_large());
    }
    Ok(Sheet { name, lines, separator, guesses })
}

/// Up to `limit` lines of `text`. Their cells are taken from `room`.
pub fn lines(text: &[u8], separator: Separator, limit: usize, room: &mut usize) -> Known<Vec<Line>> {
    let (mut place, mut lines, mut cells) = (Place::START, Vec::new(), Vec::new());
    while place.at < text.len() && lines.len() < limit {
        let number = place.line as usize;
        place = split(text, place, separator, &mut cells);
        *room = room.checked_sub(cells.len().max(1)).ok_or_else(too_large)?;
        lines.push(Line { number, cells: cells.iter().map(|cell| unquoted(cell)).collect() });
    }
    Ok(lines)
}

fn unquoted(cell: &[u8]) -> String {
    let text = decode(cell);
    if !text.contains(|sign: char| sign == '"' || sign.is_control()) {
        return text;
    }
    text.replace("\"\"", "\"").split_whitespace().collect::<Vec<_>>().join(" ")
}
