//! Projects in IndexedDB. Under a project's key stand its entry, its bare document, and, as
//! `key/id`, each of its files.

use elevatoria::project::{Files, document};
use elevatoria::text;
use elevatoria::text::{Moment, Text};
use idb::{Database, DatabaseEvent, Error, Factory, KeyRange, ObjectStore, ObjectStoreParams, Query, TransactionMode};
use js_sys::Uint8Array;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};

const DATABASE: &str = "elevatoria";
const STORES: [&str; 3] = ["entries", "documents", "files"];

/// What the list of projects shows. Unknown keys are ignored, so that a newer page's entries still list.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Entry {
    pub key: String,
    pub name: String,
    pub stations: usize,
    /// Counts the writes. A write must name the revision that it replaces, so none is lost unseen.
    pub revision: u32,
    pub changed_ms: f64,
    /// When it was last saved to a file, or opened from one.
    pub filed_ms: Option<f64>,
}

impl Entry {
    /// When it was last saved to a file, in words.
    pub fn filed(&self) -> Text {
        match self.filed_ms.map(|ms| Moment::Minute(crate::app::state::wall_clock_ms(ms))) {
            Some(when) => text!("salvo em arquivo em {0}", "saved to a file {0}", when),
            None => text!("nunca salvo em arquivo", "never saved to a file"),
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

pub enum Written {
    Done,
    /// Another tab wrote first; nothing was changed.
    Conflict,
}

pub struct Store(Database);

fn entry_of(stored: &JsValue) -> Option<Entry> {
    elevatoria::project::from_value(stored.as_string()?.parse().ok()?).ok()
}

fn files_of(key: &str) -> Result<Query, Error> {
    KeyRange::bound(&format!("{key}/").into(), &format!("{key}0").into(), None, Some(true)).map(Query::KeyRange)
}

impl Store {
    pub async fn open() -> Result<Self, Error> {
        let mut request = Factory::new()?.open(DATABASE, Some(1))?;
        request.on_upgrade_needed(|event| {
            let Ok(database) = event.database() else { return };
            for name in STORES {
                let _ = database.create_object_store(name, ObjectStoreParams::new());
            }
        });
        request.await.map(Self)
    }

    fn begin(&self, mode: TransactionMode) -> Result<(idb::Transaction, [ObjectStore; 3]), Error> {
        let transaction = self.0.transaction(&STORES, mode)?;
        let [entries, documents, files] = STORES.map(|name| transaction.object_store(name));
        Ok((transaction, [entries?, documents?, files?]))
    }

    /// Every project, the latest first. One whose entry is damaged is listed by its key.
    pub async fn list(&self) -> Result<Vec<Entry>, Error> {
        let (_, [entries, documents, _]) = self.begin(TransactionMode::ReadOnly)?;
        let mut list: Vec<Entry> = entries.get_all(None, None)?.await?.iter().filter_map(entry_of).collect();
        for key in documents.get_all_keys(None, None)?.await?.iter().filter_map(JsValue::as_string) {
            if !list.iter().any(|entry| entry.key == key) {
                list.push(Entry { key, ..Entry::default() });
            }
        }
        list.sort_by(|one, other| other.changed_ms.total_cmp(&one.changed_ms));
        Ok(list)
    }

    pub async fn read(&self, key: &str) -> Result<Stored, Error> {
        let (_, [entries, documents, files]) = self.begin(TransactionMode::ReadOnly)?;
        let entry = entries.get(JsValue::from(key))?.await?.as_ref().and_then(entry_of).unwrap_or_default();
        let bare = documents.get(JsValue::from(key))?.await?.and_then(|bare| bare.as_string()).unwrap_or_default();
        let names = files.get_all_keys(Some(files_of(key)?), None)?.await?;
        let contents = files.get_all(Some(files_of(key)?), None)?.await?;
        let file = |(name, packed): (&JsValue, &JsValue)| {
            Some((name.as_string()?.split_once('/')?.1.to_owned(), packed.dyn_ref::<Uint8Array>()?.to_vec().into()))
        };
        let kept = Files(names.iter().zip(&contents).filter_map(file).collect());
        Ok(Stored { entry: Entry { key: key.to_owned(), ..entry }, bare, files: kept })
    }

    /// Writes revision `entry.revision` over the one before it, whole or not at all. Only the files
    /// that are not there yet are written.
    pub async fn write(&self, entry: &Entry, bare: &str, kept: &Files) -> Result<Written, Error> {
        let (transaction, [entries, documents, files]) = self.begin(TransactionMode::ReadWrite)?;
        let key = JsValue::from(&entry.key);
        let stored = entries.get(key.clone())?.await?.as_ref().and_then(entry_of);
        if stored.is_some_and(|stored| stored.revision.wrapping_add(1) != entry.revision) {
            return Ok(Written::Conflict);
        }
        let there = files.get_all_keys(Some(files_of(&entry.key)?), None)?.await?;
        let wanted: Vec<JsValue> = kept.0.keys().map(|id| format!("{}/{id}", entry.key).into()).collect();
        let queued = || {
            for (name, packed) in wanted.iter().zip(kept.0.values()).filter(|(name, _)| !there.contains(name)) {
                files.put(&Uint8Array::from(&packed[..]), Some(name))?;
            }
            for name in there.iter().filter(|name| !wanted.contains(name)) {
                files.delete(name.clone())?;
            }
            documents.put(&bare.into(), Some(&key))?;
            entries.put(&elevatoria::project::to_value(entry).to_string().into(), Some(&key)).map(drop)
        };
        if let Err(error) = queued() {
            let _ = transaction.abort();
            return Err(error);
        }
        committed(transaction).await.map(|()| Written::Done)
    }

    pub async fn delete(&self, key: &str) -> Result<(), Error> {
        let (transaction, [entries, documents, files]) = self.begin(TransactionMode::ReadWrite)?;
        entries.delete(JsValue::from(key))?;
        documents.delete(JsValue::from(key))?;
        files.delete(files_of(key)?)?;
        committed(transaction).await
    }
}

/// A full disk shows as an abort.
async fn committed(transaction: idb::Transaction) -> Result<(), Error> {
    if transaction.commit()?.await?.is_committed() { Ok(()) } else { Err(Error::TransactionAbortError(JsValue::NULL)) }
}
