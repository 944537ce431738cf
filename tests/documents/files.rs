//! What the files hold. The browser's tests give them to the programs that they are meant for.

use crate::samples::*;
use calamine::{Data, Range, Reader, Xlsx};
use elevatoria::export::{self, docx::docx, workbook};
use elevatoria::render::document::Document;
use elevatoria::render::scene::Scene;
use elevatoria::report::{self, Column, Desk, Effort, Table, View};
use elevatoria::station::Station;
use elevatoria::text::{FlowUnit, Locale, units};
use std::io::{Cursor, Read};

/// The start of a PNG, which is all that the Word writer reads.
fn png_head(_: &Scene) -> Option<Vec<u8>> {
    Some([&b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..], &2040_u32.to_be_bytes(), &1020_u32.to_be_bytes()].concat())
}

fn part(file: &[u8], name: &str) -> String {
    let mut text = String::new();
    zip::ZipArchive::new(Cursor::new(file)).unwrap().by_name(name).unwrap().read_to_string(&mut text).unwrap();
    text
}

/// The values and the formulas of a workbook's first sheet.
fn first_sheet(file: Vec<u8>) -> (Range<Data>, Range<String>) {
    let mut book = Xlsx::new(Cursor::new(file)).unwrap();
    let name = book.sheet_names()[0].clone();
    (book.worksheet_range(&name).unwrap(), book.worksheet_formula(&name).unwrap())
}

#[test]
fn csv_follows_the_language() {
    assert_eq!(
        export::csv(&table("Sul; \"2\""), Locale::PT),
        "\u{feff}\"Estação\";\"Vazão (L/s)\";\"Início\"\r\n\"Sul; \"\"2\"\"\";-1234,5;10/03/2025 06:00\r\n"
    );
    let locale = Locale { flow: FlowUnit::CubicMetresPerHour, ..Locale::EN };
    assert!(export::csv(&table("=1+1"), locale).ends_with("\r\n\"'=1+1\",-4444.2,2025-03-10 06:00\r\n"));
}

#[test]
fn csv_names_the_units_of_a_mixed_column() {
    let rows = vec![vec![units::HEAD.of(2.5).into()], vec![units::FRACTION.of(0.75).into()]];
    let mixed = Table::new("mixed", words("Mixed"), vec![Column::text(words("Value"))], rows);
    assert_eq!(export::csv(&mixed, Locale::EN), "\u{feff}\"Value\",\"Unit\"\r\n2.5,\"mca\"\r\n75,\"%\"\r\n");
}

#[test]
fn a_sheet_keeps_numbers_dates_and_text_apart() {
    for name in AWKWARD_NAMES {
        let (values, formulas) =
            first_sheet(workbook::of_table(&Table { title: words(name), ..table(name) }, Locale::PT).unwrap());
        assert_eq!(values[(3, 0)], name);
        assert_eq!(values[(3, 1)], -1234.5);
        assert!(matches!(&values[(3, 2)], Data::DateTime(when) if when.as_f64() == 45_726.25));
        assert!(formulas.is_empty());
    }
}

#[test]
fn a_jobs_workbook_gives_its_verdict() {
    let (desk, form, page) = job("EEE 1");
    let bytes = workbook::of_job(&desk.context(Effort::Full), &form, &page, Locale::PT).unwrap();
    let summary = calamine::Xlsx::new(std::io::Cursor::new(bytes)).unwrap().worksheet_range("Resumo").unwrap();
    assert_eq!(summary[(3, 0)], "Não atende");
    assert_eq!(summary[(3, 1)], page.verdict.unwrap().text.show(Locale::PT).as_str());
}

#[test]
fn steps_become_formulas_on_their_inputs() {
    let (desk, form, page) = job("EEE 1");
    let (values, formulas) =
        first_sheet(workbook::of_job(&desk.context(Effort::Full), &form, &page, Locale::PT).unwrap());
    assert_eq!((&values[(3, 2)], &values[(4, 2)]), (&Data::Float(40.0), &Data::Float(0.2)));
    assert_eq!(formulas.get_value((6, 2)).unwrap(), "4*(C4/1000)/(PI()*C5^2)");
    assert_eq!(formulas.get_value((8, 2)).unwrap(), "MAX((-INT(-(SQRT(C4/C7)))),2)*(1+C8)--(C7^2)");
}

#[test]
fn the_word_file_has_real_headings_tables_and_subscripts() {
    let (desk, form, page) = job("</script><b>");
    let file =
        docx(&Document::of_jobs(&desk.context(Effort::Full), vec![(form, page)]), Locale::PT, &png_head).unwrap();
    let body = part(&file, "word/document.xml");
    assert_eq!(body.matches("w:val=\"Heading1\"").count(), 6);
    for mark in [
        "<w:tblHeader />",
        "w:vertAlign w:val=\"subscript\"",
        "&lt;/script&gt;&lt;b&gt;",
        "cx=\"6120000\" cy=\"3060000\"",
    ] {
        assert!(body.contains(mark), "{mark} is missing");
    }
    assert!(part(&file, "word/styles.xml").contains("<w:lang w:val=\"pt-BR\" />"));
}

fn make_all(desk: &Desk, view: &View, locale: Locale) -> Vec<(String, Result<export::File, String>)> {
    let cx = desk.context(Effort::Full);
    let page = report::page(view, &cx);
    let mut made = Vec::new();
    for offer in export::offers(view, &page).iter().filter(|offer| offer.subject != export::Subject::Station) {
        for format in offer.formats {
            let pages = vec![(view.clone(), page.clone())];
            let material = export::Material { cx, pages, locale, today_ms: 0, rasterise: &png_head };
            let file = export::make(offer, *format, material).map_err(|problem| problem.code().to_owned());
            made.push((format!("{}.{}", offer.id, format.label()), file));
        }
    }
    made
}

/// What a person reads in `file`, leaving out the keywords of its format.
fn wording(file: &export::File) -> String {
    let text = String::from_utf8_lossy(&file.bytes);
    let between_tags =
        |xml: &str| xml.split('<').filter_map(|tag| Some(tag.split_once('>')?.1.to_owned() + " ")).collect();
    match file.name.rsplit('.').next().unwrap() {
        "docx" => between_tags(&part(&file.bytes, "word/document.xml")),
        "xlsx" => between_tags(&part(&file.bytes, "xl/sharedStrings.xml")),
        "svg" => between_tags(&text),
        "inp" => text.lines().filter_map(|line| Some(line.split_once(';')?.1.to_owned() + " ")).collect(),
        "dxf" => {
            let lines: Vec<&str> = text.lines().map(str::trim).collect();
            lines.chunks(2).filter(|pair| ["1", "8"].contains(&pair[0])).map(|pair| format!("{} ", pair[1])).collect()
        }
        "png" => String::new(),
        _ => text.into_owned(),
    }
}

#[test]
fn all_that_is_offered_for_each_job_can_be_made_and_speaks_one_language() {
    // Common in our English, and not words of Portuguese.
    let english = ["the", "and", "with", "of", "from", "is", "flow", "head", "pump", "well", "level", "hour", "day"];
    let mut firsts: Vec<_> = elevatoria::examples::all().collect();
    firsts.dedup_by_key(|example| &example.view);
    let mut left_over = Vec::new();
    for example in firsts {
        for (name, file) in make_all(&example.desk(), &example.view, Locale::PT) {
            let file = file.unwrap_or_else(|code| panic!("{name} of {}: {code}", example.id));
            let words = wording(&file);
            assert!(words.contains(char::is_alphanumeric) || file.mime == "image/png", "{name} of {}", example.id);
            let words = format!("{} {words}", file.name).to_lowercase();
            let found = words.split(|letter: char| !letter.is_alphabetic()).find(|word| english.contains(word));
            left_over.extend(found.map(|word| format!("“{word}” in {name} of {}", example.id)));
        }
    }
    assert!(left_over.is_empty(), "{left_over:#?}");
}

#[test]
fn an_empty_station_gives_documents_but_no_model() {
    for (name, file) in make_all(&Desk::of(Station::default()), &View::Design, Locale::EN) {
        assert_eq!(file.err().as_deref(), name.starts_with("model").then_some("invalid-input"), "{name}");
    }
}

#[test]
fn file_names_hold_only_letters_and_digits() {
    assert_eq!(export::file_name(&["../EEE Içara: 1", "Vazão (L/s)"], "csv"), "EEE-Içara-1-Vazão-L-s.csv");
    assert_eq!(export::file_name(&["</>"], "svg"), "elevatoria.svg");
}
