//! Values that one job hands to another: they keep their origin, and the page says when it has changed.

use super::{Action, Block, Context, Edit, Page, Place, Section, View, diagnosis, pump_test};
use crate::project::{path, to_value};
use crate::pump_test::history::date_ms;
use crate::station::Station;
use crate::station::handed::{Handed, What};
use crate::station::pump_test::TestPart;
use crate::station::schedule::PumpSource;
use crate::text;
use crate::text::{Moment, Text};
use crate::working::Warning;
use serde::Serialize;
use serde_json::Value;
use std::collections::BTreeMap;

/// What a job has to hand over, as its inputs now stand.
pub(crate) struct Offer {
    pub what: What,
    pub handed: Handed,
    /// The values, in words.
    pub said: Text,
    /// What must change along with them. These come first.
    pub along: Vec<Edit>,
}

impl Offer {
    pub fn new(what: What, source: Handed, said: Text) -> Self {
        Self { what, handed: source, said, along: Vec::new() }
    }

    pub fn with(mut self, path: &str, value: impl Serialize) -> Self {
        self.handed.values.insert(path.to_owned(), to_value(&value));
        self
    }

    /// The edits that take it, and then `more`.
    pub fn edits(&self, more: &[Edit]) -> Vec<Edit> {
        let values = self.handed.values.iter().map(|(path, value)| Edit::set(path, value));
        let record = Edit::set(format!("handed.{}", key(self.what)), &self.handed);
        self.along.iter().cloned().chain(values).chain([record]).chain(more.iter().cloned()).collect()
    }
}

fn key(what: What) -> String {
    to_value(&what).as_str().unwrap_or_default().to_owned()
}

/// The origin of each input of `station` that still holds what was handed to it, by path.
pub fn origins(station: &Station) -> BTreeMap<String, Text> {
    let mut origins = BTreeMap::new();
    if station.handed.is_empty() {
        return origins;
    }
    let stored = to_value(station);
    for (what, handed) in &station.handed {
        origins.extend(standing(handed, &stored).into_iter().map(|path| (path.clone(), origin(*what, handed))));
    }
    origins
}

/// The paths of `stored` that still hold what was handed to them.
fn standing<'a>(handed: &'a Handed, stored: &Value) -> Vec<&'a String> {
    let stands = |(at, value): &(&String, &Value)| !value.is_null() && path::get(stored, at) == *value;
    handed.values.iter().filter(stands).map(|(at, _)| at).collect()
}

fn origin(what: What, handed: &Handed) -> Text {
    let job = match what {
        What::Flows => text!("Diagnóstico do registro", "Diagnosis of the log"),
        What::UsefulHeight => text!("Regulagem recomendada no diagnóstico", "Setting advised by the diagnosis"),
        What::Curve | What::WorkingPoint => text!("Ensaio de bomba", "Pump test"),
        What::Roughness => text!("Ensaio da adutora", "Test of the main"),
    };
    let name = (!handed.name.is_empty()).then(|| Text::of(&handed.name));
    let details: Vec<Text> =
        name.into_iter().chain(date_ms(&handed.date).map(|day| Text::of(Moment::Date(day)))).collect();
    if details.is_empty() { job } else { text!("{0}: {1}", "{0}: {1}", job, details) }
}

fn subject(what: What) -> Text {
    match what {
        What::Flows => text!("Vazões medidas", "Measured flows"),
        What::UsefulHeight => text!("Altura útil", "Useful height"),
        What::Curve => text!("Curva ensaiada", "Tested curve"),
        What::Roughness => text!("Rugosidade medida", "Measured roughness"),
        What::WorkingPoint => text!("Ponto de trabalho", "Working point"),
    }
}

/// Whether the results of `view` rest on it.
fn is_read(what: What, view: &View, station: &Station) -> bool {
    let is_of_pumping = matches!(what, What::Curve | What::Roughness);
    match view {
        View::Design => what != What::WorkingPoint,
        View::Diagnosis => is_of_pumping && station.plant.outlet_level_m.is_some(),
        View::Schedule => is_of_pumping && station.schedule.pumps.source == PumpSource::Curves,
        View::PumpTest => what == What::WorkingPoint && station.pump_test.study == TestPart::Main,
        View::Fleet | View::Import(_) => false,
    }
}

/// How a source stands that is no longer what it was.
enum Change {
    /// Only the worker can read the log.
    Awaited,
    Gives(Offer),
    GivesNothing,
}

impl From<Option<Offer>> for Change {
    fn from(offer: Option<Offer>) -> Self {
        offer.map_or(Self::GivesNothing, Self::Gives)
    }
}

/// The change to the source of `handed`, if there is one, and the first of the `paths` that it touches.
fn change<'a>(cx: &Context, what: What, handed: &Handed, paths: &[&'a String]) -> Option<(&'a String, Change)> {
    let first = *paths.first()?;
    if matches!(what, What::Flows | What::UsefulHeight) {
        let change = || if cx.is_quick() { Change::Awaited } else { diagnosis::offer(cx, what).into() };
        return (diagnosis::digest(cx.station, what) != handed.digest).then(|| (first, change()));
    }
    let Some(offer) = pump_test::offer(cx, what, handed) else { return Some((first, Change::GivesNothing)) };
    let touched = paths.iter().find(|at| offer.handed.values.get(**at) != handed.values.get(**at))?;
    Some((touched, Change::Gives(offer)))
}

/// The new values, and the choice between them and the old.
fn choice(station: &Station, what: What, change: Change) -> Vec<Block> {
    let mut others = station.handed.clone();
    others.remove(&what);
    let label = text!("Manter o que está, como dado meu", "Keep what is there, as my own input");
    let keep = Action::new(&format!("keep-{}", key(what)), label, vec![Edit::set("handed", others)]);
    match change {
        Change::Awaited => Vec::new(),
        Change::Gives(offer) => {
            let words =
                text!("{0}: a origem agora dá {1}.", "{0}: the source now gives {1}.", subject(what), &offer.said);
            let label = text!("Usar o novo valor", "Use the new value");
            let renew = Action::new(&format!("renew-{}", key(what)), label, offer.edits(&[])).primary();
            vec![Block::Paragraph(words), Block::Actions(vec![renew, keep])]
        }
        Change::GivesNothing => {
            let words = text!(
                "{0}: a origem foi excluída, ou já não dá esse resultado.",
                "{0}: the source was deleted, or no longer gives that result.",
                subject(what)
            );
            vec![Block::Paragraph(words), Block::Actions(vec![keep])]
        }
    }
}

/// Warns of each value behind `page` whose source has changed since it was handed over, and offers the new one.
pub(super) fn review(page: &mut Page, view: &View, cx: &Context) {
    let read: Vec<_> = cx.station.handed.iter().filter(|(what, _)| is_read(**what, view, cx.station)).collect();
    if read.is_empty() {
        return;
    }
    let (stored, mut blocks, mut pending) = (to_value(cx.station), Vec::new(), false);
    for (&what, handed) in read {
        let Some((field, change)) = change(cx, what, handed, &standing(handed, &stored)) else { continue };
        let message = text!(
            "{0}: a origem ({1}) mudou depois de trazido o valor.",
            "{0}: the source ({1}) has changed since the value was brought.",
            subject(what),
            origin(what, handed)
        );
        page.warnings.push(Warning::new("source-changed", message).at(field));
        pending |= matches!(change, Change::Awaited);
        blocks.extend(choice(cx.station, what, change));
    }
    let section = Section::new("outdated", text!("Valores desatualizados", "Outdated values"), blocks);
    page.sections.insert(0, Section { pending, ..section }.aside().only(Place::Screen));
}
