//! Readings from a spreadsheet and from a logger.

use crate::support::*;
use elevatoria::examples::pump_test::{sample_log, sample_spreadsheet};
use elevatoria::form::{Dropped, Item, flatten};
use elevatoria::report::{Block, Desk, Effort};
use elevatoria::text::Locale;
use elevatoria::working::Known;
use serde_json::json;

fn drop_on(desk: &mut Desk, id: &str, files: Vec<Dropped>) -> Known<()> {
    let items = form(desk);
    let mut zones =
        flatten(&items).into_iter().filter_map(|item| if let Item::Drop(zone) = item { Some(zone) } else { None });
    let zone = zones.find(|zone| zone.id == id).unwrap();
    if let Some(target) = &zone.table {
        let file = elevatoria::tables::File { name: &files[0].name, bytes: &files[0].bytes };
        let edits = target.offer(&desk.context(Effort::Full), file, &Default::default(), Locale::PT)?.outcome?.edits;
        return desk.apply(&edits);
    }
    let taken = zone.take.unwrap()(&desk.context(Effort::Full), id, files)?;
    desk.files.0.extend(taken.files.0);
    desk.apply(&taken.edits)
}

fn drop_table(desk: &mut Desk, text: &str) -> Known<()> {
    drop_on(desk, "pump_test.sheets", vec![Dropped { name: "sheet.csv".to_owned(), bytes: text.into() }])
}

#[test]
fn a_spreadsheet_is_converted_to_the_sheets_units() {
    let mut desk = desk(json!({}));
    let text = "Ensaio da bomba 2\nPonto;Deflexão (cm);Vácuo (mmHg);Recalque (kgf/cm²);Corrente (A);Nível (m);Obs\n\
                aberto;40,5;120;3,5;100;1,2;ok\n;39,5;122;3,6;102;1,0;\nfechado;0;20;5;60;;\n";
    drop_table(&mut desk, text).unwrap();
    let sheet = serde_json::to_value(&station(&desk).pump_test.sheets[0]).unwrap();
    assert_eq!([&sheet["suction_by"], &sheet["power_by"]], ["mercury-vacuum", "three-phase"]);
    let first = &sheet["settings"][0];
    assert_eq!(
        first["readings"][1],
        json!({"deflection_mm": 395.0, "suction": 122.0, "discharge": 36.0, "left_out": false})
    );
    assert_eq!([&first["amperes"], &first["level_start_m"], &first["level_end_m"]], [101.0, 1.2, 1.0]);
    assert_eq!(sheet["settings"][1]["valve"], "fechado");
}

#[test]
fn a_unit_is_read_with_its_prefix_set_apart() {
    for (unit, kilowatts) in [("kW", 55.0), ("K W", 55.0), ("W", 0.055), ("cv", 40.4525)] {
        let mut desk = desk(json!({}));
        drop_table(&mut desk, &format!("Ponto;Vazão (L/s);Potência ({unit})\n1;100;55\n")).unwrap();
        near(station(&desk).pump_test.sheets[0].settings[0].electric_kw.unwrap(), kilowatts, 1e-9);
    }
}

#[test]
fn a_spreadsheet_never_overwrites_readings() {
    let mut desk = example("pitot-sheet");
    let before = station(&desk).pump_test.sheets[0].clone();
    drop_on(&mut desk, "pump_test.sheets", sample_spreadsheet()).unwrap();
    assert_eq!(station(&desk).pump_test.sheets[0], before);
    near(value(&page(&desk), "test2-point1-flow"), 108.0, 0.3);
}

#[test]
fn a_bad_spreadsheet_is_refused_with_its_line_and_column() {
    let refusals = [
        ("Point,Flow (L/s),Head (m)\n1,10,20\n2,abc,21\n", "Line 3, column “Flow (L/s)”"),
        ("Point,Flow (L/s),Discharge (stone)\n1,10,2\n", "the unit “stone” is not known"),
        ("1,2,3\n4,5,6\n", "no row of headings"),
    ];
    for (text, said) in refusals {
        let message = drop_table(&mut desk(json!({})), text).unwrap_err().message().show(Locale::EN);
        assert!(message.contains(said), "{message}");
    }
}

/// The sample logs 108 L/s, 1.45 m and 42.2 m from 09:00, and 54 L/s from 09:30.
#[test]
fn a_logger_fills_the_points_from_their_starting_times() {
    let mut desk =
        sheet(json!({"discharge": {"unit": "kgf-cm2"}, "settings": [{"start": "09:01"}, {"start": "12:00"}]}));
    drop_on(&mut desk, "pump_test.logger.log", sample_log()).unwrap();
    set(&mut desk, "pump_test.logger.log.confirmed", json!(true));
    let blamed = |block: &Block| matches!(block, Block::Missing(problem) if problem.field().is_some_and(|field| field.ends_with("settings[1].start")));
    assert!(page(&desk).blocks().any(blamed));
    enter(&mut desk, "settings[1].start", json!("09:31"));
    press(&mut desk, "fill-from-logger");
    let page = page(&desk);
    near(value(&page, "test1-point1-flow"), 108.0, 0.2);
    near(value(&page, "test1-point1-head"), 42.2 - 1.45, 0.15);
    near(value(&page, "test1-point2-flow"), 54.0, 0.1);
    assert_eq!(station(&desk).pump_test.sheets[0].settings[0].readings.len(), 16);
}

#[test]
fn a_vacuum_is_a_vacuum_with_either_sign() {
    let mut desk = desk(json!({}));
    drop_table(&mut desk, "Vazão;Vácuo (mca);Recalque kg/cm2\n10;2,5;3\n20;-2,5;3\n").unwrap();
    let page = page(&desk);
    near(value(&page, "test1-point1-head"), 32.5, 1e-9);
    near(value(&page, "test1-point2-head"), 32.5, 1e-9);
}

#[test]
fn a_negative_column_of_mercury_is_a_vacuum() {
    let [signed, named] = ["Sucção (mmHg);Recalque\n10;-150", "Vácuo (mmHg);Recalque\n10;150"].map(|text| {
        let mut desk = desk(json!({}));
        drop_table(&mut desk, &format!("Vazão;{text};30\n")).unwrap();
        value(&page(&desk), "test1-point1-head")
    });
    // 150 mm of mercury is 2.04 m of water.
    near(signed, 32.04, 0.16);
    near(signed, named, 1e-9);
}
