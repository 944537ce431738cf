//! Published examples. Where the printed figure has a slip, the expected one was recomputed in Python.

use crate::{designed, icara, is, near, pipe};
use elevatoria::design::population::Projection;
use elevatoria::design::surge::by_hand;
use elevatoria::design::sweep::present_worth_factor;
use elevatoria::hydraulics::catalogue::{Material, Series};
use elevatoria::hydraulics::{self, CurvePoint, Friction, Pipe, PumpCurve, System, Water, cycle, friction, pump};
use elevatoria::numerics::Polynomial;
use elevatoria::station::Station;
use elevatoria::station::design::{Basin, Census, Demand, Growth, Stop};
use elevatoria::station::plant::{Installation, Reach, Role};
use elevatoria::text::units::KW_PER_CV;

const FOOT_M: f64 = 0.3048;
const GPM_M3_S: f64 = 6.309_02e-5;
const HP_KW: f64 = 0.7457;

#[test]
#[expect(clippy::approx_constant, reason = "the riser is 3.14 m long")]
fn icara_as_the_paper_prints_it() {
    let mut station = icara();
    station.plant.pipes = vec![pipe(3.14, 106.0, 120.0), pipe(1122.65, 101.3, 130.0)];
    let found = designed(&station);
    is(&found.flows.population.end, 1230.0, 0.0);
    is(&found.flows.end.domestic, 2.28, 0.005);
    is(&found.flows.peak, 5.57, 0.005);
    is(&found.well.min_useful_volume, 1.35, 0.005);
    is(&found.well.min_useful_height, 0.76, 0.005);
    is(&found.well.effective_volume, 1.94, 0.005);
    is(&found.well.detention, 14.22, 0.005);
    is(&found.well.floor_level, 16.86, 1e-9);
    is(&found.duty.head, 21.26, 0.01);
    is(&found.duty.power_with_margin, 5.10 * KW_PER_CV, 0.01);
}

#[test]
fn icara_on_its_real_bore() {
    let found = designed(&icara());
    is(&found.duty.reaches[1].friction, 9.74, 0.005);
    is(&found.duty.local_loss, 0.16, 0.01);
    is(&found.service.main_volume, 8.26, 0.005);
    is(&found.service.retention, 1.0, 0.01);
    // 3.43 kW at the shaft and 20% more are 5.6 cv.
    is(&found.pumping.motor, 6.0 * KW_PER_CV, 1e-9);
}

/// PEAS Fuerte Viejo, Lota (2021).
#[test]
fn lota_cycles_and_heads() {
    for (pump, inflow, volume, least, fill, run, head) in
        [(27.94, 7.65, 5.08, 4.191, 11.07, 4.17, 26.30), (33.94, 9.57, 6.35, 5.091, 11.06, 4.34, 26.85)]
    {
        let (pump, inflow) = (pump / 1000.0, inflow / 1000.0);
        near(cycle::least_volume_m3(pump, 600.0), least, 5e-4);
        near(cycle::fill_s(volume, inflow) / 60.0, fill, 0.005);
        near(cycle::run_s(volume, inflow, pump) / 60.0, run, 0.005);
        near(cycle::cycle_s(volume, inflow, pump) / 60.0, fill + run, 0.01);
        let main = vec![Pipe {
            length_m: 550.0,
            bore_m: 0.2262,
            friction: Friction::HazenWilliams { c: 150.0 },
            local_k: 9.3,
        }];
        near(
            System { static_m: 25.06, branch: vec![], main, crests: vec![], viscosity_m2_s: 1e-6 }.head_m(pump, 1),
            head,
            0.005,
        );
    }
}

/// Içara's well before another main, stopped in `stop_s`, or by a trip without it.
fn stopping(main: Reach, flow_l_s: f64, stop_s: Option<f64>) -> Station {
    let mut station = icara();
    station.plant.pipes = vec![main];
    station.design.design_flow_l_s = Some(flow_l_s);
    (station.design.surge.stop, station.design.surge.stop_s) =
        (if stop_s.is_some() { Stop::Prescribed } else { Stop::Trip }, stop_s);
    station
}

#[test]
fn lota_wave_speed_and_stopping_times() {
    // They take ψ = 1 and K = 2.02 GPa: the modulus is scaled to give the same K/E, and a by √(K/ρ).
    let main = Reach {
        material: Material::Pvc,
        wall_mm: Some(11.9),
        modulus_gpa: Some(2.19 * (1.0 - 0.16) * 2.81 / 2.06),
        local_k: Some(9.3),
        ..pipe(550.0, 226.2, 150.0)
    };
    for (flow_l_s, stop_s) in [(27.94, 3.56), (33.94, 4.04)] {
        let mut station = stopping(main.clone(), flow_l_s, None);
        station.plant.outlet_level_m = Some(17.56 + 25.06);
        let hand = by_hand(&station, &designed(&station));
        is(&hand.wave_speeds[0], 367.8 * (2.19 / 2.0202 / 0.9982_f64).sqrt(), 0.3);
        is(&hand.stop_time, stop_s, 0.01);
    }
}

/// Planta Elevadora Loteo Don Jaime (2020).
#[test]
fn don_jaime_flows_and_the_worst_inflow_that_its_report_skips() {
    let mut station = icara();
    let harmon = 1.0 + 14.0 / (4.0 + 1.17_f64.sqrt());
    let basins = vec![Basin { people: Some(1170.0), ..Basin::default() }];
    station.design.demand =
        Demand { basins, per_capita_l_day: Some(250.0), k1: Some(1.0), k2: Some(harmon), ..Demand::default() };
    station.design.design_flow_l_s = Some(12.712);
    station.plant.well.useful_height_m = Some(1.69 / hydraulics::circle_area_m2(1.5));
    let found = designed(&station);
    is(&found.flows.end.mean, 2.708, 5e-4);
    is(&found.flows.peak, 10.170, 5e-4);
    is(&found.well.starts_per_hour, 6.8, 0.05);
    for (inflow, fill, run) in [(10.170e-3, 2.77, 11.08), (2.7083e-3, 10.40, 2.82), (1.625e-3, 17.33, 2.54)] {
        near(cycle::fill_s(1.69, inflow) / 60.0, fill, 0.005);
        near(cycle::run_s(1.69, inflow, 12.712e-3) / 60.0, run, 0.005);
    }
}

/// Maurer, Hydraulics and Water Resources: Examples Using R, 4.3 and 7.1 to 7.3.
#[test]
fn maurer_friction_and_operating_point() {
    let reynolds = friction::reynolds(hydraulics::velocity_m_s(0.416, 0.5), 0.5, 1.023_053e-6);
    near(reynolds, 1_035_465.0, 1.0);
    near(friction::friction_factor(reynolds, 0.046 / 500.0), 0.01328, 5e-6);
    let short =
        Pipe { length_m: 100.0, bore_m: 0.5, friction: Friction::Darcy { roughness_m: 0.046e-3 }, local_k: 0.0 };
    near(short.loss_m(0.416, 1.023_053e-6), 0.608, 5e-4);

    let points = [(0.0, 81.0), (5000.0, 60.0), (7850.0, 20.0)].map(|(gpm, feet)| (gpm * GPM_M3_S, feet * FOOT_M));
    let fitted = Polynomial::fit(&points, &[0, 2]).unwrap();
    near(fitted.at(0.0) / FOOT_M, 82.5, 0.05);
    let curve = PumpCurve::new(&points.map(|(flow_m3_s, _)| CurvePoint {
        flow_m3_s,
        head_m: fitted.at(flow_m3_s),
        ..CurvePoint::default()
    }))
    .unwrap();
    let main = vec![Pipe {
        length_m: 3884.0 * FOOT_M,
        bore_m: 0.508,
        friction: Friction::Darcy { roughness_m: 0.0005 * FOOT_M },
        local_k: 0.0,
    }];
    let system = System {
        static_m: 30.0 * FOOT_M,
        branch: vec![],
        main,
        crests: vec![],
        viscosity_m2_s: 1.23e-5 * FOOT_M * FOOT_M,
    };
    let point = system.operating_point(&curve, 1).unwrap();
    // With f solved at the duty. The book freezes it at 1 ft³/s, and prints 12.05 ft³/s.
    near(point.flow_m3_s / FOOT_M.powi(3), 12.78, 0.01);
    near(point.head_m / FOOT_M, 49.66, 0.02);
}

/// Crane TP 410, problems 7.32 to 7.34.
#[test]
fn crane_npsh_affinity_and_energy() {
    // A tank at 5 psig is an open one whose level is 5 psi higher. The water is at 60 °F.
    let mut station = icara();
    let tank_m = 17.56 - Water::at(15.56).head_m(5.0 * 6894.76);
    let plant = &mut station.plant;
    (plant.pumps.installation, plant.pumps.axis_level_m, plant.site.temperature_c) =
        (Installation::DryWell, Some(tank_m + 25.0 * FOOT_M), Some(15.56));
    let k = 6.0 * FOOT_M / hydraulics::velocity_head_m(hydraulics::velocity_m_s(0.006, 0.1));
    plant.pipes.insert(0, Reach { role: Role::Suction, local_k: Some(k), ..pipe(0.01, 100.0, 150.0) });
    // Crane takes g = 9.80665, which adds 5 mm.
    is(&designed(&station).pumping.capacity().npsh_available, 4.233, 0.01);

    let ratio = 1700.0 / 3500.0;
    let (gpm, feet) = pump::affinity(400.0, 126.0, ratio);
    near(gpm, 194.29, 0.005);
    near(feet, 29.73, 0.005);
    near(17.5 * gpm * feet / (400.0 * 126.0), 2.005, 5e-4);

    let shaft_kw =
        hydraulics::hydraulic_power_kw(Water::at(15.56).density_kg_m3, 700.0 * GPM_M3_S, 428.0 * FOOT_M) / 0.707;
    near(shaft_kw / HP_KW, 107.06, 0.15);
    near(shaft_kw / 0.95 / 0.96 * 8000.0 * 0.12, 84_033.0, 120.0);
}

/// Both take g = 9.8, which is 0.1% below ours.
#[test]
fn joukowsky_and_michaud() {
    let main = Reach { wave_speed_m_s: Some(921.0), ..pipe(2900.0, 300.0, 130.0) };
    let mut station = stopping(main, 2120.0 * hydraulics::circle_area_m2(0.3), None);
    station.plant.outlet_level_m = Some(17.56 + 85.0 - designed(&station).duty.friction_loss.get().unwrap());
    let hand = by_hand(&station, &designed(&station));
    is(&hand.stop_time, 8.38055, 0.01);
    is(&hand.period, 6.30, 0.005);
    is(&hand.michaud.unwrap(), 149.715, 0.05);
    is(&hand.joukowsky, 199.237 * 9.8 / 9.81, 0.001);

    let station = stopping(Reach { wave_speed_m_s: Some(240.29), ..pipe(380.0, 141.0, 140.0) }, 12.5, Some(10.0));
    let hand = by_hand(&station, &designed(&station));
    is(&hand.period, 3.163, 5e-4);
    is(&hand.michaud.unwrap(), 6.208 * 9.8 / 9.81, 0.001);
    is(&hand.joukowsky, 19.629 * 9.8 / 9.81, 0.001);
}

fn projected(censuses: &[(f64, f64)], growth: Growth, years: (f64, f64)) -> Projection {
    let censuses = censuses.iter().map(|(year, people)| Census { year: Some(*year), people: Some(*people) }).collect();
    Projection::of(
        &Demand { censuses, start_year: Some(years.0), end_year: Some(years.1), ..Demand::default() },
        growth,
    )
}

/// UFPE's exercise on population projection.
#[test]
fn four_methods_of_projection() {
    let by =
        |growth| projected(&[(2000.0, 10_000.0), (2010.0, 23_150.0), (2020.0, 40_000.0)], growth, (2020.0, 2040.0));
    for (growth, people) in [
        (Growth::Arithmetic, 70_000.0),
        (Growth::Geometric, 160_000.0),
        (Growth::DecliningRate, 52_314.0),
        (Growth::Logistic, 57_792.0),
    ] {
        is(&by(growth).start, 40_000.0, 1e-6);
        is(&by(growth).end, people, 0.5);
    }
    for (found, (printed, within)) in
        by(Growth::Logistic).coefficients.iter().zip([(60_889.0, 0.5), (5.0889, 5e-5), (-0.1138, 5e-5)])
    {
        is(found, printed, within);
    }
    is(&by(Growth::DecliningRate).coefficients[1], 0.0445, 5e-5);
}

/// After Tsutiya, who rounds the geometric rate and so prints 105,459 and 161,632.
#[test]
fn projection_from_two_censuses() {
    for (growth, start, end) in [(Growth::Arithmetic, 93_187.0, 117_566.0), (Growth::Geometric, 105_424.0, 161_526.0)] {
        let found = projected(&[(1991.0, 46_867.0), (2000.0, 68_808.0)], growth, (2010.0, 2020.0));
        is(&found.start, start, 0.6);
        is(&found.end, end, 0.6);
    }
}

#[test]
fn uneven_censuses_recover_their_logistic_curve_or_are_refused() {
    let curve = |year: f64| 50_000.0 / (1.0 + 4.0 * (-0.07 * (year - 1991.0)).exp());
    let found =
        projected(&[2000.0, 2010.0, 2022.0].map(|year| (year, curve(year))), Growth::Logistic, (2025.0, 2045.0));
    is(&found.end, curve(2045.0), 0.01);
    let speeding =
        projected(&[(2000.0, 1000.0), (2010.0, 1500.0), (2022.0, 4000.0)], Growth::Logistic, (2025.0, 2045.0));
    assert_eq!(speeding.end.get().unwrap_err().field(), Some("design.demand.growth"));
}

#[test]
fn tabulated_figures() {
    let bore = |id, nominal| Series::find(id).unwrap().size(nominal).unwrap().bore_mm;
    assert_eq!(
        [bore("pe100-sdr17", 110), bore("pe80-sdr9", 400), bore("iron-k7", 350), bore("iron-k9", 200)],
        [96.8, 310.6, 356.2, 203.4]
    );
    assert_eq!([bore("pvc-defofo", 150), bore("pvc-pba-15", 75)], [156.4, 75.6]);
    near(Water::at(20.0).atmospheric_head_m(1000.0), 9.18, 0.005);
    near(Water::at(40.0).vapour_head_m(), 0.75, 0.01);
    near(cycle::submergence_m(0.050, 0.20), 0.723, 5e-4);
    is(&present_worth_factor(&icara()), 8.514, 5e-4);
    let station = stopping(icara().plant.pipes[1].clone(), 6.0, None);
    is(&by_hand(&station, &designed(&station)).wave_speeds[0], 287.0, 0.5);
}

#[test]
fn friction_inverts_over_the_whole_moody_chart() {
    for reynolds in [4e3, 3e4, 1e6, 1e8] {
        for roughness in [0.0, 1e-6, 1e-4, 1e-2, 0.2] {
            near(
                friction::relative_roughness(friction::friction_factor(reynolds, roughness), reynolds),
                roughness,
                1e-9,
            );
        }
    }
    near(friction::friction_factor(1000.0, 0.01), 0.064, 1e-12);
    near(friction::hazen_williams_c(0.006, 1122.65, 0.0968, 9.74), 130.0, 0.05);
}
