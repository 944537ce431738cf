//! What a table may hold: the meanings of its columns, and the units that each takes.

use super::names::Name;
use crate::text::measure::{self, Dimension, MEASURES, Measure};
use crate::text::{Locale, Text};
use crate::working::NumberField;

/// A share written as a number from 0 to 1.
pub(super) const FRACTION: Scale = Scale { symbol: "0–1", factor: 1.0 };
pub(super) const PERCENT: Scale = Scale { symbol: "%", factor: 0.01 };
/// The stake of Brazilian surveys.
pub(super) const STAKE: Scale = Scale { symbol: "est. 20 m", factor: 20.0 };
/// The other stakes in use, which only the user can tell from it.
const OTHER_STAKES: [Scale; 2] =
    [Scale { symbol: "est. 50 m", factor: 50.0 }, Scale { symbol: "est. 100 m", factor: 100.0 }];

#[derive(Clone, Debug)]
pub struct Schema {
    pub meanings: Vec<Meaning>,
    /// The meanings that the columns of a block with no headings take, in turn. With none, headings are required.
    pub order: Vec<usize>,
    /// Whether the block was pasted at a cell: then, if it has no headings, its empty rows and columns hold
    /// their places, and it may be a part of the table.
    pub at_cell: bool,
    /// Whether the second meaning falls as the first rises, as a pump's head does.
    pub falls: bool,
    pub max_rows: usize,
    /// It settles `1.250` where nothing in the table does, and gives the unit of a flow that states none.
    pub locale: Locale,
}

impl Schema {
    /// A whole table, with headings.
    pub fn new(meanings: Vec<Meaning>, max_rows: usize, locale: Locale) -> Self {
        Self { meanings, order: Vec::new(), at_cell: false, falls: false, max_rows, locale }
    }

    /// Whether a block that starts at its first column is no whole table with just one.
    pub(super) fn needs_two_columns(&self) -> bool {
        self.order.first().is_none_or(|first| *first == 0)
            && self.meanings.iter().filter(|meaning| meaning.essential).count() > 1
    }

    /// Whether the first column of a block with no headings is taken for words.
    pub(super) fn starts_with_words(&self) -> bool {
        let first = self.meanings.get(self.order.first().copied().unwrap_or(0));
        first.is_some_and(|meaning| matches!(meaning.holds, Holds::Words))
    }
}

/// What a column may be.
#[derive(Clone, Debug)]
pub struct Meaning {
    pub key: String,
    /// A heading that reads so, in either language, has this meaning too.
    pub label: Text,
    pub names: &'static [Name],
    pub holds: Holds,
    /// The table is of no use without it.
    pub essential: bool,
    /// The key of a meaning of which this one is another form. A table has one of the two.
    pub form_of: Option<&'static str>,
    /// The key of a meaning without which a heading such as `Comprimento` is likely of something else.
    pub goes_with: Option<&'static str>,
}

#[derive(Clone, Debug)]
pub enum Holds {
    Words,
    /// A time of day, which is given in hours where it can be read.
    Clock,
    Numbers(Box<Numbers>),
}

impl Meaning {
    pub fn new(key: &str, label: impl Into<Text>, names: &'static [Name], holds: Holds) -> Self {
        Self {
            key: key.to_owned(),
            label: label.into(),
            names,
            holds,
            essential: false,
            form_of: None,
            goes_with: None,
        }
    }

    pub fn number(key: &str, field: NumberField, names: &'static [Name]) -> Self {
        Self::new(key, field.label, names, Numbers::of(field).into())
    }

    pub fn essential(self) -> Self {
        Self { essential: true, ..self }
    }

    pub fn numbers(&self) -> Option<&Numbers> {
        if let Holds::Numbers(numbers) = &self.holds { Some(numbers) } else { None }
    }

    pub(super) fn subject(&self) -> &str {
        self.form_of.unwrap_or(&self.key)
    }
}

/// A unit that a column may be in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub symbol: &'static str,
    /// From this unit to the stored one.
    pub factor: f64,
}

/// The range of a column of numbers, and its units.
#[derive(Clone, Debug)]
pub struct Numbers {
    pub field: NumberField,
    pub scales: Vec<Scale>,
}

impl From<Numbers> for Holds {
    fn from(numbers: Numbers) -> Self {
        Self::Numbers(Box::new(numbers))
    }
}

impl Numbers {
    /// In every unit that converts to the field's.
    pub fn of(field: NumberField) -> Self {
        if field.unit.symbol(Locale::EN) == PERCENT.symbol {
            return Self::share(field);
        }
        let own = Measure::named(field.unit.stored_symbol(Locale::EN)).filter(|own| own.dimension != Dimension::Count);
        let scale = |from: &Measure| Some(Scale { symbol: from.symbol, factor: from.factor_to(own?)? });
        Self { field, scales: MEASURES.iter().filter_map(scale).collect() }
    }

    /// As a fraction or as a percentage.
    pub fn share(field: NumberField) -> Self {
        Self { field, scales: vec![PERCENT, FRACTION] }
    }

    /// In the stakes of a survey too.
    pub fn take_stakes(&mut self) {
        self.scales.push(STAKE);
        self.scales.extend(OTHER_STAKES);
    }

    /// The units among which the user may choose.
    pub fn choices(&self, locale: Locale) -> Vec<Scale> {
        if self.scales.is_empty() { vec![self.shown(locale)] } else { self.scales.clone() }
    }

    /// The unit in which the page shows these numbers.
    pub fn shown(&self, locale: Locale) -> Scale {
        let unit = self.field.unit;
        let plain = Scale { symbol: unit.symbol(locale), factor: 1.0 / unit.factor(locale) };
        self.scale(plain.symbol).unwrap_or(if self.has(FRACTION) { FRACTION } else { plain })
    }

    pub(super) fn has(&self, scale: Scale) -> bool {
        self.scales.contains(&scale)
    }

    /// The unit that is spelled so, if these numbers can be in it.
    pub(super) fn scale(&self, spelling: &str) -> Option<Scale> {
        let listed = |symbol: &str| self.scales.iter().find(|scale| scale.symbol == symbol).copied();
        if !self.scales.is_empty() {
            return listed(spelling).or_else(|| listed(Measure::spoken(spelling)?.symbol));
        }
        let symbols = [Locale::PT, Locale::EN].map(|locale| self.field.unit.symbol(locale));
        let counts = |spelling: &str| Measure::named(spelling).is_some_and(|unit| unit.dimension == Dimension::Count);
        let is_own = symbols.iter().any(|symbol| measure::are_alike(symbol, spelling))
            || (counts(spelling) && (symbols[0].is_empty() || counts(symbols[0])));
        (is_own && !spelling.is_empty()).then_some(Scale { symbol: symbols[0], factor: 1.0 })
    }
}
