//! A test keeps the station as it was, and what is taken from it keeps its origin.

use crate::studies::parabola;
use crate::support::*;
use elevatoria::pump_test::traverse::soundings;
use elevatoria::render::document::{Document, html};
use elevatoria::report::{self, Block, Desk, Edit, Effort, View};
use elevatoria::text::Locale;
use serde_json::json;

/// The field of the warning that a source has changed, on the page of `view`.
fn outdated(desk: &Desk, view: View) -> Option<String> {
    let page = report::page(&view, &desk.context(Effort::Quick));
    page.warnings.into_iter().find(|warning| warning.code == "source-changed")?.field
}

fn press_in_design(desk: &mut Desk, id: &str) {
    let page = report::page(&View::Design, &desk.context(Effort::Quick));
    let rows = page.blocks().filter_map(|block| if let Block::Actions(row) = block { Some(row) } else { None });
    desk.apply(&rows.flatten().find(|action| action.id == id).unwrap().edits).unwrap();
}

#[test]
fn a_draw_down_keeps_its_well_until_its_own_survey_is_corrected() {
    let mut desk = example("submersible");
    set(&mut desk, "plant.well.diameter_m", json!(3));
    near(value(&page(&desk), "test1-point1-flow"), 28.204, 0.001);
    assert!(page(&desk).warnings.iter().any(|warning| warning.code == "well-changed"));
    enter(&mut desk, "well.diameter_m", json!(1));
    near(value(&page(&desk), "test1-point1-flow"), 28.204 / 4.0, 0.001);
}

#[test]
fn a_curve_follows_its_own_sheet_wherever_that_moves() {
    let sheets = [parabola("1", "2024-01-01", 70.0), parabola("B2", "2025-03-14", 60.0)];
    let mut desk = desk(json!({"sheets": sheets, "open": 1}));
    press(&mut desk, "curve-to-schedule");
    let printed = html(&Document::of(&desk.context(Effort::Quick), &[View::Design], 0), Locale::PT);
    assert!(printed.contains("Ensaio de bomba: B2, 14/03/2025"));
    desk.apply(&[Edit::remove("pump_test.sheets", 0)]).unwrap();
    assert_eq!(outdated(&desk, View::Design), None);

    enter(&mut desk, "settings", parabola("", "", 50.0)["settings"].clone());
    assert_eq!(outdated(&desk, View::Schedule).as_deref(), Some("plant.pumps.model.points"));
    press_in_design(&mut desk, "renew-curve");
    near(station(&desk).plant.pumps.curve().unwrap().unwrap().head_m(0.06), 42.8, 0.02);
    assert_eq!(outdated(&desk, View::Design), None);

    set(&mut desk, "pump_test.sheets", json!([parabola("B2", "2025-03-14", 50.0)]));
    assert!(outdated(&desk, View::Design).is_some());
    press_in_design(&mut desk, "keep-curve");
    assert_eq!(outdated(&desk, View::Design), None);
}

#[test]
fn a_roughness_says_when_the_test_of_the_main_was_corrected() {
    let mut desk = example("sao-lourenco-main");
    press(&mut desk, "roughness-to-design");
    assert_eq!(outdated(&desk, View::Design), None);
    set(&mut desk, "pump_test.main.length_m", json!(1100));
    assert_eq!(outdated(&desk, View::Design).as_deref(), Some("plant.measured_roughness_mm"));
}

/// The set peaks at 80% × 90%, at 80 L/s.
#[test]
fn a_test_with_no_motor_efficiency_hands_over_the_sets() {
    let mut desk = sheet(parabola("1", "", 60.0));
    enter(&mut desk, "motor_plate.efficiency", json!(null));
    set(&mut desk, "plant.pumps.motor_efficiency", json!(0.96));
    press(&mut desk, "curve-to-schedule");
    near(station(&desk).plant.pumps.curve().unwrap().unwrap().efficiency(0.08).unwrap() * 0.96, 0.72, 0.005);
}

#[test]
fn readings_stay_at_their_positions_when_the_layout_changes() {
    let typed = [128, 252, 308, 346, 376, 400, 378, 350, 310, 256, 124].map(|mm| json!({"deflection_mm": mm}));
    let mut desk = sheet(json!({"pitot": {"layout": "tenths", "traverse": typed}}));
    let read = |desk: &Desk| -> Vec<(i32, i32)> {
        let all = soundings(&station(desk).pump_test.sheets[0].pitot, "").unwrap();
        all.iter().map(|at| ((1e3 * at.position).round() as i32, at.deflection_mm.round() as i32)).collect()
    };
    let before = read(&desk);
    enter(&mut desk, "pitot.layout", json!("rings"));
    assert_eq!(read(&desk), [(500, 400)]);
    for layout in ["free", "tenths"] {
        enter(&mut desk, "pitot.layout", json!(layout));
        assert_eq!(read(&desk), before);
    }
    enter(&mut desk, "pitot.layout", json!("rings"));
    press(&mut desk, "move-readings");
    assert_eq!(read(&desk)[..2], [(26, 128), (82, 252)]);
}
