//! Who and what drains to the station.

use super::number;
use crate::station::plant::well::CASAN;
use crate::text::{Unit, units};
use crate::working::{NumberField, Source, sources};
use serde::{Deserialize, Serialize};

pub const PEOPLE_UNIT: Unit = Unit::translated("hab", "people", 0);
pub const NBR_9649: Source = Source::usual(
    "NBR 9649:1986, segundo Corrêa, Garbelotto e Benedet",
    "NBR 9649:1986, as reported by Corrêa, Garbelotto and Benedet",
);

/// A list of the demand with more rows than this is refused.
pub const MAX_ROWS: usize = 100;

pub const LOTS: NumberField = number("Lotes", "Lots", units::COUNT, 0.0, 1e6)
    .whole()
    .help("Lotes ou economias atendidos no fim do plano.", "The lots or dwellings served at the end of the plan.")
    .usually(50.0, 5000.0);
pub const PEOPLE: NumberField = number("População", "Population", PEOPLE_UNIT, 0.0, 2e7)
    .help(
        "População de fim de plano que não foi contada em lotes.",
        "People at the end of the plan who were not counted by lots.",
    )
    .usually(200.0, 50000.0);
pub const SEWER_LENGTH: NumberField = number("Rede coletora", "Sewers", Unit::new("m", 0), 0.0, 1e8)
    .help("Extensão da rede que recebe infiltração.", "The length of the sewers that take in infiltration.")
    .usually(500.0, 50000.0);
pub const OCCUPANCY: NumberField =
    number("Ocupação no início do plano", "Occupancy at the start of the plan", units::FRACTION, 0.0, 1.0)
        .default(1.0, sources::STATION_DESIGN_PAPER)
        .help(
            "Parte da população que já existe na inauguração: 100% em bairro consolidado, 20 a 50% em loteamento novo.",
            "The share of the people there on opening: 100% in a settled district, 20 to 50% in a new development.",
        );
pub const PEOPLE_PER_LOT: NumberField =
    number("Habitantes por lote", "People per lot", units::NUMBER.decimals(1), 0.5, 1000.0)
        .default(5.0, sources::STATION_DESIGN_PAPER)
        .help("De 3 a 5 em lotes unifamiliares.", "From 3 to 5 on single-family lots.");
pub const PER_CAPITA: NumberField =
    number("Consumo per capita", "Use per head", Unit::translated("L/hab·d", "L/head·d", 0), 10.0, 2000.0)
        .default(200.0, CASAN)
        .help(
            "Água consumida por habitante e por dia; em geral de 120 a 250 L.",
            "The water used by one person in a day; usually 120 to 250 L.",
        );
pub const RETURN_COEFFICIENT: NumberField =
    number("Coeficiente de retorno", "Return coefficient", units::NUMBER, 0.1, 1.5).default(0.8, NBR_9649).help(
        "Parte da água consumida que chega à rede; em geral 0,8.",
        "The share of the water used that reaches the sewer; usually 0.8.",
    );
pub const K1: NumberField =
    number("K1, dia de maior consumo", "K1, peak day", units::NUMBER, 1.0, 5.0).default(1.2, NBR_9649).help(
        "Maior vazão diária sobre a média do ano; em geral 1,2.",
        "The greatest daily flow over the year's mean; usually 1.2.",
    );
pub const K2: NumberField = number("K2, hora de maior consumo", "K2, peak hour", units::NUMBER, 1.0, 10.0).default(1.5, NBR_9649).help(
    "Maior vazão horária sobre a média do dia; em geral 1,5. Em água recalcada a reservatório, use 24 ÷ horas de bombeamento.",
    "The greatest hourly flow over the day's mean; usually 1.5. For water pumped to a tank, use 24 ÷ the hours of pumping.",
);
pub const K3: NumberField = number("K3, hora de menor consumo", "K3, least hour", units::NUMBER, 0.0, 1.0)
    .default(0.5, NBR_9649)
    .help("Menor vazão horária sobre a média; em geral 0,5.", "The least hourly flow over the mean; usually 0.5.");
pub const INFILTRATION: NumberField =
    number("Taxa de infiltração", "Infiltration rate", Unit::new("L/s·km", 2), 0.0, 10.0)
        .default(0.5, sources::STATION_DESIGN_PAPER)
        .help(
            "Por quilômetro de rede: de 0,05 a 1,0, conforme o lençol e as juntas.",
            "For each kilometre of sewer: 0.05 to 1.0, by water table and joints.",
        );

const fn year(pt: &'static str, en: &'static str) -> NumberField {
    number(pt, en, units::CALENDAR_YEAR, 1800.0, 2200.0).whole()
}

pub const CENSUS_YEAR: NumberField =
    year("Ano", "Year").help("Ano do censo, do mais antigo ao mais recente.", "The census's year, oldest first.");
pub const CENSUS_PEOPLE: NumberField = number("População", "Population", PEOPLE_UNIT, 1.0, 2e7)
    .help("Da área atendida, nesse ano.", "Of the area served, in that year.")
    .usually(200.0, 50000.0);
pub const START_YEAR: NumberField = year("Ano de início do plano", "First year of the plan")
    .help("Ano em que a elevatória entra em operação.", "The year in which the station starts to work.");
pub const END_YEAR: NumberField = year("Ano de fim do plano", "Last year of the plan")
    .help("Em geral 20 anos depois do início.", "Usually 20 years after the first.");

const fn flow(pt: &'static str, en: &'static str) -> NumberField {
    number(pt, en, units::FLOW, 0.0, 100_000.0)
}

pub const POINT_START: NumberField = flow("Início", "Start")
    .help(
        "Vazão no início do plano, somada sem coeficientes.",
        "The flow at the start of the plan, added with no factor.",
    )
    .usually(0.1, 20.0);
pub const POINT_END: NumberField = flow("Fim", "End")
    .help("Vazão no fim do plano. Vazia: igual à inicial.", "The flow at the end of the plan. Empty: as at the start.")
    .usually(0.1, 20.0);
pub const MEASURED_LEAST: NumberField = flow("Vazão mínima medida", "Least measured flow")
    .help("Menor vazão horária, do diagnóstico.", "The least hourly flow, from the diagnosis.")
    .usually(0.5, 50.0);
pub const MEASURED_MEAN: NumberField = flow("Vazão média medida", "Mean measured flow")
    .help(
        "Do diagnóstico; já inclui infiltração e demais contribuições.",
        "From the diagnosis; it includes infiltration and every other inflow.",
    )
    .usually(1.0, 100.0);
pub const MEASURED_PEAK: NumberField = flow("Vazão máxima medida", "Peak measured flow")
    .help("Maior vazão horária, do diagnóstico.", "The greatest hourly flow, from the diagnosis.")
    .usually(2.0, 200.0);

/// A development or sub-basin, by lots, by people, or both.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Basin {
    pub name: String,
    pub lots: Option<f64>,
    pub people: Option<f64>,
    pub sewer_length_m: Option<f64>,
    /// At the start of the plan.
    pub occupancy: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Census {
    pub year: Option<f64>,
    pub people: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Growth {
    #[default]
    Arithmetic,
    Geometric,
    DecliningRate,
    Logistic,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PointInflow {
    pub name: String,
    pub start_l_s: Option<f64>,
    pub end_l_s: Option<f64>,
}

/// A station of the project that pumps to this one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Upstream {
    pub station: Option<u32>,
}

/// Inflows handed over by the diagnosis. Once they are there, they are the start of the plan.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct MeasuredFlows {
    /// The least hourly inflow.
    pub least_l_s: Option<f64>,
    pub mean_l_s: Option<f64>,
    /// The greatest hourly inflow.
    pub peak_l_s: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Demand {
    pub basins: Vec<Basin>,
    pub people_per_lot: Option<f64>,
    pub per_capita_l_day: Option<f64>,
    pub return_coefficient: Option<f64>,
    pub k1: Option<f64>,
    pub k2: Option<f64>,
    pub k3: Option<f64>,
    pub infiltration_l_s_km: Option<f64>,
    /// A population projected from these is served besides the basins'.
    pub censuses: Vec<Census>,
    pub growth: Growth,
    pub start_year: Option<f64>,
    pub end_year: Option<f64>,
    pub inflows: Vec<PointInflow>,
    pub upstream: Vec<Upstream>,
    /// All of the above is new, and comes on top of the measured flows.
    pub adds_to_measured: bool,
}
