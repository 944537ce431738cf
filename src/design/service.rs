//! The station in service: its energy, the time that sewage spends in the main, and a power cut.

use super::flows::Flows;
use super::pumping::{Level, Pumping};
use super::well::WetWell;
use super::{flow_si, metres, step};
use crate::hydraulics::cycle::cycle_s;
use crate::station::Station;
use crate::station::design::works;
use crate::station::plant::Age;
use crate::text;
use crate::text::Unit;
use crate::text::units::{self, CUBIC_METRE, HOUR};
use crate::working::sources::PRACTICE;
use crate::working::{Step, Var};

pub const KWH_A_YEAR: Unit = Unit::translated("kWh/ano", "kWh/year", 0);

#[derive(Clone, Debug)]
pub struct Service {
    pub specific_energy: Step,
    /// At the end of the plan.
    pub yearly_energy: Step,
    /// The sum over the pumps, at the end of the plan.
    pub daily_hours: Step,
    /// At the mean inflow of the end of the plan, where one pump is enough for it.
    pub daily_starts: Option<Step>,
    /// Of one pump alone in the aged pipe: what `daily_starts` takes.
    pub mean_pump_flow: Step,
    pub main_volume: Step,
    pub retention: Step,
    pub storage_volume: Step,
    pub storage_time: Step,
}

impl Service {
    pub(super) fn of(station: &Station, flows: &Flows, pumping: &Pumping, well: &WetWell) -> Self {
        let mean = flow_si(&flows.end.mean);
        let enough = |pumps: &usize| {
            let flow = pumping.point(*pumps, Level::Low, Age::Aged).flow.get();
            pumping.is_chosen() && matches!((flow, flows.end.mean.get()), (Ok(flow), Ok(mean)) if flow >= mean)
        };
        let usual = (1..pumping.duty_pumps())
            .find(enough)
            .map_or(pumping.capacity(), |pumps| pumping.point(pumps, Level::Low, Age::Aged));
        let each = flow_si(&usual.flow_per_pump).named("Q_b");
        let specific_energy =
            step("energy.specific", "Consumo específico", "Specific energy", "e", units::KWH_PER_CUBIC_METRE)
                .eval("P/(3600*Q_b*η_m)", &[&usual.shaft_power, &each, &station.plant.pumps.motor_efficiency()])
                .noted(text!(
                    "No ponto que atende à vazão média: {0}.",
                    "At the point that meets the mean flow: {0}.",
                    &usual.name
                ));

        let main: Vec<[Var; 2]> = (station.plant.main(station.fluid))
            .map(|placed| {
                [
                    metres(&placed.bore()).named(&format!("D_{}", placed.index + 1)),
                    placed.length().named(&format!("L_{}", placed.index + 1)),
                ]
            })
            .collect();
        let terms: Vec<String> =
            main.iter().map(|[bore, length]| format!("π*{}^2*{}/4", bore.symbol, length.symbol)).collect();
        let main_volume = step("main.volume", "Volume do recalque", "Volume of the main", "V_r", CUBIC_METRE).eval(
            &if terms.is_empty() { "0".to_owned() } else { terms.join(" + ") },
            &main.iter().flatten().collect::<Vec<_>>(),
        );

        let [low, high] = [Level::Low, Level::High].map(|level| &pumping.point(1, level, Age::Aged).flow_per_pump);
        let alone = step(
            "well.mean_pump_flow",
            "Vazão média de uma bomba, entre os dois níveis",
            "Mean flow of one pump, between the two levels",
            "Q_b",
            units::FLOW,
        );
        let mean_pump_flow = alone.eval("(Q_1 + Q_2)/2", &[&low.named("Q_1"), &high.named("Q_2")]);
        let alone = flow_si(&mean_pump_flow).named("Q_b");
        let daily_starts = matches!((mean.get(), alone.get()), (Ok(mean), Ok(alone)) if mean < alone).then(|| {
            step(
                "well.daily_starts",
                "Partidas por dia, com a vazão média de fim de plano",
                "Starts a day, at the mean flow of the end of the plan",
                "N_p",
                units::COUNT,
            )
            .calc(
                "86400/(V_u/Q + V_u/(Q_b - Q))",
                [&well.useful_volume, &mean, &alone],
                |[volume, inflow, pump]| 86_400.0 / cycle_s(volume, inflow, pump),
            )
        });
        let tank = works::TANK.read("V_a", "design.emergency.tank_m3", station.emergency().tank_m3);
        let storage_volume = step("emergency.volume", "Volume de emergência", "Emergency volume", "V_em", CUBIC_METRE)
            .eval(
                "A*max(0, Z_e - NA) + V_a",
                &[&well.area, &well.overflow_level, &well.last_start().named("NA"), &tank],
            );
        Self {
            yearly_energy: step(
                "energy.yearly",
                "Energia por ano, no fim do plano",
                "Energy a year, at the end of the plan",
                "E",
                KWH_A_YEAR,
            )
            .eval("365*86400*Q*e", &[&mean, &specific_energy]),
            daily_hours: step(
                "energy.hours",
                "Horas de bomba por dia, no fim do plano",
                "Pump hours a day, at the end of the plan",
                "t_b",
                HOUR,
            )
            .eval("24*Q/Q_b", &[&mean, &each]),
            retention: step("main.retention", "Retenção no recalque", "Retention in the main", "T_r", HOUR)
                .source(PRACTICE)
                .eval("V_r/(3600*Q)", &[&main_volume, &flow_si(&flows.start.dry_mean)]),
            storage_time: step("emergency.time", "Autonomia sem energia", "Storage without power", "T_em", HOUR)
                .source(PRACTICE)
                .eval("V_em/(3600*Q)", &[&storage_volume, &mean]),
            specific_energy,
            daily_starts,
            mean_pump_flow,
            main_volume,
            storage_volume,
        }
    }
}
