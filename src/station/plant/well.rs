//! The wet well: its plan and its levels.

use super::level;
use crate::text::{Phrase, units};
use crate::working::{NumberField, Source, Step, Var, sources};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

pub const CASAN: Source = Source::usual(
    "CASAN, Manual do Empreendedor, anexo 28, segundo Corrêa, Garbelotto e Benedet",
    "CASAN, Manual do Empreendedor, annex 28, as reported by Corrêa, Garbelotto and Benedet",
);

const fn metres(pt: &'static str, en: &'static str, min: f64, max: f64) -> NumberField {
    NumberField::new(Phrase::new(pt, en), units::METRE, min, max)
}

pub const DIAMETER: NumberField = metres("Diâmetro do poço", "Well diameter", 0.3, 50.0).help(
    "Diâmetro interno. Anéis de concreto usuais: 1,20; 1,50; 2,00; 2,50 e 3,00 m.",
    "Inside diameter. Usual concrete rings: 1.20, 1.50, 2.00, 2.50 and 3.00 m.",
);
pub const LENGTH: NumberField = metres("Comprimento do poço", "Well length", 0.3, 100.0).help(
    "Medida interna, no sentido do escoamento. Em geral de 1,5 a 10 m.",
    "Inside, along the flow. Usually 1.5 to 10 m.",
);
pub const WIDTH: NumberField = metres("Largura do poço", "Well width", 0.3, 100.0).help(
    "Medida interna, ao longo da fila de bombas. Em geral de 1,5 a 10 m.",
    "Inside, along the row of pumps. Usually 1.5 to 10 m.",
);
pub const AREA: NumberField =
    NumberField::new(Phrase::new("Área do poço", "Well area"), units::SQUARE_METRE, 0.05, 10_000.0).help(
        "Área livre em planta, entre os níveis de partida e parada. Um poço de 2 m de diâmetro tem 3,14 m².",
        "The free plan area between the start and stop levels. A well 2 m across has 3.14 m².",
    );
pub const USEFUL_HEIGHT: NumberField = metres("Altura útil", "Useful height", 0.02, 20.0).help(
    "Distância entre os níveis de partida e de parada de uma bomba. Em geral de 0,5 a 1,5 m.",
    "From the level at which a pump starts to that at which it stops. Usually 0.5 to 1.5 m.",
);
pub const HIGH_LEVEL: NumberField = level("Cota do NA máximo", "High water level").help(
    "Nível de partida da primeira bomba. Não deve ficar acima da chegada do coletor.",
    "The level at which the first pump starts. It should not be above the incoming sewer.",
);
pub const SUBMERGENCE: NumberField = metres("Submergência", "Submergence", 0.0, 10.0).default(0.5, CASAN).help(
    "Lâmina acima da entrada da bomba, no NA mínimo. Evita vórtices; em geral de 0,3 a 1,0 m.",
    "The water above the pump's inlet at the low level. It keeps vortices away; usually 0.3 to 1.0 m.",
);
pub const FLOOR_CLEARANCE: NumberField = metres("Folga até o fundo", "Floor clearance", 0.0, 5.0)
    .default(
        0.2,
        Source::usual(
            "NBR 12208:2020, segundo Corrêa, Garbelotto e Benedet",
            "NBR 12208:2020, as reported by Corrêa, Garbelotto and Benedet",
        ),
    )
    .help(
        "Distância da entrada da bomba ao fundo do poço. Em geral 0,20 m.",
        "From the pump's inlet down to the floor. Usually 0.20 m.",
    );

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Shape {
    #[default]
    Round,
    Rectangular,
    /// Known by its plan area alone.
    Other,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Well {
    pub shape: Shape,
    pub diameter_m: Option<f64>,
    pub length_m: Option<f64>,
    pub width_m: Option<f64>,
    pub area_m2: Option<f64>,
    /// Between one pump's start and its stop.
    pub useful_height_m: Option<f64>,
    /// Where the first pump starts.
    pub high_level_m: Option<f64>,
    pub submergence_m: Option<f64>,
    pub floor_clearance_m: Option<f64>,
}

/// A well with the path at which its sizes are stored: the station's, or a measurement's own.
#[derive(Clone, Debug)]
pub struct Placed {
    pub sizes: Well,
    path: Cow<'static, str>,
}

impl Placed {
    pub fn path(&self, key: &str) -> String {
        [&self.path, ".", key].concat()
    }

    pub fn diameter(&self) -> Var {
        DIAMETER.read("D_p", &self.path("diameter_m"), self.sizes.diameter_m)
    }

    pub fn length(&self) -> Var {
        LENGTH.read("L_p", &self.path("length_m"), self.sizes.length_m)
    }

    pub fn width(&self) -> Var {
        WIDTH.read("B_p", &self.path("width_m"), self.sizes.width_m)
    }

    /// The plan area, `A`.
    pub fn area(&self) -> Step {
        let step = Step::new("well.area", AREA.label, "A", units::SQUARE_METRE).source(sources::HYDRAULICS);
        match self.sizes.shape {
            Shape::Round => step.eval("π*D_p^2/4", &[&self.diameter()]),
            Shape::Rectangular => step.eval("L_p*B_p", &[&self.length(), &self.width()]),
            Shape::Other => step.eval("A_p", &[&AREA.read("A_p", &self.path("area_m2"), self.sizes.area_m2)]),
        }
    }

    /// `h_u`.
    pub fn useful_height(&self) -> Var {
        USEFUL_HEIGHT.read("h_u", &self.path("useful_height_m"), self.sizes.useful_height_m)
    }
}

impl Well {
    pub fn at(&self, path: impl Into<Cow<'static, str>>) -> Placed {
        Placed { sizes: self.clone(), path: path.into() }
    }

    /// As the station's own well.
    pub fn placed(&self) -> Placed {
        self.at("plant.well")
    }

    pub fn diameter(&self) -> Var {
        self.placed().diameter()
    }

    pub fn length(&self) -> Var {
        self.placed().length()
    }

    pub fn width(&self) -> Var {
        self.placed().width()
    }

    pub fn area(&self) -> Step {
        self.placed().area()
    }

    pub fn useful_height(&self) -> Var {
        self.placed().useful_height()
    }

    /// `V_u`.
    pub fn useful_volume(&self) -> Step {
        Step::new("well.useful_volume", Phrase::new("Volume útil", "Useful volume"), "V_u", units::CUBIC_METRE)
            .source(sources::HYDRAULICS)
            .eval("A*h_u", &[&self.area(), &self.useful_height()])
    }

    /// `NA_max`.
    pub fn high_level(&self) -> Var {
        HIGH_LEVEL.read("NA_max", "plant.well.high_level_m", self.high_level_m)
    }

    /// `NA_min`.
    pub fn low_level(&self) -> Step {
        Step::new("well.low_level", Phrase::new("Cota do NA mínimo", "Low water level"), "NA_min", units::METRE)
            .source(sources::STATION_DESIGN_PAPER)
            .eval("NA_max - h_u", &[&self.high_level(), &self.useful_height()])
    }

    /// `S`.
    pub fn submergence(&self) -> Var {
        SUBMERGENCE.read("S", "plant.well.submergence_m", self.submergence_m)
    }

    /// `h_f`.
    pub fn floor_clearance(&self) -> Var {
        FLOOR_CLEARANCE.read("h_f", "plant.well.floor_clearance_m", self.floor_clearance_m)
    }
}
