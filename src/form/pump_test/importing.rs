//! The drop zones of a field sheet: a spreadsheet of readings, and a logger's record.

use crate::examples::pump_test::{sample_log, sample_spreadsheet};
use crate::form::table::{Outcome, Target};
use crate::form::{Context, DropZone, Edit, Group, logs};
use crate::pump_test::Place;
use crate::pump_test::import::table;
use crate::station::pump_test::{Scope, Setting, Sheet};
use crate::tables::Table;
use crate::text;
use crate::working::Known;

pub fn group(cx: &Context) -> Group {
    let help = text!(
        "CSV, XLSX ou ODS, uma linha por leitura, com títulos como Ponto, Deflexão (mm), Vazão (m³/h), Sucção (mca), Recalque (psi), Potência (kW), Rotação e Nível.",
        "CSV, XLSX or ODS, a row for each reading, with titles such as Point, Deflection (mm), Flow (m³/h), Suction (mca), Discharge (psi), Power (kW), Speed and Level."
    );
    let label = text!("Planilha de leituras", "Spreadsheet of readings");
    let mut items =
        vec![DropZone::of_tables("pump_test.sheets", label, help, Target::FieldSheet, sample_spreadsheet).into()];
    let label = text!("Arquivo de registrador", "Logger's file");
    items.extend(logs::zone("pump_test.logger.log", &cx.station.pump_test.logger.log, label, sample_log));
    Group::new("import", text!("Importar leituras", "Import readings"), items)
}

/// The index and the set-up of the sheet that a spreadsheet fills: the open one if it has no readings, or else a new one like it.
pub(in crate::form) fn sheet_to_fill(cx: &Context) -> (usize, Sheet) {
    let stored = &cx.station.pump_test;
    match stored.open_sheet() {
        Some((index, sheet)) if sheet.settings.iter().all(Setting::is_blank) => (index, sheet.clone()),
        open => (stored.sheets.len(), open.map_or_else(Sheet::default, |(_, sheet)| sheet.next())),
    }
}

pub(in crate::form) fn take_sheet(cx: &Context, read: &Table) -> Known<Outcome> {
    let (index, base) = sheet_to_fill(cx);
    let mut sheet = table::fill(&base, read)?;
    if sheet.settings.len() > 1 {
        sheet.scope = Scope::Curve;
    }
    let readings: usize = sheet.settings.iter().map(|setting| setting.readings.len()).sum();
    let what = text!("{0} leituras de {1} ponto(s)", "{0} readings of {1} point(s)", readings, sheet.settings.len());
    let (effect, done) = if index == cx.station.pump_test.sheets.len() {
        (
            text!("{0} entram em um novo ensaio.", "{0} go into a new test.", &what),
            text!("{0} entraram em um novo ensaio.", "{0} went into a new test.", &what),
        )
    } else {
        (
            text!("{0} entram no ensaio aberto.", "{0} go into the open test.", &what),
            text!("{0} importadas.", "{0} imported.", &what),
        )
    };
    let edits = vec![Edit::set(Place::sheet(index).stored, sheet), Edit::set("pump_test.open", index)];
    Ok(Outcome { edits, effect, done })
}
