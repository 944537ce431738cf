//! What parts the cells of a text.

use super::cell::{Written, is_number, is_text};
use super::sheet::{Line, MAX_CELLS, lines};
use super::{Choices, Decimal, Schema};
use crate::logs::Separator;
use crate::text::measure::Measure;

const SAMPLED_LINES: usize = 200;

/// The separator that a first line of `sep=;` names, as Excel writes it.
pub fn declared(text: &[u8]) -> Option<Separator> {
    let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', mark, b'\r' | b'\n', ..] = *text else { return None };
    Separator::ALL.into_iter().find(|separator| separator.byte() == mark)
}

/// A tab, semicolon or bar where one parts the lines; else a comma, unless it is the decimal mark; else spaces.
pub fn choose(text: &[u8], schema: &Schema, choices: &Choices) -> Separator {
    let sample = |separator| lines(text, separator, SAMPLED_LINES, &mut { MAX_CELLS }).unwrap_or_default();
    let by_tab = sample(Separator::Tab);
    if schema.at_cell && by_tab.iter().any(|line| line.cells.len() > 1) {
        return Separator::Tab;
    }
    let by_comma = sample(Separator::Comma);
    let signs = [Separator::Bar, Separator::Semicolon, Separator::Tab].map(|sign| (parted(&sample(sign)), sign));
    let (most, sign) = signs.into_iter().max_by_key(|(parted, _)| *parted).unwrap_or((0, Separator::Tab));
    let commas = commas_part(&by_tab, &by_comma, schema, choices);
    let others = if commas { parted(&by_comma) } else { by_tab.iter().filter(|line| holds_number(line)).count() };
    match () {
        () if most > 0 && most * 2 >= others => sign,
        () if commas => Separator::Comma,
        () => Separator::Spaces,
    }
}

fn holds_number(line: &Line) -> bool {
    line.filled().any(is_number)
}

/// How well `lines` are parted: two for each with a number among its cells, and one for each other.
fn parted(lines: &[Line]) -> usize {
    lines.iter().filter(|line| line.cells.len() > 1).map(|line| 1 + usize::from(holds_number(line))).sum()
}

/// Whether commas part the cells. `whole` and `by_comma` are the same lines, uncut and cut.
fn commas_part(whole: &[Line], by_comma: &[Line], schema: &Schema, choices: &Choices) -> bool {
    let with_commas: Vec<(&str, &Line)> =
        whole.iter().map(|line| line.cell(0)).zip(by_comma).filter(|(_, cut)| cut.cells.len() > 1).collect();
    // A column of names may have addresses in it.
    if schema.at_cell && schema.starts_with_words() && with_commas.iter().all(|(line, _)| line.contains(", ")) {
        return false;
    }
    let (in_numbers, between): (Vec<_>, Vec<_>) =
        with_commas.iter().partition(|(line, cut)| cut.cells.len() > 1 && commas_are_in_numbers(line));
    let only_numbers = |cut: &Line| cut.filled().count() > 1 && !cut.filled().any(is_text);
    if between.len() > in_numbers.len() || between.iter().any(|(_, cut): &(&str, &Line)| only_numbers(cut)) {
        return true;
    }
    // What is left reads both ways, as `10,25`: headings tell, or a table that needs two columns.
    let pairs = by_comma.iter().filter(|line| holds_number(line)).all(|line| line.cells.len() == 2);
    let spaced = in_numbers.iter().any(|(line, _): &(&str, &Line)| line.contains(' '));
    let two_headings =
        |cut: &Line| cut.cells.len() == 2 && cut.cells.iter().all(|cell| is_text(cell)) && is_heading(cut.cell(1));
    let needs_two = schema.needs_two_columns() && (!schema.at_cell || choices.decimal == Some(Decimal::Point));
    let first_number = by_comma.iter().position(holds_number).unwrap_or(0);
    let heading = by_comma[..first_number].iter().rfind(|line| !line.is_blank());
    let headed = heading.is_some_and(|line| two_headings(line) || line.cells.len() == 2 && all_units(line));
    !in_numbers.is_empty() && pairs && !spaced && (needs_two || headed)
}

/// `Consumo, m³/h` is one heading.
fn is_heading(cell: &str) -> bool {
    Measure::named(cell).is_none() || cell == "H"
}

fn all_units(line: &Line) -> bool {
    line.filled().all(|cell| Measure::named(cell).is_some())
}

fn commas_are_in_numbers(line: &str) -> bool {
    let mut with_commas = line.split(' ').filter(|word| word.contains(','));
    with_commas.all(|word| !word.ends_with(',') && !word.starts_with(',') && Written::of(word).number().is_some())
}
