//! What holds of every page, whatever is typed.

use crate::support::*;
use elevatoria::examples::pump_test::ALL;
use elevatoria::form::{Item, Kind, NOT_A_NUMBER, flatten};
use elevatoria::project::path;
use elevatoria::report::{Block, Desk, Place};
use serde_json::{Value, json};
use std::collections::BTreeMap;

const STUDIES: [&str; 4] = ["sheet", "sets", "system", "main"];

fn assert_sound(desk: &Desk, name: &str) {
    let (page, mut seen) = (page(desk), BTreeMap::new());
    assert!(page.verdict.is_some(), "{name}");
    for step in page.steps() {
        assert_eq!(*seen.entry(&step.id).or_insert(&step.value), &step.value, "{name}: two steps are {}", step.id);
        assert!(!step.get().is_err_and(|problem| problem.code() == "internal"), "{name}: {}", step.id);
        if let (Ok(value), Some(printed)) = (step.get(), step.recomputed()) {
            assert!((printed.unwrap() - value).abs() <= 1e-6 * value.abs(), "{name}: {} is not its formula", step.id);
        }
    }
    for block in page.blocks() {
        let Block::Table(table) = block else { continue };
        assert!(
            table.rows.iter().chain(&table.totals).all(|row| row.len() == table.columns.len()),
            "{name}: {}",
            table.id
        );
    }
}

#[test]
fn every_example_is_sound_in_every_study() {
    for made in ALL {
        let mut desk = made.desk();
        assert!(page(&desk).figures.iter().all(|figure| figure.value.is_ok()), "{}", made.id);
        for study in STUDIES {
            set(&mut desk, "pump_test.study", json!(study));
            assert_sound(&desk, made.id);
        }
    }
}

/// The path and range of each number in the form.
fn numbers(desk: &Desk) -> Vec<(String, f64, f64)> {
    let mut found = Vec::new();
    for item in flatten(&form(desk)) {
        let fields = match item {
            Item::Field(field) => vec![field.clone()],
            Item::Grid(grid) => grid
                .columns
                .iter()
                .map(|column| elevatoria::form::Field {
                    path: path::cell(&grid.path, 0, &column.path),
                    ..column.clone()
                })
                .collect(),
            _ => Vec::new(),
        };
        found.extend(fields.into_iter().filter_map(|field| {
            if let Kind::Number(spec) = field.kind { Some((field.path, spec.min, spec.max)) } else { None }
        }));
    }
    found
}

#[test]
fn nothing_typed_breaks_a_page() {
    let mut random = fastrand::Rng::with_seed(2);
    for made in ALL.iter().cycle().take(5 * ALL.len()) {
        let mut desk = made.desk();
        for _ in 0..12 {
            let fields = numbers(&desk);
            let (path, least, most) = random.choice(fields).unwrap();
            let typed =
                [Value::Null, json!(0), json!(-1), json!(least), json!(most), json!(1e300), json!(NOT_A_NUMBER)];
            set(&mut desk, &path, random.choice(typed).unwrap());
            assert_sound(&desk, &path);
        }
        for study in STUDIES {
            set(&mut desk, "pump_test.study", json!(study));
            assert_sound(&desk, made.id);
        }
    }
}

#[test]
fn every_field_of_an_empty_station_can_be_typed_in() {
    for study in STUDIES {
        let mut desk = desk(json!({"study": study}));
        assert!(page(&desk).problems.is_empty() && page(&desk).warnings.is_empty());
        for (path, least, most) in numbers(&desk) {
            set(&mut desk, &path, json!((least + most) / 2.0));
        }
        assert_sound(&desk, study);
    }
}

#[test]
fn the_blank_sheet_has_rod_positions_and_no_readings() {
    let page = page(&example("pitot-sheet"));
    assert_eq!(page.sections.iter().find(|section| section.id == "blank-sheet").unwrap().place, Place::Sheet);
    assert_eq!(rows(&page, "blank-traverse")[2], ["0.2000", "61", "", ""]);
    let readings = rows(&page, "blank-readings-1");
    assert!(readings.len() == 16 && readings.iter().all(|row| row[1..].concat().is_empty()));
}
