//! The fields that belong to no job: the station's name and fluid, and the heading of the reports.

use super::{Field, Item, Kind};
use crate::station::Fluid;
use crate::text;

pub fn station() -> Vec<Item> {
    let name = Field::new("name", text!("Nome da estação", "Station name"), Kind::Text)
        .help("Como ela aparece nas listas e nos relatórios.", "As it appears in lists and reports.");
    let fluids = [(Fluid::Sewage, text!("Esgoto", "Sewage")), (Fluid::Water, text!("Água", "Water"))];
    let fluid = Field::choice("fluid", text!("Bombeia", "Liquid"), fluids).help(
        "Decide os dados pedidos e as verificações.",
        "Decides which inputs are asked for, and which checks apply.",
    );
    vec![name.into(), fluid.into()]
}

pub fn heading() -> Vec<Item> {
    let line = |key: &str, label, pt, en| Field::new(format!("/heading.{key}"), label, Kind::Text).help(pt, en);
    [
        line(
            "works",
            text!("Obra", "Works"),
            "O empreendimento. É também o nome do projeto.",
            "The undertaking. It is also the project's name.",
        ),
        line("client", text!("Cliente", "Client"), "Quem contrata o trabalho.", "Who commissions the work."),
        line("engineer", text!("Responsável técnico", "Engineer"), "Quem assina o memorial.", "Who signs the report."),
        line(
            "crea",
            text!("CREA", "CREA"),
            "Registro no conselho regional, com a UF.",
            "Registration with the regional council, with its state.",
        )
        .wide(false),
        line(
            "art",
            text!("ART", "ART"),
            "Número da Anotação de Responsabilidade Técnica.",
            "Number of the record of technical responsibility.",
        )
        .wide(false),
        line("revision", text!("Revisão", "Revision"), "Por exemplo, R0 ou B.", "Such as R0 or B.").wide(false),
    ]
    .map(Item::from)
    .into()
}
