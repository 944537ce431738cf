//! Where files are dropped, picked or pasted.

use super::table::Target;
use crate::project::{Edit, Files};
use crate::report::Context;
use crate::text::Text;
use crate::working::Known;
use serde::{Deserialize, Serialize};

/// A file as the user gave it.
#[derive(Clone, Debug, PartialEq)]
pub struct Dropped {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// What came of a drop.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Taken {
    pub edits: Vec<Edit>,
    /// The files to whose ids the edits refer.
    pub files: Files,
    /// Told to the user afterwards.
    pub notice: Option<Text>,
}

/// Turns files into edits, in the worker; its second argument is the zone's `id`. A refusal is shown
/// at the zone, and changes nothing.
pub type Take = fn(&Context, &str, Vec<Dropped>) -> Known<Taken>;

/// Generates the files that a zone offers as its sample.
pub type Sample = fn() -> Vec<Dropped>;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct DropZone {
    /// Unique in the form, and the file input's `name`: usually the path that it fills.
    pub id: String,
    pub label: Text,
    pub help: Text,
    /// Takes many files one after the other, each with the edits of those before it applied, so that
    /// only a few are in memory. A file that is refused is reported, and the rest go on.
    pub one_at_a_time: bool,
    /// Where its files go, if they are tables. Otherwise `take` takes them.
    pub table: Option<Target>,
    #[serde(skip)]
    pub take: Option<Take>,
    #[serde(skip)]
    pub sample: Option<Sample>,
}

impl DropZone {
    pub fn new(id: &str, label: impl Into<Text>, help: impl Into<Text>, take: Take, sample: Sample) -> Self {
        let (label, help) = (label.into(), help.into());
        Self {
            id: id.to_owned(),
            label,
            help,
            one_at_a_time: false,
            table: None,
            take: Some(take),
            sample: Some(sample),
        }
    }

    pub fn of_tables(id: &str, label: Text, help: Text, target: Target, sample: Sample) -> Self {
        Self {
            id: id.to_owned(),
            label,
            help,
            one_at_a_time: false,
            table: Some(target),
            take: None,
            sample: Some(sample),
        }
    }

    pub fn one_at_a_time(self) -> Self {
        Self { one_at_a_time: true, ..self }
    }
}

impl PartialEq for DropZone {
    fn eq(&self, other: &Self) -> bool {
        (&self.id, &self.label, &self.help) == (&other.id, &other.label, &other.help)
    }
}
