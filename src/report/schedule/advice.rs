//! The cheapest modality and contract, and the cost against the reservoir's volume.

use super::{Results, remembered};
use crate::report::{At, Axis, Block, Cell, Chart, Column, Context, Note, Series, Style, Table, Tone};
use crate::schedule::advice::{self, ModalityOption, Offer, VolumeOption};
use crate::schedule::fields::{ENLARGING, MONEY, VOLUME};
use crate::schedule::reservoir;
use crate::schedule::study::known;
use crate::schedule::tariff::fields::RULES;
use crate::station::schedule::PlanKind;
use crate::text;
use crate::text::{Text, units};
use crate::working::{Known, Step, Var, sources};

/// Savings under this share of the cost are within what the optimiser promises.
const NOISE: f64 = crate::schedule::optimiser::PROMISED_GAP;

fn contracts(offer: &Offer) -> Text {
    let kilowatt = units::KILOWATT.decimals(0);
    match offer.contracts.as_slice() {
        [only] => Text::of(kilowatt.of(only.best_kw)),
        [peak, off_peak] => text!(
            "{0} na ponta e {1} fora de ponta",
            "{0} at peak and {1} off peak",
            kilowatt.of(peak.best_kw),
            kilowatt.of(off_peak.best_kw)
        ),
        _ => text!("não há", "none"),
    }
}

fn planned_cost(id: &str, title: Text, value: Known) -> Step {
    let method = text!(
        "Doze faturas do plano mais econômico para esta opção, com o contrato de demanda que lhe convém.",
        "Twelve bills of the cheapest plan for this option, on the demand contract that suits it."
    );
    Step::new(id, title, "C_a", MONEY).source(RULES).described(method, &[], value)
}

pub fn modalities(cx: &Context, results: &Results) -> Vec<Block> {
    let tariff = &results.schedule.tariff;
    let options = remembered(cx, "schedule-modalities", || advice::modalities(results.study, tariff));
    let offers = options.iter().filter_map(|option| Some((option.modality, option.cheapest.as_ref().ok()?)));
    let Some((modality, best)) = offers.min_by(|a, b| a.1.yearly_cost.total_cmp(&b.1.yearly_cost)) else {
        return Vec::new();
    };
    let present = results.plan(PlanKind::Cheapest).and_then(|plan| plan.yearly.get().ok());
    let contract = if best.contracts.is_empty() {
        Text::default()
    } else {
        text!(", contratando {0}", ", contracting {0}", contracts(best))
    };
    let saving =
        match present.map(|present| present - best.yearly_cost).filter(|saving| *saving > NOISE * best.yearly_cost) {
            Some(saving) => text!(
                " São {0} por ano a menos que o melhor plano na tarifa atual.",
                " That is {0} a year less than the best plan on the present tariff.",
                MONEY.of(saving)
            ),
            None => Text::default(),
        };
    let verdict = text!(
        "A opção mais barata nesta tensão é a modalidade {0}{1}, com o plano feito para ela.{2}",
        "The cheapest option at this voltage is the {0} modality{1}, with the plan made for it.{2}",
        modality.name(),
        contract,
        saving
    );
    let row = |(index, option): (usize, &ModalityOption)| -> Vec<Cell> {
        let name = option.modality.name();
        let method = text!(
            "Doze faturas da operação de hoje, com o contrato de demanda que lhe convém.",
            "Twelve bills of pumping as today, on the demand contract that suits it."
        );
        let title = text!("Custo anual como hoje: {0}", "Yearly cost as today: {0}", name);
        let today = Step::new(&format!("modality-today-{index}"), title, "C_a", MONEY).source(RULES).described(
            method,
            &[],
            option.today.clone(),
        );
        let cost = known(&option.cheapest).map(|offer| offer.yearly_cost);
        let cost = planned_cost(
            &format!("modality-cost-{index}"),
            text!("Menor custo anual: {0}", "Least yearly cost: {0}", name),
            cost,
        );
        vec![
            name.into(),
            today.into(),
            cost.into(),
            option.cheapest.as_ref().map_or(Cell::Empty, |offer| contracts(offer).into()),
        ]
    };
    let columns = vec![
        Column::text(text!("Modalidade", "Modality")),
        Column::number(text!("Por ano, como hoje", "A year, as today"), MONEY),
        Column::number(text!("Por ano, no melhor plano", "A year, on the best plan"), MONEY),
        Column::text(text!("Demanda a contratar", "Demand to contract")),
    ];
    let table = Table::new("modalities", Text::default(), columns, options.iter().enumerate().map(row).collect());
    let mut blocks = vec![Note::info(verdict).into(), table.into()];
    let illustrative: Vec<Text> =
        options.iter().filter(|option| option.illustrative).map(|option| option.modality.name().into()).collect();
    if !illustrative.is_empty() {
        blocks.push(Block::Paragraph(text!(
            "Usam preços ilustrativos, a substituir pelos da sua distribuidora antes de decidir: {0}.",
            "These use illustrative prices, to be replaced by your distributor's before deciding: {0}.",
            illustrative
        )));
    }
    blocks.push(Block::Paragraph(text!(
        "A demanda a contratar cobre só as bombas informadas. Some as outras cargas do mesmo medidor.",
        "The demand to contract covers only the pumps given here. Add any other loads on the same meter."
    )));
    blocks
}

pub fn volumes(cx: &Context, results: &Results) -> Vec<Block> {
    let options = remembered(cx, "schedule-volumes", || advice::volume_curve(results.study, cx.progress));
    let (Ok(options), Ok(capacity_m3)) = (&*options, results.study.store.capacity.get()) else { return Vec::new() };
    let points: Vec<(f64, f64)> =
        options.iter().filter_map(|option| Some((capacity_m3 + option.added_m3, option.yearly_cost?))).collect();
    if points.is_empty() {
        return Vec::new();
    }
    let price = ENLARGING.read(
        "c_v",
        &format!("{}.enlarging_per_m3", reservoir::PATH),
        results.schedule.reservoir.enlarging_per_m3,
    );
    let cost = |index: usize, yearly_cost: f64| {
        let title = text!(
            "Menor custo anual com {0}",
            "Least yearly cost with {0}",
            VOLUME.of(capacity_m3 + options[index].added_m3)
        );
        planned_cost(&format!("volume-cost-{index}"), title, Ok(yearly_cost))
    };
    let present = options.iter().enumerate().find(|(_, option)| option.added_m3 == 0.0);
    let present = present.and_then(|(index, option)| Some(cost(index, option.yearly_cost?).named("C_0")));
    let mut quickest: Option<(f64, f64)> = None;
    let row = |(index, option): (usize, &VolumeOption)| -> Vec<Cell> {
        let mut row = vec![VOLUME.of(capacity_m3 + option.added_m3).into()];
        let Some(cost) = option.yearly_cost.map(|yearly_cost| cost(index, yearly_cost)) else {
            return [row, vec![text!("sem plano", "no plan").into()], vec![Cell::Empty; 3]].concat();
        };
        row.push((&cost).into());
        let Some(present) = present.as_ref().filter(|_| option.added_m3 > 0.0) else {
            return [row, vec![Cell::Empty; 3]].concat();
        };
        let step = |key: &str, title: Text, symbol, unit| {
            Step::new(&format!("volume-{key}-{index}"), title, symbol, unit).source(sources::PRACTICE)
        };
        let added = Var::new(
            &format!("volume-added-{index}"),
            text!("Volume acrescido", "Volume added"),
            "ΔV",
            VOLUME,
            Ok(option.added_m3),
        );
        let saving =
            step("saving", text!("Economia anual", "Yearly saving"), "ΔC", MONEY).eval("C_0-C_a", &[present, &cost]);
        let outlay = step("outlay", text!("Investimento", "Outlay"), "I", MONEY).eval("c_v*ΔV", &[&price, &added]);
        let payback = step("payback", text!("Retorno simples", "Simple payback"), "t_r", units::YEAR)
            .eval("I/ΔC", &[&outlay, &saving]);
        let saves = saving.get().is_ok_and(|saving| saving > NOISE * option.yearly_cost.unwrap_or(0.0));
        if let (true, Ok(years)) = (saves, payback.get())
            && quickest.is_none_or(|(best, _)| years < best)
        {
            quickest = Some((years, option.added_m3));
        }
        row.extend([
            saving.into(),
            outlay.into(),
            if saves { payback.into() } else { text!("não se paga", "never").into() },
        ]);
        row
    };
    let rows = options.iter().enumerate().map(row).collect();
    let columns = vec![
        Column::number(text!("Reservatório", "Reservoir"), VOLUME),
        Column::number(text!("Custo anual", "Yearly cost"), MONEY),
        Column::number(text!("Economia anual", "Yearly saving"), MONEY),
        Column::number(text!("Investimento", "Outlay"), MONEY),
        Column::number(text!("Retorno simples", "Simple payback"), units::YEAR),
    ];
    let verdict = match (quickest, &present, price.get()) {
        (_, _, Err(problem)) => Block::Missing(problem),
        (Some((years, added_m3)), _, Ok(per_m3)) => Block::Note(Note::info(text!(
            "Das ampliações testadas, a de {0} é a que se paga mais cedo: em {1}, a {2}{3}.",
            "Of the enlargements tried, {0} pays back soonest: in {1}, at {2}{3}.",
            VOLUME.of(added_m3),
            units::YEAR.of(years),
            ENLARGING.unit.of(per_m3),
            match results.schedule.reservoir.enlarging_per_m3 {
                Some(_) => super::price_caveat(results),
                None if super::price_caveat(results).is_empty() =>
                    text!(" (um custo ilustrativo)", " (an illustrative cost)"),
                None => text!(" (custo e tarifa ilustrativos)", " (an illustrative cost and tariff)"),
            }
        ))),
        (None, Some(_), _) => Block::Note(Note::info(text!(
            "Um reservatório maior não reduziria a fatura.",
            "A larger reservoir would not lower the bill."
        ))),
        (None, None, _) => Block::Note(Note::info(text!(
            "Há plano a partir de {0}, dos volumes testados.",
            "Of the volumes tried, a plan exists from {0} up.",
            VOLUME.of(points[0].0)
        ))),
    };
    let (x, y) = (
        Axis::number(text!("Volume do reservatório", "Reservoir volume"), VOLUME),
        Axis::number(text!("Custo anual", "Yearly cost"), MONEY),
    );
    let chart = Chart::new(
        "volume",
        text!("Custo do melhor plano para cada volume", "The best plan's cost for each volume"),
        x,
        y,
    )
    .with(Series::new(Text::default(), Style::Line, Tone::Nth(0), points.clone()))
    .with(Series::new(Text::default(), Style::Points, Tone::Nth(0), points))
    .mark(text!("Atual", "Present"), At::X(capacity_m3), Tone::Neutral);
    let basis = text!(
        "Cada volume tem o seu plano e o seu contrato de demanda.",
        "Each volume has its own plan and demand contract."
    );
    vec![verdict, chart.into(), Table::new("volumes", basis, columns, rows).into()]
}
