//! Which pumps can serve a station, and at what energy.

use super::figures::Figures;
use super::floats::{Advice, worst_starts_per_hour};
use crate::hydraulics::{OperatingPoint, PumpCurve, System, hydraulic_power_kw, velocity_m_s};
use crate::station::design::limits::Limit;
use crate::station::plant::{Age, PumpModel};
use crate::text;
use crate::text::{Text, units};
use crate::working::Known;

/// What a station asks of a pump.
#[derive(Clone, Debug, PartialEq)]
pub struct RequiredDuty {
    pub system: System,
    /// How many run together at the peak.
    pub pumps: usize,
    pub peak_m3_s: f64,
    pub useful_m3: f64,
    /// Among how many the starts are shared.
    pub turns: f64,
    /// For a model that states no limit of its own.
    pub max_starts_per_hour: f64,
    pub velocity_m_s: (f64, f64),
}

/// A pump model with its curve.
pub struct Model<'a> {
    pub sheet: &'a PumpModel,
    pub curve: PumpCurve,
}

impl<'a> Model<'a> {
    /// `None` for a model with no points. `path` is where it is stored.
    pub fn new(sheet: &'a PumpModel, path: &str) -> Known<Option<Self>> {
        Ok(sheet.curve(path)?.map(|curve| Self { sheet, curve }))
    }
}

/// A model in a station.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fit {
    /// Of one pump alone, which is how most of the volume is pumped.
    pub point: Option<OperatingPoint>,
    pub efficiency: Option<f64>,
    /// Why it cannot serve.
    pub faults: Vec<Text>,
}

impl Fit {
    /// `H/η`, for a model that serves: the energy for a given volume is proportional to it.
    pub fn merit_m(&self) -> Option<f64> {
        Some(self.point?.head_m / self.efficiency?).filter(|_| self.faults.is_empty())
    }
}

/// The energy to lift a cubic metre against `head_m` with the whole set at `efficiency`.
pub fn kwh_per_m3(density_kg_m3: f64, head_m: f64, efficiency: f64) -> f64 {
    hydraulic_power_kw(density_kg_m3, 1.0 / 3600.0, head_m) / efficiency
}

impl RequiredDuty {
    pub fn fit(&self, model: &Model) -> Fit {
        let Some(point) = self.system.operating_point(&model.curve, 1) else {
            let fault = text!("não cruza a curva do sistema", "it does not meet the system curve");
            return Fit { faults: vec![fault], ..Fit::default() };
        };
        let all = if self.pumps > 1 { self.system.operating_point(&model.curve, self.pumps) } else { None };
        let most_m3_s = all.unwrap_or(point).flow_m3_s;
        let flow = |m3_s: f64| units::FLOW.decimals(1).of(1000.0 * m3_s);
        let speed = |m_s: f64| units::METRE_PER_SECOND.of(m_s);
        let mut faults = Vec::new();
        if most_m3_s < self.peak_m3_s {
            let (gives, needs) = (flow(most_m3_s), flow(self.peak_m3_s));
            faults.push(text!(
                "dá {0}, menos que o pico de {1}",
                "it gives {0}, less than the peak of {1}",
                gives,
                needs
            ));
        }
        let speeds = |m3_s: f64| self.system.main.iter().map(move |pipe| velocity_m_s(m3_s, pipe.bore_m));
        let (least, greatest) = self.velocity_m_s;
        if let Some(slow) = speeds(point.flow_m3_s).reduce(f64::min).filter(|slow| *slow < least) {
            faults.push(text!(
                "velocidade de {0}, abaixo de {1}",
                "a velocity of {0}, below {1}",
                speed(slow),
                speed(least)
            ));
        }
        if let Some(fast) = speeds(most_m3_s).reduce(f64::max).filter(|fast| *fast > greatest) {
            faults.push(text!(
                "velocidade de {0}, acima de {1}",
                "a velocity of {0}, above {1}",
                speed(fast),
                speed(greatest)
            ));
        }
        let starts = worst_starts_per_hour(self.useful_m3, self.peak_m3_s, point.flow_m3_s, self.turns);
        let own_limit = model.sheet.max_starts_per_hour.filter(|limit| super::fields::MAX_STARTS.accepts(*limit));
        let limit = own_limit.unwrap_or(self.max_starts_per_hour);
        if starts > limit {
            let (starts, limit) = (units::NUMBER.decimals(1).of(starts), units::NUMBER.of(limit).trimmed());
            faults.push(text!("{0} partidas por hora, acima de {1}", "{0} starts an hour, above {1}", starts, limit));
        }
        let efficiency = model.curve.efficiency(point.flow_m3_s).filter(|efficiency| *efficiency > 0.0);
        if point.extrapolated {
            faults.push(text!("trabalha fora dos pontos da curva", "it runs outside the points of its curve"));
        } else if efficiency.is_none() {
            faults
                .push(text!("a curva não dá o rendimento nesse ponto", "its curve gives no efficiency at that point"));
        }
        Fit { point: Some(point), efficiency, faults }
    }
}

impl Figures<'_> {
    /// The system curve with the water at the stop level and the pipes as they are today.
    pub fn system(&self) -> Known<System> {
        let plant = &self.station.plant;
        // The high level is that of the station's present well, so the drop from it is too.
        let drop =
            if plant.well.useful_height_m.is_some() { plant.well.useful_height() } else { self.well.useful_height() };
        let low_m = plant.well.high_level().get()? - drop.get()?;
        plant.system(self.station.fluid, low_m, Age::Aged)
    }

    /// Starts are judged with the floats as the user wants to try them, or else as advised.
    pub fn duty(&self, advice: &Known<Advice>) -> Known<RequiredDuty> {
        let advised = match advice {
            Ok(Advice::Widen(setting) | Advice::Blocked(_, Some(setting))) => Some(setting.volume_m3),
            _ => None,
        };
        let limits = &self.station.design.limits;
        Ok(RequiredDuty {
            system: self.system()?,
            pumps: self.station.plant.pumps.duty().get()? as usize,
            peak_m3_s: self.peak_inflow().get()? / 1000.0,
            useful_m3: self.trial_setting()?.map(|trial| trial.volume_m3).or(advised).unwrap_or(self.volume.get()?),
            turns: self.study.turns() as f64,
            max_starts_per_hour: self.start_limit().get()?,
            velocity_m_s: (
                limits.read(Limit::MinVelocity, "v_min").get()?,
                limits.read(Limit::MaxVelocity, "v_max").get()?,
            ),
        })
    }
}
