//! Rules and advice on the set-up: the Pitot station, its profile, the gauges and the checklist.

use super::{Rule, limit, number};
use crate::pump_test::fields::{DIAMETERS, FACTOR, PITOMETRY_PAPER, SUGGESTED, limit::*, pitot};
use crate::pump_test::pitot::LIQUIDS;
use crate::pump_test::rig::{Gauge, nominal_metres};
use crate::pump_test::traverse::Sounding;
use crate::pump_test::{Rig, Test};
use crate::station::pump_test::{Checklist, FlowBy, Limits, Liquid, PressureUnit, Sheet, SuctionBy};
use crate::text;
use crate::text::units::FRACTION;
use crate::text::{Phrase, Text};
use crate::working::{Known, Var};

/// The scales of the precision gauges that Faria and Baggio list.
const SCALES_PSI: [f64; 6] = [60.0, 100.0, 160.0, 200.0, 250.0, 300.0];
/// The longest deflection that a U-tube reads with ease.
const LONGEST_DEFLECTION_MM: f64 = 800.0;

/// An item's key, its words, and whether it is ticked.
pub type ChecklistItem = (&'static str, Phrase, fn(&Checklist) -> bool);

/// What Faria and Baggio's sections 5 and 6 ask a crew to confirm.
#[rustfmt::skip]
const CHECKLIST: [ChecklistItem; 11] = [
    ("station_data", Phrase::new("Dados iniciais levantados: planta, barriletes, escorva, registros e regime de operação", "Station data gathered: plan, manifolds, priming, valves and hours of service"), |list| list.station_data),
    ("no_vortex", Phrase::new("Sem vórtice nem entrada de ar no poço", "No vortex or air drawn in at the well"), |list| list.no_vortex),
    ("joints_tight", Phrase::new("Juntas da sucção sem entrada de ar", "Suction joints draw no air"), |list| list.joints_tight),
    ("valves_tight", Phrase::new("Registros, retenções e by-pass estanques", "Valves, check valves and by-pass are tight"), |list| list.valves_tight),
    ("no_leaks", Phrase::new("Recalque sem vazamentos", "No leaks on the discharge"), |list| list.no_leaks),
    ("air_purged", Phrase::new("Ar purgado dos aparelhos; piezômetro sem água, se há vácuo", "Air purged from the instruments; no water in the U-tube under vacuum"), |list| list.air_purged),
    ("hoses_clear", Phrase::new("Mangueiras sem estrangulamentos", "No kinks in the hoses"), |list| list.hoses_clear),
    ("watches_set", Phrase::new("Cronômetros sincronizados", "Watches synchronised"), |list| list.watches_set),
    ("heights_checked", Phrase::new("Alturas dos aparelhos medidas antes e conferidas ao final", "Instrument heights measured before and checked after"), |list| list.heights_checked),
    ("gauges_calibrated", Phrase::new("Manômetros aferidos no local, após o ensaio", "Gauges calibrated on site, after the test"), |list| list.gauges_calibrated),
    ("rod_reversed", Phrase::new("Haste do Pitot invertida na metade de cada ponto", "Pitot rod reversed halfway through each point"), |list| list.rod_reversed),
];

/// The items of the checklist that apply to `sheet`.
pub fn checklist(sheet: &Sheet) -> &'static [ChecklistItem] {
    &CHECKLIST[..CHECKLIST.len() - usize::from(sheet.flow_by != FlowBy::Pitot)]
}

/// The lightest liquid in which `flow_l_s` still fits the U-tube, with its name and that deflection.
pub fn suggested_liquid(rig: &Rig, flow_l_s: f64) -> Known<(Liquid, Phrase, f64)> {
    let mut found = (LIQUIDS[0].0, LIQUIDS[0].1, 0.0);
    for (liquid, name, density) in LIQUIDS {
        found = (liquid, name, rig.pitot.expected_deflection_mm(flow_l_s, density)?);
        if found.2 <= LONGEST_DEFLECTION_MM {
            break;
        }
    }
    Ok(found)
}

/// The smallest scale on which `pressure_m` is at most two thirds of the dial.
pub fn suggested_scale_psi(pressure_m: f64) -> Option<f64> {
    SCALES_PSI.into_iter().find(|scale| pressure_m <= scale * nominal_metres(PressureUnit::Psi) * 2.0 / 3.0)
}

pub fn rules(sheet: &Sheet, test: &Test, limits: &Limits) -> Vec<Rule> {
    let rig = &test.rig;
    let mut rules = vec![straight_taps(sheet, rig, limits)];
    rules.extend(gauges(test));
    if sheet.flow_by == FlowBy::Pitot {
        let (before, after) = (
            limit(&PITOT_BEFORE, "pitot_before", limits.pitot_before),
            limit(&PITOT_AFTER, "pitot_after", limits.pitot_after),
        );
        let mut siting = straight_rule(
            "pitot-siting",
            text!("Trecho reto no Pitot", "Straight run at the Pitot tap"),
            [&before, &after],
        );
        let runs = [sheet.pitot.straight_before_m, sheet.pitot.straight_after_m];
        judge_straight(&mut siting, &rig.place.path("pitot"), runs, Some(&rig.pitot.nominal), [&before, &after]);
        let title = text!("Densidade do líquido", "Density of the liquid");
        let mut density = Rule::new(
            "density-not-measured",
            title,
            text!("medida no local", "measured on site"),
            Some(PITOMETRY_PAPER),
        );
        if !test.points.is_empty() {
            let unmeasured = sheet.pitot.liquid_density.or(sheet.pitot.density_correction).is_none();
            density.judge(unmeasured, rig.place.path("pitot.liquid_density"), &|| {
                text!(
                    "A densidade do líquido não foi medida no local: 10 °C de diferença mudam a vazão em quase 2%.",
                    "The liquid's density was not measured on site: 10 °C can move the flow by nearly 2%."
                )
            });
        }
        rules.extend([siting, density]);
        rules.extend(profile_rules(sheet, rig, limits));
    }
    rules
}

/// Whether the crew has confirmed every item. It is no part of [`super::apply`]: a script has no checklist.
pub fn checklist_rule(sheet: &Sheet, rig: &Rig) -> Rule {
    let mut rule = Rule::new(
        "checklist",
        text!("Lista de verificação", "Checklist"),
        text!("todos os itens", "every item"),
        Some(PITOMETRY_PAPER),
    );
    let open = checklist(sheet).iter().filter(|(.., ticked)| !ticked(&sheet.checklist)).count();
    rule.judge(open > 0, rig.place.path("checklist"), &|| {
        text!(
            "Itens da lista de verificação por confirmar: {0}.",
            "Items of the checklist still to confirm: {0}.",
            open
        )
    });
    rule
}

fn straight_rule(code: &'static str, title: Text, [before, after]: [&Var; 2]) -> Rule {
    let limit = text!(
        "≥ {0} antes e {1} depois",
        "≥ {0} before and {1} after",
        before.quantity().trimmed(),
        after.quantity().trimmed()
    );
    Rule::new(
        code,
        title,
        limit,
        if after.source == before.source { before.source } else { Some(crate::working::Source::USER) },
    )
    .needing(&[before, after])
}

fn judge_straight(rule: &mut Rule, path: &str, runs: [Option<f64>; 2], bore: Option<&Var>, limits: [&Var; 2]) {
    let Some(Ok(bore_mm)) = bore.map(Var::get) else { return };
    for ((run, least), key) in runs.into_iter().zip(limits).zip(["straight_before_m", "straight_after_m"]) {
        let Some(metres) = run.filter(|metres| pitot::STRAIGHT_BEFORE.accepts(*metres)) else {
            let message = text!(
                "Digite os trechos retos antes e depois de cada tomada.",
                "Enter the straight runs before and after each tap."
            );
            rule.lacks(format!("{path}.{key}"), message);
            continue;
        };
        let diameters = 1000.0 * metres / bore_mm;
        rule.judge(diameters < number(least) - 1e-9, format!("{path}.{key}"), &|| {
            text!(
                "O trecho reto tem {0}, e o método pede {1}: a peça vizinha pode falsear a leitura.",
                "The straight run is {0}, and the method asks for {1}: the fitting nearby may distort the reading.",
                DIAMETERS.of(diameters),
                least.quantity().trimmed()
            )
        });
    }
}

fn straight_taps(sheet: &Sheet, rig: &Rig, limits: &Limits) -> Rule {
    let (before, after) =
        (limit(&TAP_BEFORE, "tap_before", limits.tap_before), limit(&TAP_AFTER, "tap_after", limits.tap_after));
    let mut rule = straight_rule(
        "tap-siting",
        text!("Trecho reto nas tomadas de pressão", "Straight run at the pressure taps"),
        [&before, &after],
    );
    let taps = [("discharge", &sheet.discharge, &rig.discharge), ("suction", &sheet.suction, &rig.suction)];
    let used = match sheet.suction_by {
        SuctionBy::TotalHead => 0,
        SuctionBy::WellLevel => 1,
        _ => 2,
    };
    for (key, tap, gauge) in &taps[..used] {
        judge_straight(
            &mut rule,
            &rig.place.path(key),
            [tap.straight_before_m, tap.straight_after_m],
            gauge.bore.as_ref(),
            [&before, &after],
        );
    }
    rule
}

fn gauges(test: &Test) -> [Rule; 2] {
    let (title, third) = (
        text!("Leituras na escala do manômetro", "Readings on the gauge's scale"),
        text!("de 1/3 a 2/3", "1/3 to 2/3"),
    );
    let mut scale = Rule::new("gauge-scale", title, third, Some(PITOMETRY_PAPER));
    let title = text!("Leituras cobertas pela aferição", "Readings covered by the calibration");
    let mut covered =
        Rule::new("outside-calibration", title, text!("dentro da tabela", "inside the table"), Some(SUGGESTED));
    for point in test.points.iter().filter(|point| !point.left_out) {
        for sample in point.head.pressures.iter().map(|pressures| &pressures.sample) {
            let gauge: &Gauge = match (sample.key, point.head.suction_by) {
                ("discharge", _) => &test.rig.discharge,
                ("suction", SuctionBy::Gauge) => &test.rig.suction,
                _ => continue,
            };
            let (reading, name) = (sample.mean(), gauge.reading.label);
            let field = || point.place.path(&format!("readings[{}].{}", sample.rows[0].0, sample.key));
            // The thirds are of a plain pressure gauge. A compound one, on the suction, is only held to its dial.
            let allowed = if sample.key == "discharge" { 1.0 / 3.0..=2.0 / 3.0 } else { 0.0..=1.0 };
            if let Ok(Some(full)) = gauge.full_scale {
                scale.judge(!allowed.contains(&(reading.abs() / full)), field(), &|| {
                    text!(
                        "Ponto {0}, {1}: a leitura está a {2} da escala. Use um manômetro em que ela caia no terço central.",
                        "Point {0}, {1}: the reading is at {2} of the scale. Use a gauge on which it falls in the middle third.",
                        point.number(),
                        name,
                        FRACTION.decimals(0).of(reading.abs() / full)
                    )
                });
            }
            if sample.key == "discharge" && !matches!(gauge.full_scale, Ok(Some(_))) {
                let message = text!(
                    "Digite o fundo de escala do manômetro de recalque.",
                    "Enter the discharge gauge's full scale."
                );
                scale.lacks(test.rig.place.path("discharge.full_scale"), message);
            }
            if let Ok([first, .., last]) = gauge.corrections.as_deref() {
                covered.judge(!(first.0..=last.0).contains(&reading), field(), &|| {
                    text!(
                        "Ponto {0}, {1}: a leitura está fora da tabela de aferição; vale a correção da linha mais próxima.",
                        "Point {0}, {1}: the reading is outside the calibration table; the nearest row's correction stands.",
                        point.number(),
                        name
                    )
                });
            }
        }
    }
    [scale, covered]
}

/// The rules by which a velocity profile is acceptable, as far as they apply.
pub fn profile_rules(sheet: &Sheet, rig: &Rig, limits: &Limits) -> Vec<Rule> {
    let section = &rig.pitot;
    let path = |key: &str| rig.place.path(&format!("pitot.{key}"));
    let least = limit(&LEAST_FACTOR, "least_velocity_factor", limits.least_velocity_factor);
    let greatest = limit(&GREATEST_FACTOR, "greatest_velocity_factor", limits.greatest_velocity_factor);
    let range = text!("{0} a {1}", "{0} to {1}", least.quantity(), greatest.quantity());
    let mut factor = Rule::new(
        "velocity-factor",
        text!("Fator de velocidade plausível", "Plausible velocity factor"),
        range,
        least.source,
    )
    .needing(&[&least, &greatest]);
    if let Ok(value) = section.velocity_factor.get() {
        let key = if sheet.pitot.velocity_factor.is_some() { "velocity_factor" } else { "traverse" };
        factor.judge(value < number(&least) || value > number(&greatest), path(key), &|| {
            text!(
                "Um fator de velocidade de {0} indica escoamento perturbado. Refaça o traverse ou mude o tap de lugar.",
                "A velocity factor of {0} points to a disturbed flow. Repeat the traverse or move the tap.",
                FACTOR.of(value)
            )
        });
    }
    let mut rules = vec![factor];
    if let (Ok(soundings), Ok(profile)) = (&section.soundings, &section.profile) {
        let cell = |read: &Sounding, key: &str| path(&format!("traverse[{}].{key}", read.row));
        let repeat = limit(&REVERSAL, "reversal", limits.reversal);
        rules.push(shape(soundings, number(&repeat), &|read| cell(read, "deflection_mm")));

        let widest = limit(&ASYMMETRY, "asymmetry", limits.asymmetry);
        let mut symmetry =
            Rule::at_most("profile-asymmetry", text!("Assimetria do perfil", "Asymmetry of the profile"), &widest);
        let asymmetry = profile.asymmetry();
        symmetry.judge(asymmetry.is_none_or(|share| share > number(&widest)), path("traverse"), &|| match asymmetry {
            Some(share) => text!(
                "As velocidades dos dois raios diferem em {0}. Procure uma peça a montante, ou mude o tap de lugar.",
                "The velocities of the two radii differ by {0}. Look for a fitting upstream, or move the tap.",
                FRACTION.of(share)
            ),
            None => text!(
                "Só um raio foi lido, e o outro foi suposto igual. Leia o outro.",
                "Only one radius was read, and the other is taken to match. Read it too."
            ),
        });

        let title = text!("Repetição das leituras do traverse", "Repeat of the traverse's readings");
        let mut repeats = Rule::at_most("profile-repeat", title, &repeat);
        for read in soundings {
            let Some(change) = read.reversal else { continue };
            repeats.judge(change > number(&repeat), cell(read, "reversed_mm"), &|| {
                text!(
                    "Traverse, linha {0}: a velocidade mudou {1} ao inverter a haste. Purgue o ar e examine os tips.",
                    "Traverse, row {0}: the velocity changed by {1} on reversing the rod. Purge the air and examine the tips.",
                    read.row + 1,
                    FRACTION.of(change)
                )
            });
        }
        if let Ok(Some(after)) = pitot::CENTRE_AFTER.optional("", sheet.pitot.centre_after_mm) {
            let change = ((after / profile.centre_mm).sqrt() - 1.0).abs();
            repeats.judge(change > number(&repeat), path("centre_after_mm"), &|| {
                text!(
                    "A velocidade central mudou {0} durante o traverse. Refaça-o com a vazão constante.",
                    "The centre velocity changed by {0} during the traverse. Repeat it at a steady flow.",
                    FRACTION.of(change)
                )
            });
        }
        rules.extend([symmetry, repeats]);
    }
    rules.retain(|rule| rule.applied);
    rules
}

/// One maximum, within a point of the centre, and no zero. A dip within `slack` of the velocity is noise.
fn shape(soundings: &[Sounding], slack: f64, cell: &dyn Fn(&Sounding) -> String) -> Rule {
    let limit = text!("um só máximo, junto ao centro", "one maximum, by the centre");
    let mut rule = Rule::new("profile-shape", text!("Forma do perfil", "Shape of the profile"), limit, Some(SUGGESTED));
    let velocity = |at: usize| soundings[at].deflection_mm.sqrt();
    let centre = soundings.iter().position(|read| read.position > 0.497).unwrap_or_default();
    for (at, read) in soundings.iter().enumerate() {
        let inner = if at < centre { at + 1 } else { at.saturating_sub(1) };
        let exceeds_inner = at.abs_diff(centre) > 1 && velocity(at) > velocity(inner) * (1.0 + slack);
        let dip = at == centre
            && at > 0
            && at + 1 < soundings.len()
            && velocity(at - 1).min(velocity(at + 1)) > velocity(at) * (1.0 + slack);
        rule.judge(read.deflection_mm == 0.0 || exceeds_inner || dip, cell(read), &|| {
            if read.deflection_mm == 0.0 {
                text!(
                    "Traverse, linha {0}: a deflexão é zero. Mesmo com o tip encostado na parede há leitura; releia.",
                    "Traverse, row {0}: the deflection is zero. Even with the tip against the wall there is one; read again.",
                    read.row + 1
                )
            } else {
                text!(
                    "Traverse, linha {0}: a velocidade não cresce em direção ao centro. Releia este ponto e os vizinhos.",
                    "Traverse, row {0}: the velocity does not rise towards the centre. Read this point and its neighbours again.",
                    read.row + 1
                )
            }
        });
    }
    rule
}
