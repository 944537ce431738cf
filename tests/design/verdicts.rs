//! A design is green only when all of it was judged, and its inputs agree.

use crate::{check, designed, example, icara};
use elevatoria::form::Marks;
use elevatoria::render::document::{Document, html};
use elevatoria::report::{self, Desk, Effort, Page, View};
use elevatoria::station::design::Stop;
use elevatoria::station::plant::{CurveOrigin, Installation, ProfilePoint, Shape};
use elevatoria::station::{Fluid, Station};
use elevatoria::text::Locale;
use elevatoria::working::Verdict::{self, Fail, Pass, Waiting, Warn};

/// The three-pump example, as if its pump were a maker's.
fn complete() -> Station {
    let mut station = example("three-pumps");
    station.plant.pumps.model.origin = CurveOrigin::Maker;
    station
}

fn page(station: Station, effort: Effort) -> Page {
    report::page(&View::Design, &Desk::of(station).context(effort))
}

fn verdict(page: &Page) -> (Verdict, String) {
    let note = page.verdict.as_ref().unwrap();
    (note.verdict.unwrap(), note.text.show(Locale::EN))
}

/// The page fails, and says `words` both in its verdict and at `field`.
#[track_caller]
fn assert_blames(station: Station, field: &str, words: &str) -> Page {
    let page = page(station, Effort::Full);
    let (tone, said) = verdict(&page);
    assert!(tone == Fail && said.contains(words), "{tone:?}: {said}");
    assert!(Marks::of(&page).at(field).is_some_and(|mark| mark.text.show(Locale::EN).contains(words)), "{field}");
    page
}

#[test]
fn a_complete_design_is_green_once_its_surge_is_computed() {
    assert_eq!(verdict(&page(complete(), Effort::Full)).0, Pass);
    assert_eq!(verdict(&page(complete(), Effort::Quick)).0, Waiting);
    assert_eq!(verdict(&page(example("three-pumps"), Effort::Full)).0, Warn);
}

#[test]
fn a_check_that_lacks_its_input_is_not_judged_and_says_what_would_settle_it() {
    type Change = fn(&mut Station);
    let changes: [(&str, &str, Change); 8] = [
        ("npsh", "required NPSH", |station| {
            station.plant.pumps.model.points.iter_mut().for_each(|point| point.npsh_m = None)
        }),
        ("best-efficiency", "efficiencies", |station| {
            station.plant.pumps.model.points.iter_mut().for_each(|point| point.efficiency = None);
            station.plant.pumps.efficiency = Some(0.7);
        }),
        ("passage", "solids passage", |station| station.plant.pumps.model.passage_mm = None),
        ("high-points", "ground profile", |station| station.plant.profile.clear()),
        ("surge-vapour", "how the pumps stop", |station| station.design.surge.stop = Stop::NotStudied),
        ("well-size", "round or rectangular", |station| {
            (station.plant.well.shape, station.plant.well.area_m2) = (Shape::Other, Some(5.0))
        }),
        ("velocity-suction", "suction reach", |station| {
            (station.plant.pumps.installation, station.plant.pumps.axis_level_m) = (Installation::DryWell, Some(607.0))
        }),
        ("levels", "overflow level", |station| station.fluid = Fluid::Water),
    ];
    for (id, settles, change) in changes {
        let mut station = complete();
        change(&mut station);
        let page = page(station, Effort::Full);
        let (tone, words) = verdict(&page);
        assert!(page.checks().iter().any(|check| check.id == id && check.verdict == Waiting), "{id}");
        assert!(tone != Pass && words.contains("Not judged: ") && words.contains(settles), "{id}: {words}");
    }
}

#[test]
fn the_report_of_a_design_with_no_pump_says_what_was_not_judged() {
    let printed = html(&Document::of(&Desk::of(icara()).context(Effort::Full), &[View::Design], 0), Locale::EN);
    assert!(
        printed.contains("Not judged: Operating point, NPSH, Range of efficiency, Solids passage. Choose the pump")
    );
    assert!(printed.contains("Not judged: Surge."));
}

#[test]
fn efficiencies_typed_as_fractions_give_no_power() {
    let mut station = complete();
    station
        .plant
        .pumps
        .model
        .points
        .iter_mut()
        .for_each(|point| point.efficiency = point.efficiency.map(|share| share / 100.0));
    let page = page(station, Effort::Quick);
    // The third row is 20 L/s: 70% × (1 − (18/38)²). The second is too near shut-off to tell.
    let (tone, words) = verdict(&page);
    assert!(tone != Pass && words.contains("row 3") && words.contains("Did you mean 54.0"), "{words}");
    assert!(Marks::of(&page).at("plant.pumps.model.points[2].efficiency").is_some());
    assert!(page.figures.iter().find(|figure| figure.id == "motor").unwrap().get().is_err());
}

#[test]
fn a_profile_in_relative_levels_passes_no_check_that_rests_on_it() {
    let mut station = complete();
    station.plant.profile.iter_mut().for_each(|point| point.ground_m = point.ground_m.map(|level_m| level_m - 612.0));
    let page = assert_blames(station, "plant.profile", "not heights above the station");
    assert!(page.checks().iter().filter(|check| check.id.starts_with("surge")).all(|check| check.verdict != Pass));
}

#[test]
fn a_profile_from_zero_is_doubted_even_near_the_sea() {
    let mut station = icara();
    let plant = &mut station.plant;
    (plant.site.ground_level_m, plant.well.high_level_m, plant.outlet_level_m) = (Some(4.0), Some(2.36), Some(15.0));
    plant.profile = [(0.0, 0.0), (1122.65, 11.9)]
        .map(|(at, level)| ProfilePoint { distance_m: Some(at), ground_m: Some(level) })
        .into();
    assert_blames(station, "plant.profile", "not heights above the station");
}

#[test]
fn a_profile_pasted_backwards_is_told_so() {
    let mut station = complete();
    let levels: Vec<_> = station.plant.profile.iter().rev().map(|point| point.ground_m).collect();
    station.plant.profile.iter_mut().zip(levels).for_each(|(point, level)| point.ground_m = level);
    assert_blames(station, "plant.profile", "backwards");
}

#[test]
fn an_outlet_far_from_the_profiles_end_is_named_unless_it_may_be_a_water_tower() {
    let mut station = complete();
    station.plant.outlet_level_m = Some(655.0);
    assert!(designed(&Station { fluid: Fluid::Water, ..station.clone() }).slips.is_empty());
    assert_blames(station, "plant.outlet_level_m", "Check the outlet level");
}

#[test]
fn an_axis_typed_as_a_height_passes_no_npsh() {
    let mut station = complete();
    (station.plant.pumps.installation, station.plant.pumps.axis_level_m) = (Installation::DryWell, Some(2.5));
    assert_eq!(check(&designed(&station).checks, "npsh").verdict, Waiting);
    // The low level is 608.6 − 0.8.
    assert_blames(station, "plant.pumps.axis_level_m", "605.30");
}

#[test]
fn of_the_ground_and_the_water_the_stray_level_is_blamed() {
    let mut station = complete();
    station.plant.well.high_level_m = Some(3.4);
    assert_blames(station, "plant.well.high_level_m", "on one datum");
    let mut station = icara();
    station.plant.site.ground_level_m = Some(2000.0);
    assert_blames(station, "plant.site.ground_level_m", "on one datum");
}

#[test]
fn a_value_that_no_catalogue_has_keeps_a_design_from_green() {
    let slips = [
        ("plant.pumps.model.inertia_kg_m2", 35.0),
        ("plant.pumps.model.speed_rpm", 175.0),
        ("plant.pumps.motor_efficiency", 0.0091),
        ("design.power_margin", 0.002),
        ("plant.site.altitude_m", 0.0),
        ("plant.pipes[1].wave_speed_m_s", 100.0),
        ("plant.pipes[1].pressure_class_m", 1000.0),
        ("design.demand.infiltration_l_s_km", 0.0005),
        ("design.demand.basins[0].sewer_length_m", 38.0),
    ];
    for (field, value) in slips {
        let mut desk = Desk::of(complete());
        desk.apply(&[elevatoria::form::Edit::set(field, value)]).unwrap();
        let page = report::page(&View::Design, &desk.context(Effort::Full));
        assert!(verdict(&page).0 != Pass && Marks::of(&page).at(field).is_some(), "{field}");
    }
    let mut power_for_efficiency = complete();
    for (point, cv) in power_for_efficiency.plant.pumps.model.points.iter_mut().skip(1).zip(20..) {
        point.efficiency = Some(f64::from(cv) / 100.0);
    }
    assert!(page(power_for_efficiency, Effort::Full).warnings.iter().any(|warning| warning.code == "low-efficiency"));
}
