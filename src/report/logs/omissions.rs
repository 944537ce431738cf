//! Every line and cell that is not in the record: how many, where, and why.

use super::Import;
use crate::logs::Log;
use crate::logs::account::{Account, MAX_LISTED, Omission, Reason};
use crate::report::{Action, Cell, Column, Edit, Note, Section, Table};
use crate::text;
use crate::text::{Text, units};

const AT_A_TIME: usize = 100;

pub fn section(import: &Import, log: &Log) -> Section {
    let count = |reason| {
        let counts = log.accounts.iter().map(|account| account.omissions.count(reason));
        (reason, counts.fold((0, 0), |sum, count| (sum.0 + count.0, sum.1 + count.1)))
    };
    let counts: Vec<_> = Reason::ALL.into_iter().map(count).filter(|(_, count)| *count != (0, 0)).collect();
    let data = counts.iter().filter(|(reason, _)| *reason != Reason::Preamble);
    let (lines, cells) = data.fold((0, 0), |sum, (_, count)| (sum.0 + count.0, sum.1 + count.1));
    let title = match (lines, cells) {
        (0, 0) => text!("Nada descartado além do cabeçalho", "Nothing dropped but the header"),
        _ => text!("Descartado (linhas: {0}, células: {1})", "Dropped (lines: {0}, cells: {1})", lines, cells),
    };
    let path = import.shown_path("reason");
    let chosen = import.cx.shown::<usize>(&path).and_then(|index| Reason::ALL.get(index).copied());
    let row = |&(reason, (lines, cells)): &(Reason, (usize, usize))| {
        let (id, name) = reason.names();
        let (label, filter) = match chosen {
            Some(chosen) if chosen == reason => (text!("Ver todos", "Show all"), None),
            _ => (text!("Ver só estes", "Show only these"), Some(reason as usize)),
        };
        let edits = vec![Edit::set(&path, filter), Edit::set(import.shown_path("omissions"), 0)];
        let number = |count: usize| Cell::from((count > 0).then(|| units::COUNT.of(count as f64)));
        vec![name.into(), number(lines), number(cells), Action::new(&format!("show-{id}"), label, edits).into()]
    };
    let columns = [text!("Motivo", "Reason"), text!("Linhas", "Lines"), text!("Células", "Cells"), Text::default()];
    let summary = Table::new(
        "omission-counts",
        text!("Por motivo", "By reason"),
        columns.map(Column::text).into(),
        counts.iter().map(row).collect(),
    );
    let all = log
        .accounts
        .iter()
        .flat_map(|account| account.omissions.listed.iter().map(move |omission| (account, omission)));
    let listed: Vec<_> = all.filter(|(_, omission)| chosen.is_none_or(|reason| omission.reason == reason)).collect();
    let (on_show, pager) = import.paged("omissions", listed.len(), AT_A_TIME);
    let several = log.accounts.len() > 1;
    let columns =
        [text!("Linha", "Line"), text!("Coluna", "Column"), text!("Motivo", "Reason"), text!("Conteúdo", "Content")];
    let columns = several.then(|| text!("Arquivo", "File")).into_iter().chain(columns).map(Column::text).collect();
    let rows = listed[on_show].iter().map(|&(account, omission)| entry(account, omission, several)).collect();
    let mut blocks =
        vec![summary.into(), Table::new("omissions", text!("Um a um", "One by one"), columns, rows).into()];
    blocks.extend(pager);
    if log.accounts.iter().any(|account| account.omissions.listed.len() == MAX_LISTED) {
        let message = text!(
            "Todos são contados, mas a lista para em {0} por arquivo.",
            "All are counted, but the list stops at {0} for each file.",
            MAX_LISTED
        );
        blocks.push(Note::info(message).into());
    }
    Section::new("omissions", title, if counts.is_empty() { Vec::new() } else { blocks }).folded()
}

fn entry(account: &Account, omission: &Omission, with_file: bool) -> Vec<Cell> {
    let lines = match omission.count {
        1 => omission.line.to_string(),
        count => format!("{}–{}", omission.line, omission.line + count - 1),
    };
    let column = omission.column.map_or(text!("toda a linha", "whole line"), |column| {
        Text::of(format!("{}. {}", column + 1, account.layout.headings.get(column).map_or("", String::as_str)))
    });
    let cells = [Text::of(lines), column, omission.reason.names().1.into(), Text::of(omission.excerpt())];
    with_file.then(|| Text::of(account.title())).into_iter().chain(cells).map(Cell::from).collect()
}
