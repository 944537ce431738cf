//! The words of the trade, in both languages.

use crate::text::{Lang, Locale, Phrase};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Term {
    pub name: Phrase,
    pub meaning: Phrase,
}

/// The terms whose name in either language, or whose meaning in the reader's, holds `query`, in
/// the reader's alphabetical order. Case and accents are ignored.
pub fn search(query: &str, lang: Lang) -> Vec<&'static Term> {
    let (query, locale) = (folded(query.trim()), Locale { lang, ..Locale::default() });
    let holds = |words: &str| folded(words).contains(&query);
    let named = |term: &Term| holds(term.name.pt) || holds(term.name.en);
    let mut found: Vec<_> = TERMS.iter().filter(|term| named(term) || holds(term.meaning.show(locale))).collect();
    found.sort_by_cached_key(|term| (!named(term), folded(term.name.show(locale))));
    found
}

fn folded(words: &str) -> String {
    let plain = |letter| match letter {
        'á' | 'à' | 'â' | 'ã' => 'a',
        'é' | 'ê' => 'e',
        'í' => 'i',
        'ó' | 'ô' | 'õ' => 'o',
        'ú' => 'u',
        'ç' => 'c',
        other => other,
    };
    words.to_lowercase().chars().map(plain).collect()
}

macro_rules! terms {
    ($($pt:literal / $en:literal: $meaning_pt:literal $meaning_en:literal;)*) => {
        &[$(Term { name: Phrase::new($pt, $en), meaning: Phrase::new($meaning_pt, $meaning_en) }),*]
    };
}

const TERMS: &[Term] = terms! {
    "Desnível geométrico" / "Static head":
        "Ou altura geométrica: a subida do nível do líquido no poço até a saída do recalque. Não depende da vazão."
        "The rise from the liquid's level in the well to the outlet of the main. It does not depend on the flow.";
    "Altura manométrica" / "Total head":
        "Energia que a bomba entrega a cada unidade de peso do líquido: o desnível geométrico mais as perdas de carga."
        "The energy that the pump gives each unit weight of liquid: the static head plus the head losses.";
    "Altura de vazão nula (shut-off)" / "Shut-off head":
        "Altura que a bomba produz com o registro de saída fechado."
        "The head that the pump makes against a closed discharge valve.";
    "ART" / "ART":
        "Anotação de Responsabilidade Técnica: o registro, no CREA, de quem responde por um serviço de engenharia."
        "Anotação de Responsabilidade Técnica: the record, at the engineering council (CREA), of who answers for a piece of work.";
    "Barrilete" / "Station pipework":
        "Tubos, válvulas e conexões que ligam as bombas à linha de recalque."
        "The pipes, valves and fittings that join the pumps to the rising main.";
    "Boia" / "Float switch":
        "Chave que liga ou desliga a bomba quando o líquido chega a um nível."
        "A switch that starts or stops the pump when the liquid reaches a level.";
    "Bomba afogada" / "Flooded suction":
        "Instalação em que o nível do líquido fica acima do eixo da bomba."
        "An installation in which the liquid stands above the pump's axis.";
    "Bomba reserva" / "Standby pump":
        "Bomba instalada além das necessárias, para assumir quando uma falha. Costuma revezar com as outras."
        "A pump beyond those needed, to take over when one fails. It usually takes turns with the others.";
    "Bombas em paralelo" / "Pumps in parallel":
        "Bombas que recalcam na mesma linha. Somam vazões à mesma altura, mas cada uma entrega menos do que sozinha."
        "Pumps that feed one main. Their flows add at a given head, but each delivers less than it would alone.";
    "Cavitação" / "Cavitation":
        "Formação e colapso de bolhas de vapor onde a pressão cai demais. Faz ruído, derruba a vazão e desgasta o rotor."
        "Vapour bubbles that form where the pressure falls too far, then collapse. It is noisy, cuts the flow and pits the impeller.";
    "Celeridade" / "Wave speed":
        "Velocidade com que uma onda de pressão percorre o tubo: algumas centenas de m/s em plástico, perto de 1.000 m/s em ferro e aço."
        "The speed of a pressure wave along the pipe: a few hundred m/s in plastic, about 1,000 m/s in iron and steel.";
    "Coeficiente C de Hazen-Williams" / "Hazen-Williams C":
        "Mede quão liso é o tubo: quanto maior, menor a perda. Cai com a idade e as incrustações."
        "How smooth the pipe is: the higher it is, the lower the loss. It falls with age and deposits.";
    "Coeficiente de retorno" / "Return coefficient":
        "Fração da água consumida que chega à rede de esgoto, em geral 0,8."
        "The share of the water used that reaches the sewer, usually 0.8.";
    "Coeficientes K1, K2 e K3" / "Peak factors K1, K2 and K3":
        "Levam a vazão média ao dia de maior consumo (K1), à hora de maior consumo desse dia (K2) e à hora de menor consumo (K3)."
        "They take the mean flow to the day of greatest use (K1), to that day's busiest hour (K2) and to the quietest hour (K3).";
    "Conjunto motobomba" / "Pump set":
        "A bomba com o seu motor. O rendimento do conjunto é o produto dos dois rendimentos."
        "The pump with its motor. The set's efficiency is the product of their two efficiencies.";
    "Consumo específico de energia" / "Specific energy":
        "Energia elétrica gasta por volume bombeado, em kWh/m³."
        "The electric energy used for each volume pumped, in kWh/m³.";
    "Consumo per capita" / "Per capita use":
        "Volume médio de água que um habitante usa por dia."
        "The mean volume of water that one person uses in a day.";
    "Cota" / "Level (elevation)":
        "Altura de um ponto acima de um plano de referência. Todas as cotas de um projeto usam o mesmo plano."
        "A point's height above a datum. All the levels of a design share one datum.";
    "Curva da bomba" / "Pump curve":
        "Altura que a bomba produz para cada vazão, com uma dada rotação e um dado rotor."
        "The head that the pump makes at each flow, for a given speed and impeller.";
    "Curva do sistema" / "System curve":
        "Altura que a instalação exige para cada vazão. Começa no desnível geométrico e sobe com as perdas."
        "The head that the installation asks for at each flow. It starts at the static head and rises with the losses.";
    "cv" / "Metric horsepower (cv)":
        "Cavalo-vapor, a unidade em que se vendem motores no Brasil: 0,7355 kW."
        "Cavalo-vapor, the unit in which motors are sold in Brazil: 0.7355 kW.";
    "Demanda contratada" / "Contracted demand":
        "Potência, em kW, que a distribuidora de energia reserva para a instalação e cobra todo mês, usada ou não."
        "The power, in kW, that the electricity company reserves for the site and bills each month, used or not.";
    "Diâmetro interno" / "Bore":
        "Diâmetro por onde o líquido passa. É ele que entra nas fórmulas, e não o nominal (DN) nem o externo (DE)."
        "The diameter through which the liquid passes. Formulas take this, not the nominal (DN) or the outside (OD) diameter.";
    "Estação elevatória" / "Pumping station":
        "Instalação que bombeia esgoto (EEE) ou água (EEA) para um ponto mais alto ou distante."
        "Works that pump sewage (a lift station) or water to a higher or distant point.";
    "Extravasor" / "Overflow":
        "Saída de emergência do poço, por onde o líquido escoa se as bombas não derem conta."
        "The well's emergency outlet, through which the liquid leaves if the pumps cannot cope.";
    "Fator de velocidade" / "Velocity factor":
        "Razão entre a velocidade média na seção e a velocidade no centro do tubo, medida na pitometria."
        "The mean velocity across the pipe over the velocity at its centre, found by a Pitot traverse.";
    "Golpe de aríete" / "Surge (water hammer)":
        "Ondas de sobrepressão e subpressão causadas por uma mudança rápida de vazão, como a parada da bomba por falta de energia."
        "Waves of high and low pressure caused by a quick change of flow, as when a power cut stops the pump.";
    "Hidrograma" / "Hydrograph":
        "Gráfico da vazão ao longo do tempo."
        "A chart of flow against time.";
    "Horário de ponta" / "Peak hours":
        "As três horas seguidas dos dias úteis, fixadas pela distribuidora, em que a energia ou a demanda custa mais."
        "The three hours in a row on working days, set by the electricity company, when energy or demand costs more.";
    "Infiltração" / "Infiltration":
        "Água do solo que entra na rede de esgoto por juntas e poços de visita. É estimada por quilômetro de rede."
        "Groundwater that enters the sewers through joints and manholes. It is estimated for each kilometre of sewer.";
    "Início e fim de plano" / "Start and end of plan":
        "O primeiro e o último ano para os quais se projeta. O início governa a detenção; o fim, a capacidade."
        "The first and last years that a design serves. The start governs detention, and the end governs capacity.";
    "Inversor de frequência" / "Variable-speed drive":
        "Equipamento que varia a rotação do motor e, com ela, a curva da bomba."
        "Equipment that varies the motor's speed, and with it the pump curve.";
    "Leis de semelhança" / "Affinity laws":
        "Ao mudar a rotação, a vazão varia com ela, a altura com o seu quadrado e a potência com o seu cubo."
        "When the speed changes, flow goes with it, head with its square and power with its cube.";
    "Linha de recalque" / "Rising main":
        "Tubulação sob pressão que leva o líquido das bombas ao destino."
        "The pressure pipe that takes the liquid from the pumps to the outlet.";
    "Linha piezométrica" / "Hydraulic grade line":
        "Cota a que o líquido subiria em um tubo aberto, em cada ponto da linha. Onde passa abaixo do tubo, há subpressão."
        "The level to which the liquid would rise in an open tube, along the main. Where it runs below the pipe there is a vacuum.";
    "mca" / "Metres of water (mca)":
        "Metro de coluna de água, unidade de pressão e de altura: 1 mca vale 9,81 kPa."
        "Metro de coluna de água, a unit of pressure and head: 1 mca is 9.81 kPa.";
    "Memorial de cálculo" / "Calculation report":
        "Documento que registra dados, fórmulas, resultados e fontes, para que outro engenheiro possa conferir."
        "The document that records data, formulas, results and sources, so that another engineer can check them.";
    "NPSH disponível" / "NPSH available":
        "Quanto a carga absoluta na entrada da bomba excede a pressão de vapor. Depende da instalação."
        "How far the absolute head at the pump's inlet exceeds the vapour pressure. It depends on the installation.";
    "NPSH requerido" / "NPSH required":
        "O NPSH de que a bomba precisa para não perder altura por cavitação. Vem do fabricante e cresce com a vazão."
        "The NPSH that the pump needs so as not to lose head to cavitation. The maker gives it, and it grows with the flow.";
    "Perda de carga distribuída" / "Friction loss":
        "Energia gasta no atrito ao longo do tubo."
        "The energy spent on friction along the pipe.";
    "Perda de carga localizada" / "Local loss":
        "Energia gasta em curvas, válvulas e outras peças: K·v²/2g em cada uma."
        "The energy spent in bends, valves and other fittings: K·v²/2g in each.";
    "Pitometria" / "Pitot measurement":
        "Medição de vazão com um tubo de Pitot inserido na tubulação, que converte a velocidade em uma deflexão no manômetro."
        "Measuring flow with a Pitot tube put into the pipe, which turns the velocity into a deflection on a manometer.";
    "Poço de sucção" / "Wet well":
        "Tanque que recebe o líquido e de onde as bombas o retiram."
        "The tank that receives the liquid and from which the pumps draw.";
    "Ponto de melhor rendimento" / "Best efficiency point":
        "Vazão em que a bomba rende mais e vibra menos."
        "The flow at which the pump is most efficient and vibrates least.";
    "Ponto de operação" / "Operating point":
        "Cruzamento da curva da bomba com a do sistema: a vazão e a altura que de fato ocorrem."
        "Where the pump curve crosses the system curve: the flow and head that really occur.";
    "Registrador de dados" / "Data logger":
        "Aparelho que grava, com data e hora, o estado das bombas, a corrente ou o nível."
        "A device that records the pumps' state, current or level, with the date and time.";
    "Rendimento" / "Efficiency":
        "Potência entregue dividida pela potência recebida."
        "The power given out over the power taken in.";
    "Rugosidade absoluta" / "Roughness":
        "Altura equivalente das asperezas da parede do tubo, usada na fórmula universal (Darcy-Weisbach)."
        "The equivalent height of the bumps on the pipe's wall, used with the Darcy-Weisbach formula.";
    "Submergência" / "Submergence":
        "Altura de líquido acima da entrada da bomba no nível mínimo, para que ela não aspire ar."
        "The depth of liquid over the pump's inlet at the low level, so that it draws no air.";
    "Tarifas verde e azul" / "Green and blue tariffs":
        "Modalidades horárias de alta tensão. Na verde, a ponta encarece a energia; na azul, há também uma demanda própria para a ponta."
        "Time-of-use tariffs for high-voltage supply. Green charges the peak through energy; blue also has a separate peak demand.";
    "Tempo de ciclo" / "Cycle time":
        "Tempo entre duas partidas seguidas: o de encher mais o de esvaziar o volume útil."
        "The time from one start to the next: filling the useful volume, then emptying it.";
    "Tempo de detenção" / "Detention time":
        "Tempo médio que o esgoto passa no poço. Se for longo, o esgoto fica séptico e exala gás sulfídrico."
        "The mean time that sewage stays in the well. If it is long, the sewage turns septic and gives off hydrogen sulphide.";
    "Válvula de retenção" / "Check valve":
        "Válvula que impede o líquido de voltar pela bomba parada."
        "A valve that keeps the liquid from running back through a stopped pump.";
    "Vazão afluente" / "Inflow":
        "Vazão que chega ao poço."
        "The flow that arrives at the well.";
    "Ventosa" / "Air valve":
        "Válvula nos pontos altos da linha, que expulsa o ar acumulado e admite ar quando há subpressão."
        "A valve at the main's high points, which lets trapped air out, and lets air in under a vacuum.";
    "Volume efetivo" / "Effective volume":
        "Volume entre o fundo do poço e o nível médio de operação. Entra no tempo de detenção."
        "The volume between the well's floor and the mean working level. It sets the detention time.";
    "Volume útil" / "Useful volume":
        "Volume entre o nível que desliga e o que liga a bomba. Em um reservatório, entre os níveis mínimo e máximo."
        "The volume between the pump's stop and start levels. In a tank, between the lowest and highest levels.";
};
