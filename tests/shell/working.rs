use elevatoria::text::{Locale, Phrase, units};
use elevatoria::working::formula::Formula;
use elevatoria::working::{Check, NumberField, Source, Step, Var, Verdict, sources};

const LEAST: NumberField =
    NumberField::new(Phrase::same("min"), units::METRE_PER_SECOND, 0.1, 5.0).default(0.6, sources::PRACTICE);

fn speed(value: f64) -> Var {
    Var::new("v", Phrase::same("v"), "v", units::METRE_PER_SECOND, Ok(value))
}

#[test]
fn formulas_follow_the_usual_precedence() {
    for (formula, value) in
        [("2+3*4", 14.0), ("(2+3)*4", 20.0), ("8/4/2", 1.0), ("10-3-2", 5.0), ("-x^2", -9.0), ("2*x^2", 18.0)]
    {
        assert_eq!(Formula::parse(formula).unwrap().evaluate(&|_| Some(3.0)), Some(value), "{formula}");
    }
    assert!(Formula::parse("2*(3").is_none());
}

#[test]
fn a_division_by_zero_is_a_problem_and_not_a_number() {
    let step = Step::new("t", Phrase::same("t"), "t", units::SECOND).eval("1/v", &[&speed(0.0)]);
    assert_eq!(step.get().unwrap_err().code(), "invalid-input");
    assert_eq!(step.quantity().show(Locale::PT), "—");
}

#[test]
fn a_check_shows_enough_places_to_tell_its_value_from_its_limit() {
    let check = Check::at_least("v", Phrase::same("v"), &speed(0.598), &LEAST.read("v", "least", None));
    assert_eq!(check.verdict, Verdict::Fail);
    assert_eq!(check.value.unwrap().show(Locale::EN), "0.598 m/s");
    assert_eq!(check.limit.show(Locale::EN), "≥ 0.600 m/s");
}

#[test]
fn an_edited_limit_is_credited_to_the_user_and_an_absurd_one_gives_no_verdict() {
    let check = |limit| Check::at_least("v", Phrase::same("v"), &speed(0.7), &LEAST.read("v", "least", limit));
    assert_eq!((check(None).verdict, check(None).source), (Verdict::Pass, Some(sources::PRACTICE)));
    assert_eq!((check(Some(0.8)).verdict, check(Some(0.8)).source), (Verdict::Fail, Some(Source::USER)));
    assert_eq!(check(Some(-1.0)).verdict, Verdict::Waiting);
}
