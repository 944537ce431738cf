//! Rules on the points of a curve and on the timed readings of each.

use super::{Rule, limit, number};
use crate::pump_test::fields::{PITOMETRY_PAPER, limit::*, sheet};
use crate::pump_test::fit::{SAME_FLOW, distinct_flows};
use crate::pump_test::sample::{Sample, mean};
use crate::pump_test::{Point, Test};
use crate::station::pump_test::{FlowBy, Limits, Scope, Sheet};
use crate::text;
use crate::text::Text;
use crate::text::units::{FLOW, FRACTION, MILLIMETRE};

/// No reading is called an outlier for a robust deviation under this share of the flow or the head.
const RESOLUTION: f64 = 0.005;
/// Nor for one under this deflection.
const RESOLUTION_MM: f64 = 1.0;

pub fn rules(sheet: &Sheet, test: &Test, limits: &Limits) -> Vec<Rule> {
    let mut rules = if sheet.scope == Scope::Curve { coverage(test, limits) } else { Vec::new() };
    let points: Vec<&Point> = test.points.iter().filter(|point| !point.left_out).collect();
    if sheet.flow_by == FlowBy::Pitot {
        rules.extend(deflections(sheet, test, &points, limits));
    }
    rules.extend(steadiness(&points, limits));
    rules
}

/// Enough points, evenly spread, the last at shut-off.
fn coverage(test: &Test, limits: &Limits) -> Vec<Rule> {
    let mut flows: Vec<(f64, f64)> = test.counted().map(|point| (point.flow_l_s(), 0.0)).collect();
    flows.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (Some((least, _)), Some((greatest, _))) = (flows.first(), flows.last()) else { return Vec::new() };
    let (count, field) = (distinct_flows(&flows), || test.rig.place.path("settings"));
    let fewest = limit(&POINTS, "points", limits.points);
    let mut enough = Rule::at_least("few-points", text!("Pontos da curva", "Points of the curve"), &fewest);
    enough.judge((count as f64) < number(&fewest), field(), &|| {
        text!(
            "Há {0} ponto(s) de vazão distinta, e o método pede {1}. Leia outras aberturas do registro.",
            "There are {0} point(s) of distinct flow, and the method asks for {1}. Read more openings of the valve.",
            count,
            fewest.quantity()
        )
    });
    let title = text!("Ponto de vazão nula (shut-off)", "Point at shut-off");
    let mut shut = Rule::new("no-shut-off", title, text!("um ponto", "one point"), Some(PITOMETRY_PAPER));
    shut.judge(*least > SAME_FLOW * greatest, field(), &|| {
        text!(
            "Falta o ponto com o registro fechado: sem ele a altura de shut-off é extrapolada.",
            "The point with the valve shut is missing: without it the shut-off head is extrapolated."
        )
    });
    let widest = limit(&WIDEST_GAP, "widest_gap", limits.widest_gap);
    let title = text!("Pontos equidistantes: maior vão sobre o vão médio", "Even spread: widest gap over the mean gap");
    let mut even = Rule::at_most("uneven-points", title, &widest);
    for pair in flows.windows(2).filter(|_| count >= 3) {
        let (low, high) = (pair[0].0, pair[1].0);
        even.judge((high - low) * (count - 1) as f64 > number(&widest) * (greatest - least), field(), &|| {
            text!(
                "Não há ponto entre {0} e {1}. Leia um perto de {2}.",
                "There is no point between {0} and {1}. Read one near {2}.",
                FLOW.of(low),
                FLOW.of(high),
                FLOW.decimals(0).of((low + high) / 2.0)
            )
        });
    }
    vec![enough, shut, even]
}

fn cell(point: &Point, sample: &Sample, row: usize) -> String {
    point.place.path(&format!("readings[{row}].{}", sample.key))
}

fn deflections(sheet: &Sheet, test: &Test, points: &[&Point], limits: &Limits) -> Vec<Rule> {
    let fewest = limit(&READINGS, "readings", limits.readings);
    let least = limit(&DEFLECTION, "deflection_mm", limits.deflection_mm);
    let widest = limit(&REVERSAL, "reversal", limits.reversal);
    let shortest = limit(&INTERVAL, "interval_s", limits.interval_s);
    let mut enough = Rule::at_least("few-readings", text!("Leituras por ponto", "Readings a point"), &fewest);
    let mut readable =
        Rule::at_least("small-deflection", text!("Deflexão no tubo U", "Deflection in the U-tube"), &least);
    let mut reversal =
        Rule::at_most("rod-reversal", text!("Diferença ao inverter a haste", "Change on reversing the rod"), &widest);
    let mut spaced =
        Rule::at_least("short-interval", text!("Intervalo entre leituras", "Time between readings"), &shortest);
    for point in points {
        // Shut-off has no deflection, and needs one reading.
        let Some(sample) = point.flow_readings.as_ref().filter(|sample| sample.mean() > 0.0) else { continue };
        let n = point.number();
        enough.judge((sample.rows.len() as f64) < number(&fewest), point.place.path("readings"), &|| {
            text!(
                "Ponto {0}: há {1} das {2} leituras que o método pede.",
                "Point {0} has {1} of the {2} readings that the method asks for.",
                n,
                sample.rows.len(),
                fewest.quantity()
            )
        });
        let (row, smallest) = sample.rows.iter().copied().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
        readable.judge(smallest < number(&least), cell(point, sample, row), &|| {
            text!(
                "Ponto {0}: a deflexão de {1} é menor que {2}. Use um líquido mais leve.",
                "Point {0}: a deflection of {1} is under {2}. Use a lighter liquid.",
                n,
                MILLIMETRE.of(smallest).trimmed(),
                least.quantity()
            )
        });
        let half =
            |reversed: bool| sample.rows.iter().filter(move |(row, _)| (*row >= point.reversed_from) == reversed);
        let [before, after] =
            [false, true].map(|reversed| mean(half(reversed).map(|(_, deflection)| deflection.sqrt())));
        if half(false).count().min(half(true).count()) >= 2 {
            let change = 2.0 * (after - before).abs() / (after + before);
            reversal.judge(change > number(&widest), cell(point, sample, point.reversed_from), &|| {
                text!(
                    "Ponto {0}: a velocidade mudou {1} ao inverter a haste. Purgue o ar e examine os tips.",
                    "Point {0}: the velocity changed by {1} on reversing the rod. Purge the air and examine the tips.",
                    n,
                    FRACTION.of(change)
                )
            });
        }
    }
    if enough.applied {
        let interval = test.rig.place.read(&sheet::INTERVAL, "t", "interval_s", sheet.interval_s);
        spaced.judge(number(&interval) < number(&shortest), interval.id.clone(), &|| {
            text!("Espace as leituras de {0} ou mais.", "Take the readings {0} apart or more.", shortest.quantity())
        });
    }
    vec![enough, readable, reversal, spaced]
}

/// A column in units proportional to the flow or the head, with the value against which it is judged.
struct Column {
    sample: Sample,
    scale: f64,
    resolution: f64,
}

fn columns(point: &Point) -> Vec<Column> {
    let flow = point.flow_readings.iter().filter(|sample| sample.mean() > 0.0).map(|sample| {
        let by_pitot = sample.key == "deflection_mm";
        let sample = if by_pitot { sample.map(f64::sqrt) } else { sample.clone() };
        let scale = sample.mean();
        let least = if by_pitot { RESOLUTION_MM / (2.0 * scale) } else { 0.0 };
        Column { sample, scale, resolution: least.max(RESOLUTION * scale) }
    });
    let pressures = point.head.pressures.iter().map(|pressures| {
        let sample = pressures.sample.map(|reading| reading * pressures.metres);
        let scale = point.head.total.get().unwrap_or(sample.mean()).abs().max(5.0);
        Column { sample, scale, resolution: RESOLUTION * scale }
    });
    flow.chain(pressures).collect()
}

fn column_name(key: &str) -> Text {
    match key {
        "suction" => text!("a sucção", "the suction"),
        "discharge" => text!("o recalque", "the discharge"),
        "head_m" => text!("a altura", "the head"),
        "deflection_mm" => text!("a deflexão", "the deflection"),
        _ => text!("a vazão", "the flow"),
    }
}

fn steadiness(points: &[&Point], limits: &Limits) -> [Rule; 2] {
    let farthest = limit(&OUTLIER, "outlier", limits.outlier);
    let widest = limit(&UNSTEADINESS, "unsteadiness", limits.unsteadiness);
    let bound = text!("≤ {0} desvios da mediana", "≤ {0} deviations from the median", farthest.quantity());
    let mut outliers =
        Rule::new("outlier", text!("Leituras discrepantes", "Outlying readings"), bound, farthest.source)
            .needing(&[&farthest]);
    let mut steady = Rule::at_most("unsteady", text!("Oscilação das leituras", "Scatter of the readings"), &widest);
    for point in points {
        for Column { mut sample, scale, resolution } in
            columns(point).into_iter().filter(|column| column.sample.rows.len() >= 3)
        {
            let far = sample.outliers(number(&farthest), resolution);
            outliers.applied = true;
            for row in &far {
                outliers.judge(true, cell(point, &sample, *row), &|| {
                    text!(
                        "Ponto {0}, leitura {1}: {2} destoa das outras leituras. Corrija-a, ou marque-a como descartada.",
                        "Point {0}, reading {1}: {2} is far from the other readings. Correct it, or mark it as left out.",
                        point.number(),
                        row + 1,
                        column_name(sample.key)
                    )
                });
            }
            // One slip of the pen is an outlier, not an unsteady flow.
            sample.rows.retain(|(row, _)| !far.contains(row));
            let scatter = sample.deviation() / scale;
            steady.judge(scatter > number(&widest), cell(point, &sample, sample.rows[0].0), &|| {
                text!(
                    "Ponto {0}: {1} oscila, com desvio padrão de {2} no resultado. Espere o regime firmar, purgue o ar e releia.",
                    "Point {0}: {1} is unsteady, with a standard deviation of {2} of the result. Let the flow settle, purge the air and read again.",
                    point.number(),
                    column_name(sample.key),
                    FRACTION.of(scatter)
                )
            });
        }
    }
    [outliers, steady]
}
