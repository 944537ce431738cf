//! Stations that stop pumping, pumps that never stop or never run, and logs that cannot tell.

use crate::support::{MONDAY_MS, column, csv, desk, drop_on, figure, near, page, press, prose, set, table};
use elevatoria::diagnosis::analysis::{Analysis, Kind, Review};
use elevatoria::diagnosis::record::{DAY_S, HOUR_S, Record};
use elevatoria::diagnosis::simulate::{Fault, Setup, Signal, Spell};
use elevatoria::logs;
use elevatoria::report::{Desk, Page, View};
use elevatoria::text::{Lang, Moment};
use elevatoria::working::Verdict;
use serde_json::json;

const HOUR: i64 = 3600;
type Spells = Vec<(i64, &'static str)>;

/// In 1 m³, 1.67 L/s fill the well in ten minutes, and pumps of 5 L/s take turns to empty it in five.
fn working(hours: usize) -> Spells {
    [(600, "0,0"), (300, "1,0"), (600, "0,0"), (300, "0,1")].repeat(2 * hours)
}

fn only_pump_1(hours: usize) -> Spells {
    [(600, "0,0"), (300, "1,0")].repeat(4 * hours)
}

fn log(parts: &[Spells]) -> String {
    csv("Pump 1,Pump 2", 60, &parts.concat())
}

/// `hours` of `cells` at the start, in the middle and at the end of four working days.
fn anywhere(hours: i64, cells: &'static str) -> [String; 3] {
    [0, 48, 96].map(|before| log(&[working(before), vec![(hours * HOUR, cells)], working(96 - before)]))
}

fn surveyed(csv: &str) -> Desk {
    let mut desk = desk(csv);
    set(&mut desk, "diagnosis.survey.stop_m", 0.5);
    desk
}

fn diagnosed(csv: &str) -> Page {
    page(&surveyed(csv), View::Diagnosis)
}

fn verdict(page: &Page) -> Verdict {
    page.verdict.as_ref().unwrap().verdict.unwrap()
}

fn check(page: &Page, id: &str) -> Verdict {
    page.checks().into_iter().find(|check| check.id == id).unwrap().verdict
}

fn fleet(logs: &[(&str, String)]) -> Desk {
    let mut desk = Desk::default();
    for (index, (name, csv)) in logs.iter().enumerate() {
        drop_on(&mut desk, "/fleet.logs", &format!("{name}.csv"), csv.as_str()).unwrap();
        set(&mut desk, &format!("/fleet.members[{index}].area_m2"), 2);
        set(&mut desk, &format!("/fleet.members[{index}].useful_height_m"), 0.5);
    }
    desk
}

#[test]
fn a_sound_station_is_green_only_once_every_check_is_judged() {
    let csv = log(&[working(48)]);
    assert_eq!(verdict(&diagnosed(&csv)), Verdict::Pass);
    let unsurveyed = page(&desk(&csv), View::Diagnosis);
    assert_eq!((verdict(&unsurveyed), check(&unsurveyed, "detention")), (Verdict::Waiting, Verdict::Waiting));
    assert!(prose(&unsurveyed).contains("height of the stop float"));
    let short = diagnosed(&log(&[working(3)]));
    assert_eq!([check(&short, "capacity"), check(&short, "starts")], [Verdict::Waiting; 2]);
}

#[test]
fn a_station_that_stopped_fails_wherever_it_did_and_its_dry_weather_stands() {
    for hours in [3, 24, 48, 240] {
        for csv in anywhere(hours, "0,0") {
            let page = diagnosed(&csv);
            assert_eq!(column(table(&page, "events"), 0), ["No pumping"], "{hours} h");
            assert_eq!(verdict(&page), Verdict::Fail);
            assert!(prose(&page).starts_with("The station stopped pumping for"));
            near(figure(&page, "diagnosis.mean"), 1000.0 / 600.0, 1e-6);
            near(figure(&page, "diagnosis.least"), 1000.0 / 600.0, 1e-6);
        }
    }
    assert_eq!(verdict(&diagnosed(&log(&[vec![(48 * HOUR, "0,0")]]))), Verdict::Fail);
}

#[test]
fn a_stoppage_is_found_across_gaps_and_in_a_coarse_log() {
    let patchy = [(HOUR / 2, "0,0"), (HOUR / 6, ",")].repeat(72);
    let coarse = csv("Pump", 900, &[[(1800, "0"), (900, "1")].repeat(96), vec![(48 * HOUR, "0")]].concat());
    for csv in [log(&[working(48), patchy, vec![(HOUR, "0,0")]]), coarse] {
        assert_eq!(check(&diagnosed(&csv), "pumping"), Verdict::Fail);
    }
}

#[test]
fn a_pump_that_never_stops_fails_wherever_it_began() {
    for hours in [10, 48, 240] {
        for csv in anywhere(hours, "0,1") {
            let page = diagnosed(&csv);
            assert_eq!(column(table(&page, "events"), 0), ["Pump that never stops"], "{hours} h");
            assert!(prose(&page).starts_with("Pump 2 did not stop for") && verdict(&page) == Verdict::Fail);
            near(figure(&page, "diagnosis.peak"), 1000.0 / 600.0, 1e-6);
        }
    }
    assert_eq!(verdict(&diagnosed(&log(&[vec![(48 * HOUR, "1,0")]]))), Verdict::Fail);
    // Beside a pump that cycles, a channel that is always on may be no pump at all.
    assert_eq!(verdict(&diagnosed(&log(&[[(600, "1,0"), (300, "1,1")].repeat(192)]))), Verdict::Warn);
}

#[test]
fn a_pump_that_does_not_run_fails_until_the_user_says_that_it_is_meant() {
    assert!(prose(&diagnosed(&log(&[working(48), only_pump_1(48)]))).starts_with("Pump 2 did not run for"));
    let mut desk = surveyed(&log(&[only_pump_1(48)]));
    assert_eq!(verdict(&page(&desk, View::Diagnosis)), Verdict::Fail);
    press(&mut desk, View::Diagnosis, "dismiss-event-0");
    assert_eq!(verdict(&page(&desk, View::Diagnosis)), Verdict::Pass);
}

#[test]
fn a_day_without_readings_is_not_judged() {
    let page = diagnosed(&log(&[working(48), vec![(24 * HOUR, ",")], working(48)]));
    assert_eq!((verdict(&page), check(&page, "pumping")), (Verdict::Waiting, Verdict::Waiting));
}

fn stoppages(setup: &Setup, signal: Signal) -> Vec<Kind> {
    let record = Record::of(&setup.log(7.0, 20, &[signal]).to_log(Lang::En)).unwrap();
    let events = Analysis::of(&record, &Review::default()).events;
    events.iter().filter(|event| event.is_stoppage()).map(|event| event.kind()).collect()
}

#[test]
fn a_well_that_floods_is_found_by_its_states_its_currents_or_its_level() {
    for (day, signal) in [0.0, 2.5, 5.0]
        .into_iter()
        .flat_map(|day| [Signal::States, Signal::Currents, Signal::Level].map(|signal| (day, signal)))
    {
        let cut = Spell { fault: Fault::PowerCut, from_s: day * DAY_S, to_s: (day + 2.0) * DAY_S + HOUR_S };
        let setup = Setup { start_m: 1.4, pumps_l_s: vec![43.0, 41.0], faults: vec![cut], ..Setup::default() };
        assert_eq!(stoppages(&setup, signal), [Kind::NoPumping], "day {day}, {signal:?}");
    }
}

#[test]
fn quiet_nights_slow_weekends_and_rare_starts_are_no_stoppage() {
    let night = |hours: i64| vec![(hours * HOUR, "0,0")];
    let slow_day = [(4 * HOUR - 300, "0,0"), (300, "1,0"), (4 * HOUR - 300, "0,0"), (300, "0,1")].repeat(3);
    let school_day = [night(7), working(10), night(7)].concat();
    let rare = [(30 * HOUR, "0,0"), (300, "1,0"), (40 * HOUR, "0,0"), (300, "0,1")].repeat(3);
    for csv in [log(&[school_day.repeat(7)]), log(&[working(120), slow_day.repeat(2)]), log(&[rare])] {
        assert_ne!(check(&diagnosed(&csv), "pumping"), Verdict::Fail);
    }
    for (seed, mean_inflow_l_s) in [0.1, 0.3, 1.0, 3.0, 12.0, 24.0].into_iter().enumerate() {
        let setup = Setup {
            seed: seed as u64,
            mean_inflow_l_s,
            noise: 0.15,
            start_m: 1.4,
            pumps_l_s: vec![43.0, 41.0],
            ..Setup::default()
        };
        assert_eq!(stoppages(&setup, Signal::States), [], "{mean_inflow_l_s} L/s");
    }
}

#[test]
fn a_size_that_gives_no_real_station_is_named() {
    let mut desk = surveyed(&log(&[working(48)]));
    let named = |desk: &Desk| page(desk, View::Diagnosis).warnings[0].field.clone().unwrap();
    // 5 L/s in a bore of 4 inches, typed as 20 mm, would be 16 m/s.
    set(&mut desk, "plant.pipes", json!([{"length_m": 100, "bore_mm": 20}]));
    assert_eq!(named(&desk), "plant.pipes[0].bore_mm");
    set(&mut desk, "plant.pipes[0].bore_mm", 100);
    set(&mut desk, "diagnosis.well.length_m", 40);
    assert_eq!(named(&desk), "diagnosis.well.length_m");
    set(&mut desk, "diagnosis.well.useful_height_m", 15);
    assert_eq!(named(&desk), "diagnosis.well.useful_height_m");
}

#[test]
fn stoppages_rank_first_in_the_fleet() {
    let [.., dead] = anywhere(48, "0,0");
    let [.., endless] = anywhere(48, "1,0");
    let hurried = csv("Pump", 5, &[(20, "0"), (160, "1")].repeat(500));
    let logs = [
        ("sound", log(&[working(48)])),
        ("hurried", hurried),
        ("idle", log(&[only_pump_1(48)])),
        ("endless", endless),
        ("dead", dead),
    ];
    let page = page(&fleet(&logs), View::Fleet);
    assert_eq!(column(table(&page, "fleet"), 0), ["dead", "endless", "idle", "hurried", "sound"]);
    assert_eq!(verdict(&page), Verdict::Fail);
}

#[test]
fn a_fleet_whose_logs_gave_no_flow_is_not_judged() {
    let sound = ("sound", log(&[working(48)]));
    let coarse = ("coarse", csv("Pump", 900, &[(1800, "0"), (900, "1")].repeat(96)));
    let brief = ("brief", csv("Pump", 5, &[(100, "0"), (50, "1"), (45, "0")]));
    assert_eq!(verdict(&page(&fleet(std::slice::from_ref(&sound)), View::Fleet)), Verdict::Pass);
    for logs in [[coarse.clone(), brief], [coarse, sound]] {
        let page = page(&fleet(&logs), View::Fleet);
        assert_eq!(verdict(&page), Verdict::Waiting);
        assert!(prose(&page).contains("coarse") && !prose(&page).contains("None needs attention"));
    }
}

#[test]
fn a_summary_of_format_1_is_judged_again_from_its_starts_and_stops() {
    let stored = |csv: String| {
        let mut desk = fleet(&[("old", csv)]);
        let mut summary = json!(desk.project.library.fleet.members[0].log);
        summary.as_object_mut().unwrap().remove("never_stops");
        summary["events"] = json!([]);
        set(&mut desk, "/fleet.members[0].log", summary);
        desk
    };
    let [.., dead] = anywhere(48, "0,0");
    assert_eq!(column(table(&page(&stored(dead), View::Fleet), "fleet"), 2), ["No pumping"]);
    assert_eq!(verdict(&page(&stored(log(&[working(48)])), View::Fleet)), Verdict::Pass);
    let mut without_runs = stored(log(&[working(48)]));
    without_runs.files.0.clear();
    assert_eq!(verdict(&page(&without_runs, View::Fleet)), Verdict::Waiting);
}

#[test]
fn the_days_between_two_logs_of_changes_are_a_gap_and_not_a_stoppage() {
    // Each file has 96 starts, 15 minutes apart, and ends at the last of them or at its stop, 5 minutes on.
    for rows in [191, 192] {
        let file = |day: i64| {
            let at = |row: i64| MONDAY_MS + 1000 * (24 * HOUR * day + 900 * (row / 2) + 300 * (row % 2));
            let lines = (0..rows).map(|row| format!("{},{}\n", Moment::iso(at(row)), 1 - row % 2));
            format!("time,Pump\n{}", lines.collect::<String>())
        };
        let record = |days: [i64; 2]| {
            let texts = days.map(file);
            let files = texts.each_ref().map(|text| logs::File { name: "log.csv", bytes: text.as_bytes() });
            Record::of(&logs::read(&files, &Default::default(), &|_| {}).unwrap()).unwrap()
        };
        assert_eq!(record([0, 1]).gaps, []);
        let apart = record([0, 7]);
        let last_row_s = 95.0 * 900.0 + if rows == 192 { 300.0 } else { 0.0 };
        assert_eq!(apart.gaps.iter().map(|gap| gap.seconds()).collect::<Vec<_>>(), [7.0 * DAY_S - last_row_s]);
        assert!(apart.doubts.is_empty() && apart.pumps[0].runs.iter().all(|run| run.seconds() <= 300.0));
    }
}

#[test]
fn days_of_lines_without_readings_are_not_judged_at_either_end() {
    // The reader itself cautions about the cells that it drops.
    for (cells, expected) in [(",", Verdict::Waiting), ("Bad,Bad", Verdict::Warn)] {
        for csv in anywhere(48, cells) {
            let (header, rows) = csv.split_once('\n').unwrap();
            let newest_first = format!("{header}\n{}\n", rows.lines().rev().collect::<Vec<_>>().join("\n"));
            let gaps = |csv: &str| {
                let files = [logs::File { name: "log.csv", bytes: csv.as_bytes() }];
                Record::of(&logs::read(&files, &Default::default(), &|_| {}).unwrap()).unwrap().gaps
            };
            assert_eq!(gaps(&newest_first), gaps(&csv));
            near(gaps(&csv)[0].seconds(), 2.0 * DAY_S, 0.001);
            let diagnosis = diagnosed(&csv);
            assert_eq!((verdict(&diagnosis), check(&diagnosis, "pumping")), (expected, Verdict::Waiting));
            let fleet = page(&fleet(&[("blank", csv)]), View::Fleet);
            assert!(verdict(&fleet) != Verdict::Pass && prose(&fleet).contains("blank"), "{}", prose(&fleet));
        }
    }
}

/// A week of 5 ± 2.5 L/s and pumps of 15 L/s, dead in `hours` of every day. The well spills at 2.2 useful volumes.
fn dead_daily(hours: std::ops::Range<i64>) -> String {
    const USEFUL_L: f64 = 2500.0;
    let (mut held_l, mut running, mut starts) = (0.0, false, 0);
    let row = |time_s: i64| {
        let inflow = 5.0 + 2.5 * (std::f64::consts::TAU * (time_s - 8 * HOUR) as f64 / DAY_S).sin();
        held_l = (held_l + 20.0 * (inflow - if running { 15.0 } else { 0.0 })).clamp(0.0, 2.2 * USEFUL_L);
        let called = !hours.contains(&(time_s / HOUR % 24)) && (held_l >= USEFUL_L || (running && held_l > 0.0));
        starts += usize::from(called && !running);
        running = called;
        (20, if running { ["1,0", "0,1"][starts % 2] } else { "0,0" })
    };
    csv("Pump 1,Pump 2", 20, &(0..7 * 24 * HOUR).step_by(20).map(row).collect::<Vec<_>>())
}

#[test]
fn a_stop_at_the_same_hours_of_every_day_is_shown_by_the_long_run_after_it() {
    for (hours, name, expected) in [(8..20, "No pumping", Verdict::Fail), (18..21, "Power cut", Verdict::Warn)] {
        let page = diagnosed(&dead_daily(hours));
        let events = column(table(&page, "events"), 0);
        assert_eq!(events.iter().filter(|event| *event == name).count(), 7, "{events:?}");
        assert_eq!(check(&page, "pumping"), expected);
        assert!(page.warnings.iter().all(|warning| !["pulsed", "in-step"].contains(&&*warning.code)), "{events:?}");
    }
    assert_eq!(check(&diagnosed(&dead_daily(0..0)), "pumping"), Verdict::Pass);
}

#[test]
fn pump_columns_that_change_their_names_are_named_as_the_cause() {
    let both = log(&[working(96)]);
    let rows: Vec<_> = both.lines().skip(1).collect();
    let (first, second) = rows.split_at(rows.len() / 2);
    let texts = [("Pump 1,Pump 2", first), ("B1,B2", second)]
        .map(|(names, rows)| format!("time,{names}\n{}\n", rows.join("\n")));
    let mut desk = surveyed(&texts[0]);
    let added = json!({"name": "second.csv", "id": desk.files.keep(texts[1].as_bytes())});
    desk.apply(&[elevatoria::form::Edit::push("diagnosis.log.files", added)]).unwrap();
    let page = page(&desk, View::Diagnosis);
    assert_eq!(verdict(&page), Verdict::Waiting);
    let said = prose(&page);
    assert!(
        said.contains("B1") && said.contains("same name in every file") && !said.contains("log for longer"),
        "{said}"
    );
}
