//! The sweep of diameters, and the proposal.

use super::{Rank, topic};
use crate::design::Designed;
use crate::design::proposal::{Proposal, propose};
use crate::design::service::KWH_A_YEAR;
use crate::design::sweep::{Row, Sweep, resized_main};
use crate::report::{
    Action, At, Axis, Block, Cell, Chart, Column, Context, Edit, Note, Place, Section, Series, Style, Table, Tone,
};
use crate::schedule::tariff::illustrative_price;
use crate::station::Station;
use crate::station::plant::{Plant, Shape};
use crate::text;
use crate::text::units::{self, HEAD, METRE};
use crate::text::{Phrase, Text};
use crate::working::{Check, Verdict};

const VELOCITY: Phrase = Phrase::new("Velocidade", "Velocity");
const WORTH: Phrase = Phrase::new("Valor presente", "Present worth");

pub(super) fn sweep(cx: &Context, designed: &Designed) -> Section {
    let blocks = match cx.is_quick() {
        true => Vec::new(),
        false => Sweep::of(cx.station, designed)
            .map_or_else(|why| vec![Block::Missing(why)], |sweep| sweep_blocks(cx.station, &sweep)),
    };
    Section {
        pending: cx.is_quick(),
        ..super::section("sweep", "Escolha do diâmetro", "Choice of diameter", Rank::Sweep, blocks)
    }
}

fn sweep_blocks(station: &Station, sweep: &Sweep) -> Vec<Block> {
    let current = station.plant.main(station.fluid).next().and_then(|placed| placed.bore().get().ok());
    let mut blocks = vec![Block::Paragraph(text!(
        "Todo o recalque em {0}, na vazão de projeto, com uma bomba própria para cada diâmetro.",
        "The whole main in {0}, at the design flow, with a pump to suit each size.",
        sweep.series.name
    ))];
    blocks.extend(sweep_charts(sweep, current).map(Block::from));
    blocks.push(sweep_table(station, sweep, current).into());
    if let Some(economy) = &sweep.economy {
        let cheapest = sweep.cheapest();
        blocks.extend(cheapest.map(|row| {
            Note::info(text!(
                "O menor valor presente, entre as velocidades admitidas, é o do {0}.",
                "The least present worth, among the allowed velocities, is that of {0}.",
                sweep.series.size_name(row.size.nominal_mm)
            ))
            .into()
        }));
        let illustrative = text!(
            "Os preços são ilustrativos: troque-os pelos do seu orçamento.",
            "The prices are illustrative: replace them with those of your own estimate."
        );
        blocks.extend(station.design.economy.illustrative.then(|| Note::new(Verdict::Warn, illustrative).into()));
        let [_, price] = economy;
        blocks.extend(illustrative_price(price.source, &price.id).map(|warning| Note::from(&warning).into()));
        blocks.push(Block::Steps(
            economy.iter().chain(cheapest.and_then(|row| row.present_worth.as_ref())).cloned().collect(),
        ));
    }
    blocks
}

/// `current` is the bore that the main has now.
fn sweep_charts(sweep: &Sweep, current: Option<f64>) -> [Chart; 2] {
    let series = |name: Phrase, style, tone, value: &dyn Fn(&Row) -> Option<f64>| {
        Series::new(
            name,
            style,
            Tone::Nth(tone),
            sweep.rows.iter().filter_map(|row| Some((row.size.bore_mm, value(row)?))).collect(),
        )
    };
    let chart = |id, title: Text, y: Axis| {
        let chart =
            Chart::new(id, title, Axis::number(Phrase::new("Diâmetro interno", "Bore"), units::MILLIMETRE), y.min(0.0));
        match current {
            Some(bore_mm) => chart.mark(text!("Adotado", "Adopted"), At::X(bore_mm), Tone::Neutral),
            None => chart,
        }
    };
    let (loss, power) = (Phrase::new("Perda de carga", "Head loss"), Phrase::new("Potência no eixo", "Shaft power"));
    let losses =
        chart("sweep", text!("Perda de carga e velocidade", "Head loss and velocity"), Axis::number(loss, HEAD))
            .right_axis(Axis::number(VELOCITY, units::METRE_PER_SECOND).min(0.0))
            .with(series(loss, Style::Line, 0, &|row| row.loss_m.clone().ok()))
            .with(series(VELOCITY, Style::Dashed, 1, &|row| Some(row.velocity_m_s)).on_right());
    let title = if sweep.economy.is_some() { text!("Potência e custo", "Power and cost") } else { power.into() };
    let costs =
        chart("sweep-power", title, Axis::number(power, units::POWER))
            .with(series(power, Style::Line, 0, &|row| row.shaft_power.get().ok()));
    if sweep.economy.is_none() {
        return [losses, costs];
    }
    let worth = series(WORTH, Style::Dashed, 2, &Row::cost).on_right();
    [losses, costs.right_axis(Axis::number(WORTH, units::REAIS.decimals(0)).min(0.0)).with(worth)]
}

fn sweep_table(station: &Station, sweep: &Sweep, current: Option<f64>) -> Table {
    let mut columns = vec![
        Column::text(Phrase::new("Diâmetro", "Size")),
        Column::number(Phrase::new("DI", "Bore"), units::MILLIMETRE),
        Column::text(VELOCITY),
        Column::number(Phrase::new("Perdas", "Losses"), HEAD),
        Column::number(Phrase::new("Eixo", "Shaft"), units::POWER),
        Column::number(Phrase::new("Energia", "Energy"), KWH_A_YEAR),
    ];
    columns.extend(sweep.economy.as_ref().map(|_| Column::number(WORTH, units::REAIS.decimals(0))));
    columns.push(Column::text(Text::default()));
    let row = |row: &Row| {
        let speed = Note::new(
            if row.allowed { Verdict::Pass } else { Verdict::Fail },
            Text::of(units::METRE_PER_SECOND.of(row.velocity_m_s)),
        );
        let loss = HEAD.of(row.loss_m.clone().unwrap_or(f64::NAN));
        let mut cells = vec![
            sweep.series.size_name(row.size.nominal_mm).into(),
            units::MILLIMETRE.of(row.size.bore_mm).into(),
            speed.into(),
            loss.into(),
            row.shaft_power.quantity().into(),
            (&row.yearly_energy).into(),
        ];
        cells.extend(sweep.economy.as_ref().map(|_| row.present_worth.as_ref().map_or(Cell::Empty, Cell::from)));
        let adopt = || vec![Edit::set("plant.pipes", resized_main(station, row.size.bore_mm))];
        cells.push(if current == Some(row.size.bore_mm) {
            Cell::Empty
        } else {
            Action::new(&format!("adopt-{}", row.size.nominal_mm), text!("Adotar", "Adopt"), adopt()).into()
        });
        cells
    };
    let title = Phrase::new("Diâmetros do catálogo", "Sizes of the catalogue");
    Table::new("sweep", title, columns, sweep.rows.iter().map(row).collect())
}

/// Whether the user has yet to give the well any size, so that the proposal is the thing to do next.
pub(super) fn is_unsized(station: &Station) -> bool {
    station.plant.well.useful_height_m.is_none() && station.plant.well.area().get().is_err()
}

pub(super) fn proposal(cx: &Context, designed: &Designed) -> Section {
    let mut blocks = match cx.is_quick() {
        true => Vec::new(),
        false => propose(cx.station, designed)
            .map_or_else(|why| vec![Block::Missing(why)], |proposal| proposal_blocks(cx.station, &proposal)),
    };
    if is_unsized(cx.station) && !cx.is_quick() {
        let hint = text!(
            "Pode deixar vazios o tamanho do poço e os diâmetros: com a população, as cotas e os comprimentos, eles são propostos aqui.",
            "You may leave the well's size and the bores empty: given the population, the levels and the lengths, they are proposed here."
        );
        blocks.insert(0, Block::Paragraph(hint));
    }
    let section =
        Section::new("proposal", Phrase::new("Proposta de poço e diâmetros", "Proposed well and bores"), blocks);
    Section { pending: cx.is_quick(), ..section.only(Place::Screen) }
}

/// What a proposal settles, by name.
fn sizes(station: &Station, plant: &Plant) -> Vec<(Text, Text)> {
    let well = &plant.well;
    let plan = match well.shape {
        Shape::Round => text!("Ø {0}", "Ø {0}", well.diameter().quantity()),
        Shape::Rectangular => text!("{0} × {1}", "{0} × {1}", well.length().quantity(), well.width().quantity()),
        Shape::Other => Text::of(well.area().quantity()),
    };
    let metres = |var: crate::working::Var| (var.label.clone(), Text::of(METRE.of(var.get().unwrap_or(f64::NAN))));
    let mut sizes = vec![(text!("Poço", "Well"), plan), metres(well.useful_height()), metres(well.submergence())];
    sizes.extend(plant.reaches(station.fluid).map(|placed| (placed.name(), placed.reach.description())));
    sizes
}

fn proposal_blocks(station: &Station, proposal: &Proposal) -> Vec<Block> {
    let names = |checks: &[Check]| -> Vec<Text> { checks.iter().map(|check| topic(&check.id).into()).collect() };
    let main = match proposal.priced {
        true if station.design.economy.illustrative => text!(
            "o recalque de menor valor presente, a preços ilustrativos",
            "the main of least present worth at illustrative prices"
        ),
        true => text!("o recalque de menor valor presente", "the main of least present worth"),
        false => {
            text!("os diâmetros mais próximos da velocidade econômica", "the bores nearest to the economic velocity")
        }
    };
    let note = match (proposal.failed.is_empty(), proposal.against.is_empty()) {
        (true, _) => Note::new(
            Verdict::Pass,
            text!(
                "Atendem às verificações em regime: o menor poço e {0}.",
                "The smallest well, and {0}, with which no steady check fails.",
                main
            ),
        ),
        (false, false) => Note::new(
            Verdict::Fail,
            text!(
                "Nenhuma combinação atende a tudo. Há conflito: {0} contra {1}. Abaixo, a que chega mais perto.",
                "No combination passes everything. These conflict: {0} against {1}. The nearest is below.",
                names(&proposal.failed),
                names(&proposal.against)
            ),
        ),
        (false, true) => Note::new(
            Verdict::Fail,
            text!(
                "Poço e diâmetros não resolvem: {0}.",
                "The well and the bores cannot settle: {0}.",
                names(&proposal.failed)
            ),
        ),
    };
    let mut blocks = vec![note.into()];
    blocks.extend((!proposal.failed.is_empty()).then(|| {
        let line = |check: &Check| {
            text!(
                "{0}: {1}, limite {2}. {3}",
                "{0}: {1}, limit {2}. {3}",
                &check.title,
                check.value.clone().unwrap_or_default(),
                &check.limit,
                &check.remedy
            )
        };
        Block::List(proposal.failed.iter().map(line).collect())
    }));
    if proposal.plant == station.plant {
        blocks.push(Block::Paragraph(text!(
            "São as medidas que já estão no projeto.",
            "These are the sizes that the design has already."
        )));
        return blocks;
    }
    let columns = vec![
        Column::text(Text::default()),
        Column::text(Phrase::new("Atual", "Now")),
        Column::text(Phrase::new("Proposta", "Proposed")),
    ];
    let pairs = sizes(station, &station.plant).into_iter().zip(sizes(station, &proposal.plant));
    let rows = pairs
        .filter(|(now, new)| now.1 != new.1)
        .map(|((name, now), (_, new))| vec![name.into(), now.into(), new.into()])
        .collect();
    let edits = vec![Edit::set("plant.well", &proposal.plant.well), Edit::set("plant.pipes", &proposal.plant.pipes)];
    let apply = Action::new("apply-proposal", text!("Aplicar a proposta", "Apply the proposal"), edits).primary();
    blocks.extend([Table::new("proposal", Text::default(), columns, rows).into(), Block::Actions(vec![apply])]);
    blocks
}
