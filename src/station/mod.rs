//! A station as the user entered it: the one set of data of which the four jobs are views.
//!
//! This is what the project file stores. Every number is an `Option`, empty until typed, and may be
//! out of range: tasks read it through its [`NumberField`](crate::working::NumberField).

pub mod design;
pub mod diagnosis;
pub mod event_kind;
pub mod handed;
pub mod log;
pub mod past;
pub mod plant;
pub mod pump_test;
pub mod schedule;

use crate::text;
use crate::text::Text;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// What a station pumps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Fluid {
    #[default]
    Sewage,
    Water,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Station {
    /// Unique in its project, and never changed: links and other stations refer to it.
    pub id: u32,
    pub name: String,
    pub fluid: Fluid,
    /// The id of the example that it is, or is a copy of, until the user adopts it.
    pub example: Option<String>,
    /// What every job shares: site, well, pipes and pumps.
    pub plant: plant::Plant,
    pub design: design::Design,
    pub diagnosis: diagnosis::Diagnosis,
    pub pump_test: pump_test::PumpTest,
    pub schedule: schedule::Schedule,
    /// The origin of what one job handed to another.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub handed: BTreeMap<handed::What, handed::Handed>,
}

impl Station {
    /// Its name wherever it stands beside another station, which says if it is an example.
    pub fn label(&self) -> Text {
        match self.example {
            Some(_) => text!("{0} (exemplo)", "{0} (example)", &self.name),
            None => Text::of(&self.name),
        }
    }

    /// The provision for a power cut that is in use. Of a water station's, only the overflow is.
    pub fn emergency(&self) -> design::Emergency {
        let stored = &self.design.emergency;
        match self.fluid {
            Fluid::Sewage => stored.clone(),
            Fluid::Water => design::Emergency { overflow_level_m: stored.overflow_level_m, ..Default::default() },
        }
    }

    /// The level of the incoming sewer, if it has one and that was typed.
    pub fn sewer_level_m(&self) -> Option<f64> {
        self.design.inlet.sewer_level_m.filter(|_| self.fluid == Fluid::Sewage)
    }
}

/// What the stations of a project share.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Library {
    pub heading: Heading,
    pub pumps: Vec<plant::PumpModel>,
    pub layouts: log::Layouts,
    pub fleet: diagnosis::Fleet,
}

/// What identifies a project, on the screen and at the head of its reports.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Heading {
    /// The works, which is also the project's name.
    pub works: String,
    pub client: String,
    pub engineer: String,
    pub crea: String,
    pub art: String,
    pub revision: String,
    /// A PNG as a `data:image/png;base64,` address, or empty.
    pub logo: String,
}
