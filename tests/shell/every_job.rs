//! What must hold of every form and every page, whichever job made it.

use crate::random;
use elevatoria::examples;
use elevatoria::form::{Edit, Kind, Values, View, same};
use elevatoria::render::document::{Document, html};
use elevatoria::report::{self, Desk, Effort, Page};
use elevatoria::station::Station;
use elevatoria::text::Locale;
use elevatoria::working::NumberField;
use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// Each example on its own view, and an empty station on each job.
fn starts() -> Vec<(String, View, Desk)> {
    let examples = examples::all().map(|example| (example.id.to_owned(), example.view.clone(), example.desk()));
    examples.chain(View::JOBS.map(|view| (format!("empty {view:?}"), view, Desk::of(Station::default())))).collect()
}

/// The steps whose printed formula, given the printed values, does not give the printed result.
fn untrue_steps(page: &Page) -> Vec<String> {
    let untrue = |step: &&elevatoria::working::Step| match (step.recomputed(), step.get()) {
        (Some(Ok(printed)), Ok(result)) => (printed - result).abs() > 1e-6 * result.abs() + 1e-9,
        (Some(Err(_)), Ok(_)) => true,
        (_, Err(problem)) => problem.code() == "internal",
        _ => false,
    };
    page.steps()
        .into_iter()
        .filter(untrue)
        .map(|step| format!("{}: {:?} is not {:?}", step.id, step.recomputed(), step.get()))
        .collect()
}

#[test]
fn every_job_has_an_example_that_gives_its_key_figures() {
    for view in View::JOBS {
        assert!(examples::all().any(|example| example.view == view), "{view:?}");
    }
    for example in examples::all() {
        let page = report::page(&example.view, &example.desk().context(Effort::Full));
        assert!(!page.is_partial() && page.verdict.is_some(), "{}", example.id);
        assert!(!page.figures.is_empty() && page.figures.iter().all(|step| step.value.is_ok()), "{}", example.id);
        assert_eq!(untrue_steps(&page), [""; 0], "{}", example.id);
    }
}

#[test]
fn every_field_stores_what_is_typed() {
    let (mut rng, mut faults) = (fastrand::Rng::with_seed(2), BTreeSet::new());
    for (_, view, mut desk) in starts() {
        let start = desk.project.clone();
        for field in random::fields(&desk, &view) {
            let value = random::value(&field, &mut rng);
            let stored = desk
                .apply(&[Edit::set(&field.path, &value)])
                .map(|()| Values::of(&desk.context(Effort::Quick)).get(&field.path));
            if !stored.is_ok_and(|stored| same(&stored, &value)) {
                faults.insert(format!("{} does not store {value}", field.path));
            }
            desk.project = start.clone();
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn every_field_has_help_and_every_number_its_typical_values() {
    // A level above the sea, or a year, has none.
    let is_the_sites_own = |spec: &NumberField| spec.min == -500.0 && spec.max == 6000.0 || spec.min == 1800.0;
    let mut faults = BTreeSet::new();
    for field in starts().iter().flat_map(|(_, view, desk)| random::fields(desk, view)) {
        let fault = match &field.kind {
            _ if field.help.is_empty() => "has no help",
            Kind::Number(spec) if spec.guidance().is_none() && !is_the_sites_own(spec) => "has no typical values",
            Kind::Number(spec) if spec.usual.is_some_and(|(low, high)| !spec.accepts(low) || !spec.accepts(high)) => {
                "refuses its typical values"
            }
            _ => continue,
        };
        faults.insert(format!("{} ({}) {fault}", field.path, field.label.show(Locale::EN)));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// `ROUNDS=n` makes the search longer.
#[test]
fn no_input_panics_a_page_or_makes_it_untrue() {
    let rounds: u64 = std::env::var("ROUNDS").map_or(4, |rounds| rounds.parse().unwrap());
    let mut faults = Vec::new();
    for (name, view, mut desk) in starts() {
        let start = (desk.project.clone(), desk.open);
        for round in 0..rounds {
            let mut rng = fastrand::Rng::with_seed(round * 1000 + name.len() as u64);
            let mut done = Vec::new();
            let outcome = catch_unwind(AssertUnwindSafe(|| {
                for _ in 0..4 {
                    done.extend(random::act(&mut desk, &view, &mut rng));
                    assert_eq!(untrue_steps(&report::page(&view, &desk.context(Effort::Quick))), [""; 0]);
                }
                if round % 4 == 0 {
                    let printed =
                        html(&Document::of(&desk.context(Effort::Full), std::slice::from_ref(&view), 0), Locale::PT);
                    assert!(!["NaN", "</script><b>"].iter().any(|wrong| printed.contains(wrong)));
                }
            }));
            faults.extend(outcome.err().map(|_| format!("{name}: {done:?}")));
            (desk.project, desk.open) = start.clone();
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
