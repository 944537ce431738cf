//! Settles the order of day and month, once for a whole file, and puts its rows on the calendar.

use super::account::{Account, Reason};
use super::cell::stamp::{self, DAY_MS, Date, Stamp};
use super::table::{Table, spans};
use super::{Corrections, DateOrder};
use crate::text;
use crate::working::{Known, Problem};

/// In order of preference.
const ORDERS: [DateOrder; 3] = [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];

/// How a file's rows got their dates.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Dating {
    /// They read one way only.
    #[default]
    Plain,
    /// Stated by the user or a heading, or the only order in which all the dates exist.
    Settled(DateOrder),
    /// The only order in which the rows run on through midnight.
    Continuous(DateOrder),
    /// Nothing tells, so the user is asked. With a date as written, to ask by.
    Assumed(DateOrder, [u16; 3]),
    /// The rows have no dates. The start came from the user, or from the lines above the table.
    Started { clock_ms: i64, by_user: bool },
    /// The rows have no dates and no start is known, so they begin on 1970-01-01.
    Undated,
}

impl Dating {
    pub fn order(self) -> Option<DateOrder> {
        match self {
            Self::Settled(order) | Self::Continuous(order) | Self::Assumed(order, _) => Some(order),
            _ => None,
        }
    }
}

/// How well a file's dates read in one order.
#[derive(Clone, Copy)]
struct Fit {
    order: DateOrder,
    /// Rows whose date does not exist.
    impossible: usize,
    span_days: i32,
    /// How often the date changes within six hours of the row before.
    midnights: usize,
}

fn fit(tables: &[&Table], order: DateOrder) -> Fit {
    let mut fit = Fit { order, impossible: 0, span_days: 0, midnights: 0 };
    let (mut first, mut last) = (i32::MAX, i32::MIN);
    for table in tables {
        let mut before: Option<i64> = None;
        for (rows, date) in spans(&table.dates, table.times.len()) {
            let Some(days) = date.days(order) else {
                fit.impossible += rows.len();
                continue;
            };
            (first, last) = (first.min(days), last.max(days));
            let time = |row: usize| i64::from(days) * DAY_MS + table.times[row];
            fit.midnights += usize::from(before.is_some_and(|before| (time(rows.start) - before).abs() <= DAY_MS / 4));
            before = Some(time(rows.end - 1));
        }
    }
    Fit { span_days: last.saturating_sub(first), ..fit }
}

fn decide(tables: &[&Table], given: Option<DateOrder>, stated: Option<DateOrder>, name: &str) -> Known<Dating> {
    let figures = || {
        tables.iter().flat_map(|table| &table.dates).filter_map(|(_, date)| match date {
            Date::Figures(figures) => Some(*figures),
            Date::Known(_) => None,
        })
    };
    let Some(first) = figures().next() else { return Ok(Dating::Plain) };
    let rows: usize = tables.iter().map(|table| table.times.len()).sum();
    let mut fits = ORDERS.map(|order| fit(tables, order)).to_vec();
    let fewest = fits.iter().map(|fit| fit.impossible).min().unwrap_or(0);
    let impossible = |order| fits.iter().find(|fit| fit.order == order).map_or(0, |fit| fit.impossible);
    if let Some(order) = given {
        let misfit = figures().find(|&figures| Date::Figures(figures).days(order).is_none());
        return match misfit.filter(|_| (impossible(order) - fewest) * 20 > rows) {
            None => Ok(Dating::Settled(order)),
            Some(figures) => Err(Problem::invalid(
                "date_order",
                text!(
                    "{0} tem a data {1}, que não existe na ordem escolhida. Escolha outra ordem de dia e mês.",
                    "{0} has the date {1}, which does not exist in the order chosen. Choose another order of day and month.",
                    name,
                    written(figures)
                ),
            )),
        };
    }
    if let Some(order) = stated.filter(|&order| impossible(order) == fewest) {
        return Ok(Dating::Settled(order));
    }
    // One damaged date in thousands does not decide.
    fits.retain(|fit| fit.impossible <= fewest + rows / 1000);
    let best = *fits.iter().min_by_key(|fit| (std::cmp::Reverse(fit.midnights), fit.span_days)).unwrap_or(&fits[0]);
    let differs =
        |fit: &Fit, figures| Date::Figures(figures).days(fit.order) != Date::Figures(figures).days(best.order);
    let rival = |fit: &&Fit| figures().any(|figures| differs(fit, figures));
    Ok(match fits.iter().filter(rival).max_by_key(|fit| fit.midnights) {
        None => Dating::Settled(best.order),
        Some(rival) if rival.midnights < best.midnights => Dating::Continuous(best.order),
        Some(rival) => Dating::Assumed(best.order, figures().find(|&figures| differs(rival, figures)).unwrap_or(first)),
    })
}

/// A date's figures, in the file's order.
pub fn written([a, b, c]: [u16; 3]) -> String {
    format!("{a:02}/{b:02}/{c:02}")
}

/// Turns the times of `tables`, which count from each row's midnight, into times since 1970. Rows
/// with no such date get `i64::MIN`.
pub fn settle(tables: &mut [Table], accounts: &mut [Account], corrections: &Corrections) -> Known<()> {
    for (index, account) in accounts.iter_mut().enumerate() {
        let own: Vec<_> = tables.iter().filter(|table| table.account == index).collect();
        account.dating = if account.layout.plans[0].axis.dated {
            decide(&own, corrections.date_order, account.layout.date_order, &account.title())?
        } else {
            start(account, corrections)?
        };
    }
    // A file that cannot tell follows one with the same columns that can, if its dates allow.
    for index in 0..accounts.len() {
        let Dating::Assumed(..) = accounts[index].dating else { continue };
        let own: Vec<_> = tables.iter().filter(|table| table.account == index).collect();
        let alike = accounts.iter().filter(|other| other.layout.headings == accounts[index].layout.headings);
        let mut datings = alike.map(|other| other.dating).filter(|dating| !matches!(dating, Dating::Assumed(..)));
        if let Some(dating) =
            datings.find(|dating| dating.order().is_some_and(|order| fit(&own, order).impossible == 0))
        {
            accounts[index].dating = dating;
        }
    }
    for table in tables {
        let account = &mut accounts[table.account];
        let start_ms = if let Dating::Started { clock_ms, .. } = account.dating { clock_ms } else { 0 };
        for (rows, date) in spans(&table.dates, table.times.len()) {
            match (date.days(account.dating.order().unwrap_or(DateOrder::Dmy)), date) {
                (Some(days), _) => {
                    table.times[rows].iter_mut().for_each(|time| *time += i64::from(days) * DAY_MS + start_ms)
                }
                (None, Date::Figures(figures)) => {
                    let written = written(figures);
                    for row in rows {
                        account.omissions.add(table.lines[row], None, Reason::BadDate, written.as_bytes());
                        table.times[row] = i64::MIN;
                    }
                }
                (None, Date::Known(_)) => {}
            }
        }
    }
    Ok(())
}

/// Where the times of a file with no dates begin.
fn start(account: &Account, corrections: &Corrections) -> Known<Dating> {
    let by_user = !corrections.start.is_empty();
    let found = if by_user { stamp::parse(corrections.start.as_bytes()) } else { account.layout.start };
    let clock_ms = |start: Stamp| {
        let preferred = corrections.date_order.into_iter().chain(ORDERS);
        let days = preferred.into_iter().find_map(|order| start.date?.days(order))?;
        Some(i64::from(days) * DAY_MS + start.clock_ms.filter(|_| account.layout.elapsed).unwrap_or(0))
    };
    match found.and_then(clock_ms) {
        Some(clock_ms) => Ok(Dating::Started { clock_ms, by_user }),
        None if by_user => Err(Problem::invalid(
            "start",
            text!("Informe o início como 2025-03-14T18:30.", "Give the start as 2025-03-14T18:30."),
        )),
        None => Ok(Dating::Undated),
    }
}
