//! The margin on a pump's power, and the commercial motor that gives it.

use super::step;
use crate::station::Station;
use crate::station::design::POWER_MARGIN;
use crate::text;
use crate::text::units::{self, KW_PER_CV};
use crate::working::sources::PRACTICE;
use crate::working::{NumberField, Problem, Step, Var};

/// (greatest shaft power in cv, margin).
const MARGINS: [(f64, f64); 5] = [(2.0, 0.5), (5.0, 0.3), (10.0, 0.2), (20.0, 0.15), (f64::INFINITY, 0.1)];
const SIZES_CV: [f64; 31] = [
    0.5, 0.75, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 7.5, 10.0, 12.5, 15.0, 20.0, 25.0, 30.0, 40.0, 50.0, 60.0, 75.0,
    100.0, 125.0, 150.0, 175.0, 200.0, 250.0, 300.0, 350.0, 400.0, 450.0, 500.0,
];

/// The margin's field, whose default is the usual one for `shaft_kw`.
pub fn margin_field(shaft_kw: f64) -> NumberField {
    let usual = MARGINS.iter().find(|(most_cv, _)| shaft_kw <= most_cv * KW_PER_CV).map_or(0.0, |row| row.1);
    POWER_MARGIN.default(usual, PRACTICE)
}

pub(super) fn with_margin(prefix: &str, station: &Station, shaft: &Var) -> Step {
    let typed = station.design.power_margin;
    let mut margin = margin_field(shaft.get().unwrap_or(0.0)).read("f_p", "design.power_margin", typed);
    if typed.is_none() {
        // The table's value differs from one power to another.
        margin.id = format!("{prefix}.margin");
    }
    step(&format!("{prefix}.with_margin"), "Potência com folga", "Power with margin", "P_f", units::POWER)
        .source(super::PAPER)
        .eval("P*(1 + f_p)", &[&shaft.named("P"), &margin])
}

pub(super) fn commercial(needed: &Var) -> Step {
    let size = needed.get().and_then(|needed_kw| {
        let message = text!(
            "A potência passa de 500 cv, o maior motor da lista: consulte o fabricante, ou divida a vazão por mais bombas.",
            "The power is over 500 cv, the largest motor listed: ask the maker, or share the flow among more pumps."
        );
        let size = SIZES_CV.iter().map(|cv| cv * KW_PER_CV).find(|kw| *kw >= needed_kw * (1.0 - 1e-9));
        size.ok_or_else(|| Problem::new("infeasible", message))
    });
    let method = text!(
        "O menor motor comercial, de 0,5 a 500 cv, que dá a potência com folga.",
        "The least commercial motor, from 0.5 to 500 cv, that gives the power with its margin."
    );
    step("motor", "Motor comercial", "Commercial motor", "P_m", units::POWER).source(PRACTICE).described(
        method,
        &[needed],
        size,
    )
}
