//! Reads each cell in its column's meaning and unit.

use super::cell::{Number, Written, clock_hours, is_dash};
use super::decimal::Marks;
use super::schema::STAKE;
use super::{Decimal, Holds, LISTED, Numbers, Scale, Schema, Table, Value, listing, quoted};
use crate::text;
use crate::text::measure::convert;
use crate::text::{Text, words};

pub fn read(table: &mut Table, schema: &Schema, marks: &Marks) {
    let mut rows = std::mem::take(&mut table.rows);
    let (mut unreadable, mut out_of_range, mut no_value) = (Vec::new(), Vec::new(), Vec::<String>::new());
    for row in &mut rows {
        row.values = vec![Value::Empty; schema.meanings.len()];
        for column in &table.columns {
            let Some(meaning) = column.meaning else { continue };
            let cell = row.cell(column.at);
            let value = match (&schema.meanings[meaning].holds, column.unit) {
                (Holds::Words, _) if is_dash(cell) || words::is(cell, "nd") => Value::Empty,
                (Holds::Words, _) => Value::Words(cell.replace('\u{a0}', " ")),
                (Holds::Clock, _) => clock_hours(cell).map_or(Value::Empty, Value::Number),
                (Holds::Numbers(_), None) => Value::Empty,
                (Holds::Numbers(numbers), Some(unit)) => match number(cell, numbers, unit, marks.of(column.at)) {
                    Ok(Some(value)) => {
                        if !numbers.field.accepts(value) && out_of_range.len() < LISTED {
                            let fix = numbers.field.fix(Some(value));
                            let what =
                                text!("{0} está fora da faixa; {1}", "{0} is out of range; {1}", quoted(cell), fix);
                            out_of_range.push(table.fault(row, column, what));
                        }
                        Value::Number(value)
                    }
                    Ok(None) => {
                        if !is_dash(cell) && no_value.len() < LISTED && !no_value.iter().any(|seen| seen == cell) {
                            no_value.push(cell.to_owned());
                        }
                        Value::Empty
                    }
                    Err(what) => {
                        if unreadable.len() < LISTED {
                            unreadable.push(table.fault(row, column, what));
                        }
                        Value::Unreadable
                    }
                },
            };
            row.values[meaning] = value;
        }
    }
    if !no_value.is_empty() {
        let marks = listing(no_value.iter().map(|cell| quoted(cell)).collect());
        table.warn("no-value", text!("Lido como célula vazia: {0}.", "Read as an empty cell: {0}.", marks));
    }
    table.rows = rows;
    (table.unreadable, table.out_of_range) = (unreadable, out_of_range);
}

/// The cell's stored value, if it has one; or what is wrong with it.
fn number(cell: &str, numbers: &Numbers, unit: Scale, mark: Decimal) -> Result<Option<f64>, Text> {
    match Written::of(cell) {
        Written::Empty | Written::NoValue => Ok(None),
        Written::Number(number @ Number { stakes: Some(stakes), .. }) if numbers.has(STAKE) => {
            // The metres after a stake never reach a thousand, so their mark is a decimal one.
            let metres = number.value(Decimal::Comma).min(number.value(Decimal::Point));
            Ok(Some(f64::from(stakes) * unit.factor.max(STAKE.factor) + metres))
        }
        Written::Number(number @ Number { stakes: None, unit: "", .. }) => {
            Ok(Some(convert(number.value(mark), unit.factor)))
        }
        Written::Number(number @ Number { stakes: None, .. }) => match numbers.scale(number.unit) {
            Some(own) => Ok(Some(convert(number.value(mark), own.factor))),
            None => Err(text!(
                "{0} não é um número em uma unidade desta coluna. Corrija a célula ou apague-a.",
                "{0} is not a number in a unit of this column. Correct the cell or clear it.",
                quoted(cell)
            )),
        },
        Written::Number(_) | Written::Words => Err(text!(
            "{0} não é um número. Corrija a célula ou apague-a.",
            "{0} is not a number. Correct the cell or clear it.",
            quoted(cell)
        )),
    }
}
