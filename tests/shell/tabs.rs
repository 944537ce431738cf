//! One project, edited in two tabs.

use elevatoria::form::Edit;
use elevatoria::project::history::History;
use elevatoria::project::merge::merge;
use elevatoria::project::{Json, Project, Shown};
use elevatoria::station::Station;

const DIAMETER: &str = "plant.well.diameter_m";
const LENGTH: &str = "plant.pipes[0].length_m";

fn after(project: &Project, edits: &[Edit]) -> Project {
    let mut project = project.clone();
    project.apply(1, &mut Shown::new(), edits).unwrap();
    project
}

fn base() -> Project {
    let mut project = Project::default();
    project.add(Station::default());
    project.add(Station::default());
    after(&project, &[Edit::set(LENGTH, 100), Edit::set("plant.pipes[1].length_m", 200)])
}

fn add_station(name: &str) -> Edit {
    Edit::AddStation(Json::of(Station { name: name.to_owned(), ..Station::default() }))
}

#[test]
fn changes_to_different_inputs_give_what_one_tab_would_have_given() {
    let changes = [
        vec![Edit::set("name", "A")],
        vec![Edit::set(DIAMETER, 2.5)],
        vec![Edit::set(LENGTH, None::<f64>)],
        vec![Edit::set("plant.pipes[1].length_m", 250)],
        vec![Edit::set("/heading.works", "W")],
        vec![Edit::set("/heading.client", "C")],
        vec![Edit::set("diagnosis.log.corrections.channels.B1.inverted", true)],
        vec![Edit::Open(2), Edit::set("name", "B")],
        vec![add_station("C")],
    ];
    for ours in &changes {
        for theirs in changes.iter().filter(|theirs| *theirs != ours) {
            let merged = merge(&base(), &after(&base(), ours), &after(&base(), theirs));
            assert!(!merged.clashed && merged.project == after(&after(&base(), ours), theirs), "{ours:?} {theirs:?}");
        }
    }
}

#[test]
fn two_values_for_one_input_clash_and_so_does_an_edit_to_what_the_other_moved_or_deleted() {
    let edited = |edit: Edit| after(&base(), &[edit]);
    let mut without_first = base();
    without_first.stations.remove(0);
    let clashes = [
        (edited(Edit::set(DIAMETER, 2)), edited(Edit::set(DIAMETER, 3))),
        (edited(Edit::set(LENGTH, 150)), edited(Edit::remove("plant.pipes", 0))),
        (edited(Edit::set(DIAMETER, 2)), without_first),
        (edited(add_station("C")), edited(add_station("D"))),
    ];
    for (ours, theirs) in clashes {
        let merged = merge(&base(), &ours, &theirs);
        assert!(merged.clashed && merged.project == ours);
    }
}

#[test]
fn undo_and_redo_leave_the_other_tabs_work_alone() {
    let (named, sized, foreign) = (Edit::set("name", "A"), Edit::set(DIAMETER, 2.5), Edit::set(LENGTH, 150));
    let (mut history, mut now) = (History::default(), base());
    for edit in [named.clone(), sized.clone()] {
        history.record((now.clone(), 1), None);
        now = after(&now, &[edit]);
    }
    history.record_foreign(&now);
    let all = [foreign, named, sized];
    let mut now = (after(&base(), &all), 1);
    for kept in [2, 1] {
        now = history.undo(now).unwrap();
        assert_eq!(now.0, after(&base(), &all[..kept]));
    }
    assert!(!history.can_undo());
    for kept in [2, 3] {
        now = history.redo(now).unwrap();
        assert_eq!(now.0, after(&base(), &all[..kept]));
    }
}

#[test]
fn undoing_a_removed_row_keeps_what_another_tab_typed_in_the_others() {
    let lots = |counts: &[u32]| {
        let rows: Vec<_> = counts.iter().map(|lots| serde_json::json!({ "lots": lots })).collect();
        after(&base(), &[Edit::set("design.demand.basins", rows)])
    };
    let mut history = History::default();
    history.record((lots(&[127, 69, 50]), 1), None);
    history.record_foreign(&lots(&[69, 50]));
    assert_eq!(history.undo((lots(&[69, 888]), 1)).unwrap().0, lots(&[127, 69, 888]));
    assert!(!history.overruled_another_tab);

    history.record((lots(&[1]), 1), None);
    history.record_foreign(&lots(&[2]));
    assert_eq!(history.undo((lots(&[3]), 1)).unwrap().0, lots(&[1]));
    assert!(history.overruled_another_tab);
}
