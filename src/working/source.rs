//! Where a formula, limit or coefficient comes from, and how well that is established.

use crate::text::{Phrase, Text};
use serde::{Deserialize, Serialize};

/// How far a figure was verified.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Standing {
    /// Read in the very document that is cited.
    Checked,
    /// Reported by others or customary. Every clause of an ABNT or ISO standard is of this kind.
    Usual,
    User,
}

/// A citation with its standing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Source {
    pub citation: Phrase,
    pub standing: Standing,
}

impl Source {
    pub const USER: Self = Self { citation: Phrase::same(""), standing: Standing::User };

    pub const fn checked(pt: &'static str, en: &'static str) -> Self {
        Self { citation: Phrase::new(pt, en), standing: Standing::Checked }
    }

    pub const fn usual(pt: &'static str, en: &'static str) -> Self {
        Self { citation: Phrase::new(pt, en), standing: Standing::Usual }
    }

    /// The citation followed by its standing.
    pub fn text(&self) -> Text {
        match self.standing {
            Standing::Checked => {
                crate::text!("{0} (conferido na fonte)", "{0} (checked in the source)", self.citation)
            }
            Standing::Usual => {
                crate::text!("{0} (prática usual, a confirmar)", "{0} (usual practice, to be confirmed)", self.citation)
            }
            Standing::User => crate::text!("Definido pelo usuário", "Set by the user"),
        }
    }
}

/// The sources that more than one job cites.
pub mod sources {
    use super::Source;

    pub const STATION_DESIGN_PAPER: Source = Source::checked(
        "Corrêa, Garbelotto e Benedet, Proposta de projeto de elevatória de esgoto em loteamentos no município de Içara",
        "Corrêa, Garbelotto and Benedet, Proposta de projeto de elevatória de esgoto em loteamentos no município de Içara",
    );
    pub const INDIRECT_FLOW_PAPER: Source = Source::checked(
        "Azevedo, Rodrigues e Mota, Análise de estações elevatórias de esgoto por medição indireta de vazão",
        "Azevedo, Rodrigues and Mota, Análise de estações elevatórias de esgoto por medição indireta de vazão",
    );
    pub const PITOMETRY_PAPER: Source = Source::checked(
        "Faria e Baggio, Processos pitométricos para determinação de curvas características de bombas",
        "Faria and Baggio, Processos pitométricos para determinação de curvas características de bombas",
    );
    pub const PEAK_HOUR_PAPER: Source = Source::checked(
        "Lima, Viana, Silva Filho e Dias Júnior, Análise da eficiência de estações elevatórias: estudo de caso no SAAE São Lourenço",
        "Lima, Viana, Silva Filho and Dias Júnior, Análise da eficiência de estações elevatórias: estudo de caso no SAAE São Lourenço",
    );
    /// Geometry, conservation of mass and the like.
    pub const HYDRAULICS: Source = Source::usual("Hidráulica geral", "General hydraulics");
    /// What stands for an empty field where no source says what should.
    pub const ASSUMED: Source = Source::usual("Hipótese de cálculo", "An assumption");
    pub const PRACTICE: Source = Source::usual("Prática brasileira de saneamento", "Brazilian sanitation practice");
}
