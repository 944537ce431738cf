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
}

impl LogRef {
    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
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
