//! What the diagnosis hands to the design: the dry-weather flows, and the advised useful height.

use super::Case;
use crate::diagnosis::floats::Advice;
use crate::diagnosis::well::Surveyed;
use crate::report::handed::Offer;
use crate::report::{Action, Block, Edit, View};
use crate::station::Station;
use crate::station::design::limits::Limit;
use crate::station::handed::{Handed, What};
use crate::station::past::{PastWell, Reads};
use crate::text;
use crate::text::units::METRE;
use crate::working::Step;

/// Stands for all the inputs on which `what` rests.
pub(in crate::report) fn digest(station: &Station, what: What) -> String {
    let (stored, well) = (&station.diagnosis, Surveyed::of(station, None));
    let log = stored.log.last_confirmed();
    let files: Vec<&String> = log.files.iter().map(|file| &file.id).collect();
    // Where the height comes from the logged level, the volume is not known here; what it is made of is.
    let volume = well.useful_volume().get().map_err(|_| (well.well.area().get().ok(), &stored.survey));
    let limits = (what == What::UsefulHeight).then(|| {
        let starts = station.plant.pumps.model.max_starts_per_hour;
        (&stored.survey, starts, station.design.limits.read(Limit::MaxDetention, "t_max").get().ok())
    });
    let inputs =
        (files, &log.corrections, &stored.runs, &stored.dismissed, &stored.marked, station.fluid, volume, limits);
    format!("{:016x}", xxhash_rust::xxh3::xxh3_64(&serde_json::to_vec(&inputs).unwrap_or_default()))
}

fn source(station: &Station, what: What) -> Handed {
    let names: Vec<&str> = station.diagnosis.log.files.iter().map(|file| file.name.as_str()).collect();
    let name = match names[..] {
        [first, _, .., last] => format!("{first} … {last}"),
        _ => names.join(", "),
    };
    Handed { name, digest: digest(station, what), ..Handed::default() }
}

/// `None` where the flows are not fit for a design.
pub(super) fn flows(case: &Case) -> Option<Offer> {
    let (figures, dry) = (&case.figures, case.study.dry().ok()?);
    if !dry.round_the_clock || case.study.analysis.in_step() {
        return None;
    }
    let (least, mean, peak) = (figures.least_inflow(), figures.mean_inflow(), figures.peak_inflow());
    let said = text!(
        "mínima de {0}, média de {1} e máxima de {2}",
        "a least of {0}, a mean of {1} and a peak of {2}",
        least.quantity(),
        mean.quantity(),
        peak.quantity()
    );
    let rounded = |step: &Step| step.get().ok().map(|flow| (flow * 1000.0).round() / 1000.0);
    let offer = Offer::new(What::Flows, source(case.cx.station, What::Flows), said)
        .with("design.measured.least_l_s", rounded(&least))
        .with("design.measured.mean_l_s", rounded(&mean)?)
        .with("design.measured.peak_l_s", rounded(&peak));
    Some(offer)
}

/// The log's plan, where the design has another.
fn other_plan(case: &Case) -> Option<PastWell> {
    let logged = &case.figures.well.well;
    let plan = PastWell::of(&logged.sizes, Reads::Plan);
    (logged.area().get().is_ok() && plan.differs(&case.cx.station.plant.well, Reads::Plan)).then_some(plan)
}

/// The advice holds for the log's plan, so that goes with it.
pub(super) fn useful_height(case: &Case) -> Option<Offer> {
    let (Ok(Advice::Widen(setting)) | Ok(Advice::Blocked(_, Some(setting)))) = &case.advice else { return None };
    let (station, plan) = (case.cx.station, other_plan(case));
    let height = METRE.of(setting.height_m);
    let said = match plan {
        Some(_) => text!(
            "{0} de altura útil, com a planta do poço do registro",
            "a useful height of {0}, with the plan of the log's well",
            height
        ),
        None => text!("{0} de altura útil", "a useful height of {0}", height),
    };
    let mut offer = Offer::new(What::UsefulHeight, source(station, What::UsefulHeight), said);
    offer.along.extend(plan.map(|plan| Edit::set("plant.well", plan.over(&station.plant.well, Reads::Plan))));
    Some(offer.with("plant.well.useful_height_m", setting.height_m))
}

pub(super) fn useful_height_button(case: &Case) -> Option<Block> {
    let offer = useful_height(case)?;
    let label = text!("Levar ao projeto {0}", "Take to the design {0}", &offer.said);
    Some(Block::Actions(vec![Action::new("floats-to-design", label, offer.edits(&[Edit::Go(View::Design)]))]))
}
