//! Pasting into the page's own grids.

use elevatoria::examples;
use elevatoria::form::table::{Offer, Target};
use elevatoria::form::{self, Edit, Item, NOT_A_NUMBER, Values, View};
use elevatoria::report::{Desk, Effort};
use elevatoria::station::Station;
use elevatoria::tables::{Choices, Decimal, File};
use elevatoria::text::{FlowUnit, Locale};
use elevatoria::working::Known;
use serde_json::{Value, json};

const CURVE: &str = "plant.pumps.model.points";
const BASINS: &str = "design.demand.basins";

fn desk() -> Desk {
    let mut desk = Desk::of(Station::default());
    let point = |flow: f64| json!({"flow_l_s": flow, "head_m": 50.0 - flow, "efficiency": 0.6, "npsh_m": 2.0});
    let basin = json!([{"name": "Velha", "lots": 7, "people": 9, "sewer_length_m": 1505}]);
    desk.apply(&[Edit::set(CURVE, [0.0, 5.0, 10.0, 15.0, 20.0, 25.0].map(point)), Edit::set(BASINS, basin)]).unwrap();
    desk
}

fn offer(desk: &Desk, path: &str, cell: (usize, usize), text: &str, choices: &Choices, locale: Locale) -> Known<Offer> {
    let cx = desk.context(Effort::Quick);
    let items = form::form(&View::Design, &cx);
    let grid = form::flatten(&items).into_iter().find_map(|item| match item {
        Item::Grid(grid) if grid.path == path => Some(grid.clone()),
        _ => None,
    });
    Target::Grid(grid.unwrap().into(), Some(cell)).offer(
        &cx,
        File { name: "block", bytes: text.as_bytes() },
        choices,
        locale,
    )
}

/// Pastes and accepts; says whether that needed no preview.
fn paste(desk: &mut Desk, path: &str, cell: (usize, usize), text: &str) -> bool {
    let offer = offer(desk, path, cell, text, &Choices::default(), Locale::PT).unwrap();
    desk.apply(&offer.outcome.unwrap().edits).unwrap();
    offer.at_once
}

fn column(desk: &Desk, path: &str, key: &str) -> Value {
    Values::of(&desk.context(Effort::Quick)).get(path).as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

#[test]
fn a_curve_pasted_at_its_first_cell_leaves_nothing_of_the_old_pump() {
    let mut desk = desk();
    assert!(paste(&mut desk, CURVE, (0, 0), "0\t32,4\r\n3,5\t30,3\r\n\r\n7\t24\r\n9\t18,5\r\n"));
    assert_eq!(column(&desk, CURVE, "head_m"), json!([32.4, 30.3, 24.0, 18.5]));
    assert_eq!(column(&desk, CURVE, "efficiency"), json!([null, null, null, null]));
    assert_eq!(column(&desk, CURVE, "npsh_m"), json!([null, null, null, null]));
}

#[test]
fn a_block_with_headings_replaces_the_table_wherever_it_is_pasted() {
    let mut desk = desk();
    assert!(!paste(&mut desk, CURVE, (4, 3), "H (m)\tQ (m³/h)\n30\t36\n20\t72"));
    assert_eq!(column(&desk, CURVE, "flow_l_s"), json!([10.0, 20.0]));
    assert!(!paste(
        &mut desk,
        BASINS,
        (1, 1),
        "Extensão da rede (km)\tBacia\tLotes\n1,2\tA\t10\n0,5\tB\t\n1,7\tTotal\t10"
    ));
    assert_eq!(column(&desk, BASINS, "sewer_length_m"), json!([1200.0, 500.0]));
    assert_eq!(column(&desk, BASINS, "name"), json!(["A", "B"]));
    assert_eq!(column(&desk, BASINS, "people"), json!([null, null]));
}

#[test]
fn a_plain_block_pastes_at_once_and_its_empty_cells_clear() {
    let mut desk = desk();
    assert!(paste(&mut desk, BASINS, (0, 0), "Bacia A\t100\t\t\r\n"));
    assert_eq!(
        ["name", "lots", "sewer_length_m"].map(|key| column(&desk, BASINS, key)[0].clone()),
        [json!("Bacia A"), json!(100.0), json!(null)]
    );
    assert!(paste(&mut desk, BASINS, (0, 0), "Rua A, 100\nBacia 2\n"));
    assert_eq!(column(&desk, BASINS, "name"), json!(["Rua A, 100", "Bacia 2"]));

    assert!(paste(&mut desk, CURVE, (0, 2), "\r\n42\r\n\r\n51\r\n"));
    assert_eq!(column(&desk, CURVE, "efficiency"), json!([null, 0.42, null, 0.51, 0.6, 0.6]));
    assert!(paste(&mut desk, CURVE, (4, 2), "\t\r\n"));
    assert_eq!(column(&desk, CURVE, "npsh_m"), json!([2.0, 2.0, 2.0, 2.0, null, 2.0]));
    // One column is no curve, so the heads stay.
    assert!(paste(&mut desk, CURVE, (0, 0), "0.5\n1.250"));
    assert_eq!(column(&desk, CURVE, "flow_l_s"), json!([0.5, 1.25, 10.0, 15.0, 20.0, 25.0]));
}

#[test]
fn one_column_with_its_heading_fills_that_column() {
    let mut desk = desk();
    assert!(!paste(&mut desk, CURVE, (0, 0), "NPSHr (ft)\n10\n20"));
    assert_eq!(column(&desk, CURVE, "npsh_m"), json!([3.048, 6.096, 2.0, 2.0, 2.0, 2.0]));
}

#[test]
fn a_plain_flow_is_in_the_unit_on_show() {
    let mut desk = desk();
    let hourly = Locale { flow: FlowUnit::CubicMetresPerHour, ..Locale::PT };
    let offer = offer(&desk, CURVE, (0, 0), "36\t30\n72\t20", &Choices::default(), hourly).unwrap();
    desk.apply(&offer.outcome.unwrap().edits).unwrap();
    assert!(offer.at_once);
    assert_eq!(column(&desk, CURVE, "flow_l_s"), json!([10.0, 20.0]));
}

#[test]
fn a_power_gives_the_efficiency() {
    let mut desk = desk();
    assert!(!paste(&mut desk, CURVE, (0, 0), "Q (L/s)\tH (m)\tPotência (cv)\n0\t40\t4\n20\t30\t10"));
    // 998.2 × 9.81 × 0.020 × 30 = 5,875 W, of 7,355.
    let efficiency = column(&desk, CURVE, "efficiency");
    assert!(efficiency[0].is_null() && (efficiency[1].as_f64().unwrap() - 0.7988).abs() < 0.001, "{efficiency}");
}

#[test]
fn a_bad_cell_is_shown_first_and_then_marked_in_the_grid() {
    let mut desk = desk();
    assert!(!paste(&mut desk, CURVE, (1, 0), "4\t3O"));
    assert_eq!(column(&desk, CURVE, "head_m")[1], NOT_A_NUMBER);
}

#[test]
fn a_question_holds_the_table_until_the_user_answers_it() {
    let mut desk = desk();
    let text = "Vazão (barris)\tH Ø250\tH Ø230\n1.500\t30\t25\n3.000\t20\t15";
    let mut choices = Choices::default();
    let asked = |choices: &Choices| {
        let offer = offer(&desk, CURVE, (0, 0), text, choices, Locale::PT).unwrap();
        assert!(!offer.at_once);
        (offer.preview.columns.iter().map(|column| column.asked).collect::<Vec<_>>(), offer.outcome)
    };
    assert_eq!(asked(&choices).0, [true; 3]);
    choices.give_meaning(2, Some(1));
    let (columns, outcome) = asked(&choices);
    assert_eq!((columns, outcome.unwrap_err().code()), (vec![true, false, false], "ambiguous"));
    choices.units.insert(0, "L/min".to_owned());
    choices.decimal = Some(Decimal::Comma);
    let edits = asked(&choices).1.unwrap().edits;
    desk.apply(&edits).unwrap();
    assert_eq!(
        (column(&desk, CURVE, "flow_l_s"), column(&desk, CURVE, "head_m")),
        (json!([25.0, 50.0]), json!([25.0, 15.0]))
    );
}

#[test]
fn a_block_too_wide_or_too_long_changes_nothing() {
    let desk = desk();
    let wide = offer(&desk, CURVE, (0, 3), "1\t2\n3\t4", &Choices::default(), Locale::EN).unwrap();
    assert_eq!(wide.outcome.unwrap_err().code(), "ambiguous");
    let long = offer(&desk, CURVE, (5, 0), &"1\t2\n".repeat(196), &Choices::default(), Locale::EN).unwrap_err();
    assert!(long.message().show(Locale::EN).contains("196 rows, and 195 fit"));
}

/// What a user would copy from a grid, its headings included, comes back the same in every grid of every example.
#[test]
fn every_grid_reads_its_own_headings() {
    let mut tried = 0;
    for example in examples::all() {
        let desk = example.desk();
        let cx = desk.context(Effort::Quick);
        let (items, values) = (form::form(&example.view, &cx), Values::of(&cx));
        let grids = form::flatten(&items)
            .into_iter()
            .filter_map(|item| if let Item::Grid(grid) = item { Some(grid) } else { None });
        for grid in grids.filter(|grid| values.rows(&grid.path) > 0).take(8) {
            for locale in [Locale::PT, Locale::EN] {
                let heading = |field: &form::Field| match field.kind {
                    form::Kind::Number(spec) => format!("{} ({})", field.label.show(locale), spec.unit.symbol(locale)),
                    _ => field.label.show(locale),
                };
                let copied = |values: &Values| {
                    let cell = |row, column: &form::Field| {
                        let value = values.get(&grid.cell(row, column).path);
                        if value.is_number() {
                            column.typed(&value, locale)
                        } else {
                            column.describe(&value).unwrap_or_default().show(locale)
                        }
                    };
                    let line =
                        |row| grid.columns.iter().map(|column| cell(row, column)).collect::<Vec<_>>().join("\t") + "\n";
                    grid.columns.iter().map(heading).collect::<Vec<_>>().join("\t")
                        + "\n"
                        + &(0..values.rows(&grid.path)).map(line).collect::<String>()
                };
                let text = copied(&values);
                let file = File { name: "block", bytes: text.as_bytes() };
                let offer =
                    Target::Grid(grid.clone().into(), Some((0, 0))).offer(&cx, file, &Choices::default(), locale);
                let outcome = offer
                    .and_then(|offer| offer.outcome)
                    .unwrap_or_else(|problem| panic!("{text}{}", problem.message().show(Locale::EN)));
                let mut after = Desk::default();
                (after.project, after.open) = (desk.project.clone(), desk.open);
                after.apply(&outcome.edits).unwrap();
                assert_eq!(copied(&Values::of(&after.context(Effort::Quick))), text);
                tried += 1;
            }
        }
    }
    assert!(tried > 30, "{tried}");
}

#[test]
fn commas_that_may_part_two_columns_are_shown_first() {
    let mut desk = desk();
    let text = "0,32\n5,27\n10,15";
    assert!(!offer(&desk, CURVE, (0, 0), text, &Choices::default(), Locale::PT).unwrap().at_once);
    let by_point = Choices { decimal: Some(Decimal::Point), ..Choices::default() };
    let edits = offer(&desk, CURVE, (0, 0), text, &by_point, Locale::PT).unwrap().outcome.unwrap().edits;
    desk.apply(&edits).unwrap();
    assert_eq!(column(&desk, CURVE, "head_m"), json!([32.0, 27.0, 15.0]));
}
