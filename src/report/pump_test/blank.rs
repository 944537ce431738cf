//! The field sheet on paper, laid out for the instruments of the open sheet.

use super::sketch;
use crate::form::pump_test::names;
use crate::pump_test::fields::{limit, pitot, sheet::*};
use crate::pump_test::{Rig, Test, rules, traverse};
use crate::report::{Block, Cell, Column, Context, Place, Section, Table};
use crate::station::plant::{ALTITUDE, TEMPERATURE};
use crate::station::pump_test::{FlowBy, Layout, PowerBy, Reading, Scope, Sheet, SuctionBy};
use crate::text;
use crate::text::units::MILLIMETRE;
use crate::text::{Phrase, Text};
use crate::working::NumberField;

/// The id of its section.
pub const BLANK_SHEET: &str = "blank-sheet";
/// How many points stand side by side in one table of readings.
const POINTS_ACROSS: usize = 3;

/// A column of timed readings: its key in a [`Reading`], its field, and its cell.
pub type ReadingColumn = (&'static str, NumberField, fn(&Reading) -> Option<f64>);

/// What is read at each instant, where the suction is measured by `suction_by`.
pub fn reading_columns(sheet: &Sheet, rig: &Rig, suction_by: SuctionBy) -> Vec<ReadingColumn> {
    let mut columns: Vec<ReadingColumn> = match sheet.flow_by {
        FlowBy::Pitot => vec![("deflection_mm", pitot::DEFLECTION, |reading| reading.deflection_mm)],
        FlowBy::Meter => vec![("flow_l_s", METERED_FLOW, |reading| reading.flow_l_s)],
        FlowBy::DrawDown => Vec::new(),
    };
    let suction = match suction_by {
        SuctionBy::Gauge => Some(rig.suction.reading),
        SuctionBy::Mercury => Some(MERCURY),
        SuctionBy::MercuryVacuum => Some(VACUUM),
        SuctionBy::WellLevel | SuctionBy::TotalHead => None,
    };
    if let Some(field) = suction {
        columns.push(("suction", field, |reading| reading.suction));
    }
    columns.push(match suction_by {
        SuctionBy::TotalHead => ("head_m", TOTAL_HEAD, |reading| reading.head_m),
        _ => ("discharge", rig.discharge.reading, |reading| reading.discharge),
    });
    columns
}

/// A label with its unit. Flows are on paper in the unit that the reader has chosen.
fn with_unit(field: &NumberField) -> Column {
    Column::number(field.label, field.unit)
}

/// Tables with one empty row under `columns`, a few to a table, so that each leaves room to write.
fn boxes(id: &str, title: Text, columns: Vec<Column>) -> Vec<Block> {
    let table = |(nth, columns): (usize, &[Column])| {
        let title = if nth == 0 { title.clone() } else { Text::default() };
        Table::new(&format!("{id}-{nth}"), title, columns.to_vec(), vec![vec![Cell::Empty; columns.len()]]).into()
    };
    columns.chunks(columns.len().div_ceil(columns.len().div_ceil(5))).enumerate().map(table).collect()
}

fn name_of<T: PartialEq>(names: &[(T, Phrase)], chosen: T) -> Text {
    names.iter().find(|(each, _)| *each == chosen).map(|(_, name)| (*name).into()).unwrap_or_default()
}

pub fn section(cx: &Context, sheet: &Sheet, test: &Test) -> Section {
    let rig = &test.rig;
    let methods = text!(
        "Vazão: {0}. Sucção: {1}. Potência: {2}.",
        "Flow: {0}. Suction: {1}. Power: {2}.",
        name_of(&names::FLOW, sheet.flow_by),
        name_of(&names::SUCTION, sheet.suction_by),
        name_of(&names::POWER, sheet.power_by)
    );
    let mut blocks = vec![Block::Paragraph(methods)];
    let words = [text!("Bomba", "Pump"), text!("Data", "Date"), text!("Equipe", "Crew")].map(Column::text);
    blocks.extend(boxes(
        "blank-test",
        text!("Ensaio", "Test"),
        words.into_iter().chain([TEMPERATURE, ALTITUDE].iter().map(with_unit)).collect(),
    ));
    let plate = |model: Text, fields: &[NumberField]| {
        [Column::text(model)].into_iter().chain(fields.iter().map(with_unit)).collect()
    };
    let pump = plate(text!("Modelo e série", "Model and serial"), &[RATED_FLOW, RATED_HEAD, RATED_SPEED, IMPELLER]);
    blocks.extend(boxes("blank-pump", text!("Placa da bomba", "The pump's nameplate"), pump));
    let motor = plate(
        text!("Modelo e série", "Model and serial"),
        &[MOTOR_POWER, MOTOR_VOLTS, MOTOR_AMPERES, MOTOR_EFFICIENCY],
    );
    blocks.extend(boxes("blank-motor", text!("Placa do motor", "The motor's nameplate"), motor));
    let taps = [SUCTION_BORE, DISCHARGE_BORE, SUCTION_HEIGHT, DISCHARGE_HEIGHT, TAP_HEIGHT];
    blocks.extend(boxes(
        "blank-taps",
        text!("Tomadas de pressão", "Pressure taps"),
        taps.iter().map(with_unit).collect(),
    ));
    blocks.push(sketch(sheet, &rig.place).into());
    if sheet.flow_by == FlowBy::Pitot {
        let station = [pitot::NOMINAL, pitot::BORE, pitot::PROJECTION, pitot::TIP, pitot::LIQUID_DENSITY];
        blocks.extend(boxes(
            "blank-pitot",
            text!("Estação pitométrica", "The Pitot station"),
            station.iter().map(with_unit).collect(),
        ));
        blocks.push(traverse_table(sheet, rig).into());
    }
    let tick = |(_, item, _): &(_, Phrase, _)| vec![Cell::from(*item), Cell::Empty];
    let columns = vec![Column::text(text!("Item", "Item")), Column::text(text!("Visto", "Done"))];
    blocks.push(
        Table::new(
            "blank-checklist",
            text!("Lista de verificação", "Checklist"),
            columns,
            rules::checklist(sheet).iter().map(tick).collect(),
        )
        .into(),
    );
    let count = if sheet.scope == Scope::Spot { 1 } else { sheet.settings.len().clamp(5, 12) };
    let numbers: Vec<usize> = (1..=count).collect();
    blocks.push(once_a_point(sheet, &numbers).into());
    let rows =
        limit::READINGS.value("", cx.station.pump_test.limits.readings).map_or(16, |count| (count as usize).min(40));
    blocks.extend(numbers.chunks(POINTS_ACROSS).map(|numbers| readings_table(sheet, rig, numbers, rows).into()));
    if sheet.flow_by == FlowBy::Pitot {
        blocks.push(Block::Paragraph(text!(
            "↻ Inverta a haste antes desta leitura.",
            "↻ Reverse the rod before this reading."
        )));
    }
    let calibration = [SHOWN, ACTUAL].map(|field| Column::number(field.label, rig.discharge.reading.unit));
    let title = text!("Aferição do manômetro de recalque", "Calibration of the discharge gauge");
    blocks.push(Table::new("blank-calibration", title, calibration.into(), vec![vec![Cell::Empty; 2]; 4]).into());
    let remarks = vec![Column::text(text!(
        "Ruído, vibração, vazamentos, leituras descartadas",
        "Noise, vibration, leaks, readings left out"
    ))];
    blocks
        .push(Table::new("blank-remarks", text!("Observações", "Remarks"), remarks, vec![vec![Cell::Empty]; 4]).into());
    Section::new(BLANK_SHEET, text!("Folha de campo: ensaio de bomba", "Field sheet: pump test"), blocks)
        .only(Place::Sheet)
}

fn traverse_table(sheet: &Sheet, rig: &Rig) -> Table {
    let layout = if sheet.pitot.layout == Layout::Free { Layout::Rings } else { sheet.pitot.layout };
    let from_wall = |position: f64| rig.pitot.bore.get().ok().map(|bore| MILLIMETRE.decimals(0).of(position * bore));
    let row =
        |position| vec![pitot::POSITION.unit.of(position).into(), from_wall(position).into(), Cell::Empty, Cell::Empty];
    let columns = vec![
        with_unit(&pitot::POSITION),
        Column::number(text!("Da parede oposta", "From the far wall"), MILLIMETRE),
        with_unit(&pitot::DEFLECTION),
        with_unit(&pitot::REVERSED),
    ];
    Table::new(
        "blank-traverse",
        text!("Traverse", "Traverse"),
        columns,
        traverse::positions(layout).into_iter().map(row).collect(),
    )
}

fn once_a_point(sheet: &Sheet, numbers: &[usize]) -> Table {
    let mut fields =
        if sheet.power_by == PowerBy::Wattmeter { vec![ELECTRIC] } else { vec![VOLTS, AMPERES, POWER_FACTOR] };
    fields.extend([SPEED, LEVEL_START, LEVEL_END]);
    if sheet.flow_by == FlowBy::DrawDown {
        fields.extend([DRAW_DOWN, REFILL, REFILL_TIME]);
    }
    let words = [text!("Ponto", "Point"), text!("Abertura", "Opening"), text!("Hora", "Time")].map(Column::text);
    let columns: Vec<Column> = words.into_iter().chain(fields.iter().map(with_unit)).collect();
    let rows = numbers.iter().map(|number| empty_row(Text::of(*number), columns.len())).collect();
    Table::new("blank-points", text!("Em cada ponto", "At each point"), columns, rows)
}

fn readings_table(sheet: &Sheet, rig: &Rig, numbers: &[usize], count: usize) -> Table {
    let read = reading_columns(sheet, rig, sheet.suction_by);
    let mut columns = vec![Column::text(text!("Leitura", "Reading"))];
    for number in numbers {
        columns.extend(
            read.iter()
                .map(|(_, field, _)| Column::number(text!("P{0} {1}", "P{0} {1}", *number, field.label), field.unit)),
        );
    }
    let name = |row: usize| match sheet.flow_by == FlowBy::Pitot && row == count / 2 {
        true => text!("{0} ↻", "{0} ↻", row + 1),
        false => Text::of(row + 1),
    };
    let rows = (0..count).map(|row| empty_row(name(row), columns.len())).collect();
    let interval = rig.place.read(&INTERVAL, "t", "interval_s", sheet.interval_s).quantity();
    Table::new(
        &format!("blank-readings-{}", numbers[0]),
        text!("Leituras simultâneas, a cada {0}", "Simultaneous readings, every {0}", interval),
        columns,
        rows,
    )
}

fn empty_row(name: Text, width: usize) -> Vec<Cell> {
    let mut row = vec![Cell::Empty; width];
    row[0] = name.into();
    row
}
