//! What follows from an edit, so that what was measured or chosen earlier keeps its meaning.

use super::Edit;
use crate::station::Station;

/// Completes a station that was just made or read, whatever its format.
pub(super) fn arrived(station: &mut Station) {
    station.keep_wells(&|_| false);
}

/// Completes `station`, which `edits` made of `before`.
pub(super) fn edited(station: &mut Station, before: &Station, edits: &[Edit]) {
    let paths: Vec<String> = edits.iter().filter_map(Edit::stored_path).collect();
    station.keep_wells(&|path| paths.iter().any(|edited| edited.starts_with(path)));
    station.doubt_new_log(before);
}
