//! What a crew records before the readings: the test, the nameplates, the gauges and the checklist.

use super::{columns, curve_grid, fold, numbers, sheet_choice, words};
use crate::form::{Action, Context, Edit, Field, Grid, Group, Item, Kind};
use crate::pump_test::fields::sheet::*;
use crate::pump_test::fields::study::COMPARISON_HEAD;
use crate::pump_test::rig::{PRESSURE_UNITS, in_unit, nominal_metres};
use crate::pump_test::{Place, rules};
use crate::report::Note;
use crate::report::pump_test::{BLANK_SHEET, sketch};
use crate::station::plant::{ALTITUDE, CurveOrigin, TEMPERATURE};
use crate::station::pump_test::{PressureUnit, Scope, Sheet, SuctionBy, Tap};
use crate::text;
use crate::text::units::HEAD;
use crate::text::{Locale, Phrase, Text, Unit};
use crate::working::NumberField;

/// The names of the ways to measure.
pub mod names {
    use crate::station::pump_test::{FlowBy, PowerBy, SuctionBy};
    use crate::text::Phrase;

    pub const FLOW: [(FlowBy, Phrase); 3] = [
        (FlowBy::Pitot, Phrase::new("Tubo Pitot Cole", "Cole Pitot tube")),
        (FlowBy::Meter, Phrase::new("Medidor de vazão", "Flow meter")),
        (FlowBy::DrawDown, Phrase::new("Esvaziamento cronometrado do poço", "Timed draw-down of the well")),
    ];
    pub const SUCTION: [(SuctionBy, Phrase); 5] = [
        (SuctionBy::Gauge, Phrase::new("Manovacuômetro", "Compound gauge")),
        (SuctionBy::Mercury, Phrase::new("Mercúrio, sucção positiva", "Mercury, under pressure")),
        (SuctionBy::MercuryVacuum, Phrase::new("Mercúrio, vácuo", "Mercury, under vacuum")),
        (SuctionBy::WellLevel, Phrase::new("Nível do poço (bomba submersível)", "Well level (submersible pump)")),
        (SuctionBy::TotalHead, Phrase::new("Já tenho a altura total", "I have the total head already")),
    ];
    pub const POWER: [(PowerBy, Phrase); 3] = [
        (PowerBy::Wattmeter, Phrase::new("Wattímetro", "Wattmeter")),
        (
            PowerBy::ThreePhase,
            Phrase::new("Tensão, corrente e cos φ, trifásico", "Volts, amperes and cos φ, three-phase"),
        ),
        (
            PowerBy::SinglePhase,
            Phrase::new("Tensão, corrente e cos φ, monofásico", "Volts, amperes and cos φ, single-phase"),
        ),
    ];
}

pub fn identity(cx: &Context, sheet: &Sheet, index: usize) -> Group {
    let (place, count) = (Place::sheet(index), cx.station.pump_test.sheets.len());
    let scopes = [
        (Scope::Curve, Phrase::new("Curva completa", "The whole curve")),
        (Scope::Spot, Phrase::new("Pontual: só o ponto de trabalho", "Spot test: the working point alone")),
    ];
    let mut items: Vec<Item> = sheet_choice(cx, text!("Ensaio aberto", "Test on screen")).into_iter().collect();
    let pump = words(place.path("pump"), text!("Bomba", "Pump")).wide(false).help(
        "Um nome curto, como 2 ou B1. Ensaios de mesmo nome formam o histórico; para uma associação, escreva 1+2.",
        "A short name, such as 2 or B1. Tests of one name make its history; for pumps together, write 1+2.",
    );
    let date = Field::new(place.path("date"), text!("Data", "Date"), Kind::Date).help(
        "Põe os ensaios da bomba em ordem; sem ela, o ensaio fica fora do histórico.",
        "It puts a pump's tests in order; without it, the test is left out of the history.",
    );
    let crew = words(place.path("crew"), text!("Equipe", "Crew"))
        .help("Quem coordenou e quem leu; sai no relatório.", "Who led and who read; it goes in the report.");
    let scope = Field::choice(place.path("scope"), text!("Tipo de ensaio", "Kind of test"), scopes).help(
        "A curva vai do registro aberto ao fechado. O pontual compara um só ponto com o catálogo.",
        "A curve runs from the open valve to shut-off. A spot test sets one point against the catalogue.",
    );
    items.extend([pump, date, crew, scope].map(Item::from));
    let next = vec![Edit::push("pump_test.sheets", sheet.next()), Edit::set("pump_test.open", count)];
    let mut actions = vec![
        Action::new("new-test", text!("Novo ensaio, mesma montagem", "New test, same set-up"), next),
        Action::new(
            "print-blank",
            text!("Imprimir folha em branco", "Print a blank sheet"),
            vec![Edit::Print(BLANK_SHEET.to_owned())],
        ),
    ];
    if count > 1 {
        let remove =
            vec![Edit::remove("pump_test.sheets", index), Edit::set("pump_test.open", index.saturating_sub(1))];
        actions.push(Action::new("remove-test", text!("Excluir este ensaio", "Delete this test"), remove));
    }
    items.push(Item::Actions(actions));
    Group::new("test", text!("Ensaio", "Test"), items)
}

pub fn nameplates(place: &Place) -> Group {
    let plate = |key: &str, model: Text, serial: Text| -> Vec<Item> {
        let model =
            words(place.path(&format!("{key}.model")), model).help("Como está na placa.", "As on the nameplate.");
        let serial =
            words(place.path(&format!("{key}.serial")), serial).help("Como está na placa.", "As on the nameplate.");
        vec![model.into(), serial.into()]
    };
    let mut items = plate(
        "pump_plate",
        text!("Bomba: fabricante e modelo", "Pump: maker and model"),
        text!("Bomba: número de série", "Pump: serial number"),
    );
    let pump = [
        ("flow_l_s", RATED_FLOW),
        ("head_m", RATED_HEAD),
        ("efficiency", RATED_EFFICIENCY),
        ("speed_rpm", RATED_SPEED),
        ("impeller_mm", IMPELLER),
        ("stages", STAGES),
    ];
    items.extend(numbers(&place.path("pump_plate"), &pump));
    let double = Field::new(
        place.path("pump_plate.double_suction"),
        text!("Rotor de dupla sucção", "Double-suction impeller"),
        Kind::Toggle,
    );
    items.push(
        double.help("A rotação específica usa metade da vazão.", "Specific speed then takes half the flow.").into(),
    );
    items.extend(plate(
        "motor_plate",
        text!("Motor: fabricante e modelo", "Motor: maker and model"),
        text!("Motor: número de série", "Motor: serial number"),
    ));
    let motor = [
        ("power_cv", MOTOR_POWER),
        ("efficiency", MOTOR_EFFICIENCY),
        ("volts", MOTOR_VOLTS),
        ("amperes", MOTOR_AMPERES),
    ];
    items.extend(numbers(&place.path("motor_plate"), &motor));
    let label = text!("Corrigir o rendimento do motor pela carga", "Correct the motor's efficiency for its load");
    let part_load = Field::new(place.path("motor_plate.part_load"), label, Kind::Toggle).help(
        "O da placa vale a plena carga. A correção pesa abaixo de meia carga, e é uma estimativa.",
        "The nameplate's holds at full load. The correction matters below half load, and is an estimate.",
    );
    items.push(part_load.into());
    Group::new("nameplates", text!("Placas da bomba e do motor", "Nameplates of pump and motor"), items)
}

pub fn pressures(sheet: &Sheet, place: &Place) -> Group {
    let by = Field::choice(place.path("suction_by"), text!("Sucção medida por", "Suction measured by"), names::SUCTION)
        .help(
            "O mercúrio é o mais preciso. Se a sucção passa de pressão a vácuo, mude-a no próprio ponto.",
            "Mercury is the most precise. If the suction goes from pressure to vacuum, change it in that point.",
        );
    let mut items = vec![by.into()];
    let uses = |kinds: &[SuctionBy]| {
        kinds.contains(&sheet.suction_by)
            || sheet.settings.iter().filter_map(|setting| setting.suction_by).any(|by| kinds.contains(&by))
    };
    if uses(&[SuctionBy::Gauge, SuctionBy::Mercury, SuctionBy::MercuryVacuum, SuctionBy::WellLevel]) {
        let (dial, tapped) =
            (uses(&[SuctionBy::Gauge]), uses(&[SuctionBy::Gauge, SuctionBy::Mercury, SuctionBy::MercuryVacuum]));
        let (suction, discharge) = (place.path("suction"), place.path("discharge"));
        items.push(sketch(sheet, place).into());
        if tapped {
            items.extend(numbers(&suction, &[("bore_mm", SUCTION_BORE)]));
        }
        items.extend(numbers(&discharge, &[("bore_mm", DISCHARGE_BORE)]));
        if uses(&[SuctionBy::Gauge, SuctionBy::Mercury]) {
            items.extend(numbers(&suction, &[("height_m", SUCTION_HEIGHT)]));
        }
        items.extend(numbers(&discharge, &[("height_m", DISCHARGE_HEIGHT)]));
        items.push(Item::number(place.path("tap_height_m"), TAP_HEIGHT));
        items.extend(dial.then(|| unit_choice(&suction, text!("Unidade na sucção", "Suction unit"))));
        items.push(unit_choice(&discharge, text!("Unidade no recalque", "Discharge unit")));

        let mut details = if dial { gauge(&sheet.suction, &suction) } else { Vec::new() };
        details.extend(if tapped {
            siting(&suction)
        } else {
            numbers(&suction, &[("bore_mm", SUCTION_BORE), ("loss_k", LOSS_K)])
        });
        items.push(fold(
            "suction-tap",
            text!("Sucção: escala, aferição e tomada", "Suction: scale, calibration and tap"),
            details,
        ));
        let mut details = scale_advice(sheet, place);
        details.extend(gauge(&sheet.discharge, &discharge).into_iter().chain(siting(&discharge)));
        items.push(fold(
            "discharge-tap",
            text!("Recalque: escala, aferição e tomada", "Discharge: scale, calibration and tap"),
            details,
        ));
    }
    let power = Field::choice(place.path("power_by"), text!("Potência medida por", "Power measured by"), names::POWER);
    items.push(
        power
            .help("Opcional: sem a potência não há rendimento.", "Optional: with no power there is no efficiency.")
            .into(),
    );
    Group::new("pressures", text!("Pressões e potência", "Pressures and power"), items)
}

fn unit_choice(path: &str, label: Text) -> Item {
    let units = PRESSURE_UNITS.map(|(unit, shown, _)| (unit, Phrase::same(shown.symbol(Locale::PT))));
    let help = Phrase::new(
        "A do mostrador. Mudá-la não converte as leituras já digitadas.",
        "That of the dial. Changing it does not convert the readings already typed.",
    );
    Field::choice(format!("{path}.unit"), label, units).wide(false).help(help.pt, help.en).into()
}

fn gauge(tap: &Tap, path: &str) -> Vec<Item> {
    let on_dial = |field: NumberField| in_unit(field, tap.unit);
    let table = Grid::new(
        format!("{path}.calibration"),
        text!("Aferição", "Calibration"),
        columns(&[("shown", on_dial(SHOWN)), ("actual", on_dial(ACTUAL))]),
    );
    let table = table.help(
        "Opcional. A correção é interpolada entre as linhas.",
        "Optional. The correction is interpolated between the rows.",
    );
    vec![Item::number(format!("{path}.full_scale"), on_dial(FULL_SCALE)), table.into()]
}

fn siting(path: &str) -> Vec<Item> {
    numbers(path, &[("straight_before_m", TAP_BEFORE), ("straight_after_m", TAP_AFTER), ("loss_k", LOSS_K)])
}

fn scale_advice(sheet: &Sheet, place: &Place) -> Vec<Item> {
    let mut items = vec![Field::number(place.path("expected_pressure_m"), EXPECTED_PRESSURE).wide(true).into()];
    let Ok(pressure_m) = EXPECTED_PRESSURE.value("", sheet.expected_pressure_m.or(sheet.pump_plate.head_m)) else {
        return items;
    };
    let advice = match rules::suggested_scale_psi(pressure_m) {
        Some(psi) => {
            let full_m = psi * nominal_metres(PressureUnit::Psi);
            text!(
                "Para {0}, use o manômetro de {1} ({2}), cujo terço central vai de {3} a {4}.",
                "For {0}, use the {1} gauge ({2}), whose middle third runs from {3} to {4}.",
                HEAD.of(pressure_m).trimmed(),
                Unit::new("psi", 0).of(psi),
                HEAD.decimals(1).of(full_m),
                HEAD.decimals(0).of(full_m / 3.0),
                HEAD.decimals(0).of(full_m * 2.0 / 3.0)
            )
        }
        None => text!(
            "Use um manômetro com fundo de escala perto de {0}.",
            "Use a gauge with a full scale near {0}.",
            HEAD.decimals(0).of(2.0 * pressure_m)
        ),
    };
    items.push(Note::info(advice).into());
    items
}

pub fn conditions(cx: &Context, place: &Place) -> Group {
    let temperature = Field::number(place.path("water_temperature_c"), NumberField { default: None, ..TEMPERATURE });
    let notes = Field::new(place.path("notes"), text!("Observações", "Remarks"), Kind::LongText).help(
        "Ruído, vibração, vazamentos, o motivo de cada leitura descartada.",
        "Noise, vibration, leaks, why any reading was left out.",
    );
    let items = vec![
        temperature.placeholder(Text::of(cx.station.plant.site.temperature().quantity())).into(),
        Item::number("plant.site.altitude_m", ALTITUDE),
        Item::number(place.path("pumps_running"), PUMPS_RUNNING),
        Item::number(place.path("interval_s"), INTERVAL),
        notes.into(),
    ];
    Group::new("conditions", text!("Condições do ensaio", "Conditions of the test"), items)
}

pub fn checklist(sheet: &Sheet, place: &Place) -> Group {
    let item = |(key, label, _): &(&str, Phrase, _)| {
        let field = Field::new(place.path(&format!("checklist.{key}")), *label, Kind::Toggle);
        field
            .help(
                "Da rotina de Faria e Baggio. Marque depois de conferir.",
                "From Faria and Baggio's routine. Tick it once checked.",
            )
            .into()
    };
    let list = rules::checklist(sheet);
    let ticked = list.iter().filter(|(.., ticked)| ticked(&sheet.checklist)).count();
    let group = Group::new("checklist", text!("Lista de verificação", "Checklist"), list.iter().map(item).collect());
    Group { summary: Some(text!("{0} de {1}", "{0} of {1}", ticked, list.len())), ..group }
}

/// The maker's curve and the suction pipe: what the results are compared with.
pub fn maker(cx: &Context, sheet: &Sheet, place: &Place) -> Group {
    let mut items = vec![curve_grid(&place.path("maker"), text!("Curva do fabricante", "The maker's curve")).into()];
    let installed = &cx.station.plant.pumps.model;
    if installed.origin != CurveOrigin::Tested && !installed.points.is_empty() && installed.points != sheet.maker.points
    {
        let label = text!("Copiar a curva do projeto", "Copy the design's curve");
        items.push(Action::new("copy-maker", label, vec![Edit::set(place.path("maker"), installed)]).into());
    }
    let pipe =
        [("length_m", PIPE_LENGTH), ("bore_mm", PIPE_BORE), ("roughness_mm", PIPE_ROUGHNESS), ("local_k", PIPE_K)];
    items.extend(numbers(&place.path("suction_pipe"), &pipe));
    items.push(Item::number("pump_test.comparison_head_m", COMPARISON_HEAD));
    Group::new("references", text!("Fabricante, sucção e histórico", "Maker, suction and history"), items)
}
