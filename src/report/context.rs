//! What a form or a page is made from.

use crate::project::{Edit, Files, Project, Shown};
use crate::station::{Library, Station};
use crate::working::{Known, Progress};
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::any::Any;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

/// How long a page may take.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// On the page's thread, at each keystroke: a few milliseconds, and no files. What takes longer
    /// is left [pending](super::Section::pending).
    Quick,
    /// In the worker: nothing is left pending.
    Full,
}

#[derive(Clone, Copy)]
pub struct Context<'a> {
    /// The open station.
    pub station: &'a Station,
    /// Every station of the project, the open one too.
    pub stations: &'a [Arc<Station>],
    pub library: &'a Library,
    pub effort: Effort,
    pub progress: Progress<'a>,
    pub files: &'a Files,
    pub shown: &'a Shown,
    pub cache: &'a Cache,
}

impl Context<'_> {
    pub fn is_quick(&self) -> bool {
        self.effort == Effort::Quick
    }

    /// The state at a `~` path.
    pub fn shown<T: DeserializeOwned>(&self, path: &str) -> Option<T> {
        serde_json::from_value(self.shown.get(path)?.value()).ok()
    }

    /// What `make` gave the last time that it was asked with the same `key`, which must hold all
    /// that it depends on. The latest `keep` results of each `name` are remembered.
    pub fn memo<T: 'static>(
        &self,
        name: &'static str,
        keep: usize,
        key: &impl Serialize,
        make: impl FnOnce() -> T,
    ) -> Rc<T> {
        let key = xxhash_rust::xxh3::xxh3_128(&serde_json::to_vec(key).unwrap_or_default());
        let found = self.cache.take(name, key, keep).and_then(|kept| kept.downcast().ok());
        let value: Rc<T> = found.unwrap_or_else(|| Rc::new(make()));
        self.cache.0.borrow_mut().entry(name).or_default().push((key, value.clone()));
        value
    }

    /// What `make` gave for this `index` since the open station was last edited. It spares going through
    /// a long key of [`Self::memo`] each time.
    pub fn until_edited<T: Clone + 'static>(&self, name: &'static str, index: usize, make: impl FnOnce() -> T) -> T {
        let Some(station) = self.stations.iter().find(|station| std::ptr::eq(&***station, self.station)) else {
            return make();
        };
        // The station is held, so that no other can come to have its address.
        let held =
            self.memo(name, 1, &Arc::as_ptr(station).addr(), || (station.clone(), RefCell::new(BTreeMap::new())));
        let known: Option<T> = held.1.borrow().get(&index).cloned();
        known.unwrap_or_else(|| {
            let value = make();
            held.1.borrow_mut().insert(index, value.clone());
            value
        })
    }
}

/// A result under the hash of its key.
type Entry = (u128, Rc<dyn Any>);

/// Remembered results by name, the most recently used last.
#[derive(Default)]
pub struct Cache(RefCell<BTreeMap<&'static str, Vec<Entry>>>);

impl Cache {
    /// Takes out the entry of `key`, and makes room for one.
    fn take(&self, name: &'static str, key: u128, keep: usize) -> Option<Rc<dyn Any>> {
        let mut all = self.0.borrow_mut();
        let entries = all.entry(name).or_default();
        let found = entries.iter().position(|entry| entry.0 == key).map(|at| entries.remove(at).1);
        entries.drain(..entries.len().saturating_sub(keep.saturating_sub(1)));
        found
    }
}

/// Owns all that a [`Context`] borrows. The worker holds one, and so does a test.
#[derive(Default)]
pub struct Desk {
    pub project: Project,
    /// The id of the open station.
    pub open: u32,
    pub files: Files,
    pub shown: Shown,
    pub cache: Cache,
    /// Stands in while no station is open.
    blank: Station,
}

impl Desk {
    /// A project of one station.
    pub fn of(station: Station) -> Self {
        let mut desk = Self::default();
        desk.open = desk.project.add(station);
        desk
    }

    pub fn context(&self, effort: Effort) -> Context<'_> {
        Context {
            station: self.project.station(self.open).map_or(&self.blank, |station| station),
            stations: &self.project.stations,
            library: &self.project.library,
            effort,
            progress: &|_| {},
            files: &self.files,
            shown: &self.shown,
            cache: &self.cache,
        }
    }

    pub fn apply(&mut self, edits: &[Edit]) -> Known<()> {
        self.open = self.project.apply(self.open, &mut self.shown, edits)?;
        Ok(())
    }
}
