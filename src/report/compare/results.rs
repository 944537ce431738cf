//! The figures and checks of one station, each under a key that does not depend on the place of a row.

use super::pairing::Key;
use super::{Line, Side, joined};
use crate::project::path;
use crate::report::pump_test::sheet_name;
use crate::report::{self, Block, Cell, Note, Page, View};
use crate::text;
use crate::text::{Locale, Text};
use crate::working::Verdict;
use std::collections::{BTreeMap, BTreeSet};

pub(super) fn of(side: &Side, view: &View) -> Vec<Line> {
    let (mut lines, mut seen) = (Vec::new(), BTreeSet::new());
    side.each_screen(view, |cx, sheet| {
        for mut found in findings(&report::page(view, cx)) {
            // Each sheet has the same checks, and its history holds figures of the others.
            match (sheet.map(|index| index + 1), numbered(&found.id, "test")) {
                (Some(own), Some((number, _))) if number != own => continue,
                (Some(own), None) => found.id = format!("test{own}-{}", found.id),
                _ => {}
            }
            if seen.insert((found.id.clone(), found.is_check())) {
                lines.push(line(side, found));
            }
        }
    });
    lines
}

/// A figure or a check.
struct Finding {
    id: String,
    /// The name of its row, if it stands in a table.
    row: Text,
    label: Text,
    value: Cell,
}

impl Finding {
    fn is_check(&self) -> bool {
        matches!(self.value, Cell::Note(_))
    }
}

fn findings(page: &Page) -> Vec<Finding> {
    let mut rows: BTreeMap<&str, &Text> = BTreeMap::new();
    let tables = page.blocks().filter_map(|block| if let Block::Table(table) = block { Some(table) } else { None });
    for cells in tables.flat_map(|table| &table.rows) {
        let Some(name) = cells.iter().find_map(|cell| if let Cell::Text(name) = cell { Some(name) } else { None })
        else {
            continue;
        };
        for cell in cells {
            if let Cell::Step(step) = cell {
                rows.entry(&step.id).or_insert(name);
            }
        }
    }
    let figures = page.steps().into_iter().filter(|step| step.value.is_ok()).map(|step| Finding {
        id: step.id.clone(),
        row: rows.get(step.id.as_str()).copied().cloned().unwrap_or_default(),
        label: step.label.clone(),
        value: step.into(),
    });
    let checks = page.checks().into_iter().filter(|check| check.verdict != Verdict::Waiting).map(|check| Finding {
        id: check.id.clone(),
        row: Text::default(),
        label: check.title.clone(),
        value: Note::new(check.verdict, check.verdict.word()).into(),
    });
    figures.chain(checks).collect()
}

/// The number that follows `prefix` in `id`, and what follows that.
fn numbered<'a>(id: &'a str, prefix: &str) -> Option<(usize, &'a str)> {
    let after = id.strip_prefix(prefix)?;
    let rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
    Some((after[..after.len() - rest.len()].parse().ok()?, rest))
}

/// The path of the stored row that `id` numbers, followed by the rest of `id`; and that row's name, if it is a sheet's.
fn stored_row(side: &Side, id: &str) -> Option<(String, Option<Text>)> {
    let station = side.cx.station;
    let within = |list: &str, index: usize, rest: &str| format!("{}{rest}", path::cell(list, index, ""));
    if let Some((number, rest)) = numbered(id, "test") {
        let index = number.checked_sub(1)?;
        let (sheet, name) =
            (within("pump_test.sheets", index, ""), sheet_name(station.pump_test.sheets.get(index)?, index));
        return Some(match numbered(rest, "-point") {
            Some((point, rest)) => (
                within(&format!("{sheet}.settings"), point.checked_sub(1)?, rest),
                Some(text!("{0}: ponto {1}", "{0}: point {1}", name, point)),
            ),
            None => (sheet + rest, Some(name)),
        });
    }
    if let Some((index, rest)) = numbered(id, "pipe").or_else(|| numbered(id, "surge.velocity")) {
        return Some((within("plant.pipes", station.plant.reaches(station.fluid).nth(index)?.row, rest), None));
    }
    // The prefix of each list's ids, and the number of its first row.
    let lists = [
        ("basin", "design.demand.basins", 0),
        ("spot", "pump_test.spots", 1),
        ("system", "pump_test.working_points", 1),
    ];
    lists.into_iter().find_map(|(prefix, list, first)| {
        let (number, rest) = numbered(id, prefix)?;
        Some((within(list, number.checked_sub(first)?, rest), None))
    })
}

fn line(side: &Side, found: Finding) -> Line {
    let stored = stored_row(side, &found.id).and_then(|(at, name)| Some((side.rows.key(&at)?, name)));
    let is_check = found.is_check();
    let (key, owner) = match stored {
        Some((key, name)) => (key, name.unwrap_or(found.row)),
        // Numbered by its place in a result, as a candidate is by its rank: its name says what it is.
        None if found.id.contains(|c: char| c.is_ascii_digit()) => {
            let kind = found.id.replace(|c: char| c.is_ascii_digit(), "");
            (Key::Shared(format!("{kind} {}", joined(&found.row, &found.label).show(Locale::EN))), found.row)
        }
        None => (Key::Shared(found.id), Text::default()),
    };
    let key = match key {
        Key::Shared(id) if is_check => Key::Shared(format!("check {id}")),
        key => key,
    };
    Line::new(key, owner, found.label, found.value)
}
