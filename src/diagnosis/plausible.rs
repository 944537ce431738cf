//! Results that no real station has. Every flow is proportional to the useful volume, so they point
//! to a size of the well, or to the main's bore.

use crate::hydraulics::velocity_m_s;
use crate::station::plant::{Shape, Well};
use crate::text;
use crate::text::Text;
use crate::text::units::{FLOW, METRE, METRE_PER_SECOND};
use std::ops::RangeInclusive;

/// Beyond these, a pump is not one that floats start and stop in a wet well.
const PUMP_L_S: RangeInclusive<f64> = 0.5..=1500.0;
/// Several times wider than any limit of design.
const VELOCITY_M_S: RangeInclusive<f64> = 0.1..=6.0;
const USEFUL_HEIGHT_M: RangeInclusive<f64> = 0.1..=5.0;
/// A narrower main was typed in inches or centimetres.
const LEAST_BORE_MM: f64 = 40.0;

/// The input most likely at fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Suspect {
    /// A size of the well, by its key.
    Well(&'static str),
    Bore,
}

/// What cannot be believed of a pump that was measured at `flow_l_s` in `well`, on a main of `bore_mm`.
pub fn doubt(well: &Well, flow_l_s: f64, bore_mm: Option<f64>) -> Option<(Suspect, Text)> {
    let plan = Suspect::Well(match well.shape {
        Shape::Round => "diameter_m",
        Shape::Rectangular if well.width_m > well.length_m => "width_m",
        Shape::Rectangular => "length_m",
        Shape::Other => "area_m2",
    });
    let flow = FLOW.decimals(1).of(flow_l_s);
    if let Some(height) = well.useful_height_m.filter(|height| !USEFUL_HEIGHT_M.contains(height)) {
        let message = text!(
            "Uma altura útil de {0} é pouco plausível, e todas as vazões são proporcionais a ela. É a distância entre as boias, em metros.",
            "A useful height of {0} is hard to believe, and every flow is proportional to it. It is the distance between the floats, in metres.",
            METRE.of(height)
        );
        return Some((Suspect::Well("useful_height_m"), message));
    }
    if !PUMP_L_S.contains(&flow_l_s) {
        let message = text!(
            "Com estas medidas do poço a bomba daria {0}, o que é pouco plausível. Confira-as, em metros.",
            "With these sizes of the well the pump would give {0}, which is hard to believe. Check them, in metres.",
            flow
        );
        return Some((plan, message));
    }
    let (bore_mm, velocity) = (bore_mm?, velocity_m_s(flow_l_s / 1000.0, bore_mm? / 1000.0));
    let message = text!(
        "A vazão medida, {0}, passaria no recalque a {1}. Confira o diâmetro do recalque, em milímetros, e as medidas do poço.",
        "The measured flow, {0}, would go up the main at {1}. Check the main's bore, in millimetres, and the well's sizes.",
        flow,
        METRE_PER_SECOND.of(velocity)
    );
    let by_bore = bore_mm < LEAST_BORE_MM || velocity < *VELOCITY_M_S.start();
    (!VELOCITY_M_S.contains(&velocity)).then_some((if by_bore { Suspect::Bore } else { plan }, message))
}
