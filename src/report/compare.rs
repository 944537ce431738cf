//! Two stations side by side: every input and result of each job, with the differences marked.

use super::{Block, Cell, Column, Context, Effort, Note, Page, Section, Table, View};
use crate::form::{self, Field, Item, Values};
use crate::project::Shown;
use crate::text;
use crate::text::{Locale, Text};
use crate::working::Verdict;

/// The `~` path of the choice to list the rows that are equal too.
pub const SHOW_ALL: &str = "~compare.all";

/// A key by which to pair rows, a label, and the value.
type Row = (String, Text, Cell);

/// The open station beside the station `other`.
pub fn page(cx: &Context, other: u32) -> Page {
    let mut page = Page::new(text!("Comparação", "Comparison"));
    let Some(other) = cx.stations.iter().find(|station| station.id == other) else { return page };
    let all = cx.shown(SHOW_ALL).unwrap_or(false);
    let shown = Shown::new();
    let sides = [cx.station, other].map(|station| Context { station, shown: &shown, ..*cx });
    let mut listed: Vec<String> = Vec::new();
    let mut changed = 0;
    for (index, view) in View::JOBS.iter().enumerate() {
        let typed = |cx: &Context| {
            let items =
                [form::identity::station(), form::form(view, &Context { effort: Effort::Quick, ..*cx })].concat();
            let mut rows = Vec::new();
            inputs(&items, None, &Values::of(cx), &mut rows);
            // An input that several jobs share is listed under the first.
            rows.retain(|row| !listed.contains(&row.0));
            rows
        };
        let typed = sides.each_ref().map(typed);
        listed.extend(typed.iter().flatten().map(|row| row.0.clone()));
        let found = sides.each_ref().map(|cx| results(&super::page(view, cx)));
        let (typed, count) = table(&format!("inputs-{index}"), text!("Dados", "Inputs"), &sides, typed, all);
        let (found, _) = table(&format!("results-{index}"), text!("Resultados", "Results"), &sides, found, all);
        changed += count;
        let blocks = [typed, found].into_iter().filter(|table| !table.rows.is_empty()).map(Block::Table).collect();
        page.sections.push(Section::new(&format!("job-{index}"), view.name(), blocks));
    }
    page.sections.retain(|section| !section.blocks.is_empty());
    page.verdict = Some(Note::info(text!("Dados que diferem: {0}.", "Inputs that differ: {0}.", changed)));
    page
}

fn inputs(items: &[Item], group: Option<&Text>, values: &Values, rows: &mut Vec<Row>) {
    let row = |field: &Field, label: Text| {
        let label = group.map_or_else(|| label.clone(), |group| text!("{0}: {1}", "{0}: {1}", group, &label));
        Some((field.path.clone(), label, Cell::Text(field.describe(&values.get(&field.path))?)))
    };
    for item in items {
        match item {
            Item::Group(group) => inputs(&group.items, Some(&group.title), values, rows),
            Item::Field(field) if !field.path.starts_with('~') => rows.extend(row(field, field.label.clone())),
            Item::Grid(grid) => {
                for index in 0..values.rows(&grid.path) {
                    let name = grid.row_names.get(index).cloned().unwrap_or_else(|| Text::of(index + 1));
                    for column in &grid.columns {
                        let label = text!("{0} [{1}]", "{0} [{1}]", &column.label, &name);
                        rows.extend(row(&grid.cell(index, column), label));
                    }
                }
            }
            _ => {}
        }
    }
}

fn results(page: &Page) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for step in page.steps().into_iter().filter(|step| step.value.is_ok()) {
        if !rows.iter().any(|row| row.0 == step.id) {
            rows.push((step.id.clone(), step.label.clone(), step.into()));
        }
    }
    for check in page.checks().into_iter().filter(|check| check.verdict != Verdict::Waiting) {
        let verdict = Note::new(check.verdict, check.verdict.word());
        rows.push((format!("check {}", check.id), check.title.clone(), verdict.into()));
    }
    rows
}

/// The two lists paired by key, and the number of rows that differ.
fn table(id: &str, title: Text, sides: &[Context; 2], [left, right]: [Vec<Row>; 2], all: bool) -> (Table, usize) {
    let names = sides.each_ref().map(|cx| Column::text(Text::of(&cx.station.name)));
    let columns =
        [[Column::text(text!("Item", "Item"))].as_slice(), &names, &[Column::text(text!("Diferença", "Difference"))]]
            .concat();
    let value = |rows: &[Row], key: &str| rows.iter().find(|row| row.0 == key).map_or(Cell::Empty, |row| row.2.clone());
    let only_right = right.iter().filter(|row| !left.iter().any(|other| other.0 == row.0));
    let (mut rows, mut changed) = (Vec::new(), 0);
    for (key, label, _) in left.iter().chain(only_right) {
        let (one, other) = (value(&left, key), value(&right, key));
        let differs = one.show(&columns[1], Locale::EN) != other.show(&columns[1], Locale::EN);
        let mark = match one
            .quantity()
            .zip(other.quantity())
            .and_then(|(one, other)| Some(one.unit.of(other.value()? - one.value()?)))
        {
            _ if !differs => Cell::Empty,
            Some(change) if change.value() > Some(0.0) => text!("≠ +{0}", "≠ +{0}", change).into(),
            Some(change) => text!("≠ {0}", "≠ {0}", change).into(),
            None => text!("≠", "≠").into(),
        };
        changed += usize::from(differs);
        if differs || all {
            rows.push(vec![label.clone().into(), one, other, mark]);
        }
    }
    (Table::new(id, title, columns, rows), changed)
}
