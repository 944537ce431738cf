//! Each answer is worked again here from the numbers in the English statement, as a student would.

use crate::assert_near;
use elevatoria::course::exercise::{Exercise, KINDS, Outcome, Slip, find};
use elevatoria::course::lessons;
use elevatoria::text::{Lang, Locale, format_typed};
use std::f64::consts::PI;

fn draw(kind: &str, seed: u32) -> Exercise {
    find(kind).unwrap().draw(seed).unwrap()
}

fn numbers(exercise: &Exercise) -> Vec<f64> {
    let statement = exercise.statement.show(Locale::EN).replace(',', "");
    statement.split(' ').filter_map(|word| word.trim_end_matches(['.', '%', ';']).parse().ok()).collect()
}

fn velocity(flow_m3_h: f64, bore_mm: f64) -> f64 {
    flow_m3_h / 3600.0 / (PI * (bore_mm / 1000.0).powi(2) / 4.0)
}

/// The friction loss with the constants of many textbooks, which are not the engine's, and the local loss.
fn losses(flow_m3_h: f64, bore_mm: f64, length_m: f64, c: f64, k: f64) -> (f64, f64) {
    let friction = 10.643 * length_m * (flow_m3_h / 3600.0 / c).powf(1.85) / (bore_mm / 1000.0).powf(4.87);
    (friction, k * velocity(flow_m3_h, bore_mm).powi(2) / 19.62)
}

fn by_hand(exercise: &Exercise) -> f64 {
    match (exercise.kind.id, &numbers(exercise)[..]) {
        ("peak-flow", [people, q, c, k1, k2, km, rate]) => 3.6 * (k1 * k2 * c * people * q / 86400.0 + km * rate),
        ("volume", [flow, minutes]) => flow / 60.0 * minutes / 4.0,
        ("detention", [d, h, under, clear, flow]) => PI * d * d / 4.0 * (h / 2.0 + under + clear) / flow * 60.0,
        ("velocity", [flow, outside, wall]) => velocity(*flow, outside - 2.0 * wall),
        ("head", [flow, outside, wall, length, c, k, low, outlet]) => {
            let (friction, local) = losses(*flow, outside - 2.0 * wall, *length, *c, *k);
            outlet - low + friction + local
        }
        ("power", [flow, head, percent]) => 1000.0 * flow / 3600.0 * head / (75.0 * percent / 100.0),
        ("surge", [flow, outside, wall, wave]) => wave * velocity(*flow, outside - 2.0 * wall) / 9.81,
        ("pitot", [_, tip, mm, density, area, factor, _]) => {
            3600.0 * area * factor * tip * (19.62 * mm / 1000.0 * (density - 1.0)).sqrt()
        }
        other => panic!("cannot read {other:?}"),
    }
}

fn mark(exercise: &Exercise, answer: f64) -> Outcome {
    exercise.mark(&format_typed(answer, Lang::Pt), Lang::Pt)
}

#[test]
fn every_statement_holds_what_a_hand_calculation_needs() {
    for kind in &KINDS {
        assert!(lessons::find(kind.lesson).is_some());
        for seed in (0..25).chain([u32::MAX]) {
            let exercise = draw(kind.id, seed);
            assert_eq!(mark(&exercise, by_hand(&exercise)), Outcome::Right, "{} {seed}", kind.id);
            assert_near(
                exercise.answer.value().unwrap(),
                by_hand(&exercise),
                if kind.id == "head" { 0.015 } else { 0.003 },
            );
        }
    }
}

#[test]
fn each_slip_is_told_from_the_others() {
    for (kind, seed) in KINDS.iter().flat_map(|kind| (0..5).map(move |seed| (kind, seed))) {
        let exercise = draw(kind.id, seed);
        for slip in kind.slips {
            assert_eq!(mark(&exercise, exercise.answer_with(&[*slip])), Outcome::Slipped(vec![*slip]));
        }
    }
}

#[test]
fn the_usual_slips_are_recognised_when_made_by_hand() {
    for seed in 0..10 {
        let head = draw("head", seed);
        let [flow, outside, wall, length, c, k, low, outlet] = numbers(&head)[..] else { panic!() };
        let total = |flow, bore, k| {
            let (friction, local) = losses(flow, bore, length, c, k);
            outlet - low + friction + local
        };
        let bore = outside - 2.0 * wall;
        assert_eq!(mark(&head, total(flow, outside, k)), Outcome::Slipped(vec![Slip::OutsideDiameter]));
        assert_eq!(mark(&head, total(flow * 3.6, bore, k)), Outcome::Slipped(vec![Slip::HourlyAsLitres]));
        assert_eq!(mark(&head, total(flow, bore, 0.0)), Outcome::Slipped(vec![Slip::NoLocalLosses]));

        let peak = draw("peak-flow", seed);
        let [people, q, c, _, k2, km, rate] = numbers(&peak)[..] else { panic!() };
        assert_eq!(mark(&peak, 3.6 * (k2 * c * people * q / 86400.0 + km * rate)), Outcome::Slipped(vec![Slip::NoK1]));
    }
}

#[test]
fn two_slips_together_are_both_named() {
    let exercise = draw("velocity", 1);
    let [flow, outside, _] = numbers(&exercise)[..] else { panic!() };
    let both = vec![Slip::OutsideDiameter, Slip::HourlyAsLitres];
    assert_eq!(mark(&exercise, velocity(3.6 * flow, outside)), Outcome::Slipped(both));
}

#[test]
fn an_answer_may_miss_by_two_percent_and_be_typed_either_way() {
    let exercise = draw("volume", 7);
    let exact = by_hand(&exercise);
    let marks = [0.97, 0.985, 1.015, 1.03].map(|share| mark(&exercise, share * exact));
    assert_eq!(marks, [Outcome::TooLow, Outcome::Right, Outcome::Right, Outcome::TooHigh]);
    assert_eq!(exercise.mark(&format!(" {exact:.3} m³"), Lang::Pt), Outcome::Right);
    for typed in ["", "abc", "NaN", "1,2,3"] {
        assert_eq!(exercise.mark(typed, Lang::En), Outcome::NotANumber);
    }
}

#[test]
fn a_seed_always_gives_the_same_numbers_and_another_seed_others() {
    assert_eq!(numbers(&draw("head", 42)), numbers(&draw("head", 42)));
    assert_ne!(numbers(&draw("head", 42)), numbers(&draw("head", 43)));
}
