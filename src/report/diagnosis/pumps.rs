//! Each pump's starts, hours and flow, beside the paper's rule and any meter.

use super::Case;
use crate::diagnosis::analysis::Kind;
use crate::diagnosis::record::Meter;
use crate::numerics::stats;

use crate::report::{Block, Cell, Column, Note, Table};
use crate::text;
use crate::text::{Text, Unit, units};
use crate::working::{Verdict, Warning};

const FLOW: Unit = units::FLOW.decimals(1);
/// The paper's rule agrees with ours within this share.
const AGREES: f64 = 0.015;

pub(super) fn table(case: &Case) -> Vec<Block> {
    let (figures, analysis) = (&case.figures, &case.study.analysis);
    if !case.study.can_be_counted() {
        return Vec::new();
    }
    let mut columns = vec![
        Column::text(text!("Bomba", "Pump")),
        Column::number(text!("Partidas", "Starts"), units::COUNT),
        Column::number(text!("Por dia", "A day"), units::COUNT),
        Column::number(text!("Pior hora", "Worst hour"), units::COUNT),
        Column::number(text!("Operação por dia", "Running a day"), units::HOUR),
        Column::number(text!("Vazão", "Flow"), FLOW),
        Column::number(text!("±", "±"), FLOW),
        Column::number(text!("Regra dos 2%", "2% rule"), FLOW),
    ];
    let uncertainty = |pumps| Cell::from(figures.pump_flow(pumps).uncertainty.map(|flow| FLOW.of(flow)));
    let alone = analysis.pumps.iter().enumerate().map(|(index, pump)| {
        vec![
            Text::of(figures.names(1 << index)).into(),
            units::COUNT.of(pump.starts as f64).into(),
            figures.starts_a_day(Some(index)).into(),
            units::COUNT.of(pump.busiest_hour as f64).into(),
            figures.hours_a_day(index).into(),
            figures.pump_flow(1 << index).into(),
            uncertainty(1 << index),
            figures.paper_flow(index).into(),
        ]
    });
    let together = analysis.together.iter().map(|(pumps, _)| {
        let mut row = vec![Cell::Empty; 8];
        row[6] = uncertainty(*pumps);
        (row[0], row[5]) = (Text::of(figures.names(*pumps)).into(), figures.pump_flow(*pumps).into());
        row
    });
    let mut rows: Vec<Vec<Cell>> = alone.chain(together).collect();
    if analysis.obstacle.is_some() {
        columns.truncate(5);
        rows.iter_mut().for_each(|row| row.truncate(5));
    }
    let mut blocks = vec![Table::new("pumps", Text::default(), columns, rows).into()];
    if figures.volume.get().is_ok() {
        blocks.extend(against_paper(case).into_iter().map(Block::Paragraph));
    }
    if analysis
        .obstacle
        .as_ref()
        .is_some_and(|obstacle| obstacle.code() != "few-cycles" && obstacle.code() != "never-stops")
    {
        blocks.push(Block::Paragraph(text!(
            "Só contam as partidas que o registro mostra; pode ter havido outras.",
            "Only the starts that the log shows are counted; there may have been others."
        )));
    }
    blocks
}

/// For each pump whose two flows differ, by how much and why.
fn against_paper(case: &Case) -> Vec<Text> {
    let analysis = &case.study.analysis;
    let ratios: Vec<(usize, f64, usize)> = (analysis.pumps.iter().enumerate())
        // Two flows that pulses have both lowered do not confirm each other.
        .filter(|(_, pump)| pump.flow.is_some_and(|flow| !flow.in_step()))
        .filter_map(|(index, pump)| Some((index, pump.by_paper?.0 / pump.flow?.rate - 1.0, pump.by_paper?.1)))
        .collect();
    let explain = |&(pump, excess, cycles): &(usize, f64, usize)| {
        let had = |kind: Kind| {
            analysis.standing().any(|event| event.kind() == kind && event.pump.is_none_or(|own| own == pump))
        };
        let why = if analysis.pulsed {
            text!(
                "com afluência em pulsos, os ciclos que parecem estáveis são os que receberam um pulso durante o bombeamento",
                "under pulsed inflow, the cycles that look steady are those that took a pulse while the pump ran"
            )
        } else if had(Kind::FlowLoss) {
            text!(
                "ela mistura os ciclos de antes e de depois da perda de vazão",
                "it mixes the cycles before and after the loss of flow"
            )
        } else if had(Kind::Backflow) {
            text!(
                "ela conta como bombeada a água que volta pela retenção",
                "it counts as pumped the water that comes back through the valve"
            )
        } else {
            text!(
                "ela usa só {0} ciclos, sem descartar os anormais, e a média de Vu/To exagera os esvaziamentos curtos",
                "it uses only {0} cycles, keeps the abnormal ones, and a mean of Vu/To overweights short draw-downs",
                cycles
            )
        };
        let (name, share) = (case.figures.names(1 << pump), units::FRACTION.of(excess.abs()));
        let side = if excess > 0.0 { text!("acima", "higher") } else { text!("abaixo", "lower") };
        text!(
            "Para {0}, a regra dos 2% fica {1} {2}: {3}.",
            "For {0}, the 2% rule is {1} {2}: {3}.",
            name,
            share,
            side,
            why
        )
    };
    let differences: Vec<Text> = ratios.iter().filter(|ratio| ratio.1.abs() > AGREES).map(explain).collect();
    match stats::greatest(ratios.iter().map(|ratio| ratio.1.abs())) {
        Some(most) if differences.is_empty() => vec![text!(
            "A regra dos 2% de Azevedo, Rodrigues e Mota concorda com a vazão medida: a diferença é de {0}.",
            "The 2% rule of Azevedo, Rodrigues and Mota agrees with the measured flow: they differ by {0}.",
            units::FRACTION.of(most)
        )],
        _ => differences,
    }
}

pub(super) fn meters(case: &Case) -> Vec<Block> {
    let meters = &case.study.record.meters;
    if meters.is_empty() {
        return Vec::new();
    }
    let columns = vec![
        Column::text(text!("Medidor", "Meter")),
        Column::number(text!("Menor hora", "Least hour"), FLOW),
        Column::number(text!("Média", "Mean"), FLOW),
        Column::number(text!("Maior hora", "Peak hour"), FLOW),
        Column::number(text!("Por dia", "A day"), units::CUBIC_METRE.decimals(0)),
    ];
    let row = |meter: &Meter| {
        let flows = [stats::least(meter.flows()), meter.mean_l_s(), stats::greatest(meter.flows())];
        let volume = meter.mean_l_s().map(|mean| units::CUBIC_METRE.decimals(0).of(86.4 * mean));
        let numbers = flows.into_iter().map(|flow| flow.map(|flow| FLOW.of(flow))).chain([volume]).map(Cell::from);
        [Text::of(&meter.name).into()].into_iter().chain(numbers).collect()
    };
    let table = Table::new("meters", Text::default(), columns, meters.iter().map(row).collect());
    [table.into()]
        .into_iter()
        .chain(meters.iter().filter_map(|meter| against_meter(case, meter)).map(Block::from))
        .collect()
}

/// The meters that the indirect flows contradict.
pub(super) fn meter_warnings(case: &Case) -> Vec<Warning> {
    let notes = case.study.record.meters.iter().filter_map(|meter| against_meter(case, meter));
    notes.filter(|note| note.verdict.is_some()).map(|note| Warning::new("meter-differs", note.text)).collect()
}

/// The volumes of the hours that both have and, for a meter on the main, the pumps' flow.
fn against_meter(case: &Case, meter: &Meter) -> Option<Note> {
    let (analysis, litres) = (&case.study.analysis, case.figures.litres().ok()?);
    let pairs = || analysis.hours.iter().zip(&meter.hourly_l_s).filter_map(|(hour, metered)| hour.rate().zip(*metered));
    let (ours, metered) = (stats::mean(pairs().map(|pair| pair.0))? * litres, stats::mean(pairs().map(|pair| pair.1))?);
    let excess = Some(ours / metered - 1.0).filter(|excess| excess.is_finite())?;
    let mut found = text!(
        "Nas {0} horas em comum, {1} marca {2} e a medição indireta dá {3}: diferença de {4}.",
        "Over the {0} hours in common, {1} reads {2} and the indirect method gives {3}: a difference of {4}.",
        pairs().count(),
        &meter.name,
        units::FLOW.of(metered),
        units::FLOW.of(ours),
        units::FRACTION.of(excess)
    );
    if let Some((metered, rate)) = meter.running_l_s.zip(stats::mean(case.study.working_rates())) {
        let (metered, ours) = (FLOW.of(metered), FLOW.of(rate * litres));
        found = text!(
            "{0} Com bomba ligada marca {1}, contra {2}.",
            "{0} While a pump runs it reads {1}, against {2}.",
            found,
            metered,
            ours
        );
    }
    Some(if excess.abs() <= case.study.mean_share(case.figures.survey.get().unwrap_or(0.0)) {
        Note::info(text!("{0} Está dentro da incerteza.", "{0} That is within the uncertainty.", found))
    } else {
        let message = text!(
            "{0} Passa da incerteza: confira as medidas do poço e a calibração do medidor.",
            "{0} That is beyond the uncertainty: check the well's sizes and the meter's calibration.",
            found
        );
        Note::new(Verdict::Warn, message)
    })
}
