//! From a logger's files to named time series. One reader infers every layout from the data.
//!
//! `source` unpacks files to text, `layout` infers each table from a sample, and `scan` reads its
//! rows. Then `dates` settles day and month, `order` makes one timeline, `merge` joins the files'
//! channels, and `roles` says what each measures.

pub mod account;
pub(crate) mod cell;
mod corrections;
pub mod dates;
mod layout;
pub(crate) mod limits;
pub mod measure;
mod merge;
mod order;
mod record;
mod roles;
mod scan;
pub(crate) mod source;
mod table;
mod warnings;

pub use corrections::{ChannelCorrection, Corrections, DateOrder, Decimal, Separator, fields};
pub use limits::MAX_TEXT_BYTES;
pub use record::{BRASILIA_MIN, Channel, Clock, Log, Role};

use crate::text;
use crate::working::{Known, Progress, Warning};
use limits::{Excess, MAX_CHANNELS};
use source::{Unpacker, unreadable};

/// A file as it was dropped, or a pasted table.
#[derive(Clone, Copy, Debug)]
pub struct File<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
}

/// Refuses files that together take `total` bytes, if that is too many.
pub fn check_size(name: &str, total: usize) -> Known<()> {
    if total > MAX_TEXT_BYTES { Err(Excess::Text.of(name)) } else { Ok(()) }
}

/// Reads `files` as one record. One that holds no log is passed over with a warning, if another does.
pub fn read(files: &[File], corrections: &Corrections, progress: Progress) -> Known<Log> {
    let shift_ms = corrections.checked_shift_ms()?;
    let mut unpacker = Unpacker::new();
    for &file in files {
        match unpacker.add(file) {
            Err(problem) if problem.code() == "too-large" => return Err(problem),
            result => unpacker.refused.extend(result.err()),
        }
    }
    let Unpacker { mut sources, mut refused, .. } = unpacker;
    let sheets: Vec<_> = sources.iter().filter_map(|source| source.sheet.clone()).collect();
    if let Some(chosen) = corrections.sheet.as_ref().filter(|chosen| sheets.contains(chosen)) {
        sources.retain(|source| source.sheet.as_ref().is_none_or(|sheet| sheet == chosen));
    }
    let sizes: Vec<_> = sources.iter().map(|source| source.text.len()).collect();
    let total = sizes.iter().sum::<usize>() as f64;
    let tell = |index: usize, done: usize| progress(0.9 * (sizes[..index].iter().sum::<usize>() + done) as f64 / total);
    let mut work = scan::Work { corrections, tables: Vec::new(), accounts: Vec::new(), progress: &tell, cells: 0 };
    for (index, source) in sources.into_iter().enumerate() {
        match work.scan(&source, index) {
            Err(problem) if problem.code() == "too-large" => return Err(problem),
            result => refused.extend(result.err()),
        }
    }
    let scan::Work { mut tables, mut accounts, .. } = work;
    tables.retain(|table| !table.series.is_empty());
    dates::settle(&mut tables, &mut accounts, corrections)?;
    let timeline = order::arrange(&mut tables, &mut accounts, corrections.brasilia, shift_ms);
    refused.extend(merge::leave_out_strays(&mut tables, &mut accounts));
    let breaks = merge::breaks(&tables);
    let reach_ms = tables.iter().filter_map(table::Table::reach).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    let joined = merge::join(tables, &mut accounts, corrections.missing);
    if joined.is_empty() {
        let message = text!(
            "Não há leituras: nenhuma linha tem um horário e um valor válidos. Confira o período e os canais escolhidos na exportação.",
            "There are no readings: no line has a valid time and value. Check the period and the channels chosen for the export."
        );
        return Err(refused.into_iter().next().unwrap_or_else(|| unreadable(message)));
    }
    if joined.len() > MAX_CHANNELS {
        return Err(Excess::Channels.of(&accounts[0].file));
    }
    accounts.iter_mut().for_each(|account| account.omissions.listed.sort_by_key(|omission| omission.line));
    let (layout, clock, offset_min) = (signature(&accounts), timeline.clock, timeline.offset_min);
    let mut log =
        Log { reach_ms, layout, clock, offset_min, accounts, sheets, ..Log::new(roles::assign(joined, corrections)) };
    log.channels
        .iter_mut()
        .filter(|channel| channel.changes_only)
        .for_each(|channel| channel.breaks.clone_from(&breaks));
    log.warnings = warnings::of(&log, &timeline.repeated);
    log.warnings.extend(
        refused
            .iter()
            .take(20)
            .map(|problem| Warning::new("skipped", text!("Ficou de fora: {0}", "Left out: {0}", problem.message()))),
    );
    progress(1.0);
    Ok(log)
}

/// A hash of the files' columns. Numbers of five digits or more are left out: they are serial numbers.
fn signature(accounts: &[account::Account]) -> String {
    let columns = |account: &account::Account| {
        let layout = &account.layout;
        let mut words = cell::words::of(&layout.headings.join(" ; "));
        words.retain(|word| word.len() < 5 || !word.bytes().all(|b| b.is_ascii_digit()));
        format!("{:?} {} {}", layout.separator, layout.width, words.join(" "))
    };
    let all: std::collections::BTreeSet<_> = accounts.iter().map(columns).collect();
    format!("{:016x}", xxhash_rust::xxh3::xxh3_64(all.into_iter().collect::<String>().as_bytes()))
}
