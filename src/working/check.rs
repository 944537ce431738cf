//! A value held against a limit.

use super::{Known, Problem, Source, Var};
use crate::text;
use crate::text::{Phrase, Quantity, Text};
use serde::{Deserialize, Serialize};

/// Lets a value that was sized to its limit meet it despite rounding.
const SLACK: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Verdict {
    Pass,
    /// Outside a limit that is advice only.
    Warn,
    Fail,
    /// Not judged: it applies, but an input is missing or cannot tell.
    Waiting,
}

impl Verdict {
    pub fn word(self) -> Phrase {
        match self {
            Self::Pass => Phrase::new("Atende", "Passes"),
            Self::Warn => Phrase::new("Atenção", "Caution"),
            Self::Fail => Phrase::new("Não atende", "Fails"),
            Self::Waiting => Phrase::new("Não avaliado", "Not judged"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Check {
    pub id: String,
    pub title: Text,
    /// The value as shown, or why it is not known.
    pub value: Known<Text>,
    pub limit: Text,
    pub verdict: Verdict,
    pub source: Option<Source>,
    /// What to change. It is shown unless the check passes.
    pub remedy: Text,
}

impl Check {
    pub fn at_least(id: &str, title: impl Into<Text>, value: &Var, min: &Var) -> Self {
        Self::bounded(id, title.into(), value, Some(min), None)
    }

    pub fn at_most(id: &str, title: impl Into<Text>, value: &Var, max: &Var) -> Self {
        Self::bounded(id, title.into(), value, None, Some(max))
    }

    pub fn between(id: &str, title: impl Into<Text>, value: &Var, min: &Var, max: &Var) -> Self {
        Self::bounded(id, title.into(), value, Some(min), Some(max))
    }

    /// A check that is not a comparison of numbers: `outcome` is what was found, and whether it holds.
    pub fn stated(id: &str, title: impl Into<Text>, limit: impl Into<Text>, outcome: Known<(Text, bool)>) -> Self {
        let verdict = match outcome {
            Ok((_, true)) => Verdict::Pass,
            Ok((_, false)) => Verdict::Fail,
            Err(_) => Verdict::Waiting,
        };
        Self {
            id: id.to_owned(),
            title: title.into(),
            value: outcome.map(|(found, _)| found),
            limit: limit.into(),
            verdict,
            source: None,
            remedy: Text::default(),
        }
    }

    /// A check that applies but cannot be made. `why` says what would settle it.
    pub fn not_judged(id: &str, title: impl Into<Text>, why: Problem) -> Self {
        Self::stated(id, title, Text::default(), Err(why))
    }

    fn bounded(id: &str, title: Text, value: &Var, min: Option<&Var>, max: Option<&Var>) -> Self {
        let bounds = || min.into_iter().chain(max);
        let places = value.unit.places().max(bounds().map(|bound| places_apart(value, bound)).max().unwrap_or(0));
        let shown = |var: &Var| -> Quantity { var.unit.decimals(places).of(var.get().unwrap_or(f64::NAN)) };
        let limit = match (min, max) {
            (Some(min), Some(max)) => text!("{0} a {1}", "{0} to {1}", shown(min), shown(max)),
            (Some(min), None) => text!("≥ {0}", "≥ {0}", shown(min)),
            (None, max) => text!("≤ {0}", "≤ {0}", shown(max.unwrap_or(value))),
        };
        let outcome = || -> Known<(Text, bool)> {
            let found = value.get()?;
            let (low, high) = (min.map(Var::get).transpose()?, max.map(Var::get).transpose()?);
            let slack = SLACK * found.abs();
            let holds = low.is_none_or(|low| found + slack >= low) && high.is_none_or(|high| found - slack <= high);
            Ok((Text::of(shown(value)), holds))
        };
        let sources = || bounds().filter_map(|bound| bound.source);
        let source = sources().find(|source| *source == Source::USER).or_else(|| sources().next());
        Self { source, ..Self::stated(id, title, limit, outcome()) }
    }

    pub fn remedy(self, remedy: impl Into<Text>) -> Self {
        Self { remedy: remedy.into(), ..self }
    }

    pub fn source(self, source: Source) -> Self {
        Self { source: Some(source), ..self }
    }

    /// Makes it advice: it warns where it would have failed.
    pub fn advisory(self) -> Self {
        let verdict = if self.verdict == Verdict::Fail { Verdict::Warn } else { self.verdict };
        Self { verdict, ..self }
    }
}

/// The decimal places at which a value and its limit stop looking equal, so that 0.598 does not
/// fail as "0.60 ≥ 0.60".
fn places_apart(value: &Var, bound: &Var) -> u8 {
    let (Ok(found), Ok(limit)) = (value.get(), bound.get()) else { return 0 };
    let usual = value.unit.places();
    let look = |number: f64, places: u8| value.unit.decimals(places).of(number).number(Default::default());
    (usual..usual + 4).find(|places| look(found, *places) != look(limit, *places)).unwrap_or(usual)
}
