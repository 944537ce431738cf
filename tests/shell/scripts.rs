//! `run_project`: a project file's results, for other programs.

use elevatoria::api::{Judgement, run_project};
use elevatoria::examples;
use elevatoria::project::{Edit, document, to_value};
use serde_json::json;

#[test]
fn a_file_gives_its_designs_figures_and_checks() {
    let mut desk = examples::all().next().unwrap().desk();
    let run =
        |desk: &elevatoria::report::Desk| run_project(document::write(&desk.project, &desk.files).as_bytes()).unwrap();
    let station = run(&desk).stations.remove(0);
    assert!(station.diagnosis.is_none() && station.pump_test.is_none() && station.schedule.is_none());
    let design = station.design.unwrap();
    // Içara: 13.44 m of lift, 9.74 m and 0.03 m of friction, and 0.15 m in the fittings.
    assert!((design.figures["duty.head"].unwrap() - 23.36).abs() < 0.01);
    assert!(design.checks.iter().any(|check| check.id == "detention" && check.verdict == Judgement::Pass));

    desk.apply(&[Edit::set("plant.well.diameter_m", 2.5), Edit::set("plant.outlet_level_m", None::<f64>)]).unwrap();
    let design = to_value(&run(&desk))["stations"][0]["design"].clone();
    assert_eq!((&design["verdict"], design["figures"].get("duty.head")), (&json!("fail"), Some(&json!(null))));
    let checks = design["checks"].as_array().unwrap();
    assert!(checks.contains(&json!({"id": "detention", "verdict": "fail"})));
    assert!(checks.iter().any(|check| check["verdict"] == "not-judged"));
}

#[test]
fn a_file_of_the_first_format_runs_with_its_logs() {
    let result = run_project(include_bytes!("../fixtures/format-1.json")).unwrap();
    let diagnoses = result.stations.iter().filter_map(|station| station.diagnosis.as_ref());
    assert!(diagnoses.flat_map(|job| &job.figures).any(|(id, value)| id.ends_with(".flow") && value.is_some()));
    assert_eq!(run_project(b"%PDF-1.7").unwrap_err().code(), "unreadable");
}
