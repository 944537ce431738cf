//! The total head at one setting, term by term, and what the suction tells of cavitation.

use super::budget::Origin;
use super::fields::sheet::{MERCURY, TOTAL_HEAD, VACUUM};
use super::fields::{FINE_METRE, HYDRAULICS, PITOMETRY_PAPER, accuracy};
use super::point::Work;
use super::rig::{Gauge, nominal_metres};
use super::sample::Sample;
use super::spread;
use crate::station::pump_test::{OtherPump, PressureUnit, Reading, SuctionBy};
use crate::text;
use crate::text::Text;
use crate::text::units::{CUBIC_METRE_PER_SECOND, HEAD, METRE, METRE_PER_SECOND};
use crate::working::{Known, NumberField, Step, StepBuilder, Var};

/// Where a gauge's scale is not given, it is taken as twice the reading, and at least this many metres.
const LEAST_ASSUMED_SCALE_M: f64 = 10.0;

/// One column of pressures, with about how many metres of water its unit is.
#[derive(Clone, Debug)]
pub struct Pressures {
    pub sample: Sample,
    pub metres: f64,
}

#[derive(Clone, Debug)]
pub struct Head {
    pub suction_by: SuctionBy,
    /// The pressure on the suction axis, or the well's level above it.
    pub suction: Option<Step>,
    pub discharge: Option<Step>,
    /// The discharge's velocity head less the suction's; `None` for want of a bore.
    pub kinetic: Option<Step>,
    /// Between the places measured and the pump.
    pub losses: Option<Step>,
    pub total: Step,
    pub npsh_available: Option<Step>,
    pub suction_loss: Option<Step>,
    pub pressures: Vec<Pressures>,
}

/// One side of the pump.
struct Side<'a> {
    key: &'static str,
    number: u8,
    gauge: &'a Gauge,
    title: Text,
    cell: fn(&Reading) -> Option<f64>,
    other: fn(&OtherPump) -> Option<f64>,
}

impl Work<'_> {
    pub(super) fn head(&mut self, flow: &Var) -> Head {
        let rig = self.rig;
        let suction_by = self.setting.suction_by.unwrap_or(self.sheet.suction_by);
        let total = self.place.step("head", text!("Altura manométrica total", "Total head"), "H", HEAD);
        if suction_by == SuctionBy::TotalHead {
            return self.typed_head(total);
        }
        let inlet = Side {
            key: "suction",
            number: 1,
            gauge: &rig.suction,
            title: text!("Pressão de sucção", "Suction pressure"),
            cell: |reading| reading.suction,
            other: |pump| pump.suction,
        };
        let outlet = Side {
            key: "discharge",
            number: 2,
            gauge: &rig.discharge,
            title: text!("Pressão de recalque", "Discharge pressure"),
            cell: |reading| reading.discharge,
            other: |pump| pump.discharge,
        };
        let mut pressures = Vec::new();
        let tapped = suction_by != SuctionBy::WellLevel;
        let level = (!tapped || self.setting.level_start_m.is_some()).then(|| self.level());
        let suction = match (suction_by, &level) {
            (SuctionBy::WellLevel, Some(level)) => level.clone(),
            (SuctionBy::Gauge, _) => self.by_gauge(&inlet, &mut pressures),
            _ => self.by_mercury(&inlet, suction_by == SuctionBy::MercuryVacuum, &mut pressures),
        };
        let discharge = self.by_gauge(&outlet, &mut pressures);

        let [v1, v2] = [&inlet, &outlet].map(|side| self.velocity(side, flow));
        let kinetic = self.kinetic(v1.as_ref(), v2.as_ref(), tapped);
        let lossy =
            [(&inlet, &v1), (&outlet, &v2)].map(|(side, v)| v.as_ref().filter(|_| side.gauge.loss_k.value != Ok(0.0)));
        let losses = self.losses(lossy);

        let mut formula = format!("p_2-{}", suction.symbol);
        let mut inputs: Vec<&Var> = vec![&discharge, &suction];
        for term in [kinetic.as_deref(), Some(&rig.tap_height), losses.as_deref()].into_iter().flatten() {
            formula = format!("{formula}+{}", term.symbol);
            inputs.push(term);
        }
        let total = self.keep(total.source(PITOMETRY_PAPER).eval(&formula, &inputs));

        // The energy on the suction axis: at a tap it includes the velocity head, at the well's surface there is none.
        let moving = v1.as_ref().filter(|_| tapped);
        let mut inputs: Vec<&Var> = vec![&suction];
        inputs.extend(moving.into_iter().flat_map(|v1| [&v1.result, &rig.gravity]));
        let energy = format!("{}{}", suction.symbol, if moving.is_some() { "+v_1^2/(2*g)" } else { "" });
        let suction_loss = level.filter(|_| tapped).map(|level| {
            let step =
                self.place.step("suction-loss", text!("Perda de carga na sucção", "Suction loss"), "Δh_s", METRE);
            let inputs: Vec<&Var> = [&level.result].into_iter().chain(inputs.iter().copied()).collect();
            self.keep(step.source(PITOMETRY_PAPER).eval(&format!("N_p-({energy})"), &inputs))
        });
        let mut formula = format!("p_b-p_v+{energy}");
        inputs.extend([&rig.atmosphere.result, &rig.vapour]);
        if let Some(v1) = lossy[0] {
            formula.push_str("-K_1*v_1^2/(2*g)");
            inputs.push(&rig.suction.loss_k);
            inputs.extend([&v1.result, &rig.gravity].into_iter().filter(|_| moving.is_none()));
        }
        let npsh = self.place.step("npsh", text!("NPSH disponível", "NPSH available"), "NPSH_d", METRE);
        let npsh_available = Some(self.keep(npsh.source(PITOMETRY_PAPER).eval(&formula, &inputs)));
        Head {
            suction_by,
            suction: Some(suction),
            discharge: Some(discharge),
            kinetic,
            losses,
            total,
            npsh_available,
            suction_loss,
            pressures,
        }
    }

    /// A head that was read as a whole, and has no terms.
    fn typed_head(&mut self, total: StepBuilder) -> Head {
        let sample = self.sample("head_m", &TOTAL_HEAD, |reading| reading.head_m);
        let total = self.mean(total, &sample);
        let error = 2.0 * spread(&accuracy::GAUGE, self.sheet.accuracy.gauge);
        self.budget.doubt_share(&total, Origin::Pressure, error);
        let pressures = sample.into_iter().map(|sample| Pressures { sample, metres: 1.0 }).collect();
        Head {
            suction_by: SuctionBy::TotalHead,
            suction: None,
            discharge: None,
            kinetic: None,
            losses: None,
            total: self.keep(total),
            npsh_available: None,
            suction_loss: None,
            pressures,
        }
    }

    /// The suction has a velocity head only where it is `tapped`.
    fn kinetic(&mut self, v1: Option<&Step>, v2: Option<&Step>, tapped: bool) -> Option<Step> {
        let title = text!("Diferença de cargas cinéticas", "Difference of velocity heads");
        let (step, gravity) = (self.place.step("kinetic", title, "Δh_v", HEAD.decimals(3)), &self.rig.gravity);
        let step = if tapped {
            step.source(PITOMETRY_PAPER).eval("(v_2^2-v_1^2)/(2*g)", &[v2?, v1?, gravity])
        } else {
            step.source(HYDRAULICS).eval("v_2^2/(2*g)", &[v2?, gravity])
        };
        Some(self.keep(step))
    }

    fn level(&mut self) -> Step {
        let [start, end] = self.levels();
        let step = self.place.step("level", text!("Nível do poço", "Well level"), "N_p", METRE).source(PITOMETRY_PAPER);
        self.keep(if self.setting.level_end_m.is_some() {
            step.eval("(N_i+N_f)/2", &[&start, &end])
        } else {
            step.eval("N_i", &[&start])
        })
    }

    /// The mean reading of one side, and its sample.
    fn reading(&mut self, side: &Side, field: &NumberField) -> (Step, Known<Sample>) {
        let sample = self.sample(side.key, field, side.cell);
        let title = text!("{0}: leitura média", "{0}: mean reading", field.label);
        let step = self.place.step(&format!("{}-reading", side.key), title, &format!("M_{}", side.number), field.unit);
        (self.mean(step, &sample), sample)
    }

    /// `own`, or where several pumps ran and were read, the mean of it and their readings.
    fn with_others(&mut self, side: &Side, field: &NumberField, own: &str, inputs: &mut Vec<Var>) -> String {
        let mut terms = vec![own.to_owned()];
        for (index, pump) in self.setting.others.iter().enumerate().take(self.rig.pump_count() - 1) {
            if (side.other)(pump).is_some() {
                let symbol = format!("M_{}b{}", side.number, index + 2);
                inputs.push(self.place.read(
                    field,
                    &symbol,
                    &format!("others[{index}].{}", side.key),
                    (side.other)(pump),
                ));
                terms.push(symbol);
            }
        }
        if terms.len() == 1 { own.to_owned() } else { format!("({})/{}", terms.join("+"), terms.len()) }
    }

    fn by_gauge(&mut self, side: &Side, pressures: &mut Vec<Pressures>) -> Step {
        let (gauge, n) = (side.gauge, side.number);
        let metres = nominal_metres(gauge.unit);
        let (reading, sample) = self.reading(side, &gauge.reading);
        let assumed = (2.0 * reading.get().unwrap_or(0.0).abs()).max(LEAST_ASSUMED_SCALE_M / metres);
        let scale = gauge.full_scale.as_ref().map_or(f64::NAN, |scale| scale.unwrap_or(assumed));
        self.budget.doubt(&reading, Origin::Pressure, scale * spread(&accuracy::GAUGE, self.sheet.accuracy.gauge));
        pressures.extend(sample.into_iter().map(|sample| Pressures { sample, metres }));
        let reading = self.keep(reading);
        let mut inputs = vec![reading.result.clone()];
        let mut own = format!("M_{n}");
        if gauge.corrections != Ok(Vec::new()) {
            let title = text!("{0}: correção do manômetro", "{0}: gauge correction", gauge.reading.label);
            let method = text!("Interpolada na tabela de aferição.", "Interpolated in the calibration table.");
            let correction =
                (self.place.step(&format!("{}-correction", side.key), title, &format!("ξ_{n}"), gauge.reading.unit))
                    .source(PITOMETRY_PAPER)
                    .described(method, &[&reading], reading.get().and_then(|reading| gauge.correction(reading)));
            inputs.push(self.keep(correction).result);
            own = format!("(M_{n}+ξ_{n})");
        }
        let mut read = self.with_others(side, &gauge.reading, &own, &mut inputs);
        if gauge.unit != PressureUnit::Mca {
            read = format!("{}*{read}/(ρ*g)", gauge.pascals);
            inputs.extend([self.rig.density.result.clone(), self.rig.gravity.clone()]);
        }
        inputs.push(gauge.height.clone());
        self.pressure(side, &format!("{read}+a_{n}"), &inputs)
    }

    fn by_mercury(&mut self, side: &Side, vacuum: bool, pressures: &mut Vec<Pressures>) -> Step {
        let field = if vacuum { VACUUM } else { MERCURY };
        let (reading, sample) = self.reading(side, &field);
        self.budget.doubt(&reading, Origin::Pressure, spread(&accuracy::DEFLECTION, self.sheet.accuracy.deflection_mm));
        let metres = self.rig.mercury.get().unwrap_or(f64::NAN) / 1000.0;
        pressures.extend(sample.into_iter().map(|sample| Pressures { sample, metres }));
        let mut inputs = vec![self.keep(reading).result];
        let read = self.with_others(side, &field, "M_1", &mut inputs);
        inputs = inputs.iter().map(|millimetres| millimetres.scaled(0.001, FINE_METRE)).collect();
        inputs.push(self.rig.mercury.result.clone());
        if vacuum {
            return self.pressure(side, &format!("-s*{read}"), &inputs);
        }
        inputs.push(side.gauge.height.clone());
        self.pressure(side, &format!("{read}*(s-1)+a_1+{read}/2"), &inputs)
    }

    fn pressure(&mut self, side: &Side, formula: &str, inputs: &[Var]) -> Step {
        let step = self.place.step(side.key, side.title.clone(), &format!("p_{}", side.number), HEAD);
        self.keep(step.source(PITOMETRY_PAPER).eval(formula, &inputs.iter().collect::<Vec<_>>()))
    }

    fn velocity(&mut self, side: &Side, flow: &Var) -> Option<Step> {
        let (n, bore) = (side.number, side.gauge.bore.as_ref()?.scaled(0.001, FINE_METRE));
        let title = if n == 1 {
            text!("Velocidade na sucção", "Suction velocity")
        } else {
            text!("Velocidade no recalque", "Discharge velocity")
        };
        let step = self
            .place
            .step(&format!("{}-velocity", side.key), title, &format!("v_{n}"), METRE_PER_SECOND)
            .source(HYDRAULICS);
        let flow = flow.scaled(0.001, CUBIC_METRE_PER_SECOND);
        Some(self.keep(step.eval(&format!("4*{}/(π*D_{n}^2)", flow.symbol), &[&flow, &bore])))
    }

    /// `velocities` has that of each side with a loss coefficient.
    fn losses(&mut self, velocities: [Option<&Step>; 2]) -> Option<Step> {
        let (mut terms, mut inputs) = (Vec::new(), vec![&self.rig.gravity]);
        for (velocity, gauge) in velocities.into_iter().zip([&self.rig.suction, &self.rig.discharge]) {
            let Some(velocity) = velocity else { continue };
            terms.push(format!("{}*{}^2", gauge.loss_k.symbol, velocity.symbol));
            inputs.extend([&gauge.loss_k, velocity]);
        }
        if terms.is_empty() {
            return None;
        }
        let title =
            text!("Perdas entre a bomba e os pontos medidos", "Losses between the pump and the places measured");
        let step = self.place.step("losses", title, "Δh_k", HEAD.decimals(3)).source(HYDRAULICS);
        Some(self.keep(step.eval(&format!("({})/(2*g)", terms.join("+")), &inputs)))
    }
}
