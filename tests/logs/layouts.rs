use super::*;

/// `text` with `@1`, `@2`, … as times five minutes apart.
pub fn timed(text: &str) -> String {
    (1..10).fold(text.to_owned(), |text, n| text.replace(&format!("@{n}"), &format!("14/05/2024 08:{:02}:00", n * 5)))
}

#[track_caller]
pub fn check(cases: &[(&str, &str)]) {
    let found: Vec<_> = cases.iter().map(|(text, _)| contents(&read(timed(text)))).collect();
    let wrong: Vec<_> = cases.iter().zip(&found).filter(|(case, found)| case.1 != *found).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn titles_headers_and_footers() {
    check(&[
        ("@1;1,5;7\n@2;1,6;8\n", "#2: 1.5 1.6 | #3: 7 8"),
        ("Estação:;EEE 1\nGerado em;@9\n\nData;Nível\n;m\n@1;1,5\n@2;1,6\nMédia;1,55\n", "Nível [m]: 1.5 1.6"),
        ("@9;42\nData;Nível (m)\n@1;1,5\n@2;1,6\n@3;1,7\n", "Nível [m]: 1.5 1.6 1.7"),
        ("Data;Nível (m)\nMínimo;1,5\nMáximo;1,6\n@1;1,5\n@2;1,6\n", "Nível [m]: 1.5 1.6"),
        ("Data;101;102\n@1;1,5;7,1\n@2;1,6;8,1\n", "101: 1.5 1.6 | 102: 7.1 8.1"),
        (";;\n;Data;;Nível (m)\n;@1;;1,5\n;;;\n;@2;;1,6\n", "Nível [m]: 1.5 1.6"),
        ("# Data,\"Nível\npoço (m)\"\n@1,1.5\n# troca de bateria\n@2,1.6\n", "Nível poço [m]: 1.5 1.6"),
        ("| Data | Nível (m) |\n|---|---|\n| @1 | 1,5 |\n| @2 | 1,6 |\n", "Nível [m]: 1.5 1.6"),
        ("Data,Nível (m),Obs\n@1,\"1,5\",\"a, b\nc\"\n@2,\"1,6\",\n", "Nível [m]: 1.5 1.6"),
        ("N;Data;x\n1;@1;5,5\n2;@2;6\n3;@3;7\n", "x: 5.5 6 7"),
        ("Início;Fim;x\n@1;@2;5,5\n@2;@3;6\n", "x: 5.5 6"),
        ("\"Data,Nível (m)\"\n\"@1,1.5\"\n\"@2,1.6\"\n", "Nível [m]: 1.5 1.6"),
        (
            ";Bomba 1;;Bomba 2;\nData;Estado;Corrente (A);Estado;Corrente (A)\n@1;1;7,5;0;0\n@2;0;0;1;8,5\n",
            "Bomba 1 Estado: 1 0 | Bomba 1 Corrente [A]: 7.5 0 | Bomba 2 Estado: 0 1 | Bomba 2 Corrente [A]: 0 8.5",
        ),
        (
            "Data;Ch1_Value;Ch1_Unit;Ch2_Value;Ch2_Unit\n@1;0,5;kW;7,5;A\n@2;750;W;8;A\n",
            "Ch1_Value [kW]: 0.5 0.75 | Ch2_Value [A]: 7.5 8",
        ),
    ]);
}

#[test]
fn a_preamble_longer_than_the_first_sample() {
    let preamble: String = (0..700).map(|line| format!("Parâmetro {line};{line}\n")).collect();
    assert_eq!(contents(&read(timed(&format!("{preamble}Data;x\n@1;1,5\n@2;1,6\n")))), "x: 1.5 1.6");
}

#[test]
fn columns_aligned_by_spaces() {
    check(&[
        ("Data Hora Nivel(m) Vazao\n@1 -1.5 70\n@2 -2 80.5\n", "Nivel [m]: -1.5 -2 | Vazao: 70 80.5"),
        (
            "Date Time Level (m) Pump 1\n14 May 2024 8:00 PM 1.5 ON\n14 May 2024 8:05 PM 1.6 OFF\n",
            "Level [m]: 1.5 1.6 | Pump 1: 1 0",
        ),
        (
            "Data e hora           Nível do poço   Vazão\n-----\n@1            1,50    70,5\n@2                    80,5\n@3            1,70    90,5\n",
            "Nível do poço: 1.5 1.7 | Vazão: 70.5 80.5 90.5",
        ),
        ("@1  1.5 m  7 A\n@2  1.6 m  8 A\n", "#2 [m]: 1.5 1.6 | #4 [A]: 7 8"),
        ("Year Month Day Hour Level\n2024 5 14 8 1.5\n2024 5 14 9 1.6\n", "Level: 1.5 1.6"),
    ]);
}

#[test]
fn long_tables() {
    check(&[
        (
            "Tag;Data;Valor;Unidade\nNivel;@1;1,5;m\nB1;@1;LIGADA;\nNivel;@2;1,6;m\nB1;@3;DESLIGADA;\n",
            "Nivel [m]: 1.5 1.6 | B1: 1 0",
        ),
        ("@1,LT01,1.5\n@1,FT01,70\n@2,LT01,1.6\n@2,FT01,80\n", "LT01: 1.5 1.6 | FT01: 70 80"),
        ("Data;Bomba;Estado\n@1;1;1\n@2;1;0\n@3;2;1\n@4;2;0\n", "Bomba 1: 1 0 | Bomba 2: 1 0"),
        (
            "Data;Origem;Evento\n@1;CMB-01;Ligou\n@2;CMB-01;Desligou\n@3;CMB-02;Ligou\n@4;CMB-02;Desligou\n",
            "CMB-01: 1 0 | CMB-02: 1 0",
        ),
        (
            "Data;Evento\n@1;Bomba 1 ligada\n@2;Bomba 1 desligada\n@3;Bomba 2 ligada\n@4;Bomba 2 desligada\n",
            "Bomba 1: 1 0 | Bomba 2: 1 0",
        ),
        ("Tag,Time,Value,Quality\nLT,@1,1.5,192\nLT,@2,0,24\nLT,@3,1.7,192\n", "LT: 1.5 1.7"),
        ("Tag,Time,Value,Status\nLT,@1,1.5,Good\nLT,@2,0,Bad\nLT,@3,1.7,Good\n", "LT: 1.5 1.7"),
        ("Data;Nível (m);Obs\n@1;1,5;chuva\n@2;1,6;seco\n@3;1,7;seco\n@4;1,8;seco\n", "Nível [m]: 1.5 1.6 1.7 1.8"),
    ]);
}

#[test]
fn tables_side_by_side_keep_their_own_times() {
    let log = read(timed("Data;Nível;Data;Vazão\n@1;1,5;@4;70\n@2;1,6;@6;80\n@3;1,7;;\n"));
    assert_eq!(contents(&log), "Nível: 1.5 1.6 1.7 | Vazão: 70 80");
    assert_eq!(log.channels[1].readings().next().unwrap().0 - log.first_ms, 900_000);
    assert_eq!(omitted(&log), []);
}

#[test]
fn a_header_that_comes_again_with_other_columns() {
    let log = read(timed("Data;a;b\n@1;1,1;2,1\nData;a;b\n@2;1,2;2,2\nData;b;c;a\n@3;2,3;9,5;1,3\n@4;2,4;9,6;1,4\n"));
    assert_eq!(contents(&log), "a: 1.1 1.2 1.3 1.4 | b: 2.1 2.2 2.3 2.4 | c: 9.5 9.6");
    assert_eq!(omitted(&log), [(3, Reason::RepeatedHeader)]);
}

#[test]
fn all_that_is_dropped_has_its_line_and_reason() {
    let log = read(timed(
        "Data;x;y\n1?/05/2024;1,0;1,0\n@1;1,1;2,1\n\nreinício\n@2;#N/D;2,2\n05/14/2024 08:00:00;1,0;1,0\n@3;1,3;ver nota\n\
         @4;1,4;2@5;1,5;2,5\n@3;1,3;\n@6;-9999;2,6\n@7;1,7;2",
    ));
    assert_eq!(contents(&log), "x: 1.1 1.3 1.7 | y: 2.1 2.2 2.6");
    use Reason::*;
    let expected = [
        (2, BadTime),
        (5, Remark),
        (6, Missing),
        (7, BadDate),
        (8, NotANumber),
        (9, Shape),
        (10, Duplicate),
        (11, ErrorCode),
        (12, Cut),
    ];
    assert_eq!(omitted(&log), expected);
}

#[test]
fn an_open_quote_costs_one_line() {
    let log = read(timed("\"t\",\"x\"\n\"@1\",1.5\n\"14/05/20\n\"@3\",1.7\n\"@4\",1.8\n"));
    assert_eq!((contents(&log).as_str(), omitted(&log).len()), ("x: 1.5 1.7 1.8", 1));
}

#[test]
fn commas_for_both_columns_and_decimals_are_not_passed_in_silence() {
    assert!(codes(&read(timed("Data,Nível\n@1,1,52\n@2,1,63\n@3,1,74\n"))).contains(&"unnamed-columns"));
}
