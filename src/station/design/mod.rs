//! What the design stores beyond the plant, and the fields through which it is read.

pub mod demand;
pub mod limits;
pub mod study;
pub mod works;

pub use demand::{Basin, Census, Demand, Growth, MeasuredFlows, PointInflow, Upstream};
pub use limits::{Limit, Limits, Profile};
pub use study::{Economy, Price, Stop, Surge};
pub use works::{Control, Emergency, Inlet, InletKind, Rotation, Structure};

use crate::text::{Phrase, Unit, units};
use crate::working::NumberField;
use serde::{Deserialize, Serialize};

const fn number(pt: &'static str, en: &'static str, unit: Unit, min: f64, max: f64) -> NumberField {
    NumberField::new(Phrase::new(pt, en), unit, min, max)
}

pub const DESIGN_FLOW: NumberField = number("Vazão adotada", "Adopted flow", units::FLOW, 0.01, 100_000.0)
    .help(
        "De toda a elevatória. Vazia, vale a vazão máxima de fim de plano; costuma-se arredondar para cima.",
        "Of the whole station. While empty it is the peak at the end of the plan; it is usually rounded up.",
    )
    .usually(3.0, 500.0);
pub const POWER_MARGIN: NumberField = number("Folga de potência", "Power margin", units::FRACTION, 0.0, 1.0).help(
    "Sobre a potência no eixo. Vazia, segue a tabela usual: 50% até 2 cv, 30% até 5, 20% até 10, 15% até 20 e 10% acima.",
    "On the shaft power. While empty it follows the usual table: 50% up to 2 cv, 30% to 5, 20% to 10, 15% to 20, then 10%.",
);

/// The sections of the report that the user writes. An empty one is left out.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Texts {
    pub description: String,
    pub structure: String,
    pub emergency: String,
    pub electrical: String,
    pub annexes: String,
}

impl Texts {
    /// The key and the title of each, in the order of [`Self::all`].
    pub const SECTIONS: [(&str, Phrase); 5] = [
        ("description", Phrase::new("Memorial descritivo e justificativo", "Purpose and description")),
        ("structure", Phrase::new("Estrutura, flutuação e ancoragens", "Structure, flotation and thrust blocks")),
        ("emergency", Phrase::new("Extravasor e controle de odores", "Overflow and odour control")),
        ("electrical", Phrase::new("Instalações elétricas e automação", "Electrical supply and control")),
        ("annexes", Phrase::new("Outros anexos", "Other annexes")),
    ];

    pub fn all(&self) -> [&str; 5] {
        [&self.description, &self.structure, &self.emergency, &self.electrical, &self.annexes]
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Design {
    pub demand: Demand,
    pub measured: MeasuredFlows,
    pub design_flow_l_s: Option<f64>,
    pub power_margin: Option<f64>,
    pub limits: Limits,
    pub control: Control,
    pub inlet: Inlet,
    pub emergency: Emergency,
    pub structure: Structure,
    pub economy: Economy,
    pub surge: Surge,
    pub texts: Texts,
}
