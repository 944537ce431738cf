//! The main in each size of its catalogue: velocity, loss, power and present worth.

use super::duty::DesignDuty;
use super::population::{cell, row_name, within_rows};
use super::service::KWH_A_YEAR;
use super::{Designed, density, flow_si, given, gravity, step, titled};
use crate::hydraulics::catalogue::{Material, SERIES, Series, Size};
use crate::hydraulics::velocity_m_s;
use crate::schedule::tariff::mean_price;
use crate::station::Station;
use crate::station::design::{Limit, Price, study};
use crate::station::plant::{Reach, Role};
use crate::text;
use crate::text::{Phrase, Text, units};
use crate::working::sources::PRACTICE;
use crate::working::{Known, Problem, Step, Var};

/// Sizes that give a velocity outside this range, in m/s, are not worth showing.
const WORTH_SHOWING: std::ops::RangeInclusive<f64> = 0.3..=4.0;

#[derive(Clone, Debug)]
pub struct Sweep {
    pub series: &'static Series,
    pub rows: Vec<Row>,
    /// The present worth of a yearly cost, and the price of energy; once a size has a price.
    pub economy: Option<[Step; 2]>,
}

/// At the design flow, with a pump chosen for this bore.
#[derive(Clone, Debug)]
pub struct Row {
    pub size: Size,
    pub velocity_m_s: f64,
    /// Whether the velocity is within its limits.
    pub allowed: bool,
    pub loss_m: Known,
    pub head: Var,
    /// Of one pump.
    pub shaft_power: Var,
    pub yearly_energy: Step,
    pub present_worth: Option<Step>,
}

/// The reach's own series, or the usual one of its material.
pub fn series_of(reach: &Reach) -> &'static Series {
    let usual = match reach.material {
        Material::Hdpe => "pe100-sdr17",
        Material::Pvc => "pvc-defofo",
        _ => "iron-k9",
    };
    reach.catalogue().or_else(|| Series::find(usual)).unwrap_or(&SERIES[0])
}

/// The sizes of `series` in which `flow_m3_s` has a velocity worth showing, or else the nearest one.
pub(super) fn candidates(series: &Series, flow_m3_s: f64) -> Vec<Size> {
    let speed = |size: &Size| velocity_m_s(flow_m3_s, size.bore_mm / 1000.0);
    let fitting: Vec<Size> = series.sizes().filter(|size| WORTH_SHOWING.contains(&speed(size))).collect();
    if fitting.is_empty() {
        series.sizes().min_by(|a, b| speed(a).ln().abs().total_cmp(&speed(b).ln().abs())).into_iter().collect()
    } else {
        fitting
    }
}

/// Gives every reach of `role` the size of its own series that is nearest to `bore_mm`.
pub(super) fn resize(station: &mut Station, role: Role, bore_mm: f64) {
    for reach in station.plant.pipes.iter_mut().filter(|reach| reach.role == role) {
        let series = series_of(reach);
        let nearest = series.sizes().min_by(|a, b| (a.bore_mm - bore_mm).abs().total_cmp(&(b.bore_mm - bore_mm).abs()));
        (reach.series, reach.nominal_mm) = (series.id.to_owned(), nearest.map(|size| size.nominal_mm));
    }
}

/// The station's pipes, with the whole main in the sizes nearest to `bore_mm`.
pub fn resized_main(station: &Station, bore_mm: f64) -> Vec<Reach> {
    let mut trial = draft(station);
    resize(&mut trial, Role::Main, bore_mm);
    trial.plant.pipes
}

/// What the design reads of `station`, to try changes on.
pub(super) fn draft(station: &Station) -> Station {
    Station {
        id: station.id,
        fluid: station.fluid,
        plant: station.plant.clone(),
        design: station.design.clone(),
        ..Station::default()
    }
}

/// What a cost of 1 a year, growing with the tariff, is worth today.
pub fn present_worth_factor(station: &Station) -> Step {
    let economy = &station.design.economy;
    let interest = study::INTEREST.read("i", "design.economy.interest", economy.interest);
    let growth = study::TARIFF_GROWTH.read("s", "design.economy.tariff_growth", economy.tariff_growth);
    let years = study::YEARS.read("N", "design.economy.years", economy.years);
    let builder =
        step("economy.factor", "Fator de valor presente", "Present-worth factor", "F", units::NUMBER.decimals(3))
            .source(PRACTICE);
    match (interest.get(), growth.get()) {
        (Ok(i), Ok(s)) if (i - s).abs() < 1e-9 => builder.eval("N/(1 + i)", &[&years, &interest]),
        _ => builder.eval("(1 - ((1 + s)/(1 + i))^N)/(i - s)", &[&growth, &interest, &years]),
    }
}

impl Sweep {
    pub fn of(station: &Station, designed: &Designed) -> Known<Self> {
        let (plant, economy) = (&station.plant, &station.design.economy);
        let first = plant.main(station.fluid).next();
        let first = first.ok_or_else(|| {
            Problem::invalid("plant.pipes", text!("Acrescente um trecho de recalque.", "Add a reach of main."))
        })?;
        let (series, flow_m3_s) = (series_of(first.reach), designed.flows.design.get()? / 1000.0);
        let limit = |limit| station.design.limits.read(limit, "v").get();
        let allowed = limit(Limit::MinVelocity)?..=limit(Limit::MaxVelocity)?;
        let length = given(
            "economy.length",
            "Comprimento do recalque",
            "Length of the main",
            "L",
            units::METRE,
            Ok(plant.main_length_m()?),
        );
        let prices = prices(&economy.prices)?;
        let (factor, tariff) = (present_worth_factor(station), mean_price(station));
        let set_price = study::SET_PRICE.read("c_b", "design.economy.set_per_kw", economy.set_per_kw);
        let mut trial = draft(station);
        let row = |size: Size| {
            resize(&mut trial, Role::Main, size.bore_mm);
            let duty = DesignDuty::of(&trial, &designed.flows.design);
            let id = format!("sweep.{}", size.nominal_mm);
            let title = |label: Text| text!("{0}, em {1}", "{0}, in {1}", label, series.size_name(size.nominal_mm));
            let own = |key: &str, var: &Var| Var {
                id: format!("{id}.{key}"),
                label: title(var.label.clone()),
                ..var.clone()
            };
            let (head, power) = (own("head", &duty.head), own("power", &duty.power_with_margin));
            let yearly_energy =
                titled(&format!("{id}.energy"), title(text!("Energia por ano", "Energy a year")), "E", KWH_A_YEAR)
                    .eval(
                        "8760*ρ*g*Q*H/(1000*η*η_m)",
                        &[
                            &density(station),
                            &gravity(),
                            &flow_si(&designed.flows.end.mean),
                            &head,
                            &duty.efficiency,
                            &plant.pumps.motor_efficiency(),
                        ],
                    );
            let present_worth =
                prices.iter().find(|(nominal, _)| *nominal == f64::from(size.nominal_mm)).map(|(_, price)| {
                    titled(
                        &format!("{id}.worth"),
                        title(text!("Valor presente", "Present worth")),
                        "VP",
                        units::REAIS.decimals(0),
                    )
                    .source(PRACTICE)
                    .eval(
                        "c_t*L + (n + n_r)*c_b*P_f + F*c_m*E",
                        &[
                            price,
                            &length,
                            &plant.pumps.duty(),
                            &plant.pumps.standby(),
                            &set_price,
                            &power,
                            &factor,
                            &tariff.named("c_m"),
                            &yearly_energy,
                        ],
                    )
                });
            let velocity_m_s = velocity_m_s(flow_m3_s, size.bore_mm / 1000.0);
            let loss_m = duty.friction_loss.get().and_then(|friction| Ok(friction + duty.local_loss.get()?));
            Row {
                size,
                velocity_m_s,
                allowed: allowed.contains(&velocity_m_s),
                loss_m,
                head,
                shaft_power: own("shaft", &duty.shaft_power),
                yearly_energy,
                present_worth,
            }
        };
        let rows: Vec<Row> = candidates(series, flow_m3_s).into_iter().map(row).collect();
        Ok(Self {
            series,
            economy: rows.iter().any(|row| row.present_worth.is_some()).then_some([factor, tariff]),
            rows,
        })
    }

    /// The least present worth among the sizes whose velocity is allowed.
    pub fn cheapest(&self) -> Option<&Row> {
        let priced = self.rows.iter().filter(|row| row.allowed).filter_map(|row| Some((row.cost()?, row)));
        priced.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, row)| row)
    }
}

impl Row {
    pub fn cost(&self) -> Option<f64> {
        self.present_worth.as_ref()?.get().ok()
    }
}

/// (commercial size, price of a metre) of each row that has a price.
fn prices(rows: &[Price]) -> Known<Vec<(f64, Var)>> {
    within_rows("design.economy.prices", rows.len())?;
    let read = |(at, row): (usize, &Price)| {
        let name = row_name("", Phrase::new("Preço", "Price"), at);
        let path = |key| format!("design.economy.prices[{at}].{key}");
        let nominal = cell(&study::NOMINAL, "D", &path("nominal_mm"), &name, row.nominal_mm).get()?;
        Ok((nominal, cell(&study::PIPE_PRICE, "c_t", &path("per_m"), &name, row.per_m)))
    };
    rows.iter().enumerate().filter(|(_, row)| row.per_m.is_some()).map(read).collect()
}
