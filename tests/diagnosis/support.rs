//! Small logs written by hand, and ways to read a page.

use elevatoria::api::dispatch::call;
use elevatoria::form::{self, Dropped, Edit, Item};
use elevatoria::report::{self, Action, Block, Cell, Desk, Effort, Page, Table, View};
use elevatoria::station::Station;
use elevatoria::station::log::{LogRef, StoredFile};
use elevatoria::text::{Locale, Moment};
use elevatoria::working::{Known, Step};
use serde_json::{Value, json};

/// Monday, 10 March 2025.
pub const MONDAY_MS: i64 = 1_741_564_800_000;

/// A row every `step_s` under `header`: each spell is its seconds and its cells.
pub fn csv(header: &str, step_s: i64, spells: &[(i64, &str)]) -> String {
    let cells = spells.iter().flat_map(|(seconds, cells)| std::iter::repeat_n(cells, (seconds / step_s) as usize));
    let row = |(cells, row): (&&str, i64)| format!("{},{cells}\n", Moment::iso(MONDAY_MS + 1000 * step_s * row));
    format!("time,{header}\n{}", cells.zip(0..).map(row).collect::<String>())
}

/// In a well of 1 m³: 10 L/s in, which fill it in 100 s, and a pump of 30 L/s, which empties it in 50 s.
pub fn steady(hours: usize) -> String {
    csv("Pump", 5, &[(100, "0"), (50, "1")].repeat(24 * hours))
}

/// `analyseLog` for a well of 1 m³.
pub fn analyse(csv: &str) -> Value {
    call("analyseLog", json!({"well": {"area_m2": 2, "useful_height_m": 0.5}}), csv.as_bytes()).unwrap()
}

pub fn codes(result: &Value) -> Vec<&str> {
    result["warnings"].as_array().unwrap().iter().map(|warning| warning["code"].as_str().unwrap()).collect()
}

#[track_caller]
pub fn near(found: f64, expected: f64, share: f64) {
    assert!((found - expected).abs() <= share * expected.abs(), "{found} is not within {share} of {expected}");
}

/// A station with that log, and a well of 2 m by 1 m with floats 0.5 m apart.
pub fn desk(csv: &str) -> Desk {
    let mut desk = Desk::of(Station::default());
    let files = vec![StoredFile { name: "log.csv".to_owned(), id: desk.files.keep(csv.as_bytes()) }];
    set(&mut desk, "diagnosis.log", LogRef { files, confirmed: true, ..LogRef::default() });
    set(
        &mut desk,
        "diagnosis.well",
        json!({"shape": "rectangular", "length_m": 2, "width_m": 1, "useful_height_m": 0.5}),
    );
    desk
}

pub fn set(desk: &mut Desk, path: &str, value: impl serde::Serialize) {
    desk.apply(&[Edit::set(path, value)]).unwrap();
}

pub fn page(desk: &Desk, view: View) -> Page {
    let page = report::page(&view, &desk.context(Effort::Full));
    for step in page.steps() {
        if let (Some(Ok(printed)), Ok(result)) = (step.recomputed(), step.get()) {
            near(printed, result, 1e-9);
        }
    }
    page
}

#[track_caller]
pub fn step(page: &Page, id: &str) -> Step {
    page.steps().into_iter().find(|step| step.id == id).unwrap_or_else(|| panic!("no step {id}")).clone()
}

#[track_caller]
pub fn figure(page: &Page, id: &str) -> f64 {
    step(page, id).get().unwrap()
}

#[track_caller]
pub fn table<'a>(page: &'a Page, id: &str) -> &'a Table {
    let tables = page.blocks().filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None });
    tables.into_iter().find(|table| table.id == id).unwrap_or_else(|| panic!("no table {id}"))
}

/// A column of a table, in English.
pub fn column(table: &Table, index: usize) -> Vec<String> {
    table.rows.iter().map(|row| row[index].show(&table.columns[index], Locale::EN)).collect()
}

/// The verdict, and the page's notes, paragraphs and lists, in English.
pub fn prose(page: &Page) -> String {
    let texts = page.blocks().flat_map(|block| match block {
        Block::Paragraph(text) => vec![text],
        Block::Note(note) => vec![&note.text],
        Block::List(items) => items.iter().collect(),
        Block::Missing(problem) => vec![problem.message()],
        _ => Vec::new(),
    });
    page.verdict.iter().map(|note| &note.text).chain(texts).map(|text| text.show(Locale::EN) + "\n").collect()
}

/// Presses the page's button of that id.
#[track_caller]
pub fn press(desk: &mut Desk, view: View, id: &str) {
    let page = page(desk, view);
    let in_cell = |cell: &Cell| if let Cell::Actions(actions) = cell { actions.clone() } else { Vec::new() };
    let mut actions = page.blocks().flat_map(|block| -> Vec<Action> {
        match block {
            Block::Actions(actions) => actions.clone(),
            Block::Table(table) => table.rows.iter().flatten().flat_map(in_cell).collect(),
            _ => Vec::new(),
        }
    });
    desk.apply(&actions.find(|action| action.id == id).unwrap_or_else(|| panic!("no button {id}")).edits).unwrap();
}

/// Drops one file on a zone of the fleet.
pub fn drop_on(desk: &mut Desk, zone: &str, name: &str, bytes: impl Into<Vec<u8>>) -> Known<()> {
    let cx = desk.context(Effort::Full);
    let items = form::form(&View::Fleet, &cx);
    let found = form::flatten(&items).into_iter().find_map(|item| match item {
        Item::Drop(found) if found.id == zone => Some(found),
        _ => None,
    });
    if let Some(target) = &found.unwrap().table {
        let file = elevatoria::tables::File { name, bytes: &bytes.into() };
        let edits = target.offer(&cx, file, &Default::default(), elevatoria::text::Locale::PT)?.outcome?.edits;
        return desk.apply(&edits);
    }
    let taken = found.unwrap().take.unwrap()(&cx, zone, vec![Dropped { name: name.to_owned(), bytes: bytes.into() }])?;
    desk.files.0.extend(taken.files.0);
    desk.apply(&taken.edits)
}
