//! The user's own plan, read against the combinations and the step as they are now.

use super::combinations::Combinations;
use super::day::{DAY_MINUTES, Plan};
use crate::station::Station;
use crate::station::schedule::Planned;
use crate::text;
use crate::text::{Text, units};
use crate::working::{Known, Problem};

const PATH: &str = "schedule.own_plan";

/// Notes the combinations with which a new plan was made, so that its numbers keep their meaning.
pub fn note_combinations(station: &mut Station) {
    let schedule = &station.schedule;
    let greatest = schedule.own_plan.iter().chain(&schedule.own_weekend_plan).max().map(|number| usize::from(*number));
    station.schedule.own_combinations = match greatest {
        None => Vec::new(),
        Some(_) if !schedule.own_combinations.is_empty() => return,
        Some(greatest) => {
            let present = Combinations::read(station).map(|combinations| combinations.planned());
            present.ok().filter(|present| present.len() >= greatest).unwrap_or_default()
        }
    };
}

/// Where `wanted`, one of `then`, stands among `now`. It may have been corrected or renamed, but is never
/// taken for another of as many pumps.
fn find(wanted: &Planned, then: &[Planned], now: &[Planned]) -> Option<usize> {
    let marks: [&dyn Fn(&Planned) -> bool; 4] = [
        &|other| !wanted.name.is_empty() && other.name == wanted.name,
        &|other| other.flow_l_s == wanted.flow_l_s,
        &|other| other.power_kw == wanted.power_kw,
        &|_| true,
    ];
    let only = |all: &[Planned], mark: &dyn Fn(&Planned) -> bool| {
        let is_alike = |other: &Planned| other.pumps == wanted.pumps && other.part_load == wanted.part_load;
        let mut found = (0..all.len()).filter(|at| is_alike(&all[*at]) && mark(&all[*at]));
        found.next().filter(|_| found.next().is_none())
    };
    let unchanged = now.iter().position(|other| other == wanted);
    unchanged.or_else(|| marks.into_iter().find_map(|mark| only(then, mark).and(only(now, mark))))
}

/// The plan of `steps` steps that `numbers` stand for. They count from 1 in the combinations of `then`.
pub fn plan(numbers: &[u16], then: &[Planned], now: &[Planned], steps: usize) -> Known<Plan> {
    let within_a_step = (numbers.len() / steps).max(1);
    if numbers.chunks(within_a_step).any(|step| step.iter().any(|number| *number != step[0])) {
        let message = text!(
            "O seu plano foi feito em passos de {0} min, e troca de bombas no meio de um passo de {1} min. Volte ao passo anterior, ou descarte-o.",
            "Your plan was made in steps of {0} min, and changes pumps within a step of {1} min. Go back to the earlier step, or discard it.",
            DAY_MINUTES as usize / numbers.len(),
            DAY_MINUTES as usize / steps
        );
        return Err(Problem::invalid(PATH, message));
    }
    let then = if then.is_empty() { now } else { then };
    let entry = |step: usize| {
        let number = numbers.get(step * numbers.len() / steps).copied().unwrap_or(0);
        let Some(index) = usize::from(number).checked_sub(1) else { return Ok(None) };
        let wanted = then.get(index);
        wanted.and_then(|wanted| find(wanted, then, now)).map(Some).ok_or_else(|| gone(wanted))
    };
    (0..steps).map(entry).collect()
}

fn gone(wanted: Option<&Planned>) -> Problem {
    let which = wanted.map_or_else(Text::default, |wanted| {
        let name = match wanted.name.as_str() {
            "" => super::combinations::pumps_named(wanted.pumps),
            name => Text::of(name),
        };
        text!(" ({0}, {1})", " ({0}, {1})", name, units::FLOW.decimals(1).of(wanted.flow_l_s))
    });
    let message = text!(
        "O seu plano usa uma combinação de bombas que não existe mais{0}. Reponha a combinação ou o controle de antes, ou descarte-o.",
        "Your plan uses a pump combination that no longer exists{0}. Put back the combination or the earlier control, or discard it.",
        which
    );
    Problem::invalid(PATH, message)
}
