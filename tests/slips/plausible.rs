//! The slips that move a key figure and still give a station that could exist, and why.

use crate::slip::Kind::{self, Swapped, Times, WrongUnit};
use crate::slip::Slip;

/// The end of the input's path, the slips, and why nothing on the page can tell them from the truth.
const PLAUSIBLE: &[(&str, &[Kind], &str)] = &[
    ("demand.curve[].working_l_s", &[WrongUnit(1.0 / 3.6)], "a smaller town, whose one pump runs nine hours a day"),
    ("upstream[].flow_l_s", &[WrongUnit(1.0 / 3.6), Swapped], "an intake that lifts some 70 or 250 m, and not 20"),
    (
        "working_points[].flow_l_s",
        &[WrongUnit(3.6), WrongUnit(1.0 / 3.6), Times(0.01)],
        "the same lift on a wider or a narrower main: the points alone have nothing to be held against",
    ),
    (
        "working_points[].head_m",
        &[WrongUnit(9.81), WrongUnit(0.1)],
        "a station of 350 m, or of 3.5 m, on the same flows",
    ),
    ("readings[].suction", &[WrongUnit(9.81)], "a flooded suction of 11 m and not 1 m, as at a booster"),
];

pub fn is_listed(slip: &Slip) -> bool {
    PLAUSIBLE.iter().any(|(path, kinds, _)| slip.path.ends_with(path) && kinds.contains(&slip.kind))
}
