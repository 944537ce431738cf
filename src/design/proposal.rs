//! The smallest well, and bores, that pass every steady check; or the checks that stand in the way.

use super::sweep::{Sweep, candidates, draft, resize, series_of};
use super::{Designed, from_flows, well};
use crate::hydraulics::velocity_m_s;
use crate::station::Station;
use crate::station::design::Limit;
use crate::station::plant::{Plant, Role, Shape};
use crate::working::{Check, Known, Verdict};

/// Diameters and sides that are built, in metres.
const WELL_SIZES: [f64; 17] = [0.8, 1.0, 1.2, 1.5, 1.8, 2.0, 2.5, 3.0, 3.5, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0, 20.0];
/// Floats cannot be set closer than this.
const LEAST_HEIGHT_M: f64 = 0.2;
/// Without prices, the bore nearest to this velocity is preferred: Bresse's formula with K = 1.1.
const ECONOMIC_M_S: f64 = 1.05;
/// The checks that the well's size settles, whatever the bores.
const OF_THE_WELL: [&str; 4] = ["cycle", "detention", "well-size", "submergence"];

#[derive(Clone, Debug)]
pub struct Proposal {
    pub plant: Plant,
    /// The main is the cheapest in present worth of those that pass.
    pub priced: bool,
    /// The checks that it still fails: none, where it passes.
    pub failed: Vec<Check>,
    /// The checks that keep it from meeting those.
    pub against: Vec<Check>,
}

/// It needs the flows, the levels and the pipes' lengths; the sizes may be empty.
pub fn propose(station: &Station, designed: &Designed) -> Known<Proposal> {
    let search = Search { designed };
    let mut seed = draft(station);
    let flow_m3_s = designed.flows.design.get()? / 1000.0;
    let each_m3_s = flow_m3_s / station.plant.pumps.duty().get()?;
    let mut options = Vec::new();
    for (role, flow) in [(Role::Main, flow_m3_s), (Role::Branch, each_m3_s), (Role::Suction, each_m3_s)] {
        let Some(first) = station.plant.reaches(station.fluid).find(|placed| placed.reach.role == role) else {
            continue;
        };
        let mut sizes = candidates(series_of(first.reach), flow);
        let distance = |bore_mm: f64| (velocity_m_s(flow, bore_mm / 1000.0) / ECONOMIC_M_S).ln().abs();
        sizes.sort_by(|a, b| distance(a.bore_mm).total_cmp(&distance(b.bore_mm)));
        resize(&mut seed, role, sizes[0].bore_mm);
        options.push((role, sizes));
    }
    if seed.plant.well.useful_height().get().is_err() {
        seed.plant.well.useful_height_m = Some(1.0);
    }
    if seed.plant.well.area().get().is_err() || seed.plant.well.shape == Shape::Other {
        set_plan(&mut seed.plant, (2.0, 2.0));
    }
    let seeded = search.design(&seed);
    seeded.duty.head.get()?;
    let mut priced = false;
    if let (Ok(sweep), Some((Role::Main, sizes))) = (Sweep::of(station, designed), options.first_mut()) {
        let cost = |nominal| sweep.rows.iter().find(|row| row.size.nominal_mm == nominal).and_then(|row| row.cost());
        sizes.sort_by(|a, b| cost(a.nominal_mm).unwrap_or(f64::MAX).total_cmp(&cost(b.nominal_mm).unwrap_or(f64::MAX)));
        priced = sweep.cheapest().is_some();
    }

    // Each main in turn, with the pump's own pipes and then the well that suit it best.
    // A head is known, so there is a pipe.
    let ((first_role, first_sizes), others) = (&options[0], &options[1..]);
    let mut best: Option<(Station, Vec<Check>)> = None;
    for size in first_sizes {
        let mut trial = seed.clone();
        resize(&mut trial, *first_role, size.bore_mm);
        for (role, sizes) in others {
            let mut score = |bore_mm: f64| {
                resize(&mut trial, *role, bore_mm);
                let checks = search.design(&trial).checks;
                misses(checks.iter().filter(|check| !OF_THE_WELL.contains(&check.id.as_str())))
            };
            let chosen = sizes.iter().min_by_key(|size| score(size.bore_mm)).unwrap_or(&sizes[0]);
            resize(&mut trial, *role, chosen.bore_mm);
        }
        let fitted = search.fit_well(trial)?;
        if best.as_ref().is_none_or(|best| misses(fitted.1.iter()) < misses(best.1.iter())) {
            best = Some(fitted);
        }
        if best.as_ref().is_some_and(|best| misses(best.1.iter()) == (0, 0)) {
            break;
        }
    }
    let (trial, checks) = best.unwrap_or((seed, seeded.checks));
    Ok(finish(trial, &checks, priced))
}

fn finish(trial: Station, checks: &[Check], priced: bool) -> Proposal {
    let failed: Vec<Check> = checks.iter().filter(|check| check.verdict == Verdict::Fail).cloned().collect();
    let opposes = |id: &str| -> &[&str] {
        match id {
            "detention" => &["cycle", "well-size", "submergence"],
            "velocity" => &["least-bore", "pump-flow", "pressure-class"],
            "velocity-one-pump" => &["velocity", "least-bore", "pump-flow", "pressure-class"],
            "least-bore" | "pump-flow" | "pressure-class" => &["velocity", "velocity-one-pump"],
            "npsh" => &["velocity-suction"],
            _ => &[],
        }
    };
    let is_against = |check: &&Check| {
        check.verdict != Verdict::Fail && failed.iter().any(|failed| opposes(&failed.id).contains(&check.id.as_str()))
    };
    Proposal { against: checks.iter().filter(is_against).cloned().collect(), plant: trial.plant, priced, failed }
}

/// How many checks fail, and how many that depend on a size only warn.
fn misses<'a>(checks: impl Iterator<Item = &'a Check>) -> (usize, usize) {
    checks.fold((0, 0), |(failed, warned), check| {
        let sized = check.id.starts_with("velocity") || ["retention", "best-efficiency"].contains(&check.id.as_str());
        (
            failed + usize::from(check.verdict == Verdict::Fail),
            warned + usize::from(sized && check.verdict == Verdict::Warn),
        )
    })
}

/// (width or diameter, length).
fn set_plan(plant: &mut Plant, (width_m, length_m): (f64, f64)) {
    let well = &mut plant.well;
    if well.shape == Shape::Rectangular {
        (well.width_m, well.length_m) = (Some(width_m), Some(length_m));
    } else {
        (well.shape, well.diameter_m) = (Shape::Round, Some(width_m));
    }
}

/// Up to the next 5 cm.
fn rounded_up(length_m: f64) -> f64 {
    (length_m * 20.0 - 1e-7).ceil() / 20.0
}

struct Search<'a> {
    designed: &'a Designed,
}

impl Search<'_> {
    fn design(&self, trial: &Station) -> Designed {
        from_flows(trial, self.designed.flows.clone())
    }

    /// The least plan whose useful height is not too great; a smaller and deeper one if detention needs it.
    fn fit_well(&self, mut trial: Station) -> Known<(Station, Vec<Check>)> {
        let before = self.design(&trial);
        let Ok(height_m) = before.well.needed_height.get() else {
            before.pumping.curve?;
            return Ok((trial, before.checks));
        };
        let volume_m3 = height_m * before.well.area.get()?;
        let limit = |limit| trial.design.limits.read(limit, "x").get();
        let (tallest_m, shortest_side_m, widest_m) =
            (limit(Limit::MaxUsefulHeight)?, limit(Limit::MinWell)?, well::least_width(&trial).get()?);
        let submergence_m = limit(Limit::MinSubmergence)?.max(before.well.vortex_submergence.get()?);
        if trial.plant.well.submergence().get()? < submergence_m {
            trial.plant.well.submergence_m = Some(rounded_up(submergence_m));
        }
        let from = |least_m: f64| {
            WELL_SIZES
                .into_iter()
                .filter(move |size| *size >= least_m - 1e-9 || *size == WELL_SIZES[WELL_SIZES.len() - 1])
        };
        let mut plans: Vec<(f64, (f64, f64))> = match trial.plant.well.shape {
            Shape::Rectangular => from(widest_m)
                .flat_map(|width| {
                    from(shortest_side_m.max(0.5 * width))
                        .filter(move |length| *length <= width)
                        .map(move |length| (width * length, (width, length)))
                })
                .collect(),
            _ => from(widest_m).map(|size| (crate::hydraulics::circle_area_m2(size), (size, size))).collect(),
        };
        plans.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut at = plans.iter().position(|(area_m2, _)| volume_m3 / area_m2 <= tallest_m).unwrap_or(plans.len() - 1);
        loop {
            set_plan(&mut trial.plant, plans[at].1);
            trial.plant.well.useful_height_m = Some(rounded_up(volume_m3 / plans[at].0).max(LEAST_HEIGHT_M));
            let checks = self.design(&trial).checks;
            let too_tall = at == 0 || volume_m3 / plans[at - 1].0 > 2.0 * tallest_m;
            if too_tall || !checks.iter().any(|check| check.id == "detention" && check.verdict == Verdict::Fail) {
                return Ok((trial, checks));
            }
            at -= 1;
        }
    }
}
