//! The wet well: volumes, levels, cycle and detention.

use super::duty::DesignDuty;
use super::flows::Flows;
use super::pumping::Pumping;
use super::{PAPER, flow_si, given, gravity, metres, step, titled};
use crate::hydraulics::cycle;
use crate::station::design::{Limit, Rotation, works};
use crate::station::plant::pump;
use crate::station::{Fluid, Station};
use crate::text;
use crate::text::units::{self, CUBIC_METRE, METRE, MINUTE};
use crate::working::sources::PRACTICE;
use crate::working::{NumberField, Problem, Source, Step, Var};

const HYDRAULIC_INSTITUTE: Source =
    Source::usual("Fórmula atribuída à ANSI/HI 9.8", "Formula attributed to ANSI/HI 9.8");

#[derive(Clone, Debug)]
pub struct WetWell {
    pub area: Step,
    /// The limit's, or the motor's where that is longer.
    pub least_cycle: Var,
    /// At the design flow.
    pub min_useful_volume: Step,
    pub min_useful_height: Step,
    pub useful_volume: Step,
    pub effective_volume: Step,
    pub detention: Step,
    /// Between two starts of one motor, at the worst inflow and the greatest flow of a pump.
    pub shortest_cycle: Step,
    pub starts_per_hour: Step,
    /// The useful height that gives the least cycle at that flow.
    pub needed_height: Step,
    pub vortex_submergence: Step,
    pub low_level: Step,
    pub floor_level: Step,
    pub depth: Step,
    /// (start, stop) of each duty pump.
    pub set_points: Vec<(Var, Var)>,
    pub alarm_level: Step,
    /// The incoming sewer's invert.
    pub sewer_level: Var,
    pub overflow_level: Var,
}

/// `base` raised for the pump of this number, counted from 1.
fn stepped(station: &Station, number: usize, base: Var, key: &str, title: crate::text::Text) -> Var {
    if number == 1 {
        return base;
    }
    let rise = works::LEVEL_STEP.read("Δh", "design.control.step_m", station.design.control.step_m);
    let formula = format!("{} + {}*Δh", base.symbol, number - 1);
    titled(&format!("well.{key}{number}"), title, "NA", METRE).source(PRACTICE).eval(&formula, &[&base, &rise]).result
}

pub(super) fn start_level(station: &Station, number: usize) -> Var {
    stepped(
        station,
        number,
        station.plant.well.high_level(),
        "start",
        text!("Partida da bomba {0}", "Start of pump {0}", number),
    )
}

/// The pumps that share the starts, with one out of service; `None` where one pump takes them all.
fn sharing(station: &Station) -> Option<Step> {
    let pumps = &station.plant.pumps;
    (station.design.control.rotation == Rotation::Alternating).then(|| {
        step(
            "well.sharing",
            "Bombas no rodízio, com uma em manutenção",
            "Pumps taking turns, with one out of service",
            "m",
            units::COUNT,
        )
        .source(PRACTICE)
        .eval("max(1, n + n_r - 1)", &[&pumps.duty(), &pumps.standby()])
    })
}

/// The least diameter, or side along the row of pumps.
pub(super) fn least_width(station: &Station) -> Var {
    let (pumps, limits) = (&station.plant.pumps, &station.design.limits);
    let spacing = limits.read(Limit::PumpSpacing, "b");
    let row = step("well.row", "Fila de bombas", "Row of pumps", "B", METRE)
        .eval("(n + n_r)*b", &[&pumps.duty(), &pumps.standby(), &spacing]);
    super::greater(limits.read(Limit::MinWell, "B"), Var { source: spacing.source, ..row.result })
}

fn least_cycle(station: &Station) -> Var {
    let limit = station.design.limits.read(Limit::MinCycle, "T");
    let Some(starts) = station.plant.pumps.model.max_starts_per_hour else { return limit };
    let starts = pump::MAX_STARTS.read("z", "plant.pumps.model.max_starts_per_hour", Some(starts));
    let motor = step("well.motor_cycle", "Ciclo mínimo do motor", "The motor's shortest cycle", "T", MINUTE)
        .source(Source::USER)
        .eval("60/z", &[&starts]);
    if limit.get().is_ok_and(|limit| motor.get().is_ok_and(|motor| motor <= limit)) || limit.get().is_err() {
        limit
    } else {
        motor.result
    }
}

/// The least useful volume at the design flow; the shortest cycle, and the height needed, at a pump's greatest flow.
fn cycling(
    station: &Station,
    duty: &DesignDuty,
    pumping: &Pumping,
    [area, useful_volume, least_cycle]: [&Var; 3],
) -> [Step; 3] {
    let seconds = least_cycle.scaled(60.0, units::SECOND);
    let (shared, fastest) = (flow_si(&duty.flow_per_pump), flow_si(&pumping.fastest().flow_per_pump));
    let least =
        step("well.min_volume", "Volume útil mínimo", "Least useful volume", "V_min", CUBIC_METRE).source(PAPER);
    let shortest =
        step("well.cycle", "Menor ciclo de um motor", "Shortest cycle of one motor", "T_c", MINUTE).source(PAPER);
    let needed = step(
        "well.needed_height",
        "Altura útil necessária no ponto de operação",
        "Useful height needed at the operating point",
        "h_nec",
        METRE,
    )
    .source(PAPER);
    let [least, shortest, needed] = match &sharing(station) {
        None => [
            least.calc("Q*T/4", [&shared, &seconds], |[q, t]| cycle::least_volume_m3(q, t)),
            shortest.calc("4*V_u/(60*Q)", [useful_volume, &fastest], |[v, q]| cycle::shortest_cycle_s(v, q) / 60.0),
            needed.calc("Q*T/(4*A)", [&fastest, &seconds, area], |[q, t, a]| cycle::least_volume_m3(q, t) / a),
        ],
        Some(m) => [
            least
                .source(PRACTICE)
                .calc("Q*T/(4*m)", [&shared, &seconds, m], |[q, t, m]| cycle::least_volume_m3(q, t) / m),
            shortest.source(PRACTICE).calc("4*m*V_u/(60*Q)", [m, useful_volume, &fastest], |[m, v, q]| {
                m * cycle::shortest_cycle_s(v, q) / 60.0
            }),
            needed.source(PRACTICE).calc("Q*T/(4*m*A)", [&fastest, &seconds, m, area], |[q, t, m, a]| {
                cycle::least_volume_m3(q, t) / m / a
            }),
        ],
    };
    let note = text!(
        "Na pior afluência, que é metade da vazão da bomba ({0}).",
        "At the worst inflow, which is half the pump's flow ({0}).",
        &pumping.fastest().name
    );
    [least, shortest.noted(note), needed]
}

fn depth(station: &Station, floor_level: &Var) -> Step {
    let (well, ground) = (&station.plant.well, station.plant.site.ground_level());
    let mut depth = step("well.depth", "Profundidade do poço", "Depth of the well", "h_p", METRE)
        .source(PAPER)
        .eval("Z_t - Z_f", &[&ground, floor_level]);
    if station.fluid == Fluid::Sewage
        && matches!((well.high_level().get(), ground.get()), (Ok(high), Ok(ground)) if high >= ground)
    {
        let message = text!(
            "O NA máximo ({0}) não fica abaixo do terreno ({1}), e o poço transbordaria. Corrija uma das duas cotas.",
            "The high water level ({0}) is not below the ground ({1}), so the well would overflow. Correct one of the two.",
            well.high_level().quantity(),
            ground.quantity()
        );
        depth.result.value = Err(Problem::invalid("plant.well.high_level_m", message));
    }
    depth
}

fn vortex_submergence(station: &Station, pumping: &Pumping) -> Step {
    let inputs = [&metres(&bell(station)), &flow_si(&pumping.fastest().flow_per_pump), &gravity()];
    step("well.vortex", "Submergência contra vórtices", "Submergence against vortices", "S_v", METRE)
        .source(HYDRAULIC_INSTITUTE)
        .calc("D*(1 + 2.3*4*Q/(π*D^2*sqrt(g*D)))", inputs, |[d, q, _]| cycle::submergence_m(q, d))
}

/// What was typed in `field`, or else `other`.
fn typed_or(field: NumberField, symbol: &str, path: &str, typed: Option<f64>, other: &Var) -> Var {
    if typed.is_some() { field.read(symbol, path, typed) } else { other.named(symbol) }
}

impl WetWell {
    pub(super) fn of(station: &Station, flows: &Flows, duty: &DesignDuty, pumping: &Pumping) -> Self {
        let (well, design) = (&station.plant.well, &station.design);
        let (area, height, useful_volume) = (well.area(), well.useful_height(), well.useful_volume());
        let (submergence, clearance, low_level) = (well.submergence(), well.floor_clearance(), well.low_level());
        let least_cycle = least_cycle(station);
        let [min_useful_volume, shortest_cycle, needed_height] =
            cycling(station, duty, pumping, [&area, &useful_volume, &least_cycle]);
        let (pt, en) = ("Altura útil mínima na vazão de projeto", "Least useful height at the design flow");
        let min_useful_height =
            step("well.min_height", pt, en, "h_min", METRE).source(PAPER).eval("V_min/A", &[&min_useful_volume, &area]);
        let starts =
            step("well.starts", "Partidas por hora, no máximo", "Starts an hour, at most", "z", units::PER_HOUR);
        let effective_volume = step("well.effective_volume", "Volume efetivo", "Effective volume", "V_e", CUBIC_METRE)
            .source(PAPER)
            .eval("A*(h_u/2 + S + h_f)", &[&area, &height, &submergence, &clearance]);
        let detention = step("well.detention", "Tempo de detenção", "Detention time", "T_d", MINUTE)
            .source(PAPER)
            .eval("V_e/(60*Q)", &[&effective_volume, &flow_si(&flows.start.dry_mean)]);
        let floor_level = step("well.floor", "Cota do fundo", "Floor level", "Z_f", METRE)
            .source(PAPER)
            .eval("NA_min - S - h_f", &[&low_level, &submergence, &clearance]);

        let count = pumping.duty_pumps();
        let stop = |number| {
            let title = text!("Parada da bomba {0}", "Stop of pump {0}", number);
            stepped(station, number, low_level.result.clone(), "stop", title)
        };
        let (last_start, ground) = (start_level(station, count), station.plant.site.ground_level());
        let (sewer, overflow) = (station.sewer_level_m(), design.emergency.overflow_level_m);
        let rise = works::ALARM_RISE.read("h_al", "design.control.alarm_rise_m", design.control.alarm_rise_m);
        Self {
            starts_per_hour: starts.eval("60/T_c", &[&shortest_cycle]),
            vortex_submergence: vortex_submergence(station, pumping),
            set_points: (1..=count).map(|number| (start_level(station, number), stop(number))).collect(),
            alarm_level: step("well.alarm", "Cota do alarme", "Alarm level", "NA_al", METRE)
                .source(PRACTICE)
                .eval("NA + h_al", &[&last_start.named("NA"), &rise]),
            sewer_level: typed_or(works::SEWER_LEVEL, "Z_c", "design.inlet.sewer_level_m", sewer, &last_start),
            overflow_level: typed_or(
                works::OVERFLOW_LEVEL,
                "Z_e",
                "design.emergency.overflow_level_m",
                overflow,
                &ground,
            ),
            depth: depth(station, &floor_level),
            area,
            least_cycle,
            min_useful_volume,
            useful_volume,
            effective_volume,
            detention,
            shortest_cycle,
            needed_height,
            low_level,
            floor_level,
            min_useful_height,
        }
    }

    pub fn last_start(&self) -> &Var {
        &self.set_points[self.set_points.len() - 1].0
    }
}

/// The diameter of the pump's inlet in mm, for which the first reach's bore stands in.
fn bell(station: &Station) -> Var {
    let typed = station.plant.pumps.model.inlet_mm;
    match station.plant.reaches(station.fluid).next() {
        _ if typed.is_some() => pump::INLET.read("D", "plant.pumps.model.inlet_mm", typed),
        Some(first) => first.bore(),
        None => given("bell", "Diâmetro", "Bore", "D", units::MILLIMETRE, station.plant.has_pipes().map(|()| 0.0)),
    }
}
