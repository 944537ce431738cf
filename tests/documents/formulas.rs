use crate::samples::*;
use elevatoria::render::formula::{self, Math};
use elevatoria::render::working;
use elevatoria::text::{FlowUnit, Locale, units};
use elevatoria::working::{Step, Var};

/// The sides of the equation on one line, with `_` and `^` for scripts.
fn line(step: &Step, locale: Locale) -> String {
    fn spell(math: &[Math]) -> String {
        let piece = |piece: &Math| match piece {
            Math::Plain(text) | Math::Letter(text) | Math::Unit(text) => text.replace('\u{a0}', " "),
            Math::Sign(sign) => (*sign).to_owned(),
            Math::Below(text) => format!("_{text}"),
            Math::Above(inner) => format!("^{}", spell(inner)),
            stacked => panic!("{stacked:?} is not on the line"),
        };
        math.iter().map(piece).collect()
    }
    formula::sides(step, locale).iter().map(|side| spell(&formula::on_one_line(side))).collect::<Vec<_>>().join(" = ")
}

#[test]
fn values_are_substituted_with_their_units() {
    assert_eq!(line(&steps(Some(0.2))[0], Locale::PT), "v = 4·Q_max / (π·D^2) = 4·0,04 m³/s / (π·(0,2 m)^2)");
}

#[test]
fn one_line_keeps_the_meaning_of_bars_and_signs() {
    let (a, b) = (
        Var::new("a", words("a"), "a", units::NUMBER, Ok(-2.0)),
        Var::new("b", words("b"), "b", units::NUMBER, Ok(2e-6)),
    );
    let step = |text| Step::new("y", words("y"), "y", units::NUMBER).eval(text, &[&a, &b]);
    assert_eq!(line(&step("(1 - a)/(a/3)"), Locale::EN), "y = (1−a) / (a / 3) = (1−(−2)) / ((−2) / 3)");
    assert_eq!(line(&step("sqrt(1 - a)/b"), Locale::EN), "y = √(1−a) / b = √(1−(−2)) / (2×10^−6)");
    assert_eq!(line(&step("max(a, 1.5)"), Locale::PT), "y = máx(a; 1,5) = máx((−2); 1,5)");
}

#[test]
fn a_flow_is_worked_in_litres_and_given_in_the_readers_unit() {
    let mean = Var::new("mean", words("Mean"), "Q_m", units::FLOW, Ok(10.0));
    let peak = Step::new("peak", words("Peak"), "Q", units::FLOW).eval("1.5*Q_m", &[&mean]);
    let locale = Locale { flow: FlowUnit::CubicMetresPerHour, ..Locale::EN };
    assert_eq!(line(&peak, locale), "Q = 1.5·Q_m = 1.5·10 L/s = 15 L/s");
    assert_eq!(formula::result(&peak.uncertain(0.5), locale), "54.00 m³/h ± 1.80 m³/h");
}

#[test]
fn the_working_has_subscripts_the_result_and_its_sources() {
    let html = working::html(&steps(Some(0.2))[0], Locale::PT);
    for part in ["<var>Q</var><sub>max</sub>", "<strong>1,27 m/s</strong>", "Diâmetro", "Fonte: Hidráulica geral"] {
        assert!(html.contains(part), "{part} is not in {html}");
    }
}

#[test]
fn a_missing_value_shows_a_dash_and_the_reason() {
    let html = working::html(&steps(None)[0], Locale::EN);
    assert!(html.contains("<strong>—</strong>") && html.contains("Diameter: enter a number between"), "{html}");
}
