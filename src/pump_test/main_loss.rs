//! The friction factor, roughness and C of a main from its measured loss, and what cleaning it would save.

use super::budget::{Budget, Origin};
use super::economy::{self, Return, Terms};
use super::fields::study::*;
use super::fields::{FACTOR, FINE_METRE, HYDRAULICS, PEAK_HOUR_PAPER, accuracy};
use super::rig::gravity;
use super::{Place, spread};
use crate::hydraulics::Water;
use crate::hydraulics::catalogue::{MATERIAL_SOURCE, Material};
use crate::hydraulics::friction::{self, DARCY_SOURCE, HAZEN_WILLIAMS_SOURCE, TURBULENT_REYNOLDS};
use crate::hydraulics::water::WATER_SOURCE;
use crate::station::pump_test::Main;
use crate::text;
use crate::text::units::*;
use crate::text::{Phrase, Unit};
use crate::working::{NumberField, Problem, Source, Step, Var, Warning};

const ROUGHNESS: Unit = MILLIMETRE.decimals(3);
/// A loss under this many times its own uncertainty says little of the pipe.
const LEAST_LOSS_OVER_ERROR: f64 = 10.0;
/// No main in service is this fast, nor this slow with its pump running.
const CREDIBLE_M_S: std::ops::RangeInclusive<f64> = 0.1..=5.0;
/// A narrower main was typed in inches or centimetres.
const LEAST_BORE_M: f64 = 0.04;
const OLD_CAST_IRON: Source = Source::usual(
    "Porto (2006), Hidráulica Básica, citado por Lima et al.: de 3 a 5 mm em ferro fundido antigo",
    "Porto (2006), Hidráulica Básica, as Lima et al. cite it: 3 to 5 mm in old cast iron",
);

const NO_LOSS: Phrase = Phrase::new(
    "A altura total tem de ser maior que o desnível geométrico: sem perda não há rugosidade. Confira os dois.",
    "The total head must exceed the static head: with no loss there is no roughness. Check both.",
);
const NOT_TURBULENT: Phrase = Phrase::new(
    "Com esta vazão o escoamento não é turbulento, e a perda não revela a rugosidade. Confira a vazão e o diâmetro.",
    "At this flow the pipe is not turbulent, so the loss does not tell its roughness. Check the flow and the bore.",
);
const TOO_SMOOTH: Phrase = Phrase::new(
    "A perda medida é menor que a de um tubo perfeitamente liso. Confira a vazão, o diâmetro, as alturas e a parcela localizada.",
    "The measured loss is below that of a perfectly smooth pipe. Check the flow, the bore, the heads and the local share.",
);

/// The field of the greatest roughness expected of an old pipe of `material`.
pub fn reference_roughness(material: Material) -> NumberField {
    match material {
        Material::CastIron => REFERENCE_ROUGHNESS.default(5.0, OLD_CAST_IRON),
        _ => REFERENCE_ROUGHNESS.default(material.properties().roughness_mm.1, MATERIAL_SOURCE),
    }
}

/// The field of the roughness of a clean pipe of `material`.
pub fn cleaned_roughness(material: Material) -> NumberField {
    CLEANED_ROUGHNESS.default(material.properties().roughness_mm.0, MATERIAL_SOURCE)
}

#[derive(Clone, Debug)]
pub struct MainLoss {
    pub total_loss: Step,
    pub friction_loss: Step,
    pub velocity: Step,
    pub reynolds: Step,
    pub factor: Step,
    pub roughness: Step,
    pub hazen_williams: Step,
    pub reference: Var,
    pub warnings: Vec<Warning>,
    /// In m³/s.
    pub flow: Var,
    pub length: Var,
    /// In metres.
    pub bore: Var,
    density: Var,
}

/// The main after cleaning, at the same flow.
#[derive(Clone, Debug)]
pub struct Cleaning {
    pub factor: Step,
    pub head_saved: Step,
    pub power_saved: Step,
    pub gain: Return,
}

fn place() -> Place {
    Place::new("pump_test.main", "main-")
}

/// The water's viscosity and density.
fn water(temperature: &Var) -> [Var; 2] {
    let property = |name, label, symbol, unit, value: fn(Water) -> f64| {
        Var::new(&place().id(name), label, symbol, unit, temperature.get().map(Water::at).map(value))
            .sourced(WATER_SOURCE)
    };
    let (viscosity, density) =
        (text!("Viscosidade cinemática", "Kinematic viscosity"), text!("Massa específica", "Density"));
    [
        property("viscosity", viscosity, "ν", Unit::new("m²/s", 9), |water| water.viscosity_m2_s),
        property("density", density, "ρ", KG_PER_CUBIC_METRE, |water| water.density_kg_m3),
    ]
}

/// `step`, or the fault of `field` if its result is `absurd`.
fn refused(mut step: Step, absurd: fn(f64) -> bool, field: &Var, remedy: Phrase) -> Step {
    if step.get().is_ok_and(absurd) {
        step.result.value = Err(Problem::invalid(&field.id, remedy));
    }
    step
}

impl MainLoss {
    pub fn new(main: &Main, temperature: &Var) -> Self {
        let (place, mut budget) = (place(), Budget::default());
        let flow = place.read(&MEASURED_FLOW, "Q", "flow_l_s", main.flow_l_s);
        let head = place.read(&MEASURED_HEAD, "H", "head_m", main.head_m);
        let lift = place.read(&STATIC_HEAD, "H_g", "static_m", main.static_m);
        let length = place.read(&LENGTH, "L", "length_m", main.length_m);
        let bore = place.read(&BORE, "D", "bore_mm", main.bore_mm);
        let local = place.read(&LOCAL_SHARE, "s", "local_share", main.local_share);
        let loss_error = spread(&accuracy::LOSS_IN_MAIN, main.loss_uncertainty_m);
        budget.doubt_share(&flow, Origin::Meter, spread(&accuracy::FLOW_IN_MAIN, main.flow_uncertainty));
        budget.doubt_share(&bore, Origin::Geometry, spread(&accuracy::BORE_OF_MAIN, main.bore_uncertainty));
        budget.doubt(&head, Origin::Pressure, loss_error);
        let (flow, bore) = (flow.scaled(0.001, CUBIC_METRE_PER_SECOND), bore.scaled(0.001, FINE_METRE));
        let [viscosity, density] = water(temperature);
        let step = |name, title, symbol, unit| place.step(name, title, symbol, unit).source(PEAK_HOUR_PAPER);

        let total_loss =
            step("total-loss", text!("Perda de carga total", "Whole loss"), "ΔH", METRE).eval("H-H_g", &[&head, &lift]);
        let total_loss = budget.follow(refused(total_loss, |loss| loss <= 0.0, &head, NO_LOSS));
        let friction_loss = step("friction-loss", text!("Perda distribuída", "Friction loss"), "h_f", METRE);
        let friction_loss = budget.follow(friction_loss.eval("(1-s)*ΔH", &[&local, &total_loss]));
        let velocity =
            step("velocity", text!("Velocidade média", "Mean velocity"), "v", METRE_PER_SECOND).source(HYDRAULICS);
        let velocity =
            budget.follow(velocity.calc("4*Q/(π*D^2)", [&flow, &bore], |[q, d]| crate::hydraulics::velocity_m_s(q, d)));
        let reynolds = step("reynolds", text!("Número de Reynolds", "Reynolds number"), "Re", COUNT).source(HYDRAULICS);
        let reynolds =
            reynolds.calc("v*D/ν", [&velocity, &bore, &viscosity], |[v, d, nu]| friction::reynolds(v, d, nu));
        let reynolds = budget.follow(refused(reynolds, |reynolds| reynolds < TURBULENT_REYNOLDS, &flow, NOT_TURBULENT));
        let factor = budget.follow(step("factor", text!("Fator de atrito", "Friction factor"), "f", FACTOR).calc(
            "2*g*D*h_f/(L*v^2)",
            [&gravity(), &bore, &friction_loss, &length, &velocity],
            |[_, d, loss, length, v]| friction::factor_from_loss(loss, length, d, v),
        ));
        let roughness = step("roughness", text!("Rugosidade", "Roughness"), "ε", ROUGHNESS).calc(
            "3700*D*(10^(-1/(2*sqrt(f)))-2.51/(Re*sqrt(f)))",
            [&bore, &factor, &reynolds],
            |[d, f, reynolds]| 1000.0 * d * friction::relative_roughness(f, reynolds),
        );
        let roughness = budget.follow(refused(roughness, |roughness| roughness < 0.0, &head, TOO_SMOOTH));
        let hazen_williams =
            step("c", text!("Coeficiente C de Hazen-Williams", "Hazen-Williams C"), "C", NUMBER.decimals(1));
        let hazen_williams = budget.follow(hazen_williams.source(HAZEN_WILLIAMS_SOURCE).calc(
            "Q*(10.674*L/(h_f*D^4.871))^(1/1.852)",
            [&flow, &length, &friction_loss, &bore],
            |[q, length, loss, d]| friction::hazen_williams_c(q, length, d, loss),
        ));

        let reference = reference_roughness(main.material);
        let reference = place.read(&reference, "ε_r", "reference_roughness_mm", main.reference_roughness_mm);
        let loss = Self {
            total_loss,
            friction_loss,
            velocity,
            reynolds,
            factor,
            roughness,
            hazen_williams,
            reference,
            warnings: Vec::new(),
            flow,
            length,
            bore,
            density,
        };
        Self { warnings: loss.doubts(&head, loss_error), ..loss }
    }

    /// What makes the roughness hard to believe. `loss_error` is the uncertainty of the measured loss.
    fn doubts(&self, head: &Var, loss_error: f64) -> Vec<Warning> {
        let Self { velocity, total_loss, roughness, bore, flow, .. } = self;
        let mut warnings = Vec::new();
        if let Some(found) = velocity.get().ok().filter(|found| !CREDIBLE_M_S.contains(found)) {
            let message = text!(
                "A água andaria a {0} na adutora, o que é pouco plausível. Confira a unidade da vazão e o diâmetro, em milímetros.",
                "The water would go up the main at {0}, which is hard to believe. Check the flow's unit, and the bore, in millimetres.",
                METRE_PER_SECOND.of(found)
            );
            let code = if found > *CREDIBLE_M_S.end() { "high-velocity" } else { "low-velocity" };
            let suspect = if bore.get().is_ok_and(|bore_m| bore_m < LEAST_BORE_M) { bore } else { flow };
            warnings.push(Warning::new(code, message).at(&suspect.id));
        }
        if total_loss.get().is_ok_and(|loss| loss < LEAST_LOSS_OVER_ERROR * loss_error) {
            let message = text!(
                "A perda é menor que dez vezes sua incerteza, e a rugosidade vale pouco. Meça com vazão maior ou em trecho mais longo.",
                "The loss is under ten times its uncertainty, so the roughness means little. Measure at a greater flow or over a longer stretch."
            );
            warnings.push(Warning::new("small-loss", message).at(&head.id));
        }
        if matches!((roughness.get(), bore.get()), (Ok(roughness_mm), Ok(bore_m)) if roughness_mm > 50.0 * bore_m) {
            let message = text!(
                "A rugosidade passa de 5% do diâmetro, além do alcance de Colebrook. Procure ar preso, um registro mal aberto ou uma seção reduzida.",
                "The roughness is over 5% of the bore, beyond Colebrook's range. Look for trapped air, a valve partly shut or a narrowed bore."
            );
            warnings.push(Warning::new("obstruction", message).at(&head.id));
        }
        warnings
    }

    pub fn cleaning(&self, main: &Main, terms: &Terms) -> Cleaning {
        let (place, g) = (place(), gravity());
        let clean = cleaned_roughness(main.material);
        let clean = place.read(&clean, "ε_l", "cleaned_roughness_mm", main.cleaned_roughness_mm);
        let solved = || Ok(friction::friction_factor(self.reynolds.get()?, clean.get()? / 1000.0 / self.bore.get()?));
        let factor = (place.step(
            "clean-factor",
            text!("Fator de atrito após a limpeza", "Friction factor after cleaning"),
            "f_l",
            FACTOR,
        ))
        .source(DARCY_SOURCE)
        .described(
            text!("Equação de Colebrook, por iteração.", "Colebrook's equation, by iteration."),
            &[&clean, &self.bore, &self.reynolds],
            solved(),
        );
        let head_saved =
            (place.step("head-saved", text!("Altura economizada", "Head saved"), "Δh", METRE).source(DARCY_SOURCE))
                .eval(
                    "max(0,h_f-f_l*L/D*v^2/(2*g))",
                    &[&self.friction_loss, &factor, &self.length, &self.bore, &self.velocity, &g],
                );
        let efficiency = place.read(&SET_EFFICIENCY, "η_c", "set_efficiency", main.set_efficiency);
        let power_saved = (place.step("power-saved", text!("Potência economizada", "Power saved"), "ΔP", KILOWATT).source(HYDRAULICS))
            .eval("ρ*g*Q*Δh/(1000*η_c)", &[&self.density, &g, &self.flow, &head_saved, &efficiency])
            .noted(text!(
                "Para a mesma vazão e o mesmo rendimento, o que pede ajustar rotação ou rotor. Sem ajuste a vazão sobe, e a economia é menor.",
                "At the same flow and efficiency, which takes a change of speed or impeller. Without one the flow rises, and the saving is less."
            ));
        let hours = place.read(&HOURS, "t", "hours_a_day", main.hours_a_day);
        let cost = place.read(&COST, "I", "cleaning_cost", main.cleaning_cost);
        Cleaning {
            gain: economy::from_power(&place, &power_saved, &hours, &cost, terms),
            factor,
            head_saved,
            power_saved,
        }
    }
}
