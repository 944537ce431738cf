//! Comparisons, predictions and savings, on pumps simple enough to work by hand.

use crate::support::*;
use elevatoria::render::document::{Document, Piece};
use elevatoria::report::{Desk, Effort, View};
use elevatoria::station::Station;
use elevatoria::station::plant::{Age, CurveOrigin};
use elevatoria::text::Locale;
use elevatoria::working::Verdict;
use serde_json::{Value, json};

/// A test of `H = shut_off − Q²/500`, with Q in L/s, whose efficiency peaks at 80% at 80 L/s.
pub fn parabola(pump: &str, date: &str, shut_off: f64) -> Value {
    let settings = [100.0, 75.0, 50.0, 25.0, 0.0].map(|flow: f64| {
        let head = shut_off - flow * flow / 500.0;
        let electric = 9.7923 * 0.08 * head / (0.8 * (2.0 - flow / 80.0)) / 0.9;
        json!({"electric_kw": electric, "readings": [{"flow_l_s": flow, "head_m": head}]})
    });
    json!({
        "pump": pump, "date": date, "flow_by": "meter", "suction_by": "total-head", "settings": settings,
        "pump_plate": {"speed_rpm": 1800, "impeller_mm": 300}, "motor_plate": {"efficiency": 0.9},
    })
}

/// Two working points of `H = static_m + Q²/1000`.
fn system(static_m: f64) -> Value {
    json!([{"pumps": "1", "flow_l_s": 100, "head_m": static_m + 10.0}, {"pumps": "1+2", "flow_l_s": 140, "head_m": static_m + 19.6}])
}

fn add_station(desk: &mut Desk, name: &str, pump_test: Value) {
    desk.project.add(serde_json::from_value::<Station>(json!({"name": name, "pump_test": pump_test})).unwrap());
}

#[test]
fn the_best_point_its_range_and_the_operators_table() {
    let page = page(&sheet(parabola("1", "", 60.0)));
    near(value(&page, "test1-range-from"), 56.0, 0.01);
    near(value(&page, "test1-range-to"), 96.0, 0.01);
    near(value(&page, "test1-specific-speed"), 1800.0 * 0.08_f64.sqrt() / 47.2_f64.powf(0.75), 0.01);
    assert_eq!(verdict(&page, "good-range"), Verdict::Warn);
    // At 52 m the flow is √(8 × 500).
    assert!(rows(&page, "operator").contains(&["52", "63.2", "Preferred range"].map(String::from).into()));
}

#[test]
fn either_arm_of_the_tolerance_cross_is_enough() {
    // At 90 L/s the pump gives 43.8 m. For 46.5 m that is 5.8% short, and its 82.2 L/s are 8.7% short.
    // For 46.2 m it is 5.2% short, but 83.1 L/s are only 7.7% short.
    for (grade, head, expected) in [
        ("2B", 46.5, Verdict::Fail),
        ("2B", 46.2, Verdict::Pass),
        ("3B", 46.5, Verdict::Pass),
        ("1U", 43.9, Verdict::Fail),
        ("1U", 43.0, Verdict::Pass),
    ] {
        let mut desk = sheet(parabola("1", "", 60.0));
        enter(&mut desk, "pump_plate", json!({"flow_l_s": 90, "head_m": head}));
        set(&mut desk, "pump_test.limits.grade", json!(grade));
        assert_eq!(verdict(&page(&desk), "head-band"), expected, "{grade} {head}");
    }
}

#[test]
fn the_efficiency_tolerance_is_a_share_of_the_promise() {
    for (promised, expected) in [(0.84, Verdict::Pass), (0.845, Verdict::Fail)] {
        let mut desk = sheet(parabola("1", "", 60.0));
        enter(&mut desk, "pump_plate", json!({"flow_l_s": 80, "head_m": 47.2, "efficiency": promised}));
        assert_eq!(verdict(&page(&desk), "efficiency-band"), expected);
    }
}

/// π·(1/142 + 0.6/310) m³/s, and 14.033 + 0.3 + 4.6 − 1.4 m plus three velocity heads of 0.130 m.
#[test]
fn a_submersible_by_draw_down() {
    let page = page(&example("submersible"));
    near(value(&page, "test1-point1-flow"), 28.204, 0.001);
    near(value(&page, "test1-point1-head"), 17.923, 0.002);
    assert_eq!(verdict(&page, "head-band"), Verdict::Pass);
}

#[test]
fn pumps_tested_together_share_the_flow_and_add_their_power() {
    let page = page(&sheet(json!({
        "flow_by": "meter", "pumps_running": 2, "suction": {"bore_mm": 200}, "discharge": {"bore_mm": 100},
        "settings": [{"electric_kw": 20, "readings": [{"flow_l_s": 60, "suction": 1, "discharge": 40}], "others": [{"suction": 2, "discharge": 44, "electric_kw": 22}]}],
    })));
    near(value(&page, "test1-point1-head"), 42.0 - 1.5 + 0.7436 - 0.0465, 0.001);
    near(value(&page, "test1-point1-electric"), 42.0, 1e-9);
}

/// At 45 m the flow is √(500·(H₀ − 45)): 86.6, 70.7 and 50.0 L/s, two years apart.
#[test]
fn history_is_by_pump_and_by_date() {
    let sheets = [
        parabola("B01", "2024-01-01", 50.0),
        parabola("b1", "2020-01-01", 60.0),
        parabola("B2", "2021-01-01", 70.0),
        parabola("B1", "2022-01-01", 55.0),
    ];
    let mut desk = desk(json!({"sheets": sheets, "comparison_head_m": 45}));
    let shown = page(&desk);
    near(value(&shown, "test1-lost"), 1.0 - 50.0 / 86.603, 1e-4);
    near(value(&shown, "test1-change"), 50.0 / 70.711 - 1.0, 1e-4);
    near(value(&shown, "test2-trend"), (50.0 - 86.603) / 4.0, 0.01);

    add_station(
        &mut desk,
        "North",
        json!({"sheets": [parabola("7", "2020-01-01", 60.0), parabola("7", "2021-01-01", 59.0)], "comparison_head_m": 45}),
    );
    set(&mut desk, "pump_test.study", json!("sets"));
    let ranked: Vec<[String; 2]> =
        rows(&page(&desk), "ranking").iter().map(|row| [row[2].clone(), row[4].clone()]).collect();
    assert_eq!(ranked, [["B01", "42.3"], ["Pump 7", "3.4"], ["B2", ""]].map(|row| row.map(String::from)));
}

/// At 45 m the pump gave 86.6 L/s when new, and gives 70.7 worn.
#[test]
fn an_undated_test_is_never_the_latest() {
    let sheets = [parabola("B1", "", 60.0), parabola("B-1", "2024-01-01", 55.0)];
    let mut desk = desk(json!({"sheets": sheets, "comparison_head_m": 45}));
    let shown = page(&desk);
    assert_eq!(verdict(&shown, "flow-lost"), Verdict::Waiting);
    assert!(shown.steps().iter().all(|step| !step.id.ends_with("-lost")));

    set(&mut desk, "pump_test.study", json!("sets"));
    let shown = page(&desk);
    let asked = shown.warnings.iter().find(|warning| warning.code == "undated-test").unwrap();
    assert_eq!(asked.field.as_deref(), Some("pump_test.sheets[0].date"));
    let ranked = rows(&shown, "ranking");
    assert_eq!((ranked.len(), ranked[0][1].as_str()), (1, "B-1"));

    enter(&mut desk, "date", json!("2020-01-01"));
    assert_eq!(rows(&page(&desk), "ranking")[0][3], "18.4");
}

#[test]
fn examples_stay_out_of_the_users_ranking_and_alternatives() {
    let mut desk = desk(json!({"study": "sets", "sheets": [parabola("B1", "", 60.0)], "working_points": system(30.0)}));
    for example in elevatoria::examples::all().filter(|example| example.view != View::Schedule) {
        example.add_to(&mut desk.project, &mut desk.files, Locale::EN);
    }
    let shown = page(&desk);
    assert_eq!(rows(&shown, "ranking").len(), 1);
    let told = shown.sections.iter().find(|section| section.id == "examples").unwrap();
    assert_eq!(told.place, elevatoria::report::Place::Screen);

    set(&mut desk, "pump_test.study", json!("system"));
    assert!(page(&desk).steps().iter().all(|step| !step.id.starts_with("other") && !step.id.starts_with("station")));
}

#[test]
fn a_pump_is_known_however_its_name_is_written() {
    use elevatoria::pump_test::history::same_pump;
    for (one, other) in [("B1", "B-1"), ("b 01", "B_1"), ("Bomba 2", "2"), ("B1+B2", "B-2 + B-1"), ("Poço A", "poco-a")]
    {
        assert!(same_pump(one, other), "{one}, {other}");
    }
    for (one, other) in [("B1", "B11"), ("B1", "A1"), ("B1.2", "B12"), ("1+2", "1-2"), ("B1", "B1A"), ("B10", "B1")] {
        assert!(!same_pump(one, other), "{one}, {other}");
    }
}

#[test]
fn pumps_meet_the_system_alone_together_and_changed() {
    let mut desk = desk(json!({
        "study": "system", "sheets": [parabola("1", "", 60.0), parabola("2", "", 60.0)], "working_points": system(30.0),
        "change": {"speed_rpm": 1710, "impeller_mm": 285, "other": {"points": [{"flow_l_s": 0, "head_m": 25}, {"flow_l_s": 50, "head_m": 20}]}},
    }));
    add_station(&mut desk, "Near", json!({"working_points": system(42.0)}));
    add_station(&mut desk, "High", json!({"working_points": system(65.0)}));
    add_station(&mut desk, "Low", json!({"working_points": system(2.0)}));
    let page = page(&desk);
    near(value(&page, "together1-flow"), 100.0, 0.01);
    near(value(&page, "together3-flow"), (30.0_f64 / (0.001 + 0.0005)).sqrt(), 0.01);
    near(value(&page, "system2-sum"), 2.0 * (500.0_f64 * 10.4).sqrt(), 0.01);
    near(value(&page, "other2-flow"), ((60.0 * 0.9025_f64.powi(2) - 30.0) / 0.003).sqrt(), 0.01);
    assert_eq!(rows(&page, "alternatives")[2].last().unwrap(), "Cannot lift the water");
    let elsewhere = rows(&page, "elsewhere");
    assert_eq!(elsewhere[0][1], "77.46");
    let remarks: Vec<&str> = elsewhere.iter().map(|row| row[5].as_str()).collect();
    assert_eq!(remarks, ["Suits: in the preferred range", "Cannot lift the water", "Beyond its curve's end"]);
}

/// 48.96 kW reach the water. A set of 80% × 95% draws 64.42 kW, so it saves 35.58 kW for 7,300 hours.
#[test]
fn replacing_one_set_or_all() {
    let spot = |cost: f64| {
        let plan = json!({"hours_a_day": 20, "pump_efficiency": 0.8, "motor_efficiency": 0.95, "cost": cost});
        json!({"flow_l_s": 100, "head_m": 50, "electric_kw": 100, "motor_efficiency": 0.9, "replacement": plan})
    };
    let mut desk = desk(json!({"study": "sets", "spots": [spot(200_000.0), spot(300_000.0)]}));
    set(&mut desk, "schedule.tariff.mean_per_kwh", json!(0.5));
    let (page, saving) = (page(&desk), 35.577 * 7300.0 * 0.5);
    near(value(&page, "spot1-money-saved"), saving, 5.0);
    near(value(&page, "spot1-payback"), 200_000.0 / saving, 1e-3);
    // Ten years at 10% are worth 6.1446 years' savings.
    near(value(&page, "spot1-present-worth"), 6.1446 * saving - 200_000.0, 40.0);
    near(value(&page, "all-payback"), 500_000.0 / (2.0 * saving), 1e-3);
}

/// With ε = 0.3 mm, f = 0.0204 by Colebrook, and the loss falls from 13.23 m to 5.82 m.
#[test]
fn cleaning_the_main() {
    let page = page(&example("sao-lourenco-main"));
    near(value(&page, "main-head-saved"), 7.41, 0.03);
    near(value(&page, "main-money-saved"), 9.7923 * 0.091667 * 7.41 / 0.609 * 18.0 * 365.0 * 0.70, 250.0);
}

#[test]
fn a_tested_curve_and_a_roughness_are_one_click_from_the_plant() {
    let mut desk = sheet(parabola("1", "", 60.0));
    set(
        &mut desk,
        "plant.pumps",
        json!({"trim_ratio": 0.9, "model": {"name": "Maker's", "points": [{"flow_l_s": 90, "head_m": 50}]}}),
    );
    press(&mut desk, "curve-to-design");
    let pumps = &station(&desk).plant.pumps;
    assert_eq!(pumps.model.origin, CurveOrigin::Tested);
    near(pumps.curve().unwrap().unwrap().head_m(0.06), 52.8, 0.02);
    assert_eq!(desk.project.library.pumps[0].name, "Maker's");

    let mut desk = example("sao-lourenco-main");
    press(&mut desk, "roughness-to-schedule");
    assert_eq!(station(&desk).schedule.pumps.source, elevatoria::station::schedule::PumpSource::Curves);
    // The plant now loses what was measured: 14.7 m at 91.667 L/s.
    set(&mut desk, "plant.outlet_level_m", json!(44));
    let Station { plant, fluid, .. } = station(&desk);
    near(plant.system(*fluid, 0.0, Age::Aged).unwrap().head_m(0.091667, 1), 58.7, 0.01);
}

#[test]
fn a_spot_test_is_held_against_the_earlier_curve() {
    let settings = json!([{"readings": [{"flow_l_s": 80, "head_m": 40}]}]);
    let spot = json!({"pump": "1", "date": "2024-01-01", "scope": "spot", "flow_by": "meter", "suction_by": "total-head", "settings": settings});
    let page = page(&desk(json!({"sheets": [spot, parabola("1", "2020-01-01", 60.0)]})));
    near(value(&page, "test1-lost-at-work"), 0.2, 1e-6);
    assert_eq!(verdict(&page, "flow-lost"), Verdict::Fail);
}

#[test]
fn a_payback_says_that_its_price_is_illustrative_and_derives_the_power_saved() {
    let replacement = json!({"pump_efficiency": 0.8, "hours_a_day": 20, "cost": 50_000});
    let spot = json!({"flow_l_s": 100, "head_m": 50, "electric_kw": 90, "motor_efficiency": 0.9, "catalogue_efficiency": 0.6, "replacement": replacement});
    let mut desk = desk(json!({"study": "sets", "spots": [spot]}));
    let words = |desk: &Desk| page(desk).verdict.unwrap().text.show(Locale::EN);
    assert!(words(&desk).contains("(at illustrative prices)"), "{}", words(&desk));
    assert_ne!(page(&desk).verdict.unwrap().verdict, Some(Verdict::Pass));

    let document = Document::of(&desk.context(Effort::Full), &[View::PumpTest], 0);
    let saved = document.pieces.iter().find_map(|piece| match piece {
        Piece::Step(_, step) if step.symbol == "ΔP" => step.get().ok(),
        _ => None,
    });
    // 90 − 9.79 × 0.1 × 50 / (0.8 × 0.9).
    near(saved.unwrap(), 22.0, 0.15);

    set(&mut desk, "schedule.tariff.mean_per_kwh", json!(0.7));
    assert!(!words(&desk).contains("illustrative"));
}
