//! How wide words are. No font is at hand in the worker, so widths go by kind of letter. They are those of
//! DejaVu Sans, which is wider than Arial and takes its place on Linux, so that words fit in either.

/// The width of `text` at a font size of `size`.
pub fn width(text: &str, size: f64) -> f64 {
    let em = |letter: char| match letter {
        'i' | 'j' | 'l' | 'í' | '\'' => 0.28,
        ' ' | '\u{a0}' | '.' | ',' | ':' | ';' | '/' | 'I' | '·' => 0.33,
        'f' | 't' | 'r' | '(' | ')' | '-' | '!' | '²' | '³' => 0.4,
        'c' | 's' | 'z' | 'ç' | '°' => 0.54,
        'w' | 'M' | '=' | '+' | '−' | '±' | '×' | '≤' | '≥' => 0.85,
        'm' | 'W' | '%' | '—' | '…' | '→' => 1.0,
        letter if letter.is_uppercase() => 0.72,
        _ => 0.635,
    };
    text.chars().map(em).sum::<f64>() * size
}

/// The width of the longest of `lines`.
pub fn widest(lines: &[String], size: f64) -> f64 {
    lines.iter().map(|line| width(line, size)).fold(0.0, f64::max)
}

/// `text`, cut short with an ellipsis if it is wider than `room`.
pub fn shorten(text: &str, size: f64, room: f64) -> String {
    if width(text, size) <= room {
        return text.to_owned();
    }
    let mut used = size;
    let fits = |letter: &char| {
        used += width(letter.encode_utf8(&mut [0; 4]), size);
        used <= room
    };
    text.chars().take_while(fits).chain(['…']).collect()
}

/// `text` broken at spaces and line breaks into at most `most` lines no wider than `room`.
pub fn wrap(text: &str, size: f64, room: f64, most: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for paragraph in text.lines() {
        for (index, word) in paragraph.split(' ').enumerate() {
            let full = lines.len() >= most;
            match lines.last_mut() {
                Some(line) if full || index > 0 && width(line, size) + width(" ", size) + width(word, size) <= room => {
                    line.push(' ');
                    line.push_str(word);
                }
                _ => lines.push(word.to_owned()),
            }
        }
    }
    lines.iter().map(|line| shorten(line, size, room)).collect()
}
