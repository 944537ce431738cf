//! Turns the report model into pictures and markup. Nothing here touches the DOM, so it runs in the
//! worker and in native tests.

pub mod chart;
pub mod document;
pub mod drawing;
pub mod formula;
mod lettering;
pub mod scene;
pub mod working;

use crate::working::Verdict;

/// The mark that goes with a verdict's colour and word on paper.
pub fn verdict_icon(verdict: Verdict) -> &'static str {
    match verdict {
        Verdict::Pass => "✓",
        Verdict::Warn => "!",
        Verdict::Fail => "✕",
        Verdict::Waiting => "…",
    }
}
