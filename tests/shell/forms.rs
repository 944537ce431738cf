use elevatoria::form::Edit;
use elevatoria::report::{Block, Cell, Column, Desk, Effort, Page, Section, Table, compare};
use elevatoria::station::Station;
use elevatoria::text::{Locale, Phrase, units};

#[test]
fn edits_that_do_not_fit_change_nothing() {
    let mut desk = Desk::of(Station { name: "A".into(), ..Station::default() });
    let before = desk.project.clone();
    for wrong in [
        Edit::set("no.such.key", 1),
        Edit::set("name", 5),
        Edit::remove("plant.pipes", 3),
        Edit::set("/pumps[999999].name", "x"),
    ] {
        assert!(desk.apply(&[Edit::set("/heading.works", "W"), wrong]).is_err());
        assert_eq!(desk.project, before);
    }
}

#[test]
fn a_new_station_never_takes_a_deleted_ones_id() {
    let mut desk = Desk::of(Station::default());
    let deleted = desk.project.add(Station::default());
    desk.project.stations.pop();
    assert!(desk.project.add(Station::default()) > deleted);
}

#[test]
fn a_table_sorts_numbers_by_value_with_empty_cells_last() {
    let rows = [Some(9.0), None, Some(100.0), Some(20.0)]
        .map(|value| vec![Cell::from(value.map(|value| units::COUNT.of(value)))]);
    let table = Table::new("t", Phrase::same("t"), vec![Column::text(Phrase::same("n"))], rows.into());
    let order = |down| {
        table
            .sorted(0, down, Locale::EN)
            .iter()
            .map(|row| table.rows[*row][0].show(&table.columns[0], Locale::EN))
            .collect::<Vec<_>>()
    };
    assert_eq!(order(false), ["9", "20", "100", ""]);
    assert_eq!(order(true), ["100", "20", "9", ""]);
}

#[test]
fn pending_sections_stand_as_they_last_were_and_none_appears_meanwhile() {
    let full = |id: &str| Section::new(id, Phrase::same("t"), vec![Block::Heading(Phrase::same("h").into())]);
    let last = Page { sections: vec![full("a"), full("c")], ..Page::default() };
    for pending in [false, true] {
        let sections = ["a", "b", "c"].map(|id| Section::pending(id, Phrase::same("t"))).into();
        let shown = Page { sections, pending, ..Page::default() }.over(&last);
        assert_eq!(shown.sections, ["a", "c"].map(|id| Section { pending: true, ..full(id) }));
    }
}

#[test]
fn a_comparison_lists_just_what_differs() {
    let mut desk = Desk::of(Station { name: "A".into(), ..Station::default() });
    desk.apply(&[Edit::set("plant.well.diameter_m", 2.0), Edit::set("plant.well.useful_height_m", 1.0)]).unwrap();
    let copy = desk.project.add(Station::clone(&desk.project.stations[0]));
    desk.apply(&[Edit::set("plant.well.diameter_m", 3.0)]).unwrap();
    let page = compare::page(&desk.context(Effort::Full), copy);
    assert_eq!(page.verdict.as_ref().unwrap().text.show(Locale::EN), "Inputs that differ: 1.");
    let shown = format!("{:?}", page.blocks().next());
    assert!(shown.contains("Some(3.0)") && shown.contains("Some(2.0)"), "{shown}");
}
