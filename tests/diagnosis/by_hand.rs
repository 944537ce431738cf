//! `analyseLog` on logs small enough to work out by hand, and on logs that must give no flow.

use crate::support::{analyse, codes, csv, near, steady};
use elevatoria::api::dispatch::call;
use elevatoria::diagnosis::analysis::{Analysis, Review};
use elevatoria::diagnosis::record::{Record, Runs, Span, union};
use elevatoria::diagnosis::simulate::{Fault, Setup, Signal, Spell};
use elevatoria::logs::{Channel, Log, Role};
use elevatoria::text::Lang;
use fastrand::Rng;
use serde_json::{Value, json};

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn gives_no_flow(result: &Value) -> bool {
    let mut flows = result["pumps"].as_array().unwrap().iter().chain(result["hourly_inflow"].as_array().unwrap());
    flows.all(|each| each["flow_l_s"].is_null() && each["paper_flow_l_s"].is_null()) && result["dry_weather"].is_null()
}

#[test]
fn a_steady_station() {
    let result = analyse(&steady(3));
    let pump = &result["pumps"][0];
    assert_eq!((&pump["starts"], &pump["max_starts_per_hour"]), (&json!(72), &json!(24)));
    near(number(&pump["flow_l_s"]), 30.0, 1e-9);
    near(number(&pump["paper_flow_l_s"]), 30.0, 1e-9);
    near(number(&result["hourly_inflow"][1]["flow_l_s"]), 10.0, 1e-9);
    assert_eq!(result["hourly_inflow"][1]["start"], "2025-03-10T01:00:00");
    assert_eq!(result["events"], json!([]));
}

#[test]
fn ten_centimetres_in_a_two_metre_well_are_a_tenth_of_every_flow() {
    let well = json!({"diameter_m": 2, "useful_height_m": 0.5, "size_error_m": 0.1, "height_error_m": 0});
    let pump = &call("analyseLog", json!({"well": well}), steady(6).as_bytes()).unwrap()["pumps"][0];
    near(number(&pump["uncertainty_l_s"]) / number(&pump["flow_l_s"]), 0.1, 0.01);
}

#[test]
fn pumps_that_always_run_together_have_no_flow_alone_but_give_the_inflow() {
    let result = analyse(&csv("Pump 1,Pump 2", 5, &[(100, "0,0"), (50, "1,1")].repeat(72)));
    assert!(result["pumps"][0]["flow_l_s"].is_null());
    near(number(&result["hourly_inflow"][1]["flow_l_s"]), 10.0, 1e-9);
}

#[test]
fn too_few_cycles_are_counted_and_give_no_flow() {
    let result = analyse(&csv("Pump", 5, &[(100, "0"), (50, "1"), (100, "0"), (50, "1"), (60, "0")]));
    assert!(codes(&result).contains(&"few-cycles") && gives_no_flow(&result));
    assert_eq!(result["pumps"][0]["starts"], 2);
    near(number(&result["pumps"][0]["run_hours"]), 100.0 / 3600.0, 1e-9);
}

#[test]
fn a_pump_that_never_stops_has_hours_and_no_flow() {
    let always = |header, cells| analyse(&csv(header, 5, &[(3605, cells)]));
    for result in [always("Pump", "1"), always("Current (A)", "12.5")] {
        assert!(codes(&result).contains(&"never-stops") && gives_no_flow(&result), "{result}");
        assert_eq!((&result["pumps"][0]["starts"], number(&result["pumps"][0]["run_hours"])), (&json!(0), 1.0));
    }
}

#[test]
fn the_noise_of_a_standby_pump_is_not_running() {
    let spells = [(50, "0.3,0.3"), (50, "0.4,0.5"), (5, "60.2,0.4"), (45, "12.1,0.3")].repeat(48);
    let result = analyse(&csv("Current 1 (A),Current 2 (A)", 5, &spells));
    near(number(&result["pumps"][0]["flow_l_s"]), 30.0, 1e-9);
    assert_eq!((&result["pumps"][1]["run_hours"], codes(&result).contains(&"idle-pump")), (&json!(0.0), true));
}

#[test]
fn hourly_readings_give_only_what_was_metered() {
    let result = analyse(&csv("Level (m),Flow (L/s)", 3600, &[(3600, "0.7,20"), (3600, "1.2,40")].repeat(25)[..49]));
    assert!(codes(&result).contains(&"coarse-step") && gives_no_flow(&result));
    near(number(&result["meters"][0]["mean_l_s"]), 30.0, 1e-9);
}

#[test]
fn a_speed_drive_gives_no_flow() {
    let spells = [(300, "0"), (100, "42"), (100, "48"), (100, "55")].repeat(20);
    let result = analyse(&csv("Frequency (Hz)", 5, &spells));
    assert!(codes(&result).contains(&"speed-controlled") && gives_no_flow(&result), "{result}");
}

#[test]
fn a_start_with_no_stop_adds_no_hours() {
    // Three runs of a minute. The start at 2,000 s lost its stop, and the next start is five hours later.
    let changes = [(0, 0), (611, 1), (671, 0), (2000, 1), (20_017, 1), (20_077, 0), (21_003, 1), (21_063, 0)];
    let readings = changes.map(|(second, state)| (1000 * second, f64::from(state))).to_vec();
    let mut channel = Channel::new("Pump", None, Role::State, readings);
    channel.changes_only = true;
    let record = Record::of(&Log::new(vec![channel])).unwrap();
    let analysis = Analysis::of(&record, &Review::default());
    assert_eq!((analysis.pumps[0].starts, analysis.pumps[0].run_s, record.lone_starts), (4, 180.0, 1));
}

#[test]
fn refusals_name_the_option() {
    let field = |well: Value| {
        call("analyseLog", json!({"well": well}), steady(1).as_bytes()).unwrap_err().field().map(String::from)
    };
    assert_eq!(field(json!({"diameter_m": -2, "useful_height_m": 1})).unwrap(), "well.diameter_m");
    assert_eq!(field(json!({"diameter_m": 2, "area_m2": 3, "useful_height_m": 1})).unwrap(), "well.diameter_m");
    assert_eq!(field(json!({"area_m2": 2})).unwrap(), "well.useful_height_m");
    assert_eq!(field(json!({"area_m2": 2, "useful_height_m": 1, "obstruction_m3": 2})).unwrap(), "well.obstruction_m3");
    assert_eq!(field(json!({"area_m2": 2, "height": 1})).unwrap(), "well.height");
}

#[test]
fn a_level_log_measures_the_useful_height() {
    let csv = Setup { start_m: 1.4, ..Setup::default() }.log(1.0, 5, &[Signal::Level]).to_csv();
    let with = |well: Value| call("analyseLog", json!({"well": well}), csv.as_bytes()).unwrap();
    near(number(&with(json!({"diameter_m": 3}))["pumps"][0]["flow_l_s"]), 43.0, 0.02);
    assert!(codes(&with(json!({"diameter_m": 3, "useful_height_m": 0.6}))).contains(&"height-differs"));
}

#[test]
fn a_level_beside_the_states_measures_it_too_unless_it_rises_while_they_run() {
    // 0.02 m a step up for 45 steps, and 0.06 m down for 15: a swing of 0.9 m. With 2 m², 8 L/s come in and 32 L/s are pumped.
    let log = |sign: f64| {
        let row = |step: i64| {
            let phase = step % 60;
            let rise = if phase < 45 { 0.02 * phase as f64 } else { 0.9 - 0.06 * (phase - 45) as f64 };
            (5, format!("{},{:.2}", u8::from(phase >= 45), 2.0 + sign * rise))
        };
        let rows: Vec<(i64, String)> = (0..1440).map(row).collect();
        csv("Pump,Level (m)", 5, &rows.iter().map(|(seconds, cells)| (*seconds, cells.as_str())).collect::<Vec<_>>())
    };
    let with = |sign: f64, well: Value| call("analyseLog", json!({"well": well}), log(sign).as_bytes());
    near(number(&with(1.0, json!({"area_m2": 2})).unwrap()["pumps"][0]["flow_l_s"]), 32.0, 0.01);
    assert!(codes(&with(1.0, json!({"area_m2": 2, "useful_height_m": 2.5})).unwrap()).contains(&"height-differs"));
    assert_eq!(with(-1.0, json!({"area_m2": 2})).unwrap_err().field(), Some("well.useful_height_m"));
}

#[test]
fn stored_starts_and_stops_come_back_the_same() {
    let gap = Spell { fault: Fault::Gap, from_s: 20_000.0, to_s: 30_000.0 };
    let setup = Setup { pumps_l_s: vec![43.0, 40.0], faults: vec![gap], ..Setup::default() };
    let record = Record::of(&setup.log(1.0, 5, &[Signal::States]).to_log(Lang::Pt)).unwrap();
    let bytes = record.to_bytes();
    assert_eq!(Record::from_bytes(&bytes).unwrap(), record);
    assert_eq!(Record::from_bytes(&bytes[..bytes.len() / 2]).unwrap_err().code(), "unreadable");
}

#[test]
fn no_order_of_starts_and_stops_gives_a_negative_or_endless_flow() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let spans = |rng: &mut Rng, count: usize, longest: u32| {
            let span = |_| {
                let from = rng.u32(0..400_000);
                Span::new(from.into(), (from + rng.u32(0..longest)).min(400_000).into())
            };
            union((0..count).map(span).collect())
        };
        let (count, longest) = (rng.usize(0..400), rng.u32(1..4000));
        let pumps =
            (0..rng.usize(1..5)).map(|_| Runs { name: String::new(), runs: spans(&mut rng, count, longest) }).collect();
        let gaps = spans(&mut rng, count / 80, 20_000);
        let record =
            Record { span: Span::new(0.0, 400_000.0), step_s: rng.u32(0..30).into(), pumps, gaps, ..Record::default() };
        let analysis = Analysis::of(&record, &Review::default());
        let flows =
            analysis.pumps.iter().filter_map(|pump| pump.flow).flat_map(|flow| [flow.rate, flow.uncertainty(0.0)]);
        let hours =
            analysis.hours.iter().filter_map(|hour| hour.inflow).flat_map(|inflow| [inflow.rate, inflow.deviation]);
        assert!(flows.chain(hours).all(|rate| rate.is_finite() && rate >= 0.0), "seed {seed}");
    }
}
