//! Ways to fill in a sheet and read its page.

use elevatoria::form::{self, Edit, Item};
use elevatoria::project::{Action, View};
use elevatoria::report::{self, Block, Cell, Desk, Effort, Page, Table};
use elevatoria::station::Station;
use elevatoria::text::Locale;
use elevatoria::working::{Step, Verdict};
use elevatoria::{api, examples};
use serde_json::{Value, json};

pub const SHEET: &str = "pump_test.sheets[0]";

#[track_caller]
pub fn near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "found {found}, expected {expected} ± {tolerance}");
}

pub fn call(name: &str, input: Value) -> Result<Value, api::Error> {
    api::dispatch::call(name, input, &[])
}

pub fn example(id: &str) -> Desk {
    examples::find(id).unwrap().desk()
}

/// A station whose `pump_test` is this JSON.
pub fn desk(pump_test: Value) -> Desk {
    Desk::of(serde_json::from_value::<Station>(json!({ "pump_test": pump_test })).unwrap())
}

pub fn sheet(sheet: Value) -> Desk {
    desk(json!({ "sheets": [sheet] }))
}

pub fn set(desk: &mut Desk, path: &str, value: Value) {
    desk.apply(&[Edit::set(path, value)]).unwrap();
}

/// Sets `key` of the first sheet.
pub fn enter(desk: &mut Desk, key: &str, value: Value) {
    set(desk, &format!("{SHEET}.{key}"), value);
}

pub fn station(desk: &Desk) -> &Station {
    desk.context(Effort::Quick).station
}

pub fn page(desk: &Desk) -> Page {
    report::page(&View::PumpTest, &desk.context(Effort::Full))
}

pub fn form(desk: &Desk) -> Vec<Item> {
    form::form(&View::PumpTest, &desk.context(Effort::Quick))
}

#[track_caller]
pub fn step(page: &Page, id: &str) -> Step {
    page.steps().into_iter().find(|step| step.id == id).unwrap_or_else(|| panic!("no step {id}")).clone()
}

#[track_caller]
pub fn value(page: &Page, id: &str) -> f64 {
    step(page, id).get().unwrap()
}

#[track_caller]
pub fn verdict(page: &Page, id: &str) -> Verdict {
    page.checks().into_iter().find(|check| check.id == id).unwrap_or_else(|| panic!("no check {id}")).verdict
}

/// The rows of a table as English text.
#[track_caller]
pub fn rows(page: &Page, id: &str) -> Vec<Vec<String>> {
    let table = page.blocks().find_map(|block| match block {
        Block::Table(table) if table.id == id => Some(table),
        _ => None,
    });
    let Table { rows, columns, .. } = table.unwrap_or_else(|| panic!("no table {id}"));
    let shown = |row: &Vec<Cell>| row.iter().zip(columns).map(|(cell, column)| cell.show(column, Locale::EN)).collect();
    rows.iter().map(shown).collect()
}

/// Presses the button `id`, in the form or among the results.
#[track_caller]
pub fn press(desk: &mut Desk, id: &str) {
    let (items, page) = (form(desk), page(desk));
    let in_form = form::flatten(&items)
        .into_iter()
        .filter_map(|item| if let Item::Actions(row) = item { Some(row) } else { None });
    let in_page = page.blocks().filter_map(|block| if let Block::Actions(row) = block { Some(row) } else { None });
    let action: &Action =
        in_form.chain(in_page).flatten().find(|action| action.id == id).unwrap_or_else(|| panic!("no button {id}"));
    desk.apply(&action.edits).unwrap();
}
