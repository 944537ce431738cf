//! The spreadsheet of a fleet's wells: a row for each station.

use super::{MAX_MEMBERS, is_file_of, words};
use crate::diagnosis::fields;
use crate::station::diagnosis::Member;
use crate::station::plant::{pipe, well};
use crate::tables::names::{self, Name};
use crate::tables::{Holds, Meaning, Row, Schema, Table, quoted};
use crate::text;
use crate::text::{Locale, Phrase};
use crate::working::{Known, NumberField, Problem};
use std::collections::{HashMap, HashSet};

/// A column of numbers, and where a member keeps it.
struct Size {
    key: &'static str,
    field: NumberField,
    names: &'static [Name],
    slot: fn(&mut Member) -> &mut Option<f64>,
}

macro_rules! size {
    ($key:ident, $field:expr, $names:expr) => {
        Size { key: stringify!($key), field: $field, names: $names, slot: |member| &mut member.$key }
    };
}

/// The sizes that give the well's plan, in one way or another.
const PLAN: [Size; 4] = [
    size!(diameter_m, well::DIAMETER, names::WELL_DIAMETER),
    size!(length_m, well::LENGTH, names::WELL_LENGTH),
    size!(width_m, well::WIDTH, names::WELL_WIDTH),
    size!(area_m2, well::AREA, names::WELL_AREA),
];
const OTHERS: [Size; 6] = [
    size!(useful_height_m, well::USEFUL_HEIGHT, names::USEFUL_HEIGHT),
    size!(static_head_m, fields::STATIC_HEAD, names::STATIC_HEAD),
    size!(
        main_length_m,
        NumberField { label: Phrase::new("Comprimento do recalque", "Main length"), ..pipe::LENGTH },
        names::MAIN_LENGTH
    ),
    size!(
        main_bore_mm,
        NumberField { label: Phrase::new("Diâmetro do recalque", "Main bore"), ..pipe::BORE },
        names::MAIN_BORE
    ),
    size!(set_efficiency, fields::SET_EFFICIENCY, names::SET_EFFICIENCY),
    size!(max_starts_per_hour, fields::MAX_STARTS, names::MAX_STARTS),
];

pub fn schema(locale: Locale) -> Schema {
    let mut meanings =
        vec![Meaning::new("name", text!("Estação", "Station"), names::STATION, Holds::Words).essential()];
    meanings.extend(PLAN.iter().chain(&OTHERS).map(|size| Meaning::number(size.key, size.field, size.names)));
    meanings
        .iter_mut()
        .filter(|meaning| meaning.key == "length_m")
        .for_each(|length| length.goes_with = Some("width_m"));
    meanings.push(Meaning::new("downstream", text!("Recalca para", "Discharges to"), names::DOWNSTREAM, Holds::Words));
    Schema::new(meanings, MAX_MEMBERS, locale)
}

/// `members` with the table's rows: each fills in the member of its name, or is added.
pub fn merge(members: &[Member], table: &Table) -> Known<Vec<Member>> {
    let mut known = Names::of(members);
    let (mut members, mut seen) = (members.to_vec(), HashSet::new());
    for row in &table.rows {
        let Some(name) = table.words(row, "name") else { continue };
        let index = known.find(name, &members, &seen).unwrap_or(members.len());
        if !seen.insert(index) {
            let message = text!(
                "{0}: {1} aparece duas vezes. Apague ou renomeie uma.",
                "{0}: {1} comes twice. Delete or rename one.",
                table.place_of(row.line),
                quoted(name)
            );
            return Err(Problem::new("invalid-input", message));
        } else if index >= MAX_MEMBERS {
            return Err(too_many());
        }
        known.exact.insert(words(name), index);
        members.resize_with(members.len().max(index + 1), Member::default);
        members[index].name = name.to_owned();
        fill(&mut members[index], table, row);
    }
    Ok(members)
}

/// An empty cell leaves what the member has, but a new plan replaces the old one whatever its shape.
fn fill(member: &mut Member, table: &Table, row: &Row) {
    let [diameter, length, width, area] = PLAN.map(|size| table.number(row, size.key).is_some());
    let new_plan = diameter || area || (length && width);
    for (size, in_plan) in PLAN.iter().map(|size| (size, true)).chain(OTHERS.iter().map(|size| (size, false))) {
        let value = table.number(row, size.key);
        if value.is_some() || (in_plan && new_plan) {
            *(size.slot)(member) = value;
        }
    }
    if let Some(downstream) = table.words(row, "downstream") {
        member.downstream = downstream.to_owned();
    }
}

/// The members by their names, so that a row is not compared with each of them.
struct Names {
    exact: HashMap<Vec<String>, usize>,
    /// By each word of their names, the members that are still called after their logs' files.
    from_files: HashMap<String, Vec<usize>>,
}

impl Names {
    fn of(members: &[Member]) -> Self {
        let mut names = Self { exact: HashMap::new(), from_files: HashMap::new() };
        for (index, member) in members.iter().enumerate() {
            let words = words(&member.name);
            for word in words.iter().filter(|_| member.useful_height_m.is_none() && member.log.is_some()) {
                names.from_files.entry(word.clone()).or_default().push(index);
            }
            names.exact.entry(words).or_insert(index);
        }
        names
    }

    fn find(&self, name: &str, members: &[Member], taken: &HashSet<usize>) -> Option<usize> {
        let words = words(name);
        self.exact.get(&words).copied().or_else(|| {
            let with_word = words.iter().map(|word| self.from_files.get(word).map_or(&[][..], Vec::as_slice));
            let mut candidates = with_word.min_by_key(|indices| indices.len())?.iter().copied();
            candidates.find(|index| !taken.contains(index) && is_file_of(&members[*index].name, name))
        })
    }
}

pub fn too_many() -> Problem {
    Problem::new(
        "too-large",
        text!("Um parque tem no máximo {0} estações.", "A fleet has at most {0} stations.", MAX_MEMBERS),
    )
}
