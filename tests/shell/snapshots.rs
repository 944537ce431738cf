//! Every example's verdict, figures, checks and warnings, in both languages, as they stand.
//!
//! These say that a result has not changed, not that it is right: the jobs' own tests do that. When
//! a change is meant, `UPDATE_EXPECT=1 cargo test --test shell snapshots` writes them anew, and the
//! difference is reviewed with the commit.

use elevatoria::examples;
use elevatoria::form::View;
use elevatoria::report::{self, Effort, Page};
use elevatoria::text::{Locale, Text};
use std::collections::BTreeSet;
use std::fmt::Write;

fn both(text: &Text) -> String {
    [Locale::PT, Locale::EN].map(|locale| text.show(locale).replace('\n', " / ")).join("\n    ")
}

fn pinned(page: &Page) -> Result<String, std::fmt::Error> {
    let mut out = String::new();
    if let Some(note) = &page.verdict {
        writeln!(out, "verdict {:?}\n    {}", note.verdict, both(&note.text))?;
    }
    for problem in &page.problems {
        writeln!(out, "problem {}\n    {}", problem.code(), both(problem.message()))?;
    }
    for warning in &page.warnings {
        writeln!(out, "warning {}\n    {}", warning.code, both(&warning.message))?;
    }
    for check in page.checks() {
        let found = check.value.as_ref().unwrap_or_else(|problem| problem.message());
        let line = elevatoria::text!("{0}: {1} [{2}]", "{0}: {1} [{2}]", &check.title, found, &check.limit);
        writeln!(out, "check {} {:?}\n    {}", check.id, check.verdict, both(&line))?;
    }
    let mut seen = BTreeSet::new();
    for step in page.steps().into_iter().filter(|step| seen.insert(&step.id)) {
        let [pt, en] = [Locale::PT, Locale::EN].map(|locale| step.label.show(locale));
        writeln!(out, "figure {} = {} | {pt} | {en}", step.id, step.quantity().show(Locale::EN))?;
    }
    Ok(out)
}

#[test]
fn the_examples_give_what_they_gave() {
    for example in examples::all() {
        let desk = example.desk();
        let mut out = String::new();
        for view in View::JOBS.into_iter().chain([View::Fleet]) {
            let page = report::page(&view, &desk.context(Effort::Full));
            if page.figures.iter().any(|figure| figure.value.is_ok()) {
                out += &format!("== {view:?}\n{}", pinned(&page).unwrap());
            }
        }
        assert!(out.contains("\nfigure "), "{}", example.id);
        expect_test::expect_file![format!("../snapshots/{}.txt", example.id)].assert_eq(&out);
    }
}
