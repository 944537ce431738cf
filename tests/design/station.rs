//! Flows, pumps, levels and checks, against hand calculation.

use crate::{check, curve, designed, example, icara, is, near, pipe, verdict};
use elevatoria::design::compute;
use elevatoria::design::pumping::Level;
use elevatoria::station::design::{MeasuredFlows, PointInflow, Profile, Rotation, Upstream};
use elevatoria::station::plant::{Age, Installation, ProfilePoint, Reach, Role};
use elevatoria::station::{Fluid, Station};
use elevatoria::text::Locale;
use elevatoria::working::Verdict::{Fail, Pass, Waiting, Warn};
use std::sync::Arc;

const DOMESTIC: f64 = 0.8 * 1230.0 * 200.0 / 86_400.0;

fn warns(station: &Station, code: &str) -> bool {
    designed(station).warnings.iter().any(|warning| warning.code == code)
}

#[test]
fn the_start_of_the_plan_has_no_peak_day_and_sets_detention() {
    let mut station = icara();
    station.design.demand.basins.iter_mut().for_each(|basin| basin.occupancy = Some(0.4));
    station.design.demand.inflows =
        vec![PointInflow { start_l_s: Some(0.1), end_l_s: Some(0.3), ..PointInflow::default() }];
    let found = designed(&station);
    is(&found.flows.start.least, 0.5 * 0.4 * DOMESTIC + 1.466 + 0.1, 1e-9);
    is(&found.flows.start.peak, 1.5 * 0.4 * DOMESTIC + 1.466 + 0.1, 1e-9);
    is(&found.flows.end.peak, 1.8 * DOMESTIC + 1.466 + 0.3, 1e-9);
    is(&found.well.detention, 1943.86 / (0.4 * DOMESTIC + 0.1) / 60.0, 1e-3);
    assert_eq!(check(&found.checks, "detention").verdict, Fail);
}

#[test]
fn measured_flows_are_the_start_of_the_plan() {
    let mut station = icara();
    station.design.measured = MeasuredFlows { least_l_s: Some(0.5), mean_l_s: Some(2.0), peak_l_s: Some(7.0) };
    let flows = designed(&station).flows;
    is(&flows.start.mean, 2.0, 0.0);
    is(&flows.end.mean, DOMESTIC + 1.466, 1e-9);
    is(&flows.peak, 7.0, 0.0);
    station.design.demand.adds_to_measured = true;
    is(&designed(&station).flows.peak, 7.0 + 5.566, 1e-9);
    station.design.demand.basins.clear();
    is(&designed(&station).flows.end.mean, 2.0, 0.0);
}

#[test]
fn an_upstream_station_sends_its_inflow_on_average_and_its_pump_flow_at_the_peak() {
    let linked = |id, from| {
        let mut station = Station { id, ..icara() };
        station.design.demand.upstream = vec![Upstream { station: from }];
        Arc::new(station)
    };
    let project = [linked(1, None), linked(2, Some(1))];
    let flows = compute(&project[1], &project).flows;
    is(&flows.end.mean, 2.0 * (DOMESTIC + 1.466), 1e-9);
    is(&flows.peak, 5.566 + 6.0, 1e-9);
    for project in [vec![linked(1, Some(2)), linked(2, Some(1))], vec![linked(1, Some(9))]] {
        assert_eq!(
            compute(&project[0], &project).flows.end.mean.get().unwrap_err().field(),
            Some("design.demand.upstream[0].station")
        );
    }
}

#[test]
fn water_has_no_return_coefficient_infiltration_or_detention() {
    let found = designed(&Station { fluid: Fluid::Water, ..icara() });
    is(&found.flows.peak, 1.8 * DOMESTIC / 0.8, 1e-9);
    assert!(found.inlet.is_none() && found.checks.iter().all(|check| check.id != "detention"));
}

/// Two pumps of `H = 40 − 0.1·Q²` behind losses that go with Q², so that each point has a closed form.
fn parabolic() -> (Station, f64) {
    let mut station = icara();
    let short = |role, k| Reach { role, local_k: Some(k), ..pipe(0.01, 100.0, 170.0) };
    station.plant.pipes = vec![short(Role::Branch, 30.0), short(Role::Main, 60.0)];
    station.plant.pumps.duty = Some(2.0);
    station.plant.pumps.model.points = curve(&[0.0, 4.0, 9.0, 13.0, 18.0].map(|flow| (flow, 40.0 - 0.1 * flow * flow)));
    (station, 1e-6 / (2.0 * 9.81 * (0.0025 * std::f64::consts::PI).powi(2)))
}

#[test]
fn pumps_in_parallel_share_the_main_but_not_their_own_pipes() {
    let (mut station, per_k) = parabolic();
    (station.plant.pumps.speed_ratio, station.plant.pumps.trim_ratio) = (Some(0.95), Some(0.9));
    let pumping = designed(&station).pumping;
    // The second pump starts 0.2 m above the first.
    for (pumps, level, lift) in
        [(1, Level::Low, 13.44), (1, Level::High, 12.64), (2, Level::Low, 13.44), (2, Level::High, 12.44)]
    {
        let count = pumps as f64;
        let each = ((40.0 * 0.855_f64.powi(2) - lift) / (0.1 + per_k * (30.0 + 60.0 * count * count))).sqrt();
        is(&pumping.point(pumps, level, Age::Aged).flow, count * each, 1e-3);
    }
}

#[test]
fn efficiency_and_npsh_follow_the_speed() {
    let (mut station, _) = parabolic();
    for point in &mut station.plant.pumps.model.points {
        let flow = point.flow_l_s.unwrap();
        (point.efficiency, point.npsh_m) =
            (Some((0.7 - 0.007 * (flow - 10.0).powi(2)).max(0.0)), Some(1.0 + 0.2 * flow));
    }
    station.plant.pumps.speed_ratio = Some(0.8);
    let found = designed(&station);
    let point = found.pumping.point(1, Level::Low, Age::Aged);
    let homologous = point.flow.get().unwrap() / 0.8;
    // The curve never rises above its points, so it cuts the top off the parabola.
    is(&point.efficiency, 0.7 - 0.007 * (homologous - 10.0).powi(2), 0.01);
    is(point.npsh_required.as_ref().unwrap(), 0.64 * (1.0 + 0.2 * homologous), 1e-9);
    is(point.share_of_best.as_ref().unwrap(), homologous / 10.0, 1e-9);
    assert_eq!(check(&found.checks, "npsh").verdict, Pass);
    (station.plant.pumps.installation, station.plant.pumps.axis_level_m) = (Installation::DryWell, Some(17.56 + 6.5));
    assert_eq!(verdict(&station, "npsh"), Pass);
    station.plant.site.altitude_m = Some(1500.0);
    assert_eq!(verdict(&station, "npsh"), Fail);
}

#[test]
fn the_papers_pump_cycles_too_fast_in_the_papers_well() {
    let mut station = icara();
    assert_eq!(verdict(&station, "cycle"), Pass);
    station.plant.pumps.model = elevatoria::examples::design::icara_pump();
    assert_eq!(verdict(&station, "cycle"), Fail);
    assert!(warns(&station, "estimated-curve"));
    let advice = check(&designed(&station).checks, "cycle").remedy.show(Locale::EN);
    station.plant.well.useful_height_m = advice.split(' ').find_map(|word| word.parse().ok());
    assert_eq!(verdict(&station, "cycle"), Pass, "{advice}");
}

#[test]
fn taking_turns_shares_the_starts_with_one_pump_out() {
    let mut station = icara();
    let alone = designed(&station).well.shortest_cycle.get().unwrap();
    near(alone, 4.0 * 1.41372 / 0.006 / 60.0, 1e-3);
    station.design.control.rotation = Rotation::Alternating;
    is(&designed(&station).well.shortest_cycle, alone, 1e-9);
    station.plant.pumps.standby = Some(2.0);
    is(&designed(&station).well.shortest_cycle, 2.0 * alone, 1e-9);
}

#[test]
fn a_bad_curve_gets_an_explanation_and_no_operating_point() {
    for (points, code, field) in [
        (vec![(0.0, 12.0), (5.0, 10.0), (9.0, 6.0)], "infeasible", "plant.pumps.model.points"),
        (vec![(0.0, 25.0), (5.0, 28.0), (9.0, 20.0)], "invalid-input", "plant.pumps.model.points[1].head_m"),
        (vec![(5.0, 28.0), (5.0, 20.0)], "invalid-input", "plant.pumps.model.points[1].flow_l_s"),
    ] {
        let mut station = icara();
        station.plant.pumps.model.points = curve(&points);
        let found = designed(&station);
        let why = found.pumping.capacity().flow.get().unwrap_err();
        assert_eq!((why.code(), why.field()), (code, Some(field)));
        assert_ne!(check(&found.checks, "pump-flow").verdict, Pass);
        assert!(found.duty.head.get().is_ok());
    }
}

#[test]
fn a_point_beyond_the_curve_is_said_to_be_extrapolated() {
    let mut station = icara();
    station.plant.pumps.model.points = curve(&[(0.0, 34.0), (2.0, 33.0), (4.0, 30.0)]);
    assert!(warns(&station, "extrapolated"));
    station.plant.pumps.model.points = curve(&[(0.0, 34.0), (4.0, 30.0), (10.0, 9.0)]);
    assert!(!warns(&station, "extrapolated"));
}

fn with_profile(points: &[(f64, f64)]) -> Station {
    let mut station = icara();
    station.plant.cover_m = Some(0.0);
    station.plant.profile =
        points.iter().map(|(at, level)| ProfilePoint { distance_m: Some(*at), ground_m: Some(*level) }).collect();
    station
}

#[test]
fn a_high_point_governs_only_when_it_stands_above_the_grade_line() {
    let hill = |top| with_profile(&[(0.0, 19.0), (561.325, top), (800.0, 25.0), (1122.65, 31.0)]);
    let plain = designed(&icara()).duty.head.get().unwrap();
    // Halfway along, the line is 9.74 / 2 above the outlet.
    let below = designed(&hill(35.0));
    is(&below.duty.head, plain, 1e-9);
    let line = below.line.unwrap();
    assert_eq!((line.air_valves.len(), line.drains.len()), (1, 1));
    near(line.grade[1].1, 31.0 + 4.87, 0.005);
    is(&designed(&hill(38.0)).duty.head, plain + 38.0 - 35.87, 0.005);
    assert!(warns(&hill(38.0), "high-point") && warns(&hill(35.0), "air-valves"));
}

#[test]
fn a_profile_that_runs_backwards_or_short_is_explained() {
    let field =
        |points: &[(f64, f64)]| designed(&with_profile(points)).duty.head.get().unwrap_err().field().map(str::to_owned);
    assert_eq!(
        field(&[(0.0, 20.0), (700.0, 25.0), (600.0, 27.0), (1122.0, 31.0)]).unwrap(),
        "plant.profile[2].distance_m"
    );
    assert_eq!(field(&[(0.0, 20.0), (700.0, 25.0)]).unwrap(), "plant.profile");
}

#[test]
fn a_bad_field_blanks_only_what_depends_on_it() {
    let mut station = icara();
    station.plant.well.diameter_m = Some(-1.5);
    let found = designed(&station);
    assert_eq!(found.well.detention.get().unwrap_err().field(), Some("plant.well.diameter_m"));
    assert!(found.duty.power_with_margin.get().is_ok() && found.well.min_useful_volume.get().is_ok());
    assert_eq!([check(&found.checks, "cycle").verdict, check(&found.checks, "velocity").verdict], [Waiting, Pass]);
}

#[test]
fn every_check_can_fail() {
    type Change = fn(&mut Station);
    let changes: [(&str, Change); 16] = [
        ("pump-flow", |station| station.plant.pumps.speed_ratio = Some(0.85)),
        ("detention", |station| station.plant.well.length_m = Some(30.0)),
        ("cycle", |station| station.plant.well.useful_height_m = Some(0.3)),
        ("velocity", |station| station.plant.pipes[0].nominal_mm = Some(80)),
        ("velocity-one-pump", |station| station.plant.pipes[1].nominal_mm = Some(400)),
        ("velocity-suction", |station| {
            station.plant.pumps.installation = elevatoria::station::plant::Installation::DryWell;
            station.plant.pipes[0].role = Role::Suction;
        }),
        ("submergence", |station| station.plant.well.submergence_m = Some(0.5)),
        ("npsh", |station| station.plant.pumps.model.points.iter_mut().for_each(|point| point.npsh_m = Some(9.0))),
        ("standby", |station| station.plant.pumps.standby = Some(0.0)),
        ("levels", |station| station.design.inlet.sewer_level_m = Some(608.7)),
        ("well-size", |station| station.plant.well.width_m = Some(1.5)),
        ("least-bore", |station| station.design.limits.min_bore_mm = Some(200.0)),
        ("pressure-class", |station| station.plant.pipes[1].pressure_class_m = Some(40.0)),
        ("screen", |station| station.design.inlet.width_m = Some(0.15)),
        ("passage", |station| station.design.inlet.gap_mm = Some(80.0)),
        ("retention", |station| station.design.limits.max_retention_h = Some(0.5)),
    ];
    let good = example("three-pumps");
    assert!(designed(&good).checks.iter().all(|check| check.verdict == Pass));
    for (id, change) in changes {
        let mut station = good.clone();
        change(&mut station);
        let found = designed(&station);
        assert_eq!(check(&found.checks, id).verdict, Fail, "{id}");
        assert!(!check(&found.checks, id).remedy.is_empty() && check(&found.checks, id).source.is_some(), "{id}");
    }
}

#[test]
fn limits_follow_the_profile_and_advice_binds_once_typed() {
    let mut station = icara();
    station.plant.well.useful_height_m = Some(0.6);
    assert_eq!(verdict(&station, "cycle"), Fail);
    station.design.limits.profile = Profile::Nbr12208;
    assert_eq!(verdict(&station, "cycle"), Pass);
    assert_eq!(verdict(&station, "emergency"), Warn);
    station.design.limits.min_storage_h = Some(2.0);
    assert_eq!(verdict(&station, "emergency"), Fail);
    // Two hours of 3.744 L/s are 26.96 m³, of which the well holds 2.90.
    station.design.emergency.tank_m3 = Some(24.1);
    assert_eq!(verdict(&station, "emergency"), Pass);
}

#[test]
fn a_measured_roughness_replaces_the_aged_main_only() {
    let mut station = icara();
    station.plant.measured_roughness_mm = Some(0.6);
    let found = designed(&station);
    // Colebrook at Re = 78,650 and ε/D = 0.0062 gives f = 0.0334.
    is(&found.duty.reaches[1].friction, 0.0334 * 1122.65 / 0.0968 * 0.03388, 0.05);
    assert!(found.duty.reaches[0].darcy.is_none());
}
