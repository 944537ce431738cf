//! What the diagnosis keeps of a log: when each pump ran, and when nothing is known. It does not
//! depend on the well, and is a thousandth the size of the rows.

mod level;
mod meter;
mod motor;
mod packed;

pub use meter::Meter;

use crate::logs::{Channel, Clock, Log, Role};
use crate::numerics::stats;
use crate::text;
use crate::working::{Known, Problem};
use serde::{Deserialize, Serialize};

pub const HOUR_S: f64 = 3600.0;
pub const DAY_S: f64 = 86_400.0;

/// Running pumps are the bits of a `u32`.
pub const MAX_PUMPS: usize = 32;
/// Every hour of the record gets an entry, so one stray date must not stretch it over centuries.
const MAX_DAYS: f64 = 3660.0;

/// A stretch of the log's timeline, in seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Span {
    pub from: f64,
    pub to: f64,
}

impl Span {
    pub fn new(from: f64, to: f64) -> Self {
        Self { from, to }
    }

    pub fn seconds(self) -> f64 {
        self.to - self.from
    }

    pub fn middle(self) -> f64 {
        self.from.midpoint(self.to)
    }

    /// The seconds that it shares with `other`.
    pub fn overlap(self, other: Self) -> f64 {
        (self.to.min(other.to) - self.from.max(other.from)).max(0.0)
    }

    pub fn holds(self, time: f64) -> bool {
        (self.from..self.to).contains(&time)
    }
}

/// `spans` in order, with those that touch joined.
pub fn union(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_by(|a, b| a.from.total_cmp(&b.from));
    spans.dedup_by(|next, kept| {
        let touches = next.from <= kept.to;
        if touches {
            kept.to = kept.to.max(next.to);
        }
        touches
    });
    spans
}

/// One pump's runs, in order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Runs {
    pub name: String,
    /// A start whose stop was never logged is a run of no length.
    pub runs: Vec<Span>,
}

/// A sign, seen in the readings themselves, that the station does not simply fill and empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Hindrance {
    SpeedControlled,
    /// The level does not turn at two fixed heights.
    NoFixedLevels,
    /// One pump's readings end before another's begin, as when a second file names its columns differently.
    PumpsApart,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record {
    pub span: Span,
    pub clock: Clock,
    /// The time between readings; for a log of changes, the resolution of its clock.
    pub step_s: f64,
    /// The kind of channel that tells when the pumps ran.
    pub basis: Role,
    pub pumps: Vec<Runs>,
    /// Stretches with no readings, in order.
    pub gaps: Vec<Span>,
    /// Stretches that hold a start or a stop that the logger missed, in order.
    pub doubts: Vec<Span>,
    pub lone_starts: usize,
    pub lone_stops: usize,
    pub hindrance: Option<Hindrance>,
    /// The usual distance between the heights at which a logged level turns.
    pub swing_m: Option<f64>,
    pub meters: Vec<Meter>,
}

impl Record {
    /// Finds the pumps in the most direct kind of channel that `log` has.
    pub fn of(log: &Log) -> Known<Self> {
        let span = Span::new(seconds(log.first_ms), seconds(log.last_ms));
        let reach = log.reach_ms.map_or(span, |(from, to)| Span::new(seconds(from), seconds(to)));
        if reach.seconds() > MAX_DAYS * DAY_S {
            let message = text!(
                "O registro abrange mais de dez anos. Confira as datas, ou divida o arquivo.",
                "The log spans more than ten years. Check its dates, or split the file."
            );
            return Err(Problem::new("too-large", message));
        }
        let basis = [Role::State, Role::Current, Role::Speed, Role::Power, Role::Level, Role::Flow]
            .into_iter()
            .find(|role| log.with_role(*role).next().is_some())
            .ok_or_else(|| no_channel(log))?;
        let channels: Vec<&Channel> = log.with_role(basis).collect();
        let mut record = Self { span, clock: log.clock.clone(), basis, step_s: step_s(channels[0]), ..Self::default() };
        let breaks = channels.iter().flat_map(|channel| &channel.breaks);
        record.gaps.extend(breaks.map(|&(from, to)| Span::new(seconds(from), seconds(to))));
        match basis {
            Role::Level => level::read(channels[0], &mut record),
            Role::Flow => {}
            _ if channels.len() > MAX_PUMPS => {
                let message = text!(
                    "O registro tem {0} bombas, e o limite é {1}. Marque como “outro” os canais que não são bombas.",
                    "The log has {0} pumps, and the limit is {1}. Mark as “other” the channels that are not pumps.",
                    channels.len(),
                    MAX_PUMPS
                );
                return Err(Problem::new("too-large", message));
            }
            _ => {
                motor::read(log, &channels, &mut record);
                record.swing_m = log.with_role(Role::Level).find_map(|channel| level::swing_beside(channel, &record));
            }
        }
        if log.with_role(Role::Speed).any(motor::speed_varies) {
            record.hindrance = Some(Hindrance::SpeedControlled);
        }
        record.add_blank_ends(reach);
        record.gaps = union(std::mem::take(&mut record.gaps));
        record.doubts = union(std::mem::take(&mut record.doubts));
        record.meters = log.with_role(Role::Flow).filter_map(|channel| Meter::of(channel, &record)).collect();
        Ok(record)
    }

    /// Takes in, as gaps, the hours at either end of `reach` for which the files have lines but no readings.
    fn add_blank_ends(&mut self, reach: Span) {
        for blank in [Span::new(reach.from, self.span.from), Span::new(self.span.to, reach.to)] {
            if blank.seconds() >= HOUR_S {
                self.span = Span::new(self.span.from.min(blank.from), self.span.to.max(blank.to));
                self.gaps.push(blank);
            }
        }
    }

    /// The wall clock at `time`, in milliseconds.
    pub fn clock_ms(&self, time: f64) -> i64 {
        self.clock.at((time * 1000.0).round() as i64)
    }

    /// The clock hours that the record touches.
    pub fn hours(&self) -> impl Iterator<Item = Span> + use<> {
        let first = self.first_hour();
        let count = ((self.span.to - first) / HOUR_S).ceil().max(1.0) as u32;
        (0..count).map(move |hour| Span::new(first + f64::from(hour) * HOUR_S, first + f64::from(hour + 1) * HOUR_S))
    }

    /// The index in [`Self::hours`] of the hour that holds `time`.
    pub fn hour_of(&self, time: f64) -> usize {
        ((time - self.first_hour()) / HOUR_S) as usize
    }

    fn first_hour(&self) -> f64 {
        (self.span.from - seconds(self.clock_ms(self.span.from)).rem_euclid(HOUR_S)).round()
    }

    /// The times of the starts that were seen: a pump found running when readings begin or resume has none.
    pub fn starts(&self, pump: usize) -> impl Iterator<Item = f64> + '_ {
        let resumed = |time: f64| {
            let next = self.gaps.partition_point(|gap| gap.to < time);
            time <= self.span.from || self.gaps.get(next).is_some_and(|gap| gap.to == time)
        };
        self.pumps[pump].runs.iter().map(|run| run.from).filter(move |time| !resumed(*time))
    }

    /// The seconds of `span` that have readings.
    pub fn logged_s(&self, span: Span) -> f64 {
        let first = self.gaps.partition_point(|gap| gap.to <= span.from);
        let gaps = self.gaps[first..].iter().take_while(|gap| gap.from < span.to);
        span.overlap(self.span) - gaps.map(|gap| gap.overlap(span)).sum::<f64>()
    }

    pub fn logged_days(&self) -> f64 {
        self.logged_s(self.span) / DAY_S
    }

    /// The usual length of a run, of any pump.
    pub fn usual_run_s(&self) -> Option<f64> {
        let runs = self.pumps.iter().flat_map(|pump| &pump.runs);
        stats::median(runs.map(|run| run.seconds()).filter(|seconds| *seconds > 0.0))
    }
}

fn seconds(time_ms: i64) -> f64 {
    time_ms as f64 / 1000.0
}

fn step_s(channel: &Channel) -> f64 {
    if !channel.changes_only {
        return seconds(channel.step_ms);
    }
    let in_minutes = channel.readings().take(200).all(|(time, _)| time % 60_000 == 0);
    if in_minutes { 60.0 } else { 1.0 }
}

/// The longest time between two readings that is not a gap.
fn silence_ms(channel: &Channel) -> i64 {
    if channel.changes_only { i64::MAX } else { (4 * channel.step_ms).max(30_000) }
}

/// Whether the files of a log of changes leave out a stretch between two of its readings, in seconds.
fn is_broken(channel: &Channel, from: f64, to: f64) -> bool {
    !channel.breaks.is_empty() && channel.breaks_between((from * 1000.0).round() as i64, (to * 1000.0).round() as i64)
}

/// Up to some twenty thousand of the channel's values, evenly spread, in ascending order.
fn sample(channel: &Channel) -> Vec<f64> {
    stats::sorted(channel.readings().step_by((channel.count() / 20_000) | 1).map(|(_, value)| value))
}

fn no_channel(log: &Log) -> Problem {
    let names = log.channels.iter().take(6).map(|channel| crate::text::Text::of(&channel.name)).collect::<Vec<_>>();
    let message = text!(
        "Nenhum canal é estado de bomba, corrente, potência, rotação, nível ou vazão. Foram encontrados: {0}. Indique o que cada canal mede.",
        "No channel is a pump's state, a current, a power, a speed, a level or a flow. Found: {0}. Say what each channel measures.",
        names
    );
    Problem::new("unreadable", message)
}
