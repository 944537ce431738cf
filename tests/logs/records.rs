use super::layouts::timed;
use super::*;

fn together(files: &[(&str, &str)]) -> Log {
    let texts: Vec<_> = files.iter().map(|(_, text)| timed(text)).collect();
    let files: Vec<_> = files.iter().zip(&texts).map(|((name, _), text)| (*name, text.as_bytes())).collect();
    read_files(&files, &Corrections::default()).unwrap()
}

#[test]
fn rows_in_any_order() {
    let newest_first = read(timed("t;x\n@3;3,5\n@2;2,5\n@1;1,5\n"));
    assert_eq!((contents(&newest_first).as_str(), codes(&newest_first)), ("x: 1.5 2.5 3.5", vec![]));
    let shuffled = read(timed("t;x\n@1;1,5\n@3;3,5\n@2;2,5\n@4;4,5\n"));
    assert_eq!((contents(&shuffled).as_str(), codes(&shuffled)), ("x: 1.5 2.5 3.5 4.5", vec!["out-of-order"]));
}

#[test]
fn a_copy_is_dropped_and_a_contradiction_is_kept_with_a_warning() {
    let log = read(timed("t;x\n@1;1,5\n@1;1,5\n@2;2,5\n@2;9,5\n@3;3,5\n"));
    assert_eq!(
        (contents(&log).as_str(), codes(&log)),
        ("x: 1.5 2.5 9.5 3.5", vec!["dropped-lines", "conflicting-rows"])
    );
}

#[test]
fn times_cut_to_the_second_keep_all_their_rows() {
    let log = read("t;x\n@1;1,5\n@1;1,5\n@1;1,6\n@2;1,7\n@2;1,8\n@2;1,9\n".replace('@', "14/05/2024 08:00:0"));
    assert_eq!((log.channels[0].count(), codes(&log)), (6, vec![]));
}

#[test]
fn a_silence_is_a_gap_only_in_a_log_with_a_step() {
    let fixed = read(timed("t;Bomba\n@1;0\n@2;0\n@3;1\n@4;1\n@9;1\n"));
    assert_eq!(
        (fixed.channels[0].step_ms, fixed.channels[0].changes_only, codes(&fixed)),
        (300_000, false, vec!["gaps"])
    );
    let changes = read(timed("t;Bomba\n@1;0\n@2;1\n@3;0\n@4;1\n@5;0\n@9;1\n"));
    assert_eq!((changes.channels[0].changes_only, codes(&changes)), (true, vec![]));
}

#[test]
fn overlapping_downloads_give_each_reading_once() {
    let log = together(&[("b.csv", "t;x\n@2;2,5\n@3;3,5\n@4;4,5\n"), ("a.csv", "t,X\n@1,1.5\n@2,2.5\n@3,3.5\n")]);
    assert_eq!(contents(&log), "x: 1.5 2.5 3.5 4.5");
    assert_eq!(omitted(&log), [(2, Reason::Overlap), (3, Reason::Overlap)]);
}

#[test]
fn a_file_for_each_channel_even_under_one_heading() {
    let log = together(&[("nivel.csv", "t;Valor\n@1;1,5\n@2;1,6\n"), ("vazao.csv", "t;Valor\n@1;70,5\n@2;80\n")]);
    assert_eq!(contents(&log), "nivel Valor: 1.5 1.6 | vazao Valor: 70.5 80");
    assert_eq!(log.channels[1].role, logs::Role::Flow);
}

#[test]
fn one_week_settles_the_date_order_of_another() {
    let log = together(&[("a", "t;x\n05/06/2024 08:00;1,5\n"), ("b", "t;x\n05/13/2024 08:00;2,5\n")]);
    assert_eq!(clock_times(&log), ["2024-05-06T08:00:00", "2024-05-13T08:00:00"]);
}

#[test]
fn a_file_that_is_no_log_is_named_and_the_rest_are_read() {
    let log = together(&[("manual.pdf", "%PDF-1.7"), ("a.csv", "t;x\n@1;1,5\n")]);
    assert_eq!((contents(&log).as_str(), codes(&log)), ("x: 1.5", vec!["skipped"]));
}
