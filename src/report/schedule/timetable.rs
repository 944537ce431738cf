//! The chosen plan as an operator follows it: when to switch, and at what level.

use super::costed::DAY_NAMES;
use super::{Results, plan};
use crate::report::{Action, Block, Cell, Column, Edit, Table};
use crate::schedule::day::extremes;
use crate::schedule::no_plan::clock;
use crate::schedule::operation::Order;
use crate::schedule::study::known;
use crate::schedule::tariff::peak_window;
use crate::station::schedule::Modality;
use crate::text;
use crate::text::{Phrase, Text};
use crate::working::Known;

pub fn sheet(results: &Results) -> Known<Vec<Block>> {
    let (study, chosen) = (results.study, results.chosen());
    let (operation, runs, combinations) =
        (known(&chosen.operation)?, known(&chosen.runs)?, known(&study.combinations)?);
    let (tank, minutes, shares) = (study.store.tank.clone()?, study.step_minutes, known(&study.shares)?);
    let reading = |volume_m3| study.store.reading(volume_m3);
    let table = |day: usize| {
        let row = |(from, to, order): (usize, usize, Order)| -> Vec<Cell> {
            let end = if to == shares.len() { Phrase::same("24:00").into() } else { Text::of(clock(minutes, to)) };
            let in_peak = shares[from..to].iter().filter(|(peak, _)| day == 0 && *peak > 0.0).count();
            let hours = text!("{0} – {1}", "{0} – {1}", clock(minutes, from), end);
            let hours = match in_peak {
                0 => hours,
                steps if steps == to - from => text!("{0} (ponta)", "{0} (peak)", hours),
                _ => text!("{0} (parte na ponta)", "{0} (partly at peak)", hours),
            };
            let volumes_m3 = &runs[day].volumes_m3;
            let (lowest_m3, highest_m3) = extremes(&volumes_m3[from..=to]);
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
    let mut blocks: Vec<Block> = plan::caution(results, chosen).map(Block::from).into_iter().collect();
    blocks.push(Block::Paragraph(text!("Plano: {0}.", "Plan: {0}.", chosen.kind.name())));
    blocks.extend([table(0).into(), table(1).into()]);

    let peak = peak_window(&results.schedule.tariff)?;
    let mut rules = vec![
        text!(
            "Siga o horário. Fora de ponta, se na hora de desligar uma bomba o nível estiver abaixo da meta, mantenha-a até a meta ou até o início da ponta.",
            "Follow the times. Off peak, if the level is below its set point when a pump is due to stop, keep it on until the set point or the start of the peak."
        ),
        text!(
            "Fora de ponta, se o nível cair abaixo do mínimo do período, antecipe a próxima partida do quadro.",
            "Off peak, if the level falls below the period's lowest, bring forward the timetable's next start."
        ),
        text!(
            "A qualquer hora, desligue uma bomba ao chegar a {0}.",
            "At any hour, stop a pump on reaching {0}.",
            reading(tank.max_m3)
        ),
        text!(
            "A qualquer hora, ligue mais uma bomba se o nível descer a {0}: o abastecimento vem antes do custo.",
            "At any hour, start one more pump if the level falls to {0}: supply comes before cost.",
            reading(tank.min_m3)
        ),
    ];
    let modality = results.schedule.tariff.modality;
    if modality != Modality::Conventional {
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
            "Quinze minutos com mais bombas do que o máximo do plano bastam para elevar a demanda faturada no mês inteiro.",
            "Fifteen minutes with more pumps than the plan's most is enough to raise the whole month's billed demand."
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
