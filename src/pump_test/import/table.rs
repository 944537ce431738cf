//! A field sheet from a spreadsheet: a row of titles, then a row for each reading.

use super::{to_gauge, words};
use crate::logs::{self, Cell};
use crate::pump_test::{MAX_READINGS, MAX_SETTINGS};
use crate::station::pump_test::{FlowBy, PowerBy, Reading, Setting, Sheet, SuctionBy};
use crate::text;
use crate::working::{Known, Problem};

/// The titles may come under a heading of this many rows.
const MOST_HEADING_ROWS: usize = 30;
/// Units that are not converted, and that a title may carry without brackets.
const FOREIGN_UNITS: [&str; 12] = ["atm", "pa", "mpa", "mbar", "mmhg", "inhg", "kg", "kgf", "ft", "cv", "hp", "kva"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Holds {
    Point,
    Deflection,
    Flow,
    Suction,
    Discharge,
    Head,
    PowerFactor,
    Power,
    Volts,
    Amperes,
    Speed,
    Level,
}

/// A column is of the first kind that has one of its title's words.
const TITLES: [(Holds, &[&str]); 12] = [
    (Holds::Level, &["nivel", "level"]),
    (Holds::Deflection, &["deflexao", "deflection"]),
    (Holds::Flow, &["vazao", "flow", "q"]),
    (Holds::Suction, &["succao", "suction", "vacuo", "vacuum"]),
    (Holds::Discharge, &["recalque", "discharge"]),
    (Holds::Head, &["altura", "head", "hman"]),
    (Holds::PowerFactor, &["fator", "factor", "fp", "pf", "cos"]),
    (Holds::Power, &["potencia", "power", "kw"]),
    (Holds::Volts, &["tensao", "voltage", "volts"]),
    (Holds::Amperes, &["corrente", "current", "amperes"]),
    (Holds::Speed, &["rotacao", "speed", "rpm"]),
    (Holds::Point, &["ponto", "point", "abertura", "registro", "setting", "valve"]),
];

/// A column that is taken, with the factor from its unit to the sheet's.
struct Column {
    at: usize,
    holds: Holds,
    factor: f64,
    /// A vacuum is written with either sign, and means the same.
    vacuum: bool,
}

/// `sheet` with the settings that `file` holds in place of its own, and the titles of the columns passed over.
pub fn read(file: logs::File, sheet: &Sheet) -> Known<(Sheet, Vec<String>)> {
    let tables = logs::cells(file)?;
    let is_titles = |row: &Vec<Cell>| row.iter().filter(|cell| kind(&words(&cell.text)).is_some()).count() >= 2;
    let found =
        tables.iter().find_map(|table| Some((table, table.rows.iter().take(MOST_HEADING_ROWS).position(is_titles)?)));
    let (table, top) = found.ok_or_else(|| {
        unreadable(text!(
            "Não há linha de títulos em {0}. Use as colunas Ponto, Deflexão (ou Vazão), Sucção e Recalque, como no arquivo de exemplo.",
            "There is no row of titles in {0}. Use the columns Point, Deflection (or Flow), Suction and Discharge, as in the sample file.",
            file.name
        ))
    })?;
    let mut sheet = Sheet { settings: Vec::new(), ..sheet.clone() };
    let (columns, unused) = columns(&table.rows[top], top, &mut sheet)?;
    let mut groups: Vec<(String, Vec<[Option<f64>; 12]>)> = Vec::new();
    for (line, row) in table.rows.iter().enumerate().skip(top + 1) {
        let (mut name, mut values) = (None, [None; 12]);
        for column in &columns {
            let Some(cell) = row.get(column.at).filter(|cell| !cell.text.is_empty() || cell.number.is_some()) else {
                continue;
            };
            if column.holds == Holds::Point {
                name = Some(cell.text.clone());
                continue;
            }
            let number = cell.number.ok_or_else(|| {
                unreadable(text!(
                    "Linha {0}, coluna {1}: “{2}” não é um número. Corrija a célula ou apague-a.",
                    "Line {0}, column {1}: “{2}” is not a number. Correct the cell or clear it.",
                    line + 1,
                    column.at + 1,
                    cell.text.chars().take(40).collect::<String>()
                ))
            })?;
            values[column.holds as usize] = Some(if column.vacuum { number.abs() } else { number } * column.factor);
        }
        // Without a column of points each row is one; with it, an empty cell continues the point above.
        let by_row = columns.iter().all(|column| column.holds != Holds::Point);
        let continues = groups.last().is_some_and(|(last, _)| !by_row && name.as_ref().is_none_or(|name| name == last));
        if values.iter().any(Option::is_some) {
            match groups.last_mut().filter(|_| continues) {
                Some((_, rows)) => rows.push(values),
                None => groups.push((name.unwrap_or_default(), vec![values])),
            }
        }
        if groups.len() > MAX_SETTINGS || groups.last().is_some_and(|(_, rows)| rows.len() > MAX_READINGS) {
            let message = text!(
                "Linha {0}: um ensaio leva até {1} pontos de até {2} leituras. Se este é o arquivo de um registrador, solte-o na área dele.",
                "Line {0}: a test takes up to {1} points of up to {2} readings. If this is a logger's file, drop it on the logger's zone.",
                line + 1,
                MAX_SETTINGS,
                MAX_READINGS
            );
            return Err(Problem::new("too-large", message));
        }
    }
    if groups.is_empty() {
        return Err(unreadable(text!(
            "Não há leituras abaixo dos títulos de {0}.",
            "There are no readings under the titles of {0}.",
            file.name
        )));
    }
    sheet.settings = groups.into_iter().map(|(valve, rows)| setting(valve, &rows)).collect();
    Ok((sheet, unused))
}

fn unreadable(message: text::Text) -> Problem {
    Problem::new("unreadable", message)
}

fn kind(title: &[String]) -> Option<Holds> {
    TITLES.iter().find(|(_, names)| title.iter().any(|word| names.contains(&word.as_str()))).map(|(holds, _)| *holds)
}

/// The columns of the row of `titles`, which set how `sheet` was measured; and the titles not taken.
fn columns(titles: &[Cell], line: usize, sheet: &mut Sheet) -> Known<(Vec<Column>, Vec<String>)> {
    let (mut columns, mut unused): (Vec<Column>, _) = (Vec::new(), Vec::new());
    for (at, cell) in titles.iter().enumerate().filter(|(_, cell)| !cell.text.is_empty()) {
        let title = words(&cell.text);
        let Some(holds) = kind(&title).filter(|holds| columns.iter().all(|column| column.holds != *holds)) else {
            unused.push(cell.text.chars().take(40).collect());
            continue;
        };
        let has = |names: &[&str]| title.iter().any(|word| names.contains(&word.as_str()));
        let by_unit = |units: &[(&str, f64)]| units.iter().find(|(unit, _)| has(&[unit])).map(|(_, factor)| *factor);
        let vacuum = has(&["vacuo", "vacuum"]);
        // A title with no unit is in the sheet's own; one with a unit that is not known must not pass for it.
        let unstated = (!cell.text.contains(['(', '[', '/']) && !has(&FOREIGN_UNITS)).then_some(1.0);
        let mercury = matches!(sheet.suction_by, SuctionBy::Mercury | SuctionBy::MercuryVacuum);
        let factor = match holds {
            Holds::Deflection => by_unit(&[("mm", 1.0), ("cm", 10.0), ("m", 1000.0)]),
            Holds::Flow => by_unit(&[
                ("l/s", 1.0),
                ("m3/h", 1.0 / 3.6),
                ("m3/s", 1000.0),
                ("l/min", 1.0 / 60.0),
                ("gpm", 0.063_090_2),
            ]),
            Holds::Suction if has(&["mmhg", "cmhg"]) || (mercury && to_gauge(&title, sheet.suction.unit).is_none()) => {
                if vacuum {
                    sheet.suction_by = SuctionBy::MercuryVacuum;
                } else if !mercury {
                    sheet.suction_by = SuctionBy::Mercury;
                }
                by_unit(&[("mmhg", 1.0), ("mm", 1.0), ("cmhg", 10.0), ("cm", 10.0)])
            }
            Holds::Suction => {
                sheet.suction_by = SuctionBy::Gauge;
                let sign = if vacuum { -1.0 } else { 1.0 };
                to_gauge(&title, sheet.suction.unit).or(unstated).map(|factor| sign * factor)
            }
            Holds::Discharge => to_gauge(&title, sheet.discharge.unit),
            Holds::Head => to_gauge(&title, Default::default()),
            Holds::Level => by_unit(&[("m", 1.0), ("cm", 0.01)]),
            Holds::Power => by_unit(&[("kw", 1.0), ("w", 0.001)]),
            Holds::Volts => by_unit(&[("v", 1.0), ("kv", 1000.0)]),
            _ => Some(1.0),
        };
        let factor = factor.or(unstated).ok_or_else(|| {
            unreadable(text!(
                "Linha {0}, coluna {1}: a unidade de “{2}” não é conhecida. Converta a coluna para a unidade da folha de campo.",
                "Line {0}, column {1}: the unit of “{2}” is not known. Convert the column to the field sheet's unit.",
                line + 1,
                at + 1,
                cell.text.chars().take(40).collect::<String>()
            ))
        })?;
        columns.push(Column { at, holds, factor, vacuum });
    }
    let has = |holds: Holds| columns.iter().any(|column| column.holds == holds);
    if has(Holds::Deflection) != has(Holds::Flow) {
        sheet.flow_by = if has(Holds::Flow) { FlowBy::Meter } else { FlowBy::Pitot };
    }
    if has(Holds::Head) && !has(Holds::Discharge) {
        sheet.suction_by = SuctionBy::TotalHead;
    }
    if has(Holds::Power) {
        sheet.power_by = PowerBy::Wattmeter;
    } else if has(Holds::Amperes) && sheet.power_by == PowerBy::Wattmeter {
        sheet.power_by = PowerBy::ThreePhase;
    }
    Ok((columns, unused))
}

fn setting(valve: String, rows: &[[Option<f64>; 12]]) -> Setting {
    let column = |holds: Holds| rows.iter().filter_map(move |row| row[holds as usize]);
    let mean = |holds| Some(crate::pump_test::sample::mean(column(holds))).filter(|mean| mean.is_finite());
    let reading = |row: &[Option<f64>; 12]| Reading {
        deflection_mm: row[Holds::Deflection as usize],
        flow_l_s: row[Holds::Flow as usize],
        suction: row[Holds::Suction as usize],
        discharge: row[Holds::Discharge as usize],
        head_m: row[Holds::Head as usize],
        left_out: false,
    };
    Setting {
        valve: if valve.parse::<u32>().is_ok() { String::new() } else { valve },
        readings: rows.iter().map(reading).filter(|reading| !reading.is_blank()).collect(),
        electric_kw: mean(Holds::Power),
        volts: mean(Holds::Volts),
        amperes: mean(Holds::Amperes),
        power_factor: mean(Holds::PowerFactor),
        speed_rpm: mean(Holds::Speed),
        level_start_m: column(Holds::Level).next(),
        level_end_m: column(Holds::Level).skip(1).last(),
        ..Setting::default()
    }
}
