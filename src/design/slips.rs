//! Inputs that contradict each other, and results that no real station has. Each is blamed on the
//! input most likely at fault.

use super::{Designed, worst};
use crate::station::design::Limit;
use crate::station::plant::{Installation, ProfilePoint};
use crate::station::{Fluid, Station};
use crate::text;
use crate::text::units::{FRACTION, METRE};
use crate::working::{Check, Problem, Verdict};

/// The profile may begin this far from the station's ground: a yard slopes, and the levels may be the pipe's own.
const PROFILE_START_M: f64 = 5.0;
/// One that begins at exactly zero is counted from the station, unless the ground is this near to zero.
const FROM_ZERO_M: f64 = 1.0;
/// A profile is backwards when, turned round, its two ends fit better by this much in all.
const BACKWARDS_M: f64 = 5.0;
/// An outlet lies no deeper than this under the end of the profile.
const DEEPEST_OUTLET_M: f64 = 10.0;
/// Nor higher above it than a works' inlet, for sewage, or than a water tower.
const HIGHEST_OUTLET_M: [f64; 2] = [15.0, 60.0];
/// A dry well goes no deeper than this under both the ground and the wet well's floor.
const DEEPEST_AXIS_M: f64 = 5.0;
/// A sewage well this many times its limit of depth is no well, but a level on another datum.
pub(super) const ABSURD_DEPTHS: f64 = 3.0;
/// The most head that sewage pumps give, even in series, and that water pumps give.
const MOST_HEAD_M: [f64; 2] = [250.0, 1000.0];
const MOST_EFFICIENCY: f64 = 0.95;

/// The checks that rest on the profile's levels.
const ON_THE_PROFILE: &[&str] = &["pressure-class", "surge-vapour", "surge-vacuum", "surge-class"];

#[derive(Clone, Debug)]
pub struct Slip {
    pub problem: Problem,
    /// The checks whose passing would then mean nothing.
    undermines: &'static [&'static str],
}

pub(super) fn all(station: &Station, designed: &Designed) -> Vec<Slip> {
    let slip = |problem: Option<Problem>, undermines| Some(Slip { problem: problem?, undermines });
    let depth = depth(station, designed);
    // With the ground or the well on another datum, what is held against them would be blamed wrongly.
    let trusted = |problem: Option<Problem>| problem.filter(|_| depth.is_none());
    [
        slip(depth.clone(), &[]),
        slip(trusted(profile(station)), ON_THE_PROFILE),
        slip(trusted(axis(station, designed)), &["npsh"]),
        slip(trusted(head(station, designed)), &[]),
        slip(efficiency(station), &[]),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// Takes back the pass of each of `checks` that rests on one of `slips`.
pub fn withhold(checks: &mut [Check], slips: &[Slip]) {
    for check in checks.iter_mut().filter(|check| check.verdict == Verdict::Pass) {
        if let Some(slip) = slips.iter().find(|slip| slip.undermines.contains(&check.id.as_str())) {
            (check.verdict, check.value) = (Verdict::Waiting, Err(slip.problem.clone()));
        }
    }
}

fn of_fluid(station: &Station, [sewage, water]: [f64; 2]) -> f64 {
    if station.fluid == Fluid::Sewage { sewage } else { water }
}

/// A sewage well that is far too deep, or above the ground. Of the ground and the water, the one
/// farther from the outlet is the stray.
fn depth(station: &Station, designed: &Designed) -> Option<Problem> {
    let (plant, well) = (&station.plant, &designed.well);
    let (ground_m, high_m) = (plant.site.ground_level().get().ok()?, plant.well.high_level().get().ok()?);
    if station.fluid != Fluid::Sewage {
        return None;
    } else if high_m >= ground_m {
        return well.floor_level.get().ok().and(well.depth.get().err());
    }
    let most_m = ABSURD_DEPTHS * station.design.limits.read(Limit::MaxDepth, "x").get().ok()?;
    let outlet_m = plant.outlet_level().get().unwrap_or(ground_m);
    let stray = if (ground_m - outlet_m).abs() > (high_m - outlet_m).abs() {
        plant.site.ground_level()
    } else {
        plant.well.high_level()
    };
    let message = text!(
        "{0}: com o terreno em {1} e o NA máximo em {2}, a água ficaria a {3} de profundidade. Digite as duas como cotas, na mesma referência.",
        "{0}: with the ground at {1} and the high water level at {2}, the water would be {3} down. Enter both as levels, on one datum.",
        &stray.label,
        METRE.of(ground_m),
        METRE.of(high_m),
        METRE.of(ground_m - high_m)
    );
    (ground_m - high_m > most_m).then(|| Problem::invalid(&stray.id, message))
}

/// A profile that does not run from the station's ground to the outlet.
fn profile(station: &Station) -> Option<Problem> {
    let plant = &station.plant;
    let points = plant.ground_profile().ok()?;
    let (start_m, end_m) = (points.first()?.1, points.last()?.1);
    let (ground_m, outlet_m) = (plant.site.ground_level().get().ok()?, plant.outlet_level().get().ok()?);
    let highest_m = of_fluid(station, HIGHEST_OUTLET_M);
    let leeway_m = if start_m == 0.0 { FROM_ZERO_M } else { PROFILE_START_M };
    let starts = (start_m - ground_m).abs() <= leeway_m;
    let ends = (-DEEPEST_OUTLET_M..=highest_m).contains(&(outlet_m - end_m));
    let misfit_m = |from_m: f64, to_m: f64| (from_m - ground_m).abs() + (to_m - outlet_m).abs();
    let is_backwards = (end_m - ground_m).abs() <= PROFILE_START_M
        && misfit_m(end_m, start_m) + BACKWARDS_M < misfit_m(start_m, end_m);
    let first_row = plant.profile.iter().position(|point| *point != ProfilePoint::default())?;
    let (field, fix) = match (starts, ends) {
        _ if is_backwards => (
            "plant.profile".to_owned(),
            text!(
                "Ele parece estar ao contrário: comece na elevatória.",
                "It seems to be backwards: begin at the station."
            ),
        ),
        (true, true) => return None,
        (true, false) => (
            plant.outlet_level().id,
            text!(
                "Confira a cota de descarga e a última cota do perfil.",
                "Check the outlet level and the profile's last level."
            ),
        ),
        (false, true) if station.fluid == Fluid::Sewage && (start_m != 0.0 || ground_m > highest_m) => (
            format!("plant.profile[{first_row}].ground_m"),
            text!(
                "Confira a primeira cota do perfil e a cota do terreno.",
                "Check the profile's first level and the ground level."
            ),
        ),
        (false, _) => (
            "plant.profile".to_owned(),
            text!(
                "Digite cotas na mesma referência, e não alturas contadas da elevatória.",
                "Enter levels on one datum, and not heights above the station."
            ),
        ),
    };
    let message = text!(
        "O perfil vai da cota {0} à {1}, mas o terreno da elevatória está em {2} e a descarga em {3}. {4}",
        "The profile runs from level {0} to {1}, but the station's ground is at {2} and the outlet at {3}. {4}",
        METRE.of(start_m),
        METRE.of(end_m),
        METRE.of(ground_m),
        METRE.of(outlet_m),
        fix
    );
    Some(Problem::invalid(field, message))
}

/// A pump far under the station, or above all that the atmosphere can lift.
fn axis(station: &Station, designed: &Designed) -> Option<Problem> {
    let plant = &station.plant;
    let axis =
        Some(super::pumping::inlet_level(station)).filter(|_| plant.pumps.installation == Installation::DryWell)?;
    let (axis_m, low_m) = (axis.get().ok()?, plant.well.low_level().get().ok()?);
    let floor_m = designed.well.floor_level.get().ok()?;
    let lowest_m = plant.site.ground_level().get().map_or(floor_m, |ground_m| ground_m.min(floor_m)) - DEEPEST_AXIS_M;
    let [atmosphere, _] = super::pumping::pressures(station);
    let message = text!(
        "O eixo da bomba, na cota {0}, fica a {1} do NA mínimo, na cota {2}. Digite a cota do eixo na mesma referência das outras, e não a sua altura.",
        "The pump's axis, at level {0}, is {1} from the low water level, at {2}. Enter the axis's level on the same datum as the others, and not its height.",
        METRE.of(axis_m),
        METRE.of((axis_m - low_m).abs()),
        METRE.of(low_m)
    );
    (axis_m < lowest_m || axis_m > low_m + atmosphere.get().ok()?).then(|| Problem::invalid(&axis.id, message))
}

/// More head than any pump gives: from the lift, or else from the reach that loses the most.
fn head(station: &Station, designed: &Designed) -> Option<Problem> {
    let (duty, plant) = (&designed.duty, &station.plant);
    let head_m = duty.head.get().ok().filter(|head_m| *head_m > of_fluid(station, MOST_HEAD_M))?;
    let (field, cause) = if duty.static_head.get().ok()? > head_m / 2.0 {
        let lift = duty.static_head.quantity();
        let cause = text!(
            "O desnível é de {0}: confira a cota de descarga e a do NA máximo.",
            "The lift is {0}: check the outlet level and the high water level.",
            lift
        );
        (plant.outlet_level().id, cause)
    } else if let Some((crest, _)) =
        duty.crest.as_ref().filter(|(_, extra)| extra.get().is_ok_and(|extra_m| extra_m > head_m / 2.0))
    {
        let at = METRE.decimals(0).of(crest.distance_m);
        ("plant.profile".to_owned(), text!("Confira a cota do perfil a {0}.", "Check the profile's level at {0}.", at))
    } else {
        let index = worst(&mut duty.reaches.iter().map(|reach| Ok(reach.friction.get()? + reach.local.get()?)))?;
        let (placed, velocity) = (plant.reaches(station.fluid).nth(index)?, &duty.reaches[index].velocity);
        let is_fast = velocity.get().ok()? > station.design.limits.read(Limit::MaxVelocity, "x").get().ok()?;
        let cause = text!(
            "Quase toda se perde no trecho {0}, de {1}, a {2}: confira o seu comprimento, o seu diâmetro e a vazão.",
            "Most of it is lost in reach {0}, {1} long, at {2}: check its length, its bore and the flow.",
            index + 1,
            placed.length().quantity(),
            velocity.quantity()
        );
        (if is_fast { placed.bore().id } else { placed.length().id }, cause)
    };
    let message = text!(
        "Nenhuma elevatória como esta tem {0} de altura manométrica. {1}",
        "No station of this kind has a total head of {0}. {1}",
        duty.head.quantity(),
        cause
    );
    Some(Problem::invalid(field, message))
}

/// An efficiency that no pump reaches.
fn efficiency(station: &Station) -> Option<Problem> {
    let pumps = &station.plant.pumps;
    let listed = (pumps.model.points.iter().enumerate())
        .map(|(row, point)| (format!("plant.pumps.model.points[{row}].efficiency"), point.efficiency));
    let mut given = listed.chain([(pumps.efficiency().id, pumps.efficiency)]);
    given.find_map(|(field, value)| {
        let value = value.filter(|value| *value > MOST_EFFICIENCY && *value <= 1.0)?;
        let message = text!(
            "Nenhuma bomba tem {0} de rendimento. Digite o da folha de dados da bomba, e não o do motor.",
            "No pump is {0} efficient. Enter the figure of the pump's data sheet, and not the motor's.",
            FRACTION.of(value)
        );
        Some(Problem::invalid(field, message))
    })
}
