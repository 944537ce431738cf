//! The well of a log or a test, and what is said once the station's is another.

use crate::form::{Action, Context, Edit, Item};
use crate::report::Note;
use crate::station::past::{PastWell, Reads, Tie};
use crate::station::plant::{Shape, Well};
use crate::text;
use crate::text::Text;
use crate::text::units::{METRE, SQUARE_METRE};
use crate::working::Warning;

/// Such as "Ø 2.50 m with a useful height of 0.40 m".
fn in_words(well: &Well, reads: Reads) -> Text {
    let metres = |size: Option<f64>| METRE.of(size.unwrap_or(f64::NAN));
    let plan = match (well.area().get(), well.shape) {
        (Err(_), _) => text!("planta não informada", "no plan given"),
        (_, Shape::Round) => text!("Ø {0}", "Ø {0}", metres(well.diameter_m)),
        (_, Shape::Rectangular) => text!("{0} × {1}", "{0} × {1}", metres(well.length_m), metres(well.width_m)),
        (Ok(area), Shape::Other) => Text::of(SQUARE_METRE.of(area)),
    };
    match well.useful_height().get().ok().filter(|_| reads == Reads::PlanAndHeight) {
        Some(height) => text!("{0}, altura útil de {1}", "{0}, useful height {1}", plan, METRE.of(height)),
        None => plan,
    }
}

/// Says that the station's well is not the one in which a measurement was made.
pub fn well_changed(own: Option<&PastWell>, present: &Well, reads: Reads) -> Option<Warning> {
    let own = own.filter(|own| own.differs(present, reads))?;
    let (then, now) = (in_words(&own.over(present, reads), reads), in_words(present, reads));
    if own.tie == Tie::InDoubt {
        let message = text!(
            "O registro mudou, e foi lido com o poço do anterior ({0}), mas o da estação agora é outro ({1}). Diga em qual deles foi feito.",
            "The log has changed, and was read with the earlier one's well ({0}), but the station's is now another ({1}). Say in which it was made.",
            then,
            now
        );
        return Some(Warning::new("well-in-doubt", message));
    }
    let message = text!(
        "O poço da estação ({1}) não é o desta medição ({0}). As vazões medidas usam o da medição.",
        "The station's well ({1}) is not that of this measurement ({0}). The measured flows use the measurement's.",
        then,
        now
    );
    Some(Warning::new("well-changed", message).remark())
}

/// What follows the sizes of a measurement's well, stored at `path`: how it stands to the station's, and
/// the buttons that join or part them.
pub fn well_tie(cx: &Context, own: Option<&PastWell>, path: &str, reads: Reads) -> Vec<Item> {
    let (Some(own), present) = (own, &cx.station.plant.well) else { return Vec::new() };
    let part = |label| Action::new("part-wells", label, vec![Edit::set(format!("{path}.tie"), Tie::Apart)]);
    if own.tie == Tie::Same {
        // Without a design there is nothing that a correction could spoil.
        let is_designed = cx.station.design != Default::default();
        let label = text!("Medido em um poço diferente do projetado", "Measured in a well other than the design's");
        return is_designed.then(|| part(label).into()).into_iter().collect();
    }
    let note = well_changed(Some(own), present, reads).as_ref().map(Note::from).unwrap_or_else(|| {
        Note::info(text!(
            "Estas medidas valem só para esta medição: o poço da estação não muda com elas.",
            "These sizes hold for this measurement alone: the station's well does not change with them."
        ))
    });
    let label = text!("Foi medido no poço atual da estação", "It was measured in the station's present well");
    let mut actions = vec![Action::new("join-wells", label, vec![Edit::set(path, PastWell::of(present, reads))])];
    actions.extend(
        (own.tie == Tie::InDoubt)
            .then(|| part(text!("Foi medido no poço anterior", "It was measured in the earlier well"))),
    );
    vec![note.into(), Item::Actions(actions)]
}
