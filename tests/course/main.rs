//! The course, as a student meets it.

mod exercises;
mod lessons;
mod well;

use elevatoria::course::glossary;
use elevatoria::text::Lang;

#[track_caller]
fn assert_near(found: f64, wanted: f64, share: f64) {
    assert!((found - wanted).abs() <= share * wanted.abs(), "found {found}, wanted {wanted}");
}

#[test]
fn the_glossary_is_searched_in_both_languages_without_accents() {
    for (query, lang) in [("ARIETE", Lang::Pt), ("water hammer", Lang::Pt), ("aríete", Lang::En)] {
        assert_eq!(glossary::search(query, lang)[0].name.pt, "Golpe de aríete");
    }
    assert!(glossary::search("zzz", Lang::En).is_empty());
    let all = glossary::search(" ", Lang::Pt);
    let place = |name| all.iter().position(|term| term.name.pt == name).unwrap();
    assert!(place("Válvula de retenção") < place("Vazão afluente"));
}
