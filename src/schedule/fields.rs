//! The inputs of the demand, the reservoir and the pumps.

use crate::text::{Phrase, Unit, units};
use crate::working::sources::ASSUMED;
use crate::working::{NumberField, Source, sources};

/// The most pump combinations that a day may have.
pub const MOST_MODES: usize = 512;

pub const VOLUME: Unit = units::CUBIC_METRE.decimals(0);
pub const MONEY: Unit = units::REAIS.decimals(0);

const fn field(pt: &'static str, en: &'static str, unit: Unit, min: f64, max: f64) -> NumberField {
    NumberField::new(Phrase::new(pt, en), unit, min, max)
}

pub const DEMAND: NumberField = field("Consumo", "Demand", units::FLOW, 0.0, 1e5)
    .help("Vazão média que sai do reservatório no intervalo.", "The mean flow out of the reservoir over the interval.")
    .usually(5.0, 500.0);
pub const DAILY_VOLUME: NumberField = field("Consumo diário", "Daily volume", VOLUME, 0.1, 5e6).help(
    "O que sai do reservatório em um dia útil, com as perdas: de 0,15 a 0,35 m³ por habitante.",
    "What leaves the reservoir on a working day, losses included: 0.15 to 0.35 m³ a head.",
);
pub const WEEKEND_RATIO: NumberField =
    field("Consumo no fim de semana", "Weekend demand", units::FRACTION.decimals(0), 0.05, 3.0)
        .default(1.0, ASSUMED)
        .help(
            "Em relação ao dia útil, quando não há curva própria: de 80% a 120%, mais em cidades turísticas.",
            "Against a working day's, where it has no curve of its own: 80% to 120%, more in resorts.",
        );
pub const STRESS: NumberField =
    field("Acréscimo de teste", "Test increase", units::FRACTION.decimals(0), 0.0, 1.0).default(0.1, ASSUMED).help(
        "O plano é repetido com o consumo acrescido desta parcela: 10%, ou 20% para o dia de maior consumo.",
        "The plan is replayed with the demand this much higher: 10%, or 20% for the day of greatest consumption.",
    );

pub const CAPACITY: NumberField = field("Volume do reservatório", "Reservoir volume", VOLUME, 0.5, 1e7)
    .help(
        "Do fundo ao nível máximo. É usual cerca de um terço do consumo diário.",
        "From the floor to the top level. About a third of the daily volume is usual.",
    )
    .usually(100.0, 10000.0);
pub const DIAMETER: NumberField = field("Diâmetro", "Diameter", units::METRE, 0.5, 200.0)
    .help("Medida interna; em geral de 3 a 40 m.", "Inside; usually 3 to 40 m.");
pub const LENGTH: NumberField = field("Comprimento", "Length", units::METRE, 0.5, 500.0).help(
    "Medida interna, somadas as câmaras; em geral de 5 a 60 m.",
    "Inside, all cells together; usually 5 to 60 m.",
);
pub const WIDTH: NumberField = field("Largura", "Width", units::METRE, 0.5, 500.0)
    .help("Medida interna; em geral de 5 a 40 m.", "Inside; usually 5 to 40 m.");
pub const MIN_LEVEL: NumberField =
    field("Nível mínimo", "Lowest level", units::METRE, 0.0, 60.0).default(0.0, ASSUMED).help(
        "Lâmina sobre o fundo abaixo da qual a saída puxa ar: de 0,2 a 0,5 m.",
        "The depth over the floor below which the outlet draws air: 0.2 to 0.5 m.",
    );
pub const MAX_LEVEL: NumberField = field("Nível máximo", "Highest level", units::METRE, 0.1, 60.0).help(
    "Lâmina sobre o fundo, logo abaixo do extravasor: em geral de 3 a 7 m.",
    "The depth over the floor, just under the overflow: usually 3 to 7 m.",
);
pub const RESERVE: NumberField = field("Reserva", "Reserve", VOLUME, 0.0, 1e7).default(0.0, ASSUMED).help(
    "Volume de incêndio e emergência, que nenhum plano usa: em geral de 10% a 25% do reservatório.",
    "Kept for fire and emergencies, and used by no plan: usually 10% to 25% of the reservoir.",
);
pub const MIDNIGHT: NumberField = field("Volume à meia-noite", "Volume at midnight", units::FRACTION, 0.0, 1.0)
    .help(
        "Em % do reservatório cheio. Vazio, o programa escolhe o mais econômico.",
        "As a share of the full reservoir. Left empty, the cheapest is chosen.",
    )
    .usually(0.3, 0.8);
pub const ENLARGING: NumberField = field("Custo de ampliação", "Cost of enlarging", Unit::new("R$/m³", 0), 1.0, 1e5)
    .default(
        1000.0,
        Source::usual(
            "Valor ilustrativo, a substituir por um orçamento",
            "Illustrative, to be replaced by a quotation",
        ),
    )
    .help(
        "Por m³ de reservatório novo, com a obra. O valor de R$ 1.000 é só ilustrativo.",
        "Per m³ of new reservoir, as built. The figure of R$ 1,000 is only illustrative.",
    );

pub const MODE_PUMPS: NumberField = field("Bombas", "Pumps", units::COUNT, 1.0, 40.0)
    .whole()
    .help("Quantas bombas ficam ligadas nesta combinação.", "How many pumps run in this combination.")
    .usually(1.0, 4.0);
pub const MODE_FLOW: NumberField = field("Vazão", "Flow", units::FLOW, 0.001, 1e5)
    .help(
        "Vazão total. Duas bombas na mesma adutora dão menos que o dobro de uma.",
        "The total flow. Two pumps on one main give less than twice the flow of one.",
    )
    .usually(5.0, 500.0);
pub const MODE_POWER: NumberField = field("Potência", "Power", units::KILOWATT, 0.0, 1e6)
    .help("Potência elétrica total, medida no quadro.", "The total electric power, measured at the panel.")
    .usually(5.0, 500.0);
pub const MAX_STARTS: NumberField = field("Partidas por dia", "Starts a day", units::COUNT, 0.0, 1e4).whole().help(
    "Máximo, somadas todas as bombas: de 4 a 8 em operação manual. Vazio, não há limite.",
    "The most, over all pumps: 4 to 8 where they are run by hand. Left empty, there is no limit.",
);
pub const RUNNING_TODAY: NumberField = field("Bombas em uso hoje", "Pumps in use today", units::COUNT, 1.0, 40.0)
    .whole()
    .help(
        "O máximo que opera junto hoje. Vazio, o menor número que atende ao consumo.",
        "The most that run together today. Left empty, the fewest that meet the demand.",
    )
    .usually(1.0, 4.0);
pub const LOWEST_SPEED: NumberField = field("Rotação mínima", "Lowest speed", units::FRACTION.decimals(0), 0.3, 0.99)
    .default(0.8, sources::PRACTICE)
    .help(
        "Em % da rotação nominal: de 70% a 90%; menos só com pouco desnível.",
        "As a share of the rated speed: 70% to 90%; less only against a low static head.",
    );
pub const LOWEST_FLOW: NumberField =
    field("Vazão mínima estrangulada", "Lowest throttled flow", units::FRACTION.decimals(0), 0.3, 0.99)
        .default(0.7, sources::PRACTICE)
        .help(
            "Em % da vazão com a válvula aberta: cerca de 70%, para a bomba ficar na sua faixa.",
            "As a share of the flow with the valve open: about 70%, to keep the pump in its range.",
        );
pub const DRIVE_EFFICIENCY: NumberField =
    field("Rendimento do inversor", "Drive efficiency", units::FRACTION, 0.5, 1.0)
        .default(0.97, sources::PRACTICE)
        .help("Do catálogo: de 95% a 98%.", "From the catalogue: 95% to 98%.");

pub const BILLED_ENERGY: NumberField = field("Consumo", "Energy", units::KILOWATT_HOUR, 0.0, 1e9)
    .help("Os kWh do mês neste posto, como na fatura.", "The month's kWh in this period, as on the bill.")
    .usually(1000.0, 300000.0);
pub const BILLED_DEMAND: NumberField =
    field("Demanda medida", "Measured demand", units::KILOWATT.decimals(2), 0.0, 1e6).help(
        "A maior média de 15 minutos do mês, como na fatura.",
        "The month's highest 15-minute mean, as on the bill.",
    );
pub const BILLED_TOTAL: NumberField = field("Total da fatura", "Bill total", units::REAIS, 0.0, 1e9)
    .help("O valor cobrado, para comparar com o calculado.", "The sum charged, to hold against the computed one.")
    .usually(2000.0, 200000.0);
