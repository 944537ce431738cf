//! A plan with its figures.

use crate::schedule::day::{Breach, Run, extremes};
use crate::schedule::fields::{MONEY, VOLUME};
use crate::schedule::operation::Operation;
use crate::schedule::study::{ScheduleStudy, known};
use crate::schedule::tariff::{Bill, Usage, fields::RULES};
use crate::station::schedule::PlanKind;
use crate::text;
use crate::text::{Phrase, Text, Unit, units};
use crate::working::{Known, Step, StepBuilder, Var, sources};

pub const DAY_NAMES: [Phrase; 2] =
    [Phrase::new("Dias úteis", "Working days"), Phrase::new("Fins de semana e feriados", "Weekends and holidays")];

pub struct Costed {
    pub kind: PlanKind,
    pub operation: Known<Operation>,
    /// Of the working day and of the other days.
    pub runs: Known<[Run; 2]>,
    /// What a working day draws.
    pub daily: Known<Usage>,
    pub bill: Known<Bill>,
    pub monthly: Step,
    pub yearly: Step,
    pub required: Step,
}

fn step(kind: PlanKind, key: &str, title: Phrase, symbol: &str, unit: Unit) -> StepBuilder {
    Step::new(&format!("{}-{key}", kind.id()), text!("{0}: {1}", "{0}: {1}", title, kind.name()), symbol, unit)
}

/// The sum of a bill's lines.
pub fn total(step: StepBuilder, bill: &Known<Bill>) -> Step {
    match bill {
        Err(problem) => step.described(
            text!("Soma das linhas da fatura.", "The sum of the bill's lines."),
            &[],
            Err(problem.clone()),
        ),
        Ok(bill) => {
            let lines: Vec<Var> = bill
                .lines
                .iter()
                .enumerate()
                .map(|(index, (_, line))| line.named(&format!("C_{}", index + 1)))
                .collect();
            let symbols: Vec<&str> = lines.iter().map(|line| line.symbol.as_str()).collect();
            step.source(RULES).eval(&symbols.join("+"), &lines.iter().collect::<Vec<_>>())
        }
    }
}

impl Costed {
    pub fn new(study: &ScheduleStudy, kind: PlanKind, operation: Known<Operation>) -> Self {
        let planned = known(&operation);
        let bill = planned.clone().and_then(|operation| Ok(study.bill(kind.id(), operation, known(&study.rates)?)));
        let monthly =
            total(step(kind, "monthly", Phrase::new("Fatura mensal", "Monthly bill"), "C_m", units::REAIS), &bill);
        let yearly = step(kind, "yearly", Phrase::new("Custo anual", "Yearly cost"), "C_a", MONEY)
            .source(RULES)
            .eval("12*C_m", &[&monthly]);

        // The kind of day that needs the most volume sets it.
        let swing = planned.clone().and_then(|operation| {
            let curves = known(&study.curves)?;
            let [working, other] = [0, 1].map(|day| extremes(&operation.mass_curve_m3(day, &curves.l_s[day])));
            Ok(if other.1 - other.0 > working.1 - working.0 { other } else { working })
        });
        let point =
            |key: &str, label, symbol, value| Var::new(&format!("{}-{key}", kind.id()), label, symbol, VOLUME, value);
        let highest =
            Phrase::new("Maior soma acumulada de entrada − consumo", "Highest running sum of inflow − demand");
        let lowest = Phrase::new("Menor soma acumulada de entrada − consumo", "Lowest running sum of inflow − demand");
        let highest = point("highest", highest, "S_max", swing.clone().map(|(_, high)| high));
        let lowest = point("lowest", lowest, "S_min", swing.map(|(low, _)| low));
        let required = step(kind, "required", volume_title(kind), "V_n", VOLUME)
            .source(sources::HYDRAULICS)
            .eval("S_max-S_min", &[&highest, &lowest]);
        Self {
            kind,
            runs: planned
                .clone()
                .and_then(|operation| Ok([operation.run(0, &study.day(0)?), operation.run(1, &study.day(1)?)])),
            daily: planned.and_then(|operation| Ok(operation.daily_usage(0, known(&study.shares)?))),
            bill,
            monthly,
            yearly,
            required,
            operation,
        }
    }

    /// A figure that is read off the plan.
    pub fn figure(&self, key: &str, title: Phrase, symbol: &str, unit: Unit, method: Text, value: Known) -> Step {
        step(self.kind, key, title, symbol, unit).source(sources::PEAK_HOUR_PAPER).described(method, &[], value)
    }

    pub fn saving(&self, today: &Self) -> Step {
        step(self.kind, "saving", Phrase::new("Economia anual", "Yearly saving"), "ΔC", MONEY)
            .source(sources::PEAK_HOUR_PAPER)
            .eval("C_h-C_a", &[&today.yearly.named("C_h"), &self.yearly])
    }

    pub fn saving_share(&self, today: &Self) -> Step {
        step(self.kind, "saving-share", Phrase::new("Redução do custo", "Cut in cost"), "r", units::FRACTION)
            .source(sources::PEAK_HOUR_PAPER)
            .eval("1-C_a/C_h", &[&today.yearly.named("C_h"), &self.yearly])
    }

    /// Each limit that it breaks, with the kind of day.
    pub fn breaches(&self) -> impl Iterator<Item = (usize, Breach)> {
        let runs = self.runs.iter().flatten().enumerate();
        runs.flat_map(|(day, run)| run.breaches.iter().map(move |breach| (day, *breach)))
    }

    pub fn holds(&self) -> bool {
        self.runs.is_ok() && self.breaches().next().is_none()
    }
}

/// A scenario needs its volume. A plan of whole steps uses what there is, and might do with less.
pub const fn volume_title(kind: PlanKind) -> Phrase {
    match kind {
        PlanKind::Cheapest | PlanKind::Own => Phrase::new("Volume útil usado", "Useful volume used"),
        _ => Phrase::new("Volume útil necessário", "Useful volume needed"),
    }
}
