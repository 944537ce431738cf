//! The field rules that a sheet is held to as it is typed. They warn; none of them drops a reading.

mod heights;
mod plates;
mod plausible;
mod readings;
mod station;

pub use plates::plate_problems;
pub use plausible::{efficiencies, judge_efficiency, judge_low_efficiency, least_efficiency};
pub use station::{checklist, checklist_rule, profile_rules, suggested_liquid, suggested_scale_psi};

use super::Test;
use crate::station::pump_test::{Limits, Sheet};
use crate::text;
use crate::text::{Phrase, Text};
use crate::working::{Check, NumberField, Problem, Source, Var, Verdict, Warning};

/// A rule, and the places where the sheet breaks it.
#[derive(Clone, Debug)]
pub struct Rule {
    pub code: &'static str,
    title: Text,
    limit: Text,
    source: Option<Source>,
    /// Whether anything could be held to it yet.
    applied: bool,
    /// A breach means that the results cannot be true.
    pub grave: bool,
    pub breaches: Vec<Warning>,
    /// Why it cannot be judged: one of its limits is not known, or an input is lacking.
    unknown: Option<Problem>,
}

impl Rule {
    fn new(code: &'static str, title: Text, limit: Text, source: Option<Source>) -> Self {
        Self { code, title, limit, source, applied: false, grave: false, breaches: Vec::new(), unknown: None }
    }

    fn at_least(code: &'static str, title: Text, limit: &Var) -> Self {
        Self::new(code, title, text!("≥ {0}", "≥ {0}", limit.quantity().trimmed()), limit.source).needing(&[limit])
    }

    fn at_most(code: &'static str, title: Text, limit: &Var) -> Self {
        Self::new(code, title, text!("≤ {0}", "≤ {0}", limit.quantity().trimmed()), limit.source).needing(&[limit])
    }

    fn needing(self, limits: &[&Var]) -> Self {
        Self { unknown: limits.iter().find_map(|limit| limit.get().err()), ..self }
    }

    fn grave(self) -> Self {
        Self { grave: true, ..self }
    }

    /// Records that the rule was applied at `field`, and `message` if it was `broken` there.
    fn judge(&mut self, broken: bool, field: String, message: &dyn Fn() -> Text) {
        self.applied = true;
        if broken {
            self.breaches.push(Warning::new(self.code, message()).at(field));
        }
    }

    /// Records that the rule applies, and cannot be judged without the input at `field`.
    fn lacks(&mut self, field: String, message: Text) {
        self.applied = true;
        self.unknown.get_or_insert_with(|| Problem::invalid(field, message));
    }

    pub fn check(&self) -> Check {
        const MET: Phrase = Phrase::new("Atende", "Met");
        let (found, verdict) = match self.breaches.len() {
            0 if self.unknown.is_some() => (Text::default(), Verdict::Waiting),
            0 => (MET.into(), Verdict::Pass),
            1 => (text!("1 ocorrência", "1 finding"), Verdict::Warn),
            count => (text!("{0} ocorrências", "{0} findings", count), Verdict::Warn),
        };
        Check {
            id: self.code.to_owned(),
            title: self.title.clone(),
            value: self.unknown.clone().filter(|_| self.breaches.is_empty()).map_or(Ok(found), Err),
            limit: self.limit.clone(),
            verdict: if self.grave && verdict == Verdict::Warn { Verdict::Fail } else { verdict },
            source: self.source,
            remedy: self.breaches.first().map(|breach| breach.message.clone()).unwrap_or_default(),
        }
    }
}

/// The limit stored under `key`, as a var.
pub fn limit(field: &NumberField, key: &str, value: Option<f64>) -> Var {
    field.read("lim", &format!("pump_test.limits.{key}"), value)
}

/// A var's value; not a number, with which no comparison holds, where it is absurd.
fn number(var: &Var) -> f64 {
    *var.value.as_ref().unwrap_or(&f64::NAN)
}

/// Every rule that applies to `test` as far as it is filled in, the gravest first.
pub fn apply(sheet: &Sheet, test: &Test, limits: &Limits) -> Vec<Rule> {
    let mut rules = plausible::rules(sheet, test, limits);
    rules.extend(plates::rules(sheet, test));
    rules.push(heights::rule(test));
    rules.extend(readings::rules(sheet, test, limits));
    rules.extend(station::rules(sheet, test, limits));
    rules.retain(|rule| rule.applied);
    rules
}
