//! The terms of the Cole Pitot tube's flow, `Q = Ac·C·Cp·CD·Fv·Vc`, that belong to the station.

use super::budget::{Budget, Origin};
use super::fields::pitot::*;
use super::fields::{
    self, DENSITY, FACTOR, FIELD_PRACTICE, FINE_METRE, PITOMETRY_PAPER, PITOT_TABLES, SECTION, accuracy,
};
use super::traverse::{self, Profile, Sounding};
use super::{Place, spread};
use crate::hydraulics::G;
use crate::station::pump_test::{Accuracy, Liquid, Pitot};
use crate::text;
use crate::text::units::MILLIMETRE;
use crate::text::{Phrase, Text};
use crate::working::{Known, NumberField, Problem, Source, Step, Var};

/// The liquids of practice, lightest first, with their nominal relative densities.
pub const LIQUIDS: [(Liquid, Phrase, f64); 5] = [
    (Liquid::LightMix, Phrase::new("Tetracloreto com benzina, 1,11", "Tetrachloride with benzine, 1.11"), 1.11),
    (Liquid::HeavyMix, Phrase::new("Tetracloreto com benzina, 1,25", "Tetrachloride with benzine, 1.25"), 1.25),
    (Liquid::CarbonTetrachloride, Phrase::new("Tetracloreto de carbono, 1,60", "Carbon tetrachloride, 1.60"), 1.60),
    (Liquid::Tetrabromoethane, Phrase::new("Tetrabromoetano, 2,90", "Tetrabromoethane, 2.90"), 2.90),
    (Liquid::Mercury, Phrase::new("Mercúrio, 13,58", "Mercury, 13.58"), 13.58),
];

/// The nominal bore's area less that of the rod pushed to the centre, by nominal diameter.
#[rustfmt::skip]
const CORRECTED_AREAS_M2: [(f64, f64); 24] = [
    (100.0, 0.007527), (150.0, 0.017188), (200.0, 0.030673), (250.0, 0.048105), (300.0, 0.069467), (350.0, 0.094749),
    (400.0, 0.123961), (450.0, 0.157103), (500.0, 0.194175), (550.0, 0.235200), (600.0, 0.280088), (650.0, 0.328973),
    (700.0, 0.381722), (750.0, 0.438424), (800.0, 0.499051), (900.0, 0.632090), (1000.0, 0.780843), (1050.0, 0.861125),
    (1100.0, 0.945337), (1200.0, 1.125461), (1250.0, 1.221443), (1500.0, 1.760212), (1800.0, 2.536370), (2000.0, 3.132271),
];
/// The tables make no correction for the tap in pipes wider than this.
const WIDEST_WITH_PROJECTION_MM: f64 = 300.0;
/// A calipered bore outside these shares of the nominal one is a slip.
const BORE_SHARES: std::ops::RangeInclusive<f64> = 0.5..=1.5;
/// And so is a density on site whose excess over water is outside these shares of the label's.
const DENSITY_SHARES: std::ops::RangeInclusive<f64> = 0.5..=1.5;

/// A Pitot station, worked out.
#[derive(Clone, Debug)]
pub struct Section {
    pub nominal: Var,
    pub bore: Var,
    pub tip: Var,
    /// The density that `Vc` takes; `CD` corrects it to the one on site.
    pub density: Var,
    pub soundings: Known<Vec<Sounding>>,
    pub profile: Known<Profile>,
    pub area: Step,
    pub diameter_correction: Step,
    pub projection_correction: Step,
    pub density_correction: Step,
    pub velocity_factor: Step,
    /// `Ac·C·Cp·Fv`.
    pub constant: Step,
}

impl Section {
    pub fn new(pitot: &Pitot, errors: &Accuracy, place: &Place, budget: &mut Budget) -> Self {
        let path = place.path("pitot");
        let read =
            |field: &NumberField, symbol: &str, key: &str, value| field.read(symbol, &format!("{path}.{key}"), value);
        // A term that the user set stands in place of the computed step.
        let or_set = |step: Step, field: &NumberField, key, value: Option<f64>| match value {
            None => step,
            Some(_) => {
                let set = read(field, &step.symbol, key, value);
                let method = text!("Valor digitado no lugar do calculado.", "Typed in place of the computed value.");
                Step::new(&step.id, step.label.clone(), &step.symbol, step.unit).source(Source::USER).described(
                    method,
                    &[&set],
                    set.get(),
                )
            }
        };
        let nominal = read(&NOMINAL, "DN", "nominal_mm", pitot.nominal_mm);
        let bore = plausible_bore(read(&BORE, "D", "bore_mm", pitot.bore_mm), &nominal);
        let tip = read(&TIP, "k", "tip_coefficient", pitot.tip_coefficient);
        budget.doubt_share(&tip, Origin::Tip, spread(&accuracy::TIP, errors.tip));

        let area = or_set(corrected_area(&nominal, place), &AREA, "area_m2", pitot.area_m2);
        let diameter_correction = place
            .step("diameter-correction", text!("Correção de diâmetro", "Diameter correction"), "C", FACTOR)
            .source(PITOT_TABLES)
            .eval("(D/DN)^2", &[&bore, &nominal]);
        let diameter_correction =
            or_set(diameter_correction, &DIAMETER_CORRECTION, "diameter_correction", pitot.diameter_correction);
        budget.doubt_share(&diameter_correction, Origin::Geometry, 2.0 * spread(&accuracy::BORE, errors.bore));

        let projection = read(&PROJECTION, "p", "tap_projection_mm", pitot.tap_projection_mm);
        let projection_correction = or_set(
            projection_correction(&projection, &nominal, &area, place),
            &PROJECTION_CORRECTION,
            "projection_correction",
            pitot.projection_correction,
        );

        let on_site = read(&LIQUID_DENSITY, "d", "liquid_density", pitot.liquid_density);
        let (density, density_correction) = densities(pitot, on_site, place);
        let density_correction =
            or_set(density_correction, &DENSITY_CORRECTION, "density_correction", pitot.density_correction);
        let excess = pitot.liquid_density.or(density.get().ok()).unwrap_or(f64::NAN) - 1.0;
        let density_error = spread(&accuracy::DENSITY_ERROR, errors.density) / (2.0 * excess);
        budget.doubt_share(&density_correction, Origin::UTube, density_error);

        let soundings = traverse::soundings(pitot, &path);
        let profile = soundings.clone().and_then(|soundings| Profile::integrate(&soundings, &path));
        let velocity_factor =
            or_set(velocity_factor(&profile, place), &VELOCITY_FACTOR, "velocity_factor", pitot.velocity_factor);
        budget.doubt_share(
            &velocity_factor,
            Origin::Profile,
            spread(&accuracy::VELOCITY_FACTOR, errors.velocity_factor),
        );
        budget.doubt_share(&velocity_factor, Origin::Profile, spread(&accuracy::SITING, errors.siting));

        let [diameter_correction, density_correction, velocity_factor] =
            [diameter_correction, density_correction, velocity_factor].map(|step| budget.follow(step));
        let constant = place
            .step("station-constant", text!("Constante da estação", "Station constant"), "K_pc", SECTION)
            .source(PITOT_TABLES)
            .eval("A_c*C*C_p*F_v", &[&area, &diameter_correction, &projection_correction, &velocity_factor]);
        Self {
            nominal,
            bore,
            tip,
            density,
            soundings,
            profile,
            area,
            diameter_correction,
            projection_correction,
            density_correction,
            velocity_factor,
            constant: budget.follow(constant),
        }
    }

    pub fn steps(&self) -> [&Step; 6] {
        [
            &self.area,
            &self.diameter_correction,
            &self.projection_correction,
            &self.density_correction,
            &self.velocity_factor,
            &self.constant,
        ]
    }

    /// The deflection that `flow_l_s` would give in a liquid of `density`, before any traverse too.
    pub fn expected_deflection_mm(&self, flow_l_s: f64, density: f64) -> Known {
        const USUAL_FACTOR: f64 = 0.83;
        let constant = self.constant.get().or_else(|_| self.area.get().map(|area| area * USUAL_FACTOR))?;
        let velocity = flow_l_s / 1000.0 / constant / self.tip.get()?;
        Ok(1000.0 * velocity.powi(2) / (2.0 * G * (density - 1.0)))
    }
}

fn plausible_bore(bore: Var, nominal: &Var) -> Var {
    match (bore.get(), nominal.get()) {
        (Ok(real), Ok(named)) if !BORE_SHARES.contains(&(real / named)) => {
            let message = text!(
                "O diâmetro calibrado, {0}, está longe demais do nominal, {1}. Confira os dois.",
                "The calipered bore, {0}, is too far from the nominal diameter, {1}. Check both.",
                bore.quantity(),
                nominal.quantity()
            );
            Var { value: Err(Problem::invalid(&bore.id, message)), ..bore }
        }
        _ => bore,
    }
}

fn corrected_area(nominal: &Var, place: &Place) -> Step {
    let step =
        place.step("corrected-area", text!("Área corrigida", "Corrected area"), "A_c", SECTION).source(PITOT_TABLES);
    match CORRECTED_AREAS_M2.iter().find(|(diameter, _)| nominal.value == Ok(*diameter)) {
        Some((_, area)) => step.described(
            text!(
                "Da tabela: a área do diâmetro nominal menos a da haste, com o tip no centro.",
                "From the table: the nominal bore's area less the rod's, with the tip at the centre."
            ),
            &[nominal],
            Ok(*area),
        ),
        None => step.eval("(π*DN^2/4-(4.75*DN-200))/10^6", &[nominal]).noted(text!(
            "Este diâmetro não está na tabela; a fórmula é um ajuste dela.",
            "This diameter is not in the table; the formula is a fit to it."
        )),
    }
}

fn projection_correction(projection: &Var, nominal: &Var, area: &Var, place: &Place) -> Step {
    let title = text!("Correção de projeção do tap", "Tap projection correction");
    let step = place.step("projection-correction", title, "C_p", FACTOR).source(PITOT_TABLES);
    if nominal.get().is_ok_and(|diameter| diameter > WIDEST_WITH_PROJECTION_MM) {
        let method = text!(
            "Acima de DN 300 as tabelas não corrigem o tap.",
            "Above DN 300 the tables make no correction for the tap."
        );
        return step.described(method, &[nominal], Ok(1.0));
    }
    step.eval("1-0.0254*p/A_c", &[&projection.scaled(0.001, FINE_METRE), area])
}

/// The density for the centre velocity, and its correction to that on site.
fn densities(pitot: &Pitot, on_site: Var, place: &Place) -> (Var, Step) {
    let step = place.step("density-correction", text!("Correção de densidade", "Density correction"), "C_D", FACTOR);
    let step = step.source(fields::HYDRAULICS);
    let Some((_, name, nominal)) = LIQUIDS.iter().find(|(liquid, ..)| *liquid == pitot.liquid) else {
        let value = on_site.get().map(|_| 1.0);
        return (on_site.clone(), step.described(already_measured(), &[&on_site], value));
    };
    let label = text!("Densidade nominal do líquido", "Nominal density of the liquid");
    let labelled = Var::new(&place.id("nominal-density"), label, "d_n", DENSITY, Ok(*nominal)).sourced(FIELD_PRACTICE);
    let mut correction = match pitot.liquid_density {
        Some(_) => step.eval("sqrt((d-1)/(d_n-1))", &[&on_site, &labelled]),
        None => step.described(
            text!(
                "A densidade não foi medida no local: vale a nominal.",
                "The density was not measured on site: the nominal one stands."
            ),
            &[&labelled],
            Ok(1.0),
        ),
    };
    if pitot.liquid_density.is_some() && correction.get().is_ok_and(|root| !DENSITY_SHARES.contains(&root.powi(2))) {
        let message = text!(
            "A densidade {0} não é a de “{1}”. Confira-a, ou escolha outro líquido.",
            "A density of {0} is not that of “{1}”. Check it, or choose another liquid.",
            on_site.quantity(),
            *name
        );
        correction.result.value = Err(Problem::invalid(&on_site.id, message));
    }
    (labelled, correction)
}

/// Why `CD` is 1 for a liquid that has no nominal density.
pub(super) fn already_measured() -> Text {
    text!("A velocidade central já usa a densidade medida.", "The centre velocity already takes the measured density.")
}

fn velocity_factor(profile: &Known<Profile>, place: &Place) -> Step {
    let step = place.step("velocity-factor", text!("Fator de velocidade", "Velocity factor"), "F_v", FACTOR);
    let profile = match profile {
        Ok(profile) => profile,
        Err(problem) => {
            let method = text!(
                "Velocidade média sobre a central, pelo traverse.",
                "Mean over centre velocity, from the traverse."
            );
            return step.source(PITOMETRY_PAPER).described(method, &[], Err(problem.clone()));
        }
    };
    let mut inputs: Vec<Var> = Vec::new();
    for (index, deflection) in profile.radii.iter().flatten().enumerate() {
        let label = text!("Deflexão no ponto de integração {0}", "Deflection at integration point {0}", index + 1);
        let symbol = format!("h_{}", index + 1);
        inputs.push(Var::new(&place.id(&symbol), label, &symbol, MILLIMETRE, Ok(*deflection)));
    }
    let roots: Vec<String> = inputs.iter().map(|var| format!("sqrt({})", var.symbol)).collect();
    let formula = format!("({})/({}*sqrt(h_c))", roots.join("+"), roots.len());
    let label = text!("Deflexão no centro", "Deflection at the centre");
    inputs.push(Var::new(&place.id("h_c"), label, "h_c", MILLIMETRE, Ok(profile.centre_mm)));
    let note = if profile.log_linear {
        text!(
            "Regra log-linear: cinco pontos em cada raio, da parede ao centro.",
            "The log-linear rule: five points on each radius, from wall to centre."
        )
    } else {
        text!(
            "Cinco anéis de igual área em cada raio, da parede ao centro. Entre as posições lidas interpola-se a deflexão; junto à parede, sem leitura, vale a lei de 1/7.",
            "Five rings of equal area on each radius, from wall to centre. Between positions read, the deflection is interpolated; by the wall, where there is none, the 1/7 law holds."
        )
    };
    step.source(PITOT_TABLES).eval(&formula, &inputs.iter().collect::<Vec<_>>()).noted(note)
}
