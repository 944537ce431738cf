//! A test is green only for what was judged, and what no real pump gives is named.

use crate::support::*;
use elevatoria::report::{Desk, Page};
use elevatoria::text::Locale;
use elevatoria::working::Verdict;
use serde_json::{Value, json};

fn maker(points: &[(f64, f64, f64)]) -> Value {
    let point = |&(flow, head, efficiency): &(f64, f64, f64)| json!({"flow_l_s": flow, "head_m": head, "efficiency": (efficiency > 0.0).then_some(efficiency)});
    json!({"points": points.iter().map(point).collect::<Vec<_>>()})
}

/// A pump 17 to 30% under its maker's curve, whose best point, near 90 L/s, it cannot reach.
fn weak() -> Desk {
    let read = [(70.0, 40.0, 38.5), (55.0, 47.0, 36.0), (38.0, 52.5, 32.0), (20.0, 56.0, 26.0), (0.0, 58.0, 19.0)];
    let settings =
        read.map(|(flow, head, kw)| json!({"electric_kw": kw, "readings": [{"flow_l_s": flow, "head_m": head}]}));
    sheet(json!({
        "pump": "1", "flow_by": "meter", "suction_by": "total-head", "settings": settings, "motor_plate": {"efficiency": 0.93},
        "maker": maker(&[(0.0, 70.0, 0.0), (40.0, 66.0, 0.62), (70.0, 57.0, 0.76), (90.0, 48.0, 0.79), (110.0, 36.0, 0.72)]),
    }))
}

fn overall(page: &Page) -> Verdict {
    page.verdict.as_ref().unwrap().verdict.unwrap()
}

fn warned(page: &Page, code: &str) -> String {
    let warning = page.warnings.iter().find(|warning| warning.code == code).unwrap_or_else(|| panic!("no {code}"));
    warning.field.clone().unwrap().replace("pump_test.sheets[0].", "")
}

fn codes(name: &str, input: Value) -> Vec<String> {
    let result = call(name, input).unwrap();
    result["warnings"].as_array().unwrap().iter().map(|warning| warning["code"].as_str().unwrap().to_owned()).collect()
}

#[test]
fn a_guarantee_out_of_reach_gives_way_to_the_measured_flows() {
    let changes = [
        ("notes", json!("")),
        ("maker.points[0].head_m", json!(63)),
        ("pump_plate", json!({"flow_l_s": 90})),
        ("pump_plate", json!({"head_m": 48})),
        ("pump_plate", json!({"flow_l_s": 500})),
    ];
    for (key, typed) in changes {
        let mut desk = weak();
        enter(&mut desk, key, typed);
        let page = page(&desk);
        assert_eq!([overall(&page), verdict(&page, "head-band")], [Verdict::Fail; 2], "{key}");
        near(value(&page, "test1-head-deviation"), 40.0 / 57.0 - 1.0, 1e-9);
        assert_eq!(rows(&page, "against-maker").len(), 4);
    }
}

#[test]
fn a_nameplate_with_no_head_takes_the_curves() {
    let mut desk = weak();
    enter(&mut desk, "pump_plate", json!({"flow_l_s": 70}));
    near(value(&page(&desk), "test1-head-deviation"), 40.0 / 57.0 - 1.0, 0.01);
    enter(&mut desk, "maker", json!({}));
    assert_eq!(verdict(&page(&desk), "head-band"), Verdict::Waiting);
}

#[test]
fn whatever_is_taken_from_a_green_sheet_is_said_to_be_not_judged() {
    assert_eq!(overall(&page(&example("pitot-sheet"))), Verdict::Pass);
    let emptied = [
        ("maker", json!({}), "npsh"),
        ("motor_plate.efficiency", Value::Null, "efficiency-band"),
        ("motor_plate.power_cv", Value::Null, "motor-overload"),
        ("pump_plate.speed_rpm", Value::Null, "no-rated-speed"),
        ("suction_pipe", json!({}), "suction-loss"),
        ("pitot.straight_before_m", Value::Null, "pitot-siting"),
        ("discharge.full_scale", Value::Null, "gauge-scale"),
    ];
    for (key, nothing, check) in emptied {
        let mut desk = example("pitot-sheet");
        enter(&mut desk, key, nothing);
        let page = page(&desk);
        assert_eq!([overall(&page), verdict(&page, check)], [Verdict::Waiting; 2], "{key}");
        assert!(page.verdict.unwrap().text.show(Locale::EN).contains("Not judged"), "{key}");
    }
}

#[test]
fn a_set_has_the_verdict_of_its_sheet() {
    let mut unpowered = weak();
    (0..5).for_each(|point| enter(&mut unpowered, &format!("settings[{point}].electric_kw"), Value::Null));
    let mut unjudged = example("pitot-sheet");
    enter(&mut unjudged, "maker", json!({}));
    for mut desk in [weak(), unpowered, unjudged, example("pitot-sheet"), example("capivari")] {
        let own = overall(&page(&desk));
        set(&mut desk, "pump_test.study", json!("sets"));
        assert_eq!([overall(&page(&desk)), verdict(&page(&desk), "test1-standing")], [own; 2]);
    }
    let mut desk = weak();
    set(&mut desk, "pump_test.study", json!("sets"));
    assert!(rows(&page(&desk), "catalogue")[0].ends_with(&["−29.8".to_owned(), "Outside the band".to_owned()]));
}

#[test]
fn a_spot_test_that_cannot_be_compared_keeps_the_sets_from_green() {
    // 48.96 kW reach the water, out of 63 kW at the shaft: 77.7%.
    let spot = |motor: f64, catalogue: Option<f64>| json!({"flow_l_s": 100, "head_m": 50, "electric_kw": 70, "motor_efficiency": motor, "catalogue_efficiency": catalogue});
    let with = |other: Value| overall(&page(&desk(json!({"study": "sets", "spots": [spot(0.9, Some(0.78)), other]}))));
    assert_eq!(with(spot(0.9, Some(0.8))), Verdict::Pass);
    assert_eq!(with(spot(0.9, None)), Verdict::Waiting);
    assert_eq!([with(spot(0.009, Some(0.8))), with(spot(0.9, Some(0.08)))], [Verdict::Warn; 2]);
}

#[test]
fn slips_are_named_at_their_input() {
    let mut desk = weak();
    for (point, speed) in [1500, 1560, 1620, 1690, 1750].into_iter().enumerate() {
        enter(&mut desk, &format!("settings[{point}].speed_rpm"), json!(speed));
    }
    enter(&mut desk, "motor_plate.efficiency", json!(0.0093));
    enter(&mut desk, "pump_plate", json!({"flow_l_s": 324, "head_m": 48}));
    let found = page(&desk);
    assert_eq!(warned(&found, "no-rated-speed"), "pump_plate.speed_rpm");
    assert_eq!(warned(&found, "plate-off-curve"), "pump_plate.flow_l_s");
    assert_eq!(found.problems[0].field(), Some("pump_test.sheets[0].motor_plate.efficiency"));
    assert!(found.verdict.unwrap().text.show(Locale::EN).contains("Did you mean 93%?"));

    let mut desk = example("pitot-sheet");
    enter(&mut desk, "discharge.bore_mm", json!(80));
    assert_eq!(warned(&page(&desk), "high-velocity"), "discharge.bore_mm");
}

#[test]
fn scripts_are_warned_of_what_cannot_be() {
    // Efficiencies on 102%·x·(2 − x), with x = Q/100: 76.5%, 97.9%, 97.9% and 76.5%.
    let point = |flow: f64| {
        let (head, share) = (60.0 - flow * flow / 1000.0, flow / 100.0);
        json!({"flow_l_s": flow, "head_m": head, "electric_kw": 0.0097923 * flow * head / (1.02 * share * (2.0 - share)) / 0.9})
    };
    let test = json!({"motor_efficiency": 0.9, "points": ([50.0, 80.0, 120.0, 150.0].map(point))});
    assert!(codes("pumpTest", test).contains(&"impossible-efficiency".to_owned()));

    let points = |read: &[(f64, f64)]| json!({"points": read.iter().map(|(flow, head)| json!({"flow_l_s": flow, "head_m": head})).collect::<Vec<_>>()});
    assert!(codes("pumpTest", points(&[(0.0, 20.0), (30.0, 25.0), (60.0, 40.0)])).contains(&"rising-curve".to_owned()));
    // H = −6.67 + Q²/600.
    assert_eq!(codes("fitSystemCurve", points(&[(100.0, 10.0), (200.0, 60.0)])), ["negative-static"]);
    assert_eq!(
        codes("fitSystemCurve", points(&[(100.0, 40.0), (140.0, 5.0), (160.0, 55.6), (200.0, 70.0)])),
        ["off-curve"]
    );
    // 118 L/s in 100 mm are 15 m/s.
    let main =
        json!({"flow_l_s": 118, "head_m": 60, "static_m": 30, "length_m": 10, "bore_mm": 100, "local_share": 0.1});
    assert_eq!(codes("mainRoughness", main), ["high-velocity"]);
}
