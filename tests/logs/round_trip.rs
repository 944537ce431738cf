//! Seeded properties: a random log, written in a random dialect, reads back; and damage never panics.

use super::containers::{WORKBOOKS, gzip};
use super::*;
use fastrand::Rng;
use jiff::Timestamp;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Headings and patterns of times; `|` parts their columns.
const TIMES: [(&str, &str); 10] = [
    ("Data|Hora", "%d/%m/%Y|%H:%M:%S"),
    ("Time|Date", "%H:%M:%S|%d.%m.%Y"),
    ("Timestamp", "%Y-%m-%d %H:%M:%S"),
    ("time", "%Y-%m-%dT%H:%M:%S.000Z"),
    ("Date", "%-m/%-d/%Y %-I:%M:%S %p"),
    ("Date|Time", "%m/%d/%Y|%I:%M:%S %p"),
    ("Data", "%d-%b-%Y %H:%M:%S"),
    ("Date", "%B %-d %Y %H:%M:%S"),
    ("epoch", "%s"),
    ("Ano|Mês|Dia|Hora|Min|Seg", "%Y|%-m|%-d|%-H|%-M|%-S"),
];
const STATES: [[&str; 2]; 4] = [["0", "1"], ["DESLIGADA", "LIGADA"], ["off", "on"], ["0", "255"]];
const HEADINGS: [&str; 3] = ["Bomba 1", "Nível (m)", "Vazão (m³/h)"];

/// A time, with a state, a level and a flow in hundredths, which may be missing.
type Row = (i64, [Option<i64>; 3]);

fn pick<T: Copy>(rng: &mut Rng, options: &[T]) -> T {
    options[rng.usize(..options.len())]
}

fn random_rows(rng: &mut Rng) -> Vec<Row> {
    // On a day after the 12th of a month, so that the order of the date can be told.
    let start_s = 1_715_644_800 + rng.i64(0..10 * 86_400);
    let step_s = pick(rng, &[1, 5, 60, 900]);
    let row = |nth: i64| {
        let values = [if nth < 2 { nth } else { rng.i64(0..2) }, rng.i64(-300..300), rng.i64(0..300_000)];
        ((start_s + nth * step_s) * 1000, values.map(|value| Some(value).filter(|_| nth < 3 || rng.u8(..20) > 0)))
    };
    (0..pick(&mut Rng::with_seed(start_s as u64), &[4, 30, 260])).map(row).collect()
}

fn write(rows: &[Row], rng: &mut Rng) -> Vec<u8> {
    let (separator, mark) = pick(
        rng,
        &[(";", ","), (";", "."), (",", "."), ("\t", ","), ("\t", "."), ("|", ","), (", ", "."), ("   ", ",")],
    );
    let spaced = separator.starts_with(' ');
    let ((time_heads, pattern), states) = (pick(rng, &TIMES), pick(rng, &STATES));
    let missing = pick(rng, &["NaN", "---", "#N/D", if spaced { "n/a" } else { "" }]);
    let (quoted, grouped, long) =
        (!spaced && rng.u8(..4) == 0, separator != "," && separator != ", " && rng.bool(), !spaced && rng.u8(..5) == 0);
    let line = |cells: &str| {
        let cells: Vec<_> =
            cells.split('|').map(|cell| if quoted { format!("\"{cell}\"") } else { cell.to_owned() }).collect();
        cells.join(separator)
    };
    let cell = |channel: usize, value: Option<i64>| match value {
        None => missing.to_owned(),
        Some(state) if channel == 0 => states[state as usize].to_owned(),
        Some(hundredths) => {
            let mut number = format!("{:.2}", hundredths as f64 / 100.0).replace('.', mark);
            if grouped && hundredths >= 100_000 {
                number.insert(1, if mark == "," { '.' } else { ',' });
            }
            number
        }
    };
    let mut body = Vec::new();
    for (time_ms, values) in rows {
        let time = Timestamp::from_millisecond(*time_ms).unwrap().strftime(pattern).to_string();
        let cells = [0, 1, 2].map(|channel| cell(channel, values[channel]));
        if long {
            body.extend(HEADINGS.iter().zip(&cells).map(|(tag, cell)| line(&format!("{tag}|{time}|{cell}"))));
        } else {
            body.push(line(&format!("{time}|{}", cells.join("|"))));
        }
    }
    if rng.u8(..4) == 0 {
        body.reverse();
    }
    let header =
        line(&if long { format!("Tag|{time_heads}|Valor") } else { format!("{time_heads}|{}", HEADINGS.join("|")) });
    for extra in [&header, "", "// troca de bateria"] {
        if rng.bool() {
            body.insert(rng.usize(1..=body.len()), extra.to_owned());
        }
    }
    let title = pick(rng, &["", "Relatório da EEE 7", "Baixado em 30/06/2024 10:00, série 4471"]);
    let lines: Vec<_> = [title.to_owned(), header].into_iter().chain(body).chain([String::new()]).collect();
    let text = lines.join(pick(rng, &["\n", "\r\n", "\r"]));
    let text = if rng.bool() { text } else { format!("\u{feff}{text}") };
    match rng.u8(..6) {
        0 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        1 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        2 => text.chars().filter_map(|c| u8::try_from(c).ok()).collect(),
        3 => gzip(text.as_bytes()),
        _ => text.into_bytes(),
    }
}

fn damage(bytes: &mut Vec<u8>, rng: &mut Rng) {
    for _ in 0..rng.usize(1..12) {
        let at = rng.usize(..bytes.len());
        match rng.u8(..4) {
            0 => bytes[at] = rng.u8(..),
            1 => bytes[at] = pick(rng, b"\"\n\r;,.:-9 \t"),
            2 => bytes.insert(at, pick(rng, b"\"\n;,e9")),
            _ => drop(bytes.drain(at.max(1)..bytes.len().min(at + 1 + rng.usize(..30)))),
        }
    }
}

fn is_sound(log: &Log) -> bool {
    let sound = |channel: &logs::Channel| {
        channel.readings().all(|(_, value)| value.is_finite())
            && channel.readings().is_sorted_by_key(|(time, _)| time)
            && channel.readings().count() == channel.count().max(1)
    };
    log.channels.iter().all(sound)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 200, rng_seed: RngSeed::Fixed(3), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default() })]

    #[test]
    fn a_log_in_any_dialect_reads_back(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let rows = random_rows(rng);
        let bytes = write(&rows, rng);
        let (log, head) = (read(&bytes), String::from_utf8_lossy(&bytes[..bytes.len().min(600)]).into_owned());
        prop_assert_eq!(log.channels.len(), 3, "{}", head);
        for (index, name) in ["Bomba 1", "Nível", "Vazão"].into_iter().enumerate() {
            let scale = if index == 0 { 1.0 } else { 100.0 };
            let written: Vec<_> = rows.iter().filter_map(|(time, values)| Some((*time, values[index]? as f64 / scale))).collect();
            let found = log.channels.iter().find(|channel| channel.name == name).map(|channel| channel.readings().collect());
            prop_assert!(found == Some(written), "{name} in {head}");
        }
    }

    #[test]
    fn a_damaged_file_is_read_soundly_or_refused(seed: u64) {
        let rng = &mut Rng::with_seed(seed);
        let mut bytes = if rng.u8(..3) == 0 { pick(rng, &WORKBOOKS).to_vec() } else { write(&random_rows(rng), rng) };
        damage(&mut bytes, rng);
        match read_files(&[("f", &bytes)], &Corrections::default()) {
            Ok(log) => prop_assert!(is_sound(&log)),
            Err(problem) => prop_assert!(["unreadable", "too-large"].contains(&problem.code())),
        }
    }
}
