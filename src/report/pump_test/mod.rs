//! The results of pump tests: a page for the field sheet, and one for each study.

mod blank;
mod comparisons;
mod curves;
mod logger;
mod main_loss;
mod offers;
mod pitot;
mod points;
mod sets;
mod sheet;
mod sketch;
mod standing;
mod system;

pub(crate) use blank::{BLANK_SHEET, reading_columns};
pub(super) use offers::offer;
pub(crate) use offers::working_point;
pub(crate) use pitot::profile_verdict;
pub(crate) use sketch::sketch;

use super::{Axis, Block, Context, Note, Page, Place, Section};
use crate::form::plant::well_changed;
use crate::numerics::spaced;
use crate::pump_test::Test;
use crate::pump_test::history::{self, Tested};
use crate::station::Station;
use crate::station::past::Reads;
use crate::station::pump_test::{FlowBy, Setting, Sheet, TestPart};
use crate::text;
use crate::text::units::{FLOW, HEAD};
use crate::text::{Moment, Text};
use crate::working::{Check, Verdict, Warning};
use std::rc::Rc;
use std::sync::Arc;

/// How many worked-out sheets are remembered between keystrokes.
const SHEETS_REMEMBERED: usize = 64;
const CURVE_STEPS: usize = 48;

pub(super) fn page(cx: &Context) -> Page {
    let stored = &cx.station.pump_test;
    let (mut page, notes) = match stored.study {
        TestPart::Sheet => (sheet::page(cx), stored.open_sheet().map_or("", |(_, sheet)| &sheet.notes)),
        TestPart::Sets => (sets::page(cx), &*stored.notes),
        TestPart::System => (system::page(cx), &*stored.notes),
        TestPart::Main => (main_loss::page(cx), &*stored.notes),
    };
    if let Some((_, sheet)) = stored.open_sheet().filter(|_| stored.study == TestPart::Sheet) {
        let well = sheet.well.as_ref().filter(|_| sheet.flow_by == FlowBy::DrawDown);
        page.warnings.extend(well_changed(well, &cx.station.plant.well, Reads::Plan));
    }
    // The report has them among its inputs.
    if !notes.trim().is_empty() {
        let remarks = Section::new("remarks", text!("Observações", "Remarks"), vec![Block::Paragraph(Text::of(notes))]);
        let after_first = page
            .sections
            .iter()
            .position(|section| section.place == Place::Everywhere && !section.blocks.is_empty())
            .map_or(0, |first| first + 1);
        page.sections.insert(after_first, remarks.only(Place::Screen));
    }
    page
}

/// The `index`th sheet of `station`, which must exist.
pub(crate) fn worked_out(cx: &Context, station: &Station, index: usize) -> Rc<Test> {
    let (sheet, plant) = (&station.pump_test.sheets[index], &station.plant);
    let by_content = || {
        // Room for each sheet, and for one that is being edited; not for each keystroke in it.
        let sheets = cx.stations.iter().flat_map(|station| &station.pump_test.sheets);
        let keep = sheets.take(SHEETS_REMEMBERED).count() + 1;
        cx.memo("pump-test", keep, &(sheet, index, &plant.site, &plant.well), || Test::new(sheet, index, plant))
    };
    if std::ptr::eq(station, cx.station) { cx.until_edited("open-tests", index, by_content) } else { by_content() }
}

fn has_readings(sheet: &Sheet) -> bool {
    !sheet.settings.iter().all(Setting::is_blank)
}

/// The tests of `station` by pump, each pump's from the oldest.
fn pumps<'a>(cx: &Context, station: &'a Station) -> Vec<Vec<Tested<'a>>> {
    let sheets = station.pump_test.sheets.iter().enumerate().filter(|(_, sheet)| has_readings(sheet));
    history::by_pump(sheets.map(|(index, sheet)| Tested { index, sheet, test: worked_out(cx, station, index) }))
}

/// The latest test of each pump of `station`, and of each combination.
pub(crate) fn latest_tests<'a>(cx: &Context, station: &'a Station) -> Vec<Tested<'a>> {
    pumps(cx, station).into_iter().filter_map(|mut pump| pump.pop()).collect()
}

/// Asks for the date of `tested`, one of several tests of its pump.
fn date_needed(tested: &Tested) -> Warning {
    let message = text!(
        "{0}: informe a data. Sem ela não se sabe qual ensaio da bomba é o mais recente, e este fica fora do histórico.",
        "{0}: enter its date. Without it the pump's latest test is not known, and this one is left out of the history.",
        sheet_name(tested.sheet, tested.index)
    );
    Warning::new("undated-test", message).at(tested.test.rig.place.path("date"))
}

/// The dates that a study of each pump's latest test lacks.
fn dates_needed(cx: &Context) -> Vec<Warning> {
    pumps(cx, cx.station).iter().flat_map(|pump| history::undated(pump)).map(date_needed).collect()
}

/// The user's own stations but the open one.
fn other_stations<'a>(cx: &Context<'a>) -> impl Iterator<Item = &'a Station> {
    let open = cx.station.id;
    cx.stations.iter().map(|station| &**station).filter(move |station| station.id != open && station.example.is_none())
}

/// Names the examples with tested pumps that [`other_stations`] passes over. The report says nothing of them.
fn examples_left_out(cx: &Context) -> Section {
    let is_left_out = |station: &&Arc<Station>| {
        let stored = &station.pump_test;
        let is_tested = stored.sheets.iter().any(has_readings) || !stored.spots.is_empty();
        is_tested && station.example.is_some() && station.id != cx.station.id
    };
    let names: Vec<Text> = cx.stations.iter().filter(is_left_out).map(|station| Text::of(&station.name)).collect();
    let note = (!names.is_empty()).then(|| {
        Block::Paragraph(text!(
            "Exemplos não entram na comparação entre estações: {0}. Para incluir um, abra-o e use “Adotar como minha estação”.",
            "Examples are not compared with other stations: {0}. To include one, open it and press “Adopt as my station”.",
            names
        ))
    });
    let title = text!("Exemplos deixados de fora", "Examples left out");
    Section::new("examples", title, note.into_iter().collect()).only(Place::Screen)
}

/// Whether a section that reads the other stations' tests must wait for the worker.
fn waits_for_others(cx: &Context) -> bool {
    cx.is_quick() && other_stations(cx).any(|station| station.pump_test.sheets.iter().any(has_readings))
}

fn named_pump(name: &str) -> Text {
    match name.trim() {
        "" => text!("Bomba sem nome", "Unnamed pump"),
        name if name.contains('+') => text!("Bombas {0}", "Pumps {0}", name),
        name if name.starts_with(|letter: char| letter.is_ascii_digit()) => text!("Bomba {0}", "Pump {0}", name),
        name => Text::of(name),
    }
}

pub(crate) fn pump_name(sheet: &Sheet) -> Text {
    named_pump(&sheet.pump)
}

/// The date of the `index`th sheet or, without one, its number.
fn sheet_date(sheet: &Sheet, index: usize) -> Text {
    history::date_ms(&sheet.date)
        .map_or_else(|| text!("ensaio {0}", "test {0}", index + 1), |day| Text::of(Moment::Date(day)))
}

pub(crate) fn sheet_name(sheet: &Sheet, index: usize) -> Text {
    text!("{0}, {1}", "{0}, {1}", pump_name(sheet), sheet_date(sheet, index))
}

/// Points of `function` for a chart. Where it has no value there is a gap.
fn traced(from: f64, to: f64, function: &dyn Fn(f64) -> f64) -> Vec<(f64, f64)> {
    spaced(from, to, CURVE_STEPS).map(|x| (x, function(x))).collect()
}

fn flow_axis() -> Axis {
    Axis::number(text!("Vazão", "Flow"), FLOW).min(0.0)
}

fn head_axis() -> Axis {
    Axis::number(text!("Altura total", "Total head"), HEAD)
}

/// The titles of those of `checks` that have `verdict`.
fn titles(checks: &[&Check], verdict: Verdict) -> Vec<Text> {
    checks.iter().filter(|check| check.verdict == verdict).map(|check| check.title.clone()).collect()
}

fn waiting(problem: &crate::working::Problem) -> Note {
    Note::new(Verdict::Waiting, problem.message().clone())
}
