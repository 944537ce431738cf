//! The form and the results, as the screen drives them.

use crate::assert_near;
use elevatoria::examples::{self, schedule::RESERVOIR_LOG, schedule::SAO_LOURENCO};
use elevatoria::form::{self, Item};
use elevatoria::report::{self, Block, Desk, Edit, Effort, Page, Table, View};
use elevatoria::station::Station;
use elevatoria::text::Locale;
use elevatoria::working::{Known, Verdict};

/// An example in hourly steps, which are quick to plan.
fn example(id: &str, edits: &[Edit]) -> Desk {
    let mut desk = examples::find(id).unwrap().desk();
    desk.apply(&[Edit::set("schedule.demand.step", "60")]).unwrap();
    desk.apply(edits).unwrap();
    desk
}

fn page(desk: &Desk) -> Page {
    report::page(&View::Schedule, &desk.context(Effort::Full))
}

fn figure(page: &Page, id: &str) -> Known {
    page.steps().into_iter().find(|step| step.id == id).unwrap_or_else(|| panic!("no step {id}")).get()
}

fn table<'a>(page: &'a Page, id: &str) -> Option<&'a Table> {
    page.blocks().find_map(|block| match block {
        Block::Table(table) if table.id == id => Some(table),
        _ => None,
    })
}

fn verdict(page: &Page) -> (Option<Verdict>, String) {
    let note = page.verdict.as_ref().unwrap();
    (note.verdict, note.text.show(Locale::EN))
}

#[test]
fn sao_lourenco_comes_near_the_study_where_its_inputs_are_known() {
    let page = page(&example(SAO_LOURENCO, &[]));
    // Its Table 2: 197 kW with two pumps, 110 kW and 330 kWh with one, and about 3,580 kWh a day.
    assert_near(figure(&page, "today-peak-kw").unwrap(), 197.0, 0.5);
    assert_near(figure(&page, "one-off-peak-kw").unwrap(), 110.0, 5.0);
    assert_near(figure(&page, "one-off-peak-kwh").unwrap(), 330.0, 15.0);
    assert_near(figure(&page, "today-peak-kwh").unwrap() + figure(&page, "today-off-peak-kwh").unwrap(), 3580.0, 60.0);
    // On the assumed curve, two pumps fall 80 L/s·h behind from 09:00 to 17:00, and the peak draws 442.
    assert_near(figure(&page, "all-off-required").unwrap(), (80.0 + 442.0) * 3.6, 1e-6);
    assert!(figure(&page, "cheapest-yearly").unwrap() < figure(&page, "today-yearly").unwrap());
    assert!(figure(&page, "cheapest-required").unwrap() <= 1100.001);
}

/// The example's own prices, as typed from a bill.
fn typed_prices() -> Vec<Edit> {
    let prices = [
        ("te_peak_per_kwh", 0.47),
        ("te_off_peak_per_kwh", 0.3),
        ("tusd_off_peak_per_kwh", 0.12),
        ("demand_per_kw", 22.0),
        ("demand_peak_per_kw", 66.0),
    ];
    prices.map(|(key, price)| Edit::set(format!("schedule.tariff.{key}"), price)).into()
}

#[test]
fn only_a_plan_on_the_users_prices_whose_reserve_lasts_is_green() {
    // A tenth more demand is 1,050 m³ by midnight. The pumps give nothing more, so a reserve of 100 m³ cannot last.
    let little_more = [Edit::set("schedule.demand.stress", 0.005)];
    let with = |edits: &[Edit]| page(&example(SAO_LOURENCO, edits));
    assert_eq!(verdict(&with(&[&typed_prices()[..], &little_more].concat())).0, Some(Verdict::Pass));
    let (tone, words) = verdict(&with(&typed_prices()));
    assert!(tone == Some(Verdict::Warn) && words.contains("Caution: Lowest level on days of higher demand"), "{words}");

    let illustrative = with(&little_more);
    assert_eq!(verdict(&illustrative).0, Some(Verdict::Warn));
    assert!(illustrative.warnings.iter().any(|warning| warning.code == "illustrative-price"));
    let payback = |block: &Block| match block {
        Block::Note(note) => Some(note.text.show(Locale::EN)).filter(|words| words.contains("pays back")),
        _ => None,
    };
    assert!(illustrative.blocks().find_map(payback).unwrap().contains("illustrative"));
}

#[test]
fn a_scenario_does_not_pass_a_limit_on_starts_that_it_cannot_count() {
    let page = page(&example(SAO_LOURENCO, &[Edit::set("schedule.chosen", "today")]));
    let words = verdict(&page).1;
    assert!(words.contains("Not judged: Starts a day. A scenario does not say when"), "{words}");
}

#[test]
fn a_power_typed_in_watts_is_named_at_its_cell() {
    let cell = "schedule.pumps.combinations[1].power_kw";
    let page = page(&example(SAO_LOURENCO, &[Edit::set(cell, 153_400)]));
    // 153,400 kW over 158 × 3.6 m³/h.
    let (tone, words) = verdict(&page);
    assert!(tone == Some(Verdict::Fail) && words.contains("269.69"), "{words}");
    assert_eq!(page.problems[0].field(), Some(cell));
}

#[test]
fn every_printed_formula_gives_its_figure() {
    let readings = [Edit::set("schedule.invoice.off_peak_kwh", 9000), Edit::set("schedule.invoice.total", 5000)];
    let page = page(&example(RESERVOIR_LOG, &readings));
    let formulas: Vec<_> =
        page.steps().into_iter().filter_map(|step| Some((step.get().ok()?, step.recomputed()?))).collect();
    assert!(formulas.len() > 50);
    formulas.into_iter().for_each(|(shown, recomputed)| assert_near(recomputed.unwrap(), shown, 1e-6));
    assert_eq!(table(&page, "replay").unwrap().rows.len(), 2 + 7);
}

#[test]
fn the_scenarios_do_not_wait_for_the_optimiser() {
    let quick = report::page(&View::Schedule, &example(SAO_LOURENCO, &[]).context(Effort::Quick));
    assert!(quick.pending && figure(&quick, "all-off-yearly").is_ok());
}

#[test]
fn a_bad_price_blanks_the_costs_and_leaves_the_volumes() {
    let page = page(&example(SAO_LOURENCO, &[Edit::set("schedule.tariff.te_peak_per_kwh", -1)]));
    assert_eq!(figure(&page, "all-off-yearly").unwrap_err().field(), Some("schedule.tariff.te_peak_per_kwh"));
    assert!(figure(&page, "all-off-required").is_ok());
}

#[test]
fn an_empty_station_is_told_what_to_type_first() {
    let (verdict, words) = verdict(&page(&Desk::of(Station::default())));
    assert_eq!(verdict, None);
    assert!(words.contains("Daily volume"), "{words}");
}

#[test]
fn clicks_make_a_plan_of_ones_own_which_is_never_shown_to_hold_when_it_does_not() {
    let mut desk = example(SAO_LOURENCO, &[Edit::set("schedule.reservoir.midnight_share", 0.5)]);
    let click = |desk: &mut Desk, step: usize| {
        let edits = page(desk).blocks().find_map(|block| match block {
            Block::Chart(chart) if chart.id == "plan" => Some(chart.clicks[step].2.edits.clone()),
            _ => None,
        });
        desk.apply(&edits.unwrap()).unwrap();
        desk.context(Effort::Full).station.schedule.own_plan[step]
    };
    let numbers: Vec<u16> = (0..4).map(|_| click(&mut desk, 12)).collect();
    assert!((0..4).all(|number| numbers.contains(&number)), "{numbers:?}");
    let back = page(&desk);
    assert_eq!(figure(&back, "own-yearly"), figure(&back, "cheapest-yearly"));

    while click(&mut desk, 12) != 0 {}
    let broken = page(&desk);
    assert_eq!(verdict(&broken).0, Some(Verdict::Fail));
    let timetable = broken.sections.iter().find(|section| section.id == "timetable").unwrap();
    assert!(matches!(&timetable.blocks[0], Block::Note(note) if note.verdict == Some(Verdict::Fail)));
}

#[test]
fn where_no_plan_exists_there_is_a_reason_and_no_timetable() {
    let demand = [Edit::set("schedule.demand.source", "typical"), Edit::set("schedule.demand.daily_m3", 20_000)];
    let page = page(&example(SAO_LOURENCO, &demand));
    // 20,000 m³ a day is 231.48 L/s, and three pumps give 203.
    let (verdict, words) = verdict(&page);
    assert!(verdict == Some(Verdict::Fail) && words.contains("28.49 L/s is missing"), "{words}");
    assert!(table(&page, "timetable-0").is_none());
}

#[test]
fn any_number_made_absurd_is_blamed_or_does_not_matter() {
    let desk = example(SAO_LOURENCO, &[]);
    let items = form::form(&View::Schedule, &desk.context(Effort::Quick));
    let numbers = form::flatten(&items).into_iter().filter_map(|item| match item {
        Item::Field(field) if matches!(field.kind, form::Kind::Number(_)) => Some(&field.path),
        _ => None,
    });
    let sound = figure(&report::page(&View::Schedule, &desk.context(Effort::Quick)), "today-yearly");
    for path in numbers {
        let desk = example(SAO_LOURENCO, &[Edit::set(path, -7.0)]);
        let page = report::page(&View::Schedule, &desk.context(Effort::Quick));
        let blamed = page.problems.iter().any(|problem| problem.field() == Some(path));
        assert!(blamed || figure(&page, "today-yearly") == sound, "{path}");
    }
}

#[test]
fn a_plan_that_empties_a_reservoir_with_no_reserve_does_not_pass_in_silence() {
    let with = |reserve: Option<f64>| {
        let edits =
            [Edit::set("schedule.reservoir.min_level_m", 0), Edit::set("schedule.reservoir.reserve_m3", reserve)];
        let page = page(&example(SAO_LOURENCO, &edits));
        (verdict(&page).0, page.warnings.iter().any(|warning| warning.code == "no-reserve"))
    };
    assert_eq!(with(None), (Some(Verdict::Warn), true));
    assert_eq!(with(Some(0.0)), (Some(Verdict::Warn), false));
}
