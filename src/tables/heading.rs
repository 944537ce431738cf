//! A column's heading: which meaning its words name, and which unit it states.

use super::names::{Name, is_filler};
use super::{Holds, Meaning, Numbers, Scale, Schema};
use crate::text::measure::{Measure, plain};
use crate::text::{Locale, words};

/// A longer cell is a sentence, not a heading.
const MAX_CHARS: usize = 100;
/// The longest unit that is looked for without brackets.
const MAX_UNIT_BYTES: usize = 28;

#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub written: String,
    /// All of its words.
    words: Vec<String>,
    /// Each way in which it may be a name and a unit, the likeliest first.
    splits: Vec<Split>,
}

#[derive(Clone, Debug)]
struct Split {
    words: Vec<String>,
    unit: String,
    /// Whether brackets or a slash say that it is a unit, known or not.
    marked: bool,
    known: bool,
}

/// What a heading says of its unit.
#[derive(Clone, Debug, PartialEq)]
pub enum Stated {
    Nothing,
    Unit(Scale),
    Unknown(String),
}

#[derive(Clone, Debug)]
pub struct Match {
    pub meaning: usize,
    pub unit: Stated,
    pub weak: bool,
}

/// The words of a name. Signs that mean something become words, so that they too must be accounted for.
fn words_of(name: &str) -> Vec<String> {
    let name = if name.trim() == "+" { "plus" } else { name };
    words::of(&name.replace(['Ø', 'ø', '⌀', '∅'], " diametro ").replace('%', " pct ").replace('"', " inch "))
}

/// `text` without what is in brackets, and each of those. Empty brackets and footnotes are dropped.
fn brackets(text: &str) -> (String, Vec<String>) {
    let (mut outside, mut inside, mut depth) = (String::new(), Vec::<String>::new(), 0_usize);
    for sign in text.chars() {
        match (sign, inside.last_mut().filter(|_| depth > 0)) {
            ('(' | '[', _) => {
                inside.push(String::new());
                depth += 1;
            }
            (')' | ']', _) => {
                outside.push(' ');
                depth = depth.saturating_sub(1);
            }
            (_, Some(open)) => open.push(sign),
            (_, None) => outside.push(sign),
        }
    }
    inside.retain(|text| text.contains(|sign: char| sign.is_alphabetic() || "%\"”″".contains(sign)));
    (outside, inside)
}

impl Heading {
    /// `below` is what the lines under it add: its unit, or the rest of its name.
    pub fn new(written: &str, below: &[&str]) -> Self {
        let mut heading = Self { written: written.to_owned(), ..Self::default() };
        if written.chars().count() > MAX_CHARS {
            return heading;
        }
        let (outside, mut inside) = brackets(written);
        for cell in below.iter().flat_map(|cell| brackets(&format!("({cell})")).1) {
            // A unit may be both in the heading and under it.
            let mut said = inside.iter().map(String::as_str).chain(outside.split_whitespace().skip(1).last());
            if !said.any(|unit| plain(unit) == plain(&cell)) {
                inside.push(cell);
            }
        }
        let whole = format!("{outside} {}", inside.join(" "));
        let whole = whole.trim().trim_end_matches([':', '*']);
        heading.words = words_of(whole);
        for (at, unit) in inside.iter().enumerate().rev() {
            let others = [&inside[..at], &inside[at + 1..]].concat().join(" ");
            heading.split(&format!("{outside} {others}"), unit, true);
        }
        // A unit may hold the sign that sets it apart, as in `vazao_m3_h` and `Partidas/h`.
        heading.split("", whole, false);
        let last_part = whole.len().saturating_sub(inside.last().map_or(whole.len(), |last| last.len() + 1));
        for (at, sign) in whole.match_indices([' ', '_', ',', '-', ':', '/']).filter(|(at, _)| *at >= last_part) {
            let (name, unit) = (&whole[..at], &whole[at + 1..]);
            heading.split(name, unit, sign == " " && unit.contains('/') && !unit.contains(' '));
            if sign == "/" {
                heading.split(name, &whole[at..], false);
            }
        }
        heading
    }

    fn split(&mut self, name: &str, unit: &str, marked: bool) {
        let unit = unit.trim();
        let known = unit.len() <= MAX_UNIT_BYTES && Measure::spoken(unit).is_some();
        if known || marked {
            self.splits.push(Split { words: words_of(name), unit: unit.to_owned(), marked, known });
        }
    }

    /// The meaning that it names. One whose unit it states comes before one that it only names.
    pub fn best(&self, schema: &Schema) -> Option<Match> {
        let matches = schema.meanings.iter().enumerate().filter_map(|(index, meaning)| {
            let (unit, weak) = self.names(meaning)?;
            Some(Match { meaning: index, unit, weak })
        });
        matches.min_by_key(|found| (!matches!(found.unit, Stated::Unit(_)), found.weak))
    }

    /// If it names `meaning`: what it says of the unit, and whether the name is only a guess.
    fn names(&self, meaning: &Meaning) -> Option<(Stated, bool)> {
        let named = |words: &[String], with_unit: bool| name_in(meaning, words, with_unit);
        let Holds::Numbers(numbers) = &meaning.holds else {
            let is_clock = matches!(meaning.holds, Holds::Clock);
            let asides = self.splits.iter().filter(|split| split.marked && (is_clock || !split.known));
            let mut ways = [&self.words].into_iter().chain(asides.map(|split| &split.words));
            return ways.find_map(|words| Some((Stated::Nothing, named(words, false)?.weak)));
        };
        let with_unit = |split: &Split| {
            let name = named(&split.words, true)?;
            Some((Stated::Unit(numbers.scale(&split.unit)?), name.weak))
        };
        // `Altura (H)` gives a symbol, but `Altura (in)` a unit that no head has.
        let is_foreign = |split: &Split| split.marked && split.known && named(&words_of(&split.unit), false).is_none();
        let bare = || {
            let name = named(&self.words, false).filter(|_| !self.splits.iter().any(is_foreign))?;
            Some((name.implies.and_then(|unit| numbers.scale(unit)).map_or(Stated::Nothing, Stated::Unit), name.weak))
        };
        let unknown = |split: &Split| {
            let name = named(&split.words, false).filter(|_| split.marked && !split.known)?;
            Some((Stated::Unknown(split.unit.clone()), name.weak))
        };
        self.splits.iter().find_map(with_unit).or_else(bare).or_else(|| self.splits.iter().find_map(unknown))
    }

    /// What it says of the unit of `meaning`, which the user has given to its column.
    pub fn unit_for(&self, meaning: &Meaning) -> Stated {
        let Some(numbers) = meaning.numbers() else { return Stated::Nothing };
        let fitting = || self.splits.iter().find_map(|split| numbers.scale(&split.unit)).map(Stated::Unit);
        let marked = || self.splits.iter().find(|split| split.marked).map(|split| Stated::Unknown(split.unit.clone()));
        self.names(meaning).map(|(unit, _)| unit).or_else(fitting).or_else(marked).unwrap_or(Stated::Nothing)
    }

    /// The unit of `numbers` that the heading is, if it has no name besides.
    pub fn only_unit(&self, numbers: &Numbers) -> Option<Scale> {
        self.splits.iter().filter(|split| split.words.is_empty()).find_map(|split| numbers.scale(&split.unit))
    }
}

/// How a name was found.
struct Named {
    weak: bool,
    implies: Option<&'static str>,
}

fn name_in(meaning: &Meaning, words: &[String], with_unit: bool) -> Option<Named> {
    let fits = |name: &&Name| (with_unit || !name.needs_unit) && name.fits(words);
    if let Some(name) = meaning.names.iter().find(fits) {
        return Some(Named { weak: name.weak, implies: name.implies });
    }
    // `No.` is all that some labels have.
    let telling = |words: &[String]| {
        words.iter().filter(|word| words.len() == 1 || !is_filler(word)).cloned().collect::<Vec<_>>()
    };
    let own = telling(words);
    let is_label = |locale: Locale| telling(&words_of(&meaning.label.show(locale))) == own;
    (!own.is_empty() && (is_label(Locale::PT) || is_label(Locale::EN))).then_some(Named { weak: false, implies: None })
}
