//! Puts rows in order on one steady timeline: offsets, clock changes, disorder and duplicates.

use super::account::{Account, Reason};
use super::cell::stamp::{DAY_MS, HOUR_MS, MINUTE_MS};
use super::table::{Table, spans, step};
use super::{Clock, record};
use jiff::{Timestamp, tz::Offset};

/// What was done about the logger's clock.
#[derive(Default)]
pub struct Timeline {
    pub clock: Clock,
    /// The offset from UTC that the files state for their first reading.
    pub offset_min: Option<i16>,
    /// The start of each hour that came twice, as written.
    pub repeated: Vec<i64>,
}

/// Orders every table. The timeline is the clock of the earliest row or, if asked, that of Brasília.
pub fn arrange(tables: &mut Vec<Table>, accounts: &mut [Account], brasilia: bool, shift_ms: i64) -> Timeline {
    let mut zones: Vec<(i64, i16)> = Vec::new();
    for table in tables.iter_mut() {
        for (rows, offset) in spans(&table.offsets, table.times.len()) {
            let times = &mut table.times[rows];
            times.iter_mut().filter(|time| **time != i64::MIN).for_each(|time| *time -= i64::from(offset) * MINUTE_MS);
            zones.extend(times.iter().filter(|&&time| time != i64::MIN).min().map(|&first| (first, offset)));
        }
    }
    zones.sort_unstable();
    zones.dedup_by_key(|zone| zone.1);
    let mut timeline = Timeline { offset_min: zones.first().map(|zone| zone.1), ..Timeline::default() };
    let base_ms = i64::from(if brasilia { record::BRASILIA_MIN } else { timeline.offset_min.unwrap_or(0) }) * MINUTE_MS;
    let mut falls = Vec::new();
    let mut ordered = Vec::new();
    tables.retain_mut(|table| {
        if accounts[table.account].omissions.count(Reason::BadDate).0 > 0 {
            table.select(&rows(table).filter(|&row| table.times[row as usize] != i64::MIN).collect::<Vec<_>>());
        }
        !table.times.is_empty()
    });
    for table in tables.iter_mut() {
        let rising = table.times.is_sorted_by(|one, next| one < next);
        if !rising {
            turn_over(table, &mut accounts[table.account]);
        }
        falls.push(if rising || !zones.is_empty() { Vec::new() } else { repeated_hours(table) });
        ordered.push(rising);
    }
    timeline.repeated = falls.iter().flatten().map(|fall| fall.1).collect();
    timeline.repeated.sort_unstable();
    timeline.repeated.dedup();
    for ((table, falls), rising) in tables.iter_mut().zip(&falls).zip(ordered) {
        unfold(table, falls, &timeline.repeated);
        let added_ms = shift_ms + if table.offsets.is_empty() { 0 } else { base_ms };
        if added_ms != 0 {
            table.times.iter_mut().for_each(|time| *time += added_ms);
        }
        if !rising {
            sort(table, &mut accounts[table.account]);
        }
    }
    let by_offset = zones.iter().skip(1).filter(|_| !brasilia);
    let by_offset = by_offset.map(|&(instant, offset)| (instant + base_ms, i64::from(offset) * MINUTE_MS - base_ms));
    let by_repeat = (1..).zip(&timeline.repeated).map(|(nth, hour)| (hour + nth * HOUR_MS, -nth * HOUR_MS));
    timeline.clock = Clock::new(by_offset.chain(by_repeat).map(|(from, added)| (from + shift_ms, added)).collect());
    timeline
}

fn rows(table: &Table) -> std::ops::Range<u32> {
    0..table.times.len() as u32
}

/// Reverses a table that has its newest row first.
fn turn_over(table: &mut Table, account: &mut Account) {
    let count = |order| table.times.windows(2).filter(|pair| pair[1].cmp(&pair[0]) == order).count();
    if count(std::cmp::Ordering::Less) > count(std::cmp::Ordering::Greater) {
        table.select(&rows(table).rev().collect::<Vec<_>>());
        std::mem::swap(&mut table.blanks.above_ms, &mut table.blanks.below_ms);
        account.newest_first = true;
    }
}

fn same_values(table: &Table, one: usize, other: usize) -> bool {
    table.series.iter().all(|series| series.values.get(one).total_cmp(&series.values.get(other)).is_eq())
}

/// Where the clock goes back at the end of summer time: the first row of the second pass, and the hour.
fn repeated_hours(table: &Table) -> Vec<(usize, i64)> {
    let (times, (step_ms, regular)) = (&table.times, step(&table.times));
    let mut falls: Vec<(usize, i64)> = Vec::new();
    for row in (1..times.len()).filter(|&row| times[row] <= times[row - 1]) {
        let (back_ms, hour) = (times[row - 1] - times[row], times[row].div_euclid(HOUR_MS) * HOUR_MS);
        let Ok(written) = Timestamp::from_millisecond(hour).map(|instant| Offset::UTC.to_datetime(instant)) else {
            continue;
        };
        // Everywhere that has summer time ends it in the small hours, in one of these months.
        let in_season = matches!(written.month(), 2..=4 | 10 | 11) && matches!(written.hour(), 23 | 0..=3);
        let fits = if regular {
            (back_ms + step_ms - HOUR_MS).abs() * 2 <= step_ms && step_ms <= HOUR_MS
        } else {
            back_ms >= 5 * MINUTE_MS && written.weekday().to_monday_one_offset() >= 6
        };
        if !(in_season && fits && times[row - 1] < hour + HOUR_MS)
            || falls.last().is_some_and(|last| hour < last.1 + 300 * DAY_MS)
        {
            continue;
        }
        let in_hour = |at: &usize| (hour..hour + HOUR_MS).contains(&times[*at]);
        let first = (0..row).rev().take_while(in_hour).last().unwrap_or(row);
        let second = (row..times.len()).take_while(in_hour);
        let copied =
            (first..row).zip(second).all(|(one, other)| times[one] == times[other] && same_values(table, one, other));
        // Two rows that changed places do not make an hour twice.
        if !copied && (!regular || times[first] <= times[row] + step_ms / 2) {
            falls.push((row, hour));
        }
    }
    falls
}

/// Adds an hour to each time for every `repeated` hour before it. `falls` are the table's own.
fn unfold(table: &mut Table, falls: &[(usize, i64)], repeated: &[i64]) {
    if repeated.is_empty() {
        return;
    }
    for (row, time) in table.times.iter_mut().enumerate() {
        let past = repeated.partition_point(|hour| hour + HOUR_MS <= *time);
        let again = falls.iter().any(|&(from, hour)| row >= from && (hour..hour + HOUR_MS).contains(time));
        *time += (past as i64 + i64::from(again)) * HOUR_MS;
    }
}

/// Sorts by time, keeping the file's order within one, and drops rows that repeat another.
fn sort(table: &mut Table, account: &mut Account) {
    let times = &table.times;
    let mut order: Vec<u32> = rows(table).collect();
    let tied = || (1..times.len()).filter(|&row| times[row] == times[row - 1]);
    // Times cut to the second or minute: rows that share one are separate readings.
    let (ties, differing) = (tied().count(), tied().filter(|&row| !same_values(table, row, row - 1)).count());
    let cut_short = matches!(step(times).0, 1000 | MINUTE_MS);
    let coarse = (differing > 0 && cut_short) || differing * 20 > times.len() + 20 || ties * 5 > times.len() * 3;
    if coarse && !cut_short {
        account.conflict = account.conflict.or(tied().next().map(|row| table.lines[row]));
    }
    if let Some(row) = (1..times.len()).find(|&row| times[row] < times[row - 1]) {
        account.disorder.get_or_insert(table.lines[row]);
        order.sort_by_key(|&row| times[row as usize]);
    }
    let mut kept = Vec::with_capacity(order.len());
    for group in order.chunk_by(|&one, &other| times[one as usize] == times[other as usize]) {
        // The rows that came together in the file first.
        let run = 1 + group.windows(2).take_while(|pair| coarse && pair[0] + 1 == pair[1]).count();
        let start = kept.len();
        kept.extend(&group[..run]);
        for &row in &group[run..] {
            let line = table.lines[row as usize];
            if kept[start..].iter().take(100).any(|&earlier: &u32| same_values(table, row as usize, earlier as usize)) {
                account.omissions.add(line, None, Reason::Duplicate, b"");
                continue;
            }
            let pair =
                |series: &super::table::Series| series.values.get(row as usize) - series.values.get(group[0] as usize);
            if table.series.iter().any(|series| pair(series).abs() > 0.0) {
                account.conflict.get_or_insert(line);
            }
            kept.push(row);
        }
    }
    if !kept.iter().copied().eq(rows(table)) {
        table.select(&kept);
    }
}
