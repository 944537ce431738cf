//! The form and the page: what is printed is what was computed, whatever is typed.

use crate::{example, icara};
use elevatoria::form::{self, Item, Kind};
use elevatoria::project::{Edit, View};
use elevatoria::render::document::{Document, html};
use elevatoria::report::{self, Block, Desk, Effort, Page};
use elevatoria::station::Station;
use elevatoria::text::Locale;
use elevatoria::working::{Var, Verdict};
use std::collections::BTreeMap;

fn page(desk: &Desk, effort: Effort) -> Page {
    report::page(&View::Design, &desk.context(effort))
}

fn printed(station: Station) -> String {
    html(&Document::of(&Desk::of(station).context(Effort::Full), &[View::Design], 0), Locale::PT)
}

/// Each formula gives its result, and an id stands for one number.
fn assert_consistent(page: &Page, context: &str) {
    let mut seen: BTreeMap<&str, f64> = BTreeMap::new();
    let close = |a: f64, b: f64| (a - b).abs() <= 1e-9 * a.abs().max(1e-9);
    for step in page.steps() {
        assert!(step.get().err().is_none_or(|why| why.code() != "internal"), "{context}: {}", step.id);
        if let (Ok(value), Some(again)) = (step.get(), step.recomputed()) {
            assert!(close(value, again.unwrap()), "{context}: {}", step.id);
        }
        for Var { id, value, scale, .. } in step.inputs.iter().chain([&step.result]) {
            let Ok(value) = value else { continue };
            assert!(close(*seen.entry(id).or_insert(value / scale), value / scale), "{context}: {id}");
        }
    }
}

#[test]
fn the_examples_are_whole_and_fail_nothing() {
    for id in ["icara", "three-pumps"] {
        let page = page(&Desk::of(example(id)), Effort::Full);
        assert_consistent(&page, id);
        assert!(!page.is_partial() && !page.blocks().any(|block| matches!(block, Block::Missing(_))), "{id}");
        assert_eq!(page.verdict.unwrap().verdict, Some(Verdict::Warn), "{id}");
    }
}

#[test]
fn the_report_follows_the_outline_and_leaves_out_empty_texts() {
    let mut station = example("three-pumps");
    station.design.texts.electrical = "Quadro com <partida suave>".to_owned();
    let report = printed(station);
    let outline = [
        "Estudo populacional",
        "Sistema de entrada",
        "Escolha do diâmetro",
        "Conjuntos motobomba",
        "Transientes hidráulicos",
        "Instalações elétricas",
        "Desenhos",
        "Lista de materiais",
    ];
    let places = outline.map(|title| report.find(title).unwrap_or_else(|| panic!("no {title}")));
    assert!(places.is_sorted(), "{places:?}");
    assert!(report.contains("Quadro com &lt;partida suave&gt;") && report.contains("preços são ilustrativos"));
    assert!(!report.contains("Memorial descritivo"));
}

#[test]
fn the_bill_of_icara_has_the_papers_quantities() {
    let page = page(&Desk::of(icara()), Effort::Full);
    let bill = page.blocks().find_map(|block| match block {
        Block::Table(table) if table.id == "materials" => Some(table),
        _ => None,
    });
    let bill = bill.unwrap();
    let amount = |words: &str| {
        let row = bill.rows.iter().find(|row| row[1].show(&bill.columns[1], Locale::PT).starts_with(words)).unwrap();
        row[3].quantity().unwrap().value().unwrap()
    };
    let items =
        ["Conjunto motobomba", "Válvula de retenção", "Registro de gaveta", "Tê", "Colarinho", "Grade", "Tubo: PEAD"];
    assert_eq!(items.map(amount), [2.0, 2.0, 2.0, 1.0, 1.0, 1.0, 1122.65]);
}

/// Every number's path with its range, and every choice's path with its values.
fn inputs(desk: &Desk) -> Vec<Vec<Edit>> {
    let items = form::form(&View::Design, &desk.context(Effort::Quick));
    let edits = |path: String, kind: &Kind| match kind {
        Kind::Number(field) => {
            let values = [None, Some(field.min), Some(field.max), Some(0.0), Some(1.0), Some(form::NOT_A_NUMBER)];
            values.iter().map(|value| Edit::set(&path, value)).collect()
        }
        Kind::Choice(options) => options.iter().map(|(value, _)| Edit::Set(path.clone(), value.clone())).collect(),
        Kind::Toggle => vec![Edit::set(&path, true), Edit::set(&path, false)],
        _ => vec![Edit::set(&path, "<b>")],
    };
    let of = |item: &Item| match item {
        Item::Field(field) => vec![edits(field.path.clone(), &field.kind)],
        Item::Grid(grid) => {
            grid.columns.iter().map(|column| edits(format!("{}[1].{}", grid.path, column.path), &column.kind)).collect()
        }
        _ => Vec::new(),
    };
    form::flatten(&items).into_iter().flat_map(of).collect()
}

#[test]
fn no_typing_breaks_the_page() {
    let rounds = std::env::var("DESIGN_ROUNDS").map_or(90, |rounds| rounds.parse().unwrap());
    let starts = [icara(), example("three-pumps"), Station::default()];
    for seed in 0..rounds {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mut desk, mut done) = (Desk::of(starts[seed as usize % 3].clone()), Vec::new());
        for _ in 0..random.usize(1..6) {
            let choices = random.choice(inputs(&desk)).unwrap();
            done.push(random.choice(choices).unwrap());
            desk.apply(&done[done.len() - 1..]).unwrap();
        }
        let page = page(&desk, if seed % 2 == 0 { Effort::Full } else { Effort::Quick });
        assert_consistent(&page, &format!("seed {seed}: {done:?}"));
        for check in page.checks().into_iter().filter(|check| matches!(check.verdict, Verdict::Fail | Verdict::Warn)) {
            assert!(!check.remedy.is_empty(), "seed {seed}: {} after {done:?}", check.id);
        }
    }
}

#[test]
fn a_depth_typed_as_a_level_fails() {
    let verdict = |high_level_m: f64| {
        let mut station = icara();
        station.plant.site.ground_level_m = Some(60.0);
        station.plant.outlet_level_m = Some(70.0);
        station.plant.well.high_level_m = Some(high_level_m);
        let page = page(&Desk::of(station), Effort::Quick);
        page.checks().into_iter().find(|check| check.id == "depth").unwrap().verdict
    };
    assert_eq!([57.0, 45.0, 3.0].map(verdict), [Verdict::Pass, Verdict::Warn, Verdict::Fail]);
}

#[test]
fn what_is_left_empty_and_flatters_the_design_is_warned_of() {
    let codes = |change: fn(&mut Station)| {
        let mut station = icara();
        change(&mut station);
        let warnings = page(&Desk::of(station), Effort::Quick).warnings;
        warnings.into_iter().map(|warning| warning.code).filter(|code| code.starts_with("no-")).collect::<Vec<_>>()
    };
    assert!(codes(|_| {}).is_empty());
    let bare: fn(&mut Station) = |station| {
        station.plant.pipes.iter_mut().for_each(|reach| (reach.fittings, reach.local_k) = (Vec::new(), None));
    };
    assert_eq!(codes(bare), ["no-fittings"]);
    let in_kilometres: fn(&mut Station) =
        |station| station.design.demand.basins.iter_mut().for_each(|basin| basin.sewer_length_m = Some(1.5));
    assert_eq!(codes(in_kilometres), ["no-sewers"]);
    let upland: fn(&mut Station) =
        |station| (station.plant.site.ground_level_m, station.plant.site.altitude_m) = (Some(612.0), None);
    assert_eq!(codes(upland), ["no-altitude"]);
}
