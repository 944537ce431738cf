//! Fits tables to paper.

use crate::render::lettering;
use crate::report::{Cell, Column, Note, Table};
use crate::text;
use crate::text::{Locale, Text};
use crate::working::{Check, Source, Verdict};

/// The width of an A4 page between its margins, and the size of a table's lettering, in points.
pub const PAGE_WIDTH_PT: f64 = 482.0;
pub const TABLE_FONT_PT: f64 = 8.5;
const CELL_PADDING_PT: f64 = 9.0;
/// How much wider bold letters are.
const BOLD: f64 = 1.15;

/// The id of the tables of fields, which all have the same three columns.
pub const INPUTS: &str = "inputs";

/// Whether the row at `index` of the rows and totals is set in bold: a total, or the name of a group of fields.
pub fn stands_out(table: &Table, index: usize) -> bool {
    table.rows.get(index).is_none_or(|row| table.id == INPUTS && row[1] == Cell::Empty)
}

/// `table` without its buttons, nor the columns that hold nothing else.
pub fn without_actions(table: &Table) -> Table {
    let has_only_actions = |index: &usize| {
        let cells = || table.rows.iter().filter_map(|row| row.get(*index));
        cells().any(|cell| matches!(cell, Cell::Actions(_)))
            && cells().all(|cell| matches!(cell, Cell::Actions(_) | Cell::Empty))
    };
    pick(table, &(0..table.columns.len()).filter(|index| !has_only_actions(index)).collect::<Vec<_>>())
}

/// The columns at `indices`, with every row filled out to them.
fn pick(table: &Table, indices: &[usize]) -> Table {
    let row = |row: &Vec<Cell>| indices.iter().map(|index| row.get(*index).cloned().unwrap_or(Cell::Empty)).collect();
    Table {
        id: table.id.clone(),
        title: table.title.clone(),
        columns: indices.iter().map(|index| table.columns[*index].clone()).collect(),
        rows: table.rows.iter().map(row).collect(),
        totals: table.totals.iter().map(row).collect(),
        sortable: false,
    }
}

/// Whether the column at `index` holds numbers, and so is set to the right.
pub fn is_numeric(table: &Table, index: usize) -> bool {
    table.columns[index].unit.is_some()
        || table.rows.iter().any(|row| row.get(index).and_then(Cell::quantity).is_some())
}

/// The least width in points of each column, and the width at which none of its cells wraps.
pub fn widths_pt(table: &Table, locale: Locale) -> Vec<(f64, f64)> {
    let width = |text: &str| lettering::width(text, TABLE_FONT_PT) + CELL_PADDING_PT;
    let longest_word = |text: &str| text.split(' ').map(width).fold(0.0, f64::max).min(110.0);
    let measure = |(index, column): (usize, &Column)| {
        let head = (longest_word(&column.head(locale)) - CELL_PADDING_PT) * BOLD + CELL_PADDING_PT;
        let cells = table.rows.iter().chain(&table.totals).filter_map(|row| row.get(index));
        cells.fold((head, head.max(width(&column.head(locale)) * 0.6)), |(least, most), cell| {
            let text = words(cell, column, locale);
            let whole = width(&text);
            let needed =
                if cell.quantity().is_some() { whole } else { longest_word(&text).max((whole / 4.0).min(110.0)) };
            let icon =
                if matches!(cell, Cell::Note(Note { verdict: Some(_), .. })) { 1.5 * TABLE_FONT_PT } else { 0.0 };
            (least.max(needed + icon), most.max(whole + icon))
        })
    };
    table.columns.iter().enumerate().map(measure).collect()
}

/// A cell's words. A verdict with no words of its own is named.
pub fn words(cell: &Cell, column: &Column, locale: Locale) -> String {
    match cell {
        Cell::Note(Note { verdict: Some(verdict), text }) if text.is_empty() => verdict.word().show(locale).to_owned(),
        _ => cell.show(column, locale),
    }
}

/// `table` in as many parts as the page's width needs, each of which repeats the first column.
pub fn split(table: &Table, locale: Locale) -> Vec<Table> {
    let least: Vec<f64> = widths_pt(table, locale).into_iter().map(|width| width.0).collect();
    let Some((first, others)) = least.split_first() else { return Vec::new() };
    let room = PAGE_WIDTH_PT - first;
    let total: f64 = others.iter().sum();
    let even_share = total / (total / room).ceil();
    let (mut parts, mut part, mut used) = (Vec::new(), vec![0], 0.0);
    for (index, width) in others.iter().enumerate() {
        if part.len() > 1 && (used + width > room || used >= even_share) {
            parts.push(pick(table, &std::mem::replace(&mut part, vec![0])));
            used = 0.0;
        }
        part.push(index + 1);
        used += width;
    }
    parts.push(pick(table, &part));
    parts
}

/// Checks with their values, limits, verdicts and sources. One that does not pass says what to change.
pub fn checks(checks: &[&Check], cite: &mut dyn FnMut(Source) -> Text) -> Table {
    let columns = [
        text!("Verificação", "Check"),
        text!("Valor", "Value"),
        text!("Limite", "Limit"),
        text!("Resultado", "Result"),
        text!("Fonte", "Source"),
    ];
    let row = |check: &&Check| {
        let advice = match &check.value {
            Err(problem) => problem.message(),
            Ok(_) if check.verdict == Verdict::Pass => &Text::default(),
            Ok(_) => &check.remedy,
        };
        let title =
            if advice.is_empty() { check.title.clone() } else { text!("{0}\n{1}", "{0}\n{1}", &check.title, advice) };
        vec![
            title.into(),
            check.value.clone().unwrap_or_else(|_| Text::of("—")).into(),
            check.limit.clone().into(),
            Note::new(check.verdict, Text::default()).into(),
            check.source.map_or(Cell::Empty, |source| cite(source).into()),
        ]
    };
    Table::new("checks", Text::default(), columns.map(Column::text).to_vec(), checks.iter().map(row).collect())
}
