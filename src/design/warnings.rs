//! What to beware of in a design: every estimate and extrapolation is named here.

use super::Designed;
use super::unusual::{self, LEAST_SEWER_M};
use crate::hydraulics::catalogue::Material;
use crate::station::plant::{Age, CurveOrigin, FrictionLaw, Installation, Role};
use crate::station::{Fluid, Station};
use crate::text;
use crate::text::{Text, units};
use crate::working::Warning;

/// Below this share of the impeller, the affinity laws are not to be trusted.
const LEAST_TRIM: f64 = 0.85;
/// Plastics lose strength above this temperature.
const WARM_C: f64 = 25.0;
/// Ground above this level is taken to be surveyed from the sea, and high enough to lower the NPSH.
const UPLAND_M: f64 = 200.0;
/// No town has more metres of sewer for each inhabitant.
const MOST_SEWER_M: f64 = 100.0;
/// Pumps of this many times the peak inflow are out of proportion, unless they are no larger than
/// what keeps the narrowest main clean.
const OVERSIZED: f64 = 3.0;
const SMALL_PUMP_L_S: f64 = 10.0;
/// One pump's own pipes are no longer than this, and no reach has fittings of a greater ΣK.
const LONGEST_BRANCH_M: f64 = 100.0;
const MOST_LOCAL_K: f64 = 100.0;
/// Water this far from the ground is that of a deep well or of a tower, or is on another datum.
const FAR_FROM_GROUND_M: f64 = 30.0;

pub(super) fn all(station: &Station, designed: &Designed) -> Vec<Warning> {
    let kinds = [of_pump, of_profile, of_pipes, omissions, oddities, unusual::all];
    let found = kinds.into_iter().flat_map(|kind| kind(station, designed));
    found.map(|warning| if warning.code == "air-valves" { warning.remark() } else { warning }).collect()
}

fn of_pump(station: &Station, designed: &Designed) -> Vec<Warning> {
    let (plant, pumping, mut found) = (&station.plant, &designed.pumping, Vec::new());
    let Ok(Some(curve)) = &pumping.curve else { return found };
    let mut warn = |code: &str, field: &str, message: Text| found.push(Warning::new(code, message).at(field));
    let points = "plant.pumps.model.points";
    if curve.is_estimated() {
        let message = text!(
            "A curva da bomba é estimada a partir de um só ponto, e com ela os pontos de operação. Confirme com a curva do fabricante.",
            "The pump's curve is estimated from one point, and so are the operating points. Confirm with the maker's curve."
        );
        warn("estimated-curve", points, message);
    } else if let Some(point) = pumping.points.iter().find(|point| point.extrapolated) {
        let (low, high) = curve.range_m3_s();
        let message = text!(
            "Com {0}, cada bomba dá {1}: fora dos pontos informados, de {2} a {3}. A curva foi extrapolada; acrescente pontos.",
            "With {0}, each pump gives {1}: outside the given points, {2} to {3}. The curve was extrapolated; add points.",
            &point.name,
            point.flow_per_pump.quantity(),
            units::FLOW.of(low * 1000.0),
            units::FLOW.of(high * 1000.0)
        );
        warn("extrapolated", points, message);
    }
    if let Some(point) = pumping.points.iter().find(|point| point.efficiency_assumed) {
        let message = text!(
            "A curva não traz o rendimento em {0}; ali a potência usa {1}.",
            "The curve gives no efficiency at {0}; there the power takes {1}.",
            point.flow_per_pump.quantity(),
            point.efficiency.quantity()
        );
        warn("assumed-efficiency", points, message);
    }
    if plant.pumps.model.origin == CurveOrigin::Illustrative {
        let message = text!(
            "A curva da bomba é ilustrativa, de nenhum fabricante. Troque-a antes de assinar.",
            "The pump's curve is illustrative, of no maker. Replace it before signing."
        );
        warn("illustrative-pump", "plant.pumps.model.origin", message);
    }
    if plant.pumps.trim_ratio().get().is_ok_and(|trim| trim < LEAST_TRIM) {
        let message = text!(
            "Com corte de mais de 15%, as leis de semelhança erram: peça a curva desse rotor.",
            "With a trim of over 15% the affinity laws go wrong: ask for that impeller's curve."
        );
        warn("deep-trim", "plant.pumps.trim_ratio", message);
    }
    if plant.pumps.speed_ratio().get().is_ok_and(|speed| speed > 1.0) {
        let message = text!(
            "A rotação passa da nominal: confirme com o fabricante.",
            "The speed is above the rated one: confirm it with the maker."
        );
        warn("overspeed", "plant.pumps.speed_ratio", message);
    }
    found
}

fn of_profile(station: &Station, designed: &Designed) -> Vec<Warning> {
    let (plant, mut found) = (&station.plant, Vec::new());
    let mut warn = |code: &str, field: &str, message: Text| found.push(Warning::new(code, message).at(field));
    if matches!((plant.outlet_level().get(), designed.well.last_start().get()), (Ok(outlet), Ok(high)) if outlet < high)
    {
        let message = text!(
            "A descarga fica abaixo do NA máximo: a linha pode sifonar com as bombas paradas. Confira as cotas.",
            "The outlet is below the high water level: the main may siphon while the pumps rest. Check the levels."
        );
        warn("outlet-below-well", "plant.outlet_level_m", message);
    }
    if let Ok(line) = &designed.line {
        if let Some(crest) = line.crest.or(designed.duty.crest.as_ref().map(|crest| crest.0)) {
            let message = text!(
                "O ponto alto a {0} comanda a altura manométrica. Depois dele o tubo escoa parcialmente cheio: preveja ventosa ou caixa de transição.",
                "The high point at {0} governs the head. Beyond it the pipe runs part full: provide an air valve or a transition chamber.",
                units::METRE.decimals(0).of(crest.distance_m)
            );
            warn("high-point", "plant.profile", message);
        } else if !line.air_valves.is_empty() {
            let message = text!(
                "Pontos altos do recalque que pedem ventosa: {0}.",
                "High points of the main that need an air valve: {0}.",
                line.air_valves.len()
            );
            warn("air-valves", "plant.profile", message);
        }
    }
    found
}

fn of_pipes(station: &Station, _: &Designed) -> Vec<Warning> {
    let (plant, mut found) = (&station.plant, Vec::new());
    let mut warn = |code: &str, field: &str, message: Text| found.push(Warning::new(code, message).at(field));
    if plant.pumps.installation == Installation::DryWell && plant.pipes.iter().all(|reach| reach.role != Role::Suction)
    {
        let message = text!(
            "Falta a tubulação de sucção: o NPSH e a altura estão sem as suas perdas.",
            "The suction pipe is missing: NPSH and head lack its losses."
        );
        warn("no-suction", "plant.pumps.installation", message);
    }
    let warm = plant.site.temperature().get().is_ok_and(|temperature| temperature > WARM_C);
    for placed in plant.reaches(station.fluid) {
        if placed.law(Age::Aged) == FrictionLaw::HazenWilliams && placed.bore().get().is_ok_and(|bore| bore < 50.0) {
            let message = text!(
                "{0}: Hazen-Williams não vale abaixo de 50 mm; use Darcy-Weisbach.",
                "{0}: Hazen-Williams does not hold below 50 mm; use Darcy-Weisbach.",
                placed.name()
            );
            warn("small-bore", &placed.path("law"), message);
        }
        if warm
            && matches!(placed.reach.made_of(), Material::Hdpe | Material::Pvc)
            && placed.reach.pressure_class_m.is_none()
        {
            let message = text!(
                "{0}: a classe de pressão vale a 20 °C. Digite a pressão admissível na temperatura do líquido.",
                "{0}: the pressure class holds at 20 °C. Enter the allowed pressure at the liquid's temperature.",
                placed.name()
            );
            warn("warm-plastic", &placed.path("pressure_class_m"), message);
        }
    }
    found
}

/// Empty inputs that count as nothing, and so flatter the design.
fn omissions(station: &Station, designed: &Designed) -> Vec<Warning> {
    let (plant, flows, mut found) = (&station.plant, &designed.flows, Vec::new());
    if designed.duty.head.get().is_err() {
        return found;
    }
    let mut warn = |code: &str, field: &str, message: Text| found.push(Warning::new(code, message).at(field));
    let reaches = || plant.reaches(station.fluid);
    if reaches().all(|placed| placed.reach.fittings.is_empty() && placed.reach.local_k.is_none()) {
        let message = text!(
            "Não há válvulas nem conexões: faltam na altura as perdas localizadas, e na lista de materiais as peças. Acrescente o barrilete, ou as peças do recalque.",
            "There are no valves or fittings: the head lacks their losses, and the bill of materials lacks them. Add the pump's pipework, or the main's fittings."
        );
        let first = reaches().next().map_or_else(|| "plant.pipes".to_owned(), |placed| placed.path("fittings"));
        warn("no-fittings", &first, message);
    }
    let (sewers, people) = (&flows.population.sewer_length, flows.population.end.get().unwrap_or(0.0));
    let infiltrates = flows.infiltration.is_some() && station.design.demand.infiltration_l_s_km != Some(0.0);
    if infiltrates && sewers.get().is_ok_and(|length_m| length_m < LEAST_SEWER_M * people) {
        let message = text!(
            "Com {0} de rede coletora, a vazão fica praticamente sem infiltração. Digite a extensão da rede, em metros.",
            "With {0} of sewers the flow has next to no infiltration. Enter the sewers' length, in metres.",
            sewers.quantity()
        );
        warn("no-sewers", "design.demand.basins[0].sewer_length_m", message);
    }
    let ground = plant.site.ground_level();
    if plant.site.altitude_m.is_none() && ground.get().is_ok_and(|level_m| level_m > UPLAND_M) {
        let message = text!(
            "O terreno está na cota {0}, mas a altitude está em branco, e o NPSH foi calculado ao nível do mar. Digite a altitude.",
            "The ground is at {0}, but the altitude is empty, so the NPSH is that of sea level. Enter the altitude.",
            ground.quantity()
        );
        warn("no-altitude", "plant.site.altitude_m", message);
    }
    found
}

/// What a real station may have, but a slip gives more often.
fn oddities(station: &Station, designed: &Designed) -> Vec<Warning> {
    let (plant, flows, mut found) = (&station.plant, &designed.flows, Vec::new());
    let mut warn = |code: &str, field: &str, message: Text| found.push(Warning::new(code, message).at(field));
    let pumped = &designed.pumping.capacity().flow;
    if let (Ok(pumped_l_s), Ok(peak_l_s)) = (pumped.get(), flows.peak.get())
        && pumped_l_s > SMALL_PUMP_L_S.max(OVERSIZED * peak_l_s)
    {
        let message = text!(
            "As bombas dão {0}, para uma afluência máxima de {1}. Confira a unidade da vazão e a população.",
            "The pumps give {0}, for a peak inflow of {1}. Check the unit of flow and the population.",
            pumped.quantity(),
            flows.peak.quantity()
        );
        let field = if designed.pumping.is_chosen() { "plant.pumps.model.points" } else { "design.design_flow_l_s" };
        warn("oversized", field, message);
    }
    let (sewers, people) = (&flows.population.sewer_length, &flows.population.end);
    if let (Ok(length_m), Ok(count), Some(_)) = (sewers.get(), people.get(), &flows.infiltration)
        && count > 0.0
        && length_m > MOST_SEWER_M * count
    {
        let message = text!(
            "São {0} de rede coletora para {1}. Confira a extensão, em metros, e a população.",
            "There are {0} of sewers for {1}. Check their length, in metres, and the population.",
            sewers.quantity(),
            people.quantity()
        );
        warn("long-sewers", "design.demand.basins", message);
    }
    for placed in plant.reaches(station.fluid) {
        let (length, k) = (placed.length(), placed.local_k());
        if placed.reach.role != Role::Main && length.get().is_ok_and(|length_m| length_m > LONGEST_BRANCH_M) {
            let message = text!(
                "{0}: {1} é muito para a tubulação de uma só bomba. Confira o comprimento, em metros.",
                "{0}: {1} is long for one pump's own pipes. Check the length, in metres.",
                placed.name(),
                length.quantity()
            );
            warn("long-pipework", &length.id, message);
        }
        if k.get().is_ok_and(|k| k > MOST_LOCAL_K) {
            let message = text!(
                "{0}: as peças somam K = {1}. Confira as quantidades e os coeficientes.",
                "{0}: the fittings add up to K = {1}. Check their counts and coefficients.",
                placed.name(),
                k.quantity()
            );
            warn("many-fittings", &placed.path("fittings"), message);
        }
    }
    let (ground, high) = (plant.site.ground_level(), plant.well.high_level());
    if let (Ok(ground_m), Ok(high_m), Fluid::Water) = (ground.get(), high.get(), station.fluid)
        && (ground_m - high_m).abs() > FAR_FROM_GROUND_M
    {
        let message = text!(
            "O NA máximo, na cota {0}, fica a {1} do terreno. Confira se as duas são cotas na mesma referência.",
            "The high water level, at {0}, is {1} from the ground. Check that both are levels on one datum.",
            high.quantity(),
            units::METRE.of((ground_m - high_m).abs())
        );
        warn("far-from-ground", &high.id, message);
    }
    found
}
