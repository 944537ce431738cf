//! Why a day has no plan, and what would give it one.

use super::day::{Breach, DAY_MINUTES, Day, Draw, SLACK_M3, Tank};
use super::fields::VOLUME;
use super::optimiser::{self, NoPlan};
use crate::numerics::narrow;
use crate::text;
use crate::text::{Moment, Text, units};
use crate::working::Problem;

/// The time of day at which `steps` steps have passed.
pub fn clock(step_minutes: u32, steps: usize) -> Moment {
    Moment::Clock(i64::from(steps as u32 * step_minutes % DAY_MINUTES) * 60_000)
}

/// A volume that is lacking, rounded up so that adding it is enough.
fn lacking(volume_m3: f64) -> crate::text::Quantity {
    if volume_m3 < 10.0 {
        units::CUBIC_METRE.of((volume_m3 * 100.0).ceil() / 100.0)
    } else {
        VOLUME.of(volume_m3.ceil())
    }
}

impl Breach {
    pub fn text(self, step_minutes: u32) -> Text {
        match self {
            Self::Low { step, by_m3 } => text!(
                "O reservatório fica abaixo do mínimo às {0}; faltam até {1}.",
                "The reservoir is below its lower limit by {0}, and up to {1} short.",
                clock(step_minutes, step + 1),
                lacking(by_m3)
            ),
            Self::High { step, by_m3 } => text!(
                "O reservatório extravasa às {0}; sobram até {1}.",
                "The reservoir spills by {0}, with up to {1} too much.",
                clock(step_minutes, step + 1),
                lacking(by_m3)
            ),
            Self::EndsEmptier { by_m3 } => text!(
                "O dia termina com {0} a menos do que começou.",
                "The day ends with {0} less than it began.",
                lacking(by_m3)
            ),
            Self::Starts { count, limit } => {
                text!("São {0} partidas, e o limite é {1}.", "It takes {0} starts, and the limit is {1}.", count, limit)
            }
        }
    }
}

/// The refusal for a day on which the optimiser found no plan.
pub fn explain(day: &Day, why: NoPlan) -> Problem {
    if why == NoPlan::GaveUp {
        let message = text!(
            "A busca chegou ao seu limite sem achar nem descartar um plano. Use um passo maior, menos combinações de bombas ou um volume útil maior.",
            "The search reached its limit with no plan found or ruled out. Use a longer step, fewer pump combinations or a larger useful volume."
        );
        return Problem::new("too-large", message);
    }
    let reason = short_of_flow(day).or_else(|| short_of_storage(day)).unwrap_or_else(|| too_rigid(day));
    Problem::new("infeasible", text!("Não há plano possível. {0}", "No plan exists. {0}", reason))
}

/// The stored volume at the end of each step of `days` days, pumping `flow_l_s` whenever there is room.
fn flat_out(day: &Day, flow_l_s: f64, from_m3: f64, days: usize) -> Vec<f64> {
    let demands = day.demand_l_s.iter().cycle().take(days * day.steps());
    let advance = |volume_m3: &mut f64, demand_l_s: &f64| {
        *volume_m3 = (*volume_m3 + day.step_m3(flow_l_s - demand_l_s)).min(day.tank.max_m3);
        Some(*volume_m3)
    };
    demands.scan(from_m3, advance).collect()
}

fn first_dry(day: &Day, volumes_m3: &[f64]) -> Option<usize> {
    volumes_m3.iter().position(|volume_m3| *volume_m3 < day.tank.min_m3 - SLACK_M3 / 4.0)
}

fn short_of_flow(day: &Day) -> Option<Text> {
    let (flow_l_s, mean_l_s) = (day.greatest_flow_l_s(), day.mean_demand_l_s());
    let short_m3 = (mean_l_s - flow_l_s) * 86.4;
    if short_m3 <= SLACK_M3 / 4.0 {
        return None;
    }
    let dry = first_dry(day, &flat_out(day, flow_l_s, day.tank.initial_m3.unwrap_or(day.tank.max_m3), 1));
    let dry = dry.map(|step| {
        let at = clock(day.step_minutes, step + 1);
        text!(
            " Mesmo sem parar as bombas, o reservatório chega ao mínimo às {0}.",
            " Even with the pumps never stopping, the reservoir runs dry by {0}.",
            at
        )
    });
    Some(text!(
        "As bombas dão no máximo {0} e a demanda média é {1}: faltam {2}, ou {3} por dia.{4}",
        "The pumps give at most {0} and the mean demand is {1}: {2} is missing, or {3} a day.{4}",
        units::FLOW.of(flow_l_s),
        units::FLOW.of(mean_l_s),
        units::FLOW.of(((mean_l_s - flow_l_s) * 100.0).ceil() / 100.0),
        lacking(short_m3),
        dry.unwrap_or_default()
    ))
}

/// The least flow that keeps the reservoir above its lower limit.
fn flow_needed_l_s(day: &Day, holds: impl Fn(f64) -> bool) -> f64 {
    let peak_l_s = day.demand_l_s.iter().copied().fold(0.0, f64::max);
    let (_, high) = narrow(day.greatest_flow_l_s(), peak_l_s, 40, holds);
    (high * 100.0).ceil() / 100.0
}

fn short_of_storage(day: &Day) -> Option<Text> {
    let flow_l_s = day.greatest_flow_l_s();
    let lowest = |volumes_m3: &[f64]| volumes_m3.iter().copied().fold(f64::INFINITY, f64::min);
    let from_full = flat_out(day, flow_l_s, day.tank.max_m3, 2);
    if let Some(step) = first_dry(day, &from_full) {
        let needed = flow_needed_l_s(day, |flow| first_dry(day, &flat_out(day, flow, day.tank.max_m3, 2)).is_none());
        return Some(text!(
            "Mesmo partindo cheio e com todas as bombas, o reservatório chega ao mínimo às {0}. É preciso pelo menos mais {1} de volume útil, ou uma vazão de {2}.",
            "Even from full and with every pump on, the reservoir runs dry by {0}. It takes at least {1} more useful volume, or a flow of {2}.",
            clock(day.step_minutes, step + 1),
            lacking(day.tank.min_m3 - lowest(&from_full)),
            units::FLOW.of(needed)
        ));
    }
    let initial_m3 = day.tank.initial_m3?;
    let volumes_m3 = flat_out(day, flow_l_s, initial_m3, 1);
    if let Some(step) = first_dry(day, &volumes_m3) {
        return Some(text!(
            "Mesmo com todas as bombas, o reservatório chega ao mínimo às {0}. Comece o dia com pelo menos mais {1}, ou deixe livre o nível da meia-noite.",
            "Even with every pump on, the reservoir runs dry by {0}. Start the day with at least {1} more, or leave the midnight level free.",
            clock(day.step_minutes, step + 1),
            lacking(day.tank.min_m3 - lowest(&volumes_m3))
        ));
    }
    let short_m3 = initial_m3 - volumes_m3.last()?;
    (short_m3 > SLACK_M3 / 4.0).then(|| {
        text!(
            "Mesmo com todas as bombas, faltam {0} para voltar ao nível da meia-noite. Baixe esse nível, ou deixe-o livre.",
            "Even with every pump on, the day ends {0} short of its midnight level. Lower that level, or leave it free.",
            lacking(short_m3)
        )
    })
}

/// There is water and room enough, but whole steps of these pumps, or so few starts, do not fit.
fn too_rigid(day: &Day) -> Text {
    let free = Day { monthly_per_kwh: vec![0.0; day.steps()], ..day.clone() };
    let no_charge = |_: Draw| 0.0;
    let mut remedies = Vec::new();
    let unlimited = Day { max_starts: None, ..free.clone() };
    let by_starts = day.max_starts.and_then(|_| optimiser::any_plan(&unlimited));
    if let Some(found) = &by_starts {
        let starts = optimiser::with_fewest_starts(&unlimited, &no_charge, found.clone()).run.starts;
        remedies.push(text!("permitir {0} partidas por dia", "allowing {0} starts a day", starts));
    }
    if day.tank.initial_m3.is_some()
        && optimiser::any_plan(&Day { tank: Tank { initial_m3: None, ..day.tank }, ..free.clone() }).is_some()
    {
        remedies.push(text!("deixar livre o nível da meia-noite", "leaving the midnight level free"));
    }
    let fits = |extra_m3: f64| {
        optimiser::any_plan(&Day { tank: Tank { max_m3: day.tank.max_m3 + extra_m3, ..day.tank }, ..free.clone() })
            .is_some()
    };
    let (mut low_m3, mut high_m3) = (0.0_f64, day.greatest_flow_l_s() * 86.4);
    if fits(high_m3) {
        while high_m3 - low_m3 > 0.05 * high_m3 && high_m3 > 0.01 {
            let middle_m3 = low_m3.midpoint(high_m3);
            *(if fits(middle_m3) { &mut high_m3 } else { &mut low_m3 }) = middle_m3;
        }
        remedies.push(text!("acrescentar {0} de volume útil", "adding {0} of useful volume", lacking(high_m3)));
    }
    let cause = match (by_starts, day.max_starts) {
        (Some(_), Some(limit)) => text!(
            "Com o limite de partidas em {0} por dia, o nível não cabe entre o mínimo e o máximo.",
            "With starts limited to {0} a day, the level cannot be kept within its limits.",
            limit
        ),
        _ => text!(
            "Em passos inteiros de {0} min, estas vazões não cabem entre o nível mínimo e o máximo; um passo menor ou uma vazão menor ajudam.",
            "In whole steps of {0} min, these flows do not fit between the level limits; a shorter step or a smaller flow would help.",
            day.step_minutes
        ),
    };
    if remedies.is_empty() {
        return cause;
    }
    text!("{0} Basta uma destas medidas: {1}.", "{0} Any one of these is enough: {1}.", cause, remedies)
}
