//! The flow at one setting: by Pitot tube, by meter, or by a timed draw-down.

use super::budget::Origin;
use super::fields::pitot::{CENTRE_VELOCITY, DEFLECTION, OTHER_LIQUID};
use super::fields::sheet::{DRAW_DOWN, LEVEL_END, LEVEL_START, METERED_FLOW, REFILL, REFILL_TIME};
use super::fields::{FACTOR, FINE_METRE, HYDRAULICS, PITOMETRY_PAPER, PITOT_TABLES, accuracy};
use super::pitot::already_measured;
use super::point::Work;
use super::sample::Sample;
use super::spread;
use crate::station::pump_test::FlowBy;
use crate::text;
use crate::text::units::{FLOW, METRE_PER_SECOND, MILLIMETRE};
use crate::working::sources::INDIRECT_FLOW_PAPER;
use crate::working::{Problem, Source, Step, StepBuilder, Var};

impl Work<'_> {
    /// The flow, and the readings that it came from.
    pub(super) fn flow(&mut self) -> (Step, Option<Sample>) {
        let step = self.place.step("flow", text!("Vazão", "Flow"), "Q", FLOW);
        match self.sheet.flow_by {
            FlowBy::Pitot => self.by_pitot(step),
            FlowBy::Meter => {
                let sample = self.sample("flow_l_s", &METERED_FLOW, |reading| reading.flow_l_s);
                let flow = self.mean(step, &sample);
                self.budget.doubt_share(&flow, Origin::Meter, spread(&accuracy::METER, self.sheet.accuracy.meter));
                (self.keep(flow), sample.ok())
            }
            FlowBy::DrawDown => (self.by_draw_down(step), None),
        }
    }

    fn by_pitot(&mut self, step: StepBuilder) -> (Step, Option<Sample>) {
        let (section, errors) = (&self.rig.pitot, &self.sheet.accuracy);
        let (density, correction) = self.liquid();
        let centre = self.place.step(
            "centre-velocity",
            text!("Velocidade central", "Centre velocity"),
            "V_c",
            METRE_PER_SECOND.decimals(3),
        );
        let (centre, sample) = if self.setting.centre_velocity_m_s.is_some() {
            let set = self.place.read(&CENTRE_VELOCITY, "V_c", "centre_velocity_m_s", self.setting.centre_velocity_m_s);
            let method = text!("Valor digitado no lugar do calculado.", "Typed in place of the computed value.");
            self.budget.doubt_share(
                &Var { id: self.place.id("centre-velocity"), ..set.clone() },
                Origin::Tip,
                spread(&accuracy::TIP, errors.tip),
            );
            (centre.source(Source::USER).described(method, &[&set], set.get()), None)
        } else {
            let sample = self.sample("deflection_mm", &DEFLECTION, |reading| reading.deflection_mm);
            let roots = sample.as_ref().map(|sample| sample.map(f64::sqrt)).map_err(Clone::clone);
            let method = text!(
                "O quadrado da média das raízes de {0} leitura(s): faz-se a média das velocidades, não a das deflexões.",
                "The square of the mean of the roots of {0} reading(s): velocities are averaged, not deflections.",
                roots.as_ref().map_or(0, |roots| roots.rows.len())
            );
            let deflection =
                (self.place.step("deflection", text!("Deflexão média", "Mean deflection"), "h", MILLIMETRE))
                    .source(HYDRAULICS)
                    .described(method, &[], roots.clone().map(|roots| roots.mean().powi(2)));
            // With no deflection the valve is shut, and the flow is nothing at all.
            if let Some(roots) = roots.ok().filter(|roots| roots.mean() > 0.0) {
                self.budget.doubt(&deflection, Origin::UTube, spread(&accuracy::DEFLECTION, errors.deflection_mm));
                self.budget.doubt(&deflection, Origin::Scatter, 2.0 * roots.mean() * roots.scatter());
            }
            let deflection = self.keep(deflection).scaled(0.001, FINE_METRE.decimals(4));
            let formula = format!("k*sqrt(2*g*h*({}-1))", density.symbol);
            (
                centre.source(PITOT_TABLES).eval(&formula, &[&section.tip, &self.rig.gravity, &deflection, &density]),
                sample.ok(),
            )
        };
        let centre = self.keep(centre);
        let terms: [&Var; 6] = [
            &section.area,
            &section.diameter_correction,
            &section.projection_correction,
            &correction,
            &section.velocity_factor,
            &centre,
        ];
        (self.keep(step.source(PITOMETRY_PAPER).eval("1000*A_c*C*C_p*C_D*F_v*V_c", &terms)), sample)
    }

    /// The density that the centre velocity takes, and its correction: the station's, unless the liquid was changed.
    fn liquid(&mut self) -> (Var, Var) {
        if self.setting.liquid_density.is_none() {
            return (self.rig.pitot.density.clone(), self.rig.pitot.density_correction.result.clone());
        }
        let density = self.place.read(&OTHER_LIQUID, "d", "liquid_density", self.setting.liquid_density);
        self.budget.doubt(&density, Origin::UTube, spread(&accuracy::DENSITY_ERROR, self.sheet.accuracy.density));
        let correction = (self.place.step(
            "density-correction",
            text!("Correção de densidade", "Density correction"),
            "C_D",
            FACTOR,
        ))
        .source(HYDRAULICS)
        .described(already_measured(), &[], Ok(1.0));
        (density, self.keep(correction).result)
    }

    /// The levels of the well at the start and at the end of the setting.
    pub(super) fn levels(&self) -> [Var; 2] {
        [
            self.place.read(&LEVEL_START, "N_i", "level_start_m", self.setting.level_start_m),
            self.place.read(&LEVEL_END, "N_f", "level_end_m", self.setting.level_end_m),
        ]
    }

    fn by_draw_down(&mut self, step: StepBuilder) -> Step {
        let (setting, errors) = (self.setting, &self.sheet.accuracy);
        let [start, end] = self.levels();
        let time = self.place.read(&DRAW_DOWN, "T_o", "draw_down_s", setting.draw_down_s);
        let rise = self.place.read(&REFILL, "Δh", "refill_m", setting.refill_m);
        let rise_time = self.place.read(&REFILL_TIME, "T_p", "refill_s", setting.refill_s);
        self.budget.doubt(&rise, Origin::Heights, spread(&accuracy::HEIGHT, errors.height_m));
        for timed in [&time, &rise_time] {
            self.budget.doubt(timed, Origin::Timing, spread(&accuracy::TIMING, errors.timing_s));
        }
        let area = &self.rig.well_area;
        let inflow =
            self.place.step("inflow", text!("Vazão afluente", "Inflow"), "Q_a", FLOW).source(INDIRECT_FLOW_PAPER);
        let inflow = if setting.refill_m == Some(0.0) {
            inflow.described(
                text!("O nível não sobe com a bomba parada.", "The level does not rise with the pump off."),
                &[],
                Ok(0.0),
            )
        } else {
            inflow.eval("1000*A*Δh/T_p", &[area, &rise, &rise_time])
        };
        let inflow = self.keep(inflow);
        let mut flow =
            step.source(INDIRECT_FLOW_PAPER).eval("1000*A*(N_i-N_f)/T_o+Q_a", &[area, &start, &end, &time, &inflow]);
        if flow.get().is_ok_and(|flow| flow < 0.0) {
            let message = text!(
                "O nível subiu mais com a bomba ligada que com ela parada. Os níveis contam de baixo para cima: confira-os.",
                "The level rose faster with the pump on than with it off. Levels count upwards: check them."
            );
            flow.result.value = Err(Problem::invalid(&end.id, message));
        }
        self.keep(flow)
    }
}
