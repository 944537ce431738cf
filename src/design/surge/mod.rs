//! Surge when the pumps stop: by hand, by the method of characteristics, and with an air vessel.

pub mod characteristics;
pub mod hand;
mod model;
mod vessel;

pub use hand::Hand;
pub use model::Model;
pub use vessel::Protection;

use super::line::Levels;
use super::pumping::{Level, Point};
use super::{Designed, given, titled};
use crate::numerics::along;
use crate::station::Station;
use crate::station::design::{Limit, Stop};
use crate::station::plant::Age;
use crate::text;
use crate::text::{Phrase, Text, units};
use crate::working::{Check, Known, Step, Var, Warning};
use characteristics::Run;
use hand::TRANSIENTS;

/// The updates of a node that a reported run may take.
const FINE: f64 = 4e6;

#[derive(Clone, Debug)]
pub struct SurgeStudy {
    pub model: Model,
    pub unprotected: Envelope,
    /// Where a vessel was asked for.
    pub protection: Option<Known<Protection>>,
    /// Of the main as it is to be built: with its vessel, if it has one.
    pub checks: Vec<Check>,
    pub warnings: Vec<Warning>,
}

/// A run, held against the pipe.
#[derive(Clone, Debug)]
pub struct Envelope {
    pub run: Run,
    pub least_pressure: Step,
    /// Where it is the greatest share of the pipe's class.
    pub greatest_pressure: Step,
    pub class: Var,
    /// Where the water would boil. From then on the run does not hold.
    pub vapour_at_m: Option<f64>,
}

/// The state before the stop: every duty pump, at the low level, in the new pipe.
fn before<'a>(station: &Station, designed: &'a Designed) -> (&'a Point, &'a Var) {
    let (surge, pumping) = (&station.design.surge, &designed.pumping);
    let point = pumping.point(pumping.duty_pumps(), Level::Low, Age::New);
    (point, if surge.stop == Stop::Prescribed && surge.from_design_flow { &designed.flows.design } else { &point.flow })
}

/// The hand formulas, which take no time.
pub fn by_hand(station: &Station, designed: &Designed) -> Hand {
    let (point, flow) = before(station, designed);
    Hand::of(station, flow, point)
}

/// Simulates the stop, and sizes the vessel if there is one. It takes tenths of a second.
pub fn study(station: &Station, designed: &Designed) -> Known<SurgeStudy> {
    let model = Model::of(station, designed)?;
    let unprotected = model.envelope("bare", model.main.run(&model.feed, None, FINE));
    let least = station.design.limits.read(Limit::MinPressure, "p_lim");
    let protection = station.design.surge.vessel.then(|| Protection::of(station, &model, &least));
    let built = match &protection {
        Some(Ok(protection)) => &protection.envelope,
        _ => &unprotected,
    };
    let mut warnings = model.warnings.clone();
    if let Some(at_m) = built.vapour_at_m {
        warnings.push(Warning::new("vapour", vapour_message(at_m)));
    }
    if !built.run.settled {
        warnings.push(Warning::new(
            "unsettled",
            text!(
                "A simulação terminou antes de as pressões se estabilizarem; as envoltórias podem ser maiores.",
                "The simulation ended before the pressures settled; the envelopes may be wider."
            ),
        ));
    }
    let mut checks = built.checks(&model, &least, station.design.limits.min_pressure_m.is_some());
    super::slips::withhold(&mut checks, &designed.slips);
    Ok(SurgeStudy { model, unprotected, protection, checks, warnings })
}

pub fn vapour_message(at_m: f64) -> Text {
    text!(
        "A pressão cai à de vapor a {0} da elevatória. A coluna se separa, o que este modelo não representa: as pressões seguintes não valem, e as reais podem ser maiores.",
        "The pressure falls to vapour {0} from the station. The column parts, which this model does not represent: the later pressures do not hold, and the real ones may be higher.",
        units::METRE.decimals(0).of(at_m)
    )
}

impl Model {
    /// (distance, piezometric level, level of the pipe) at every node and every point of the pipe.
    fn against_pipe<'a>(&'a self, levels: &'a Levels) -> impl Iterator<Item = (f64, f64, f64)> + Clone {
        levels.iter().chain(&self.pipe).map(|(at_m, _)| (*at_m, along(levels, *at_m), along(&self.pipe, *at_m)))
    }

    fn envelope(&self, id: &str, run: Run) -> Envelope {
        let pressure = |key: &str, title: Text, (_, head_m, pipe_m): (f64, f64, f64)| {
            let id = format!("surge.{id}.{key}");
            let head = given(
                &format!("{id}.head"),
                "Cota piezométrica, pelo método das características",
                "Piezometric level, by the method of characteristics",
                "CP",
                units::METRE,
                Ok(head_m),
            );
            let pipe =
                given(&format!("{id}.level"), "Cota do tubo", "Level of the pipe", "Z", units::METRE, Ok(pipe_m));
            titled(&id, title, "p", units::HEAD.decimals(1)).source(TRANSIENTS).eval("CP - Z", &[&head, &pipe])
        };
        let distance = |point: (f64, f64, f64)| units::METRE.decimals(0).of(point.0);
        let low = self.against_pipe(&run.lowest).min_by(|a, b| (a.1 - a.2).total_cmp(&(b.1 - b.2))).unwrap_or_default();
        let mut high = (f64::MIN, low, &self.classes[0].2);
        for (from_m, to_m, class) in &self.classes {
            for point in
                self.against_pipe(&run.highest).filter(|point| (from_m - 1e-6..=to_m + 1e-6).contains(&point.0))
            {
                // A class that is not known ranks just short of one that is exceeded.
                let share = class
                    .get()
                    .map_or(1.0 - 1.0 / (point.1 - point.2).max(1.0) / 1e6, |class| (point.1 - point.2) / class);
                if share > high.0 {
                    high = (share, point, class);
                }
            }
        }
        Envelope {
            least_pressure: pressure(
                "least",
                text!("Menor pressão no transiente, a {0}", "Least pressure in the surge, at {0}", distance(low)),
                low,
            ),
            greatest_pressure: pressure(
                "greatest",
                text!("Maior pressão no transiente, a {0}", "Greatest pressure in the surge, at {0}", distance(high.1)),
                high.1,
            ),
            class: high.2.clone(),
            vapour_at_m: (low.1 - low.2 <= self.vapour_m).then_some(low.0),
            run,
        }
    }
}

impl Envelope {
    fn checks(&self, model: &Model, least: &Var, binding: bool) -> Vec<Check> {
        let protect = text!(
            "Proteja a linha com um reservatório hidropneumático de volume suficiente, um volante ou ventosas, ou reduza a velocidade.",
            "Protect the main with a large enough air vessel, a flywheel or air valves, or lower the velocity."
        );
        let limit = text!("> {0}", "> {0}", units::HEAD.decimals(1).of(model.vapour_m));
        let found = if self.vapour_at_m.is_some() {
            text!("chega ao vapor", "reaches vapour")
        } else {
            Text::of(self.least_pressure.quantity())
        };
        let title = Phrase::new("Pressão de vapor no transiente", "Vapour pressure in the surge");
        let vapour = Check::stated("surge-vapour", title, limit, Ok((found, self.vapour_at_m.is_none())))
            .source(TRANSIENTS)
            .remedy(protect.clone());
        let class =
            Check::at_most("surge-class", self.greatest_pressure.label.clone(), &self.greatest_pressure, &self.class);
        if self.vapour_at_m.is_some() {
            let title = Phrase::new("Maior pressão no transiente", "Greatest pressure in the surge");
            let unknown = Check::stated(
                "surge-class",
                title,
                class.limit,
                Ok((text!("não calculada: a coluna se separa", "not known: the column parts"), false)),
            );
            return vec![vapour, Check { source: class.source, ..unknown }.remedy(protect)];
        }
        let vacuum = Check::at_least("surge-vacuum", self.least_pressure.label.clone(), &self.least_pressure, least)
            .remedy(protect);
        let class = class.remedy(text!(
            "Use uma classe de pressão maior, ou um reservatório hidropneumático.",
            "Use a higher pressure class, or an air vessel."
        ));
        vec![vapour, if binding { vacuum } else { vacuum.advisory() }, class]
    }
}
