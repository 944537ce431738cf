//! Two stations side by side: every input and result of each job, with the differences marked.
//!
//! It reads what the stations store, never what is on show.

mod inputs;
mod pairing;
mod results;

use super::{Block, Cell, Column, Context, Note, Page, Section, Table, View};
use crate::project::{Shown, to_value};
use crate::station::Station;
use crate::station::pump_test::TestPart;
use crate::text;
use crate::text::{Locale, Text};
use pairing::{Key, Rows};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// The `~` path of the choice to list the rows that are equal too.
pub const SHOW_ALL: &str = "~compare.all";

/// How many values stand for a row that only one station has.
const MOST_SUMMARISED: usize = 4;

/// One of the two stations.
struct Side<'a> {
    cx: Context<'a>,
    stored: &'a Value,
    rows: Rows,
}

/// An input or a result of one station.
#[derive(Clone)]
struct Line {
    key: Key,
    /// What it belongs to, such as a reach or a point.
    owner: Text,
    label: Text,
    value: Cell,
    /// What is compared, since a file may change and keep its name.
    content: String,
    /// Nothing was typed or ticked: the value is a default.
    is_default: bool,
}

impl Line {
    fn new(key: Key, owner: Text, label: Text, value: Cell) -> Self {
        let content = value.show(&Column::text(Text::default()), Locale::EN);
        Self { key, owner, label, value, content, is_default: false }
    }

    fn title(&self) -> Text {
        joined(&self.owner, &self.label)
    }

    fn summary(&self) -> Text {
        match &self.value {
            Cell::Text(words) => words.clone(),
            Cell::Note(note) => joined(&self.label, &note.text),
            value => text!("{0} {1}", "{0} {1}", &self.label, value.quantity().map(Text::of).unwrap_or_default()),
        }
    }
}

fn joined(outer: &Text, inner: &Text) -> Text {
    match (outer.is_empty(), inner.is_empty()) {
        (true, _) => inner.clone(),
        (_, true) => outer.clone(),
        _ => text!("{0}: {1}", "{0}: {1}", outer, inner),
    }
}

impl Side<'_> {
    /// Calls `read` for each screen of `view`, with the index of the field sheet if it is one.
    fn each_screen(&self, view: &View, mut read: impl FnMut(&Context, Option<usize>)) {
        if *view != View::PumpTest {
            return read(&self.cx, None);
        }
        let sheets = 0..self.cx.station.pump_test.sheets.len();
        let studied = self.rows.first_shared("pump_test.sheets").unwrap_or(0);
        let studies = [TestPart::Sets, TestPart::System, TestPart::Main].map(|study| (study, studied));
        for (study, open) in sheets.map(|index| (TestPart::Sheet, index)).chain(studies) {
            let mut station = self.cx.station.clone();
            (station.pump_test.study, station.pump_test.open) = (study, open);
            // Alone, since what the other stations' pumps would do here is no result of this one.
            let alone = [Arc::new(station)];
            read(
                &Context { station: &alone[0], stations: &alone, ..self.cx },
                (study == TestPart::Sheet).then_some(open),
            );
        }
    }
}

/// The open station beside the station `other`.
pub fn page(cx: &Context, other: u32) -> Page {
    let mut page = Page::new(text!("Comparação", "Comparison"));
    let Some(other) = cx.stations.iter().find(|station| station.id == other) else { return page };
    let all = cx.shown(SHOW_ALL).unwrap_or(false);
    let stations = [cx.station, other];
    let (shown, stored) = (Shown::new(), stations.map(to_value));
    let [left, right] = pairing::pair(&stored[0], &stored[1]);
    let sides = [(0, left), (1, right)].map(|(side, rows)| Side {
        cx: Context { station: stations[side], shown: &shown, ..*cx },
        stored: &stored[side],
        rows,
    });
    let (mut listed, mut changed) = (BTreeSet::new(), 0);
    for (index, view) in View::JOBS.iter().enumerate() {
        let mut typed = sides.each_ref().map(|side| inputs::of(side, view));
        // An input that several jobs share is listed under the first.
        typed.iter_mut().for_each(|lines| lines.retain(|line| !listed.contains(&line.key)));
        listed.extend(typed.iter().flatten().map(|line| line.key.clone()));
        let typed = side_by_side(typed);
        changed += typed.iter().filter(|pair| pair.differs()).count();
        let found = side_by_side(sides.each_ref().map(|side| results::of(side, view)));
        let tables = [("inputs", text!("Dados", "Inputs"), typed), ("results", text!("Resultados", "Results"), found)];
        let tables = tables.into_iter().map(|(id, title, pairs)| {
            let rows = pairs.iter().filter(|pair| all || pair.differs()).map(Pair::cells).collect();
            Table::new(&format!("{id}-{index}"), title, columns(stations), rows)
        });
        let blocks = tables.filter(|table| !table.rows.is_empty()).map(Block::Table).collect();
        page.sections.push(Section::new(&format!("job-{index}"), view.name(), blocks));
    }
    page.sections.retain(|section| !section.blocks.is_empty());
    page.verdict = Some(Note::info(text!("Dados que diferem: {0}.", "Inputs that differ: {0}.", changed)));
    page
}

fn columns([open, other]: [&Station; 2]) -> Vec<Column> {
    let titles = [
        text!("Item", "Item"),
        text!("A: {0}", "A: {0}", open.label()),
        text!("B: {0}", "B: {0}", other.label()),
        text!("Diferença (A − B)", "Difference (A − B)"),
    ];
    titles.map(Column::text).into()
}

/// The same thing in the open station and in the other. At least one of them has it.
struct Pair([Option<Line>; 2]);

impl Pair {
    /// A default that only one station asks for, as after a change of liquid, is no difference of its own.
    fn differs(&self) -> bool {
        match &self.0 {
            [Some(one), Some(other)] => one.content != other.content,
            lone => lone.iter().flatten().any(|line| !line.is_default),
        }
    }

    fn difference(&self) -> Text {
        let [Some(one), Some(other)] = &self.0 else {
            return if self.0[0].is_some() {
                text!("≠ só em A", "≠ only in A")
            } else {
                text!("≠ só em B", "≠ only in B")
            };
        };
        let change = one.value.quantity().zip(other.value.quantity()).and_then(|(own, others)| {
            let places = own.unit.places().max(others.unit.places());
            Some(own.unit.decimals(places).of(own.value()? - others.value()?))
        });
        match change {
            Some(change) if change.value() > Some(0.0) => text!("≠ +{0}", "≠ +{0}", change),
            Some(change) => text!("≠ {0}", "≠ {0}", change),
            None if one.value == other.value => text!("≠ outro conteúdo", "≠ other content"),
            None => text!("≠", "≠"),
        }
    }

    fn cells(&self) -> Vec<Cell> {
        let title = self.0.iter().flatten().next().map(Line::title).unwrap_or_default();
        let [one, other] = self.0.each_ref().map(|line| line.as_ref().map_or(Cell::Empty, |line| line.value.clone()));
        vec![title.into(), one, other, if self.differs() { self.difference().into() } else { Cell::Empty }]
    }
}

fn side_by_side(lines: [Vec<Line>; 2]) -> Vec<Pair> {
    let (mut pairs, mut places) = (Vec::new(), BTreeMap::new());
    for (side, lines) in lines.into_iter().enumerate() {
        for line in with_lone_rows_summarised(lines) {
            let place = *places.entry(line.key.clone()).or_insert(pairs.len());
            if place == pairs.len() {
                pairs.push(Pair([None, None]));
            }
            pairs[place].0[side].get_or_insert(line);
        }
    }
    pairs
}

/// `lines`, with all those of a row that the other station lacks made into one: a deleted test is one difference.
fn with_lone_rows_summarised(lines: Vec<Line>) -> Vec<Line> {
    let is_lone = |line: &Line| matches!(line.key, Key::Lone(..));
    let mut lone: BTreeMap<Key, Vec<Text>> = BTreeMap::new();
    for line in lines.iter().filter(|line| is_lone(line) && !line.is_default) {
        lone.entry(line.key.clone()).or_default().push(line.summary());
    }
    let summarised = |line: Line| {
        if !is_lone(&line) {
            return Some(line);
        }
        let mut values = lone.remove(&line.key)?;
        if values.len() > MOST_SUMMARISED {
            values.truncate(MOST_SUMMARISED);
            values.push(Text::of("…"));
        }
        Some(Line::new(line.key, line.owner, Text::default(), Text::of(values).into()))
    };
    lines.into_iter().filter_map(summarised).collect()
}
