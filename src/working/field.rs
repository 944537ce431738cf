//! What a numeric input is: one description serves the form, the engine and the scripting API.

use super::{Known, Problem, Source, Var};
use crate::text;
use crate::text::{Locale, Phrase, Text, Unit, units};
use serde::{Deserialize, Serialize};

/// A numeric input's name, unit, range, help and default. Declare each as a `const`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct NumberField {
    pub label: Phrase,
    /// What it is; and its typical values, unless `usual` or `default` gives them.
    pub help: Phrase,
    pub unit: Unit,
    /// The least and greatest stored values that are not absurd.
    pub min: f64,
    pub max: f64,
    pub whole: bool,
    /// The order of size to expect, in stored units. It only guides the user.
    pub usual: Option<(f64, f64)>,
    /// The value that stands while the field is empty, and where it comes from.
    pub default: Option<(f64, Source)>,
}

impl NumberField {
    pub const fn new(label: Phrase, unit: Unit, min: f64, max: f64) -> Self {
        Self { label, help: Phrase::same(""), unit, min, max, whole: false, usual: None, default: None }
    }

    pub const fn help(self, pt: &'static str, en: &'static str) -> Self {
        Self { help: Phrase::new(pt, en), ..self }
    }

    /// Takes whole numbers only.
    pub const fn whole(self) -> Self {
        Self { whole: true, ..self }
    }

    pub const fn usually(self, low: f64, high: f64) -> Self {
        Self { usual: Some((low, high)), ..self }
    }

    /// An editable limit or coefficient: `value` stands until the user types another.
    pub const fn default(self, value: f64, source: Source) -> Self {
        Self { default: Some((value, source)), ..self }
    }

    /// The stored `value`, or the default, if it is in range. `path` names the input in the problem.
    pub fn value(&self, path: &str, value: Option<f64>) -> Known {
        match value.or(self.default.map(|(value, _)| value)) {
            Some(value) if self.accepts(value) => Ok(value),
            given => Err(Problem::invalid(path, text!("{0}: {1}", "{0}: {1}", self.label, self.fix(given)))),
        }
    }

    /// Like [`Self::value`], for an input that may be left empty.
    pub fn optional(&self, path: &str, value: Option<f64>) -> Known<Option<f64>> {
        value.map(|value| self.value(path, Some(value))).transpose()
    }

    /// The input as a var of a formula, named `symbol`.
    pub fn read(&self, symbol: &str, path: &str, value: Option<f64>) -> Var {
        let source = self.default.map(
            |(default, source)| {
                if value.is_none_or(|value| value == default) { source } else { Source::USER }
            },
        );
        Var { source, ..Var::new(path, self.label, symbol, self.unit, self.value(path, value)) }
    }

    /// Its typical values and their source, to follow the help. `None` for what only the site can tell, as a level.
    pub fn guidance(&self) -> Option<Text> {
        let shown = |value| self.unit.of(value).trimmed();
        match (self.default, self.usual) {
            (Some((value, source)), _) => Some(text!(
                "Em branco, vale {0}. Fonte: {1}.",
                "Left empty, it is {0}. Source: {1}.",
                shown(value),
                source.text()
            )),
            (None, Some((low, high))) => Some(text!(
                "Em geral de {0} a {1} (ordem de grandeza sugerida pelo programa).",
                "Usually {0} to {1} (an order of size suggested by the program).",
                shown(low),
                shown(high)
            )),
            (None, None) => self.help.en.contains(|letter: char| letter.is_ascii_digit()).then(|| {
                text!(
                    "Os valores citados são prática usual, a confirmar.",
                    "The values quoted are usual practice, to be confirmed."
                )
            }),
        }
    }

    pub fn accepts(&self, value: f64) -> bool {
        (self.min..=self.max).contains(&value) && (!self.whole || value.fract() == 0.0)
    }

    /// What to type in place of `given`.
    pub fn fix(&self, given: Option<f64>) -> Text {
        let (min, max) = (self.unit.of(self.min).trimmed(), self.unit.of(self.max).trimmed());
        let range = if self.whole {
            text!("digite um número inteiro entre {0} e {1}.", "enter a whole number between {0} and {1}.", min, max)
        } else {
            text!("digite um número entre {0} e {1}.", "enter a number between {0} and {1}.", min, max)
        };
        match given.and_then(|value| self.meant(value)) {
            Some(meant) => {
                let meant = self.unit.of(meant).trimmed();
                text!("{0} Você quis dizer {1}?", "{0} Did you mean {1}?", range, meant)
            }
            None => range,
        }
    }

    /// The value in range behind the usual slips: metres for millimetres, centimetres or millimetres for metres, and a fraction for a percentage.
    fn meant(&self, value: f64) -> Option<f64> {
        let meant = match self.unit.stored_symbol(Locale::EN) {
            "mm" if value < self.min => value * 1000.0,
            "m" if value > self.max && self.max <= 100.0 => value / if value < 500.0 { 100.0 } else { 1000.0 },
            _ if self.unit.symbol(Locale::EN) == "%" && value < self.min => value * 100.0,
            _ => return None,
        };
        self.accepts(meant).then_some(meant)
    }

    /// The stored values that `typed` can mean, the likeliest first; none if it is not a number.
    ///
    /// Of the two readings of `1.230`, those in range are kept. Where both are, the screen takes the
    /// language's own and offers the other. A unit may follow the number, and hours may be
    /// written as on a clock.
    pub fn interpret(&self, typed: &str, locale: Locale) -> Vec<f64> {
        if let Some(hours) = clock_hours(typed).filter(|_| self.unit.symbol(locale) == "h") {
            return vec![hours];
        }
        // A coefficient such as 0.8 may be typed as 80%.
        let is_share = typed.trim_end().ends_with('%') && self.unit.symbol(locale).is_empty() && self.max <= 2.0;
        let mut values = if is_share { units::FRACTION } else { self.unit }.readings(typed, locale);
        if values.iter().any(|value| self.accepts(*value)) {
            values.retain(|value| self.accepts(*value));
        } else {
            values.truncate(1);
        }
        values
    }
}

/// The hours of `17:30` or `17h30`.
fn clock_hours(typed: &str) -> Option<f64> {
    let (hours, minutes) =
        typed.trim().trim_end_matches('h').split_once([':', 'h']).filter(|parts| parts.1.len() == 2)?;
    let (hours, minutes): (u16, u16) = (hours.parse().ok()?, minutes.parse().ok()?);
    (minutes < 60).then(|| f64::from(hours) + f64::from(minutes) / 60.0)
}
