//! `design` as a script calls it.

use crate::near;
use elevatoria::api::{Error, dispatch};
use elevatoria::project::path;
use serde_json::{Value, json};

fn design(changes: &[(&str, Value)]) -> Result<Value, Error> {
    let mut input = json!({
        "demand": {"population": 1230, "per_capita_l_day": 200, "return_coefficient": 0.8, "k1": 1.2, "k2": 1.5, "k3": 0.5,
                   "sewer_length_m": 2932, "infiltration_l_s_km": 0.5},
        "design_flow_l_s": 6,
        "well": {"diameter_m": 1.5, "useful_height_m": 0.8, "min_cycle_min": 15, "submergence_m": 0.5, "floor_clearance_m": 0.2,
                 "ground_level_m": 20, "high_level_m": 18.36},
        "outlet_level_m": 31,
        "pipes": [{"length_m": 1122.65, "bore_mm": 96.8, "hazen_williams_c": 130, "wave_speed_m_s": 287}],
        "pump": {"efficiency": 0.4, "power_margin": 0.2},
    });
    for (at, value) in changes {
        *path::slot(&mut input, at).unwrap() = value.clone();
    }
    dispatch::call("design", input, &[])
}

#[test]
fn it_adds_no_loss_that_was_not_stated() {
    let result =
        design(&[("pump.curve", json!([{"flow_l_s": 6, "head_m": 23.18}])), ("surge.stop_s", json!(0))]).unwrap();
    let number = |at| path::get(&result, at).as_f64().unwrap();
    near(number("head.total_m"), 13.44 + 9.74, 0.005);
    near(number("operating_points[0].flow_l_s"), 6.0, 0.002);
    near(number("surge.min_head_m"), 17.56 - 10.3, 0.1);
    assert_eq!(result["surge"]["reaches_vapour"], true);
    assert!(result["warnings"].as_array().unwrap().iter().any(|warning| warning["code"] == "estimated-curve"));
}

#[test]
fn a_refusal_names_the_key() {
    let rising = json!([{"flow_l_s": 0, "head_m": 20}, {"flow_l_s": 6, "head_m": 30}]);
    assert_eq!(design(&[("pump.curve", rising)]).unwrap_err().field(), Some("pump.curve[1].head_m"));
    for (key, value) in [
        ("demand.population", json!(0)),
        ("demand.k3", json!(-1)),
        ("demand.sewer_length_m", json!(-1)),
        ("design_flow_l_s", json!(0)),
        ("well.min_cycle_min", json!(0)),
        ("well.high_level_m", json!(21)),
        ("well.ground_level_m", json!(1e9)),
        ("well.area_m2", json!(2)),
        ("outlet_level_m", json!(-100)),
        ("pipes", json!([])),
        ("pipes[0].hazen_williams_c", json!(1000)),
        ("pipes[0].roughness_mm", json!(0.1)),
        ("pipes[0].local_k", json!(-1)),
        ("pump.duty", json!(1.5)),
        ("pump.power_margin", json!(20)),
        ("pump.speed_ratio", json!(90)),
        ("pump.curve", json!([])),
        ("surge.stop_s", json!(-1)),
        ("pump.effic", json!(1)),
    ] {
        let why = design(&[(key, value)]).unwrap_err();
        assert_eq!((why.code(), why.field()), ("invalid-input", Some(key)));
    }
    let why = design(&[("surge.stop_s", json!(1)), ("pipes[0].wave_speed_m_s", Value::Null)]).unwrap_err();
    assert_eq!(why.field(), Some("pipes[0].wave_speed_m_s"));
}

/// The cases of bench/design/trips.json, with the heads at the pump that TSNet 0.3.1 gives for them.
#[test]
fn a_ramp_of_speed_agrees_with_tsnet() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../bench/design/trips.json")).unwrap();
    let tsnet = [(49.837, 16.365, 58.216), (145.120, 19.981, 229.127), (32.782, 12.199, 37.450)];
    assert_eq!(cases.len(), tsnet.len());
    for (case, (steady_m, min_m, max_m)) in cases.iter().zip(tsnet) {
        let mut changes = vec![
            ("outlet_level_m", json!(17.56 + case["lift_m"].as_f64().unwrap())),
            ("pump.curve", case["curve"].clone()),
            ("surge", json!({"stop_s": case["stop_s"], "of_speed": true})),
        ];
        let keys = ["pipes[0].length_m", "pipes[0].bore_mm", "pipes[0].hazen_williams_c", "pipes[0].wave_speed_m_s"];
        changes.extend(keys.map(|key| (key, case[&key["pipes[0].".len()..]].clone())));
        let surge = &design(&changes).unwrap()["surge"];
        let within_m = 0.01 * (steady_m - min_m);
        near(surge["min_head_m"].as_f64().unwrap() - 17.56, min_m, within_m);
        near(surge["max_head_m"].as_f64().unwrap() - 17.56, max_m, within_m);
    }
}
