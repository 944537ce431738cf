//! Velocities, losses, head and power at the design flow: the duty to ask a maker for.

use super::{PAPER, density, flow_si, given, gravity, metres, motor, step, sum, titled};
use crate::hydraulics::friction::{self, DARCY_SOURCE, HAZEN_WILLIAMS_SOURCE};
use crate::hydraulics::water::WATER_SOURCE;
use crate::hydraulics::{Crest, hydraulic_power_kw, velocity_head_m, velocity_m_s};
use crate::station::Station;
use crate::station::plant::pipe::Placed;
use crate::station::plant::{Age, FrictionLaw, Role};
use crate::text;
use crate::text::units::{self, HEAD};
use crate::text::{Phrase, Text, Unit};
use crate::working::{Problem, Step, StepBuilder, Var};

/// With the aged pipes, and the well at its low level.
#[derive(Clone, Debug)]
pub struct DesignDuty {
    pub flow_per_pump: Step,
    /// One for each of the plant's reaches.
    pub reaches: Vec<ReachLoss>,
    pub static_head: Step,
    pub friction_loss: Step,
    pub local_loss: Step,
    /// The high point that asks for more head than the outlet does, and how much more.
    pub crest: Option<(Crest, Step)>,
    pub head: Step,
    pub efficiency: Var,
    /// Of one pump.
    pub shaft_power: Step,
    pub power_with_margin: Step,
}

#[derive(Clone, Debug)]
pub struct ReachLoss {
    pub velocity: Step,
    /// The Reynolds number and the friction factor, under Darcy-Weisbach.
    pub darcy: Option<[Step; 2]>,
    pub friction: Step,
    pub k: Step,
    pub local: Step,
}

/// The velocity of `flow`, in L/s, in a reach.
pub(super) fn velocity(builder: StepBuilder, placed: Placed, flow: &Var) -> Step {
    builder.calc("4*Q/(π*D^2)", [&flow_si(flow), &metres(&placed.bore())], |[q, d]| velocity_m_s(q, d))
}

/// One pump's shaft power at `flow`, in L/s.
pub fn shaft_power(builder: StepBuilder, station: &Station, flow: &Var, head: &Var, efficiency: &Var) -> Step {
    let inputs = [&density(station), &gravity(), &flow_si(flow), &head.named("H"), &efficiency.named("η")];
    builder.calc("ρ*g*Q*H/(1000*η)", inputs, |[density, _, q, h, efficiency]| {
        hydraulic_power_kw(density, q, h) / efficiency
    })
}

impl ReachLoss {
    fn of(station: &Station, placed: Placed, flow: &Var) -> Self {
        let part = |key: &str, pt, en, symbol, unit| {
            titled(&format!("pipe{}.{key}", placed.index), placed.label(Phrase::new(pt, en)), symbol, unit)
        };
        let (length, bore, g) = (placed.length(), metres(&placed.bore()), gravity());
        let mut coefficient = placed.coefficient(Age::Aged);
        if let Some(why) = placed.pipe(Age::Aged).err().filter(|why| why.field() == Some(&coefficient.id)) {
            coefficient.value = Err(why);
        }
        let velocity = velocity(part("velocity", "Velocidade", "Velocity", "v", units::METRE_PER_SECOND), placed, flow);
        let loss = part("friction", "Perda distribuída", "Friction loss", "h_f", HEAD.decimals(3));
        let (darcy, friction) = match placed.law(Age::Aged) {
            FrictionLaw::HazenWilliams => {
                let inputs = [&length, &flow_si(flow), &coefficient, &bore];
                let formula = "10.674*L*Q^1.852/(C^1.852*D^4.871)";
                (
                    None,
                    loss.source(HAZEN_WILLIAMS_SOURCE)
                        .calc(formula, inputs, |[l, q, c, d]| friction::hazen_williams_loss_m(q, l, d, c)),
                )
            }
            FrictionLaw::Darcy => {
                let viscosity = station.plant.site.water().map(|water| water.viscosity_m2_s);
                let viscosity = given(
                    "viscosity",
                    "Viscosidade cinemática",
                    "Kinematic viscosity",
                    "ν",
                    Unit::new("m²/s", 9),
                    viscosity,
                )
                .sourced(WATER_SOURCE);
                let reynolds = part("reynolds", "Número de Reynolds", "Reynolds number", "Re", units::COUNT).calc(
                    "v*D/ν",
                    [&velocity, &bore, &viscosity],
                    |[v, d, nu]| friction::reynolds(v, d, nu),
                );
                let value = reynolds
                    .get()
                    .and_then(|re| Ok(friction::friction_factor(re, coefficient.get()? / placed.bore().get()?)));
                let method = text!(
                    "Raiz de 1/√f = −2·log(ε/3,7D + 2,51/(Re·√f)); em regime laminar, 64/Re.",
                    "The root of 1/√f = −2·log(ε/3.7D + 2.51/(Re·√f)); in laminar flow, 64/Re."
                );
                let factor = part("factor", "Fator de atrito", "Friction factor", "f", units::NUMBER.decimals(5))
                    .source(DARCY_SOURCE)
                    .described(method, &[&reynolds, &coefficient, &placed.bore()], value);
                let inputs = [&*factor, &length, &bore, &velocity, &g];
                let loss = loss
                    .source(DARCY_SOURCE)
                    .calc("f*L/D*v^2/(2*g)", inputs, |[f, l, d, v, _]| friction::darcy_loss_m(f, l, d, v));
                (Some([reynolds, factor]), loss)
            }
        };
        let k = placed.local_k();
        let local = part("local", "Perda localizada", "Local loss", "h_l", HEAD.decimals(3)).source(PAPER).calc(
            "K*v^2/(2*g)",
            [&k, &velocity, &g],
            |[k, v, _]| k * velocity_head_m(v),
        );
        Self { velocity, darcy, friction, k, local }
    }

    pub fn steps(&self) -> Vec<Step> {
        [&self.velocity]
            .into_iter()
            .chain(self.darcy.iter().flatten())
            .chain([&self.friction, &self.k, &self.local])
            .cloned()
            .collect()
    }
}

impl DesignDuty {
    pub fn of(station: &Station, flow: &Var) -> Self {
        let plant = &station.plant;
        let pumps = plant.pumps.duty();
        let flow_per_pump = step("duty.flow", "Vazão de cada bomba", "Flow of each pump", "Q_b", units::FLOW)
            .eval("Q_p/n", &[flow, &pumps]);
        let carried = |placed: Placed| if placed.reach.role == Role::Main { flow } else { &flow_per_pump };
        let reaches: Vec<ReachLoss> =
            plant.reaches(station.fluid).map(|placed| ReachLoss::of(station, placed, carried(placed))).collect();
        let total = |id, pt, en, symbol: &str, part: fn(&ReachLoss) -> &Var| {
            let mut total = sum(step(id, pt, en, symbol, HEAD), symbol, &reaches.iter().map(part).collect::<Vec<_>>());
            total.result.value = plant.has_pipes().and(total.get());
            total
        };
        let friction_loss =
            total("duty.friction", "Perdas distribuídas", "Friction losses", "h_f", |reach| &reach.friction);
        let local_loss = total("duty.local", "Perdas localizadas", "Local losses", "h_l", |reach| &reach.local);
        let low = plant.well.low_level();
        let static_head = step("duty.static", "Desnível geométrico", "Static head", "H_g", units::METRE)
            .source(PAPER)
            .eval("Z_d - NA_min", &[&plant.outlet_level(), &low]);

        let system = low.get().and_then(|level_m| plant.system(station.fluid, level_m, Age::Aged));
        let crest = system.as_ref().ok().zip(flow.get().ok()).and_then(|(system, flow_l_s)| {
            let (needed_m, crest) = system.main_head_m(flow_l_s / 1000.0);
            let to_outlet_m = system.static_m + system.main_loss_m(flow_l_s / 1000.0)(f64::INFINITY);
            crest.map(|crest| (crest, crest_excess(crest, flow, needed_m - to_outlet_m)))
        });
        let terms: Vec<&Var> = [&static_head, &friction_loss, &local_loss]
            .into_iter()
            .chain(crest.iter().map(|crest| &crest.1))
            .map(|term| &**term)
            .collect();
        let mut head =
            super::add(step("duty.head", "Altura manométrica", "Total head", "H", HEAD).source(PAPER), &terms);
        head.result.value =
            head.get().and_then(|head_m| system.and(if head_m > 0.0 { Ok(head_m) } else { Err(by_gravity()) }));

        let listed = plant
            .pumps
            .curve()
            .ok()
            .flatten()
            .zip(flow_per_pump.get().ok())
            .and_then(|(curve, flow)| curve.nearest_efficiency(flow / 1000.0));
        let efficiency = match listed.filter(|listed| plant.pumps.efficiency.is_none() && *listed > 0.0) {
            Some(listed) => given(
                "duty.efficiency",
                "Rendimento, pela curva",
                "Efficiency, from the curve",
                "η",
                units::FRACTION,
                Ok(listed),
            ),
            None => plant.pumps.efficiency(),
        };
        let shaft = step("duty.shaft", "Potência no eixo", "Shaft power", "P", units::POWER).source(PAPER);
        let shaft_power = shaft_power(shaft, station, &flow_per_pump, &head, &efficiency);
        let power_with_margin = motor::with_margin("duty", station, &shaft_power);
        Self {
            flow_per_pump,
            reaches,
            static_head,
            friction_loss,
            local_loss,
            crest,
            head,
            efficiency,
            shaft_power,
            power_with_margin,
        }
    }
}

fn crest_excess(crest: Crest, flow: &Var, excess_m: f64) -> Step {
    let method: Text = text!(
        "Cota do tubo a {0} da elevatória mais as perdas até ali, menos a cota de descarga e as perdas até ela.",
        "The pipe's level {0} from the station plus the losses up to there, less the outlet's level and the losses up to it.",
        units::METRE.decimals(0).of(crest.distance_m)
    );
    step("duty.crest", "Acréscimo para vencer o ponto alto", "Extra head to pass the high point", "h_a", HEAD)
        .described(method, &[flow], Ok(excess_m))
}

pub(super) fn by_gravity() -> Problem {
    let message = text!(
        "A descarga fica tão abaixo do poço que a vazão escoa por gravidade. Confira a cota de descarga e a do NA máximo.",
        "The outlet is so far below the well that the flow runs by gravity. Check the outlet level and the high water level."
    );
    Problem::invalid("plant.outlet_level_m", message)
}
