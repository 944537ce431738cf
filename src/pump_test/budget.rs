//! Carries the uncertainty of readings through the steps that use them.
//!
//! Each independent error is followed by itself, to first order, so a result that takes one reading
//! by two routes (the flow, in `Q·H`, is also in the velocity head) counts it once.

use crate::text::Phrase;
use crate::working::formula::Formula;
use crate::working::{Method, Step, Var};

/// The kinds of error by which a result's uncertainty is itemised.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Tip,
    Profile,
    Geometry,
    UTube,
    Meter,
    Timing,
    Pressure,
    Heights,
    Scatter,
    Power,
    Motor,
    Speed,
}

impl Origin {
    pub const NAMED: [(Self, Phrase); 12] = [
        (Self::Tip, Phrase::new("Coeficiente do tip", "Tip coefficient")),
        (Self::Profile, Phrase::new("Perfil de velocidades e local", "Velocity profile and siting")),
        (Self::Geometry, Phrase::new("Diâmetro ou área", "Bore or area")),
        (Self::UTube, Phrase::new("Deflexão e densidade", "Deflection and density")),
        (Self::Meter, Phrase::new("Medidor de vazão", "Flow meter")),
        (Self::Timing, Phrase::new("Cronometragem", "Timing")),
        (Self::Pressure, Phrase::new("Manômetros", "Gauges")),
        (Self::Heights, Phrase::new("Alturas e níveis", "Heights and levels")),
        (Self::Scatter, Phrase::new("Dispersão das leituras", "Scatter of the readings")),
        (Self::Power, Phrase::new("Potência elétrica", "Electric power")),
        (Self::Motor, Phrase::new("Rendimento do motor", "Motor efficiency")),
        (Self::Speed, Phrase::new("Rotação", "Speed")),
    ];
}

/// How far one independent error moves one number.
#[derive(Clone, Copy, Debug)]
struct Term {
    error: usize,
    origin: Origin,
    size: f64,
}

/// The errors in each var that has any. Sizes are half-widths of 95% intervals.
#[derive(Clone, Debug, Default)]
pub struct Budget {
    errors: usize,
    vars: Vec<(String, Vec<Term>)>,
}

impl Budget {
    /// Adds an independent error to `var`. A size that is not finite leaves all that follows from
    /// `var` without an uncertainty.
    pub fn doubt(&mut self, var: &Var, origin: Origin, size: f64) {
        self.errors += 1;
        let term = Term { error: self.errors, origin, size: size / var.scale };
        match self.vars.iter_mut().find(|(id, _)| *id == var.id) {
            Some((_, terms)) => terms.push(term),
            None => self.vars.push((var.id.clone(), vec![term])),
        }
    }

    /// Like [`Self::doubt`], for an error that is a share of the value.
    pub fn doubt_share(&mut self, var: &Var, origin: Origin, share: f64) {
        self.doubt(var, origin, share * var.get().unwrap_or(0.0));
    }

    /// `step`, with the uncertainty that its inputs give it and any that it was given before.
    pub fn follow(&mut self, step: Step) -> Step {
        let mut terms = self.terms(&step).to_vec();
        if let (Method::Formula(formula), Ok(_)) = (&step.method, &step.value) {
            let formula = Formula::parse(formula);
            for input in step.inputs.iter() {
                let Some(slope) = formula.as_ref().and_then(|formula| self.slope(formula, &step.inputs, input)) else {
                    continue;
                };
                for term in self.terms(input) {
                    let size = term.size * input.scale * slope;
                    match terms.iter_mut().find(|known| known.error == term.error) {
                        Some(known) => known.size += size,
                        None => terms.push(Term { size, ..*term }),
                    }
                }
            }
        }
        if terms.is_empty() || step.value.is_err() {
            return step;
        }
        let total = quadrature(terms.iter());
        self.vars.retain(|(id, _)| *id != step.id);
        self.vars.push((step.id.clone(), terms));
        step.uncertain(total)
    }

    /// The part of the uncertainty of `var` that comes from `origin`.
    pub fn part(&self, var: &Var, origin: Origin) -> f64 {
        quadrature(self.terms(var).iter().filter(|term| term.origin == origin)) * var.scale
    }

    fn terms(&self, var: &Var) -> &[Term] {
        self.vars.iter().find(|(id, _)| *id == var.id).map_or(&[], |(_, terms)| terms)
    }

    /// The derivative of `formula` by `moved`, if that has an error.
    fn slope(&self, formula: &Formula, inputs: &[Var], moved: &Var) -> Option<f64> {
        let nudge = 1e-4 * quadrature(self.terms(moved).iter()) * moved.scale;
        let at = |shift: f64| {
            formula.evaluate(&|symbol| {
                let value = *inputs.iter().find(|var| var.symbol == symbol)?.value.as_ref().ok()?;
                Some(if symbol == moved.symbol { value + shift } else { value })
            })
        };
        if nudge == 0.0 { None } else { Some((at(nudge)? - at(0.0)?) / nudge) }
    }
}

fn quadrature<'a>(terms: impl Iterator<Item = &'a Term>) -> f64 {
    terms.fold(0.0, |sum, term| sum.hypot(term.size))
}
