//! Two stations are compared by their data, row by row as each is known.

use elevatoria::examples;
use elevatoria::form::{Edit, View};
use elevatoria::report::{Block, Desk, Effort, compare};
use elevatoria::station::Station;
use elevatoria::text::Locale;

/// An example, open, with an untouched copy beside it.
fn twins(mut desk: Desk) -> Desk {
    desk.project.add(Station::clone(&desk.project.stations[0]));
    desk
}

fn of_job(view: View) -> Desk {
    twins(examples::of_job(&view).unwrap().desk())
}

/// The rows of the tables of `kind`, inputs or results.
fn differences(desk: &Desk, kind: &str) -> Vec<String> {
    let page = compare::page(&desk.context(Effort::Full), desk.project.stations[1].id);
    let mut rows = Vec::new();
    for block in page.blocks() {
        let Block::Table(table) = block else { continue };
        for row in table.rows.iter().filter(|_| table.id.starts_with(kind)) {
            let cells = row.iter().zip(&table.columns).map(|(cell, column)| cell.show(column, Locale::EN));
            rows.push(cells.collect::<Vec<_>>().join(" | "));
        }
    }
    rows
}

#[track_caller]
fn the_difference(desk: &Desk) -> String {
    let mut rows = differences(desk, "inputs");
    assert_eq!(rows.len(), 1, "{rows:#?}");
    rows.remove(0)
}

#[test]
fn what_is_on_show_makes_no_difference() {
    for example in examples::all() {
        let mut desk = twins(example.desk());
        desk.apply(&[Edit::set("pump_test.study", "main"), Edit::set("pump_test.open", 1)]).unwrap();
        assert_eq!(differences(&desk, ""), [""; 0], "{}", example.id);
    }
}

#[test]
fn a_removed_basin_changes_no_other() {
    let mut desk = of_job(View::Design);
    let basins = desk.project.stations[0].design.demand.basins.clone();
    desk.apply(&[Edit::remove("design.demand.basins", 0)]).unwrap();
    let row = the_difference(&desk);
    assert!(row.contains(&basins[0].name) && row.ends_with("only in B"), "{row}");
    let results = differences(&desk, "results").join("\n");
    assert!(basins[1..].iter().all(|basin| !results.contains(&basin.name)), "{results}");
}

#[test]
fn rows_are_known_by_name_in_any_order_and_when_renamed() {
    let mut desk = of_job(View::Design);
    let mut basins = desk.project.stations[0].design.demand.basins.clone();
    basins.reverse();
    basins[0].name = "Other".into();
    desk.apply(&[Edit::set("design.demand.basins", basins)]).unwrap();
    assert!(the_difference(&desk).contains("| Other |"));
}

#[test]
fn a_reading_on_another_sheet_is_found_and_a_removed_one_moves_no_other() {
    let sheet = |date: &str| {
        let readings = [50.0, 51.0, 52.0, 53.0].map(|flow| serde_json::json!({"flow_l_s": flow, "head_m": 40}));
        serde_json::json!({"pump": "B1", "date": date, "flow_by": "meter", "suction_by": "total-head", "settings": [{"readings": readings}]})
    };
    let mut desk = Desk::of(Station::default());
    desk.apply(&[Edit::set("pump_test.sheets", [sheet("2023-01-01"), sheet("2024-01-01")])]).unwrap();
    let mut desk = twins(desk);
    let (original, readings) = (desk.project.clone(), "pump_test.sheets[1].settings[0].readings");

    desk.apply(&[Edit::set(format!("{readings}[2].flow_l_s"), 55)]).unwrap();
    let row = the_difference(&desk);
    assert!(row.contains("2024") && row.ends_with("55 L/s | 52.0 L/s | ≠ +3.0 L/s"), "{row}");
    assert!(!differences(&desk, "results").is_empty());

    desk.apply(&[Edit::remove(readings, 0)]).unwrap();
    assert_eq!(differences(&desk, "inputs").len(), 2);

    desk.project = original;
    desk.apply(&[Edit::remove("pump_test.sheets", 0)]).unwrap();
    let row = the_difference(&desk);
    assert!(row.contains("2023") && row.ends_with("only in B"), "{row}");
}

#[test]
fn a_log_is_compared_by_its_content() {
    let mut desk = of_job(View::Diagnosis);
    let id = desk.files.keep(b"another week");
    desk.apply(&[Edit::set("diagnosis.log.files[0].id", id)]).unwrap();
    assert!(the_difference(&desk).ends_with("varjao.csv | varjao.csv | ≠ other content"));
}

#[test]
fn a_changed_plan_is_a_difference() {
    let mut desk = examples::of_job(&View::Schedule).unwrap().desk();
    let mut plan = [1; 24];
    desk.apply(&[Edit::set("schedule.own_plan", plan)]).unwrap();
    let mut desk = twins(desk);
    plan[18] = 0;
    desk.apply(&[Edit::set("schedule.own_plan", plan)]).unwrap();
    let row = the_difference(&desk);
    assert!(row.starts_with("My plan") && row.contains("18:00 Pumps off"), "{row}");
}
