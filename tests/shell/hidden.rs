//! An input that a choice hides counts for nothing, and is still there when the choice is changed back.

use elevatoria::examples;
use elevatoria::form::{self, Edit, Field, Item, Kind, Values, View, identity};
use elevatoria::report::{self, Block, Desk, Effort};
use elevatoria::station::plant::{Installation, Reach, Role};
use elevatoria::text::Locale;
use serde_json::{Value, json};
use std::collections::{BTreeMap, HashSet};

/// The stored inputs that the form of `view` shows, with the first row of each grid.
fn on_show(view: &View, desk: &Desk) -> BTreeMap<String, Field> {
    let items = [identity::station(), form::form(view, &desk.context(Effort::Quick))].concat();
    let fields = form::flatten(&items).into_iter().flat_map(|item| match item {
        Item::Field(field) => vec![field.clone()],
        Item::Grid(grid) => grid.columns.iter().map(|column| grid.cell(0, column)).collect(),
        _ => Vec::new(),
    });
    fields.filter(|field| !field.path.starts_with(['~', '/'])).map(|field| (field.path.clone(), field)).collect()
}

/// The verdict, warnings, checks, figures, tables and drawings of `view`.
fn results(view: &View, desk: &Desk) -> Vec<String> {
    let page = report::page(view, &desk.context(Effort::Full));
    let mut lines: Vec<String> = page.verdict.iter().map(|note| note.text.show(Locale::EN)).collect();
    lines.extend(page.warnings.iter().map(|warning| warning.message.show(Locale::EN)));
    lines.extend(page.problems.iter().map(|problem| problem.message().show(Locale::EN)));
    lines.extend(page.checks().iter().map(|check| format!("{} {:?} {:?}", check.id, check.verdict, check.value)));
    lines.extend(page.steps().iter().map(|step| format!("{} {:?}", step.id, step.get().ok())));
    for block in page.blocks() {
        match block {
            Block::Table(table) => lines.extend(table.rows.iter().map(|row| {
                let cells = row.iter().zip(&table.columns).map(|(cell, column)| cell.show(column, Locale::EN));
                format!("{}: {}", table.id, cells.collect::<Vec<_>>().join(" | "))
            })),
            Block::Drawing(drawing) => lines.push(format!("{drawing:?}")),
            _ => {}
        }
    }
    lines
}

fn options(field: &Field) -> Vec<Value> {
    match &field.kind {
        Kind::Choice(options) => options.iter().map(|(json, _)| json.value()).collect(),
        Kind::Toggle => vec![json!(false), json!(true)],
        _ => Vec::new(),
    }
}

/// An edit that gives `field` another valid value.
fn disturbed(field: &Field, values: &Values) -> Option<Edit> {
    let now = values.get(&field.path);
    let other = match &field.kind {
        Kind::Number(spec) => {
            let number = now.as_f64().or(spec.default.map(|default| default.0)).unwrap_or(spec.min.max(0.0));
            json!([number + 2.0, number * 0.9, number + 0.1].into_iter().find(|n| *n != number && spec.accepts(*n))?)
        }
        _ => options(field).into_iter().find(|option| !form::same(option, &now))?,
    };
    Some(Edit::set(&field.path, other))
}

fn after(desk: &Desk, edits: &[Edit]) -> Desk {
    let mut next = Desk::default();
    (next.project, next.open, next.files) = (desk.project.clone(), desk.open, desk.files.clone());
    next.apply(edits).unwrap();
    next
}

/// The inputs that some option of `choice` hides, and that move a result all the same.
fn leaks(view: &View, desk: &Desk, choice: &Field) -> Vec<String> {
    let desks: Vec<Desk> = options(choice).iter().map(|value| after(desk, &[Edit::set(&choice.path, value)])).collect();
    let forms: Vec<_> = desks.iter().map(|desk| on_show(view, desk)).collect();
    let all: BTreeMap<&String, &Field> = forms.iter().flatten().collect();
    let mut found = Vec::new();
    for (desk, shown) in desks.iter().zip(&forms) {
        let values = Values::of(&desk.context(Effort::Quick));
        let hidden = all.values().filter(|field| !shown.contains_key(&field.path));
        let edits: Vec<Edit> = hidden.filter_map(|field| disturbed(field, &values)).collect();
        if edits.is_empty() {
            continue;
        }
        let before = results(view, desk);
        if results(view, &after(desk, &edits)) == before {
            continue;
        }
        let moves = |edit: &&Edit| results(view, &after(desk, std::slice::from_ref(edit))) != before;
        let culprits: Vec<_> = edits.iter().filter(moves).filter_map(Edit::stored_path).collect();
        found.push(format!("{} = {}: {culprits:?}", choice.path, values.get(&choice.path)));
    }
    found
}

#[test]
fn an_input_that_a_choice_hides_moves_no_result() {
    let (mut found, mut tried) = (Vec::new(), HashSet::new());
    for example in examples::all() {
        let desk = example.desk();
        // Choosing a sheet hides the others, which are still its history. Each choice is tried once in each job.
        let is_new = |field: &&Field| {
            let kind = field.path.replace(|c: char| c.is_ascii_digit(), "");
            field.path != "pump_test.open" && tried.insert((example.view.clone(), kind))
        };
        for choice in on_show(&example.view, &desk).values().filter(is_new) {
            found.extend(leaks(&example.view, &desk, choice).iter().map(|leak| format!("{}: {leak}", example.id)));
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn a_suction_reach_counts_only_in_a_dry_well_and_is_kept() {
    let plain = examples::find("three-pumps").unwrap().desk();
    let mut pipes = plain.project.stations[0].plant.pipes.clone();
    pipes.insert(0, Reach { role: Role::Suction, ..pipes[0].clone() });
    let install = |installation| [Edit::set("plant.pumps.installation", installation)];
    let dry = after(&plain, &[Edit::set("plant.pipes", pipes), Edit::set("plant.pumps.axis_level_m", 607.0)]);
    let dry = after(&dry, &install(Installation::DryWell));
    let submersible = after(&dry, &install(Installation::Submersible));

    let figures = |desk: &Desk| -> Vec<String> {
        let page = report::page(&View::Design, &desk.context(Effort::Full));
        page.steps().iter().map(|step| format!("{} {:?}", step.id, step.get().ok())).collect()
    };
    assert_eq!(figures(&submersible), figures(&plain));
    assert_ne!(figures(&dry), figures(&plain));
    assert!(!on_show(&View::Design, &submersible).contains_key("plant.pipes[0].length_m"));
    assert_eq!(after(&submersible, &install(Installation::DryWell)).project, dry.project);
}
