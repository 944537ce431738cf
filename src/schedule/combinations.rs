//! The ways in which the pumps can run: typed, or worked out from their curve and the main.

use super::day::Mode;
use super::fields::{self, MOST_MODES};
use crate::hydraulics::{G, PumpCurve, System, hydraulic_power_kw, pump::AFFINITY_SOURCE};
use crate::station::Station;
use crate::station::plant::{Age, CurveOrigin};
use crate::station::schedule::{Control, Planned, PumpSource, Pumps};
use crate::text;
use crate::text::{Phrase, Text, units};
use crate::working::{Known, NumberField, Problem, Source, Step, Var, Warning, sources};

pub const PATH: &str = "schedule.pumps";
/// The speeds, or valve positions, that are offered below the full one.
const SETTINGS: u32 = 3;

#[derive(Clone, Debug)]
pub struct Combination {
    pub name: Text,
    /// Its power includes that of the stations upstream.
    pub mode: Mode,
    pub flow: Step,
    pub own_power: Step,
    pub power: Step,
    planned: Planned,
}

#[derive(Clone, Debug)]
pub struct Combinations {
    pub all: Vec<Combination>,
    /// The energy that the stations upstream spend on each m³, where there are any.
    pub upstream: Option<Step>,
    pub warnings: Vec<Warning>,
}

/// A combination before the stations upstream are added.
struct Own {
    name: Text,
    pumps: u32,
    flow: Step,
    power: Step,
    typed_name: String,
    part_load: Option<(Control, u8)>,
}

pub fn pumps_named(count: u32) -> Text {
    match count {
        0 => text!("Bombas desligadas", "Pumps off"),
        1 => text!("1 bomba", "1 pump"),
        _ => text!("{0} bombas", "{0} pumps", count),
    }
}

impl Combinations {
    pub fn read(station: &Station) -> Known<Self> {
        let pumps = &station.schedule.pumps;
        let mut warnings = Vec::new();
        let own = match pumps.source {
            PumpSource::Typed => typed(pumps, &mut warnings)?,
            PumpSource::Curves => from_curves(station, &mut warnings)?,
        };
        let upstream = upstream(pumps)?;
        let complete = |(index, own): (usize, Own)| -> Known<Combination> {
            let title = text!("Potência faturada: {0}", "Billed power: {0}", &own.name);
            let power = match &upstream {
                None => own.power.clone(),
                Some(energy) => Step::new(&format!("billed-power-{index}"), title, "P_t", units::KILOWATT)
                    .source(sources::PEAK_HOUR_PAPER)
                    .eval("P+3.6*e_m*Q", &[&own.power, energy, &own.flow]),
            };
            let mode = Mode { pumps: own.pumps, flow_l_s: own.flow.get()?, power_kw: power.get()? };
            let planned = Planned {
                name: own.typed_name,
                pumps: own.pumps,
                flow_l_s: mode.flow_l_s,
                power_kw: own.power.get()?,
                part_load: own.part_load,
            };
            Ok(Combination { name: own.name, mode, flow: own.flow, own_power: own.power, power, planned })
        };
        Ok(Self { all: own.into_iter().enumerate().map(complete).collect::<Known<_>>()?, upstream, warnings })
    }

    pub fn planned(&self) -> Vec<Planned> {
        self.all.iter().map(|combination| combination.planned.clone()).collect()
    }

    pub fn modes(&self) -> Vec<Mode> {
        self.all.iter().map(|combination| combination.mode).collect()
    }
}

fn flow_step(index: usize, name: &Text) -> crate::working::StepBuilder {
    Step::new(&format!("combination-flow-{index}"), text!("Vazão: {0}", "Flow: {0}", name), "Q", units::FLOW)
}

fn power_step(index: usize, name: &Text) -> crate::working::StepBuilder {
    Step::new(&format!("combination-power-{index}"), text!("Potência: {0}", "Power: {0}", name), "P", units::KILOWATT)
}

fn typed(pumps: &Pumps, warnings: &mut Vec<Warning>) -> Known<Vec<Own>> {
    let rows = || pumps.combinations.iter().enumerate().filter(|(_, row)| **row != Default::default());
    if !(1..=MOST_MODES).contains(&rows().count()) {
        let message = text!(
            "Informe de 1 a {0} combinações de bombas, cada uma com a sua vazão e potência.",
            "Give 1 to {0} pump combinations, each with its flow and power.",
            MOST_MODES
        );
        let code = if rows().next().is_none() { "invalid-input" } else { "too-large" };
        return Err(Problem::new(code, message).at(format!("{PATH}.combinations")));
    }
    let mut all: Vec<Own> = Vec::new();
    for (index, row) in rows() {
        let path = |key: &str| format!("{PATH}.combinations[{index}].{key}");
        let count = fields::MODE_PUMPS.value(&path("pumps"), row.pumps)? as u32;
        let flow = fields::MODE_FLOW.read("Q_i", &path("flow_l_s"), row.flow_l_s);
        let power = fields::MODE_POWER.read("P_i", &path("power_kw"), row.power_kw);
        let flow_l_s = flow.get()?;
        power.get()?;
        let shares_count = rows().any(|(other, each)| other != index && each.pumps == row.pumps);
        let name = match row.name.trim() {
            "" if shares_count => {
                text!("{0}, {1}", "{0}, {1}", pumps_named(count), units::FLOW.decimals(1).of(flow_l_s))
            }
            "" => pumps_named(count),
            name => Text::of(name),
        };
        let singles = || rows().filter(|(_, each)| each.pumps == Some(1.0)).filter_map(|(_, each)| each.flow_l_s);
        if count > 1 && singles().count() == 1 && singles().all(|single| flow_l_s >= 0.999 * single * f64::from(count))
        {
            let message = text!(
                "{0}: a vazão é a de uma bomba vezes {1}, ou mais. Na mesma adutora ela é menor; confira, ou calcule pelas curvas.",
                "{0}: the flow is {1} times that of one pump, or more. On one main it is less; check it, or work it out from the curves.",
                &name,
                count
            );
            warnings.push(Warning::new("flows-add", message).at(path("flow_l_s")));
        }
        let flow = flow_step(index, &name).source(Source::USER).eval("Q_i", &[&flow]);
        let power = power_step(index, &name).source(Source::USER).eval("P_i", &[&power]);
        all.push(Own { name, pumps: count, flow, power, typed_name: row.name.trim().to_owned(), part_load: None });
    }
    Ok(all)
}

fn upstream(pumps: &Pumps) -> Known<Option<Step>> {
    let (mut terms, mut vars) = (Vec::new(), Vec::new());
    let rows = pumps.upstream.iter().enumerate().filter(|(_, row)| **row != Default::default());
    if rows.clone().count() > 50 {
        let message = text!("Informe até 50 estações a montante.", "Give up to 50 stations upstream.");
        return Err(Problem::invalid(format!("{PATH}.upstream"), message));
    }
    for (index, row) in rows {
        let var = |field: NumberField, symbol: &str, key: &str, value| {
            field.read(&format!("{symbol}_{}", index + 1), &format!("{PATH}.upstream[{index}].{key}"), value)
        };
        vars.extend([
            var(fields::MODE_FLOW, "Q", "flow_l_s", row.flow_l_s),
            var(fields::MODE_POWER, "P", "power_kw", row.power_kw),
        ]);
        terms.push(format!("P_{0}/(3.6*Q_{0})", index + 1));
    }
    if terms.is_empty() {
        return Ok(None);
    }
    let title = Phrase::new("Energia específica das estações a montante", "Specific energy of the stations upstream");
    let step = Step::new("upstream-energy", title, "e_m", units::KWH_PER_CUBIC_METRE)
        .source(sources::PEAK_HOUR_PAPER)
        .eval(&terms.join("+"), &vars.iter().collect::<Vec<_>>())
        .noted(text!(
            "Elas bombeiam a mesma vazão, nas mesmas horas, e entram na mesma fatura.",
            "They pump the same flow, at the same hours, and are on the same bill."
        ));
    step.get()?;
    Ok(Some(step))
}

fn from_curves(station: &Station, warnings: &mut Vec<Warning>) -> Known<Vec<Own>> {
    let (plant, pumps) = (&station.plant, &station.schedule.pumps);
    let no_curve =
        || Problem::invalid("plant.pumps.model.points", text!("Informe a curva da bomba.", "Give the pump's curve."));
    let curve = plant.pumps.curve()?.ok_or_else(no_curve)?;
    let drop_m = plant.well.useful_height_m.map(|_| plant.well.useful_height().get()).transpose()?.unwrap_or(0.0);
    let system = plant.system(station.fluid, plant.well.high_level().get()? - drop_m / 2.0, Age::Aged)?;
    let density_kg_m3 = Ok(plant.site.water()?.density_kg_m3);
    let density =
        Var::new("density", Phrase::new("Massa específica", "Density"), "ρ", units::KG_PER_CUBIC_METRE, density_kg_m3);
    let gravity = Var::new("gravity", Phrase::new("Gravidade", "Gravity"), "g", units::METRE_PER_SECOND_SQUARED, Ok(G));
    let drive = fields::DRIVE_EFFICIENCY.read("η_i", &format!("{PATH}.drive_efficiency"), pumps.drive_efficiency);
    let motor = plant.pumps.motor_efficiency();

    let mut all: Vec<Own> = Vec::new();
    let mut outside = Vec::new();
    for count in 1..=plant.pumps.duty().get()? as u32 {
        let full = system.operating_point(&curve, count as usize).ok_or_else(|| {
            let message = text!(
                "A curva da bomba não cruza a do sistema. Confira a curva, as cotas e a tubulação.",
                "The pump's curve does not cross the system's. Check the curve, the levels and the pipes."
            );
            Problem::invalid("plant.pumps.model.points", message)
        })?;
        for share in settings(pumps)? {
            let Some(Running { name, curve: running, flow_m3_s, method }) =
                run(station, &curve, &system, count, full.flow_m3_s, share)?
            else {
                continue;
            };
            let (index, each_m3_s) = (all.len(), flow_m3_s / f64::from(count));
            if !running.covers(each_m3_s)
                || (running.efficiency(each_m3_s).is_none() && running.nearest_efficiency(each_m3_s).is_some())
            {
                outside.push(name.clone());
            }
            let at_point = |key: &str, pt, en, symbol, unit, value| {
                Var::new(&format!("combination-{key}-{index}"), Phrase::new(pt, en), symbol, unit, Ok(value))
            };
            let head =
                at_point("head", "Altura manométrica", "Total head", "H", units::HEAD, running.head_m(each_m3_s));
            let efficiency = match running.nearest_efficiency(each_m3_s) {
                Some(found) => {
                    at_point("efficiency", "Rendimento da bomba", "Pump efficiency", "η", units::FRACTION, found)
                }
                None => plant.pumps.efficiency(),
            };
            let source = if pumps.control == Control::VariableSpeed { AFFINITY_SOURCE } else { sources::HYDRAULICS };
            let flow = flow_step(index, &name).source(source).described(method, &[&head], Ok(flow_m3_s * 1000.0));
            let si_flow = flow.scaled(1e-3, units::CUBIC_METRE_PER_SECOND);
            let power = power_step(index, &name).source(sources::HYDRAULICS);
            let power = if pumps.control == Control::VariableSpeed {
                let inputs = [&density, &gravity, &si_flow, &head, &efficiency, &motor, &drive];
                power.calc("ρ*g*Q*H/(1000*η*η_m*η_i)", inputs, |[rho, _, q, h, pump, motor, drive]| {
                    hydraulic_power_kw(rho, q, h) / (pump * motor * drive)
                })
            } else {
                let inputs = [&density, &gravity, &si_flow, &head, &efficiency, &motor];
                power.calc("ρ*g*Q*H/(1000*η*η_m)", inputs, |[rho, _, q, h, pump, motor]| {
                    hydraulic_power_kw(rho, q, h) / (pump * motor)
                })
            };
            let part_load = (share < 1.0).then_some((pumps.control, (100.0 * share).round() as u8));
            all.push(Own { name, pumps: count, flow, power, typed_name: String::new(), part_load });
        }
    }
    warnings.extend(doubts(station, &curve, outside));
    Ok(all)
}

/// Some pumps at one setting.
struct Running {
    name: Text,
    curve: PumpCurve,
    flow_m3_s: f64,
    method: Text,
}

/// `count` pumps, which give `full_m3_s` unchecked, at `share` of their speed or flow; `None` if they then lift nothing.
fn run(
    station: &Station,
    curve: &PumpCurve,
    system: &System,
    count: u32,
    full_m3_s: f64,
    share: f64,
) -> Known<Option<Running>> {
    let (plant, percent) = (&station.plant, units::FRACTION.decimals(0).of(share));
    Ok(Some(match station.schedule.pumps.control {
        Control::VariableSpeed => {
            let slowed = curve.scaled(plant.pumps.speed_ratio().get()? * share, plant.pumps.trim_ratio().get()?);
            let Some(point) = system.operating_point(&slowed, count as usize) else { return Ok(None) };
            let method = text!(
                "Cruzamento da curva do sistema com a das bombas, levada a {0} da rotação pelas leis de semelhança.",
                "Where the system curve crosses that of the pumps, taken to {0} of their speed by the affinity laws.",
                percent
            );
            let name = text!("{0} a {1} da rotação", "{0} at {1} speed", pumps_named(count), percent);
            Running { name, curve: slowed, flow_m3_s: point.flow_m3_s, method }
        }
        Control::Throttling if share < 1.0 => {
            let method = text!("{0} da vazão com a válvula aberta.", "{0} of the flow with the valve open.", percent);
            let name = text!("{0}, válvula a {1} da vazão", "{0}, throttled to {1} flow", pumps_named(count), percent);
            Running { name, curve: curve.clone(), flow_m3_s: full_m3_s * share, method }
        }
        _ => {
            let method = text!(
                "Cruzamento da curva do sistema com a das bombas em paralelo, no nível médio de sucção e com a tubulação envelhecida.",
                "Where the system curve crosses that of the pumps in parallel, at the mean suction level and with aged pipes."
            );
            Running { name: pumps_named(count), curve: curve.clone(), flow_m3_s: full_m3_s, method }
        }
    }))
}

/// `outside` names the combinations that lie outside the points of `curve`.
fn doubts(station: &Station, curve: &PumpCurve, outside: Vec<Text>) -> Vec<Warning> {
    let mut warnings = Vec::new();
    if curve.is_estimated() || station.plant.pumps.model.origin == CurveOrigin::Illustrative {
        let message = text!(
            "A curva da bomba é ilustrativa, ou estimada de um só ponto, e com ela as vazões e as potências. Digite a do fabricante.",
            "The pump's curve is illustrative, or estimated from one point, and so are the flows and powers. Enter the maker's."
        );
        warnings.push(Warning::new("estimated-curve", message).at("plant.pumps.model.points"));
    }
    if !outside.is_empty() {
        let message = text!(
            "Estas combinações caem fora dos pontos informados da curva, e são estimadas: {0}.",
            "These combinations lie outside the given points of the curve, and are estimates: {0}.",
            outside
        );
        warnings.push(Warning::new("extrapolated", message).at("plant.pumps.model.points"));
    }
    warnings
}

/// The shares of full speed, or of full flow, at which the pumps may run, rising to 1.
fn settings(pumps: &Pumps) -> Known<Vec<f64>> {
    let field = match pumps.control {
        Control::OnOff => return Ok(vec![1.0]),
        Control::VariableSpeed => fields::LOWEST_SPEED,
        Control::Throttling => fields::LOWEST_FLOW,
    };
    let lowest = field.value(&format!("{PATH}.lowest_share"), pumps.lowest_share)?;
    // Whole percentages, which an operator can set.
    let share = |setting: u32| {
        ((lowest + (1.0 - lowest) * f64::from(setting) / f64::from(SETTINGS)) * 100.0 - 1e-6).ceil() / 100.0
    };
    let mut shares: Vec<f64> = (0..=SETTINGS).map(share).collect();
    shares.dedup();
    Ok(shares)
}
