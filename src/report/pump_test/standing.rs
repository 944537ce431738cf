//! How each pump set stands: a spot test against its catalogue, and a field sheet by all of its checks.

use super::{comparisons, pump_name, sheet};
use crate::pump_test::history::Tested;
use crate::pump_test::maker::{self, Band};
use crate::pump_test::sets::Set;
use crate::report::{Note, Page};
use crate::station::Station;
use crate::text;
use crate::text::Text;
use crate::working::{Check, Known, Problem, Step, Verdict};

/// The verdict on one set, as a check and in a few words for a table.
pub struct Standing {
    /// Where its test is stored.
    pub stored: String,
    pub check: Check,
    pub brief: Text,
}

impl Standing {
    pub fn note(&self) -> Note {
        Note::new(self.check.verdict, self.brief.clone())
    }

    /// That of the latest of `pump`'s tests, which is the verdict of its own sheet.
    pub fn of_sheet(station: &Station, pump: &[Tested]) -> Option<Self> {
        let latest = pump.last()?;
        let (place, limits) = (&latest.test.rig.place, &station.pump_test.limits);
        let mut page = Page { sections: comparisons::all(station, pump, latest), ..Page::default() };
        sheet::judge(&mut page, latest.sheet, &latest.test, limits);
        let page = page.judged();
        let note = page.verdict.as_ref()?;
        let (verdict, see) = (note.verdict?, text!("veja a folha de campo", "see the field sheet"));
        let band = ["head-band", "efficiency-band"];
        let outside =
            page.checks().iter().any(|check| band.contains(&check.id.as_str()) && check.verdict == Verdict::Fail);
        let brief = match verdict {
            Verdict::Pass => text!("Dentro da faixa", "Within the band"),
            _ if outside => text!("Fora da faixa", "Outside the band"),
            _ => text!("{0}: {1}", "{0}: {1}", verdict.word(), see),
        };
        let value = match verdict {
            Verdict::Waiting => {
                let why = page.checks().into_iter().find_map(|check| check.value.clone().err());
                Err(why.unwrap_or_else(|| Problem::new("no-evidence", note.text.clone())))
            }
            _ => Ok(brief.clone()),
        };
        let limit = text!("as verificações da folha", "its sheet's checks");
        let (id, title) = (place.id("standing"), pump_name(latest.sheet));
        let check = Check { id, title, value, limit, verdict, source: None, remedy: note.text.clone() };
        Some(Self { stored: place.stored.clone(), check, brief })
    }

    pub fn of_spot(set: &Set, band: &Known<Band>) -> Self {
        let outcome = band.clone().and_then(|band| against_band(set, &band));
        let brief = outcome.as_ref().map_or_else(|_| Verdict::Waiting.word().into(), |(found, _)| found.clone());
        let limit = text!("faixa {0}", "{0} band", band.as_ref().map_or("", |band| band.name));
        let check =
            Check::stated(&set.place.id("standing"), set.name.clone(), limit, outcome).advisory().remedy(text!(
                "Confira as medições e os dados de catálogo; se estiverem certos, inspecione a bomba.",
                "Check the measurements and the catalogue's figures; if they are right, inspect the pump."
            ));
        Self { stored: set.place.stored.clone(), check, brief }
    }
}

/// What a spot test shows, and whether it is within the band. Its head counts only where the catalogue's is given.
fn against_band(set: &Set, band: &Band) -> Known<(Text, bool)> {
    let no_catalogue = || {
        let message = text!(
            "Digite o rendimento do motor e o de catálogo, para comparar.",
            "Enter the motor's efficiency and the catalogue's, to compare."
        );
        Problem::invalid(set.place.path("catalogue_efficiency"), message)
    };
    let lost = set.set_efficiency.get().and(set.efficiency_lost().ok_or_else(no_catalogue)).and_then(|lost| lost.get());
    let head = set.head_deviation.as_ref().map(|deviation: &Step| deviation.get()).transpose();
    let (known_lost, known_head) = (lost.clone().unwrap_or(0.0), head.clone().ok().flatten().unwrap_or(0.0));
    Ok(if known_lost > band.efficiency || known_head < -band.head[0] {
        (text!("Abaixo da faixa", "Below the band"), false)
    } else if -known_lost > maker::TOO_GOOD || known_head > band.head[1] {
        (text!("Acima do catálogo", "Above the catalogue"), false)
    } else if lost.and(head)?.is_some() {
        (text!("Dentro da faixa", "Within the band"), true)
    } else {
        (text!("Rendimento na faixa", "Efficiency within the band"), true)
    })
}
