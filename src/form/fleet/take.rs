//! Dropped logs and spreadsheets, as edits to the fleet.

use crate::diagnosis::analysis::Review;
use crate::diagnosis::fleet::{MAX_MEMBERS, is_file_of, sheet, words};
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

/// Reads each station's log, and keeps its starts, stops and summary. The rows go when this returns.
pub(super) fn log(cx: &Context, _zone: &str, dropped: Vec<Dropped>) -> Known<Taken> {
    let (mut members, mut taken) = (cx.library.fleet.members.clone(), Taken::default());
    let mut names: Vec<Vec<String>> = members.iter().map(|member| words(&member.name)).collect();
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
        let own = words(stem);
        let is_of =
            |at: &usize| names[*at].iter().all(|word| own.contains(word)) && is_file_of(stem, &members[*at].name);
        let exact = names.iter().position(|name| *name == own);
        match exact.or_else(|| (0..members.len()).filter(is_of).max_by_key(|at| members[*at].name.len())) {
            Some(at) => {
                if let Some(old) = members[at].log.as_ref().filter(|old| old.runs != summary.runs) {
                    let (station, old) = (&members[at].name, &old.file_name);
                    let said = text!("Em {0}, {1} substituiu {2}.", "At {0}, {1} replaced {2}.", station, name, old);
                    let earlier = taken.notice.take();
                    taken.notice = Some(earlier.map_or(said.clone(), |all| text!("{0} {1}", "{0} {1}", all, said)));
                }
                taken.edits.push(Edit::set(format!("/fleet.members[{at}].log"), &summary));
                members[at].log = Some(summary);
            }
            None if members.len() >= MAX_MEMBERS => return Err(sheet::too_many()),
            None => {
                let member = Member { name: stem.to_owned(), log: Some(summary), ..Member::default() };
                taken.edits.push(Edit::push("/fleet.members", &member));
                members.push(member);
                names.push(own);
            }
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
