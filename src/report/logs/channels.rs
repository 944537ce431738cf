//! Each channel's guessed role and unit, the fields that correct them, and the first rows as read.

use super::{Import, duration, timeline};
use crate::form::{Field, Group, Item};
use crate::logs::{Channel, Corrections, Log, Role, fields, measure};
use crate::report::{Block, Cell, Column, Note, Section, Table};
use crate::text;
use crate::text::{Moment, Phrase, Quantity, Text, units};
use crate::working::Verdict;

/// How many channels are on show together.
pub const AT_A_TIME: usize = 8;
pub const ROWS_TITLE: Phrase = Phrase::new("Primeiras linhas", "First rows");
const FIRST_ROWS: usize = 6;

const ROLES: [(Role, Phrase); 8] = [
    (Role::State, Phrase::new("Estado da bomba", "Pump state")),
    (Role::Current, Phrase::new("Corrente", "Current")),
    (Role::Power, Phrase::new("Potência", "Power")),
    (Role::Speed, Phrase::new("Rotação", "Speed")),
    (Role::Level, Phrase::new("Nível", "Level")),
    (Role::Flow, Phrase::new("Vazão", "Flow")),
    (Role::Pressure, Phrase::new("Pressão", "Pressure")),
    (Role::Other, Phrase::new("Não usar", "Not used")),
];

/// A choice whose first option leaves the matter to the reader, and shows its guess.
pub fn guessed<V: serde::Serialize>(path: String, label: Text, guess: Text, options: Vec<(V, Text)>) -> Field {
    let automatic = if guess.is_empty() {
        text!("Automático", "Automatic")
    } else {
        text!("{0} (deduzido)", "{0} (inferred)", guess)
    };
    let options = options.into_iter().map(|(value, name)| (Some(value), name));
    Field::choice(path, label, [(None, automatic)].into_iter().chain(options)).wide(false).help(
        "Deduzido do arquivo. Escolha outra opção se o gráfico ou as primeiras linhas não conferem.",
        "Inferred from the file. Choose another option if the chart or the first rows look wrong.",
    )
}

/// How often the channel has a reading.
pub fn pace(channel: &Channel) -> Text {
    match channel.step_ms {
        0 => text!("num só instante", "at a single time"),
        _ if channel.changes_only => text!("sem passo fixo", "with no fixed step"),
        step_ms => text!("a cada {0}", "every {0}", duration(step_ms)),
    }
}

/// A reading with the digits that it was written with, up to six decimals.
fn reading(value: f64) -> Quantity {
    units::NUMBER.decimals(6).of(value).trimmed()
}

pub fn title(channel: &Channel) -> Text {
    Text::of(channel.unit.as_ref().map_or_else(|| channel.name.clone(), |unit| format!("{} ({unit})", channel.name)))
}

pub fn section(import: &Import, log: &Log, on_show: &[Channel], pager: Option<Block>) -> Section {
    let mut blocks: Vec<_> = pager.into_iter().collect();
    for channel in on_show {
        let key = Corrections::key(&channel.name);
        let group = Group::new(&format!("channel-{key}"), title(channel), items(import, channel, &key));
        blocks.extend([Block::Inputs(vec![group.into()]), timeline::small_plot(log, channel, facts(channel)).into()]);
    }
    Section::new("channels", text!("Canais ({0})", "Channels ({0})", log.channels.len()), blocks)
}

fn facts(channel: &Channel) -> Text {
    let range = if channel.role == Role::State {
        text!("ligada em {0} delas", "running in {0} of them", units::FRACTION.of(channel.summary.mean()))
    } else {
        text!("de {0} a {1}", "from {0} to {1}", reading(channel.summary.min), reading(channel.summary.max))
    };
    text!("{0} leituras, {1}; {2}", "{0} readings, {1}; {2}", channel.count(), pace(channel), range)
}

fn items(import: &Import, channel: &Channel, key: &str) -> Vec<Item> {
    let path = |field: &str| import.correction(&format!("channels.{key}.{field}"));
    let guess = &channel.guess;
    let roles: Vec<_> = ROLES.iter().map(|&(role, name)| (role, Text::from(name))).collect();
    let guessed_role = roles.iter().find(|role| role.0 == guess.role).map(|role| role.1.clone()).unwrap_or_default();
    let mut items = vec![guessed(path("role"), text!("O que mede", "What it measures"), guessed_role, roles).into()];
    if channel.role == Role::State {
        let (low, high) = guess.range;
        let running = |inverted: bool| match (inverted, low < high && low != -1.0) {
            (false, true) => text!("No valor alto, {0}", "At the high value, {0}", reading(high)),
            (true, true) => text!("No valor baixo, {0}", "At the low value, {0}", reading(low)),
            (false, false) => text!("Como está escrito", "As written"),
            (true, false) => text!("Ao contrário do escrito", "The reverse of what is written"),
        };
        let options = vec![(false, running(false)), (true, running(true))];
        items.push(
            guessed(path("inverted"), text!("A bomba está ligada", "The pump runs"), running(guess.inverted), options)
                .into(),
        );
    } else if channel.role != Role::Other {
        let options = measure::units_of(channel.role).into_iter().map(|unit| (unit, Text::of(unit))).collect();
        let stated = guess.unit.as_ref().map_or_else(|| text!("Nenhuma", "None"), Text::of);
        items.push(guessed(path("unit"), text!("Unidade", "Unit"), stated, options).into());
    }
    if matches!(channel.role, Role::Current | Role::Power | Role::Speed)
        || (channel.role == Role::State && guess.role != Role::State)
    {
        items.push(Item::number(path("threshold"), fields::THRESHOLD));
    }
    if matches!(channel.role, Role::Level | Role::Flow | Role::Pressure) && channel.factor().is_none() {
        let message = text!(
            "Sem uma unidade de comprimento, vazão ou pressão, os valores não podem ser convertidos. Escolha-a, se a conhecer.",
            "Without a unit of length, flow or pressure, the values cannot be converted. Choose it, if you know it."
        );
        items.push(Note::new(Verdict::Warn, message).into());
    }
    items
}

pub fn first_rows(log: &Log, on_show: &[Channel]) -> Section {
    let mut times: Vec<_> =
        on_show.iter().flat_map(|channel| channel.readings().take(FIRST_ROWS)).map(|(time, _)| time).collect();
    times.sort_unstable();
    times.dedup();
    let row = |&time: &i64| {
        let cell = |channel: &Channel| match (channel.between(time, time + 1).next(), channel.role) {
            (None, _) => Cell::Empty,
            (Some((_, 1.0)), Role::State) => text!("ligada", "on").into(),
            (Some(_), Role::State) => text!("desligada", "off").into(),
            (Some((_, value)), _) => reading(value).into(),
        };
        [Moment::Second(log.clock.at(time)).into()].into_iter().chain(on_show.iter().map(cell)).collect()
    };
    let columns = [text!("Horário", "Time")].into_iter().chain(on_show.iter().map(title)).map(Column::text).collect();
    let understood = Table::new(
        "first-rows",
        text!("Como foram entendidas", "As understood"),
        columns,
        times.iter().take(FIRST_ROWS).map(row).collect(),
    );
    let written = log.accounts.iter().take(1).map(|account| {
        let layout = &account.layout;
        let width = layout.preview.iter().map(|(_, cells)| cells.len()).max().unwrap_or(0);
        let heading = |column: usize| Text::of(layout.headings.get(column).cloned().unwrap_or_default());
        let columns = [text!("Linha", "Line")].into_iter().chain((0..width).map(heading)).map(Column::text).collect();
        let row = |(line, cells): &(u32, Vec<String>)| {
            let cell = |column: usize| cells.get(column).map_or(Cell::Empty, |cell| Text::of(cell).into());
            [Text::of(line.to_string()).into()].into_iter().chain((0..width).map(cell)).collect()
        };
        let title = text!("Como estão em {0}", "As written in {0}", account.title());
        Table::new("written-rows", title, columns, layout.preview.iter().map(row).collect())
    });
    Section::new("rows", ROWS_TITLE, written.chain([understood]).map(Block::from).collect())
}
