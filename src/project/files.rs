//! The files that a project keeps, such as logs. Each is held once, compressed, under a hash of its
//! content; stations hold only that id, so typing and undo never copy it.

use crate::text;
use crate::working::{Known, Problem};
use flate2::{Compression, read::GzDecoder, write::GzEncoder};
use std::collections::{BTreeMap, BTreeSet};
use std::io::{Read, Write};
use std::sync::Arc;

/// The largest file that is taken in or unpacked.
pub const MAX_FILE_BYTES: usize = 512 << 20;

const ID_PREFIX: &str = "file:";
const ID_LENGTH: usize = ID_PREFIX.len() + 32;

/// Gzipped bytes by id.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Files(pub BTreeMap<String, Arc<[u8]>>);

impl Files {
    /// Keeps `bytes`, and returns the id to store. A file that no id in the project names is not saved.
    pub fn keep(&mut self, bytes: &[u8]) -> String {
        let id = id_of(bytes);
        self.0.entry(id.clone()).or_insert_with(|| gzip(bytes).into());
        id
    }

    /// The bytes that were kept under `id`.
    pub fn get(&self, id: &str) -> Known<Vec<u8>> {
        let bytes = self.0.get(id).and_then(|packed| gunzip(packed, MAX_FILE_BYTES));
        bytes.filter(|bytes| id_of(bytes) == id).ok_or_else(|| {
            let message = text!(
                "O arquivo importado não está neste projeto, ou está danificado. Importe-o de novo.",
                "The imported file is not in this project, or is damaged. Import it again."
            );
            Problem::new("unreadable", message)
        })
    }

    /// The files whose ids occur in `json`.
    pub fn named_in(&self, json: &str) -> Self {
        Self(ids_in(json).into_iter().filter_map(|id| Some((id.to_owned(), self.0.get(id)?.clone()))).collect())
    }
}

/// The file ids that occur in `json`.
pub fn ids_in(json: &str) -> BTreeSet<&str> {
    let hashed = |id: &&str| id.bytes().skip(ID_PREFIX.len()).all(|byte| byte.is_ascii_hexdigit());
    json.match_indices(ID_PREFIX).filter_map(|(at, _)| json.get(at..at + ID_LENGTH)).filter(hashed).collect()
}

fn id_of(bytes: &[u8]) -> String {
    format!("{ID_PREFIX}{:032x}", xxhash_rust::xxh3::xxh3_128(bytes))
}

pub(super) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::new(2));
    // Writing to a vector cannot fail.
    encoder.write_all(bytes).and_then(|()| encoder.finish()).unwrap_or_default()
}

/// `None` if `packed` is damaged, or unpacks to more than `limit` bytes.
pub(super) fn gunzip(packed: &[u8], limit: usize) -> Option<Vec<u8>> {
    // The trailer states the size, which saves growing the vector by doubling.
    let stated = u32::from_le_bytes(*packed.last_chunk()?) as usize;
    let mut bytes =
        Vec::with_capacity(Some(stated).filter(|size| *size <= limit.min(packed.len().saturating_mul(1032)))?);
    GzDecoder::new(packed).take(limit as u64 + 1).read_to_end(&mut bytes).ok()?;
    (bytes.len() <= limit).then_some(bytes)
}

/// Refuses a file of `size` bytes that is past the limit, before it is read.
pub fn check_size(size: u64) -> Known<()> {
    if size <= MAX_FILE_BYTES as u64 {
        return Ok(());
    }
    let message = text!(
        "O arquivo tem {0} MB, e o limite é {1} MB. Exporte um período menor.",
        "The file has {0} MB, and the limit is {1} MB. Export a shorter period.",
        size.div_ceil(1 << 20),
        MAX_FILE_BYTES >> 20
    );
    Err(Problem::new("too-large", message))
}
