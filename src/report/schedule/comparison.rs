//! Plans side by side.

use super::costed::{Costed, volume_title};
use super::{Results, chart};
use crate::examples::schedule::{RESERVOIR_LOG, SAO_LOURENCO};
use crate::report::{Block, Cell, Column, Context, Note, Table};
use crate::schedule::day::Breach;
use crate::schedule::fields::{MONEY, VOLUME};
use crate::schedule::scenarios::SCENARIOS;
use crate::schedule::study::known;
use crate::schedule::tariff::Usage;
use crate::station::schedule::PlanKind;
use crate::text;
use crate::text::{Phrase, Unit, units};
use crate::working::{Verdict, sources};

const PEAK_KWH: Phrase = Phrase::new("Consumo na ponta", "Energy at peak");
const PEAK_KW: Phrase = Phrase::new("Demanda na ponta", "Demand at peak");
const OFF_PEAK_KWH: Phrase = Phrase::new("Consumo fora de ponta", "Energy off peak");
const OFF_PEAK_KW: Phrase = Phrase::new("Demanda fora de ponta", "Demand off peak");
const YEARLY: Phrase = Phrase::new("Custo anual", "Yearly cost");
const REQUIRED: Phrase = volume_title(PlanKind::Today);
const SAVING: Phrase = Phrase::new("Redução do custo", "Cut in cost");
const WHOLE_KW: Unit = units::KILOWATT.decimals(0);

/// The study's Table 2, a row for each figure and a column for each scenario.
const PRINTED: [(Phrase, Unit, [f64; 4]); 7] = [
    (PEAK_KWH, units::KILOWATT_HOUR, [537.0, 330.0, 0.0, 429.0]),
    (PEAK_KW, WHOLE_KW, [197.0, 110.0, 0.0, 177.0]),
    (OFF_PEAK_KWH, units::KILOWATT_HOUR, [3043.0, 3243.0, 3592.0, 2238.0]),
    (OFF_PEAK_KW, WHOLE_KW, [196.0, 197.0, 197.0, 181.0]),
    (YEARLY, MONEY, [564_204.0, 452_020.0, 275_347.0, 482_187.0]),
    (REQUIRED, VOLUME, [1084.0, 1469.0, 2401.0, 1100.0]),
    (SAVING, units::FRACTION, [0.0, 0.1988, 0.5120, 0.1454]),
];

fn columns(names: impl Iterator<Item = Phrase>) -> Vec<Column> {
    [Column::text(text!("Grandeza", "Figure"))].into_iter().chain(names.map(Column::text)).collect()
}

pub fn table(id: &str, results: &Results, plans: &[&Costed]) -> Table {
    let row = |title: Phrase, cell: &dyn Fn(&Costed) -> Cell| -> Vec<Cell> {
        [title.into()].into_iter().chain(plans.iter().map(|plan| cell(plan))).collect()
    };
    let energy = |title: Phrase, key: &str, pick: fn(&Usage) -> f64| {
        let method = text!(
            "Soma de potência × duração nos passos desse posto, em um dia útil.",
            "The sum of power × duration over that period's steps, on a working day."
        );
        row(title, &|plan| {
            plan.figure(key, title, "E", units::KILOWATT_HOUR, method.clone(), known(&plan.daily).map(pick)).into()
        })
    };
    let power = |title: Phrase, key: &str, pick: fn(&Usage) -> f64| {
        let method = text!(
            "A maior potência ligada nesse posto, em qualquer tipo de dia.",
            "The highest power running in that period, on any kind of day."
        );
        row(title, &|plan| {
            let drawn = known(&plan.operation).and_then(|operation| {
                let shares = known(&results.study.shares)?;
                Ok(pick(&operation.daily_usage(0, shares)).max(pick(&operation.daily_usage(1, shares))))
            });
            plan.figure(key, title, "D", WHOLE_KW, method.clone(), drawn).into()
        })
    };
    let rows = vec![
        energy(PEAK_KWH, "peak-kwh", |usage| usage.peak_kwh),
        power(PEAK_KW, "peak-kw", |usage| usage.draw.peak_kw),
        energy(OFF_PEAK_KWH, "off-peak-kwh", |usage| usage.off_peak_kwh + usage.intermediate_kwh),
        power(OFF_PEAK_KW, "off-peak-kw", |usage| usage.draw.off_peak_kw),
        row(YEARLY, &|plan| (&plan.yearly).into()),
        row(plans.last().map_or(REQUIRED, |plan| volume_title(plan.kind)), &|plan| (&plan.required).into()),
        row(SAVING, &|plan| plan.saving_share(results.today()).into()),
        row(Phrase::new("No reservatório atual", "In the reservoir as it is"), &|plan| standing(results, plan)),
    ];
    let title = text!("Consumo de um dia útil, e custo do ano", "A working day's energy, and the year's cost");
    Table::new(id, title, columns(plans.iter().map(|plan| plan.kind.name())), rows)
}

fn standing(results: &Results, plan: &Costed) -> Cell {
    let (verdict, words) = match (&plan.runs, plan.breaches().next()) {
        (Err(problem), _) if problem.code() == "infeasible" => (Verdict::Fail, text!("Inviável", "Not possible")),
        (Err(_), _) => return Cell::Empty,
        (Ok(_), None) => (Verdict::Pass, text!("Cabe", "Fits")),
        (Ok(_), Some((_, breach))) => {
            let short_m3 = plan.required.get().unwrap_or(0.0) - results.study.store.useful.get().unwrap_or(0.0);
            let words = match breach {
                _ if short_m3 > 0.0 => text!("Faltam {0}", "{0} short", VOLUME.of(short_m3.ceil())),
                Breach::Low { .. } => text!("Abaixo do mínimo", "Runs low"),
                Breach::High { .. } => text!("Extravasa", "Spills"),
                Breach::EndsEmptier { .. } => text!("Não repõe o consumo", "Ends emptier"),
                Breach::Starts { .. } => text!("Partidas demais", "Too many starts"),
            };
            (Verdict::Fail, words)
        }
    };
    Note::new(verdict, words).into()
}

pub fn scenarios(cx: &Context, results: &Results) -> Vec<Block> {
    if let Err(problem) = &results.today().operation {
        return vec![Block::Missing(problem.clone())];
    }
    let plans: Vec<&Costed> = SCENARIOS.iter().filter_map(|kind| results.plan(*kind)).collect();
    let mut blocks = vec![table("scenarios", results, &plans).into()];
    for plan in &plans {
        if let Err(problem) = &plan.operation {
            blocks.push(Note::info(text!("{0}. {1}", "{0}. {1}", plan.kind.name(), problem.message())).into());
        }
    }
    blocks.extend(chart::levels(results, &plans).ok().map(Block::from));
    blocks.push(Block::Paragraph(text!(
        "Os quatro bombeiam o mesmo volume diário e mantêm o reservatório tão cheio quanto podem, ligando e desligando por nível, sem limite de partidas. Diferem só na vazão permitida na ponta; no controle de vazão, ela é a menor que o volume atual suporta, e a potência é interpolada entre as combinações.",
        "All four pump the same daily volume and keep the reservoir as full as they can, switching by level with no limit on starts. They differ only in the flow allowed at peak; under flow control it is the least that the present volume can bear, and its power is interpolated between the combinations."
    )));
    match cx.station.example.as_deref() {
        Some(SAO_LOURENCO) => blocks.extend(paper()),
        Some(RESERVOIR_LOG) => blocks.push(
            Note::info(text!(
                "O registro deste exemplo foi gerado, para o reservatório e as bombas do exemplo de São Lourenço.",
                "This example's log was generated, for the reservoir and pumps of the São Lourenço example."
            ))
            .into(),
        ),
        _ => {}
    }
    blocks
}

fn paper() -> [Block; 2] {
    let row = |(title, unit, values): (Phrase, Unit, [f64; 4])| {
        [title.into()].into_iter().chain(values.map(|value| unit.of(value).into())).collect()
    };
    let title = text!(
        "O que o estudo publicou, a preços da época (Tabela 2)",
        "What the study printed, at the prices of its day (Table 2)"
    );
    let note = text!(
        "Vêm do estudo o reservatório de 1.200 m³ e os ensaios de uma bomba da ETA e da captação. São supostos a curva de consumo, a altura e a reserva do reservatório, a vazão e a potência com duas e três bombas, o limite de partidas e a tarifa; por isso os números não coincidem. Os 2.238 kWh do quarto cenário bombeariam um quarto a menos de água, e parecem erro de impressão. Fonte: {0}.",
        "From the study come the 1,200 m³ reservoir and the tests of one pump at the works and at the intake. Assumed are the demand curve, the reservoir's depth and reserve, the flow and power of two and three pumps, the limit on starts and the tariff; so the figures do not coincide. The fourth scenario's 2,238 kWh would pump a quarter less water, and looks like a misprint. Source: {0}.",
        sources::PEAK_HOUR_PAPER.text()
    );
    [
        Table::new("printed", title, columns(SCENARIOS.iter().map(|kind| kind.name())), PRINTED.map(row).into()).into(),
        Note::info(note).into(),
    ]
}
