//! Each of the five kinds reads the same however it is saved.

use elevatoria::diagnosis::fleet::sheet as wells;
use elevatoria::form::table::Series;
use elevatoria::pump_test::import::table as field_sheet;
use elevatoria::station::pump_test::Sheet;
use elevatoria::tables::{self, Choices, File, Schema, Table};
use elevatoria::text::{Locale, Text};

/// A schema, a table with bars between its cells, and two of its columns as worked out by hand.
type Sample = (Schema, &'static str, [(&'static str, [f64; 3]); 2]);

fn samples(locale: Locale) -> [Sample; 5] {
    let series = |series: Series| series.grid("", Text::default()).schema(None, locale);
    [
        (
            series(Series::PumpCurve),
            "Vazão (m³/h)|Altura (m)|Rendimento (%)\n0|32.4|\n12.6|30.3|42\n1080|24|56",
            [("flow_l_s", [0.0, 3.5, 300.0]), ("head_m", [32.4, 30.3, 24.0])],
        ),
        (
            series(Series::Profile),
            "Distância (m)|Cota do terreno (m)\n0|42.3\n500|43.125\n1250|-1.5",
            [("distance_m", [0.0, 500.0, 1250.0]), ("ground_m", [42.3, 43.125, -1.5])],
        ),
        (
            series(Series::Demand),
            "Hora|Consumo (m³/h)\n0|43.2\n8|36\n16|75.6",
            [("working_l_s", [12.0, 10.0, 21.0]), ("hour", [0.0, 8.0, 16.0])],
        ),
        (
            wells::schema(locale),
            "Estação|Diâmetro (m)|Altura útil (cm)\nSão João|2.5|80\nCentro 2|3|100\nNorte|1.5|45",
            [("diameter_m", [2.5, 3.0, 1.5]), ("useful_height_m", [0.8, 1.0, 0.45])],
        ),
        (
            field_sheet::schema(&Sheet::default(), locale),
            "Ponto|Vazão (m³/h)|Recalque (kgf/cm²)|Rotação (rpm)\n1|360|4.2|1768\n1|356.4|4.25|1770\n2|180|5|1780",
            [("flow_l_s", [100.0, 99.0, 50.0]), ("discharge", [42.0, 42.5, 50.0])],
        ),
    ]
}

fn check(sample: &Sample, bytes: &[u8], how: &str) {
    let read = tables::read(File { name: "t", bytes }, &sample.0, &Choices::default()).and_then(Table::settled);
    let table = read.unwrap_or_else(|problem| panic!("{how}\n{}", problem.message().show(Locale::EN)));
    for (key, expected) in sample.2 {
        let found: Vec<Option<f64>> = table.rows.iter().map(|row| table.number(row, key)).collect();
        assert_eq!(found, expected.map(Some), "{how}");
    }
}

fn written(table: &str, separator: &str, comma: bool, quoted: bool) -> Vec<String> {
    let cell = |cell: &str| {
        let cell = if comma { cell.replace('.', ",") } else { cell.to_owned() };
        if quoted || (separator.starts_with(',') && cell.contains(',')) { format!("\"{cell}\"") } else { cell }
    };
    table.lines().map(|line| line.split('|').map(cell).collect::<Vec<_>>().join(separator)).collect()
}

fn encoded(text: &str, encoding: usize) -> Vec<u8> {
    match encoding {
        0 => text.into(),
        1 => format!("\u{feff}{text}").into(),
        2 => text.chars().map(|letter| letter as u8).collect(),
        3 => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ => text.replace('ã', "a\u{303}").replace('Ã', "A\u{303}").into(),
    }
}

#[test]
fn separator_encoding_case_and_empty_rows_change_nothing() {
    let mut rng = fastrand::Rng::with_seed(5);
    for sample in [Locale::PT, Locale::EN].into_iter().flat_map(samples) {
        for _ in 0..60 {
            let separator = ["\t", ";", ",", "; ", " | ", ", "][rng.usize(..6)];
            let mut lines = written(sample.1, separator, rng.bool(), rng.u8(..4) == 0);
            let empty = separator.repeat(if rng.bool() { 2 } else { 0 });
            for _ in 0..rng.usize(..3) {
                lines.insert(rng.usize(..=lines.len()), empty.clone());
            }
            if rng.bool() {
                lines.insert(0, "Levantamento de 2024, revisão 2".to_owned());
            }
            let (lead, tail) = (separator.repeat(rng.usize(..2)), separator.repeat(rng.usize(..2)));
            let end = ["\n", "\r\n", "\r"][rng.usize(..3)];
            let text: String = lines.iter().map(|line| format!("{lead}{line}{tail}{end}")).collect();
            let text = [text.to_uppercase(), text.to_lowercase(), text][rng.usize(..3)].clone();
            check(&sample, &encoded(&text, rng.usize(..5)), &text);
        }
    }
}

#[test]
fn a_workbook_is_read_at_the_sheet_that_has_the_table() {
    for sample in samples(Locale::PT) {
        let mut book = rust_xlsxwriter::Workbook::new();
        book.add_worksheet().set_name("Capa").unwrap().write(0, 0, "Relatório").unwrap();
        let sheet = book.add_worksheet();
        for (row, line) in (2..).zip(sample.1.lines()) {
            for (column, cell) in (1..).zip(line.split('|')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number).unwrap(),
                    Err(_) => sheet.write(row, column, cell).unwrap(),
                };
            }
        }
        check(&sample, &book.save_to_buffer().unwrap(), sample.1);
    }
}
