//! The tariff's inputs, and the dated price lists that stand while they are empty.

use crate::station::schedule::{Flag, Modality, PriceList, Supply, Tariff};
use crate::text::{Phrase, Unit, units};
use crate::working::{NumberField, Source, Var};

pub const PATH: &str = "schedule.tariff";

pub const PER_KWH: Unit = units::REAIS_PER_KWH.decimals(5);
pub const PER_KW: Unit = Unit::new("R$/kW", 2);
pub const DAYS: Unit = Unit::translated("dias", "days", 2);

pub const RULES: Source =
    Source::usual("ANEEL, Resolução Normativa 1.000/2021", "ANEEL, Resolução Normativa 1.000/2021");
pub const BILLS: Source = Source::usual(
    "Faturas de 2023 e 2024 da Copel, da CEMIG e da Equatorial Pará",
    "Copel, CEMIG and Equatorial Pará bills of 2023 and 2024",
);
const EXAMPLE_TAXES: Source =
    Source::usual("Valor ilustrativo: fatura da CEMIG de 09/2023", "Illustrative: a CEMIG bill of September 2023");
const GROUP_B: Source = Source::usual(
    "Preço ilustrativo: Enel SP, grupo B, resolução 3.596, de 04/07/2026 a 03/07/2027",
    "Illustrative price: Enel SP, group B, resolution 3,596, 2026-07-04 to 2027-07-03",
);
const FLAGS: Source = Source::usual(
    "Valor ilustrativo: bandeiras da ANEEL em uso desde 2024",
    "Illustrative: ANEEL's flags in use from 2024",
);
const USUAL_PEAK: Source = Source::usual("Horário usual da distribuidora", "The distributor's usual hours");

/// One distributor's prices for subgroup A4, before taxes and flags.
pub struct Prices {
    pub name: Phrase,
    source: Source,
    peak_from_h: f64,
    /// TE at peak and off peak, TUSD off peak, and verde's TUSD at peak.
    per_kwh: [f64; 4],
    /// Off peak, and azul's at peak.
    per_kw: [f64; 2],
}

macro_rules! prices {
    ($name:literal, $pt_dates:literal, $en_dates:literal, $peak:expr, $per_kwh:expr, $per_kw:expr) => {
        Prices {
            name: Phrase::new(concat!($name, ", ", $pt_dates), concat!($name, ", ", $en_dates)),
            source: Source::usual(
                concat!("Preço ilustrativo: ", $name, ", subgrupo A4, vigente de ", $pt_dates),
                concat!("Illustrative price: ", $name, ", subgroup A4, in force ", $en_dates),
            ),
            peak_from_h: $peak,
            per_kwh: $per_kwh,
            per_kw: $per_kw,
        }
    };
}

impl PriceList {
    #[rustfmt::skip]
    pub const fn prices(self) -> Prices {
        match self {
            Self::Cemig2024 => prices!("CEMIG", "28/05/2024 a 27/05/2025", "2024-05-28 to 2025-05-27",
                17.0, [0.46841, 0.29769, 0.12295, 1.73106], [22.23, 66.23]),
            Self::Cemig2023 => prices!("CEMIG", "28/05/2023 a 27/05/2024", "2023-05-28 to 2024-05-27",
                17.0, [0.46746, 0.29838, 0.11530, 1.53439], [19.19, 58.51]),
            Self::Copel2024 => prices!("Copel", "24/06/2024 a 23/06/2025", "2024-06-24 to 2025-06-23",
                18.0, [0.43489, 0.27554, 0.09275, 1.25120], [24.22, 47.73]),
            Self::EnelSp2024 => prices!("Enel SP", "04/07/2024 a 03/07/2025", "2024-07-04 to 2025-07-03",
                17.5, [0.38642, 0.25018, 0.09184, 0.79165], [17.05, 28.84]),
            Self::Light2024 => prices!("Light", "15/03/2024 a 14/03/2025", "2024-03-15 to 2025-03-14",
                17.5, [0.53233, 0.34741, 0.14446, 1.08079], [27.02, 38.65]),
        }
    }
}

impl Modality {
    pub const fn name(self) -> Phrase {
        match self {
            Self::Verde => Phrase::same("Verde"),
            Self::Azul => Phrase::same("Azul"),
            Self::Branca => Phrase::same("Branca"),
            Self::Conventional => Phrase::new("Convencional", "Conventional"),
        }
    }

    /// Whether it is of group A, which pays for demand.
    pub fn has_demand(self) -> bool {
        matches!(self, Self::Verde | Self::Azul)
    }
}

impl Supply {
    pub fn modalities(self) -> &'static [Modality] {
        match self {
            Self::Low => &[Modality::Conventional, Modality::Branca],
            Self::MediumSmall => &[Modality::Verde, Modality::Azul, Modality::Conventional, Modality::Branca],
            Self::Medium => &[Modality::Verde, Modality::Azul],
            Self::High => &[Modality::Azul],
        }
    }
}

/// One numeric input of a tariff: its key, its description and what is stored in it.
pub struct Input {
    pub key: &'static str,
    symbol: &'static str,
    pub field: NumberField,
    pub value: Option<f64>,
}

impl Input {
    pub fn path(&self) -> String {
        format!("{PATH}.{}", self.key)
    }

    pub fn var(&self) -> Var {
        let var = self.field.read(self.symbol, &self.path(), self.value);
        // A typed price is the user's own, even where it equals the illustrative one.
        if self.value.is_some() && var.source != Some(RULES) { var.sourced(Source::USER) } else { var }
    }

    /// The var of an input that may be left empty.
    pub fn given(&self) -> Option<Var> {
        self.value.map(|_| self.var())
    }
}

const fn energy(pt: &'static str, en: &'static str) -> NumberField {
    NumberField::new(Phrase::new(pt, en), PER_KWH, 0.0, 20.0).help(
        "Tarifa sem tributos nem bandeira, como na fatura (R$/MWh ÷ 1.000). Vazio, vale o preço ilustrativo.",
        "The rate before taxes and flag, as on the bill (R$/MWh ÷ 1,000). Left empty, the illustrative price stands.",
    )
}

const fn demand(pt: &'static str, en: &'static str) -> NumberField {
    NumberField::new(Phrase::new(pt, en), PER_KW, 0.0, 1000.0).help(
        "Por kW e por mês, sem tributos: de R$ 15 a 30 fora de ponta, e de R$ 30 a 70 na ponta, nas tabelas de 2024.",
        "Per kW a month, before taxes: R$ 15 to 30 off peak, and R$ 30 to 70 at peak, in the price lists of 2024.",
    )
}

const fn contract(pt: &'static str, en: &'static str) -> NumberField {
    NumberField::new(Phrase::new(pt, en), units::KILOWATT, 0.0, 1e6).usually(30.0, 2500.0).help(
        "Como no contrato de fornecimento. Vazio, cada plano é faturado com o contrato que lhe convém.",
        "As in the supply contract. Left empty, each plan is billed on the contract that suits it.",
    )
}

const fn tax(name: &'static str, example: f64) -> NumberField {
    NumberField::new(Phrase::same(name), units::FRACTION.decimals(2), 0.0, 0.4).default(example, EXAMPLE_TAXES).help(
        "Alíquota impressa na fatura. PIS (cerca de 1%) e COFINS (4%) mudam todo mês; o ICMS (18%), conforme o estado.",
        "The rate printed on the bill. PIS (about 1%) and COFINS (4%) change monthly; ICMS (18%) by state.",
    )
}

/// Declares a method of [`Tariff`] for each input, named as its key. `$t` is the tariff.
macro_rules! inputs {
    ($t:ident; $($key:ident $symbol:literal $field:expr;)*) => {
        impl Tariff {$(
            pub fn $key(&$t) -> Input {
                Input { key: stringify!($key), symbol: $symbol, field: $field, value: $t.$key }
            }
        )*}
    };
}

impl Tariff {
    fn listed(&self, field: NumberField, pick: fn(&Prices) -> f64) -> NumberField {
        let prices = self.price_list.prices();
        field.default(pick(&prices), prices.source)
    }
}

inputs! { self;
    mean_per_kwh "c_m" NumberField::new(Phrase::new("Preço médio da energia", "Mean price of energy"), units::REAIS_PER_KWH, 0.01, 20.0).help(
        "Valor da energia na fatura dividido pelos kWh, com tributos: em geral de R$ 0,50 a 1,20. Vazio, é calculado da tarifa da estação.",
        "The bill's energy charges over its kWh, taxes included: usually R$ 0.50 to 1.20. Left empty, it is worked out from the station's tariff.",
    );
    peak_from_h "t_p" NumberField::new(Phrase::new("Início da ponta", "Peak starts at"), units::HOUR, 0.0, 23.75)
        .default(self.price_list.prices().peak_from_h, USUAL_PEAK).help(
        "Como 17:30 ou 17,5. Cada distribuidora fixa o seu, em geral entre 17h e 18h30; veja a fatura.",
        "As 17:30 or 17.5. Each distributor sets its own, usually between 17:00 and 18:30; see the bill.",
    );
    peak_hours "h_p" NumberField::new(Phrase::new("Duração da ponta", "Peak lasts"), units::HOUR, 0.5, 12.0).default(3.0, RULES).help(
        "Três horas seguidas, só nos dias úteis.",
        "Three hours running, on working days only.",
    );
    te_peak_per_kwh "TE_p" self.listed(energy("TE na ponta", "TE at peak"), |prices| prices.per_kwh[0]);
    te_off_peak_per_kwh "TE_fp" self.listed(energy("TE fora de ponta", "TE off peak"), |prices| prices.per_kwh[1]);
    tusd_off_peak_per_kwh "TUSD_fp" self.listed(energy("TUSD fora de ponta", "TUSD off peak"), |prices| prices.per_kwh[2]);
    tusd_verde_peak_per_kwh "TUSD_p" self.listed(energy("TUSD na ponta (verde)", "TUSD at peak (verde)"), |prices| prices.per_kwh[3]);
    demand_per_kw "T_D" self.listed(demand("Demanda (verde; azul fora de ponta)", "Demand (verde; azul off peak)"), |prices| prices.per_kw[0]);
    demand_peak_per_kw "T_Dp" self.listed(demand("Demanda na ponta (azul)", "Demand at peak (azul)"), |prices| prices.per_kw[1]);
    conventional_per_kwh "T_c" energy("Tarifa convencional", "Conventional rate").default(0.78938, GROUP_B);
    branca_peak_per_kwh "T_p" energy("Branca na ponta", "Branca at peak").default(1.55911, GROUP_B);
    branca_intermediate_per_kwh "T_i" energy("Branca intermediária", "Branca, intermediate").default(1.03179, GROUP_B);
    branca_off_peak_per_kwh "T_fp" energy("Branca fora de ponta", "Branca off peak").default(0.68501, GROUP_B);
    contracted_kw "D_c" contract("Demanda contratada", "Contracted demand");
    contracted_peak_kw "D_cp" contract("Contratada na ponta (azul)", "Contracted at peak (azul)");
    flag_per_kwh "B" NumberField::new(Phrase::new("Adicional da bandeira", "Flag surcharge"), PER_KWH, 0.0, 2.0).default(
        match self.flag { Flag::Green => 0.0, Flag::Yellow => 0.01885, Flag::Red1 => 0.04463, Flag::Red2 => 0.07877 },
        FLAGS,
    ).help(
        "Soma-se a cada kWh, em todos os postos: de zero (verde) a R$ 0,08 (vermelha 2).",
        "Added to every kWh, in all periods: from nothing (green) to R$ 0.08 (red 2).",
    );
    pis "PIS" tax("PIS", 0.0073);
    cofins "COFINS" tax("COFINS", 0.0337);
    icms "ICMS" tax("ICMS", 0.18);
    tolerance "τ" NumberField::new(Phrase::new("Tolerância de demanda", "Demand tolerance"), units::FRACTION, 0.0, 0.5).default(0.05, RULES).help(
        "Quanto a demanda medida pode passar da contratada sem cobrança de ultrapassagem: 5%.",
        "How far the measured demand may pass the contracted one with no overrun charge: 5%.",
    );
    overrun_factor "k_u" NumberField::new(Phrase::new("Fator de ultrapassagem", "Overrun factor"), units::NUMBER, 0.0, 10.0).default(2.0, RULES).help(
        "Passada a tolerância, todo o excesso paga mais este múltiplo da tarifa de demanda: 2.",
        "Past the tolerance, the whole excess pays this multiple of the demand rate on top: 2.",
    );
    least_contract_kw "D_min" NumberField::new(Phrase::new("Menor contrato", "Smallest contract"), units::KILOWATT, 0.0, 1e4).default(30.0, RULES).help(
        "A menor demanda que o grupo A pode contratar: 30 kW. Na azul, aplica-se aqui ao posto fora de ponta.",
        "The least demand that group A may contract: 30 kW. On azul it is applied here to the off-peak period.",
    );
    least_kwh "E_min" NumberField::new(Phrase::new("Custo de disponibilidade", "Least billed energy"), units::KILOWATT_HOUR, 0.0, 1e4).default(100.0, RULES).help(
        "O mínimo faturado por mês no grupo B: 100 kWh em ligação trifásica.",
        "The least that group B is billed in a month: 100 kWh on a three-phase supply.",
    );
    metering_loss "p_t" NumberField::new(Phrase::new("Perdas de transformação", "Transformer losses"), units::FRACTION, 0.0, 0.2).default(0.0, RULES).help(
        "Acréscimo às leituras quando o medidor fica no secundário do transformador: 2,5% (1% a partir de 69 kV).",
        "Added to the readings where the meter is on the transformer's low side: 2.5% (1% from 69 kV).",
    );
    working_days "n_u" NumberField::new(Phrase::new("Dias úteis por mês", "Working days a month"), DAYS, 1.0, 30.0).default(21.0, RULES).help(
        "Só eles têm ponta. Sem os sábados, os domingos e os onze feriados nacionais, são 21 em média.",
        "Only they have a peak. Without Saturdays, Sundays and the eleven national holidays there are 21 on average.",
    );
}
