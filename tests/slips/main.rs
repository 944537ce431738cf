//! The slips that people make, one at a time, on every example. Where a key figure then moves by
//! more than half, the page must fail, caution or name the input.
//!
//! A seeded sample of the slow jobs' slips is tried; `SLIPS=all` tries every one.

mod plausible;
mod slip;

use elevatoria::examples;
use elevatoria::form::{self, Dropped, Edit, Item, Marks, View, flatten};
use elevatoria::report::{self, Desk, Effort, Page};
use elevatoria::text::Locale;
use elevatoria::working::Verdict;
use std::collections::BTreeSet;

/// All that `page` finds wrong, so that what a slip adds can be told from what the example had.
fn findings(page: &Page) -> BTreeSet<String> {
    let checks = page.checks().into_iter().filter(|check| matches!(check.verdict, Verdict::Fail | Verdict::Warn));
    let warnings = page.warnings.iter().filter(|warning| !warning.is_remark);
    let blanks = page.figures.iter().filter_map(|figure| figure.value.as_ref().err());
    let failed = page.verdict.iter().filter(|note| note.verdict == Some(Verdict::Fail));
    (checks.map(|check| format!("{} {:?}", check.id, check.verdict)))
        .chain(warnings.map(|warning| format!("{} {:?}", warning.code, warning.field)))
        .chain(page.problems.iter().chain(blanks).map(|problem| format!("{:?}", problem.field())))
        .chain(failed.map(|_| "verdict".to_owned()))
        .collect()
}

/// The first key figure that is shown on both pages and differs by more than half.
fn moved(sound: &Page, slipped: &Page) -> Option<String> {
    sound.figures.iter().find_map(|figure| {
        let twin = slipped.figures.iter().find(|other| other.id == figure.id)?;
        let (before, after) = (figure.get().ok()?, twin.get().ok()?);
        let label = figure.label.show(Locale::EN);
        ((after - before).abs() > 0.5 * before.abs()).then(|| format!("{label} goes from {before:.3} to {after:.3}"))
    })
}

/// What went unsaid after the slips on `desk`, of which at most `most` are worked out in full.
fn unnoticed(name: &str, view: &View, mut desk: Desk, most: usize) -> Vec<String> {
    let page = |desk: &Desk, effort| report::page(view, &desk.context(effort));
    let (sound, start) = (page(&desk, Effort::Full), desk.project.clone());
    let (known, marked) = (findings(&sound), Marks::of(&sound));
    let mut slips = slip::all(&desk, view);
    assert!(!slips.is_empty() && !sound.figures.is_empty(), "{name}");
    slips.retain(|slip| !plausible::is_listed(slip));
    fastrand::Rng::with_seed(13).shuffle(&mut slips);
    let mut left = if std::env::var("SLIPS").is_ok_and(|slips| slips == "all") { usize::MAX } else { most };
    let mut faults = Vec::new();
    for slip in slips {
        desk.project = start.clone();
        desk.apply(&slip.edits).unwrap();
        let is_noticed = |page: &Page| {
            !findings(page).is_subset(&known)
                || Marks::of(page).at(&slip.path).is_some_and(|mark| marked.at(&slip.path) != Some(mark))
        };
        let quick = page(&desk, Effort::Quick);
        if is_noticed(&quick) || (!quick.pending && moved(&sound, &quick).is_none()) || left == 0 {
            continue;
        }
        left -= usize::from(quick.pending);
        let full = page(&desk, Effort::Full);
        if let Some(figure) = moved(&sound, &full).filter(|_| !is_noticed(&full)) {
            faults.push(format!("{name}: {}, {:?}: {figure}", slip.path, slip.kind));
        }
    }
    faults
}

fn none_unnoticed_in(view: View, most: usize) {
    let examples = examples::all().filter(|example| example.view == view);
    let mut faults: Vec<String> =
        examples.flat_map(|example| unnoticed(example.id, &view, example.desk(), most)).collect();
    faults.sort();
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn in_the_design() {
    none_unnoticed_in(View::Design, usize::MAX);
}

#[test]
fn in_the_design_of_a_dry_well_for_water() {
    let mut desk = examples::find("three-pumps").unwrap().desk();
    let edits =
        [("fluid", "water"), ("plant.pumps.installation", "dry-well")].map(|(path, value)| Edit::set(path, value));
    desk.apply(&edits).unwrap();
    desk.apply(&[Edit::set("plant.pumps.axis_level_m", 607.0), Edit::set("design.surge.stop", "not-studied")]).unwrap();
    let faults = unnoticed("water", &View::Design, desk, usize::MAX);
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn in_the_diagnosis() {
    none_unnoticed_in(View::Diagnosis, 40);
}

#[test]
fn in_the_pump_test() {
    none_unnoticed_in(View::PumpTest, usize::MAX);
}

#[test]
fn in_the_schedule() {
    none_unnoticed_in(View::Schedule, 6);
}

/// Drops each zone's sample files on it.
fn sample_fleet() -> Desk {
    let mut desk = Desk::default();
    for item in flatten(&form::form(&View::Fleet, &desk.context(Effort::Quick))) {
        let Item::Drop(zone) = item else { continue };
        for file in zone.sample.unwrap()() {
            if let Some(target) = &zone.table {
                let file = elevatoria::tables::File { name: &file.name, bytes: &file.bytes };
                let offer = target.offer(&desk.context(Effort::Full), file, &Default::default(), Locale::PT);
                desk.apply(&offer.unwrap().outcome.unwrap().edits).unwrap();
                continue;
            }
            let files: Vec<Dropped> = vec![file];
            let taken = zone.take.unwrap()(&desk.context(Effort::Full), &zone.id, files).unwrap();
            desk.files.0.extend(taken.files.0);
            desk.apply(&taken.edits).unwrap();
        }
    }
    desk.apply(&[Edit::set(form::fleet::EDITED, 0)]).unwrap();
    desk
}

#[test]
fn in_the_fleet() {
    let faults = unnoticed("fleet", &View::Fleet, sample_fleet(), usize::MAX);
    assert!(faults.is_empty(), "{faults:#?}");
}
