//! Bills against real ones, and against the rules worked by hand.

use crate::assert_near;
use elevatoria::schedule::calendar::is_working_day;
use elevatoria::schedule::day::Draw;
use elevatoria::schedule::tariff::{Rates, Usage, mean_price};
use elevatoria::station::Station;
use elevatoria::station::schedule::{Flag, Modality, OwnLine, PriceList, Tariff, Taxes};
use jiff::{ToSpan, civil::date};

fn usage(peak_kwh: f64, off_peak_kwh: f64, peak_kw: f64, off_peak_kw: f64) -> Usage {
    Usage { peak_kwh, intermediate_kwh: 0.0, off_peak_kwh, draw: Draw { peak_kw, off_peak_kw } }
}

fn untaxed() -> Tariff {
    Tariff { pis: Some(0.0), cofins: Some(0.0), icms: Some(0.0), ..Tariff::default() }
}

fn rates(tariff: &Tariff) -> Rates {
    Rates::read(tariff, tariff.modality).unwrap()
}

fn amounts(tariff: &Tariff, usage: Usage) -> Vec<f64> {
    rates(tariff).bill("bill", &usage).lines.iter().map(|(_, amount)| amount.get().unwrap()).collect()
}

fn own(quantity: f64, price: f64, taxes: Taxes) -> OwnLine {
    OwnLine { quantity: Some(quantity), price: Some(price), taxes, ..OwnLine::default() }
}

#[test]
fn a_copel_bill_of_march_2023_is_reproduced_line_by_line() {
    let tariff = Tariff {
        te_peak_per_kwh: Some(0.38808),
        tusd_verde_peak_per_kwh: Some(1.02746),
        te_off_peak_per_kwh: Some(0.2472),
        tusd_off_peak_per_kwh: Some(0.11085),
        demand_per_kw: Some(17.58),
        contracted_kw: Some(260.0),
        pis: Some(0.0095),
        cofins: Some(0.0438),
        own_lines: vec![own(9.0, 0.25894, Taxes::All), own(1.0, 115.01, Taxes::None)],
        ..Tariff::default()
    };
    let found = amounts(&tariff, usage(55.0, 9094.0, 0.0, 150.65));
    let billed = [27.49, 72.79, 2895.85, 1298.56, 3411.60, 2030.63, 3.00, 115.01];
    assert_eq!(found.len(), billed.len());
    found.iter().zip(billed).for_each(|(found, billed)| assert_near(*found, billed, 0.05));
    assert_near(found.iter().sum(), 9854.93, 0.05);
    assert_eq!(rates(&tariff).illustrative(), None);
}

#[test]
fn a_cemig_bill_of_september_2023_is_reproduced_from_its_price_list() {
    let tariff = Tariff { price_list: PriceList::Cemig2023, contracted_kw: Some(420.0), ..Tariff::default() };
    let lines = amounts(&tariff, usage(8750.0, 49_000.0, 200.0, 228.0));
    let found = [lines[0] + lines[1], lines[2] + lines[3], lines[4], lines[5]];
    found
        .iter()
        .zip([22_274.43, 25_776.73, 5563.86, 3841.99])
        .for_each(|(found, billed)| assert_near(*found, billed, 0.05));
    assert!(rates(&tariff).illustrative().is_some());
}

#[test]
fn the_overrun_starts_past_five_per_cent_and_is_charged_on_the_whole_excess() {
    let tariff = Tariff { contracted_kw: Some(200.0), ..untaxed() };
    for (measured_kw, charge) in [(210.0, 4668.30), (211.0, 5179.59), (240.0, 7113.60)] {
        let month = usage(0.0, 0.0, 0.0, measured_kw);
        assert_near(amounts(&tariff, month).iter().sum(), charge, 0.005);
        assert_near(rates(&tariff).demand_charge(month.draw), charge, 0.005);
    }
}

#[test]
fn verde_and_azul_bill_one_load_as_worked_by_hand() {
    for (modality, total) in [(Modality::Verde, 75_543.00), (Modality::Azul, 67_561.95)] {
        let found = amounts(&Tariff { modality, ..untaxed() }, usage(200.0 * 66.0, 200.0 * 500.0, 200.0, 200.0));
        assert_near(found.iter().sum(), total, 0.005 + total * 1e-6);
    }
}

#[test]
fn group_b_pays_the_flag_its_three_periods_and_at_least_100_kwh() {
    let branca = Tariff { modality: Modality::Branca, flag: Flag::Red2, ..untaxed() };
    let found = amounts(&branca, Usage { intermediate_kwh: 200.0, ..usage(100.0, 1000.0, 9.0, 9.0) });
    assert_near(found.iter().sum(), 155.911 + 206.358 + 685.01 + 1300.0 * 0.07877, 1e-6);
    let intermediate: Vec<usize> = (0..24).filter(|hour| rates(&branca).shares(60)[*hour].1 == 1.0).collect();
    assert_eq!(intermediate, [16, 20]);
    let conventional = Tariff { modality: Modality::Conventional, ..untaxed() };
    assert_near(amounts(&conventional, usage(10.0, 30.0, 1.0, 1.0)).iter().sum(), 78.938, 1e-6);
}

#[test]
fn the_recommended_contract_is_the_cheapest_of_all_whole_kilowatts() {
    let mut random = fastrand::Rng::with_seed(301);
    for _ in 0..20 {
        let months: Vec<Draw> =
            (0..12).map(|_| Draw { peak_kw: 0.0, off_peak_kw: 10.0 + 120.0 * random.f64() }).collect();
        let yearly = |kw: f64| {
            let cost = |used: f64| {
                let overrun = if used > 1.05 * kw { 2.0 * (used - kw) } else { 0.0 };
                (used + overrun) / 0.82 + (kw - used).max(0.0)
            };
            months.iter().map(|month| cost(month.off_peak_kw)).sum::<f64>()
        };
        let best_kw = rates(&Tariff::default()).best_contracts(&months)[0].best_kw;
        assert_near(yearly(best_kw), (30..200).map(|kw| yearly(kw.into())).fold(f64::INFINITY, f64::min), 1e-6);
    }
}

#[test]
fn national_holidays_have_no_peak() {
    // Carnival Tuesday, Good Friday and Corpus Christi of two years, and Tiradentes.
    for day in [
        date(2025, 3, 4),
        date(2025, 4, 18),
        date(2025, 6, 19),
        date(2024, 2, 13),
        date(2024, 3, 29),
        date(2025, 4, 21),
    ] {
        assert!(!is_working_day(day), "{day}");
    }
    assert!(is_working_day(date(2025, 3, 3)));
    // 2025 has 261 weekdays, and seven of its eleven holidays fall on one.
    assert_eq!(date(2025, 1, 1).series(1.day()).take(365).filter(|day| is_working_day(*day)).count(), 254);
}

#[test]
fn the_mean_price_is_the_bill_of_a_steady_load_unless_one_is_typed() {
    let mut station = Station::default();
    // A year of 252 peak days, on CEMIG's verde of 2024, with 0.73% PIS, 3.37% COFINS and 18% ICMS.
    let peak = 252.0 * 3.0 / 8760.0;
    assert_near(mean_price(&station).get().unwrap(), (peak * 2.19947 + (1.0 - peak) * 0.42064) / (0.959 * 0.82), 1e-9);
    station.schedule.tariff = Tariff { modality: Modality::Branca, ..untaxed() };
    let branca = (756.0 * 1.55911 + 504.0 * 1.03179 + 7500.0 * 0.68501) / 8760.0;
    assert_near(mean_price(&station).get().unwrap(), branca, 1e-9);
    station.schedule.tariff.mean_per_kwh = Some(0.9);
    assert_eq!(mean_price(&station).get(), Ok(0.9));
}
