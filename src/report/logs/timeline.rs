//! Channels against time, from a year down to single readings.

use super::{Import, channels};
use crate::logs::{Channel, Log, Role};
use crate::report::{Axis, Block, Chart, Note, Scale, Section, Series, Style, Tone};
use crate::text;
use crate::text::{Phrase, Text, units};

pub const TITLE: Phrase = Phrase::new("Linha do tempo", "Timeline");
/// Into how many stretches the view is cut: about one for every two pixels of a wide screen.
const STRETCHES: i64 = 600;
/// Each reading gets a marker when there are no more than this in view.
const MARKED: usize = 120;

/// The points that draw `channel` from `from_ms` to `to_ms`, with one more at each end. Of each short
/// stretch they keep the first, lowest, highest and last reading, so no spike is lost. NaN marks a gap.
pub fn envelope(channel: &Channel, from_ms: i64, to_ms: i64) -> Vec<(f64, f64)> {
    let width_ms = (to_ms - from_ms) / STRETCHES + 1;
    let before = channel.between(i64::MIN, from_ms).next_back();
    let after = channel.between(to_ms + 1, i64::MAX).next();
    let stretches = (0..STRETCHES).map(|nth| from_ms + nth * width_ms).filter_map(|start| {
        let mut readings = channel.between(start, (start + width_ms).min(to_ms + 1));
        let first = readings.next()?;
        let (mut low, mut high, mut last) = (first, first, first);
        for reading in readings {
            low = if reading.1 < low.1 { reading } else { low };
            high = if reading.1 > high.1 { reading } else { high };
            last = reading;
        }
        Some(if low.0 <= high.0 { [first, low, high, last] } else { [first, high, low, last] })
    });
    let mut points = Vec::new();
    let mut reached: Option<(i64, f64)> = None;
    for stretch in
        before.map(|reading| [reading; 4]).into_iter().chain(stretches).chain(after.map(|reading| [reading; 4]))
    {
        let is_gap = |from: i64, to: i64| to - from > channel.patience_ms() || channel.breaks_between(from, to);
        if let Some((time, _)) = reached.filter(|reached| is_gap(reached.0, stretch[0].0)) {
            points.push((time as f64, f64::NAN));
        }
        for reading in stretch {
            if reached.replace(reading) != Some(reading) {
                points.push((reading.0 as f64, reading.1));
            }
        }
    }
    points
}

fn chart(id: &str, title: Text, channel: &Channel, (from_ms, to_ms): (i64, i64)) -> Chart {
    let x = Axis::new(Text::default(), Scale::Time).min(from_ms as f64).max(to_ms as f64);
    let (y, style) = if channel.role == Role::State {
        let names = Scale::Names(vec![text!("desl.", "off"), text!("lig.", "on")]);
        (Axis::new(Text::default(), names), Style::FilledSteps)
    } else {
        let size = channel.summary.max.abs().max(channel.summary.min.abs());
        let unit = units::NUMBER.decimals(if size < 10.0 { 3 } else { 2 });
        let label = channel.unit.as_ref().map(Text::of).unwrap_or_default();
        (Axis::number(label, unit), if channel.changes_only { Style::Steps } else { Style::Line })
    };
    let tone = if channel.role == Role::Other { Tone::Neutral } else { Tone::Nth(0) };
    let series = |style, points| Series::new(Text::default(), style, tone, points);
    let chart = Chart::new(&format!("{id}-{}", channel.name), title, x, y)
        .with(series(style, envelope(channel, from_ms, to_ms)));
    let few: Vec<_> =
        channel.between(from_ms, to_ms + 1).take(MARKED + 1).map(|(time, value)| (time as f64, value)).collect();
    Chart { compact: true, ..if few.len() <= MARKED { chart.with(series(Style::Points, few)) } else { chart } }
}

fn whole(log: &Log) -> (i64, i64) {
    (log.first_ms, log.last_ms.max(log.first_ms + 1000))
}

pub fn small_plot(log: &Log, channel: &Channel, title: Text) -> Chart {
    chart("plot", title, channel, whole(log))
}

pub fn section(import: &Import, log: &Log, on_show: &[Channel]) -> Section {
    let (path, (first, last)) = (import.shown_path("zoom"), whole(log));
    let zoomed =
        import.cx.shown(&path).map(|(from, to): (f64, f64)| (first.max(from as i64), last.min(to.ceil() as i64)));
    let span = zoomed.filter(|(from, to)| from < to).unwrap_or((first, last));
    let charts = on_show.iter().map(|channel| Chart {
        zoom: Some(path.clone()),
        ..chart("timeline", channels::title(channel), channel, span)
    });
    let mut blocks: Vec<Block> = charts.map(Block::from).collect();
    if !log.clock.is_steady() {
        blocks.push(Block::Note(Note::info(text!(
            "O relógio do registrador muda no meio do registro. O eixo segue o da primeira leitura, para que as durações sejam verdadeiras.",
            "The logger's clock changes within the record. The axis keeps to that of the first reading, so that durations are true."
        ))));
    }
    Section::new("timeline", TITLE, blocks)
}
