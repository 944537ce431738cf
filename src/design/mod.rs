//! The design of a station: population, flows, pipes, pumps, well and checks.
//!
//! [`compute`] is the one way from a station to its design, and takes about a millisecond. The
//! slower studies start from its result: [`surge`], [`sweep`] and [`proposal`].

mod checks;
pub mod duty;
pub mod flows;
pub mod inlet;
pub mod line;
pub mod motor;
pub mod population;
pub mod proposal;
pub mod pumping;
pub mod service;
pub mod slips;
pub mod surge;
pub mod sweep;
mod unusual;
mod warnings;
pub mod well;

use crate::station::{Fluid, Station};
use crate::text::{Phrase, Text, Unit, units};
use crate::working::{Check, Known, Source, Step, StepBuilder, Var, Warning, sources};
use std::sync::Arc;

const PAPER: Source = sources::STATION_DESIGN_PAPER;

/// A station's design. Whatever lacks an input holds the reason in its place.
#[derive(Clone, Debug)]
pub struct Designed {
    pub flows: flows::Flows,
    /// Pipes, head and power at the design flow.
    pub duty: duty::DesignDuty,
    /// The chosen pump's operating points, or the design flow's while there is none.
    pub pumping: pumping::Pumping,
    pub well: well::WetWell,
    pub line: Known<line::Line>,
    /// Of a sewage station.
    pub inlet: Option<inlet::InletWorks>,
    pub service: service::Service,
    /// All but those of surge.
    pub checks: Vec<Check>,
    pub warnings: Vec<Warning>,
    pub slips: Vec<slips::Slip>,
}

/// Designs `station`. `project` holds the stations that may pump to it.
pub fn compute(station: &Station, project: &[Arc<Station>]) -> Designed {
    from_flows(station, flows::Flows::of(station, project))
}

fn from_flows(station: &Station, flows: flows::Flows) -> Designed {
    let duty = duty::DesignDuty::of(station, &flows.design);
    let pumping = pumping::Pumping::of(station, &flows.design, &duty);
    let well = well::WetWell::of(station, &flows, &duty, &pumping);
    let line = line::Line::of(station, &pumping);
    let inlet = (station.fluid == Fluid::Sewage).then(|| inlet::InletWorks::of(station, &flows));
    let service = service::Service::of(station, &flows, &pumping, &well);
    let mut designed = Designed {
        flows,
        duty,
        pumping,
        well,
        line,
        inlet,
        service,
        checks: Vec::new(),
        warnings: Vec::new(),
        slips: Vec::new(),
    };
    designed.slips = slips::all(station, &designed);
    designed.checks = checks::all(station, &designed);
    slips::withhold(&mut designed.checks, &designed.slips);
    designed.warnings = warnings::all(station, &designed);
    designed
}

/// Begins a step of general hydraulics.
fn step(id: &str, pt: &'static str, en: &'static str, symbol: &str, unit: Unit) -> StepBuilder {
    titled(id, Phrase::new(pt, en).into(), symbol, unit)
}

fn titled(id: &str, title: Text, symbol: &str, unit: Unit) -> StepBuilder {
    Step::new(id, title, symbol, unit).source(sources::HYDRAULICS)
}

/// A number that was found elsewhere, for a formula to take.
fn given(id: &str, pt: &'static str, en: &'static str, symbol: &str, unit: Unit, value: Known) -> Var {
    Var::new(id, Phrase::new(pt, en), symbol, unit, value)
}

fn gravity() -> Var {
    given("g", "Aceleração da gravidade", "Gravity", "g", units::METRE_PER_SECOND_SQUARED, Ok(crate::hydraulics::G))
}

fn density(station: &Station) -> Var {
    let density = station.plant.site.water().map(|water| water.density_kg_m3);
    given("density", "Massa específica", "Density", "ρ", units::KG_PER_CUBIC_METRE, density)
        .sourced(crate::hydraulics::water::WATER_SOURCE)
}

/// A flow in L/s as `Q`, in m³/s.
fn flow_si(flow: &Var) -> Var {
    flow.scaled(0.001, units::CUBIC_METRE_PER_SECOND).named("Q")
}

/// A length in mm, in metres.
fn metres(millimetres: &Var) -> Var {
    millimetres.scaled(0.001, units::METRE.decimals(4))
}

/// The sum of `terms`, each of which gets a numbered `symbol`.
fn sum(builder: StepBuilder, symbol: &str, terms: &[&Var]) -> Step {
    let named: Vec<Var> =
        terms.iter().enumerate().map(|(at, term)| term.named(&format!("{symbol}{}", at + 1))).collect();
    add(builder, &named.iter().collect::<Vec<_>>())
}

/// The sum of `terms` under their own symbols.
fn add(builder: StepBuilder, terms: &[&Var]) -> Step {
    let symbols: Vec<&str> = terms.iter().map(|term| term.symbol.as_str()).collect();
    builder.eval(&if terms.is_empty() { "0".to_owned() } else { symbols.join(" + ") }, terms)
}

/// The index of the greatest score. One that is not known counts as the greatest, so that it is reported.
fn worst(scores: &mut dyn Iterator<Item = Known>) -> Option<usize> {
    let mut found: Option<(usize, f64)> = None;
    for (at, score) in scores.enumerate() {
        let Ok(score) = score else { return Some(at) };
        if found.is_none_or(|(_, most)| score > most) {
            found = Some((at, score));
        }
    }
    found.map(|(at, _)| at)
}

/// The greater of two limits, or whichever is not known.
fn greater(a: Var, b: Var) -> Var {
    if worst(&mut [a.get(), b.get()].into_iter()) == Some(0) { a } else { b }
}
