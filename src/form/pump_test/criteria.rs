//! The limits and instrument errors, all of which can be edited.

use super::numbers;
use crate::form::{Field, Group, Item};
use crate::pump_test::Place;
use crate::pump_test::fields::{accuracy, limit};
use crate::pump_test::maker::GRADES;
use crate::station::pump_test::{FlowBy, PowerBy, Sheet};
use crate::text;
use crate::text::Phrase;

const LIMITS: &str = "pump_test.limits";

pub fn accuracy(sheet: &Sheet, place: &Place) -> Group {
    use accuracy::*;
    let mut fields = match sheet.flow_by {
        FlowBy::Pitot => vec![
            ("tip", TIP),
            ("velocity_factor", VELOCITY_FACTOR),
            ("siting", SITING),
            ("bore", BORE),
            ("density", DENSITY_ERROR),
        ],
        FlowBy::Meter => vec![("meter", METER)],
        FlowBy::DrawDown => vec![("well_area", WELL_AREA), ("timing_s", TIMING)],
    };
    let power = if sheet.power_by == PowerBy::Wattmeter { ("wattmeter", WATTMETER) } else { ("clamp", CLAMP) };
    fields.extend([
        ("deflection_mm", DEFLECTION),
        ("gauge", GAUGE),
        ("height_m", HEIGHT),
        power,
        ("motor", MOTOR),
        ("speed", SPEED),
    ]);
    Group::new(
        "accuracy",
        text!("Incerteza dos instrumentos (95%)", "Uncertainty of the instruments (95%)"),
        numbers(&place.path("accuracy"), &fields),
    )
}

pub fn field_rules() -> Group {
    use limit::*;
    let fields = [
        ("points", POINTS),
        ("widest_gap", WIDEST_GAP),
        ("readings", READINGS),
        ("interval_s", INTERVAL),
        ("deflection_mm", DEFLECTION),
        ("reversal", REVERSAL),
        ("unsteadiness", UNSTEADINESS),
        ("outlier", OUTLIER),
        ("pitot_before", PITOT_BEFORE),
        ("pitot_after", PITOT_AFTER),
        ("tap_before", TAP_BEFORE),
        ("tap_after", TAP_AFTER),
        ("least_velocity_factor", LEAST_FACTOR),
        ("greatest_velocity_factor", GREATEST_FACTOR),
        ("asymmetry", ASYMMETRY),
        ("least_efficiency", LEAST_EFFICIENCY),
        ("set_efficiency", SET_EFFICIENCY),
    ];
    Group::new("field-rules", text!("Regras de campo", "Field rules"), numbers(LIMITS, &fields))
}

fn grade() -> Item {
    let grades = GRADES.map(|(grade, band)| (grade, Phrase::same(band.name)));
    let field =
        Field::choice(format!("{LIMITS}.grade"), text!("Faixa da ISO 9906", "ISO 9906 band"), grades).wide(false);
    let help = Phrase::new(
        "2B admite ±8% de vazão, ±5% de altura e −5% de rendimento. Valores usuais, a confirmar na norma.",
        "2B allows ±8% of flow, ±5% of head and −5% of efficiency. Usual values, to be confirmed in the standard.",
    );
    field.help(help.pt, help.en).into()
}

pub fn verdicts() -> Group {
    use limit::*;
    let fields = [
        ("flow_tolerance", FLOW_TOLERANCE),
        ("head_tolerance", HEAD_TOLERANCE),
        ("efficiency_tolerance", EFFICIENCY_TOLERANCE),
        ("range_from", RANGE_FROM),
        ("range_to", RANGE_TO),
        ("npsh_margin_m", NPSH_MARGIN),
        ("excess_suction_loss_m", EXCESS_SUCTION_LOSS),
        ("flow_lost", FLOW_LOST),
        ("normalised_consumption", NORMALISED_CONSUMPTION),
    ];
    let items = [grade()].into_iter().chain(numbers(LIMITS, &fields)).collect();
    Group::new("verdict-limits", text!("Critérios dos resultados", "Limits on the results"), items)
}
