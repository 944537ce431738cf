//! The station's electricity tariff: its prices, its bill, and the mean price that other jobs use.

mod bill;
pub mod fields;

pub use bill::{Bill, Contract, Usage};

use super::day::{DAY_MINUTES, Window};
use crate::station::Station;
use crate::station::schedule::{Modality, Tariff, Taxes};
use crate::text;
use crate::text::{Phrase, units};
use crate::working::{Known, Problem, Source, Step, Var, Warning};
use fields::{BILLS, PER_KWH, RULES};

/// The station's mean price of a kWh, with flag and taxes, as the var `c_m`.
///
/// It is the price that the user typed, or else the tariff's for a load that is steady round the
/// clock. Demand charges are left out, since saving energy does not lower them. Its `source` says
/// whether it rests on an illustrative price list.
pub fn mean_price(station: &Station) -> Step {
    let tariff = &station.schedule.tariff;
    let title = Phrase::new("Preço médio da energia", "Mean price of energy");
    let step = |title| Step::new("mean-energy-price", title, "c_m", units::REAIS_PER_KWH);
    if let Some(typed) = tariff.mean_per_kwh().given() {
        return step(title).source(Source::USER).eval("c", &[&typed.named("c")]);
    }
    let peak_title = Phrase::new("Parcela das horas na ponta", "Share of the hours at peak");
    let peak_share = Step::new("peak-share", peak_title, "s_p", units::FRACTION)
        .eval("12*n_u*h_p/8760", &[&tariff.working_days().var(), &tariff.peak_hours().var()]);
    let (formula, mut inputs) = match tariff.modality {
        Modality::Verde => (
            "(s_p*(TE_p+TUSD_p)+(1-s_p)*(TE_fp+TUSD_fp)+B)",
            vec![
                tariff.te_off_peak_per_kwh(),
                tariff.te_peak_per_kwh(),
                tariff.tusd_verde_peak_per_kwh(),
                tariff.tusd_off_peak_per_kwh(),
            ],
        ),
        Modality::Azul => (
            "(s_p*TE_p+(1-s_p)*TE_fp+TUSD_fp+B)",
            vec![tariff.te_off_peak_per_kwh(), tariff.te_peak_per_kwh(), tariff.tusd_off_peak_per_kwh()],
        ),
        Modality::Branca => (
            "(T_fp+s_p*(T_p-T_fp+2/h_p*(T_i-T_fp))+B)",
            vec![
                tariff.branca_off_peak_per_kwh(),
                tariff.branca_peak_per_kwh(),
                tariff.branca_intermediate_per_kwh(),
                tariff.peak_hours(),
            ],
        ),
        Modality::Conventional => ("(T_c+B)", vec![tariff.conventional_per_kwh()]),
    };
    let sources = || inputs.iter().filter_map(|input| input.var().source);
    let source = sources().find(|source| *source != RULES && *source != Source::USER);
    inputs.extend([tariff.flag_per_kwh(), tariff.pis(), tariff.cofins(), tariff.icms()]);
    let mut vars: Vec<Var> = inputs.iter().map(fields::Input::var).collect();
    if tariff.modality != Modality::Conventional {
        vars.push(peak_share.result);
    }
    // Every formula that takes the price prints this name.
    let illustrative = Phrase::new("Preço médio da energia (ilustrativo)", "Mean price of energy (illustrative)");
    step(if source.is_some() { illustrative } else { title })
        .source(source.unwrap_or(Source::USER))
        .eval(&format!("{formula}/((1-PIS-COFINS)*(1-ICMS))"), &vars.iter().collect::<Vec<_>>())
        .noted(text!(
            "Modalidade {0}, para carga constante nas 24 horas, sem a parcela de demanda.",
            "{0} modality, for a steady load round the clock, without the demand charge.",
            tariff.modality.name()
        ))
}

/// The days of a mean month.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Month {
    pub working: f64,
    pub other: f64,
}

impl Month {
    fn read(tariff: &Tariff) -> Known<Self> {
        tariff.working_days().var().get().map(|working| Self { working, other: 365.0 / 12.0 - working })
    }
}

/// The peak period. It needs none of the prices.
pub fn peak_window(tariff: &Tariff) -> Known<Window> {
    let minutes = |input: fields::Input| {
        let minutes = input.var().get()? * 60.0;
        let message = text!(
            "{0}: use horas inteiras, meias horas ou quartos de hora; 17h30 escreve-se 17,5.",
            "{0}: use whole, half or quarter hours; 17:30 is written 17.5.",
            input.field.label
        );
        if minutes % 15.0 == 0.0 { Ok(minutes as u32) } else { Err(Problem::invalid(input.path(), message)) }
    };
    let from = minutes(tariff.peak_from_h())?;
    Ok(Window { from, to: (from + minutes(tariff.peak_hours())?) % DAY_MINUTES })
}

/// A period of the day with a price of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Period {
    Peak,
    Intermediate,
    OffPeak,
}

/// A part of the price of energy: a line of the bill.
#[derive(Clone, Debug)]
struct EnergyRate {
    title: Phrase,
    periods: &'static [Period],
    price: Var,
}

/// A demand that is measured, contracted and charged on its own.
#[derive(Clone, Debug)]
struct DemandRate {
    /// Unset where the highest power at any hour counts.
    period: Option<Period>,
    price: Var,
    contracted: Option<Var>,
    least_kw: f64,
}

/// A tariff in one modality, with every input read and in range.
#[derive(Clone, Debug)]
pub struct Rates {
    pub modality: Modality,
    pub peak: Window,
    pub month: Month,
    energy: Vec<EnergyRate>,
    demand: Vec<DemandRate>,
    /// The factors from net to gross: with all taxes, and without ICMS.
    pub taxes: [Step; 2],
    tolerance: f64,
    overrun: Var,
    least_kwh: f64,
    /// What the meter records for each kW or kWh that the pumps draw.
    metered: f64,
    own_lines: Vec<bill::Line>,
}

impl Rates {
    pub fn read(tariff: &Tariff, modality: Modality) -> Known<Self> {
        let (pis, cofins, icms) = (tariff.pis().var(), tariff.cofins().var(), tariff.icms().var());
        let factor = |id, title, symbol| Step::new(id, title, symbol, units::NUMBER.decimals(6)).source(BILLS);
        let taxes = [
            factor("tax-factor", Phrase::new("Fator de tributos", "Tax factor"), "f")
                .eval("1/((1-PIS-COFINS)*(1-ICMS))", &[&pis, &cofins, &icms]),
            factor("federal-tax-factor", Phrase::new("Fator de tributos, sem ICMS", "Tax factor, without ICMS"), "f")
                .eval("1/(1-PIS-COFINS)", &[&pis, &cofins]),
        ];
        let rates = Self {
            modality,
            peak: peak_window(tariff)?,
            month: Month::read(tariff)?,
            energy: energy_rates(tariff, modality),
            demand: demand_rates(tariff, modality)?,
            taxes,
            tolerance: tariff.tolerance().var().get()?,
            overrun: tariff.overrun_factor().var(),
            least_kwh: if modality.has_demand() { 0.0 } else { tariff.least_kwh().var().get()? },
            metered: 1.0 + tariff.metering_loss().var().get()?,
            own_lines: bill::own_lines(tariff)?,
        };
        let demands = rates.demand.iter().flat_map(|rate| [Some(&rate.price), rate.contracted.as_ref()]).flatten();
        let vars =
            rates.energy.iter().map(|rate| &rate.price).chain(demands).chain([&rates.overrun, &rates.taxes[0].result]);
        for var in vars {
            var.get()?;
        }
        Ok(rates)
    }

    /// The same rates, on whatever contract suits each plan.
    pub fn without_contract(mut self) -> Self {
        self.demand.iter_mut().for_each(|rate| rate.contracted = None);
        self
    }

    /// Of energy and of demand.
    pub fn prices(&self) -> impl Iterator<Item = &Var> {
        self.energy.iter().map(|rate| &rate.price).chain(self.demand.iter().map(|rate| &rate.price))
    }

    /// The first price that the user has not replaced, if any.
    pub fn illustrative(&self) -> Option<&Var> {
        self.prices().find(|price| price.symbol != "B" && price.source.is_some_and(|source| source != Source::USER))
    }

    fn tax_factor(&self, taxes: Taxes) -> Option<&Var> {
        match taxes {
            Taxes::All => Some(&self.taxes[0]),
            Taxes::Federal => Some(&self.taxes[1]),
            Taxes::None => None,
        }
    }

    /// What a kWh drawn by the pumps adds to the bill.
    pub fn gross_per_kwh(&self, period: Period) -> f64 {
        let net: f64 =
            self.energy.iter().filter(|rate| rate.periods.contains(&period)).map(|rate| known(&rate.price)).sum();
        net * known(&self.taxes[0]) * self.metered
    }

    /// For each step of a working day, the shares of it at peak and in the intermediate period.
    pub fn shares(&self, step_minutes: u32) -> Vec<(f64, f64)> {
        let reach = if self.modality == Modality::Branca { 60 } else { 0 };
        let wide = Window {
            from: (self.peak.from + DAY_MINUTES - reach) % DAY_MINUTES,
            to: (self.peak.to + reach) % DAY_MINUTES,
        };
        let both = self.peak.shares(step_minutes).into_iter().zip(wide.shares(step_minutes));
        both.map(|(peak, wide)| (peak, wide - peak)).collect()
    }
}

/// Says that sums of money rest on an example price, if `source` is one. `field` takes the user's own.
pub fn illustrative_price(source: Option<Source>, field: &str) -> Option<Warning> {
    let message = text!(
        "{0}. Os valores em reais e os prazos de retorno são só ilustrativos: digite os preços da sua fatura.",
        "{0}. Sums of money and paybacks are only illustrative: enter the prices of your own bill.",
        source.filter(|source| ![Source::USER, RULES].contains(source))?.citation
    );
    Some(Warning::new("illustrative-price", message).at(field))
}

/// The value of a var that [`Rates::read`] has checked.
fn known(var: &Var) -> f64 {
    *var.value.as_ref().unwrap_or(&f64::NAN)
}

fn energy_rates(tariff: &Tariff, modality: Modality) -> Vec<EnergyRate> {
    const PEAK: &[Period] = &[Period::Peak];
    const OFF_PEAK: &[Period] = &[Period::OffPeak];
    const ALWAYS: &[Period] = &[Period::Peak, Period::Intermediate, Period::OffPeak];
    let rate = |pt, en, periods, input: fields::Input| EnergyRate {
        title: Phrase::new(pt, en),
        periods,
        price: Var { unit: PER_KWH, ..input.var() },
    };
    let mut rates = match modality {
        Modality::Verde | Modality::Azul => {
            let verde = modality == Modality::Verde;
            let tusd_peak = if verde { tariff.tusd_verde_peak_per_kwh() } else { tariff.tusd_off_peak_per_kwh() };
            vec![
                rate("Energia na ponta, TE", "Energy at peak, TE", PEAK, tariff.te_peak_per_kwh()),
                rate("Energia na ponta, TUSD", "Energy at peak, TUSD", PEAK, tusd_peak),
                rate("Energia fora de ponta, TE", "Energy off peak, TE", OFF_PEAK, tariff.te_off_peak_per_kwh()),
                rate("Energia fora de ponta, TUSD", "Energy off peak, TUSD", OFF_PEAK, tariff.tusd_off_peak_per_kwh()),
            ]
        }
        Modality::Branca => vec![
            rate("Energia na ponta", "Energy at peak", PEAK, tariff.branca_peak_per_kwh()),
            rate(
                "Energia intermediária",
                "Intermediate energy",
                &[Period::Intermediate],
                tariff.branca_intermediate_per_kwh(),
            ),
            rate("Energia fora de ponta", "Energy off peak", OFF_PEAK, tariff.branca_off_peak_per_kwh()),
        ],
        Modality::Conventional => vec![rate("Energia", "Energy", ALWAYS, tariff.conventional_per_kwh())],
    };
    let flag = rate("Adicional de bandeira", "Flag surcharge", ALWAYS, tariff.flag_per_kwh());
    if flag.price.get() != Ok(0.0) {
        rates.push(flag);
    }
    rates
}

fn demand_rates(tariff: &Tariff, modality: Modality) -> Known<Vec<DemandRate>> {
    let main = |period| -> Known<DemandRate> {
        let least_kw = tariff.least_contract_kw().var().get()?;
        Ok(DemandRate {
            period,
            price: tariff.demand_per_kw().var(),
            contracted: tariff.contracted_kw().given(),
            least_kw,
        })
    };
    Ok(match modality {
        Modality::Verde => vec![main(None)?],
        Modality::Azul => {
            let (price, contracted) = (tariff.demand_peak_per_kw().var(), tariff.contracted_peak_kw().given());
            vec![
                DemandRate { period: Some(Period::Peak), price, contracted, least_kw: 0.0 },
                main(Some(Period::OffPeak))?,
            ]
        }
        Modality::Branca | Modality::Conventional => Vec::new(),
    })
}
