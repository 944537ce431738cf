//! `runProject`: the figures, checks and warnings of every station in a project file.

use super::{Error, Warning};
use crate::project::{View, document};
use crate::report::{self, Desk, Effort, Page};
use crate::station::Station;
use crate::working::Verdict;
use serde::Serialize;
use std::collections::BTreeMap;

/// What the screens show of a project.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ProjectResult {
    /// In the project's order.
    pub stations: Vec<StationResult>,
}

/// One station's jobs. A job that has no inputs is absent.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StationResult {
    /// Unique in the project, and the same for as long as the station lasts.
    pub id: u32,
    /// As the user wrote it.
    pub name: String,
    /// The design of the station.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub design: Option<JobResult>,
    /// The diagnosis from its log.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub diagnosis: Option<JobResult>,
    /// The field sheet or study that was open when the project was saved.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pump_test: Option<JobResult>,
    /// The plan of pumping, and its bill.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub schedule: Option<JobResult>,
}

/// One job's results.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct JobResult {
    /// Of the job as a whole. It passes only if every check was judged and passed, and no input is in doubt.
    pub verdict: Judgement,
    /// Every figure that has a working, by its id; `None` for one that cannot be worked out.
    pub figures: BTreeMap<String, Option<f64>>,
    /// In the page's order.
    pub checks: Vec<JudgedCheck>,
    /// Inputs that do not fit together, then whatever else there is to beware of.
    pub warnings: Vec<Warning>,
}

/// A check, and how it came out.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct JudgedCheck {
    /// A stable name, such as `detention`.
    pub id: String,
    /// How it came out.
    pub verdict: Judgement,
}

/// The verdict of a check or of a job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Judgement {
    /// Judged, and within its limits.
    Pass,
    /// Outside a limit that is advice only, or resting on an input in doubt.
    Caution,
    /// Outside a binding limit.
    Fail,
    /// It applies, but an input is missing or cannot tell.
    NotJudged,
}

fn judgement(verdict: Verdict) -> Judgement {
    match verdict {
        Verdict::Pass => Judgement::Pass,
        Verdict::Warn => Judgement::Caution,
        Verdict::Fail => Judgement::Fail,
        Verdict::Waiting => Judgement::NotJudged,
    }
}

/// Runs every job of every station in a project file, or a saved page, of any released version.
///
/// ```
/// let file = r#"{"format": "elevatoria", "version": 1, "project": {"last_id": 1, "stations":
///     [{"id": 1, "name": "A", "design": {"design_flow_l_s": 12}}]}}"#;
/// let station = &elevatoria::api::run_project(file.as_bytes()).unwrap().stations[0];
/// assert_eq!(station.design.as_ref().unwrap().figures["flows.design"], Some(12.0));
/// assert!(station.schedule.is_none());
/// ```
pub fn run_project(bytes: &[u8]) -> Result<ProjectResult, Error> {
    let mut desk = Desk::default();
    (desk.project, desk.files) = document::read(bytes)?;
    let blank = Station::default();
    let mut stations = Vec::new();
    for station in desk.project.stations.clone() {
        desk.open = station.id;
        let run =
            |view: View, has_inputs: bool| has_inputs.then(|| job(&report::page(&view, &desk.context(Effort::Full))));
        stations.push(StationResult {
            id: station.id,
            name: station.name.clone(),
            design: run(View::Design, station.design != blank.design),
            diagnosis: run(View::Diagnosis, station.diagnosis != blank.diagnosis),
            pump_test: run(View::PumpTest, station.pump_test != blank.pump_test),
            schedule: run(View::Schedule, station.schedule != blank.schedule),
        });
    }
    Ok(ProjectResult { stations })
}

fn job(page: &Page) -> JobResult {
    let problems =
        page.problems.iter().map(|problem| crate::working::Warning::new(problem.code(), problem.message().clone()));
    let check = |check: &crate::working::Check| JudgedCheck { id: check.id.clone(), verdict: judgement(check.verdict) };
    JobResult {
        verdict: page.verdict.as_ref().and_then(|note| note.verdict).map_or(Judgement::NotJudged, judgement),
        figures: page.steps().into_iter().map(|step| (step.id.clone(), step.get().ok())).collect(),
        checks: page.checks().into_iter().map(check).collect(),
        warnings: problems.chain(page.warnings.iter().cloned()).map(Warning::from).collect(),
    }
}
