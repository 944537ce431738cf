//! The rule on the heights of the set-up, which go straight into the total head.

use super::Rule;
use crate::pump_test::Test;
use crate::pump_test::fields::SUGGESTED;
use crate::station::pump_test::SuctionBy;
use crate::text;
use crate::text::units::METRE;

/// No hose or pump house puts a dial, or one tap from the other, farther than this.
const MOST_HEIGHT_M: f64 = 10.0;

pub fn rule(test: &Test) -> Rule {
    let (rig, most) = (&test.rig, text!("≤ {0}", "≤ {0}", METRE.of(MOST_HEIGHT_M).trimmed()));
    let mut rule =
        Rule::new("set-up-heights", text!("Alturas da montagem", "Heights of the set-up"), most, Some(SUGGESTED));
    let some_point = |wanted: fn(SuctionBy) -> bool| test.points.iter().any(|point| wanted(point.head.suction_by));
    // A submersible pump may hang any depth below its discharge tap.
    let tapped = some_point(|by| !matches!(by, SuctionBy::WellLevel | SuctionBy::TotalHead));
    let gauged = some_point(|by| by != SuctionBy::TotalHead);
    for (height, is_used) in [(&rig.suction.height, tapped), (&rig.tap_height, tapped), (&rig.discharge.height, gauged)]
    {
        let Some(height_m) = height.get().ok().filter(|_| is_used) else { continue };
        rule.judge(height_m.abs() > MOST_HEIGHT_M, height.id.clone(), &|| {
            text!(
                "{0}: {1} é muito para uma casa de bombas. Digite em metros, e não em centímetros nem como cota.",
                "{0}: {1} is too much for a pump house. Enter it in metres, and not in centimetres or as a level.",
                &height.label,
                height.quantity()
            )
        });
    }
    rule
}
