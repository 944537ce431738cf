//! Imports run down the floors of docs/architecture.md, and never from one job to another.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// From the top. `app` is another crate, which the library cannot import.
const FLOORS: [&[&str]; 9] = [
    &["api"],
    &["render", "export", "course"],
    &["form", "report", "examples"],
    &["project"],
    &JOBS,
    &["station"],
    &["hydraulics", "tables", "logs"],
    &["working"],
    &["text", "numerics"],
];
/// None of these imports another, but the fleet may use the diagnosis.
const JOBS: [&str; 5] = ["design", "diagnosis", "fleet", "pump_test", "schedule"];

/// Files that break the rule, and what they import. The tariff, and the reading of pump runs from a
/// log, serve several jobs and still live in one.
const EXCEPTIONS: [(&str, &str); 3] = [
    ("design/sweep.rs", "schedule::tariff"),
    ("pump_test/economy.rs", "schedule::tariff"),
    ("schedule/balance.rs", "diagnosis::record"),
];

fn sources(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = entries.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// The paths from the crate's root that `code`, of the module `here`, names through `crate` or `super`.
fn paths<'a>(here: &[&'a str], code: &'a str) -> Vec<Vec<&'a str>> {
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let words = lines.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c)));
    let resolve = |word: &'a str| {
        let names: Vec<&str> = word.split("::").collect();
        match names.iter().take_while(|name| **name == "super").count() {
            _ if names.len() == 1 => None,
            0 => (names[0] == "crate").then(|| names[1..].to_vec()),
            up => Some([&here[..here.len().saturating_sub(up)], &names[up..]].concat()),
        }
    };
    words.filter_map(resolve).collect()
}

fn part<'a>(path: &[&'a str]) -> &'a str {
    if path.starts_with(&["diagnosis", "fleet"]) { "fleet" } else { path[0] }
}

/// What the code of `file` imports against the rule, by the first two names of each path.
fn offences(file: &str, code: &str) -> Vec<String> {
    let floor = |part: &str| {
        let found = FLOORS.iter().position(|floor| floor.contains(&part));
        found.unwrap_or_else(|| panic!("{file}: `{part}` is on no floor; give each module a `use` of its own"))
    };
    let here: Vec<&str> = file.trim_end_matches(".rs").split('/').filter(|name| *name != "mod").collect();
    let from = part(&here);
    let offends = |path: &Vec<&str>| {
        let to = part(path);
        let between_jobs = from != to && JOBS.contains(&from) && JOBS.contains(&to);
        floor(to) < floor(from) || (between_jobs && (from, to) != ("fleet", "diagnosis"))
    };
    paths(&here, code).into_iter().filter(offends).map(|path| path[..path.len().min(2)].join("::")).collect()
}

#[test]
fn imports_run_down_the_floors_and_every_exception_is_needed() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut found = BTreeSet::new();
    for path in sources(&root) {
        let file = path.strip_prefix(&root).unwrap().to_str().unwrap().replace('\\', "/");
        if !file.starts_with("app/") && file != "main.rs" && file != "lib.rs" {
            let imports = offences(&file, &fs::read_to_string(&path).unwrap());
            found.extend(imports.into_iter().map(|import| (file.clone(), import)));
        }
    }
    let excepted = BTreeSet::from(EXCEPTIONS.map(|(file, import)| (file.to_owned(), import.to_owned())));
    let (new, needless): (Vec<_>, Vec<_>) =
        (found.difference(&excepted).collect(), excepted.difference(&found).collect());
    assert!(new.is_empty(), "these imports run up the floors, or between jobs: {new:?}");
    assert!(needless.is_empty(), "take these out of EXCEPTIONS: {needless:?}");
}

#[test]
fn an_offence_is_seen_however_it_is_spelt() {
    assert_eq!(offences("station/mod.rs", "use crate::design::{a, b};"), ["design::"]);
    assert_eq!(offences("logs/cell/mod.rs", "let a = f(super::super::form::item::b());"), ["form::item"]);
    assert_eq!(offences("design/well.rs", "use crate::schedule::day;"), ["schedule::day"]);
    assert_eq!(offences("diagnosis/well.rs", "use super::fleet::Placed;"), ["diagnosis::fleet"]);
    assert!(offences("diagnosis/fleet/mod.rs", "use super::well;\n/// [`crate::report`]\nuse crate::text;").is_empty());
}
