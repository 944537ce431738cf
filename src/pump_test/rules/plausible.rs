//! Rules on whether a point's results can be true.

use super::{Rule, limit, number};
use crate::pump_test::fields::sheet::{MOTOR_AMPERES, MOTOR_POWER, MOTOR_VOLTS};
use crate::pump_test::fields::{HYDRAULICS, SUGGESTED, limit::LEAST_EFFICIENCY, limit::SET_EFFICIENCY};
use crate::pump_test::{Point, Test};
use crate::station::pump_test::{Limits, PowerBy, Sheet, SuctionBy};
use crate::text;
use crate::text::units::{FRACTION, HEAD, KW_PER_CV};
use crate::working::{NumberField, Step, Var};

/// The affinity laws keep the efficiency only over this share of the speed.
const SPEED_CHANGE: f64 = 0.2;
const VOLTAGE_CHANGE: f64 = 0.1;
/// A point farther than this share of the greatest head from the fitted curve does not belong to it.
const OFF_CURVE: f64 = 0.03;

pub fn rules(sheet: &Sheet, test: &Test, limits: &Limits) -> Vec<Rule> {
    let points: Vec<&Point> = test.points.iter().filter(|point| !point.left_out).collect();
    let mut rules = efficiencies(limits);
    let power_key = if sheet.power_by == PowerBy::Wattmeter { "electric_kw" } else { "amperes" };
    for point in &points {
        let Some(energy) = &point.energy else { continue };
        let name = text!("Ponto {0}", "Point {0}", point.number());
        judge_efficiency(
            &mut rules,
            [&energy.set_efficiency, &energy.pump_efficiency],
            &name,
            &point.place.path(power_key),
            limits,
        );
    }
    judge_fitted_best(&mut rules[0], test);
    let mut rules = Vec::from(rules);
    rules.push(low_efficiency(test, limits));
    rules.extend(heads(test, &points));
    rules.extend(motor(sheet, test, &points, power_key));
    rules.push(speeds(test, &points));
    rules
}

/// The rules against an efficiency that is impossible, and one that is hard to believe.
pub fn efficiencies(limits: &Limits) -> [Rule; 2] {
    let credible = limit(&SET_EFFICIENCY, "set_efficiency", limits.set_efficiency);
    [
        Rule::new(
            "impossible-efficiency",
            text!("Rendimento possível", "Possible efficiency"),
            text!("< 100%", "< 100%"),
            Some(HYDRAULICS),
        )
        .grave(),
        Rule::at_most(
            "doubtful-efficiency",
            text!("Rendimento plausível do conjunto", "Credible efficiency of the set"),
            &credible,
        ),
    ]
}

/// Holds the efficiencies of the set and of the pump called `name` to [`efficiencies`].
pub fn judge_efficiency(
    [possible, credible]: &mut [Rule; 2],
    [set, pump]: [&Step; 2],
    name: &text::Text,
    field: &str,
    limits: &Limits,
) {
    let Ok(of_set) = set.get() else { return };
    let highest = pump.get().unwrap_or(of_set);
    possible.judge(highest >= 1.0, field.to_owned(), &|| {
        text!(
            "{0}: um rendimento de {1} é impossível. Confira a potência, a vazão e a unidade dos manômetros.",
            "{0}: an efficiency of {1} cannot be true. Check the power, the flow and the gauges' unit.",
            name,
            FRACTION.of(highest)
        )
    });
    let most = number(&limit(&SET_EFFICIENCY, "set_efficiency", limits.set_efficiency));
    credible.judge(highest < 1.0 && of_set > most, field.to_owned(), &|| {
        text!(
            "{0}: {1} de rendimento do conjunto é pouco plausível. Confira a potência e a vazão.",
            "{0}: a set efficiency of {1} is hard to believe. Check the power and the flow.",
            name,
            FRACTION.of(of_set)
        )
    });
}

/// Points that are each possible can still lie on a curve that is not.
fn judge_fitted_best(possible: &mut Rule, test: &Test) {
    let fitted = test.curves.as_ref().ok().and_then(|curves| curves.efficiency.as_ref());
    let best = fitted.and_then(|fitted| Some(fitted.curve.at(fitted.best_flow_l_s?)));
    if let Some(best) = best.filter(|_| possible.breaches.is_empty()) {
        possible.judge(best >= 1.0, test.rig.place.path("settings"), &|| {
            text!(
                "A curva ajustada chega a {0} de rendimento, o que é impossível. Confira as potências, as vazões e o rendimento do motor.",
                "The fitted curve reaches an efficiency of {0}, which cannot be true. Check the powers, the flows and the motor's efficiency.",
                FRACTION.of(best)
            )
        });
    }
}

/// Readings in kgf/cm² or bar that are taken for metres give a tenth of the efficiency.
pub fn least_efficiency(limits: &Limits) -> Rule {
    let title = text!("Melhor rendimento do conjunto", "The set's best efficiency");
    Rule::at_least("low-efficiency", title, &limit(&LEAST_EFFICIENCY, "least_efficiency", limits.least_efficiency))
}

/// Holds the `best` efficiency of a set to [`least_efficiency`].
pub fn judge_low_efficiency(rule: &mut Rule, best: f64, field: String, limits: &Limits) {
    let least = limit(&LEAST_EFFICIENCY, "least_efficiency", limits.least_efficiency);
    rule.judge(best < number(&least), field, &|| {
        text!(
            "O rendimento do conjunto não passa de {0}. Confira a unidade dos manômetros, a potência e a vazão.",
            "The set's efficiency is at most {0}. Check the gauges' unit, the power and the flow.",
            FRACTION.of(best)
        )
    });
}

fn low_efficiency(test: &Test, limits: &Limits) -> Rule {
    let mut rule = least_efficiency(limits);
    let pumping = test.counted().filter(|point| point.flow_l_s() > 0.0);
    if let Some(best) = pumping.filter_map(|point| point.efficiency(false)?.get().ok()).reduce(f64::max) {
        judge_low_efficiency(&mut rule, best, test.rig.place.path("settings"), limits);
    }
    rule
}

fn heads(test: &Test, points: &[&Point]) -> [Rule; 4] {
    let rule = |code, title, limit| Rule::new(code, title, limit, Some(HYDRAULICS));
    let mut positive =
        rule("negative-head", text!("Altura total positiva", "Positive total head"), text!("> 0", "> 0")).grave();
    let mut vacuum =
        rule("impossible-vacuum", text!("Vácuo possível", "Possible vacuum"), text!("NPSH > 0", "NPSH > 0")).grave();
    let mut bores =
        rule("no-bore", text!("Cargas cinéticas", "Velocity heads"), text!("diâmetros informados", "bores given"));
    let near = text!("≤ {0} da maior altura", "≤ {0} of the greatest head", FRACTION.of(OFF_CURVE).trimmed());
    let mut on_curve = Rule::new(
        "off-curve",
        text!("Distância dos pontos à curva", "Distance of the points from the curve"),
        near,
        Some(SUGGESTED),
    );
    let greatest_head = test.counted().map(|point| number(point.on_curve()[1])).fold(0.0, f64::max);
    for point in points {
        let (n, head, readings) = (point.number(), &point.head, || point.place.path("readings"));
        let Ok(total) = head.total.get() else { continue };
        positive.judge(total < 0.0, readings(), &|| {
            text!(
                "Ponto {0}: a altura total deu {1}. Veja se sucção e recalque não estão trocados, e os sinais.",
                "Point {0}: the total head comes to {1}. See that suction and discharge are not swapped, and check the signs.",
                n,
                HEAD.of(total)
            )
        });
        if let Some(npsh) = &head.npsh_available {
            vacuum.judge(number(npsh) <= 0.0, readings(), &|| {
                text!(
                    "Ponto {0}: este vácuo ferveria a água. Confira a leitura da sucção, sua unidade e a altitude.",
                    "Point {0}: this vacuum would boil the water. Check the suction reading, its unit and the altitude.",
                    n
                )
            });
        }
        if head.suction_by != SuctionBy::TotalHead && bores.breaches.is_empty() {
            let key = if test.rig.discharge.bore.is_none() { "discharge.bore_mm" } else { "suction.bore_mm" };
            let lossy = test.rig.suction.bore.is_none() && number(&test.rig.suction.loss_k) > 0.0;
            bores.judge(head.kinetic.is_none() || lossy, test.rig.place.path(key), &|| {
                text!(
                    "Falta o diâmetro em uma tomada de pressão, e a altura total ficou sem as cargas cinéticas.",
                    "The bore at a pressure tap is missing, so the total head lacks the velocity heads."
                )
            });
        }
        if let (Ok(curves), true) = (&test.curves, point.counts()) {
            let [flow, head] = point.on_curve().map(|step| number(step));
            let miss = (head - curves.head.at(flow)).abs();
            on_curve.judge(miss > OFF_CURVE * greatest_head, readings(), &|| {
                text!(
                    "O ponto {0} fica a {1} da curva ajustada. Confira as leituras dele e as dos vizinhos.",
                    "Point {0} lies {1} off the fitted curve. Check its readings and its neighbours'.",
                    n,
                    HEAD.of(miss)
                )
            });
        }
    }
    [positive, vacuum, bores, on_curve]
}

fn motor(sheet: &Sheet, test: &Test, points: &[&Point], power_key: &str) -> [Rule; 2] {
    let plate = &sheet.motor_plate;
    let rated = |field: &NumberField, value| field.value("", value).ok();
    let title = text!("Carga do motor", "Load on the motor");
    let mut load = Rule::new("motor-overload", title, text!("≤ placa", "≤ nameplate"), Some(SUGGESTED));
    let within = text!("placa ± {0}", "nameplate ± {0}", FRACTION.of(VOLTAGE_CHANGE).trimmed());
    let mut voltage = Rule::new("voltage", text!("Tensão no motor", "Voltage at the motor"), within, Some(SUGGESTED));
    for point in points {
        let (Some(energy), Some(setting)) = (&point.energy, sheet.settings.get(point.index)) else { continue };
        let clamped = |value: Option<f64>| {
            value.filter(|_| sheet.power_by != PowerBy::Wattmeter && energy.electric.value.is_ok())
        };
        let shaft = energy.shaft.get().ok().map(|shaft| shaft / test.rig.pump_count() as f64 / KW_PER_CV);
        let by_power = shaft.zip(rated(&MOTOR_POWER, plate.power_cv));
        let by_current = clamped(setting.amperes).zip(rated(&MOTOR_AMPERES, plate.amperes));
        if let Some(share) =
            [by_power, by_current].into_iter().flatten().map(|(read, rated)| read / rated).reduce(f64::max)
        {
            load.judge(share > 1.0, point.place.path(power_key), &|| {
                text!(
                    "Ponto {0}: o motor está a {1} do valor de placa. Confira a leitura e o fator de serviço.",
                    "Point {0}: the motor is at {1} of its nameplate. Check the reading and the service factor.",
                    point.number(),
                    FRACTION.decimals(0).of(share)
                )
            });
        }
        if by_power.or(by_current).is_none() && energy.electric.value.is_ok() {
            let key = if plate.power_cv.is_none() { "motor_plate.power_cv" } else { "motor_plate.efficiency" };
            let message = text!(
                "Digite a potência e o rendimento de placa do motor.",
                "Enter the motor's rated power and efficiency."
            );
            load.lacks(test.rig.place.path(key), message);
        }
        if clamped(setting.volts).is_some() && plate.volts.is_none() {
            let message = text!("Digite a tensão de placa do motor.", "Enter the motor's rated voltage.");
            voltage.lacks(test.rig.place.path("motor_plate.volts"), message);
        }
        if let Some((read, rated)) = clamped(setting.volts).zip(rated(&MOTOR_VOLTS, plate.volts)) {
            voltage.judge((read / rated - 1.0).abs() > VOLTAGE_CHANGE, point.place.path("volts"), &|| {
                text!(
                    "Ponto {0}: a tensão é {1} da de placa. Meça entre fases, não entre fase e neutro.",
                    "Point {0}: the voltage is {1} of the nameplate's. Measure between phases, not from phase to neutral.",
                    point.number(),
                    FRACTION.decimals(0).of(read / rated)
                )
            });
        }
    }
    [load, voltage]
}

fn speeds(test: &Test, points: &[&Point]) -> Rule {
    let within = text!("medida, e nominal ± {0}", "measured, and rated ± {0}", FRACTION.of(SPEED_CHANGE).trimmed());
    let mut rule = Rule::new("speed", text!("Rotação", "Speed"), within, Some(SUGGESTED));
    let some_measured = points.iter().any(|point| point.rated.is_some());
    for point in test.counted().filter(|_| some_measured) {
        let ratio: Option<&Var> = point.rated.as_ref().map(|rated| &rated.ratio.result);
        let broken = ratio.is_none_or(|ratio| (1.0 / number(ratio) - 1.0).abs() > SPEED_CHANGE);
        rule.judge(broken, point.place.path("speed_rpm"), &|| match ratio {
            None => text!(
                "Ponto {0}: sem a rotação, ele entra na curva sem correção.",
                "Point {0}: with no speed, it enters the curve uncorrected.",
                point.number()
            ),
            Some(_) => text!(
                "Ponto {0}: a rotação está longe da nominal, e a correção por semelhança é só aproximada. Confira as duas.",
                "Point {0}: the speed is far from the rated one, so the affinity laws are only approximate. Check both.",
                point.number()
            ),
        });
    }
    rule
}
