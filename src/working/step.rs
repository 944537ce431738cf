//! A figure together with its formula, the values put into it, and its source.

use super::formula::Formula;
use super::{Known, Problem, Source};
use crate::text;
use crate::text::{Quantity, Text, Unit};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// A named number that formulas can take, or the reason why it is not known.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Var {
    /// The input's path or the step's id. Two vars with one id are the same number, up to `scale`.
    pub id: String,
    pub label: Text,
    /// As in formulas: letters, and after `_` a subscript.
    pub symbol: String,
    pub unit: Unit,
    pub value: Known,
    /// This value over that of the input or step that `id` names.
    pub scale: f64,
    pub source: Option<Source>,
}

impl Var {
    /// A number that was not typed: a constant, a table's entry, something measured.
    pub fn new(id: &str, label: impl Into<Text>, symbol: &str, unit: Unit, value: Known) -> Self {
        let label = label.into();
        let value = value.and_then(|value| finite(value, &label));
        Self { id: id.to_owned(), label, symbol: symbol.to_owned(), unit, value, scale: 1.0, source: None }
    }

    pub fn get(&self) -> Known {
        self.value.clone()
    }

    /// The value with its unit; a dash where it is not known.
    pub fn quantity(&self) -> Quantity {
        self.unit.of(*self.value.as_ref().unwrap_or(&f64::NAN))
    }

    /// The same number under the symbol that another formula gives it.
    pub fn named(&self, symbol: &str) -> Self {
        Self { symbol: symbol.to_owned(), ..self.clone() }
    }

    /// The same number in another unit: `factor` times as large.
    pub fn scaled(&self, factor: f64, unit: Unit) -> Self {
        Self { unit, value: self.get().map(|value| value * factor), scale: self.scale * factor, ..self.clone() }
    }

    /// Whether `other` is this very number, perhaps in another unit.
    pub fn is_same(&self, other: &Self) -> bool {
        self.id == other.id
            && match (&self.value, &other.value) {
                (Ok(own), Ok(theirs)) => (own - theirs * self.scale / other.scale).abs() <= 1e-9 * own.abs(),
                (own, theirs) => own.is_err() && theirs.is_err(),
            }
    }

    pub fn sourced(self, source: Source) -> Self {
        Self { source: Some(source), ..self }
    }
}

fn finite(value: f64, label: &Text) -> Known {
    let message = || {
        text!(
            "{0}: não há resultado para estes valores; confira os dados de entrada.",
            "{0}: these values give no result; check the inputs.",
            label
        )
    };
    if value.is_finite() { Ok(value) } else { Err(Problem::new("invalid-input", message())) }
}

/// How a step's result follows from its inputs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Method {
    /// Arithmetic in the syntax of [`super::formula`], on the stored values of the inputs.
    Formula(String),
    /// In words, for what is solved by iteration, fitted or counted.
    Described(Text),
}

/// One line of a calculation report. It dereferences to its result, so it can feed the next step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub result: Var,
    pub method: Method,
    pub inputs: Arc<[Var]>,
    /// Half the width of the 95% interval, in the result's unit.
    pub uncertainty: Option<f64>,
    pub note: Option<Text>,
}

impl std::ops::Deref for Step {
    type Target = Var;

    fn deref(&self) -> &Var {
        &self.result
    }
}

impl Step {
    /// Begins a step. `id` is unique in its page.
    #[expect(clippy::new_ret_no_self, reason = "a step exists only once it has its method")]
    pub fn new(id: &str, title: impl Into<Text>, symbol: &str, unit: Unit) -> StepBuilder {
        StepBuilder(Var::new(id, title, symbol, unit, Ok(0.0)))
    }

    pub fn noted(self, note: impl Into<Text>) -> Self {
        Self { note: Some(note.into()), ..self }
    }

    pub fn uncertain(self, half_width: f64) -> Self {
        Self { uncertainty: half_width.is_finite().then_some(half_width), ..self }
    }

    /// What the printed formula gives for the printed inputs. Tests hold it to the result.
    pub fn recomputed(&self) -> Option<Known> {
        match &self.method {
            Method::Formula(formula) => Some(evaluate(formula, &self.inputs)),
            Method::Described(_) => None,
        }
    }
}

/// A step that still lacks its method.
pub struct StepBuilder(Var);

impl StepBuilder {
    pub fn source(self, source: Source) -> Self {
        Self(self.0.sourced(source))
    }

    /// The result is what `formula` gives, so the two cannot disagree.
    pub fn eval(self, formula: &str, inputs: &[&Var]) -> Step {
        let inputs = owned(inputs);
        let value = evaluate(formula, &inputs);
        self.finish(Method::Formula(formula.to_owned()), inputs, value)
    }

    /// The result comes from `function`, for a formula that solvers call too and that lives in
    /// `hydraulics`. `formula` is how it is printed.
    pub fn calc<const N: usize>(
        self,
        formula: &str,
        inputs: [&Var; N],
        function: impl FnOnce([f64; N]) -> f64,
    ) -> Step {
        let mut values = [0.0; N];
        let known = inputs.iter().zip(&mut values).try_for_each(|(var, slot)| var.get().map(|value| *slot = value));
        self.finish(Method::Formula(formula.to_owned()), owned(&inputs), known.map(|()| function(values)))
    }

    /// A result that has no closed formula. `method` says how it was found from `inputs`.
    pub fn described(self, method: impl Into<Text>, inputs: &[&Var], value: Known) -> Step {
        self.finish(Method::Described(method.into()), owned(inputs), value)
    }

    fn finish(self, method: Method, inputs: Arc<[Var]>, value: Known) -> Step {
        let value = value.and_then(|value| finite(value, &self.0.label));
        Step { result: Var { value, ..self.0 }, method, inputs, uncertainty: None, note: None }
    }
}

fn owned(inputs: &[&Var]) -> Arc<[Var]> {
    inputs.iter().map(|var| (*var).clone()).collect()
}

fn evaluate(formula: &str, inputs: &[Var]) -> Known {
    inputs.iter().try_for_each(|var| var.get().map(drop))?;
    let value_of = |symbol: &str| inputs.iter().find(|var| var.symbol == symbol)?.get().ok();
    Formula::parse(formula).and_then(|parsed| parsed.evaluate(&value_of)).ok_or_else(|| {
        let message = text!("Erro do programa na fórmula {0}.", "A fault of the program in the formula {0}.", formula);
        Problem::new("internal", message)
    })
}
