//! A month's bill, line by line, and the contract that makes it cheapest.

use super::fields::{BILLS, PATH, RULES};
use super::{DemandRate, Period, Rates, known};
use crate::schedule::day::Draw;
use crate::station::schedule::{Tariff, Taxes};
use crate::text;
use crate::text::{Phrase, Text, Unit, units};
use crate::working::{Known, NumberField, Step, Var, sources};

/// What a month draws.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Usage {
    pub peak_kwh: f64,
    pub intermediate_kwh: f64,
    pub off_peak_kwh: f64,
    pub draw: Draw,
}

impl Usage {
    fn kwh(&self, period: Period) -> f64 {
        match period {
            Period::Peak => self.peak_kwh,
            Period::Intermediate => self.intermediate_kwh,
            Period::OffPeak => self.off_peak_kwh,
        }
    }

    pub fn total_kwh(&self) -> f64 {
        self.peak_kwh + self.intermediate_kwh + self.off_peak_kwh
    }
}

#[derive(Clone, Debug)]
pub struct Line {
    pub title: Text,
    pub quantity: Var,
    /// Before taxes.
    pub price: Var,
    pub taxes: Taxes,
}

#[derive(Clone, Debug)]
pub struct Bill {
    /// Each line with its amount, taxes included.
    pub lines: Vec<(Line, Step)>,
    pub total: f64,
}

/// The cheapest contract for one demand.
#[derive(Clone, Debug, PartialEq)]
pub struct Contract {
    pub title: Phrase,
    pub best_kw: f64,
    pub present_kw: Option<f64>,
    /// The mean monthly saving on the present contract.
    pub saving: Option<f64>,
}

/// A measured demand as the bill divides it.
struct Split {
    used_kw: f64,
    unused_kw: f64,
    overrun_kw: f64,
}

impl Tariff {
    pub const OWN_QUANTITY: NumberField =
        NumberField::new(Phrase::new("Quantidade", "Quantity"), units::NUMBER, 0.0, 1e9)
            .default(1.0, sources::ASSUMED)
            .help("Por mês: kWh, kW, ou 1 para um valor fixo.", "A month: kWh, kW, or 1 for a fixed sum.");
    pub const OWN_PRICE: NumberField = NumberField::new(Phrase::new("Preço", "Price"), Unit::new("R$", 5), -1e9, 1e9)
        .help("Por unidade, sem tributos; negativo para um crédito.", "Per unit, before taxes; negative for a credit.")
        .usually(0.2, 100.0);
}

pub(super) fn own_lines(tariff: &Tariff) -> Known<Vec<Line>> {
    let filled = tariff.own_lines.iter().enumerate().filter(|(_, line)| **line != Default::default());
    filled
        .map(|(index, line)| {
            let path = |key: &str| format!("{PATH}.own_lines[{index}].{key}");
            let quantity = Tariff::OWN_QUANTITY.read("q", &path("quantity"), line.quantity);
            let price = Tariff::OWN_PRICE.read("T", &path("price"), line.price);
            quantity.get().and(price.get())?;
            let unnamed = || text!("Outro lançamento {0}", "Other charge {0}", index + 1);
            let title = if line.name.trim().is_empty() { unnamed() } else { Text::of(&line.name) };
            Ok(Line { title, quantity, price, taxes: line.taxes })
        })
        .collect()
}

impl DemandRate {
    fn measured_kw(&self, draw: Draw) -> f64 {
        match self.period {
            None => draw.highest_kw(),
            Some(Period::Peak) => draw.peak_kw,
            Some(_) => draw.off_peak_kw,
        }
    }

    fn title(&self) -> Phrase {
        match self.period {
            None => Phrase::new("Demanda", "Demand"),
            Some(Period::Peak) => Phrase::new("Demanda na ponta", "Demand at peak"),
            Some(_) => Phrase::new("Demanda fora de ponta", "Demand off peak"),
        }
    }

    fn contracted_kw(&self) -> Option<f64> {
        self.contracted.as_ref().map(known)
    }
}

impl Rates {
    /// The readings that the meter shows for what the pumps draw.
    pub fn metered(&self, usage: Usage) -> Usage {
        Usage {
            peak_kwh: usage.peak_kwh * self.metered,
            intermediate_kwh: usage.intermediate_kwh * self.metered,
            off_peak_kwh: usage.off_peak_kwh * self.metered,
            draw: self.metered_draw(usage.draw),
        }
    }

    fn metered_draw(&self, draw: Draw) -> Draw {
        Draw { peak_kw: draw.peak_kw * self.metered, off_peak_kw: draw.off_peak_kw * self.metered }
    }

    fn split(&self, rate: &DemandRate, used_kw: f64, contracted_kw: Option<f64>) -> Split {
        let contracted_kw = contracted_kw.unwrap_or(used_kw.max(rate.least_kw));
        let overruns = used_kw > contracted_kw * (1.0 + self.tolerance) * (1.0 + 1e-12);
        Split {
            used_kw,
            unused_kw: (contracted_kw - used_kw).max(0.0),
            overrun_kw: if overruns { used_kw - contracted_kw } else { 0.0 },
        }
    }

    fn charge_on(&self, rate: &DemandRate, measured_kw: f64, contracted_kw: Option<f64>) -> f64 {
        let split = self.split(rate, measured_kw, contracted_kw);
        let taxed_kw = split.used_kw + known(&self.overrun) * split.overrun_kw;
        known(&rate.price) * (taxed_kw * known(&self.taxes[0]) + split.unused_kw * known(&self.taxes[1]))
    }

    /// The sum of the bill's demand lines when the pumps draw `draw`.
    pub fn demand_charge(&self, draw: Draw) -> f64 {
        let draw = self.metered_draw(draw);
        self.demand.iter().map(|rate| self.charge_on(rate, rate.measured_kw(draw), rate.contracted_kw())).sum()
    }

    /// The bill for the meter's readings. `id` prefixes the ids of its steps.
    pub fn bill(&self, id: &str, usage: &Usage) -> Bill {
        let mut lines = Vec::new();
        let mut add = |title: Text, unit: Unit, amount: f64, price: &Var, taxes| {
            let id = format!("{id}-quantity-{}", lines.len());
            let quantity = Var::new(&id, Phrase::new("Quantidade", "Quantity"), "q", unit, Ok(amount));
            lines.push(Line { title, quantity, price: price.named("T"), taxes });
        };
        for rate in &self.energy {
            let kwh = rate.periods.iter().map(|period| usage.kwh(*period)).sum();
            add(rate.title.into(), units::KILOWATT_HOUR, kwh, &rate.price, Taxes::All);
        }
        if usage.total_kwh() < self.least_kwh
            && let Some(rate) = self.energy.iter().find(|rate| rate.periods.contains(&Period::OffPeak))
        {
            let title = text!("Complemento do custo de disponibilidade", "Making up the least billed energy");
            add(title, units::KILOWATT_HOUR, self.least_kwh - usage.total_kwh(), &rate.price, Taxes::All);
        }
        for rate in &self.demand {
            let kilowatt = units::KILOWATT.decimals(2);
            let split = self.split(rate, rate.measured_kw(usage.draw), rate.contracted_kw());
            add(rate.title().into(), kilowatt, split.used_kw, &rate.price, Taxes::All);
            if split.unused_kw > 0.0 {
                let title = text!("{0} não utilizada, sem ICMS", "{0} not used, without ICMS", rate.title());
                add(title, kilowatt, split.unused_kw, &rate.price, Taxes::Federal);
            }
            if split.overrun_kw > 0.0 {
                let title = text!("{0}: ultrapassagem", "{0}: overrun", rate.title());
                let price = rate.price.scaled(known(&self.overrun), rate.price.unit);
                add(title, kilowatt, split.overrun_kw, &price, Taxes::All);
            }
        }
        let priced = |(index, line): (usize, Line)| {
            let step = Step::new(&format!("{id}-line-{index}"), line.title.clone(), "C", units::REAIS);
            let amount = match self.tax_factor(line.taxes) {
                Some(factor) => step
                    .source(if line.taxes == Taxes::All { RULES } else { BILLS })
                    .eval("q*T*f", &[&line.quantity, &line.price, factor]),
                None => step.eval("q*T", &[&line.quantity, &line.price]),
            };
            (line, amount)
        };
        let lines: Vec<_> = lines.into_iter().chain(self.own_lines.iter().cloned()).enumerate().map(priced).collect();
        Bill { total: lines.iter().map(|(_, amount)| known(amount)).sum(), lines }
    }

    /// For each demand, the contract in whole kW that costs least over `months` of the meter's
    /// readings. Of equally cheap ones it is the highest, which leaves the most room.
    pub fn best_contracts(&self, months: &[Draw]) -> Vec<Contract> {
        let best = |rate: &DemandRate| {
            let measured = || months.iter().map(|draw| rate.measured_kw(*draw));
            let cost = |kw: f64| {
                measured().map(|used| self.charge_on(rate, used, Some(kw))).sum::<f64>() / months.len() as f64
            };
            // The cost is piecewise linear, and turns only where a month meets the contract or its tolerance.
            let turns = measured().flat_map(|kw| [kw.floor(), kw.ceil(), (kw / (1.0 + self.tolerance)).ceil()]);
            let mut candidates: Vec<f64> = turns.chain([0.0]).map(|kw| kw.max(rate.least_kw.ceil())).collect();
            candidates.sort_by(|a, b| b.total_cmp(a));
            let best_kw = candidates.into_iter().min_by(|a, b| cost(*a).total_cmp(&cost(*b))).unwrap_or(rate.least_kw);
            let present_kw = rate.contracted_kw();
            Contract { title: rate.title(), best_kw, present_kw, saving: present_kw.map(|kw| cost(kw) - cost(best_kw)) }
        };
        self.demand.iter().map(best).collect()
    }
}
