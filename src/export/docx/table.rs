//! Tables of the Word report.

use super::styles::TEXT_WIDTH;
use super::{marked, run, styled};
use crate::render::document::tables;
use crate::report::{self, Cell, Note};
use crate::text::Locale;
use docx_rs::{
    AlignmentType, HeightRule, Paragraph, Shading, Table, TableBorder, TableBorderPosition, TableBorders, TableCell,
    TableCellMargins, TableLayoutType, TableRow, WidthType,
};

/// docx-rs cannot mark a row as one that repeats on each page, so a head row is given a height that
/// no other has, and [`repeat_heads`] swaps that for the mark.
const HEAD_HEIGHT: f32 = 7.0;

pub fn repeat_heads(document_xml: &str) -> String {
    document_xml.replace(&format!("<w:trHeight w:val=\"{HEAD_HEIGHT}\" w:hRule=\"atLeast\" />"), "<w:tblHeader />")
}

/// A table ruled in hairlines, its columns in the proportions of `shares`. With `has_head`, the first row is one.
pub fn ruled(rows: Vec<Vec<Paragraph>>, shares: &[f64], has_head: bool) -> Table {
    let total: f64 = shares.iter().sum();
    let widths: Vec<usize> = shares.iter().map(|share| (share / total * TEXT_WIDTH as f64) as usize).collect();
    let count = rows.len();
    let row = |(index, paragraphs): (usize, Vec<Paragraph>)| {
        let is_head = has_head && index == 0;
        let stays_with_next = is_head || (count <= 13 && index + 1 < count);
        let cell = |(paragraph, width): (Paragraph, &usize)| {
            let cell =
                TableCell::new().add_paragraph(paragraph.keep_next(stays_with_next)).width(*width, WidthType::Dxa);
            if is_head { cell.shading(Shading::new().fill("EEF2F6")) } else { cell }
        };
        let row = TableRow::new(paragraphs.into_iter().zip(&widths).map(cell).collect()).cant_split();
        if is_head { row.row_height(HEAD_HEIGHT).height_rule(HeightRule::AtLeast) } else { row }
    };
    let rule = |position| TableBorder::new(position).size(4).color("C9D1DA");
    let rules =
        TableBorders::with_empty().set(rule(TableBorderPosition::InsideH)).set(rule(TableBorderPosition::Bottom));
    Table::new(rows.into_iter().enumerate().map(row).collect())
        .set_borders(rules)
        .margins(TableCellMargins::new().margin(0, 80, 0, 80))
        .layout(TableLayoutType::Fixed)
        .width(TEXT_WIDTH, WidthType::Dxa)
        .set_grid(widths)
}

/// `table`, which fits the page's width.
pub fn of(table: &report::Table, locale: Locale) -> Table {
    let numeric: Vec<bool> = (0..table.columns.len()).map(|index| tables::is_numeric(table, index)).collect();
    let cell = |content, index: usize| {
        let paragraph = styled("TableText").add_run(content);
        if numeric[index] { paragraph.align(AlignmentType::Right) } else { paragraph }
    };
    let head = table.columns.iter().enumerate().map(|(index, column)| cell(run(&column.head(locale)).bold(), index));
    let mut rows = vec![head.collect()];
    for (count, row) in table.rows.iter().chain(&table.totals).enumerate() {
        let cells = row.iter().zip(&table.columns).enumerate().map(|(index, (value, column))| {
            let words = tables::words(value, column, locale);
            let content = match value {
                Cell::Note(Note { verdict: Some(verdict), .. }) => marked(*verdict, &words),
                _ => run(&words),
            };
            cell(if tables::stands_out(table, count) { content.bold() } else { content }, index)
        });
        rows.push(cells.collect());
    }
    ruled(rows, &if table.id == tables::INPUTS { vec![50.0, 30.0, 20.0] } else { shares(table, locale) }, true)
}

/// Each column gets its least width, and what is left goes to those that would wrap.
fn shares(table: &report::Table, locale: Locale) -> Vec<f64> {
    let widths = tables::widths_pt(table, locale);
    let (least, most) = widths.iter().fold((0.0, 0.0), |sum, width| (sum.0 + width.0, sum.1 + width.1));
    let share = ((tables::PAGE_WIDTH_PT - least) / (most - least).max(1.0)).clamp(0.0, 1.0);
    widths.iter().map(|(least, most)| least + (most - least) * share).collect()
}
