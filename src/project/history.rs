//! Undo and redo. A step is a whole [`Project`], which shares all that it did not change.

use super::Project;
use std::collections::VecDeque;

pub const MAX_STEPS: usize = 500;

/// A project, and the id of its open station.
pub type Snapshot = (Project, u32);

#[derive(Clone, Debug, Default)]
pub struct History {
    past: VecDeque<Snapshot>,
    future: Vec<Snapshot>,
    /// The run that the last step belongs to.
    run: Option<String>,
}

impl History {
    /// Records that `before` was changed. Changes in a row that name the same `run`, such as the
    /// keystrokes in one field, are one step.
    pub fn record(&mut self, before: Snapshot, run: Option<&str>) {
        self.future.clear();
        if run.is_none() || run != self.run.as_deref() {
            if self.past.len() == MAX_STEPS {
                self.past.pop_front();
            }
            self.past.push_back(before);
        }
        self.run = run.map(str::to_owned);
    }

    /// Makes the next change a step of its own.
    pub fn end_run(&mut self) {
        self.run = None;
    }

    pub fn undo(&mut self, now: Snapshot) -> Option<Snapshot> {
        let before = self.past.pop_back()?;
        self.future.push(now);
        self.end_run();
        Some(before)
    }

    pub fn redo(&mut self, now: Snapshot) -> Option<Snapshot> {
        let after = self.future.pop()?;
        self.past.push_back(now);
        self.end_run();
        Some(after)
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
