//! What a page finds wrong with the inputs, by field.

use super::{Field, Kind, NOT_A_NUMBER};
use crate::report::{Block, Note, Page};
use crate::text;
use crate::text::Text;
use crate::working::{Problem, Verdict};
use serde_json::Value;
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Marks(BTreeMap<String, Note>);

impl Marks {
    pub fn of(page: &Page) -> Self {
        let steps = page.steps();
        let vars = steps.iter().flat_map(|step| step.inputs.iter().chain([&step.result]));
        let missing =
            page.blocks().filter_map(|block| if let Block::Missing(problem) = block { Some(problem) } else { None });
        let checks = page.checks();
        let problems = (vars.filter_map(|var| var.value.as_ref().err()))
            .chain(checks.iter().filter_map(|check| check.value.as_ref().err()))
            .chain(missing)
            .chain(&page.problems);
        let warned = page.warnings.iter().filter_map(|warning| Some((warning.field.clone()?, Note::from(warning))));
        let blamed = |problem: &Problem| {
            Some((problem.field()?.to_owned(), Note::new(Verdict::Fail, problem.message().clone())))
        };
        Self(warned.chain(problems.filter_map(blamed)).collect())
    }

    /// What is said of the list, group or zone at `path`.
    pub fn at(&self, path: &str) -> Option<&Note> {
        self.0.get(path)
    }

    /// What is said of the list at `path` and of all that it holds.
    pub fn within<'a>(&'a self, path: &'a str) -> impl Iterator<Item = &'a Note> {
        let inside = move |at: &str| at.strip_prefix(path).is_some_and(|rest| rest.is_empty() || rest.starts_with('['));
        let from_here = self.0.range(path.to_owned()..).take_while(move |(at, _)| at.starts_with(path));
        from_here.filter(move |(at, _)| inside(at)).map(|(_, note)| note)
    }

    /// What to say under `field` while it holds `value`. An empty field that a result waits for is
    /// not yet a fault.
    pub fn on(&self, field: &Field, value: &Value) -> Option<Note> {
        let Kind::Number(spec) = &field.kind else { return self.at(&field.path).cloned() };
        match value.as_f64() {
            Some(NOT_A_NUMBER) => Some(Note::new(
                Verdict::Fail,
                text!(
                    "Não é um número, ou a unidade não serve aqui: {0}",
                    "Not a number, or not a unit of this field: {0}",
                    spec.fix(None)
                ),
            )),
            Some(number) if !spec.accepts(number) => Some(Note::new(Verdict::Fail, spec.fix(Some(number)))),
            Some(_) => self.at(&field.path).cloned(),
            None => self.at(&field.path).map(|note| {
                let plain = spec.value(&field.path, None).is_err_and(|problem| *problem.message() == note.text);
                let text: Text = if plain { spec.fix(None) } else { note.text.clone() };
                Note::new(if note.verdict == Some(Verdict::Fail) { Verdict::Waiting } else { Verdict::Warn }, text)
            }),
        }
    }
}
