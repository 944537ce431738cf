use elevatoria::text::{FlowUnit, Lang, Locale, Phrase, format_decimal, format_typed, readings, units};
use elevatoria::working::NumberField;

const PEOPLE: NumberField = NumberField::new(Phrase::same("P"), units::COUNT, 1.0, 1e7).whole();
const BORE: NumberField = NumberField::new(Phrase::new("Diâmetro", "Bore"), units::MILLIMETRE, 20.0, 3000.0);
const FLOW: NumberField = NumberField::new(Phrase::same("Q"), units::FLOW, 0.0, 1e5);

#[test]
fn both_decimal_marks_are_read_in_both_languages() {
    for lang in [Lang::Pt, Lang::En] {
        for (typed, value) in [
            ("1,5", 1.5),
            ("1.5", 1.5),
            ("R$ 1.122,65", 1122.65),
            ("1,122.65", 1122.65),
            ("−0,25", -0.25),
            ("1.230.000", 1.23e6),
            ("0.125", 0.125),
            ("2e3", 2000.0),
        ] {
            assert_eq!(readings(typed, lang), [value], "{typed}");
        }
        for typed in ["", "-", "abc", "NaN", "inf", "1,2,3", "1e999", "1.2.3"] {
            assert_eq!(readings(typed, lang), [0.0; 0], "{typed}");
        }
    }
}

#[test]
fn a_fields_range_settles_a_thousands_mark_and_otherwise_both_readings_stay() {
    assert_eq!(PEOPLE.interpret("1.230", Locale::EN), [1230.0]);
    assert_eq!(FLOW.interpret("1.230", Locale::PT), [1230.0, 1.23]);
    assert_eq!(FLOW.interpret("1.230", Locale::EN), [1.23, 1230.0]);
}

#[test]
fn flows_are_typed_and_shown_in_the_readers_unit_and_stored_in_litres_a_second() {
    let locale = Locale { flow: FlowUnit::CubicMetresPerHour, ..Locale::PT };
    assert_eq!(FLOW.interpret("36 m³/h", locale), [10.0]);
    assert_eq!(units::FLOW.of(10.0).show(locale), "36,00 m³/h");
    assert_eq!(units::POWER.of(7.355).show(Locale::EN), "7.36 kW (10.00 cv)");
}

#[test]
fn numbers_round_as_on_paper_and_never_show_nan_or_minus_zero() {
    assert_eq!(format_decimal(1234.5, 0, Lang::Pt), "1.235");
    assert_eq!(format_decimal(1.005, 2, Lang::En), "1.01");
    assert_eq!(format_decimal(-0.04, 1, Lang::Pt), "0,0");
    assert_eq!(format_decimal(f64::NAN, 1, Lang::Pt), "—");
    assert_eq!(format_typed(0.1 + 0.2 + 1000.0, Lang::Pt), "1000,3");
}

#[test]
fn a_refusal_names_the_field_its_range_and_the_likely_slip() {
    let problem = BORE.value("pipes[1].bore_mm", Some(0.15)).unwrap_err();
    assert_eq!(problem.field(), Some("pipes[1].bore_mm"));
    assert_eq!(
        problem.message().show(Locale::PT),
        "Diâmetro: digite um número entre 20 mm e 3.000 mm. Você quis dizer 150 mm?"
    );
}

#[test]
fn what_a_field_shows_reads_back_as_the_same_number() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let value = f64::from(rng.u32(..10_000_000)) / 10_f64.powi(rng.i32(2..7));
        for locale in [Locale::PT, Locale::EN] {
            assert_eq!(FLOW.interpret(&format_typed(value, locale.lang), locale)[0], value);
        }
    }
}

#[test]
fn hours_may_be_typed_as_on_a_clock() {
    let hour = NumberField::new(Phrase::same("t"), units::HOUR, 0.0, 24.0);
    for typed in ["17:30", "17h30", "17,5", "17,5 h"] {
        assert_eq!(hour.interpret(typed, Locale::PT), [17.5], "{typed}");
    }
    assert!(hour.interpret("17:75", Locale::PT).is_empty() && PEOPLE.interpret("17:30", Locale::PT).is_empty());
}

#[test]
fn a_typed_flow_keeps_its_digits_in_the_other_unit() {
    let hourly = Locale { flow: FlowUnit::CubicMetresPerHour, ..Locale::EN };
    assert_eq!(units::FLOW.of(11.0).trimmed().show(hourly), "39.6 m³/h");
    assert_eq!(units::FLOW.of(40.0 / 3.6).trimmed().show(Locale::EN), "11.11 L/s");
}
