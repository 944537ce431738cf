//! Changes as data: all that a field, a button or a dropped file can do.
//!
//! A path names a place in the open [`Station`]. One that starts with `/` is in the project's
//! [`Library`]. One that starts with `~` is in the [`Shown`] state, which is
//! neither saved nor undone.

use super::{Project, document, path, settle};
use crate::station::log::LogRef;
use crate::station::{Library, Station};
use crate::text;
use crate::text::{Phrase, Text};
use crate::working::{Known, Problem};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::collections::BTreeMap;
use std::sync::Arc;

/// A JSON value as text, which any serde format can carry.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Json(String);

impl Json {
    pub fn of(value: impl Serialize) -> Self {
        Self(serde_json::to_string(&value).unwrap_or_default())
    }

    pub fn value(&self) -> Value {
        serde_json::from_str(&self.0).unwrap_or_default()
    }
}

/// A screen that is made of a form and a page.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum View {
    #[default]
    Design,
    Diagnosis,
    PumpTest,
    Schedule,
    Fleet,
    /// What was understood of the log at this path.
    Import(String),
}

impl View {
    /// The four jobs, in the order of their tabs.
    pub const JOBS: [Self; 4] = [Self::Design, Self::Diagnosis, Self::PumpTest, Self::Schedule];

    pub fn name(&self) -> Phrase {
        match self {
            Self::Design => Phrase::new("Dimensionamento", "Design"),
            Self::Diagnosis => Phrase::new("Diagnóstico", "Diagnosis"),
            Self::PumpTest => Phrase::new("Ensaio de bomba", "Pump test"),
            Self::Schedule => Phrase::new("Horário de ponta", "Peak hour"),
            Self::Fleet => Phrase::new("Parque", "Fleet"),
            Self::Import(_) => Phrase::new("Importação", "Import"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Edit {
    Set(String, Json),
    /// Adds a row to the list at the path.
    Push(String, Json),
    /// Takes a row out of the list at the path.
    Remove(String, usize),
    /// Adds a station, with a new id, and makes it the open one.
    AddStation(Json),
    /// Makes the station of this id the open one, for the edits that follow too.
    Open(u32),
    Go(View),
    /// Prints the page's section of this id by itself.
    Print(String),
}

impl Edit {
    pub fn set(path: impl Into<String>, value: impl Serialize) -> Self {
        Self::Set(path.into(), Json::of(value))
    }

    pub fn push(path: impl Into<String>, row: impl Serialize) -> Self {
        Self::Push(path.into(), Json::of(row))
    }

    pub fn remove(path: impl Into<String>, index: usize) -> Self {
        Self::Remove(path.into(), index)
    }

    /// The path of what it changes in the project.
    pub fn stored_path(&self) -> Option<String> {
        match self {
            _ if part(self) == Part::Other => None,
            Self::Set(at, _) | Self::Push(at, _) => Some(at.clone()),
            Self::Remove(at, index) => Some(path::cell(at, *index, "")),
            _ => None,
        }
    }

    /// Whether it takes out a row, or empties something that is stored.
    fn erases(&self) -> bool {
        match self {
            Self::Remove(..) => true,
            Self::Set(_, value) => part(self) != Part::Other && is_blank(&value.value()),
            _ => false,
        }
    }
}

fn is_blank(value: &Value) -> bool {
    match value {
        Value::Null => true,
        Value::String(text) => text.is_empty(),
        Value::Array(rows) => rows.is_empty(),
        Value::Object(fields) => fields.values().all(|field| *field == false || is_blank(field)),
        Value::Bool(_) | Value::Number(_) => false,
    }
}

/// A button. Its edits are one step of undo.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Action {
    /// The button's `name` attribute.
    pub id: String,
    pub label: Text,
    pub edits: Vec<Edit>,
    /// Drawn as the thing to do next.
    pub primary: bool,
    /// What it deletes, by name.
    pub deletes: Option<Text>,
}

impl Action {
    pub fn new(id: &str, label: impl Into<Text>, edits: Vec<Edit>) -> Self {
        Self { id: id.to_owned(), label: label.into(), edits, primary: false, deletes: None }
    }

    pub fn primary(self) -> Self {
        Self { primary: true, ..self }
    }

    pub fn deleting(self, what: impl Into<Text>) -> Self {
        Self { deletes: Some(what.into()), ..self }
    }

    /// What to say beside the offer of undo, if it deletes anything, named or not.
    pub fn deletion(&self) -> Option<Text> {
        match &self.deletes {
            Some(what) => Some(text!("Excluído: {0}.", "Deleted: {0}.", what)),
            None => self.edits.iter().any(Edit::erases).then(|| text!("Feito: {0}.", "Done: {0}.", &self.label)),
        }
    }
}

/// What the user is looking at, by `~` path: a chart's zoom, the day on show.
pub type Shown = BTreeMap<String, Json>;

impl Project {
    /// Applies `edits` to the station `open`, and returns the station that is open afterwards. On a
    /// refusal nothing has changed.
    pub fn apply(&mut self, mut open: u32, shown: &mut Shown, edits: &[Edit]) -> Known<u32> {
        let mut changed = self.clone();
        let mut rest = edits;
        while let Some(first) = rest.first() {
            // A run of edits to one part, such as a pasted table, is converted once.
            let run = rest.iter().take_while(|edit| part(edit) == part(first)).count();
            let (now, later) = rest.split_at(if part(first) == Part::Other { 1 } else { run });
            match (part(first), first) {
                (Part::Library, _) => changed.library = shared(&changed.library, edited(&*changed.library, now)?),
                (Part::Station, _) => {
                    let station = changed.stations.iter_mut().find(|station| station.id == open);
                    let station = station.ok_or_else(|| refused("id"))?;
                    let mut new = edited(&**station, now)?;
                    settle::edited(&mut new, station, now);
                    *station = shared(station, new);
                    remember_corrections(&mut changed.library, station, now);
                }
                (_, Edit::Set(key, value)) => drop(shown.insert(key.clone(), value.clone())),
                (_, Edit::AddStation(_)) if changed.stations.len() >= document::MAX_STATIONS => {
                    return Err(document::too_many_stations());
                }
                (_, Edit::AddStation(json)) => open = changed.add(from_value::<Station>(json.value())?),
                (_, Edit::Open(id)) if changed.station(*id).is_some() => open = *id,
                _ => {}
            }
            rest = later;
        }
        *self = changed;
        Ok(open)
    }
}

/// A correction to a record in use needs no confirming, so it is remembered for the next file at once.
fn remember_corrections(library: &mut Arc<Library>, station: &Station, edits: &[Edit]) {
    for edit in edits {
        let Edit::Set(at, _) = edit else { continue };
        let Some((record, _)) = at.split_once(".corrections") else { continue };
        let log: LogRef = from_value(path::get(&super::to_value(station), record).clone()).unwrap_or_default();
        if log.confirmed && !log.layout.is_empty() {
            Arc::make_mut(library).layouts.remember(&log.layout, &log.corrections);
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Station,
    Library,
    Other,
}

fn part(edit: &Edit) -> Part {
    match edit {
        Edit::Set(at, _) | Edit::Push(at, _) | Edit::Remove(at, _) => match at.as_bytes().first() {
            Some(b'/') => Part::Library,
            Some(b'~') => Part::Other,
            _ => Part::Station,
        },
        _ => Part::Other,
    }
}

/// `new`, in the very same allocation as `old` if nothing has changed.
fn shared<T: PartialEq>(old: &Arc<T>, new: T) -> Arc<T> {
    if new == **old { old.clone() } else { Arc::new(new) }
}

/// `old` after `edits`.
fn edited<T: Serialize + DeserializeOwned>(old: &T, edits: &[Edit]) -> Known<T> {
    let mut root = super::to_value(old);
    for edit in edits {
        let (Edit::Set(at, _) | Edit::Push(at, _) | Edit::Remove(at, _)) = edit else { continue };
        let place = path::slot(&mut root, at.trim_start_matches('/')).ok_or_else(|| refused(at))?;
        match edit {
            Edit::Set(_, value) => *place = value.value(),
            Edit::Push(_, row) => path::list(place).ok_or_else(|| refused(at))?.push(row.value()),
            Edit::Remove(_, index) => {
                path::list(place).filter(|rows| *index < rows.len()).ok_or_else(|| refused(at))?.remove(*index);
            }
            _ => {}
        }
    }
    from_value(root)
}

fn from_value<T: DeserializeOwned>(value: Value) -> Known<T> {
    super::from_value(value).map_err(|at| refused(&at))
}

fn refused(at: &str) -> Problem {
    let message = text!(
        "Esta alteração não cabe em {0}; nada foi mudado.",
        "This change does not fit {0}; nothing was changed.",
        at
    );
    Problem::new("internal", message)
}
