//! Every slip that a form invites, as the edits that its own fields and grids would make.

use elevatoria::form::{self, Edit, Field, Grid, Item, Kind as Input, Values, View, flatten};
use elevatoria::report::{Desk, Effort};
use elevatoria::text::Locale;
use elevatoria::working::NumberField;

/// What is typed for a level by someone who thinks of a height.
const A_HEIGHT_M: f64 = 2.5;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A factor of 100 or 1,000.
    Times(f64),
    /// The number as it reads in another unit of the trade.
    WrongUnit(f64),
    HeightForLevel,
    Emptied,
    /// This column and the next.
    Swapped,
    /// All but the first column, which is how a table comes when it is surveyed from the other end.
    Backwards,
}

pub struct Slip {
    /// A field's or a cell's; a whole column's has `[]` for its row.
    pub path: String,
    pub kind: Kind,
    pub edits: Vec<Edit>,
}

/// A numeric input, with what stands in it.
#[derive(Clone)]
struct Cell {
    path: String,
    spec: NumberField,
    value: Option<f64>,
}

impl Cell {
    fn of(field: &Field, values: &Values) -> Option<Self> {
        let Input::Number(spec) = field.kind else { return None };
        Some(Self { path: field.path.clone(), spec, value: values.get(&field.path).as_f64() })
    }

    fn standing(&self) -> Option<f64> {
        self.value.or(self.spec.default.map(|(default, _)| default))
    }
}

/// A number out of its field's range is refused there, so it needs no trying.
fn slip<'a>(path: &str, kind: Kind, typed: impl Iterator<Item = (&'a Cell, Option<f64>)>) -> Option<Slip> {
    let typed: Vec<_> = typed.filter(|(cell, value)| *value != cell.value).collect();
    let is_taken = typed.iter().all(|(cell, value)| value.is_none_or(|value| cell.spec.accepts(value)));
    let edits = typed.iter().map(|(cell, value)| Edit::set(&cell.path, value)).collect();
    (is_taken && !typed.is_empty()).then(|| Slip { path: path.to_owned(), kind, edits })
}

fn other_units(spec: &NumberField) -> &'static [f64] {
    match spec.unit.stored_symbol(Locale::EN) {
        "L/s" => &[3.6, 1.0 / 3.6],
        "m³/h" => &[1.0 / 3.6],
        "mm" => &[1.0 / 25.4],
        "h" | "min" => &[60.0, 1.0 / 60.0],
        _ if spec.unit == elevatoria::text::units::HEAD => &[9.81, 0.1],
        _ => &[],
    }
}

/// The slips that treat all of `cells` alike: one field, or a column.
fn alike(path: &str, cells: &[Cell]) -> Vec<Slip> {
    let Some(first) = cells.first() else { return Vec::new() };
    let each =
        |kind, typed: &dyn Fn(&Cell) -> Option<f64>| slip(path, kind, cells.iter().map(|cell| (cell, typed(cell))));
    let scaled = |kind, factor: f64| each(kind, &|cell| cell.standing().map(|value| value * factor));
    let factors = [100.0, 1000.0, 0.01, 0.001].map(|factor| scaled(Kind::Times(factor), factor));
    let units = other_units(&first.spec).iter().map(|factor| scaled(Kind::WrongUnit(*factor), *factor));
    let is_level = first.spec.min == -500.0 && first.spec.max == 6000.0;
    let height = first
        .value
        .filter(|_| is_level)
        .and_then(|datum| each(Kind::HeightForLevel, &|cell| cell.value.map(|level| level - datum + A_HEIGHT_M)));
    factors.into_iter().chain(units).chain([height, each(Kind::Emptied, &|_| None)]).flatten().collect()
}

fn of_grid(grid: &Grid, values: &Values) -> Vec<Slip> {
    let rows = values.rows(&grid.path).max(grid.row_names.len());
    let column = |field: &Field| -> Option<(String, Vec<Cell>)> {
        let cells: Option<Vec<Cell>> = (0..rows).map(|row| Cell::of(&grid.cell(row, field), values)).collect();
        Some((format!("{}[].{}", grid.path, field.path), cells.filter(|cells| !cells.is_empty())?))
    };
    let columns: Vec<(String, Vec<Cell>)> = grid.columns.iter().filter_map(column).collect();
    let mut slips = Vec::new();
    for (path, cells) in &columns {
        let middle = &cells[cells.len() / 2];
        slips.extend(alike(path, cells));
        slips.extend(alike(&middle.path, std::slice::from_ref(middle)).into_iter().filter(|_| rows > 1));
    }
    for pair in columns.windows(2) {
        let both = pair[0].1.iter().zip(&pair[1].1);
        slips.extend(slip(
            &pair[0].0,
            Kind::Swapped,
            both.flat_map(|(one, other)| [(one, other.value), (other, one.value)]),
        ));
    }
    let turned = columns.iter().skip(usize::from(columns.len() > 1));
    let turned = turned.flat_map(|(_, cells)| cells.iter().zip(cells.iter().rev().map(|cell| cell.value)));
    slips.extend(slip(&grid.path, Kind::Backwards, turned));
    slips
}

pub fn all(desk: &Desk, view: &View) -> Vec<Slip> {
    let cx = desk.context(Effort::Quick);
    let values = Values::of(&cx);
    let of_item = |item: &Item| match item {
        Item::Field(field) => alike(&field.path, Cell::of(field, &values).as_slice()),
        Item::Grid(grid) => of_grid(grid, &values),
        _ => Vec::new(),
    };
    flatten(&form::form(view, &cx)).into_iter().flat_map(of_item).collect()
}
