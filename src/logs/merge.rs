//! From ordered tables to channels: error codes are taken out, and the pieces of one channel joined.

use super::account::{Account, Reason};
use super::cell::words;
use super::table::{Series, Summary, Table, Values};
use crate::text;
use crate::working::Problem;
use std::collections::BTreeMap;
use std::sync::Arc;

/// What loggers write in place of a failed reading.
const ERROR_CODES: [f64; 22] = [
    -99.0, -99.9, -99.99, -999.0, -999.9, -999.99, -6999.0, -7999.0, -8888.0, -9999.0, -9999.9, -9999.99, -32767.0,
    -32768.0, -99999.0, -999_999.0, 999.9, 9999.0, 32767.0, 65535.0, 99999.0, 999_999.0,
];

/// One channel's readings from one table.
struct Piece {
    account: usize,
    times: Arc<Vec<i64>>,
    lines: Arc<Vec<u32>>,
    series: Series,
    summary: Summary,
}

/// A channel before its role is known.
pub struct Joined {
    pub times: Arc<Vec<i64>>,
    pub series: Series,
    pub summary: Summary,
}

impl Piece {
    fn span(&self) -> (i64, i64) {
        (self.times[0], self.times[self.times.len() - 1])
    }

    /// Blanks the readings of `code`.
    fn blank(&mut self, code: f64, account: &mut Account) {
        let (values, column, written) = (&self.series.values, Some(self.series.column), code.to_string());
        self.series.values = Values::from_fn(values.len(), &mut |row| {
            if values.get(row) != code {
                return values.get(row);
            }
            account.omissions.add(self.lines[row], column, Reason::ErrorCode, written.as_bytes());
            f64::NAN
        });
        self.summary = self.series.values.summary();
    }

    /// A usual error code that lies far from all the other readings.
    fn error_code(&self) -> Option<f64> {
        [self.summary.min, self.summary.max].into_iter().filter(|end| ERROR_CODES.contains(end)).find(|&code| {
            let mut others = Summary::default();
            let values = (0..self.series.values.len()).map(|row| self.series.values.get(row));
            values
                .filter(|value| !value.is_nan() && !ERROR_CODES.contains(value))
                .for_each(|value| others.add(value, 1));
            // 0 and 65535 alone are the two states of a word of bits.
            if code < 0.0 { others.min > code / 3.0 } else { others.max < code / 3.0 && others.min < others.max }
        })
    }

    /// Whether it and `other` are different instruments: over the same time, they read differently.
    fn rivals(&self, other: &Self) -> bool {
        let ((first, last), (other_first, other_last)) = (self.span(), other.span());
        let (from, to) = (first.max(other_first), last.min(other_last));
        if (to - from) * 2 <= (last - first).min(other_last - other_first) {
            return false;
        }
        let (mut shared, mut equal) = (0, 0);
        for (row, time) in self.times.iter().enumerate() {
            let at = other.times.partition_point(|other| other < time);
            let difference = self.series.values.get(row) - other.series.values.get(at);
            if other.times.get(at) == Some(time) && !difference.is_nan() {
                (shared, equal) = (shared + 1, equal + usize::from(difference == 0.0));
            }
        }
        equal * 10 <= shared * 9
    }
}

/// Takes out each sheet that has neither the columns nor the period of its workbook's longest, such as
/// a list of visits, and says why.
pub fn leave_out_strays(tables: &mut Vec<Table>, accounts: &mut Vec<Account>) -> Vec<Problem> {
    let span = |tables: &[Table], account: usize| {
        let ends = || {
            tables
                .iter()
                .filter(|table| table.account == account)
                .flat_map(|table| [table.times.first(), table.times.last()])
                .flatten()
        };
        (ends().min().copied(), ends().max().copied())
    };
    let mut problems = Vec::new();
    for index in (0..accounts.len()).rev() {
        let own = &accounts[index];
        let siblings = (0..accounts.len()).filter(|&other| own.sheet.is_some() && accounts[other].file == own.file);
        let Some(longest) = siblings.max_by_key(|&other| accounts[other].rows) else { continue };
        let ((first, last), (main_first, main_last)) = (span(tables, index), span(tables, longest));
        let named = |account: &Account| words::of(&account.layout.headings.join(" "));
        if (last < main_first || main_last < first) && named(own) != named(&accounts[longest]) {
            let message = text!(
                "{0} tem outras colunas e outro período.",
                "{0} has other columns and another period.",
                accounts.remove(index).title()
            );
            problems.push(Problem::new("unreadable", message));
            tables.retain(|table| table.account != index);
            tables.iter_mut().for_each(|table| table.account -= usize::from(table.account > index));
        }
    }
    problems
}

/// The stretches between one file and the next that are over twice the longest silence inside any, or over a day.
/// A log of changes cannot tell such a stretch from a time in which nothing happened.
pub fn breaks(tables: &[Table]) -> Vec<(i64, i64)> {
    const DAY_MS: i64 = 86_400_000;
    let mut spans: BTreeMap<usize, (i64, i64)> = BTreeMap::new();
    for table in tables {
        let Some((&first, &last)) = table.times.first().zip(table.times.last()) else { continue };
        let span = spans.entry(table.account).or_insert((first, last));
        *span = (span.0.min(first), span.1.max(last));
    }
    if spans.len() < 2 {
        return Vec::new();
    }
    let silences = tables.iter().flat_map(|table| table.times.windows(2).map(|pair| pair[1] - pair[0]));
    let patience_ms = silences.max().map_or(DAY_MS, |longest| DAY_MS.min(2 * longest));
    let mut spans: Vec<_> = spans.into_values().collect();
    spans.sort_unstable();
    let (mut breaks, mut covered) = (Vec::new(), spans[0].1);
    for (first, last) in spans {
        if first - covered > patience_ms {
            breaks.push((covered, first));
        }
        covered = covered.max(last);
    }
    breaks
}

/// The channels of `tables`, in order of first appearance. `missing` is the user's error code.
pub fn join(tables: Vec<Table>, accounts: &mut [Account], missing: Option<f64>) -> Vec<Joined> {
    let mut groups: Vec<Vec<Piece>> = Vec::new();
    let mut by_name: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for table in tables {
        let (times, lines, account) = (Arc::new(table.times), Arc::new(table.lines), table.account);
        for series in table.series {
            let summary = series.values.summary();
            let mut piece = Piece { account, times: times.clone(), lines: lines.clone(), series, summary };
            if let Some(code) = missing {
                piece.blank(code, &mut accounts[account]);
            }
            while let Some(code) = piece.error_code() {
                piece.blank(code, &mut accounts[account]);
            }
            if piece.summary.count == 0 {
                continue;
            }
            let unnamed = Some(piece.series.column).filter(|_| piece.series.name.is_empty());
            let namesakes =
                by_name.entry((words::of(&piece.series.name), piece.series.unit.clone(), unnamed)).or_default();
            let apart = |other: &Piece| Arc::ptr_eq(&other.times, &piece.times) || other.rivals(&piece);
            match namesakes.iter().take(20).find(|&&group| !groups[group].iter().rev().take(20).any(apart)) {
                Some(&group) => groups[group].push(piece),
                None => {
                    namesakes.push(groups.len());
                    groups.push(vec![piece]);
                }
            }
        }
    }
    // Channels of one name from different files are known by their files.
    for namesakes in by_name.values().filter(|namesakes| namesakes.len() > 1) {
        let home = |group: usize, groups: &[Vec<Piece>]| groups[group][0].account;
        if namesakes.iter().any(|&group| home(group, &groups) != home(namesakes[0], &groups)) {
            for &group in namesakes {
                let account = &accounts[home(group, &groups)];
                let stem = account.file.split_once('.').map_or(&account.file[..], |(stem, _)| stem);
                let several_sheets = accounts.iter().filter(|other| other.file == account.file).count() > 1;
                let origin = account.sheet.as_deref().filter(|_| several_sheets).unwrap_or(stem);
                let name = &mut groups[group][0].series.name;
                *name = format!("{origin} {name}").trim().to_owned();
            }
        }
    }
    let mut channels: Vec<Joined> = Vec::new();
    for group in groups {
        let mut joined = splice(group, accounts);
        if let Some(before) =
            channels.last().filter(|before| !Arc::ptr_eq(&before.times, &joined.times) && before.times == joined.times)
        {
            joined.times = before.times.clone();
        }
        channels.push(joined);
    }
    channels
}

/// Joins pieces in order of time. Where two have the same time, the one that began earlier stands.
fn splice(mut pieces: Vec<Piece>, accounts: &mut [Account]) -> Joined {
    if pieces.len() == 1 {
        let Piece { times, series, summary, .. } = pieces.remove(0);
        return Joined { times, series, summary };
    }
    let named = &pieces[0].series;
    let worded = pieces.iter().any(|piece| piece.series.worded);
    let mut series = Series {
        name: named.name.clone(),
        unit: named.unit.clone(),
        column: named.column,
        worded,
        ..Series::default()
    };
    pieces.sort_by_key(|piece| piece.span().0);
    let rows = pieces.iter().map(|piece| piece.summary.count).sum();
    let (mut times, mut values) = (Vec::with_capacity(rows), Vec::with_capacity(rows));
    for piece in &pieces {
        let from = times.partition_point(|&time| time < piece.span().0);
        let mut earlier = times.split_off(from).into_iter().zip(values.split_off(from)).peekable();
        let mut covered = None;
        for (row, &time) in piece.times.iter().enumerate() {
            let value = piece.series.values.get(row);
            while let Some((earlier_time, earlier_value)) = earlier.next_if(|reading| reading.0 <= time) {
                times.push(earlier_time);
                values.push(earlier_value);
                covered = Some((earlier_time, earlier_value));
            }
            match covered.filter(|covered| covered.0 == time) {
                _ if value.is_nan() => {}
                Some((_, standing)) => {
                    let account = &mut accounts[piece.account];
                    account.omissions.add(piece.lines[row], Some(piece.series.column), Reason::Overlap, b"");
                    account.conflict = account.conflict.or((standing != value).then_some(piece.lines[row]));
                }
                None => {
                    times.push(time);
                    values.push(value);
                }
            }
        }
        for (time, value) in earlier {
            times.push(time);
            values.push(value);
        }
    }
    series.values = Values::from_fn(values.len(), &mut |row| values[row]);
    Joined { times: Arc::new(times), summary: series.values.summary(), series }
}
