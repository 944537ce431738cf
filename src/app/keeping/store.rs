//! Projects in IndexedDB. Under a project's key stand its entry, its bare document, and, as
//! `key/id`, each of its files.
//!
//! Each operation has a connection of its own, since a browser may cut one that is kept, and is tried twice.

use super::{Entry, Stored};
use elevatoria::project::{Files, from_value, to_value};
use elevatoria::text;
use elevatoria::working::Problem;
use idb::{
    DatabaseEvent, Error, Factory, KeyRange, ObjectStore, ObjectStoreParams, Query, Transaction, TransactionMode,
};
use js_sys::Uint8Array;
use std::cell::Cell;
use wasm_bindgen::{JsCast, JsValue};

const DATABASE: &str = "elevatoria";
const STORES: [&str; 3] = ["entries", "documents", "files"];

thread_local! {
    static EVER_OPENED: Cell<bool> = const { Cell::new(false) };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    Full,
    /// The store worked before, and does not answer now.
    Lost,
    /// It never opened.
    Unavailable,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match format!("{error:?}").contains("QuotaExceeded") {
            true => Self::Full,
            false if EVER_OPENED.get() => Self::Lost,
            false => Self::Unavailable,
        }
    }
}

impl From<Failure> for Problem {
    fn from(failure: Failure) -> Self {
        let message = match failure {
            Failure::Full => text!(
                "O armazenamento do navegador está cheio, e nada foi mudado. Libere espaço e tente de novo.",
                "The browser's storage is full, and nothing was changed. Free some space and try again."
            ),
            Failure::Lost | Failure::Unavailable => text!(
                "O armazenamento do navegador não respondeu, e nada foi mudado. Tente de novo.",
                "The browser's storage did not answer, and nothing was changed. Try again."
            ),
        };
        Self::new("unreadable", message)
    }
}

/// Only after `Done` has anything changed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Written {
    Done,
    /// Another tab wrote first.
    Conflict,
    /// The revision to be replaced has been erased.
    Gone,
}

/// One transaction over the three stores.
struct Access {
    transaction: Transaction,
    entries: ObjectStore,
    documents: ObjectStore,
    files: ObjectStore,
}

fn entry_of(stored: &JsValue) -> Option<Entry> {
    from_value(stored.as_string()?.parse().ok()?).ok()
}

fn files_of(key: &str) -> Result<Query, Error> {
    KeyRange::bound(&format!("{key}/").into(), &format!("{key}0").into(), None, Some(true)).map(Query::KeyRange)
}

impl Access {
    async fn begin(mode: TransactionMode) -> Result<Self, Error> {
        let mut request = Factory::new()?.open(DATABASE, Some(1))?;
        request.on_upgrade_needed(|event| {
            let Ok(database) = event.database() else { return };
            for name in STORES {
                let _ = database.create_object_store(name, ObjectStoreParams::new());
            }
        });
        let database = request.await?;
        EVER_OPENED.set(true);
        let transaction = database.transaction(&STORES, mode);
        // It closes once the transaction is over.
        database.close();
        let transaction = transaction?;
        let [entries, documents, files] = STORES.map(|name| transaction.object_store(name));
        Ok(Self { transaction, entries: entries?, documents: documents?, files: files? })
    }

    async fn entry(&self, key: &str) -> Result<Option<Entry>, Error> {
        Ok(self.entries.get(JsValue::from(key))?.await?.as_ref().and_then(entry_of))
    }

    fn put_entry(&self, entry: &Entry) -> Result<(), Error> {
        self.entries.put(&to_value(entry).to_string().into(), Some(&JsValue::from(&entry.key))).map(drop)
    }

    /// Only the files that are not there yet are written.
    async fn put(&self, entry: &Entry, bare: &str, kept: &Files) -> Result<(), Error> {
        let there = self.files.get_all_keys(Some(files_of(&entry.key)?), None)?.await?;
        let wanted: Vec<JsValue> = kept.0.keys().map(|id| format!("{}/{id}", entry.key).into()).collect();
        for (name, packed) in wanted.iter().zip(kept.0.values()).filter(|(name, _)| !there.contains(name)) {
            self.files.put(&Uint8Array::from(&packed[..]), Some(name))?;
        }
        for name in there.iter().filter(|name| !wanted.contains(name)) {
            self.files.delete(name.clone())?;
        }
        self.documents.put(&bare.into(), Some(&JsValue::from(&entry.key)))?;
        self.put_entry(entry)
    }
}

/// Does `work` whole or not at all.
async fn attempt<T>(mode: TransactionMode, work: &impl AsyncFn(&Access) -> Result<T, Error>) -> Result<T, Failure> {
    let access = Access::begin(mode).await?;
    match work(&access).await {
        Ok(done) if matches!(mode, TransactionMode::ReadOnly) => Ok(done),
        // A full disk shows as an abort.
        Ok(done) => access.transaction.commit()?.await?.is_committed().then_some(done).ok_or(Failure::Full),
        Err(error) => {
            let _ = access.transaction.abort();
            Err(error.into())
        }
    }
}

async fn transact<T>(mode: TransactionMode, work: impl AsyncFn(&Access) -> Result<T, Error>) -> Result<T, Failure> {
    match attempt(mode, &work).await {
        Err(_) => attempt(mode, &work).await,
        done => done,
    }
}

/// Every project, those in the bin too, the latest first. One whose entry is damaged is listed by its key.
pub async fn list() -> Result<Vec<Entry>, Failure> {
    transact(TransactionMode::ReadOnly, async |access| {
        let mut list: Vec<Entry> = access.entries.get_all(None, None)?.await?.iter().filter_map(entry_of).collect();
        for key in access.documents.get_all_keys(None, None)?.await?.iter().filter_map(JsValue::as_string) {
            if !list.iter().any(|entry| entry.key == key) {
                list.push(Entry { key, ..Entry::default() });
            }
        }
        list.sort_by(|one, other| other.changed_ms.total_cmp(&one.changed_ms));
        Ok(list)
    })
    .await
}

pub async fn entry(key: &str) -> Result<Option<Entry>, Failure> {
    transact(TransactionMode::ReadOnly, async |access| access.entry(key).await).await
}

pub async fn read(key: &str) -> Result<Stored, Failure> {
    transact(TransactionMode::ReadOnly, async |access| {
        let entry = Entry { key: key.to_owned(), ..access.entry(key).await?.unwrap_or_default() };
        let bare = access.documents.get(JsValue::from(key))?.await?.and_then(|bare| bare.as_string());
        let names = access.files.get_all_keys(Some(files_of(key)?), None)?.await?;
        let contents = access.files.get_all(Some(files_of(key)?), None)?.await?;
        let file = |(name, packed): (&JsValue, &JsValue)| {
            Some((name.as_string()?.split_once('/')?.1.to_owned(), packed.dyn_ref::<Uint8Array>()?.to_vec().into()))
        };
        let files = Files(names.iter().zip(&contents).filter_map(file).collect());
        Ok(Stored { entry, bare: bare.unwrap_or_default(), files })
    })
    .await
}

/// Writes revision `entry.revision` over the one before it.
pub async fn write(entry: &Entry, bare: &str, files: &Files) -> Result<Written, Failure> {
    transact(TransactionMode::ReadWrite, async |access| match access.entry(&entry.key).await? {
        Some(stored) if stored.revision.wrapping_add(1) != entry.revision => Ok(Written::Conflict),
        None if entry.revision > 1 => Ok(Written::Gone),
        _ => access.put(entry, bare, files).await.map(|()| Written::Done),
    })
    .await
}

/// Writes an erased project as it was.
pub async fn put_back(Stored { entry, bare, files }: &Stored) -> Result<(), Failure> {
    transact(TransactionMode::ReadWrite, async |access| access.put(entry, bare, files).await).await
}

/// Changes a project's entry, and not its revision.
pub async fn amend(key: &str, change: impl Fn(&mut Entry)) -> Result<(), Failure> {
    transact(TransactionMode::ReadWrite, async |access| {
        if access.documents.get_key(JsValue::from(key))?.await?.is_none() {
            return Ok(());
        }
        let mut entry = Entry { key: key.to_owned(), ..access.entry(key).await?.unwrap_or_default() };
        change(&mut entry);
        access.put_entry(&entry)
    })
    .await
}

/// Erases a project, if its entry is still one that is `meant`.
pub async fn erase(key: &str, meant: impl Fn(&Entry) -> bool) -> Result<(), Failure> {
    transact(TransactionMode::ReadWrite, async |access| {
        if access.entry(key).await?.as_ref().is_none_or(&meant) {
            access.entries.delete(JsValue::from(key))?;
            access.documents.delete(JsValue::from(key))?;
            access.files.delete(files_of(key)?)?;
        }
        Ok(())
    })
    .await
}
