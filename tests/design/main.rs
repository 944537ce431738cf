//! The design, against published examples, hand calculations and other programs.

mod api;
mod choosing;
mod page;
mod published;
mod station;
mod surge;
mod verdicts;

use elevatoria::design::{self, Designed};
use elevatoria::station::Station;
use elevatoria::station::plant::{PumpPoint, Reach};
use elevatoria::working::{Check, Var, Verdict};

fn example(id: &str) -> Station {
    let desk = elevatoria::examples::find(id).unwrap().desk();
    Station::clone(&desk.project.stations[0])
}

fn icara() -> Station {
    example("icara")
}

fn designed(station: &Station) -> Designed {
    design::compute(station, &[])
}

#[track_caller]
fn near(found: f64, expected: f64, within: f64) {
    assert!((found - expected).abs() <= within, "found {found}, expected {expected} ± {within}");
}

#[track_caller]
fn is(var: &Var, expected: f64, within: f64) {
    near(var.get().unwrap(), expected, within);
}

#[track_caller]
fn check<'a>(checks: &'a [Check], id: &str) -> &'a Check {
    checks.iter().find(|check| check.id == id).unwrap_or_else(|| panic!("no check {id}"))
}

#[track_caller]
fn verdict(station: &Station, id: &str) -> Verdict {
    check(&designed(station).checks, id).verdict
}

/// A main of one roughness, new or aged.
fn pipe(length_m: f64, bore_mm: f64, c: f64) -> Reach {
    Reach {
        length_m: Some(length_m),
        bore_mm: Some(bore_mm),
        hazen_williams_c: Some(c),
        new_hazen_williams_c: Some(c),
        ..Reach::default()
    }
}

fn curve(points: &[(f64, f64)]) -> Vec<PumpPoint> {
    points
        .iter()
        .map(|(flow, head)| PumpPoint { flow_l_s: Some(*flow), head_m: Some(*head), ..PumpPoint::default() })
        .collect()
}
