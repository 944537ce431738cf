//! The report as HTML for A4, styled by `style/document.css`.

use super::{Document, FIGURE_WIDTH_PX, Piece, made_with, tables};
use crate::render::{chart, drawing, formula, verdict_icon, working};
use crate::report::{Cell, Note, Table};
use crate::text::{Locale, Text, escape_markup};
use crate::working::{Step, Verdict};

/// In a report with more rows than this, the screen lays each table out only as it comes into sight.
const ROWS_AT_ONCE: usize = 3000;

/// The whole report, as one `<article class="document">`.
pub fn html(document: &Document, locale: Locale) -> String {
    let mut html = format!("<article class=\"document\" tabindex=\"0\" lang=\"{}\">", locale.lang.tag());
    html += &margins(document, locale);
    html += &cover(document, locale);
    if !document.is_sheet {
        html += &format!("<div class=\"outline\"><h2>{}</h2>", locale.lang.pick("Sumário", "Contents"));
        for (level, number, title) in document.contents() {
            html += &format!("<p class=\"level-{level}\"><span>{number}</span> {}</p>", show(title, locale));
        }
        html += "</div>";
    }
    let is_vast = document.pieces.iter().map(rows).sum::<usize>() > ROWS_AT_ONCE;
    for each in &document.pieces {
        let markup = piece(document, each, locale);
        html += &match rows(each) {
            count if is_vast && count > 0 => {
                format!("<div class=\"deferred\" style=\"--rows: {count}\">{markup}</div>")
            }
            _ => markup,
        };
    }
    html += "<div class=\"closing\">";
    if !document.is_sheet {
        let lines: Vec<String> = document.signer(locale).iter().map(|line| escape_markup(line)).collect();
        html += &format!("<p class=\"signature\">{}</p>", lines.join("<br>"));
    }
    html + &format!("<p class=\"made-with\">{}</p></div></article>", made_with(locale))
}

fn rows(piece: &Piece) -> usize {
    match piece {
        Piece::Inputs(table) | Piece::Table(table) => table.rows.len(),
        Piece::List(items) => items.len(),
        _ => 0,
    }
}

fn show(text: &Text, locale: Locale) -> String {
    escape_markup(&text.show(locale))
}

/// The words in each page's margins, which only a style sheet can hold.
fn margins(document: &Document, locale: Locale) -> String {
    // Every character is escaped, so the user's words can end neither the string nor the element.
    let quoted = |text: &str| text.chars().map(|letter| format!("\\{:06x}", u32::from(letter))).collect::<String>();
    format!(
        "<style>@page report {{ @top-left {{ content: \"{}\" }} @bottom-left {{ content: \"{}\" }} \
         @bottom-right {{ content: \"{}\" counter(page) \" {} \" counter(pages) }} }}</style>",
        quoted(&document.running_head(locale)),
        quoted(&made_with(locale)),
        quoted(locale.lang.pick("Página ", "Page ")),
        locale.lang.pick("de", "of"),
    )
}

fn cover(document: &Document, locale: Locale) -> String {
    let mut html = format!("<div class=\"{}\">", if document.is_sheet { "letterhead" } else { "cover" });
    if let Some(logo) = document.logo_base64() {
        html += &format!("<img src=\"data:image/png;base64,{logo}\" alt=\"{}\">", locale.lang.pick("Logotipo", "Logo"));
    }
    html += &format!(
        "<hgroup><h1>{}</h1><p>{}</p></hgroup><dl>",
        show(&document.title, locale),
        escape_markup(&document.station)
    );
    for (label, value) in document.identification(locale) {
        html += &format!("<div><dt>{label}</dt><dd>{}</dd></div>", escape_markup(&value));
    }
    html + "</dl></div>"
}

fn piece(document: &Document, piece: &Piece, locale: Locale) -> String {
    let figure = |svg: String, title| format!("<figure>{svg}<figcaption>{}</figcaption></figure>", show(title, locale));
    match piece {
        Piece::Heading(level, number, title) if number.is_empty() => {
            format!("<h{0}>{1}</h{0}>", level + 1, show(title, locale))
        }
        Piece::Heading(level, number, title) => {
            format!("<h{0} data-listed><span>{number}</span> {1}</h{0}>", level + 1, show(title, locale))
        }
        Piece::Paragraph(words) => format!("<p class=\"prose\">{}</p>", show(words, locale)),
        Piece::List(items) => {
            let items: String = items.iter().map(|item| format!("<li>{}</li>", show(item, locale))).collect();
            format!("<ul class=\"bullets\">{items}</ul>")
        }
        Piece::Note(Note { verdict, text }) => {
            let mark = verdict.map(|verdict| format!("<b>{}.</b> ", named(verdict, locale))).unwrap_or_default();
            format!("<p class=\"aside\" data-verdict=\"{}\">{mark}{}</p>", verdict.map_or("", name), show(text, locale))
        }
        Piece::Figures(steps) => {
            let result = |step: &Step| {
                let value = escape_markup(&formula::result(step, locale));
                format!("<div><dt>{}</dt><dd>{value}</dd></div>", show(&step.label, locale))
            };
            format!("<dl class=\"outcomes\">{}</dl>", steps.iter().map(result).collect::<String>())
        }
        Piece::Step(number, step) => format!(
            "<div class=\"numbered\"><p class=\"lead\"><span>{number}.</span> {}</p>{}</div>",
            show(&step.label, locale),
            working::citing(step, locale, &|source| document.sources.mark(source), &|input| document.origin(input)),
        ),
        Piece::Inputs(whole) | Piece::Table(whole) => {
            tables::split(whole, locale).iter().map(|part| table(part, locale)).collect()
        }
        Piece::Chart(shown) => figure(chart::svg(shown, locale, FIGURE_WIDTH_PX), &shown.title),
        Piece::Drawing(shown) => figure(drawing::svg(shown, locale, None, FIGURE_WIDTH_PX), &shown.title),
    }
}

fn name(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Pass => "pass",
        Verdict::Warn => "warn",
        Verdict::Fail => "fail",
        Verdict::Waiting => "waiting",
    }
}

fn named(verdict: Verdict, locale: Locale) -> String {
    format!("{}\u{a0}{}", verdict_icon(verdict), verdict.word().show(locale))
}

fn table(table: &Table, locale: Locale) -> String {
    let length = if table.rows.len() <= 12 { "short" } else { "long" };
    let mut html = format!("<table class=\"{length}\" data-table=\"{}\">", escape_markup(&table.id));
    if !table.title.is_empty() {
        html += &format!("<caption>{}</caption>", show(&table.title, locale));
    }
    let classes: Vec<&str> = (0..table.columns.len())
        .map(|index| if tables::is_numeric(table, index) { " class=\"amounts\"" } else { "" })
        .collect();
    html += "<thead><tr>";
    for (column, class) in table.columns.iter().zip(&classes) {
        html += &format!("<th{class}>{}</th>", escape_markup(&column.head(locale)));
    }
    html += "</tr></thead><tbody>";
    for (index, row) in table.rows.iter().chain(&table.totals).enumerate() {
        html += if tables::stands_out(table, index) { "<tr class=\"sum\">" } else { "<tr>" };
        for ((cell, column), class) in row.iter().zip(&table.columns).zip(&classes) {
            let words = escape_markup(&tables::words(cell, column, locale));
            html += &match cell {
                Cell::Note(Note { verdict: Some(verdict), .. }) => {
                    format!("<td data-verdict=\"{}\">{}\u{a0}{words}</td>", name(*verdict), verdict_icon(*verdict))
                }
                _ => format!("<td{class}>{words}</td>"),
            };
        }
        html += "</tr>";
    }
    html + "</tbody></table>"
}
