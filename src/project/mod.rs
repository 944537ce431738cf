//! The user's document: its stations, how it is changed, and how it is stored.

mod changes;
pub mod document;
mod edit;
pub mod files;
pub mod history;
pub mod link;
pub mod merge;
pub mod path;
mod settle;

pub use changes::Changes;
pub use edit::{Action, Edit, Json, Shown, View};
pub use files::Files;

use crate::station::{Library, Station};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::sync::Arc;

/// Cheap to clone: a copy shares every part that has not changed since.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Project {
    /// The highest id ever given, so that a new station never inherits the links to a deleted one.
    pub last_id: u32,
    pub library: Arc<Library>,
    pub stations: Vec<Arc<Station>>,
}

/// Parts that are shared are not looked into.
impl PartialEq for Project {
    fn eq(&self, other: &Self) -> bool {
        fn same<T: PartialEq>(one: &Arc<T>, other: &Arc<T>) -> bool {
            Arc::ptr_eq(one, other) || one == other
        }
        let Self { last_id, library, stations } = self;
        *last_id == other.last_id
            && same(library, &other.library)
            && stations.len() == other.stations.len()
            && stations.iter().zip(&other.stations).all(|(one, other)| same(one, other))
    }
}

impl Project {
    /// The works, or else the name of the first station that is not an example, or else of the first.
    pub fn name(&self) -> &str {
        let works = self.library.heading.works.trim();
        let own = self.stations.iter().find(|station| station.example.is_none());
        if works.is_empty() { own.or(self.stations.first()).map_or("", |station| station.name.trim()) } else { works }
    }

    pub fn station(&self, id: u32) -> Option<&Arc<Station>> {
        self.stations.iter().find(|station| station.id == id)
    }

    /// Adds `station` under a new id, and returns that id.
    pub fn add(&mut self, mut station: Station) -> u32 {
        settle::arrived(&mut station);
        let id = self.stations.iter().map(|station| station.id).fold(self.last_id, u32::max).saturating_add(1);
        self.last_id = id;
        self.stations.push(Arc::new(Station { id, ..station }));
        id
    }
}

/// Stored data as JSON, in which paths can be looked up.
pub fn to_value(stored: &impl Serialize) -> Value {
    serde_json::to_value(stored).unwrap_or_default()
}

/// Stored data from JSON, or the path of what does not fit. Every reader goes through here, so the
/// page holds one copy of each type's deserializer.
pub fn from_value<T: DeserializeOwned>(value: Value) -> Result<T, String> {
    serde_path_to_error::deserialize(value).map_err(|error| error.path().to_string())
}
