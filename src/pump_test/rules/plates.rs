//! Rules on whether the readings, the nameplates and the maker's curve are of one and the same pump.

use super::{Rule, number};
use crate::hydraulics::velocity_m_s;
use crate::numerics::stats::range;
use crate::pump_test::fields::SUGGESTED;
use crate::pump_test::fields::sheet::*;
use crate::pump_test::{Test, maker};
use crate::station::pump_test::{Sheet, SuctionBy};
use crate::text;
use crate::text::units::{FLOW, FRACTION, HEAD, METRE_PER_SECOND, RPM};
use crate::working::Problem;

/// An induction motor's speed changes by less than this share from shut-off to full load.
const SLIP: f64 = 0.02;
/// A curve may have a hump, but does not end this share above where it begins.
const RISE: f64 = 0.1;
/// No pump's nozzle is this fast.
const FASTEST_M_S: f64 = 12.0;
/// A nameplate's point lies nearer than this share of its head to the curve of the same pump.
const OFF_MAKERS_CURVE: f64 = 0.15;

pub fn rules(sheet: &Sheet, test: &Test) -> [Rule; 4] {
    [rated_speed(sheet, test), falling_curve(test), tap_velocity(sheet, test), plate_on_curve(sheet, test)]
}

/// What was typed on the nameplates and is out of range. The results pass over it, so it must be said.
pub fn plate_problems(sheet: &Sheet, test: &Test) -> Vec<Problem> {
    let (pump, motor) = (&sheet.pump_plate, &sheet.motor_plate);
    let typed = [
        (&MOTOR_EFFICIENCY, "motor_plate.efficiency", motor.efficiency),
        (&MOTOR_POWER, "motor_plate.power_cv", motor.power_cv),
        (&MOTOR_VOLTS, "motor_plate.volts", motor.volts),
        (&MOTOR_AMPERES, "motor_plate.amperes", motor.amperes),
        (&RATED_FLOW, "pump_plate.flow_l_s", pump.flow_l_s),
        (&RATED_HEAD, "pump_plate.head_m", pump.head_m),
        (&RATED_EFFICIENCY, "pump_plate.efficiency", pump.efficiency),
        (&RATED_SPEED, "pump_plate.speed_rpm", pump.speed_rpm),
        (&IMPELLER, "pump_plate.impeller_mm", pump.impeller_mm),
    ];
    let place = &test.rig.place;
    let numbers = typed.into_iter().filter_map(|(field, key, value)| field.optional(&place.path(key), value).err());
    numbers.chain(maker::curve(sheet, place).err()).collect()
}

fn rated_speed(sheet: &Sheet, test: &Test) -> Rule {
    let title = text!("Correção à rotação nominal", "Correction to the rated speed");
    let mut rule =
        Rule::new("no-rated-speed", title, text!("rotação nominal informada", "rated speed given"), Some(SUGGESTED));
    let speeds = test.counted().filter_map(|point| sheet.settings.get(point.index)?.speed_rpm);
    let (slowest, fastest) = range(speeds);
    if test.rig.rated_speed.is_some() || slowest > fastest {
        return rule;
    }
    let field = test.rig.place.path("pump_plate.speed_rpm");
    if fastest > (1.0 + SLIP) * slowest {
        rule.judge(true, field, &|| {
            text!(
                "As rotações vão de {0} a {1}, e os pontos entraram na curva sem correção. Digite a rotação nominal.",
                "The speeds go from {0} to {1}, and the points entered the curve uncorrected. Enter the rated speed.",
                RPM.of(slowest),
                RPM.of(fastest)
            )
        });
    } else {
        let message = text!(
            "Digite a rotação nominal, para levar os pontos a ela.",
            "Enter the rated speed, so that the points can be moved to it."
        );
        rule.lacks(field, message);
    }
    rule
}

fn falling_curve(test: &Test) -> Rule {
    let title = text!("Forma da curva", "Shape of the curve");
    let mut rule = Rule::new(
        "rising-curve",
        title,
        text!("a altura cai com a vazão", "the head falls with the flow"),
        Some(SUGGESTED),
    );
    if let Ok(curves) = &test.curves {
        let [first, last] = [curves.least_l_s, curves.greatest_l_s].map(|flow| curves.head.at(flow));
        rule.judge(last > (1.0 + RISE) * first, test.rig.place.path("settings"), &|| {
            text!(
                "A altura sobe de {0} para {1} com a vazão, o que nenhuma bomba faz. Veja se o manômetro não está depois do registro, e a ordem das leituras.",
                "The head rises from {0} to {1} with the flow, as no pump's does. See that the gauge is not past the valve, and check the order of the readings.",
                HEAD.of(first),
                HEAD.of(last)
            )
        });
    }
    rule
}

fn tap_velocity(sheet: &Sheet, test: &Test) -> Rule {
    let title = text!("Velocidade plausível nas tomadas", "Credible velocity at the taps");
    let most = text!("≤ {0}", "≤ {0}", METRE_PER_SECOND.of(FASTEST_M_S).trimmed());
    let mut rule = Rule::new("high-velocity", title, most, Some(SUGGESTED));
    let Some(point) = test.working_point() else { return rule };
    let flow_m3_s = point.flow_l_s() / 1000.0 / test.rig.pump_count() as f64;
    let taps = match sheet.suction_by {
        SuctionBy::TotalHead => Vec::new(),
        SuctionBy::WellLevel => vec![&test.rig.discharge],
        _ => vec![&test.rig.discharge, &test.rig.suction],
    };
    for bore in taps.into_iter().filter_map(|tap| tap.bore.as_ref()) {
        let velocity = velocity_m_s(flow_m3_s, number(bore) / 1000.0);
        rule.judge(velocity > FASTEST_M_S, bore.id.clone(), &|| {
            text!(
                "{0}: a água passaria ali a {1}. Confira o diâmetro, em milímetros, e a unidade da vazão.",
                "{0}: the water would pass there at {1}. Check the bore, in millimetres, and the flow's unit.",
                &bore.label,
                METRE_PER_SECOND.of(velocity)
            )
        });
    }
    rule
}

fn plate_on_curve(sheet: &Sheet, test: &Test) -> Rule {
    let (place, plate) = (&test.rig.place, &sheet.pump_plate);
    let title = text!("Ponto de placa na curva do fabricante", "Nameplate's point on the maker's curve");
    let near = text!("altura ± {0}", "head ± {0}", FRACTION.of(OFF_MAKERS_CURVE).trimmed());
    let mut rule = Rule::new("plate-off-curve", title, near, Some(SUGGESTED));
    let (flow, head) = (RATED_FLOW.value("", plate.flow_l_s), RATED_HEAD.value("", plate.head_m));
    if let (Ok(Some(curve)), Ok(flow_l_s), Ok(head_m)) = (maker::curve(sheet, place), flow, head) {
        let given = curve.head_m(flow_l_s / 1000.0).max(0.0);
        let key = if curve.covers(flow_l_s / 1000.0) { "pump_plate.head_m" } else { "pump_plate.flow_l_s" };
        rule.judge((given / head_m - 1.0).abs() > OFF_MAKERS_CURVE, place.path(key), &|| {
            text!(
                "A placa dá {0} a {1}, e a curva do fabricante dá {2} nessa vazão. Confira as unidades, o rotor e a rotação das duas.",
                "The nameplate gives {0} at {1}, and the maker's curve gives {2} at that flow. Check the units, the impeller and the speed of both.",
                FLOW.of(flow_l_s),
                HEAD.of(head_m),
                HEAD.of(given)
            )
        });
    }
    rule
}
