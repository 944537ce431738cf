//! The inputs of pump tests: a field sheet in the order in which a crew fills it in, and three studies.

mod criteria;
mod importing;
mod pitot;
mod set_up;
mod settings;
mod studies;

pub(super) use importing::{sheet_to_fill, take_sheet};
pub(crate) use set_up::names;

use super::table::Series;
use super::{Action, Context, Edit, Field, Grid, Group, Item, Kind};
use crate::pump_test::Place;
use crate::report::pump_test::{sheet_name, worked_out};
use crate::station::pump_test::{Sheet, TestPart};
use crate::text;
use crate::text::{Phrase, Text};
use crate::working::NumberField;

const STUDIES: [(TestPart, &str, Phrase); 4] = [
    (TestPart::Sheet, "study-sheet", Phrase::new("Folha", "Field sheet")),
    (TestPart::Sets, "study-sets", Phrase::new("Conjuntos", "Pump sets")),
    (TestPart::System, "study-system", Phrase::new("Sistema", "System")),
    (TestPart::Main, "study-main", Phrase::new("Adutora", "Main")),
];

pub fn form(cx: &Context) -> Vec<Item> {
    let study = cx.station.pump_test.study;
    let tab = |(each, id, name)| Action {
        primary: each == study,
        ..Action::new(id, name, vec![Edit::set("pump_test.study", each)])
    };
    let mut items = vec![Item::Actions(STUDIES.map(tab).into())];
    items.extend(match study {
        TestPart::Sheet => field_sheet(cx),
        TestPart::Sets => studies::sets(cx),
        TestPart::System => studies::system(cx),
        TestPart::Main => studies::main(cx),
    });
    if study != TestPart::Sheet {
        let notes = Field::new("pump_test.notes", text!("Observações", "Remarks"), Kind::LongText);
        let notes = notes.help(
            "Instrumentos usados e dados supostos; saem no relatório.",
            "The instruments used and what is assumed; it goes in the report.",
        );
        items.push(fold("study-notes", text!("Observações", "Remarks"), vec![notes.into()]));
    }
    items
}

fn field_sheet(cx: &Context) -> Vec<Item> {
    let Some((index, sheet)) = cx.station.pump_test.open_sheet() else {
        let add = vec![Edit::push("pump_test.sheets", Sheet::default())];
        return vec![Action::new("new-test", text!("Novo ensaio", "New test"), add).primary().into()];
    };
    let (place, test) = (Place::sheet(index), worked_out(cx, cx.station, index));
    let mut groups = vec![
        set_up::identity(cx, sheet, index),
        set_up::nameplates(&place).folded(),
        pitot::flow(cx, sheet, &test.rig),
        set_up::pressures(sheet, &place),
        set_up::conditions(cx, &place).folded(),
        set_up::checklist(sheet, &place).folded(),
    ];
    groups.extend(settings::groups(sheet, &test, &cx.station.pump_test.limits));
    let mut items: Vec<Item> = groups.into_iter().map(Item::from).collect();
    items.extend(settings::more(sheet, &place));
    let rest = [
        importing::group(cx),
        set_up::maker(cx, sheet, &place),
        criteria::accuracy(sheet, &place),
        criteria::field_rules(),
        criteria::verdicts(),
    ];
    items.extend(rest.map(|group| group.folded().into()));
    items
}

/// The choice of the sheet on screen, where there is more than one.
fn sheet_choice(cx: &Context, label: Text) -> Option<Item> {
    let sheets = &cx.station.pump_test.sheets;
    let names = sheets.iter().enumerate().map(|(index, sheet)| (index, sheet_name(sheet, index)));
    (sheets.len() > 1).then(|| {
        Field::choice("pump_test.open", label, names)
            .help(
                "Cada ensaio tem sua folha de campo; esta é a que aparece.",
                "Each test has a field sheet of its own; this is the one on show.",
            )
            .into()
    })
}

/// Number fields stored under `path`, by key.
fn numbers(path: &str, fields: &[(&str, NumberField)]) -> Vec<Item> {
    fields.iter().map(|(key, field)| Item::number(format!("{path}.{key}"), *field)).collect()
}

fn columns(fields: &[(&str, NumberField)]) -> Vec<Field> {
    fields.iter().map(|(key, field)| Field::number(*key, *field)).collect()
}

fn words(path: impl Into<String>, label: Text) -> Field {
    Field::new(path, label, Kind::Text)
}

/// The points of the pump model at `path`.
fn curve_grid(path: &str, title: Text) -> Grid {
    Series::PumpCurve.grid(format!("{path}.points"), title).help(
        "De uma só bomba, à rotação nominal; três pontos ou mais. Pode colar de uma planilha.",
        "Of one pump, at its rated speed; three points or more. You may paste from a spreadsheet.",
    )
}

fn fold(id: &str, title: Text, items: Vec<Item>) -> Item {
    Group::new(id, title, items).folded().into()
}
