//! Surge, and the prices of the economic diameter.

use crate::form::{Context, Field, Grid, Item, Kind, schedule};
use crate::station::Station;
use crate::station::design::{Stop, study};
use crate::text;
use crate::text::Phrase;

fn toggle(path: &str, pt: &'static str, en: &'static str) -> Field {
    Field::new(path, Phrase::new(pt, en), Kind::Toggle)
}

pub(super) fn surge(station: &Station) -> Vec<Item> {
    let surge = &station.design.surge;
    let stops = [
        (Stop::NotStudied, Phrase::new("Não estudar", "Not studied")),
        (Stop::Trip, Phrase::new("Falta de energia, com a inércia das bombas", "A power cut, with the pumps' inertia")),
        (Stop::Ramp, Phrase::new("Rampa de rotação, em tempo dado", "A ramp of speed, in a given time")),
        (
            Stop::Prescribed,
            Phrase::new("Queda linear da vazão, em tempo dado", "A linear fall of flow, in a given time"),
        ),
    ];
    let stop = Field::choice("design.surge.stop", Phrase::new("Parada das bombas", "How the pumps stop"), stops).help(
        "A falta de energia é o caso de projeto; usa a rotação e a inércia da folha de dados da bomba.",
        "A power cut is the design case; it takes the speed and inertia of the pump's data sheet.",
    );
    let mut items = vec![stop.into()];
    if surge.stop == Stop::NotStudied {
        return items;
    }
    items.extend((surge.stop != Stop::Trip).then(|| Item::number("design.surge.stop_s", study::STOP_TIME)));
    if surge.stop == Stop::Prescribed {
        let from = toggle("design.surge.from_design_flow", "Partir da vazão de projeto", "Start from the design flow")
            .help(
                "Senão, parte do ponto de operação da bomba escolhida.",
                "Otherwise it starts from the chosen pump's operating point.",
            );
        items.extend((!station.plant.pumps.model.points.is_empty()).then(|| from.into()));
    }
    let vessel =
        toggle("design.surge.vessel", "Proteger com reservatório hidropneumático", "Protect with an air vessel")
            .help("Instalado logo depois das válvulas de retenção.", "Installed just after the check valves.");
    items.push(vessel.into());
    if surge.vessel {
        items.extend([
            Field::number("design.surge.air_m3", study::AIR_VOLUME).placeholder(text!("calcular", "compute")).into(),
            Item::number("design.surge.vessel_margin", study::VESSEL_MARGIN),
            Item::number("design.surge.polytropic", study::POLYTROPIC),
        ]);
    }
    items
}

pub(super) fn economy(cx: &Context) -> Vec<Item> {
    let columns = vec![Field::number("nominal_mm", study::NOMINAL), Field::number("per_m", study::PIPE_PRICE)];
    let prices = Grid::new("design.economy.prices", Phrase::new("Preço do recalque", "Price of the main"), columns)
        .help(
            "Cada diâmetro com preço ganha o seu custo em valor presente.",
            "Each size that has a price gets its cost in present worth.",
        );
    let mut items = vec![prices.into()];
    if !cx.station.design.economy.prices.is_empty() {
        let illustrative =
            toggle("design.economy.illustrative", "Os preços são ilustrativos", "The prices are illustrative").help(
                "Desmarque ao digitar os do seu orçamento.",
                "Untick it once you enter those of your own estimate.",
            );
        items.extend([
            illustrative.into(),
            Item::number("design.economy.set_per_kw", study::SET_PRICE),
            Item::number("design.economy.years", study::YEARS),
            Item::number("design.economy.interest", study::INTEREST),
            Item::number("design.economy.tariff_growth", study::TARIFF_GROWTH),
            schedule::price_group(cx).into(),
        ]);
    }
    items
}
