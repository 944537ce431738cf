//! The fleet's inputs: its logs, its wells, its limits, and the pump models in stock.

mod take;

pub(super) use take::take_wells;

use super::table::{Series, Target};
use super::{Action, Context, DropZone, Edit, Field, Group, Item, Kind};
use crate::diagnosis::fields;
use crate::examples::diagnosis::{illustrative_pumps, sample_fleet_logs, sample_fleet_sheet};
use crate::station::design::limits::{Limit, Limits};
use crate::station::diagnosis::Member;
use crate::station::plant::{PumpModel, pipe, pump, well};
use crate::text;
use crate::text::Text;
use crate::working::NumberField;

/// The index of the member whose fields are on show.
pub const EDITED: &str = "~fleet.member";
const STOCK: &str = "~stock";

pub fn form(cx: &Context) -> Vec<Item> {
    let logs = DropZone::new(
        "/fleet.logs",
        text!("Registros, um arquivo por estação", "Logs, one file for each station"),
        text!(
            "Solte todos de uma vez. O nome do arquivo é o da estação, com ou sem data. Só as partidas e paradas são guardadas.",
            "Drop them all at once. A file's name is its station's, with or without a date. Only the starts and stops are kept."
        ),
        take::log,
        sample_fleet_logs,
    );
    let wells = DropZone::of_tables(
        "/fleet.wells",
        text!("Planilha dos poços", "Spreadsheet of the wells"),
        text!(
            "Uma linha por estação: Estação, Diâmetro (ou Comprimento e Largura, ou Área) e Altura útil. Opcionais: Desnível, Comprimento do recalque, Diâmetro do recalque, Rendimento, Partidas e Recalca para.",
            "A row for each station: Station, Diameter (or Length and Width, or Area) and Useful height. Optional: Static head, Main length, Main bore, Efficiency, Starts and Discharges to."
        ),
        Target::Wells,
        sample_fleet_sheet,
    );
    let number = |key: &str, field: NumberField| Item::number(format!("/fleet.{key}"), field);
    let shared = vec![
        number("max_starts_per_hour", fields::MAX_STARTS),
        number("set_efficiency", fields::SET_EFFICIENCY),
        number("price_per_kwh", fields::PRICE),
        number("motor_efficiency", pump::MOTOR_EFFICIENCY),
        number("hazen_williams_c", fields::MAIN_C),
        number("local_k", fields::MAIN_K),
        number("min_velocity_m_s", Limits::default().field(Limit::MinVelocity)),
        number("max_velocity_m_s", Limits::default().field(Limit::MaxVelocity)),
    ];
    let mut items =
        vec![Group::new("files", text!("Arquivos", "Files"), vec![logs.one_at_a_time().into(), wells.into()]).into()];
    items.extend((!cx.library.fleet.members.is_empty()).then(|| member(cx).into()));
    items.extend([
        Group::new("stock", text!("Bombas em estoque", "Pumps in stock"), stock(cx)).folded().into(),
        Group::new("shared", text!("Limites e valores comuns", "Limits and shared values"), shared).folded().into(),
    ]);
    items
}

/// The list from which one row is chosen to be edited, and that row.
fn picker(cx: &Context, path: &str, label: Text, names: Vec<&String>) -> (Field, Option<usize>) {
    let chosen = cx.shown::<usize>(path).filter(|chosen| *chosen < names.len());
    let name = |(index, name): (usize, &&String)| {
        (Some(index), if name.is_empty() { text!("Sem nome {0}", "Unnamed {0}", index + 1) } else { Text::of(*name) })
    };
    let options = [(None, text!("Escolha…", "Choose…"))].into_iter().chain(names.iter().enumerate().map(name));
    (Field::choice(path, label, options).help("Seus dados aparecem abaixo.", "Its fields appear below."), chosen)
}

fn member(cx: &Context) -> Group {
    let members = &cx.library.fleet.members;
    let (choice, chosen) = picker(
        cx,
        EDITED,
        text!("Estação a editar", "Station to edit"),
        members.iter().map(|member| &member.name).collect(),
    );
    let mut items = vec![choice.into()];
    let mut actions = Vec::new();
    if let Some(index) = chosen {
        let path = |key: &str| format!("/fleet.members[{index}].{key}");
        let number = |key: &str, field: NumberField| Item::number(path(key), field);
        let inherited = |key: &str, field: NumberField| {
            Field::number(path(key), NumberField { default: None, ..field })
                .placeholder(text!("comum", "shared"))
                .into()
        };
        let name = Field::new(path("name"), text!("Nome", "Name"), Kind::Text)
            .help("Como no arquivo do registro e na planilha.", "As in the log's file and in the spreadsheet.");
        let downstream = Field::new(path("downstream"), text!("Recalca para", "Discharges to"), Kind::Text).help(
            "O nome da estação de jusante; vazio se não há.",
            "The name of the station downstream; empty if there is none.",
        );
        items.extend([
            name.into(),
            number("diameter_m", well::DIAMETER),
            number("useful_height_m", well::USEFUL_HEIGHT),
        ]);
        if members[index].diameter_m.is_none() {
            items.extend([
                number("length_m", well::LENGTH),
                number("width_m", well::WIDTH),
                number("area_m2", well::AREA),
            ]);
        }
        items.extend([
            number("static_head_m", fields::STATIC_HEAD),
            Field::number(path("main_length_m"), pipe::LENGTH)
                .label(text!("Comprimento do recalque", "Length of the main"))
                .into(),
            Field::number(path("main_bore_mm"), pipe::BORE)
                .label(text!("Diâmetro do recalque", "Bore of the main"))
                .into(),
            inherited("set_efficiency", fields::SET_EFFICIENCY),
            inherited("max_starts_per_hour", fields::MAX_STARTS),
            downstream.into(),
        ]);
        let remove = vec![Edit::remove("/fleet.members", index), Edit::set(EDITED, None::<usize>)];
        actions.push(
            Action::new("remove-member", text!("Remover esta", "Remove this one"), remove)
                .deleting(Text::of(&cx.library.fleet.members[index].name)),
        );
    }
    let clear = vec![Edit::set("/fleet.members", Vec::<Member>::new()), Edit::set(EDITED, None::<usize>)];
    actions.push(
        Action::new("clear-fleet", text!("Remover todas", "Remove all"), clear)
            .deleting(text!("todas as estações do parque", "all the fleet's stations")),
    );
    items.push(Item::Actions(actions));
    Group::new("member", text!("Estações", "Stations"), items)
}

/// The project's pump library, one model at a time.
pub fn stock(cx: &Context) -> Vec<Item> {
    let models = &cx.library.pumps;
    let (choice, chosen) =
        picker(cx, STOCK, text!("Modelo a editar", "Model to edit"), models.iter().map(|model| &model.name).collect());
    let mut items: Vec<Item> = (!models.is_empty()).then(|| choice.into()).into_iter().collect();
    let add = vec![Edit::push("/pumps", PumpModel::default()), Edit::set(STOCK, models.len())];
    let mut actions = vec![Action::new("add-model", text!("Acrescentar um modelo", "Add a model"), add)];
    if let Some(index) = chosen {
        let path = |key: &str| format!("/pumps[{index}].{key}");
        items.extend([
            Field::new(path("name"), text!("Fabricante e modelo", "Maker and model"), Kind::Text)
                .help("Como aparece nos resultados.", "As it appears in the results.")
                .into(),
            Series::PumpCurve
                .grid(path("points"), Text::default())
                .help(
                    "Cole os pontos da curva, com o rendimento da bomba.",
                    "Paste the curve's points, with the pump's efficiency.",
                )
                .into(),
            Item::number(path("max_starts_per_hour"), pump::MAX_STARTS),
        ]);
        let remove = vec![Edit::remove("/pumps", index), Edit::set(STOCK, None::<usize>)];
        let model = text!("modelo {0}", "model {0}", &models[index].name);
        actions.push(Action::new("remove-model", text!("Remover este", "Remove this one"), remove).deleting(model));
    }
    if models.is_empty() {
        let edits = illustrative_pumps().into_iter().map(|model| Edit::push("/pumps", model)).collect();
        actions.push(Action::new(
            "sample-models",
            text!("Usar modelos ilustrativos", "Use illustrative models"),
            edits,
        ));
    }
    items.push(Item::Actions(actions));
    items
}
