//! The project file, described in docs/formats.md. The autosave, links and saved pages hold the same
//! document, so one reader and one chain of migrations serve them all.

use super::{Files, Project, from_value, settle};
use crate::station::Station;
use crate::text;
use crate::text::Text;
use crate::working::{Known, Problem};
use base64::{Engine, engine::general_purpose::STANDARD};
use serde::Deserialize;
use serde_json::{Value, error::Category, value::RawValue};
use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::sync::Arc;

pub const VERSION: u64 = 2;
pub const MAX_DOCUMENT_BYTES: usize = 256 << 20;
pub const MAX_STATIONS: usize = 5_000;

const FORMAT: &str = "elevatoria";
/// What the document follows in a saved page.
pub const EMBEDDED: &str = "id=\"embedded-project\">";

/// Writes documents, and remembers each station's JSON so that a keystroke rewrites only its own.
#[derive(Default)]
pub struct Writer(HashMap<u32, (Arc<Station>, Box<str>)>);

impl Writer {
    /// The document without its files, as it is autosaved.
    pub fn bare(&mut self, project: &Project) -> String {
        let ids: BTreeSet<u32> = project.stations.iter().map(|station| station.id).collect();
        self.0.retain(|id, _| ids.contains(id));
        let mut json = format!(
            "{{\"format\":\"{FORMAT}\",\"version\":{VERSION},\"project\":{{\"last_id\":{},\n\"library\":{},\n\"stations\":[",
            project.last_id,
            serde_json::to_string(&project.library).unwrap_or_default()
        );
        let (between, end) = (",\n", "]}}");
        let length: usize = project.stations.iter().map(|station| between.len() + self.station(station).len()).sum();
        json.reserve_exact(length + end.len());
        for (index, station) in project.stations.iter().enumerate() {
            json.push_str(if index == 0 { "\n" } else { between });
            json.push_str(self.station(station));
        }
        json + end
    }

    /// The JSON of one station.
    pub fn station(&mut self, station: &Arc<Station>) -> &str {
        if !self.0.get(&station.id).is_some_and(|(written, _)| Arc::ptr_eq(written, station)) {
            let json = serde_json::to_string(station).unwrap_or_default();
            self.0.insert(station.id, (station.clone(), json.into()));
        }
        &self.0[&station.id].1
    }
}

/// The whole document, with the files that the project names.
pub fn write(project: &Project, files: &Files) -> String {
    with_files(&Writer::default().bare(project), files)
}

/// A [bare](Writer::bare) document with the files that it names.
pub fn with_files(bare: &str, files: &Files) -> String {
    let mut json = format!("{},\n\"files\":{{", bare.strip_suffix('}').unwrap_or(bare));
    for (index, (id, packed)) in files.named_in(bare).0.iter().enumerate() {
        json.push_str(&format!("{}\n\"{id}\":\"", if index == 0 { "" } else { "," }));
        STANDARD.encode_string(packed, &mut json);
        json.push('"');
    }
    json + "}}\n"
}

/// Refuses a document of `size` bytes that is past the limit, before it is read.
pub fn check_size(size: u64) -> Known<()> {
    if size <= MAX_DOCUMENT_BYTES as u64 {
        return Ok(());
    }
    let message = text!(
        "O arquivo tem {0} MB, e um projeto pode ter até {1} MB.",
        "The file has {0} MB, and a project can have up to {1} MB.",
        size.div_ceil(1 << 20),
        MAX_DOCUMENT_BYTES >> 20
    );
    Err(Problem::new("too-large", message))
}

/// Reads a document of this or any earlier version, alone or in a saved page.
pub fn read(bytes: &[u8]) -> Known<(Project, Files)> {
    Reader::start(bytes)?.finish()
}

/// Reads a document one station at a time. A station takes many times its size as parsed JSON, so only one is
/// held in that form, and the caller may pause between them.
pub struct Reader<'a> {
    text: Cow<'a, [u8]>,
    /// Where in the text each station lies.
    unread: std::vec::IntoIter<Range<usize>>,
    project: Project,
    files: Files,
}

impl<'a> Reader<'a> {
    /// Reads all but the stations.
    pub fn start(bytes: &'a [u8]) -> Known<Self> {
        check_size(bytes.len() as u64)?;
        let text = decoded(bytes);
        let text = if text.trim_ascii_start().starts_with(b"<") { in_page(&text)?.to_vec().into() } else { text };
        let stations = station_places(&text).unwrap_or_default();
        let list = stations.first().zip(stations.last()).map_or(0..0, |(first, last)| first.start..last.end);
        let (project, files) = contents(parse([&text[..list.start], &text[list.end..]].concat().trim_ascii())?)?;
        if project.stations.len() + stations.len() > MAX_STATIONS {
            return Err(too_many_stations());
        }
        Ok(Self { text, unread: stations.into_iter(), project, files })
    }

    /// Reads the next station, if there is one.
    pub fn advance(&mut self) -> Known<Option<&Arc<Station>>> {
        let Some(range) = self.unread.next() else { return Ok(None) };
        let place = format!("project.stations[{}]", self.project.stations.len());
        let value = serde_json::from_slice(&self.text[range])
            .map_err(|error| if is_too_deep(&error) { too_deep() } else { damaged_at(&place) })?;
        let mut station =
            from_value::<Station>(value).map_err(|at| damaged_at(format!("{place}.{at}").trim_end_matches('.')))?;
        settle::arrived(&mut station);
        self.project.stations.push(Arc::new(station));
        Ok(self.project.stations.last())
    }

    pub fn finish(mut self) -> Known<(Project, Files)> {
        while self.advance()?.is_some() {}
        let stations = &self.project.stations;
        if stations.iter().map(|station| station.id).collect::<BTreeSet<_>>().len() < stations.len() {
            return Err(damaged_at("project.stations[].id"));
        }
        Ok((self.project, self.files))
    }
}

/// Where each station lies in a document. `None` if it has no list of them, or is not JSON.
fn station_places(text: &[u8]) -> Option<Vec<Range<usize>>> {
    #[derive(Deserialize)]
    struct Outline<'a> {
        #[serde(borrow)]
        project: Stations<'a>,
    }
    #[derive(Deserialize)]
    struct Stations<'a> {
        #[serde(borrow)]
        stations: Vec<&'a RawValue>,
    }
    let place = |station: &RawValue| {
        let start = station.get().as_ptr().addr() - text.as_ptr().addr();
        start..start + station.get().len()
    };
    Some(serde_json::from_slice::<Outline>(text).ok()?.project.stations.into_iter().map(place).collect())
}

fn contents(mut document: Value) -> Known<(Project, Files)> {
    if document["format"] != FORMAT {
        return Err(not_a_project());
    }
    match document["version"].as_u64() {
        // Format 2 only adds keys to format 1. Each station gets those that it needs as it is read.
        Some(1..=VERSION) => {}
        Some(newer) if newer > VERSION => {
            let message = text!(
                "O projeto foi salvo por uma versão mais nova do Elevatória (formato {0}; esta lê até o {1}). Abra-o na versão mais nova.",
                "The project was saved by a newer Elevatória (format {0}; this one reads up to {1}). Open it in the newer version.",
                newer,
                VERSION
            );
            return Err(Problem::new("newer-version", message));
        }
        _ => return Err(damaged_at("version")),
    }
    if !document["project"].is_object() {
        return Err(damaged_at("project"));
    }
    let project: Project = from_value(document["project"].take()).map_err(|at| damaged_at(&format!("project.{at}")))?;
    let mut files = Files::default();
    for (id, packed) in document["files"].as_object().into_iter().flatten() {
        let packed = packed.as_str().and_then(|packed| STANDARD.decode(packed).ok());
        files.0.insert(id.clone(), packed.ok_or_else(|| damaged_at("files"))?.into());
    }
    Ok((project, files))
}

pub(super) fn too_many_stations() -> Problem {
    let message = text!(
        "Um projeto pode ter até {0} estações. Divida-o em dois.",
        "A project can have up to {0} stations. Split it in two.",
        MAX_STATIONS
    );
    Problem::new("too-large", message)
}

/// An editor may have saved it again with a byte-order mark, or as UTF-16.
fn decoded(bytes: &[u8]) -> Cow<'_, [u8]> {
    let encoding = encoding_rs::Encoding::for_bom(bytes);
    encoding.map_or(bytes.into(), |(encoding, _)| encoding.decode(bytes).0.into_owned().into_bytes().into())
}

fn parse(bytes: &[u8]) -> Known<Value> {
    if bytes.is_empty() {
        return Err(unreadable(text!(
            "O arquivo está vazio. Escolha um arquivo salvo pelo botão Salvar.",
            "The file is empty. Choose a file written by the Save button."
        )));
    }
    if bytes.starts_with(b"%PDF") {
        return Err(unreadable(text!(
            "O arquivo é um PDF, não um projeto. Escolha o arquivo .json salvo pelo botão Salvar.",
            "The file is a PDF, not a project. Choose the .json file written by the Save button."
        )));
    }
    if !bytes.starts_with(b"{") {
        return Err(not_a_project());
    }
    serde_json::from_slice(bytes).map_err(|error| match error.classify() {
        Category::Eof => unreadable(text!(
            "O projeto está cortado: o arquivo termina antes do fim, na linha {0}. Copie-o ou baixe-o de novo.",
            "The project is cut short: the file ends too soon, at line {0}. Copy or download it again.",
            error.line()
        )),
        _ if is_too_deep(&error) => too_deep(),
        _ => unreadable(text!(
            "O projeto está danificado na linha {0}, coluna {1}. Abra outra cópia dele.",
            "The project is damaged at line {0}, column {1}. Open another copy of it.",
            error.line(),
            error.column()
        )),
    })
}

fn is_too_deep(error: &serde_json::Error) -> bool {
    error.to_string().starts_with("recursion limit")
}

fn too_deep() -> Problem {
    let message = text!(
        "O arquivo tem mais de 128 níveis de aninhamento; nenhum projeto tem tantos.",
        "The file is nested more than 128 levels deep; no project is."
    );
    Problem::new("too-large", message)
}

/// The document in a saved page.
fn in_page(page: &[u8]) -> Known<&[u8]> {
    let start = memchr::memmem::find(page, EMBEDDED.as_bytes()).ok_or_else(not_a_project)? + EMBEDDED.len();
    let document = page[start..].split(|byte| *byte == b'<').next().unwrap_or_default().trim_ascii();
    if document.is_empty() {
        return Err(unreadable(text!(
            "Esta página é só o programa, sem projeto. Escolha um arquivo feito por Salvar ou por “Salvar como página”.",
            "This page is the app alone, with no project. Choose a file written by Save or by “Save as a page”."
        )));
    }
    Ok(document)
}

fn unreadable(message: Text) -> Problem {
    Problem::new("unreadable", message)
}

fn not_a_project() -> Problem {
    unreadable(text!(
        "O arquivo não é um projeto do Elevatória. Escolha o .json salvo pelo botão Salvar; registros de datalogger entram na aba Diagnóstico.",
        "The file is not an Elevatória project. Choose the .json written by the Save button; logger files go in the Diagnosis tab."
    ))
}

fn damaged_at(at: &str) -> Problem {
    let message = text!(
        "O projeto está danificado: o conteúdo de {0} não é o esperado. Abra outra cópia dele.",
        "The project is damaged: {0} does not hold what it should. Open another copy of it.",
        at
    );
    unreadable(message)
}

/// A document as the text of a `<script>` element, which no name in it can end.
pub fn embeddable(document: &str) -> String {
    document.replace('<', "\\u003c")
}
