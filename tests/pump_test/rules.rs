//! Checks as the crew types: each fault, made in a sound sheet, is named at its cell.

use crate::support::*;
use elevatoria::report::Block;
use elevatoria::text::Locale;
use elevatoria::working::Verdict;
use serde_json::{Value, json};

fn deflections(values: impl Iterator<Item = f64>) -> Value {
    values.map(|deflection| json!({"deflection_mm": deflection, "suction": 110, "discharge": 60})).collect()
}

#[test]
fn the_sound_sheet_has_no_warning() {
    let page = page(&example("pitot-sheet"));
    assert_eq!(page.warnings, []);
    assert_eq!(page.verdict.unwrap().verdict, Some(Verdict::Pass));
}

#[test]
fn each_fault_is_named_at_its_cell() {
    let swinging = deflections((0..16).map(|row| 400.0 + 60.0 * f64::from(row % 4) - 90.0));
    let one_tip_blocked = deflections((0..16).map(|row| if row < 8 { 400.0 } else { 375.0 }));
    let faults = [
        ("settings[2].left_out", json!(true), "few-points", "settings"),
        ("settings[4].left_out", json!(true), "no-shut-off", "settings"),
        ("settings[0].centre_velocity_m_s", json!(3.5), "uneven-points", "settings"),
        ("settings[1].readings[3].left_out", json!(true), "few-readings", "settings[1].readings"),
        ("interval_s", json!(10), "short-interval", "interval_s"),
        (
            "settings[2].readings[5].deflection_mm",
            json!(49),
            "small-deflection",
            "settings[2].readings[5].deflection_mm",
        ),
        ("settings[0].readings", one_tip_blocked, "rod-reversal", "settings[0].readings[8].deflection_mm"),
        ("settings[0].readings", swinging, "unsteady", "settings[0].readings[0].deflection_mm"),
        ("settings[1].readings[6].discharge", json!(77), "outlier", "settings[1].readings[6].discharge"),
        ("pitot.liquid_density", Value::Null, "density-not-measured", "pitot.liquid_density"),
        ("pitot.straight_before_m", json!(5.9), "pitot-siting", "pitot.straight_before_m"),
        ("pitot.straight_after_m", json!(2.9), "pitot-siting", "pitot.straight_after_m"),
        ("discharge.straight_before_m", json!(0.9), "tap-siting", "discharge.straight_before_m"),
        ("suction.straight_after_m", json!(0.4), "tap-siting", "suction.straight_after_m"),
        ("discharge.full_scale", json!(300), "gauge-scale", "settings[0].readings[0].discharge"),
        ("settings[4].readings[0].discharge", json!(101), "outside-calibration", "settings[4].readings[0].discharge"),
        ("settings[0].electric_kw", json!(40), "impossible-efficiency", "settings[0].electric_kw"),
        ("settings[0].electric_kw", json!(47.5), "doubtful-efficiency", "settings[0].electric_kw"),
        ("motor_plate.power_cv", json!(75), "motor-overload", "settings[0].electric_kw"),
        ("settings[1].speed_rpm", Value::Null, "speed", "settings[1].speed_rpm"),
        ("discharge.bore_mm", Value::Null, "no-bore", "discharge.bore_mm"),
        ("settings[4].readings[0].discharge", json!(-5), "negative-head", "settings[4].readings"),
        ("pitot.velocity_factor", json!(0.7), "velocity-factor", "pitot.velocity_factor"),
        ("pitot.traverse[2].deflection_mm", json!(390), "profile-shape", "pitot.traverse[2].deflection_mm"),
        ("pitot.traverse[1].deflection_mm", json!(130), "profile-asymmetry", "pitot.traverse"),
        ("pitot.traverse[3].reversed_mm", json!(320), "profile-repeat", "pitot.traverse[3].reversed_mm"),
        ("pitot.centre_after_mm", json!(370), "profile-repeat", "pitot.centre_after_mm"),
    ];
    for (key, typed, code, cell) in faults {
        let mut desk = example("pitot-sheet");
        enter(&mut desk, key, typed);
        let page = page(&desk);
        let cell = Some(format!("{SHEET}.{cell}"));
        assert!(
            page.warnings.iter().any(|warning| warning.code == code && warning.field == cell),
            "{code}: {:?}",
            page.warnings
        );
        assert!(page.figures[0].value.is_ok(), "{code} must warn, not refuse");
        assert_ne!(page.verdict.unwrap().verdict, Some(Verdict::Pass), "{code}");
    }
}

#[test]
fn a_limit_can_be_edited() {
    let mut desk = example("pitot-sheet");
    set(&mut desk, "pump_test.limits.readings", json!(20));
    assert_eq!(verdict(&page(&desk), "few-readings"), Verdict::Warn);
    set(&mut desk, "pump_test.limits.readings", json!(-1));
    assert_eq!(verdict(&page(&desk), "few-readings"), Verdict::Waiting);
}

#[test]
fn an_outlier_counts_until_it_is_left_out_and_is_then_listed() {
    let mut desk = example("pitot-sheet");
    enter(&mut desk, "settings[0].readings", deflections((0..17).map(|row| if row == 2 { 900.0 } else { 400.0 })));
    near(value(&page(&desk), "test1-point1-flow"), 107.89 * (16.0 + 1.5) / 17.0, 0.05);
    enter(&mut desk, "settings[0].readings[2].left_out", json!(true));
    let page = page(&desk);
    near(value(&page, "test1-point1-flow"), 107.89, 0.05);
    assert_eq!(page.warnings, []);
    let listed = page.sections.iter().find(|section| section.id == "left-out").unwrap();
    let [Block::List(items)] = &listed.blocks[..] else { panic!() };
    assert_eq!(items[0].show(Locale::EN), "Point 1, reading 3: Deflection 900 mm, Suction 110 mmHg, Discharge 60 psi.");
}

#[test]
fn bad_input_is_refused_at_its_cell() {
    let faults = [
        ("pitot.liquid_density", json!(1.0)),
        ("pitot.liquid_density", json!(2.9)),
        ("pitot.bore_mm", json!(3050)),
        ("settings[0].readings[4].deflection_mm", json!(-400)),
        ("pitot.traverse[4].deflection_mm", json!(-1)),
    ];
    for (key, typed) in faults {
        let mut desk = example("pitot-sheet");
        enter(&mut desk, key, typed);
        assert_eq!(
            step(&page(&desk), "test1-point1-flow").get().unwrap_err().field(),
            Some(&*format!("{SHEET}.{key}"))
        );
    }
}

#[test]
fn a_half_filled_sheet_gives_what_it_can() {
    let point = |flow: f64, head: f64| json!({"readings": [{"flow_l_s": flow, "head_m": head}]});
    let mut desk = sheet(
        json!({"flow_by": "meter", "suction_by": "total-head", "settings": [point(50.0, 30.0), point(30.0, 36.0), {}]}),
    );
    let blamed = |desk: &_| page(desk).problems[0].field().unwrap().to_owned();
    near(value(&page(&desk), "test1-point1-hydraulic"), 998.2 * 9.81 * 0.05 * 30.0 / 1000.0, 0.001);
    assert_eq!(blamed(&desk), format!("{SHEET}.settings[2].readings[0].flow_l_s"));
    enter(&mut desk, "settings[1]", point(50.2, 30.0));
    enter(&mut desk, "settings[2]", point(0.0, 40.0));
    assert_eq!(blamed(&desk), format!("{SHEET}.settings[1].readings[0].flow_l_s"));
}

#[test]
fn each_term_of_the_flow_can_be_overridden() {
    let mut desk = example("pitot-sheet");
    let terms = [
        ("area_m2", 0.07),
        ("diameter_correction", 1.1),
        ("projection_correction", 0.9),
        ("density_correction", 0.95),
        ("velocity_factor", 0.8),
    ];
    for (key, typed) in terms {
        enter(&mut desk, &format!("pitot.{key}"), json!(typed));
    }
    enter(&mut desk, "settings[0].centre_velocity_m_s", json!(2));
    near(value(&page(&desk), "test1-point1-flow"), 1000.0 * 0.07 * 1.1 * 0.9 * 0.95 * 0.8 * 2.0, 1e-9);
}

#[test]
fn the_next_test_keeps_the_station_and_leaves_the_last_one_alone() {
    let mut desk = example("pitot-sheet");
    let first = station(&desk).pump_test.sheets[0].clone();
    press(&mut desk, "new-test");
    set(&mut desk, "pump_test.sheets[1].pitot.liquid_density", json!(1.61));
    let stored = &station(&desk).pump_test;
    assert_eq!((stored.open, &stored.sheets[0]), (1, &first));
    assert!(stored.sheets[1].settings.iter().all(|setting| setting.readings.is_empty()));
    near(value(&page(&desk), "test2-station-constant"), 0.058200, 1e-5);
}

/// 100 L/s in this pipe is 1.72 m/s at the centre: 797 mm of the 1.25 mix. 45 m is 64 psi, under two thirds of 100.
#[test]
fn a_liquid_and_a_gauge_are_suggested() {
    let items = form(&example("pitot-sheet"));
    let notes: Vec<String> = (elevatoria::form::flatten(&items).into_iter())
        .filter_map(
            |item| if let elevatoria::form::Item::Note(note) = item { Some(note.text.show(Locale::EN)) } else { None },
        )
        .collect();
    assert!(notes.iter().any(|note| note.contains("benzine, 1.25. It gives about 797 mm")), "{notes:?}");
    assert!(notes.iter().any(|note| note.contains("use the 100 psi gauge")), "{notes:?}");
}

#[test]
fn heads_of_a_tenth_are_noticed_by_the_efficiency() {
    // 100 L/s at 4 m is 3.9 kW: 6.5% of 60 kW.
    let warns = |head_m: f64| {
        let point = json!({"readings": [{"flow_l_s": 100, "head_m": head_m}], "electric_kw": 60});
        let desk = sheet(json!({"flow_by": "meter", "suction_by": "total-head", "settings": [point]}));
        page(&desk).warnings.iter().any(|warning| warning.code == "low-efficiency")
    };
    assert_eq!([4.0, 40.0].map(warns), [true, false]);
}
