//! The treated-water station of São Lourenço, and a generated week of its reservoir.

use super::{Example, Materials};
use crate::form::Dropped;
use crate::project::View;
use crate::station::log::{LogRef, StoredFile};
use crate::station::schedule::{
    Combination, Demand, DemandRow, DemandSource, Modality, Pumps, Reservoir, Schedule, Tariff, Upstream,
};
use crate::station::{Fluid, Station};
use crate::text::{Lang, Moment, Phrase, format_decimal};

pub const SAO_LOURENCO: &str = "sao-lourenco-peak";
pub const RESERVOIR_LOG: &str = "reservoir-log";

pub const ALL: &[Example] = &[
    Example {
        id: SAO_LOURENCO,
        name: Phrase::new("São Lourenço: horário de ponta", "São Lourenço: peak hour"),
        about: Phrase::new(
            "Os quatro cenários do estudo do SAAE e o plano mais econômico para o reservatório Vila Nova.",
            "The four scenarios of the SAAE study, and the cheapest plan for the Vila Nova reservoir.",
        ),
        view: View::Schedule,
        make: sao_lourenco,
    },
    Example {
        id: RESERVOIR_LOG,
        name: Phrase::new("Uma semana de reservatório", "A week of a reservoir"),
        about: Phrase::new(
            "Do registro gerado de nível e vazão ao quadro de horários do operador.",
            "From a generated log of level and inflow to the operator's timetable.",
        ),
        view: View::Schedule,
        make: logged_week,
    },
];

/// Assumed, hour by hour: the study does not print its curve. The day's 10,500 m³ take the 3,580 kWh that it reports.
const WORKING_L_S: [f64; 24] = [
    72.0, 58.0, 50.0, 48.0, 52.0, 68.0, 98.0, 130.0, 154.0, 170.0, 180.0, 184.0, 180.0, 170.0, 160.0, 152.0, 148.0,
    150.0, 152.0, 140.0, 122.0, 104.0, 92.0, 83.0,
];
const WEEKEND_RATIO: f64 = 0.92;
const VOLUME_M3: f64 = 1200.0;
const DEPTH_M: f64 = 4.0;
/// Flow and power with one, two and three pumps. The first is the study's test; the others are assumed.
const COMBINATIONS: [(f64, f64); 3] = [(91.7, 80.6), (158.0, 153.4), (203.0, 212.0)];

fn sao_lourenco(materials: &mut Materials) -> Station {
    let combination = |(index, (flow_l_s, power_kw)): (usize, (f64, f64))| Combination {
        pumps: Some(index as f64 + 1.0),
        flow_l_s: Some(flow_l_s),
        power_kw: Some(power_kw),
        ..Combination::default()
    };
    let intake = Phrase::new("Captação", "Intake").show(materials.locale).to_owned();
    let schedule = Schedule {
        tariff: Tariff { modality: Modality::Azul, ..Tariff::default() },
        demand: Demand {
            source: DemandSource::Typed,
            curve: WORKING_L_S.map(|flow| DemandRow { working_l_s: Some(flow), weekend_l_s: None }).into(),
            daily_m3: Some(10_500.0),
            weekend_ratio: Some(WEEKEND_RATIO),
            ..Demand::default()
        },
        reservoir: Reservoir {
            volume_m3: Some(VOLUME_M3),
            max_level_m: Some(DEPTH_M),
            reserve_m3: Some(100.0),
            ..Reservoir::default()
        },
        pumps: Pumps {
            combinations: COMBINATIONS.into_iter().enumerate().map(combination).collect(),
            max_starts: Some(6.0),
            upstream: vec![Upstream { name: intake, flow_l_s: Some(97.1), power_kw: Some(26.8) }],
            ..Pumps::default()
        },
        ..Schedule::default()
    };
    Station { fluid: Fluid::Water, schedule, ..Station::default() }
}

fn logged_week(materials: &mut Materials) -> Station {
    let mut station = sao_lourenco(materials);
    let keep = |file: Dropped| StoredFile { id: materials.files.keep(&file.bytes), name: file.name };
    let log = LogRef { files: sample_log().into_iter().map(keep).collect(), confirmed: true, ..LogRef::default() };
    station.schedule.demand = Demand { source: DemandSource::Log, log, ..Demand::default() };
    station
}

/// Each day's demand against [`WORKING_L_S`], from Monday 10 March 2025.
const WEEK: [f64; 7] = [0.97, 0.95, 0.98, 1.0, 0.99, 0.94, 0.88];
const MONDAY_MS: i64 = 1_741_564_800_000;

/// The demand of the generated week, in a minute counted from its start.
pub fn sample_demand_l_s(minute: usize) -> f64 {
    // Each hourly value stands at the middle of its hour.
    let hours = (minute % 1440) as f64 / 60.0 + 23.5;
    let (before, after) = (WORKING_L_S[hours as usize % 24], WORKING_L_S[(hours as usize + 1) % 24]);
    WEEK[minute / 1440 % 7] * (before + (after - before) * hours.fract())
}

/// A week of inflow and level every five minutes, with noise, two spikes and a gap of two hours.
pub fn sample_log() -> Vec<Dropped> {
    let mut random = fastrand::Rng::with_seed(7);
    let mut noise = |size: f64| size * (random.f64() + random.f64() - 1.0);
    let mut text = String::from("Data e hora;Vazão de entrada (m³/h);Nível do reservatório (m)\r\n");
    let (mut level_m, mut running) = (3.3, 1_usize);
    for minute in 0..=7 * 1440 {
        // The first pump runs between 3.45 and 3.9 m, and the second between 3.0 and 3.6 m.
        running = match running {
            0 if level_m < 3.45 => 1,
            1 if level_m < 3.0 => 2,
            1 if level_m > 3.9 => 0,
            2 if level_m > 3.6 => 1,
            _ => running,
        };
        let inflow_l_s = running.checked_sub(1).map_or(0.0, |index| COMBINATIONS[index].0);
        if minute % 5 == 0 && !(2220..2340).contains(&minute) {
            let spike_m = if matches!(minute, 3510 | 8100) { -1.8 } else { 0.0 };
            let time = Moment::Minute(MONDAY_MS + 60_000 * minute as i64).show(Lang::Pt);
            let flow = format_decimal(3.6 * inflow_l_s * (1.0 + noise(0.01)), 1, Lang::Pt);
            let level = format_decimal(level_m + spike_m + noise(0.015), 2, Lang::Pt);
            text.push_str(&format!("{time};{flow};{level}\r\n"));
        }
        level_m += (inflow_l_s - sample_demand_l_s(minute)) * 0.06 * DEPTH_M / VOLUME_M3;
    }
    vec![Dropped { name: "reservatorio-1200m3-4m.csv".to_owned(), bytes: text.into_bytes() }]
}
