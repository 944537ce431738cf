//! The fewest pump models that serve the fleet, and what that costs in energy.

use super::{price, some_of};
use crate::diagnosis::candidates::{Fit, Model};
use crate::diagnosis::fleet::cover::{self, MAX_MODELS};
use crate::diagnosis::fleet::{Placed, energy_kwh_m3, step};
use crate::examples::diagnosis::is_lent;
use crate::report::{Block, Cell, Column, Context, Note, Table};
use crate::station::diagnosis::Fleet;
use crate::station::plant::pump::MOTOR_EFFICIENCY;
use crate::text;
use crate::text::{Text, units};
use crate::working::{Known, Problem, Var, Verdict};

/// A station whose duty is known, with each model's fit.
struct Served<'a> {
    placed: Placed<'a>,
    fits: Vec<Fit>,
}

pub(super) fn blocks(cx: &Context, fleet: &Fleet) -> Vec<Block> {
    compare(cx, fleet).unwrap_or_else(|problem| vec![Block::Missing(problem)])
}

fn compare(cx: &Context, fleet: &Fleet) -> Known<Vec<Block>> {
    let hint = |message: Text| Ok(vec![Block::Inputs(vec![Note::info(message).into()])]);
    // An example's pumps give way to the user's own.
    let has_own = cx.library.pumps.iter().any(|model| !is_lent(cx, model));
    let sheets = cx.library.pumps.iter().enumerate().filter(|(_, model)| !(has_own && is_lent(cx, model)));
    let models: Known<Vec<Option<Model>>> =
        sheets.map(|(index, sheet)| Model::new(sheet, &format!("/pumps[{index}]"))).collect();
    let models: Vec<Model> = models?.into_iter().flatten().collect();
    if models.is_empty() {
        return hint(text!(
            "Informe as curvas em “Bombas em estoque” para achar o menor número de modelos que atende a todas as estações.",
            "Give the curves under “Pumps in stock” to find the fewest models that serve every station."
        ));
    } else if models.len() > MAX_MODELS {
        return Err(Problem::new(
            "too-large",
            text!("Compare no máximo {0} modelos.", "Compare at most {0} models.", MAX_MODELS),
        ));
    }
    let motor = MOTOR_EFFICIENCY.value("/fleet.motor_efficiency", fleet.motor_efficiency)?;
    let (mut stations, mut unknown) = (Vec::new(), Vec::new());
    for placed in fleet.placed() {
        match placed.duty() {
            Ok(duty) => stations.push(Served { placed, fits: models.iter().map(|model| duty.fit(model)).collect() }),
            Err(problem) if problem.field().is_some_and(|path| !path.contains('[')) => return Err(problem),
            Err(_) => unknown.push(Text::of(&placed.member.name)),
        }
    }
    if stations.is_empty() {
        return hint(text!(
            "Para comparar modelos, cada estação precisa de registro, poço, desnível, e comprimento e diâmetro do recalque.",
            "To compare models, each station needs a log, a well, a static head, and the main's length and bore."
        ));
    }
    let yearly = |station: &Served| -> Vec<Option<f64>> {
        let volume = 365.0 * station.placed.m3_a_day().unwrap_or(0.0);
        station.fits.iter().map(|fit| fit.merit_m().map(|merit| volume * energy_kwh_m3(merit / motor))).collect()
    };
    let energy: Vec<Vec<Option<f64>>> = stations.iter().map(yearly).collect();
    let cover = cx.memo("fleet-cover", 1, &energy, || cover::fewest(&energy));
    let (mut blocks, unserved) = chosen(cx, &stations, &models, &energy, &cover);
    if !cover.proven {
        let message = text!(
            "Há combinações demais para testar todas: esta é a melhor encontrada.",
            "There are too many combinations to try them all: this is the best found."
        );
        blocks.push(Note::new(Verdict::Warn, message).into());
    }
    blocks.extend((!unserved.is_empty()).then_some(Block::List(unserved)));
    if !unknown.is_empty() {
        let message = text!(
            "Fora da comparação, por falta de vazões ou do recalque: {0}.",
            "Left out of the comparison, for want of flows or of the main: {0}.",
            some_of(unknown)
        );
        blocks.push(Block::Paragraph(message));
    }
    Ok(blocks)
}

/// The models of `cover` beside each station's best, and what is said of the stations that no model serves.
fn chosen(
    cx: &Context,
    stations: &[Served],
    models: &[Model],
    energy: &[Vec<Option<f64>>],
    cover: &cover::Cover,
) -> (Vec<Block>, Vec<Text>) {
    let name = |model: usize| models[model].sheet.label();

    let (mut rows, mut unserved) = (Vec::new(), Vec::new());
    let (mut chosen_kwh, mut best_kwh, mut best_models) = (0.0, 0.0, 0_u128);
    for ((station, row), chosen) in stations.iter().zip(energy).zip(&cover.chosen) {
        let station_name = Text::of(&station.placed.member.name);
        let Some((chosen, (best, least))) = chosen.zip(cover::cheapest(row, u128::MAX)) else {
            let nearest =
                station.fits.iter().enumerate().min_by_key(|(_, fit)| (fit.point.is_none(), fit.faults.len()));
            unserved.extend(nearest.map(|(model, fit)| {
                text!(
                    "Nenhum modelo serve a {0}. O mais próximo é {1}: {2}.",
                    "No model serves {0}. The nearest is {1}: {2}.",
                    station_name,
                    name(model),
                    fit.faults.clone()
                )
            }));
            continue;
        };
        let kwh = row[chosen].unwrap_or(least);
        (chosen_kwh, best_kwh, best_models) = (chosen_kwh + kwh, best_kwh + least, best_models | 1 << best);
        let energy = |kwh: f64| Cell::from(units::KILOWATT_HOUR.of(kwh));
        rows.push(vec![
            station_name.into(),
            name(chosen).into(),
            energy(kwh),
            name(best).into(),
            energy(least),
            energy(kwh - least),
        ]);
    }

    let mut blocks = Vec::new();
    if !rows.is_empty() {
        let found = text!(
            "Bastam estes modelos: {0}. Estações atendidas: {1}. Com a melhor bomba para cada uma, seriam {2} em vez de {3}.",
            "These models are enough: {0}. Stations served: {1}. With the best pump for each, there would be {2} in place of {3}.",
            cover.models.iter().map(|model| name(*model)).collect::<Vec<_>>(),
            rows.len(),
            best_models.count_ones(),
            cover.models.len()
        );
        blocks.extend([
            Note::info(found).into(),
            figures(cx, cover.models.len(), chosen_kwh, best_kwh),
            table(rows, chosen_kwh, best_kwh).into(),
        ]);
    }
    (blocks, unserved)
}

fn figures(cx: &Context, count: usize, chosen_kwh: f64, best_kwh: f64) -> Block {
    let method = text!(
        "Busca entre as combinações de modelos que vencem o pico de cada estação dentro dos limites de velocidade e de partidas, com as boias como estão. Entre as menores, fica a de menor energia.",
        "A search of the combinations of models that meet each station's peak within the limits of velocity and starts, with the floats as they are. Of the smallest, the one of least energy is kept."
    );
    let models = step("models", text!("Modelos necessários", "Models needed"), "n", units::COUNT).described(
        method,
        &[],
        Ok(count as f64),
    );
    let kwh =
        |id: &str, label: Text, symbol: &str, kwh: f64| Var::new(id, label, symbol, units::KILOWATT_HOUR, Ok(kwh));
    let chosen = kwh(
        "fleet.stock_energy",
        text!("Energia por ano com o menor estoque", "Energy a year with the smallest stock"),
        "E_e",
        chosen_kwh,
    );
    let best = kwh(
        "fleet.best_energy",
        text!("Energia por ano com a melhor bomba de cada", "Energy a year with the best pump for each"),
        "E_m",
        best_kwh,
    );
    let extra = step("extra_energy", text!("Energia a mais", "Extra energy"), "r", units::FRACTION)
        .eval("E_e/E_m - 1", &[&chosen, &best]);
    let cost = step("extra_cost", text!("Custo a mais por ano", "Extra cost a year"), "ΔC", units::REAIS.decimals(0));
    Block::Figures(vec![models, extra, cost.eval("(E_e - E_m)*c", &[&chosen, &best, &price(&cx.library.fleet)])])
}

fn table(rows: Vec<Vec<Cell>>, chosen_kwh: f64, best_kwh: f64) -> Table {
    let kwh = |title: Text| Column::number(title, units::KILOWATT_HOUR);
    let columns = vec![
        Column::text(text!("Estação", "Station")),
        Column::text(text!("Do menor estoque", "From the smallest stock")),
        kwh(text!("Por ano", "A year")),
        Column::text(text!("A melhor", "The best")),
        kwh(text!("Por ano, com a melhor", "A year, with the best")),
        kwh(text!("Diferença", "Difference")),
    ];
    let sum = |kwh: f64| Cell::from(units::KILOWATT_HOUR.of(kwh));
    let total = vec![
        text!("Total", "Total").into(),
        Cell::Empty,
        sum(chosen_kwh),
        Cell::Empty,
        sum(best_kwh),
        sum(chosen_kwh - best_kwh),
    ];
    Table::new("stock", Text::default(), columns, rows).total(total).sortable()
}
