//! The limits of size, and the work that large projects are spared.

use elevatoria::examples;
use elevatoria::form::{Edit, View};
use elevatoria::project::history::History;
use elevatoria::project::{Changes, Files, Project, document};
use elevatoria::report::{self, Desk, Effort};
use elevatoria::station::Station;
use elevatoria::text::Locale;
use std::sync::Arc;

/// The number that a constant is given in the source, without the shift that turns megabytes into bytes.
fn constant(file: &str, name: &str) -> f64 {
    let source = std::fs::read_to_string(format!("{}/src/{file}", env!("CARGO_MANIFEST_DIR"))).expect(file);
    let line = source.lines().find(|line| line.contains(&format!("const {name}:"))).expect(name);
    let value = line.split_once(" = ").unwrap().1.trim_end_matches(';').trim_end_matches(" << 20");
    value.replace('_', "").parse().expect(name)
}

#[test]
fn the_manual_gives_each_limit_as_the_source_has_it() {
    let rows: Vec<&str> = include_str!("../../docs/limits.md").lines().filter(|line| line.ends_with("` |")).collect();
    assert!(rows.len() > 40);
    for row in rows {
        let [_, _, limit, place, _] = row.split('|').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let [_, file, _, name, _] = place.split('`').collect::<Vec<_>>()[..] else { panic!("{row}") };
        assert_eq!(limit.trim().replace(',', "").parse(), Ok(constant(file, name)), "{row}");
    }
}

/// `count` copies of the first example, with ids from 1.
fn copies(count: usize) -> Desk {
    let mut desk = Desk::default();
    desk.open = examples::all().next().unwrap().add_to(&mut desk.project, &mut desk.files, Locale::PT);
    let model = Station::clone(&desk.project.stations[0]);
    (1..count).for_each(|_| _ = desk.project.add(model.clone()));
    desk
}

/// A station with `above` others in a chain upstream.
fn chain(above: u32) -> Desk {
    let mut desk = copies(above as usize + 1);
    for id in (1..=above).rev() {
        desk.apply(&[Edit::Open(id), Edit::set("design.demand.upstream[0].station", id + 1)]).unwrap();
    }
    desk
}

#[test]
fn a_chain_past_the_limit_is_refused_by_name() {
    let flow = |desk: Desk| {
        elevatoria::design::compute(&desk.project.stations[0], &desk.project.stations).flows.end.mean.get()
    };
    assert!(flow(chain(20)).is_ok());
    let problem = flow(chain(21)).unwrap_err();
    assert_eq!((problem.code(), problem.field()), ("too-large", Some("design.demand.upstream[0].station")));
    assert!(problem.message().show(Locale::EN).starts_with("There are more than 20 stations"));
}

#[test]
fn a_station_fed_by_many_is_designed_in_the_worker() {
    let mut desk = copies(41);
    let feeder = |row: usize| Edit::set(format!("design.demand.upstream[{row}].station"), row + 2);
    desk.apply(&(0..40).map(feeder).collect::<Vec<_>>()).unwrap();
    let page = |effort| report::page(&View::Design, &desk.context(effort));
    assert!(page(Effort::Quick).pending);
    assert!(page(Effort::Full).figures[0].get().is_ok());
}

#[test]
fn the_worker_is_sent_only_what_changed() {
    let mut desk = copies(50);
    let (old, writer) = (desk.project.clone(), &mut document::Writer::default());
    let copy = Changes::between(&Project::default(), &old, writer).applied_to(&Project::default()).unwrap();
    desk.apply(&[Edit::Open(7), Edit::set("name", "Seventh"), Edit::set("/heading.works", "Works")]).unwrap();
    desk.project.stations.remove(2);
    desk.project.add(Station::default());
    let new = Changes::between(&old, &desk.project, writer).applied_to(&copy).unwrap();
    assert_eq!(new, desk.project);
    let is_kept = |station: &&Arc<Station>| copy.stations.iter().any(|old| Arc::ptr_eq(old, station));
    assert_eq!(new.stations.iter().filter(is_kept).count(), 48);
}

#[test]
fn the_most_stations_open_one_at_a_time_and_one_more_is_refused_before_any_is_read() {
    let file = |count: usize| {
        let stations: Vec<String> = (1..=count).map(|id| format!("{{\"id\":{id}}}")).collect();
        let empty = document::write(&Project::default(), &Files::default());
        empty.replace("\"stations\":[", &format!("\"stations\":[{}", stations.join(",")))
    };
    let most = file(5000);
    let mut reader = document::Reader::start(most.as_bytes()).unwrap();
    assert_eq!(std::iter::repeat_with(|| reader.advance().unwrap().is_some()).take_while(|read| *read).count(), 5000);
    assert_eq!(reader.finish().unwrap().0.stations[4999].id, 5000);
    let problem = document::Reader::start(file(5001).as_bytes()).err().unwrap();
    assert!(problem.code() == "too-large" && problem.message().show(Locale::EN).contains("5,000 stations"));
}

#[test]
fn a_station_with_the_longest_sheet_keeps_twenty_steps_of_undo() {
    let mut desk = Desk::of(Station::default());
    let last = |point: usize| Edit::set(format!("pump_test.sheets[0].settings[{point}].readings[999].suction"), 1);
    desk.apply(&(0..100).map(last).collect::<Vec<_>>()).unwrap();
    let (mut history, now) = (History::default(), || (desk.project.clone(), desk.open));
    (0..30).for_each(|_| history.record(now(), None));
    assert_eq!(std::iter::from_fn(|| history.undo(now())).count(), 20);
}
