//! Turns the report model into pictures and markup. Nothing here touches the DOM, so it runs in the
//! worker and in native tests.

pub mod chart;
pub mod document;
pub mod drawing;
pub mod formula;
mod lettering;
pub mod scene;
pub mod working;

use crate::text::Phrase;
use crate::working::Verdict;

/// The icon and the word that go with a verdict's colour.
pub fn verdict_mark(verdict: Verdict) -> (&'static str, Phrase) {
    let icon = match verdict {
        Verdict::Pass => "✓",
        Verdict::Warn => "!",
        Verdict::Fail => "✕",
        Verdict::Waiting => "…",
    };
    (icon, verdict.word())
}
