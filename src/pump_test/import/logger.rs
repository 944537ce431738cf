//! A sheet's readings, taken from a logger's record at the times at which the crew started each point.

use crate::logs::{Channel, Log, Role, measure};
use crate::pump_test::fields::{limit, sheet::INTERVAL};
use crate::pump_test::history::date_ms;
use crate::pump_test::rig::nominal_metres;
use crate::pump_test::sample::mean;
use crate::pump_test::{MAX_SETTINGS, Place};
use crate::station::pump_test::{FlowBy, Limits, Logger, PowerBy, PressureUnit, Sheet, SuctionBy};
use crate::text;
use crate::text::{Moment, Phrase};
use crate::working::{Known, Problem};

const DAY_MS: i64 = 86_400_000;

/// The keys in a [`Logger`] of the columns that it can fill, with their names.
pub const COLUMNS: [(&str, Phrase); 5] = [
    ("flow", Phrase::new("Vazão", "Flow")),
    ("suction", Phrase::new("Sucção", "Suction")),
    ("discharge", Phrase::new("Recalque", "Discharge")),
    ("power", Phrase::new("Potência elétrica", "Electric power")),
    ("speed", Phrase::new("Rotação", "Speed")),
];

/// The channel for each of [`COLUMNS`]: the user's choice, or else one of that role. Of two pressures,
/// the higher is the discharge.
pub fn channels<'a>(log: &'a Log, chosen: &Logger) -> [Option<&'a Channel>; 5] {
    let level = |channel: &Channel| {
        mean(channel.readings().take(10_000).map(|(_, value)| value)) * channel.factor().unwrap_or(1.0)
    };
    let mut pressures: Vec<&Channel> = log.with_role(Role::Pressure).take(2).collect();
    pressures.sort_by(|a, b| level(b).total_cmp(&level(a)));
    let in_rpm = |channel: &&Channel| channel.unit.as_deref().is_some_and(|unit| unit.eq_ignore_ascii_case("rpm"));
    let guesses = [
        (&chosen.flow, log.with_role(Role::Flow).next()),
        (&chosen.suction, pressures.get(1).copied()),
        (&chosen.discharge, pressures.first().copied()),
        (&chosen.power, log.with_role(Role::Power).next()),
        (&chosen.speed, log.with_role(Role::Speed).find(in_rpm)),
    ];
    guesses.map(|(name, guess)| match name {
        Some(name) => log.channels.iter().find(|channel| channel.name == *name),
        None => guess,
    })
}

/// `sheet`, with the columns that `log` has filled in for each setting that has a starting time.
pub fn fill(log: &Log, chosen: &Logger, (sheet, place): (&Sheet, &Place), limits: &Limits) -> Known<Sheet> {
    let interval_ms = (1000.0 * INTERVAL.value(&place.path("interval_s"), sheet.interval_s)?) as i64;
    let count = limit::READINGS.value("pump_test.limits.readings", limits.readings)? as usize;
    let first = log.clock.at(log.first_ms);
    let midnight = date_ms(&sheet.date).unwrap_or(first - first.rem_euclid(DAY_MS));
    let channels = channels(log, chosen);
    if channels.iter().all(Option::is_none) {
        return Err(Problem::new("invalid-input", text!("Escolha ao menos um canal.", "Choose at least one channel.")));
    }
    let mut filled = sheet.clone();
    let mut timed = 0;
    for (index, setting) in filled.settings.iter_mut().enumerate().take(MAX_SETTINGS) {
        let Ok(start) = setting.start.parse::<jiff::civil::Time>() else { continue };
        let start_ms = midnight + start.duration_since(jiff::civil::Time::midnight()).as_millis() as i64;
        timed += 1;
        for (column, channel) in channels.iter().enumerate().filter_map(|(column, channel)| Some((column, (*channel)?)))
        {
            let factor = factor(channel, column, sheet)?;
            let values: Vec<Option<f64>> = resample(log, channel, start_ms, interval_ms, count)
                .into_iter()
                .map(|value| Some(tidy(value? * factor)))
                .collect();
            if values.iter().all(Option::is_none) {
                let message = text!(
                    "Ponto {0}: “{1}” não tem leituras em {2}. O registro vai de {3} a {4}; confira a data do ensaio e a hora do ponto.",
                    "Point {0}: “{1}” has no readings at {2}. The record runs from {3} to {4}; check the test's date and the point's time.",
                    index + 1,
                    &channel.name,
                    Moment::Minute(start_ms),
                    Moment::Minute(first),
                    Moment::Minute(log.clock.at(log.last_ms))
                );
                return Err(Problem::invalid(place.setting(index).path("start"), message));
            }
            let average = Some(tidy(mean(values.iter().flatten().copied())));
            match COLUMNS[column].0 {
                "power" => setting.electric_kw = average,
                "speed" => setting.speed_rpm = average,
                key => {
                    setting.readings.resize(count.max(setting.readings.len()), Default::default());
                    for (row, reading) in setting.readings.iter_mut().enumerate() {
                        let cell = match key {
                            "flow" => &mut reading.flow_l_s,
                            "suction" => &mut reading.suction,
                            _ => &mut reading.discharge,
                        };
                        *cell = values.get(row).copied().flatten();
                    }
                }
            }
        }
    }
    if timed == 0 {
        let message = text!(
            "Digite em cada ponto a hora em que ele começou. O registro vai de {0} a {1}.",
            "Enter in each point the time at which it began. The record runs from {0} to {1}.",
            Moment::Minute(first),
            Moment::Minute(log.clock.at(log.last_ms))
        );
        return Err(Problem::invalid(place.setting(0).path("start"), message));
    }
    filled.flow_by = channels[0].map_or(sheet.flow_by, |_| FlowBy::Meter);
    filled.suction_by = channels[1].map_or(sheet.suction_by, |_| SuctionBy::Gauge);
    filled.power_by = channels[3].map_or(sheet.power_by, |_| PowerBy::Wattmeter);
    Ok(filled)
}

fn tidy(value: f64) -> f64 {
    (value * 1e4).round() / 1e4
}

/// From the unit of `channel` to that of the sheet's `column`.
fn factor(channel: &Channel, column: usize, sheet: &Sheet) -> Known {
    let unit = channel.unit.as_deref().unwrap_or_default();
    let of_role = |role: Role| channel.factor().filter(|_| channel.role == role);
    let pressure = |to: PressureUnit| Some(measure::factor(Role::Pressure, unit)? / nominal_metres(to));
    let factor = match COLUMNS[column].0 {
        "flow" => of_role(Role::Flow),
        "suction" => pressure(sheet.suction.unit),
        "discharge" => pressure(sheet.discharge.unit),
        "power" => of_role(Role::Power),
        _ => (measure::tidy(unit) == "rpm").then_some(1.0),
    };
    factor.ok_or_else(|| {
        let message = text!(
            "O canal “{0}” não tem uma unidade de {1}. Dê-lhe o papel e a unidade em “Conferir a leitura”.",
            "The channel “{0}” has no unit of {1}. Give it its role and unit under “Review the reading”.",
            &channel.name,
            COLUMNS[column].1
        );
        Problem::new("invalid-input", message)
    })
}

/// The mean of `channel` over each of `count` intervals from `start_ms` on the logger's clock.
fn resample(log: &Log, channel: &Channel, start_ms: i64, interval_ms: i64, count: usize) -> Vec<Option<f64>> {
    let mut sums = vec![(0.0, 0.0); count];
    for (time_ms, value) in channel.readings() {
        let slot = usize::try_from((log.clock.at(time_ms) - start_ms).div_euclid(interval_ms));
        if let Some((sum, readings)) = slot.ok().and_then(|slot| sums.get_mut(slot)) {
            *sum += value;
            *readings += 1.0;
        }
    }
    sums.into_iter().map(|(sum, readings)| (readings > 0.0).then(|| sum / readings)).collect()
}
