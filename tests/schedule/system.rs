//! The reservoir, the pump combinations and the four scenarios, against hand calculation.

use crate::assert_near;
use elevatoria::schedule::combinations::Combinations;
use elevatoria::schedule::day::{Mode, Tank, extremes};
use elevatoria::schedule::replay::replay;
use elevatoria::schedule::reservoir::Store;
use elevatoria::schedule::study::ScheduleStudy;
use elevatoria::station::Station;
use elevatoria::station::schedule::PlanKind;
use serde_json::{Value, json};

fn station(value: Value) -> Station {
    serde_json::from_value(value).unwrap()
}

/// A steady 100 L/s, with pumps of 60 and 120 L/s, 600 m³ and the peak from 17:00 to 20:00.
fn steady() -> ScheduleStudy {
    let schedule = json!({
        "demand": {"source": "typed", "curve": vec![json!({"working_l_s": 100}); 24]},
        "reservoir": {"volume_m3": 600},
        "pumps": {"combinations": [{"pumps": 1, "flow_l_s": 60, "power_kw": 50}, {"pumps": 2, "flow_l_s": 118, "power_kw": 108}]},
    });
    ScheduleStudy::read(&station(json!({"schedule": schedule})), None)
}

#[test]
fn the_four_scenarios_pump_the_same_volume_and_need_what_the_peak_draws_down() {
    let study = steady();
    // The reservoir gives (100 − peak flow) × 10.8 m³. For 600 m³ that flow is 44.44 L/s.
    let expected = [
        (PlanKind::Today, 0.0, 90.0 * 3.0, 108.0),
        (PlanKind::OneOff, 432.0, 150.0, 50.0),
        (PlanKind::AllOff, 1080.0, 0.0, 0.0),
        (PlanKind::FlowControl, 600.0, 111.11, 37.04),
    ];
    for (kind, required_m3, peak_kwh, peak_kw) in expected {
        let operation = study.scenario(kind).unwrap();
        let curve = operation.mass_curve_m3(0, &[100.0; 48]);
        let (usage, (low, high)) = (operation.daily_usage(0, study.shares.as_ref().unwrap()), extremes(&curve));
        assert_near(curve[48], 0.0, 1e-6);
        assert_near(high - low, required_m3, 0.01);
        assert_near(usage.peak_kwh, peak_kwh, 0.01);
        assert_near(usage.draw.peak_kw, peak_kw, 0.01);
    }
}

#[test]
fn the_optimiser_and_the_bill_agree_on_the_cost() {
    let study = steady();
    let plans = study.optimum().unwrap();
    let bill = study.bill("bill", &study.operation_of(&plans).unwrap(), study.rates.as_ref().unwrap());
    assert_near(bill.total, plans.cost, 1e-6);
}

#[test]
fn a_replay_says_when_the_reservoir_runs_low_or_spills() {
    let duties = &steady().scenario(PlanKind::Today).unwrap().days[0];
    let tank = Tank { min_m3: 100.0, max_m3: 600.0, initial_m3: None };
    // 10 L/s is 18 m³ a step: 500 m³ last 27.8 steps, and 100 m³ of room 5.6.
    let low = replay(duties, &[110.0; 48], tank, 600.0);
    assert_eq!((low.low_at, low.spills_at, low.lowest_m3), (Some(27), None, 0.0));
    let spilled = replay(duties, &[90.0; 48], tank, 500.0);
    assert_eq!((spilled.low_at, spilled.spills_at), (None, Some(5)));
    assert_near(spilled.spilled_m3, 48.0 * 18.0 - 100.0, 1e-6);
}

#[test]
fn a_reservoir_by_shape_keeps_its_dead_depth_and_its_reserve() {
    let reservoir = json!({"shape": "circular", "diameter_m": 20, "max_level_m": 4, "min_level_m": 0.5, "reserve_m3": 100, "midnight_share": 0.5});
    let mut reservoir = station(json!({"schedule": {"reservoir": reservoir}})).schedule.reservoir;
    let tank = Store::read(&reservoir).tank.unwrap();
    assert_near(tank.max_m3, 1256.64, 0.01);
    assert_near(tank.min_m3, 257.08, 0.01);
    assert_near(tank.initial_m3.unwrap(), 628.32, 0.01);
    reservoir.reserve_m3 = Some(1100.0);
    assert_eq!(Store::read(&reservoir).tank.unwrap_err().field(), Some("schedule.reservoir.reserve_m3"));
}

/// Pumps of H = 60 − 2000·Q² lift 30 m through fittings that lose 1033·Q², at 75% and 90%.
fn from_curves(pumps: Value) -> Vec<Mode> {
    let plant = json!({
        "well": {"high_level_m": 100}, "outlet_level_m": 130,
        "pipes": [{"bore_mm": 200, "length_m": 0.1, "local_k": 20, "hazen_williams_c": 150}],
        "pumps": {
            "duty": 2, "efficiency": 0.75, "motor_efficiency": 0.9,
            "model": {"points": [{"flow_l_s": 0, "head_m": 60}, {"flow_l_s": 120, "head_m": 31.2}]},
        },
    });
    Combinations::read(&station(json!({"fluid": "water", "plant": plant, "schedule": {"pumps": pumps}})))
        .unwrap()
        .modes()
}

#[track_caller]
fn assert_mode(mode: Mode, pumps: u32, flow_m3_s: f64, head_m: f64, efficiency: f64) {
    assert_eq!(mode.pumps, pumps);
    assert_near(mode.flow_l_s, 1000.0 * flow_m3_s, 0.1);
    assert_near(mode.power_kw, 0.9982 * 9.81 * flow_m3_s * head_m / efficiency, 0.1);
}

#[test]
fn two_pumps_on_one_main_give_less_than_twice_the_flow() {
    let modes = from_curves(json!({"source": "curves"}));
    for (mode, pumps, pump_loss) in [(modes[0], 1, 2000.0), (modes[1], 2, 500.0)] {
        let flow = f64::sqrt(30.0 / (pump_loss + 1033.0));
        assert_mode(mode, pumps, flow, 30.0 + 1033.0 * flow * flow, 0.675);
    }
}

#[test]
fn a_drive_follows_the_system_curve_and_a_valve_the_pump_curve() {
    let flow = f64::sqrt((60.0 * 0.64 - 30.0) / 3033.0);
    let slowed = from_curves(json!({"source": "curves", "control": "variable-speed"}));
    assert_mode(slowed[0], 1, flow, 30.0 + 1033.0 * flow * flow, 0.675 * 0.97);
    let flow = 0.7 * f64::sqrt(30.0 / 3033.0);
    let throttled = from_curves(json!({"source": "curves", "control": "throttling"}));
    assert_mode(throttled[0], 1, flow, 60.0 - 2000.0 * flow * flow, 0.675);
    assert_eq!((slowed.len(), throttled.len()), (8, 8));
}

#[test]
fn a_station_upstream_adds_its_power_in_proportion_to_the_flow() {
    let pumps = json!({"combinations": [{"pumps": 1, "flow_l_s": 50, "power_kw": 40}], "upstream": [{"flow_l_s": 100, "power_kw": 30}]});
    assert_near(
        Combinations::read(&station(json!({"schedule": {"pumps": pumps}}))).unwrap().modes()[0].power_kw,
        55.0,
        1e-9,
    );
}
