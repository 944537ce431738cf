//! Which row of one station's lists is which row of the other's.
//!
//! Rows are paired by what names them. The rest are aligned in order, so that the most values agree.

use crate::project::path;
use crate::pump_test::history::pump_key;
use crate::text::words;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

/// The keys that can name a row, by the key of its list.
const NAMED_BY: [(&str, &[&str]); 16] = [
    ("basins", &["name"]),
    ("inflows", &["name"]),
    ("upstream", &["name", "station"]),
    ("censuses", &["year"]),
    ("pipes", &["role"]),
    ("fittings", &["kind"]),
    ("profile", &["distance_m"]),
    ("points", &["flow_l_s"]),
    ("prices", &["nominal_mm"]),
    ("table", &["height_m"]),
    ("sheets", &["pump"]),
    ("traverse", &["position"]),
    ("spots", &["name"]),
    ("working_points", &["pumps"]),
    ("combinations", &["name"]),
    ("own_lines", &["name"]),
];
/// Lists in which the place of an unnamed row is what it is: a position of the rod, one of the pumps.
const PLACED: [&str; 2] = ["traverse", "others"];
/// The list whose rows are equal parts of a day.
const DAY: &str = "curve";

/// Rows of different names are one row, renamed, if this share of their other values agree.
const RENAMED: f64 = 0.9;
/// What it is worth to pair rows that have no value in common: one was changed, rather than replaced.
const CHANGED: f64 = 0.01;
/// Aligning takes a step for each two rows. Past this many, the rows are left unpaired.
const MOST_STEPS: usize = 250_000;

/// What a line is known by in both stations.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    Shared(String),
    /// It is of the row at this path, which only this side has.
    Lone(usize, String),
}

/// The rows of one station, by path.
#[derive(Default)]
pub struct Rows(BTreeMap<String, Key>);

impl Rows {
    /// The key of what is at `at`. `None` in a row that is not stored, such as a form's blank last one.
    pub fn key(&self, at: &str) -> Option<Key> {
        let mut key = at.to_owned();
        for (end, _) in at.match_indices(']') {
            let (row, rest) = at.split_at(end + 1);
            match self.0.get(row)? {
                Key::Shared(shared) => key = format!("{shared}{rest}"),
                lone => return Some(lone.clone()),
            }
        }
        Some(Key::Shared(key))
    }

    /// The index of the first row of `list` that both stations have.
    pub fn first_shared(&self, list: &str) -> Option<usize> {
        let mut rows = (0..).map_while(|index| self.0.get(&path::cell(list, index, "")));
        rows.position(|key| matches!(key, Key::Shared(_)))
    }
}

/// The rows of two stations, given as JSON.
pub fn pair(left: &Value, right: &Value) -> [Rows; 2] {
    let mut rows = [Rows::default(), Rows::default()];
    descend([left, right], &[String::new(), String::new()], "", &mut rows);
    rows
}

/// Pairs the lists within `values`, which are at `paths` and under the key `name`.
fn descend(values: [&Value; 2], paths: &[String; 2], name: &str, rows: &mut [Rows; 2]) {
    let keys: BTreeSet<&String> =
        values.iter().filter_map(|value| value.as_object()).flat_map(|map| map.keys()).collect();
    for key in keys {
        let inner = values.map(|value| &value[key]);
        if inner.iter().any(|value| value.is_object() || value.is_array()) {
            let paths = paths.each_ref().map(|at| if at.is_empty() { key.clone() } else { format!("{at}.{key}") });
            descend(inner, &paths, key, rows);
        }
    }
    let lists = values.map(|value| value.as_array().map_or(&[][..], Vec::as_slice));
    for (side, list) in lists.iter().enumerate() {
        let each = (0..list.len()).map(|index| path::cell(&paths[side], index, ""));
        rows[side].0.extend(each.map(|at| (at.clone(), Key::Lone(side, at))));
    }
    for pair in pair_rows(name, lists) {
        let paths = [0, 1].map(|side| path::cell(&paths[side], pair[side], ""));
        for (rows, at) in rows.iter_mut().zip(&paths) {
            rows.0.insert(at.clone(), Key::Shared(paths[0].clone()));
        }
        descend([0, 1].map(|side| &lists[side][pair[side]]), &paths, "", rows);
    }
}

struct Row {
    index: usize,
    /// Empty if it has none.
    name: String,
    /// All else that is filled in, as `path=value`.
    values: BTreeSet<String>,
}

impl Row {
    fn of(index: usize, stored: &Value, named_by: &[&str]) -> Self {
        let part = |key: &&str| match &stored[*key] {
            Value::Null => String::new(),
            Value::String(name) if key.starts_with("pump") => pump_key(name),
            Value::String(name) => words::of(name).join(" "),
            number => number.to_string(),
        };
        let mut values = BTreeSet::new();
        for (key, value) in
            stored.as_object().into_iter().flatten().filter(|(key, _)| !named_by.contains(&key.as_str()))
        {
            gather(key, value, &mut values);
        }
        Self { index, name: named_by.iter().map(part).collect(), values }
    }

    fn equals(&self, other: &Self) -> bool {
        self.name == other.name && self.values == other.values
    }

    /// How much speaks for pairing the two; `None` if they are different things.
    fn likeness(&self, other: &Self) -> Option<f64> {
        let most = self.values.len().max(other.values.len()).max(1);
        let share = self.values.intersection(&other.values).count() as f64 / most as f64;
        let renamed = self.name != other.name && !self.name.is_empty() && !other.name.is_empty();
        // Squared, so that one equal row outweighs two that half agree.
        (!renamed || share >= RENAMED).then_some(CHANGED + share * share)
    }
}

/// Adds what is filled in within `value`, which is at `at`.
pub fn gather(at: &str, value: &Value, filled: &mut BTreeSet<String>) {
    match value {
        Value::Object(map) => map.iter().for_each(|(key, value)| gather(&format!("{at}.{key}"), value, filled)),
        Value::Array(rows) => {
            rows.iter().enumerate().for_each(|(index, row)| gather(&path::cell(at, index, ""), row, filled));
        }
        _ if is_empty(value) => {}
        _ => drop(filled.insert(format!("{at}={value}"))),
    }
}

/// Whether a field that holds `value` was left as it came.
pub fn is_empty(value: &Value) -> bool {
    value.is_null() || *value == false || *value == ""
}

/// The indices of the rows that are the same thing in two lists, which are under the key `name`.
fn pair_rows(name: &str, lists: [&[Value]; 2]) -> Vec<[usize; 2]> {
    let counts = lists.map(<[Value]>::len);
    let fewer = counts[0].min(counts[1]);
    if fewer == 0 {
        return Vec::new();
    } else if name == DAY && counts.iter().all(|count| count % fewer == 0) {
        return (0..fewer).map(|part| counts.map(|count| part * count / fewer)).collect();
    }
    let named_by = NAMED_BY.iter().find(|(list, _)| *list == name).map_or(&[][..], |(_, keys)| keys);
    let mut rows: [Vec<Row>; 2] =
        lists.map(|list| list.iter().enumerate().map(|(index, row)| Row::of(index, row, named_by)).collect());
    if PLACED.contains(&name) && rows.iter().flatten().all(|row| row.name.is_empty()) {
        return (0..fewer).map(|index| [index; 2]).collect();
    }
    let mut pairs = by_name(&rows);
    for (side, rows) in rows.iter_mut().enumerate() {
        let taken: BTreeSet<usize> = pairs.iter().map(|pair| pair[side]).collect();
        rows.retain(|row| !taken.contains(&row.index));
    }
    pairs.extend(aligned(&rows[0], &rows[1]));
    pairs
}

/// The rows whose name stands once in each list, wherever that is.
fn by_name(rows: &[Vec<Row>; 2]) -> Vec<[usize; 2]> {
    let mut bearers: BTreeMap<&str, [Vec<usize>; 2]> = BTreeMap::new();
    for (side, rows) in rows.iter().enumerate() {
        for row in rows.iter().filter(|row| !row.name.is_empty()) {
            bearers.entry(&row.name).or_default()[side].push(row.index);
        }
    }
    let is_unique = |sides: &[Vec<usize>; 2]| sides.iter().all(|rows| rows.len() == 1);
    bearers.into_values().filter(is_unique).map(|[left, right]| [left[0], right[0]]).collect()
}

/// Pairs rows in order: the equal ones at each end, and then those between.
fn aligned(left: &[Row], right: &[Row]) -> Vec<[usize; 2]> {
    let equal = |(one, other): (&Row, &Row)| one.equals(other).then_some([one.index, other.index]);
    let head: Vec<_> = left.iter().zip(right).map_while(equal).collect();
    let (left, right) = (&left[head.len()..], &right[head.len()..]);
    let tail: Vec<_> = left.iter().rev().zip(right.iter().rev()).map_while(equal).collect();
    let between = most_alike(&left[..left.len() - tail.len()], &right[..right.len() - tail.len()]);
    [head, between, tail].concat()
}

/// The pairs, in order, whose likeness sums highest (Needleman and Wunsch's alignment).
fn most_alike(left: &[Row], right: &[Row]) -> Vec<[usize; 2]> {
    if left.len() * right.len() > MOST_STEPS {
        return Vec::new();
    }
    // The highest sum for the rows from `i` and from `j` on.
    let mut best = vec![vec![0.0_f64; right.len() + 1]; left.len() + 1];
    let paired = |best: &[Vec<f64>], i: usize, j: usize| Some(left[i].likeness(&right[j])? + best[i + 1][j + 1]);
    for i in (0..left.len()).rev() {
        for j in (0..right.len()).rev() {
            best[i][j] = paired(&best, i, j).unwrap_or(0.0).max(best[i + 1][j]).max(best[i][j + 1]);
        }
    }
    let (mut pairs, mut i, mut j) = (Vec::new(), 0, 0);
    while i < left.len() && j < right.len() {
        if paired(&best, i, j) == Some(best[i][j]) {
            pairs.push([left[i].index, right[j].index]);
            (i, j) = (i + 1, j + 1);
        } else if best[i + 1][j] >= best[i][j + 1] {
            i += 1;
        } else {
            j += 1;
        }
    }
    pairs
}
