//! What a copy of a project lacks, so that a keystroke sends the worker one station and not all.

use super::document::Writer;
use super::{Json, Project, from_value};
use crate::station::Station;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Debug, Serialize, Deserialize)]
pub struct Changes {
    last_id: u32,
    library: Option<Json>,
    /// The id of every station, in order, with the JSON of those that changed.
    stations: Vec<(u32, Option<String>)>,
}

fn by_id(project: &Project) -> BTreeMap<u32, &Arc<Station>> {
    project.stations.iter().map(|station| (station.id, station)).collect()
}

impl Changes {
    pub fn between(old: &Project, new: &Project, writer: &mut Writer) -> Self {
        let known = by_id(old);
        let station = |station: &Arc<Station>| {
            let kept = known.get(&station.id).is_some_and(|old| Arc::ptr_eq(old, station));
            (station.id, (!kept).then(|| writer.station(station).to_owned()))
        };
        Self {
            last_id: new.last_id,
            library: (!Arc::ptr_eq(&old.library, &new.library)).then(|| Json::of(&new.library)),
            stations: new.stations.iter().map(station).collect(),
        }
    }

    /// The new project, from a copy of the old one. `None` if `old` is not that.
    pub fn applied_to(self, old: &Project) -> Option<Project> {
        let known = by_id(old);
        let station = |(id, json): (u32, Option<String>)| match json {
            Some(json) => from_value::<Station>(json.parse().ok()?).ok().map(Arc::new),
            None => known.get(&id).copied().cloned(),
        };
        Some(Project {
            last_id: self.last_id,
            library: self.library.map_or(Some(old.library.clone()), |json| from_value(json.value()).ok())?,
            stations: self.stations.into_iter().map(station).collect::<Option<_>>()?,
        })
    }
}
