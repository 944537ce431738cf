//! What stands in a form's fields, and what a typed text means for them.

use super::{Context, Field, Grid, Kind};
use crate::project::{Shown, path, to_value};
use crate::text;
use crate::text::{Locale, Moment, Text, format_typed, words};
use serde_json::Value;
use std::sync::Arc;

/// Stored for text that is not a number. It is outside every field's range, so it blanks what
/// depends on it, where an empty field would let a default stand in silence.
pub const NOT_A_NUMBER: f64 = -9.99e99;

/// All that paths can name, as JSON.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Values {
    pub station: Arc<Value>,
    pub library: Arc<Value>,
    pub shown: Shown,
}

impl Values {
    pub fn of(cx: &Context) -> Self {
        Self { station: to_value(cx.station).into(), library: to_value(cx.library).into(), shown: cx.shown.clone() }
    }

    /// The value at `at`; null where there is none.
    pub fn get(&self, at: &str) -> Value {
        if at.starts_with('~') {
            self.shown.get(at).map(|json| json.value()).unwrap_or_default()
        } else {
            self.stored(at).clone()
        }
    }

    /// The length of the list at `at`.
    pub fn rows(&self, at: &str) -> usize {
        self.stored(at).as_array().map_or(0, Vec::len)
    }

    fn stored(&self, at: &str) -> &Value {
        at.strip_prefix('/').map_or_else(|| path::get(&self.station, at), |at| path::get(&self.library, at))
    }
}

impl Field {
    /// `value`, or the default that stands for it, in words. `None` for an empty field.
    pub fn describe(&self, value: &Value) -> Option<Text> {
        let words = value.as_str().filter(|words| !words.is_empty());
        let clock_ms = || {
            let time: jiff::civil::DateTime = words?.parse().ok()?;
            Some(jiff::tz::Offset::UTC.to_timestamp(time).ok()?.as_millisecond())
        };
        match &self.kind {
            Kind::Number(spec) => match value.as_f64().or(spec.default.map(|(default, _)| default))? {
                NOT_A_NUMBER => Some(Text::of("?")),
                number => Some(Text::of(spec.unit.of(number).trimmed())),
            },
            Kind::Choice(options) => {
                options.iter().find(|(json, _)| same(&json.value(), value)).map(|(_, name)| name.clone())
            }
            Kind::Toggle => Some(if *value == true { text!("Sim", "Yes") } else { text!("Não", "No") }),
            Kind::Date => clock_ms().map(|ms| Text::of(Moment::Date(ms))),
            Kind::DateTime => clock_ms().map(|ms| Text::of(Moment::Minute(ms))),
            Kind::Text | Kind::LongText | Kind::Clock => words.map(Text::of),
        }
    }

    /// `value` in words that need no label beside them. `None` for an empty field, or a box not ticked.
    pub fn summary(&self, value: &Value) -> Option<Text> {
        match self.kind {
            Kind::Toggle => (*value == true).then(|| self.label.clone()),
            Kind::Number(_) => Some(text!("{0} {1}", "{0} {1}", &self.label, self.describe(value)?)),
            _ => self.describe(value),
        }
    }

    /// `value` as it stands in the input.
    pub fn typed(&self, value: &Value, locale: Locale) -> String {
        match (&self.kind, value.as_f64()) {
            (Kind::Number(_), Some(NOT_A_NUMBER)) => "?".to_owned(),
            (Kind::Number(spec), Some(number)) => {
                format_typed(shortened(number * spec.unit.factor(locale)), locale.lang)
            }
            _ => value.as_str().unwrap_or_default().to_owned(),
        }
    }

    /// What to store for `typed`. `None` where it names none of a choice's options.
    pub fn parse(&self, typed: &str, locale: Locale) -> Option<Value> {
        let word = words::fold(typed.trim());
        Some(match &self.kind {
            Kind::Number(_) if word.is_empty() => Value::Null,
            Kind::Number(spec) => spec.interpret(typed, locale).first().copied().unwrap_or(NOT_A_NUMBER).into(),
            Kind::Toggle => ["1", "x", "sim", "s", "yes", "y", "true", "verdadeiro"].contains(&word.as_str()).into(),
            Kind::Choice(options) => {
                let named =
                    |name: &Text| [Locale::PT, Locale::EN].iter().any(|at| words::fold(&name.show(*at)) == word);
                options.iter().find(|(_, name)| named(name))?.0.value()
            }
            _ => typed.into(),
        })
    }
}

/// A number that came from a conversion and never ends, to six digits. What people type stays whole.
fn shortened(number: f64) -> f64 {
    let rounded = |digits: usize| format!("{number:.*e}", digits - 1).parse().unwrap_or(number);
    if rounded(10) == rounded(12) || number.abs() >= 1e5 { number } else { rounded(6) }
}

/// Equality in which `15` is `15.0`.
pub fn same(one: &Value, other: &Value) -> bool {
    one == other || (one.is_number() && one.as_f64() == other.as_f64())
}

impl Grid {
    /// The field of one cell.
    pub fn cell(&self, row: usize, column: &Field) -> Field {
        Field { path: path::cell(&self.path, row, &column.path), ..column.clone() }
    }
}
