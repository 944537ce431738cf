//! Many stations at once.

use crate::support::{column, csv, drop_on, figure, near, page, press, prose, set, steady, table};
use elevatoria::diagnosis::fleet::{cover, is_file_of};
use elevatoria::examples::diagnosis::{illustrative_pumps, sample_fleet_logs, sample_fleet_sheet};
use elevatoria::report::{Desk, View};
use elevatoria::text::Locale;
use fastrand::Rng;

const LOGS: &str = "/fleet.logs";
const WELLS: &str = "/fleet.wells";

#[test]
fn wells_and_logs_meet_in_either_order() {
    let sheet = "Levantamento de 2025\nEstação;Comprimento (m);Largura (m);Altura útil (cm);Bairro;Recalca para\nSão João;2;1;50;Centro;Final\nFinal;2;2;100;Sul;\n";
    for sheet_first in [true, false] {
        let mut desk = Desk::default();
        let mut drops = vec![
            (LOGS, "EEE_sao-joao_2025-03-10.csv", steady(25)),
            (LOGS, "FINAL.csv", steady(25)),
            (WELLS, "pocos.csv", sheet.to_owned()),
        ];
        drops.rotate_right(usize::from(sheet_first));
        drops.into_iter().for_each(|(zone, name, text)| drop_on(&mut desk, zone, name, text).unwrap());
        let page = page(&desk, View::Fleet);
        // The same cycles in wells of 1 m³ and 4 m³ are 10 L/s and 40 L/s.
        near(figure(&page, "fleet.pumped"), 864.0 + 3456.0, 1e-6);
        near(figure(&page, "fleet.collected"), 3456.0, 1e-6);
        assert_eq!(column(table(&page, "chains"), 1), ["São João"]);
        assert_eq!(column(table(&page, "chains"), 4), ["25"]);
    }
}

#[test]
fn a_file_is_not_taken_for_a_station_of_like_name() {
    assert!(is_file_of("EEE Varjão 01", "varjao 1") && is_file_of("20250310 Centro", "Centro"));
    assert!(
        !is_file_of("Centro 2", "Centro")
            && !is_file_of("Centro Sul", "Centro")
            && !is_file_of("Novo Centro", "Centro")
    );
}

#[test]
fn a_bad_file_changes_nothing_and_a_poor_log_is_listed() {
    let mut desk = Desk::default();
    drop_on(&mut desk, LOGS, "good.csv", steady(2)).unwrap();
    assert_eq!(drop_on(&mut desk, LOGS, "scan.pdf", "%PDF-1.7\n").unwrap_err().code(), "unreadable");
    drop_on(&mut desk, LOGS, "stuck.csv", csv("Pump", 5, &[(3600, "1")])).unwrap();
    let refusal =
        drop_on(&mut desk, WELLS, "wells.csv", "Station,Diameter (m),Useful height (m)\ngood,2,1\nstuck,-2,1\n");
    assert!(refusal.unwrap_err().message().show(Locale::EN).starts_with("Line 3, column “Diameter (m)”"));
    let page = page(&desk, View::Fleet);
    assert_eq!(column(table(&page, "fleet"), 0), ["stuck", "good"]);
    assert!(page.warnings.iter().any(|warning| warning.code == "no-well"));

    drop_on(&mut desk, WELLS, "wells.csv", "Station,Diameter (m),Useful height (m)\ngood,2,1\n").unwrap();
    let page = crate::support::page(&desk, View::Fleet);
    // 2 cm on a diameter of 2 m and 1 cm on a height of 1 m are 2.2% of the volume; the log adds a little.
    let [flow, spread] = [5, 6].map(|at| column(table(&page, "fleet"), at)[1].parse::<f64>().unwrap());
    assert!((0.022..0.04).contains(&(spread / flow)), "{flow} ± {spread}");
}

#[test]
fn a_row_of_totals_is_no_station() {
    let mut desk = Desk::default();
    drop_on(&mut desk, WELLS, "wells.csv", "Estação;Diâmetro (m)\nA;2\nTotal Ville;3\nTOTAL;5\nMedia;2,5\n").unwrap();
    let mut names = column(table(&page(&desk, View::Fleet), "fleet"), 0);
    names.sort();
    assert_eq!(names, ["A", "Total Ville"]);
}

#[test]
fn a_chain_that_loops_is_refused() {
    let mut desk = Desk::default();
    drop_on(&mut desk, WELLS, "wells.csv", "Station;Diameter;Discharges to\nA;2;B\nB;2;A\nC;2;Z\n").unwrap();
    assert_eq!(page(&desk, View::Fleet).problems.len(), 3);
}

#[test]
fn the_sample_fleet_ranks_its_faults_and_keeps_no_rows() {
    let mut desk = Desk::default();
    for (zone, files) in [(LOGS, sample_fleet_logs()), (WELLS, sample_fleet_sheet())] {
        files.into_iter().for_each(|file| drop_on(&mut desk, zone, &file.name, file.bytes).unwrap());
    }
    set(&mut desk, "/pumps", illustrative_pumps());
    let fleet = page(&desk, View::Fleet);
    let ranking = table(&fleet, "fleet");
    let attention =
        |name: &str| column(ranking, 2).remove(column(ranking, 0).iter().position(|own| own == name).unwrap());
    assert!(attention("Jatobá").contains("Loss of flow") && attention("Figueira").contains("Leaking check valve"));
    assert_eq!((attention("Buriti").as_str(), attention("Aroeira").as_str()), ("Too many starts", ""));
    // Its catchments: 5 L/s at Buriti, 3.5 at Figueira, 7 at Jatobá, and 12.5 through Ipê.
    near(figure(&fleet, "fleet.collected"), 28.0 * 86.4, 0.01);
    assert!(figure(&fleet, "fleet.models") < 4.0, "{}", prose(&fleet));
    assert!(desk.files.0.values().map(|file| file.len()).sum::<usize>() < 6 * 8000);

    press(&mut desk, View::Fleet, "open-member-5");
    near(figure(&page(&desk, View::Diagnosis), "diagnosis.pumps_1.flow"), 20.0, 0.01);
}

#[test]
fn the_smallest_stock_is_that_of_trying_every_set() {
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let (models, share) = (rng.usize(1..9), rng.f64() * 0.6);
        let mut station = |_| (0..models).map(|_| (rng.f64() < share).then(|| rng.u32(1..100).into())).collect();
        let energy: Vec<Vec<Option<f64>>> = (0..12).map(&mut station).collect();
        let total = |set: u32| -> Option<f64> {
            let least = |row: &Vec<Option<f64>>| {
                (0..models).filter(|model| set >> model & 1 == 1).filter_map(|model| row[model]).reduce(f64::min)
            };
            energy.iter().filter(|row| row.iter().any(Option::is_some)).map(least).sum()
        };
        let best = (0..1_u32 << models).filter_map(|set| Some((set.count_ones() as usize, total(set)? as u32))).min();
        let found = cover::fewest(&energy);
        let used: f64 = energy.iter().zip(&found.chosen).filter_map(|(row, model)| row[(*model)?]).sum();
        assert_eq!((found.proven, Some((found.models.len(), used as u32))), (true, best), "seed {seed}");
    }
}
