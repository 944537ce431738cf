//! A station's inputs as a code that fits in a URL's fragment: a gzipped document in base64url.

use super::files::{gunzip, gzip};
use super::{Project, document};
use crate::station::Library;
use crate::text;
use crate::working::{Known, Problem};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use std::sync::Arc;

pub const MAX_CODE_LENGTH: usize = 200_000;
const MAX_UNPACKED_BYTES: usize = 8 << 20;

/// What precedes the code in an address.
pub const MARKER: &str = "#/link/";

/// The code of the station `id`, with the stations that feed it and the project's pumps, and without
/// logs or heading.
pub fn write(project: &Project, id: u32) -> Known<String> {
    let mut stations: Vec<_> = project.station(id).into_iter().cloned().collect();
    let mut next = 0;
    while let Some(station) = stations.get(next).cloned() {
        for feeder in station.design.demand.upstream.iter().filter_map(|upstream| project.station(upstream.station?)) {
            if stations.iter().all(|known| known.id != feeder.id) {
                stations.push(feeder.clone());
            }
        }
        next += 1;
    }
    let alone = Project {
        library: Arc::new(Library { pumps: project.library.pumps.clone(), ..Library::default() }),
        stations,
        last_id: project.last_id,
    };
    let json = document::Writer::default().bare(&alone);
    let code = URL_SAFE_NO_PAD.encode(gzip(json.as_bytes()));
    if code.len() > MAX_CODE_LENGTH || json.len() > MAX_UNPACKED_BYTES { Err(too_large()) } else { Ok(code) }
}

/// The project in a code, or in a whole address. Line breaks that a mail program added do no harm.
pub fn read(link: &str) -> Known<Project> {
    let code: String = link.rsplit_once(MARKER).map_or(link, |(_, code)| code).split_whitespace().collect();
    if code.len() > MAX_CODE_LENGTH {
        return Err(too_large());
    }
    let json = URL_SAFE_NO_PAD.decode(code).ok().and_then(|packed| gunzip(&packed, MAX_UNPACKED_BYTES));
    let json = json.ok_or_else(|| {
        let message = text!(
            "O link está cortado ou danificado, ou contém mais de 8 MB. Copie-o inteiro de novo.",
            "The link is cut short or damaged, or holds more than 8 MB. Copy the whole of it again."
        );
        Problem::new("unreadable", message)
    })?;
    document::read(&json).map(|(project, _)| project)
}

fn too_large() -> Problem {
    let message = text!(
        "Um link pode ter até {0} caracteres, e este passa disso. Use o arquivo do projeto.",
        "A link can have up to {0} characters, and this one is longer. Use the project's file.",
        MAX_CODE_LENGTH
    );
    Problem::new("too-large", message)
}
