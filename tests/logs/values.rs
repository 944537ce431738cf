use super::layouts::{check, timed};
use super::*;
use elevatoria::logs::{ChannelCorrection, Decimal, Role};

#[test]
fn numbers() {
    check(&[
        (
            "t;x\n@1;1.037,25\n@2;1.210\n@3;−4,5E-1\n@4;(2,5)\n@5;3,5-\n@6;+,5\n@7;12 345,5\n",
            "x: 1037.25 1210 -0.45 -2.5 -3.5 0.5 12345.5",
        ),
        ("t\tx\n@1\t1,037.25\n@2\t1,210\n", "x: 1037.25 1210"),
        ("t;x\n@1;1,182\n@2;1,203\n", "x: 1.182 1.203"),
        ("t;x;lat\n@1;1,5;-23.5505\n@2;1,6;-23.551\n", "x: 1.5 1.6 | lat: -23.5505 -23.551"),
        ("t,p\n@1,950 W\n@2,1.5 kW\n@3,800W\n@4,3 bar\n", "p [W]: 950 1500 800"),
        ("t;x\n@1;45,5%\n@2;46 %\n", "x [%]: 45.5 46"),
        ("t;x\n@1;NaN\n@2;---\n@3;1.#QNAN\n@4;9.9E37\n@5;sem dados\n@6;2,5\n@7;NULL\n@8;n/d\n", "x: 2.5"),
        ("t;x\n@1;1,5\n@2;-999,9\n@3;32767\n@4;1,6\n", "x: 1.5 1.6"),
        ("t;total\n@1;9997\n@2;9998\n@3;9999\n", "total: 9997 9998 9999"),
    ]);
}

#[test]
fn a_mark_that_reads_both_ways_is_warned_of_and_can_be_set() {
    let text = timed("t;Vazão\n@1;948\n@2;1.037\n");
    assert_eq!((contents(&read(&text)).as_str(), codes(&read(&text))), ("Vazão: 948 1037", vec!["decimal-mark"]));
    let told = read_with(&text, &Corrections { decimal: Some(Decimal::Point), ..Corrections::default() });
    assert_eq!((contents(&told).as_str(), codes(&told)), ("Vazão: 948 1.037", vec![]));
}

#[test]
fn states_in_words_or_any_two_numbers() {
    let pairs = [
        ("LIGADA", "DESLIGADA"),
        ("lig.", "desl."),
        ("ON", "off"),
        ("true", "FALSO"),
        ("L", "D"),
        ("Sim", "Não"),
        ("Em operação", "Parada"),
        ("255", "0"),
        ("2", "1"),
        ("20,0", "4,0"),
        ("-1", "0"),
        ("65535", "0"),
    ];
    for (on, off) in pairs {
        let log = read(timed(&format!("t;Bomba 1\n@1;{off}\n@2;{on}\n@3;{on}\n")));
        assert_eq!((contents(&log).as_str(), log.channels[0].role), ("Bomba 1: 0 1 1", Role::State), "{on}");
    }
    assert_eq!(codes(&read(timed("t;Bomba\n@1;2\n@2;1\n"))), ["state-coding"]);
    check(&[
        ("t;DI\n@1;0\n@2;24\n@3;0\n@4;24\n@5;0\n", "DI: 0 1 0 1 0"),
        ("t;Ajuste\n@1;20\n@2;25\n@3;20\n@4;25\n@5;20\n", "Ajuste: 20 25 20 25 20"),
        ("t;Unit 1\n@1;ON\n@2;OFF\n", "Unit 1: 1 0"),
        ("t;B1;B2\n@1;1;1\n@2;2;1\n", "B1: 0 1 | B2: 0 0"),
        ("t;Bomba parada\n@1;1\n@2;0\n", "Bomba parada: 0 1"),
        ("t;B1 (0=ligada)\n@1;1\n@2;0\n", "B1 (0=ligada): 0 1"),
        ("t;Liga/Desliga\n@1;1\n@2;0\n", "Liga/Desliga: 1 0"),
        ("t;Corrente B1 (A)\n@1;0\n@2;18\n", "Corrente B1 [A]: 0 18"),
    ]);
}

#[test]
fn roles_and_units_from_headings() {
    for (heading, role, factor) in [
        ("Nível do poço (cm)", Role::Level, Some(0.01)),
        ("Nível (mca)", Role::Level, Some(1.0)),
        ("Nível (%)", Role::Level, None),
        ("LIT-101", Role::Level, None),
        ("vazao_m3_h", Role::Flow, Some(1.0 / 3.6)),
        ("FlowRate [l/s]", Role::Flow, Some(1.0)),
        ("Recalque (kgf/cm2)", Role::Pressure, Some(10.0)),
        ("I1 (A)", Role::Current, Some(1.0)),
        ("Potência B2 (W)", Role::Power, Some(0.001)),
        ("Inversor (Hz)", Role::Speed, None),
        ("Chuva (mm)", Role::Other, None),
        ("Corrente do sensor (mA)", Role::Current, None),
        ("Temperatura da bomba", Role::Other, None),
    ] {
        let log = read(timed(&format!("Data;{heading}\n@1;1,5\n@2;2,5\n@3;3,5\n")));
        assert_eq!((log.channels[0].role, log.channels[0].factor()), (role, factor), "{heading}");
    }
    let log = read(timed("Data;Bomba A;Alarme;Nível alto\n@1;0;0;0\n@2;1;1;1\n"));
    assert_eq!(
        log.channels.iter().map(|channel| channel.role).collect::<Vec<_>>(),
        [Role::State, Role::Other, Role::Other]
    );
}

#[test]
fn every_guess_about_a_channel_can_be_corrected() {
    let state = ChannelCorrection { role: Some(Role::State), threshold: Some(5.0), inverted: Some(true), unit: None };
    let level =
        ChannelCorrection { role: Some(Role::Level), unit: Some("cm".to_owned()), ..ChannelCorrection::default() };
    let channels = [(Corrections::key("ch.1"), state), (Corrections::key("ch.2"), level)].into();
    let corrections = Corrections { channels, missing: Some(77.0), ..Corrections::default() };
    let log = read_with(timed("t;ch.1;ch.2\n@1;0,4;150\n@2;6;77\n@3;30;160\n"), &corrections);
    assert_eq!(contents(&log), "ch.1: 1 0 0 | ch.2 [cm]: 150 160");
}

#[test]
fn the_user_can_name_the_time_column_and_the_first_line() {
    let text = timed("Gravado;Medido;x\n@7;@1;1,5\n@8;@2;1,6\n@9;@3;1,7\n");
    let log = read_with(text, &Corrections { time_column: Some(2.0), first_line: Some(3.0), ..Corrections::default() });
    assert_eq!((contents(&log).as_str(), clock_times(&log)[0].as_str()), ("x: 1.6 1.7", "2024-05-14T08:10:00"));
}
