//! Population and flows.

use super::folded;
use crate::design::population::{METHODS, growth_name};
use crate::form::{Action, Context, Edit, Field, Grid, Group, Item, Kind};
use crate::station::Fluid;
use crate::station::design::{Basin, DESIGN_FLOW, MeasuredFlows, demand};
use crate::text;
use crate::text::{Phrase, Text};
use crate::working::NumberField;

fn number(key: &str, field: NumberField) -> Item {
    Item::number(format!("design.demand.{key}"), field)
}

fn name(pt: &'static str, en: &'static str) -> Field {
    Field::new("name", Phrase::new(pt, en), Kind::Text)
        .help("Opcional; consta do memorial.", "Optional; it goes in the report.")
}

pub(super) fn items(cx: &Context) -> Vec<Item> {
    let (design, sewage) = (&cx.station.design, cx.station.fluid == Fluid::Sewage);
    let mut columns =
        vec![name("Área", "Area"), Field::number("lots", demand::LOTS), Field::number("people", demand::PEOPLE)];
    columns.extend(
        sewage.then(|| Field::number("sewer_length_m", demand::SEWER_LENGTH).label(Phrase::new("Rede", "Sewers"))),
    );
    let basins = Grid::new("design.demand.basins", Text::default(), columns).at_most(demand::MAX_ROWS).help(
        "Uma linha por loteamento ou sub-bacia: em lotes, em habitantes ou em ambos.",
        "A row for each development or sub-basin: by lots, by people, or both.",
    );
    let mut coefficients = vec![number("per_capita_l_day", demand::PER_CAPITA)];
    coefficients.extend(sewage.then(|| number("return_coefficient", demand::RETURN_COEFFICIENT)));
    coefficients.extend([number("k1", demand::K1), number("k2", demand::K2), number("k3", demand::K3)]);
    coefficients.extend(sewage.then(|| number("infiltration_l_s_km", demand::INFILTRATION)));
    let adopted = Field::number("design.design_flow_l_s", DESIGN_FLOW).placeholder(text!("a máxima", "the peak"));
    let mut items = vec![basins.into(), number("people_per_lot", demand::PEOPLE_PER_LOT), adopted.into()];
    let is_measured = design.measured != MeasuredFlows::default();
    let measured = Group::new("measured", Phrase::new("Vazões medidas", "Measured flows"), measured(is_measured));
    items.extend([
        folded("coefficients", "Consumo e coeficientes", "Use and coefficients", coefficients),
        folded("growth", "Início de plano e projeção", "Start of the plan, and projection", growth(cx)),
        folded("inflows", "Outras contribuições", "Other inflows", others(cx)),
        if is_measured { measured } else { measured.folded() }.into(),
    ]);
    items
}

fn growth(cx: &Context) -> Vec<Item> {
    let stored = &cx.station.design.demand;
    let occupancy = |(at, basin): (usize, &Basin)| {
        let name =
            if basin.name.trim().is_empty() { text!("área {0}", "area {0}", at + 1) } else { Text::of(&basin.name) };
        let field = Field::number(format!("design.demand.basins[{at}].occupancy"), demand::OCCUPANCY);
        Item::from(field.label(text!("Ocupação inicial: {0}", "Occupancy at the start: {0}", name)))
    };
    let mut items: Vec<Item> = stored.basins.iter().enumerate().take(demand::MAX_ROWS).map(occupancy).collect();
    let columns = vec![Field::number("year", demand::CENSUS_YEAR), Field::number("people", demand::CENSUS_PEOPLE)];
    let censuses =
        Grid::new("design.demand.censuses", Phrase::new("Censos", "Censuses"), columns).at_most(demand::MAX_ROWS).help(
            "Dois ou mais censos projetam uma população, que se soma à das áreas acima.",
            "Two or more censuses project a population, which is added to that of the areas above.",
        );
    items.push(censuses.into());
    if !stored.censuses.is_empty() {
        let method = Field::choice(
            "design.demand.growth",
            Phrase::new("Método de projeção", "Method of projection"),
            METHODS.map(|each| (each, growth_name(each))),
        )
        .help(
            "Taxa decrescente e logístico pedem três censos de um crescimento que desacelera.",
            "Declining rate and logistic need three censuses of a growth that slows down.",
        );
        items.extend([method.into(), number("start_year", demand::START_YEAR), number("end_year", demand::END_YEAR)]);
    }
    items
}

fn others(cx: &Context) -> Vec<Item> {
    let columns = vec![
        name("Origem", "Source"),
        Field::number("start_l_s", demand::POINT_START),
        Field::number("end_l_s", demand::POINT_END),
    ];
    let inflows = Grid::new("design.demand.inflows", Phrase::new("Contribuições pontuais", "Point inflows"), columns)
        .at_most(demand::MAX_ROWS)
        .help(
            "Indústrias, hospitais e outras vazões concentradas.",
            "Industries, hospitals and other concentrated flows.",
        );
    let mut items = vec![inflows.into()];
    if cx.stations.len() > 1 || !cx.station.design.demand.upstream.is_empty() {
        let others =
            cx.stations.iter().filter(|other| other.id != cx.station.id).map(|other| (Some(other.id), other.label()));
        let station = Field::choice(
            "station",
            Phrase::new("Elevatória", "Station"),
            [(None, Text::of("—"))].into_iter().chain(others),
        )
        .help(
            "Uma estação deste projeto que recalca para esta.",
            "A station of this project that discharges into this one.",
        );
        let upstream = Grid::new(
            "design.demand.upstream",
            Phrase::new("Elevatórias de montante", "Upstream stations"),
            vec![station],
        )
        .help(
            "Outras elevatórias do projeto. Na média entra a vazão que recebem; na máxima, a das suas bombas.",
            "Other stations of the project. Their inflow counts in the mean, and their pumps' flow in the peak.",
        );
        items.push(upstream.into());
    }
    items
}

fn measured(is_measured: bool) -> Vec<Item> {
    let mut items = vec![
        Item::number("design.measured.mean_l_s", demand::MEASURED_MEAN),
        Item::number("design.measured.peak_l_s", demand::MEASURED_PEAK),
        Item::number("design.measured.least_l_s", demand::MEASURED_LEAST),
    ];
    if is_measured {
        let adds = Field::new("design.demand.adds_to_measured", Phrase::new("A população informada é nova e se soma à medida", "The population given is new, and adds to what was measured"), Kind::Toggle)
            .help(
                "Senão, o medido é o início do plano, e o fim é o maior entre o medido e o calculado.",
                "Otherwise what was measured is the start of the plan, and the end is the greater of measured and computed.",
            );
        let clear = vec![Edit::set("design.measured", MeasuredFlows::default())];
        items.extend([
            adds.into(),
            Action::new("clear-measured", Phrase::new("Não usar vazões medidas", "Do not use measured flows"), clear)
                .into(),
        ]);
    }
    items
}
