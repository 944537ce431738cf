//! A field sheet from a spreadsheet: a row for each reading.

use crate::pump_test::fields::pitot::DEFLECTION;
use crate::pump_test::fields::sheet::*;
use crate::pump_test::rig::in_unit;
use crate::pump_test::{MAX_READINGS, MAX_SETTINGS, sample};
use crate::station::pump_test::{FlowBy, PowerBy, Reading, Setting, Sheet, SuctionBy};
use crate::tables::{Holds, Meaning, Numbers, Row, Scale, Schema, Table, Value, names};
use crate::text;
use crate::text::measure::Measure;
use crate::text::{Locale, Phrase};
use crate::working::{Known, NumberField, Problem};

/// A U-tube of mercury is read as a length.
const OF_MERCURY: [Scale; 4] = [
    Scale { symbol: "mmHg", factor: 1.0 },
    Scale { symbol: "cmHg", factor: 10.0 },
    Scale { symbol: "mm", factor: 1.0 },
    Scale { symbol: "cm", factor: 10.0 },
];

/// One way in which a sheet gives the suction.
#[derive(Clone, Copy)]
struct Suction {
    key: &'static str,
    label: Phrase,
    by: SuctionBy,
    /// A vacuum is written with either sign, and means the same.
    vacuum: bool,
}

const SUCTIONS: [Suction; 4] = [
    Suction { key: "suction", label: Phrase::new("Sucção", "Suction"), by: SuctionBy::Gauge, vacuum: false },
    Suction { key: "vacuum", label: Phrase::new("Vácuo", "Vacuum"), by: SuctionBy::Gauge, vacuum: true },
    Suction {
        key: "mercury",
        label: Phrase::new("Sucção, em mercúrio", "Suction, by mercury"),
        by: SuctionBy::Mercury,
        vacuum: false,
    },
    Suction {
        key: "mercury_vacuum",
        label: Phrase::new("Vácuo, em mercúrio", "Vacuum, by mercury"),
        by: SuctionBy::MercuryVacuum,
        vacuum: true,
    },
];

impl Suction {
    fn of(table: &Table) -> Option<Self> {
        SUCTIONS.into_iter().find(|suction| table.column(suction.key).is_some())
    }

    fn meaning(self, sheet: &Sheet) -> Meaning {
        let field = match self.by {
            SuctionBy::Mercury => NumberField { min: -VACUUM.max, ..MERCURY },
            SuctionBy::MercuryVacuum => VACUUM,
            _ => in_unit(SUCTION_GAUGE, sheet.suction.unit),
        };
        let most = field.max.min(if self.by == SuctionBy::Gauge { -field.min } else { f64::INFINITY });
        let mut numbers = Numbers::of(if self.vacuum { NumberField { min: -most, max: most, ..field } } else { field });
        if self.by == SuctionBy::Gauge {
            numbers.scales.retain(|scale| OF_MERCURY.iter().all(|mercury| mercury.symbol != scale.symbol));
        } else {
            // `Sucção (mm)` is more often a bore than a column of mercury.
            numbers.scales = OF_MERCURY[..if self.vacuum || by_mercury(sheet) { 4 } else { 2 }].to_vec();
        }
        let names = if self.vacuum { names::VACUUM } else { names::SUCTION };
        Meaning { form_of: Some("suction"), ..Meaning::new(self.key, self.label, names, numbers.into()) }
    }

    /// As a [`Reading`] keeps it.
    fn reading(self, table: &Table, row: &Row) -> Option<f64> {
        let written = table.number(row, self.key)?;
        Some(match (self.vacuum, self.by) {
            (true, SuctionBy::Gauge) => -written.abs(),
            (true, _) => written.abs(),
            (false, _) => written,
        })
    }
}

fn by_mercury(sheet: &Sheet) -> bool {
    matches!(sheet.suction_by, SuctionBy::Mercury | SuctionBy::MercuryVacuum)
}

/// What a spreadsheet for `sheet` may hold. A column with no unit is in the sheet's own.
pub fn schema(sheet: &Sheet, locale: Locale) -> Schema {
    let mut meanings = vec![
        Meaning::number("flow_l_s", METERED_FLOW, names::FLOW),
        Meaning::number("deflection_mm", DEFLECTION, names::DEFLECTION),
    ];
    let mut suctions = SUCTIONS;
    suctions.rotate_left(if by_mercury(sheet) { 2 } else { 0 });
    meanings.extend(suctions.map(|suction| suction.meaning(sheet)));
    meanings.extend([
        Meaning::number("discharge", in_unit(DISCHARGE_GAUGE, sheet.discharge.unit), names::DISCHARGE),
        Meaning::number("head_m", TOTAL_HEAD, names::TOTAL_HEAD),
        Meaning::number("electric_kw", ELECTRIC, names::ELECTRIC_POWER),
        Meaning::number("volts", VOLTS, names::VOLTS),
        Meaning::number("amperes", AMPERES, names::AMPERES),
        Meaning::new("power_factor", POWER_FACTOR.label, names::POWER_FACTOR, Numbers::share(POWER_FACTOR).into()),
        Meaning::number("speed_rpm", SPEED, names::SPEED),
        Meaning::number(
            "level_m",
            NumberField { label: Phrase::new("Nível do poço", "Well level"), ..LEVEL_START },
            names::WATER_LEVEL,
        ),
        Meaning::new("point", text!("Ponto", "Point"), names::POINT, Holds::Words),
    ]);
    Schema::new(meanings, MAX_SETTINGS * MAX_READINGS, locale)
}

/// Whether the row has any reading.
pub fn has_reading(row: &Row) -> bool {
    row.values.iter().any(|value| matches!(value, Value::Number(_)))
}

/// The suction's pressure in metres of water, negative for a vacuum, where the schema's gauge is in those.
pub fn suction_m(table: &Table, row: &Row) -> Option<f64> {
    let suction = Suction::of(table)?;
    let mm_hg = Measure::named("mmHg")?.size;
    let metres = match suction.by {
        SuctionBy::Mercury => mm_hg,
        SuctionBy::MercuryVacuum => -mm_hg,
        _ => 1.0,
    };
    Some(suction.reading(table, row)? * metres)
}

/// `sheet` with the table's points in place of its own, and measured as the table's columns say.
pub fn fill(sheet: &Sheet, table: &Table) -> Known<Sheet> {
    let settings = points(table)?.into_iter().map(|(valve, rows)| setting(valve, table, &rows)).collect();
    let mut sheet = Sheet { settings, ..sheet.clone() };
    let has = |key: &str| table.column(key).is_some();
    if has("deflection_mm") != has("flow_l_s") {
        sheet.flow_by = if has("flow_l_s") { FlowBy::Meter } else { FlowBy::Pitot };
    }
    if has("head_m") && !has("discharge") {
        sheet.suction_by = SuctionBy::TotalHead;
    } else if let Some(suction) = Suction::of(table) {
        // On a sheet that is set for a vacuum, the column called Sucção is that vacuum.
        let stays = suction.by == SuctionBy::Mercury && by_mercury(&sheet);
        sheet.suction_by = if stays { sheet.suction_by } else { suction.by };
    }
    if by_mercury(&sheet) {
        sheet.settings.iter_mut().for_each(negative_as_vacuum);
    }
    if has("electric_kw") {
        sheet.power_by = PowerBy::Wattmeter;
    } else if has("amperes") && sheet.power_by == PowerBy::Wattmeter {
        sheet.power_by = PowerBy::ThreePhase;
    }
    Ok(sheet)
}

/// A mercury tube's readings are kept positive, so a point written with minus signs is one under vacuum.
fn negative_as_vacuum(setting: &mut Setting) {
    if sample::mean(setting.readings.iter().filter_map(|reading| reading.suction)) < 0.0 {
        setting.suction_by = Some(SuctionBy::MercuryVacuum);
        setting
            .readings
            .iter_mut()
            .filter_map(|reading| reading.suction.as_mut())
            .for_each(|suction| *suction = 0.0 - *suction);
    }
}

/// Each point's name and rows. Without a column of points each row is one; with it, an empty cell continues the point above.
fn points(table: &Table) -> Known<Vec<(&str, Vec<&Row>)>> {
    let by_row = table.column("point").is_none();
    let mut points: Vec<(&str, Vec<&Row>)> = Vec::new();
    let mut name = "";
    for row in &table.rows {
        name = table.words(row, "point").unwrap_or(name);
        match points.last_mut() {
            _ if !has_reading(row) => continue,
            Some((last, rows)) if *last == name && !by_row => rows.push(row),
            _ => points.push((name, vec![row])),
        }
        if points.len() > MAX_SETTINGS || points.last().is_some_and(|(_, rows)| rows.len() > MAX_READINGS) {
            let message = text!(
                "{0}: um ensaio leva até {1} pontos de até {2} leituras. Se este é o arquivo de um registrador, solte-o na área dele.",
                "{0}: a test takes up to {1} points of up to {2} readings. If this is a logger's file, drop it on the logger's zone.",
                table.place_of(row.line),
                MAX_SETTINGS,
                MAX_READINGS
            );
            return Err(Problem::new("too-large", message));
        }
    }
    if points.is_empty() {
        let message = text!("Não há leituras abaixo dos títulos.", "There are no readings under the headings.");
        return Err(Problem::new("unreadable", message));
    }
    Ok(points)
}

fn setting(valve: &str, table: &Table, rows: &[&Row]) -> Setting {
    let column = |key: &'static str| rows.iter().filter_map(move |row| table.number(row, key));
    let mean = |key| Some(sample::mean(column(key))).filter(|mean| mean.is_finite());
    let suction = Suction::of(table);
    let reading = |row: &&Row| Reading {
        deflection_mm: table.number(row, "deflection_mm"),
        flow_l_s: table.number(row, "flow_l_s"),
        suction: suction.and_then(|suction| suction.reading(table, row)),
        discharge: table.number(row, "discharge"),
        head_m: table.number(row, "head_m"),
        left_out: false,
    };
    Setting {
        valve: if valve.parse::<u32>().is_ok() { String::new() } else { valve.to_owned() },
        readings: rows.iter().map(reading).filter(|reading| !reading.is_blank()).collect(),
        electric_kw: mean("electric_kw"),
        volts: mean("volts"),
        amperes: mean("amperes"),
        power_factor: mean("power_factor"),
        speed_rpm: mean("speed_rpm"),
        level_start_m: column("level_m").next(),
        level_end_m: column("level_m").skip(1).last(),
        ..Setting::default()
    }
}
