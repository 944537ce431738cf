//! The kinds of event that a log may show, and that the user may mark or dismiss.

use crate::text::Phrase;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    #[default]
    Rain,
    Outage,
    Gap,
    FlowLoss,
    Backflow,
    LongRun,
    PulsedInflow,
    Chatter,
    LostAlternation,
    NoPumping,
    IdlePump,
    /// Marked by the user: works, a tanker's discharge, a holiday.
    Other,
}

impl Kind {
    pub const ALL: [Self; 12] = [
        Self::NoPumping,
        Self::IdlePump,
        Self::Rain,
        Self::Outage,
        Self::Gap,
        Self::FlowLoss,
        Self::Backflow,
        Self::LongRun,
        Self::PulsedInflow,
        Self::Chatter,
        Self::LostAlternation,
        Self::Other,
    ];

    /// As the scripting API and the project file spell it.
    pub fn code(self) -> &'static str {
        self.names().0
    }

    pub fn label(self) -> Phrase {
        self.names().1
    }

    fn names(self) -> (&'static str, Phrase) {
        let (code, pt, en) = match self {
            Self::Rain => ("rain", "Chuva", "Rain"),
            Self::Outage => ("outage", "Falta de energia", "Power cut"),
            Self::Gap => ("gap", "Falha no registro", "Gap in the log"),
            Self::FlowLoss => ("flow-loss", "Perda de vazão", "Loss of flow"),
            Self::Backflow => ("backflow", "Retenção vazando", "Leaking check valve"),
            Self::LongRun => ("long-run", "Boia presa", "Stuck float"),
            Self::PulsedInflow => ("pulsed-inflow", "Afluência em pulsos", "Pulsed inflow"),
            Self::Chatter => ("chatter", "Repique do comando", "Chatter"),
            Self::LostAlternation => ("lost-alternation", "Revezamento perdido", "Lost alternation"),
            Self::NoPumping => ("no-pumping", "Estação parada", "No pumping"),
            Self::IdlePump => ("idle-pump", "Bomba sem funcionar", "Pump not running"),
            Self::Other => ("other", "Outro evento", "Other event"),
        };
        (code, Phrase::new(pt, en))
    }

    /// While it lasts the level does not go from float to float, so the times say nothing of the inflow.
    pub fn blinds(self) -> bool {
        matches!(self, Self::Outage | Self::Gap | Self::LongRun | Self::NoPumping)
    }

    /// A fault of the station, which someone must go and mend.
    pub fn is_fault(self) -> bool {
        !matches!(self, Self::Rain | Self::Outage | Self::Gap | Self::PulsedInflow | Self::Other)
    }
}
