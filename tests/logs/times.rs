use super::*;
use elevatoria::logs::DateOrder;

const AFTERNOON: &str = "2024-05-14T15:30:00";

#[test]
fn one_cell_in_any_spelling() {
    for written in [
        "14/05/2024 15:30",
        "14/5/24 15:30:00",
        "14.05.2024 15.30.00",
        "14-05-2024 15h30",
        "14/05/2024 - 15:30:00",
        "14/05/2024 às 15h30min",
        "14/05/2024, 15:30:00",
        "05/14/2024 3:30:00 PM",
        "5/14/2024 3:30 p.m.",
        "15:30:00 14/05/2024",
        "15:30 - 14/05/2024",
        "2024/05/14 15:30:00,000",
        "2024-05-14T15:29:59.9996",
        "2024-05-14T15:30:00-03:00",
        "2024-05-14 15:30:00 -0300",
        "2024-05-14 15:30:00 UTC",
        "2024-05-14 15:30:00 AEST",
        "2024-05-14_15-30-00",
        "2024-05-14-15:30:00",
        "20240514T153000Z",
        "20240514 15:30:00",
        "20240514153000",
        "202405141530",
        "14-mai-24 15:30",
        "14MAY2024:15:30:00",
        "14/May/2024:15:30:00 +0000",
        "terça-feira, 14 de maio de 2024 15:30",
        "May 14th, 2024 at 3:30pm",
        "Tue May 14 15:30:00 2024",
        "Tue May 14 15:30:00 BRT 2024",
        "Tue May 14 2024 15:30:00 GMT-0300 (Horário Padrão de Brasília)",
        "1715700600",
        "1715700600000",
        "1715700600000000000",
        "45426,6458333333",
        "45426,64583",
    ] {
        let log = read(format!("Data e hora;Nível (m)\n{written};1,5\n"));
        assert_eq!(clock_times(&log), [AFTERNOON], "{written}");
        assert_eq!(contents(&log), "Nível [m]: 1.5", "{written}");
    }
}

#[test]
fn several_columns() {
    for (heads, cells) in [
        ("Hora;Data", "15:30:00;14/05/2024"),
        ("Data;Dia;Hora", "14/05/2024;terça;15:30"),
        ("Date;Time;AM/PM", "05/14/2024;03:30:00;PM"),
        ("Data;Hora", "14/05/2024 00:00:00;15:30:00"),
        ("Data;Hora", "14/05/2024;30/12/1899 15:30:00"),
        ("Data;Hora UTC", "2024/05/14;1530 UTC"),
        ("Data;Hora", "20240514;153000"),
        ("Data;Hora", "45426;0,6458333333"),
        ("Data;Hora;Minuto", "14/05/2024;15;30"),
        ("Ano;Mês;Dia;Hora;Min;Seg", "2024;5;14;15;30;0"),
        ("Dia;Mês;Ano;Hora", "14;mai;2024;15:30"),
        ("Year;Day of year;hhmm", "2024;135;1530"),
    ] {
        let log = read(format!("{heads};Nível (m)\n{cells};1,5\n"));
        assert_eq!(clock_times(&log), [AFTERNOON], "{heads}");
        assert_eq!(contents(&log), "Nível [m]: 1.5", "{heads}");
    }
}

#[test]
fn noon_midnight_and_hour_24() {
    let log =
        read("t,x\n5/14/24 12:00 AM,1.5\n5/14/24 12:30 AM,2\n5/14/24 1:00 AM,3\n5/14/24 12:00 PM,4\n5/14/24 24:00,5\n");
    assert_eq!(elapsed_s(&log), [0.0, 1800.0, 3600.0, 43_200.0, 86_400.0]);
}

#[test]
fn a_date_written_once_a_day() {
    let log = read("Data;Hora;x\n14/05/2024;23:00;1\n;23:30;2\n15/05/2024;00:00;3\n;00:30;4\n;01:00;5\n");
    assert_eq!(elapsed_s(&log), [0.0, 1800.0, 3600.0, 5400.0, 7200.0]);
}

#[test]
fn the_last_row_settles_the_order_of_all() {
    let rows = "03/04/2024 08:00,1.5\n".repeat(3000);
    let log = read(format!(
        "t,x\n{rows}03/13/2024 08:00,2.5\n03/14/2024 08:00,2.5\n03/15/2024 08:00,2.5\n03/16/2024 08:00,2.5\n"
    ));
    assert_eq!(clock_times(&log)[0], "2024-03-04T08:00:00");
    assert!(!codes(&log).contains(&"date-order"));
}

#[test]
fn an_order_that_nothing_settles_is_day_first_with_a_warning() {
    let text = "t;x\n03/04/2024 08:00;1\n03/04/2024 09:00;2\n";
    assert_eq!((clock_times(&read(text))[0].as_str(), codes(&read(text))), ("2024-04-03T08:00:00", vec!["date-order"]));
    let told = read_with(text, &Corrections { date_order: Some(DateOrder::Mdy), ..Corrections::default() });
    assert_eq!((clock_times(&told)[0].as_str(), codes(&told)), ("2024-03-04T08:00:00", vec![]));
    let headed = read(text.replace("t;", "Date (mm/dd/yyyy);"));
    assert_eq!((clock_times(&headed)[0].as_str(), codes(&headed)), ("2024-03-04T08:00:00", vec![]));
}

#[test]
fn midnight_shows_the_order() {
    for (before, after, first) in [("03/04/2024", "03/05/2024", "2024-03-04"), ("24/07/20", "24/07/21", "2024-07-20")] {
        let log = read(format!("t;x\n{before} 23:00;1\n{after} 00:00;2\n"));
        assert_eq!((&clock_times(&log)[0][..10], codes(&log)), (first, vec!["date-order-inferred"]));
    }
}

#[test]
fn offsets_decide_order_and_duration_and_the_clock_stays_as_written() {
    let text = "t,x\n2022-10-30T02:10:00+01:00,3\n2022-10-30T02:30:00+02:00,1\n2022-10-30T02:50:00+02:00,2\n";
    let log = read(text);
    assert_eq!((contents(&log).as_str(), elapsed_s(&log)), ("x: 1 2 3", vec![0.0, 1200.0, 2400.0]));
    assert_eq!(clock_times(&log), ["2022-10-30T02:30:00", "2022-10-30T02:50:00", "2022-10-30T02:10:00"]);
    let local = read_with(text, &Corrections { brasilia: true, ..Corrections::default() });
    assert_eq!(clock_times(&local), ["2022-10-29T21:30:00", "2022-10-29T21:50:00", "2022-10-29T22:10:00"]);
}

#[test]
fn a_heading_may_state_the_offset_and_the_user_may_shift_the_clock() {
    let corrections = Corrections { brasilia: true, shift_min: Some(-1.5), ..Corrections::default() };
    let log = read_with("\"Date Time, GMT-04:00\",x\n2024-05-14 08:00,1\n", &corrections);
    assert_eq!(clock_times(&log), ["2024-05-14T08:58:30"]);
}

#[test]
fn an_hour_that_comes_twice_lasts_two_hours_in_every_file() {
    let first =
        "t;x\n17/02/2018 22:30;1\n17/02/2018 23:00;2\n17/02/2018 23:30;3\n17/02/2018 23:00;4\n17/02/2018 23:30;5\n";
    let second = "t;x\n18/02/2018 00:00;6\n18/02/2018 00:30;7\n";
    let log = read_files(&[("b", second.as_bytes()), ("a", first.as_bytes())], &Corrections::default()).unwrap();
    assert_eq!((contents(&log).as_str(), codes(&log)), ("x: 1 2 3 4 5 6 7", vec!["clock-change"]));
    assert_eq!(elapsed_s(&log), [0.0, 1800.0, 3600.0, 5400.0, 7200.0, 9000.0, 10_800.0]);
    assert_eq!([3, 6].map(|row| clock_times(&log)[row].clone()), ["2018-02-17T23:00:00", "2018-02-18T00:30:00"]);
}

#[test]
fn elapsed_times_count_from_the_header_or_from_the_user() {
    let table = "Tempo (min);Pressão (bar)\n0;1,5\n0,5;1,6\n1;1,7\n";
    let log = read(format!("Exportado em: 20/05/2024 09:00\nInício: 14/05/2024 15:30\n{table}"));
    assert_eq!((clock_times(&log)[0].as_str(), elapsed_s(&log)), (AFTERNOON, vec![0.0, 30.0, 60.0]));
    assert_eq!(codes(&read(table)), ["no-date"]);
    let told = read_with(table, &Corrections { start: "2024-05-14T15:30".to_owned(), ..Corrections::default() });
    assert_eq!((clock_times(&told)[0].as_str(), codes(&told)), (AFTERNOON, vec![]));
}

#[test]
fn a_clock_with_no_date_passes_midnight() {
    let log = read("Hora\tp\n23:59:58\t1,5\n23:59:59\t1,6\n00:00:00\t1,7\n");
    assert_eq!((elapsed_s(&log), codes(&log)), (vec![0.0, 1.0, 2.0], vec!["no-date"]));
}

#[test]
fn labview_with_a_step_in_place_of_times() {
    let log = read(
        "LabVIEW Measurement\t\nDecimal_Separator\t,\nDate\t2024/05/14\nTime\t15:30:00,0\n***End_of_Header***\t\n\t\n\
         Channels\t2\t\t\nSamples\t3\t3\t\nY_Unit_Label\tbar\tA\t\nX0\t0,0E+0\t0,0E+0\t\nDelta_X\t0,250000\t0,250000\t\n\
         ***End_of_Header***\t\t\t\nX_Value\tp\ti\tComment\n\t1,5\t7,1\n\t1,6\t7,2\n\t1,7\t7,3\n",
    );
    assert_eq!(contents(&log), "p [bar]: 1.5 1.6 1.7 | i [A]: 7.1 7.2 7.3");
    assert_eq!((clock_times(&log)[0].as_str(), elapsed_s(&log)), (AFTERNOON, vec![0.0, 0.25, 0.5]));
}
