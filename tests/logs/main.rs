//! The reader of logger files. Every expected value is written out by hand, or is what a test wrote.

mod containers;
mod layouts;
mod records;
mod refusals;
mod round_trip;
mod screen;
mod times;
mod values;

use elevatoria::logs::account::Reason;
use elevatoria::logs::{self, Corrections, File, Log};
use elevatoria::text::Moment;
use elevatoria::working::Known;

fn read_files(files: &[(&str, &[u8])], corrections: &Corrections) -> Known<Log> {
    let files: Vec<_> = files.iter().map(|&(name, bytes)| File { name, bytes }).collect();
    logs::read(&files, corrections, &|_| {})
}

#[track_caller]
fn read_with(text: impl AsRef<[u8]>, corrections: &Corrections) -> Log {
    read_files(&[("log.csv", text.as_ref())], corrections).unwrap_or_else(|problem| {
        panic!("{}\n{}", problem.message().show(elevatoria::text::Locale::EN), String::from_utf8_lossy(text.as_ref()))
    })
}

#[track_caller]
fn read(text: impl AsRef<[u8]>) -> Log {
    read_with(text, &Corrections::default())
}

/// Each channel as `name [unit]: values`, parted by `|`.
fn contents(log: &Log) -> String {
    let channel = |channel: &logs::Channel| {
        let values: Vec<_> = channel.readings().map(|(_, value)| value.to_string()).collect();
        let unit = channel.unit.as_ref().map_or(String::new(), |unit| format!(" [{unit}]"));
        format!("{}{unit}: {}", channel.name, values.join(" "))
    };
    log.channels.iter().map(channel).collect::<Vec<_>>().join(" | ")
}

/// The first channel's times on the logger's clock.
fn clock_times(log: &Log) -> Vec<String> {
    log.channels[0].readings().map(|(time, _)| Moment::iso(log.clock.at(time))).collect()
}

/// The first channel's times, in seconds after the log's first.
fn elapsed_s(log: &Log) -> Vec<f64> {
    log.channels[0].readings().map(|(time, _)| (time - log.first_ms) as f64 / 1000.0).collect()
}

fn codes(log: &Log) -> Vec<&str> {
    log.warnings.iter().map(|warning| warning.code.as_str()).collect()
}

/// The line and reason of all that was left out after the header.
fn omitted(log: &Log) -> Vec<(u32, Reason)> {
    let listed = log.accounts.iter().flat_map(|account| &account.omissions.listed);
    let lines = listed.flat_map(|run| (run.line..run.line + run.count).map(|line| (line, run.reason)));
    lines.filter(|(_, reason)| *reason != Reason::Preamble).collect()
}
