use super::layouts::timed;
use super::*;
use elevatoria::form::{self, Dropped, Edit, Item, View};
use elevatoria::logs::{Channel, Role};
use elevatoria::project::document;
use elevatoria::report::logs::{envelope, load};
use elevatoria::report::{self, Block, Cell, Desk, Effort, Page};
use elevatoria::station::Station;
use elevatoria::station::log::LogRef;
use elevatoria::text::Locale;
use std::rc::Rc;

const PATH: &str = "diagnosis.log";

fn drop_file(desk: &mut Desk, text: &str) {
    let Item::Drop(zone) =
        form::logs::zone(PATH, &Default::default(), elevatoria::text::Text::default(), Vec::new).remove(0)
    else {
        panic!()
    };
    let dropped = Dropped { name: "log.csv".to_owned(), bytes: timed(text).into_bytes() };
    let taken = zone.take.unwrap()(&desk.context(Effort::Full), PATH, vec![dropped]).unwrap();
    desk.files.0.extend(taken.files.0);
    desk.apply(&taken.edits).unwrap();
}

fn desk_with(text: &str) -> Desk {
    let mut desk = Desk::of(Station::default());
    drop_file(&mut desk, text);
    desk
}

fn page(desk: &Desk) -> Page {
    report::page(&View::Import(PATH.to_owned()), &desk.context(Effort::Full))
}

/// Presses the button, if the page has it.
fn press(desk: &mut Desk, id: &str) -> bool {
    let page = page(desk);
    let mut actions = page
        .blocks()
        .filter_map(|block| if let Block::Actions(actions) = block { Some(actions) } else { None })
        .flatten();
    actions.find(|action| action.id == id).map(|action| desk.apply(&action.edits).unwrap()).is_some()
}

fn correct(desk: &mut Desk, key: &str, value: impl serde::Serialize) {
    desk.apply(&[Edit::set(format!("{PATH}.corrections.{key}"), value)]).unwrap();
}

fn in_use(desk: &Desk) -> Known<Rc<Log>> {
    let cx = desk.context(Effort::Full);
    load(&cx, &cx.station.diagnosis.log)
}

#[test]
fn a_log_is_used_only_once_confirmed_and_is_read_once() {
    let mut desk = desk_with("t;Bomba\n@1;0\n@2;1\n");
    assert_eq!(in_use(&desk).unwrap_err().code(), "unconfirmed");
    assert!(press(&mut desk, "confirm-import"));
    let first = in_use(&desk).unwrap();
    desk.apply(&[Edit::set("name", "Outra")]).unwrap();
    assert!(Rc::ptr_eq(&first, &in_use(&desk).unwrap()));
}

#[test]
fn a_doubtful_date_must_be_answered_first() {
    let mut desk = desk_with("t;x\n03/04/2024 08:00;1\n03/04/2024 09:00;2\n");
    assert!(page(&desk).verdict.unwrap().text.show(Locale::EN).starts_with("Which date is 03/04/2024?"));
    assert!(!press(&mut desk, "confirm-import") && !press(&mut desk, "year-first"));
    assert!(press(&mut desk, "month-first") && press(&mut desk, "confirm-import"));
    assert_eq!(clock_times(&in_use(&desk).unwrap())[0], "2024-03-04T08:00:00");
    // The answer is remembered, but not against a file that shows otherwise.
    for (rows, first) in
        [("05/06/2024 08:00;1\n", "2024-05-06"), ("05/06/2024 23:00;1\n06/06/2024 00:00;2\n", "2024-06-05")]
    {
        drop_file(&mut desk, &format!("t;x\n{rows}"));
        assert!(press(&mut desk, "replace-log") && press(&mut desk, "confirm-import"));
        assert_eq!(&clock_times(&in_use(&desk).unwrap())[0][..10], first);
    }
}

#[test]
fn corrections_are_remembered_for_the_layout_but_a_clock_shift_is_not() {
    let mut desk = desk_with("t;DI.1\n@1;0\n@2;1\n@3;1\n");
    correct(&mut desk, "channels.DI_1.inverted", true);
    correct(&mut desk, "shift_min", 60);
    assert!(press(&mut desk, "confirm-import"));
    for (heading, expected) in [("DI.1", "DI.1: 0 1"), ("DI.2", "DI.2: 1 0")] {
        drop_file(&mut desk, &format!("t;{heading}\n@4;1\n@5;0\n"));
        assert!(press(&mut desk, "replace-log") && press(&mut desk, "confirm-import"));
        let log = in_use(&desk).unwrap();
        assert_eq!((contents(&log).as_str(), clock_times(&log)[0].as_str()), (expected, "2024-05-14T08:20:00"));
    }
}

#[test]
fn discarding_an_import_brings_back_the_record_before_it() {
    let mut desk = desk_with("t;a\n@1;1,5\n");
    assert!(press(&mut desk, "confirm-import"));
    drop_file(&mut desk, "t;b\n@1;2,5\n");
    drop_file(&mut desk, "t;c\n@1;3,5\n");
    assert!(press(&mut desk, "replace-log"));
    // As after a reload.
    (desk.project, desk.files) = document::read(document::write(&desk.project, &desk.files).as_bytes()).unwrap();
    desk.shown.clear();
    assert!(press(&mut desk, "discard-import"));
    assert_eq!(contents(&in_use(&desk).unwrap()), "a: 1.5");
}

#[test]
fn a_second_log_is_added_unless_the_user_replaces_the_first() {
    let choices: [(&[&str], _); 3] =
        [(&[], "a: 1.5 2.5"), (&["replace-log"], "a: 2.5"), (&["replace-log", "add-log"], "a: 1.5 2.5")];
    for (buttons, expected) in choices {
        let mut desk = desk_with("t;a\n@1;1,5\n");
        assert!(press(&mut desk, "confirm-import"));
        drop_file(&mut desk, "t;a\n@2;2,5\n");
        assert!(buttons.iter().all(|id| press(&mut desk, id)) && press(&mut desk, "confirm-import"));
        assert_eq!(contents(&in_use(&desk).unwrap()), expected);
        assert_eq!(desk.project.stations[0].diagnosis.log.pending, None);
    }
}

#[test]
fn a_file_dropped_again_is_not_counted_twice_and_one_with_no_dates_is_not_laid_over_another() {
    let mut desk = desk_with("t;a\n@1;1,5\n");
    drop_file(&mut desk, "t;a\n@1;1,5\n");
    assert_eq!(desk.project.stations[0].diagnosis.log.files.len(), 1);
    drop_file(&mut desk, "Tempo (s);a\n0;1,5\n10;2,5\n");
    assert_eq!(desk.project.stations[0].diagnosis.log.files.len(), 1);
    assert!(!press(&mut desk, "add-log"));
    assert!(format!("{:?}", page(&desk)).contains("replaces the earlier ones"));
}

#[test]
fn a_correction_to_a_record_in_use_is_remembered_for_the_next_file() {
    let mut desk = desk_with("t;DI.1\n@1;0\n@2;1\n");
    assert!(press(&mut desk, "confirm-import"));
    correct(&mut desk, "channels.DI_1.inverted", true);
    desk.apply(&[Edit::set(PATH, LogRef::default())]).unwrap();
    drop_file(&mut desk, "t;DI.1\n@4;1\n@5;0\n");
    assert!(press(&mut desk, "confirm-import"));
    assert_eq!(contents(&in_use(&desk).unwrap()), "DI.1: 0 1");
}

#[test]
fn a_correction_that_spoils_the_reading_can_be_cleared() {
    let mut desk = desk_with("t;a\n@1;1,5\n");
    correct(&mut desk, "separator", "bar");
    assert!(!press(&mut desk, "confirm-import"));
    assert!(press(&mut desk, "reset-corrections") && press(&mut desk, "confirm-import"));
}

#[test]
fn a_log_in_utc_is_offered_brasilia_time() {
    assert!(!press(&mut desk_with("t,x\n2024-05-14T08:00-03:00,1\n"), "brasilia"));
    let mut desk = desk_with("t,x\n2024-05-14T08:00Z,1\n");
    assert!(press(&mut desk, "brasilia") && press(&mut desk, "confirm-import"));
    assert_eq!(clock_times(&in_use(&desk).unwrap()), ["2024-05-14T05:00:00"]);
}

#[test]
fn what_was_dropped_is_listed_by_line() {
    let page = page(&desk_with("t;x\n@1;1,5\n@2;erro\n@3;erro\nfim\n"));
    let listed = page.blocks().find_map(|block| match block {
        Block::Table(table) if table.id == "omissions" => Some(table),
        _ => None,
    });
    let table = listed.unwrap();
    let shown = |row: &Vec<Cell>| {
        row.iter().map(|cell| cell.show(&table.columns[0], Locale::EN)).collect::<Vec<_>>().join(" | ")
    };
    let expected = [
        "1 | whole line | title or header | t;x",
        "3–4 | 2. x | mark for no reading | erro",
        "5 | whole line | remark or footer | fim",
    ];
    assert_eq!(table.rows.iter().map(shown).collect::<Vec<_>>(), expected);
}

#[test]
fn a_year_keeps_its_spikes_and_gaps_and_zooms_to_single_readings() {
    let value = |minute: i64| match minute {
        123_457 => 99.0,
        123_458 => -7.0,
        _ => (minute % 3) as f64,
    };
    let minutes = (0..525_600).filter(|minute| !(300_000..310_000).contains(minute));
    let channel =
        Channel::new("x", None, Role::Level, minutes.map(|minute| (minute * 60_000, value(minute))).collect());
    let year = envelope(&channel, 0, 525_599 * 60_000);
    assert!(year.len() < 2500 && year.is_sorted_by_key(|point| point.0));
    assert!(year.contains(&(123_457.0 * 60_000.0, 99.0)) && year.contains(&(123_458.0 * 60_000.0, -7.0)));
    assert_eq!(year.iter().filter(|point| point.1.is_nan()).count(), 1);
    let close: Vec<_> = envelope(&channel, 123_457 * 60_000, 123_458 * 60_000).iter().map(|point| point.1).collect();
    assert_eq!(close, [0.0, 99.0, -7.0, 0.0]);
}
