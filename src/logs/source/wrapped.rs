//! Tables that come wrapped in something else: a web page saved as `.xls`, or a quote round each line.

use crate::logs::Separator;
use crate::logs::cell::split::{Place, split};
use crate::logs::cell::trim;
use memchr::memchr;

/// How many lines must be quoted whole.
const QUOTED_LINES: usize = 20;
const MAX_SPAN: usize = 50;
const ENTITIES: &str = "nbsp\u{a0} amp& lt< gt> quot\" deg° sup2² sup3³ aacuteá acircâ atildeã agraveà eacuteé ecircê \
    iacuteí oacuteó ocircô otildeõ uacuteú ccedilç";

/// The table in `text` as delimited text, if it is wrapped.
pub fn unwrap(text: &[u8]) -> Option<Vec<u8>> {
    let head = text[..text.len().min(1 << 16)].trim_ascii_start().to_ascii_lowercase();
    if head.starts_with(b"<") && memchr::memmem::find(&head, b"<tr").is_some() {
        Some(web_page(text))
    } else {
        quoted_lines(text)
    }
}

fn quoted_lines(text: &[u8]) -> Option<Vec<u8>> {
    let (mut place, mut cells, mut plain) = (Place::START, Vec::new(), Vec::new());
    while place.at < text.len() {
        let next = split(text, place, Separator::Tab, &mut cells);
        let whole = text[place.at] == b'"' && cells.len() == 1 && !cells[0].starts_with(b"\"");
        // One column of numbers with decimal commas is quoted too, but its title has no comma.
        let parted = whole && cells[0].iter().any(|b| b",;".contains(b));
        if place.line as usize <= QUOTED_LINES && !parted {
            return None;
        }
        let mut rest = if whole { cells[0] } else { text[place.at..next.at].trim_ascii_end() };
        while let [byte, tail @ ..] = rest {
            plain.push(*byte);
            rest = tail.strip_prefix(b"\"").filter(|_| whole && *byte == b'"').unwrap_or(tail);
        }
        plain.push(b'\n');
        place = next;
    }
    Some(plain)
}

fn web_page(mut page: &[u8]) -> Vec<u8> {
    let (mut table, mut tabs, mut in_cell) = (Vec::new(), 0, false);
    while let Some(open) = memchr(b'<', page) {
        if in_cell {
            push_words(&mut table, &page[..open]);
        }
        let close = memchr(b'>', &page[open..]).map_or(page.len(), |close| open + close);
        let tag = String::from_utf8_lossy(trim(&page[open + 1..close.min(open + 200)])).to_ascii_lowercase();
        match tag.split_whitespace().next().unwrap_or_default() {
            "tr" => {
                table.extend(table.first().map(|_| b'\n'));
                (tabs, in_cell) = (0, false);
            }
            "td" | "th" => {
                table.extend(std::iter::repeat_n(b'\t', tabs));
                let span = tag
                    .split("colspan=")
                    .nth(1)
                    .and_then(|span| span.split(['"', '\'', ' ']).find_map(|n| n.parse().ok()));
                // A cell takes more bytes than the tabs that it gives, so the text cannot grow.
                (tabs, in_cell) = (span.unwrap_or(1).clamp(1, MAX_SPAN.min(close - open + 1)), true);
            }
            "/td" | "/th" | "/table" => in_cell = false,
            "br" | "br/" => table.push(b' '),
            _ => {}
        }
        page = page.get(close + 1..).unwrap_or_default();
    }
    table.push(b'\n');
    table
}

fn push_words(table: &mut Vec<u8>, mut words: &[u8]) {
    while let [byte, tail @ ..] = words {
        let end = tail.iter().take(8).position(|&b| b == b';').filter(|_| *byte == b'&');
        match end.and_then(|end| Some((end, entity(str::from_utf8(&tail[..end]).ok()?)?))) {
            Some((end, letter)) => {
                table.extend(letter.max(' ').encode_utf8(&mut [0; 4]).bytes());
                words = &tail[end + 1..];
            }
            None => {
                table.push(b' '.max(*byte));
                words = tail;
            }
        }
    }
}

fn entity(name: &str) -> Option<char> {
    match name.strip_prefix('#') {
        Some(code) => {
            char::from_u32(code.strip_prefix('x').map_or(code.parse(), |hex| u32::from_str_radix(hex, 16)).ok()?)
        }
        None => ENTITIES.split(' ').find_map(|entry| entry.strip_prefix(name)?.parse().ok()),
    }
}
