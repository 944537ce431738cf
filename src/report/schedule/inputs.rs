//! What the plans were made from: the demand, the reservoir and the pump combinations.

use super::costed::DAY_NAMES;
use super::{Results, chart};
use crate::report::{Axis, Block, Cell, Column, Series, Style, Table, Tone};
use crate::schedule::balance::{Logged, LoggedDemand};
use crate::schedule::combinations::Combination;
use crate::schedule::day::extremes;
use crate::schedule::demand::volume_m3;
use crate::schedule::fields::VOLUME;
use crate::schedule::study::ScheduleStudy;
use crate::text;
use crate::text::{Moment, Text, units};

pub fn demand(results: &Results) -> Vec<Block> {
    let curves = match &results.study.curves {
        Ok(curves) => curves,
        Err(problem) => return vec![Block::Missing(problem.clone())],
    };
    let logged = results.study.logged.as_ref().and_then(|logged| logged.as_ref().ok());
    let y = Axis::number(text!("Consumo", "Demand"), units::FLOW).min(0.0);
    let mut chart =
        chart::of_day("demand", text!("Consumo usado nos planos", "The demand that is planned for"), y, results, true);
    if let Some(logged) = logged {
        let steps = curves.l_s[0].len();
        let range = |step: usize| extremes(&logged.days.iter().map(|day| day.demand_l_s[step]).collect::<Vec<_>>());
        let middle = |step: usize| ((step as f64 + 0.5) * 24.0 / steps as f64, range(step).0.midpoint(range(step).1));
        let band = Series::new(
            text!("Faixa dos dias registrados", "Range of the logged days"),
            Style::Area,
            Tone::Neutral,
            (0..steps).map(middle).collect(),
        );
        chart = chart.with(band.spread((0..steps).map(range).collect()));
    }
    for (day, curve) in curves.l_s.iter().enumerate() {
        chart = chart.with(Series::new(DAY_NAMES[day], Style::Steps, Tone::Nth(day as u8), chart::held(curve)));
    }
    let mut blocks = vec![chart.into(), Block::Steps(curves.volumes.to_vec())];
    blocks.extend(logged.into_iter().flat_map(|logged| logged_days(logged, results.study.step_minutes)));
    blocks
}

fn logged_days(logged: &Logged, step_minutes: u32) -> [Block; 3] {
    let greatest_m3 = logged.days.iter().map(|day| volume_m3(&day.demand_l_s)).fold(0.0, f64::max);
    let row = |day: &LoggedDemand| -> Vec<Cell> {
        let kind = if day.working { text!("útil", "working") } else { text!("sem ponta", "no peak") };
        let volume = volume_m3(&day.demand_l_s);
        let kind =
            if volume == greatest_m3 { text!("{0}; o de maior consumo", "{0}; the greatest", kind) } else { kind };
        let filled = (day.filled > 0).then(|| units::HOUR.of(day.filled as f64 * f64::from(step_minutes) / 60.0));
        vec![
            Moment::Date(day.midnight_ms).into(),
            kind.into(),
            VOLUME.of(volume).into(),
            units::FLOW.of(extremes(&day.demand_l_s).1).into(),
            filled.into(),
        ]
    };
    let columns = vec![
        Column::text(text!("Data", "Date")),
        Column::text(text!("Dia", "Day")),
        Column::number(text!("Consumo", "Demand"), VOLUME),
        Column::number(text!("Maior vazão", "Highest flow"), units::FLOW),
        Column::number(text!("Sem leitura", "No readings"), units::HOUR),
    ];
    let method = text!(
        "Em cada passo, consumo = entrada − área × variação do nível ÷ duração. O ruído e os picos do nível são removidos por uma reta robusta de 40 minutos. As horas sem leitura recebem o consumo usual daquele horário, na proporção do dia.",
        "In each step, demand = inflow − area × change of level ÷ duration. A robust line over 40 minutes removes noise and spikes from the level. Hours with no readings take the usual demand of that time, in proportion to the day."
    );
    let table = Table::new(
        "logged-days",
        text!("Dias do registro", "The log's days"),
        columns,
        logged.days.iter().map(row).collect(),
    );
    [Block::Paragraph(logged.basis.clone()), Block::Paragraph(method), table.sortable().into()]
}

pub fn system(study: &ScheduleStudy) -> Vec<Block> {
    let mut blocks = vec![Block::Steps(study.store.steps.clone())];
    let combinations = match &study.combinations {
        Ok(combinations) => combinations,
        Err(problem) => return [blocks, vec![Block::Missing(problem.clone())]].concat(),
    };
    let has_upstream = combinations.upstream.is_some();
    let row = |each: &Combination| -> Vec<Cell> {
        let specific = units::KWH_PER_CUBIC_METRE.of(each.mode.power_kw / (3.6 * each.mode.flow_l_s));
        let billed = has_upstream.then(|| Cell::from(&each.power));
        [each.name.clone().into(), (&each.flow).into(), (&each.own_power).into()]
            .into_iter()
            .chain(billed)
            .chain([specific.into()])
            .collect()
    };
    let mut columns = vec![
        Column::text(text!("Combinação", "Combination")),
        Column::number(text!("Vazão", "Flow"), units::FLOW),
        Column::number(text!("Potência", "Power"), units::KILOWATT),
    ];
    columns.extend(
        has_upstream.then(|| Column::number(text!("Com as de montante", "With those upstream"), units::KILOWATT)),
    );
    columns.push(Column::number(text!("Energia específica", "Specific energy"), units::KWH_PER_CUBIC_METRE));
    blocks.extend(combinations.upstream.iter().map(|step| Block::Steps(vec![step.clone()])));
    blocks
        .push(Table::new("combinations", Text::default(), columns, combinations.all.iter().map(row).collect()).into());
    blocks
}
