//! Reads the rows of a text, once its layout is known.

mod fast;
mod row;

use super::Corrections;
use super::account::{Account, Omissions, Reason};
use super::cell::split::{Place, line_end, split};
use super::cell::stamp::{DAY_MS, Date, HOUR_MS, Stamp};
use super::cell::trim;
use super::dates::Dating;
use super::layout::{Lack, Layout, Plan};
use super::limits::{Excess, MAX_CELLS, MAX_CHANNELS, MAX_COLUMNS};
use super::source::{Source, unreadable};
use super::table::Table;
use crate::text;
use crate::working::{Known, Problem};
use std::collections::BTreeMap;

/// How often a text may change its header.
const MAX_HEADERS: usize = 100;
/// Progress is told, and the limit of size checked, after about this much text.
const STRIDE_BYTES: usize = 1 << 20;

/// What all the scans of one record share.
pub struct Work<'a> {
    pub corrections: &'a Corrections,
    pub tables: Vec<Table>,
    pub accounts: Vec<Account>,
    /// Told how many bytes of the present text are done.
    pub progress: &'a dyn Fn(usize, usize),
    /// The cells held so far, a time counting as two.
    pub cells: usize,
}

/// The state of one pass over one table.
struct Scanner<'a> {
    text: &'a [u8],
    layout: &'a Layout,
    plan: &'a Plan,
    /// Only the first of tables side by side accounts for whole lines.
    leads: bool,
    account: &'a mut Account,
    tables: Vec<Table>,
    /// The table of each tag, in a long table.
    by_tag: BTreeMap<Vec<u8>, usize>,
    tag: Vec<u8>,
    /// The row's readings, before they are kept.
    staged: Vec<f64>,
    /// Words already met, with their values.
    words: Vec<(&'a [u8], f64)>,
    /// For each column of readings: whether it had words, and how its cells' latest unit converts.
    worded: Vec<bool>,
    ratios: Vec<(&'a [u8], Option<String>, Option<f64>)>,
    /// The latest time, with its date and offset carried on.
    last: Stamp,
    /// For clock times with no date: the days that have passed.
    days: i64,
    rows: usize,
    /// How many rows to make room for.
    capacity: usize,
}

impl Work<'_> {
    /// Adds the tables of `source`, and its account.
    pub fn scan(&mut self, source: &Source, index: usize) -> Known<()> {
        let text = &source.text[..];
        let mut layout = Layout::infer(text, Place::START, self.corrections).map_err(|lack| refusal(source, lack))?;
        let mut account = Account {
            file: source.file.clone(),
            sheet: source.sheet.clone(),
            format: source.format,
            layout: layout.clone(),
            rows: 0,
            dating: Dating::default(),
            unused: layout.plans.iter().flat_map(|plan| plan.unused.clone()).collect(),
            other_mark: None,
            disorder: None,
            newest_first: false,
            conflict: None,
            omissions: Omissions::default(),
        };
        let (before, mut from) = (self.tables.len(), Place::START);
        for header in 1..=MAX_HEADERS {
            omit_preamble(text, from, &layout, &mut account.omissions);
            let mut next = None;
            for nth in 0..layout.plans.len() {
                let mut scanner = Scanner::new(text, &layout, nth, &mut account);
                next =
                    self.pass(&mut scanner, index, header < MAX_HEADERS).map_err(|excess| excess.of(&source.file))?;
                self.tables.extend(scanner.finish(self.accounts.len()));
            }
            let Some((place, changed)) = next else { break };
            (from, layout) = (place, changed);
        }
        let read: Vec<_> =
            self.tables[before..].iter().flat_map(|table| &table.series).map(|series| series.column).collect();
        if read.is_empty() {
            let (line, cells) = account.layout.preview.first().cloned().unwrap_or_default();
            return Err(refusal(source, Lack::Readings(line, cells.join(" | "))));
        }
        for value in
            account.layout.plans.iter().flat_map(|plan| &plan.values).filter(|value| !read.contains(&value.column))
        {
            account.omissions.forget(value.column);
            account.unused.extend(Some(value.heading.clone()).filter(|heading| !heading.is_empty()));
        }
        self.accounts.push(account);
        Ok(())
    }

    /// Reads rows up to the end of the text, or up to a header with other columns, whose place and
    /// layout it gives.
    fn pass(
        &mut self,
        scanner: &mut Scanner,
        index: usize,
        may_change: bool,
    ) -> Result<Option<(Place, Layout)>, Excess> {
        let (text, layout) = (scanner.text, scanner.layout);
        if layout.width > MAX_COLUMNS {
            return Err(Excess::Columns);
        }
        let (mut place, mut cells, mut attempts) = (layout.body, Vec::new(), 0);
        let shape = fast::Shape::of(layout, scanner.plan);
        let held = |scanner: &Scanner| scanner.rows.saturating_mul(scanner.staged.len() + 2);
        let mut changed = None;
        while place.at < text.len() && changed.is_none() {
            let stop = text.len().min(place.at + STRIDE_BYTES / scanner.staged.len().div_ceil(50).max(1));
            while place.at < stop {
                let next = split(text, place, layout.separator, &mut cells);
                if scanner.read_row(place, next, &mut cells) {
                    place = shape.as_ref().map_or(next, |shape| scanner.race(shape, &cells, place, next, stop));
                    continue;
                }
                if may_change && attempts < 3 && layout.is_other_header(&cells) {
                    let corrections = Corrections { first_line: None, ..self.corrections.clone() };
                    attempts += 1;
                    changed = Layout::infer(text, place, &corrections).ok().filter(|found| found.body.at > place.at);
                    if changed.is_some() {
                        break;
                    }
                }
                scanner.omit_line(place, next, &cells);
                place = next;
            }
            (self.progress)(index, place.at);
            if held(scanner).saturating_add(self.cells) > MAX_CELLS {
                return Err(Excess::Cells);
            }
            if scanner.tables.len() > MAX_CHANNELS {
                return Err(Excess::Channels);
            }
        }
        self.cells += held(scanner);
        Ok(changed.map(|layout| (place, layout)))
    }
}

impl<'a> Scanner<'a> {
    fn new(text: &'a [u8], layout: &'a Layout, nth: usize, account: &'a mut Account) -> Self {
        let plan = &layout.plans[nth];
        let body = &text[layout.body.at..];
        let head = &body[..body.len().min(STRIDE_BYTES)];
        let lines = memchr::memchr_iter(b'\n', head).count().min(head.len() / 8) + 1;
        let expected = (lines + lines / 16).saturating_mul(body.len().div_ceil(STRIDE_BYTES));
        Self {
            text,
            layout,
            plan,
            leads: nth == 0,
            account,
            tables: Vec::new(),
            by_tag: BTreeMap::new(),
            tag: Vec::new(),
            staged: vec![f64::NAN; plan.values.len()],
            words: Vec::new(),
            worded: vec![false; plan.values.len()],
            ratios: vec![(&[], None, Some(1.0)); plan.values.len()],
            last: Stamp { offset_min: plan.offset_min, ..Stamp::default() },
            days: 0,
            rows: 0,
            capacity: if plan.tags.is_empty() { expected.min(MAX_CELLS / (plan.values.len() + 2)) } else { 0 },
        }
    }

    /// The row's time, with what it leaves out taken from the rows before.
    fn time(&mut self, cells: &[&[u8]]) -> Option<Stamp> {
        let axis = &self.plan.axis;
        let found = match self.layout.step_ms.filter(|_| axis.parts.is_empty()) {
            Some(step_ms) => {
                let clock_ms = (self.rows as f64 * step_ms).round() as i64;
                cells
                    .first()
                    .filter(|cell| cell.is_empty())
                    .map(|_| Stamp { clock_ms: Some(clock_ms), ..Stamp::default() })?
            }
            None => axis.read(cells, self.layout.decimal)?,
        };
        let mut clock_ms = found.clock_ms.unwrap_or(0);
        let date = if axis.dated { found.date.or(self.last.date)? } else { Date::Known(0) };
        if !axis.dated && !self.account.layout.elapsed {
            let back_ms = self.last.clock_ms.unwrap_or(0) - (clock_ms + self.days * DAY_MS);
            self.days += i64::from(back_ms > 12 * HOUR_MS);
            clock_ms += self.days * DAY_MS;
        }
        self.last =
            Stamp { date: Some(date), clock_ms: Some(clock_ms), offset_min: found.offset_min.or(self.last.offset_min) };
        Some(self.last)
    }

    /// Accounts for a line that gave no row.
    fn omit_line(&mut self, place: Place, next: Place, cells: &[&[u8]]) {
        let filled = &cells[..cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)];
        let blank = |column: usize| cells.get(column).is_none_or(|cell| cell.is_empty());
        let timeless = self.plan.axis.parts.iter().all(|part| blank(part.0));
        // The shorter of tables side by side ends before the text does.
        let ended = self.layout.plans.len() > 1 && timeless && self.plan.values.iter().all(|value| blank(value.column));
        if filled.is_empty() || ended {
            return;
        }
        let first_time = self.plan.axis.parts.first().and_then(|part| cells.get(part.0));
        let reason =
            match () {
                () if self.layout.above.iter().any(|line| line == filled) => Reason::RepeatedHeader,
                () if !first_time.is_some_and(|cell| cell.first().is_some_and(u8::is_ascii_digit)) && !timeless => {
                    Reason::Remark
                }
                () if timeless
                    && self.plan.values.iter().all(|value| {
                        !cells.get(value.column).is_some_and(|cell| super::cell::number::is_plain(cell))
                    }) =>
                {
                    Reason::Remark
                }
                () if self.is_unfinished(next) => Reason::Cut,
                () => Reason::BadTime,
            };
        let reason = if reason == Reason::Remark && self.rows == 0 { Reason::Preamble } else { reason };
        if self.leads || reason == Reason::BadTime {
            self.omit(place, reason);
        }
    }

    fn omit(&mut self, place: Place, reason: Reason) {
        self.account.omissions.add(place.line, None, reason, &self.text[place.at..line_end(self.text, place.at)]);
    }

    /// Whether the line before `next` ends the text with no line break.
    fn is_unfinished(&self, next: Place) -> bool {
        next.at == self.text.len() && !matches!(self.text.last(), Some(b'\n' | b'\r'))
    }

    /// The tables, each with the series that have readings.
    fn finish(mut self, account: usize) -> Vec<Table> {
        self.account.rows += if self.leads { self.rows } else { 0 };
        for table in &mut self.tables {
            table.account = account;
            table.blanks.close(table.times.len());
            table.times.shrink_to_fit();
            for (series, &worded) in table.series.iter_mut().zip(&self.worded) {
                series.worded = worded;
                series.values.shrink();
            }
            table.series.retain(|series| (0..series.values.len()).any(|row| !series.values.get(row).is_nan()));
        }
        self.tables
    }
}

fn omit_preamble(text: &[u8], mut place: Place, layout: &Layout, omissions: &mut Omissions) {
    let mut cells = Vec::new();
    while place.at < layout.body.at {
        let next = split(text, place, layout.separator, &mut cells);
        if cells.iter().any(|cell| !cell.is_empty()) {
            let reason = if layout.dated_notes.contains(&place.line) { Reason::AboveHeader } else { Reason::Preamble };
            omissions.add(place.line, None, reason, trim(&text[place.at..line_end(text, place.at)]));
        }
        place = next;
    }
}

fn refusal(source: &Source, lack: Lack) -> Problem {
    let name = source.sheet.as_ref().map_or_else(|| source.file.clone(), |sheet| format!("{} [{sheet}]", source.file));
    let cut = |cells: String| super::cell::shown(cells.as_bytes(), 120);
    unreadable(match lack {
        Lack::Reach => return Excess::Preamble.of(&name),
        Lack::Times(line, cells) => text!(
            "{0} não tem horários. Procurou-se uma coluna de datas e horas (14/05/2024 08:00, 2024-05-14T08:00, segundos desde 1970, número de dia de planilha) ou de tempo decorrido, ao lado das leituras. A linha {1} tem: “{2}”. Exporte de novo, com a data e a hora.",
            "{0} has no times. What was looked for is a column of dates and times (14/05/2024 08:00, 2024-05-14T08:00, seconds since 1970, spreadsheet day numbers) or of elapsed time, beside the readings. Line {1} has: “{2}”. Export it again, with the date and time.",
            name,
            line.to_string(),
            cut(cells)
        ),
        Lack::Readings(line, cells) => text!(
            "{0} não tem leituras. Procuraram-se linhas com um horário e, ao lado, números ou estados (LIGADA, OFF). A linha {1} tem: “{2}”. Confira o período e os canais escolhidos na exportação.",
            "{0} has no readings. What was looked for is lines with a time and, beside it, numbers or states (ON, OFF). Line {1} has: “{2}”. Check the period and the channels chosen for the export.",
            name,
            line.to_string(),
            cut(cells)
        ),
    })
}
