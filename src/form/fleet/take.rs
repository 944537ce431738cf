//! Dropped logs and spreadsheets, as edits to the fleet.

use crate::diagnosis::analysis::Review;
use crate::diagnosis::fleet::{MAX_MEMBERS, is_file_of, same_name, sheet};
use crate::diagnosis::record::Record;
use crate::diagnosis::study::LogStudy;
use crate::form::table::Outcome;
use crate::form::{Context, Dropped, Edit, Taken};
use crate::logs::{self, Corrections, File};
use crate::station::diagnosis::{Member, Summary};
use crate::tables::Table;
use crate::text;
use crate::working::Known;

const EXTENSIONS: [&str; 11] = ["gz", "zip", "csv", "tsv", "txt", "dat", "mon", "lvm", "xlsx", "xls", "ods"];

fn stem(name: &str) -> &str {
    match name.rsplit_once('.') {
        Some((rest, extension)) if EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)) => stem(rest),
        _ => name,
    }
}

/// Reads one station's log, and keeps its starts, stops and summary. The rows go when this returns.
pub(super) fn log(cx: &Context, _zone: &str, dropped: Vec<Dropped>) -> Known<Taken> {
    let (members, mut taken) = (&cx.library.fleet.members, Taken::default());
    for Dropped { name, bytes } in &dropped {
        let files = [File { name, bytes }];
        let mut log = logs::read(&files, &Corrections::default(), cx.progress)?;
        if let Some(corrections) = cx.library.layouts.recall(&log.layout) {
            log = logs::read(&files, corrections, cx.progress)?;
        }
        let study = LogStudy::new(Record::of(&log)?, &Review::default());
        let mut summary = Summary {
            file_name: name.clone(),
            runs: taken.files.keep(&study.record.to_bytes()),
            ..Summary::of(&study)
        };
        summary.warnings.extend(log.warnings.into_iter().map(|warning| warning.code));

        let stem = stem(name);
        let of_station = (0..members.len()).filter(|at| is_file_of(stem, &members[*at].name));
        let exact = members.iter().position(|member| same_name(&member.name, stem));
        match exact.or(of_station.max_by_key(|at| members[*at].name.len())) {
            Some(at) => {
                if let Some(old) = members[at].log.as_ref().filter(|old| old.runs != summary.runs) {
                    let station = &members[at].name;
                    taken.notice = Some(text!(
                        "Em {0}, {1} substituiu {2}.",
                        "At {0}, {1} replaced {2}.",
                        station,
                        name,
                        &old.file_name
                    ));
                }
                taken.edits.push(Edit::set(format!("/fleet.members[{at}].log"), summary));
            }
            None if members.len() >= MAX_MEMBERS => return Err(sheet::too_many()),
            None => taken.edits.push(Edit::push(
                "/fleet.members",
                Member { name: stem.to_owned(), log: Some(summary), ..Member::default() },
            )),
        }
    }
    Ok(taken)
}

pub(in crate::form) fn take_wells(cx: &Context, table: &Table) -> Known<Outcome> {
    let members = sheet::merge(&cx.library.fleet.members, table)?;
    let added = members.len() - cx.library.fleet.members.len();
    let known = table.rows.iter().filter(|row| table.words(row, "name").is_some()).count() - added;
    Ok(Outcome {
        edits: vec![Edit::set("/fleet.members", members)],
        effect: text!(
            "Estações novas: {0}; já no parque, a atualizar: {1}.",
            "New stations: {0}; already in the fleet, to be updated: {1}.",
            added,
            known
        ),
        done: text!("Estações lidas da planilha: {0}.", "Stations read from the spreadsheet: {0}.", added + known),
    })
}
