//! The pumps, their data sheet and the project's library.

use crate::form::table::Series;
use crate::form::{Action, Context, Edit, Field, Group, Item, Kind};
use crate::station::plant::{CurveOrigin, Installation, PumpModel, pump};
use crate::text;
use crate::text::{Phrase, Text};

const MODEL: &str = "plant.pumps.model";

/// How many there are, and how they are installed.
pub fn pumps(cx: &Context) -> Vec<Item> {
    let kinds = [
        (Installation::Submersible, Phrase::new("Submersíveis", "Submersible")),
        (Installation::DryWell, Phrase::new("Em poço seco", "In a dry well")),
    ];
    let installation = Field::choice("plant.pumps.installation", Phrase::new("Instalação", "Installation"), kinds)
        .help(
            "Em poço seco, cada bomba tem a sua tubulação de sucção.",
            "In a dry well, each pump has its own suction pipe.",
        );
    let mut items = vec![
        Item::number("plant.pumps.duty", pump::DUTY),
        Item::number("plant.pumps.standby", pump::STANDBY),
        installation.into(),
    ];
    if cx.station.plant.pumps.installation == Installation::DryWell {
        items.push(Item::number("plant.pumps.axis_level_m", pump::AXIS_LEVEL));
    }
    items
}

/// The chosen pump: its curve, its data sheet, its speed and trim, and the library.
pub fn pump_model(cx: &Context) -> Vec<Item> {
    let at = |key: &str| format!("{MODEL}.{key}");
    let origins = [
        (CurveOrigin::Maker, Phrase::new("Catálogo do fabricante", "The maker's catalogue")),
        (CurveOrigin::Tested, Phrase::new("Ensaio de campo", "A field test")),
        (CurveOrigin::Illustrative, Phrase::new("Ilustrativa, de nenhum fabricante", "Illustrative, of no maker")),
    ];
    let sheet = vec![
        Field::choice(at("origin"), Phrase::new("Origem da curva", "Origin of the curve"), origins)
            .help("Consta do memorial.", "The report states it.")
            .into(),
        Item::number(at("speed_rpm"), pump::SPEED),
        Item::number(at("inertia_kg_m2"), pump::INERTIA),
        Item::number(at("max_starts_per_hour"), pump::MAX_STARTS),
        Item::number(at("passage_mm"), pump::PASSAGE),
        Item::number(at("inlet_mm"), pump::INLET),
    ];
    let mut items = vec![
        Field::new(at("name"), Phrase::new("Fabricante e modelo", "Maker and model"), Kind::Text)
            .help("O nome com que a bomba aparece no memorial e na biblioteca.", "The pump's name in the report and in the library.")
            .into(),
        Series::PumpCurve.grid(at("points"), Text::default())
            .help(
                "Cole os pontos de uma bomba, com os títulos e as unidades do catálogo; rendimento e NPSH são opcionais. Com um só ponto, a curva é estimada.",
                "Paste the points of one pump, with the catalogue's headings and units; efficiency and NPSH are optional. With one point, the curve is estimated.",
            )
            .into(),
        Item::number("plant.pumps.speed_ratio", pump::SPEED_RATIO),
        Item::number("plant.pumps.trim_ratio", pump::TRIM_RATIO),
        Group::new("pump-sheet", Phrase::new("Folha de dados", "Data sheet"), sheet).folded().into(),
    ];
    items.extend(library(cx));
    items
}

fn library(cx: &Context) -> Vec<Item> {
    let (model, kept) = (&cx.station.plant.pumps.model, &cx.library.pumps);
    let mut own = Vec::new();
    if !model.points.is_empty() && !kept.contains(model) {
        own.push(match kept.iter().position(|other| other.name == model.name && !model.name.is_empty()) {
            Some(at) => Action::new(
                "keep-pump",
                Phrase::new("Atualizar na biblioteca", "Update in the library"),
                vec![Edit::set(format!("/pumps[{at}]"), model)],
            ),
            None => Action::new(
                "keep-pump",
                Phrase::new("Guardar na biblioteca", "Keep in the library"),
                vec![Edit::push("/pumps", model)],
            ),
        });
    }
    if !model.points.is_empty() {
        own.push(
            Action::new(
                "clear-pump",
                Phrase::new("Remover a bomba", "Remove the pump"),
                vec![Edit::set(MODEL, PumpModel::default())],
            )
            .deleting(text!("a bomba da estação", "the station's pump")),
        );
    }
    let row = |(at, other): (usize, &PumpModel)| {
        let name = if other.name.is_empty() { text!("bomba {0}", "pump {0}", at + 1) } else { Text::of(&other.name) };
        Item::Actions(vec![
            Action::new(&format!("use-pump-{at}"), text!("Usar {0}", "Use {0}", &name), vec![Edit::set(MODEL, other)]),
            Action::new(
                &format!("forget-pump-{at}"),
                Phrase::new("Excluir", "Delete"),
                vec![Edit::remove("/pumps", at)],
            )
            .deleting(name),
        ])
    };
    let title = Phrase::new("Biblioteca de bombas do projeto", "The project's pump library");
    let shelf = (!kept.is_empty())
        .then(|| Group::new("pump-library", title, kept.iter().enumerate().map(row).collect()).into());
    (!own.is_empty()).then_some(Item::Actions(own)).into_iter().chain(shelf).collect()
}
