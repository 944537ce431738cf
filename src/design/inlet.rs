//! The screen or basket ahead of the well.

use super::flows::Flows;
use super::{flow_si, gravity, metres, step};
use crate::station::Station;
use crate::station::design::limits::NBR_12208;
use crate::station::design::{InletKind, works};
use crate::text::Unit;
use crate::text::units::{self, METRE, METRE_PER_SECOND};
use crate::working::sources::PRACTICE;
use crate::working::{Step, Var};

#[derive(Clone, Debug)]
pub struct InletWorks {
    /// In mm.
    pub sewer: Var,
    pub gap: Var,
    /// Of the screen or the basket.
    pub width: Var,
    /// Between the bars of a screen.
    pub velocity: Option<Step>,
    /// Of a basket, in litres.
    pub basket: Option<Step>,
    pub steps: Vec<Step>,
}

impl InletWorks {
    pub(super) fn of(station: &Station, flows: &Flows) -> Self {
        let inlet = &station.design.inlet;
        let (flow, mut steps) = (flow_si(&flows.design), Vec::new());
        let mut keep = |step: Step| {
            steps.push(step.clone());
            step
        };
        let sewer = match inlet.sewer_mm {
            Some(_) => works::SEWER_BORE.read("D_c", "design.inlet.sewer_mm", inlet.sewer_mm),
            None => {
                let builder = step(
                    "inlet.sewer",
                    "Diâmetro estimado do coletor",
                    "Estimated size of the sewer",
                    "D_c",
                    Unit::new("mm", 0),
                );
                let note = works::SEWER_BORE.help;
                keep(
                    builder
                        .source(PRACTICE)
                        .eval("max(150, 50*ceil(20*(0.013*Q/(0.284*sqrt(0.005)))^0.375))", &[&flow])
                        .noted(note),
                )
                .result
            }
        };
        let width = match inlet.width_m {
            Some(_) => works::SCREEN_WIDTH.read("B", "design.inlet.width_m", inlet.width_m),
            None => {
                keep(
                    step("inlet.width", "Largura da grade ou do cesto", "Width of the screen or basket", "B", METRE)
                        .source(PRACTICE)
                        .eval("max(0.4, 2*D_c)", &[&metres(&sewer)]),
                )
                .result
            }
        };
        let gap = works::BAR_GAP.read("a", "design.inlet.gap_mm", inlet.gap_mm);
        let (mut velocity, mut basket) = (None, None);
        if inlet.kind == InletKind::Screen {
            let bar = works::BAR.read("t", "design.inlet.bar_mm", inlet.bar_mm);
            let open = keep(
                step("inlet.open", "Parte aberta da grade", "Open share of the screen", "E", units::FRACTION)
                    .eval("a/(a + t)", &[&gap, &bar]),
            );
            let approach = step(
                "inlet.approach",
                "Velocidade de aproximação, com 75% de lâmina no coletor",
                "Approach velocity, with the sewer 75% full",
                "v_0",
                METRE_PER_SECOND,
            );
            let approach = keep(approach.source(PRACTICE).eval("Q/(0.75*D_c*B)", &[&flow, &metres(&sewer), &width]));
            let between = keep(
                step(
                    "inlet.velocity",
                    "Velocidade entre as barras",
                    "Velocity between the bars",
                    "v",
                    METRE_PER_SECOND,
                )
                .eval("v_0/E", &[&approach, &open]),
            );
            let loss =
                step("inlet.loss", "Perda na grade meio obstruída", "Loss at the half-blocked screen", "h_g", METRE)
                    .source(NBR_12208);
            keep(loss.eval("max(0.15, 1.43*((2*v)^2 - v_0^2)/(2*g))", &[&between, &approach, &gravity()]));
            velocity = Some(between);
        } else {
            let rate = works::SCREENINGS.read("m", "design.inlet.screenings_l_m3", inlet.screenings_l_m3);
            let days = works::CLEANING_DAYS.read("d", "design.inlet.cleaning_days", inlet.cleaning_days);
            let volume =
                step("inlet.basket", "Volume útil do cesto", "Useful volume of the basket", "V_c", Unit::new("L", 0))
                    .source(PRACTICE);
            basket = Some(keep(volume.eval("86400*Q*m*d", &[&flow_si(&flows.end.mean), &rate, &days])));
        }
        Self { sewer, gap, width, velocity, basket, steps }
    }
}
