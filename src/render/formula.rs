//! Sets a formula as mathematics, with its symbols or with their values. HTML stacks its fractions;
//! a word processor takes it on one line.

use crate::text::{Locale, format_decimal, format_significant};
use crate::working::formula::{Formula, Operator};
use crate::working::{Method, Step, Var};

/// A piece of a set formula.
#[derive(Clone, Debug, PartialEq)]
pub enum Math {
    /// Upright: a number, a function's name, a comma.
    Plain(String),
    /// In italics.
    Letter(String),
    Unit(String),
    /// An operator, with space on both sides.
    Sign(&'static str),
    Below(String),
    Above(Vec<Math>),
    Fraction(Vec<Math>, Vec<Math>),
    Root(Vec<Math>),
    /// Between an opening and a closing mark.
    Fenced(char, Vec<Math>, char),
}

/// `Q_max` as a letter with its subscript.
pub fn symbol(name: &str) -> Vec<Math> {
    let (base, below) = name.split_once('_').unwrap_or((name, ""));
    let base = if base.chars().count() > 2 { Math::Plain(base.to_owned()) } else { Math::Letter(base.to_owned()) };
    [base].into_iter().chain((!below.is_empty()).then(|| Math::Below(below.replace('_', ",")))).collect()
}

/// The sides of a step's equation that come before its result: the symbol, the formula, and the
/// formula with its values.
pub fn sides(step: &Step, locale: Locale) -> Vec<Vec<Math>> {
    let mut sides = vec![symbol(&step.symbol)];
    if let Method::Formula(text) = &step.method
        && let Some(formula) = Formula::parse(text)
    {
        let written = Setter { inputs: &[], locale }.set(&formula);
        let filled = Setter { inputs: &step.inputs, locale }.set(&formula);
        let says_more = filled != written && !matches!(*formula, Formula::Symbol(_));
        sides.push(written);
        sides.extend((says_more && step.inputs.iter().all(|input| input.value.is_ok())).then_some(filled));
    }
    // The formula gives the stored unit, which may not be the reader's.
    let stored = step.unit.stored_symbol(locale);
    if sides.len() > 1 && !stored.is_empty() && stored != step.unit.symbol(locale) && step.value.is_ok() {
        sides.push(value(step, locale));
    }
    sides.retain(|side| *side != [Math::Letter(String::new())]);
    sides
}

/// The result with its unit and its uncertainty.
pub fn result(step: &Step, locale: Locale) -> String {
    let shown = step.quantity().show(locale);
    match step.uncertainty.filter(|_| step.value.is_ok()) {
        Some(half_width) => format!("{shown} ± {}", step.unit.of(half_width).show(locale)),
        None => shown,
    }
}

/// The number that a formula takes, with enough digits to redo the sum by hand, and its unit.
pub fn value(var: &Var, locale: Locale) -> Vec<Math> {
    let Ok(value) = var.value else { return vec![Math::Plain(var.quantity().show(locale))] };
    let whole_digits = value.abs().max(1.0).log10() as u8 + 1;
    let mut set = number(value, whole_digits.saturating_add(var.unit.places()).max(5), locale);
    match var.unit.stored_symbol(locale) {
        "" => {}
        symbol if var.unit.leads() => set.insert(0, Math::Unit(format!("{symbol}\u{a0}"))),
        symbol => set.push(Math::Unit(format!("\u{a0}{symbol}"))),
    }
    set
}

fn number(value: f64, digits: u8, locale: Locale) -> Vec<Math> {
    if value == 0.0 || (1e-4..1e9).contains(&value.abs()) {
        return vec![Math::Plain(format_significant(value, digits, locale.lang))];
    }
    let exponent = (value.abs().log10() + 1e-9).floor();
    let mantissa = format_significant(value / 10_f64.powf(exponent), 5, locale.lang);
    vec![
        Math::Plain(format!("{mantissa}×10")),
        Math::Above(vec![Math::Plain(format_decimal(exponent, 0, locale.lang))]),
    ]
}

struct Setter<'a> {
    /// The symbols to replace by their values.
    inputs: &'a [Var],
    locale: Locale,
}

impl Setter<'_> {
    fn set(&self, formula: &Formula) -> Vec<Math> {
        match formula {
            Formula::Number(value) => number(*value, 10, self.locale),
            Formula::Pi => vec![Math::Plain("π".to_owned())],
            Formula::Symbol(name) => match self.inputs.iter().find(|input| input.symbol == *name) {
                Some(input) if input.value.as_ref().is_ok_and(|value| *value < 0.0) => {
                    bracketed(value(input, self.locale))
                }
                Some(input) => value(input, self.locale),
                None => symbol(name),
            },
            Formula::Group(inner) => bracketed(self.set(inner)),
            Formula::Negative(inner) => [vec![Math::Plain("−".to_owned())], self.set(inner)].concat(),
            Formula::Binary(left, operator, right) => self.binary(left, *operator, right),
            Formula::Call(name, arguments) => self.call(name, arguments),
        }
    }

    /// Without the parentheses that a bar or a raised position makes needless.
    fn bare(&self, formula: &Formula) -> Vec<Math> {
        self.set(if let Formula::Group(inner) = formula { inner } else { formula })
    }

    fn binary(&self, left: &Formula, operator: Operator, right: &Formula) -> Vec<Math> {
        let sign = match operator {
            Operator::Add => "+",
            Operator::Subtract => "−",
            Operator::Multiply => "·",
            Operator::Divide => return vec![Math::Fraction(self.bare(left), self.bare(right))],
            Operator::Power => {
                let base = self.set(left);
                let has_unit = base.iter().any(|piece| matches!(piece, Math::Unit(_) | Math::Above(_)));
                return [if has_unit { bracketed(base) } else { base }, vec![Math::Above(self.bare(right))]].concat();
            }
        };
        [self.set(left), vec![Math::Sign(sign)], self.set(right)].concat()
    }

    fn call(&self, name: &str, arguments: &[Formula]) -> Vec<Math> {
        let comma = Math::Plain(self.locale.lang.pick("; ", ", ").to_owned());
        let inner = arguments.iter().map(|argument| self.bare(argument)).collect::<Vec<_>>().join(&comma);
        let named = |pt: &str, en: &str| Math::Plain(self.locale.lang.pick(pt, en).to_owned());
        let head = match name {
            "sqrt" => return vec![Math::Root(inner)],
            "abs" => return vec![Math::Fenced('|', inner, '|')],
            "ceil" => return vec![Math::Fenced('⌈', inner, '⌉')],
            "floor" => return vec![Math::Fenced('⌊', inner, '⌋')],
            "log10" => vec![named("log", "log"), Math::Below("10".to_owned())],
            "min" => vec![named("mín", name)],
            "max" => vec![named("máx", name)],
            "sin" => vec![named("sen", name)],
            _ => vec![named(name, name)],
        };
        [head, bracketed(inner)].concat()
    }
}

fn bracketed(inner: Vec<Math>) -> Vec<Math> {
    vec![Math::Fenced('(', inner, ')')]
}

/// `math` with its fractions and roots written on the line, and the parentheses that this needs.
pub fn on_one_line(math: &[Math]) -> Vec<Math> {
    let plain = |text: &str| vec![Math::Plain(text.to_owned())];
    let enclosed = |inner: &[Math], needed: &dyn Fn(&Math) -> bool| {
        let line = on_one_line(inner);
        if inner.iter().any(needed) { [plain("("), line, plain(")")].concat() } else { line }
    };
    let is_sum = |piece: &Math| matches!(piece, Math::Sign("+" | "−"));
    let is_compound = |piece: &Math| match piece {
        Math::Plain(number) => number.contains('×'),
        _ => matches!(piece, Math::Sign(_) | Math::Fraction(..) | Math::Unit(_)),
    };
    let piece = |piece: &Math| match piece {
        Math::Fraction(over, under) => [enclosed(over, &is_sum), plain(" / "), enclosed(under, &is_compound)].concat(),
        Math::Root(inner) => [plain("√"), enclosed(inner, &|_| true)].concat(),
        Math::Fenced(open, inner, close) => {
            [plain(&open.to_string()), on_one_line(inner), plain(&close.to_string())].concat()
        }
        Math::Above(inner) => vec![Math::Above(on_one_line(inner))],
        other => vec![other.clone()],
    };
    math.iter().flat_map(piece).collect()
}
