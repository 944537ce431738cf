//! Undo and redo. A step is a whole [`Project`], which shares all that it did not change.

use super::merge::{Merged, merge};
use super::{Project, Shown};
use std::collections::VecDeque;

pub const MAX_STEPS: usize = 500;
/// A step holds a copy of the station that it changed, so one with long field sheets has fewer.
const MOST_READINGS_HELD: usize = 2_000_000;

/// A project, and the id of its open station.
pub type Snapshot = (Project, u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    Undo,
    Redo,
}

/// Where a change can be seen.
#[derive(Clone, Debug, Default)]
pub struct Place {
    /// Of the screens that show it, the best first.
    pub addresses: Vec<String>,
    /// Of the first input that it changed.
    pub path: Option<String>,
    pub shown: Shown,
}

#[derive(Clone, Debug)]
pub struct Step {
    /// What taking the step leads to.
    pub snapshot: Snapshot,
    pub place: Place,
    /// What it starts from, if another tab has changed the project since.
    start: Option<Project>,
}

#[derive(Clone, Debug, Default)]
pub struct History {
    past: VecDeque<Step>,
    future: VecDeque<Step>,
    /// The run that the last step belongs to.
    run: Option<String>,
    /// Whether the last step taken could not help taking back another tab's change to the same input.
    pub overruled_another_tab: bool,
}

fn most_steps((project, open): &Snapshot) -> usize {
    let sheets = project.station(*open).into_iter().flat_map(|station| &station.pump_test.sheets);
    let readings: usize = sheets.flat_map(|sheet| &sheet.settings).map(|setting| setting.readings.len()).sum();
    (MOST_READINGS_HELD / readings.max(1)).clamp(1, MAX_STEPS)
}

impl History {
    /// Records that `before` was changed. Changes in a row that name the same `run`, such as the
    /// keystrokes in one field, are one step.
    pub fn record(&mut self, before: Snapshot, run: Option<&str>) {
        self.future.clear();
        if run.is_none() || run != self.run.as_deref() {
            self.past.drain(..(self.past.len() + 1).saturating_sub(most_steps(&before)));
            self.past.push_back(Step { snapshot: before, place: Place::default(), start: None });
        }
        self.run = run.map(str::to_owned);
    }

    /// Notes that another tab changed `before`. Its work is no step, and no step takes it back.
    pub fn record_foreign(&mut self, before: &Project) {
        for step in [self.past.back_mut(), self.future.back_mut()].into_iter().flatten() {
            step.start.get_or_insert_with(|| before.clone());
        }
        self.end_run();
    }

    /// Makes the next change a step of its own.
    pub fn end_run(&mut self) {
        self.run = None;
    }

    pub fn next(&self, way: Way) -> Option<&Step> {
        if way == Way::Undo { self.past.back() } else { self.future.back() }
    }

    /// The place of the [next](Self::next) step, to fill in.
    pub fn place_mut(&mut self, way: Way) -> Option<&mut Place> {
        self.steps(way).0.back_mut().map(|step| &mut step.place)
    }

    /// The steps ahead, and those behind.
    fn steps(&mut self, way: Way) -> (&mut VecDeque<Step>, &mut VecDeque<Step>) {
        if way == Way::Undo { (&mut self.past, &mut self.future) } else { (&mut self.future, &mut self.past) }
    }

    pub fn travel(&mut self, way: Way, now: Snapshot) -> Option<Snapshot> {
        self.end_run();
        let (ahead, behind) = self.steps(way);
        let Step { snapshot: (mut project, open), place, start } = ahead.pop_back()?;
        let mut clashed = false;
        if let Some(start) = start {
            if let Some(next) = ahead.back_mut() {
                next.start.get_or_insert_with(|| project.clone());
            }
            Merged { project, clashed } = merge(&start, &project, &now.0);
        }
        behind.push_back(Step { snapshot: now, place, start: None });
        self.overruled_another_tab = clashed;
        Some((project, open))
    }

    pub fn undo(&mut self, now: Snapshot) -> Option<Snapshot> {
        self.travel(Way::Undo, now)
    }

    pub fn redo(&mut self, now: Snapshot) -> Option<Snapshot> {
        self.travel(Way::Redo, now)
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
