//! Every steady check: its value, its limit and what to change.

use super::pumping::Point;
use super::{Designed, greater, titled, worst};
use crate::station::design::Limit;
use crate::station::plant::pipe::Placed;
use crate::station::plant::{Installation, Role, Shape, pump};
use crate::station::{Fluid, Station};
use crate::text;
use crate::text::units::{self, METRE};
use crate::text::{Phrase, Text};
use crate::working::sources::{HYDRAULICS, PRACTICE};
use crate::working::{Check, Known, Problem, Var};

pub(super) fn all(station: &Station, designed: &Designed) -> Vec<Check> {
    let of = Checker { station, designed };
    let sewage = station.fluid == Fluid::Sewage;
    let one_of_several = designed.pumping.duty_pumps() > 1;
    [
        Some(of.pump_flow()),
        (!designed.pumping.is_chosen()).then(|| of.no_operating_point()),
        sewage.then(|| of.detention()),
        Some(of.cycle()),
        of.velocity("velocity", designed.pumping.duty_pumps(), false),
        of.velocity("velocity-one-pump", 1, false).filter(|_| one_of_several),
        of.velocity("velocity-suction", 0, true).or_else(|| of.no_suction()),
        Some(of.submergence()),
        Some(of.npsh()),
        Some(of.best_efficiency()),
        Some(of.standby()),
        Some(of.levels()),
        Some(of.well_size()),
        sewage.then(|| of.depth()),
        of.least_bore().filter(|_| sewage),
        Some(of.pressure_class()),
        of.no_profile(),
        of.screen(),
        of.passage(),
        sewage.then(|| of.retention()),
        sewage.then(|| of.emergency()),
    ]
    .into_iter()
    .flatten()
    .collect()
}

/// What would settle a check. Its input is optional, so the form does not mark it.
fn lacks(settles: Text) -> Problem {
    Problem::new("no-evidence", settles)
}

/// How far outside its range a value lies: above 1 it is out.
fn strain(value: &Var, min: &Var, max: &Var) -> Known {
    Ok((min.get()? / value.get()?).max(value.get()? / max.get()?))
}

fn is_below(value: &Var, limit: &Var) -> bool {
    matches!((value.get(), limit.get()), (Ok(value), Ok(limit)) if value < limit)
}

/// A length rounded up to the centimetre, so that typing it passes.
fn rounded_up(length: &Var) -> crate::text::Quantity {
    METRE.of((length.get().unwrap_or(f64::NAN) * 100.0 - 1e-7).ceil() / 100.0)
}

struct Checker<'a> {
    station: &'a Station,
    designed: &'a Designed,
}

impl Checker<'_> {
    fn limit(&self, limit: Limit) -> Var {
        self.station.design.limits.read(limit, "x")
    }

    /// Advice, until the user sets the limit.
    fn advice(&self, limit: Limit, check: Check) -> Check {
        if self.station.design.limits.typed(limit).is_some() { check } else { check.advisory() }
    }

    /// Why a check of the pump is not judged: there is no pump, its curve is at fault, or else `otherwise`.
    fn pump_lacks(&self, otherwise: Problem) -> Problem {
        match &self.designed.pumping.curve {
            Ok(Some(_)) => otherwise,
            Ok(None) => lacks(text!("Escolha a bomba e digite a sua curva.", "Choose the pump and enter its curve.")),
            Err(why) => why.clone(),
        }
    }

    fn no_operating_point(&self) -> Check {
        let title = Phrase::new("Ponto de operação", "Operating point");
        Check::not_judged("operating-point", title, self.pump_lacks(lacks(Text::default())))
    }

    /// The high points need a profile, and the ground's level to tell that it is on the station's datum.
    fn no_profile(&self) -> Option<Check> {
        let plant = &self.station.plant;
        let why = if plant.profile.iter().all(|point| *point == Default::default()) {
            lacks(text!("Digite ou cole o perfil do terreno.", "Enter or paste the ground profile."))
        } else {
            plant.site.ground_level().get().err()?
        };
        Some(Check::not_judged("high-points", Phrase::new("Pontos altos do recalque", "High points of the main"), why))
    }

    fn no_suction(&self) -> Option<Check> {
        let settles = text!("Acrescente o trecho de sucção.", "Add the suction reach.");
        let title = Phrase::new("Velocidade na sucção", "Suction velocity");
        (self.station.plant.pumps.installation == Installation::DryWell)
            .then(|| Check::not_judged("velocity-suction", title, lacks(settles)))
    }

    fn pump_flow(&self) -> Check {
        let Designed { flows, pumping, duty, .. } = self.designed;
        if !pumping.is_chosen() {
            return Check::at_least(
                "pump-flow",
                Phrase::new("Vazão de projeto ante a máxima afluente", "Design flow against the peak inflow"),
                &flows.design,
                &flows.peak,
            )
            .remedy(text!("Adote ao menos a vazão máxima afluente.", "Adopt at least the peak inflow."));
        }
        let needed = if is_below(&flows.design, &flows.peak) { &flows.peak } else { &flows.design };
        let capacity = &pumping.capacity().flow;
        let title = text!("Vazão das bombas ({0})", "Flow of the pumps ({0})", &pumping.capacity().name);
        let check = Check::at_least("pump-flow", title.clone(), capacity, needed);
        if let Some(why) = capacity.get().err().filter(|why| why.code() == "infeasible") {
            return Check::stated("pump-flow", title, check.limit, Ok((text!("nenhuma", "none"), false)))
                .remedy(why.message().clone())
                .source(HYDRAULICS);
        }
        let speed = || -> Option<f64> {
            let curve = pumping.curve.as_ref().ok()?.as_ref()?;
            Some(
                self.station.plant.pumps.speed_ratio().get().ok()?
                    * curve.ratio_for(duty.flow_per_pump.get().ok()? / 1000.0, duty.head.get().ok()?),
            )
        };
        check.remedy(match speed().filter(|speed| *speed <= 1.0 && needed.id == flows.design.id) {
            Some(speed) => text!(
                "Suba a rotação para {0}, ou use um recalque mais largo.",
                "Raise the speed to {0}, or use a wider main.",
                units::FRACTION.of((speed * 1000.0).ceil() / 1000.0)
            ),
            None => text!(
                "Escolha uma bomba de maior altura, ou um recalque mais largo.",
                "Choose a pump with more head, or a wider main."
            ),
        })
    }

    fn detention(&self) -> Check {
        let detention = &self.designed.well.detention;
        Check::at_most("detention", detention.label.clone(), detention, &self.limit(Limit::MaxDetention)).remedy(text!(
            "Reduza a área do poço, a altura útil ou a submergência. Se o ciclo não deixar, divida a vazão por mais bombas em rodízio.",
            "Reduce the well's area, useful height or submergence. If the cycle forbids it, share the flow among more pumps that take turns."
        ))
    }

    fn cycle(&self) -> Check {
        let well = &self.designed.well;
        let title = text!(
            "Ciclo na pior afluência ({0} partidas por hora)",
            "Cycle at the worst inflow ({0} starts an hour)",
            well.starts_per_hour.scaled(1.0, units::NUMBER.decimals(1)).quantity()
        );
        let title = if well.starts_per_hour.get().is_ok() {
            title
        } else {
            text!("Ciclo na pior afluência", "Cycle at the worst inflow")
        };
        Check::at_least("cycle", title, &well.shortest_cycle, &well.least_cycle).remedy(text!(
            "Aumente a altura útil para {0}, ou alargue o poço.",
            "Raise the useful height to {0}, or widen the well.",
            rounded_up(&well.needed_height)
        ))
    }

    /// The worst reach, over the points with that many pumps running, or over all for the suction.
    fn velocity(&self, id: &str, pumps: usize, suction: bool) -> Option<Check> {
        let pumping = &self.designed.pumping;
        let (min, max) = (
            self.limit(Limit::MinVelocity),
            self.limit(if suction { Limit::MaxSuctionVelocity } else { Limit::MaxVelocity }),
        );
        let reaches = self
            .station
            .plant
            .reaches(self.station.fluid)
            .filter(|placed| (placed.reach.role == Role::Suction) == suction);
        let points = || pumping.points.iter().filter(|point| suction || point.pumps == pumps);
        let found: Vec<(Placed, Var)> =
            reaches.flat_map(|placed| points().map(move |point| (placed, point.velocity(placed)))).collect();
        let (placed, value) = &found[worst(&mut found.iter().map(|(_, value)| strain(value, &min, &max)))?];
        let check = Check::between(id, value.label.clone(), value, &min, &max).remedy(if is_below(value, &min) {
            text!(
                "Use um tubo mais estreito no trecho {0}, ou bombas de maior vazão.",
                "Use a narrower pipe in reach {0}, or pumps of more flow.",
                placed.index + 1
            )
        } else {
            text!("Use um tubo mais largo no trecho {0}.", "Use a wider pipe in reach {0}.", placed.index + 1)
        });
        // A pump alone gives more than its share, by an amount that only its curve can tell.
        Some(if id == "velocity-one-pump" && !pumping.is_chosen() && is_below(value, &min) {
            check.advisory()
        } else {
            check
        })
    }

    fn submergence(&self) -> Check {
        let (adopted, least) = (self.station.plant.well.submergence(), self.limit(Limit::MinSubmergence));
        let guessed = self.station.plant.pumps.model.inlet_mm.is_none() && !is_below(&adopted, &least);
        let needed = greater(least, self.designed.well.vortex_submergence.result.clone());
        let check = Check::at_least("submergence", adopted.label.clone(), &adopted, &needed).remedy(text!(
            "Aumente a submergência para {0}, ou informe uma boca de sucção mais larga.",
            "Raise the submergence to {0}, or give a wider inlet bell.",
            rounded_up(&needed)
        ));
        if guessed { check.advisory() } else { check }
    }

    fn npsh(&self) -> Check {
        let (pumping, limits) = (&self.designed.pumping, &self.station.design.limits);
        let (margin, share) = (limits.read(Limit::NpshMargin, "f"), limits.read(Limit::NpshShare, "s"));
        let needed = |point: &Point| match &point.npsh_required {
            Some(required) => {
                let source =
                    if share.source == Some(crate::working::Source::USER) { share.source } else { margin.source };
                Var {
                    source,
                    ..titled("npsh", Text::default(), "x", METRE)
                        .eval("max(NPSH_r + f, NPSH_r*(1 + s))", &[required, &margin, &share])
                        .result
                }
            }
            None => margin.clone(),
        };
        let point = pumping.greatest(&|point| Ok(needed(point).get()? - point.npsh_available.get()?));
        let check = Check::at_least("npsh", point.npsh_available.label.clone(), &point.npsh_available, &needed(point))
            .remedy(text!(
                "Baixe a bomba em relação ao NA mínimo, alargue a sucção ou escolha uma bomba de menor NPSH requerido.",
                "Lower the pump against the low level, widen the suction, or choose a pump that requires less NPSH."
            ));
        if point.npsh_required.is_some() || is_below(&point.npsh_available, &margin) {
            return check;
        }
        let settles = text!(
            "Digite na curva da bomba o NPSH requerido, dado pelo fabricante.",
            "Enter the maker's required NPSH in the pump's curve."
        );
        let why = point.npsh_available.get().err().unwrap_or_else(|| self.pump_lacks(lacks(settles)));
        Check::not_judged("npsh", Phrase::same("NPSH"), why)
    }

    fn best_efficiency(&self) -> Check {
        let (min, max) = (self.limit(Limit::MinOfBest), self.limit(Limit::MaxOfBest));
        let point = self
            .designed
            .pumping
            .greatest(&|point| point.share_of_best.as_ref().map_or(Ok(0.0), |share| strain(share, &min, &max)));
        let Some(share) = &point.share_of_best else {
            let settles = text!(
                "Digite na curva da bomba rendimentos dos dois lados do melhor.",
                "Enter efficiencies on both sides of the best in the pump's curve."
            );
            let title = Phrase::new("Faixa de rendimento", "Range of efficiency");
            return Check::not_judged("best-efficiency", title, self.pump_lacks(lacks(settles)));
        };
        let remedy = text!(
            "Longe do melhor rendimento a bomba vibra e gasta mais: procure outra, ou mude a rotação ou o rotor.",
            "Far from its best efficiency a pump vibrates and wastes energy: look for another, or change its speed or trim."
        );
        Check::between("best-efficiency", share.label.clone(), share, &min, &max).remedy(remedy).advisory()
    }

    fn standby(&self) -> Check {
        let standby = self.station.plant.pumps.standby();
        Check::at_least("standby", standby.label.clone(), &standby, &self.limit(Limit::MinStandby)).remedy(text!(
            "Instale uma bomba de reserva, igual às de operação.",
            "Install a standby pump, equal to the duty pumps."
        ))
    }

    fn levels(&self) -> Check {
        let well = &self.designed.well;
        let ground = self.station.plant.site.ground_level();
        let (last, alarm, overflow) = (well.last_start(), &*well.alarm_level, &well.overflow_level);
        let mut pairs = vec![
            (
                last,
                &well.sewer_level,
                text!(
                    "A última bomba parte com o coletor afogado: baixe o NA máximo.",
                    "The last pump starts with the sewer drowned: lower the high water level."
                ),
            ),
            (
                alarm,
                overflow,
                text!(
                    "O poço extravasa antes do alarme: baixe o NA máximo ou o alarme.",
                    "The well overflows before the alarm: lower the high water level or the alarm."
                ),
            ),
            (
                &well.sewer_level,
                overflow,
                text!(
                    "O coletor chega acima do extravasamento: corrija uma das cotas.",
                    "The sewer arrives above the overflow: correct one of the levels."
                ),
            ),
            (
                overflow,
                &ground,
                text!(
                    "O extravasor fica acima do terreno: corrija a sua cota.",
                    "The overflow is above the ground: correct its level."
                ),
            ),
        ];
        if self.station.fluid == Fluid::Water {
            // A tank of water may stand above the ground.
            pairs.retain(|(lower, _, _)| {
                lower.id == alarm.id && self.station.design.emergency.overflow_level_m.is_some()
            });
        }
        let title = Phrase::new("Ordem dos níveis", "Order of the levels");
        if pairs.is_empty() {
            let settles = text!("Digite a cota de extravasamento.", "Enter the overflow level.");
            return Check::not_judged("levels", title, lacks(settles).at("design.emergency.overflow_level_m"));
        }
        let wrong = pairs.iter().find(
            |(lower, upper, _)| matches!((lower.get(), upper.get()), (Ok(lower), Ok(upper)) if lower > upper + 1e-9),
        );
        let known =
            pairs.iter().try_for_each(|(lower, upper, _)| lower.get().and(upper.get()).map(drop)).and(alarm.get());
        let outcome = known.map(|_| match wrong {
            Some((lower, upper, _)) => {
                (text!("{0} acima de {1}", "{0} above {1}", lower.quantity(), upper.quantity()), false)
            }
            None => (text!("em ordem", "in order"), true),
        });
        let limit = text!("partidas ≤ alarme ≤ extravasor", "starts ≤ alarm ≤ overflow");
        Check::stated("levels", title, limit, outcome)
            .source(PRACTICE)
            .remedy(wrong.map_or_else(Text::default, |pair| pair.2.clone()))
    }

    fn well_size(&self) -> Check {
        let (plant, least) = (&self.station.plant, self.limit(Limit::MinWell));
        let across = super::well::least_width(self.station);
        let (value, needed) = match plant.well.shape {
            Shape::Round => (plant.well.diameter(), across),
            Shape::Rectangular if is_below(&plant.well.length(), &least) => (plant.well.length(), least),
            Shape::Rectangular => (plant.well.width(), across),
            Shape::Other => {
                let settles = text!(
                    "A área não diz se as bombas cabem: descreva o poço como circular ou retangular.",
                    "The area does not tell whether the pumps fit: describe the well as round or rectangular."
                );
                let title = Phrase::new("Tamanho mínimo do poço", "Least size of the well");
                return Check::not_judged("well-size", title, lacks(settles));
            }
        };
        let remedy = text!(
            "Alargue o poço para {0}, para que caibam as bombas e a manutenção.",
            "Widen the well to {0}, to fit the pumps and their maintenance.",
            rounded_up(&needed)
        );
        Check::at_least("well-size", value.label.clone(), &value, &needed).remedy(remedy)
    }

    fn depth(&self) -> Check {
        let (depth, most) = (&self.designed.well.depth, self.limit(Limit::MaxDepth));
        let check = Check::at_most("depth", depth.label.clone(), depth, &most).remedy(text!(
            "Veja se o NA máximo foi digitado como cota, e não como profundidade. Se o poço é mesmo tão fundo, aumente este limite.",
            "See that the high water level is a level above the datum, and not a depth. If the well is truly so deep, raise this limit."
        ));
        if is_below(depth, &most.scaled(super::slips::ABSURD_DEPTHS, METRE)) {
            self.advice(Limit::MaxDepth, check)
        } else {
            check
        }
    }

    fn least_bore(&self) -> Option<Check> {
        let bores: Vec<Var> = self.station.plant.reaches(self.station.fluid).map(|placed| placed.bore()).collect();
        let bore = &bores[worst(&mut bores.iter().map(|bore| Ok(-bore.get()?)))?];
        Some(Check::at_least("least-bore", bore.label.clone(), bore, &self.limit(Limit::MinBore)).remedy(text!(
            "Use um tubo mais largo; ou bombas trituradoras, e então reduza este limite.",
            "Use a wider pipe; or grinder pumps, and then lower this limit."
        )))
    }

    fn pressure_class(&self) -> Check {
        let pressures = self.designed.line.as_ref().map(|line| &line.pressures[..]);
        let found = pressures.unwrap_or_default();
        // A reach whose class is known and exceeded comes before one whose class is not known.
        let exceeded = found.iter().position(|(pressure, class)| is_below(class, pressure));
        match exceeded.or_else(|| worst(&mut found.iter().map(|(pressure, class)| Ok(pressure.get()? / class.get()?))))
        {
            Some(at) => {
                Check::at_most("pressure-class", found[at].0.label.clone(), &found[at].0, &found[at].1).remedy(text!(
                    "Use uma classe de pressão maior, ou reduza as perdas com um tubo mais largo.",
                    "Use a higher pressure class, or lower the losses with a wider pipe."
                ))
            }
            None => {
                let outcome = pressures.map(|_| (Text::default(), true)).map_err(Clone::clone);
                Check::stated(
                    "pressure-class",
                    Phrase::new("Maior pressão em regime", "Greatest steady pressure"),
                    text!("≤ classe do tubo", "≤ the pipe's class"),
                    outcome,
                )
            }
        }
    }

    fn screen(&self) -> Option<Check> {
        let velocity = self.designed.inlet.as_ref()?.velocity.as_ref()?;
        let remedy = text!("Alargue a grade.", "Widen the screen.");
        Some(
            Check::at_most("screen", velocity.label.clone(), velocity, &self.limit(Limit::MaxScreenVelocity))
                .remedy(remedy),
        )
    }

    fn passage(&self) -> Option<Check> {
        const PATH: &str = "plant.pumps.model.passage_mm";
        let gap = &self.designed.inlet.as_ref()?.gap;
        let Some(typed) = self.station.plant.pumps.model.passage_mm else {
            let settles = text!("Digite a passagem de sólidos da bomba.", "Enter the pump's solids passage.");
            return Some(Check::not_judged("passage", pump::PASSAGE.label, self.pump_lacks(lacks(settles).at(PATH))));
        };
        let passage = pump::PASSAGE.read("x", PATH, Some(typed));
        let title =
            Phrase::new("Abertura da grade ante a passagem de sólidos", "The screen's gap against the solids passage");
        let remedy = text!(
            "Feche a abertura, ou escolha uma bomba de maior passagem.",
            "Narrow the gap, or choose a pump with a wider passage."
        );
        Some(Check::at_most("passage", title, gap, &passage).source(PRACTICE).remedy(remedy))
    }

    fn retention(&self) -> Check {
        let retention = &self.designed.service.retention;
        let remedy = text!(
            "Use um recalque mais estreito, ou preveja controle de odores na descarga.",
            "Use a narrower main, or provide odour control at the outlet."
        );
        self.advice(
            Limit::MaxRetention,
            Check::at_most("retention", retention.label.clone(), retention, &self.limit(Limit::MaxRetention))
                .remedy(remedy),
        )
    }

    fn emergency(&self) -> Check {
        let (service, needed) = (&self.designed.service, self.limit(Limit::MinStorage));
        let check = Check::at_least("emergency", service.storage_time.label.clone(), &service.storage_time, &needed);
        if self.station.emergency().generator {
            let limit = text!("{0}, ou gerador", "{0}, or a generator", check.limit);
            return Check {
                source: check.source,
                ..Check::stated("emergency", check.title, limit, Ok((text!("há gerador", "a generator"), true)))
            };
        }
        let lacking = || -> Known {
            Ok(needed.get()? * 3.6 * self.designed.flows.end.mean.get()? - service.storage_volume.get()?)
        };
        let lacking = units::CUBIC_METRE.decimals(1).of((lacking().unwrap_or(f64::NAN) * 10.0).ceil() / 10.0);
        let remedy = text!(
            "Preveja um gerador, ou mais {0} de reservatório de acúmulo.",
            "Provide a generator, or {0} more of emergency tank.",
            lacking
        );
        self.advice(Limit::MinStorage, check.remedy(remedy))
    }
}
