//! A typed number may carry its unit.

use elevatoria::course::exercise::{KINDS, Outcome};
use elevatoria::text::measure::{MEASURES, Measure};
use elevatoria::text::{Lang, Locale, Phrase, Unit, format_typed, units};
use elevatoria::working::NumberField;

fn typed(unit: Unit, text: &str) -> Option<f64> {
    NumberField::new(Phrase::same("x"), unit, -1e6, 1e6).interpret(text, Locale::PT).first().copied()
}

#[test]
fn a_fitting_unit_is_converted() {
    let cases = [
        (units::FLOW, "28,6 m3/h", 7.944_44),
        (units::FLOW, "6 l/s", 6.0),
        (units::FLOW, "100gpm", 6.309_02),
        (units::POWER, "10,9 CV", 8.016_95),
        (Unit::new("cv", 1), "7,355 kW", 10.0),
        (units::METRE, "1,2 km", 1200.0),
        (units::METRE, "-80 cm", -0.8),
        (units::MILLIMETRE, "6\"", 152.4),
        (units::MILLIMETRE, "DN 150", 150.0),
        (units::MILLIMETRE, "2 1/2\"", 63.5),
        (Unit::new("L/hab·d", 0), "150 l/hab.dia", 150.0),
        (units::HEAD, "30 m", 30.0),
        (units::HEAD, "60 lbs", 42.184_2),
        (units::HEAD, "2,5 kgf/cm2", 25.0),
        (units::MINUTE, "1,5 h", 90.0),
        (units::CUBIC_METRE, "500 L", 0.5),
        (units::FRACTION, "72 %", 0.72),
        (units::YEAR, "20 anos", 20.0),
        (units::REAIS, "R$ 1.200,50", 1200.5),
        (units::METRE, "1e3", 1000.0),
    ];
    for (unit, text, expected) in cases {
        assert!(
            typed(unit, text).is_some_and(|value| (value / expected - 1.0).abs() < 1e-5),
            "{text}: {:?}",
            typed(unit, text)
        );
    }
}

#[test]
fn a_unit_of_something_else_is_no_number() {
    let mercury = Unit::new("mmHg", 0);
    for (unit, text) in [
        (units::FLOW, "10 kW"),
        (units::METRE, "2 bar"),
        (units::HEAD, "150 mm"),
        (mercury, "2 m"),
        (units::FLOW, "m3/h"),
        (units::KILOWATT, "50 kVA"),
    ] {
        assert_eq!(typed(unit, text), None, "{text}");
    }
}

#[test]
fn every_unit_is_known_by_its_own_symbol() {
    for measure in MEASURES {
        assert_eq!(Measure::named(measure.symbol), Some(measure));
    }
}

#[test]
fn an_exercise_takes_its_answer_in_any_fitting_unit() {
    let mut converted = 0;
    for kind in &KINDS {
        let exercise = kind.draw(1).unwrap();
        let (answer, symbol) = (exercise.answer.value().unwrap(), exercise.answer.unit.symbol(Locale::PT));
        let (factor, other) = match symbol {
            "L/s" => (3.6, "m3/h"),
            "kW" => (1.0 / 0.7355, "CV"),
            "cv" => (0.7355, "kw"),
            "m³" => (1000.0, "litros"),
            "min" => (60.0, "s"),
            _ => continue,
        };
        let mark = |value: f64| exercise.mark(&format!("{} {other}", format_typed(value, Lang::Pt)), Lang::Pt);
        assert_eq!(mark(answer * factor), Outcome::Right, "{}", kind.id);
        assert_ne!(mark(answer), Outcome::Right, "{}", kind.id);
        converted += 1;
    }
    assert!(converted >= 3);
}
