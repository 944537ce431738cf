//! The spreadsheet of a fleet's wells: a row for each station, with headings in either language.

use super::{MAX_MEMBERS, is_file_of, same_name, words};
use crate::diagnosis::fields;
use crate::logs::{Cell, Sheet};
use crate::station::diagnosis::Member;
use crate::station::plant::{pipe, well};
use crate::text;
use crate::text::{Lang, Text, readings};
use crate::working::{Known, NumberField, Problem};

type Slot = fn(&mut Member) -> &mut Option<f64>;

#[derive(Clone, Copy)]
enum Column {
    Name,
    Downstream,
    Number(&'static NumberField, Slot),
}

/// A heading is the first of these that has a word of each of its lists, so the specific ones come first.
const HEADINGS: &[(&[&str], Column)] = &[
    (
        &["diametro diameter bore dn", "recalque main tubo linha pipe"],
        Column::Number(&pipe::BORE, |m| &mut m.main_bore_mm),
    ),
    (
        &["comprimento extensao length", "recalque main tubo linha pipe"],
        Column::Number(&pipe::LENGTH, |m| &mut m.main_length_m),
    ),
    (&["bore dn"], Column::Number(&pipe::BORE, |m| &mut m.main_bore_mm)),
    (&["desnivel geometrica static"], Column::Number(&fields::STATIC_HEAD, |m| &mut m.static_head_m)),
    (&["util useful boias floats float espacamento"], Column::Number(&well::USEFUL_HEIGHT, |m| &mut m.useful_height_m)),
    (&["diametro diameter"], Column::Number(&well::DIAMETER, |m| &mut m.diameter_m)),
    (&["comprimento length"], Column::Number(&well::LENGTH, |m| &mut m.length_m)),
    (&["largura width"], Column::Number(&well::WIDTH, |m| &mut m.width_m)),
    (&["area"], Column::Number(&well::AREA, |m| &mut m.area_m2)),
    (&["partidas starts"], Column::Number(&fields::MAX_STARTS, |m| &mut m.max_starts_per_hour)),
    (&["rendimento efficiency"], Column::Number(&fields::SET_EFFICIENCY, |m| &mut m.set_efficiency)),
    (&["jusante recalca destino downstream discharges"], Column::Downstream),
];
/// Headings that resemble ours and mean something else.
const OTHERS: &str = "volume cota level profundidade depth";
const NAMES: &str = "estacao nome elevatoria eee station name";

fn column(heading: &str) -> Option<Column> {
    let words = words(heading);
    let has = |list: &&str| list.split(' ').any(|word| words.iter().any(|own| own == word));
    let known = HEADINGS.iter().find(|(lists, _)| lists.iter().all(has)).map(|(_, column)| *column);
    known.or(has(&NAMES).then_some(Column::Name)).filter(|_| !has(&OTHERS))
}

/// What was made of a spreadsheet.
pub struct Merged {
    pub members: Vec<Member>,
    pub rows: usize,
    /// The headings that were not understood.
    pub ignored: Vec<Text>,
}

/// What a row is called that sums up the others and is no station.
const SUMMARY_ROWS: [&str; 9] =
    ["total", "totais", "totals", "total geral", "subtotal", "soma", "sum", "média", "average"];

/// `members` with the spreadsheet's rows: each fills in the member of its name, or is added.
pub fn merge(members: &[Member], sheets: &[Sheet]) -> Known<Merged> {
    let is_header = |row: &Vec<Cell>| {
        let columns = || row.iter().filter_map(|cell| column(&cell.text));
        columns().any(|column| matches!(column, Column::Name))
            && columns().any(|column| !matches!(column, Column::Name))
    };
    let found = sheets.iter().find_map(|sheet| Some((sheet, sheet.rows.iter().take(30).position(is_header)?)));
    let (sheet, header) = found.ok_or_else(|| {
        let message = text!(
            "Não há uma linha de títulos com “Estação” e as medidas do poço, como “Diâmetro (m)” e “Altura útil (m)”. Veja o arquivo de exemplo.",
            "There is no row of headings with “Station” and the well's sizes, such as “Diameter (m)” and “Useful height (m)”. See the sample file."
        );
        Problem::new("unreadable", message)
    })?;
    let headings = &sheet.rows[header];
    let columns: Vec<Option<Column>> = headings.iter().map(|cell| column(&cell.text)).collect();
    let named = columns.iter().position(|column| matches!(column, Some(Column::Name))).unwrap_or(0);
    let unknown = headings.iter().zip(&columns).filter(|(cell, column)| column.is_none() && !cell.text.is_empty());
    let ignored = unknown.map(|(cell, _)| Text::of(&cell.text)).take(12).collect();
    let (mut members, mut seen) = (members.to_vec(), Vec::new());

    for (line, row) in (1_usize..).zip(&sheet.rows).skip(header + 1) {
        let Some(name) = row.get(named).map(|cell| &cell.text).filter(|name| !name.is_empty()) else { continue };
        let exact = members.iter().position(|member| same_name(&member.name, name));
        if exact.is_none() && SUMMARY_ROWS.iter().any(|label| same_name(label, name)) {
            continue;
        }
        let by_file = |(index, member): &(usize, &Member)| {
            !seen.contains(index)
                && member.useful_height_m.is_none()
                && member.log.is_some()
                && is_file_of(&member.name, name)
        };
        let index = exact.or_else(|| Some(members.iter().enumerate().find(by_file)?.0)).unwrap_or(members.len());
        if seen.contains(&index) {
            let message = text!(
                "Linha {0}: {1} aparece duas vezes. Apague ou renomeie uma.",
                "Line {0}: {1} comes twice. Delete or rename one.",
                line,
                name
            );
            return Err(Problem::new("invalid-input", message));
        } else if index >= MAX_MEMBERS {
            return Err(too_many());
        }
        seen.push(index);
        members.resize_with(members.len().max(index + 1), Member::default);
        let member = &mut members[index];
        member.name.clone_from(name);
        for ((cell, heading), column) in
            row.iter().zip(headings).zip(&columns).filter(|((cell, _), _)| !cell.text.is_empty())
        {
            match column {
                Some(Column::Downstream) => member.downstream.clone_from(&cell.text),
                Some(Column::Number(field, slot)) if cell.text != "-" => {
                    let value = number(cell, &heading.text, field).map_err(|fix| {
                        let message = text!(
                            "Linha {0}, coluna “{1}”: {2}",
                            "Line {0}, column “{1}”: {2}",
                            line,
                            &heading.text,
                            fix
                        );
                        Problem::new("invalid-input", message)
                    })?;
                    *slot(member) = Some(value);
                }
                _ => {}
            }
        }
    }
    Ok(Merged { members, rows: seen.len(), ignored })
}

/// The cell in the field's unit, or what to write in its place.
fn number(cell: &Cell, heading: &str, field: &NumberField) -> Result<f64, Text> {
    let written = cell.number.or_else(|| readings(cell.text.trim_end_matches('%'), Lang::Pt).first().copied());
    let stated = words(heading).into_iter().rev().find(|word| ["m", "cm", "mm"].contains(&word.as_str()));
    let metres = |unit: &str| {
        [("m", 1.0), ("cm", 0.01), ("mm", 0.001)].iter().find(|known| known.0 == unit).map(|known| known.1)
    };
    let own = field.unit.symbol(text::Locale::EN);
    let factor = stated.as_deref().and_then(metres).zip(metres(own)).map_or(1.0, |(stated, own)| stated / own);
    let value = written.map(|value| if own == "%" && value > 1.0 { value / 100.0 } else { value * factor });
    value.filter(|value| field.accepts(*value)).ok_or_else(|| field.fix(value))
}

pub fn too_many() -> Problem {
    Problem::new(
        "too-large",
        text!("Um parque tem no máximo {0} estações.", "A fleet has at most {0} stations.", MAX_MEMBERS),
    )
}
