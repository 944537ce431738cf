//! Bills, line by line: the chosen plan's, and one whose readings the user typed.

use super::Results;
use super::costed::total;
use crate::report::{Block, Cell, Column, Note, Table};
use crate::schedule::day::Draw;
use crate::schedule::fields::{BILLED_DEMAND, BILLED_ENERGY, BILLED_TOTAL, MONEY};
use crate::schedule::study::known;
use crate::schedule::tariff::{Bill, Rates, Usage, fields::BILLS, fields::DAYS};
use crate::station::schedule::{Invoice, MeasuredMonth, Taxes};
use crate::text;
use crate::text::{Text, units};
use crate::working::{Check, Known, Problem, Step, Var};

/// What the distributor's rounding may change a line by.
const ROUNDING_A_LINE: f64 = 0.05;
const MOST_MONTHS: usize = 120;

fn table(id: &str, title: Text, bill: &Bill, total: &Step) -> Table {
    let columns = vec![
        Column::text(text!("Item", "Item")),
        Column::text(text!("Quantidade", "Quantity")),
        Column::text(text!("Tarifa sem tributos", "Rate before taxes")),
        Column::text(text!("Tributos", "Taxes")),
        Column::number(text!("Valor", "Amount"), units::REAIS),
    ];
    let rows = bill.lines.iter().map(|(line, amount)| {
        let taxes = match line.taxes {
            Taxes::All => text!("PIS, COFINS, ICMS", "PIS, COFINS, ICMS").into(),
            Taxes::Federal => text!("PIS, COFINS", "PIS, COFINS").into(),
            Taxes::None => Cell::Empty,
        };
        vec![
            line.title.clone().into(),
            line.quantity.quantity().into(),
            line.price.quantity().into(),
            taxes,
            amount.into(),
        ]
    });
    let sum = vec![text!("Total", "Total").into(), Cell::Empty, Cell::Empty, Cell::Empty, total.into()];
    Table::new(id, title, columns, rows.collect()).total(sum)
}

fn caveat(rates: &Rates) -> Option<Block> {
    let words = |source: crate::working::Source| {
        text!(
            "{0}. Digite os valores da sua fatura em “Tarifa”.",
            "{0}. Type your own bill's figures under “Tariff”.",
            source.citation
        )
    };
    rates.illustrative()?.source.map(|source| Note::info(words(source)).into())
}

pub fn of_plan(results: &Results) -> Vec<Block> {
    let plan = results.chosen();
    let (Ok(bill), Ok(rates)) = (&plan.bill, &results.study.rates) else { return Vec::new() };
    let [working, other] = [rates.month.working, rates.month.other].map(|days| DAYS.decimals(1).of(days));
    let title = text!("{0}, modalidade {1}", "{0}, {1} modality", plan.kind.name(), rates.modality.name());
    let mut blocks = vec![table("bill", title, bill, &plan.monthly).into()];
    blocks.push(Block::Paragraph(text!(
        "O mês médio tem {0} com ponta e {1} sem ela: sábados, domingos e feriados nacionais.",
        "The mean month has {0} with a peak and {1} without: Saturdays, Sundays and national holidays.",
        working,
        other
    )));
    blocks.extend(caveat(rates));
    blocks.push(Block::Steps(vec![rates.taxes[0].clone(), plan.yearly.clone()]));
    blocks
}

pub fn of_invoice(results: &Results) -> Vec<Block> {
    let invoice = &results.schedule.invoice.under(results.schedule.tariff.modality);
    let has_readings = Invoice { history: Vec::new(), ..invoice.clone() } != Invoice::default();
    let months: Vec<_> =
        invoice.history.iter().enumerate().filter(|(_, month)| **month != MeasuredMonth::default()).collect();
    let rates = known(&results.study.rates);
    let parts = [
        has_readings.then(|| recomputed(invoice, rates.clone()?)),
        (!months.is_empty()).then(|| contracts(&months, rates?)),
    ];
    parts.into_iter().flatten().flat_map(|part| part.unwrap_or_else(|problem| vec![Block::Missing(problem)])).collect()
}

fn recomputed(invoice: &Invoice, rates: &Rates) -> Known<Vec<Block>> {
    let read = |field: crate::working::NumberField, key: &str, value: Option<f64>| {
        field.optional(&format!("schedule.invoice.{key}"), value).map(Option::unwrap_or_default)
    };
    let usage = Usage {
        peak_kwh: read(BILLED_ENERGY, "peak_kwh", invoice.peak_kwh)?,
        intermediate_kwh: read(BILLED_ENERGY, "intermediate_kwh", invoice.intermediate_kwh)?,
        off_peak_kwh: read(BILLED_ENERGY, "off_peak_kwh", invoice.off_peak_kwh)?,
        draw: Draw {
            peak_kw: read(BILLED_DEMAND, "peak_kw", invoice.peak_kw)?,
            off_peak_kw: read(BILLED_DEMAND, "off_peak_kw", invoice.off_peak_kw)?,
        },
    };
    let bill = rates.bill("invoice", &usage);
    let sum = total(
        Step::new("invoice-total", text!("Total calculado", "Computed total"), "C_m", units::REAIS),
        &Ok(bill.clone()),
    );
    let mut blocks = vec![table("invoice", Text::default(), &bill, &sum).into()];
    blocks.extend(caveat(rates));
    if invoice.total.is_some() {
        let charged = BILLED_TOTAL.read("C_f", "schedule.invoice.total", invoice.total);
        let title = text!("Diferença para o valor cobrado", "Difference from the sum charged");
        let difference =
            Step::new("invoice-difference", title.clone(), "ΔC", units::REAIS).eval("abs(C_m-C_f)", &[&sum, &charged]);
        let allowed = Ok(ROUNDING_A_LINE * bill.lines.len() as f64);
        let allowed = Var::new("invoice-rounding", text!("Arredondamento", "Rounding"), "ε", units::REAIS, allowed)
            .sourced(BILLS);
        let remedy = text!(
            "Confira preços, alíquotas, bandeira e contrato, e lance em “Outros lançamentos” as linhas que faltam.",
            "Check the prices, tax rates, flag and contract, and enter the missing lines under “Other charges”."
        );
        blocks.push(Block::Checks(vec![
            Check::at_most("invoice", title, &difference, &allowed).remedy(remedy).advisory(),
        ]));
    }
    Ok(blocks)
}

fn contracts(months: &[(usize, &MeasuredMonth)], rates: &Rates) -> Known<Vec<Block>> {
    if months.len() > MOST_MONTHS {
        let message =
            text!("Informe até {0} meses de demanda medida.", "Give up to {0} months of measured demand.", MOST_MONTHS);
        return Err(Problem::new("too-large", message).at("schedule.invoice.history"));
    }
    let draw = |(index, month): &(usize, &MeasuredMonth)| {
        let read = |key: &str, value| {
            BILLED_DEMAND
                .optional(&format!("schedule.invoice.history[{index}].{key}"), value)
                .map(Option::unwrap_or_default)
        };
        Ok(Draw { peak_kw: read("peak_kw", month.peak_kw)?, off_peak_kw: read("off_peak_kw", month.off_peak_kw)? })
    };
    let kilowatt = units::KILOWATT.decimals(0);
    let rows: Vec<Vec<Cell>> = (rates.best_contracts(&months.iter().map(draw).collect::<Known<Vec<_>>>()?).into_iter())
        .map(|contract| {
            let saving = contract.saving.map(|monthly| MONEY.of(12.0 * monthly));
            vec![
                contract.title.into(),
                contract.present_kw.map(|kw| kilowatt.of(kw)).into(),
                kilowatt.of(contract.best_kw).into(),
                saving.into(),
            ]
        })
        .collect();
    let columns = vec![
        Column::text(text!("Contrato", "Contract")),
        Column::number(text!("Atual", "Present"), kilowatt),
        Column::number(text!("Mais barato", "Cheapest"), kilowatt),
        Column::number(text!("Economia anual", "Yearly saving"), MONEY),
    ];
    let title = text!(
        "O contrato que teria custado menos nos meses informados",
        "The contract that would have cost least in the months given"
    );
    Ok((!rows.is_empty()).then(|| Table::new("history-contracts", title, columns, rows).into()).into_iter().collect())
}
