//! The station's tariff, which every job shares.

use crate::form::{Context, Field, Grid, Group, Item, Kind};
use crate::report::Note;
use crate::schedule::tariff::fields::{Input, PATH};
use crate::schedule::tariff::mean_price;
use crate::station::schedule::{Flag, Modality, PriceList, Supply, Tariff, Taxes};
use crate::text;
use crate::text::{Phrase, Text};

fn number(input: Input) -> Item {
    Item::number(input.path(), input.field)
}

fn path(key: &str) -> String {
    format!("{PATH}.{key}")
}

/// For a job that needs only [`mean_price`]: one field, with the tariff folded under it.
pub fn price_group(cx: &Context) -> Group {
    let tariff = &cx.station.schedule.tariff;
    let input = tariff.mean_per_kwh();
    let field = Field::number(input.path(), input.field);
    let items = if tariff.mean_per_kwh.is_some() {
        vec![field.into()]
    } else {
        let mut items = choices(tariff);
        items.extend(prices(tariff, &[tariff.modality], false));
        items.extend(taxes(tariff));
        let details = Group::new("price-tariff", text!("Tarifa da estação", "The station's tariff"), items).folded();
        vec![field.placeholder(Text::of(mean_price(cx.station).quantity())).wide(true).into(), details.into()]
    };
    Group::new("price", text!("Preço da energia", "Price of energy"), items)
}

/// The whole tariff, for the bill.
pub(super) fn tariff_group(cx: &Context) -> Group {
    let tariff = &cx.station.schedule.tariff;
    let mut items = choices(tariff);
    items.push(number(tariff.peak_from_h()));
    if tariff.modality.has_demand() {
        items.push(number(tariff.contracted_kw()));
    }
    if tariff.modality == Modality::Azul {
        items.push(number(tariff.contracted_peak_kw()));
    }
    let modalities: Vec<Modality> = tariff.supply.modalities().iter().copied().chain([tariff.modality]).collect();
    let mut rules = vec![number(tariff.peak_hours()), number(tariff.working_days()), number(tariff.metering_loss())];
    if modalities.iter().any(|modality| modality.has_demand()) {
        rules.extend([tariff.tolerance(), tariff.overrun_factor(), tariff.least_contract_kw()].map(number));
    }
    if modalities.iter().any(|modality| !modality.has_demand()) {
        rules.push(number(tariff.least_kwh()));
    }
    let folded = |id, title: Text, items| Item::from(Group::new(id, title, items).folded());
    items.extend([
        folded(
            "tariff-prices",
            text!("Preços, sem tributos", "Prices, before taxes"),
            prices(tariff, &modalities, true),
        ),
        folded("tariff-taxes", text!("Bandeira e tributos", "Flag and taxes"), taxes(tariff)),
        folded("tariff-lines", text!("Outros lançamentos", "Other charges"), vec![own_lines().into()]),
        folded("tariff-rules", text!("Regras de faturamento", "Billing rules"), rules),
    ]);
    Group::new("tariff", text!("Tarifa", "Tariff"), items)
}

fn choices(tariff: &Tariff) -> Vec<Item> {
    let supplies = [
        (Supply::Low, Phrase::new("Baixa tensão (grupo B)", "Low voltage (group B)")),
        (Supply::MediumSmall, Phrase::new("2,3 a 69 kV, até 112,5 kVA", "2.3 to 69 kV, up to 112.5 kVA")),
        (Supply::Medium, Phrase::new("2,3 a 69 kV (A4, A3a, AS)", "2.3 to 69 kV (A4, A3a, AS)")),
        (Supply::High, Phrase::new("69 kV ou mais", "69 kV or more")),
    ];
    let modalities = [Modality::Verde, Modality::Azul, Modality::Branca, Modality::Conventional];
    let lists =
        [PriceList::Cemig2024, PriceList::Cemig2023, PriceList::Copel2024, PriceList::EnelSp2024, PriceList::Light2024];
    let mut items: Vec<Item> = vec![
        Field::choice(path("supply"), text!("Tensão de fornecimento", "Supply voltage"), supplies)
            .help(
                "Consta da fatura, e define as modalidades permitidas.",
                "It is on the bill, and settles the modalities allowed.",
            )
            .into(),
        Field::choice(path("modality"), text!("Modalidade", "Modality"), modalities.map(|each| (each, each.name())))
            .help(
                "Verde: uma demanda, e energia cara na ponta. Azul: duas demandas. Branca e convencional: só energia.",
                "Verde: one demand, and dear energy at peak. Azul: two demands. Branca and conventional: energy only.",
            )
            .into(),
    ];
    if tariff.modality.has_demand() || tariff.supply != Supply::Low {
        let field = Field::choice(
            path("price_list"),
            text!("Preços ilustrativos", "Illustrative prices"),
            lists.map(|list| (list, list.prices().name)),
        );
        let field = field.help(
            "Tabelas A4 já vencidas, que valem para os preços deixados vazios. Digite os da sua fatura.",
            "Expired A4 price lists, which stand for the prices left empty. Type those of your own bill.",
        );
        items.push(field.into());
    }
    items
}

fn prices(tariff: &Tariff, modalities: &[Modality], with_demand: bool) -> Vec<Item> {
    let has = |modality| modalities.contains(&modality);
    let group_a = has(Modality::Verde) || has(Modality::Azul);
    let inputs = [
        (group_a, tariff.te_peak_per_kwh()),
        (group_a, tariff.te_off_peak_per_kwh()),
        (has(Modality::Verde), tariff.tusd_verde_peak_per_kwh()),
        (group_a, tariff.tusd_off_peak_per_kwh()),
        (with_demand && group_a, tariff.demand_per_kw()),
        (with_demand && has(Modality::Azul), tariff.demand_peak_per_kw()),
        (has(Modality::Conventional), tariff.conventional_per_kwh()),
        (has(Modality::Branca), tariff.branca_peak_per_kwh()),
        (has(Modality::Branca), tariff.branca_intermediate_per_kwh()),
        (has(Modality::Branca), tariff.branca_off_peak_per_kwh()),
    ];
    let wanted: Vec<Input> = inputs.into_iter().filter_map(|(wanted, input)| wanted.then_some(input)).collect();
    let illustrative = wanted.iter().any(|input| input.value.is_none());
    let note =
        Note::info(text!("Os preços deixados vazios são ilustrativos.", "The prices left empty are illustrative."));
    illustrative.then(|| note.into()).into_iter().chain(wanted.into_iter().map(number)).collect()
}

fn taxes(tariff: &Tariff) -> Vec<Item> {
    let flags = [
        (Flag::Green, Phrase::new("Verde", "Green")),
        (Flag::Yellow, Phrase::new("Amarela", "Yellow")),
        (Flag::Red1, Phrase::new("Vermelha, patamar 1", "Red, level 1")),
        (Flag::Red2, Phrase::new("Vermelha, patamar 2", "Red, level 2")),
    ];
    let flag = Field::choice(path("flag"), text!("Bandeira", "Flag"), flags).help(
        "Anunciada pela ANEEL a cada mês; use a mais frequente.",
        "Announced by ANEEL each month; use the most frequent.",
    );
    [flag.into()]
        .into_iter()
        .chain([tariff.flag_per_kwh(), tariff.pis(), tariff.cofins(), tariff.icms()].map(number))
        .collect()
}

fn own_lines() -> Grid {
    let taxes = [
        (Taxes::All, Phrase::new("Todos", "All")),
        (Taxes::Federal, Phrase::new("Sem ICMS", "No ICMS")),
        (Taxes::None, Phrase::new("Nenhum", "None")),
    ];
    let columns = vec![
        Field::new("name", text!("Descrição", "Description"), Kind::Text)
            .help("Como está na conta de energia.", "As on the power bill."),
        Field::number("quantity", Tariff::OWN_QUANTITY),
        Field::number("price", Tariff::OWN_PRICE),
        Field::choice("taxes", text!("Tributos", "Taxes"), taxes)
            .help("Os que a conta soma ao preço desta linha.", "Those that the bill adds to this line's price."),
    ];
    Grid::new(path("own_lines"), text!("Lançamentos mensais", "Monthly charges"), columns).help(
        "Excedente reativo, iluminação pública, descontos. A demanda não utilizada já é calculada do contrato; lance-a aqui só se deixar o contrato vazio.",
        "Reactive excess, street lighting, discounts. Unused demand is already worked out from the contract; enter it here only if you leave the contract empty.",
    )
}
