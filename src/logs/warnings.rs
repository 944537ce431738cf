//! Says what was dropped, assumed or mended, so that no reading is changed in silence.

use super::account::{Account, Reason};
use super::dates::{Dating, written};
use super::layout::axis::{Part, states_unit};
use super::{Channel, DateOrder, Decimal, Log, Role};
use crate::text;
use crate::text::{Moment, Phrase, Text, units};
use crate::working::Warning;

impl DateOrder {
    pub(crate) fn name(self) -> Phrase {
        match self {
            Self::Dmy => Phrase::new("dia/mês/ano", "day/month/year"),
            Self::Mdy => Phrase::new("mês/dia/ano", "month/day/year"),
            Self::Ymd => Phrase::new("ano/mês/dia", "year/month/day"),
        }
    }
}

impl Decimal {
    pub(crate) fn name(self) -> Phrase {
        match self {
            Self::Comma => Phrase::new("vírgula decimal", "decimal comma"),
            Self::Point => Phrase::new("ponto decimal", "decimal point"),
        }
    }
}

/// The warnings of `log`, in which the hours that start at `repeated` came twice.
pub fn of(log: &Log, repeated: &[i64]) -> Vec<Warning> {
    let mut warnings: Vec<Warning> = Vec::new();
    for account in &log.accounts {
        let named = |mut warning: Warning| {
            if log.accounts.len() > 1 {
                warning.message = text!("{0}: {1}", "{0}: {1}", account.title(), warning.message);
            }
            warning
        };
        warnings.extend(assumed(account).into_iter().chain(dropped(account)).chain(mended(account)).map(named));
    }
    warnings.extend(repeated.iter().take(10).map(|&hour| {
        let message = text!(
            "A hora que começa em {0} aparece duas vezes, como no fim do horário de verão. As duas foram mantidas, uma após a outra.",
            "The hour from {0} comes twice, as at the end of summer time. Both were kept, one after the other.",
            Moment::Minute(hour)
        );
        Warning::new("clock-change", message).remark()
    }));
    warnings.extend(log.channels.iter().filter(|channel| channel.role == Role::State).filter_map(coding).take(10));
    warnings.extend(gaps(log));
    warnings
}

fn assumed(account: &Account) -> Vec<Warning> {
    let (layout, mut warnings) = (&account.layout, Vec::new());
    warnings.extend(match account.dating {
        Dating::Assumed(order, figures) => Some(Warning::new(
            "date-order",
            text!(
                "O arquivo não diz qual é o dia em datas como {0}. Foram lidas como {1}; confira.",
                "The file does not tell which is the day in dates such as {0}. They were read as {1}; check this.",
                written(figures),
                order.name()
            ),
        )),
        Dating::Continuous(order) => Some(
            Warning::new(
                "date-order-inferred",
                text!(
                    "As datas foram lidas como {0}, a única ordem em que as leituras seguem sem salto pela meia-noite.",
                    "Dates were read as {0}, the only order in which the readings run on through midnight.",
                    order.name()
                ),
            )
            .remark(),
        ),
        Dating::Started { clock_ms, by_user: false } => Some(Warning::new(
            "start-inferred",
            text!(
                "As linhas não têm data. Os tempos contam a partir de {0}, que está no cabeçalho do arquivo.",
                "The rows have no dates. Times count from {0}, which is in the file's header.",
                Moment::Second(clock_ms)
            ),
        )),
        Dating::Undated => Some(Warning::new(
            "no-date",
            text!(
                "O arquivo não tem datas, e os tempos contam a partir de 01/01/1970. Informe o início.",
                "The file has no dates, so times count from 1970-01-01. Give the start."
            ),
        )),
        _ => None,
    });
    let plan = &layout.plans[0];
    if let ([(_, Part::Count(_))], [heading]) = (&plan.axis.parts[..], &plan.time_headings[..])
        && !states_unit(heading)
    {
        let message = text!(
            "A coluna “{0}” não diz sua unidade, e foi lida em segundos.",
            "The column “{0}” does not give its unit, and was read as seconds.",
            heading
        );
        warnings.push(Warning::new("time-unit", message));
    }
    warnings.extend(layout.doubtful.as_ref().map(|cell| {
        let message = text!(
            "Números como {0} podem ter decimais ou milhares. Foram lidos com {1}; confira.",
            "Numbers such as {0} may have decimals or thousands. They were read with a {1}; check this.",
            cell,
            layout.decimal.name()
        );
        Warning::new("decimal-mark", message)
    }));
    warnings.extend(layout.unnamed.map(|column| {
        let message = text!(
            "As linhas têm mais células que o cabeçalho, a partir da coluna {0}. Se a vírgula separa as colunas e também os decimais, exporte de novo com ponto e vírgula.",
            "The rows have more cells than the header, from column {0} on. If commas part both the columns and the decimals, export again with semicolons.",
            column + 1
        );
        Warning::new("unnamed-columns", message)
    }));
    warnings
}

fn dropped(account: &Account) -> Vec<Warning> {
    let omissions = &account.omissions;
    let summary = |cells: bool| {
        let entry = |reason: Reason| {
            let counts = omissions.count(reason);
            let count = Some(if cells { counts.1 } else { counts.0 }).filter(|&count| count > 0)?;
            let alike = omissions.listed.iter().filter(|one| one.reason == reason && one.column.is_some() == cells);
            Some(match alike.map(|one| one.line).min().map(|line| line.to_string()) {
                Some(line) if count == 1 => text!("{0} (linha {1})", "{0} (line {1})", reason.names().1, line),
                Some(line) => {
                    text!("{0} ({1}, desde a linha {2})", "{0} ({1}, from line {2})", reason.names().1, count, line)
                }
                None => text!("{0} ({1})", "{0} ({1})", reason.names().1, count),
            })
        };
        let entries: Vec<Text> =
            Reason::ALL.into_iter().filter(|&reason| reason != Reason::Preamble).filter_map(entry).collect();
        Some(entries).filter(|entries| !entries.is_empty())
    };
    let lines =
        summary(false).map(|why| ("dropped-lines", text!("Linhas descartadas: {0}.", "Lines dropped: {0}.", why)));
    let cells =
        summary(true).map(|why| ("dropped-cells", text!("Células descartadas: {0}.", "Cells dropped: {0}.", why)));
    lines.into_iter().chain(cells).map(|(code, message)| Warning::new(code, message)).collect()
}

fn mended(account: &Account) -> Vec<Warning> {
    let disorder = account.disorder.map(|line| {
        let message = text!(
            "O horário recua na linha {0}. As linhas foram postas em ordem; se o relógio foi acertado, confira esse trecho.",
            "The time goes back at line {0}. The rows were put in order; if the clock was reset, check that stretch.",
            line.to_string()
        );
        Warning::new("out-of-order", message)
    });
    let conflict = account.conflict.map(|line| {
        let message = text!(
            "Há leituras diferentes para um mesmo horário, a começar pela linha {0}.",
            "There are different readings for one and the same time, first at line {0}.",
            line.to_string()
        );
        Warning::new("conflicting-rows", message)
    });
    let mark = account.other_mark.map(|line| {
        let message = text!(
            "Uma coluna mistura vírgula e ponto decimal, a começar pela linha {0}. Confira seus valores.",
            "A column mixes decimal commas and points, first at line {0}. Check its values.",
            line.to_string()
        );
        Warning::new("mixed-decimals", message)
    });
    [disorder, conflict, mark].into_iter().flatten().collect()
}

/// Which of two numbers other than 0 and 1 was taken for a running pump.
fn coding(channel: &Channel) -> Option<Warning> {
    let (low, high) = channel.guess.range;
    let [on, off] = if channel.guess.inverted != (low == -1.0 && high == 0.0) { [low, high] } else { [high, low] };
    let [on, off] = [on, off].map(|value| units::NUMBER.decimals(3).of(value).trimmed());
    let message = text!(
        "Em “{0}”, {1} foi lido como ligada e {2} como desligada.",
        "In “{0}”, {1} was read as on and {2} as off.",
        &channel.name,
        on,
        off
    );
    (low < high && (low, high) != (0.0, 1.0) && !channel.corrected).then(|| Warning::new("state-coding", message))
}

fn gaps(log: &Log) -> Option<Warning> {
    let mut gaps = Vec::new();
    for (at, channel) in log.channels.iter().enumerate() {
        if !log.channels[..at].iter().rev().take(1).any(|before| before.shares_times(channel)) {
            gaps.extend(channel.gaps());
        }
    }
    gaps.sort_unstable();
    gaps.dedup_by(|next, gap| {
        next.0 < gap.1 && {
            gap.1 = gap.1.max(next.1);
            true
        }
    });
    let (from, to) = gaps.iter().max_by_key(|gap| gap.1 - gap.0)?;
    let (from, to) = (Moment::Second(log.clock.at(*from)), Moment::Second(log.clock.at(*to)));
    Some(Warning::new(
        "gaps",
        match gaps.len() {
            1 => text!("O registro tem uma lacuna, de {0} a {1}.", "The record has a gap, from {0} to {1}.", from, to),
            count => text!(
                "O registro tem {0} lacunas. A maior vai de {1} a {2}.",
                "The record has {0} gaps. The longest is from {1} to {2}.",
                count,
                from,
                to
            ),
        },
    ))
}
