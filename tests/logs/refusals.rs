use super::containers::{gzip, ods, zip};
use super::layouts::timed;
use super::*;
use elevatoria::api;
use elevatoria::api::dispatch::call;
use elevatoria::text::Locale;
use serde_json::json;

#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, code: &str, words: &[&str]) {
    let problem = read_files(&[("f.csv", bytes.as_ref())], &Corrections::default()).unwrap_err();
    let message = problem.message().show(Locale::EN);
    assert!(problem.code() == code && words.iter().all(|word| message.contains(word)), "{}: {message}", problem.code());
}

#[test]
fn a_wrong_file_is_named_for_what_it_is() {
    refused("", "unreadable", &["f.csv", "empty"]);
    refused("%PDF-1.4\n", "unreadable", &["a PDF"]);
    refused([1, 2, 3, 4, 200, 5], "unreadable", &["binary"]);
    refused(&gzip(timed("t;x\n@1;1\n").as_bytes())[..20], "unreadable", &["damaged"]);
    refused(gzip(&gzip(&gzip(&gzip(b"t;x")))), "unreadable", &["one inside another"]);
}

#[test]
fn a_table_without_times_or_readings_says_what_was_sought_and_found() {
    refused("Vazão;Altura\n10;42,5\n20;39,1\n", "unreadable", &["no times", "looked for", "Line 2", "10 | 42,5"]);
    refused("Hidrômetro;Pressão\n45001;4,5\n45002;4,1\n", "unreadable", &["no times"]);
    refused("Data;Hora;Bomba 1\n", "unreadable", &["no readings", "Data | Hora | Bomba 1"]);
    refused(timed("Data;Nota\n@1;visita\n@2;limpeza\n"), "unreadable", &["no readings", "visita"]);
    refused(timed("Data;x\n@1;NaN\n@2;\n"), "unreadable", &["no readings"]);
}

#[test]
fn what_would_unpack_past_the_limit_is_refused() {
    let mut packed = zip(&[("a.csv", b"t;x\n")]);
    let directory = packed.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    packed[directory + 24..directory + 28].copy_from_slice(&600_000_000_u32.to_le_bytes());
    refused(packed, "too-large", &["500 MB"]);
    refused(vec![0; logs::MAX_TEXT_BYTES + 1], "too-large", &["500 MB"]);
    let cell = r#"<table-cell value-type="float" value="1" number-columns-repeated="1000"/>"#;
    refused(
        ods(&[("a", format!(r#"<table-row number-rows-repeated="1000000">{cell}</table-row>"#))]),
        "too-large",
        &[],
    );
}

#[test]
fn the_api_names_the_option_at_fault() {
    let text = timed("t;x\n@1;1,5\n@2;2,5\n");
    for (options, field) in [
        (json!({"date_order": "mdy"}), "date_order"),
        (json!({"date_order": "dym"}), "date_order"),
        (json!({"dateorder": "dmy"}), "dateorder"),
        (json!({"shift_min": 1e300}), "shift_min"),
    ] {
        let error = call("readLog", options, text.as_bytes()).unwrap_err();
        assert_eq!((error.code(), error.field()), ("invalid-input", Some(field)));
    }
    let channel = json!({"name": "x", "role": "other", "count": 2, "min": 1.5, "max": 2.5, "mean": 2.0, "step_s": 300.0, "changes_only": false});
    assert_eq!(call("readLog", json!({}), text.as_bytes()).unwrap()["channels"], json!([channel]));
}

/// Three rows of `channels` channels, after a column of dates and one of times.
fn wide(channels: usize) -> String {
    let names: String = (1..=channels).map(|number| format!(";Canal {number}")).collect();
    let row = |minute: usize| {
        let values: String = (0..channels).map(|channel| format!(";{},5", (channel + minute) % 7)).collect();
        format!("14/03/2025;06:0{minute}{values}\n")
    };
    format!("Data;Hora{names}\n{}", [0, 1, 2].map(row).concat())
}

#[test]
fn the_most_channels_are_all_read_and_one_more_is_refused() {
    let log = read(wide(2000));
    assert_eq!((log.channels.len(), &*log.channels[1999].name), (2000, "Canal 2000"));
    refused(wide(2001), "too-large", &["f.csv", "2,000 channels"]);
    refused(wide(9000), "too-large", &["8,000 columns"]);
}

#[test]
fn no_column_is_left_out_unsaid() {
    let far = |gap: usize| format!("Distance{}Level\n1{0}2\n", ";".repeat(gap));
    let table = |text: String| api::read_table(&api::TableInput::new(api::TableKind::Profile, text));
    assert_eq!(table(far(7999)).unwrap().rows[0].number("level_m"), Some(2.0));
    assert_eq!(table(far(8000)).unwrap_err().code(), "too-large");
    // A spreadsheet may end each line with separators up to its own last column.
    assert_eq!(read(wide(2).replace('\n', &format!("{}\n", ";".repeat(16_000)))).channels.len(), 2);
    let row = r#"<table-row><table-cell number-columns-repeated="8000"/><table-cell value-type="float" value="1"/></table-row>"#;
    refused(ods(&[("a", row.to_owned())]), "too-large", &["8,000 columns"]);
}

#[test]
fn a_preamble_past_the_limit_is_named_as_the_reason() {
    let after = |lines: usize| "Observação do operador\n".repeat(lines) + &wide(2);
    assert_eq!(contents(&read(after(5000))), "Canal 1: 0.5 1.5 2.5 | Canal 2: 1.5 2.5 3.5");
    for lines in [5001, 5100, 40_000] {
        refused(after(lines), "too-large", &["more than 5,000 lines"]);
    }
    refused("Observação do operador\n".repeat(6000), "unreadable", &["no times"]);
}
