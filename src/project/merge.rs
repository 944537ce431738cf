//! Joins two projects that grew from one, as when it is edited in two tabs.

use super::{Project, from_value, to_value};
use crate::station::Station;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use std::collections::HashMap;
use std::sync::Arc;

pub struct Merged {
    pub project: Project,
    /// Both sides changed one thing, each in its own way. Ours stands there.
    pub clashed: bool,
}

/// `ours`, with what `theirs` changed since `base`.
pub fn merge(base: &Project, ours: &Project, theirs: &Project) -> Merged {
    let mut merger = Merger::default();
    let library = merger.part(&base.library, &ours.library, &theirs.library);
    let stations = merger.stations(base, ours, theirs);
    Merged {
        project: Project { last_id: ours.last_id.max(theirs.last_id), library, stations },
        clashed: merger.clashed,
    }
}

#[derive(Default)]
struct Merger {
    clashed: bool,
}

/// The side that changed, unless both did and they differ.
fn sole_change<'a, T: PartialEq>(base: &T, ours: &'a T, theirs: &'a T) -> Option<&'a T> {
    if theirs == base || theirs == ours { Some(ours) } else { (ours == base).then_some(theirs) }
}

fn by_id(project: &Project) -> HashMap<u32, &Arc<Station>> {
    project.stations.iter().map(|station| (station.id, station)).collect()
}

impl Merger {
    fn clash<T>(&mut self, ours: T) -> T {
        self.clashed = true;
        ours
    }

    fn stations(&mut self, base: &Project, ours: &Project, theirs: &Project) -> Vec<Arc<Station>> {
        let sides = [base, ours, theirs].map(by_id);
        let only_theirs = theirs.stations.iter().filter(|station| !sides[1].contains_key(&station.id));
        let merged = |station: &Arc<Station>| match sides.each_ref().map(|side| side.get(&station.id).copied()) {
            [Some(base), Some(ours), Some(theirs)] => Some(self.part(base, ours, theirs)),
            [base, ours, theirs] => sole_change(&base, &ours, &theirs).unwrap_or_else(|| self.clash(&ours)).cloned(),
        };
        ours.stations.iter().chain(only_theirs).filter_map(merged).collect()
    }

    fn part<T: Serialize + DeserializeOwned + PartialEq>(
        &mut self,
        base: &Arc<T>,
        ours: &Arc<T>,
        theirs: &Arc<T>,
    ) -> Arc<T> {
        sole_change(base, ours, theirs).cloned().unwrap_or_else(|| {
            let merged = self.value(&to_value(base), &to_value(ours), &to_value(theirs));
            from_value(merged).map_or_else(|_| self.clash(ours.clone()), Arc::new)
        })
    }

    /// Rows are paired by their place, or around the one run of rows that one side added or removed.
    fn value(&mut self, base: &Value, ours: &Value, theirs: &Value) -> Value {
        if let Some(changed) = sole_change(base, ours, theirs) {
            return changed.clone();
        }
        match (ours, theirs, base) {
            (Value::Object(our_keys), Value::Object(their_keys), Value::Object(_)) => {
                let mut merged = Map::new();
                for key in our_keys.keys().chain(their_keys.keys().filter(|key| !our_keys.contains_key(*key))) {
                    merged.insert(key.clone(), self.value(&base[key], &ours[key], &theirs[key]));
                }
                merged.retain(|_, value| !value.is_null());
                merged.into()
            }
            (Value::Array(ours), Value::Array(theirs), Value::Array(base))
                if ours.len() == base.len() && theirs.len() == base.len() =>
            {
                (0..base.len()).map(|row| self.value(&base[row], &ours[row], &theirs[row])).collect()
            }
            (Value::Array(our_rows), Value::Array(their_rows), Value::Array(base)) => {
                let joined = spliced(base, our_rows, their_rows).or_else(|| spliced(base, their_rows, our_rows));
                joined.map_or_else(|| self.clash(ours.clone()), Value::Array)
            }
            _ => self.clash(ours.clone()),
        }
    }
}

/// `edited`, which has the rows of `base`, with the run that `resized` put in place of some. `None` if it edited those.
fn spliced(base: &[Value], resized: &[Value], edited: &[Value]) -> Option<Vec<Value>> {
    let start = base.iter().zip(resized).take_while(|(old, new)| old == new).count();
    let ends = base[start..].iter().rev().zip(resized[start..].iter().rev());
    let kept = ends.take_while(|(old, new)| old == new).count();
    let (run, new_run) = (start..base.len() - kept, start..resized.len() - kept);
    (edited.len() == base.len() && edited[run.clone()] == base[run.clone()])
        .then(|| [&edited[..start], &resized[new_run], &edited[run.end..]].concat())
}
