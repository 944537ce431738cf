//! The chosen plan as an operator follows it: when to switch, and at what level.

use super::costed::DAY_NAMES;
use super::{Results, plan};
use crate::report::{Action, Block, Cell, Column, Context, Edit, Table};
use crate::schedule::obstacle::clock;
use crate::schedule::study::known;
use crate::text;
use crate::text::{Phrase, Text};
use crate::working::Known;

pub fn blocks(cx: &Context, results: &Results) -> Vec<Block> {
    sheet(cx, results).unwrap_or_default()
}

fn sheet(cx: &Context, results: &Results) -> Known<Vec<Block>> {
    let (study, chosen) = (results.study, results.chosen());
    let (operation, runs, combinations) =
        (known(&chosen.operation)?, known(&chosen.runs)?, known(&study.combinations)?);
    let (tank, minutes, shares) = (study.store.tank.clone()?, study.step_minutes, known(&study.shares)?);
    let reading = |volume_m3| study.store.reading(volume_m3);
    let table = |day: usize| {
        let row = |(from, to, order): (usize, usize, crate::schedule::operation::Order)| -> Vec<Cell> {
            let end = if to == shares.len() { Phrase::same("24:00").into() } else { Text::of(clock(minutes, to)) };
            let in_peak = day == 0 && shares[from..to].iter().any(|(peak, _)| *peak > 0.0);
            let hours = text!("{0} – {1}", "{0} – {1}", clock(minutes, from), end);
            let hours = if in_peak { text!("{0} (com ponta)", "{0} (with peak)", hours) } else { hours };
            let volumes_m3 = &runs[day].volumes_m3;
            let (lowest_m3, highest_m3) = crate::schedule::day::extremes(&volumes_m3[from..=to]);
            let levels = [volumes_m3[from], volumes_m3[to], lowest_m3, highest_m3].map(|m3| reading(m3).into());
            [hours.into(), order.text(combinations).into()].into_iter().chain(levels).collect()
        };
        let unit = reading(0.0).unit;
        let columns = vec![
            Column::text(text!("Horário", "Time")),
            Column::text(text!("Operação", "Run")),
            Column::number(text!("Nível no início", "Level at start"), unit),
            Column::number(text!("Meta no fim", "Set point at end"), unit),
            Column::number(text!("Mínimo", "Lowest"), unit),
            Column::number(text!("Máximo", "Highest"), unit),
        ];
        Table::new(
            &format!("timetable-{day}"),
            DAY_NAMES[day],
            columns,
            operation.periods(day).into_iter().map(row).collect(),
        )
    };
    let name =
        if cx.station.name.trim().is_empty() { Text::default() } else { text!("{0} · ", "{0} · ", &cx.station.name) };
    let mut blocks: Vec<Block> = plan::caution(results, chosen).map(Block::from).into_iter().collect();
    blocks.push(Block::Paragraph(text!("{0}Plano: {1}.", "{0}Plan: {1}.", name, chosen.kind.name())));
    blocks.extend([table(0).into(), table(1).into()]);

    let peak = crate::schedule::tariff::peak_window(&results.schedule.tariff)?;
    let mut rules = vec![
        text!(
            "Fora de ponta, troque de operação pelo nível: se a meta não foi atingida no horário, mantenha as bombas a mais até atingi-la; se o nível passou dela, desligue antes.",
            "Off peak, switch by level: if the level is short of its set point on time, keep the extra pumps on until it is reached; if it is past it, stop them early."
        ),
        text!(
            "A qualquer hora, desligue uma bomba ao chegar a {0}.",
            "At any hour, stop a pump on reaching {0}.",
            reading(tank.max_m3)
        ),
        text!(
            "A qualquer hora, ligue mais uma bomba se o nível cair abaixo de {0}: o abastecimento vem antes do custo.",
            "At any hour, start one more pump if the level falls below {0}: supply comes before cost.",
            reading(tank.min_m3)
        ),
    ];
    let modality = results.schedule.tariff.modality;
    if modality != crate::station::schedule::Modality::Conventional {
        let (from, to) = (clock(1, peak.from as usize), clock(1, peak.to as usize));
        rules.push(text!(
            "A ponta vai das {0} às {1}, nos dias úteis.",
            "The peak is from {0} to {1}, on working days.",
            from,
            to
        ));
    }
    if modality.has_demand() {
        rules.push(text!(
            "Quinze minutos com mais bombas do que o plano prevê bastam para elevar a demanda faturada no mês inteiro.",
            "Fifteen minutes with more pumps than planned is enough to raise the whole month's billed demand."
        ));
    }
    let [working, other] = [0, 1].map(|day| reading(runs[day].volumes_m3[0]));
    if (runs[0].volumes_m3[0] - runs[1].volumes_m3[0]).abs() > 0.01 * tank.max_m3 {
        rules.push(text!(
            "Na véspera de um fim de semana ou feriado, termine o dia em {0}; na véspera de um dia útil, em {1}.",
            "On the eve of a weekend or holiday, end the day at {0}; on the eve of a working day, at {1}.",
            other,
            working
        ));
    }
    let print = Action::new(
        "print-timetable",
        text!("Imprimir o quadro", "Print the timetable"),
        vec![Edit::Print("timetable".to_owned())],
    );
    blocks.extend([Block::List(rules), Block::Actions(vec![print.primary()])]);
    Ok(blocks)
}
