//! What was inferred of each file's format, and the fields that correct it.

use super::Import;
use super::channels::{guessed, pace};
use crate::form::{Field, Group, Item};
use crate::logs::account::Account;
use crate::logs::dates::Dating;
use crate::logs::{Corrections, DateOrder, Decimal, Log, Separator, fields};
use crate::report::{Action, Block, Cell, Column, Edit, Section, Table};
use crate::text;
use crate::text::{Phrase, Text, units};

pub const TITLE: Phrase = Phrase::new("Corrigir datas, relógio e formato", "Correct the dates, clock and format");

fn separator_name(separator: Separator) -> Text {
    match separator {
        Separator::Tab => text!("tabulação", "tab"),
        Separator::Semicolon => text!("ponto e vírgula", "semicolon"),
        Separator::Comma => text!("vírgula", "comma"),
        Separator::Bar => text!("barra vertical", "vertical bar"),
        Separator::Spaces => text!("espaços", "spaces"),
    }
}

/// The button that drops every correction, if there is any.
pub fn reset(import: &Import) -> Option<Action> {
    let edits = vec![Edit::set(format!("{}.corrections", import.path), Corrections::default())];
    let action = Action::new("reset-corrections", text!("Desfazer as correções", "Clear the corrections"), edits);
    (import.stored.corrections != Corrections::default()).then_some(action)
}

/// With no `log`, the files could not be read, and only the fields are shown.
pub fn section(import: &Import, log: Option<&Log>) -> Section {
    let groups = [
        Group::new("import-clock", text!("Datas e relógio", "Dates and clock"), clock(import, log)),
        Group::new("import-format", text!("Formato", "Format"), format(import, log)),
    ];
    let mut blocks = vec![Block::Inputs(groups.map(Item::from).into())];
    if let Some(log) = log {
        let heads = [
            text!("Arquivo", "File"),
            text!("Tipo", "Kind"),
            text!("Linhas lidas", "Rows read"),
            text!("Horário em", "Time in"),
            text!("Colunas sem leituras", "Columns without readings"),
        ];
        let rows = log.accounts.iter().map(file_row).collect();
        blocks.push(
            Table::new("files", text!("Arquivos lidos", "Files read"), heads.map(Column::text).into(), rows).into(),
        );
        blocks.extend(reset(import).map(|action| Block::Actions(vec![action])));
    }
    Section::new("files", TITLE, blocks)
}

fn file_row(account: &Account) -> Vec<Cell> {
    let list =
        |names: &mut dyn Iterator<Item = &String>| Text::of(names.take(20).map(Text::of).collect::<Vec<_>>()).into();
    let times = &mut account.layout.plans.iter().flat_map(|plan| &plan.time_headings);
    let rows = units::COUNT.of(account.rows as f64).into();
    vec![
        Text::of(account.title()).into(),
        Text::of(account.format).into(),
        rows,
        list(times),
        list(&mut account.unused.iter()),
    ]
}

/// What the first file shows of a matter that the user has left to the reader.
fn inferred(log: Option<&Log>, corrected: bool, of: impl FnOnce(&Account) -> Option<Text>) -> Text {
    log.and_then(|log| log.accounts.first()).filter(|_| !corrected).and_then(of).unwrap_or_default()
}

fn clock(import: &Import, log: Option<&Log>) -> Vec<Item> {
    let corrections = &import.stored.corrections;
    let order = inferred(log, corrections.date_order.is_some(), |account| Some(account.dating.order()?.name().into()));
    let orders = [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd].map(|order| (order, order.name().into())).into();
    let order = guessed(import.correction("date_order"), text!("Ordem das datas", "Order of dates"), order, orders);
    let step = log.filter(|_| corrections.changes_only.is_none()).map(|log| pace(&log.channels[0])).unwrap_or_default();
    let steps = vec![
        (false, text!("a passo fixo", "at a fixed step")),
        (true, text!("só quando algo muda", "only when something changes")),
    ];
    let step =
        guessed(import.correction("changes_only"), text!("O registrador grava", "The logger writes"), step, steps)
            .help(
                "A passo fixo, um silêncio é uma lacuna. Por mudança, cada valor vale até o seguinte.",
                "At a fixed step, a silence is a gap. On change, each value holds until the next.",
            );
    let mut items = vec![order.into(), Item::number(import.correction("shift_min"), fields::SHIFT), step.into()];
    let started = |account: &Account| matches!(account.dating, Dating::Started { .. });
    if log.map_or(!corrections.start.is_empty(), |log| log.accounts.iter().any(started)) {
        items.push(import.start_field().into());
    }
    items
}

fn format(import: &Import, log: Option<&Log>) -> Vec<Item> {
    let corrections = &import.stored.corrections;
    let separator =
        inferred(log, corrections.separator.is_some(), |account| Some(separator_name(account.layout.separator)));
    let separators = Separator::ALL.map(|separator| (separator, separator_name(separator))).into();
    let decimal = inferred(log, corrections.decimal.is_some(), |account| Some(account.layout.decimal.name().into()));
    let decimals = [Decimal::Comma, Decimal::Point].map(|decimal| (decimal, decimal.name().into())).into();
    let first_line = inferred(log, false, |account| Some(Text::of(account.layout.preview.first()?.0.to_string())));
    let mut items: Vec<Item> = vec![
        guessed(import.correction("separator"), text!("Separador", "Separator"), separator, separators).into(),
        guessed(import.correction("decimal"), text!("Números", "Numbers"), decimal, decimals).into(),
        Field::number(import.correction("first_line"), fields::FIRST_LINE).placeholder(first_line).into(),
        Item::number(import.correction("missing"), fields::MISSING),
    ];
    if let Some(account) = log.and_then(|log| log.accounts.first()) {
        let name = |column: usize| Text::of(format!("{}. {}", column + 1, account.layout.headings[column]));
        let columns = (0..account.layout.headings.len()).map(|column| (column + 1, name(column))).collect();
        let first = |account: &Account| account.layout.plans[0].axis.parts.first().map(|part| name(part.0));
        let time = inferred(log, corrections.time_column.is_some(), first);
        items.push(guessed(import.correction("time_column"), fields::TIME_COLUMN.label.into(), time, columns).into());
    }
    if let Some(sheets) = log.map(|log| &log.sheets).filter(|sheets| sheets.len() > 1) {
        let sheets = sheets.iter().map(|sheet| (sheet, Text::of(sheet))).collect();
        items.push(guessed(import.correction("sheet"), text!("Aba", "Sheet"), Text::default(), sheets).into());
    }
    items
}
