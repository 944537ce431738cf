//! The station's controls, inlet, emergency provision and structure.

use super::number;
use crate::station::plant::level;
use crate::text::{Unit, units};
use crate::working::NumberField;
use crate::working::sources::{ASSUMED, PRACTICE, STATION_DESIGN_PAPER};
use serde::{Deserialize, Serialize};

pub const LEVEL_STEP: NumberField =
    number("Degrau entre partidas", "Step between starts", units::METRE, 0.0, 5.0).default(0.2, PRACTICE).help(
        "Cada bomba seguinte parte e para esta altura acima da anterior; de 0,15 a 0,30 m.",
        "Each further pump starts and stops this far above the one before; 0.15 to 0.30 m.",
    );
pub const ALARM_RISE: NumberField =
    number("Alarme acima da última partida", "Alarm above the last start", units::METRE, 0.0, 5.0)
        .default(0.15, PRACTICE)
        .help("Aciona o alarme de nível alto; de 0,10 a 0,30 m.", "It raises the high-level alarm; 0.10 to 0.30 m.");
pub const SEWER_LEVEL: NumberField = level("Cota de chegada do coletor", "Invert of the incoming sewer").help(
    "Geratriz inferior. Vazia: na última partida de bomba.",
    "The bottom of the pipe. Empty: at the last pump's start.",
);
pub const OVERFLOW_LEVEL: NumberField = level("Cota de extravasamento", "Overflow level").help(
    "Soleira do extravasor, ou a tampa mais baixa da rede. Vazia: a cota do terreno.",
    "The overflow's sill, or the network's lowest cover. Empty: ground level.",
);
pub const SEWER_BORE: NumberField =
    number("Diâmetro do coletor", "Size of the incoming sewer", Unit::new("mm", 0), 50.0, 5000.0).help(
        "Vazio: o menor, a partir de DN 150, que leva a vazão de projeto a 75% de lâmina com 0,5% de declividade.",
        "Empty: the least, from DN 150, that carries the design flow 75% full at a slope of 0.5%.",
    );
pub const BAR_GAP: NumberField =
    number("Abertura", "Gap", Unit::new("mm", 0), 2.0, 200.0).default(25.0, PRACTICE).help(
        "Entre as barras, ou da malha do cesto. Grade fina: 10 a 20 mm; média: 20 a 40; grossa: 40 a 100.",
        "Between the bars, or of the basket's mesh. Fine: 10 to 20 mm; medium: 20 to 40; coarse: 40 to 100.",
    );
pub const BAR: NumberField = number("Espessura das barras", "Bar thickness", units::MILLIMETRE, 1.0, 50.0)
    .default(9.5, PRACTICE)
    .help("De 6 a 13 mm.", "From 6 to 13 mm.");
pub const SCREEN_WIDTH: NumberField = number("Largura da grade", "Screen width", units::METRE, 0.1, 20.0).help(
    "Vazia: duas vezes o diâmetro do coletor, e ao menos 0,40 m.",
    "Empty: twice the sewer's size, and at least 0.40 m.",
);
pub const SCREENINGS: NumberField = number("Material retido", "Screenings", Unit::new("L/m³", 3), 0.001, 1.0)
    .default(0.04, PRACTICE)
    .help("Por metro cúbico de esgoto; de 0,01 a 0,04 L.", "For each cubic metre of sewage; 0.01 to 0.04 L.");
pub const CLEANING_DAYS: NumberField =
    number("Intervalo entre limpezas", "Time between cleanings", Unit::translated("dias", "days", 1), 0.1, 60.0)
        .default(3.0, PRACTICE)
        .help(
            "O cesto deve guardar o material desse período; de 1 a 7 dias.",
            "The basket must hold that much; 1 to 7 days.",
        );
pub const TANK: NumberField =
    number("Reservatório de acúmulo", "Emergency tank", units::CUBIC_METRE, 0.0, 1e6).default(0.0, ASSUMED).help(
        "Volume além do que cabe no poço até o extravasamento.",
        "The volume beyond what the well holds up to the overflow.",
    );
pub const WALL: NumberField = number("Espessura das paredes", "Wall thickness", units::METRE, 0.05, 2.0)
    .default(0.15, PRACTICE)
    .help("Só para desenhos e quantidades; de 0,10 a 0,30 m.", "For drawings and quantities only; 0.10 to 0.30 m.");
pub const SLAB: NumberField = number("Espessura das lajes", "Slab thickness", units::METRE, 0.05, 2.0)
    .default(0.15, STATION_DESIGN_PAPER)
    .help("Só para desenhos e quantidades; de 0,15 a 0,30 m.", "For drawings and quantities only; 0.15 to 0.30 m.");
pub const GRIT_SUMP: NumberField =
    number("Profundidade da caixa de areia", "Depth of the grit sump", units::METRE, 0.0, 3.0)
        .default(0.4, PRACTICE)
        .help(
            "Rebaixo sob a grade, abaixo do coletor; de 0,3 a 0,5 m.",
            "The recess under the screen, below the sewer; 0.3 to 0.5 m.",
        );

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rotation {
    /// The same pump always leads.
    #[default]
    Sequence,
    /// The pump that has rested longest starts, and the one that has run longest stops.
    Alternating,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Control {
    pub rotation: Rotation,
    pub step_m: Option<f64>,
    pub alarm_rise_m: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum InletKind {
    #[default]
    Screen,
    Basket,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Inlet {
    pub kind: InletKind,
    pub sewer_level_m: Option<f64>,
    pub sewer_mm: Option<f64>,
    pub gap_mm: Option<f64>,
    pub bar_mm: Option<f64>,
    pub width_m: Option<f64>,
    pub screenings_l_m3: Option<f64>,
    pub cleaning_days: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Emergency {
    pub generator: bool,
    pub tank_m3: Option<f64>,
    pub overflow_level_m: Option<f64>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Structure {
    pub wall_m: Option<f64>,
    pub slab_m: Option<f64>,
    pub grit_sump_m: Option<f64>,
}
