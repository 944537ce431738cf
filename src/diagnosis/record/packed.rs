//! A record as a project file stores it: some four bytes a cycle.

use super::{DAY_S, Hindrance, MAX_DAYS, MAX_PUMPS, Record, Runs, Span, seconds};
use crate::logs::{Clock, Role};
use crate::text;
use crate::working::{Known, Problem};
use base64::{Engine, engine::general_purpose::STANDARD_NO_PAD};
use serde::{Deserialize, Serialize};

/// Times are kept to a tenth of a second.
const TICKS_PER_S: f64 = 10.0;

/// The starts and stops of a [`Record`], without its meters.
///
/// Each list of spans is base64 of LEB128 numbers: the tenths of a second from each time to the
/// next, beginning at `first_ms`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Packed {
    first_ms: i64,
    last_ms: i64,
    clock: Clock,
    step_s: f64,
    basis: Role,
    pumps: Vec<(String, String)>,
    gaps: String,
    doubts: String,
    lone_starts: u32,
    lone_stops: u32,
    hindrance: Option<Hindrance>,
    swing_m: Option<f64>,
}

impl Record {
    /// The starts and stops as a small file of JSON.
    pub fn to_bytes(&self) -> Vec<u8> {
        serde_json::to_vec(&Packed::of(self)).unwrap_or_default()
    }

    pub fn from_bytes(bytes: &[u8]) -> Known<Self> {
        serde_json::from_slice::<Packed>(bytes).ok().and_then(|packed| packed.unpack()).ok_or_else(|| {
            let message = text!(
                "As partidas e paradas guardadas estão danificadas. Carregue o registro de novo.",
                "The stored starts and stops are damaged. Load the log again."
            );
            Problem::new("unreadable", message)
        })
    }
}

impl Packed {
    fn of(record: &Record) -> Self {
        let pack = |spans: &[Span]| pack(spans, record.span.from);
        Self {
            first_ms: (record.span.from * 1000.0).round() as i64,
            last_ms: (record.span.to * 1000.0).round() as i64,
            clock: record.clock.clone(),
            step_s: record.step_s,
            basis: record.basis,
            pumps: record.pumps.iter().map(|pump| (pump.name.clone(), pack(&pump.runs))).collect(),
            gaps: pack(&record.gaps),
            doubts: pack(&record.doubts),
            lone_starts: record.lone_starts as u32,
            lone_stops: record.lone_stops as u32,
            hindrance: record.hindrance,
            swing_m: record.swing_m,
        }
    }

    fn unpack(&self) -> Option<Record> {
        let span = Span::new(seconds(self.first_ms), seconds(self.last_ms));
        let sound = (0.0..=MAX_DAYS * DAY_S).contains(&span.seconds()) && span.from.abs() < 1e11;
        (sound && self.step_s >= 0.0 && self.pumps.len() <= MAX_PUMPS).then_some(())?;
        let pump = |(name, runs): &(String, String)| Some(Runs { name: name.clone(), runs: unpack(runs, span)? });
        Some(Record {
            span,
            clock: self.clock.clone(),
            step_s: self.step_s,
            basis: self.basis,
            pumps: self.pumps.iter().map(pump).collect::<Option<_>>()?,
            gaps: unpack(&self.gaps, span)?,
            doubts: unpack(&self.doubts, span)?,
            lone_starts: self.lone_starts as usize,
            lone_stops: self.lone_stops as usize,
            hindrance: self.hindrance,
            swing_m: self.swing_m,
            meters: Vec::new(),
        })
    }
}

fn pack(spans: &[Span], origin: f64) -> String {
    let (mut bytes, mut before) = (Vec::new(), 0_u64);
    for time in spans.iter().flat_map(|span| [span.from, span.to]) {
        let ticks = (((time - origin) * TICKS_PER_S).round() as u64).max(before);
        let mut delta = ticks - before;
        while delta >= 0x80 {
            bytes.push(delta as u8 | 0x80);
            delta >>= 7;
        }
        bytes.push(delta as u8);
        before = ticks;
    }
    STANDARD_NO_PAD.encode(bytes)
}

fn unpack(text: &str, within: Span) -> Option<Vec<Span>> {
    let (mut times, mut ticks) = (Vec::new(), 0_u64);
    for number in STANDARD_NO_PAD.decode(text).ok()?.split_inclusive(|byte| *byte < 0x80) {
        (number.len() <= 5).then_some(())?;
        ticks += number.iter().rev().fold(0, |delta, byte| delta << 7 | u64::from(byte & 0x7f));
        let time = within.from + ticks as f64 / TICKS_PER_S;
        (time <= within.to + 1.0).then_some(())?;
        times.push(time.min(within.to));
    }
    (times.len() % 2 == 0).then(|| times.chunks(2).map(|pair| Span::new(pair[0], pair[1])).collect())
}
