//! The account of one file or sheet: what was understood of it, and all that was left out.

use super::cell::shown;
use super::dates::Dating;
use super::layout::Layout;
use crate::text::Phrase;

/// The most entries that are listed for one file. All are counted.
pub const MAX_LISTED: usize = 50_000;
const EXCERPT_BYTES: usize = 120;

/// Why a line or a cell is not in the record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    Preamble,
    RepeatedHeader,
    Remark,
    BadTime,
    BadDate,
    AboveHeader,
    Shape,
    Cut,
    Duplicate,
    Overlap,
    Missing,
    ErrorCode,
    Invalid,
    NotANumber,
    OtherUnit,
}

impl Reason {
    pub const ALL: [Self; 15] = [
        Self::Preamble,
        Self::RepeatedHeader,
        Self::Remark,
        Self::BadTime,
        Self::BadDate,
        Self::AboveHeader,
        Self::Shape,
        Self::Cut,
        Self::Duplicate,
        Self::Overlap,
        Self::Missing,
        Self::ErrorCode,
        Self::Invalid,
        Self::NotANumber,
        Self::OtherUnit,
    ];

    /// Its name in the scripting API, and in words.
    pub fn names(self) -> (&'static str, Phrase) {
        let (code, pt, en) = match self {
            Self::Preamble => ("preamble", "título ou cabeçalho", "title or header"),
            Self::RepeatedHeader => ("repeated-header", "cabeçalho repetido", "repeated header"),
            Self::Remark => ("remark", "observação ou rodapé", "remark or footer"),
            Self::BadTime => ("bad-time", "data ou hora ilegível", "unreadable date or time"),
            Self::BadDate => ("bad-date", "data que não existe", "no such date"),
            Self::AboveHeader => ("above-header", "linha com data acima do cabeçalho", "dated line above the header"),
            Self::Shape => ("shape", "número de colunas diferente", "wrong number of columns"),
            Self::Cut => ("cut", "última linha cortada", "last line cut short"),
            Self::Duplicate => ("duplicate", "repete outra linha", "repeats another line"),
            Self::Overlap => ("overlap", "período já coberto por outro arquivo", "time covered by another file"),
            Self::Missing => ("missing", "marca de leitura ausente", "mark for no reading"),
            Self::ErrorCode => ("error-code", "código de erro do registrador", "the logger's error code"),
            Self::Invalid => ("invalid", "marcada como inválida", "flagged as invalid"),
            Self::NotANumber => ("not-a-number", "não é número nem estado", "neither a number nor a state"),
            Self::OtherUnit => ("other-unit", "unidade diferente da coluna", "not in the column's unit"),
        };
        (code, Phrase::new(pt, en))
    }
}

/// A line or a cell that was left out, or several alike on consecutive lines.
#[derive(Clone, Debug, PartialEq)]
pub struct Omission {
    pub line: u32,
    pub count: u32,
    /// From 0. `None` for a whole line.
    pub column: Option<usize>,
    pub reason: Reason,
    excerpt: Vec<u8>,
}

impl Omission {
    pub fn excerpt(&self) -> String {
        shown(&self.excerpt, 80)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Omissions {
    pub listed: Vec<Omission>,
    /// For whole lines and then for each column: the count by reason, and its latest entry.
    tallies: Vec<([usize; Reason::ALL.len()], usize)>,
}

impl Omissions {
    pub fn add(&mut self, line: u32, column: Option<usize>, reason: Reason, text: &[u8]) {
        let slot = column.map_or(0, |column| column + 1);
        if self.tallies.len() <= slot {
            self.tallies.resize(slot + 1, ([0; Reason::ALL.len()], usize::MAX));
        }
        let (counts, latest) = &mut self.tallies[slot];
        counts[reason as usize] += 1;
        let (excerpt, listed) = (&text[..text.len().min(EXCERPT_BYTES)], self.listed.len());
        match self.listed.get_mut(*latest) {
            Some(run)
                if (run.line + run.count, run.column, run.reason) == (line, column, reason)
                    && run.excerpt == excerpt =>
            {
                run.count += 1;
            }
            _ if listed < MAX_LISTED => {
                *latest = listed;
                self.listed.push(Omission { line, count: 1, column, reason, excerpt: excerpt.to_vec() });
            }
            _ => {}
        }
    }

    /// How many lines, and how many cells, were left out for `reason`.
    pub fn count(&self, reason: Reason) -> (usize, usize) {
        let mut counts = self.tallies.iter().map(|tally| tally.0[reason as usize]);
        (counts.next().unwrap_or(0), counts.sum())
    }

    /// Forgets the cells of a column that turned out to hold no readings at all.
    pub fn forget(&mut self, column: usize) {
        if let Some(tally) = self.tallies.get_mut(column + 1) {
            tally.0.fill(0);
            self.listed.retain(|omission| omission.column != Some(column));
        }
    }
}

#[derive(Clone, Debug)]
pub struct Account {
    pub file: String,
    pub sheet: Option<String>,
    /// The encoding of a text, or the kind of workbook.
    pub format: &'static str,
    /// Of its first table.
    pub layout: Layout,
    /// How many lines gave readings.
    pub rows: usize,
    pub dating: Dating,
    /// The headings of the columns that are not channels.
    pub unused: Vec<String>,
    /// The first line with a number whose decimal mark is not its column's.
    pub other_mark: Option<u32>,
    /// The first line whose time is earlier than the one before it, unless all run backwards.
    pub disorder: Option<u32>,
    pub newest_first: bool,
    /// The first line that has another's time but not its values.
    pub conflict: Option<u32>,
    pub omissions: Omissions,
}

impl Account {
    /// The file's name, with the sheet's.
    pub fn title(&self) -> String {
        self.sheet.as_ref().map_or_else(|| self.file.clone(), |sheet| format!("{} [{sheet}]", self.file))
    }
}
