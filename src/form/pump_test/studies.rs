//! The inputs of the studies that work from working points: the sets, the system and the main.

use super::{columns, criteria, curve_grid, fold, numbers, sheet_choice, words};
use crate::form::{Action, Context, Edit, Field, Grid, Group, Item, schedule};
use crate::hydraulics::catalogue::Material;
use crate::pump_test::fields::accuracy::{BORE_OF_MAIN, FLOW_IN_MAIN, LOSS_IN_MAIN};
use crate::pump_test::fields::sheet::{ELECTRIC, MOTOR_EFFICIENCY};
use crate::pump_test::fields::study::*;
use crate::pump_test::history::same_pump;
use crate::pump_test::main_loss::{cleaned_roughness, reference_roughness};
use crate::pump_test::sets::MAX_SPOTS;
use crate::report::Note;
use crate::report::pump_test::{latest_tests, pump_name, worked_out, working_point};
use crate::station::plant::{Age, TEMPERATURE};
use crate::station::pump_test::{Spot, WorkingPoint};
use crate::text;
use crate::working::{Known, NumberField};

const REPLACEMENT: [(&str, NumberField); 4] =
    [("hours_a_day", HOURS), ("cost", COST), ("pump_efficiency", NEW_PUMP), ("motor_efficiency", NEW_MOTOR)];

/// Measured values are copied to a precision that no instrument has, and that still reads well.
fn copied(value: Known) -> Option<f64> {
    value.ok().map(|value| (value * 1e3).round() / 1e3)
}

fn money(cx: &Context) -> [Item; 2] {
    let discounting = numbers("pump_test.economy", &[("discount_rate", DISCOUNT_RATE), ("years", YEARS)]);
    [
        schedule::price_group(cx).folded().into(),
        fold("discounting", text!("Valor presente", "Present worth"), discounting),
    ]
}

pub fn sets(cx: &Context) -> Vec<Item> {
    let spots = &cx.station.pump_test.spots;
    let measured = [
        ("flow_l_s", MEASURED_FLOW),
        ("head_m", MEASURED_HEAD),
        ("electric_kw", ELECTRIC),
        ("motor_efficiency", MOTOR_EFFICIENCY),
        ("catalogue_efficiency", CATALOGUE_EFFICIENCY),
        ("catalogue_head_m", CATALOGUE_HEAD),
    ];
    let mut items: Vec<Item> = Vec::new();
    for row in 0..spots.len().clamp(1, MAX_SPOTS) {
        let path = format!("pump_test.spots[{row}]");
        let name = words(format!("{path}.name"), text!("Nome", "Name"))
            .help("O local ou o número do conjunto.", "The set's place or number.");
        let mut fields = vec![name.into()];
        fields.extend(numbers(&path, &measured));
        fields.push(fold(
            &format!("spot-{}-replacement", row + 1),
            text!("Substituição", "Replacement"),
            numbers(&format!("{path}.replacement"), &REPLACEMENT),
        ));
        let title = match spots.get(row).map(|spot| spot.name.trim()).filter(|name| !name.is_empty()) {
            Some(name) => text::Text::of(name),
            None => text!("Ensaio pontual {0}", "Spot test {0}", row + 1),
        };
        let remove = Action::new(
            &format!("remove-spot-{}", row + 1),
            text!("Excluir", "Delete"),
            vec![Edit::remove("pump_test.spots", row)],
        );
        let group = Group::new(&format!("spot-{}", row + 1), title, fields);
        items.push(
            Group {
                folded: row > 0 && spots.get(row).is_some_and(|spot| *spot != Spot::default()),
                remove: (row < spots.len()).then(|| remove.deleting(group.title.clone())),
                ..group
            }
            .into(),
        );
    }
    if (1..MAX_SPOTS).contains(&spots.len()) {
        let add = vec![Edit::push("pump_test.spots", Spot::default())];
        items.push(Action::new("add-spot", text!("Mais um conjunto", "One more set"), add).into());
    }
    for tested in latest_tests(cx, cx.station) {
        let title = text!("Substituição de {0}", "Replacing {0}", pump_name(tested.sheet));
        items.push(fold(
            &format!("replacement-{}", tested.index + 1),
            title,
            numbers(&tested.test.rig.place.path("replacement"), &REPLACEMENT),
        ));
    }
    items.extend(money(cx));
    items.push(criteria::verdicts().folded().into());
    items
}

pub fn system(cx: &Context) -> Vec<Item> {
    let stored = &cx.station.pump_test;
    let pumps = words("pumps", text!("Bombas", "Pumps")).help(
        "Os nomes, como nas folhas de campo, unidos por +: 2+3.",
        "Their names, as on the field sheets, joined by +: 2+3.",
    );
    let cells = [pumps].into_iter().chain(columns(&[("flow_l_s", WORKING_FLOW), ("head_m", MEASURED_HEAD)])).collect();
    let grid =
        Grid::new("pump_test.working_points", text!("Bombas isoladas e associadas", "Pumps alone and together"), cells)
            .at_most(crate::pump_test::system::MAX_WORKING_POINTS)
            .help(
                "Com os registros abertos. Quanto mais diferentes as vazões, melhor o ajuste.",
                "With the valves open. The more the flows differ, the better the fit.",
            );
    let mut points = vec![grid.into()];
    let mut additions = Vec::new();
    for tested in latest_tests(cx, cx.station) {
        let known = stored.working_points.iter().any(|point| same_pump(&point.pumps, &tested.sheet.pump));
        let Some(point) = tested.test.working_point().filter(|_| !known) else { continue };
        let row = WorkingPoint {
            pumps: tested.sheet.pump.clone(),
            flow_l_s: copied(point.flow.get()),
            head_m: copied(point.head.total.get()),
        };
        additions.push(Edit::push("pump_test.working_points", row));
    }
    if !additions.is_empty() {
        let label = text!(
            "Trazer {0} ponto(s) das folhas de campo",
            "Bring {0} point(s) from the field sheets",
            additions.len()
        );
        points.push(Action::new("bring-points", label, additions).into());
    }

    let mut changes: Vec<Item> = sheet_choice(cx, text!("Bomba em estudo", "Pump under study")).into_iter().collect();
    if stored.open_sheet().is_some_and(|(index, _)| worked_out(cx, cx.station, index).curves.is_ok()) {
        changes.extend(numbers("pump_test.change", &[("speed_rpm", NEW_SPEED), ("impeller_mm", NEW_IMPELLER)]));
    } else {
        let note = text!(
            "Com uma curva na folha de campo, pode-se estudar outra rotação ou outro rotor.",
            "With a curve on the field sheet, you can study another speed or impeller."
        );
        changes.push(Note::info(note).into());
    }
    let name = words("pump_test.change.other.name", text!("Outra bomba", "Another pump"));
    changes.push(
        name.help(
            "As da biblioteca do projeto já entram na comparação.",
            "Those in the project's library are compared already.",
        )
        .into(),
    );
    changes.push(curve_grid("pump_test.change.other", text!("Curva da outra bomba", "The other pump's curve")).into());
    vec![
        Group::new("working-points", text!("Pontos de trabalho", "Working points"), points).into(),
        Group::new(
            "changes",
            text!("Outra rotação, outro rotor, outra bomba", "Another speed, impeller or pump"),
            changes,
        )
        .into(),
        criteria::verdicts().folded().into(),
    ]
}

pub fn main(cx: &Context) -> Vec<Item> {
    const PATH: &str = "pump_test.main";
    let material = cx.station.pump_test.main.material;
    let mut measured =
        numbers(PATH, &[("flow_l_s", MEASURED_FLOW), ("head_m", MEASURED_HEAD), ("static_m", STATIC_HEAD)]);
    measured.push(Item::number("plant.site.temperature_c", TEMPERATURE));
    measured.extend(from_sheet(cx));
    let materials = Material::ALL.map(|material| (material, material.properties().name));
    let choice = Field::choice(format!("{PATH}.material"), text!("Material", "Material"), materials);
    let mut pipe = vec![choice.help("Dá as rugosidades de referência.", "It gives the reference roughnesses.").into()];
    let sizes = [
        ("length_m", LENGTH),
        ("bore_mm", BORE),
        ("local_share", LOCAL_SHARE),
        ("reference_roughness_mm", reference_roughness(material)),
    ];
    pipe.extend(numbers(PATH, &sizes));
    pipe.extend(from_design(cx));
    let cleaning = [
        ("cleaned_roughness_mm", cleaned_roughness(material)),
        ("set_efficiency", SET_EFFICIENCY),
        ("hours_a_day", HOURS),
        ("cleaning_cost", COST),
    ];
    let errors =
        [("flow_uncertainty", FLOW_IN_MAIN), ("bore_uncertainty", BORE_OF_MAIN), ("loss_uncertainty_m", LOSS_IN_MAIN)];
    let mut items = vec![
        Group::new("main-test", text!("Medição", "Measurement"), measured).into(),
        Group::new("main-pipe", text!("Adutora", "The main"), pipe).into(),
        fold("main-cleaning", text!("Limpeza", "Cleaning"), numbers(PATH, &cleaning)),
        fold("main-errors", text!("Incertezas (95%)", "Uncertainties (95%)"), numbers(PATH, &errors)),
    ];
    items.extend(money(cx));
    items
}

fn from_sheet(cx: &Context) -> Option<Item> {
    let edits = working_point(cx, cx.station.pump_test.open_sheet()?.0)?.edits(&[]);
    Some(Action::new("main-from-sheet", text!("Trazer da folha de campo", "Bring from the field sheet"), edits).into())
}

/// Offered where the design's main is of one bore.
fn from_design(cx: &Context) -> Option<Item> {
    let plant = &cx.station.plant;
    let system = plant.system(cx.station.fluid, plant.well.low_level().get().ok()?, Age::Aged).ok()?;
    let bore_m = system.main.first()?.bore_m;
    let edits = vec![
        Edit::set("pump_test.main.length_m", copied(plant.main_length_m())),
        Edit::set("pump_test.main.bore_mm", copied(Ok(1000.0 * bore_m))),
        Edit::set("pump_test.main.static_m", copied(Ok(system.static_m))),
    ];
    let label = text!(
        "Trazer comprimento, diâmetro e desnível do projeto",
        "Bring length, bore and static head from the design"
    );
    system.main.iter().all(|pipe| pipe.bore_m == bore_m).then(|| Action::new("main-from-design", label, edits).into())
}
