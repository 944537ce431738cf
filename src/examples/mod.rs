//! Worked examples. Their files are generated.

pub mod design;
pub mod diagnosis;
pub mod pump_test;
pub mod schedule;

use crate::project::{Files, Project, View};
use crate::report::Desk;
use crate::station::{Library, Station};
use crate::text::{Locale, Phrase};
use std::sync::Arc;

pub struct Example {
    pub id: &'static str,
    /// Becomes the station's name.
    pub name: Phrase,
    /// One line on what it shows.
    pub about: Phrase,
    pub view: View,
    /// Makes the station. It may add to the library, but never changes what is there.
    pub make: fn(&mut Materials) -> Station,
}

/// What an example can add to besides its station.
pub struct Materials<'a> {
    pub library: &'a mut Library,
    pub files: &'a mut Files,
    /// The language of the names that it stores.
    pub locale: Locale,
}

/// Every example. The first is the one on which the page opens.
pub fn all() -> impl Iterator<Item = &'static Example> {
    [design::ALL, diagnosis::ALL, pump_test::ALL, schedule::ALL].into_iter().flatten()
}

pub fn find(id: &str) -> Option<&'static Example> {
    all().find(|example| example.id == id)
}

/// The example that introduces a job.
pub fn of_job(view: &View) -> Option<&'static Example> {
    all().find(|example| example.view == *view)
}

impl Example {
    /// Adds it to `project` as a new station, and returns that station's id.
    pub fn add_to(&self, project: &mut Project, files: &mut Files, locale: Locale) -> u32 {
        let station = (self.make)(&mut Materials { library: Arc::make_mut(&mut project.library), files, locale });
        project.add(Station { name: self.name.show(locale).to_owned(), example: Some(self.id.to_owned()), ..station })
    }

    /// A project of this example alone.
    pub fn desk(&self) -> Desk {
        let mut desk = Desk::default();
        desk.open = self.add_to(&mut desk.project, &mut desk.files, Locale::PT);
        desk
    }
}
