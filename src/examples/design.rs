//! The design's examples.

use super::{Example, Materials};
use crate::hydraulics::fittings::FittingKind::{self, Bend45, Bend90, CheckValve, Exit, GateValve, TeeSide};
use crate::project::View;
use crate::station::Station;
use crate::station::design::{Basin, Census, Growth, PointInflow, Price, Profile, Rotation, Stop};
use crate::station::plant::{CurveOrigin, Fitting, ProfilePoint, PumpModel, PumpPoint, Reach, Role, Shape};
use crate::text::Phrase;

pub const ICARA: &str = "icara";

pub const ALL: &[Example] = &[
    Example {
        id: ICARA,
        name: Phrase::same("EEE Içara"),
        about: Phrase::new(
            "Três loteamentos, 6 L/s: o projeto do artigo, no diâmetro interno real.",
            "Three developments, 6 L/s: the paper's design, on the real bore.",
        ),
        view: View::Design,
        make: icara,
    },
    Example {
        id: "three-pumps",
        name: Phrase::new("EEE de três bombas", "Three-pump station"),
        about: Phrase::new(
            "Uma cidade fictícia, do censo ao golpe de aríete: perfil, bombas em paralelo, custos e reservatório hidropneumático.",
            "A made-up town, from census to surge: profile, pumps in parallel, costs and an air vessel.",
        ),
        view: View::Design,
        make: three_pumps,
    },
];

fn reach(role: Role, series: &str, nominal_mm: u16, length_m: f64, fittings: &[(FittingKind, f64)]) -> Reach {
    let fittings = fittings.iter().map(|(kind, count)| Fitting { kind: *kind, count: Some(*count), k: None }).collect();
    Reach {
        role,
        series: series.to_owned(),
        nominal_mm: Some(nominal_mm),
        length_m: Some(length_m),
        fittings,
        ..Reach::default()
    }
}

#[expect(clippy::approx_constant, reason = "the well is 3.14 m deep")]
fn icara(_: &mut Materials) -> Station {
    let mut station = Station::default();
    let Station { plant, design, .. } = &mut station;
    let basin = |(name, lots, sewer_length_m): (&str, f64, f64)| Basin {
        name: name.to_owned(),
        lots: Some(lots),
        sewer_length_m: Some(sewer_length_m),
        ..Basin::default()
    };
    design.demand.basins =
        [("San Marino", 127.0, 1505.0), ("São Lucas", 69.0, 874.0), ("San Marco", 50.0, 553.0)].map(basin).to_vec();
    design.demand.people_per_lot = Some(5.0);
    (design.design_flow_l_s, design.power_margin) = (Some(6.0), Some(0.2));
    design.limits.profile = Profile::Casan;
    design.inlet.sewer_mm = Some(150.0);
    (plant.well.diameter_m, plant.well.useful_height_m) = (Some(1.5), Some(0.8));
    (plant.site.ground_level_m, plant.well.high_level_m, plant.outlet_level_m) = (Some(20.0), Some(18.36), Some(31.0));
    let fittings = [(Bend90, 3.0), (CheckValve, 1.0), (GateValve, 1.0), (TeeSide, 1.0)];
    plant.pipes = vec![
        Reach { hazen_williams_c: Some(120.0), ..reach(Role::Branch, "iron-k9", 100, 3.14, &fittings) },
        Reach { hazen_williams_c: Some(130.0), ..reach(Role::Main, "pe100-sdr17", 110, 1122.65, &[]) },
    ];
    plant.pumps.efficiency = Some(0.4);
    station
}

/// The one point, and the motor's data, that the Içara paper prints of its pump.
pub fn icara_pump() -> PumpModel {
    PumpModel {
        name: "Sulzer EJ 40 BX".to_owned(),
        points: vec![PumpPoint {
            flow_l_s: Some(22.4 / 3.6),
            head_m: Some(26.0),
            efficiency: Some(0.432),
            npsh_m: None,
        }],
        speed_rpm: Some(3470.0),
        inertia_kg_m2: Some(0.00561),
        max_starts_per_hour: Some(10.0),
        passage_mm: Some(50.0),
        ..PumpModel::default()
    }
}

/// A curve of no maker's, made of parabolas around 34 L/s at 38 m.
fn illustrative_pump(name: &str) -> PumpModel {
    let point = |flow_l_s: f64| {
        let (x, tenth) = (flow_l_s / 34.0, |value: f64| (value * 10.0).round() / 10.0);
        let efficiency = (flow_l_s > 0.0).then(|| (70.0 * (1.0 - (1.0 - flow_l_s / 38.0).powi(2))).round() / 100.0);
        PumpPoint {
            flow_l_s: Some(flow_l_s),
            head_m: Some(tenth(51.0 - 13.0 * x * x)),
            efficiency,
            npsh_m: efficiency.map(|_| tenth(2.0 + 1.5 * x * x)),
        }
    };
    PumpModel {
        name: name.to_owned(),
        origin: CurveOrigin::Illustrative,
        points: [0.0, 10.0, 20.0, 30.0, 40.0, 50.0, 56.0].map(point).to_vec(),
        speed_rpm: Some(1750.0),
        inertia_kg_m2: Some(0.35),
        max_starts_per_hour: Some(10.0),
        passage_mm: Some(75.0),
        inlet_mm: Some(200.0),
    }
}

fn three_pumps(materials: &mut Materials) -> Station {
    let words = |pt, en| materials.locale.lang.pick::<&str>(pt, en).to_owned();
    let mut station = Station::default();
    let Station { plant, design, schedule, .. } = &mut station;
    let demand = &mut design.demand;
    demand.censuses = [(2000.0, 9800.0), (2010.0, 12_600.0), (2022.0, 15_100.0)]
        .map(|(year, people)| Census { year: Some(year), people: Some(people) })
        .to_vec();
    (demand.growth, demand.start_year, demand.end_year) = (Growth::Logistic, Some(2027.0), Some(2047.0));
    demand.basins = vec![
        Basin { name: words("Sede", "Town"), sewer_length_m: Some(38_000.0), ..Basin::default() },
        Basin {
            name: words("Loteamento", "Estate"),
            lots: Some(420.0),
            sewer_length_m: Some(5200.0),
            occupancy: Some(0.3),
            ..Basin::default()
        },
    ];
    (demand.people_per_lot, demand.per_capita_l_day, demand.infiltration_l_s_km) = (Some(3.5), Some(160.0), Some(0.2));
    demand.inflows = vec![PointInflow { name: words("Laticínio", "Dairy"), start_l_s: Some(1.5), end_l_s: Some(2.5) }];
    (design.control.rotation, design.emergency.generator) = (Rotation::Alternating, true);
    (design.surge.stop, design.surge.vessel) = (Stop::Trip, true);
    let prices = [
        (200.0, 410.0),
        (225.0, 480.0),
        (250.0, 560.0),
        (280.0, 660.0),
        (315.0, 800.0),
        (355.0, 980.0),
        (400.0, 1210.0),
    ];
    design.economy.prices =
        prices.map(|(nominal_mm, per_m)| Price { nominal_mm: Some(nominal_mm), per_m: Some(per_m) }).to_vec();
    (design.economy.set_per_kw, design.economy.illustrative, schedule.tariff.mean_per_kwh) =
        (Some(3000.0), true, Some(0.8));

    let well = &mut plant.well;
    (well.shape, well.length_m, well.width_m) = (Shape::Rectangular, Some(2.0), Some(2.5));
    (well.useful_height_m, well.high_level_m, well.submergence_m) = (Some(0.8), Some(608.6), Some(0.75));
    (plant.site.ground_level_m, plant.site.altitude_m, plant.outlet_level_m) = (Some(612.0), Some(612.0), Some(630.1));
    plant.pipes = vec![
        reach(Role::Branch, "iron-k9", 150, 7.0, &[(Bend90, 2.0), (CheckValve, 1.0), (GateValve, 1.0), (TeeSide, 1.0)]),
        reach(Role::Main, "pe100-sdr17", 280, 1850.0, &[(Bend45, 6.0), (Exit, 1.0)]),
    ];
    let ground = [
        (0, 612.0),
        (200, 613.5),
        (420, 617.8),
        (600, 621.6),
        (760, 618.9),
        (950, 616.4),
        (1200, 620.3),
        (1450, 624.2),
        (1680, 627.5),
        (1850, 631.0),
    ];
    plant.profile = ground
        .map(|(at, ground_m)| ProfilePoint { distance_m: Some(f64::from(at)), ground_m: Some(ground_m) })
        .to_vec();
    (plant.pumps.duty, plant.pumps.motor_efficiency) = (Some(2.0), Some(0.91));
    plant.pumps.model = illustrative_pump(&words("Bomba ilustrativa", "Illustrative pump"));
    station
}
