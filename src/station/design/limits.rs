//! The limits of the checks: a named profile, any of whose values the user can replace.

use super::number;
use crate::station::plant::well::CASAN;
use crate::text::{Phrase, Text, Unit, units};
use crate::working::sources::{ASSUMED, PRACTICE};
use crate::working::{NumberField, Source, Var};
use serde::{Deserialize, Serialize};

pub const NBR_12208: Source =
    Source::usual("Prática atribuída à NBR 12208:1992", "Practice attributed to NBR 12208:1992");
const NBR_12214: Source = Source::usual("Prática atribuída à NBR 12214:1992", "Practice attributed to NBR 12214:1992");

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Profile {
    #[default]
    Nbr12208,
    Casan,
    /// Under the user's name for it. It starts from the first.
    Own,
}

impl Profile {
    pub const ALL: [Self; 3] = [Self::Nbr12208, Self::Casan, Self::Own];

    pub fn name(self) -> Phrase {
        match self {
            Self::Nbr12208 => Phrase::new("Prática da NBR 12208", "NBR 12208 practice"),
            Self::Casan => Phrase::same("CASAN"),
            Self::Own => Phrase::new("Critérios próprios", "The user's own"),
        }
    }
}

/// Where CASAN departs from the first profile.
const CASAN_LIMITS: [(Limit, f64); 3] = [(Limit::MinCycle, 15.0), (Limit::MinSubmergence, 0.5), (Limit::MinWell, 1.2)];

macro_rules! limits {
    ($($name:ident $key:ident = $value:literal, $source:expr, $unit:expr, $min:literal ..= $max:literal,
        $pt:literal $en:literal $help_pt:literal $help_en:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Limit {
            $($name,)*
        }

        #[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        pub struct Limits {
            pub profile: Profile,
            /// Of the user's own profile.
            pub name: String,
            $(pub $key: Option<f64>,)*
        }

        impl Limit {
            pub const ALL: &[Self] = &[$(Self::$name),*];

            pub fn path(self) -> &'static str {
                match self {
                    $(Self::$name => concat!("design.limits.", stringify!($key)),)*
                }
            }

            fn usual(self) -> NumberField {
                const FIELDS: &[NumberField] =
                    &[$(number($pt, $en, $unit, $min, $max).default($value, $source).help($help_pt, $help_en)),*];
                FIELDS[self as usize]
            }
        }

        impl Limits {
            /// What the user put in place of the profile's value.
            pub fn typed(&self, limit: Limit) -> Option<f64> {
                match limit {
                    $(Limit::$name => self.$key,)*
                }
            }
        }
    };
}

limits! {
    MaxDetention max_detention_min = 30.0, NBR_12208, units::MINUTE, 1.0..=1440.0,
        "Detenção máxima" "Longest detention"
        "No poço, com a vazão média de início de plano. Evita septicidade; em geral 30 min."
        "In the well, at the mean flow of the start of the plan. It keeps sewage fresh; usually 30 min.";
    MinCycle min_cycle_min = 10.0, PRACTICE, units::MINUTE, 0.5..=240.0,
        "Ciclo mínimo" "Shortest cycle"
        "Entre duas partidas do mesmo motor: 10 min são 6 partidas por hora. Motores grandes: de 15 a 30 min."
        "Between two starts of one motor: 10 min is 6 starts an hour. Large motors: 15 to 30 min.";
    MinVelocity min_velocity_m_s = 0.6, NBR_12208, units::METRE_PER_SECOND, 0.0..=5.0,
        "Velocidade mínima" "Least velocity"
        "Evita depósitos; em geral 0,60 m/s. Para arrastar o que já sedimentou, 1,1 m/s."
        "It keeps solids moving; usually 0.60 m/s. Lifting what has settled takes 1.1 m/s.";
    MaxVelocity max_velocity_m_s = 3.0, NBR_12208, units::METRE_PER_SECOND, 0.5..=10.0,
        "Velocidade máxima no recalque" "Greatest discharge velocity"
        "No barrilete e no recalque; em geral de 2,5 a 3,0 m/s." "In the pumps' pipework and the main; usually 2.5 to 3.0 m/s.";
    MaxSuctionVelocity max_suction_velocity_m_s = 1.5, NBR_12208, units::METRE_PER_SECOND, 0.5..=10.0,
        "Velocidade máxima na sucção" "Greatest suction velocity"
        "Em poço seco; em geral 1,5 m/s." "In a dry well; usually 1.5 m/s.";
    MinSubmergence min_submergence_m = 0.3, PRACTICE, units::METRE, 0.0..=10.0,
        "Submergência mínima" "Least submergence"
        "Da concessionária, ou a que o motor pede para se resfriar; de 0,3 a 0,5 m."
        "The utility's, or what the motor needs for cooling; 0.3 to 0.5 m.";
    NpshMargin npsh_margin_m = 0.5, NBR_12214, units::METRE, 0.0..=10.0,
        "Folga mínima de NPSH" "Least NPSH margin"
        "Acima do NPSH requerido; em geral 0,5 m." "Above the required NPSH; usually 0.5 m.";
    NpshShare npsh_share = 0.2, NBR_12214, units::FRACTION, 0.0..=2.0,
        "Folga relativa de NPSH" "Relative NPSH margin"
        "Sobre o NPSH requerido; em geral 20%. Vale a maior das duas folgas." "On the required NPSH; usually 20%. The greater margin holds.";
    MinStandby min_standby = 1.0, NBR_12208, units::COUNT, 0.0..=4.0,
        "Reserva mínima" "Least standby"
        "Bombas de reserva, iguais às de operação; em geral uma." "Standby pumps, equal to the duty pumps; usually one.";
    MinWell min_well_m = 1.0, PRACTICE, units::METRE, 0.3..=10.0,
        "Menor dimensão do poço" "Least width of the well"
        "Diâmetro ou lado que permite a manutenção; de 1,0 a 1,5 m." "The diameter or side that allows maintenance; 1.0 to 1.5 m.";
    PumpSpacing pump_spacing_m = 0.6, PRACTICE, units::METRE, 0.0..=10.0,
        "Largura por bomba" "Width for each pump"
        "Espaço de cada bomba na fila; de 0,6 a 1,5 m. Confira no desenho do fabricante."
        "The room for each pump in the row; 0.6 to 1.5 m. See the maker's drawing.";
    MaxUsefulHeight max_useful_height_m = 1.5, PRACTICE, units::METRE, 0.3..=20.0,
        "Maior altura útil a propor" "Greatest useful height to propose"
        "Acima dela, a proposta alarga o poço em vez de aprofundá-lo; de 1 a 2 m."
        "Beyond it, a proposal widens the well in place of deepening it; 1 to 2 m.";
    MaxDepth max_depth_m = 12.0, ASSUMED, units::METRE, 1.0..=200.0,
        "Profundidade máxima do poço" "Greatest depth of the well"
        "Acima dela há um aviso; acima do triplo, ou do limite que você digitar, o projeto é reprovado."
        "Beyond it there is a warning; beyond three times it, or a limit that you type, the design fails.";
    MinBore min_bore_mm = 75.0, PRACTICE, units::MILLIMETRE, 10.0..=1000.0,
        "Menor diâmetro interno" "Least bore"
        "Contra entupimento: 75 mm admite DN 80. Com bombas trituradoras, 50 mm."
        "Against blockage: 75 mm admits DN 80. With grinder pumps, 50 mm.";
    MaxRetention max_retention_h = 2.0, PRACTICE, units::HOUR, 0.1..=48.0,
        "Retenção máxima no recalque" "Longest retention in the main"
        "Acima de 2 h, espere odor; acima de 4 a 6 h, tratamento." "Above 2 h, expect odour; above 4 to 6 h, treatment.";
    MinStorage min_storage_h = 2.0, PRACTICE, units::HOUR, 0.0..=72.0,
        "Autonomia sem energia" "Storage without power"
        "De 2 a 4 h de vazão média. Digite a que a licença exige, e o aviso passa a reprovar."
        "2 to 4 h of mean flow. Enter what the licence demands, and the advice becomes binding.";
    MaxScreenVelocity max_screen_velocity_m_s = 1.2, NBR_12208, units::METRE_PER_SECOND, 0.1..=5.0,
        "Velocidade máxima na grade" "Greatest velocity at the screen"
        "Entre as barras; em geral 1,20 m/s." "Between the bars; usually 1.20 m/s.";
    MinOfBest min_of_best = 0.7, PRACTICE, units::FRACTION, 0.0..=1.0,
        "Faixa preferencial, de" "Preferred range, from"
        "Da vazão de melhor rendimento; em geral 70%." "Of the flow of best efficiency; usually 70%.";
    MaxOfBest max_of_best = 1.2, PRACTICE, units::FRACTION, 1.0..=3.0,
        "Faixa preferencial, até" "Preferred range, to"
        "Da vazão de melhor rendimento; em geral 120%." "Of the flow of best efficiency; usually 120%.";
    MinPressure min_pressure_m = -5.0, PRACTICE, Unit::new("mca", 1), -10.0..=50.0,
        "Pressão mínima no transiente" "Least pressure in a surge"
        "Manométrica. Dimensiona o reservatório hidropneumático; tubos de parede fina pedem de −3 a 0 mca."
        "Gauge. It sizes the air vessel; thin-walled pipes need −3 to 0 m.";
}

impl Limit {
    /// Whether a station that pumps water has no use for it.
    pub fn is_for_sewage(self) -> bool {
        use Limit::{MaxDepth, MaxDetention, MaxRetention, MaxScreenVelocity, MinBore, MinStorage};
        matches!(self, MaxDepth | MaxDetention | MinBore | MaxRetention | MinStorage | MaxScreenVelocity)
    }
}

impl Limits {
    /// The field, with the profile's value as its default.
    pub fn field(&self, limit: Limit) -> NumberField {
        match CASAN_LIMITS.iter().find(|(which, _)| *which == limit && self.profile == Profile::Casan) {
            Some((_, value)) => limit.usual().default(*value, CASAN),
            None => limit.usual(),
        }
    }

    pub fn read(&self, limit: Limit, symbol: &str) -> Var {
        self.field(limit).read(symbol, limit.path(), self.typed(limit))
    }

    pub fn title(&self) -> Text {
        if self.profile == Profile::Own && !self.name.trim().is_empty() {
            Text::of(&self.name)
        } else {
            self.profile.name().into()
        }
    }
}
