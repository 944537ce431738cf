//! What follows from an edit, so that what was measured or chosen earlier keeps its meaning.

use super::{Edit, path};
use crate::pump_test::traverse;
use crate::schedule::own;
use crate::station::Station;

/// Completes a station that was just made or read, whatever its format.
pub(super) fn arrived(station: &mut Station) {
    station.keep_wells(&|_| false);
    own::note_combinations(station);
}

/// Completes `station`, which `edits` made of `before`.
pub(super) fn edited(station: &mut Station, before: &Station, edits: &[Edit]) {
    let paths: Vec<String> = edits.iter().filter_map(Edit::stored_path).collect();
    station.keep_wells(&|path| paths.iter().any(|edited| edited.starts_with(path)));
    station.doubt_new_log(before);
    own::note_combinations(station);
    for row in
        paths.iter().filter(|at| at.ends_with(".pitot.layout")).filter_map(|at| path::row_in("pump_test.sheets", at))
    {
        if let (Some(now), Some(then)) = (station.pump_test.sheets.get_mut(row), before.pump_test.sheets.get(row))
            && now.pitot.traverse == then.pitot.traverse
        {
            traverse::keep_positions(&mut now.pitot, then.pitot.layout);
        }
    }
}
