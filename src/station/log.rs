//! What a project stores of a logger record: which files, and the user's corrections to their reading.

use crate::logs::Corrections;
use serde::{Deserialize, Serialize};

/// The most layouts that a project remembers. The oldest is forgotten first.
const MAX_LAYOUTS: usize = 100;

/// A file whose bytes the project keeps once, under an id made from its content.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct StoredFile {
    pub name: String,
    pub id: String,
}

/// One record, made of one or more files. It alone decides how they are read: a change to
/// [`Layouts`] never alters a record that is already imported.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct LogRef {
    pub files: Vec<StoredFile>,
    pub corrections: Corrections,
    /// The files' [`Log::layout`](crate::logs::Log::layout) before any correction.
    pub layout: String,
    /// The user has seen the import screen and accepted the reading.
    pub confirmed: bool,
    /// Only while files that were dropped on another record wait to be confirmed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pending: Option<Box<Pending>>,
}

/// What an import on top of another record may yet turn into.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Pending {
    /// The record last confirmed, which comes back if the import is discarded.
    pub confirmed: LogRef,
    /// The new files are added to the earlier ones, rather than replacing them.
    pub adding: bool,
    /// The record under the other of those two choices, if there is a choice.
    pub other: Option<LogRef>,
}

impl LogRef {
    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    /// What is left if the import is given up.
    pub fn last_confirmed(&self) -> Self {
        match &self.pending {
            _ if self.confirmed => self.clone(),
            Some(pending) => pending.confirmed.clone(),
            None => Self::default(),
        }
    }

    /// The import of `dropped` on top of this record. Files with dates are added to it, unless it is one that
    /// the app made up, as for an example, and so has no layout.
    pub fn followed_by(&self, dropped: Self, dated: bool) -> Self {
        if self.is_empty() {
            return dropped;
        }
        let mut joined = Self { confirmed: false, pending: None, ..self.clone() };
        joined.files.extend(dropped.files.iter().filter(|new| self.files.iter().all(|old| old.id != new.id)).cloned());
        for (key, channel) in &dropped.corrections.channels {
            joined.corrections.channels.entry(key.clone()).or_insert_with(|| channel.clone());
        }
        let pending = Pending { confirmed: self.last_confirmed(), adding: false, other: dated.then_some(joined) };
        let replacing = Self { pending: Some(Box::new(pending)), ..dropped };
        if self.layout.is_empty() { replacing } else { replacing.switched() }
    }

    /// Replacing in place of adding, or the reverse. Each keeps its own corrections.
    pub fn switched(&self) -> Self {
        let Some(Pending { confirmed, adding, other: Some(other) }) = self.pending.as_deref().cloned() else {
            return self.clone();
        };
        let pending = Pending { confirmed, adding: !adding, other: Some(Self { pending: None, ..self.clone() }) };
        Self { pending: Some(Box::new(pending)), ..other }
    }
}

/// The corrections last accepted for each layout of file, oldest first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Layouts {
    known: Vec<Remembered>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Remembered {
    layout: String,
    corrections: Corrections,
}

impl Layouts {
    /// The corrections for files of this [`Log::layout`](crate::logs::Log::layout).
    pub fn recall(&self, layout: &str) -> Option<&Corrections> {
        self.known.iter().find(|known| known.layout == layout).map(|known| &known.corrections)
    }

    /// Keeps what applies to any file of the layout. A clock's error and a start time belong to one download.
    pub fn remember(&mut self, layout: &str, corrections: &Corrections) {
        let corrections = Corrections { shift_min: None, start: String::new(), ..corrections.clone() };
        self.known.retain(|known| known.layout != layout);
        if corrections != Corrections::default() {
            self.known.push(Remembered { layout: layout.to_owned(), corrections });
        }
        self.known.drain(..self.known.len().saturating_sub(MAX_LAYOUTS));
    }
}
