//! The drop zones of a field sheet: a spreadsheet of readings, and a logger's record.

use crate::examples::pump_test::{sample_log, sample_spreadsheet};
use crate::form::{Context, DropZone, Dropped, Edit, Group, Taken, logs};
use crate::logs::File;
use crate::pump_test::Place;
use crate::pump_test::import::table;
use crate::station::pump_test::{Scope, Setting, Sheet};
use crate::text;
use crate::text::Text;
use crate::working::{Known, Problem};

pub fn group(cx: &Context) -> Group {
    let help = text!(
        "CSV, XLSX ou ODS, uma linha por leitura, com títulos como Ponto, Deflexão (mm), Vazão (m³/h), Sucção (mca), Recalque (psi), Potência (kW), Rotação e Nível.",
        "CSV, XLSX or ODS, a row for each reading, with titles such as Point, Deflection (mm), Flow (m³/h), Suction (mca), Discharge (psi), Power (kW), Speed and Level."
    );
    let label = text!("Planilha de leituras", "Spreadsheet of readings");
    let mut items = vec![DropZone::new("pump_test.sheets", label, help, take, sample_spreadsheet).into()];
    let label = text!("Arquivo de registrador", "Logger's file");
    items.extend(logs::zone("pump_test.logger.log", &cx.station.pump_test.logger.log, label, sample_log));
    Group::new("import", text!("Importar leituras", "Import readings"), items)
}

/// Fills the open sheet if it has no readings, and otherwise a new one with the same set-up.
fn take(cx: &Context, _: &str, dropped: Vec<Dropped>) -> Known<Taken> {
    let [file] = &dropped[..] else {
        return Err(Problem::new(
            "invalid-input",
            text!("Solte uma planilha de cada vez.", "Drop one spreadsheet at a time."),
        ));
    };
    let stored = &cx.station.pump_test;
    let (index, base) = match stored.open_sheet() {
        Some((index, sheet)) if sheet.settings.iter().all(Setting::is_blank) => (index, sheet.clone()),
        open => (stored.sheets.len(), open.map_or_else(Sheet::default, |(_, sheet)| sheet.next())),
    };
    let (mut sheet, unused) = table::read(File { name: &file.name, bytes: &file.bytes }, &base)?;
    if sheet.settings.len() > 1 {
        sheet.scope = Scope::Curve;
    }
    let readings: usize = sheet.settings.iter().map(|setting| setting.readings.len()).sum();
    let mut notice = if index == stored.sheets.len() {
        text!(
            "{0} leituras de {1} ponto(s) entraram em um novo ensaio.",
            "{0} readings of {1} point(s) went into a new test.",
            readings,
            sheet.settings.len()
        )
    } else {
        text!(
            "{0} leituras de {1} ponto(s) importadas.",
            "{0} readings of {1} point(s) imported.",
            readings,
            sheet.settings.len()
        )
    };
    if !unused.is_empty() {
        let titles: Vec<Text> = unused.into_iter().take(10).map(Text::of).collect();
        notice = text!("{0} Colunas não usadas: {1}.", "{0} Columns not used: {1}.", notice, titles);
    }
    let edits = vec![Edit::set(Place::sheet(index).stored, sheet), Edit::set("pump_test.open", index)];
    Ok(Taken { edits, notice: Some(notice), ..Taken::default() })
}
