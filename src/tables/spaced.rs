//! Lines whose cells only spaces part, as those copied from a PDF.

use super::cell::{Written, is_number, is_text};
use super::sheet::Line;
use super::{Schema, listing};
use crate::logs::Decimal;
use crate::text;
use crate::text::Text;
use crate::text::measure::Measure;

/// Whether a new heading starts between two words.
type Starts<'a> = &'a dyn Fn(&str, &str) -> bool;

/// Cuts each of `lines`, which has one cell, into its cells. Returns what that took a guess.
pub fn cut(lines: &mut [Line], schema: &Schema) -> Vec<Text> {
    // Names have spaces and numbers in them, so only wide gaps part them.
    if schema.starts_with_words() {
        if !schema.at_cell {
            lines.iter_mut().for_each(|line| line.cells = by_gaps(line.cell(0)));
        }
        return Vec::new();
    }
    let mut cut: Vec<Vec<String>> = lines.iter().map(|line| by_numbers(line.cell(0))).collect();
    let joined = join_thousands(&mut cut, schema);
    let width = cut.iter().filter(|cells| is_data(cells)).map(Vec::len).max().unwrap_or(0);
    let short = lines.iter().zip(&cut).filter(|(_, cells)| is_data(cells) && cells.len() < width);
    let short: Vec<Text> = short.map(|(line, _)| Text::of(line.number)).collect();
    let mut guesses = Vec::new();
    if joined {
        guesses.push(text!(
            "Espaços foram lidos como separadores de milhar, como em “1 000”.",
            "Spaces were read as thousands marks, as in “1 000”."
        ));
    }
    if !short.is_empty() {
        guesses.push(text!(
            "Há linhas com menos valores que as outras ({0}), e os espaços não dizem qual falta: confira se cada valor caiu na sua coluna. Um traço marca o que falta.",
            "Some lines have fewer values than the others ({0}), and spaces do not say which is missing: check that each value fell in its column. A dash marks a missing one.",
            listing(short)
        ));
    }
    for (line, cells) in lines.iter_mut().zip(cut) {
        line.cells = match () {
            () if is_data(&cells) => cells,
            () => headings(line.cell(0), width),
        };
    }
    guesses
}

/// Whether the line is numbers, after a heading at most.
fn is_data(cells: &[String]) -> bool {
    let numbers = cells.iter().filter(|cell| is_number(cell)).count();
    numbers > 0 && !cells.iter().skip(1).any(|cell| is_text(cell)) && (numbers > 1 || !is_text(&cells[0]))
}

fn by_gaps(line: &str) -> Vec<String> {
    line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()).map(str::to_owned).collect()
}

/// Each number, with its unit, is a cell; and so is each run of words.
fn by_numbers(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    for word in line.replace(" + ", "+").split(' ').filter(|word| !word.is_empty()) {
        let continues = |last: &str| match Written::of(last).number() {
            Some(number) => number.unit.is_empty() && Measure::spoken(word).is_some(),
            None => is_text(last) && !last.contains(':') && (is_text(word) || Measure::named(word).is_some()),
        };
        match cells.last_mut().filter(|last| continues(last)) {
            Some(last) => *last = format!("{last} {word}"),
            None => cells.push(word.to_owned()),
        }
    }
    cells
}

/// A line of words as `width` headings, by the first rule that gives so many; else as one cell.
fn headings(line: &str, width: usize) -> Vec<String> {
    let is_unit = |word: &str| word.starts_with(['(', '[']) || (word != "H" && Measure::spoken(word).is_some());
    let after_unit = |last: &str, _: &str| last.ends_with([')', ']']);
    let at_capital = |_: &str, word: &str| !is_unit(word) && word.starts_with(|c: char| c.is_uppercase() || c == 'η');
    let at_name = |_: &str, word: &str| !is_unit(word);
    let rules: [Starts; 4] = [&after_unit, &at_capital, &at_name, &|_, _| true];
    let words: Vec<&str> = line.split(' ').filter(|word| !word.is_empty()).collect();
    let by_rule =
        |starts: Starts| words.chunk_by(|last, word| !starts(last, word)).map(|run| run.join(" ")).collect::<Vec<_>>();
    let mut ways = [by_gaps(line)].into_iter().chain(rules.into_iter().map(by_rule));
    ways.find(|cells| cells.len() == width).unwrap_or_else(|| vec![line.to_owned()])
}

/// Joins `1` and `000` where the lines then have one width, and something shows that they were one number.
fn join_thousands(lines: &mut [Vec<String>], schema: &Schema) -> bool {
    let data: Vec<usize> = (0..lines.len()).filter(|at| is_data(&lines[*at])).collect();
    let narrowest = data.iter().map(|at| joined(&lines[*at], usize::MAX, true).len()).min().unwrap_or(0);
    let after: Vec<Vec<String>> = data.iter().map(|at| joined(&lines[*at], narrowest, false)).collect();
    let before = || data.iter().map(|at| &lines[*at]);
    let changed = before().zip(&after).filter(|(before, after)| before != after).count();
    if changed == 0 || after.iter().any(|cells| cells.len() != narrowest) {
        return false;
    }
    let padded = before().any(|cells| joined(cells, usize::MAX, true) != *cells);
    let too_wide = before().any(|cells| cells.len() > schema.order.len());
    let mends_order = rises(after.iter()) && !rises(before());
    let sure = padded || too_wide || mends_order || changed * 2 < data.len();
    if sure {
        data.into_iter().zip(after).for_each(|(at, cells)| lines[at] = cells);
    }
    sure
}

/// `cells` with groups of thousands joined: always where one starts with a zero, and otherwise from the left
/// while there are more than `width`, unless `padded_only`.
fn joined(cells: &[String], width: usize, padded_only: bool) -> Vec<String> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let mut kept: Vec<String> = Vec::new();
    for (at, cell) in cells.iter().enumerate() {
        let surplus = !padded_only && kept.len() + cells.len() - at > width;
        let leads =
            |last: &&mut String| (1..=3).contains(&last.len()) && digits(last) == last.len() && !last.starts_with('0');
        match kept.last_mut().filter(leads).filter(|_| digits(cell) == 3 && (surplus || cell.starts_with('0'))) {
            Some(last) => *last = format!("{last} {cell}"),
            None => kept.push(cell.clone()),
        }
    }
    kept
}

/// Whether the first cells of `lines` rise.
fn rises<'a>(lines: impl Iterator<Item = &'a Vec<String>>) -> bool {
    let firsts = lines.filter_map(|cells| Some(Written::of(cells.first()?).number()?.value(Decimal::Comma)));
    firsts.is_sorted_by(|one, next| one < next)
}
