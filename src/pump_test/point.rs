//! One setting of the valve, worked out: flow, head, power, efficiency, and their values at the rated speed.

use super::budget::{Budget, Origin};
use super::fields::sheet::*;
use super::fields::{
    FACTOR, FIELD_PRACTICE, HYDRAULICS, NORMALISED, PEAK_HOUR_PAPER, PITOMETRY_PAPER, SUGGESTED, accuracy,
};
use super::head::Head;
use super::sample::Sample;
use super::{MAX_READINGS, Place, Rig, spread};
use crate::hydraulics::hydraulic_power_kw;
use crate::hydraulics::pump::AFFINITY_SOURCE;
use crate::station::pump_test::{PowerBy, Reading, Setting, Sheet};
use crate::text;
use crate::text::units::*;
use crate::working::{Known, NumberField, Problem, Step, StepBuilder, Var};

/// A point while it is being worked out.
pub(super) struct Work<'a> {
    pub sheet: &'a Sheet,
    pub rig: &'a Rig,
    pub setting: &'a Setting,
    pub place: Place,
    pub budget: Budget,
    index: usize,
    steps: Vec<Step>,
}

/// The powers and efficiencies of a point.
#[derive(Clone, Debug)]
pub struct Energy {
    pub electric: Step,
    pub motor_efficiency: Var,
    pub shaft: Step,
    pub set_efficiency: Step,
    pub pump_efficiency: Step,
    /// kWh/m³, and that per 100 m of head; `None` at shut-off.
    pub consumption: Option<[Step; 2]>,
}

/// A point moved to the rated speed. Its efficiency stays as it was.
#[derive(Clone, Debug)]
pub struct Rated {
    pub ratio: Step,
    pub flow: Step,
    pub head: Step,
    pub shaft: Option<Step>,
}

#[derive(Clone, Debug)]
pub struct Point {
    /// Of its setting in the sheet.
    pub index: usize,
    pub place: Place,
    pub left_out: bool,
    pub flow: Step,
    /// The deflections or the meter's readings.
    pub flow_readings: Option<Sample>,
    /// The first row read with the rod reversed.
    pub reversed_from: usize,
    pub head: Head,
    pub hydraulic: Step,
    /// `None` where no power was measured.
    pub energy: Option<Energy>,
    /// `None` unless both speeds are given.
    pub rated: Option<Rated>,
    pub specific_speed: Option<Step>,
    /// All of the working, in order.
    pub steps: Vec<Step>,
    pub budget: Budget,
}

impl Point {
    pub fn new(sheet: &Sheet, rig: &Rig, setting: &Setting, index: usize) -> Self {
        let place = rig.place.setting(index);
        let mut work = Work { sheet, rig, setting, place, index, budget: rig.budget.clone(), steps: Vec::new() };
        for level in work.levels() {
            work.budget.doubt(&level, Origin::Heights, spread(&accuracy::HEIGHT, sheet.accuracy.height_m));
        }
        let (flow, flow_readings) = work.flow();
        let share = work.share(&flow);
        let head = work.head(&share);
        let hydraulic = work.keep(hydraulic_power(&work.place, &rig.density, &flow, &head.total));
        let energy = work.energy(&flow, &head.total, &hydraulic);
        let speed = setting.speed_rpm.map(|_| work.place.read(&SPEED, "n", "speed_rpm", setting.speed_rpm));
        if let Some(speed) = &speed {
            work.budget.doubt_share(speed, Origin::Speed, spread(&accuracy::SPEED, sheet.accuracy.speed));
        }
        let rated = speed.as_ref().zip(rig.rated_speed.as_ref()).map(|(speed, rated)| {
            work.at_rated(speed, rated, [&flow, &head.total], energy.as_ref().map(|energy| &energy.shaft))
        });
        let running = flow.get().is_ok_and(|flow| flow > 0.0) && head.total.get().is_ok_and(|head| head > 0.0);
        let specific_speed = (speed.or_else(|| rig.rated_speed.clone()).filter(|_| running))
            .map(|speed| work.keep(specific_speed(&work.place, (sheet, &rig.place), &speed, &share, &head.total)));
        let rows =
            setting.readings.iter().rposition(|reading| reading.deflection_mm.is_some()).map_or(0, |last| last + 1);
        let typed = REVERSED_FROM.optional("", setting.reversed_from).ok().flatten();
        Self {
            index,
            left_out: setting.left_out,
            flow,
            flow_readings,
            reversed_from: typed.map_or(rows / 2, |number| number as usize - 1),
            head,
            hydraulic,
            energy,
            rated,
            specific_speed,
            place: work.place,
            steps: work.steps,
            budget: work.budget,
        }
    }

    /// As the crew counts, from 1.
    pub fn number(&self) -> usize {
        self.index + 1
    }

    /// The flow and the head that curves take: at the rated speed where the speed was measured.
    pub fn on_curve(&self) -> [&Step; 2] {
        self.rated.as_ref().map_or([&self.flow, &self.head.total], |rated| [&rated.flow, &rated.head])
    }

    pub fn counts(&self) -> bool {
        !self.left_out && self.on_curve().iter().all(|step| step.value.is_ok())
    }

    /// As measured; not a number where it is not known.
    pub fn flow_l_s(&self) -> f64 {
        *self.flow.value.as_ref().unwrap_or(&f64::NAN)
    }

    /// The pump's efficiency or, without `of_pump`, the set's.
    pub fn efficiency(&self, of_pump: bool) -> Option<&Step> {
        let energy = self.energy.as_ref()?;
        Some(if of_pump { &energy.pump_efficiency } else { &energy.set_efficiency }).filter(|step| step.value.is_ok())
    }
}

impl Work<'_> {
    /// Gives `step` its uncertainty and its place in the working.
    pub fn keep(&mut self, step: Step) -> Step {
        let step = self.budget.follow(step);
        self.steps.push(step.clone());
        step
    }

    pub fn sample(&self, key: &'static str, field: &NumberField, cell: fn(&Reading) -> Option<f64>) -> Known<Sample> {
        if self.setting.readings.len() > MAX_READINGS {
            let message =
                text!("Use no máximo {0} leituras por ponto.", "Use at most {0} readings a point.", MAX_READINGS);
            return Err(Problem::new("too-large", message).at(self.place.path("readings")));
        }
        Sample::read((self.setting, &self.place.stored, self.index + 1), key, field, cell)
    }

    /// `step` as the mean of `sample`, in doubt by its scatter. It is not yet kept.
    pub fn mean(&mut self, step: StepBuilder, sample: &Known<Sample>) -> Step {
        let method = match sample.as_ref().map_or(0, |sample| sample.rows.len()) {
            1 => text!("Uma só leitura.", "A single reading."),
            count => text!("Média de {0} leituras.", "The mean of {0} readings.", count),
        };
        let step = step.source(PITOMETRY_PAPER).described(
            method,
            &[],
            sample.as_ref().map(Sample::mean).map_err(Clone::clone),
        );
        if let Ok(sample) = sample {
            self.budget.doubt(&step, Origin::Scatter, sample.scatter());
        }
        step
    }

    /// One pump's part of `flow`.
    fn share(&mut self, flow: &Step) -> Var {
        if self.rig.pumps.value == Ok(1.0) {
            return flow.result.clone();
        }
        let step = self.place.step("share", text!("Vazão de cada bomba", "Flow of each pump"), "Q_b", FLOW);
        let note = text!(
            "Supõe-se que as bombas dividem a vazão por igual.",
            "The pumps are taken to share the flow equally."
        );
        self.keep(step.source(HYDRAULICS).eval("Q/N", &[flow, &self.rig.pumps]).noted(note)).result
    }

    fn electric(&mut self) -> Option<Step> {
        let (setting, errors) = (self.setting, &self.sheet.accuracy);
        let (mut formula, mut inputs, error) = match self.sheet.power_by {
            PowerBy::Wattmeter => {
                let read = self.place.read(&ELECTRIC, "P_1", "electric_kw", Some(setting.electric_kw?));
                ("P_1".to_owned(), vec![read], spread(&accuracy::WATTMETER, errors.wattmeter))
            }
            phases => {
                setting.volts.or(setting.amperes).or(setting.power_factor)?;
                let inputs = vec![
                    self.place.read(&VOLTS, "V", "volts", setting.volts),
                    self.place.read(&AMPERES, "I", "amperes", setting.amperes),
                    self.place.read(&POWER_FACTOR, "FP", "power_factor", setting.power_factor),
                ];
                let formula = if phases == PowerBy::ThreePhase { "sqrt(3)*V*I*FP/1000" } else { "V*I*FP/1000" };
                (formula.to_owned(), inputs, spread(&accuracy::CLAMP, errors.clamp))
            }
        };
        for index in 0..self.rig.pump_count() - 1 {
            let (symbol, read) =
                (format!("P_{}", index + 2), setting.others.get(index).and_then(|pump| pump.electric_kw));
            inputs.push(self.place.read(&ELECTRIC, &symbol, &format!("others[{index}].electric_kw"), read));
            formula = format!("{formula}+{symbol}");
        }
        let step =
            self.place.step("electric", text!("Potência elétrica", "Electric power"), "P_el", KILOWATT.decimals(2));
        let step = step.source(FIELD_PRACTICE).eval(&formula, &inputs.iter().collect::<Vec<_>>());
        self.budget.doubt_share(&step, Origin::Power, error);
        Some(self.keep(step))
    }

    /// The nameplate's efficiency, or that corrected to the load that draws `electric`.
    fn motor_efficiency(&mut self, electric: &Var) -> Var {
        let (rig, plate) = (self.rig, &self.sheet.motor_plate);
        let error = spread(&accuracy::MOTOR, self.sheet.accuracy.motor);
        if !plate.part_load {
            self.budget.doubt_share(&rig.motor_efficiency, Origin::Motor, error);
            return rig.motor_efficiency.clone();
        }
        let rated =
            rig.place.read(&MOTOR_POWER, "P_n", "motor_plate.power_cv", plate.power_cv).scaled(KW_PER_CV, KILOWATT);
        let losses = (self.place.step(
            "motor-losses",
            text!("Perdas do motor a plena carga", "Motor losses at full load"),
            "a",
            FACTOR,
        ))
        .source(SUGGESTED)
        .eval("1/η_n-1", &[&rig.motor_efficiency.named("η_n")]);
        let losses = self.keep(losses);
        let mut load = (self.place.step("motor-load", text!("Carga do motor", "Motor load"), "L", FRACTION))
            .source(SUGGESTED)
            .eval(
                "2*(P_el/(N*P_n)-0.42*a)/(1+sqrt(1+2.32*a*(P_el/(N*P_n)-0.42*a)))",
                &[electric, &rig.pumps, &rated, &losses],
            )
            .noted(text!(
                "42% das perdas a plena carga são fixas; o resto cresce com o quadrado da carga.",
                "42% of the losses at full load are fixed; the rest go with the square of the load."
            ));
        if load.get().is_ok_and(|load| load <= 0.0) {
            let message = text!(
                "A potência medida é menor que a deste motor em vazio. Confira-a, e a da placa.",
                "The measured power is below this motor's with no load. Check it, and the nameplate's."
            );
            load.result.value = Err(Problem::invalid(&rated.id, message));
        }
        let load = self.keep(load);
        let step =
            (self.place.step("motor-efficiency", text!("Rendimento do motor", "Motor efficiency"), "η_m", FRACTION))
                .source(SUGGESTED)
                .eval("L/(L+a*(0.42+0.58*L^2))", &[&load, &losses]);
        self.budget.doubt_share(&step, Origin::Motor, error);
        self.keep(step).result
    }

    fn energy(&mut self, flow: &Var, head: &Var, hydraulic: &Var) -> Option<Energy> {
        let electric = self.electric()?;
        let motor_efficiency = self.motor_efficiency(&electric);
        let [set_efficiency, shaft, pump_efficiency] =
            efficiencies(&self.place, hydraulic, &electric, &motor_efficiency).map(|step| self.keep(step));
        let delivers = hydraulic.get().is_ok_and(|power| power > 0.0);
        let consumption = delivers.then(|| consumption(&self.place, &electric, flow, head).map(|step| self.keep(step)));
        Some(Energy { electric, motor_efficiency, shaft, set_efficiency, pump_efficiency, consumption })
    }

    fn at_rated(&mut self, speed: &Var, rated: &Var, [flow, head]: [&Var; 2], shaft: Option<&Step>) -> Rated {
        let ratio = self.place.step("speed-ratio", text!("Razão de rotações", "Ratio of speeds"), "r", FACTOR);
        let ratio = self.keep(ratio.source(AFFINITY_SOURCE).eval("n_0/n", &[rated, speed]));
        let mut moved = |name, title, symbol, power, value: &Var| {
            let step = self.place.step(name, title, symbol, value.unit).source(AFFINITY_SOURCE);
            self.keep(step.eval(&format!("{}*r{power}", value.symbol), &[value, &ratio]))
        };
        Rated {
            flow: moved("rated-flow", text!("Vazão à rotação nominal", "Flow at the rated speed"), "Q_0", "", flow),
            head: moved("rated-head", text!("Altura à rotação nominal", "Head at the rated speed"), "H_0", "^2", head),
            shaft: shaft.map(|shaft| {
                moved(
                    "rated-shaft",
                    text!("Potência de eixo à rotação nominal", "Shaft power at the rated speed"),
                    "P_0",
                    "^3",
                    shaft,
                )
            }),
            ratio,
        }
    }
}

pub fn hydraulic_power(place: &Place, density: &Var, flow: &Var, head: &Var) -> Step {
    let flow = flow.named("Q").scaled(0.001, CUBIC_METRE_PER_SECOND);
    (place.step("hydraulic", text!("Potência hidráulica", "Hydraulic power"), "P_h", POWER).source(PEAK_HOUR_PAPER))
        .calc(
            "ρ*g*Q*H/1000",
            [density, &super::rig::gravity(), &flow, &head.named("H")],
            |[density, _, flow, head]| hydraulic_power_kw(density, flow, head),
        )
}

/// The set's efficiency, the shaft power and the pump's efficiency.
pub fn efficiencies(place: &Place, hydraulic: &Var, electric: &Var, motor: &Var) -> [Step; 3] {
    let step = |name, title, symbol, unit| place.step(name, title, symbol, unit).source(PEAK_HOUR_PAPER);
    let set = step("set-efficiency", text!("Rendimento do conjunto", "Efficiency of the set"), "η_c", FRACTION);
    let shaft =
        step("shaft", text!("Potência de eixo", "Shaft power"), "P_e", POWER).eval("P_el*η_m", &[electric, motor]);
    let pump = step("pump-efficiency", text!("Rendimento da bomba", "Efficiency of the pump"), "η_b", FRACTION);
    let pump = pump.eval("P_h/P_e", &[hydraulic, &shaft]);
    [set.eval("P_h/P_el", &[hydraulic, electric]), shaft, pump]
}

/// The energy for each cubic metre, and that for each 100 m of head.
pub fn consumption(place: &Place, electric: &Var, flow: &Var, head: &Var) -> [Step; 2] {
    let specific =
        (place.step("consumption", text!("Consumo específico", "Specific consumption"), "CE", KWH_PER_CUBIC_METRE))
            .source(FIELD_PRACTICE)
            .eval("P_el/(3.6*Q)", &[electric, flow]);
    let normalised = (place.step(
        "normalised",
        text!("Consumo específico normalizado", "Normalised consumption"),
        "CEN",
        NORMALISED,
    ))
    .source(FIELD_PRACTICE)
    .eval("100*CE/H", &[&specific, head]);
    [specific, normalised]
}

/// `n·√Q/H^¾`, for one eye of one stage.
pub fn specific_speed(place: &Place, (sheet, stored): (&Sheet, &Place), speed: &Var, flow: &Var, head: &Var) -> Step {
    let stages = stored.read(&STAGES, "z", "pump_plate.stages", sheet.pump_plate.stages);
    let flow = flow.named("Q").scaled(0.001, CUBIC_METRE_PER_SECOND);
    let formula = if sheet.pump_plate.double_suction { "n*sqrt(Q/2)/(H/z)^0.75" } else { "n*sqrt(Q)/(H/z)^0.75" };
    (place.step("specific-speed", text!("Rotação específica", "Specific speed"), "n_q", NUMBER.decimals(1)))
        .source(HYDRAULICS)
        .eval(formula, &[&speed.named("n"), &flow, &head.named("H"), &stages])
}
