//! The sweep of diameters, and the proposal.

use crate::{designed, example, icara, is, near};
use elevatoria::design::proposal::{Proposal, propose};
use elevatoria::design::sweep::Sweep;
use elevatoria::station::Station;
use elevatoria::station::design::{Basin, Price};
use elevatoria::station::plant::Well;
use elevatoria::working::Verdict;

fn proposed(station: &Station) -> Proposal {
    propose(station, &designed(station)).unwrap()
}

#[test]
fn present_worth_adds_pipe_sets_and_energy() {
    let mut station = icara();
    let price = |nominal_mm, per_m| Price { nominal_mm: Some(nominal_mm), per_m: Some(per_m) };
    station.design.economy.prices = vec![price(90.0, 100.0), price(110.0, 130.0), price(160.0, 1.0)];
    (station.design.economy.set_per_kw, station.schedule.tariff.mean_per_kwh) = (Some(2000.0), Some(0.9));
    let sweep = Sweep::of(&station, &designed(&station)).unwrap();
    let row = sweep.rows.iter().find(|row| row.size.nominal_mm == 110).unwrap();
    near(row.velocity_m_s, 0.8153, 1e-4);
    let head_m = 13.44 + 9.74 + 0.027 + 0.155;
    let energy_kwh = 9.792 * head_m * 3.744e-3 * 8760.0 / (0.4 * 0.88);
    is(&row.yearly_energy, energy_kwh, 10.0);
    near(
        row.cost().unwrap(),
        130.0 * 1122.65 + 2.0 * 2000.0 * 1.2 * 9.792 * 0.006 * head_m / 0.4 + 8.514 * 0.9 * energy_kwh,
        100.0,
    );
    // OD 160 is all but free, and too slow.
    assert_eq!(sweep.cheapest().unwrap().size.nominal_mm, 110);
}

#[test]
fn a_proposal_from_empty_sizes_passes_and_no_less_would() {
    for id in ["icara", "three-pumps"] {
        let mut station = example(id);
        station.plant.well =
            Well { high_level_m: station.plant.well.high_level_m, shape: station.plant.well.shape, ..Well::default() };
        station.plant.pipes.iter_mut().for_each(|reach| reach.nominal_mm = None);
        let proposal = proposed(&station);
        assert!(proposal.failed.is_empty(), "{id}: {:?}", proposal.failed);
        station.plant = proposal.plant;
        let holds = |station: &Station| designed(station).checks.iter().all(|check| check.verdict != Verdict::Fail);
        assert!(holds(&station), "{id}");
        assert_eq!(proposed(&station).plant, station.plant, "{id}");
        station.plant.well.useful_height_m = station.plant.well.useful_height_m.map(|height| height - 0.05);
        assert!(!holds(&station), "{id}");
    }
}

#[test]
fn icara_fits_the_least_well_that_casan_allows() {
    // 1.35 m³ over 1.131 m² is 1.194 m.
    let well = proposed(&icara()).plant.well;
    assert_eq!((well.diameter_m, well.useful_height_m), (Some(1.2), Some(1.2)));
}

#[test]
fn a_tiny_catchment_sets_cycle_against_detention() {
    // 30 min of 0.37 L/s are 0.67 m³, and half the least useful volume is already 0.68 m³.
    let mut station = icara();
    station.design.demand.basins = vec![Basin { people: Some(200.0), ..Basin::default() }];
    let proposal = proposed(&station);
    assert_eq!(proposal.failed.iter().map(|check| check.id.as_str()).collect::<Vec<_>>(), ["detention"]);
    assert!(proposal.against.iter().any(|check| check.id == "cycle"));
}
