//! What each format stored opens whole, and gives the results that it gave.

use elevatoria::project::{document, link};
use elevatoria::report::{self, Desk, Effort, Page, View};
use elevatoria::text::Locale;
use serde_json::Value;

const FORMAT_1: &str = include_str!("../fixtures/format-1.json");
const FORMAT_2: &str = include_str!("../fixtures/format-2.json");

/// The first figures of each station of format 1's fixture, as read off the first release's page.
const RELEASED: [(u32, View, &[&str]); 13] = [
    (1, View::Design, &["6.00 L/s", "23.36 mca", "4.12 kW", "14.2 min"]),
    (2, View::Design, &["64.44 L/s", "39.34 mca", "22.07 kW", "4.4 min"]),
    (3, View::PumpTest, &["108.00 L/s", "40.80 mca", "76.8", "0.154 kWh/m³"]),
    (4, View::PumpTest, &["36.61 m", "83.98 s²/m⁵"]),
    (5, View::PumpTest, &["382,459 kWh", "R$ 267,721", "1.42 years", "R$ 1,265,029"]),
    (6, View::PumpTest, &["5.236 mm", "80.7", "0.0463", "13.23 m"]),
    (7, View::PumpTest, &["150.81 L/s", "46.01 mca", "67.94 kW", "10.79 m"]),
    (8, View::PumpTest, &["323.00 L/s", "52.00 mca", "164.47 kW", "4.39 m"]),
    (9, View::PumpTest, &["35.00 m", "550.12 s²/m⁵"]),
    (10, View::PumpTest, &["28.20 L/s", "17.92 mca", "64.7", "0.087 kWh/m³"]),
    (11, View::Schedule, &["R$ 859,554", "R$ 117,333", "R$ 976,887", "1,081 m³"]),
    (12, View::Schedule, &["R$ 862,755", "R$ 116,395", "R$ 979,149", "1,056 m³"]),
    (13, View::Diagnosis, &["17.8 L/s", "4.76 L/s", "94"]),
];

/// Whether every value of `old` stands at the same place in `new`.
fn holds(new: &Value, old: &Value) -> bool {
    match old {
        Value::Object(keys) => keys.iter().all(|(key, old)| new.get(key).is_some_and(|new| holds(new, old))),
        Value::Array(rows) => new
            .as_array()
            .is_some_and(|new| new.len() == rows.len() && new.iter().zip(rows).all(|(new, old)| holds(new, old))),
        _ => new == old,
    }
}

fn opened(fixture: &str) -> Desk {
    let mut desk = Desk::default();
    (desk.project, desk.files) = document::read(fixture.as_bytes()).unwrap();
    desk
}

fn page(desk: &mut Desk, station: u32, view: &View) -> Page {
    desk.open = station;
    report::page(view, &desk.context(Effort::Full))
}

#[test]
fn every_fixture_and_its_link_open_whole() {
    let links = [include_str!("../fixtures/format-1.link.txt"), include_str!("../fixtures/format-2.link.txt")];
    for (fixture, code) in [FORMAT_1, FORMAT_2].into_iter().zip(links) {
        let Desk { project, files, .. } = opened(fixture);
        let again: Value = document::write(&project, &files).parse().unwrap();
        let before: Value = fixture.parse().unwrap();
        assert!(holds(&again["project"], &before["project"]) && again["files"] == before["files"]);
        assert!(!files.0.is_empty() && files.0.keys().all(|id| files.get(id).is_ok()));
        assert_eq!(link::read(code).unwrap().stations[0], project.stations[0]);
    }
}

#[test]
fn format_1_gives_the_figures_that_the_first_release_showed() {
    let mut desk = opened(FORMAT_1);
    for (station, view, released) in RELEASED {
        let page = page(&mut desk, station, &view);
        let shown = |index: usize| page.figures[index].quantity().show(Locale::EN).replace('\u{a0}', " ");
        for (index, figure) in released.iter().enumerate() {
            let shown = shown(index);
            let before_cv = shown.split(" (").next().unwrap();
            assert_eq!(before_cv.trim_end_matches([' ', '%']), *figure, "station {station}");
        }
    }
}

#[test]
fn a_fleet_log_of_format_1_is_still_known_as_such() {
    let stops = |fixture| opened(fixture).project.library.fleet.members[0].log.as_ref().unwrap().never_stops;
    assert_eq!([FORMAT_1, FORMAT_2].map(stops), [None, Some(false)]);
}

#[test]
fn format_2_holds_every_new_key_and_its_origins_are_up_to_date() {
    let keys = "pending no-pumping idle-pump tie own_combinations part_load set_aside flows useful-height curve roughness working-point";
    for key in keys.split(' ') {
        assert!(FORMAT_2.contains(&format!("\"{key}\"")), "{key}");
    }
    let mut desk = opened(FORMAT_2);
    // The log's well of 4 m³ fills in 400 s and empties in 200 s. The station's has since been made deeper.
    assert!((page(&mut desk, 1, &View::Diagnosis).figures[0].get().unwrap() - 30.0).abs() < 1e-6);
    for view in View::JOBS {
        assert!(page(&mut desk, 1, &view).warnings.iter().all(|warning| warning.code != "source-changed"), "{view:?}");
    }
}
