//! `pumpTest`, `fitSystemCurve` and `mainRoughness`.

use crate::support::*;
use serde_json::{Value, json};

fn pitot(more: Value) -> Value {
    let mut pitot = json!({"nominal_mm": 300, "bore_mm": 305, "tap_projection_mm": 10, "tip_coefficient": 0.869, "liquid_density": 1.58});
    pitot.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    pitot
}

fn number(result: &Value, pointer: &str) -> f64 {
    result.pointer(pointer).and_then(Value::as_f64).unwrap_or_else(|| panic!("no {pointer} in {result}"))
}

/// The velocity factor of a 1/7-power profile read at `positions`; its true value is 49/60.
fn factor_error(positions: &[f64]) -> f64 {
    let row = |position: &f64| json!({"position": position, "deflection_mm": 400.0 * (2.0 * position.min(1.0 - position)).powf(2.0 / 7.0)});
    let traverse: Vec<Value> = positions.iter().map(row).collect();
    let result = call("pumpTest", json!({"pitot": pitot(json!({"traverse": traverse})), "points": []})).unwrap();
    number(&result, "/pitot/velocity_factor") * 60.0 / 49.0 - 1.0
}

#[test]
fn traverses_of_a_power_law_profile() {
    let mirrored = |radius: &[f64]| -> Vec<f64> { radius.iter().flat_map(|y| [*y, 1.0 - y]).chain([0.5]).collect() };
    // The errors of the two rules on this profile, by hand.
    near(factor_error(&mirrored(&[0.0257, 0.0817, 0.1464, 0.2261, 0.3419])), 0.0054, 2e-4);
    near(factor_error(&mirrored(&[0.0189, 0.0765, 0.1525, 0.2171, 0.3612])), -0.0015, 2e-4);
    // Tenths with zeros at the walls lose 7% if the zeros are believed.
    near(factor_error(&mirrored(&[0.0, 0.1, 0.2, 0.3, 0.4])), 0.0, 0.006);
    near(factor_error(&[0.05, 0.15, 0.3, 0.5]), 0.0, 0.006);
}

/// By hand: p2 = 42.1 m, the velocity heads differ by 0.355 m, and mercury is 13.57 times the water.
#[test]
fn mercury_under_pressure_and_under_vacuum() {
    let discharge = json!({"gauge_m": 41.5, "correction_m": -0.3, "height_m": 0.9});
    let point = |suction| json!({"deflections_mm": [400], "suction": suction, "discharge": discharge});
    let points = [point(json!({"mercury_mm": 120, "height_m": 0.4})), point(json!({"vacuum_mercury_mm": 250}))];
    let input = json!({"suction_bore_mm": 250, "discharge_bore_mm": 200, "tap_height_m": 0.25, "altitude_m": 750, "pitot": pitot(json!({"velocity_factor": 0.8135})), "points": points});
    let result = call("pumpTest", input).unwrap();
    let (pressure, vacuum) = (0.12 * 12.57 + 0.4 + 0.06, -0.25 * 13.57);
    near(number(&result, "/points/0/head_m"), 42.1 + 0.355 + 0.25 - pressure, 0.003);
    near(number(&result, "/points/1/head_m"), 42.1 + 0.355 + 0.25 - vacuum, 0.003);
    near(number(&result, "/points/1/npsh_available_m"), 9.460 - 0.239 + vacuum + 0.246, 0.005);
}

#[test]
fn velocities_are_averaged_not_deflections() {
    let points = json!([{"deflections_mm": [100, 900]}, {"deflections_mm": [400]}]);
    let result = call("pumpTest", json!({"pitot": pitot(json!({"velocity_factor": 0.82})), "points": points})).unwrap();
    near(number(&result, "/points/0/flow_l_s"), number(&result, "/points/1/flow_l_s"), 1e-9);
}

/// Seeded pumps with parabolic curves, each point run at its own speed.
#[test]
fn a_known_pump_is_recovered_at_the_rated_speed() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..40 {
        let (best, shut_off, peak) =
            (5.0 + 900.0 * random.f64(), 10.0 + 150.0 * random.f64(), 0.5 + 0.35 * random.f64());
        let points = [1.3, 1.0, 0.7, 0.4, 0.0].map(|share: f64| {
            let ratio = 0.95 + 0.1 * random.f64();
            let (flow, head) = (best * share * ratio, shut_off * (1.0 - 0.22 * share * share) * ratio * ratio);
            let electric = 9.7923 * best * ratio / 1000.0 * head / (peak * (2.0 - share)) / 0.94;
            json!({"flow_l_s": flow, "head_m": head, "electric_kw": electric, "speed_rpm": 1780.0 * ratio})
        });
        let result =
            call("pumpTest", json!({"motor_efficiency": 0.94, "rated_speed_rpm": 1780, "points": points})).unwrap();
        near(number(&result, "/curve/shutoff_head_m"), shut_off, 1e-6);
        near(number(&result, "/curve/best/flow_l_s"), best, 1e-4 * best);
        near(number(&result, "/curve/best/pump_efficiency"), peak, 1e-4);
        assert_eq!(result["warnings"], json!([]));
    }
}

#[test]
fn refusals_name_the_scripts_own_key() {
    let with_pitot = |more: Value, points: Value| json!({"pitot": pitot(more), "points": points});
    let factor = || json!({"velocity_factor": 0.82});
    let one = |point: Value| json!({"points": [{"flow_l_s": 1, "head_m": 1}, point]});
    let main = |head: f64| json!({"flow_l_s": 90, "head_m": head, "static_m": 44, "length_m": 1000, "bore_mm": 300, "local_share": 0.1});
    let pairs = |pairs: &[(f64, f64)]| json!({"points": pairs.iter().map(|(flow, head)| json!({"flow_l_s": flow, "head_m": head})).collect::<Vec<_>>()});
    let refusals = [
        (
            "pumpTest",
            with_pitot(json!({"velocity_factor": 0.82, "liquid_density": 0.9}), json!([])),
            "pitot.liquid_density",
        ),
        ("pumpTest", with_pitot(json!({}), json!([])), "pitot.velocity_factor"),
        (
            "pumpTest",
            with_pitot(json!({"traverse": [{"position": 2, "deflection_mm": 9}]}), json!([])),
            "pitot.traverse[0].position",
        ),
        (
            "pumpTest",
            with_pitot(json!({"traverse": [{"position": 0.5, "deflection_mm": 9}]}), json!([])),
            "pitot.traverse",
        ),
        ("pumpTest", with_pitot(factor(), json!([{"deflections_mm": [90, -90]}])), "points[0].deflections_mm[1]"),
        ("pumpTest", with_pitot(factor(), json!([{"deflections_mm": []}])), "points[0].deflections_mm"),
        ("pumpTest", one(json!({"deflections_mm": [90]})), "pitot"),
        ("pumpTest", one(json!({"head_m": 9})), "points[1]"),
        ("pumpTest", one(json!({"flow_l_s": 9, "electric_kw": 0})), "points[1].electric_kw"),
        ("pumpTest", one(json!({"flow_l_s": 9, "suction": {"gauge_m": 1, "height_m": 0}})), "points[1].discharge"),
        ("pumpTest", one(json!({"flow_l_s": 9, "speed": 9})), "points[1].speed"),
        ("pumpTest", json!({"motor_efficiency": 94, "points": []}), "motor_efficiency"),
        ("fitSystemCurve", pairs(&[(100.0, 40.0), (100.0, 41.0)]), "points"),
        ("fitSystemCurve", pairs(&[(100.0, 40.0), (200.0, 30.0)]), "points"),
        ("fitSystemCurve", pairs(&[(100.0, 40.0), (-200.0, 50.0)]), "points[1].flow_l_s"),
        ("mainRoughness", main(40.0), "head_m"),
        ("mainRoughness", main(45.0), "head_m"),
    ];
    for (name, input, field) in refusals {
        let error = call(name, input.clone()).unwrap_err();
        assert_eq!((error.code(), error.field()), ("invalid-input", Some(field)), "{input}");
    }
    let many = vec![json!({"flow_l_s": 1}); 101];
    assert_eq!(call("pumpTest", json!({"points": many})).unwrap_err().code(), "too-large");
}

/// Colebrook gives f = 0.01846 for ε = 0.1 mm in 200 mm at Re = 250,000.
#[test]
fn roughness_inverts_colebrook() {
    let velocity: f64 = 2.5e5 * 1.0034e-6 / 0.2;
    let loss = 0.01846 * 2000.0 / 0.2 * velocity.powi(2) / 19.62;
    let flow = 1000.0 * velocity * std::f64::consts::PI * 0.01;
    let input = json!({"flow_l_s": flow, "head_m": 10.0 + loss / 0.8, "static_m": 10, "length_m": 2000, "bore_mm": 200, "local_share": 0.2});
    near(number(&call("mainRoughness", input).unwrap(), "/roughness_mm"), 0.1, 0.001);
}
