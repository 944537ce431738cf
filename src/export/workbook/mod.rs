//! Spreadsheets: tables with numbers as numbers, and a job's working with live formulas.

mod working;

use super::printable;
use crate::form::Item;
use crate::render::chart;
use crate::render::document::{input_grids, tables};
use crate::report::{Block, Cell, Column, Context, Note, Page, Table};
use crate::text;
use crate::text::{Locale, Moment, Text};
use crate::working::Source;
use rust_xlsxwriter::{Format, FormatAlign, FormatBorder, Workbook, Worksheet, XlsxError};

type Written<T = ()> = Result<T, XlsxError>;

/// The day number of 1970-01-01 in a spreadsheet.
const UNIX_EPOCH_DAY: f64 = 25_569.0;
/// A cell holds 32,767 characters, and a sheet's name 31, each of which may count twice.
const MOST_LETTERS: usize = 16_000;
const MOST_NAME_UNITS: usize = 27;
/// Under the title and its subtitle.
const HEAD_ROW: u32 = 2;

/// A workbook of one table.
pub fn of_table(table: &Table, locale: Locale) -> Option<Vec<u8>> {
    let mut book = Book::new(String::new(), locale);
    book.table(table).ok()?;
    book.workbook.save_to_buffer().ok()
}

/// A workbook of a job: its working, its verdict, its checks, every table, the typed lists and each chart's data.
pub fn of_job(cx: &Context, form: &[Item], page: &Page, locale: Locale) -> Option<Vec<u8>> {
    let names = [cx.library.heading.works.as_str(), &cx.station.name];
    let mut book = Book::new(names.into_iter().filter(|name| !name.is_empty()).collect::<Vec<_>>().join(" · "), locale);
    working::write(book.sheet(&text!("Cálculo", "Calculation"), &page.title).ok()?, page, locale).ok()?;
    book.table(&summary(page)).ok()?;
    // It opens on the verdict.
    book.workbook.worksheets_mut().last_mut()?.set_active(true);
    let checks = tables::checks(&page.checks(), &mut |source: Source| source.text());
    let mut all = vec![Table { title: text!("Verificações", "Checks"), ..checks }];
    let mut of_charts = Vec::new();
    for section in &page.sections {
        for block in section.blocks.iter() {
            let (list, table) = match block {
                Block::Table(table) => (&mut all, tables::without_actions(table)),
                Block::Chart(shown) => (&mut of_charts, chart::table(shown)),
                _ => continue,
            };
            list.push(if table.title.is_empty() { Table { title: section.title.clone(), ..table } } else { table });
        }
    }
    for table in all.iter().chain(&input_grids(cx, form)).chain(&of_charts).filter(|table| !table.rows.is_empty()) {
        book.table(table).ok()?;
    }
    book.workbook.save_to_buffer().ok()
}

/// The verdict, the problems and the warnings, a row for each.
fn summary(page: &Page) -> Table {
    let row = |note: Note| {
        vec![note.verdict.map_or(Cell::Empty, |verdict| Text::from(verdict.word()).into()), note.text.into()]
    };
    let columns = [text!("Resultado", "Result"), page.title.clone()].map(Column::text).to_vec();
    Table::new("summary", text!("Resumo", "Summary"), columns, page.summary().into_iter().map(row).collect())
}

struct Book {
    workbook: Workbook,
    /// The sheets' names so far, in lower case.
    names: Vec<String>,
    subtitle: String,
    locale: Locale,
}

impl Book {
    fn new(subtitle: String, locale: Locale) -> Self {
        Self { workbook: Workbook::new(), names: Vec::new(), subtitle, locale }
    }

    /// A new sheet under its title. Its name is as much of `name` as a spreadsheet allows.
    fn sheet(&mut self, name: &Text, title: &Text) -> Written<&mut Worksheet> {
        let allowed = printable(&name.show(self.locale)).replace(['[', ']', ':', '*', '?', '/', '\\', '\'', '\n'], " ");
        let mut units = 0;
        let fits = |letter: &char| {
            units += letter.len_utf16();
            units <= MOST_NAME_UNITS
        };
        let stem: String = allowed.split_whitespace().collect::<Vec<_>>().join(" ").chars().take_while(fits).collect();
        let is_free = |name: &String| {
            !["", "history"].contains(&name.to_lowercase().as_str()) && !self.names.contains(&name.to_lowercase())
        };
        let name = (1..).map(|copy| if copy == 1 { stem.clone() } else { format!("{stem} {copy}") });
        let name = name.map(|name| name.trim().to_owned()).find(is_free).unwrap_or_default();
        self.names.push(name.to_lowercase());
        let sheet = self.workbook.add_worksheet().set_name(name)?.set_freeze_panes(HEAD_ROW + 1, 0)?;
        sheet.set_paper_size(9).set_landscape().set_print_fit_to_pages(1, 0).set_repeat_rows(HEAD_ROW, HEAD_ROW)?;
        write_words(sheet, 0, 0, &title.show(self.locale), &Format::new().set_bold().set_font_size(13))?;
        write_words(sheet, 1, 0, &self.subtitle, &Format::new())?;
        Ok(sheet)
    }

    fn table(&mut self, table: &Table) -> Written {
        let locale = self.locale;
        let sheet = self.sheet(&table.title, &table.title)?;
        let widths: Vec<f64> =
            tables::widths_pt(table, locale).iter().map(|width_pt| (width_pt.1 / 3.8).clamp(11.0, 60.0)).collect();
        let heads: Vec<String> = table.columns.iter().map(|column| column.head(locale)).collect();
        fit_row(sheet, HEAD_ROW, heads.iter().map(String::as_str).zip(widths.iter().copied()))?;
        for ((index, head), width) in (0..).zip(&heads).zip(&widths) {
            sheet.set_column_width(index, *width)?;
            let side = if tables::is_numeric(table, index.into()) { FormatAlign::Right } else { FormatAlign::Left };
            write_words(sheet, HEAD_ROW, index, head, &head_format().set_align(side))?;
        }
        for (count, (at, row)) in (HEAD_ROW + 1..).zip(table.rows.iter().chain(&table.totals)).enumerate() {
            let format = || if count < table.rows.len() { body_format() } else { body_format().set_bold() };
            let words: Vec<String> =
                row.iter().zip(&table.columns).map(|(cell, column)| tables::words(cell, column, locale)).collect();
            fit_row(sheet, at, words.iter().map(String::as_str).zip(widths.iter().copied()))?;
            for (((index, cell), column), words) in (0..).zip(row).zip(&table.columns).zip(&words) {
                let (number, pattern) = match (cell, cell.quantity()) {
                    (Cell::Moment(moment), _) => day_number(*moment, locale),
                    (_, Some(quantity)) => {
                        let Some(value) = quantity.shown_value(locale) else { continue };
                        let symbol = Some(quantity.unit.symbol(locale))
                            .filter(|symbol| column.unit.is_none() && !symbol.is_empty());
                        let digits = number_pattern(quantity.unit.places());
                        let pattern = match symbol {
                            Some(symbol) if quantity.unit.leads() => format!("\"{symbol} \"{digits}"),
                            Some(symbol) => format!("{digits}\" {symbol}\""),
                            None => digits,
                        };
                        (value, pattern)
                    }
                    _ => {
                        write_words(sheet, at, index, words, &format().set_text_wrap())?;
                        continue;
                    }
                };
                sheet.write_number_with_format(at, index, number, &format().set_num_format(pattern))?;
            }
        }
        Ok(())
    }
}

/// Makes `row` tall enough for its `texts`, each with its column's width in letters. LibreOffice does
/// not always do so by itself.
fn fit_row<'a>(sheet: &mut Worksheet, row: u32, texts: impl Iterator<Item = (&'a str, f64)>) -> Written {
    let lines =
        |(text, width): (&str, f64)| text.lines().map(|line| (line.chars().count() as f64 * 1.1 / width).ceil()).sum();
    let most = texts.map(lines).fold(1.0, f64::max);
    if most > 1.0 {
        sheet.set_row_height(row, (most * 15.0).min(400.0))?;
    }
    Ok(())
}

fn head_format() -> Format {
    Format::new().set_bold().set_text_wrap().set_background_color(0xe9eef3).set_border_bottom(FormatBorder::Thin)
}

fn body_format() -> Format {
    Format::new().set_align(FormatAlign::Top)
}

/// Writes text, which stays text whatever it starts with.
fn write_words(sheet: &mut Worksheet, row: u32, column: u16, text: &str, format: &Format) -> Written {
    sheet.write_string_with_format(
        row,
        column,
        printable(text).chars().take(MOST_LETTERS).collect::<String>(),
        format,
    )?;
    Ok(())
}

fn number_pattern(places: u8) -> String {
    format!("#,##0{}{}", if places > 0 { "." } else { "" }, "0".repeat(places.into()))
}

/// A moment as a spreadsheet counts it, and the pattern that shows it as the screen does.
fn day_number(moment: Moment, locale: Locale) -> (f64, String) {
    let date = locale.lang.pick("dd/mm/yyyy", "yyyy-mm-dd");
    let (clock_ms, pattern) = match moment {
        Moment::Date(ms) | Moment::DayAndMonth(ms) => (ms, date.to_owned()),
        Moment::Minute(ms) => (ms, format!("{date} hh:mm")),
        Moment::Second(ms) => (ms, format!("{date} hh:mm:ss")),
        Moment::Clock(ms) => (ms, "hh:mm".to_owned()),
        Moment::ClockSecond(ms) => (ms, "hh:mm:ss".to_owned()),
    };
    (UNIX_EPOCH_DAY + clock_ms as f64 / 86_400_000.0, pattern)
}
