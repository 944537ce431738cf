//! The workbooks in `files/` were saved by LibreOffice from `files/week.csv`.

use super::layouts::timed;
use super::*;
use std::io::{Cursor, Write};

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn zip(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// A workbook whose sheets have these names and these rows, in XML.
pub fn ods(sheets: &[(&str, String)]) -> Vec<u8> {
    let tables: String = sheets.iter().map(|(name, rows)| format!(r#"<table name="{name}">{rows}</table>"#)).collect();
    zip(&[("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"), ("content.xml", tables.as_bytes())])
}

fn rows(text: &str) -> String {
    let cell = |cell| format!(r#"<table-cell value-type="string"><p>{cell}</p></table-cell>"#);
    timed(text)
        .lines()
        .map(|line| format!("<table-row>{}</table-row>", line.split(';').map(cell).collect::<String>()))
        .collect()
}

pub const WORKBOOKS: [&[u8]; 3] =
    [include_bytes!("files/week.xlsx"), include_bytes!("files/week.xls"), include_bytes!("files/week.ods")];

#[test]
fn workbooks_read_as_the_text_that_they_were_made_from() {
    for bytes in WORKBOOKS.into_iter().chain([&include_bytes!("files/week.csv")[..]]) {
        let log = read(bytes);
        assert_eq!(contents(&log), "Bomba 1: 0 1 1 | Nível [m]: 1.234 1.037 2 | Vazão & cia [L/s]: 948 1037");
        assert_eq!(clock_times(&log), ["2024-05-03T23:59:55", "2024-05-04T00:00:00", "2024-05-04T00:00:05"]);
        assert_eq!(omitted(&log), [(6, Reason::Missing)]);
    }
}

#[test]
fn sheets_of_one_record_are_joined_and_a_stray_one_is_left_out() {
    let book = ods(&[
        ("Notas", rows("Data;Custo\n20/01/2021;350,5\n")),
        ("Manhã", rows("t;x\n@1;1,5\n@2;1,6\n")),
        ("Tarde", rows("t;x\n@3;1,7\n")),
    ]);
    assert_eq!((contents(&read(&book)).as_str(), codes(&read(&book))), ("x: 1.5 1.6 1.7", vec!["skipped"]));
    let chosen = read_with(&book, &Corrections { sheet: Some("Notas".to_owned()), ..Corrections::default() });
    assert_eq!(contents(&chosen), "Custo: 350.5");
}

#[test]
fn archives() {
    let [first, second] = ["t;x\n@1;1,5\n", "t;x\n@2;1,6\n"].map(timed);
    let both = zip(&[
        ("__MACOSX/._a.csv", b"\0\x05\x16\x07"),
        ("maio/a.csv", first.as_bytes()),
        ("b.csv.gz", &gzip(second.as_bytes())),
    ]);
    assert_eq!((contents(&read(&both)).as_str(), codes(&read(&both))), ("x: 1.5 1.6", vec![]));
    assert_eq!(read(zip(&[("a.xlsx", WORKBOOKS[0])])).channels.len(), 3);
}

#[test]
fn a_web_page_saved_as_xls() {
    let page = "<html><style>td{color:red}</style><table><tr><th>Data</th><th>N&iacute;vel (m)</th></tr>\n\
        <tr><td>@1</td><td><b>1,5</b>&nbsp;</td></tr><TR><TD>@2<TD>1,6</table>";
    assert_eq!(contents(&read(timed(page))), "Nível [m]: 1.5 1.6");
}
