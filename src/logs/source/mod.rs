//! From a file of any accepted kind to the texts that it holds, within the limits of size.

mod ods;
mod workbook;
mod wrapped;

use super::File;
use super::limits::{Excess, MAX_ENTRIES, MAX_TEXT_BYTES};
use crate::text;
use crate::text::{Phrase, Text};
use crate::working::{Known, Problem};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use std::borrow::Cow;
use std::io::{Cursor, Read};

/// The most archives that may lie one inside another.
const MAX_NESTING: usize = 3;
/// Deflate cannot pack more than this many bytes into one.
const MAX_PACKING: usize = 1032;
/// How much of a file is looked at to tell its encoding.
const SNIFFED_BYTES: usize = 4096;

/// Files that are dropped by mistake, by their first bytes.
const FOREIGN: [(&[u8], Phrase); 7] = [
    (b"%PDF", Phrase::new("um PDF", "a PDF")),
    (b"\x89PNG", Phrase::new("uma imagem", "an image")),
    (b"\xff\xd8\xff", Phrase::new("uma imagem", "an image")),
    (b"Rar!", Phrase::new("um arquivo RAR", "a RAR archive")),
    (b"7z\xbc\xaf", Phrase::new("um arquivo 7z", "a 7z archive")),
    (b"{\\rtf", Phrase::new("um documento RTF", "an RTF document")),
    (b"<?xml", Phrase::new("um documento XML", "an XML document")),
];

/// A text file, or one sheet of a workbook written out as text with a line for each row.
pub struct Source<'a> {
    pub file: String,
    pub sheet: Option<String>,
    /// In UTF-8 or Windows-1252.
    pub text: Cow<'a, [u8]>,
    pub format: &'static str,
}

/// The sources found so far, and how many more bytes they may take.
pub struct Unpacker<'a> {
    pub sources: Vec<Source<'a>>,
    /// Why the entries of archives that gave no source did not.
    pub refused: Vec<Problem>,
    budget: usize,
    /// How many entries of archives, and sheets, have been met.
    entries: usize,
}

impl<'a> Unpacker<'a> {
    pub fn new() -> Self {
        Self::within(MAX_TEXT_BYTES)
    }

    /// One that unpacks no more than `budget` bytes.
    pub fn within(budget: usize) -> Self {
        Self { sources: Vec::new(), refused: Vec::new(), budget, entries: 0 }
    }

    pub fn add(&mut self, file: File<'a>) -> Known<()> {
        if file.bytes.len() > self.budget {
            return Err(Excess::Text.of(file.name));
        }
        self.unpack(file.name, Cow::Borrowed(file.bytes), 0)
    }

    fn unpack(&mut self, name: &str, bytes: Cow<'a, [u8]>, depth: usize) -> Known<()> {
        match *bytes {
            [0x1f, 0x8b, ..] | [b'P', b'K', 3, 4, ..] if depth >= MAX_NESTING => Err(unreadable(text!(
                "{0} tem mais de {1} arquivos compactados, um dentro do outro. Descompacte-o antes.",
                "{0} has more than {1} archives, one inside another. Unpack it first.",
                name,
                MAX_NESTING
            ))),
            [0x1f, 0x8b, .., a, b, c, d] => {
                let declared = (u32::from_le_bytes([a, b, c, d]) as usize).min(bytes.len().saturating_mul(MAX_PACKING));
                let inner = self.inflate(name, &mut flate2::read::MultiGzDecoder::new(&*bytes), declared as u64)?;
                self.unpack(name, Cow::Owned(inner), depth + 1)
            }
            [b'P', b'K', 3, 4, ..] => self.unzip(name, &bytes, depth),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => self.add_workbook(name, &bytes, workbook::Format::Xls),
            _ => {
                self.budget = self.budget.checked_sub(bytes.len()).ok_or_else(|| Excess::Text.of(name))?;
                let (text, format) = as_text(name, bytes)?;
                self.sources.push(Source { file: name.to_owned(), sheet: None, text, format });
                Ok(())
            }
        }
    }

    /// Reads a packed stream, which may be longer than it declares.
    fn inflate(&self, name: &str, stream: &mut dyn Read, declared: u64) -> Known<Vec<u8>> {
        if declared > self.budget as u64 {
            return Err(Excess::Text.of(name));
        }
        let mut bytes = Vec::with_capacity(declared as usize);
        stream.take(self.budget as u64 + 1).read_to_end(&mut bytes).map_err(|_| damaged(name))?;
        if bytes.len() > self.budget { Err(Excess::Text.of(name)) } else { Ok(bytes) }
    }

    fn unzip(&mut self, name: &str, bytes: &[u8], depth: usize) -> Known<()> {
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged(name))?;
        if archive.len() > MAX_ENTRIES {
            return Err(Excess::Entries.of(name));
        }
        if archive.decompressed_size().is_some_and(|size| size > self.budget as u128) {
            return Err(Excess::Text.of(name));
        }
        let has = |entry| archive.index_for_name(entry).is_some();
        let format = match () {
            () if has("xl/workbook.xml") => Some(workbook::Format::Xlsx),
            () if has("content.xml") && has("mimetype") => Some(workbook::Format::Ods),
            () if has("[Content_Types].xml") => {
                return Err(foreign(name, Phrase::new("um documento do Office", "an Office document")));
            }
            () => None,
        };
        if let Some(format) = format {
            // The workbook's reader trusts the sizes that the entries declare.
            let mut left = self.budget as u64;
            for index in 0..archive.len() {
                let entry = archive.by_index(index).map_err(|_| damaged(name))?;
                let size = std::io::copy(&mut entry.take(left + 1), &mut std::io::sink()).map_err(|_| damaged(name))?;
                left = left.checked_sub(size).ok_or_else(|| Excess::Text.of(name))?;
            }
            return self.add_workbook(name, bytes, format);
        }
        self.count(name, archive.len())?;
        let before = self.sources.len() + self.refused.len();
        for index in 0..archive.len() {
            let path = archive.name_for_index(index).and_then(Result::ok).unwrap_or_default().into_owned();
            let inner_name = path.rsplit('/').next().unwrap_or_default();
            if inner_name.is_empty() || inner_name.starts_with('.') {
                continue;
            }
            let mut entry = archive.by_index(index).map_err(|_| damaged(name))?;
            let declared = entry.size();
            let inner = self.inflate(name, &mut entry, declared)?;
            let (size, budget) = (inner.len(), self.budget);
            match self.unpack(inner_name, Cow::Owned(inner), depth + 1) {
                Err(problem) if problem.code() == "too-large" => return Err(problem),
                Err(problem) => self.refused.push(problem),
                Ok(()) => {}
            }
            self.budget = self.budget.min(budget - size);
        }
        if self.sources.len() + self.refused.len() == before { Err(empty(name)) } else { Ok(()) }
    }

    fn count(&mut self, name: &str, entries: usize) -> Known<()> {
        self.entries += entries;
        if self.entries > MAX_ENTRIES { Err(Excess::Entries.of(name)) } else { Ok(()) }
    }

    fn add_workbook(&mut self, name: &str, bytes: &[u8], format: workbook::Format) -> Known<()> {
        let sheets = workbook::sheets(name, bytes, format, &mut self.budget)?;
        self.count(name, sheets.len())?;
        if sheets.is_empty() {
            return Err(empty(name));
        }
        for (sheet, text) in sheets {
            let (file, sheet) = (name.to_owned(), Some(sheet));
            self.sources.push(Source { file, sheet, text: Cow::Owned(text), format: format.name() });
        }
        Ok(())
    }
}

/// The bytes with ASCII as ASCII, and the name of their encoding.
fn as_text<'a>(name: &str, bytes: Cow<'a, [u8]>) -> Known<(Cow<'a, [u8]>, &'static str)> {
    if let Some((_, kind)) = FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(foreign(name, *kind));
    }
    let (text, format) = match utf_16(&bytes) {
        Some(encoding) => (Cow::Owned(transcode(encoding, &bytes)), "UTF-16"),
        None => {
            let head = &bytes[..bytes.len().min(SNIFFED_BYTES)];
            let legacy = str::from_utf8(head).is_err_and(|error| error.error_len().is_some());
            (bytes, if legacy { "Windows-1252" } else { "UTF-8" })
        }
    };
    let start = if text.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 };
    let text = match text {
        Cow::Borrowed(text) => Cow::Borrowed(&text[start..]),
        Cow::Owned(mut text) => {
            text.drain(..start);
            Cow::Owned(text)
        }
    };
    let text = wrapped::unwrap(&text).map_or(text, Cow::Owned);
    let head = &text[..text.len().min(SNIFFED_BYTES)];
    // Zeros do not count: a memory card fills with them when the power fails.
    if head.iter().filter(|b| matches!(b, 1..=8 | 14..=25 | 28..=31)).count() * 20 > head.len() {
        return Err(foreign(name, Phrase::new("um arquivo binário", "a binary file")));
    }
    if text.iter().all(|&b| b <= b' ') { Err(empty(name)) } else { Ok((text, format)) }
}

/// With no byte-order mark, UTF-16 shows as a zero in every other byte.
fn utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(SNIFFED_BYTES)];
    let zeros = |from: usize| head.iter().skip(from).step_by(2).filter(|&&b| b == 0).count() * 4 > head.len();
    match (bytes, zeros(0), zeros(1)) {
        ([0xff, 0xfe, ..], ..) => Some(UTF_16LE),
        ([0xfe, 0xff, ..], ..) | (_, true, false) => Some(UTF_16BE),
        (_, false, true) => Some(UTF_16LE),
        _ => None,
    }
}

/// Decodes in pieces, because at once the decoder would reserve three times what ASCII needs.
fn transcode(encoding: &'static Encoding, mut bytes: &[u8]) -> Vec<u8> {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let (mut text, mut piece) = (Vec::with_capacity(bytes.len() / 2 + SNIFFED_BYTES), [0; SNIFFED_BYTES]);
    loop {
        let (result, read, written, _) = decoder.decode_to_utf8(bytes, &mut piece, true);
        text.extend_from_slice(&piece[..written]);
        bytes = &bytes[read..];
        if result == encoding_rs::CoderResult::InputEmpty {
            return text;
        }
    }
}

pub fn unreadable(message: Text) -> Problem {
    Problem::new("unreadable", message)
}

fn damaged(name: &str) -> Problem {
    unreadable(text!(
        "{0} está danificado, incompleto ou protegido por senha. Copie-o ou exporte-o de novo, sem senha.",
        "{0} is damaged, incomplete or locked with a password. Copy or export it again, with no password.",
        name
    ))
}

fn empty(name: &str) -> Problem {
    unreadable(text!("{0} está vazio. Exporte-o de novo.", "{0} is empty. Export it again.", name))
}

fn foreign(name: &str, kind: Phrase) -> Problem {
    unreadable(text!(
        "{0} é {1}, e não uma tabela. Exporte os dados como CSV, TXT, XLSX, XLS ou ODS.",
        "{0} is {1}, not a table. Export the data as CSV, TXT, XLSX, XLS or ODS.",
        name,
        kind
    ))
}
