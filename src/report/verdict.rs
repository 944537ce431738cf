//! The one rule for verdicts: a page is green only when every check was judged and passed, no input
//! is in doubt, and nothing that could say otherwise is still being computed.
//!
//! A job words its own verdict. [`super::page`] then holds it to the rule, which can only make it
//! graver, and adds whatever the job left unsaid.

use super::{Note, Page};
use crate::text;
use crate::text::{Locale, Text};
use crate::working::{Check, Problem, Verdict, Warning};

/// A verdict spells out this many names, or reasons, and counts the rest.
const MOST_NAMED: usize = 3;

/// A page's verdict in brief, for its tab and for the bar pinned on a phone.
#[derive(Clone, Debug, PartialEq)]
pub struct Brief {
    pub verdict: Verdict,
    /// How many checks and inputs give it that verdict.
    pub count: usize,
    /// The verdict's word; then how many checks were not judged besides, or else the checks behind it.
    pub line: Text,
    /// The whole verdict, with what would settle it.
    pub detail: Text,
}

/// All that stands between a page and green.
struct Findings<'a> {
    failed: Vec<&'a Check>,
    cautioned: Vec<&'a Check>,
    unjudged: Vec<&'a Check>,
    problems: &'a [Problem],
    warnings: Vec<&'a Warning>,
    /// Why key figures are not known.
    blanks: Vec<&'a Problem>,
    /// The titles of the sections that the verdict waits for.
    awaited: Vec<Text>,
    pending: bool,
    has_figures: bool,
}

impl<'a> Findings<'a> {
    fn of(page: &'a Page) -> Self {
        let checks = page.checks();
        let with = |verdict| checks.iter().copied().filter(|check| check.verdict == verdict).collect();
        let awaited = page.sections.iter().filter(|section| section.pending && !section.aside);
        Self {
            failed: with(Verdict::Fail),
            cautioned: with(Verdict::Warn),
            unjudged: with(Verdict::Waiting),
            problems: &page.problems,
            warnings: page.warnings.iter().filter(|warning| !warning.is_remark).collect(),
            blanks: page.figures.iter().filter_map(|figure| figure.value.as_ref().err()).collect(),
            awaited: awaited.map(|section| section.title.clone()).collect(),
            pending: page.pending,
            has_figures: !page.figures.is_empty(),
        }
    }

    fn doubts(&self) -> usize {
        self.cautioned.len() + self.problems.len() + self.warnings.len()
    }

    /// Whether the job cannot give its answer, and says which input it needs first.
    fn is_stalled(&self, claimed: Verdict) -> bool {
        claimed == Verdict::Waiting && !(self.has_figures && self.blanks.is_empty())
    }

    /// The verdict of a page whose job `claimed` that one.
    fn verdict(&self, claimed: Verdict) -> Verdict {
        let is_open = self.pending || !(self.unjudged.is_empty() && self.blanks.is_empty() && self.awaited.is_empty());
        match claimed {
            _ if !self.failed.is_empty() => Verdict::Fail,
            Verdict::Pass | Verdict::Waiting if self.doubts() > 0 && !self.is_stalled(claimed) => Verdict::Warn,
            Verdict::Pass if is_open => Verdict::Waiting,
            claimed => claimed,
        }
    }

    /// What the job's verdict, `claimed` in the words `said`, leaves out.
    fn unsaid(&self, claimed: Verdict, said: &Text) -> Vec<Text> {
        let said = said.show(Locale::EN);
        let is_new = |message: &Text| !said.contains(&message.show(Locale::EN));
        let mut lines = Vec::new();
        if claimed != Verdict::Fail && !self.failed.is_empty() {
            lines.push(headed(Verdict::Fail, &self.failed));
        }
        // What follows from the input that it needs would only bury that.
        if self.is_stalled(claimed) {
            return lines;
        }
        let claims_no_doubt = matches!(claimed, Verdict::Pass | Verdict::Waiting);
        if claims_no_doubt && !self.cautioned.is_empty() {
            lines.push(headed(Verdict::Warn, &self.cautioned));
        }
        let problems = self.problems.iter().map(Problem::message).filter(|message| is_new(message));
        lines.extend(problems.take(MOST_NAMED).cloned());
        if claims_no_doubt && !self.warnings.is_empty() {
            lines.push(match self.warnings.len() {
                1 => text!("Atenção: há um aviso sobre os dados.", "Caution: there is a warning about the inputs."),
                count => {
                    text!(
                        "Atenção: há {0} avisos sobre os dados.",
                        "Caution: there are {0} warnings about the inputs.",
                        count
                    )
                }
            });
        }
        lines.extend(self.not_judged(&is_new));
        let is_told = |why: &Problem| {
            self.problems.contains(why) || self.unjudged.iter().any(|check| check.value.as_ref().err() == Some(why))
        };
        let blank = self.blanks.iter().find(|why| is_new(why.message()) && !is_told(why));
        lines.extend(blank.map(|why| why.message().clone()));
        if claimed == Verdict::Pass && !self.awaited.is_empty() {
            lines.push(text!("Falta calcular: {0}.", "Yet to be computed: {0}.", self.awaited.clone()));
        }
        lines
    }

    /// A line for each reason why checks were not judged: which they are, and what would settle them.
    fn not_judged(&self, is_new: &dyn Fn(&Text) -> bool) -> Vec<Text> {
        let mut groups: Vec<(&Text, Vec<&Check>)> = Vec::new();
        for check in &self.unjudged {
            let settles = check.value.as_ref().err().map_or(&check.remedy, Problem::message);
            match groups.iter_mut().find(|(other, _)| *other == settles) {
                Some((_, checks)) => checks.push(check),
                None => groups.push((settles, vec![check])),
            }
        }
        let line = |(settles, checks): &(&Text, Vec<&Check>)| match headed(Verdict::Waiting, checks) {
            names if is_new(settles) => text!("{0} {1}", "{0} {1}", names, *settles),
            names => names,
        };
        let mut lines: Vec<Text> = groups.iter().take(MOST_NAMED).map(line).collect();
        let rest: Vec<&Check> = groups.into_iter().skip(MOST_NAMED).flat_map(|(_, checks)| checks).collect();
        if !rest.is_empty() {
            lines.push(text!(
                "{0} Veja nas verificações o que falta.",
                "{0} See under the checks what is lacking.",
                headed(Verdict::Waiting, &rest)
            ));
        }
        lines
    }
}

/// Such as "Not judged: NPSH, Surge."
fn headed(verdict: Verdict, checks: &[&Check]) -> Text {
    // "And 1 more" is no shorter than its name.
    let named = if checks.len() > MOST_NAMED + 1 { MOST_NAMED } else { checks.len() };
    let titles: Vec<Text> = checks[..named].iter().map(|check| check.title.clone()).collect();
    match checks.len() - named {
        0 => text!("{0}: {1}.", "{0}: {1}.", verdict.word(), titles),
        more => text!("{0}: {1} e mais {2}.", "{0}: {1} and {2} more.", verdict.word(), titles, more),
    }
}

impl Page {
    /// This page with its verdict held to the rule.
    pub fn judged(self) -> Self {
        let (Some(note), found) = (&self.verdict, Findings::of(&self)) else { return self };
        // Plain information says what to do first, and claims nothing.
        let Some(claimed) = note.verdict.or((!found.failed.is_empty()).then_some(Verdict::Waiting)) else {
            return self;
        };
        let lines = found.unsaid(claimed, &note.text).into_iter();
        let words = lines.fold(note.text.clone(), |all, line| text!("{0}\n{1}", "{0}\n{1}", all, line));
        Self { verdict: Some(Note::new(found.verdict(claimed), words)), ..self }
    }

    /// `None` while the job has not been begun.
    pub fn brief(&self) -> Option<Brief> {
        let (verdict, detail) = match &self.verdict {
            Some(note) => (note.verdict?, note.text.clone()),
            None if self.pending => {
                (Verdict::Waiting, text!("Abra a aba para calcular.", "Open the tab to compute it."))
            }
            None => return None,
        };
        let found = Findings::of(self);
        let (checks, count) = match verdict {
            Verdict::Pass => (&[][..], 0),
            Verdict::Fail => (&found.failed[..], found.failed.len()),
            Verdict::Warn => (&found.cautioned[..], found.doubts()),
            Verdict::Waiting => (&found.unjudged[..], found.unjudged.len()),
        };
        let line = match found.unjudged.len() {
            open if open > 0 && verdict != Verdict::Waiting => {
                text!("{0}. {1}: {2}.", "{0}. {1}: {2}.", verdict.word(), Verdict::Waiting.word(), open)
            }
            _ if checks.is_empty() => verdict.word().into(),
            _ => headed(verdict, checks),
        };
        Some(Brief { verdict, count, line, detail })
    }

    /// The verdict, then each problem and warning that it does not spell out: what opens a report.
    pub fn summary(&self) -> Vec<Note> {
        let said = self.verdict.as_ref().map(|note| note.text.show(Locale::EN)).unwrap_or_default();
        let problems = self.problems.iter().map(|problem| Note::new(Verdict::Fail, problem.message().clone()));
        let others = problems.chain(self.warnings.iter().map(Note::from));
        let unsaid = others.filter(|note| !said.contains(&note.text.show(Locale::EN)));
        self.verdict.iter().cloned().chain(unsaid).collect()
    }
}
