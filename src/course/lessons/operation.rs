//! One short lesson for each job that is done on a working station.

use super::scenes::{figures, here};
use super::{Lesson, p, right, wrong};
use crate::course::{Knob, Settings};
use crate::diagnosis::figures::Figures;
use crate::diagnosis::record::Record;
use crate::diagnosis::simulate::{Setup, Signal, Well};
use crate::diagnosis::study::LogStudy;
use crate::examples::{self, schedule::SAO_LOURENCO};
use crate::hydraulics::circle_area_m2;
use crate::project::View;
use crate::pump_test::Test;
use crate::report::{self, Axis, Block, Chart, Desk, Effort, Series, Style, Tone};
use crate::station::Station;
use crate::station::plant::Plant;
use crate::station::pump_test::{Liquid, Pitot, Reading, Setting, Sheet};
use crate::text;
use crate::text::{Lang, Unit, units};
use crate::working::Known;

pub(super) static LESSONS: [Lesson; 3] = [LOGGER, PITOT, PEAK];

const INFLOW: Knob =
    Knob::even("log-inflow", p("Vazão afluente real", "True inflow"), units::FLOW, [3.0, 16.0, 0.5], 6.0);
const TAPED: Knob = Knob::even(
    "log-diameter",
    p("Diâmetro anotado em campo", "Diameter noted on site"),
    units::METRE,
    [1.8, 2.2, 0.02],
    2.0,
);

const LOGGER: Lesson = Lesson {
    id: "logger",
    job: View::Diagnosis,
    title: p("Vazões sem medidor", "Flows without a meter"),
    paragraphs: &[
        p(
            "O poço é um balde graduado. Com a bomba parada, o volume útil dividido pelo tempo de enchimento dá a afluência. Com ela ligada, o volume dividido pelo tempo de esvaziamento, mais o que continua chegando, dá a vazão da bomba.",
            "The well is a measuring bucket. With the pump off, the useful volume over the time to fill gives the inflow. With it on, the volume over the time to empty, plus what keeps arriving, gives the pump's flow.",
        ),
        p(
            "Basta, então, registrar quando a bomba liga e desliga. Aqui o diagnóstico lê o registro simulado de um poço de 2,00 m com uma bomba de 20 L/s (72 m³/h), sem conhecer essa vazão.",
            "So it is enough to log when the pump starts and stops. Here the diagnosis reads the simulated log of a 2.00 m well with a pump of 20 L/s (72 m³/h), without being told that flow.",
        ),
    ],
    task: p(
        "Mude a afluência: os tempos mudam, e a vazão medida da bomba, não. Depois erre o diâmetro em 10 cm.",
        "Change the inflow: the times change, and the pump's measured flow does not. Then get the diameter wrong by 10 cm.",
    ),
    knobs: &[INFLOW, TAPED],
    scene: logger,
    question: p(
        "O diâmetro foi anotado 5% maior que o real. As vazões calculadas saem…",
        "The diameter was noted 5% too large. The computed flows come out…",
    ),
    options: [
        wrong(
            p("certas, pois os tempos estão certos.", "right, since the times are right."),
            p(
                "O registro só dá tempos. Todo litro da conta vem da medida do poço.",
                "The log gives only times. Every litre in the sum comes from the well's size.",
            ),
        ),
        wrong(
            p("5% maiores.", "5% too high."),
            p(
                "Seria assim com um erro na altura útil. O diâmetro entra ao quadrado.",
                "That would hold for an error in the useful height. The diameter is squared.",
            ),
        ),
        right(
            p("cerca de 10% maiores.", "about 10% too high."),
            p(
                "A área cresce 1,05² = 1,10 vez. Meça o poço com trena, em vez de confiar no desenho.",
                "The area grows 1.05² = 1.10 times. Tape the well rather than trust the drawing.",
            ),
        ),
    ],
};

fn logger(settings: &Settings) -> Vec<Block> {
    let setup = Setup {
        area_m2: circle_area_m2(2.0),
        stop_m: 0.6,
        start_m: 1.2,
        pumps_l_s: vec![20.0],
        mean_inflow_l_s: settings.get(&INFLOW),
        noise: 0.0,
        steady: true,
        ..Setup::default()
    };
    let mut station = Station::default();
    station.plant.well.diameter_m = Some(settings.get(&TAPED));
    station.plant.well.useful_height_m = Some(setup.start_m - setup.stop_m);
    let measured = Record::of(&setup.log(0.25, 5, &[Signal::States]).to_log(Lang::Pt)).map(|mut record| {
        record.pumps.iter_mut().for_each(|pump| pump.name = "B1".to_owned());
        let study = LogStudy::new(record, &Default::default());
        let found = Figures::new(&station, &study);
        figures(&[&found.volume, &found.pump_flow(1), &found.starts_a_day(None)])
    });

    let (x, y) =
        (Axis::number(text!("Tempo", "Time"), units::MINUTE), Axis::number(text!("Nível", "Level"), units::METRE));
    let mut chart = Chart::new("sawtooth", text!("Meia hora do poço", "Half an hour of the well"), x, y.min(0.0));
    let (mut well, mut levels, mut started) = (Well::new(setup), Vec::new(), None);
    const SAMPLES: u32 = 360;
    for sample in 0..=SAMPLES {
        let minute = well.time_s / 60.0;
        levels.push((minute, well.level_m));
        if well.running[0] && sample < SAMPLES {
            started.get_or_insert(minute);
        } else if let Some(from) = started.take() {
            let label = if chart.bands.is_empty() { text!("Bomba ligada", "Pump on") } else { Default::default() };
            chart = chart.band(label, from, minute, Tone::Neutral);
        }
        well.advance(5.0);
    }
    vec![
        Block::known(measured),
        chart.with(Series::new(text!("Nível", "Level"), Style::Line, Tone::Nth(0), levels)).into(),
    ]
}

const DEFLECTION: Knob = Knob::even(
    "deflection",
    p("Deflexão no manômetro", "Deflection in the U-tube"),
    Unit::new("mm", 0),
    [10.0, 800.0, 10.0],
    200.0,
);
const DENSITY: Knob = Knob::listed(
    "density",
    p("Densidade do líquido manométrico", "Relative density of the gauge liquid"),
    units::NUMBER,
    &[1.11, 1.25, 1.6, 2.9],
    1.6,
);
const PROFILE: Knob =
    Knob::even("velocity-factor", p("Fator de velocidade", "Velocity factor"), units::NUMBER, [0.7, 0.95, 0.01], 0.85);

const PITOT: Lesson = Lesson {
    id: "pitot",
    job: View::PumpTest,
    title: p("O ensaio com tubo de Pitot", "The Pitot test"),
    paragraphs: &[
        p(
            "O tubo de Pitot entra na adutora com um orifício voltado contra a corrente e outro a favor. A diferença de pressão entre eles desloca um líquido pesado em um tubo em U, e dessa deflexão sai a velocidade no centro.",
            "The Pitot tube goes into the main with one hole facing the stream and one facing away. The difference in pressure between them shifts a heavy liquid in a U-tube, and that deflection gives the velocity at the centre.",
        ),
        p(
            "Junto à parede a água anda mais devagar: o fator de velocidade, levantado ao longo do diâmetro, converte a do centro na média. Repetindo a medida com o registro em cinco aberturas, e lendo as pressões, obtém-se a curva da bomba. Aqui o tubo tem 300 mm.",
            "Near the wall the water is slower: the velocity factor, found by a traverse of the diameter, turns the centre's velocity into the mean. Repeating the reading at five openings of the valve, with the pressures, gives the pump curve. Here the pipe is 300 mm.",
        ),
    ],
    task: p(
        "Veja quanto 10 mm de erro de leitura mudam a vazão perto de 20 mm e perto de 400 mm. É por isso que se troca de líquido para ler ao menos 50 mm.",
        "See how far a reading error of 10 mm moves the flow near 20 mm, and near 400 mm. That is why the liquid is changed so as to read at least 50 mm.",
    ),
    knobs: &[DEFLECTION, DENSITY, PROFILE],
    scene: pitot,
    question: p("A deflexão passou de 100 para 400 mm. A vazão…", "The deflection went from 100 to 400 mm. The flow…"),
    options: [
        right(
            p("dobrou.", "doubled."),
            p(
                "A deflexão mede v²/2g, então a vazão segue a sua raiz quadrada.",
                "The deflection measures v²/2g, so the flow follows its square root.",
            ),
        ),
        wrong(
            p("quadruplicou.", "became four times as large."),
            p(
                "Seria assim se o gráfico fosse uma reta. Leia-o nos dois pontos.",
                "That would hold if the chart were a straight line. Read it at both points.",
            ),
        ),
        wrong(
            p("ficou 16 vezes maior.", "became 16 times as large."),
            p(
                "É a deflexão que cresce com o quadrado da vazão, e não o contrário.",
                "It is the deflection that grows with the square of the flow, not the reverse.",
            ),
        ),
    ],
};

/// One reading of a Pitot tube in a pipe whose bore is its nominal size.
pub(in crate::course) fn pitot_test(bore_mm: f64, density: f64, velocity_factor: f64, deflection_mm: f64) -> Test {
    let pitot = Pitot {
        nominal_mm: Some(bore_mm),
        bore_mm: Some(bore_mm),
        tap_projection_mm: Some(0.0),
        liquid: Liquid::Other,
        liquid_density: Some(density),
        velocity_factor: Some(velocity_factor),
        ..Pitot::default()
    };
    let readings = vec![Reading { deflection_mm: Some(deflection_mm), ..Reading::default() }];
    let sheet = Sheet { pitot, settings: vec![Setting { readings, ..Setting::default() }], ..Sheet::default() };
    Test::new(&sheet, 0, &Plant::default())
}

fn pitot(settings: &Settings) -> Vec<Block> {
    let flow_at = |deflection_mm| pitot_test(300.0, settings.get(&DENSITY), settings.get(&PROFILE), deflection_mm);
    let test = flow_at(settings.get(&DEFLECTION));
    let point = &test.points[0];
    let chart = || -> Known<Chart> {
        let most_l_s = flow_at(DEFLECTION.value_at(DEFLECTION.last_position())).points[0].flow.get()?;
        let reading = |share: u8| {
            let flow_l_s = most_l_s * f64::from(share) / 40.0;
            Ok((test.rig.pitot.expected_deflection_mm(flow_l_s, settings.get(&DENSITY))?, flow_l_s))
        };
        let points = (0..=40).map(reading).collect::<Known<_>>()?;
        let (x, y) =
            (Axis::number(DEFLECTION.label, DEFLECTION.unit), Axis::number(text!("Vazão", "Flow"), units::FLOW));
        let chart = Chart::new("pitot", text!("Vazão para cada deflexão", "Flow for each deflection"), x, y.min(0.0))
            .with(Series::new(text!("Vazão", "Flow"), Style::Line, Tone::Nth(0), points));
        Ok(here(chart, settings.get(&DEFLECTION), &point.flow))
    };
    let centre = point.steps.iter().filter(|step| step.symbol == "V_c");
    vec![figures(&centre.chain([&test.rig.pitot.area, &point.flow]).collect::<Vec<_>>()), Block::known(chart())]
}

const TANK: Knob = Knob::even(
    "tank",
    p("Volume do reservatório", "Volume of the reservoir"),
    units::CUBIC_METRE.decimals(0),
    [600.0, 3000.0, 100.0],
    1200.0,
);
const DAILY: Knob = Knob::even(
    "daily",
    p("Consumo da cidade por dia", "The town's use in a day"),
    units::CUBIC_METRE.decimals(0),
    [7000.0, 12_000.0, 250.0],
    10_500.0,
);

const PEAK: Lesson = Lesson {
    id: "peak",
    job: View::Schedule,
    title: p("Bombear fora da ponta", "Pumping off peak"),
    paragraphs: &[
        p(
            "Por três horas de cada dia útil a eletricidade custa bem mais. Uma elevatória de água pode parar nesse horário, desde que o reservatório abasteça a cidade sozinho e as bombas reponham depois.",
            "For three hours of each working day electricity costs far more. A water station can stop for those hours, as long as the reservoir feeds the town by itself and the pumps make it up later.",
        ),
        p(
            "Some, hora a hora, o que entra menos o que sai: a distância entre o maior e o menor valor dessa soma é o volume útil necessário. Os preços e a curva de consumo daqui são ilustrativos.",
            "Add up, hour by hour, what comes in less what goes out: the gap between the highest and lowest values of that sum is the useful volume needed. The prices and the demand curve here are illustrative.",
        ),
    ],
    task: p(
        "Aumente o reservatório até o nível, com todas as bombas paradas na ponta, não cair abaixo do mínimo.",
        "Enlarge the reservoir until the level, with every pump off at peak, stays above the lower limit.",
    ),
    knobs: &[TANK, DAILY],
    scene: peak,
    question: p("De onde vem a economia de parar na ponta?", "Where does the saving of stopping at peak come from?"),
    options: [
        wrong(
            p("De bombear menos água.", "From pumping less water."),
            p(
                "A cidade consome o mesmo, e todo cenário bombeia o mesmo volume por dia.",
                "The town uses as much, and every scenario pumps the same volume in a day.",
            ),
        ),
        right(
            p("De bombear a mesma água em horas mais baratas.", "From pumping the same water in cheaper hours."),
            p(
                "A fatura cai porque não se paga energia nem demanda de ponta. O consumo em kWh pode até subir.",
                "The bill falls because no peak energy or peak demand is paid for. The kWh used may even rise.",
            ),
        ),
        wrong(
            p("De as bombas renderem mais à noite.", "From the pumps being more efficient at night."),
            p(
                "O rendimento não depende da hora, e mais bombas juntas até gastam mais por m³.",
                "Efficiency does not depend on the hour, and more pumps together even use more for each m³.",
            ),
        ),
    ],
};

fn peak(settings: &Settings) -> Vec<Block> {
    let Some(town) = examples::find(SAO_LOURENCO).map(examples::Example::desk) else { return Vec::new() };
    let mut station = town.context(Effort::Quick).station.clone();
    station.schedule.reservoir.volume_m3 = Some(settings.get(&TANK));
    let flows = || station.schedule.demand.curve.iter().filter_map(|hour| hour.working_l_s);
    let scale = settings.get(&DAILY) / (3.6 * flows().sum::<f64>());
    for hour in &mut station.schedule.demand.curve {
        hour.working_l_s = hour.working_l_s.map(|flow| scale * flow);
    }
    let page = report::page(&report::View::Schedule, &Desk::of(station).context(Effort::Quick));
    let steps = page.steps();
    let wanted = ["today-yearly", "all-off-yearly", "all-off-required"];
    let found: Vec<_> = wanted.iter().filter_map(|id| steps.iter().copied().find(|step| step.id == *id)).collect();
    let levels = page.blocks().find(|block| matches!(block, Block::Chart(chart) if chart.id == "scenario-levels"));
    [figures(&found)].into_iter().chain(levels.cloned()).collect()
}
