//! Judges the decimal mark of numbers that read two ways, such as `1.250`, by the whole block.

use super::cell::{Number, Written};
use super::heading::Stated;
use super::layout::Layout;
use super::{Choices, Column, Decimal, Numbers, Schema, Table, quoted};
use crate::logs::Separator;
use crate::text;
use crate::text::{Lang, format_typed};
use std::collections::BTreeMap;

/// The decimal mark of each column.
pub struct Marks {
    block: Decimal,
    /// Of the columns whose own numbers show theirs, by place.
    own: BTreeMap<usize, Decimal>,
}

impl Marks {
    pub fn of(&self, at: usize) -> Decimal {
        self.own.get(&at).copied().unwrap_or(self.block)
    }
}

/// What one column's numbers show.
#[derive(Default)]
struct Evidence<'a> {
    /// How many can be read only with a decimal comma, and only with a point.
    commas: usize,
    points: usize,
    doubtful: Vec<Number<'a>>,
    /// Beside 500, `1.000` is likely a thousand; beside 1500, it is likely not.
    has_hundreds: bool,
    /// Beside a whole number, a spreadsheet would not print the zero of a decimal `1.250`.
    has_whole: bool,
    has_plain_thousands: bool,
}

impl<'a> Evidence<'a> {
    fn of(table: &'a Table, at: usize) -> Self {
        let mut evidence = Self::default();
        for number in table.rows.iter().filter_map(|row| Written::of(row.cell(at)).number()) {
            match (number.by_comma, number.by_point) {
                (Some(_), None) => evidence.commas += 1,
                (None, _) => evidence.points += 1,
                _ if number.stakes.is_some() => {}
                _ if number.is_doubtful() => evidence.doubtful.push(number),
                (Some(whole), _) => {
                    evidence.has_whole = true;
                    evidence.has_hundreds |= (100.0..1000.0).contains(&whole.abs());
                    evidence.has_plain_thousands |=
                        whole.abs() >= 1000.0 && !number.digits.contains(char::is_whitespace);
                }
            }
        }
        evidence
    }
}

/// The mark that more numbers have.
fn commoner(commas: usize, points: usize) -> Option<Decimal> {
    (commas != points).then_some(if commas > points { Decimal::Comma } else { Decimal::Point })
}

pub fn judge(table: &mut Table, layout: &Layout, schema: &Schema, choices: &Choices) -> Marks {
    let numbers_of = |column: &Column| column.meaning.and_then(|meaning| schema.meanings[meaning].numbers());
    let all: Vec<(&Column, Evidence)> =
        table.columns.iter().map(|column| (column, Evidence::of(table, column.at))).collect();
    let used: Vec<_> =
        all.iter().filter_map(|(column, evidence)| Some((*column, numbers_of(column)?, evidence))).collect();
    let count = |evidence: &mut dyn Iterator<Item = &Evidence>| {
        evidence.fold((0, 0), |(commas, points), each| (commas + each.commas, points + each.points))
    };
    // Columns that are not used, such as coordinates, may come from elsewhere: they count only if no other tells.
    let (commas, points) = match count(&mut used.iter().map(|each| each.2)) {
        (0, 0) => count(&mut all.iter().map(|each| &each.1)),
        counted => counted,
    };
    let own =
        used.iter().filter_map(|(column, _, evidence)| Some((column.at, commoner(evidence.commas, evidence.points)?)));
    let own = own.filter(|_| choices.decimal.is_none()).collect();
    let oddness = |mark: Decimal| {
        let each = used.iter().map(|(column, numbers, evidence)| Oddness::of(mark, column, numbers, evidence, schema));
        each.fold(Oddness::default(), Oddness::plus)
    };
    let habit = match (layout.separator, schema.locale.lang) {
        (Separator::Semicolon, _) => Decimal::Comma,
        (Separator::Comma, _) | (_, Lang::En) => Decimal::Point,
        (_, Lang::Pt) => Decimal::Comma,
    };
    let (by_habit, by_other) = (oddness(habit), oddness(habit.other()));
    let likeliest = if by_other < by_habit { habit.other() } else { habit };
    let marks = Marks { block: choices.decimal.or(commoner(commas, points)).unwrap_or(likeliest), own };

    let is_pairs = |(column, _, evidence): &(&Column, &Numbers, &Evidence)| {
        evidence.points == 0 && table.rows.iter().all(|row| row.cell(column.at).contains(','))
    };
    if schema.at_cell
        && schema.needs_two_columns()
        && !table.headed
        && table.columns.len() == 1
        && used.iter().any(is_pairs)
    {
        let message = text!(
            "As vírgulas foram lidas como decimais, em uma só coluna. Se elas separam duas colunas, escolha o ponto como separador decimal.",
            "The commas were read as decimal marks, in one column. If they part two columns, choose the point as the decimal mark."
        );
        table.decimal = Some(Decimal::Comma);
        table.warn("decimal-guessed", message);
        return marks;
    }
    let Some((at, example)) =
        used.iter().find_map(|(column, _, evidence)| Some((column.at, *evidence.doubtful.first()?)))
    else {
        return marks;
    };
    let shown = (commas == 0) != (points == 0)
        || (commas + points == 0 && (by_habit.impossible == 0) != (by_other.impossible == 0));
    let read = example.value(marks.of(at));
    let message = text!(
        "A tabela não mostra qual é o separador decimal: {0} foi lido como {1}.",
        "The table does not show which its decimal mark is: {0} was read as {1}.",
        quoted(example.digits),
        format_typed(read, schema.locale.lang)
    );
    table.decimal = Some(marks.of(at));
    if !shown && choices.decimal.is_none() {
        table.warn("decimal-guessed", message);
    }
    marks
}

/// How strange a mark makes the doubtful numbers. The fields are in order of weight.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Oddness {
    impossible: usize,
    unlike_neighbours: usize,
}

impl Oddness {
    fn of(mark: Decimal, column: &Column, numbers: &Numbers, evidence: &Evidence, schema: &Schema) -> Self {
        let unit = if let Stated::Unit(unit) = column.stated { unit } else { numbers.shown(schema.locale) };
        let mut oddness = Self::default();
        for number in &evidence.doubtful {
            let written = number.value(mark);
            let stored = written * numbers.scale(number.unit).unwrap_or(unit).factor;
            let unlike = if written.abs() >= 1000.0 {
                evidence.has_plain_thousands
            } else {
                let padded = evidence.has_whole && number.digits.ends_with('0');
                (evidence.has_hundreds || padded) && !evidence.has_plain_thousands
            };
            oddness.impossible += usize::from(!numbers.field.accepts(stored));
            oddness.unlike_neighbours += usize::from(unlike);
        }
        oddness
    }

    fn plus(self, other: Self) -> Self {
        Self {
            impossible: self.impossible + other.impossible,
            unlike_neighbours: self.unlike_neighbours + other.unlike_neighbours,
        }
    }
}
