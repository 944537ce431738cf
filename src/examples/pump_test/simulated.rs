//! Readings that a crew would take of a made-up pump, with a little seeded noise.

use crate::form::Dropped;
use crate::hydraulics::pump::affinity;
use crate::hydraulics::{G, Water, hydraulic_power_kw, velocity_head_m, velocity_m_s};
use crate::pump_test::rig::nominal_metres;
use crate::pump_test::{Place, Rig};
use crate::station::plant::{CurveOrigin, Plant, PumpModel, PumpPoint};
use crate::station::pump_test::{FlowBy, Reading, Setting, Sheet, SuctionBy};
use std::fmt::Write;

const MERCURY_DENSITY: f64 = 13.57;

/// A pump whose head and efficiency are parabolas.
#[derive(Clone, Copy)]
pub struct Pump {
    pub shut_off_m: f64,
    /// A point of its curve.
    pub through: (f64, f64),
    /// The flow of best efficiency, and that efficiency.
    pub best: (f64, f64),
}

impl Pump {
    fn at_speed(&self, ratio: f64) -> Self {
        Self {
            shut_off_m: affinity(0.0, self.shut_off_m, ratio).1,
            through: affinity(self.through.0, self.through.1, ratio),
            best: (self.best.0 * ratio, self.best.1),
        }
    }

    pub fn head_m(&self, flow_l_s: f64) -> f64 {
        self.shut_off_m - (self.shut_off_m - self.through.1) * (flow_l_s / self.through.0).powi(2)
    }

    pub fn flow_l_s(&self, head_m: f64) -> f64 {
        self.through.0 * ((self.shut_off_m - head_m) / (self.shut_off_m - self.through.1)).sqrt()
    }

    pub fn efficiency(&self, flow_l_s: f64) -> f64 {
        let share = flow_l_s / self.best.0;
        self.best.1 * share * (2.0 - share)
    }

    /// The limit of `ρ·g·Q·H/η`, which is finite at shut-off.
    pub fn shaft_kw(&self, flow_l_s: f64) -> f64 {
        let flow = flow_l_s.max(1e-6);
        hydraulic_power_kw(Water::at(20.0).density_kg_m3, flow / 1000.0, self.head_m(flow)) / self.efficiency(flow)
    }

    /// Its catalogue page, up to `greatest_l_s`.
    pub fn model(&self, greatest_l_s: f64, npsh_m: impl Fn(f64) -> f64) -> PumpModel {
        let point = |step: u8| {
            let flow = (greatest_l_s * f64::from(step) / 5.0).round();
            PumpPoint {
                flow_l_s: Some(flow),
                head_m: rounded(self.head_m(flow), 0.1),
                efficiency: rounded(self.efficiency(flow), 0.001),
                npsh_m: rounded(npsh_m(flow), 0.01),
            }
        };
        PumpModel { origin: CurveOrigin::Illustrative, points: (0..=5).map(point).collect(), ..PumpModel::default() }
    }
}

/// `value` to the nearest `step`, without binary noise.
pub fn rounded(value: f64, step: f64) -> Option<f64> {
    Some(((value / step).round() * step * 1e6).round() / 1e6 + 0.0)
}

/// The well that a pump draws from.
#[derive(Clone, Copy)]
pub struct Well {
    pub level_m: f64,
    /// The suction's loss at the greatest flow.
    pub loss_m: f64,
}

/// Fills the settings of `sheet` evenly from `greatest_l_s` down to shut-off; a sheet of one has the first only.
pub fn read(mut sheet: Sheet, pump: &Pump, well: Well, greatest_l_s: f64) -> Sheet {
    let rig = Rig::new(&sheet, Place::sheet(0), &Plant::default());
    let mut random = fastrand::Rng::with_seed(greatest_l_s.to_bits());
    let last = sheet.settings.len().max(2) - 1;
    let settings = std::mem::take(&mut sheet.settings);
    let one = |(index, setting): (usize, Setting)| {
        let share = 1.0 - index as f64 / last as f64;
        let timed = Setting { start: format!("{:02}:{:02}", 9 + index / 4, index % 4 * 15), ..setting };
        read_setting(
            timed,
            (&sheet, &rig),
            pump,
            Well { loss_m: well.loss_m * share * share, ..well },
            greatest_l_s * share,
            &mut random,
        )
    };
    let settings = settings.into_iter().enumerate().map(one).collect();
    Sheet { settings, ..sheet }
}

fn read_setting(
    setting: Setting,
    (sheet, rig): (&Sheet, &Rig),
    pump: &Pump,
    well: Well,
    flow_l_s: f64,
    random: &mut fastrand::Rng,
) -> Setting {
    let speed_rpm = setting.speed_rpm.or(sheet.pump_plate.speed_rpm);
    let pump = pump.at_speed(speed_rpm.zip(sheet.pump_plate.speed_rpm).map_or(1.0, |(speed, rated)| speed / rated));
    let pumps = rig.pump_count() as f64;
    let kinetic = |bore_mm: Option<f64>| {
        velocity_head_m(velocity_m_s(flow_l_s / pumps / 1000.0, bore_mm.unwrap_or(f64::INFINITY) / 1000.0))
    };
    let [a1, a2, h2] =
        [sheet.suction.height_m, sheet.discharge.height_m, sheet.tap_height_m].map(Option::unwrap_or_default);
    let suction_m = well.level_m - well.loss_m - kinetic(sheet.suction.bore_mm);
    let discharge_m =
        pump.head_m(flow_l_s / pumps) + well.level_m - well.loss_m - kinetic(sheet.discharge.bore_mm) - h2 - a2;
    let by = match sheet.suction_by {
        SuctionBy::Gauge => SuctionBy::Gauge,
        _ if suction_m < 0.0 => SuctionBy::MercuryVacuum,
        _ => SuctionBy::Mercury,
    };
    let (suction, suction_step) = match by {
        SuctionBy::Gauge => (suction_m - a1, 0.01),
        SuctionBy::Mercury => (1000.0 * (suction_m - a1) / (MERCURY_DENSITY - 0.5), 1.0),
        _ => (-1000.0 * suction_m / MERCURY_DENSITY, 1.0),
    };
    let on_dial = discharge_m / nominal_metres(sheet.discharge.unit);
    let discharge = on_dial - rig.discharge.correction(on_dial).unwrap_or_default();
    let density = setting.liquid_density.or(sheet.pitot.liquid_density).unwrap_or_default();
    let centre = flow_l_s / 1000.0 / rig.pitot.constant.get().unwrap_or(1.0) / rig.pitot.tip.get().unwrap_or(1.0);
    let deflection_mm = 1000.0 * centre * centre / (2.0 * G * (density - 1.0));
    let by_pitot = sheet.flow_by == FlowBy::Pitot;
    // Errors come in opposite pairs, so that the mean stays that of the pump.
    let noise: Vec<f64> = (0..8).map(|_| random.f64() - 0.5).flat_map(|error| [error, -error]).collect();
    let reading = |row: usize| {
        let error = |lag: usize| if flow_l_s > 0.0 { noise[(row * 5 + lag) % 16] } else { 0.0 };
        Reading {
            deflection_mm: rounded(deflection_mm * (1.0 + 0.03 * error(0)), 1.0).filter(|_| by_pitot),
            flow_l_s: rounded(flow_l_s * (1.0 + 0.012 * error(0)), 0.1).filter(|_| !by_pitot),
            suction: rounded(suction + 4.0 * suction_step * error(3), suction_step),
            discharge: rounded(discharge * (1.0 + 0.008 * error(7)), 0.1),
            ..Reading::default()
        }
    };
    Setting {
        readings: (0..if flow_l_s > 0.0 { 16 } else { 1 }).map(reading).collect(),
        electric_kw: sheet
            .motor_plate
            .efficiency
            .and_then(|motor| rounded(pump.shaft_kw(flow_l_s / pumps) / motor, 0.1)),
        speed_rpm,
        level_start_m: Some(well.level_m),
        level_end_m: Some(well.level_m),
        suction_by: Some(by).filter(|by| *by != sheet.suction_by),
        ..setting
    }
}

/// The pump of the Pitot sheet, which the sample files are of too.
pub const SAMPLE: Pump = Pump { shut_off_m: 56.0, through: (108.0, 41.5), best: (96.0, 0.78) };

/// For each of five settings: flow in m³/h, suction and discharge in metres, and power.
fn sample_points() -> impl Iterator<Item = [f64; 4]> {
    [108.0, 81.0, 54.0, 27.0, 0.0].into_iter().map(|flow: f64| {
        let suction_m = 2.2 - 0.75 * (flow / 108.0).powi(2);
        [3.6 * flow, suction_m, SAMPLE.head_m(flow) + suction_m - 0.75, SAMPLE.shaft_kw(flow) / 0.94]
    })
}

/// One row of a sample file, with decimal commas.
fn sample_row(first: &str, values: [f64; 4], random: &mut fastrand::Rng) -> String {
    let mut row = first.to_owned();
    for value in values {
        let _ = write!(row, ";{:.2}", value * (1.0 + 0.008 * (random.f64() - 0.5)));
    }
    row.replace('.', ",") + ";1780\r\n"
}

const SAMPLE_TITLES: &str =
    "Vazão (m³/h);Pressão de sucção (mca);Pressão de recalque (mca);Potência (kW);Rotação (rpm)\r\n";

pub fn sample_spreadsheet() -> Vec<Dropped> {
    let (mut text, mut random) = (format!("\u{feff}Ponto;{SAMPLE_TITLES}"), fastrand::Rng::with_seed(1));
    for (index, values) in sample_points().enumerate() {
        text.extend((0..16).map(|_| sample_row(&(index + 1).to_string(), values, &mut random)));
    }
    vec![Dropped { name: "ensaio-de-bomba.csv".to_owned(), bytes: text.into_bytes() }]
}

/// A reading every ten seconds, and a setting every quarter of an hour from 09:00 on the Pitot sheet's date.
pub fn sample_log() -> Vec<Dropped> {
    let (mut text, mut random) = (format!("\u{feff}Data e hora;{SAMPLE_TITLES}"), fastrand::Rng::with_seed(2));
    for (index, values) in sample_points().enumerate() {
        for second in (index * 900..(index + 1) * 900).step_by(10) {
            let time = format!("14/03/2025 {:02}:{:02}:{:02}", 9 + second / 3600, second / 60 % 60, second % 60);
            text.push_str(&sample_row(&time, values, &mut random));
        }
    }
    vec![Dropped { name: "registrador-do-ensaio.csv".to_owned(), bytes: text.into_bytes() }]
}
