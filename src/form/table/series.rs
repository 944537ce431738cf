//! The grids whose rows make one thing together, so that a new one replaces all of the old.

use crate::form::{Field, Grid};
use crate::hydraulics::{Water, hydraulic_power_kw};
use crate::schedule::{demand, fields};
use crate::station::plant::{profile, pump};
use crate::tables::{Holds, Meaning, Schema, Table, Value, names};
use crate::text;
use crate::text::{Phrase, Text, units};
use crate::working::NumberField;
use serde::{Deserialize, Serialize};

/// Makers draw their curves for clean water at this temperature.
const CATALOGUE_WATER_C: f64 = 20.0;
const SHAFT_POWER: NumberField =
    NumberField::new(Phrase::new("Potência no eixo", "Shaft power"), units::KILOWATT.decimals(2), 0.0, 100_000.0);
const AFTER_STAKE: NumberField =
    NumberField::new(Phrase::new("Metros após a estaca", "Metres after the stake"), units::METRE, 0.0, 1000.0);
const DAY_H: f64 = 24.0;
/// Times that differ by less than this many hours are the same.
const SAME_TIME_H: f64 = 0.02;
/// A last row within this share of the sum of the others is their total.
const TOTAL_TOLERANCE: f64 = 0.005;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Series {
    PumpCurve,
    Profile,
    Demand,
}

impl Series {
    /// Its grid, on the list at `path`.
    pub fn grid(self, path: impl Into<String>, title: Text) -> Grid {
        let (columns, max_rows) = match self {
            Self::PumpCurve => (
                vec![
                    Field::number("flow_l_s", pump::POINT_FLOW),
                    Field::number("head_m", pump::POINT_HEAD),
                    Field::number("efficiency", pump::POINT_EFFICIENCY).label(Phrase::same("η")),
                    Field::number("npsh_m", pump::POINT_NPSH),
                ],
                pump::MAX_POINTS,
            ),
            Self::Profile => (
                vec![Field::number("distance_m", profile::DISTANCE), Field::number("ground_m", profile::GROUND)],
                profile::MAX_POINTS,
            ),
            Self::Demand => (
                vec![
                    Field::number("working_l_s", fields::DEMAND).label(text!("Dia útil", "Working day")),
                    Field::number("weekend_l_s", fields::DEMAND).label(text!("Fim de semana", "Weekend")),
                ],
                demand::ROW_COUNTS.into_iter().max().unwrap_or_default(),
            ),
        };
        Grid { series: Some(self), max_rows, ..Grid::new(path, title, columns) }
    }

    /// Adds to a grid's schema what its columns do not say: which are essential, and what else such a table may hold.
    pub(super) fn complete(self, schema: &mut Schema) {
        let essentials = if self == Self::Demand { 1 } else { 2 };
        for meaning in &mut schema.meanings[..essentials] {
            meaning.essential = true;
        }
        match self {
            Self::PumpCurve => {
                schema.falls = true;
                schema.meanings[1].names = names::PUMP_HEAD;
                schema.meanings[2].label = pump::POINT_EFFICIENCY.label.into();
                schema.meanings.push(Meaning::number("shaft_kw", SHAFT_POWER, names::SHAFT_POWER));
            }
            Self::Profile => {
                if let Holds::Numbers(distances) = &mut schema.meanings[0].holds {
                    distances.take_stakes();
                }
                let after = Meaning::number("after_stake_m", AFTER_STAKE, names::AFTER_STAKE);
                schema.meanings.push(after);
            }
            Self::Demand => {
                schema.meanings[0].label = text!("Vazão, dia útil", "Flow, working day");
                schema.meanings[1].label = text!("Vazão, fim de semana", "Flow, weekend");
                // The last row may be midnight again, or a total.
                schema.max_rows += 1;
                schema.meanings.push(Meaning::new("hour", text!("Hora", "Hour"), names::TIME_OF_DAY, Holds::Clock));
            }
        }
    }

    /// Puts a whole table in the order and the form that the station needs, and warns of what that changed.
    pub fn tidy(self, table: &mut Table) {
        match self {
            Self::PumpCurve => {}
            Self::Profile => add_metres_after_stakes(table),
            Self::Demand => {
                drop_unlabelled_total(table);
                start_at_midnight(table);
            }
        }
    }

    /// Works out the columns of the grid that the table gives in another form.
    pub(super) fn derive(self, table: &mut Table) {
        let (Some(efficiency), Some(power)) = (table.index("efficiency"), table.column("shaft_kw")) else { return };
        let power = power.name();
        if table.column("efficiency").is_some() {
            let message = text!(
                "A curva guarda o rendimento, então a potência ({0}) não é usada.",
                "The curve keeps the efficiency, so the power ({0}) is not used.",
                power
            );
            return table.warn("unused-columns", message);
        }
        let density = Water::at(CATALOGUE_WATER_C).density_kg_m3;
        for at in 0..table.rows.len() {
            if table.rows[at].values.contains(&Value::Unreadable) {
                table.rows[at].values[efficiency] = Value::Unreadable;
            }
            let given = ["flow_l_s", "head_m", "shaft_kw"].map(|key| table.number(&table.rows[at], key));
            if let [Some(flow_l_s), Some(head_m), Some(shaft_kw)] =
                given.map(|value| value.filter(|value| *value > 0.0))
            {
                let share = hydraulic_power_kw(density, flow_l_s / 1000.0, head_m) / shaft_kw;
                table.rows[at].values[efficiency] = Value::Number((share * 1e4).round() / 1e4);
            }
        }
        let message = text!(
            "O rendimento é calculado da potência no eixo ({0}): η = ρ·g·Q·H / P, com água a {1}.",
            "The efficiency is worked out from the shaft power ({0}): η = ρ·g·Q·H / P, with water at {1}.",
            power,
            units::CELSIUS.of(CATALOGUE_WATER_C).trimmed()
        );
        table.warn("converted", message);
    }
}

fn add_metres_after_stakes(table: &mut Table) {
    let (Some(distance), Some(column)) = (table.index("distance_m"), table.column("after_stake_m")) else { return };
    let message =
        text!("Os metros de {0} são somados à estaca.", "The metres of {0} are added to the stake.", column.name());
    for at in 0..table.rows.len() {
        let [stake_m, after_m] = ["distance_m", "after_stake_m"].map(|key| table.number(&table.rows[at], key));
        if let Some(stake_m) = stake_m {
            table.rows[at].values[distance] = Value::Number(stake_m + after_m.unwrap_or(0.0));
        }
    }
    table.warn("converted", message);
}

fn drop_unlabelled_total(table: &mut Table) {
    let flows: Vec<f64> = table.rows.iter().filter_map(|row| table.number(row, "working_l_s")).collect();
    let Some((last, others)) = flows.split_last().filter(|_| flows.len() == table.rows.len()) else { return };
    let sum: f64 = others.iter().sum();
    if demand::ROW_COUNTS.contains(&others.len()) && (last - sum).abs() < TOTAL_TOLERANCE * sum {
        let place = table.rows.pop().map(|row| table.place_of(row.line)).unwrap_or_default();
        table.warn(
            "summary-rows",
            text!(
                "{0}: é a soma das outras, e ficou de fora.",
                "{0}: it is the sum of the others, and was left out.",
                place
            ),
        );
    }
}

/// Follows a column of hours, where it has one for every row.
fn start_at_midnight(table: &mut Table) {
    let hours = |table: &Table| table.rows.iter().map(|row| table.number(row, "hour")).collect::<Option<Vec<f64>>>();
    let Some(written) = hours(table).filter(|hours| hours.len() > 1) else { return };
    let count = written.len();
    // Intervals may be numbered from 1, or from 0.
    if written.iter().enumerate().all(|(at, hour)| *hour == written[0] + at as f64) && written[0] <= 1.0 && count > 25 {
        return;
    }
    if written[0] == 0.0 && written[count - 1] % DAY_H == 0.0 {
        let place = table.rows.pop().map(|row| table.place_of(row.line)).unwrap_or_default();
        table.warn(
            "lines-left-out",
            text!("{0}: repete a meia-noite, e ficou de fora.", "{0}: it repeats midnight, and was left out.", place),
        );
    }
    let mut timed: Vec<(f64, _)> = written.into_iter().zip(std::mem::take(&mut table.rows)).collect();
    let in_order = timed.is_sorted_by(|one, next| one.0 <= next.0);
    let mut times: Vec<f64> = timed.iter().map(|(hour, _)| *hour).collect();
    times.sort_by(f64::total_cmp);
    let step = DAY_H / times.len() as f64;
    let even =
        times[0] < step + SAME_TIME_H && times.windows(2).all(|pair| (pair[1] - pair[0] - step).abs() < SAME_TIME_H);
    if even {
        timed.sort_by(|one, next| one.0.total_cmp(&next.0));
    }
    table.rows = timed.into_iter().map(|(_, row)| row).collect();
    if !even {
        let message = text!(
            "As horas não cobrem um dia em passos iguais, desde a meia-noite. As linhas valerão por intervalos de {0}, na ordem em que estão.",
            "The hours do not cover one day in equal steps, from midnight. The rows will stand for intervals of {0}, in their present order.",
            units::MINUTE.of(step * 60.0).trimmed()
        );
        table.warn("uneven-times", message);
    } else if !in_order {
        table.warn(
            "moved",
            text!(
                "As linhas foram ordenadas pela hora, desde a meia-noite.",
                "The rows were sorted by their hour, from midnight."
            ),
        );
    }
}
