//! Simulated weeks: Varjão, a station with faults, and a small fleet.

use super::{Example, Materials};
use crate::diagnosis::record::{DAY_S, HOUR_S};
use crate::diagnosis::simulate::{Fault, Setup, Signal, Spell, Upstream};
use crate::form::Dropped;
use crate::hydraulics::circle_area_m2;
use crate::project::View;
use crate::report::Context;
use crate::station::Station;
use crate::station::diagnosis::Survey;
use crate::station::log::{LogRef, StoredFile};
use crate::station::plant::{CurveOrigin, PumpModel, PumpPoint, Reach};
use crate::text;
use crate::text::{Phrase, Text};

const VARJAO: &str = "varjao";

pub const ALL: &[Example] = &[
    Example {
        id: VARJAO,
        name: Phrase::new("EEE Varjão, semana simulada", "Varjão station, a simulated week"),
        about: Phrase::new(
            "Boias a 36 cm dão cerca de 240 partidas por dia: quanto afastá-las?",
            "Floats 36 cm apart make some 240 starts a day: how far apart should they be?",
        ),
        view: View::Diagnosis,
        make: varjao,
    },
    Example {
        id: "faults",
        name: Phrase::new("Semana simulada com falhas", "A simulated week with faults"),
        about: Phrase::new(
            "Duas bombas, vistas pela corrente: falta de energia, boia presa e obstrução.",
            "Two pumps, seen by their current: a power cut, a stuck float and a blockage.",
        ),
        view: View::Diagnosis,
        make: faults,
    },
];

/// What in an example is published, and what is assumed, while it has its own log.
pub fn remark(station: &Station) -> Option<Text> {
    match (station.example.as_deref()?, station.diagnosis.log.files.first()?.name.as_str()) {
        ("varjao", "varjao.csv") => Some(text!(
            "O registro do exemplo é simulado com os dados de Azevedo, Rodrigues e Mota: poço de 3 m, 800 m³ por dia e bomba de 43 L/s. Em campo eles contaram de 243 a 255 partidas por dia com as boias a 36 cm, e de 84 a 100 a 1 m. O cadastro, o recalque, as candidatas e o limite de partidas são supostos.",
            "The example's log is simulated from the figures of Azevedo, Rodrigues and Mota: a 3 m well, 800 m³ a day and a 43 L/s pump. On site they counted 243 to 255 starts a day with the floats 36 cm apart, and 84 to 100 at 1 m. The survey, the main, the candidates and the limit of starts are assumed."
        )),
        ("faults", "corrente.csv") => Some(text!(
            "O registro do exemplo é simulado: bombas de 22 e 20 L/s, das quais a segunda perde 30% no quinto dia.",
            "The example's log is simulated: pumps of 22 and 20 L/s, of which the second loses 30% on the fifth day."
        )),
        _ => None,
    }
}

fn spell(fault: Fault, day: f64, hour: f64, hours: f64) -> Spell {
    let from_s = day * DAY_S + hour * HOUR_S;
    Spell { fault, from_s, to_s: from_s + hours * HOUR_S }
}

fn week(name: &str, setup: &Setup, signal: Signal) -> Dropped {
    Dropped { name: format!("{name}.csv"), bytes: setup.log(7.0, 5, &[signal]).to_csv().into_bytes() }
}

fn varjao_week() -> Dropped {
    let setup = Setup { seed: 3, faults: vec![spell(Fault::Rain { peak: 2.1 }, 2.0, 17.0, 4.0)], ..Setup::default() };
    week("varjao", &setup, Signal::States)
}

/// A week of Varjão: a 3 m well with floats 0.36 m apart.
pub fn sample_log() -> Vec<Dropped> {
    vec![varjao_week()]
}

fn logged(materials: &mut Materials, file: Dropped, diameter_m: f64, useful_height_m: f64) -> Station {
    let mut station = Station::default();
    let files = vec![StoredFile { id: materials.files.keep(&file.bytes), name: file.name }];
    station.diagnosis.log = LogRef { files, confirmed: true, ..LogRef::default() };
    (station.plant.well.diameter_m, station.plant.well.useful_height_m) = (Some(diameter_m), Some(useful_height_m));
    let [pump_top_m, stop_m, inlet_m, overflow_m] = [0.55, 0.6, 2.0, 3.2].map(Some);
    station.diagnosis.survey = Survey { pump_top_m, stop_m, inlet_m, overflow_m, ..Survey::default() };
    station
}

fn varjao(materials: &mut Materials) -> Station {
    let mut station = logged(materials, varjao_week(), 3.0, 0.36);
    station.diagnosis.trial_height_m = Some(1.0);
    let plant = &mut station.plant;
    plant.pumps.model.max_starts_per_hour = Some(6.0);
    (plant.well.high_level_m, plant.outlet_level_m) = (Some(760.0), Some(773.0));
    let [length_m, bore_mm, hazen_williams_c, local_k] = [650.0, 200.0, 120.0, 8.0].map(Some);
    plant.pipes = vec![Reach { length_m, bore_mm, hazen_williams_c, local_k, ..Reach::default() }];
    // Made-up pumps stay out of a library that holds the user's own.
    if materials.library.pumps.iter().all(|model| model.origin == CurveOrigin::Illustrative) {
        let new = illustrative_pumps().into_iter().filter(|model| !materials.library.pumps.contains(model));
        let new: Vec<PumpModel> = new.collect();
        materials.library.pumps.extend(new);
    }
    station
}

fn faults(materials: &mut Materials) -> Station {
    let faults = vec![
        spell(Fault::PowerCut, 1.0, 14.0, 1.8),
        spell(Fault::StuckFloat, 2.0, 21.0, 1.5),
        spell(Fault::Gap, 3.0, 8.0, 3.5),
        spell(Fault::Clog { pump: 1, loss: 0.3 }, 4.0, 16.0, 100.0),
    ];
    let setup = Setup { faults, ..well(5, 2.0, 0.9, &[22.0, 20.0], 6.0) };
    logged(materials, week("corrente", &setup, Signal::Currents), 2.0, 0.9)
}

fn well(seed: u64, diameter_m: f64, height_m: f64, pumps_l_s: &[f64], mean_inflow_l_s: f64) -> Setup {
    let (area_m2, pumps_l_s) = (circle_area_m2(diameter_m), pumps_l_s.to_vec());
    Setup { seed, area_m2, start_m: 0.6 + height_m, pumps_l_s, mean_inflow_l_s, ..Setup::default() }
}

/// Whether `model` is in the library because the Varjão example brought it, and so is no choice of the user's.
pub fn is_lent(cx: &Context, model: &PumpModel) -> bool {
    model.origin == CurveOrigin::Illustrative
        && cx.stations.iter().any(|station| station.example.as_deref() == Some(VARJAO))
        && illustrative_pumps().contains(model)
}

/// The library's pumps that may be recommended to the open station, each with its place there.
pub fn pumps_on_offer<'a>(cx: &Context<'a>) -> impl Iterator<Item = (usize, &'a PumpModel)> {
    cx.library.pumps.iter().enumerate().filter(|(_, model)| cx.station.example.is_some() || !is_lent(cx, model))
}

/// Pumps of no maker, named by their best point in L/s and metres.
pub fn illustrative_pumps() -> Vec<PumpModel> {
    let model = |(flow, head, best): (f64, f64, f64)| {
        let point = |share: f64| PumpPoint {
            flow_l_s: Some((10.0 * flow * share).round() / 10.0),
            head_m: Some((10.0 * head * (1.35 - 0.35 * share * share)).round() / 10.0),
            efficiency: Some((100.0 * best * share * (2.0 - share)).round() / 100.0),
            npsh_m: None,
        };
        let points = [0.2, 0.6, 1.0, 1.3, 1.6].map(point).into();
        PumpModel {
            name: format!("Q{flow}-H{head}"),
            origin: CurveOrigin::Illustrative,
            points,
            ..PumpModel::default()
        }
    };
    [(10.0, 14.0, 0.52), (16.0, 20.0, 0.58), (25.0, 16.0, 0.66), (30.0, 24.0, 0.64), (45.0, 22.0, 0.72)]
        .map(model)
        .into()
}

/// A made-up station: its name, the well's diameter and useful height, its static head, the main's
/// length and bore, and where it discharges.
type Sampled = (&'static str, [f64; 5], &'static str);

const FLEET: [Sampled; 6] = [
    ("Aroeira", [1.5, 0.7, 9.0, 300.0, 100.0], "Cedro"),
    ("Buriti", [2.0, 0.3, 12.0, 500.0, 150.0], ""),
    ("Cedro", [2.0, 0.9, 14.0, 400.0, 150.0], "Ipê"),
    ("Figueira", [2.0, 0.8, 8.0, 350.0, 125.0], ""),
    ("Ipê", [3.0, 1.0, 13.0, 650.0, 200.0], ""),
    ("Jatobá", [2.5, 0.8, 17.0, 600.0, 150.0], ""),
];

pub fn sample_fleet_logs() -> Vec<Dropped> {
    let station = |index: usize, pumps: &[f64], inflow: f64| {
        let [diameter_m, height_m, ..] = FLEET[index].1;
        well(10 + index as u64, diameter_m, height_m, pumps, inflow)
    };
    let from_aroeira = Upstream { share: 0.3, flow_l_s: 10.0, useful_l: 1800.0 };
    let from_cedro = Upstream { share: 0.4, flow_l_s: 20.0, useful_l: 6500.0 };
    let leak = Fault::Leak { flow_l_s: 1.6, pump: None };
    let setups = [
        (station(0, &[10.0, 9.5], 1.5), Signal::States),
        (station(1, &[20.0], 5.0), Signal::Level),
        (Setup { upstream: Some(from_aroeira), ..station(2, &[21.0, 20.0], 5.0) }, Signal::States),
        (Setup { faults: vec![spell(leak, 3.0, 5.0, 100.0)], ..station(3, &[14.0, 13.0], 3.5) }, Signal::Currents),
        (Setup { upstream: Some(from_cedro), ..station(4, &[44.0, 42.0], 12.5) }, Signal::States),
        (
            Setup {
                faults: vec![spell(Fault::Clog { pump: 0, loss: 0.35 }, 4.0, 9.0, 100.0)],
                ..station(5, &[20.0, 19.0], 7.0)
            },
            Signal::States,
        ),
    ];
    FLEET.iter().zip(setups).map(|((name, ..), (setup, signal))| week(name, &setup, signal)).collect()
}

pub fn sample_fleet_sheet() -> Vec<Dropped> {
    let mut csv = String::from(
        "\u{feff}Estação;Diâmetro (m);Altura útil (m);Desnível (m);Comprimento do recalque (m);Diâmetro do recalque (mm);Recalca para\r\n",
    );
    for (name, sizes, downstream) in FLEET {
        csv += &format!("{name};{};{downstream}\r\n", sizes.map(|size| size.to_string().replace('.', ",")).join(";"));
    }
    vec![Dropped { name: "pocos.csv".to_owned(), bytes: csv.into_bytes() }]
}
