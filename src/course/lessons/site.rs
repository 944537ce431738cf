//! The made-up station that the course designs. Each lesson moves a few of its knobs.

use super::p;
use crate::course::{Knob, Settings};
use crate::station::Station;
use crate::station::design::demand::{self, Basin};
use crate::station::plant::{self, CurveOrigin, Installation, PumpModel, PumpPoint, Reach, Role, pump, well};
use crate::text::{Unit, units};

const GROUND_M: f64 = 100.0;
const HIGH_LEVEL_M: f64 = 98.0;

pub const PEOPLE: Knob = Knob::even(
    "people",
    p("Habitantes no fim de plano", "People at the end of the plan"),
    demand::PEOPLE.unit,
    [500.0, 4000.0, 100.0],
    2000.0,
);
pub const PER_CAPITA: Knob =
    Knob::even("per-capita", demand::PER_CAPITA.label, demand::PER_CAPITA.unit, [100.0, 250.0, 10.0], 160.0);
pub const INFILTRATION: Knob =
    Knob::even("infiltration", demand::INFILTRATION.label, demand::INFILTRATION.unit, [0.05, 1.0, 0.05], 0.2);
pub const OCCUPANCY: Knob =
    Knob::even("occupancy", demand::OCCUPANCY.label, units::FRACTION.decimals(0), [0.1, 1.0, 0.05], 0.4);
pub const DIAMETER: Knob =
    Knob::listed("diameter", well::DIAMETER.label, units::METRE, &[1.2, 1.5, 2.0, 2.5, 3.0], 1.5);
pub const HEIGHT: Knob = Knob::even("height", well::USEFUL_HEIGHT.label, units::METRE, [0.2, 1.5, 0.05], 0.4);
pub const PIPE: Knob = Knob::listed(
    "pipe",
    p("Tubo de PEAD PN 10, diâmetro externo", "HDPE PN 10 pipe, outside diameter"),
    Unit::new("mm", 0),
    &[75.0, 90.0, 110.0, 125.0, 160.0],
    110.0,
);
pub const LENGTH: Knob = Knob::even(
    "length",
    p("Comprimento do recalque", "Length of the main"),
    Unit::new("m", 0),
    [200.0, 2000.0, 50.0],
    800.0,
);
pub const LIFT: Knob = Knob::even(
    "lift",
    p("Descarga acima do NA máximo", "Outlet above the high level"),
    units::METRE.decimals(1),
    [5.0, 25.0, 0.5],
    14.0,
);
pub const SPEED: Knob =
    Knob::even("speed", pump::SPEED_RATIO.label, units::FRACTION.decimals(0), [0.7, 1.1, 0.01], 1.0);
pub const AXIS: Knob = Knob::even(
    "axis",
    p("Eixo da bomba acima do NA mínimo", "Pump's axis above the low level"),
    units::METRE.decimals(1),
    [-2.0, 7.0, 0.1],
    2.0,
);
pub const ALTITUDE: Knob = Knob::even("altitude", plant::ALTITUDE.label, Unit::new("m", 0), [0.0, 2000.0, 100.0], 0.0);
pub const STOP: Knob = Knob::even(
    "stop",
    p("Tempo em que a vazão cessa", "Time in which the flow ends"),
    units::SECOND.decimals(1),
    [0.5, 30.0, 0.5],
    2.0,
);

/// The station before a pump is chosen: it is taken to pump the peak inflow.
pub fn unequipped(settings: &Settings) -> Station {
    let at = |knob| Some(settings.get(knob));
    let mut station = Station::default();
    let (demand, plant) = (&mut station.design.demand, &mut station.plant);
    demand.basins = vec![Basin {
        people: at(&PEOPLE),
        occupancy: at(&OCCUPANCY),
        sewer_length_m: Some(4000.0),
        ..Basin::default()
    }];
    (demand.per_capita_l_day, demand.infiltration_l_s_km) = (at(&PER_CAPITA), at(&INFILTRATION));
    (plant.site.ground_level_m, plant.site.altitude_m) = (Some(GROUND_M), at(&ALTITUDE));
    (plant.well.diameter_m, plant.well.useful_height_m) = (at(&DIAMETER), at(&HEIGHT));
    (plant.well.high_level_m, plant.outlet_level_m) = (Some(HIGH_LEVEL_M), Some(HIGH_LEVEL_M + settings.get(&LIFT)));
    plant.pipes = vec![hdpe(settings.get(&PIPE), settings.get(&LENGTH), 130.0, 10.0)];
    plant.pumps.efficiency = Some(0.55);
    station
}

/// A main of HDPE PE100 PN 10.
pub(in crate::course) fn hdpe(outside_mm: f64, length_m: f64, c: f64, local_k: f64) -> Reach {
    Reach {
        series: "pe100-sdr17".to_owned(),
        nominal_mm: Some(outside_mm as u16),
        length_m: Some(length_m),
        hazen_williams_c: Some(c),
        local_k: Some(local_k),
        ..Reach::default()
    }
}

/// The station with its submersible pump, as the student takes it to the design screen.
pub fn station(settings: &Settings) -> Station {
    const CURVE: [[f64; 4]; 6] = [
        [0.0, 32.4, 0.0, 1.5],
        [3.5, 30.3, 0.42, 1.8],
        [7.0, 24.0, 0.56, 2.6],
        [9.0, 18.5, 0.51, 3.5],
        [11.0, 11.7, 0.38, 4.8],
        [13.0, 3.4, 0.15, 6.5],
    ];
    let point = |row: [f64; 4]| {
        let [flow_l_s, head_m, efficiency, npsh_m] = row.map(Some);
        PumpPoint { flow_l_s, head_m, efficiency, npsh_m }
    };
    let mut station = unequipped(settings);
    let pumps = &mut station.plant.pumps;
    pumps.model =
        PumpModel { origin: CurveOrigin::Illustrative, points: CURVE.map(point).into(), ..Default::default() };
    (pumps.efficiency, pumps.speed_ratio) = (None, Some(settings.get(&SPEED)));
    station
}

/// The same pump out of the well, drawing through a suction pipe.
pub(super) fn with_suction(settings: &Settings) -> Station {
    let mut station = station(settings);
    let plant = &mut station.plant;
    plant.pumps.installation = Installation::DryWell;
    plant.pumps.axis_level_m = Some(HIGH_LEVEL_M - settings.get(&HEIGHT) + settings.get(&AXIS));
    plant.pipes.insert(0, Reach { role: Role::Suction, ..hdpe(110.0, 10.0, 130.0, 4.0) });
    station
}
