//! What is known of a stored project without opening it.

use crate::app::state::wall_clock_ms;
use elevatoria::project::{Files, document};
use elevatoria::text;
use elevatoria::text::{Moment, Text};
use serde::{Deserialize, Serialize};

/// Unknown keys are ignored, so that a newer page's entries still list.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Entry {
    pub key: String,
    pub name: String,
    pub stations: usize,
    /// Counts the writes. A write must name the revision that it replaces, so none is lost unseen.
    pub revision: u32,
    pub changed_ms: f64,
    /// When it was last downloaded, or opened from a file.
    pub filed_ms: Option<f64>,
    /// That was a download, and a page is never told whether one was cancelled.
    pub downloaded: bool,
    /// When it went to the bin.
    pub deleted_ms: Option<f64>,
    /// When it parted from its original, after a clash of two tabs.
    pub copied_ms: Option<f64>,
    /// The hash of the project of the saved page in which it was edited.
    pub page: Option<String>,
}

/// An instant on the user's wall clock.
pub fn minute(instant_ms: f64) -> Moment {
    Moment::Minute(wall_clock_ms(instant_ms))
}

impl Entry {
    /// How it stands with its file, in words.
    pub fn filed(&self) -> Text {
        let Some(filed_ms) = self.filed_ms else { return text!("nunca salvo em arquivo", "never saved to a file") };
        let filed = if self.downloaded {
            text!("enviado para salvar em arquivo em {0}", "sent to be saved to a file {0}", minute(filed_ms))
        } else {
            text!("salvo em arquivo em {0}", "saved to a file {0}", minute(filed_ms))
        };
        if self.changed_ms > filed_ms {
            text!("{0}, e alterado depois", "{0}, and changed since", filed)
        } else {
            filed
        }
    }

    /// Whether a file is known to hold it as it is.
    pub fn is_in_a_file(&self) -> bool {
        !self.downloaded && self.filed_ms.is_some_and(|filed_ms| filed_ms >= self.changed_ms)
    }

    /// False for the example, or a saved page's project, just as it opened.
    pub fn is_worth_keeping(&self) -> bool {
        self.changed_ms > 0.0 || self.revision > 0
    }

    pub fn note_download(&mut self) {
        (self.filed_ms, self.downloaded) = (Some(js_sys::Date::now()), true);
    }

    /// What tells it from another project of its name.
    pub fn mark(&self) -> Option<Text> {
        match (self.copied_ms, &self.page) {
            (Some(copied_ms), _) => Some(text!("cópia de {0}", "copy of {0}", minute(copied_ms))),
            (None, Some(_)) => Some(text!("de uma página salva", "from a saved page")),
            (None, None) => None,
        }
    }
}

/// All that is kept of a project.
#[derive(Clone, Default)]
pub struct Stored {
    pub entry: Entry,
    pub bare: String,
    pub files: Files,
}

impl Stored {
    /// It as a file, just as it is, even if it is damaged.
    pub fn document(&self) -> String {
        document::with_files(&self.bare, &self.files)
    }
}
