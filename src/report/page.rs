//! A job's results. The screen, the printed report and every export render this one value.

use super::{Chart, Drawing, Table};
use crate::form::Item;
use crate::project::Action;
use crate::text::Text;
use crate::working::{Check, Known, Problem, Step, Verdict, Warning};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Page {
    /// The report's title, such as "Memorial de cálculo: estação elevatória de esgoto".
    pub title: Text,
    /// The answer in one sentence, then a line for each thing that keeps it from green; on an empty
    /// station, what to do first.
    pub verdict: Option<Note>,
    /// Three or four large figures. The first is pinned on a phone.
    pub figures: Vec<Step>,
    /// Shown under the figures. The form marks the field of each that has one.
    pub warnings: Vec<Warning>,
    /// Inputs that are in range but do not fit together. The form marks their fields; it finds
    /// those of the steps and checks by itself.
    pub problems: Vec<Problem>,
    pub sections: Vec<Section>,
    /// The verdict, figures and warnings wait for the worker. The last ones stay, dimmed, meanwhile.
    pub pending: bool,
}

impl Page {
    pub fn new(title: impl Into<Text>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    /// Whether the worker has something to add.
    pub fn is_partial(&self) -> bool {
        self.pending || self.sections.iter().any(|section| section.pending)
    }

    /// This quick page, with its pending parts standing as they were in the `last` full one. One that
    /// was not there is left out, so that nothing moves until the worker answers.
    pub fn over(&self, last: &Self) -> Self {
        let old = |section: &Section| Section { pending: true, ..section.clone() };
        let twin = |page: &'_ Self, section: &Section| page.sections.iter().position(|other| other.id == section.id);
        if !self.pending {
            let kept = |section: &Section| match section.pending {
                true => twin(last, section).map(|at| old(&last.sections[at])),
                false => Some(section.clone()),
            };
            return self.with(self.sections.iter().filter_map(kept).collect(), false);
        }
        // A pending page cannot tell which sections it will have.
        let latest = |section: &Section| {
            let own = twin(self, section).map(|at| &self.sections[at]).filter(|own| !own.pending);
            own.map_or_else(|| old(section), Section::clone)
        };
        let mut page = last.with(last.sections.iter().map(latest).collect(), true);
        // What passed was other inputs.
        if let Some(note) = page.verdict.as_mut().filter(|note| note.verdict == Some(Verdict::Pass)) {
            note.verdict = Some(Verdict::Waiting);
        }
        page
    }

    fn with(&self, sections: Vec<Section>, pending: bool) -> Self {
        Self {
            title: self.title.clone(),
            verdict: self.verdict.clone(),
            figures: self.figures.clone(),
            warnings: self.warnings.clone(),
            problems: self.problems.clone(),
            sections,
            pending,
        }
    }

    pub fn blocks(&self) -> impl Iterator<Item = &Block> {
        self.sections.iter().flat_map(|section| section.blocks.iter())
    }

    /// Every check, each once.
    pub fn checks(&self) -> Vec<&Check> {
        let mut found: Vec<&Check> = Vec::new();
        for block in self.blocks() {
            let Block::Checks(checks) = block else { continue };
            for check in checks {
                if !found.contains(&check) {
                    found.push(check);
                }
            }
        }
        found
    }

    /// Every step, wherever it stands. One that stands in two places comes twice.
    pub fn steps(&self) -> Vec<&Step> {
        let mut found: Vec<&Step> = self.figures.iter().collect();
        for block in self.blocks() {
            match block {
                Block::Figures(steps) | Block::Steps(steps) => found.extend(steps),
                Block::Table(table) => found.extend(table.steps()),
                _ => {}
            }
        }
        found
    }
}

/// Where a section appears.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Place {
    #[default]
    Everywhere,
    Screen,
    /// In the report and its exports only.
    Report,
    /// Only when printed by itself, through [`Edit::Print`](crate::project::Edit::Print).
    Sheet,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Section {
    /// Unique in the page, and the same from one keystroke to the next.
    pub id: String,
    pub title: Text,
    /// Shared, since a long table outlives many keystrokes while the worker is busy.
    pub blocks: Arc<[Block]>,
    pub place: Place,
    /// Closed on the screen until the user opens it.
    pub folded: bool,
    /// Waits for the worker. The last content of this id stays, dimmed, meanwhile.
    pub pending: bool,
    /// Never holds a check, so the verdict does not wait for it.
    pub aside: bool,
    /// Its place in the report, where that differs from the screen's: lower ranks come first. Those
    /// up to −100 come before the inputs, and those from 100 after the summary of checks.
    pub rank: i32,
}

impl Section {
    /// A section with no blocks is left out, unless it is pending.
    pub fn new(id: &str, title: impl Into<Text>, blocks: Vec<Block>) -> Self {
        Self { id: id.to_owned(), title: title.into(), blocks: blocks.into(), ..Self::default() }
    }

    /// What stands for a slow section in a quick page.
    pub fn pending(id: &str, title: impl Into<Text>) -> Self {
        Self { pending: true, ..Self::new(id, title, Vec::new()) }
    }

    pub fn folded(self) -> Self {
        Self { folded: true, ..self }
    }

    pub fn aside(self) -> Self {
        Self { aside: true, ..self }
    }

    pub fn only(self, place: Place) -> Self {
        Self { place, ..self }
    }

    pub fn rank(self, rank: i32) -> Self {
        Self { rank, ..self }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Block {
    Heading(Text),
    /// Line breaks are kept.
    Paragraph(Text),
    List(Vec<Text>),
    Note(Note),
    /// Why something is not shown. On the screen it leads to the field at fault.
    Missing(Problem),
    /// Figures side by side; each opens its working.
    Figures(Vec<Step>),
    /// Numbered steps, with formula, values and source written out.
    Steps(Vec<Step>),
    Checks(Vec<Check>),
    Table(Table),
    Chart(Box<Chart>),
    Drawing(Drawing),
    /// Buttons, on the screen only.
    Actions(Vec<Action>),
    /// Fields among the results, on the screen only: for choices that only the worker can list.
    /// Drop zones do not work here.
    Inputs(Vec<Item>),
}

impl Block {
    /// The block, or the reason why there is none.
    pub fn known(block: Known<impl Into<Self>>) -> Self {
        block.map_or_else(Self::Missing, Into::into)
    }
}

impl From<Chart> for Block {
    fn from(chart: Chart) -> Self {
        Self::Chart(Box::new(chart))
    }
}

impl From<Table> for Block {
    fn from(table: Table) -> Self {
        Self::Table(table)
    }
}

impl From<Drawing> for Block {
    fn from(drawing: Drawing) -> Self {
        Self::Drawing(drawing)
    }
}

impl From<Note> for Block {
    fn from(note: Note) -> Self {
        Self::Note(note)
    }
}

/// A sentence set apart: with a verdict's colour, icon and word, or as plain information.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    pub verdict: Option<Verdict>,
    pub text: Text,
}

impl Note {
    pub fn new(verdict: Verdict, text: impl Into<Text>) -> Self {
        Self { verdict: Some(verdict), text: text.into() }
    }

    /// The verdict on results that rest on inputs that no real station has.
    pub fn unusable(why: &Problem) -> Self {
        Self::new(
            Verdict::Fail,
            crate::text!("Não use estes resultados. {0}", "Do not use these results. {0}", why.message()),
        )
    }

    pub fn info(text: impl Into<Text>) -> Self {
        Self { verdict: None, text: text.into() }
    }
}

impl From<&Warning> for Note {
    fn from(warning: &Warning) -> Self {
        Self { verdict: (!warning.is_remark).then_some(Verdict::Warn), text: warning.message.clone() }
    }
}
