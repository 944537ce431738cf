//! Published worked examples. Each expected value is the one printed, unless its test says otherwise.

use crate::support::*;
use serde_json::{Value, json};

const GPM: f64 = 0.063_090_196_4;
const FOOT: f64 = 0.3048;
const INCH: f64 = 25.4;

fn head_of(setup: Value) -> f64 {
    value(&page(&sheet(setup)), "test1-point1-head")
}

/// A textbook problem: 20,000 L/min, 127 mmHg of vacuum on a dial, and 75 kPa.
#[test]
fn head_from_a_vacuum_gauge_and_a_pressure_gauge() {
    let head = head_of(json!({
        "flow_by": "meter",
        "suction": {"bore_mm": 400, "height_m": -0.075, "unit": "kpa"},
        "discharge": {"bore_mm": 350, "height_m": 0.45, "unit": "kpa"},
        "settings": [{"readings": [{"flow_l_s": 20_000.0 / 60.0, "suction": -127.0 * 0.133_322, "discharge": 75}]}],
    }));
    near(head, 10.15, 0.02);
}

/// A textbook problem: a U-tube across the pump reads 740 mm of mercury. Its heights cancel, so the
/// reading is entered as the difference of pressure, `R·(13.6 − 1)`, with no heights.
#[test]
fn head_from_a_differential_manometer() {
    let head = head_of(json!({
        "flow_by": "meter", "suction": {"bore_mm": 100}, "discharge": {"bore_mm": 80},
        "settings": [{"readings": [{"flow_l_s": 57.0, "suction": 0, "discharge": 0.740 * 12.6}]}],
    }));
    near(head, 13.19, 0.01);
}

/// "Pump Problems", no. 7.
#[test]
fn hydraulic_power_from_gauges_below_the_axis() {
    let bore_mm = |area_m2: f64| 1000.0 * (4.0 * area_m2 / std::f64::consts::PI).sqrt();
    let page = page(&sheet(json!({
        "flow_by": "meter",
        "suction": {"bore_mm": bore_mm(0.093), "height_m": -1.22, "unit": "kpa"},
        "discharge": {"bore_mm": bore_mm(0.069), "height_m": -0.61, "unit": "kpa"},
        "settings": [{"readings": [{"flow_l_s": 60.6, "suction": 68.95, "discharge": 344.75}]}],
    })));
    near(value(&page, "test1-point1-hydraulic"), 17.09, 0.01);
}

/// The head tool's unit test in ORNL's MEASUR, with a gauge on each side.
#[test]
fn measur_head_with_losses_to_the_gauges() {
    let head = head_of(json!({
        "flow_by": "meter",
        "suction": {"bore_mm": 17.9 * INCH, "height_m": 5.0 * FOOT, "unit": "psi", "loss_k": 1},
        "discharge": {"bore_mm": 15.0 * INCH, "height_m": FOOT, "unit": "psi", "loss_k": 1},
        "settings": [{"readings": [{"flow_l_s": 2000.0 * GPM, "suction": 5, "discharge": 50}]}],
    }));
    near(head, 100.39593 * FOOT, 0.015);
}

/// The same, from a tank under 115 psi, which is 80.97 m of water above the pump.
#[test]
fn measur_head_from_a_suction_tank() {
    let head = head_of(json!({
        "flow_by": "meter", "suction_by": "well-level",
        "suction": {"bore_mm": 17.9 * INCH, "loss_k": 1},
        "discharge": {"bore_mm": 10.0 * INCH, "unit": "psi", "loss_k": 1},
        "settings": [{"level_start_m": 115.0 * 6894.757 / (998.2 * 9.81), "readings": [{"flow_l_s": 2000.0 * GPM, "discharge": 124}]}],
    }));
    near(head, 22.97287 * FOOT, 0.005);
}

fn by_clamp(gpm: f64, feet: f64, [volts, amperes, power_factor, motor]: [f64; 4]) -> [f64; 2] {
    let page = page(&sheet(json!({
        "flow_by": "meter", "suction_by": "total-head", "power_by": "three-phase", "motor_plate": {"efficiency": motor},
        "settings": [{"volts": volts, "amperes": amperes, "power_factor": power_factor, "readings": [{"flow_l_s": gpm * GPM, "head_m": feet * FOOT}]}],
    })));
    ["test1-point1-electric", "test1-point1-pump-efficiency"].map(|id| value(&page, id))
}

/// MEASUR's pump results. The second pumps a liquid of relative density 0.99, which scales its efficiency.
#[test]
fn measur_power_and_efficiency() {
    let [electric, efficiency] = by_clamp(1840.0, 174.85, [480.0, 125.8567, 0.76456, 0.94357]);
    near(electric, 80.0, 0.005);
    near(efficiency, 0.80262, 0.0008);
    let [electric, efficiency] = by_clamp(2800.0, 104.0, [2300.0, 80.5, 0.834293, 0.94518]);
    near(electric, 267.549, 0.001);
    near(0.99 * efficiency, 0.21468, 0.0002);
}

/// MEASUR's 200 hp motor is 95.63% efficient at full load and 94.95% at half.
#[test]
fn motor_efficiency_at_half_load() {
    let page = page(&sheet(json!({
        "flow_by": "meter", "suction_by": "total-head",
        "motor_plate": {"efficiency": 0.9563, "power_cv": 200.0 * 745.7 / 735.5, "part_load": true},
        "settings": [{"electric_kw": 100.0 * 0.7457 / 0.9495, "readings": [{"flow_l_s": 100, "head_m": 50}]}],
    })));
    near(value(&page, "test1-point1-motor-load"), 0.5, 0.003);
    near(value(&page, "test1-point1-motor-efficiency"), 0.9495, 0.0035);
}

/// A textbook's whole curve, from FOSSEE's Scilab companions. It prints no results: these were worked
/// by hand for water of 1,000 kg/m³, which is at 4 °C.
#[test]
fn a_whole_curve_in_us_units() {
    let rows = [
        (0.0, 0.65, 53.3, 18.0, 37.63, 0.0),
        (500.0, 0.25, 48.3, 26.2, 34.39, 0.647),
        (800.0, -0.35, 42.3, 31.0, 30.60, 0.779),
        (1000.0, -0.92, 36.9, 33.9, 27.20, 0.791),
        (1100.0, -1.24, 33.0, 35.2, 24.68, 0.761),
        (1200.0, -1.62, 27.8, 36.3, 21.29, 0.694),
        (1400.0, -2.42, 15.3, 38.0, 13.07, 0.475),
        (1500.0, -2.89, 7.3, 39.0, 7.77, 0.295),
    ];
    let settings = rows.map(|(gpm, suction, discharge, amperes, ..)| {
        json!({"volts": 460, "amperes": amperes, "power_factor": 0.875, "readings": [{"flow_l_s": gpm * GPM, "suction": suction, "discharge": discharge}]})
    });
    let page = page(&sheet(json!({
        "flow_by": "meter", "power_by": "three-phase", "water_temperature_c": 4, "motor_plate": {"efficiency": 0.9},
        "suction": {"height_m": FOOT, "unit": "psi"}, "discharge": {"height_m": 3.0 * FOOT, "unit": "psi"}, "settings": settings,
    })));
    for (index, (.., head, efficiency)) in rows.into_iter().enumerate() {
        near(value(&page, &format!("test1-point{}-head", index + 1)), head, 0.02);
        near(value(&page, &format!("test1-point{}-pump-efficiency", index + 1)), efficiency, 0.001);
    }
    // The table peaks between 800 and 1,000 gpm. A parabola through the origin would put it at 825.
    near(value(&page, "test1-best-flow") / GPM, 900.0, 40.0);
    near(value(&page, "test1-best-efficiency"), 0.795, 0.015);
}

/// A traverse at the tenths of a DN 300 pipe, worked by hand from the tables of the Cole Pitot tube.
#[test]
fn every_term_of_the_pitot_flow() {
    let mut desk = example("pitot-sheet");
    enter(&mut desk, "settings[0].readings", json!([{"deflection_mm": 400, "suction": 100, "discharge": 60}]));
    let page = page(&desk);
    near(value(&page, "test1-corrected-area"), 0.069467, 1e-9);
    near(value(&page, "test1-diameter-correction"), 1.03361, 1e-5);
    near(value(&page, "test1-projection-correction"), 0.9964, 1e-4);
    near(value(&page, "test1-density-correction"), 0.98319, 1e-5);
    near(value(&page, "test1-velocity-factor"), 0.81350, 1e-4);
    near(value(&page, "test1-station-constant"), 0.058200, 1e-5);
    near(value(&page, "test1-point1-centre-velocity"), 1.88539, 5e-4);
    near(value(&page, "test1-point1-flow"), 107.89, 0.03);
}

/// The same tables' projection correction, at their corners, and their area for a diameter between rows.
#[test]
fn pitot_tables() {
    let term = |nominal: f64, id| {
        value(&page(&sheet(json!({"pitot": {"nominal_mm": nominal, "bore_mm": nominal, "tap_projection_mm": 20}}))), id)
    };
    for (nominal, correction) in [(100.0, 0.9308), (150.0, 0.9684), (300.0, 0.9929), (350.0, 1.0)] {
        near(term(nominal, "test1-projection-correction"), correction, 0.0021);
    }
    near(term(401.0, "test1-corrected-area"), 0.123961 * (401.0_f64 / 400.0).powi(2), 3e-5);
}

/// A Hazen-Williams test, by hand: 100 L/s loses 8 m in 1,000 m of 300 mm pipe, so C = 115.5 ± 4.0%.
#[test]
fn hazen_williams_c_and_its_uncertainty() {
    let main =
        json!({"flow_l_s": 100, "head_m": 28, "static_m": 20, "length_m": 1000, "bore_mm": 300, "local_share": 0});
    let c = step(&page(&desk(json!({"study": "main", "main": main}))), "main-c");
    near(c.get().unwrap(), 115.5, 0.2);
    near(c.uncertainty.unwrap() / 115.5, 0.040, 0.001);
}

/// Faria and Baggio print 36.60 + 84.10·Q²; least squares by hand on their points gives these.
#[test]
fn vila_mascote() {
    let page = page(&example("vila-mascote"));
    near(value(&page, "system-static"), 36.607, 0.002);
    near(value(&page, "system-k"), 83.98, 0.01);
}

#[test]
fn chacara_flora_loses_a_third_and_regains_37_percent() {
    let page = page(&example("chacara-flora"));
    near(value(&page, "test2-lost"), 0.33, 0.005);
    near(value(&page, "test3-change"), 0.37, 0.005);
    assert_eq!(verdict(&page, "flow-lost"), elevatoria::working::Verdict::Fail);
}

#[test]
fn capivari_must_be_throttled() {
    let page = page(&example("capivari"));
    near(value(&page, "test1-excess-loss"), 5.10, 0.03);
    near(value(&page, "test1-throttling"), 0.053, 0.002);
    assert_eq!(verdict(&page, "npsh"), elevatoria::working::Verdict::Fail);
}

/// Lima et al. print 13.23 m. The roughness is Colebrook's by hand, for a bore of 300 mm.
#[test]
fn sao_lourenco_main() {
    let page = page(&example("sao-lourenco-main"));
    near(value(&page, "main-friction-loss"), 13.23, 1e-9);
    near(value(&page, "main-roughness"), 5.24, 0.03);
    assert_eq!(verdict(&page, "roughness"), elevatoria::working::Verdict::Warn);
}
