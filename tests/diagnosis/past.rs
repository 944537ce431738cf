//! A log keeps the well of its own date. Its pump gives 30 L/s in the well of 1 m³.

use crate::support::{desk, figure, near, page, press, set, steady};
use elevatoria::form::{self, Item};
use elevatoria::project::document;
use elevatoria::render::document::{Document, html};
use elevatoria::report::{self, Desk, Effort, View};
use elevatoria::station::Station;
use elevatoria::station::log::StoredFile;
use elevatoria::text::Locale;
use serde_json::{Value, json};

fn pump_l_s(desk: &Desk) -> f64 {
    figure(&page(desk, View::Diagnosis), "diagnosis.pumps_1.flow")
}

fn station(desk: &Desk) -> &Station {
    desk.context(Effort::Quick).station
}

fn warns(desk: &Desk, view: View, code: &str) -> bool {
    page(desk, view).warnings.iter().any(|warning| warning.code == code)
}

fn press_in_form(desk: &mut Desk, id: &str) {
    let items = form::form(&View::Diagnosis, &desk.context(Effort::Quick));
    let rows = form::flatten(&items)
        .into_iter()
        .filter_map(|item| if let Item::Actions(row) = item { Some(row) } else { None });
    desk.apply(&rows.flatten().find(|action| action.id == id).unwrap().edits).unwrap();
}

#[test]
fn a_well_is_entered_once_and_a_correction_changes_the_flows() {
    let mut desk = desk(&steady(3));
    set(&mut desk, "diagnosis.well.useful_height_m", 0.6);
    near(pump_l_s(&desk), 36.0, 1e-6);
    near(station(&desk).plant.well.useful_volume().get().unwrap(), 1.2, 1e-9);
    assert!(!warns(&desk, View::Diagnosis, "well-changed"));
}

#[test]
fn redesigning_the_well_leaves_the_flows_and_a_correction_then_leaves_the_design() {
    let mut desk = desk(&steady(3));
    set(&mut desk, "plant.well", json!({"diameter_m": 3, "useful_height_m": 1}));
    near(pump_l_s(&desk), 30.0, 1e-6);
    assert!(warns(&desk, View::Diagnosis, "well-changed"));
    for typed in [1.0, 1.5] {
        set(&mut desk, "diagnosis.well.useful_height_m", typed);
    }
    near(pump_l_s(&desk), 90.0, 1e-6);
    assert_eq!(station(&desk).plant.well.useful_height_m, Some(1.0));
    press_in_form(&mut desk, "join-wells");
    near(pump_l_s(&desk), 30.0 * 7.0686, 1e-4);
}

#[test]
fn the_advice_goes_to_the_design_and_stays_as_it_was() {
    let mut desk = desk(&steady(25));
    // 24 starts an hour with the floats 0.5 m apart: 0.6 m gives 20, and 0.65 m gives 18.5.
    set(&mut desk, "plant.pumps.model.max_starts_per_hour", 19.5);
    let before = page(&desk, View::Diagnosis);
    press(&mut desk, View::Diagnosis, "floats-to-design");
    assert_eq!(station(&desk).plant.well.useful_height_m, Some(0.65));
    assert_eq!(page(&desk, View::Diagnosis).steps(), before.steps());
}

#[test]
fn a_log_that_follows_a_change_asks_which_well_it_had() {
    let mut desk = desk(&steady(3));
    set(&mut desk, "plant.well.useful_height_m", 1);
    let next = StoredFile { name: "next.csv".to_owned(), id: desk.files.keep(steady(4).as_bytes()) };
    set(&mut desk, "diagnosis.log.files", [next]);
    assert!(warns(&desk, View::Diagnosis, "well-in-doubt"));
    press_in_form(&mut desk, "part-wells");
    assert!(!warns(&desk, View::Diagnosis, "well-in-doubt"));
    near(pump_l_s(&desk), 30.0, 1e-6);
}

#[test]
fn a_log_of_format_1_takes_the_well_with_which_it_was_saved() {
    let mut desk = desk(&steady(3));
    let mut saved: Value = document::write(&desk.project, &desk.files).parse().unwrap();
    saved["version"] = json!(1);
    saved["project"]["stations"][0]["diagnosis"].as_object_mut().unwrap().remove("well").unwrap();
    (desk.project, desk.files) = document::read(saved.to_string().as_bytes()).unwrap();
    set(&mut desk, "plant.well.useful_height_m", 1);
    near(pump_l_s(&desk), 30.0, 1e-6);
}

#[test]
fn flows_in_the_design_name_their_log_and_follow_a_correction_on_request() {
    let printed = |desk: &Desk| html(&Document::of(&desk.context(Effort::Full), &[View::Design], 0), Locale::EN);
    let mut desk = desk(&steady(25));
    press(&mut desk, View::Diagnosis, "to-design");
    assert!(printed(&desk).contains("Diagnosis of the log: log.csv"));
    set(&mut desk, "plant.well.useful_height_m", 1);
    assert!(!warns(&desk, View::Design, "source-changed"));

    set(&mut desk, "diagnosis.well.length_m", 3);
    let quick = report::page(&View::Design, &desk.context(Effort::Quick));
    assert!(form::Marks::of(&quick).at("design.measured.least_l_s").is_some());
    near(station(&desk).design.measured.mean_l_s.unwrap(), 10.0, 1e-3);
    press(&mut desk, View::Design, "renew-flows");
    near(station(&desk).design.measured.mean_l_s.unwrap(), 15.0, 1e-3);
    assert!(!warns(&desk, View::Design, "source-changed"));

    set(&mut desk, "design.measured", json!({"mean_l_s": 12, "peak_l_s": 20}));
    set(&mut desk, "diagnosis.well.length_m", 4);
    assert!(!warns(&desk, View::Design, "source-changed") && !printed(&desk).contains("Diagnosis of the log"));
}
