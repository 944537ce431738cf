//! The traverse of a Pitot station: rod positions, the velocity profile and the velocity factor.

use super::fields::pitot::{DEFLECTION, POSITION, REVERSED};
use super::sample::mean;
use crate::numerics::interpolate;
use crate::station::pump_test::{Layout, Pitot, TraverseRow};
use crate::text;
use crate::working::{Known, Problem};

/// The centres of five rings of equal area, `r/R = √((2i − 1)/10)`, as shares of the bore from the wall.
const RINGS: [f64; 5] = [0.0257, 0.0817, 0.1464, 0.2261, 0.3419];
const LOG_LINEAR: [f64; 5] = [0.0189, 0.0765, 0.1525, 0.2171, 0.3612];
const TENTHS: [f64; 5] = [0.0, 0.1, 0.2, 0.3, 0.4];
/// Two positions closer than this are the same one.
const SAME_POSITION: f64 = 0.002;
/// Towards the wall the velocity follows the 1/7 power of the distance, so the deflection follows this.
const WALL_EXPONENT: f64 = 2.0 / 7.0;
const FEWEST_ON_A_RADIUS: usize = 3;

/// The positions of `layout` across the whole bore; none where the user gives them.
pub fn positions(layout: Layout) -> Vec<f64> {
    let radius = match layout {
        Layout::Rings => RINGS,
        Layout::Tenths => TENTHS,
        Layout::LogLinear => LOG_LINEAR,
        Layout::Free => return Vec::new(),
    };
    radius.into_iter().chain([0.5]).chain(radius.into_iter().rev().map(|position| 1.0 - position)).collect()
}

/// Every reading, in use under `layout` or set aside, with its position and in that order.
fn readings(pitot: &Pitot, layout: Layout) -> Vec<TraverseRow> {
    let fixed = positions(layout);
    let placed = |(row, read): (usize, &TraverseRow)| match layout {
        Layout::Free => read.clone(),
        _ => TraverseRow { position: fixed.get(row).map(|position| (position * 1e4).round() / 1e4), ..read.clone() },
    };
    let all = pitot.traverse.iter().enumerate().map(placed).chain(pitot.set_aside.iter().cloned());
    let mut all: Vec<TraverseRow> = all.filter(|read| read.deflection_mm.or(read.reversed_mm).is_some()).collect();
    let place = |read: &TraverseRow| read.position.unwrap_or(f64::INFINITY);
    all.sort_by(|a, b| place(a).total_cmp(&place(b)));
    all
}

/// After a change of layout from `earlier`, puts each reading in the row of its own position, or sets it aside.
pub fn keep_positions(pitot: &mut Pitot, earlier: Layout) {
    let all = readings(pitot, earlier);
    if pitot.layout == earlier || all.is_empty() {
        return;
    }
    if pitot.layout == Layout::Free {
        (pitot.traverse, pitot.set_aside) = (all, Vec::new());
        return;
    }
    let fixed = positions(pitot.layout);
    (pitot.traverse, pitot.set_aside) = (vec![TraverseRow::default(); fixed.len()], Vec::new());
    for read in all {
        let is_here = |position: &f64| read.position.is_some_and(|own| (own - position).abs() < SAME_POSITION);
        match fixed.iter().position(is_here).filter(|row| pitot.traverse[*row] == TraverseRow::default()) {
            Some(row) => pitot.traverse[row] = TraverseRow { position: None, ..read },
            None => pitot.set_aside.push(read),
        }
    }
}

/// All the readings, one to each position of the layout: for those that were typed under the wrong one.
pub fn in_order(pitot: &Pitot) -> Option<Vec<TraverseRow>> {
    let all = readings(pitot, pitot.layout);
    let fits = all.len() == positions(pitot.layout).len();
    fits.then(|| all.into_iter().map(|read| TraverseRow { position: None, ..read }).collect())
}

/// What was read at one position.
#[derive(Clone, Copy, Debug)]
pub struct Sounding {
    pub row: usize,
    pub position: f64,
    /// That of the mean velocity, where the rod was read both ways.
    pub deflection_mm: f64,
    /// The share by which the velocity changed on reversing the rod.
    pub reversal: Option<f64>,
}

/// The readings of the traverse at `path`, in order of position.
pub fn soundings(pitot: &Pitot, path: &str) -> Known<Vec<Sounding>> {
    let fixed = positions(pitot.layout);
    let mut found: Vec<Sounding> = Vec::new();
    for (row, read) in pitot.traverse.iter().enumerate() {
        let cell = |key: &str| format!("{path}.traverse[{row}].{key}");
        let Some(direct) = DEFLECTION.optional(&cell("deflection_mm"), read.deflection_mm)? else { continue };
        let position = match (pitot.layout, fixed.get(row)) {
            (Layout::Free, _) => POSITION.value(&cell("position"), read.position)?,
            (_, Some(position)) => *position,
            (_, None) => continue,
        };
        if found.iter().any(|other| (other.position - position).abs() < 1e-9) {
            let message = text!(
                "Esta posição do traverse já foi lida em outra linha; deixe só uma.",
                "This position of the traverse is read in another row; keep only one."
            );
            return Err(Problem::invalid(cell("position"), message));
        }
        let reversed = REVERSED.optional(&cell("reversed_mm"), read.reversed_mm)?.map(f64::sqrt);
        let root = (direct.sqrt() + reversed.unwrap_or(direct.sqrt())) / 2.0;
        let reversal = reversed.filter(|_| root > 0.0).map(|reversed| (reversed - direct.sqrt()).abs() / root);
        found.push(Sounding { row, position, deflection_mm: root * root, reversal });
    }
    found.sort_by(|a, b| a.position.total_cmp(&b.position));
    Ok(found)
}

/// An integrated traverse.
#[derive(Clone, Debug)]
pub struct Profile {
    pub centre_mm: f64,
    /// The deflections at the five integration points of each radius that was read, from its wall.
    pub radii: Vec<[f64; 5]>,
    /// Whether the integration points are those of the log-linear rule, not of equal rings.
    pub log_linear: bool,
}

impl Profile {
    pub fn integrate(soundings: &[Sounding], path: &str) -> Known<Self> {
        let read_at = |position: f64| soundings.iter().find(|read| (read.position - position).abs() < SAME_POSITION);
        let refusal = |message| Problem::invalid(format!("{path}.traverse"), message);
        let centre_mm = read_at(0.5).map(|centre| centre.deflection_mm).filter(|deflection| *deflection > 0.0);
        let centre_mm = centre_mm.ok_or_else(|| {
            refusal(text!(
                "Traverse: leia a deflexão no centro (posição 0,5), que tem de ser maior que zero, ou digite o fator de velocidade.",
                "Traverse: read the deflection at the centre (position 0.5), which must be above zero, or enter the velocity factor."
            ))
        })?;
        let whole = |side: fn(f64) -> f64| LOG_LINEAR.iter().all(|position| read_at(side(*position)).is_some());
        let sides: [fn(f64) -> f64; 2] = [|position| position, |position| 1.0 - position];
        let log_linear = sides.into_iter().any(whole);
        let mut radii = Vec::new();
        for side in sides {
            // A zero at the wall is the theory's, not the tube's: interpolating to it would lose 7% of the flow.
            let mut radius: Vec<(f64, f64)> = soundings
                .iter()
                .map(|read| (side(read.position), read.deflection_mm))
                .filter(|(from_wall, deflection)| {
                    *from_wall < 0.5 - SAME_POSITION && (*from_wall > SAME_POSITION || *deflection > 0.0)
                })
                .collect();
            radius.sort_by(|a, b| a.0.total_cmp(&b.0));
            if radius.len() >= FEWEST_ON_A_RADIUS {
                radius.push((0.5, centre_mm));
                let (nearest, deflection) = radius[0];
                radii.push(if log_linear { LOG_LINEAR } else { RINGS }.map(|from_wall| {
                    interpolate(&radius, from_wall).unwrap_or(deflection * (from_wall / nearest).powf(WALL_EXPONENT))
                }));
            }
        }
        if radii.is_empty() {
            return Err(refusal(text!(
                "Traverse: leia ao menos três posições entre a parede e o centro, ou digite o fator de velocidade.",
                "Traverse: read at least three positions between wall and centre, or enter the velocity factor."
            )));
        }
        Ok(Self { centre_mm, radii, log_linear })
    }

    /// The difference between the mean velocities of the two radii, over their mean.
    pub fn asymmetry(&self) -> Option<f64> {
        let [near, far] = self.radii[..] else { return None };
        let [near, far] = [near, far].map(|radius| mean(radius.into_iter().map(f64::sqrt)));
        Some(2.0 * (near - far).abs() / (near + far)).filter(|share| share.is_finite())
    }
}
