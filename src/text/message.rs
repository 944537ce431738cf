//! Sentences in both languages, side by side, so that a missing translation does not compile.

use super::{Locale, Moment, Quantity, format_decimal};
use serde::{Deserialize, Deserializer, Serialize};
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, PoisonError};

/// An alias, so that serde does not try to borrow the string from its input.
type Literal = &'static str;

/// Fixed words in both languages, usable in constants.
#[derive(Clone, Copy, Debug, Default, Eq, Serialize, Deserialize)]
pub struct Phrase {
    #[serde(deserialize_with = "intern")]
    pub pt: Literal,
    #[serde(deserialize_with = "intern")]
    pub en: Literal,
}

impl Phrase {
    pub const fn new(pt: &'static str, en: &'static str) -> Self {
        Self { pt, en }
    }

    /// Words that read the same in both languages, such as a unit or a proper name.
    pub const fn same(both: &'static str) -> Self {
        Self::new(both, both)
    }

    pub fn show(&self, locale: Locale) -> &'static str {
        locale.lang.pick(self.pt, self.en)
    }
}

/// Each keystroke compares thousands of phrases, nearly always with the very same literal.
impl PartialEq for Phrase {
    fn eq(&self, other: &Self) -> bool {
        let same = |one: &str, other: &str| std::ptr::eq(one, other) || one == other;
        same(self.pt, other.pt) && same(self.en, other.en)
    }
}

/// Phrases are read back only from our own worker, so the set is as small as the program's
/// literals. Never put a `Phrase` or a `Text` in the saved project.
fn intern<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Literal, D::Error> {
    static KNOWN: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let text = String::deserialize(deserializer)?;
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(found) = known.get(text.as_str()) {
        return Ok(found);
    }
    let kept: &'static str = text.leak();
    known.insert(kept);
    Ok(kept)
}

/// A value set into a [`Text`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Arg {
    /// The user's own words, shown as they are.
    Verbatim(String),
    Count(i64),
    Quantity(Quantity),
    Moment(Moment),
    Text(Text),
    /// Items joined by commas.
    List(Vec<Text>),
}

/// A sentence in both languages with its values. Build one with [`text!`](crate::text!).
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Text {
    template: Phrase,
    /// Shared, since a label is copied into every step that takes its number.
    args: Option<Arc<[Arg]>>,
}

/// Builds a [`Text`] from a Portuguese and an English template and the values for `{0}` to `{9}`.
///
/// ```
/// use elevatoria::text::{Locale, units};
/// let text = elevatoria::text!("Faltam {0}.", "{0} short.", units::CUBIC_METRE.of(1234.5));
/// assert_eq!(text.show(Locale::PT), "Faltam 1.234,50 m³.");
/// assert_eq!(text.show(Locale::EN), "1,234.50 m³ short.");
/// ```
#[macro_export]
macro_rules! text {
    ($pt:literal, $en:literal $(, $arg:expr)* $(,)?) => {{
        const {
            let count = <[&str]>::len(&[$(stringify!($arg)),*]);
            assert!(
                $crate::text::placeholders_fit($pt, count) && $crate::text::placeholders_fit($en, count),
                "each language must use every value, and no other",
            );
        }
        $crate::text::Text::new(
            $crate::text::Phrase::new($pt, $en),
            [$($crate::text::Arg::from($arg)),*],
        )
    }};
}

/// Whether `template` uses exactly the placeholders `{0}` up to `{count - 1}`.
pub const fn placeholders_fit(template: &str, count: usize) -> bool {
    let bytes = template.as_bytes();
    let (mut used, mut at) = (0_u32, 0);
    while at + 2 < bytes.len() {
        if bytes[at] == b'{' && bytes[at + 1].is_ascii_digit() && bytes[at + 2] == b'}' {
            used |= 1 << (bytes[at + 1] - b'0');
        }
        at += 1;
    }
    used == (1 << count) - 1
}

impl Text {
    pub fn new<const N: usize>(template: Phrase, args: [Arg; N]) -> Self {
        Self { template, args: if N == 0 { None } else { Some(Arc::new(args)) } }
    }

    /// A value alone: the user's words, a quantity, a moment or a list.
    pub fn of(value: impl Into<Arg>) -> Self {
        Self::new(Phrase::same("{0}"), [value.into()])
    }

    pub fn is_empty(&self) -> bool {
        self.template.pt.is_empty()
    }

    pub fn show(&self, locale: Locale) -> String {
        let mut shown = String::new();
        let mut rest = self.template.show(locale);
        while let Some(at) = rest.find('{') {
            shown.push_str(&rest[..at]);
            let arg = match rest.as_bytes()[at..] {
                [_, digit @ b'0'..=b'9', b'}', ..] => {
                    self.args.as_ref().and_then(|args| args.get(usize::from(digit - b'0')))
                }
                _ => None,
            };
            shown.push_str(&arg.map_or_else(|| "{".to_owned(), |arg| arg.show(locale)));
            rest = &rest[at + if arg.is_some() { 3 } else { 1 }..];
        }
        shown + rest
    }
}

impl Arg {
    fn show(&self, locale: Locale) -> String {
        match self {
            Self::Verbatim(words) => words.clone(),
            Self::Count(count) => format_decimal(*count as f64, 0, locale.lang),
            Self::Quantity(quantity) => quantity.show(locale),
            Self::Moment(moment) => moment.show(locale.lang),
            Self::Text(text) => text.show(locale),
            Self::List(items) => items.iter().map(|item| item.show(locale)).collect::<Vec<_>>().join(", "),
        }
    }
}

impl From<Phrase> for Text {
    fn from(phrase: Phrase) -> Self {
        Self::new(phrase, [])
    }
}

macro_rules! arg_from {
    ($($from:ty => |$value:ident| $arg:expr;)*) => {$(
        impl From<$from> for Arg {
            fn from($value: $from) -> Self {
                $arg
            }
        }
    )*};
}

arg_from! {
    String => |words| Self::Verbatim(words);
    &String => |words| Self::Verbatim(words.clone());
    &str => |words| Self::Verbatim(words.to_owned());
    usize => |count| Self::Count(count as i64);
    u32 => |count| Self::Count(count.into());
    u64 => |count| Self::Count(count as i64);
    i64 => |count| Self::Count(count);
    Quantity => |quantity| Self::Quantity(quantity);
    Moment => |moment| Self::Moment(moment);
    Text => |text| Self::Text(text);
    &Text => |text| Self::Text(text.clone());
    Phrase => |phrase| Self::Text(phrase.into());
    Vec<Text> => |items| Self::List(items);
}
