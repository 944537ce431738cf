//! Where a sheet's table is: its direction, its headings, and the titles above them.

use super::cell::{is_dash, is_number, is_text, is_time};
use super::heading::Heading;
use super::sheet::{Line, Sheet};
use super::{Choices, Decimal, Holds, Schema, cell, listing, quoted, too_many_rows};
use crate::logs::Separator;
use crate::text;
use crate::text::measure::Measure;
use crate::working::{Known, Problem, Warning};

/// The headings are among the first lines that are not empty, and some of them in the first columns.
const SEARCHED_LINES: usize = 30;
const SEARCHED_COLUMNS: usize = 60;
/// A table laid out across has a line for each of its columns, so it has few.
const MAX_LINES_ACROSS: usize = 100;
/// How many lines under the headings may give their units, or the rest of their names.
const MAX_LINES_OF_UNITS: usize = 3;

/// A table with a row to a line, whichever way it was written.
pub struct Layout {
    pub across: bool,
    pub separator: Separator,
    pub titles: Vec<Line>,
    /// By place. Empty where the block has none.
    pub headings: Vec<Heading>,
    /// The lines of the headings, which a long table may repeat.
    pub heading_lines: Vec<Line>,
    pub body: Vec<Line>,
    pub warnings: Vec<Warning>,
}

/// The line that names the most columns.
#[derive(Clone, Copy, Default)]
struct Found {
    at: usize,
    names: usize,
}

impl Layout {
    /// The table of the sheet that was chosen, or else of the one that names the most columns; and that sheet's index.
    pub fn best(mut sheets: Vec<Sheet>, schema: &Schema, choices: &Choices) -> Known<(usize, Self)> {
        let names = |sheet: &Sheet| {
            let across = turned(&sheet.lines).map_or(0, |lines| find_headings(&lines, schema).names);
            find_headings(&sheet.lines, schema).names.max(across)
        };
        let likeliest = || (0..sheets.len()).rev().max_by_key(|at| names(&sheets[*at])).unwrap_or(0);
        let index = choices.sheet.filter(|at| *at < sheets.len()).or((sheets.len() == 1).then_some(0));
        let index = index.unwrap_or_else(likeliest);
        let sheet = sheets.remove(index);
        let mut warnings = Vec::new();
        if !sheets.is_empty() {
            let others = listing(sheets.iter().map(|sheet| quoted(&sheet.name)).collect());
            let message = text!(
                "Foi lida a aba {0}, e não {1}.",
                "The sheet {0} was read, not {1}.",
                quoted(&sheet.name),
                others
            );
            warnings.push(Warning::new("other-sheets", message));
        }
        warnings.extend(sheet.guesses.iter().map(|guess| Warning::new("guessed", guess.clone())));
        Ok((index, Self::of(sheet, schema, choices, warnings)?))
    }

    fn of(sheet: Sheet, schema: &Schema, choices: &Choices, mut warnings: Vec<Warning>) -> Known<Self> {
        let down = find_headings(&sheet.lines, schema);
        let other_way = turned(&sheet.lines).map(|lines| (find_headings(&lines, schema), lines));
        let other_way = other_way.filter(|(found, _)| {
            let likely = found.names > down.names || (down.names == 0 && lies_across(&sheet.lines, schema));
            choices.across.unwrap_or(likely)
        });
        let across = other_way.is_some();
        if across {
            let message = text!(
                "A tabela estava deitada: cada coluna virou uma linha.",
                "The table lay across: each column became a row."
            );
            warnings.push(Warning::new("moved", message));
        }
        let (found, mut body) = other_way.unwrap_or((down, sheet.lines));
        let filled = body.iter().filter(|line| !line.is_blank()).count();
        if filled > schema.max_rows * 2 + SEARCHED_LINES {
            return Err(too_many_rows(filled - usize::from(found.names > 0), schema.max_rows));
        }
        let (top, headed) = if found.names > 0 { (found.at, true) } else { unknown_headings(&body, schema) };
        if !headed && schema.order.is_empty() {
            return Err(no_headings(schema));
        }
        let titles = body.drain(..top).filter(|line| !line.is_blank()).collect();
        let heading_lines: Vec<Line> = body.drain(..if headed { heading_depth(&body, schema) } else { 0 }).collect();
        let headings = headings(&heading_lines);
        Ok(Self { across, separator: sheet.separator, titles, headings, heading_lines, body, warnings })
    }

    pub fn is_headed(&self) -> bool {
        !self.heading_lines.is_empty()
    }

    /// Whether the column at a place has anything under its heading.
    pub fn has_cells(&self, at: usize) -> bool {
        self.body.iter().any(|line| !line.cell(at).is_empty())
    }
}

fn no_headings(schema: &Schema) -> Problem {
    let examples: Vec<_> = schema.meanings.iter().take(4).map(|meaning| meaning.label.clone()).collect();
    let message = text!(
        "Não há linha de títulos. Dê às colunas títulos como {0}, com as unidades, como no arquivo de exemplo.",
        "There is no row of headings. Head the columns with names such as {0}, and their units, as in the sample file.",
        examples
    );
    Problem::new("unreadable", message)
}

/// The columns of `lines` as lines, if they are few enough to be a table laid out across.
fn turned(lines: &[Line]) -> Option<Vec<Line>> {
    let depth = lines.iter().rposition(|line| !line.is_blank())? + 1;
    let lines = headed_at_left(lines.get(..depth).filter(|_| depth <= MAX_LINES_ACROSS)?);
    let width = lines.iter().map(|line| line.cells.len()).max()?;
    let column =
        |at: usize| Line { number: at + 1, cells: lines.iter().map(|line| line.cell(at).to_owned()).collect() };
    (width > 1).then(|| (0..width).map(column).collect())
}

/// Catalogues put each heading on a line of its own, above its numbers. This moves it to their start.
fn headed_at_left(lines: &[Line]) -> Vec<Line> {
    let is_pair = |pair: &[Line]| {
        let is_heading = pair[0].filled().count() == 1 && pair[0].filled().all(is_text);
        is_heading && pair[1].filled().any(is_number) && !pair[1].filled().any(is_text)
    };
    let mut moved = lines.to_vec();
    let pairs: Vec<usize> = (0..lines.len().saturating_sub(1)).filter(|at| is_pair(&lines[*at..])).collect();
    for at in pairs.iter().filter(|_| pairs.len() > 1) {
        let heading = std::mem::take(&mut moved[*at].cells).concat();
        moved[at + 1].cells.insert(0, heading);
    }
    moved
}

/// How many columns `line` names. A line of words only, or of mostly numbers, names none.
pub fn names_in(line: &Line, schema: &Schema) -> usize {
    let cells = || line.filled().take(SEARCHED_COLUMNS);
    let found =
        cells().filter(|cell| is_text(cell) || cell.len() == 1).filter_map(|cell| Heading::new(cell, &[]).best(schema));
    let (names, of_numbers) = found
        .fold((0, false), |(names, any), found| (names + 1, any || schema.meanings[found.meaning].numbers().is_some()));
    if of_numbers && cells().filter(|cell| is_number(cell)).count() < names { names } else { 0 }
}

fn find_headings(lines: &[Line], schema: &Schema) -> Found {
    let mut best = Found::default();
    let mut numbers_since = false;
    for (at, line) in lines.iter().enumerate().filter(|(_, line)| !line.is_blank()).take(SEARCHED_LINES) {
        let names = if is_units(line) { 0 } else { names_in(line, schema) };
        // A title may read like a heading, so of two lines alike the one next to the numbers wins.
        if names > best.names || (names > 0 && names == best.names && !numbers_since) {
            (best, numbers_since) = (Found { at, names }, false);
        }
        numbers_since |= at > best.at && line.filled().any(is_number);
    }
    best
}

fn is_unit(cell: &str) -> bool {
    cell.starts_with(['(', '[']) || Measure::spoken(cell).is_some()
}

/// Whether the line is units alone. `H` and `L` alone are a head and a length, before they are hours and litres.
fn is_units(line: &Line) -> bool {
    line.filled().all(|cell| is_unit(cell) || is_dash(cell))
        && line.filled().any(|cell| is_unit(cell) && cell.len() > 1)
}

/// In a block that names no column: where its headings are, if it has any, or else where its rows begin.
fn unknown_headings(lines: &[Line], schema: &Schema) -> (usize, bool) {
    let takes_words = |at: usize| {
        schema.order.get(at).is_some_and(|meaning| !matches!(schema.meanings[*meaning].holds, Holds::Numbers(_)))
    };
    let is_row = |line: &Line| {
        let misplaced = line.cells.iter().enumerate().any(|(at, cell)| is_text(cell) && !takes_words(at));
        let labelled = line.filled().next().is_some_and(|cell| cell.ends_with(':'));
        !line.is_blank() && !is_units(line) && (!misplaced || (line.filled().any(is_number) && !labelled))
    };
    let Some(first) = lines.iter().position(is_row) else { return (0, false) };
    let width = lines[first].filled().count();
    let mut above = (0..first).rev().filter(|at| !lines[*at].is_blank());
    let spans = |at: &usize| lines[*at].filled().count() >= width.min(2) && !lines[*at].filled().any(is_number);
    match above.next() {
        None => (0, false),
        Some(last) if !spans(&last) => (first, false),
        Some(last) => (above.next().filter(|at| is_units(&lines[last]) && spans(at)).unwrap_or(last), true),
    }
}

/// How many of `lines`, which begin with the headings, belong to them.
fn heading_depth(lines: &[Line], schema: &Schema) -> usize {
    let of_numbers = |cell: &String| {
        Heading::new(cell, &[]).best(schema).is_some_and(|found| schema.meanings[found.meaning].numbers().is_some())
    };
    let places: Vec<usize> =
        lines[0].cells.iter().enumerate().filter(|(_, cell)| of_numbers(cell)).map(|(at, _)| at).collect();
    let continues = |line: &Line| {
        let under_numbers = places.iter().filter(|at| is_text(line.cell(**at))).count();
        is_units(line) || under_numbers >= places.len().clamp(1, 2) || places.iter().any(|at| is_unit(line.cell(*at)))
    };
    let below = lines.iter().enumerate().skip(1).filter(|(_, line)| !line.is_blank()).take(MAX_LINES_OF_UNITS);
    let before_numbers = below.take_while(|(_, line)| !line.filled().any(|cell| is_number(cell) || is_time(cell)));
    before_numbers.filter(|(_, line)| continues(line)).last().map_or(1, |(at, _)| at + 1)
}

fn headings(lines: &[Line]) -> Vec<Heading> {
    let heading = |at: usize| {
        let cells: Vec<&str> = lines.iter().map(|line| line.cell(at)).filter(|cell| !cell.is_empty()).collect();
        cells.split_first().map(|(first, below)| Heading::new(first, below)).unwrap_or_default()
    };
    (0..lines.iter().map(|line| line.cells.len()).max().unwrap_or(0)).map(heading).collect()
}

/// Whether a block with no headings has a line for each column: it fits no other way, or only so is it a pump's curve.
fn lies_across(lines: &[Line], schema: &Schema) -> bool {
    let numbers = |line: &Line| -> Option<Vec<f64>> {
        line.filled().map(|text| Some(cell::Written::of(text).number()?.value(Decimal::Comma))).collect()
    };
    let rows: Option<Vec<Vec<f64>>> =
        lines.iter().filter(|line| !line.is_blank()).take(SEARCHED_LINES).map(numbers).collect();
    let Some(rows) = rows.filter(|rows| (1..=schema.order.len()).contains(&rows.len())) else { return false };
    let width = rows[0].len();
    let is_curve = || match &rows[..] {
        [flows, heads, ..] if width > 2 && heads.len() == width => {
            flows.is_sorted_by(|one, next| one < next) && heads[width - 1] < heads[0] && heads[1] > flows[1]
        }
        _ => false,
    };
    (width > schema.order.len() + 1 && width > rows.len()) || (schema.falls && schema.order[0] == 0 && is_curve())
}
