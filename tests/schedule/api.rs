//! The `schedule` function: published benchmarks, bills by hand, and refusals.

use crate::assert_near;
use elevatoria::api::dispatch::call;
use serde_json::{Value, json};

fn schedule(input: Value) -> Value {
    call("schedule", input, &[]).unwrap()
}

fn number(result: &Value, key: &str) -> f64 {
    result[key].as_f64().unwrap()
}

/// 10 L/s all day from one 20 L/s pump of 15 kW, with the peak from 18:00 to 21:00.
fn plain() -> Value {
    json!({
        "step_minutes": 60, "demand_l_s": vec![10.0; 24],
        "modes": [{"pumps": 1, "flow_l_s": 20, "power_kw": 15}],
        "tank": {"min_m3": 0, "max_m3": 500, "initial_m3": 250},
        "tariff": {"peak": {"from": "18:00", "to": "21:00"}, "energy_peak_per_kwh": 2, "energy_off_peak_per_kwh": 0.5},
        "days": {"working": 21, "other": 9},
    })
}

fn with(mut input: Value, changes: &[(&str, Value)]) -> Value {
    for (path, value) in changes {
        *path.split('.').fold(&mut input, |place, key| match key.parse::<usize>() {
            Ok(index) => &mut place[index],
            Err(_) => &mut place[key],
        }) = value.clone();
    }
    input
}

fn refusal(changes: &[(&str, Value)]) -> elevatoria::api::Error {
    call("schedule", with(plain(), changes), &[]).unwrap_err()
}

/// Kowalik and Rzemieniak (2021), ending no emptier and with no least run. Integer programming gives 75.036.
#[test]
fn seven_wells_cost_what_integer_programming_finds() {
    let wells = [(75, 15), (133, 37), (157, 33), (176, 33), (59, 22), (69, 33), (120, 22)];
    let mode = |set: u32| {
        let running = || wells.iter().enumerate().filter(move |(well, _)| set >> well & 1 == 1).map(|(_, well)| well);
        let flow_m3_h: i32 = running().map(|well| well.0).sum();
        json!({"pumps": set.count_ones(), "flow_l_s": f64::from(flow_m3_h) / 3.6, "power_kw": running().map(|well| well.1).sum::<i32>()})
    };
    let demand_m3 = [
        44.62, 31.27, 26.22, 27.51, 31.50, 46.18, 69.47, 100.36, 131.85, 148.51, 149.89, 142.21, 132.09, 129.29,
        124.06, 114.68, 109.33, 115.76, 126.95, 131.48, 138.86, 131.91, 111.53, 70.43,
    ];
    let prices = [vec![0.169; 7], vec![0.283; 6], vec![0.169; 3], vec![0.336; 5], vec![0.169; 3]].concat();
    let result = schedule(json!({
        "step_minutes": 60, "demand_l_s": demand_m3.map(|m3| m3 / 3.6), "modes": (1..127).map(mode).collect::<Vec<_>>(),
        "tank": {"min_m3": 523.5, "max_m3": 1500, "initial_m3": 550},
        "tariff": {"energy_per_kwh": prices}, "days": {"working": 1, "other": 0},
    }));
    assert_near(number(&result, "monthly_cost"), 75.036, 0.075);
}

/// Three-hour blocks of 10, 10, 45, 25, 40, 15, 60 and 35 m³ need 40 m³; their deficits add up to 60.
#[test]
fn a_given_plan_needs_the_range_of_its_mass_curve_and_is_billed_on_both_kinds_of_day() {
    let demand = [10.0, 10.0, 45.0, 25.0, 40.0, 15.0, 60.0, 35.0].map(|m3| m3 / 10.8);
    let result = schedule(with(
        plain(),
        &[
            ("step_minutes", json!(180)),
            ("demand_l_s", json!(demand)),
            ("modes.0.flow_l_s", json!(30.0 / 10.8)),
            ("plan", json!(vec![0; 8])),
            ("tariff.demand_per_kw", json!(20)),
        ],
    ));
    assert_near(number(&result, "required_volume_m3"), 40.0, 1e-9);
    assert_near(
        number(&result, "monthly_cost"),
        15.0 * (21.0 * (3.0 * 2.0 + 21.0 * 0.5) + 9.0 * 24.0 * 0.5 + 20.0),
        1e-6,
    );
    assert_eq!(result["feasible"], true);
}

#[test]
fn a_plan_that_spills_is_costed_and_flagged() {
    // It gains 36 m³ an hour on 250, so it passes 500 in the seventh hour.
    let result = schedule(with(plain(), &[("plan", json!(vec![0; 24]))]));
    assert_eq!(result["feasible"], false);
    assert_eq!(result["warnings"][0]["message"], "The reservoir spills by 07:00, with up to 614 m³ too much.");
}

#[test]
fn a_step_that_the_peak_splits_is_priced_by_its_parts() {
    let plan: Vec<_> = (0..24).map(|hour| (hour == 17).then_some(0)).collect();
    let changes =
        [("tariff.peak.from", json!("17:30")), ("days", json!({"working": 1, "other": 0})), ("plan", json!(plan))];
    assert_near(number(&schedule(with(plain(), &changes)), "monthly_cost"), 7.5 * 2.0 + 7.5 * 0.5, 1e-9);
}

#[test]
fn too_little_flow_is_refused_with_the_flow_missing_and_the_hour() {
    // 4 L/s short is 14.4 m³ an hour, so 250 m³ last 17.4 hours.
    let error = refusal(&[("modes.0.flow_l_s", json!(6))]);
    assert_eq!(error.code(), "infeasible");
    for part in ["4.00 L/s is missing", "346 m³ a day", "dry by 18:00"] {
        assert!(error.to_string().contains(part), "{error}");
    }
}

#[test]
fn too_little_storage_is_refused_with_the_volume_or_flow_that_would_do() {
    // Six hours at 50 L/s against 20 draw 648 m³ from 500; 50 − 500/21.6 = 26.86 L/s would do.
    let demand: Vec<f64> = (0..24).map(|hour| if (10..16).contains(&hour) { 50.0 } else { 1.0 }).collect();
    let error = refusal(&[("demand_l_s", json!(demand))]).to_string();
    for part in ["dry by 15:00", "148 m³ more", "26.86 L/s"] {
        assert!(error.contains(part), "{error}");
    }
}

#[test]
fn too_few_starts_are_refused_with_the_number_that_would_do() {
    // 144 m³ hold four hours of running, so twelve hours take three starts.
    let tank = json!({"min_m3": 0, "max_m3": 144, "initial_m3": 0});
    let error = refusal(&[("tank", tank.clone()), ("max_starts", json!(2))]).to_string();
    assert!(error.contains("allowing 3 starts a day"), "{error}");
    assert_eq!(schedule(with(plain(), &[("tank", tank), ("max_starts", json!(3))]))["starts"], 3);
}

#[test]
fn bad_input_names_its_key() {
    let cases = [
        ("step_minutes", json!(0), "step_minutes"),
        ("step_minutes", json!(30), "demand_l_s"),
        ("demand_l_s.3", json!(-1), "demand_l_s[3]"),
        ("modes", json!([]), "modes"),
        ("modes.0.flow_l_s", json!(0), "modes[0].flow_l_s"),
        ("tank.initial_m3", json!(501), "tank.initial_m3"),
        ("tank.min_m3", json!(600), "tank.max_m3"),
        ("tariff.peak.to", json!("25:00"), "tariff.peak.to"),
        ("tariff.energy_peak_per_kwh", json!(null), "tariff.energy_peak_per_kwh"),
        ("tariff.energy_per_kwh", json!(vec![1; 24]), "tariff.energy_per_kwh"),
        ("tariff.demand_kw", json!(1), "tariff.demand_kw"),
        ("days", json!({"working": 0, "other": 0}), "days.working"),
        ("plan", json!(vec![1; 24]), "plan[0]"),
    ];
    for (path, value, field) in cases {
        let error = refusal(&[(path, value)]);
        assert_eq!((error.code(), error.field()), ("invalid-input", Some(field)), "{error}");
    }
}
