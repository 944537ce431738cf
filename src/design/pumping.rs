//! Where the pumps run: alone and together, at both levels, in new and aged pipes.

use super::duty::{DesignDuty, by_gravity, shaft_power, velocity};
use super::{given, motor, step, titled, well, worst};
use crate::hydraulics::pump::ONE_POINT_SOURCE;
use crate::hydraulics::water::{ATMOSPHERE_SOURCE, WATER_SOURCE};
use crate::hydraulics::{PumpCurve, System};
use crate::station::Station;
use crate::station::plant::pipe::Placed;
use crate::station::plant::{Age, Installation, Role, pump};
use crate::text;
use crate::text::units::{self, FLOW, HEAD};
use crate::text::{Phrase, Text, Unit};
use crate::working::{Known, Problem, Step, StepBuilder, Var, sources};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Low,
    /// Where the last of the running pumps starts.
    High,
}

#[derive(Clone, Debug)]
pub struct Pumping {
    /// `Ok(None)` while no pump is chosen.
    pub curve: Known<Option<PumpCurve>>,
    /// Never empty. While no pump is chosen, each pump is taken to give its share of the design flow.
    pub points: Vec<Point>,
    /// The greatest shaft power of any point, with its margin.
    pub power_with_margin: Step,
    pub motor: Step,
}

#[derive(Clone, Debug)]
pub struct Point {
    pub pumps: usize,
    pub level: Level,
    pub age: Age,
    /// Such as "2 pumps, low level, aged pipe".
    pub name: Text,
    pub water_level: Var,
    /// Of the station.
    pub flow: Step,
    pub flow_per_pump: Step,
    pub head: Step,
    pub efficiency: Step,
    pub shaft_power: Step,
    pub npsh_available: Step,
    /// Where the curve gives it.
    pub npsh_required: Option<Step>,
    /// The flow over that of best efficiency, where the curve shows one.
    pub share_of_best: Option<Step>,
    /// Outside the given points of the curve.
    pub extrapolated: bool,
    /// The curve gives efficiencies, but not at this flow.
    pub efficiency_assumed: bool,
}

impl Point {
    /// The velocity in a reach, of the flow that it carries.
    pub fn velocity(&self, placed: Placed) -> Var {
        let flow = if placed.reach.role == Role::Main { &self.flow } else { &self.flow_per_pump };
        let title =
            text!("Velocidade no trecho {0} ({1})", "Velocity in reach {0} ({1})", placed.index + 1, &self.name);
        velocity(
            titled(&format!("{}.velocity{}", self.flow.id, placed.index), title, "v", units::METRE_PER_SECOND),
            placed,
            flow,
        )
        .result
    }
}

/// "1 pump", "2 pumps".
pub fn pumps_name(pumps: usize) -> Text {
    if pumps == 1 { text!("1 bomba", "1 pump") } else { text!("{0} bombas", "{0} pumps", pumps) }
}

/// The system at one level, with `pumps` running.
pub fn system(station: &Station, pumps: usize, level: Level, age: Age) -> Known<System> {
    station.plant.system(station.fluid, water_level(station, pumps, level).get()?, age)
}

fn water_level(station: &Station, pumps: usize, level: Level) -> Var {
    match level {
        Level::Low => station.plant.well.low_level().result,
        Level::High => well::start_level(station, pumps),
    }
}

impl Pumping {
    pub fn of(station: &Station, design_flow: &Var, duty: &DesignDuty) -> Self {
        let curve = station.plant.pumps.curve();
        let count = station.plant.pumps.duty().get().map_or(1, |count| count as usize);
        let mut points = Vec::new();
        for pumps in 1..=count {
            let case = |level, age| Case { station, duty, curve: &curve, pumps, level, age };
            if curve == Ok(None) {
                points.extend((pumps == 1 || pumps == count).then(|| case(Level::Low, Age::Aged).point(design_flow)));
            } else {
                let corners = [
                    (Level::Low, Age::Aged),
                    (Level::High, Age::Aged),
                    (Level::Low, Age::New),
                    (Level::High, Age::New),
                ];
                points.extend(corners.map(|(level, age)| case(level, age).point(design_flow)));
            }
        }
        let power_with_margin = match curve {
            Ok(None) => duty.power_with_margin.clone(),
            _ => {
                let hungriest = worst(&mut points.iter().map(|point| point.shaft_power.get())).unwrap_or(0);
                let note = text!(
                    "Com a maior potência no eixo: {0}.",
                    "On the greatest shaft power: {0}.",
                    &points[hungriest].name
                );
                motor::with_margin("pumping", station, &points[hungriest].shaft_power).noted(note)
            }
        };
        Self { motor: motor::commercial(&power_with_margin), curve, points, power_with_margin }
    }

    /// Whether a pump's points were entered, even if they are at fault.
    pub fn is_chosen(&self) -> bool {
        self.curve != Ok(None)
    }

    pub fn duty_pumps(&self) -> usize {
        self.points.last().map_or(1, |point| point.pumps)
    }

    /// That point, or the nearest that there is while no pump is chosen.
    pub fn point(&self, pumps: usize, level: Level, age: Age) -> &Point {
        let exact = self.points.iter().find(|point| (point.pumps, point.level, point.age) == (pumps, level, age));
        exact.or_else(|| self.points.iter().find(|point| point.pumps >= pumps)).unwrap_or(&self.points[0])
    }

    /// Every duty pump at the low level in the aged pipe: what the station can be relied on for.
    pub fn capacity(&self) -> &Point {
        self.point(self.duty_pumps(), Level::Low, Age::Aged)
    }

    /// The point of the station's greatest flow.
    pub fn fullest(&self) -> &Point {
        self.greatest(&|point| point.flow.get())
    }

    /// The point of one pump's greatest flow.
    pub fn fastest(&self) -> &Point {
        self.greatest(&|point| point.flow_per_pump.get())
    }

    pub fn greatest(&self, score: &dyn Fn(&Point) -> Known) -> &Point {
        &self.points[worst(&mut self.points.iter().map(score)).unwrap_or(0)]
    }
}

struct Case<'a> {
    station: &'a Station,
    duty: &'a DesignDuty,
    curve: &'a Known<Option<PumpCurve>>,
    pumps: usize,
    level: Level,
    age: Age,
}

impl Case<'_> {
    fn name(&self) -> Text {
        let pumps = pumps_name(self.pumps);
        if *self.curve == Ok(None) {
            return text!("{0}, vazão de projeto", "{0}, design flow", pumps);
        }
        let level = if self.level == Level::Low {
            Phrase::new("NA\u{a0}mínimo", "low\u{a0}level")
        } else {
            Phrase::new("NA\u{a0}máximo", "high\u{a0}level")
        };
        let age = if self.age == Age::New {
            Phrase::new("tubo\u{a0}novo", "new\u{a0}pipe")
        } else {
            Phrase::new("tubo\u{a0}velho", "aged\u{a0}pipe")
        };
        text!("{0}, {1}, {2}", "{0}, {1}, {2}", pumps, level, age)
    }

    fn id(&self, key: &str) -> String {
        format!("point.{}.{}.{}.{key}", self.pumps, self.level as u8, self.age as u8)
    }

    /// Begins the step of one figure of this point.
    fn part(&self, key: &str, pt: &'static str, en: &'static str, symbol: &str, unit: Unit) -> StepBuilder {
        titled(&self.id(key), text!("{0} ({1})", "{0} ({1})", Phrase::new(pt, en), self.name()), symbol, unit)
    }

    fn chosen(&self) -> Option<&PumpCurve> {
        self.curve.as_ref().ok()?.as_ref()
    }

    fn point(&self, design_flow: &Var) -> Point {
        let Self { station, pumps, level, age, .. } = *self;
        let water_level = water_level(station, pumps, level).named("NA");
        let running =
            given(&format!("running.{pumps}"), "Bombas ligadas", "Pumps running", "k", units::COUNT, Ok(pumps as f64));
        let (flow, head, extrapolated) = self.flow_and_head(design_flow, &running, &water_level);
        let flow_per_pump =
            self.part("each", "Vazão por bomba", "Flow per pump", "Q_b", FLOW).eval("Q/k", &[&flow, &running]);
        let (efficiency, efficiency_assumed) = self.efficiency(&flow_per_pump);
        let power = self.part("power", "Potência no eixo", "Shaft power", "P", units::POWER);
        Point {
            pumps,
            level,
            age,
            name: self.name(),
            shaft_power: shaft_power(power, station, &flow_per_pump, &head, &efficiency),
            npsh_available: self.npsh_available(&flow_per_pump, &water_level),
            npsh_required: self.npsh_required(&flow_per_pump),
            share_of_best: self.share_of_best(&flow_per_pump),
            water_level,
            flow,
            flow_per_pump,
            head,
            efficiency,
            extrapolated,
            efficiency_assumed,
        }
    }

    /// With them, whether they lie outside the given points of the curve.
    fn flow_and_head(&self, design_flow: &Var, running: &Var, water_level: &Var) -> (Step, Step, bool) {
        let Self { station, duty, pumps, level, age, .. } = *self;
        let (plant, curve) = (&station.plant, self.chosen());
        let system = plant.pumps.duty().get().and(system(station, pumps, level, age));
        let flow = self.part("flow", "Vazão", "Flow", "Q", FLOW);
        let head = self.part("head", "Altura manométrica", "Total head", "H", HEAD);
        if *self.curve == Ok(None) {
            let flow = flow.eval("k*Q_p/n", &[running, design_flow, &plant.pumps.duty()]);
            let needed = duty.head.get().and_then(|_| Ok(system?.head_m(flow.get()? / 1000.0, pumps).max(0.0)));
            let method = text!("Da curva do sistema, nessa vazão.", "From the system curve, at that flow.");
            let head = head.described(method, &[&flow, water_level], needed);
            return (flow, head, false);
        }
        let found = self.curve.clone().and_then(|_| meet(&system?, curve, pumps));
        let source = if curve.is_some_and(PumpCurve::is_estimated) { ONE_POINT_SOURCE } else { sources::HYDRAULICS };
        let method = text!(
            "Encontro da curva da bomba, na rotação e no rotor de trabalho, com a curva do sistema: cada bomba vence as perdas da sua tubulação, e todas dividem o recalque.",
            "Where the pump's curve, at its running speed and trim, meets the system curve: each pump bears the losses of its own pipes, and all share the main."
        );
        let inputs =
            [running, water_level, &plant.outlet_level(), &plant.pumps.speed_ratio(), &plant.pumps.trim_ratio()];
        let flow = flow.source(source).described(method, &inputs, found.clone().map(|point| point.flow_m3_s * 1000.0));
        let method = text!("Da curva da bomba, na vazão de cada uma.", "From the pump's curve, at the flow of each.");
        let head = head.source(source).described(method, &[&flow, running], found.clone().map(|point| point.head_m));
        (flow, head, found.is_ok_and(|point| point.extrapolated))
    }

    /// With it, whether the curve gives efficiencies but none at this flow.
    fn efficiency(&self, each: &Step) -> (Step, bool) {
        let pumps = &self.station.plant.pumps;
        let at_flow = |read: fn(&PumpCurve, f64) -> Option<f64>| {
            read(self.chosen()?, each.get().ok()? / 1000.0).filter(|value| *value > 0.0)
        };
        let (listed, nearest) = (at_flow(PumpCurve::efficiency), at_flow(PumpCurve::nearest_efficiency));
        let step = self.part("efficiency", "Rendimento", "Efficiency", "η", units::FRACTION);
        let step = if let Some(value) = listed {
            let method =
                text!("Da curva da bomba, no ponto homólogo.", "From the pump's curve, at the homologous point.");
            step.described(method, &[each], Ok(value))
        } else if let Some(value) = nearest.filter(|_| pumps.efficiency.is_none()) {
            let method = text!("O do ponto mais próximo da curva.", "That of the curve's nearest point.");
            step.described(method, &[each], Ok(value))
        } else {
            let mut estimate = step.eval("η_e", &[&pumps.efficiency().named("η_e")]);
            estimate.result.value = each.get().and(estimate.get());
            estimate
        };
        (step, listed.is_none() && nearest.is_some())
    }

    fn npsh_available(&self, each: &Step, water_level: &Var) -> Step {
        let loss = self.suction_loss_m(each);
        let loss = given(&self.id("suction"), "Perdas na sucção", "Suction losses", "h_s", units::METRE, loss);
        let [atmosphere, vapour] = pressures(self.station);
        self.part("npsh", "NPSH disponível", "NPSH available", "NPSH_d", units::METRE).eval(
            "h_atm - h_v + NA - Z_b - h_s",
            &[&atmosphere, &vapour, water_level, &inlet_level(self.station), &loss],
        )
    }

    fn npsh_required(&self, each: &Step) -> Option<Step> {
        let curve = self.chosen().filter(|curve| curve.has_npsh())?;
        let message = text!(
            "A curva não traz o NPSH requerido em {0}: acrescente pontos.",
            "The curve gives no required NPSH at {0}: add points.",
            each.quantity()
        );
        let value = each.get().and_then(|flow| {
            curve.npsh_required_m(flow / 1000.0).ok_or_else(|| Problem::invalid("plant.pumps.model.points", message))
        });
        let method = text!(
            "Da curva da bomba; varia com o quadrado da rotação.",
            "From the pump's curve; it goes with the square of the speed."
        );
        let step = self.part("npsh_required", "NPSH requerido", "NPSH required", "NPSH_r", units::METRE);
        Some(step.described(method, &[each], value))
    }

    fn share_of_best(&self, each: &Step) -> Option<Step> {
        let best = Ok(self.chosen()?.best_flow_m3_s()? * 1000.0);
        let best = given("best_flow", "Vazão de melhor rendimento", "Flow of best efficiency", "Q_ot", FLOW, best);
        let (pt, en) = ("Vazão sobre a de melhor rendimento", "Flow over that of best efficiency");
        Some(self.part("of_best", pt, en, "x", units::FRACTION).eval("Q_b/Q_ot", &[each, &best]))
    }

    fn suction_loss_m(&self, each: &Step) -> Known {
        let (flow, viscosity) = (each.get()? / 1000.0, self.station.plant.site.water()?.viscosity_m2_s);
        let suction =
            self.station.plant.reaches(self.station.fluid).filter(|placed| placed.reach.role == Role::Suction);
        suction.map(|placed| Ok(placed.pipe(self.age)?.loss_m(flow, viscosity))).sum()
    }
}

fn meet(system: &System, curve: Option<&PumpCurve>, pumps: usize) -> Known<crate::hydraulics::OperatingPoint> {
    let shutoff_m = curve.map_or(0.0, |curve| curve.head_m(0.0));
    curve.and_then(|curve| system.operating_point(curve, pumps)).ok_or_else(|| {
        let lift_m = system.head_m(0.0, pumps);
        if shutoff_m > lift_m {
            return by_gravity();
        }
        let message = text!(
            "A bomba não vence o desnível: dá {0} sem vazão, e só o desnível é de {1}. Escolha outra bomba, ou aumente a rotação ou o rotor.",
            "The pump cannot lift the water: it gives {0} at no flow, and the lift alone is {1}. Choose another pump, or raise its speed or trim.",
            HEAD.of(shutoff_m),
            units::METRE.of(lift_m)
        );
        Problem::new("infeasible", message).at("plant.pumps.model.points")
    })
}

/// The atmosphere's and the vapour's heads.
pub(super) fn pressures(station: &Station) -> [Var; 2] {
    let site = &station.plant.site;
    let atmosphere = site.water().and_then(|water| Ok(water.atmospheric_head_m(site.altitude().get()?)));
    let vapour = site.water().map(|water| water.vapour_head_m());
    [
        given("atmosphere", "Pressão atmosférica", "Atmospheric pressure", "h_atm", HEAD, atmosphere)
            .sourced(ATMOSPHERE_SOURCE),
        given("vapour", "Pressão de vapor", "Vapour pressure", "h_v", HEAD, vapour).sourced(WATER_SOURCE),
    ]
}

/// The level of the pump's inlet, `Z_b`.
pub fn inlet_level(station: &Station) -> Var {
    let plant = &station.plant;
    match plant.pumps.installation {
        Installation::DryWell => pump::AXIS_LEVEL.read("Z_b", "plant.pumps.axis_level_m", plant.pumps.axis_level_m),
        Installation::Submersible => {
            let builder =
                step("well.inlet_level", "Cota da entrada da bomba", "Level of the pump's inlet", "Z_b", units::METRE);
            builder.eval("NA_min - S", &[&plant.well.low_level(), &plant.well.submergence()]).result
        }
    }
}
