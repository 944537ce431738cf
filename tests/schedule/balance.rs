//! Demand recovered from logs whose true demand is known.

use crate::assert_near;
use elevatoria::examples::schedule::{sample_demand_l_s, sample_log};
use elevatoria::logs::{self, Channel, Corrections, File, Log, Role};
use elevatoria::schedule::balance::Logged;
use elevatoria::schedule::day::Mode;
use elevatoria::schedule::demand::volume_m3;
use elevatoria::schedule::reservoir::Store;
use elevatoria::station::schedule::Reservoir;
use elevatoria::working::Known;

/// Friday 18 April 2025, Good Friday.
const START_MS: i64 = 1_744_934_400_000;
const MODES: [Mode; 2] =
    [Mode { pumps: 1, flow_l_s: 20.0, power_kw: 1.0 }, Mode { pumps: 2, flow_l_s: 30.0, power_kw: 2.0 }];

fn read(log: &Log, volume_m3: f64, max_level_m: Option<f64>) -> Known<Logged> {
    let store = Store::read(&Reservoir { volume_m3: Some(volume_m3), max_level_m, ..Reservoir::default() });
    Logged::read(log, &store, Ok(MODES.to_vec()), 30)
}

#[test]
fn the_sample_week_gives_its_true_demand_through_noise_spikes_and_a_gap() {
    let sample = &sample_log()[0];
    let log =
        logs::read(&[File { name: &sample.name, bytes: &sample.bytes }], &Corrections::default(), &|_| {}).unwrap();
    let days = read(&log, 1200.0, Some(4.0)).unwrap().days;
    assert_eq!(days.iter().map(|day| day.working).collect::<Vec<_>>(), [true, true, true, true, true, false, false]);
    assert_eq!(
        days.iter().map(|day| day.filled > 0).collect::<Vec<_>>(),
        [false, true, false, false, false, false, false]
    );
    let mut squares = 0.0;
    for (index, day) in days.iter().enumerate() {
        let step = |step: usize| {
            (0..30).map(|minute| sample_demand_l_s(index * 1440 + step * 30 + minute)).sum::<f64>() / 30.0
        };
        let truth: Vec<f64> = (0..48).map(step).collect();
        assert_near(volume_m3(&day.demand_l_s) / volume_m3(&truth), 1.0, 0.005);
        for (found, truth) in day.demand_l_s.iter().zip(truth) {
            // A spike taken at face value would be 300 L/s.
            assert_near(*found, truth, 12.0);
            squares += (found - truth).powi(2);
        }
    }
    assert!((squares / 336.0).sqrt() < 3.5, "{}", (squares / 336.0).sqrt());
}

/// One day of a steady 12.5 L/s from 100 m²: in every four hours, two pumps run for one and one pump for one.
fn pumped_day(level_unit: &str, scale: f64) -> Log {
    let running = |minute: i64| [2, 1, 0, 0][(minute / 60 % 4) as usize];
    let at = |minute: i64| START_MS + minute * 60_000;
    let state = |name, pump: usize| {
        Channel::new(
            name,
            None,
            Role::State,
            (0..=1440).map(|minute| (at(minute), f64::from(running(minute) >= pump))).collect(),
        )
    };
    let mut level_m = 1.0;
    let level = (0..=1440).map(|minute| {
        let reading = (at(minute), level_m * scale);
        level_m += ([0.0, 20.0, 30.0][running(minute)] - 12.5) * 0.06 / 100.0;
        reading
    });
    Log::new(vec![
        state("B1", 1),
        state("B2", 2),
        Channel::new("Nível", Some(level_unit), Role::Level, level.collect()),
    ])
}

#[test]
fn pump_states_give_the_inflow_of_each_combination() {
    for (log, depth_m) in [(pumped_day("m", 1.0), Some(4.0)), (pumped_day("%", 25.0), None)] {
        let days = read(&log, 400.0, depth_m).unwrap().days;
        assert_eq!((days.len(), days[0].working), (1, false));
        days[0].demand_l_s.iter().for_each(|flow| assert_near(*flow, 12.5, 0.6));
    }
}

#[test]
fn what_the_balance_lacks_is_named() {
    let log = pumped_day("m", 1.0);
    assert_eq!(read(&log, 400.0, None).unwrap_err().field(), Some("schedule.reservoir.max_level_m"));
    for kept in [0..2, 2..3] {
        let problem = read(&Log::new(log.channels[kept].to_vec()), 400.0, Some(4.0)).unwrap_err();
        assert_eq!(problem.field(), Some("schedule.demand.log"));
    }
}

#[test]
fn a_reservoir_far_too_large_for_its_log_is_warned_of() {
    let warnings = read(&pumped_day("m", 1.0), 4000.0, Some(4.0)).unwrap().warnings;
    assert!(warnings.iter().any(|warning| warning.code == "balance-negative"));
}

#[test]
fn an_outflow_meter_is_not_taken_for_the_inflow() {
    let mut log = pumped_day("m", 1.0);
    let readings = (0..=1440).map(|minute| (START_MS + minute * 60_000, 12.5)).collect();
    log.channels.push(Channel::new("Vazão de saída", Some("L/s"), Role::Flow, readings));
    read(&log, 400.0, Some(4.0)).unwrap().days[0].demand_l_s.iter().for_each(|flow| assert_near(*flow, 12.5, 0.6));
}
