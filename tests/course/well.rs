use crate::assert_near;
use elevatoria::course::Settings;
use elevatoria::course::well::{self, INFLOW, Running, START, STOP, TROUBLES};
use elevatoria::project::Files;
use elevatoria::text::Locale;

fn watched_cycle_s(inflow_l_s: f64) -> f64 {
    let mut running = Running::new(&Settings::default().with(&INFLOW, inflow_l_s), None);
    running.advance(2.0 * 3600.0);
    running.rest_s.unwrap() + running.run_s.unwrap()
}

#[test]
fn the_watched_cycle_is_shortest_at_half_the_pump() {
    // A 2 m well with floats 0.7 m apart holds 2,199 L, and the pump gives 20 L/s.
    assert_near(watched_cycle_s(10.0), 4.0 * 2199.0 / 20.0, 0.005);
    assert_near(watched_cycle_s(4.0), 2199.0 / 4.0 + 2199.0 / 16.0, 0.005);
    assert!(watched_cycle_s(8.0) > watched_cycle_s(10.0) && watched_cycle_s(12.0) > watched_cycle_s(10.0));
}

#[test]
fn a_float_pushes_the_other_along() {
    let mut settings = Settings::default();
    well::turn(&mut settings, &STOP, 9.0);
    assert_eq!((settings.get(&STOP), settings.get(&START)), (2.0, 2.2));
    well::turn(&mut settings, &START, 1.0);
    assert_eq!((settings.get(&STOP), settings.get(&START)), (0.8, 1.0));
}

#[test]
fn the_diagnosis_finds_the_fault_that_was_switched_on_and_no_other() {
    let faults = TROUBLES.iter().map(Some).zip([&["flow-loss"][..], &["backflow"], &["long-run"], &["outage"]]);
    for (trouble, wanted) in faults.chain([(None, &[][..])]) {
        let mut files = Files::default();
        let station = well::logged(&Settings::default(), trouble, &mut files, Locale::EN);
        let bytes = files.get(&station.diagnosis.log.files[0].id).unwrap();
        let size = &station.plant.well;
        let options =
            serde_json::json!({ "well": { "diameter_m": size.diameter_m, "useful_height_m": size.useful_height_m } });
        let found = elevatoria::api::analyse_log(&bytes, &serde_json::from_value(options).unwrap()).unwrap();
        let found = serde_json::to_value(found).unwrap();
        let kinds: Vec<_> =
            found["events"].as_array().unwrap().iter().map(|event| event["kind"].as_str().unwrap()).collect();
        assert_eq!(kinds, wanted);
        assert_near(found["pumps"][0]["flow_l_s"].as_f64().unwrap(), 20.0, 0.02);
    }
}
