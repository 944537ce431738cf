//! The one rule for verdicts.

use elevatoria::report::{Block, Note, Page, Section};
use elevatoria::text::{Locale, Text, units};
use elevatoria::working::Verdict::{self, Fail, Pass, Waiting, Warn};
use elevatoria::working::{Check, Problem, Step, Warning};

fn stated(title: &str, holds: bool) -> Check {
    Check::stated(title, Text::of(title), Text::default(), Ok((Text::default(), holds)))
}

fn lacking(title: &str, settles: &str) -> Check {
    Check::not_judged(title, Text::of(title), Problem::new("no-evidence", Text::of(settles)))
}

/// A page whose job says `claimed`, with a check that passes and those of `more`.
fn claiming(claimed: Verdict, more: &[Check]) -> Page {
    let checks = Block::Checks([&[stated("Flow", true)], more].concat());
    let sections = vec![Section::new("checks", Text::default(), vec![checks])];
    Page { verdict: Some(Note::new(claimed, Text::of("So."))), sections, ..Page::default() }
}

fn judged(page: Page) -> (Verdict, String) {
    let note = page.judged().verdict.unwrap();
    (note.verdict.unwrap(), note.text.show(Locale::EN))
}

#[test]
fn a_claim_of_green_yields_to_any_check_that_did_not_pass() {
    let with = |check: Check| judged(claiming(Pass, &[check]));
    assert_eq!(with(stated("Head", true)), (Pass, "So.".into()));
    assert_eq!(with(stated("Head", false)), (Fail, "So.\nFails: Head.".into()));
    assert_eq!(with(stated("Head", false).advisory()), (Warn, "So.\nCaution: Head.".into()));
    assert_eq!(with(lacking("Head", "Enter it.")), (Waiting, "So.\nNot judged: Head. Enter it.".into()));
}

#[test]
fn a_claim_of_green_yields_to_doubts_of_the_inputs_and_to_pending_work() {
    let (green, why) = (|| claiming(Pass, &[]), || Problem::invalid("x", Text::of("Too deep.")));
    let warning = Warning::new("guess", Text::of("Guessed."));
    assert_eq!(judged(Page { problems: vec![why()], ..green() }), (Warn, "So.\nToo deep.".into()));
    assert_eq!(judged(Page { warnings: vec![warning.clone()], ..green() }).0, Warn);
    assert_eq!(judged(Page { warnings: vec![warning.remark()], ..green() }).0, Pass);
    let blank = Step::new("x", Text::default(), "x", units::METRE).described(Text::default(), &[], Err(why()));
    assert_eq!(judged(Page { figures: vec![blank], ..green() }), (Waiting, "So.\nToo deep.".into()));

    let slow = Section::pending("surge", Text::of("Surge"));
    assert_eq!(judged(Page { sections: vec![slow.clone()], ..green() }).0, Waiting);
    assert_eq!(judged(Page { sections: vec![slow.aside()], ..green() }).0, Pass);
    let stale = Page { pending: true, ..Page::default() }.over(&green().judged());
    assert_eq!(stale.verdict.unwrap().verdict, Some(Waiting));
}

#[test]
fn a_failure_still_says_what_was_not_judged_and_so_does_its_badge() {
    let checks = [stated("Head", false), lacking("NPSH", "Enter the curve."), lacking("Range", "Enter the curve.")];
    let page = claiming(Fail, &checks);
    assert_eq!(judged(page.clone()), (Fail, "So.\nNot judged: NPSH, Range. Enter the curve.".into()));
    let brief = page.judged().brief().unwrap();
    assert_eq!((brief.verdict, brief.count), (Fail, 1));
    assert_eq!(brief.line.show(Locale::EN), "Fails. Not judged: 2.");
}
