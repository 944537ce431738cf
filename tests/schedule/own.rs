//! "My plan" keeps its meaning, or says why it cannot.

use elevatoria::examples::{self, schedule::SAO_LOURENCO};
use elevatoria::report::{Desk, Edit, Effort};
use elevatoria::schedule::study::ScheduleStudy;
use elevatoria::text::Locale;
use serde_json::{Value, json};

const COMBINATIONS: &str = "schedule.pumps.combinations";

fn set(desk: &mut Desk, path: &str, value: Value) {
    desk.apply(&[Edit::set(path, value)]).unwrap();
}

/// Three single pumps, of 50, 60 and 70 L/s, and a plan in half hours that runs the second for the `first` of them.
fn planned(first: usize) -> Desk {
    let mut desk = examples::find(SAO_LOURENCO).unwrap().desk();
    set(
        &mut desk,
        COMBINATIONS,
        [50, 60, 70].map(|flow| json!({"pumps": 1, "flow_l_s": flow, "power_kw": flow})).into(),
    );
    set(&mut desk, "schedule.demand.step", json!("30"));
    set(&mut desk, "schedule.own_plan", (0..48).map(|step| if step < first { 2 } else { 0 }).collect());
    desk
}

/// What the plan pumps in a working day, to the m³.
fn pumped(desk: &Desk) -> Result<f64, String> {
    let station = desk.context(Effort::Quick).station;
    let own =
        ScheduleStudy::read(station, None).own(&station.schedule).map_err(|why| why.message().show(Locale::EN))?;
    Ok((86.4 * own.days[0].iter().map(|step| step.mean.flow_l_s).sum::<f64>() / own.days[0].len() as f64).round())
}

#[test]
fn a_plan_follows_its_combination_and_never_takes_the_next_row() {
    let mut desk = planned(20);
    desk.apply(&[Edit::remove(COMBINATIONS, 0)]).unwrap();
    assert_eq!(pumped(&desk), Ok(60.0 * 36.0));
    set(&mut desk, &format!("{COMBINATIONS}[0].flow_l_s"), json!(65));
    assert_eq!(pumped(&desk), Ok(65.0 * 36.0));
    desk.apply(&[Edit::remove(COMBINATIONS, 0)]).unwrap();
    assert!(pumped(&desk).unwrap_err().contains("no longer exists (1 pump, 60.0 L/s)"));
}

#[test]
fn another_step_keeps_the_times_or_says_that_it_cannot() {
    let mut desk = planned(21);
    set(&mut desk, "schedule.demand.step", json!("15"));
    assert_eq!(pumped(&desk), Ok(2268.0));
    set(&mut desk, "schedule.demand.step", json!("60"));
    assert!(pumped(&desk).unwrap_err().contains("made in steps of 30 min"));
    let mut desk = planned(20);
    set(&mut desk, "schedule.demand.step", json!("60"));
    assert_eq!(pumped(&desk), Ok(2160.0));
}

#[test]
fn another_control_keeps_full_speed_and_never_takes_a_valve_for_a_drive() {
    let mut desk = planned(0);
    let plant = &examples::find("three-pumps").unwrap().desk().project.stations[0].plant.clone();
    desk.apply(&[Edit::set("plant", plant), Edit::set("schedule.pumps.source", "curves")]).unwrap();
    let adopt = [Edit::set("schedule.own_plan", [1; 48].to_vec()), Edit::set("schedule.own_combinations", [0; 0])];
    desk.apply(&adopt).unwrap();
    let at_full_speed = pumped(&desk).unwrap();
    set(&mut desk, "schedule.pumps.control", json!("throttling"));
    assert_eq!(pumped(&desk), Ok(at_full_speed));
    desk.apply(&adopt).unwrap();
    set(&mut desk, "schedule.pumps.control", json!("variable-speed"));
    assert!(pumped(&desk).unwrap_err().contains("no longer exists"));
}
