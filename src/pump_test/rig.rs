//! What all the points of a sheet share: the water, the Pitot station and the instruments.

use super::budget::{Budget, Origin};
use super::fields::sheet::*;
use super::fields::{DENSITY, FIELD_PRACTICE, accuracy};
use super::pitot::Section;
use super::{Place, spread};
use crate::hydraulics::water::{ATMOSPHERE_SOURCE, WATER_SOURCE};
use crate::hydraulics::{G, Water};
use crate::numerics::interpolate;
use crate::station::past;
use crate::station::plant::{Plant, TEMPERATURE};
use crate::station::pump_test::{FlowBy, PressureUnit, Sheet, Tap};
use crate::text;
use crate::text::Unit;
use crate::text::units::{HEAD, KG_PER_CUBIC_METRE, METRE_PER_SECOND_SQUARED};
use crate::working::{Known, NumberField, Problem, Step, Var};

/// Each unit of a gauge, with its size in pascals.
pub const PRESSURE_UNITS: [(PressureUnit, Unit, f64); 5] = [
    (PressureUnit::Mca, HEAD, 9806.65),
    (PressureUnit::KgfCm2, Unit::new("kgf/cm²", 3), 98066.5),
    (PressureUnit::Psi, Unit::new("psi", 2), 6894.757),
    (PressureUnit::Bar, Unit::new("bar", 3), 100_000.0),
    (PressureUnit::Kpa, Unit::new("kPa", 1), 1000.0),
];
/// No gauge beside a pump reads more than this, in metres of water, nor less than a full vacuum.
const GAUGE_RANGE_M: (f64, f64) = (-10.5, 2000.0);

fn unit_row(unit: PressureUnit) -> (Unit, f64) {
    PRESSURE_UNITS.iter().find(|row| row.0 == unit).map_or((HEAD, PRESSURE_UNITS[0].2), |row| (row.1, row.2))
}

/// About how many metres of water one `unit` is: for ranges and advice, not for results.
pub fn nominal_metres(unit: PressureUnit) -> f64 {
    unit_row(unit).1 / PRESSURE_UNITS[0].2
}

/// `field`, whose usual values are metres of water, for a gauge that reads in `unit`.
pub fn in_unit(field: NumberField, unit: PressureUnit) -> NumberField {
    let [least, most] = [GAUGE_RANGE_M.0, GAUGE_RANGE_M.1].map(|metres| metres / nominal_metres(unit));
    let in_gauge_unit = |metres: f64| (metres / nominal_metres(unit) * 10.0).round() / 10.0;
    NumberField {
        unit: unit_row(unit).0,
        min: field.min.max((least * 10.0).floor() / 10.0),
        max: most.round(),
        usual: field.usual.map(|(low, high)| (in_gauge_unit(low), in_gauge_unit(high))),
        ..field
    }
}

/// A pressure tap with its instrument.
#[derive(Clone, Debug)]
pub struct Gauge {
    /// `None` while it is not given.
    pub bore: Option<Var>,
    pub height: Var,
    pub loss_k: Var,
    pub unit: PressureUnit,
    pub reading: NumberField,
    pub pascals: f64,
    pub full_scale: Known<Option<f64>>,
    /// What to add to each reading of the table, in order of reading.
    pub corrections: Known<Vec<(f64, f64)>>,
}

impl Gauge {
    /// `side` is 1 for the suction and 2 for the discharge.
    fn new(tap: &Tap, path: &str, side: u8, [bore, height, reading]: [NumberField; 3]) -> Self {
        let read = |field: &NumberField, symbol: &str, key: &str, value| {
            field.read(&format!("{symbol}_{side}"), &format!("{path}.{key}"), value)
        };
        Self {
            bore: tap.bore_mm.map(|_| read(&bore, "D", "bore_mm", tap.bore_mm)),
            height: read(&height, "a", "height_m", tap.height_m),
            loss_k: read(&LOSS_K, "K", "loss_k", tap.loss_k),
            unit: tap.unit,
            reading: in_unit(reading, tap.unit),
            pascals: unit_row(tap.unit).1,
            full_scale: in_unit(FULL_SCALE, tap.unit).optional(&format!("{path}.full_scale"), tap.full_scale),
            corrections: corrections(tap, path),
        }
    }

    /// What to add to `reading`: interpolated in the calibration table, and held beyond its ends.
    pub fn correction(&self, reading: f64) -> Known {
        let table = self.corrections.as_ref().map_err(Clone::clone)?;
        let (Some(first), Some(last)) = (table.first(), table.last()) else { return Ok(0.0) };
        Ok(interpolate(table, reading).unwrap_or(if reading <= first.0 { first.1 } else { last.1 }))
    }
}

fn corrections(tap: &Tap, path: &str) -> Known<Vec<(f64, f64)>> {
    let mut table: Vec<(f64, f64)> = Vec::new();
    for (row, read) in tap.calibration.iter().enumerate().filter(|(_, row)| row.shown.or(row.actual).is_some()) {
        let cell = |key: &str| format!("{path}.calibration[{row}].{key}");
        let shown = in_unit(SHOWN, tap.unit).value(&cell("shown"), read.shown)?;
        let actual = in_unit(ACTUAL, tap.unit).value(&cell("actual"), read.actual)?;
        if table.iter().any(|(other, _)| *other == shown) {
            let message = text!(
                "Aferição: esta leitura já está em outra linha; deixe só uma.",
                "Calibration: this reading is in another row; keep only one."
            );
            return Err(Problem::invalid(cell("shown"), message));
        }
        table.push((shown, actual - shown));
    }
    table.sort_by(|a, b| a.0.total_cmp(&b.0));
    Ok(table)
}

#[derive(Clone, Debug)]
pub struct Rig {
    pub place: Place,
    pub flow_by: FlowBy,
    pub gravity: Var,
    pub water: Known<Water>,
    pub density: Step,
    pub atmosphere: Step,
    pub vapour: Step,
    /// Mercury's density over the water's.
    pub mercury: Step,
    pub pitot: Section,
    pub well_area: Var,
    pub suction: Gauge,
    pub discharge: Gauge,
    pub tap_height: Var,
    pub pumps: Var,
    pub motor_efficiency: Var,
    /// `None` while it is not given.
    pub rated_speed: Option<Var>,
    pub budget: Budget,
}

impl Rig {
    pub fn new(sheet: &Sheet, place: Place, plant: &Plant) -> Self {
        let errors = &sheet.accuracy;
        let mut budget = Budget::default();
        let temperature = match sheet.water_temperature_c {
            Some(_) => place.read(&TEMPERATURE, "t", "water_temperature_c", sheet.water_temperature_c),
            None => plant.site.temperature(),
        };
        let water = temperature.get().map(Water::at);
        let by_temperature = |name, title, symbol, unit, property: fn(Water) -> f64| {
            let method = text!("Da tabela da água, pela temperatura.", "From the table of water, by temperature.");
            let step = place.step(name, title, symbol, unit).source(WATER_SOURCE);
            step.described(method, &[&temperature], water.clone().map(property))
        };
        let density = by_temperature(
            "density",
            text!("Massa específica da água", "Density of the water"),
            "ρ",
            KG_PER_CUBIC_METRE,
            |water| water.density_kg_m3,
        );
        let vapour = by_temperature("vapour", text!("Pressão de vapor", "Vapour pressure"), "p_v", HEAD, |water| {
            water.vapour_head_m()
        });
        let gravity = gravity();
        let atmosphere = place
            .step("atmosphere", text!("Pressão atmosférica", "Atmospheric pressure"), "p_b", HEAD)
            .source(ATMOSPHERE_SOURCE)
            .calc(
                "101325*(1-0.0000225577*z)^5.25588/(ρ*g)",
                [&plant.site.altitude(), &density, &gravity],
                |[z, density, g]| crate::hydraulics::water::atmospheric_pressure_pa(z) / (density * g),
            );
        let mercury = place
            .step("mercury", text!("Densidade do mercúrio", "Relative density of mercury"), "s", DENSITY)
            .source(FIELD_PRACTICE)
            .eval("13595.1/(1+0.0001818*t)/ρ", &[&temperature, &density]);

        let suction =
            Gauge::new(&sheet.suction, &place.path("suction"), 1, [SUCTION_BORE, SUCTION_HEIGHT, SUCTION_GAUGE]);
        let discharge = Gauge::new(
            &sheet.discharge,
            &place.path("discharge"),
            2,
            [DISCHARGE_BORE, DISCHARGE_HEIGHT, DISCHARGE_GAUGE],
        );
        let tap_height = place.read(&TAP_HEIGHT, "h_2", "tap_height_m", sheet.tap_height_m);
        for height in [&suction.height, &discharge.height, &tap_height] {
            budget.doubt(height, Origin::Heights, spread(&accuracy::HEIGHT, errors.height_m));
        }
        let well_area = past::well_of(sheet.well.as_ref(), &place.path("well"), &plant.well).area().named("A");
        budget.doubt_share(&well_area, Origin::Geometry, spread(&accuracy::WELL_AREA, errors.well_area));
        let rated_speed = sheet.pump_plate.speed_rpm;
        Self {
            flow_by: sheet.flow_by,
            pitot: Section::new(&sheet.pitot, errors, &place, &mut budget),
            pumps: place.read(&PUMPS_RUNNING, "N", "pumps_running", sheet.pumps_running),
            motor_efficiency: place.read(
                &MOTOR_EFFICIENCY,
                "η_m",
                "motor_plate.efficiency",
                sheet.motor_plate.efficiency,
            ),
            rated_speed: rated_speed.map(|_| place.read(&RATED_SPEED, "n_0", "pump_plate.speed_rpm", rated_speed)),
            place,
            gravity,
            water,
            density,
            atmosphere,
            vapour,
            mercury,
            well_area,
            suction,
            discharge,
            tap_height,
            budget,
        }
    }

    /// How many pumps ran.
    pub fn pump_count(&self) -> usize {
        self.pumps.get().map_or(1, |count| count as usize)
    }

    /// The key of the cell in which a setting's flow begins.
    pub fn flow_key(&self) -> &'static str {
        match self.flow_by {
            FlowBy::Pitot => "readings[0].deflection_mm",
            FlowBy::Meter => "readings[0].flow_l_s",
            FlowBy::DrawDown => "draw_down_s",
        }
    }
}

pub fn gravity() -> Var {
    Var::new(
        "gravity",
        text!("Aceleração da gravidade", "Acceleration of gravity"),
        "g",
        METRE_PER_SECOND_SQUARED,
        Ok(G),
    )
}
