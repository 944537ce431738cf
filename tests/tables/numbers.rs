//! The cells: decimal marks, stakes, shares, faults and limits.

use crate::support::*;
use elevatoria::api::{TableInput, read_table};

#[test]
fn thousands_are_thousands_however_they_are_marked() {
    let texts = [
        "0 32,5\n500 30\n1 000 25\n1 500 20",
        "Distância (m) Cota do terreno (m)\n0 32,5\n500 30\n1 000 25\n1 500 20",
        "0\t32,5\n500\t30\n1\u{202f}000\t25\n1\u{a0}500\t20",
        "0\t32.5\n500\t30\n1,000\t25\n1,500\t20",
        "0\t32,5\n500\t30\n1.000\t25\n1.500\t20",
        "0,32.5\n500,30\n1000,25\n1500,20",
        "0, 32.5\n500, 30\n1000, 25\n1500, 20",
    ];
    for text in texts {
        let table = read(Profile, text);
        has(&table, "distance_m", &[0.0, 500.0, 1000.0, 1500.0]);
        has(&table, "level_m", &[32.5, 30.0, 25.0, 20.0]);
    }
    has(&read(Profile, "0,32\n5,30\n10,25"), "level_m", &[32.0, 30.0, 25.0]);
    has(&read(PumpCurve, "0 120\n50 110 70\n90 100 75"), "head_m", &[120.0, 110.0, 100.0]);
}

#[test]
fn a_mark_that_nothing_shows_is_a_guess_and_is_said() {
    let wells = read(Wells, "Estação;Diâmetro (m);Comprimento do recalque (m)\nCentro;2;1.250\n");
    has(&wells, "main_length_m", &[1250.0]);
    assert_eq!(codes(&wells), ["decimal-guessed"]);
    // No well is 2,500 m across.
    has(&read(Wells, "Estação;Diâmetro (m)\nCentro;2.500\n"), "diameter_m", &[2.5]);
    has(&read(Profile, "0\t30\n50\t31\n1,000\t32"), "distance_m", &[0.0, 50.0, 1000.0]);
    has(&read(PumpCurve, "Q (m³/h)\tH (m)\n0\t30\n1.800\t20"), "flow_l_s", &[0.0, 500.0]);
    for (language, level) in [("pt", 1200.0), ("en", 1.2)] {
        let mut input = TableInput::new(Profile, "0\t1.200");
        input.language = Some(language.to_owned());
        has(&read_table(&input).unwrap(), "level_m", &[level]);
    }
}

#[test]
fn stakes_are_twenty_metres_unless_they_show_otherwise() {
    let distances = |cells: &[&str], heading: &str| {
        let rows: String = cells.iter().map(|cell| format!("{cell};10\n")).collect();
        read(Profile, &format!("{heading}{rows}"))
    };
    has(
        &distances(&["0", "7 + 10", "Est. 12+10,50", "E31"], "Estaca;Cota\n"),
        "distance_m",
        &[0.0, 150.0, 250.5, 620.0],
    );
    has(&distances(&["0", "1", "2"], "Estaca;Cota\n"), "distance_m", &[0.0, 20.0, 40.0]);
    has(&distances(&["0+0.000", "3+5.250"], ""), "distance_m", &[0.0, 65.25]);
    has(&distances(&["0+000", "1+250,5"], "Distância;Cota\n"), "distance_m", &[0.0, 1250.5]);
    has(&distances(&["0", "1,2"], "Distância (km);Cota\n"), "distance_m", &[0.0, 1200.0]);
}

#[test]
fn an_efficiency_is_a_fraction_or_a_percentage() {
    for (heading, cells) in
        [("η", ["42", "56"]), ("η (%)", ["0,42", "0,56"]), ("η", ["42%", "56 %"]), ("η (-)", ["0,42", "0,56"])]
    {
        let text = format!("Q (L/s);H (m);{heading}\n1;30;{}\n2;20;{}", cells[0], cells[1]);
        has(&read(PumpCurve, &text), "efficiency", &[0.42, 0.56]);
    }
}

#[test]
fn a_cell_may_carry_its_own_unit() {
    let table = read(Wells, "Estação;Altura útil (m);DN do recalque\nA;80 cm;DN 150\nB;1;6\"\n");
    has(&table, "useful_height_m", &[0.8, 1.0]);
    has(&table, "main_bore_mm", &[150.0, 152.4]);
    assert!(codes(&table).contains(&"converted"));
}

#[test]
fn a_bad_cell_is_named_by_its_line_and_column() {
    let refusals = [
        (PumpCurve, "Q (L/s);H (m)\n0;30\n1O;20\n", "Line 3, column “Q (L/s)”"),
        (PumpCurve, "0;30\n10;20 kW\n", "Line 2, column 2"),
        (PumpCurve, "Q (L/s);0;10;20\nH (m);30;abc;10\n", "Column 3, line “H (m)”"),
        (Demand, "Hora;Consumo (L/s)\n00:00;uns 5\n12:00;6\n", "Line 2, column “Consumo (L/s)”"),
        (Demand, "1\n2\nabc\n4\n", "Line 3, column 1"),
        (Wells, "Estação;Diâmetro (m)\nA;2500\n", "Did you mean 2.5 m?"),
        (Wells, "Estação;Diâmetro (m)\nA;2\na;3\n", "Line 3: “a” comes twice"),
    ];
    for (kind, text, said) in refusals {
        let error = refusal(kind, text);
        assert!(error.code() == "invalid-input" && error.message("en").contains(said), "{text}\n{error}");
    }
    for (kind, text) in [(PumpCurve, ""), (PumpCurve, "nothing here"), (Wells, "1;2\n3;4"), (Demand, "Consumo (L/s)\n")]
    {
        assert_eq!(refusal(kind, text).code(), "unreadable", "{text}");
    }
}

#[test]
fn a_table_past_its_limit_is_refused_with_that_limit() {
    let wells =
        |count: usize| (0..count).fold("Estação;Diâmetro (m)\n".to_owned(), |text, at| text + &format!("E{at};2\n"));
    assert_eq!(read(Wells, &wells(2000)).rows.len(), 2000);
    let across = format!("Q (L/s){}\nH (m){}", "\t1".repeat(201), "\t2".repeat(201));
    for (kind, text, limit) in
        [(Wells, wells(2001), "2,000"), (PumpCurve, across, "200 fit"), (Profile, "1;2\n".repeat(600_000), "1,000,000")]
    {
        let error = refusal(kind, &text);
        assert!(error.code() == "too-large" && error.message("en").contains(limit), "{error}");
    }
}

#[test]
fn no_text_makes_the_reader_panic_or_give_what_is_not_finite() {
    let pieces = [
        "Q",
        "H (m)",
        "Estação",
        "Diâmetro",
        "Estaca",
        "Cota",
        "Hora",
        "Vazão",
        "m³/h",
        "(",
        ")",
        "η",
        "%",
        "Total",
        "\t",
        "\t",
        ";",
        ",",
        " ",
        "\n",
        "\n",
        "\"",
        "1",
        "0",
        "250",
        "1.250",
        "+",
        "-",
        "e",
        "9e99",
        ":",
        "é",
        "Ø",
        "R$",
        "/",
        "_",
        "sep=;\n",
        "|",
    ];
    let (mut rng, mut read) = (fastrand::Rng::with_seed(13), 0);
    for round in 0..1500 {
        let text: String = (0..rng.usize(1..24)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        let kind = [PumpCurve, Profile, Demand, Wells, FieldSheet][round % 5];
        if let Ok(table) = read_table(&TableInput::new(kind, &text)) {
            read += 1;
            let numbers =
                table.rows.iter().flat_map(|row| ["flow_l_s", "head_m", "distance_m"].map(|key| row.number(key)));
            assert!(numbers.flatten().all(f64::is_finite), "{text}");
        }
    }
    assert!(read > 10, "{read}");
}
