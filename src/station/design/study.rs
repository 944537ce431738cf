//! The studies that are made on request: the economic diameter, and surge.

use super::number;
use crate::text::{Unit, units};
use crate::working::NumberField;
use crate::working::sources::{ASSUMED, PRACTICE};
use serde::{Deserialize, Serialize};

pub const NOMINAL: NumberField = number("Diâmetro comercial", "Commercial size", Unit::new("mm", 0), 10.0, 5000.0)
    .whole()
    .help("DE para PEAD, DN para os demais.", "OD for HDPE, DN for the rest.")
    .usually(80.0, 600.0);
pub const PIPE_PRICE: NumberField = number("Tubo assentado", "Laid pipe", Unit::new("R$/m", 2), 0.0, 1e6)
    .help("Material e assentamento, do seu orçamento.", "Material and laying, from your own estimate.")
    .usually(100.0, 2000.0);
pub const SET_PRICE: NumberField =
    number("Conjunto motobomba", "Pump set", Unit::new("R$/kW", 0), 0.0, 1e6).default(0.0, ASSUMED).help(
        "Instalado, por kW de potência com folga; das suas cotações.",
        "Installed, for each kW of power with its margin; from your own quotations.",
    );
pub const INTEREST: NumberField = number("Taxa de desconto", "Discount rate", units::FRACTION, 0.0, 0.5)
    .default(0.1, PRACTICE)
    .help("Real, ao ano; de 8 a 12%.", "Real, a year; 8 to 12%.");
pub const TARIFF_GROWTH: NumberField = number("Aumento da tarifa", "Growth of the tariff", units::FRACTION, -0.2, 0.5)
    .default(0.0, PRACTICE)
    .help("Acima da inflação, ao ano; de 0 a 3%.", "Above inflation, a year; 0 to 3%.");
pub const YEARS: NumberField = number("Período", "Period", units::YEAR.decimals(0), 1.0, 100.0)
    .default(20.0, PRACTICE)
    .help("Alcance do estudo; em geral 20 anos.", "The span of the study; usually 20 years.");
pub const STOP_TIME: NumberField = number("Tempo de parada", "Stopping time", units::SECOND.decimals(2), 0.0, 600.0)
    .help(
        "A rotação, ou a vazão, cai linearmente a zero neste tempo. Com parada suave, de 5 a 30 s.",
        "The speed, or the flow, falls linearly to zero in this time. With a soft stop, 5 to 30 s.",
    );
pub const AIR_VOLUME: NumberField =
    number("Volume de ar", "Air volume", units::CUBIC_METRE.decimals(3), 0.001, 10_000.0)
        .help(
            "Com as bombas em operação. Vazio: o menor que protege a linha.",
            "While the pumps run. Empty: the least that protects the main.",
        )
        .usually(0.05, 5.0);
pub const POLYTROPIC: NumberField =
    number("Expoente politrópico", "Polytropic exponent", units::NUMBER, 1.05, 1.4).default(1.2, PRACTICE).help(
        "Do ar: entre 1,0 (isotérmico) e 1,4 (adiabático).",
        "Of the air: between 1.0 (isothermal) and 1.4 (adiabatic).",
    );
pub const VESSEL_MARGIN: NumberField =
    number("Folga do reservatório", "Margin of the vessel", units::FRACTION, 0.05, 2.0).default(0.25, PRACTICE).help(
        "Sobre o maior volume de ar, para que ele não esvazie; de 20 a 25%.",
        "On the greatest air volume, so that it never empties; 20 to 25%.",
    );

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Price {
    pub nominal_mm: Option<f64>,
    pub per_m: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Economy {
    pub prices: Vec<Price>,
    pub set_per_kw: Option<f64>,
    /// The prices were made up, and every page that uses them says so.
    pub illustrative: bool,
    pub interest: Option<f64>,
    pub tariff_growth: Option<f64>,
    pub years: Option<f64>,
}

/// How the pumps stop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Stop {
    #[default]
    NotStudied,
    /// A power cut: they run down by their inertia.
    Trip,
    /// Their speed falls linearly, as under a drive.
    Ramp,
    /// The flow falls linearly.
    Prescribed,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Surge {
    pub stop: Stop,
    pub stop_s: Option<f64>,
    /// A prescribed stop starts from the design flow, even where a pump is chosen.
    pub from_design_flow: bool,
    pub vessel: bool,
    pub air_m3: Option<f64>,
    pub polytropic: Option<f64>,
    pub vessel_margin: Option<f64>,
}
