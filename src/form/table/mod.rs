//! A pasted or dropped table on its way into the project: where it goes, what it would change, and
//! what the user must see first.

mod grid;
mod preview;
mod series;

pub use preview::{Preview, PreviewCell, PreviewColumn, PreviewRow};
pub use series::Series;

use super::{Context, Edit, Grid, fleet, pump_test};
use crate::report::Note;
use crate::tables::{self, Choices, File, Schema, Table};
use crate::text::{Locale, Text};
use crate::working::{Known, Problem, Verdict};
use serde::{Deserialize, Serialize};

/// Where a table goes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Target {
    /// A grid, from the row and column at which a block was pasted; all of it, for a file.
    Grid(Box<Grid>, Option<(usize, usize)>),
    Wells,
    FieldSheet,
}

/// What a table would do.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    /// One step of undo.
    pub edits: Vec<Edit>,
    /// What they will do, said before.
    pub effect: Text,
    /// What they did, said after. Empty where the screen says it all.
    pub done: Text,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Offer {
    /// What the table would do, or why it cannot be used as it is now read.
    pub outcome: Known<Outcome>,
    pub preview: Preview,
    /// Nothing was converted, moved, guessed or left out, so it needs no preview.
    pub at_once: bool,
}

impl Offer {
    /// What to show once `choices` have led to a refusal: why, and the means to take them back.
    pub fn refused(&self, problem: Problem, choices: &Choices) -> Self {
        let preview = Preview {
            sheet: choices.sheet.unwrap_or(self.preview.sheet),
            across: choices.across.unwrap_or(self.preview.across),
            rows: Vec::new(),
            rows_not_shown: 0,
            changes: Vec::new(),
            notes: vec![Note::new(Verdict::Fail, problem.message().clone())],
            ..self.preview.clone()
        };
        Self { outcome: Err(problem), preview, at_once: false }
    }
}

impl Target {
    /// Reads `file` with the user's `choices`. It refuses only what no choice could mend.
    pub fn offer(&self, cx: &Context, file: File, choices: &Choices, locale: Locale) -> Known<Offer> {
        let schema = self.schema(cx, locale);
        let mut table = tables::read(file, &schema, choices)?;
        // A grid takes a bad cell and marks it, for the user to mend there.
        let lenient = matches!(self, Self::Grid(..));
        let faults: Vec<Problem> = table.unreadable.iter().chain(&table.out_of_range).cloned().collect();
        let mut obstacles = table.questions.clone();
        obstacles.extend(faults.iter().filter(|_| !lenient).cloned());
        let outcome = match obstacles.first() {
            Some(obstacle) => Err(obstacle.clone()),
            None => self.take(cx, &mut table, locale).inspect_err(|problem| obstacles.push(problem.clone())),
        };
        if let Some(problem) = obstacles.iter().find(|problem| problem.code() == "too-large") {
            return Err(problem.clone());
        }
        let stops = obstacles.iter().map(|problem| {
            Note::new(
                if problem.code() == "ambiguous" { Verdict::Warn } else { Verdict::Fail },
                problem.message().clone(),
            )
        });
        let marked = faults.iter().filter(|_| lenient).map(|fault| Note::new(Verdict::Warn, fault.message().clone()));
        Ok(Offer {
            at_once: outcome.is_ok() && table.warnings.is_empty() && table.unreadable.is_empty(),
            preview: Preview::of(&table, &schema, stops.chain(marked).collect()),
            outcome,
        })
    }

    fn schema(&self, cx: &Context, locale: Locale) -> Schema {
        match self {
            Self::Grid(grid, cell) => grid.schema(*cell, locale),
            Self::Wells => crate::diagnosis::fleet::sheet::schema(locale),
            Self::FieldSheet => crate::pump_test::import::table::schema(&pump_test::sheet_to_fill(cx).1, locale),
        }
    }

    fn take(&self, cx: &Context, table: &mut Table, locale: Locale) -> Known<Outcome> {
        match self {
            Self::Grid(grid, cell) => grid.take(cx, table, *cell, locale),
            Self::Wells => fleet::take_wells(cx, table),
            Self::FieldSheet => pump_test::take_sheet(cx, table),
        }
    }
}
