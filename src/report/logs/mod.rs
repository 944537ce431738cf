//! The import screen: what was understood of a logger's files, before it is used.

mod channels;
mod files;
mod joining;
mod load;
mod omissions;
mod timeline;

pub use load::{load, read_once};
pub use timeline::envelope;

use super::{Action, Block, Context, Edit, Note, Page, Section, View};
use crate::form::logs::{discard, stored};
use crate::form::{Field, Kind};
use crate::logs::dates::{Dating, written};
use crate::logs::{BRASILIA_MIN, Corrections, DateOrder, Log};
use crate::station::log::LogRef;
use crate::text;
use crate::text::{Moment, Phrase, Text, Unit, units};
use crate::working::{Problem, Verdict};
use std::ops::Range;

/// The ids and titles of the sections, while they wait for the worker.
const SECTIONS: [(&str, Phrase); 6] = [
    ("decision", Phrase::same("")),
    ("channels", Phrase::new("Canais", "Channels")),
    ("timeline", timeline::TITLE),
    ("rows", channels::ROWS_TITLE),
    ("omissions", Phrase::new("Descartado", "Dropped")),
    ("files", files::TITLE),
];

/// The record on show, and where it is stored.
struct Import<'a> {
    cx: &'a Context<'a>,
    path: &'a str,
    stored: &'a LogRef,
}

impl Import<'_> {
    /// The path of one of the corrections.
    fn correction(&self, key: &str) -> String {
        format!("{}.corrections.{key}", self.path)
    }

    /// The path of something that the user is looking at in these files.
    fn shown_path(&self, key: &str) -> String {
        format!("~import.{}.{key}", self.stored.files.first().map_or("", |file| &file.id))
    }

    /// The page on show of a list of `count` items, and the buttons that turn it.
    fn paged(&self, key: &str, count: usize, size: usize) -> (Range<usize>, Option<Block>) {
        let path = self.shown_path(key);
        let start = self.cx.shown(&path).filter(|&start| start < count).unwrap_or(0);
        let end = count.min(start + size);
        let turn = |id: &str, label, to: usize| Action::new(&format!("{key}-{id}"), label, vec![Edit::set(&path, to)]);
        let back = (start > 0)
            .then(|| turn("previous", text!("Anteriores ({0})", "Previous ({0})", start), start.saturating_sub(size)));
        let on = (end < count).then(|| turn("next", text!("Seguintes ({0})", "Next ({0})", count - end), end));
        (start..end, (count > size).then(|| Block::Actions(back.into_iter().chain(on).collect())))
    }

    fn back(&self) -> Edit {
        Edit::Go(match self.path.split('.').next() {
            Some("pump_test") => View::PumpTest,
            Some("schedule") => View::Schedule,
            _ => View::Diagnosis,
        })
    }

    /// Leaves the screen. An import that was never confirmed gives way to the record before it.
    fn leave(&self) -> Action {
        if self.stored.confirmed || self.stored.is_empty() {
            return Action::new("leave-import", text!("Voltar", "Back"), vec![self.back()]);
        }
        let mut discard = discard(self.path, self.stored);
        discard.edits.push(self.back());
        discard
    }

    fn confirm(&self, log: &Log) -> Action {
        let mut layouts = self.cx.library.layouts.clone();
        layouts.remember(&self.stored.layout, &self.stored.corrections);
        let mut edits = vec![Edit::set(self.path, LogRef { confirmed: true, pending: None, ..self.stored.clone() })];
        // An order that was inferred and then accepted is the user's own from now on.
        let datings = || log.accounts.iter().map(|account| account.dating);
        let inferred = datings().find(|dating| matches!(dating, Dating::Continuous(_))).and_then(Dating::order);
        if inferred.is_some() && datings().all(|dating| dating.order().is_none_or(|order| Some(order) == inferred)) {
            edits.push(Edit::set(self.correction("date_order"), inferred));
        }
        // Set last, so that such an order is not remembered for other files.
        edits.extend([Edit::set("/layouts", layouts), self.back()]);
        Action::new("confirm-import", text!("Usar estes dados", "Use these data"), edits).primary()
    }

    /// What only the user can say. The record cannot be confirmed while there is such a question.
    fn question(&self, log: &Log) -> Option<(Text, Block)> {
        log.accounts.iter().find_map(|account| match account.dating {
            Dating::Assumed(_, figures) => {
                let answer = |(id, order): (&str, DateOrder)| {
                    let label = spelled(order.arrange(figures)?);
                    Some(Action::new(id, label, vec![Edit::set(self.correction("date_order"), order)]).primary())
                };
                let orders =
                    [("day-first", DateOrder::Dmy), ("month-first", DateOrder::Mdy), ("year-first", DateOrder::Ymd)];
                let question = text!(
                    "Que data é {0}? O arquivo não permite saber qual número é o dia.",
                    "Which date is {0}? The file does not tell which number is the day.",
                    written(figures)
                );
                Some((question, Block::Actions(orders.into_iter().filter_map(answer).collect())))
            }
            Dating::Undated => {
                let question = text!(
                    "O arquivo não tem datas. Quando o registro começou?",
                    "The file has no dates. When did the record begin?"
                );
                Some((question, Block::Inputs(vec![self.start_field().into()])))
            }
            _ => None,
        })
    }

    fn start_field(&self) -> Field {
        Field::new(self.correction("start"), text!("Início do registro", "Start of the record"), Kind::DateTime).help(
            "Para arquivos sem data. Se as linhas trazem a hora do dia, só a data é usada.",
            "For files with no dates. If the rows have the time of day, only the date is used.",
        )
    }

    /// The offer of Brasília time, to a log that states another offset.
    fn zone_offer(&self, log: &Log) -> Vec<Block> {
        let Some(offset_min) = log.offset_min.filter(|&offset| offset != BRASILIA_MIN) else { return Vec::new() };
        let (sign, minutes) = (if offset_min < 0 { '−' } else { '+' }, offset_min.abs());
        let zone =
            if minutes == 0 { "UTC".to_owned() } else { format!("UTC{sign}{:02}:{:02}", minutes / 60, minutes % 60) };
        let converted = self.stored.corrections.brasilia;
        let (note, label) = if converted {
            let note = text!(
                "Os horários foram passados de {0} para o de Brasília (UTC−3).",
                "Times were turned from {0} into Brasília time (UTC−3).",
                &zone
            );
            (note, text!("Voltar a {0}", "Back to {0}", zone))
        } else {
            let note = text!("Os horários do arquivo estão em {0}.", "The file's times are in {0}.", zone);
            (note, text!("Passar para o horário de Brasília", "Turn them into Brasília time"))
        };
        let edits = vec![Edit::set(self.correction("brasilia"), !converted)];
        vec![Note::info(note).into(), Block::Actions(vec![Action::new("brasilia", label, edits)])]
    }

    fn understood(&self, log: &Log, page: &mut Page) {
        let mut decision = self.zone_offer(log);
        let recalled = self.cx.library.layouts.recall(&self.stored.layout).is_some();
        if recalled && !self.stored.confirmed && self.stored.corrections != Corrections::default() {
            decision.insert(
                0,
                Block::Note(Note::info(text!(
                    "As correções feitas antes num arquivo com estas colunas foram aplicadas.",
                    "The corrections made before to a file with these columns were applied."
                ))),
            );
        }
        page.warnings = log.warnings.clone();
        let mut actions = vec![self.leave()];
        if let Some((question, answers)) = self.question(log) {
            page.warnings.retain(|warning| !matches!(warning.code.as_str(), "date-order" | "no-date"));
            page.verdict = Some(Note::new(Verdict::Waiting, question));
            decision.insert(0, answers);
        } else {
            page.verdict = Some(Note::info(summary(log)));
            actions.insert(0, self.confirm(log));
        }
        decision.extend(joining::question(self));
        decision.push(Block::Actions(actions));
        let (on_show, pager) = self.paged("channels", log.channels.len(), channels::AT_A_TIME);
        let on_show = &log.channels[on_show];
        page.sections = vec![
            Section::new("decision", Text::default(), decision),
            channels::section(self, log, on_show, pager),
            timeline::section(self, log, on_show),
            channels::first_rows(log, on_show),
            omissions::section(self, log),
            files::section(self, Some(log)),
        ];
    }

    /// The corrections stay in reach, since one of them may be why nothing can be read.
    fn refused(&self, problem: &Problem, page: &mut Page) {
        page.verdict = Some(Note::new(Verdict::Fail, problem.message().clone()));
        page.problems.extend(problem.field().map(|field| problem.clone().at(self.correction(field))));
        let actions = files::reset(self).into_iter().chain([self.leave()]).collect();
        let mut decision = joining::question(self);
        decision.push(Block::Actions(actions));
        page.sections = vec![Section::new("decision", Text::default(), decision), files::section(self, None)];
    }
}

pub fn page(cx: &Context, path: &str) -> Page {
    let import = Import { cx, path, stored: &stored(cx, path) };
    let mut page = Page::new(text!("Leitura do arquivo", "How the file was read"));
    if import.stored.is_empty() {
        page.verdict = Some(Note::info(text!("Nenhum arquivo foi importado.", "No file has been imported.")));
        page.sections.push(Section::new("decision", Text::default(), vec![Block::Actions(vec![import.leave()])]));
    } else if cx.is_quick() {
        page.pending = true;
        page.sections =
            SECTIONS.map(|(id, title)| Section { folded: id == "omissions", ..Section::pending(id, title) }).into();
    } else {
        match load::preview(cx, import.stored) {
            Ok(log) => import.understood(&log, &mut page),
            Err(problem) => import.refused(&problem, &mut page),
        }
    }
    page
}

fn summary(log: &Log) -> Text {
    let [first, last] = [log.first_ms, log.last_ms].map(|time| Moment::Second(log.clock.at(time)));
    let fullest = log.channels.iter().max_by_key(|channel| channel.count()).map(channels::pace).unwrap_or_default();
    text!(
        "De {0} a {1} ({2}), {3}. Confira os canais antes de usar.",
        "From {0} to {1} ({2}), {3}. Check the channels before use.",
        first,
        last,
        duration(log.last_ms - log.first_ms),
        fullest
    )
}

/// A length of time in the unit that suits it.
fn duration(ms: i64) -> Text {
    let (unit, unit_ms) = match ms {
        ..60_000 => (units::SECOND.decimals(3), 1000),
        60_000..7_200_000 => (units::MINUTE, 60_000),
        7_200_000..172_800_000 => (units::HOUR, 3_600_000),
        _ => (Unit::translated("dias", "days", 1), 86_400_000),
    };
    let scale = 10_f64.powi(unit.places().into());
    Text::of(unit.of((ms as f64 / f64::from(unit_ms) * scale).round() / scale).trimmed())
}

/// A date with its month in words.
fn spelled([year, month, day]: [u16; 3]) -> Text {
    let name = |names: &'static str| names.split(' ').nth(usize::from(month) - 1).unwrap_or_default();
    let pt = name("janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro");
    let en = name("January February March April May June July August September October November December");
    text!("{0} de {1} de {2}", "{0} {1} {2}", day.to_string(), Phrase::new(pt, en), year.to_string())
}
