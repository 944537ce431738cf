//! Units, and numbers that carry one. A job declares the units that only it uses with [`Unit::new`].

use super::measure::{self, Measure};
use super::{FlowUnit, Locale, Phrase, format_decimal, format_significant, readings};
use serde::{Deserialize, Serialize};

/// One metric horsepower (cavalo-vapor).
pub const KW_PER_CV: f64 = 0.7355;

/// A pure number.
pub const NUMBER: Unit = Unit::new("", 2);
/// A whole number of things.
pub const COUNT: Unit = Unit::new("", 0);
/// A fraction, shown as a percentage.
pub const FRACTION: Unit = Unit::new("%", 1).styled(Style::Percent);
/// A flow in L/s, shown in the reader's unit of flow.
pub const FLOW: Unit = Unit::new("L/s", 2).styled(Style::Flow);
/// A flow in SI, for formulas.
pub const CUBIC_METRE_PER_SECOND: Unit = Unit::new("m³/s", 4);
/// A head or a pressure, in metres of water.
pub const HEAD: Unit = Unit::new("mca", 2);
pub const METRE: Unit = Unit::new("m", 2);
pub const MILLIMETRE: Unit = Unit::new("mm", 1);
pub const SQUARE_METRE: Unit = Unit::new("m²", 2);
pub const CUBIC_METRE: Unit = Unit::new("m³", 2);
pub const METRE_PER_SECOND: Unit = Unit::new("m/s", 2);
pub const METRE_PER_SECOND_SQUARED: Unit = Unit::new("m/s²", 2);
pub const KG_PER_CUBIC_METRE: Unit = Unit::new("kg/m³", 1);
pub const SECOND: Unit = Unit::new("s", 0);
pub const MINUTE: Unit = Unit::new("min", 1);
pub const HOUR: Unit = Unit::new("h", 1);
pub const YEAR: Unit = Unit::translated("anos", "years", 1);
/// A year of the calendar, which takes no thousands mark.
pub const CALENDAR_YEAR: Unit = Unit::new("", 0).styled(Style::Ungrouped);
pub const PER_HOUR: Unit = Unit::new("/h", 1);
pub const CELSIUS: Unit = Unit::new("°C", 1);
pub const RPM: Unit = Unit::new("rpm", 0);
/// A mechanical power in kW, shown in cv too.
pub const POWER: Unit = Unit::new("kW", 2).styled(Style::Power);
/// An electric power.
pub const KILOWATT: Unit = Unit::new("kW", 1);
pub const KILOWATT_HOUR: Unit = Unit::new("kWh", 0);
pub const KWH_PER_CUBIC_METRE: Unit = Unit::new("kWh/m³", 3);
pub const REAIS: Unit = Unit::new("R$", 2).styled(Style::Money);
pub const REAIS_PER_KWH: Unit = Unit::new("R$/kWh", 4);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Style {
    Plain,
    Percent,
    Flow,
    Power,
    Money,
    Ungrouped,
}

/// What a stored number measures, and how it is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Unit {
    symbol: Phrase,
    decimals: u8,
    style: Style,
}

impl Unit {
    pub const fn new(symbol: &'static str, decimals: u8) -> Self {
        Self::translated(symbol, symbol, decimals)
    }

    pub const fn translated(pt: &'static str, en: &'static str, decimals: u8) -> Self {
        Self { symbol: Phrase::new(pt, en), decimals, style: Style::Plain }
    }

    const fn styled(self, style: Style) -> Self {
        Self { style, ..self }
    }

    /// The same unit, shown with another number of decimal places.
    pub const fn decimals(self, decimals: u8) -> Self {
        Self { decimals, ..self }
    }

    /// The decimal places with which it is shown.
    pub const fn places(self) -> u8 {
        self.decimals
    }

    /// A quantity of this unit. One that is not finite shows as a dash.
    pub fn of(self, value: f64) -> Quantity {
        Quantity { value: value.is_finite().then_some(value), unit: self }
    }

    /// The factor from the stored number to the shown one.
    pub fn factor(self, locale: Locale) -> f64 {
        match (self.style, locale.flow) {
            (Style::Percent, _) => 100.0,
            (Style::Flow, FlowUnit::CubicMetresPerHour) => 3.6,
            _ => 1.0,
        }
    }

    /// The symbol of the shown number.
    pub fn symbol(self, locale: Locale) -> &'static str {
        match (self.style, locale.flow) {
            (Style::Flow, FlowUnit::CubicMetresPerHour) => "m³/h",
            _ => self.symbol.show(locale),
        }
    }

    /// The symbol of the stored number, which is the one that formulas take.
    pub fn stored_symbol(self, locale: Locale) -> &'static str {
        if self.style == Style::Percent { "" } else { self.symbol.show(locale) }
    }

    /// The stored numbers that `typed` can mean, as [`readings`] orders them. A number may carry any unit
    /// that converts to this one; with none, it is in the unit shown.
    pub fn readings(self, typed: &str, locale: Locale) -> Vec<f64> {
        let (number, unit) = measure::number_and_unit(typed);
        let (values, unit) =
            measure::with_fraction(number, unit).unwrap_or_else(|| (readings(number, locale.lang), unit));
        let values = values.into_iter();
        if self.is_shown_as(unit, locale) {
            return values.map(|value| value / self.factor(locale)).collect();
        }
        let factor = || Measure::spoken(unit)?.factor_to(Measure::named(self.stored_symbol(Locale::EN))?);
        factor().map(|factor| values.map(|value| measure::convert(value, factor)).collect()).unwrap_or_default()
    }

    /// Whether a number followed by `unit`, which may be empty, needs no conversion to be shown.
    pub fn is_shown_as(self, unit: &str, locale: Locale) -> bool {
        let shown = self.symbol(locale);
        unit.is_empty()
            || measure::are_alike(unit, shown)
            || Measure::spoken(unit).is_some_and(|named| Some(named) == Measure::named(shown))
    }

    /// Whether the symbol goes before the number.
    pub fn leads(self) -> bool {
        self.style == Style::Money
    }

    fn grouped(self, number: String, locale: Locale) -> String {
        if self.style == Style::Ungrouped { number.replace(locale.lang.pick('.', ','), "") } else { number }
    }

    fn attach(self, number: &str, locale: Locale) -> String {
        match self.symbol(locale) {
            "" => number.to_owned(),
            symbol if self.leads() => format!("{symbol} {number}"),
            symbol if symbol == "%" || symbol.starts_with('/') => format!("{number}{symbol}"),
            symbol => format!("{number} {symbol}"),
        }
    }
}

/// A number with its unit.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Quantity {
    value: Option<f64>,
    pub unit: Unit,
}

impl Quantity {
    /// The stored number.
    pub fn value(self) -> Option<f64> {
        self.value
    }

    /// The number in the reader's unit.
    pub fn shown_value(self, locale: Locale) -> Option<f64> {
        self.value.map(|value| value * self.unit.factor(locale))
    }

    /// The number alone, for a column that has the unit in its head.
    pub fn number(self, locale: Locale) -> String {
        let value = self.shown_value(locale).unwrap_or(f64::NAN);
        self.unit.grouped(format_decimal(value, self.unit.decimals, locale.lang), locale)
    }

    /// The same power in cv; nothing for other quantities.
    pub fn aside(self, locale: Locale) -> Option<String> {
        let kw = self.value.filter(|_| self.unit.style == Style::Power)?;
        Some(format!("{} cv", format_decimal(kw / KW_PER_CV, self.unit.decimals, locale.lang)))
    }

    /// The number with its unit.
    pub fn show(self, locale: Locale) -> String {
        if self.value.is_none() {
            return self.number(locale);
        }
        let shown = self.unit.attach(&self.number(locale), locale);
        self.aside(locale).map_or_else(|| shown.clone(), |aside| format!("{shown} ({aside})"))
    }

    /// The number with its unit and every digit that a person would have typed.
    pub fn show_exact(self, locale: Locale) -> String {
        let value = self.shown_value(locale).unwrap_or(f64::NAN);
        self.unit.attach(&self.unit.grouped(format_significant(value, 9, locale.lang), locale), locale)
    }

    /// The same quantity with just the decimal places that it needs, up to five, in either unit of flow.
    /// One that needs more, as after a change of unit, gets four digits.
    pub fn trimmed(self) -> Self {
        let shown = [FlowUnit::LitresPerSecond, FlowUnit::CubicMetresPerHour]
            .map(|flow| self.shown_value(Locale { flow, ..Locale::EN }).unwrap_or_default());
        let places = |value: f64| {
            let whole_at = |places: &u8| {
                let scaled = value * 10_f64.powi((*places).into());
                (scaled - scaled.round()).abs() <= 1e-9 * scaled.abs()
            };
            (0..6).find(whole_at).unwrap_or((3.0 - value.abs().log10().floor()).clamp(0.0, 6.0) as u8)
        };
        Self { unit: self.unit.decimals(places(shown[0]).max(places(shown[1]))), ..self }
    }
}
