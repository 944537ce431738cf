//! NPSH available against required, the suction loss against theory, and the greatest safe flow.
//!
//! All of it is at the speed and the well level of the test: the suction knows nothing of the rated speed.

use super::fields::PITOMETRY_PAPER;
use super::fields::limit::{EXCESS_SUCTION_LOSS, NPSH_MARGIN};
use super::fields::sheet::{PIPE_BORE, PIPE_K, PIPE_LENGTH, PIPE_ROUGHNESS};
use super::fit::distinct_flows;
use super::rules::limit;
use super::{Point, Test, maker};
use crate::hydraulics::friction::DARCY_SOURCE;
use crate::hydraulics::{Friction, Pipe, PumpCurve};
use crate::numerics::{Polynomial, last_root};
use crate::station::pump_test::{Limits, Sheet, SuctionBy};
use crate::text;
use crate::text::Phrase;
use crate::text::units::{FLOW, FRACTION, METRE};
use crate::working::{Check, Known, Problem, Step, Var};

const NPSH_TITLE: Phrase = Phrase::new("Folga de NPSH no ponto de trabalho", "NPSH margin at the working point");
const LOSS_TITLE: Phrase = Phrase::new("Excesso de perda na sucção", "Excess suction loss");

#[derive(Clone, Debug)]
pub struct Cavitation {
    /// `a − b·Q²` through the points, for the total flow in L/s; `None` with a single flow.
    pub available: Option<Polynomial>,
    /// The maker's curve at the speed of the working point, if it gives the NPSH.
    required: Option<PumpCurve>,
    pumps: f64,
    /// The suction pipe and the water's viscosity, where the pipe is described.
    pipe: Option<(Pipe, f64)>,
    pub steps: Vec<Step>,
    pub checks: Vec<Check>,
    /// `None` where every flow that can be judged is safe, or none is.
    pub greatest_flow: Option<Step>,
}

impl Cavitation {
    /// `None` unless the suction was measured at a working point.
    pub fn new(sheet: &Sheet, test: &Test, limits: &Limits) -> Option<Self> {
        let working = test.working_point()?;
        let at_work = working.head.npsh_available.as_ref().filter(|step| step.value.is_ok())?;
        let measured: Vec<(f64, f64)> = test
            .counted()
            .filter_map(|point| Some((point.flow_l_s(), point.head.npsh_available.as_ref()?.get().ok()?)))
            .collect();
        let slower = working.rated.as_ref().and_then(|rated| rated.ratio.get().ok()).map_or(1.0, f64::recip);
        let required = maker::curve(sheet, &test.rig.place).ok().flatten().filter(PumpCurve::has_npsh);
        let mut found = Self {
            available: Polynomial::fit(&measured, &[0, 2]).filter(|_| distinct_flows(&measured) >= 2),
            required: required.map(|curve| curve.scaled(slower, 1.0)),
            pumps: test.rig.pump_count() as f64,
            pipe: None,
            steps: Vec::new(),
            checks: Vec::new(),
            greatest_flow: None,
        };
        if found.required.is_some() {
            found.judge_npsh(test, working, at_work, limits);
        }
        if let Some(loss) = working.head.suction_loss.as_ref().filter(|_| sheet.suction_pipe != Default::default()) {
            found.judge_loss(sheet, test, (working, loss), limits);
        }
        Some(found)
    }

    /// The checks of the suction for which `sheet` has one half, and lacks the other.
    pub fn not_judged(sheet: &Sheet, test: &Test) -> Vec<Check> {
        let (place, Some(working)) = (&test.rig.place, test.working_point()) else { return Vec::new() };
        let required = maker::curve(sheet, place).is_ok_and(|curve| curve.is_some_and(|curve| curve.has_npsh()));
        let npsh = match (working.head.npsh_available.as_ref().map(|step| step.get()), required) {
            (Some(Err(problem)), _) => Some(problem),
            (None, true) => Some(Problem::invalid(
                place.path("suction_by"),
                text!(
                    "Meça a pressão na sucção, ou o nível do poço.",
                    "Measure the suction's pressure, or the well's level."
                ),
            )),
            // A submersible stands in the water, and its maker gives a submergence.
            (Some(Ok(_)), false) if sheet.suction_by != SuctionBy::WellLevel => Some(Problem::invalid(
                place.path("maker.points"),
                text!(
                    "Digite o NPSH requerido na curva do fabricante.",
                    "Enter the NPSH required on the maker's curve."
                ),
            )),
            _ => None,
        };
        let tapped = !matches!(sheet.suction_by, SuctionBy::WellLevel | SuctionBy::TotalHead);
        let loss = match (working.head.suction_loss.is_some(), sheet.suction_pipe != Default::default()) {
            (true, false) => Some(Problem::invalid(
                place.path("suction_pipe.length_m"),
                text!("Descreva o tubo de sucção: comprimento e ΣK.", "Describe the suction pipe: its length and ΣK."),
            )),
            (false, true) if tapped => Some(Problem::invalid(
                working.place.path("level_start_m"),
                text!("Digite o nível do poço no ponto de trabalho.", "Enter the well's level at the working point."),
            )),
            _ => None,
        };
        let npsh = npsh.map(|why| Check::not_judged("npsh", NPSH_TITLE, why));
        npsh.into_iter().chain(loss.map(|why| Check::not_judged("suction-loss", LOSS_TITLE, why))).collect()
    }

    pub fn required_m(&self, flow_l_s: f64) -> Option<f64> {
        self.required.as_ref()?.npsh_required_m(flow_l_s / self.pumps / 1000.0)
    }

    pub fn theoretical_loss_m(&self, flow_l_s: f64) -> Option<f64> {
        self.pipe.map(|(pipe, viscosity)| pipe.loss_m(flow_l_s / self.pumps / 1000.0, viscosity))
    }

    fn judge_npsh(&mut self, test: &Test, working: &Point, available: &Step, limits: &Limits) {
        let (place, flow_l_s) = (&test.rig.place, working.flow_l_s());
        let least = limit(&NPSH_MARGIN, "npsh_margin_m", limits.npsh_margin_m);
        let value = self.required_m(flow_l_s).ok_or_else(|| {
            let message = text!(
                "A curva do fabricante não dá o NPSH requerido em {0}. Digite-o em um ponto de cada lado dessa vazão.",
                "The maker's curve gives no NPSH required at {0}. Enter it at a point on each side of that flow.",
                FLOW.of(flow_l_s / self.pumps)
            );
            Problem::invalid(place.path("maker.points"), message)
        });
        let method = text!(
            "Lido na curva do fabricante, levada à rotação do ensaio.",
            "Read on the maker's curve, moved to the speed of the test."
        );
        let step = |name, title, symbol, unit| place.step(name, title, symbol, unit).source(PITOMETRY_PAPER);
        let required = step("npsh-required", text!("NPSH requerido", "NPSH required"), "NPSH_r", METRE).described(
            method,
            &[&working.flow],
            value,
        );
        let margin = step("npsh-margin", text!("Folga de NPSH", "NPSH margin"), "F", METRE)
            .eval("NPSH_d-NPSH_r", &[available, &required]);
        let spare = |flow| Some(self.available.as_ref()?.at(flow) - self.required_m(flow)? - least.get().ok()?);
        let greatest = last_root(0.0, super::fit::REACH * flow_l_s, &|flow| spare(flow).unwrap_or(f64::NAN)).map(|flow| {
            let method = text!(
                "Onde o NPSH disponível, ajustado por a − b·Q², iguala o requerido mais a folga, com o poço no nível do ensaio.",
                "Where the NPSH available, fitted as a − b·Q², equals the required plus the margin, with the well at the test's level."
            );
            step("safe-flow", text!("Maior vazão sem cavitação", "Greatest flow free of cavitation"), "Q_max", FLOW).described(method, &[&least], Ok(flow))
        });
        let cut = greatest.as_ref().filter(|safe| safe.get().is_ok_and(|safe| safe < flow_l_s)).map(|safe| {
            step("throttling", text!("Redução de vazão necessária", "Cut in flow needed"), "r", FRACTION)
                .eval("1-Q_max/Q", &[safe, &working.flow])
        });
        let remedy = match greatest.as_ref().zip(cut.as_ref()) {
            Some((safe, cut)) => text!(
                "Há risco de cavitação. Estrangule o recalque até {0} ({1} a menos) enquanto não se corrige a sucção.",
                "The pump risks cavitation. Throttle the discharge to {0} ({1} less) until the suction is mended.",
                safe.quantity(),
                cut.quantity()
            ),
            None => text!(
                "Há risco de cavitação. Suba o nível do poço, reduza a vazão ou desobstrua a sucção.",
                "The pump risks cavitation. Raise the well's level, cut the flow or clear the suction."
            ),
        };
        self.checks.push(Check::at_least("npsh", NPSH_TITLE, &margin, &least).remedy(remedy));
        self.steps.extend([required, margin].into_iter().chain(greatest.clone()).chain(cut));
        self.greatest_flow = greatest;
    }

    fn judge_loss(&mut self, sheet: &Sheet, test: &Test, (working, measured): (&Point, &Step), limits: &Limits) {
        let (place, given) = (&test.rig.place, &sheet.suction_pipe);
        let inputs: [Var; 4] = [
            place.read(&PIPE_LENGTH, "L", "suction_pipe.length_m", given.length_m),
            place.read(&PIPE_BORE, "D", "suction_pipe.bore_mm", given.bore_mm.or(sheet.suction.bore_mm)),
            place.read(&PIPE_ROUGHNESS, "ε", "suction_pipe.roughness_mm", given.roughness_mm),
            place.read(&PIPE_K, "K", "suction_pipe.local_k", given.local_k),
        ];
        let [length, bore, roughness, k] = &inputs;
        let pipe = || -> Known<(Pipe, f64)> {
            let friction = Friction::Darcy { roughness_m: roughness.get()? / 1000.0 };
            let pipe = Pipe { length_m: length.get()?, bore_m: bore.get()? / 1000.0, friction, local_k: k.get()? };
            Ok((pipe, test.rig.water.clone()?.viscosity_m2_s))
        };
        self.pipe = pipe().ok();
        let value = pipe().map(|_| self.theoretical_loss_m(working.flow_l_s()).unwrap_or_default());
        let method = text!("(f·L/D + ΣK)·v²/2g, com f por Colebrook.", "(f·L/D + ΣK)·v²/2g, with f by Colebrook.");
        let theory = (place.step(
            "theoretical-loss",
            text!("Perda teórica na sucção", "Theoretical suction loss"),
            "Δh_t",
            METRE,
        ))
        .source(DARCY_SOURCE)
        .described(method, &[&working.flow, length, bore, roughness, k], value);
        let excess = (place.step("excess-loss", LOSS_TITLE.into(), "E", METRE))
            .source(PITOMETRY_PAPER)
            .eval("Δh_s-Δh_t", &[measured, &theory]);
        let most = limit(&EXCESS_SUCTION_LOSS, "excess_suction_loss_m", limits.excess_suction_loss_m);
        let remedy = text!(
            "A sucção perde mais do que deveria: examine crivo, válvula de pé, registro e o tubo antes de trocar a bomba.",
            "The suction loses more than it should: examine strainer, foot valve, gate and pipe before changing the pump."
        );
        self.checks.push(Check::at_most("suction-loss", excess.label.clone(), &excess, &most).remedy(remedy));
        self.steps.extend([theory, excess]);
    }
}
