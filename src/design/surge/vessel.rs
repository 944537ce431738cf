//! The least air vessel that keeps the main within its pressures.

use super::characteristics::Vessel;
use super::hand::{TRANSIENTS, rigid_column_air};
use super::{Envelope, FINE, Model};
use crate::design::{given, step};
use crate::hydraulics::velocity_head_m;
use crate::station::Station;
use crate::station::design::study;
use crate::text;
use crate::text::{Unit, units};
use crate::working::{Known, Problem, Step, Var};

/// The updates of a node that each run of the search may take.
const COARSE: f64 = 4e5;
const VOLUME: Unit = units::CUBIC_METRE.decimals(3);

#[derive(Clone, Debug)]
pub struct Protection {
    pub envelope: Envelope,
    /// While the pumps run.
    pub air: Step,
    pub most_air: Step,
    pub total: Step,
    /// The hand estimate for the same least pressure, where the vessel swings below its level at rest.
    pub rigid_column: Option<Step>,
}

impl Protection {
    pub(super) fn of(station: &Station, model: &Model, least: &Var) -> Known<Self> {
        let surge = &station.design.surge;
        let exponent = study::POLYTROPIC.read("n", "design.surge.polytropic", surge.polytropic);
        let vessel = Vessel { air_m3: 0.0, vacuum_m: model.pipe[0].1 - model.atmosphere_m, exponent: exponent.get()? };
        if model.main.outlet_m <= vessel.vacuum_m + 1.0 {
            let message = text!(
                "A descarga fica tão abaixo da elevatória que um reservatório se esvaziaria: use ventosas.",
                "The outlet is so far below the station that a vessel would empty: use air valves."
            );
            return Err(Problem::new("infeasible", message).at("design.surge.vessel"));
        }
        let run = |air_m3: f64, work: f64| {
            model.envelope("vessel", model.main.run(&model.feed, Some(Vessel { air_m3, ..vessel }), work))
        };
        let air = step(
            "vessel.air",
            "Volume de ar, com as bombas em operação",
            "Air volume while the pumps run",
            "V_ar",
            VOLUME,
        )
        .source(TRANSIENTS);
        let (air, envelope) = match surge.air_m3 {
            Some(typed) => {
                let air = air.eval("V", &[&study::AIR_VOLUME.read("V", "design.surge.air_m3", Some(typed))]);
                (air.clone(), run(air.get()?, FINE))
            }
            None => {
                let (air_m3, envelope) = least_air(model, least.get()?, &run)?;
                let method = text!(
                    "O menor volume, por bisseção, com que a simulação respeita a pressão mínima e a classe do tubo em toda a linha.",
                    "The least volume, by bisection, with which the simulation holds the least pressure and the pipe's class all along the main."
                );
                (air.described(method, &[least, &exponent], Ok(air_m3)), envelope)
            }
        };
        let method = text!(
            "O maior volume durante a simulação, com p·Vⁿ constante.",
            "The greatest volume during the simulation, with p·Vⁿ constant."
        );
        let most_air = step("vessel.most_air", "Maior volume de ar", "Greatest air volume", "V_max", VOLUME)
            .source(TRANSIENTS)
            .described(method, &[&air, &exponent], Ok(envelope.run.most_air_m3));
        let margin = study::VESSEL_MARGIN.read("f", "design.surge.vessel_margin", surge.vessel_margin);
        let total = step("vessel.total", "Volume do reservatório", "Volume of the vessel", "V_t", VOLUME)
            .source(TRANSIENTS)
            .eval("V_max*(1 + f)", &[&most_air, &margin]);

        let (at_rest_m, lowest_m) = (model.main.outlet_m - vessel.vacuum_m, envelope.run.lowest[0].1 - vessel.vacuum_m);
        let rigid_column = (lowest_m < 0.99 * at_rest_m).then(|| {
            let reaches = model.main.reaches.iter();
            let energy = reaches
                .map(|reach| reach.area_m2 * reach.length_m * velocity_head_m(model.main.flow_m3_s / reach.area_m2))
                .sum();
            rigid_column_air(
                &given(
                    "vessel.energy",
                    "Energia da coluna, Σ A·L·v²/2g",
                    "Energy of the column, Σ A·L·v²/2g",
                    "W",
                    Unit::new("m⁴", 3),
                    Ok(energy),
                ),
                &given(
                    "vessel.at_rest",
                    "Pressão absoluta em repouso",
                    "Absolute pressure at rest",
                    "H",
                    units::HEAD,
                    Ok(at_rest_m),
                ),
                &given(
                    "vessel.least",
                    "Menor pressão absoluta no reservatório",
                    "Least absolute pressure in the vessel",
                    "H",
                    units::HEAD,
                    Ok(lowest_m),
                ),
                &exponent,
            )
        });
        Ok(Self { envelope, air, most_air, total, rigid_column })
    }
}

fn least_air(model: &Model, least_m: f64, run: &dyn Fn(f64, f64) -> Envelope) -> Known<(f64, Envelope)> {
    let holds = |envelope: &Envelope| {
        let exceeded = matches!((envelope.greatest_pressure.get(), envelope.class.get()), (Ok(pressure), Ok(class)) if pressure > class);
        envelope.vapour_at_m.is_none()
            && !exceeded
            && envelope.least_pressure.get().is_ok_and(|pressure| pressure >= least_m)
    };
    let main_m3: f64 = model.main.reaches.iter().map(|reach| reach.area_m2 * reach.length_m).sum();
    let (mut low_m3, mut high_m3) = ((1e-4 * main_m3).max(0.005), main_m3.max(0.1));
    for _ in 0..8 {
        let middle_m3 = (low_m3 * high_m3).sqrt();
        *(if holds(&run(middle_m3, COARSE)) { &mut high_m3 } else { &mut low_m3 }) = middle_m3;
    }
    let mut tries = 0;
    loop {
        let digit_m3 = 10_f64.powf(high_m3.log10().floor() - 1.0);
        let air_m3 = (high_m3 / digit_m3).ceil() * digit_m3;
        let envelope = run(air_m3, FINE);
        tries += 1;
        if holds(&envelope) {
            return Ok((air_m3, envelope));
        } else if tries == 8 || air_m3 >= main_m3.max(0.1) {
            let message = text!(
                "Nem {0} de ar protegem a linha. {1}: {2}. {3}: {4}. Use ventosas nos pontos altos, outro traçado ou uma classe de pressão maior.",
                "Not even {0} of air protects the main. {1}: {2}. {3}: {4}. Use air valves at the high points, another route or a higher pressure class.",
                VOLUME.of(air_m3),
                &envelope.least_pressure.label,
                envelope.least_pressure.quantity(),
                &envelope.greatest_pressure.label,
                envelope.greatest_pressure.quantity()
            );
            return Err(Problem::new("infeasible", message).at("design.surge.vessel"));
        }
        high_m3 = air_m3 * (1.0 + 0.04 * f64::from(tries));
    }
}
