//! Fittings by name, with the coefficient K of their loss `K·v²/2g`.

use crate::text::Phrase;
use crate::working::Source;
use serde::{Deserialize, Serialize};

pub const FITTINGS_SOURCE: Source = Source::usual(
    "Tabela de K segundo Azevedo Netto, Manual de Hidráulica",
    "Table of K after Azevedo Netto, Manual de Hidráulica",
);

macro_rules! fittings {
    ($($(#[$attribute:meta])* $name:ident $k:literal $pt:literal $en:literal;)*) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
        #[serde(rename_all = "kebab-case")]
        pub enum FittingKind {
            $($(#[$attribute])* $name,)*
        }

        impl FittingKind {
            pub const ALL: &[Self] = &[$(Self::$name),*];

            pub fn name(self) -> Phrase {
                match self {
                    $(Self::$name => Phrase::new($pt, $en),)*
                }
            }

            pub fn k(self) -> f64 {
                match self {
                    $(Self::$name => $k,)*
                }
            }
        }
    };
}

fittings! {
    #[default]
    Bend90 0.40 "Curva de 90°" "90° bend";
    Bend45 0.20 "Curva de 45°" "45° bend";
    Bend22 0.10 "Curva de 22°30′" "22.5° bend";
    Bend11 0.05 "Curva de 11°15′" "11.25° bend";
    Elbow90 0.90 "Cotovelo de 90°" "90° elbow";
    Elbow45 0.40 "Cotovelo de 45°" "45° elbow";
    CheckValve 2.50 "Válvula de retenção" "Swing check valve";
    GateValve 0.20 "Registro de gaveta" "Gate valve";
    ButterflyValve 0.30 "Válvula borboleta" "Butterfly valve";
    TeeRun 0.60 "Tê, passagem direta" "Tee, straight run";
    TeeSide 1.30 "Tê, saída de lado" "Tee, side outlet";
    TeeBoth 1.80 "Tê, saída bilateral" "Tee, both sides";
    Wye 0.40 "Junção" "Wye";
    Reducer 0.15 "Redução gradual" "Gradual reducer";
    Enlarger 0.30 "Ampliação gradual" "Gradual enlarger";
    Entrance 0.50 "Entrada normal" "Square entrance";
    ProjectingEntrance 1.00 "Entrada de Borda" "Projecting entrance";
    Bell 0.30 "Entrada em sino" "Bell mouth";
    Strainer 0.75 "Crivo" "Strainer";
    Meter 0.20 "Medidor eletromagnético" "Magnetic flow meter";
    Exit 1.00 "Saída de canalização" "Exit";
}
