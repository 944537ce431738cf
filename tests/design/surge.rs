//! The method of characteristics, against exact solutions, its limits and TSNet.

use crate::{check, designed, example, icara, is, near, pipe};
use elevatoria::design::surge::characteristics::{Feed, Main, Reach, Run, RunDown, Slowing, Vessel};
use elevatoria::design::surge::hand::rigid_column_air;
use elevatoria::design::surge::{SurgeStudy, study};
use elevatoria::hydraulics::{CurvePoint, PumpCurve, circle_area_m2};
use elevatoria::station::design::Stop;
use elevatoria::station::{Station, plant};
use elevatoria::text::{Text, units};
use elevatoria::working::{Var, Verdict};

const WORK: f64 = 1e6;
const SUDDEN: Feed = Feed::Linear { stop_s: 0.0 };

/// Içara's main, with the well at level 0.
fn main(outlet_m: f64, friction_m: f64) -> Main {
    let reach = Reach { length_m: 1122.65, area_m2: circle_area_m2(0.0968), wave_m_s: 287.0, friction_m, local_m: 0.0 };
    Main { reaches: vec![reach], flow_m3_s: 0.006, outlet_m }
}

fn span(run: &Run) -> (f64, f64) {
    (run.lowest[0].1, run.highest[0].1)
}

fn studied(station: &Station) -> SurgeStudy {
    study(station, &designed(station)).unwrap()
}

#[test]
fn a_sudden_stop_gives_joukowsky_and_a_slow_one_michaud() {
    let (low, high) = span(&main(13.44, 0.0).run(&SUDDEN, None, WORK));
    near(low, -10.41, 0.005);
    near(high, 37.29, 0.005);
    let (low, high) = span(&main(13.44, 9.74).run(&SUDDEN, None, WORK));
    near(low, -10.3, 0.1);
    near(high, 31.7, 0.1);
    let (low, _) = span(&main(13.44, 0.0).run(&Feed::Linear { stop_s: 30.0 }, None, WORK));
    near(13.44 - low, 2.0 * 1122.65 * 0.8153 / (9.81 * 30.0), 0.01);
}

#[test]
fn a_change_of_pipe_passes_on_its_share_of_the_wave() {
    let reach = |length_m, area_m2, wave_m_s| Reach { length_m, area_m2, wave_m_s, friction_m: 0.0, local_m: 0.0 };
    let main = Main {
        reaches: vec![reach(1000.0, 0.01, 1000.0), reach(900.0, 0.02, 300.0)],
        flow_m3_s: 0.01,
        outlet_m: 200.0,
    };
    let history = main.run(&SUDDEN, None, 1e7).history;
    let at = |time_s: f64| history.iter().find(|point| point.0 >= time_s).unwrap().1;
    // The impedances are as 100 to 15, so −85/115 of the wave comes back, and doubles at the shut valve.
    let wave_m = 1000.0 / 9.81;
    near(at(0.5), 200.0 - wave_m, 0.01);
    near(at(2.5), 200.0 - wave_m * (1.0 - 2.0 * 85.0 / 115.0), 0.01);
}

/// A pump of `H = 4/3·H₀ − H₀/3·(Q/Q₀)²` on `main`, which slows with the time constant `time_s`.
fn trip(main: &Main, time_s: f64) -> Run {
    let head_m = main.outlet_m + main.reaches[0].friction_m;
    let curve = PumpCurve::new(&[CurvePoint { flow_m3_s: 0.006, head_m, ..CurvePoint::default() }]).unwrap();
    let pumps =
        RunDown { curve, pumps: 1.0, well_m: 0.0, branch_m: 0.0, slowing: Slowing::Inertia { time_s, power: None } };
    main.run(&Feed::RunDown(Box::new(pumps)), None, WORK)
}

#[test]
fn as_inertia_vanishes_the_surge_becomes_that_of_a_sudden_stop() {
    let main = main(60.0, 9.74);
    let sudden = span(&main.run(&SUDDEN, None, WORK)).0;
    let gaps = [100.0, 30.0, 1.0, 0.0].map(|time_s| span(&trip(&main, time_s)).0 - sudden);
    assert!(gaps[0] > 10.0 && gaps[0] > gaps[1] && gaps[1] > gaps[2], "{gaps:?}");
    near(gaps[3], 0.0, 0.05);
}

#[test]
fn a_heavy_rotor_slows_as_one_over_one_plus_t_over_tau() {
    // So slow that the column follows: the valve shuts when 4/3·H₀·α² falls to the lift.
    let short = Main { reaches: vec![Reach { length_m: 20.0, ..main(0.0, 30.0).reaches[0] }], ..main(30.0, 30.0) };
    let run = trip(&short, 100.0);
    near(run.stopped_s.unwrap(), 100.0 * ((80.0_f64 / 30.0).sqrt() - 1.0), 1.0);
    near(span(&run).0, 30.0, 0.5);
}

#[test]
fn the_run_down_time_is_inertia_times_speed_squared_over_power() {
    let mut station = icara();
    station.plant.pumps.model = elevatoria::examples::design::icara_pump();
    station.plant.pipes = vec![plant::Reach { wave_speed_m_s: Some(287.0), ..pipe(1122.65, 96.8, 130.0) }];
    // The lift that puts the pump at its printed point, where it takes 3.66 kW.
    station.plant.outlet_level_m = Some(17.56 + 26.0 - 9.74 * (22.4 / 21.6_f64).powf(1.852));
    (station.design.surge.stop, station.plant.pumps.efficiency) = (Stop::Trip, None);
    is(&studied(&station).model.steps[0], 0.00561 * (3470.0 * std::f64::consts::TAU / 60.0).powi(2) / 3660.0, 0.001);
}

#[test]
fn an_air_vessel_agrees_with_the_rigid_column() {
    let var = |value| Var::new("", Text::default(), "x", units::NUMBER, Ok(value));
    let energy = circle_area_m2(0.0968) * 1122.65 * 0.8153_f64.powi(2) / 19.62;
    is(&rigid_column_air(&var(energy), &var(23.77), &var(15.33), &var(1.2)), 0.133, 5e-4);
    for (friction_m, least_m, most_m3) in [(0.0, 5.1, 0.190), (9.74, 8.6, 0.160)] {
        let air_m3 = 0.133 * (23.77_f64 / (23.77 + friction_m)).powf(1.0 / 1.2);
        let run = main(13.44, friction_m).run(&SUDDEN, Some(Vessel { air_m3, vacuum_m: -10.33, exponent: 1.2 }), WORK);
        near(span(&run).0, least_m, 0.15);
        near(run.most_air_m3, most_m3, 0.002);
    }
}

#[test]
fn a_run_that_reaches_vapour_fails_and_the_least_vessel_saves_it() {
    let mut station = example("three-pumps");
    let protected = studied(&station);
    assert!(protected.unprotected.vapour_at_m.is_some());
    assert!(protected.checks.iter().all(|check| check.verdict == Verdict::Pass));
    station.design.surge.air_m3 = Some(0.8 * protected.protection.unwrap().unwrap().air.get().unwrap());
    assert_ne!(check(&studied(&station).checks, "surge-vacuum").verdict, Verdict::Pass);
    station.design.surge.vessel = false;
    let bare = studied(&station);
    assert!(bare.checks.iter().all(|check| check.verdict == Verdict::Fail));
    assert!(bare.warnings.iter().any(|warning| warning.code == "vapour"));
}

#[test]
fn no_vessel_holds_a_summit_far_above_the_outlet() {
    let mut station = icara();
    let ground = [(0.0, 20.0), (100.0, 39.0), (300.0, 25.0), (1122.65, 31.9)];
    station.plant.profile =
        ground.map(|(at, level)| plant::ProfilePoint { distance_m: Some(at), ground_m: Some(level) }).to_vec();
    (station.design.surge.stop, station.design.surge.stop_s, station.design.surge.vessel) =
        (Stop::Prescribed, Some(1.0), true);
    assert_eq!(studied(&station).protection.unwrap().unwrap_err().code(), "infeasible");
}
