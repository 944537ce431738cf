//! Where a value came from, when one job handed it to another.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum What {
    /// From the diagnosis to the design.
    Flows,
    UsefulHeight,
    /// From a pump test to the design and the schedule.
    Curve,
    Roughness,
    /// From a field sheet to the study of the main.
    WorkingPoint,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Handed {
    /// What was written at each path. A path that now holds something else is the user's own.
    pub values: BTreeMap<String, Value>,
    /// The log's files, or the tested pump.
    pub name: String,
    /// Of a test: `2025-03-14`.
    pub date: String,
    /// The id of a test's sheet.
    pub sheet: Option<u32>,
    /// For a log, a digest of the inputs behind the values. It shows a change without the log being read.
    pub digest: String,
}
