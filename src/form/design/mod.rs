//! The design's inputs, in the order in which the water flows. What Içara does not need is folded.

mod demand;
mod studies;

use super::{Action, Context, Edit, Field, Group, Item, Kind, plant};
use crate::station::design::{self, InletKind, Limit, Profile, Rotation, works};
use crate::station::plant::{self as stored, pump, well};
use crate::station::{Fluid, Station};
use crate::text;
use crate::text::{Phrase, Text};

pub fn form(cx: &Context) -> Vec<Item> {
    let sewage = cx.station.fluid == Fluid::Sewage;
    let mut pipes = vec![Item::number("plant.outlet_level_m", stored::OUTLET_LEVEL)];
    pipes.extend(plant::pipes(cx));
    pipes.push(folded("profile", "Perfil do terreno", "Ground profile", plant::profile()));
    let groups = [
        Some(group("flows", "Vazões", "Flows", demand::items(cx))),
        Some(group("well", "Poço de sucção", "Wet well", wet_well(cx))),
        Some(group("pipes", "Tubulações", "Pipes", pipes)),
        Some(group("pumps", "Bombas", "Pumps", pumps(cx))),
        Some(group("limits", "Critérios", "Limits", limits(cx))),
        sewage.then(|| folded("inlet", "Entrada e emergência", "Inlet and emergency", inlet(cx.station))),
        Some(folded("surge", "Golpe de aríete", "Surge", studies::surge(cx.station))),
        Some(folded("economy", "Preços e diâmetro econômico", "Prices and economic diameter", studies::economy(cx))),
        Some(folded("texts", "Textos do memorial", "Texts of the report", texts())),
    ];
    groups.into_iter().flatten().collect()
}

fn group(id: &str, pt: &'static str, en: &'static str, items: Vec<Item>) -> Item {
    Group::new(id, Phrase::new(pt, en), items).into()
}

fn folded(id: &str, pt: &'static str, en: &'static str, items: Vec<Item>) -> Item {
    Group::new(id, Phrase::new(pt, en), items).folded().into()
}

fn wet_well(cx: &Context) -> Vec<Item> {
    let several = cx.station.plant.pumps.duty().get().is_ok_and(|duty| duty > 1.0);
    let rotations = [
        (Rotation::Sequence, Phrase::new("Em sequência", "In sequence")),
        (Rotation::Alternating, Phrase::new("Em rodízio", "Taking turns")),
    ];
    let rotation = Field::choice(
        "design.control.rotation",
        Phrase::new("Partida das bombas", "How the pumps start"),
        rotations,
    )
    .help(
        "O rodízio divide as partidas entre as bombas; o cálculo supõe uma delas em manutenção.",
        "Taking turns shares the starts among the pumps; the calculation takes one of them to be out of service.",
    );
    let mut more = vec![
        Item::number("plant.well.submergence_m", well::SUBMERGENCE),
        Item::number("plant.well.floor_clearance_m", well::FLOOR_CLEARANCE),
        rotation.into(),
    ];
    more.extend(several.then(|| Item::number("design.control.step_m", works::LEVEL_STEP)));
    more.extend([
        Item::number("design.control.alarm_rise_m", works::ALARM_RISE),
        Item::number("design.emergency.overflow_level_m", works::OVERFLOW_LEVEL),
        Item::number("design.structure.wall_m", works::WALL),
        Item::number("design.structure.slab_m", works::SLAB),
    ]);
    let high = Field::number("plant.well.high_level_m", well::HIGH_LEVEL);
    let mut items = plant::well_size(cx);
    items.extend([
        Item::number("plant.site.ground_level_m", stored::GROUND_LEVEL),
        if several {
            high.label(Phrase::new("Cota de partida da 1ª bomba", "Start level of the first pump"))
        } else {
            high
        }
        .into(),
        folded("well-more", "Submergência, comando e estrutura", "Submergence, control and structure", more),
    ]);
    items
}

fn pumps(cx: &Context) -> Vec<Item> {
    let margin =
        Field::number("design.power_margin", design::POWER_MARGIN).placeholder(text!("pela tabela", "by the table"));
    let mut more = vec![Item::number("plant.pumps.motor_efficiency", pump::MOTOR_EFFICIENCY)];
    more.extend(plant::site());
    let mut items = plant::pumps(cx);
    items.extend([
        Item::number("plant.pumps.efficiency", pump::EFFICIENCY),
        margin.into(),
        folded("pump-model", "Bomba escolhida e sua curva", "The chosen pump and its curve", plant::pump_model(cx)),
        folded("pump-site", "Motor, altitude e temperatura", "Motor, altitude and temperature", more),
    ]);
    items
}

fn limits(cx: &Context) -> Vec<Item> {
    let limits = &cx.station.design.limits;
    let profile = Field::choice(
        "design.limits.profile",
        Phrase::new("Conjunto de critérios", "Set of limits"),
        Profile::ALL.map(|each| (each, each.name())),
    )
    .help(
        "Dá o valor inicial de cada limite. Todos podem ser trocados.",
        "It gives each limit its starting value. Any can be replaced.",
    );
    let mut items = vec![profile.into()];
    if limits.profile == Profile::Own {
        let name =
            Field::new("design.limits.name", Phrase::new("Nome dos critérios", "Name of the limits"), Kind::Text);
        items.push(
            name.help(
                "A concessionária ou a norma, como deve constar do memorial.",
                "The utility or standard, as the report should name it.",
            )
            .into(),
        );
    }
    let others = cx
        .stations
        .iter()
        .filter(|other| other.design.limits.profile == Profile::Own && other.design.limits != *limits);
    let copy = |other: &std::sync::Arc<Station>| {
        let label = text!("Usar os critérios de {0}", "Use the limits of {0}", other.label());
        Item::from(Action::new(
            &format!("copy-limits-{}", other.id),
            label,
            vec![Edit::set("design.limits", &other.design.limits)],
        ))
    };
    let applies = |limit: &&Limit| cx.station.fluid == Fluid::Sewage || !limit.is_for_sewage();
    let mut values: Vec<Item> =
        Limit::ALL.iter().filter(applies).map(|limit| Item::number(limit.path(), limits.field(*limit))).collect();
    values.extend(others.take(5).map(copy));
    items.push(folded("limit-values", "Limites", "The limits", values));
    items
}

fn inlet(station: &Station) -> Vec<Item> {
    let kinds = [
        (InletKind::Screen, Phrase::new("Grade de barras", "Bar screen")),
        (InletKind::Basket, Phrase::new("Cesto", "Basket")),
    ];
    let kind = Field::choice("design.inlet.kind", Phrase::new("Retenção de sólidos", "Solids are held by"), kinds)
        .help("O cesto serve a vazões pequenas, até uns 25 L/s.", "A basket suits small flows, up to about 25 L/s.");
    let mut items = vec![
        Item::number("design.inlet.sewer_level_m", works::SEWER_LEVEL),
        Item::number("design.inlet.sewer_mm", works::SEWER_BORE),
        kind.into(),
        Item::number("design.inlet.gap_mm", works::BAR_GAP),
        Item::number("design.inlet.width_m", works::SCREEN_WIDTH),
    ];
    items.extend(match station.design.inlet.kind {
        InletKind::Screen => vec![Item::number("design.inlet.bar_mm", works::BAR)],
        InletKind::Basket => vec![
            Item::number("design.inlet.screenings_l_m3", works::SCREENINGS),
            Item::number("design.inlet.cleaning_days", works::CLEANING_DAYS),
        ],
    });
    let generator = Field::new(
        "design.emergency.generator",
        Phrase::new("Há gerador de emergência", "There is an emergency generator"),
        Kind::Toggle,
    )
    .help(
        "Dispensa o volume de acúmulo, se a licença permitir.",
        "It stands in for storage, where the licence allows.",
    );
    items.extend([
        Item::number("design.structure.grit_sump_m", works::GRIT_SUMP),
        Item::number("design.emergency.tank_m3", works::TANK),
        generator.into(),
    ]);
    items
}

fn texts() -> Vec<Item> {
    let help: Text = text!(
        "Seu texto entra no memorial como está. Vazio, fica de fora.",
        "Your text goes into the report as it is. While empty it is left out."
    );
    (design::Texts::SECTIONS.iter())
        .map(|(key, title)| {
            Field { help: help.clone(), ..Field::new(format!("design.texts.{key}"), *title, Kind::LongText) }.into()
        })
        .collect()
}
