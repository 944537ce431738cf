//! A user who types anything anywhere, and presses any button.

use elevatoria::form::{self, Edit, Field, Item, Kind, NOT_A_NUMBER, Values, View, flatten};
use elevatoria::report::{Desk, Effort};
use fastrand::Rng;
use serde_json::{Value, json};

pub const NAMES: [&str; 6] = ["=1+1", "</script><b>", "EEE São João", "\"\\\n\t", "💧 {0}", ""];

pub fn items(desk: &Desk, view: &View) -> Vec<Item> {
    [form::identity::station(), form::form(view, &desk.context(Effort::Quick))].concat()
}

/// Every field on show, with the first and last cells of each grid and its blank row.
pub fn fields(desk: &Desk, view: &View) -> Vec<Field> {
    let values = Values::of(&desk.context(Effort::Quick));
    let of_item = |item: &Item| match item {
        Item::Field(field) => vec![field.clone()],
        Item::Grid(grid) => {
            let last = if grid.row_names.is_empty() { values.rows(&grid.path) } else { grid.row_names.len() - 1 };
            let rows = [0, last.saturating_sub(1), last];
            rows.iter().flat_map(|row| grid.columns.iter().map(|column| grid.cell(*row, column))).collect()
        }
        _ => Vec::new(),
    };
    flatten(&items(desk, view)).into_iter().flat_map(of_item).collect()
}

pub fn value(field: &Field, rng: &mut Rng) -> Value {
    match &field.kind {
        Kind::Number(spec) => {
            let least = spec.min.max(spec.max * 1e-4);
            let inside = least * (spec.max / least).powf(rng.f64());
            let inside = if spec.whole { inside.round() } else { inside };
            let choices = [
                json!(null),
                json!(0),
                json!(-5),
                json!(1e30),
                json!(NOT_A_NUMBER),
                json!(spec.min),
                json!(spec.max),
                json!(inside),
                json!(inside),
            ];
            let chosen = rng.choice(choices).unwrap();
            chosen.as_f64().map_or(Value::Null, Value::from)
        }
        Kind::Choice(options) => rng.choice(&options[..]).map_or(Value::Null, |option| option.0.value()),
        Kind::Toggle => json!(rng.bool()),
        Kind::Text | Kind::LongText => json!(rng.choice(NAMES)),
        Kind::Date => json!(rng.choice(["", "2025-03-14", "0001-01-01", "275760-01-01"])),
        Kind::Clock => json!(rng.choice(["", "00:00", "18:30", "23:59"])),
        Kind::DateTime => json!(rng.choice(["", "2025-03-14T18:30", "9999-12-31T23:59"])),
    }
}

/// Does one thing on the form of `view`, and returns what it was.
pub fn act(desk: &mut Desk, view: &View, rng: &mut Rng) -> Vec<Edit> {
    let buttons = |item: &Item| match item {
        Item::Actions(actions) => actions.clone(),
        Item::Group(group) => group.remove.clone().into_iter().collect(),
        _ => Vec::new(),
    };
    let buttons: Vec<_> = flatten(&items(desk, view)).into_iter().flat_map(buttons).collect();
    let edits = match rng.choice(buttons).filter(|_| rng.u8(..8) == 0) {
        Some(button) => button.edits,
        None => {
            let field = rng.choice(fields(desk, view)).unwrap();
            vec![Edit::set(&field.path, value(&field, rng))]
        }
    };
    desk.apply(&edits).unwrap_or_else(|problem| panic!("{edits:?} was refused: {problem:?}"));
    edits
}
