//! The general path: one line, of any shape, into a row of readings.

use super::Scanner;
use crate::logs::account::Reason;
use crate::logs::cell::split::{Place, extent};
use crate::logs::cell::stamp::Stamp;
use crate::logs::cell::{number, shown, words};
use crate::logs::table::{Series, Table, Values};
use crate::logs::{Separator, measure};

/// How many different words are remembered with their values.
const KNOWN_WORDS: usize = 16;

impl<'a> Scanner<'a> {
    /// Reads the line at `place`, and says whether it had a time.
    pub(super) fn read_row(&mut self, place: Place, next: Place, cells: &mut Vec<&'a [u8]>) -> bool {
        let layout = self.layout;
        let Some(time) = self.time(cells) else { return false };
        let short = cells.len() < layout.usual_cells;
        let cut = self.is_unfinished(next);
        let fault = match () {
            () if cut && short => Some(Reason::Cut),
            () if cells.iter().skip(layout.width).any(|cell| !cell.is_empty()) => Some(Reason::Shape),
            () if short && layout.separator == Separator::Spaces && !self.align(place, cells) => Some(Reason::Shape),
            () => None,
        };
        if let Some(reason) = fault {
            if self.leads {
                self.omit(place, reason);
            }
            return true;
        }
        let table = self.table(cells);
        for (slot, value) in self.plan.values.iter().enumerate() {
            let at = |column: usize| cells.get(column).copied().unwrap_or_default();
            let cell = at(value.column);
            let cell = self.plan.events.and_then(|_| words::event(cell)).map_or(cell, |event| event.1);
            let fewer_decimals =
                || number::parse(cell, value.decimal).is_none_or(|read| read.decimals < value.decimals);
            let reading = match value.quality {
                _ if cell.is_empty() => Ok(f64::NAN),
                Some((column, quality)) if quality.rejects(at(column)) => Err(Reason::Invalid),
                _ if cut && value.column + 1 == cells.len() && value.decimals > 0 && fewer_decimals() => {
                    Err(Reason::Cut)
                }
                _ => self.read_cell(cell, value.unit_column.map(at), (table, slot), place.line),
            };
            self.staged[slot] = reading.unwrap_or_else(|reason| {
                self.account.omissions.add(place.line, Some(value.column), reason, cell);
                f64::NAN
            });
        }
        if self.staged.iter().any(|value| !value.is_nan()) {
            self.note_date(table, time);
            self.keep(table, time.clock_ms.unwrap_or(0), place.line);
        } else {
            let table = &mut self.tables[table];
            table.blanks.add(table.times.len(), time.clock_ms.unwrap_or(0));
        }
        true
    }

    /// Moves the cells of a line with blanks to the columns under which they stand, if they all do.
    fn align(&self, place: Place, cells: &mut Vec<&'a [u8]>) -> bool {
        let mut aligned = vec![&[][..]; self.layout.extents.len()];
        for cell in cells.iter() {
            let (start, end) = extent(self.text, place.at, cell);
            match self.layout.extents.iter().position(|column| start < column.1 && column.0 < end) {
                Some(column) if aligned[column].is_empty() => aligned[column] = cell,
                _ => return false,
            }
        }
        *cells = aligned;
        true
    }

    fn read_cell(
        &mut self,
        cell: &'a [u8],
        unit: Option<&'a [u8]>,
        (table, slot): (usize, usize),
        line: u32,
    ) -> Result<f64, Reason> {
        let decimal = self.plan.values[slot].decimal;
        let number = number::parse(cell, decimal).or_else(|| {
            let other = number::parse(cell, decimal.other())?;
            self.account.other_mark.get_or_insert(line);
            Some(other)
        });
        let Some(number) = number else { return self.read_word(cell, slot) };
        let unit = if number.unit.is_empty() { unit.unwrap_or_default() } else { number.unit };
        if unit.is_empty() {
            return Ok(number.value);
        }
        let series = &mut self.tables[table].series[slot];
        let ratio = &mut self.ratios[slot];
        if ratio.0 != unit || ratio.1 != series.unit {
            let written = shown(unit, 20);
            // A stray letter after one number does not give the whole column a unit.
            if series.unit.is_none() && series.values.len() == 0 {
                series.unit = Some(measure::tidy(&written));
            }
            *ratio = (unit, series.unit.clone(), series.unit.as_ref().and_then(|own| measure::ratio(&written, own)));
        }
        ratio.2.map(|ratio| number.value * ratio).ok_or(Reason::OtherUnit)
    }

    fn read_word(&mut self, cell: &'a [u8], slot: usize) -> Result<f64, Reason> {
        let value = match self.words.iter().find(|known| known.0 == cell) {
            Some(known) => known.1,
            None => {
                let state = words::state(cell).map(f64::from);
                let value = state.or_else(|| words::is_missing(cell).then_some(f64::NAN)).ok_or(Reason::NotANumber)?;
                if self.words.len() < KNOWN_WORDS {
                    self.words.push((cell, value));
                }
                value
            }
        };
        if value.is_nan() {
            return Err(Reason::Missing);
        }
        // `OFF` or `no` among measurements is not a measurement of zero.
        if self.plan.values[slot].measured {
            return Err(Reason::NotANumber);
        }
        self.worded[slot] = true;
        Ok(value)
    }

    /// The table to which the row belongs, made if it is the first.
    fn table(&mut self, cells: &[&[u8]]) -> usize {
        if self.plan.tags.is_empty() && !self.tables.is_empty() {
            return 0;
        }
        self.tag.clear();
        for &column in &self.plan.tags {
            let cell = cells.get(column).copied().unwrap_or_default();
            let is_event = self.plan.events == Some(column);
            self.tag.extend_from_slice(if is_event { words::event(cell).map_or(&[], |event| event.0) } else { cell });
            self.tag.push(b' ');
        }
        if let Some(&table) = self.by_tag.get(&self.tag) {
            return table;
        }
        let (tag, tag_unit) = measure::name_and_unit(&shown(&self.tag, 200));
        // A tag that is a bare number takes its column's heading: `Bomba 1`.
        let tag = match self.plan.tags.first().filter(|_| number::is_plain(tag.as_bytes())) {
            Some(&column) => format!("{} {tag}", self.layout.headings[column]),
            None => tag,
        };
        let series = self.plan.values.iter().map(|value| Series {
            name: if value.plain && !tag.is_empty() {
                tag.clone()
            } else {
                format!("{tag} {}", value.name).trim().to_owned()
            },
            unit: value.unit.clone().or(tag_unit.clone()),
            column: value.column,
            worded: false,
            values: Values::with_capacity(self.capacity),
        });
        let (times, lines) = (Vec::with_capacity(self.capacity), Vec::with_capacity(self.capacity));
        self.tables.push(Table { times, lines, series: series.collect(), ..Table::default() });
        self.by_tag.insert(self.tag.clone(), self.tables.len() - 1);
        self.tables.len() - 1
    }

    fn note_date(&mut self, table: usize, time: Stamp) {
        let table = &mut self.tables[table];
        let row = table.times.len();
        if let Some(date) = time.date.filter(|&date| table.dates.last().is_none_or(|last| last.1 != date)) {
            table.dates.push((row, date));
        }
        if let Some(offset) = time.offset_min.filter(|&offset| table.offsets.last().is_none_or(|last| last.1 != offset))
        {
            table.offsets.push((if table.offsets.is_empty() { 0 } else { row }, offset));
        }
    }

    /// Adds the staged readings as a row.
    #[inline(always)]
    pub(super) fn keep(&mut self, table: usize, clock_ms: i64, line: u32) {
        let table = &mut self.tables[table];
        table.times.push(clock_ms);
        table.lines.push(line);
        let mut slot = 0;
        while slot < table.series.len() {
            table.series[slot].values.push(self.staged[slot]);
            slot += 1;
        }
        self.rows += 1;
    }
}
