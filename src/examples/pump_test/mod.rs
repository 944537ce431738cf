//! Examples of pump tests. What a paper does not print is made up, and each example says which part that is.

mod simulated;

pub use simulated::{sample_log, sample_spreadsheet};

use super::{Example, Materials};
use crate::hydraulics::catalogue::Material;
use crate::hydraulics::{Water, hydraulic_power_kw};
use crate::project::View;
use crate::station::pump_test::*;
use crate::station::{Fluid, Station};
use crate::text::Phrase;
use simulated::{Pump, SAMPLE, Well, read, rounded};

const fn example(
    id: &'static str,
    name: [&'static str; 2],
    about: [&'static str; 2],
    make: fn(&mut Materials) -> Station,
) -> Example {
    Example {
        id,
        name: Phrase::new(name[0], name[1]),
        about: Phrase::new(about[0], about[1]),
        view: View::PumpTest,
        make,
    }
}

pub const ALL: &[Example] = &[
    example(
        "pitot-sheet",
        ["Ensaio com tubo Pitot", "A test by Pitot tube"],
        [
            "Uma folha de campo completa, de bomba fictícia: traverse, cinco pontos e a curva do fabricante.",
            "A whole field sheet, of a made-up pump: traverse, five points and the maker's curve.",
        ],
        pitot_sheet,
    ),
    example(
        "vila-mascote",
        ["Vila Mascote", "Vila Mascote"],
        [
            "A curva do sistema pelos cinco pontos de trabalho de Faria e Baggio.",
            "The system curve from Faria and Baggio's five working points.",
        ],
        vila_mascote,
    ),
    example(
        "sao-lourenco-sets",
        ["São Lourenço: conjuntos", "São Lourenço: pump sets"],
        [
            "Os seis ensaios pontuais de Lima et al. contra o catálogo, e a troca dos conjuntos.",
            "The six spot tests of Lima et al. against the catalogue, and replacing the sets.",
        ],
        |materials| sao_lourenco(materials, TestPart::Sets),
    ),
    example(
        "sao-lourenco-main",
        ["São Lourenço: adutora", "São Lourenço: the main"],
        [
            "A rugosidade da adutora de Lima et al. O artigo dá 4,45 mm, sem o diâmetro; aqui supõe-se 300 mm.",
            "The roughness of the main of Lima et al. The paper has 4.45 mm and no bore; here it is taken as 300 mm.",
        ],
        |materials| sao_lourenco(materials, TestPart::Main),
    ),
    example(
        "chacara-flora",
        ["Chácara Flora", "Chácara Flora"],
        [
            "Uma bomba obstruída perde 33% da vazão entre dois ensaios. Leituras geradas.",
            "A blocked pump loses 33% of its flow between two tests. Generated readings.",
        ],
        chacara_flora,
    ),
    example(
        "capivari",
        ["Capivari", "Capivari"],
        [
            "Cavitação por excesso de perda na sucção, e a maior vazão segura. Leituras geradas.",
            "Cavitation from excess suction loss, and the greatest safe flow. Generated readings.",
        ],
        capivari,
    ),
    example(
        "pumps-together",
        ["Bombas em paralelo", "Pumps in parallel"],
        [
            "Duas bombas fictícias, isoladas e associadas, e o efeito de outra rotação.",
            "Two made-up pumps, alone and together, and the effect of another speed.",
        ],
        together,
    ),
    example(
        "submersible",
        ["Submersível, por esvaziamento", "A submersible, by draw-down"],
        [
            "Um ensaio pontual fictício, sem medidor de vazão nem tomada de sucção.",
            "A made-up spot test, with no flow meter and no suction tap.",
        ],
        submersible,
    ),
];

fn station(altitude_m: f64, pump_test: PumpTest) -> Station {
    let mut station = Station { fluid: Fluid::Water, pump_test, ..Station::default() };
    station.plant.site.altitude_m = Some(altitude_m);
    station
}

fn note(materials: &Materials, pt: &str, en: &str) -> String {
    materials.locale.lang.pick(pt, en).to_owned()
}

/// A sheet with a flow meter and two gauges, and every item of the checklist ticked.
fn metered(pump: &str, date: &str, [suction_mm, discharge_mm]: [f64; 2]) -> Sheet {
    let tap = |bore_mm, height_m| Tap {
        bore_mm: Some(bore_mm),
        height_m: Some(height_m),
        straight_before_m: Some(2.5),
        straight_after_m: Some(1.0),
        ..Tap::default()
    };
    Sheet {
        pump: pump.to_owned(),
        date: date.to_owned(),
        flow_by: FlowBy::Meter,
        suction: tap(suction_mm, 0.4),
        discharge: tap(discharge_mm, 0.9),
        tap_height_m: Some(0.25),
        checklist: Checklist {
            station_data: true,
            no_vortex: true,
            joints_tight: true,
            valves_tight: true,
            no_leaks: true,
            air_purged: true,
            hoses_clear: true,
            watches_set: true,
            rod_reversed: true,
            heights_checked: true,
            gauges_calibrated: true,
        },
        ..Sheet::default()
    }
}

fn with_plates(sheet: Sheet, power_cv: f64) -> Sheet {
    Sheet {
        pump_plate: PumpPlate { speed_rpm: Some(1780.0), impeller_mm: Some(340.0), ..PumpPlate::default() },
        motor_plate: MotorPlate { power_cv: Some(power_cv), efficiency: Some(0.94), ..MotorPlate::default() },
        ..sheet
    }
}

fn pitot_sheet(materials: &mut Materials) -> Station {
    let mut sheet = with_plates(metered("1", "2025-03-14", [250.0, 200.0]), 100.0);
    let deflections = [128.0, 252.0, 308.0, 346.0, 376.0, 400.0, 378.0, 350.0, 310.0, 256.0, 124.0];
    sheet.flow_by = FlowBy::Pitot;
    sheet.pitot = Pitot {
        name: "EP-1".to_owned(),
        nominal_mm: Some(300.0),
        bore_mm: Some(305.0),
        tap_projection_mm: Some(10.0),
        liquid_density: Some(1.58),
        straight_before_m: Some(12.0),
        straight_after_m: Some(5.0),
        layout: Layout::Tenths,
        traverse: deflections.map(|read| TraverseRow { deflection_mm: Some(read), ..TraverseRow::default() }).into(),
        centre_after_mm: Some(398.0),
        ..Pitot::default()
    };
    sheet.suction_by = SuctionBy::Mercury;
    sheet.discharge.unit = PressureUnit::Psi;
    sheet.discharge.full_scale = Some(160.0);
    let calibration = [(40.0, 39.7), (60.0, 59.6), (80.0, 79.5), (100.0, 99.5)];
    sheet.discharge.calibration =
        calibration.map(|(shown, actual)| Calibration { shown: Some(shown), actual: Some(actual) }).into();
    sheet.settings[3].liquid_density = Some(1.11);
    for (setting, speed_rpm) in sheet.settings.iter_mut().zip([1768.0, 1770.0, 1773.0, 1776.0, 1779.0]) {
        setting.speed_rpm = Some(speed_rpm);
    }
    let promised = Pump { shut_off_m: 57.0, through: (108.0, 43.0), best: (98.0, 0.80) };
    sheet.maker = promised.model(125.0, |flow| 2.0 + 2.5 * (flow / 100.0).powi(2));
    sheet.pump_plate =
        PumpPlate { flow_l_s: Some(100.0), head_m: Some(45.0), efficiency: Some(0.80), ..sheet.pump_plate };
    sheet.suction_pipe = SuctionPipe { length_m: Some(6.0), local_k: Some(1.4), ..SuctionPipe::default() };
    sheet.notes = note(
        materials,
        "Bomba fictícia e leituras geradas. No ponto 4 usou-se um líquido mais leve, para manter 5 cm de deflexão.",
        "A made-up pump and generated readings. A lighter liquid was used at point 4, to keep 5 cm of deflection.",
    );
    let sheet = read(sheet, &SAMPLE, Well { level_m: 2.6, loss_m: 0.5 }, 108.0);
    station(750.0, PumpTest { sheets: vec![sheet], ..PumpTest::default() })
}

fn working_point((pumps, flow_l_s, head_m): (&str, f64, f64)) -> WorkingPoint {
    WorkingPoint { pumps: pumps.to_owned(), flow_l_s: rounded(flow_l_s, 0.1), head_m: rounded(head_m, 0.01) }
}

fn vila_mascote(materials: &mut Materials) -> Station {
    let notes = note(
        materials,
        "Os pontos são os de Faria e Baggio, que publicam H = 36,60 + 84,10·Q². Os mínimos quadrados sobre os mesmos pontos dão 36,61 + 83,98·Q².",
        "The points are Faria and Baggio's, who print H = 36.60 + 84.10·Q². Least squares on the same points gives 36.61 + 83.98·Q².",
    );
    let points = [
        ("01+02+03", 626.0, 69.0),
        ("01", 260.0, 40.69),
        ("02", 249.0, 43.53),
        ("03", 320.0, 44.2),
        ("02+03", 468.0, 56.4),
    ];
    station(
        750.0,
        PumpTest {
            study: TestPart::System,
            notes,
            working_points: points.map(working_point).into(),
            ..PumpTest::default()
        },
    )
}

fn sao_lourenco(materials: &Materials, study: TestPart) -> Station {
    const MOTOR: f64 = 0.93;
    // Table 1 of the paper: m³/h, head, and the tested and catalogue efficiencies. The cost is assumed.
    let table = [
        ("ETA", 330.0, 58.7, 0.655, 0.68, 120_000.0),
        ("Captação", 349.7, 18.7, 0.664, 0.80, 55_000.0),
        ("Solar dos Lagos", 131.9, 56.9, 0.677, 0.80, 55_000.0),
        ("Jardim das Acácias", 40.0, 61.5, 0.382, 0.68, 30_000.0),
        ("São Francisco", 167.0, 44.6, 0.479, 0.77, 60_000.0),
        ("Carioca", 196.9, 42.5, 0.621, 0.76, 60_000.0),
    ];
    let spot = |(name, flow_m3_h, head_m, tested, catalogue, cost): (&str, f64, f64, f64, f64, f64)| Spot {
        name: name.to_owned(),
        flow_l_s: rounded(flow_m3_h / 3.6, 0.001),
        head_m: Some(head_m),
        electric_kw: rounded(
            hydraulic_power_kw(Water::at(20.0).density_kg_m3, flow_m3_h / 3600.0, head_m) / tested / MOTOR,
            0.01,
        ),
        motor_efficiency: Some(MOTOR),
        catalogue_efficiency: Some(catalogue),
        catalogue_head_m: None,
        replacement: Replacement {
            hours_a_day: Some(18.0),
            pump_efficiency: (name == "ETA").then_some(0.80),
            motor_efficiency: None,
            cost: Some(cost),
        },
    };
    let main = Main {
        flow_l_s: Some(91.667),
        head_m: Some(58.7),
        static_m: Some(44.0),
        length_m: Some(1000.0),
        bore_mm: Some(300.0),
        material: Material::CastIron,
        set_efficiency: Some(0.609),
        hours_a_day: Some(18.0),
        cleaning_cost: Some(150_000.0),
        ..Main::default()
    };
    let notes = note(
        materials,
        "De Lima et al. vêm as vazões, as alturas, os rendimentos das bombas, o desnível e o comprimento. São supostos os motores de 93% (e, com eles, as potências), as horas, os preços, as bombas novas e o diâmetro de 300 mm. Por isso o payback e a rugosidade diferem dos do artigo: 1,93 ano e 4,45 mm.",
        "From Lima et al. come the flows, heads, pump efficiencies, static head and length. Assumed are the 93% motors (and so the powers), the hours, the prices, the new pumps and the bore of 300 mm. So payback and roughness differ from the paper's 1.93 years and 4.45 mm.",
    );
    let mut station =
        station(875.0, PumpTest { study, notes, spots: table.map(spot).into(), main, ..PumpTest::default() });
    station.schedule.tariff.mean_per_kwh = Some(0.70);
    station
}

fn chacara_flora(materials: &mut Materials) -> Station {
    let notes = note(
        materials,
        "Leituras geradas. De Faria e Baggio vêm as duas primeiras datas, a perda de 33% a 50 mca e o ganho de 37% após a limpeza; as vazões e a terceira data são supostas.",
        "Generated readings. From Faria and Baggio come the first two dates, the 33% lost at 50 mca and the 37% gained by clearing it; the flows and the third date are assumed.",
    );
    let tests = [("1977-03-18", 68.0, 200.0), ("1978-03-27", 65.0, 134.0), ("1978-04-26", 67.0, 134.0 * 1.37)];
    let sheet = |(date, shut_off_m, flow_l_s): (&str, f64, f64)| {
        let pump = Pump { shut_off_m, through: (flow_l_s, 50.0), best: (flow_l_s, 0.8) };
        let sheet = Sheet { notes: notes.clone(), ..metered("2", date, [400.0, 300.0]) };
        read(sheet, &pump, Well { level_m: 2.0, loss_m: 0.4 }, pump.flow_l_s(46.0))
    };
    station(
        780.0,
        PumpTest { sheets: tests.map(sheet).into(), open: 1, comparison_head_m: Some(50.0), ..PumpTest::default() },
    )
}

fn capivari(materials: &mut Materials) -> Station {
    let pump = Pump { shut_off_m: 72.0, through: (323.0, 52.0), best: (290.0, 0.79) };
    let mut sheet = metered("1", "", [450.0, 350.0]);
    sheet.suction_by = SuctionBy::MercuryVacuum;
    sheet.suction_pipe = SuctionPipe { length_m: Some(12.0), local_k: Some(3.0), ..SuctionPipe::default() };
    sheet.maker = pump.model(375.0, |flow| 2.0 + 2.99 * (flow / 305.9).powi(2));
    sheet.notes = note(
        materials,
        "Leituras, tubo e curvas supostos de modo a dar o que Faria e Baggio relatam: 323 L/s, 5,10 m de perda além da teórica, e o fim da cavitação com 5,3% menos vazão, sem folga de NPSH.",
        "Readings, pipe and curves assumed so as to give what Faria and Baggio report: 323 L/s, 5.10 m of loss beyond theory, and no cavitation at 5.3% less flow, with no NPSH margin.",
    );
    let sheets = vec![read(sheet, &pump, Well { level_m: 1.0, loss_m: 5.83 }, 323.0)];
    station(
        750.0,
        PumpTest { sheets, limits: Limits { npsh_margin_m: Some(0.0), ..Limits::default() }, ..PumpTest::default() },
    )
}

fn together(_: &mut Materials) -> Station {
    let system_m = |flow_l_s: f64| 35.0 + 550.0 * (flow_l_s / 1000.0).powi(2);
    let meets = |pump: &Pump, count: f64| {
        crate::numerics::bisect(0.0, 400.0, &|flow| pump.head_m(flow / count) - system_m(flow))
    };
    let worn = Pump { shut_off_m: 55.0, through: (102.0, 41.0), best: (92.0, 0.73) };
    let mean = Pump { shut_off_m: 55.5, through: (105.0, 41.25), best: (94.0, 0.755) };
    let (mut sheets, mut working_points) = (Vec::new(), Vec::new());
    for (name, pump, count) in [("1", SAMPLE, 1.0), ("2", worn, 1.0), ("1+2", mean, 2.0)] {
        let (mut sheet, flow_l_s) =
            (with_plates(metered(name, "2025-05-20", [250.0, 200.0]), 100.0), meets(&pump, count));
        if count > 1.0 {
            sheet =
                Sheet { pumps_running: Some(count), scope: Scope::Spot, settings: vec![Setting::default()], ..sheet };
        }
        let mut sheet = read(sheet, &pump, Well { level_m: 2.0, loss_m: 0.5 }, flow_l_s);
        let first = &mut sheet.settings[0];
        if count > 1.0 {
            first.others = vec![OtherPump {
                suction: first.readings[0].suction,
                discharge: first.readings[0].discharge,
                electric_kw: first.electric_kw,
            }];
        }
        sheets.push(sheet);
        working_points.push(working_point((name, flow_l_s, system_m(flow_l_s))));
    }
    let change = Change { speed_rpm: Some(1650.0), ..Change::default() };
    station(750.0, PumpTest { study: TestPart::System, sheets, working_points, change, ..PumpTest::default() })
}

fn submersible(_: &mut Materials) -> Station {
    let setting = Setting {
        readings: [14.2, 14.0, 13.9].map(|read| Reading { discharge: Some(read), ..Reading::default() }).into(),
        volts: Some(378.0),
        amperes: Some(15.8),
        power_factor: Some(0.85),
        level_start_m: Some(1.9),
        level_end_m: Some(0.9),
        draw_down_s: Some(142.0),
        refill_m: Some(0.6),
        refill_s: Some(310.0),
        ..Setting::default()
    };
    let promised = Pump { shut_off_m: 26.0, through: (30.0, 17.5), best: (30.0, 0.66) };
    let sheet = Sheet {
        scope: Scope::Spot,
        flow_by: FlowBy::DrawDown,
        suction_by: SuctionBy::WellLevel,
        power_by: PowerBy::ThreePhase,
        suction: Tap::default(),
        discharge: Tap {
            bore_mm: Some(150.0),
            height_m: Some(0.3),
            full_scale: Some(30.0),
            loss_k: Some(2.0),
            ..Tap::default()
        },
        tap_height_m: Some(4.6),
        motor_plate: MotorPlate {
            power_cv: Some(12.5),
            volts: Some(380.0),
            amperes: Some(18.5),
            efficiency: Some(0.87),
            ..MotorPlate::default()
        },
        maker: promised.model(45.0, |flow| 2.0 + 2.0 * (flow / 30.0).powi(2)),
        settings: vec![setting],
        ..metered("1", "2025-06-03", [150.0; 2])
    };
    let mut station =
        Station { fluid: Fluid::Sewage, ..station(30.0, PumpTest { sheets: vec![sheet], ..PumpTest::default() }) };
    station.plant.well.diameter_m = Some(2.0);
    station
}
