//! A test's points as tables, their uncertainty itemised, and their working.

use crate::pump_test::budget::Origin;
use crate::pump_test::{Point, Test};
use crate::report::{Block, Cell, Column, Section, Table};
use crate::text;
use crate::text::Text;
use crate::text::units::FRACTION;
use crate::working::Step;

/// A column's title, and the step of a point that fills it.
type Figure = (Text, fn(&Point) -> Option<&Step>);

/// A row for each point, and a column with its uncertainty for each result that some point has.
fn table(test: &Test, id: &str, title: Text, results: &[Figure]) -> Option<Block> {
    let number = |point: &Point| match point.left_out {
        true => text!("{0} (descartado)", "{0} (left out)", point.number()),
        false => Text::of(point.number()),
    };
    let mut columns = vec![Column::text(text!("Ponto", "Point"))];
    let mut rows: Vec<Vec<Cell>> = test.points.iter().map(|point| vec![number(point).into()]).collect();
    for (name, step) in results {
        let Some(unit) = test.points.iter().filter_map(step).find(|step| step.value.is_ok()).map(|step| step.unit)
        else {
            continue;
        };
        columns.extend([Column::number(name.clone(), unit), Column::number(text!("±", "±"), unit)]);
        for (row, point) in rows.iter_mut().zip(&test.points) {
            let step = step(point);
            row.extend([
                step.map_or(Cell::Empty, Cell::from),
                step.and_then(|step| step.uncertainty).map(|error| unit.of(error)).into(),
            ]);
        }
    }
    (columns.len() > 1).then(|| Table::new(id, title, columns, rows).into())
}

fn consumption(point: &Point, which: usize) -> Option<&Step> {
    Some(&point.energy.as_ref()?.consumption.as_ref()?[which])
}

pub fn results(test: &Test) -> Section {
    let measured: [Figure; 4] = [
        (text!("Vazão", "Flow"), |point| Some(&point.flow)),
        (text!("Altura", "Head"), |point| Some(&point.head.total)),
        (text!("η conjunto", "η set"), |point| Some(&point.energy.as_ref()?.set_efficiency)),
        (text!("η bomba", "η pump"), |point| Some(&point.energy.as_ref()?.pump_efficiency)),
    ];
    let rated: [Figure; 3] = [
        (text!("Vazão", "Flow"), |point| Some(&point.rated.as_ref()?.flow)),
        (text!("Altura", "Head"), |point| Some(&point.rated.as_ref()?.head)),
        (text!("Potência de eixo", "Shaft power"), |point| point.rated.as_ref()?.shaft.as_ref()),
    ];
    let mut blocks: Vec<Block> =
        table(test, "points", text!("À rotação do ensaio", "At the speed of the test"), &measured)
            .into_iter()
            .collect();
    blocks.extend(table(
        test,
        "rated-points",
        text!("Corrigidos à rotação nominal", "Corrected to the rated speed"),
        &rated,
    ));
    if test.points.iter().any(|point| point.energy.is_some()) && test.rig.motor_efficiency.value.is_err() {
        let note = text!(
            "Para separar o rendimento da bomba do rendimento do conjunto, digite o do motor, nas placas.",
            "To tell the pump's efficiency from the set's, enter the motor's, under the nameplates."
        );
        blocks.push(Block::Paragraph(note));
    }
    if test.rig.rated_speed.is_none() && test.points.iter().any(|point| point.specific_speed.is_some()) {
        let note = text!(
            "Para corrigir os pontos à rotação nominal, digite-a nas placas.",
            "To correct the points to the rated speed, enter it under the nameplates."
        );
        blocks.push(Block::Paragraph(note));
    }
    if !blocks.is_empty() {
        blocks.push(Block::Paragraph(text!(
            "± é a incerteza expandida, com 95% de confiança.",
            "± is the expanded uncertainty, at 95% confidence."
        )));
    }
    Section::new("points", text!("Pontos medidos", "Points measured"), blocks)
}

pub fn terms(test: &Test) -> Section {
    let head: [Figure; 4] = [
        (text!("Recalque, p₂", "Discharge, p₂"), |point| point.head.discharge.as_ref()),
        (text!("Sucção ou nível, p₁", "Suction or level, p₁"), |point| point.head.suction.as_ref()),
        (text!("Cinética", "Velocity head"), |point| point.head.kinetic.as_ref()),
        (text!("Perdas", "Losses"), |point| point.head.losses.as_ref()),
    ];
    let power: [Figure; 3] = [
        (text!("Elétrica", "Electric"), |point| Some(&point.energy.as_ref()?.electric)),
        (text!("De eixo", "Shaft"), |point| Some(&point.energy.as_ref()?.shaft)),
        (text!("Hidráulica", "Hydraulic"), |point| Some(&point.hydraulic)),
    ];
    let energy: [Figure; 2] = [
        (text!("Específico", "Specific"), |point| consumption(point, 0)),
        (text!("Normalizado", "Normalised"), |point| consumption(point, 1)),
    ];
    let suction: [Figure; 3] = [
        (text!("NPSH disponível", "NPSH available"), |point| point.head.npsh_available.as_ref()),
        (text!("Perda na sucção", "Suction loss"), |point| point.head.suction_loss.as_ref()),
        (text!("Rotação específica", "Specific speed"), |point| point.specific_speed.as_ref()),
    ];
    let sum = text!(
        "Altura total = p₂ − p₁ + cinética + perdas + desnível entre tomadas ({0})",
        "Total head = p₂ − p₁ + velocity head + losses + height of the tap ({0})",
        test.rig.tap_height.quantity()
    );
    let tables = [
        table(test, "head-terms", sum, &head),
        table(test, "powers", text!("Potências", "Powers"), &power),
        table(test, "consumption", text!("Consumo de energia", "Consumption of energy"), &energy),
        table(test, "suction", text!("Sucção e rotação específica", "Suction and specific speed"), &suction),
    ];
    Section::new(
        "terms",
        text!("Altura termo a termo, potências e consumo", "Head term by term, powers and consumption"),
        tables.into_iter().flatten().collect(),
    )
}

pub fn uncertainties(test: &Test) -> Section {
    let blocks = test.working_point().map(|point| {
        let results = [Some(&point.flow), Some(&point.head.total), point.efficiency(false), point.efficiency(true)];
        let results: Vec<&Step> = results.into_iter().flatten().collect();
        let share = |size: f64, step: &Step| Some(size / step.get().ok()?.abs()).filter(|share| *share >= 5e-5);
        let row = |name: Text, size: &dyn Fn(&Step) -> f64| -> Vec<Cell> {
            let shares = results.iter().map(|step| share(size(step), step).map(|share| FRACTION.decimals(2).of(share)).into());
            [name.into()].into_iter().chain(shares).collect()
        };
        let rows = Origin::NAMED.into_iter().map(|(origin, name)| row(name.into(), &|step| point.budget.part(step, origin)));
        let rows = rows.filter(|row| row[1..].iter().any(|cell| *cell != Cell::Empty)).collect();
        let heads = results.iter().map(|step| Column::number(step.label.clone(), FRACTION));
        let columns = [Column::text(text!("Origem", "Origin"))].into_iter().chain(heads).collect();
        let title = text!("No ponto {0}, em porcentagem de cada valor", "At point {0}, as a percentage of each value", point.number());
        let total = row(text!("Combinada", "Combined"), &|step| step.uncertainty.unwrap_or(f64::NAN));
        let note = text!(
            "Erros independentes, propagados pelas fórmulas e somados em quadratura. A dispersão usa o t de Student. Os erros dos instrumentos são os declarados nos dados de entrada.",
            "Independent errors, carried through the formulas and added in quadrature. Scatter takes Student's t. The instruments' errors are those stated in the inputs."
        );
        vec![Table::new("uncertainty", title, columns, rows).total(total).into(), Block::Paragraph(note)]
    });
    Section::new(
        "uncertainty",
        text!("De onde vem a incerteza", "Where the uncertainty comes from"),
        blocks.unwrap_or_default(),
    )
}

pub fn working(test: &Test) -> Section {
    let blocks = test.working_point().map(|point| {
        let rig = &test.rig;
        let used =
            |step: &&Step| point.steps.iter().flat_map(|step| step.inputs.iter()).any(|input| input.id == step.id);
        let water = [&rig.density, &rig.mercury, &rig.atmosphere, &rig.vapour].into_iter().filter(used);
        let steps = water.chain(point.steps.iter()).filter(|step| step.value.is_ok()).cloned().collect();
        let lead = text!(
            "O ponto {0}, passo a passo. Os outros seguem as mesmas fórmulas.",
            "Point {0}, step by step. The others follow the same formulas.",
            point.number()
        );
        vec![Block::Paragraph(lead), Block::Steps(steps)]
    });
    Section::new("working", text!("Memória de cálculo", "The working"), blocks.unwrap_or_default())
}
