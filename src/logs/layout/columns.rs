//! What each column that is not a time is for: readings, tags, units, quality, or nothing.

use super::axis::TIME_WORDS;
use super::sample::most_common;
use super::{Column, Plan, Quality, Value};
use crate::logs::cell::{Kind, number, shown, words};
use crate::logs::measure;
use std::collections::BTreeSet;

const TAGS: &str = "tag tagname tagid tagindex nomedatag varname variable variavel variablename entityid entity sensor \
    sensorid name nome canal channel ponto point pointname parameter parametro equipamento equipment device dispositivo \
    metric serie series sinal signal grandeza medida measurement field item bomba pump estacao station id";
const PLAIN_VALUES: &str = "value valor varvalue val state estado status leitura reading verdi wert";
const COUNTERS: &str = "record recordnumber recno entryid id n no num numero nr index indice linha line row seq* item \
    position pos scan sample amostra registro unnamed*";
const VALIDITY: &str = "validity valid valido validade";
const QUALITY: &str = "quality qualidade qual";
/// OPC's code for a good reading.
const OPC_GOOD: f64 = 192.0;

impl Quality {
    /// Whether `cell` says that the reading failed.
    pub fn rejects(self, cell: &[u8]) -> bool {
        match (self, number::either(cell, crate::logs::Decimal::Point)) {
            (Self::OneIsValid, Some(code)) => code.value != 1.0,
            (Self::OneIsValid, None) => words::state(cell) == Some(false),
            (Self::Opc, Some(code)) => code.value < OPC_GOOD,
            (_, None) => words::mentions(&shown(cell, 40), "bad* ruim ma falha* inval* err* fail*"),
            (Self::Words, Some(_)) => false,
        }
    }
}

impl Column<'_> {
    /// Whether it holds readings. One that is empty here may have some further on.
    pub fn has_readings(&self) -> bool {
        let readings = self.count(Kind::Number) + self.count(Kind::State);
        readings * 4 >= self.count(Kind::Text) + self.count(Kind::Stamp) * 4
    }

    fn is_counter(&self, before_time: bool) -> bool {
        let values: Vec<_> = self.numbers().collect();
        let steps = values.windows(2).filter(|pair| (pair[1] - pair[0]).abs() == 1.0).count();
        let distinct = values.windows(3).all(|three| three[0] != three[2]);
        let named = self.heading == "#" || words::is(&self.name, COUNTERS);
        (named || before_time) && steps > 0 && steps * 4 >= (values.len() - 1) * 3 && distinct
    }

    fn is_time(&self) -> bool {
        let all = words::of(&self.name);
        let is_time = |word: &String| words::listed(word, TIME_WORDS);
        let is_unit = |word: &String| words::listed(word, "ms s seconds segundos utc local");
        self.name.len() > 2 && !all.is_empty() && all.iter().all(|word| is_time(word) || is_unit(word))
    }

    fn is_units(&self) -> bool {
        self.count(Kind::Number) + self.count(Kind::State) == 0
            && self.cells.iter().all(|cell| cell.len() <= 10)
            && ((words::is(&self.name, "un") || words::mentions(&self.name, "unit units unidade* unid uom"))
                || (self.count(Kind::Text) > 0
                    && self.most(|cell| measure::is_unit(&shown(cell, 20)))
                    && self.name.is_empty()))
    }

    fn quality(&self) -> Option<Quality> {
        if words::is(&self.name, VALIDITY) {
            return Some(Quality::OneIsValid);
        }
        let opc = self.numbers().any(|code| code == OPC_GOOD);
        let worded = self.count(Kind::Number) == 0 && self.cells.iter().any(|cell| cell.eq_ignore_ascii_case(b"good"));
        (words::is(&self.name, QUALITY) || worded).then_some(if opc { Quality::Opc } else { Quality::Words })
    }

    fn distinct(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).collect::<BTreeSet<_>>().len()
    }
}

impl Plan {
    /// Gives each of `columns` its use. `times` are the cells of the time, row by row.
    pub(super) fn assign(&mut self, columns: &[Column], times: &[Vec<&[u8]>]) {
        let first_time = self.axis.parts.iter().map(|part| part.0).min().unwrap_or(0);
        let free: Vec<_> = columns.iter().filter(|column| !self.axis.uses(column.index)).collect();
        let is_value = |column: &&Column| {
            column.has_readings()
                && !(column.is_counter(column.index < first_time) || column.is_time() || column.is_units())
                && column.quality().is_none()
        };
        let mut values: Vec<_> = free.iter().copied().filter(is_value).collect();
        self.tags = tags(&free, &values, times);
        values.retain(|column| !self.tags.contains(&column.index));
        let filled: Vec<_> = values.iter().filter(|column| column.count(Kind::Empty) < column.cells.len()).collect();
        if let [only] = filled[..]
            && only.cells.iter().filter(|cell| words::event(cell).is_some()).count() * 2 > only.count(Kind::State)
        {
            self.events = Some(only.index);
            self.tags.push(only.index);
        }
        let qualities: Vec<_> = free.iter().filter_map(|column| Some((column.index, column.quality()?))).collect();
        let units: Vec<_> = free.iter().filter(|column| column.is_units()).map(|column| column.index).collect();
        for (at, column) in values.iter().enumerate() {
            // Units and qualities belong to the reading before them, unless one serves a whole row.
            let own = column.index..values.get(at + 1).map_or(usize::MAX, |next| next.index);
            let unit_column = units.iter().copied().find(|index| own.contains(index) || values.len() == 1);
            let unit_column = unit_column.filter(|_| column.unit.is_none());
            let quality = qualities.iter().copied().find(|quality| own.contains(&quality.0) || qualities.len() == 1);
            let numbers = || column.cells.iter().filter_map(|cell| number::either(cell, column.decimal));
            let suffix = most_common(numbers().map(|number| number.unit).filter(|unit| !unit.is_empty()));
            let decimals = most_common(numbers().map(|number| number.decimals));
            let usual = |&(_, count): &(usize, usize)| count >= 3 && count + 1 >= numbers().count();
            let suffix = suffix.filter(|suffix| suffix.1 * 2 > numbers().count()).map(|suffix| shown(suffix.0, 20));
            self.values.push(Value {
                column: column.index,
                name: column.name.clone(),
                heading: column.heading.clone(),
                unit: suffix.filter(|_| self.tags.is_empty()).map(|unit| measure::tidy(&unit)).or(column.unit.clone()),
                plain: !self.tags.is_empty() && (values.len() == 1 || words::is(&column.name, PLAIN_VALUES)),
                decimal: column.decimal,
                decimals: decimals.filter(usual).map_or(0, |decimals| decimals.0),
                measured: self.tags.is_empty()
                    && column.distinct() > 4
                    && column.count(Kind::State) * 10 < column.count(Kind::Number),
                unit_column,
                quality,
            });
        }
        let used =
            |column: &Column| self.tags.contains(&column.index) || self.values.iter().any(|v| v.column == column.index);
        let has_cells = |column: &Column| column.count(Kind::Empty) < column.cells.len();
        self.unused =
            free.iter().filter(|column| !used(column) && has_cells(column)).map(|column| column.label()).collect();
    }
}

/// The columns that say which channel a row of a long table belongs to.
fn tags(free: &[&Column], values: &[&Column], times: &[Vec<&[u8]>]) -> Vec<usize> {
    let is_value = |column: &Column| values.iter().any(|value| value.index == column.index);
    let plain_value = |tag: &Column| {
        values.iter().any(|value| {
            value.index != tag.index
                && words::is(&value.name, PLAIN_VALUES)
                && value.count(Kind::Empty) < value.cells.len()
        })
    };
    // Rows that share their time and differ in this column; or, where each tag's rows come together,
    // times that come again.
    let repeats = |column: &Column| {
        let pairs: BTreeSet<_> = times.iter().zip(&column.cells).collect();
        let instants: BTreeSet<_> = times.iter().collect();
        (pairs.len() - instants.len()) * 4 >= times.len() && pairs.len() * 10 >= times.len() * 9
    };
    let mut tags = Vec::new();
    for column in free.iter().filter(|column| !column.is_units() && column.quality().is_none()) {
        let named = words::is(&column.name, TAGS);
        let filled = column.count(Kind::Empty) * 10 <= column.cells.len();
        let worded = !column.has_readings() && column.count(Kind::Stamp) == 0;
        let is_tag = if worded {
            let few = column.distinct() * 2 <= column.cells.len() + 1;
            let lone =
                values.len() == 1 && column.index < values[0].index && column.cells.iter().all(|cell| cell.len() > 1);
            let unnamed = lone
                && few
                && (column.name.is_empty()
                    || plain_value(column)
                    || column.most(|cell| measure::names_pump(&shown(cell, 60))));
            (named && (column.distinct() > 1 || plain_value(column)))
                || (tags.is_empty() && (repeats(column) || unnamed))
        } else {
            let whole = is_value(column) && values.len() > 1 && column.numbers().all(|value| value.fract() == 0.0);
            let state = words::is(&column.name, "bomba pump") && column.numbers().any(|value| value == 0.0);
            named && whole && !state && column.count(Kind::Number) > 0 && (repeats(column) || plain_value(column))
        };
        if is_tag && filled {
            tags.push(column.index);
        }
    }
    tags
}
