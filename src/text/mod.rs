//! Words, numbers and units in Brazilian Portuguese and English.
//!
//! The engine never picks a language. It returns [`Text`], which holds both, and whoever shows it
//! passes a [`Locale`].

pub mod measure;
mod message;
mod number;
mod time;
pub mod units;
pub mod words;

pub use message::{Arg, Phrase, Text, placeholders_fit};
pub use number::{format_decimal, format_significant, format_typed, readings};
pub use time::Moment;
pub use units::{Quantity, Unit};

use serde::{Deserialize, Serialize};

/// A language of the interface.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Lang {
    #[default]
    Pt,
    En,
}

impl Lang {
    /// The language for a browser's tag: Portuguese for any `pt`, English otherwise.
    pub fn from_tag(tag: &str) -> Self {
        if tag.to_ascii_lowercase().starts_with("pt") { Self::Pt } else { Self::En }
    }

    /// The BCP 47 tag.
    pub fn tag(self) -> &'static str {
        self.pick("pt-BR", "en")
    }

    pub fn pick<T>(self, pt: T, en: T) -> T {
        match self {
            Self::Pt => pt,
            Self::En => en,
        }
    }
}

/// The unit in which flows are shown. They are always stored in L/s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum FlowUnit {
    #[default]
    LitresPerSecond,
    CubicMetresPerHour,
}

/// The reader's preferences. They change what is shown, never what is stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Locale {
    pub lang: Lang,
    pub flow: FlowUnit,
}

impl Locale {
    pub const PT: Self = Self { lang: Lang::Pt, flow: FlowUnit::LitresPerSecond };
    pub const EN: Self = Self { lang: Lang::En, flow: FlowUnit::LitresPerSecond };
}

/// Escapes text for an HTML or XML element or quoted attribute, and drops the control characters
/// that XML forbids.
pub fn escape_markup(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            c if c.is_control() && !matches!(c, '\n' | '\t') => {}
            c => escaped.push(c),
        }
    }
    escaped
}
