//! Inputs that are in range, but far from what any catalogue or town has. Each cautions at its field.

use super::Designed;
use crate::hydraulics::catalogue::Material;
use crate::station::design::Basin;
use crate::station::{Fluid, Station};
use crate::text;
use crate::text::units::{FRACTION, METRE};
use crate::working::Warning;

/// The least best efficiency of a small pump, such as a grinder, and of any other.
const LEAST_EFFICIENCY: [f64; 2] = [0.12, 0.40];
/// A pump is small while the product of its flow and head, in m⁴/s, is under this: about 4 kW in the water.
const SMALL_PUMP: f64 = 0.4;
const LEAST_SPEED_RPM: f64 = 400.0;
/// The wave speeds of plastic pipes and of metal ones, in m/s, with room for air and thick walls.
const WAVE_SPEEDS: [(f64, f64); 2] = [(150.0, 800.0), (600.0, 1500.0)];
/// The highest classes of plastic pipe and of metal pipe, PN 25 and PN 64, in metres of water.
const MOST_PRESSURE_M: [f64; 2] = [260.0, 660.0];
/// A ground level this far from the altitude, unless it is on a local datum, belongs to another place.
const ALTITUDE_GAP_M: f64 = 300.0;
/// A rate under this, in L/s·km, was meant for a metre.
const LEAST_INFILTRATION: f64 = 0.01;
/// A margin under this is a fraction typed as a percentage.
const LEAST_MARGIN: f64 = 0.01;
/// No town has fewer metres of sewer for each inhabitant.
pub(super) const LEAST_SEWER_M: f64 = 0.05;
/// An area with less sewer than this for each of its lots has its length in kilometres.
const LEAST_SEWER_PER_LOT_M: f64 = 0.2;

pub(super) fn all(station: &Station, designed: &Designed) -> Vec<Warning> {
    let single = [efficiency(designed), speed(station), altitude(station), infiltration(station), margin(station)];
    single.into_iter().flatten().chain(pipes(station)).chain(sewers(station, designed)).collect()
}

fn efficiency(designed: &Designed) -> Option<Warning> {
    let curve = designed.pumping.curve.as_ref().ok()?.as_ref()?;
    let points = curve.points().into_iter().filter_map(|(flow, head_m)| Some((curve.efficiency(flow)?, flow * head_m)));
    let (best, size) = points.max_by(|one, other| one.0.total_cmp(&other.0))?;
    let message = text!(
        "O melhor rendimento da curva é {0}, muito baixo para uma bomba deste porte. Confira se a coluna η não traz a potência.",
        "The curve's best efficiency is {0}, very low for a pump of this size. Check that the η column does not hold the power.",
        FRACTION.of(best)
    );
    (best < LEAST_EFFICIENCY[usize::from(size > SMALL_PUMP)])
        .then(|| Warning::new("low-efficiency", message).at("plant.pumps.model.points"))
}

fn speed(station: &Station) -> Option<Warning> {
    station.plant.pumps.model.speed_rpm.filter(|rpm| *rpm < LEAST_SPEED_RPM)?;
    let message = text!(
        "A rotação da curva é muito baixa para uma bomba centrífuga. Confira-a, em rpm.",
        "The curve's speed is very low for a centrifugal pump. Check it, in rpm."
    );
    Some(Warning::new("low-speed", message).at("plant.pumps.model.speed_rpm"))
}

fn altitude(station: &Station) -> Option<Warning> {
    let site = &station.plant.site;
    let (ground_m, altitude_m) = (site.ground_level().get().ok()?, site.altitude_m?);
    let message = text!(
        "A altitude é {0}, mas o terreno está na cota {1}. Se as cotas contam do mar, o NPSH está otimista: corrija a altitude.",
        "The altitude is {0}, but the ground is at {1}. If the levels count from the sea, the NPSH is too hopeful: correct the altitude.",
        METRE.of(altitude_m).trimmed(),
        METRE.of(ground_m)
    );
    (ground_m - altitude_m > ALTITUDE_GAP_M).then(|| Warning::new("low-altitude", message).at("plant.site.altitude_m"))
}

fn infiltration(station: &Station) -> Option<Warning> {
    let rate = station.design.demand.infiltration_l_s_km.filter(|_| station.fluid == Fluid::Sewage);
    rate.filter(|rate| *rate > 0.0 && *rate < LEAST_INFILTRATION)?;
    let message = text!(
        "A taxa de infiltração parece ser por metro de rede. Digite-a por quilômetro, mil vezes maior.",
        "The infiltration rate seems to be for a metre of sewer. Enter it for a kilometre, a thousand times more."
    );
    Some(Warning::new("low-infiltration", message).at("design.demand.infiltration_l_s_km"))
}

fn margin(station: &Station) -> Option<Warning> {
    let margin = station.design.power_margin.filter(|margin| *margin > 0.0 && *margin < LEAST_MARGIN)?;
    let message = text!(
        "A folga de potência é de {0}. Você quis dizer {1}?",
        "The power margin is {0}. Did you mean {1}?",
        FRACTION.of(margin).trimmed(),
        FRACTION.of(margin * 100.0).trimmed()
    );
    Some(Warning::new("small-margin", message).at("design.power_margin"))
}

fn pipes(station: &Station) -> Vec<Warning> {
    let mut found = Vec::new();
    for placed in station.plant.reaches(station.fluid) {
        // A pipe of no catalogue may be of any material.
        let Some(material) = placed.reach.catalogue().map(|_| placed.reach.made_of()) else { continue };
        let kind = usize::from(!matches!(material, Material::Hdpe | Material::Pvc));
        let (slowest, fastest) = WAVE_SPEEDS[kind];
        if placed.reach.wave_speed_m_s.is_some_and(|speed| !(slowest..=fastest).contains(&speed)) {
            let message = text!(
                "{0}: a celeridade digitada não é a de um tubo deste material. Confira-a, ou apague-a para que seja calculada.",
                "{0}: the wave speed that was typed is not that of a pipe of this material. Check it, or clear it to have it computed.",
                placed.name()
            );
            found.push(Warning::new("odd-wave-speed", message).at(placed.path("wave_speed_m_s")));
        }
        if placed.reach.pressure_class_m.is_some_and(|class_m| class_m > MOST_PRESSURE_M[kind]) {
            let message = text!(
                "{0}: a pressão admissível passa das classes usuais deste material. Confira-a, em mca.",
                "{0}: the allowed pressure is above this material's usual classes. Check it, in metres of water.",
                placed.name()
            );
            found.push(Warning::new("high-class", message).at(placed.path("pressure_class_m")));
        }
    }
    found
}

/// Areas whose sewers are too short, where the other areas hide that in the total.
fn sewers(station: &Station, designed: &Designed) -> Vec<Warning> {
    let basins = &station.design.demand.basins;
    let by_census = designed.flows.population.end.get().ok().filter(|_| !station.design.demand.censuses.is_empty());
    let counted_people = by_census.unwrap_or(0.0);
    let short = |(row, basin): (usize, &Basin)| {
        let least_m = LEAST_SEWER_M * basin.people.unwrap_or(0.0) + LEAST_SEWER_PER_LOT_M * basin.lots.unwrap_or(0.0);
        // An area with no people of its own is the town that the censuses count.
        let least_m = if least_m > 0.0 { least_m } else { LEAST_SEWER_M * counted_people };
        let length_m = basin.sewer_length_m.filter(|length_m| *length_m > 0.0 && *length_m < least_m)?;
        let message = text!(
            "A área {0} tem só {1} de rede coletora. Digite a extensão em metros.",
            "Area {0} has only {1} of sewers. Enter their length in metres.",
            row + 1,
            METRE.of(length_m).trimmed()
        );
        Some(Warning::new("short-sewers", message).at(format!("design.demand.basins[{row}].sewer_length_m")))
    };
    let counts = basins.len() > 1 && designed.flows.infiltration.is_some();
    basins.iter().enumerate().filter(|_| counts).filter_map(short).collect()
}
