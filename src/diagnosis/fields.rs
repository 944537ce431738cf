//! The diagnosis's and the fleet's numeric inputs.

use crate::station::plant::pump;
use crate::text::{Phrase, Unit, units};
use crate::working::{NumberField, Source, sources};

const TAPE: Source = Source::usual("Medição com trena", "Measuring with a tape");

const fn height(pt: &'static str, en: &'static str) -> NumberField {
    NumberField::new(Phrase::new(pt, en), units::METRE, 0.0, 60.0)
}

pub const PUMP_TOP: NumberField = height("Topo das bombas", "Top of the pumps").help(
    "Altura acima do fundo. A boia de parada não deve ficar abaixo dele; em geral de 0,4 a 1,0 m.",
    "Height above the floor. The stop float should not be below it; usually 0.4 to 1.0 m.",
);
pub const STOP: NumberField = height("Boia de parada", "Stop float")
    .help(
        "Altura, acima do fundo, do nível em que as bombas param. A de partida fica uma altura útil acima.",
        "The height above the floor at which the pumps stop. The start float is one useful height above it.",
    )
    .usually(0.3, 1.0);
pub const INLET: NumberField = height("Chegada do coletor", "Inlet")
    .help(
        "Altura da geratriz inferior do coletor acima do fundo. A boia de partida não deve afogá-lo.",
        "The height of the sewer's invert above the floor. The start float should not drown it.",
    )
    .usually(1.0, 3.0);
pub const OVERFLOW: NumberField = height("Extravasor", "Overflow")
    .help(
        "Altura, acima do fundo, em que o esgoto extravasa. Dá o tempo disponível em uma falta de energia.",
        "The height above the floor at which sewage spills. It gives the time at hand in a power cut.",
    )
    .usually(2.0, 7.0);
pub const BUFFER: NumberField =
    NumberField::new(Phrase::new("Tanque pulmão", "Buffer tank"), units::CUBIC_METRE, 0.0, 100_000.0)
        .default(0.0, sources::ASSUMED)
        .help(
            "Volume que enche acima da boia de partida, antes de extravasar. Zero se não há tanque.",
            "The volume that fills above the start float before anything spills. Zero if there is no tank.",
        );
pub const OBSTRUCTION: NumberField =
    NumberField::new(Phrase::new("Volume ocupado", "Volume taken up"), units::CUBIC_METRE.decimals(3), 0.0, 10_000.0)
        .default(0.0, sources::ASSUMED)
        .help(
            "Tubos, bombas e paredes entre as duas boias. Um metro de tubo de 150 mm ocupa 0,02 m³.",
            "Pipes, pumps and walls between the two floats. A metre of 150 mm pipe takes up 0.02 m³.",
        );
pub const TABLE_HEIGHT: NumberField = height("Altura", "Height")
    .help("Acima do fundo, em ordem crescente.", "Above the floor, in rising order.")
    .usually(0.0, 7.0);
pub const TABLE_VOLUME: NumberField = NumberField::new(Phrase::same("Volume"), units::CUBIC_METRE, 0.0, 1e6)
    .help("Volume livre do fundo até essa altura.", "The free volume from the floor up to that height.")
    .usually(0.0, 100.0);
pub const SIZE_ERROR: NumberField = NumberField::new(
    Phrase::new("Erro das medidas em planta", "Error of the plan's sizes"),
    units::METRE,
    0.0,
    2.0,
)
.default(0.02, TAPE)
.help(
    "Para mais ou para menos, com 95% de confiança. Dez centímetros em um poço de 2 m são 10% em todas as vazões.",
    "Either way, at 95% confidence. Ten centimetres in a 2 m well are 10% in every flow.",
);
pub const HEIGHT_ERROR: NumberField =
    NumberField::new(Phrase::new("Erro da altura útil", "Error of the useful height"), units::METRE, 0.0, 2.0)
        .default(0.01, TAPE)
        .help(
            "Meça o nível na partida e na parada, e não a posição das boias: em geral de 1 a 3 cm.",
            "Measure the level at the start and the stop, not where the floats hang: usually 1 to 3 cm.",
        );
pub const TABLE_ERROR: NumberField =
    NumberField::new(Phrase::new("Erro da área ou da tabela", "Error of the area or table"), units::FRACTION, 0.0, 1.0)
        .default(0.02, TAPE)
        .help("Com 95% de confiança; em geral de 1 a 5%.", "At 95% confidence; usually 1 to 5%.");
pub const TRIAL_HEIGHT: NumberField =
    NumberField::new(Phrase::new("Altura útil a testar", "Useful height to try"), units::METRE, 0.02, 20.0)
        .help(
            "Opcional: outro espaçamento de boias, para comparar com o atual e o recomendado.",
            "Optional: another float spacing, to compare with the present and the recommended one.",
        )
        .usually(0.5, 1.5);
pub const MAX_STARTS: NumberField =
    pump::MAX_STARTS.default(10.0, Source::usual("Fabricantes de bombas submersíveis", "Makers of submersible pumps"));

pub const STATIC_HEAD: NumberField =
    NumberField::new(Phrase::new("Desnível geométrico", "Static head"), units::METRE, 0.0, 1000.0)
        .help(
            "Do nível mínimo do poço à descarga. Com o recalque, dá a energia e as bombas que servem.",
            "From the well's low level to the outlet. With the main, it gives the energy and the pumps that serve.",
        )
        .usually(5.0, 50.0);
pub const SET_EFFICIENCY: NumberField =
    NumberField::new(Phrase::new("Rendimento do conjunto", "Efficiency of the set"), units::FRACTION, 0.05, 1.0)
        .default(0.5, sources::PRACTICE)
        .help(
            "Bomba e motor instalados; em submersíveis de esgoto, de 30 a 65%.",
            "Of the installed pump and motor together; 30 to 65% for sewage submersibles.",
        );
pub const PRICE: NumberField =
    NumberField::new(Phrase::new("Preço da energia", "Price of energy"), units::REAIS_PER_KWH.decimals(2), 0.01, 20.0)
        .default(0.8, Source::usual("Valor ilustrativo", "An illustrative figure"))
        .help("Médio, com impostos; em geral de R$ 0,50 a 1,20.", "The mean, with taxes; usually R$ 0.50 to 1.20.");
pub const MAIN_C: NumberField =
    NumberField::new(Phrase::new("Coeficiente C dos recalques", "C of the mains"), Unit::new("", 0), 40.0, 160.0)
        .default(120.0, sources::PRACTICE)
        .help("De Hazen-Williams; de 100 a 140 em tubos em uso.", "Hazen-Williams; 100 to 140 for pipes in service.");
pub const MAIN_K: NumberField =
    NumberField::new(Phrase::new("ΣK das peças", "ΣK of the fittings"), units::NUMBER, 0.0, 200.0)
        .default(8.0, sources::PRACTICE)
        .help(
            "Retenção, registro, curvas e saída de cada estação; em geral de 5 a 12.",
            "Each station's check valve, gate, bends and exit; usually 5 to 12.",
        );
