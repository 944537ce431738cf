//! Surge by hand: wave speed, stopping time, Joukowsky and Michaud; and the first size of a vessel.

use crate::design::duty::velocity;
use crate::design::pumping::Point;
use crate::design::{density, given, gravity, step, sum, titled};
use crate::hydraulics::catalogue::MATERIAL_SOURCE;
use crate::station::Station;
use crate::station::design::{Stop, study};
use crate::station::plant::pipe::{Placed, WAVE_SPEED};
use crate::text::units::{self, HEAD, METRE, METRE_PER_SECOND};
use crate::text::{Phrase, Unit};
use crate::working::{Source, Step, StepBuilder, Var};

pub(super) const TRANSIENTS: Source =
    Source::usual("Teoria clássica dos transientes hidráulicos", "Classical theory of hydraulic transients");
const MENDILUCE: Source = Source::usual("Fórmula de Mendiluce", "Mendiluce's formula");
const WAVE: Unit = Unit::new("m/s", 0);
pub(super) const SECONDS: Unit = units::SECOND.decimals(2);
const BULK_MODULUS_GPA: f64 = 2.19;

#[derive(Clone, Debug)]
pub struct Hand {
    /// Of each reach of the main.
    pub wave_speeds: Vec<Step>,
    pub period: Step,
    pub stop_time: Var,
    pub joukowsky: Step,
    /// Where the stop takes longer than the period.
    pub michaud: Option<Step>,
    /// All of the working, in order.
    pub steps: Vec<Step>,
}

/// The wave speed in a pipe that is anchored throughout, as a buried one is.
pub fn wave_speed(station: &Station, placed: Placed) -> Step {
    let builder =
        titled(&format!("pipe{}.wave", placed.index), placed.label(Phrase::new("Celeridade", "Wave speed")), "a", WAVE)
            .source(TRANSIENTS);
    if let Some(known) = placed.reach.wave_speed_m_s {
        return builder
            .source(Source::USER)
            .eval("a_0", &[&WAVE_SPEED.read("a_0", &placed.path("wave_speed_m_s"), Some(known))]);
    }
    let bulk = given(
        "bulk",
        "Módulo de compressibilidade da água",
        "Bulk modulus of water",
        "K",
        Unit::new("GPa", 2),
        Ok(BULK_MODULUS_GPA),
    )
    .sourced(TRANSIENTS);
    let poisson = Ok(placed.reach.made_of().properties().poisson);
    let poisson = given(
        &format!("pipe{}.poisson", placed.index),
        "Coeficiente de Poisson",
        "Poisson's ratio",
        "ν",
        units::NUMBER,
        poisson,
    )
    .sourced(MATERIAL_SOURCE);
    builder.eval(
        "sqrt(10^9*K/ρ)/sqrt(1 + (1 - ν^2)*K*D/(E*e))",
        &[&bulk, &density(station), &poisson, &placed.bore(), &placed.modulus(), &placed.wall()],
    )
}

/// A formula that adds one term for each reach; `term` has `#` for the reach's number.
fn over_reaches(builder: StepBuilder, outer: &str, term: &str, reaches: &[[Var; 2]], more: &[&Var]) -> Step {
    let numbered =
        |(at, pair): (usize, &[Var; 2])| pair.clone().map(|var| var.named(&format!("{}_{}", var.symbol, at + 1)));
    let inputs: Vec<Var> = reaches.iter().enumerate().flat_map(numbered).collect();
    let terms: Vec<String> = (1..=reaches.len()).map(|number| term.replace('#', &number.to_string())).collect();
    builder
        .eval(&outer.replace('Σ', &terms.join(" + ")), &inputs.iter().chain(more.iter().copied()).collect::<Vec<_>>())
}

impl Hand {
    /// `flow` is the station's before the stop; `point` gives its head.
    pub(super) fn of(station: &Station, flow: &Var, point: &Point) -> Self {
        let main: Vec<Placed> = station.plant.main(station.fluid).collect();
        let wave_speeds: Vec<Step> = main.iter().map(|placed| wave_speed(station, *placed)).collect();
        let velocities: Vec<Step> = (main.iter())
            .map(|placed| {
                let title = placed.label(Phrase::new("Velocidade antes da parada", "Velocity before the stop"));
                velocity(
                    titled(&format!("surge.velocity{}", placed.index), title, "v", METRE_PER_SECOND),
                    *placed,
                    flow,
                )
            })
            .collect();
        let mut steps = [&wave_speeds[..], &velocities[..]].concat();
        let [length, wave, speed] = if let [only] = main[..] {
            [only.length(), wave_speeds[0].result.clone(), velocities[0].result.clone()]
        } else {
            let lengths: Vec<Var> = main.iter().map(Placed::length).collect();
            let with = |others: &[Step]| -> Vec<[Var; 2]> {
                lengths.iter().zip(others).map(|(length, other)| [length.clone(), other.result.clone()]).collect()
            };
            let length = sum(
                step("surge.length", "Comprimento do recalque", "Length of the main", "L", METRE),
                "L_",
                &lengths.iter().collect::<Vec<_>>(),
            );
            let wave = over_reaches(
                step("surge.wave", "Celeridade equivalente", "Equivalent wave speed", "a", WAVE),
                "L/(Σ)",
                "L_#/a_#",
                &with(&wave_speeds),
                &[&length],
            );
            let speed = over_reaches(
                step("surge.velocity", "Velocidade equivalente", "Equivalent velocity", "v", METRE_PER_SECOND),
                "(Σ)/L",
                "L_#*v_#",
                &with(&velocities),
                &[&length],
            );
            let whole = [length, wave, speed];
            steps.extend(whole.clone());
            whole.map(|step| step.result)
        };
        let g = gravity();
        let period = step("surge.period", "Período da linha", "Period of the main", "T_L", SECONDS)
            .source(TRANSIENTS)
            .eval("2*L/a", &[&length, &wave]);
        let joukowsky = step("surge.joukowsky", "Variação de pressão de Joukowsky", "Joukowsky's surge", "ΔH_J", HEAD)
            .source(TRANSIENTS)
            .eval("a*v/g", &[&wave, &speed, &g]);
        steps.extend([period.clone(), joukowsky.clone()]);
        let stop_time = if station.design.surge.stop == Stop::Prescribed {
            study::STOP_TIME.read("T", "design.surge.stop_s", station.design.surge.stop_s)
        } else {
            let time = step(
                "surge.mendiluce",
                "Tempo de parada estimado, em falta de energia",
                "Estimated stopping time, in a power cut",
                "T",
                SECONDS,
            )
            .source(MENDILUCE)
            .eval("max(0, min(1, 2 - 5*H/L)) + max(1, 2 - 0.0005*L)*L*v/(g*H)", &[&point.head, &length, &speed, &g]);
            steps.push(time.clone());
            time.result
        };
        let michaud = matches!((stop_time.get(), period.get()), (Ok(stop), Ok(period)) if stop > period).then(|| {
            step("surge.michaud", "Variação de pressão de Michaud", "Michaud's surge", "ΔH_M", HEAD)
                .source(TRANSIENTS)
                .eval("2*L*v/(g*T)", &[&length, &speed, &g, &stop_time])
        });
        steps.extend(michaud.clone());
        Self { wave_speeds, period, stop_time, joukowsky, michaud, steps }
    }
}

/// The air at rest that stops a rigid column without friction before its absolute head falls from
/// `at_rest` to `least`. `momentum` is `Σ A·L·v²/2g`.
pub fn rigid_column_air(momentum: &Var, at_rest: &Var, least: &Var, exponent: &Var) -> Step {
    step(
        "vessel.rigid",
        "Ar em repouso, pela coluna rígida sem atrito",
        "Air at rest, by a rigid column without friction",
        "V_0",
        units::CUBIC_METRE.decimals(3),
    )
    .source(TRANSIENTS)
    .eval(
        "W/(H_0*((H_0/H_min)^(1/n) - 1 - (1 - (H_0/H_min)^(1/n - 1))/(n - 1)))",
        &[&momentum.named("W"), &at_rest.named("H_0"), &least.named("H_min"), &exponent.named("n")],
    )
}
