//! The fleet's checks, and the sentence that sums them up.

use super::{Row, some_of};
use crate::diagnosis::fleet::attention::{ATTENTION, GRAVE, IDLE_PUMP};
use crate::report::{Cell, Note};
use crate::text;
use crate::text::Text;
use crate::working::{Check, Problem, Verdict};

impl Row<'_> {
    fn verdict(&self) -> Verdict {
        match self.points {
            GRAVE.. => Verdict::Fail,
            ATTENTION.. => Verdict::Warn,
            _ if self.unjudged.is_some() => Verdict::Waiting,
            _ => Verdict::Pass,
        }
    }

    /// What needs attention, and what could not be judged.
    pub(super) fn attention(&self) -> Cell {
        let unsaid = self.unjudged.iter().filter(|why| !self.concerns.contains(why));
        let words: Vec<Text> = self.concerns.iter().chain(unsaid).cloned().collect();
        match self.verdict() {
            Verdict::Pass if words.is_empty() => Cell::Empty,
            Verdict::Pass => Text::of(words).into(),
            verdict => Note::new(verdict, Text::of(words)).into(),
        }
    }
}

/// A check that no station is `wanted`. With none judged, there is nothing to pass it.
fn none_of(id: &str, title: Text, rows: &[Row], wanted: fn(&Row) -> bool) -> Option<Check> {
    let names: Vec<Text> = rows.iter().filter(|row| wanted(row)).map(|row| Text::of(&row.placed.member.name)).collect();
    let judged = rows.iter().filter(|row| row.unjudged.is_none() || wanted(row)).count();
    let found = (text!("{0} de {1}", "{0} of {1}", names.len(), judged), names.is_empty());
    let remedy = text!(
        "{0}. Abra cada uma, em Prioridades, para ver a evidência.",
        "{0}. Open each, under Priorities, to see the evidence.",
        some_of(names)
    );
    (judged > 0).then(|| Check::stated(id, title, text!("nenhuma", "none"), Ok(found)).remedy(remedy))
}

fn unjudged(rows: &[Row]) -> Option<Problem> {
    let names = rows.iter().filter(|row| row.unjudged.is_some()).map(|row| Text::of(&row.placed.member.name));
    let names = Some(names.collect::<Vec<_>>()).filter(|names| !names.is_empty())?;
    let message = text!(
        "Para {0}, solte um registro de um dia inteiro ou mais, lido a cada 5 s; Prioridades diz o que faltou.",
        "For {0}, drop a log of a whole day or more, read every 5 s; Priorities says what was lacking.",
        some_of(names)
    );
    Some(Problem::new("no-evidence", message))
}

pub(super) fn checks(rows: &[Row]) -> Vec<Check> {
    if rows.iter().all(|row| row.placed.log().is_err()) {
        return Vec::new();
    }
    let stopped = text!("Estações com bombeamento interrompido", "Stations whose pumping broke down");
    let overloaded = text!("Estações com outros problemas graves", "Stations with other grave findings");
    let needy = text!("Estações que pedem uma visita", "Stations that need a visit");
    let whole = text!("Estações sem registro suficiente", "Stations without enough of a log");
    let checks = [
        none_of("pumping", stopped, rows, |row| row.points >= IDLE_PUMP),
        none_of("grave", overloaded, rows, |row| (GRAVE..IDLE_PUMP).contains(&row.points)),
        none_of("attention", needy, rows, |row| (ATTENTION..GRAVE).contains(&row.points)).map(Check::advisory),
        unjudged(rows).map(|why| Check::not_judged("judged", whole, why)),
    ];
    checks.into_iter().flatten().collect()
}

/// `rows` are ranked.
pub(super) fn verdict(rows: &[Row]) -> Note {
    let logged = rows.iter().filter(|row| row.placed.log().is_ok()).count();
    let judged = rows.iter().filter(|row| row.unjudged.is_none()).count();
    let needy: Vec<&Row> = rows.iter().filter(|row| row.points >= ATTENTION).collect();
    if let Some(first) = needy.first() {
        let message = text!(
            "Pedem atenção: {0} de {1} estações com registro. A primeira é {2}: {3}.",
            "Needing attention: {0} of {1} stations with a log. The first is {2}: {3}.",
            needy.len(),
            logged,
            &first.placed.member.name,
            first.concerns.clone()
        );
        return Note::new(first.verdict(), message);
    }
    if logged == 0 {
        Note::info(text!("Os poços foram lidos. Solte agora os registros.", "The wells are read. Now drop the logs."))
    } else if judged < rows.len() {
        let message = text!(
            "Estações que não puderam ser avaliadas: {0} de {1}. {2}",
            "Stations that could not be judged: {0} of {1}. {2}",
            rows.len() - judged,
            rows.len(),
            unjudged(rows).map(|why| why.message().clone()).unwrap_or_default()
        );
        Note::new(Verdict::Waiting, message)
    } else {
        let message = text!(
            "Estações com registro: {0}. Nenhuma pede atenção.",
            "Stations with a log: {0}. None needs attention.",
            logged
        );
        Note::new(Verdict::Pass, message)
    }
}
