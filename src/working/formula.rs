//! The formulas of steps, parsed once for evaluating, typesetting and spreadsheets.
//!
//! The syntax is `+ - * / ^`, parentheses, numbers, `π`, symbols such as `Q_max` or `Δh`, and the
//! functions `sqrt`, `ln`, `log10`, `exp`, `abs`, `ceil`, `floor`, `sin`, `cos`, `min` and `max`.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// A parsed formula.
#[derive(Clone, Debug, PartialEq)]
pub enum Formula {
    Number(f64),
    Pi,
    Symbol(String),
    /// Parentheses as they were written.
    Group(Box<Formula>),
    Negative(Box<Formula>),
    Binary(Box<Formula>, Operator, Box<Formula>),
    Call(String, Vec<Formula>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

impl Formula {
    /// Every keystroke asks for the same few hundred formulas, so each is parsed once and kept.
    pub fn parse(text: &str) -> Option<Rc<Self>> {
        const MOST_KEPT: usize = 2000;
        thread_local! {
            static PARSED: RefCell<HashMap<String, Rc<Formula>>> = RefCell::default();
        }
        PARSED.with_borrow_mut(|kept| {
            if kept.len() >= MOST_KEPT {
                kept.clear();
            }
            kept.get(text).cloned().or_else(|| {
                let mut parser = Parser { rest: text };
                let formula = parser.sum().filter(|_| parser.rest.trim().is_empty())?;
                Some(kept.entry(text.to_owned()).or_insert(Rc::new(formula)).clone())
            })
        })
    }

    /// `None` where a symbol or a function is unknown.
    pub fn evaluate(&self, value_of: &dyn Fn(&str) -> Option<f64>) -> Option<f64> {
        Some(match self {
            Self::Number(value) => *value,
            Self::Pi => std::f64::consts::PI,
            Self::Symbol(symbol) => value_of(symbol)?,
            Self::Group(inner) => inner.evaluate(value_of)?,
            Self::Negative(inner) => -inner.evaluate(value_of)?,
            Self::Binary(left, operator, right) => {
                let (left, right) = (left.evaluate(value_of)?, right.evaluate(value_of)?);
                match operator {
                    Operator::Add => left + right,
                    Operator::Subtract => left - right,
                    Operator::Multiply => left * right,
                    Operator::Divide => left / right,
                    Operator::Power => left.powf(right),
                }
            }
            Self::Call(name, arguments) => {
                let values: Option<Vec<f64>> = arguments.iter().map(|each| each.evaluate(value_of)).collect();
                call(name, &values?)?
            }
        })
    }
}

fn call(name: &str, values: &[f64]) -> Option<f64> {
    match (name, values) {
        ("sqrt", [x]) => Some(x.sqrt()),
        ("ln", [x]) => Some(x.ln()),
        ("log10", [x]) => Some(x.log10()),
        ("exp", [x]) => Some(x.exp()),
        ("abs", [x]) => Some(x.abs()),
        ("ceil", [x]) => Some(x.ceil()),
        ("floor", [x]) => Some(x.floor()),
        ("sin", [x]) => Some(x.sin()),
        ("cos", [x]) => Some(x.cos()),
        ("min", _) => values.iter().copied().reduce(f64::min),
        ("max", _) => values.iter().copied().reduce(f64::max),
        _ => None,
    }
}

struct Parser<'a> {
    rest: &'a str,
}

impl<'a> Parser<'a> {
    fn eat(&mut self, token: char) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, wanted: fn(char) -> bool) -> &'a str {
        let rest = self.rest.trim_start();
        let (taken, rest) = rest.split_at(rest.find(|c| !wanted(c)).unwrap_or(rest.len()));
        self.rest = rest;
        taken
    }

    fn chain(
        &mut self,
        operators: [(char, Operator); 2],
        operand: fn(&mut Self) -> Option<Formula>,
    ) -> Option<Formula> {
        let mut left = operand(self)?;
        while let Some((_, operator)) = operators.into_iter().find(|(token, _)| self.eat(*token)) {
            left = Formula::Binary(left.into(), operator, operand(self)?.into());
        }
        Some(left)
    }

    fn sum(&mut self) -> Option<Formula> {
        self.chain([('+', Operator::Add), ('-', Operator::Subtract)], Self::product)
    }

    fn product(&mut self) -> Option<Formula> {
        self.chain([('*', Operator::Multiply), ('/', Operator::Divide)], Self::power)
    }

    fn power(&mut self) -> Option<Formula> {
        if self.eat('-') {
            return Some(Formula::Negative(self.power()?.into()));
        }
        let base = self.atom()?;
        Some(if self.eat('^') { Formula::Binary(base.into(), Operator::Power, self.power()?.into()) } else { base })
    }

    fn atom(&mut self) -> Option<Formula> {
        if self.eat('(') {
            let inner = self.sum()?;
            return self.eat(')').then(|| Formula::Group(inner.into()));
        }
        let number = self.take_while(|c| c.is_ascii_digit() || c == '.');
        if !number.is_empty() {
            return number.parse().ok().map(Formula::Number);
        }
        match self.take_while(|c| c.is_alphanumeric() || c == '_') {
            "" => None,
            "π" => Some(Formula::Pi),
            name if self.eat('(') => {
                let mut arguments = vec![self.sum()?];
                while self.eat(',') {
                    arguments.push(self.sum()?);
                }
                self.eat(')').then(|| Formula::Call(name.to_owned(), arguments))
            }
            name => Some(Formula::Symbol(name.to_owned())),
        }
    }
}
