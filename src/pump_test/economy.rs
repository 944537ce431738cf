//! What a saving of power is worth: energy and money a year, payback and present worth.

use super::Place;
use super::fields::study::{DISCOUNT_RATE, YEARS};
use super::fields::{FINANCE, PEAK_HOUR_PAPER};
use crate::schedule::tariff::{illustrative_price, mean_price};
use crate::station::Station;
use crate::text;
use crate::text::Text;
use crate::text::units::{KILOWATT_HOUR, REAIS, YEAR};
use crate::working::{Step, Var, Warning};

/// A rate of discount above nothing and below this is a fraction typed as a percentage.
const LEAST_RATE: f64 = 0.005;
/// No pump or pipe lasts for a longer payback.
const LONGEST_PAYBACK_YEARS: f64 = 50.0;

/// The price of energy at a station, and how its savings are discounted.
#[derive(Clone, Debug)]
pub struct Terms {
    pub price: Step,
    rate: Var,
    years: Var,
}

impl Terms {
    pub fn of(station: &Station) -> Self {
        let (stored, economy) = (Place::new("pump_test.economy", ""), &station.pump_test.economy);
        Self {
            price: mean_price(station),
            rate: stored.read(&DISCOUNT_RATE, "i", "discount_rate", economy.discount_rate),
            years: stored.read(&YEARS, "n", "years", economy.years),
        }
    }

    /// What to beware of in `gains`, which rest on these terms.
    pub fn warnings<'a>(&self, gains: impl Iterator<Item = &'a Return>) -> Vec<Warning> {
        let gains: Vec<&Return> = gains.filter(|gain| gain.money.value.is_ok()).collect();
        if gains.is_empty() {
            return Vec::new();
        }
        let fraction = self.rate.get().is_ok_and(|rate| rate > 0.0 && rate < LEAST_RATE).then(|| {
            let message = text!(
                "A taxa de desconto é de quase nada. Digite-a em porcentagem: 10, e não 0,10.",
                "The discount rate is next to nothing. Enter it as a percentage: 10, and not 0.10."
            );
            Warning::new("odd-rate", message).at(&self.rate.id)
        });
        let never = gains.iter().filter_map(|gain| {
            let payback =
                gain.payback.as_ref().filter(|years| years.get().is_ok_and(|years| years > LONGEST_PAYBACK_YEARS))?;
            let message = text!(
                "Um investimento de {0} levaria {1} para se pagar. Confira o valor.",
                "An investment of {0} would take {1} to pay back. Check the sum.",
                gain.cost.quantity(),
                payback.quantity()
            );
            Some(Warning::new("never-pays", message).at(&gain.cost.id))
        });
        let price = illustrative_price(self.price.source, "schedule.tariff.mean_per_kwh");
        price.into_iter().chain(fraction).chain(never).collect()
    }

    /// What follows a sum of money in a sentence, while the price is an example's.
    pub fn caveat(&self) -> Text {
        let is_illustrative = illustrative_price(self.price.source, "").is_some();
        if is_illustrative { text!(" (a preços ilustrativos)", " (at illustrative prices)") } else { Text::default() }
    }
}

#[derive(Clone, Debug)]
pub struct Return {
    pub energy: Step,
    pub money: Step,
    pub cost: Var,
    /// `None` where nothing is saved.
    pub payback: Option<Step>,
    pub present_worth: Step,
}

/// The return on `cost` of drawing `power` less for `hours` a day.
pub fn from_power(place: &Place, power: &Var, hours: &Var, cost: &Var, terms: &Terms) -> Return {
    let energy =
        place.step("energy-saved", text!("Energia economizada por ano", "Energy saved a year"), "ΔE", KILOWATT_HOUR);
    from_energy(place, energy.source(PEAK_HOUR_PAPER).eval("365*t*ΔP", &[hours, power]), cost, terms)
}

/// The return on `cost` of saving `energy` each year.
pub fn from_energy(place: &Place, energy: Step, cost: &Var, terms: &Terms) -> Return {
    let Terms { price, rate, years } = terms;
    let step = |name, title, symbol, unit| place.step(name, title, symbol, unit).source(FINANCE);
    let money = step("money-saved", text!("Economia por ano", "Saving a year"), "S", REAIS.decimals(0))
        .eval("c_m*ΔE", &[price, &energy]);
    let payback = (!money.get().is_ok_and(|saved| saved <= 0.0)).then(|| {
        step("payback", text!("Retorno simples (payback)", "Simple payback"), "T", YEAR.decimals(2))
            .eval("I/S", &[cost, &money])
    });
    let worth = step("present-worth", text!("Valor presente líquido", "Net present worth"), "VPL", REAIS.decimals(0));
    let present_worth = if rate.value == Ok(0.0) {
        worth.eval("S*n-I", &[&money, years, cost])
    } else {
        worth.eval("S*(1-(1+i)^(-n))/i-I", &[&money, rate, years, cost])
    };
    Return { energy, money, cost: cost.clone(), payback, present_worth }
}
