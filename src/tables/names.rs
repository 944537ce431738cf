//! What people call each column, in Portuguese and English.
//!
//! A heading has a name only if every one of its words is accounted for. So `Diâmetro de sucção` is
//! not a well's diameter, and `Partidas por dia` is no limit of starts in an hour.

use super::schema::STAKE;
use crate::text::words::listed;

/// Words that say nothing of a column.
const FILLERS: &str = "de do da dos das no na em o a e ao the of in at por per valor valores value values \
    medido medida medidos medidas measured";
/// In a list of words, any whole number.
const ANY_NUMBER: &str = "#";

/// Numbers that may scale a unit, as in `10³ L/h`, and so are never passed over.
const MULTIPLIERS: &str = "10 100 1000 10000 000 103 106";

/// One way to name a column. Its lists are those of [`crate::text::words`].
#[derive(Clone, Copy, Debug)]
pub struct Name {
    /// A heading has a word of each of these lists.
    needs: &'static [&'static str],
    /// The other words that it may have.
    allows: &'static str,
    /// So short or so vague that only a unit beside it tells.
    pub(super) needs_unit: bool,
    /// A guess, made only where no other column has the meaning.
    pub(super) weak: bool,
    /// The unit that the name itself gives.
    pub(super) implies: Option<&'static str>,
}

const fn name(needs: &'static [&'static str], allows: &'static str) -> Name {
    Name { needs, allows, needs_unit: false, weak: false, implies: None }
}

impl Name {
    const fn with_unit(self) -> Self {
        Self { needs_unit: true, ..self }
    }

    const fn weak(self) -> Self {
        Self { weak: true, ..self }
    }

    const fn implies(self, unit: &'static str) -> Self {
        Self { implies: Some(unit), ..self }
    }

    pub(super) fn fits(&self, words: &[String]) -> bool {
        let of_impeller = words.iter().any(|word| listed(word, "diametro rotor impeller"));
        let accounted = |word: &String| {
            let is_number =
                word.bytes().all(|byte| byte.is_ascii_digit()) && (of_impeller || !listed(word, MULTIPLIERS));
            self.needs.iter().chain([&self.allows]).any(|list| listed(word, list))
                || is_filler(word)
                || (is_number && listed(ANY_NUMBER, self.allows))
        };
        self.needs.iter().all(|list| words.iter().any(|word| listed(word, list))) && words.iter().all(accounted)
    }
}

pub(super) fn is_filler(word: &str) -> bool {
    listed(word, FILLERS)
}

// A pump's curve.

const HEADS: &str = "altura alturas alt h hm hman hmt amt ht hb tdh head carga";
const EFFICIENCIES: &str = "rendimento rendimentos rend eficiencia efic ef efficiency eff eta η*";

pub const FLOW: &[Name] = &[
    name(
        &["vazao vazoes vaz q qb flow flows flowrate capacity capacidade caudal"],
        "rate bomba pump bombeada pumped volumetrica volumetric volume total recalcada recalque discharge unitaria \
         media mean average lida leitura reading medidor macromedidor meter metered #",
    ),
    name(&["discharge descarga"], "rate bomba pump").with_unit(),
];
pub const PUMP_HEAD: &[Name] = &[
    name(
        &[HEADS],
        "manometrica manometric manom man total dinamica dynamic bomba pump elevacao recalque differential \
         diferencial rotor impeller diametro mm rpm hz #",
    ),
    name(&["pressao pressure p"], "total bomba pump differential diferencial").with_unit(),
];
pub const PUMP_EFFICIENCY: &[Name] = &[
    name(&[EFFICIENCIES], "bomba pump hidraulico hidraulica hydraulic b p rotor impeller diametro mm #"),
    name(&["n"], "").with_unit(),
];
pub const NPSH: &[Name] = &[name(&["npsh npshr npshreq"], "r req requerido required necessario bomba pump 3")];
pub const SHAFT_POWER: &[Name] = &[
    name(&["bhp"], "potencia power").implies("hp"),
    name(
        &["potencia pot power"],
        "eixo shaft brake absorvida absorbed consumida requerida required mecanica mechanical bomba pump p n 2",
    ),
    name(&["p n pe pb"], "eixo shaft 2").with_unit(),
];

// The ground along a main.

pub const DISTANCE: &[Name] = &[
    name(&["estaca estacas est estaqueamento stake stakes"], "n numero inteira").implies(STAKE.symbol),
    name(
        &["distancia distancias dist distance chainage progressiva extensao comprimento length station sta x l d"],
        "acumulada acumulado acumuladas acum ac cumulative accumulated running total horizontal longo along desde \
         from origem origin inicio start recalque linha main",
    ),
];
pub const AFTER_STAKE: &[Name] = &[name(&["fracao frac complemento compl intermediaria inter plus"], "estaca")];
pub const GROUND: &[Name] = &[name(
    &["cota cotas elevacao elevation elev altitude level nivel terreno ground ct z y"],
    "natural tn t solo surface topografica",
)];

// A day's demand.

const DEMANDS: &str = "vazao vazoes q flow flowrate consumo demanda demand consumption outflow";
const OF_DEMAND: &str = "vazao vazoes q flow flowrate consumo demanda demand consumption outflow rate media medio mean \
    average horaria horario hourly saida agua water reservatorio consumida distribuida total dia dias day days";

pub const WORKING_DAY: &[Name] =
    &[name(&[DEMANDS], OF_DEMAND), name(&["util uteis weekday weekdays working workday workdays semana"], OF_DEMAND)];
pub const WEEKEND: &[Name] = &[
    name(&["fim fins final finais", "semana"], OF_DEMAND),
    name(&["weekend weekends fds sabado domingo saturday sunday"], OF_DEMAND),
];
pub const TIME_OF_DAY: &[Name] = &[
    name(&["hora horas horario h hh hour hours time tempo"], "dia day mm data date inicio inicial start"),
    name(&["intervalo interval periodo period inicio start from"], "hora horario time").weak(),
];

// A fleet's wells.

const WELL: &str = "poco well wet umido interno interna inner internal inside";
const DIAMETERS: &str = "diametro diam diameter dia d";
const LENGTHS: &str = "comprimento comp compr length l";
const MAINS: &str = "recalque main tubo tubulacao linha pipe pipeline adutora emissario lr";
const HEIGHTS: &str = "altura alt h height depth profundidade faixa lamina";

pub const STATION: &[Name] = &[
    name(
        &["estacao estacoes nome elevatoria elevatorias eee eeb eea ee station stations name"],
        "esgoto agua pumping pump lift poco well unidade",
    ),
    name(&["unidade local site poco well identificacao id codigo tag"], "").weak(),
];
pub const WELL_DIAMETER: &[Name] =
    &[name(&[DIAMETERS], WELL), name(&[DIAMETERS, "poco well"], "succao suction interno")];
pub const WELL_LENGTH: &[Name] = &[name(&[LENGTHS], WELL), name(&[LENGTHS, "poco well"], "succao suction interno")];
pub const WELL_WIDTH: &[Name] =
    &[name(&["largura larg width"], WELL), name(&["largura larg width", "poco well"], "succao suction interna")];
pub const WELL_AREA: &[Name] = &[name(
    &["area"],
    "poco well wet umido succao interna inner planta plan secao section sectional transversal cross surface base util",
)];
pub const USEFUL_HEIGHT: &[Name] = &[
    name(&[HEIGHTS, "util useful usable operacional operacao operating working active"], WELL),
    name(&["hu hutil"], ""),
    name(
        &["espacamento distancia diferenca desnivel altura spacing distance height", "boias floats float"],
        "entre between as",
    ),
];
pub const STATIC_HEAD: &[Name] = &[
    name(&["desnivel hg hgeo"], "geometrico total recalque"),
    name(&["altura alt h head lift height", "geometrica geom geometric estatica static"], "total recalque"),
];
pub const MAIN_LENGTH: &[Name] =
    &[name(&["comprimento comp compr extensao ext length l", MAINS], "force rising discharge total")];
pub const MAIN_BORE: &[Name] = &[
    name(&["diametro diam diameter dia bore dn di d", MAINS], "force rising discharge interno inner internal nominal"),
    name(&["dn bore"], ""),
];
pub const MAX_STARTS: &[Name] = &[name(
    &["partidas starts"],
    "max maximo maxima maximas maximum limite limit admitidas admissiveis permitidas allowed motor n numero number",
)];
pub const SET_EFFICIENCY: &[Name] = &[name(&[EFFICIENCIES], "conjunto set global overall motobomba wire to water")];
pub const DOWNSTREAM: &[Name] = &[name(
    &["jusante recalca destino lanca downstream discharges destination"],
    "para to into estacao station elevatoria eee recalque",
)];

// A pump test's field sheet.

const GAUGE: &str = "pressao pressure press p manometro manovacuometro gauge leitura reading bomba pump head carga #";
const PHASES: &str = "media mean average linha line eletrica motor fase phase r s t b c rs st tr #";

pub const POINT: &[Name] = &[
    name(&["ponto pontos point pt"], "n numero number ensaio test"),
    name(&["abertura registro valvula setting valve"], "posicao position opening").weak(),
];
pub const DEFLECTION: &[Name] = &[name(&["deflexao deflection defl"], "manometro pitot tubo tube u #")];
pub const SUCTION: &[Name] = &[name(&["succao suction suc aspiracao ps entrada inlet"], GAUGE)];
pub const VACUUM: &[Name] =
    &[name(&["vacuo vacuum vacuometro"], "succao suction pressao pressure gauge leitura reading")];
pub const DISCHARGE: &[Name] = &[
    name(&["recalque rec discharge descarga pr pd saida outlet delivery"], GAUGE),
    name(&["pressao pressure manometro gauge"], "leitura reading").weak(),
];
pub const TOTAL_HEAD: &[Name] = &[name(&[HEADS], "manometrica manometric man total dinamica dynamic bomba pump")];
pub const ELECTRIC_POWER: &[Name] = &[
    name(
        &["potencia pot power"],
        "eletrica electric electrical ativa active consumida absorvida entrada input motor total media mean p 1",
    ),
    name(&["p pel"], "1").with_unit(),
];
pub const VOLTS: &[Name] = &[name(&["tensao voltagem voltage volts"], PHASES), name(&["u v"], "").with_unit()];
pub const AMPERES: &[Name] = &[name(&["corrente amperagem current amperes"], PHASES), name(&["i"], "").with_unit()];
pub const POWER_FACTOR: &[Name] =
    &[name(&["fator factor", "potencia pot power"], "fp pf cos φ ϕ"), name(&["fp pf cos*"], "φ ϕ phi fi diametro")];
pub const SPEED: &[Name] = &[
    name(&["rotacao rotacoes rot speed rpm"], "velocidade motor bomba pump eixo shaft rotational n"),
    name(&["n velocidade"], "motor bomba").with_unit(),
];
pub const WATER_LEVEL: &[Name] =
    &[name(&["nivel level na"], "poco well wet agua water d succao suction reservatorio tank")];

// The page's other tables.

const COUNTS: &str = "n numero number qtd qtde quantidade total";
const ROW_NAME: &[Name] =
    &[name(&["nome name descricao description area bacia subbacia basin loteamento setor estacao station"], "sub")];
const LOTS: &[Name] = &[name(&["lotes economias domicilios lots dwellings"], COUNTS)];
const PEOPLE: &[Name] = &[name(&["populacao pop habitantes hab population people inhabitants"], COUNTS)];
const SEWERS: &[Name] = &[name(&["rede redes sewer sewers extensao"], "comprimento length coletora esgoto")];
const SIZE: &[Name] = &[name(&["diametro diam diameter dn size"], "nominal comercial commercial tubo pipe")];
const PRICE: &[Name] = &[name(&["preco custo price cost"], "unitario unit tubo pipe assentado laid")];
const QUANTITY: &[Name] = &[name(&["quantidade quant qtd qtde quantity qty count n"], "")];
const FITTING: &[Name] = &[name(&["peca pecas singularidade conexao acessorio fitting fittings tipo"], "")];
const HEIGHT: &[Name] = &[name(&["altura alt h height lamina nivel level"], "agua water")];
const VOLUME: &[Name] = &[name(&["volume vol v"], "acumulado cumulative livre free")];
const PUMPS: &[Name] = &[name(&["bombas bomba pumps pump"], "n numero number ligadas running operacao")];
const PEAK: &[Name] = &[name(&["ponta peak hp"], "demanda demand")];
const OFF_PEAK: &[Name] = &[name(&["fora off", "ponta peak"], "demanda demand"), name(&["hfp fp"], "demanda")];

/// The names of the column whose values are stored under `key`, besides its label.
pub fn of_key(key: &str) -> &'static [Name] {
    match key {
        "flow_l_s" => FLOW,
        "head_m" => TOTAL_HEAD,
        "efficiency" => PUMP_EFFICIENCY,
        "npsh_m" => NPSH,
        "distance_m" => DISTANCE,
        "ground_m" => GROUND,
        "working_l_s" => WORKING_DAY,
        "weekend_l_s" => WEEKEND,
        "deflection_mm" => DEFLECTION,
        "suction" => SUCTION,
        "discharge" => DISCHARGE,
        "electric_kw" | "power_kw" => ELECTRIC_POWER,
        "name" => ROW_NAME,
        "lots" => LOTS,
        "people" => PEOPLE,
        "sewer_length_m" => SEWERS,
        "nominal_mm" => SIZE,
        "per_m" | "price" => PRICE,
        "count" | "quantity" => QUANTITY,
        "kind" => FITTING,
        "height_m" => HEIGHT,
        "volume_m3" => VOLUME,
        "pumps" => PUMPS,
        "peak_kw" => PEAK,
        "off_peak_kw" => OFF_PEAK,
        _ => &[],
    }
}
