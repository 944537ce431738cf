//! The diagnosis's inputs: the log and the well's size first, and the rest on request.

mod sketch;

pub use sketch::sketch;

use super::{Action, Context, Edit, Field, Grid, Group, Item, Kind, plant};
use crate::diagnosis::fields;
use crate::diagnosis::well::Surveyed;
use crate::examples::diagnosis::sample_log;
use crate::report::Note;
use crate::station::Fluid;
use crate::station::design::limits::Limit;
use crate::station::past::{LOG_WELL, Reads};
use crate::station::plant::{Shape, pump, well};
use crate::text;
use crate::working::NumberField;

pub fn form(cx: &Context) -> Vec<Item> {
    let well = match cx.station.diagnosis.well {
        Some(_) => text!("Poço durante o registro", "Well during the log"),
        None => text!("Poço", "Well"),
    };
    vec![
        Group::new("log", text!("Registro", "Log"), log(cx)).into(),
        Group::new("well", well, size(cx)).into(),
        Group::new("survey", text!("Cadastro do poço", "Survey of the well"), survey(cx)).folded().into(),
        Group::new("limits", text!("Limites", "Limits"), limits(cx)).into(),
        Group::new("candidates", text!("Recalque e bombas candidatas", "Main and candidate pumps"), candidates(cx))
            .folded()
            .into(),
    ]
}

fn surveyed(key: &str, field: NumberField) -> Item {
    Item::number(format!("diagnosis.survey.{key}"), field)
}

/// A limit that the diagnosis shares with the design.
fn limit(cx: &Context, limit: Limit) -> Item {
    Item::number(limit.path(), cx.station.design.limits.field(limit))
}

fn log(cx: &Context) -> Vec<Item> {
    let stored = &cx.station.diagnosis;
    let label = text!("Estados das bombas, corrente ou nível", "Pump states, current or level");
    let mut items = super::logs::zone("diagnosis.log", &stored.log, label, sample_log);
    if stored.log.is_empty() && stored.runs.is_some() {
        let remove =
            Action::new("remove-runs", text!("Remover", "Remove"), vec![Edit::set("diagnosis.runs", None::<String>)])
                .deleting(text!("as partidas e paradas", "the starts and stops"));
        let note =
            text!("Em uso: as partidas e paradas vindas do parque.", "In use: the starts and stops from the fleet.");
        items.extend([Note::info(note).into(), remove.into()]);
    }
    items
}

fn size(cx: &Context) -> Vec<Item> {
    let (stored, well) = (&cx.station.diagnosis, cx.station.logged_well());
    let mut items = if stored.survey.by_table { volume_table() } else { plant::well_plan(&well) };
    let height = Field::number(well.path("useful_height_m"), well::USEFUL_HEIGHT);
    let logged = |height: Field| {
        height.label(text!("Altura útil no registro", "Useful height in the log")).help(
            "A distância entre as boias enquanto o registro era feito: todas as vazões são proporcionais a ela. Em geral de 0,5 a 1,5 m. Outra regulagem se experimenta no campo seguinte.",
            "The distance between the floats while the log was made: every flow is proportional to it. Usually 0.5 to 1.5 m. Try another setting in the next field.",
        )
    };
    items.push(if stored.well.is_some() { logged(height) } else { height }.into());
    items.push(Item::number("diagnosis.trial_height_m", fields::TRIAL_HEIGHT));
    items.extend(plant::well_tie(cx, stored.well.as_ref(), LOG_WELL, Reads::PlanAndHeight));
    items
}

fn volume_table() -> Vec<Item> {
    let columns =
        vec![Field::number("height_m", fields::TABLE_HEIGHT), Field::number("volume_m3", fields::TABLE_VOLUME)];
    let table = Grid::new("diagnosis.survey.table", text!("Altura e volume", "Height and volume"), columns).help(
        "O volume livre do fundo até cada altura. Cole de uma planilha.",
        "The free volume from the floor up to each height. Paste it from a spreadsheet.",
    );
    vec![table.into(), surveyed("stop_m", fields::STOP)]
}

fn survey(cx: &Context) -> Vec<Item> {
    let (well, survey) = (Surveyed::of(cx.station, None), &cx.station.diagnosis.survey);
    let by_table = Field::new(
        "diagnosis.survey.by_table",
        text!("Usar uma tabela de altura e volume", "Use a table of height and volume"),
        Kind::Toggle,
    )
    .help(
        "Para poços cônicos ou com degraus. A tabela aparece em Poço.",
        "For tapered or stepped wells. The table appears under Well.",
    );
    let mut items = vec![sketch(&well).into(), surveyed("pump_top_m", fields::PUMP_TOP)];
    items.extend((!survey.by_table).then(|| surveyed("stop_m", fields::STOP)));
    items.extend([
        surveyed("inlet_m", fields::INLET),
        surveyed("overflow_m", fields::OVERFLOW),
        surveyed("buffer_m3", fields::BUFFER),
    ]);
    items.extend((!survey.by_table).then(|| surveyed("obstruction_m3", fields::OBSTRUCTION)));
    items.push(if survey.by_table || well.well.sizes.shape == Shape::Other {
        surveyed("table_error", fields::TABLE_ERROR)
    } else {
        surveyed("size_error_m", fields::SIZE_ERROR)
    });
    items.extend([surveyed("height_error_m", fields::HEIGHT_ERROR), by_table.into()]);
    items
}

fn limits(cx: &Context) -> Vec<Item> {
    let mut items = vec![
        Item::number("plant.pumps.model.max_starts_per_hour", fields::MAX_STARTS),
        Item::number("plant.pumps.duty", pump::DUTY),
    ];
    items.extend((cx.station.fluid == Fluid::Sewage).then(|| limit(cx, Limit::MaxDetention)));
    items
}

fn candidates(cx: &Context) -> Vec<Item> {
    let mut items = plant::levels();
    items.extend(plant::pipes(cx));
    items.extend([
        limit(cx, Limit::MinVelocity),
        limit(cx, Limit::MaxVelocity),
        Item::number("plant.pumps.motor_efficiency", pump::MOTOR_EFFICIENCY),
        Group::new(
            "stock",
            text!("Biblioteca de bombas do projeto", "The project's pump library"),
            super::fleet::stock(cx),
        )
        .into(),
        super::schedule::price_group(cx).into(),
    ]);
    items
}
