//! A station's page: the survey, dry weather, the user's events, and the advice.

use crate::support::{column, csv, desk, figure, near, page, press, prose, set, steady, step, table};
use elevatoria::diagnosis::simulate::{Fault, Setup, Signal, Spell};
use elevatoria::examples;
use elevatoria::report::{Desk, Page, View};
use elevatoria::working::Verdict;
use serde_json::json;

fn results(desk: &Desk) -> Page {
    page(desk, View::Diagnosis)
}

fn simulated(setup: &Setup, days: f64, signals: &[Signal]) -> Desk {
    let mut desk = desk(&setup.log(days, 5, signals).to_csv());
    set(&mut desk, "diagnosis.well", json!({"diameter_m": 3, "useful_height_m": setup.start_m - setup.stop_m}));
    desk
}

#[test]
fn varjao_as_in_the_paper() {
    let mut desk = examples::find("varjao").unwrap().desk();
    let page = results(&desk);
    near(figure(&page, "diagnosis.pumps_1.flow"), 43.0, 0.01);
    near(figure(&page, "diagnosis.day_volume"), 800.0, 0.01);
    near(figure(&page, "diagnosis.present.steady"), 247.0, 0.01);
    near(figure(&page, "diagnosis.trial.steady"), 89.0, 0.01);
    near(figure(&page, "diagnosis.present.replayed"), figure(&page, "diagnosis.starts"), 0.005);
    // The paper counted 84 to 87 on dry days.
    assert!((84.0..=88.0).contains(&figure(&page, "diagnosis.trial.replayed")));
    // Six starts an hour at half of 43 L/s need 600 s × 43 L/s / 4 = 6.45 m³, which is 0.91 m.
    assert!(prose(&page).contains("Set the floats 0.95 m apart"), "{}", prose(&page));
    assert_eq!(column(table(&page, "events"), 0), ["Rain"]);

    press(&mut desk, View::Diagnosis, "to-design");
    let measured = desk.context(elevatoria::report::Effort::Quick).station.design.measured.clone();
    near(measured.mean_l_s.unwrap(), 800.0 / 86.4, 0.01);
    assert!(measured.least_l_s < measured.mean_l_s && measured.mean_l_s < measured.peak_l_s);
}

#[test]
fn the_example_with_faults_shows_each() {
    let page = results(&examples::find("faults").unwrap().desk());
    assert_eq!(column(table(&page, "events"), 0), ["Power cut", "Stuck float", "Gap in the log", "Loss of flow"]);
    near(figure(&page, "diagnosis.capacity"), 0.7 * 20.0, 0.01);
    assert!(prose(&page).contains("it mixes the cycles before and after the loss of flow"));
}

#[test]
fn dry_weather_by_hand() {
    // In 1 m³ with a pump of 30 L/s: 5 L/s for 8 h, 10 L/s for 12 h and 20 L/s for 4 h, a mean of 10 L/s.
    let day =
        [[(200, "0"), (40, "1")].repeat(120), [(100, "0"), (50, "1")].repeat(288), [(50, "0"), (100, "1")].repeat(96)];
    let mut desk = desk(&csv("Pump", 5, &day.concat().repeat(2)));
    set(&mut desk, "diagnosis.survey", json!({"stop_m": 0.6, "overflow_m": 3.1, "buffer_m3": 8}));
    let page = results(&desk);
    let expected = [
        ("least", 5.0),
        ("mean", 10.0),
        ("peak", 20.0),
        ("night", 5.0),
        ("k2", 2.0),
        ("k3", 0.5),
        ("peak_day", 1.0),
        ("day_volume", 864.0),
        ("month_volume", 25_920.0),
        ("spare", 1.0 / 3.0),
        // 2 m² × 0.85 m at 10 L/s; and 2 m² × 2 m and the tank at 20 L/s.
        ("detention", 170.0 / 60.0),
        ("overflow_peak", 10.0),
    ];
    for (id, value) in expected {
        near(figure(&page, &format!("diagnosis.{id}")), value, 0.01);
    }
}

#[test]
fn flows_follow_the_free_volume() {
    let mut desk = desk(&steady(2));
    let flow = |desk: &Desk| step(&results(desk), "diagnosis.pumps_1.flow").get();
    set(&mut desk, "diagnosis.survey.obstruction_m3", 0.1);
    near(flow(&desk).unwrap(), 27.0, 1e-9);

    // From 0.8 m to 1.3 m: 0.2 m of 1 m² and 0.3 m of 3 m².
    let rows = json!([{"height_m": 1, "volume_m3": 1}, {"height_m": 2, "volume_m3": 4}]);
    set(&mut desk, "diagnosis.survey", json!({"by_table": true, "table": rows, "stop_m": 0.8}));
    near(flow(&desk).unwrap(), 33.0, 1e-9);
    set(&mut desk, "diagnosis.survey.stop_m", 1.8);
    assert_eq!(flow(&desk).unwrap_err().field(), Some("diagnosis.survey.table"));
    set(&mut desk, "diagnosis.survey.table[1].volume_m3", 0.5);
    assert_eq!(flow(&desk).unwrap_err().field(), Some("diagnosis.survey.table[1].volume_m3"));
}

#[test]
fn a_bad_size_blanks_the_flows_and_keeps_the_starts() {
    let mut desk = desk(&steady(2));
    set(&mut desk, "diagnosis.well.width_m", -1);
    set(&mut desk, "plant.pumps.model.max_starts_per_hour", 30);
    let page = results(&desk);
    assert_eq!(step(&page, "diagnosis.mean").get().unwrap_err().field(), Some("diagnosis.well.width_m"));
    near(figure(&page, "diagnosis.starts"), 576.0, 0.001);
    assert_eq!(page.verdict.unwrap().verdict, Some(Verdict::Waiting));
}

#[test]
fn changing_the_well_does_not_need_the_file() {
    let mut desk = desk(&steady(2));
    results(&desk);
    desk.files.0.clear();
    set(&mut desk, "diagnosis.well.length_m", 4);
    near(figure(&results(&desk), "diagnosis.pumps_1.flow"), 60.0, 1e-9);
}

#[test]
fn the_user_dismisses_and_marks_events() {
    let rain = Spell { fault: Fault::Rain { peak: 2.0 }, from_s: 36.0 * 3600.0, to_s: 41.0 * 3600.0 };
    let mut desk = simulated(&Setup { faults: vec![rain], ..Setup::default() }, 4.0, &[Signal::States]);
    let peak = |desk: &Desk| figure(&results(desk), "diagnosis.peak");
    // A triangle of 2 × 9.26 L/s over five hours holds 167 m³.
    let evidence = column(table(&results(&desk), "events"), 1).remove(0);
    near(evidence.rsplit(' ').nth(1).unwrap().parse().unwrap(), 167.0, 0.06);
    assert!(peak(&desk) < 16.0);
    press(&mut desk, View::Diagnosis, "dismiss-event-0");
    assert!(peak(&desk) > 25.0);
    set(
        &mut desk,
        "diagnosis.marked",
        json!([{"kind": "other", "from": "2025-03-11T12:00", "to": "2025-03-11T17:00"}]),
    );
    assert!(peak(&desk) < 16.0);
    set(&mut desk, "diagnosis.marked[0].to", "2025-03-11T11:00");
    assert_eq!(results(&desk).problems[0].field(), Some("diagnosis.marked[0].to"));
    press(&mut desk, View::Diagnosis, "restore-event-0");
    assert!(peak(&desk) < 16.0);
}

#[test]
fn the_floats_stay_within_the_well_and_the_detention() {
    // Six starts an hour need a cycle of 600 s: V/10 + V/20 = 600 gives 4 m³, or 2 m.
    let mut desk = desk(&steady(25));
    set(&mut desk, "plant.pumps.model.max_starts_per_hour", 6);
    set(&mut desk, "diagnosis.survey", json!({"pump_top_m": 0.5, "stop_m": 0.8, "inlet_m": 2.6}));
    let advised = column(table(&results(&desk), "floats"), 2);
    assert!(["2.00 m", "2.05 m"].contains(&advised[0].as_str()) && advised[5] == "0.50 m", "{advised:?}");

    set(&mut desk, "diagnosis.survey.inlet_m", 2.0);
    assert!(prose(&results(&desk)).contains("without drowning the inlet. The widest possible is 1.50 m"));
    // Three minutes of 10 L/s fill 2 m² to 0.9 m, midway between floats at 0.5 m and 1.3 m.
    set(&mut desk, "design.limits.max_detention_min", 3.01);
    assert!(prose(&results(&desk)).contains("without exceeding the detention time. The widest possible is 0.80 m"));
}

#[test]
fn the_firm_capacity_of_two_pumps_is_as_uncertain_as_their_joint_flow() {
    let setup = Setup { pumps_l_s: vec![24.0, 24.0], mean_inflow_l_s: 18.0, ..Setup::default() };
    let mut desk = simulated(&setup, 2.0, &[Signal::States]);
    set(&mut desk, "plant.pumps.duty", 2);
    let page = results(&desk);
    near(figure(&page, "diagnosis.capacity"), 48.0 / 1.2, 0.05);
    assert_eq!(step(&page, "diagnosis.capacity").uncertainty, step(&page, "diagnosis.pumps_3.flow").uncertainty);
}

#[test]
fn a_meter_is_compared() {
    let mut desk = simulated(&Setup::default(), 1.0, &[Signal::States, Signal::Outflow]);
    assert!(prose(&results(&desk)).contains("within the uncertainty"), "{}", prose(&results(&desk)));
    set(&mut desk, "diagnosis.well.diameter_m", 3.3);
    assert!(prose(&results(&desk)).contains("beyond the uncertainty"));
}

#[test]
fn candidates_are_ranked_by_head_over_efficiency() {
    let mut desk = desk(&steady(25));
    // A main so short that the system curve is flat at 10 m. In its 150 mm, 0.6 m/s is 10.6 L/s.
    set(&mut desk, "plant.well.high_level_m", 0.5);
    set(&mut desk, "plant.outlet_level_m", 10);
    set(&mut desk, "plant.pipes", json!([{"length_m": 0.01, "bore_mm": 150, "hazen_williams_c": 140, "local_k": 0}]));
    set(&mut desk, "plant.pumps", json!({"motor_efficiency": 0.9, "model": {"max_starts_per_hour": 20}}));
    set(&mut desk, "schedule.tariff.mean_per_kwh", 0.8);
    let model = |name: &str, flow: f64, efficiency: f64| {
        let point = |share: f64, head: f64| json!({"flow_l_s": share * flow, "head_m": head, "efficiency": efficiency});
        json!({"name": name, "points": [point(0.5, 12.0), point(1.0, 10.0), point(1.5, 6.0)]})
    };
    let models =
        [("Worse", 15.0, 0.5), ("Better", 18.0, 0.625), ("Small", 8.0, 0.8), ("Slow", 10.3, 0.8), ("Big", 40.0, 0.8)];
    set(&mut desk, "/pumps", models.map(|(name, flow, efficiency)| model(name, flow, efficiency)));
    set(&mut desk, "diagnosis.trial_height_m", 0.5);
    let page = results(&desk);
    assert_eq!(column(table(&page, "candidates"), 0), ["Better", "Worse"]);
    // The paper's equation 10: V·H / (367.3·η).
    let energy = 10.0 / (367.3 * 0.625 * 0.9);
    near(figure(&page, "diagnosis.candidate_0.energy"), energy, 0.002);
    near(figure(&page, "diagnosis.candidate_0.cost"), 365.0 * 864.0 * energy * 0.8, 0.002);
    for reason in [
        "Small cannot serve: it gives 8.0 L/s",
        "Slow cannot serve: a velocity of 0.58",
        "Big cannot serve: 27.0 starts",
    ] {
        assert!(prose(&page).contains(reason), "{reason}\n{}", prose(&page));
    }
}
