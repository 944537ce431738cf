use crate::samples::*;
use elevatoria::examples;
use elevatoria::render::document::{self, Document, Piece, tables};
use elevatoria::report::{Block, Effort};
use elevatoria::text::{Locale, escape_markup};

fn report(name: &str) -> Document {
    let (desk, form, page) = job(name);
    Document::of_jobs(&desk.context(Effort::Full), vec![(form, page)])
}

#[test]
fn a_report_runs_from_summary_to_sources() {
    let report = report("EEE 1");
    let contents: Vec<String> =
        report.contents().map(|(_, number, title)| format!("{number} {}", title.show(Locale::PT))).collect();
    assert_eq!(
        contents,
        ["1 Resumo", "2 Dados de entrada", "3 Cálculo", "4 Curvas", "5 Resumo das verificações", "6 Fontes"]
    );
    let html = document::html(&report, Locale::PT);
    assert_eq!(html.matches("<figure><svg").count(), 2);
    let text = untagged(&html);
    for part in [
        "Diâmetro0,2 m",
        "3. Potência",
        "Figura 2 — Corte do poço",
        "Aumente o diâmetro.",
        "[2] Hidráulica geral",
        env!("CARGO_PKG_VERSION"),
    ] {
        assert!(text.contains(part), "{part} is missing");
    }
    assert!(!text.contains("Clique"));
}

#[test]
fn several_jobs_are_chapters_and_share_their_inputs() {
    let (desk, form, page) = job("EEE 1");
    let report = Document::of_jobs(&desk.context(Effort::Full), vec![(form, page); 2]);
    assert_eq!(report.pieces.iter().filter(|piece| matches!(piece, Piece::Inputs(_))).count(), 1);
    assert!(report.contents().any(|(level, number, _)| (level, number) == (2, "2.1")));
}

#[test]
fn a_wide_table_is_split_and_loses_no_column() {
    let (.., page) = job("EEE 1");
    let Block::Table(hourly) = &page.sections[0].blocks[3] else { panic!("the sample has changed") };
    let parts = tables::split(hourly, Locale::PT);
    assert!(parts.len() > 1 && parts.iter().all(|part| part.rows[0][0] == hourly.rows[0][0]));
    assert!(parts.iter().flat_map(|part| &part.rows[0][1..]).eq(&hourly.rows[0][1..]));
}

#[test]
fn names_stay_text() {
    for name in AWKWARD_NAMES {
        let html = document::html(&report(name), Locale::EN);
        assert!(html.contains(&format!("<dd>{}</dd>", escape_markup(name))));
        assert!(!html.contains("</script") && !html.contains("<img"));
        assert_eq!(html.matches("</style>").count(), 1);
    }
}

#[test]
fn every_example_has_a_report_with_results() {
    for example in examples::all() {
        let desk = example.desk();
        let report = Document::of(&desk.context(Effort::Full), std::slice::from_ref(&example.view), 0);
        for locale in [Locale::PT, Locale::EN] {
            let html = document::html(&report, locale);
            assert!(html.contains("class=\"outcomes\"") && !html.contains("NaN"), "{}", example.id);
        }
    }
}
