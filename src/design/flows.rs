//! The least, mean and peak inflow at the start and the end of the plan, and the design flow.

use super::duty::DesignDuty;
use super::population::{Population, cell, row_name, within_rows};
use super::pumping::Pumping;
use super::{PAPER, add, step, sum, titled};
use crate::station::design::demand::{self, NBR_9649};
use crate::station::design::{DESIGN_FLOW, MeasuredFlows, PointInflow};
use crate::station::{Fluid, Station};
use crate::text;
use crate::text::units::FLOW;
use crate::text::{Phrase, Text};
use crate::working::{Known, Method, Problem, Step, Var, sources};
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

/// A station with more than this many in a chain above it is refused.
const MAX_CHAIN: usize = 20;

#[derive(Clone, Debug)]
pub struct Flows {
    pub population: Population,
    /// Of a sewage station.
    pub infiltration: Option<Step>,
    pub start: Stage,
    pub end: Stage,
    /// The greatest inflow of the plan.
    pub peak: Step,
    /// Of the whole station.
    pub design: Step,
}

/// The flows of one moment of the plan.
#[derive(Clone, Debug)]
pub struct Stage {
    /// The people's mean flow.
    pub domestic: Step,
    pub domestic_peak: Step,
    /// The sums of point inflows and of upstream stations, where there are any.
    pub others: Vec<Step>,
    pub least: Step,
    pub mean: Step,
    pub peak: Step,
    /// The mean without infiltration, on which detention is safely reckoned.
    pub dry_mean: Step,
}

/// How measured flows meet the computed ones.
#[derive(Clone, Copy, PartialEq)]
enum Join {
    Replace,
    Add,
    Greater,
}

/// What an upstream station sends, in L/s.
#[derive(Clone)]
struct Delivery {
    /// At the start and the end of the plan, each with and without infiltration.
    means: [[Known; 2]; 2],
    pumped: Known,
}

/// Follows the stations upstream, designing each once.
struct Network<'a> {
    project: &'a [Arc<Station>],
    trail: Vec<u32>,
    done: BTreeMap<u32, Delivery>,
}

impl Network<'_> {
    fn delivery(&mut self, id: u32, path: &str) -> Known<(Text, Delivery)> {
        let refuse = |message| Err(Problem::invalid(path, message));
        let Some(station) = self.project.iter().find(|station| station.id == id) else {
            return refuse(text!(
                "A elevatória de montante não está mais no projeto: escolha outra.",
                "The upstream station is no longer in the project: choose another."
            ));
        };
        if self.trail.contains(&id) {
            return refuse(text!(
                "As elevatórias recalcam em círculo: tire uma das ligações.",
                "The stations pump in a circle: take out one of the links."
            ));
        } else if self.trail.len() > MAX_CHAIN {
            let message = text!(
                "Há mais de {0} elevatórias em série a montante, e esse é o limite. Informe a vazão das mais distantes como contribuição pontual.",
                "There are more than {0} stations in a chain upstream, which is the limit. Enter the flow of the farthest as a point inflow.",
                MAX_CHAIN
            );
            return Err(Problem::new("too-large", message).at(path));
        }
        let delivery = self.done.get(&id).cloned().unwrap_or_else(|| {
            let flows = Flows::within(station, self);
            let pumping = Pumping::of(station, &flows.design, &DesignDuty::of(station, &flows.design));
            let means = [&flows.start, &flows.end].map(|stage| [stage.mean.get(), stage.dry_mean.get()]);
            Delivery { means, pumped: pumping.fullest().flow.get() }
        });
        self.done.insert(id, delivery.clone());
        Ok((station.label(), delivery))
    }
}

/// Whether more than `most` stations pump to `station`, directly or through others.
pub fn is_fed_by_more_than(most: usize, station: &Station, project: &[Arc<Station>]) -> bool {
    let (mut found, mut waiting) = (BTreeSet::new(), vec![station]);
    while let Some(station) = waiting.pop() {
        for id in station.design.demand.upstream.iter().filter_map(|row| row.station) {
            if found.insert(id) {
                waiting.extend(project.iter().find(|other| other.id == id).map(|other| &**other));
            }
            if found.len() > most {
                return true;
            }
        }
    }
    false
}

impl Flows {
    pub fn of(station: &Station, project: &[Arc<Station>]) -> Self {
        Self::within(station, &mut Network { project, trail: Vec::new(), done: BTreeMap::new() })
    }

    fn within(station: &Station, network: &mut Network) -> Self {
        let (demand, measured) = (&station.design.demand, &station.design.measured);
        let population = Population::of(demand);
        let infiltration = (station.fluid == Fluid::Sewage).then(|| {
            let rate =
                demand::INFILTRATION.read("T_i", "design.demand.infiltration_l_s_km", demand.infiltration_l_s_km);
            step("flows.infiltration", "Vazão de infiltração", "Infiltration", "Q_inf", FLOW)
                .source(PAPER)
                .eval("T_i*L_r/1000", &[&rate, &population.sewer_length])
        });
        network.trail.push(station.id);
        let mut upstream = Vec::new();
        for (at, row) in demand.upstream.iter().enumerate().take(demand::MAX_ROWS) {
            let Some(id) = row.station else { continue };
            let path = format!("design.demand.upstream[{at}].station");
            let twice = || {
                Problem::invalid(
                    &path,
                    text!("Essa elevatória já está na lista.", "That station is in the list already."),
                )
            };
            let delivery = if demand.upstream[..at].contains(row) { Err(twice()) } else { network.delivery(id, &path) };
            upstream.push((path, delivery));
        }
        network.trail.pop();
        let sources = Sources { station, population: &population, infiltration: infiltration.as_deref(), upstream };
        let (mut start, mut end) = (sources.stage(false), sources.stage(true));
        if *measured != MeasuredFlows::default() {
            start.measure(measured, if demand.adds_to_measured { Join::Add } else { Join::Replace });
            end.measure(measured, if demand.adds_to_measured { Join::Add } else { Join::Greater });
        }
        start.refuse_nothing(population.end.get() != Ok(0.0));
        end.refuse_nothing(false);
        let peak = step("flows.peak", "Vazão máxima afluente", "Peak inflow", "Q_max", FLOW).source(PAPER);
        let peak = match (start.peak.get(), end.peak.get()) {
            (Ok(first), Ok(last)) if first > last => {
                peak.eval("max(Q_i, Q_f)", &[&start.peak.named("Q_i"), &end.peak.named("Q_f")])
            }
            _ => peak.eval("Q_f", &[&end.peak.named("Q_f")]),
        };
        let design = step("flows.design", "Vazão de projeto", "Design flow", "Q_p", FLOW).source(PAPER);
        let design = match station.design.design_flow_l_s {
            Some(adopted) => design.eval("Q_ad", &[&DESIGN_FLOW.read("Q_ad", "design.design_flow_l_s", Some(adopted))]),
            None => design.eval("Q_max", &[&peak]),
        };
        Self { population, infiltration, start, end, peak, design }
    }
}

fn no_inflow(only_at_start: bool) -> Problem {
    if only_at_start {
        let message = text!(
            "Nada chega no início do plano: informe a ocupação inicial.",
            "Nothing arrives at the start of the plan: give the occupancy at the start."
        );
        return Problem::invalid("design.demand.basins[0].occupancy", message);
    }
    let message = text!("Informe os lotes ou os habitantes atendidos.", "Enter the lots or the people served.");
    Problem::invalid("design.demand.basins[0].people", message)
}

struct Sources<'a> {
    station: &'a Station,
    population: &'a Population,
    infiltration: Option<&'a Var>,
    upstream: Vec<(String, Known<(Text, Delivery)>)>,
}

impl Sources<'_> {
    fn stage(&self, end: bool) -> Stage {
        let demand = &self.station.design.demand;
        let (key, when) = if end {
            ("end", Phrase::new("fim de plano", "end of plan"))
        } else {
            ("start", Phrase::new("início de plano", "start of plan"))
        };
        let flow = |id: &str, pt, en, symbol| {
            titled(&format!("flows.{key}.{id}"), text!("{0}, {1}", "{0}, {1}", Phrase::new(pt, en), when), symbol, FLOW)
                .source(PAPER)
        };
        let people = if end { &self.population.end } else { &self.population.start }.named("P");
        let q = demand::PER_CAPITA.read("q", "design.demand.per_capita_l_day", demand.per_capita_l_day);
        let c = demand::RETURN_COEFFICIENT.read("C", "design.demand.return_coefficient", demand.return_coefficient);
        let k1 = demand::K1.read("K_1", "design.demand.k1", demand.k1);
        let k2 = demand::K2.read("K_2", "design.demand.k2", demand.k2);
        let k3 = demand::K3.read("K_3", "design.demand.k3", demand.k3);
        let domestic = flow("domestic", "Vazão doméstica média", "Mean domestic flow", "Q_d");
        let domestic = match self.station.fluid {
            Fluid::Sewage => domestic.eval("C*P*q/86400", &[&c, &people, &q]),
            Fluid::Water => domestic.eval("P*q/86400", &[&people, &q]),
        };
        let domestic_peak = flow("domestic_peak", "Vazão doméstica máxima horária", "Peak hourly domestic flow", "Q_h")
            .source(NBR_9649);
        let domestic_peak = if end {
            domestic_peak.eval("K_1*K_2*Q_d", &[&k1, &k2, &domestic])
        } else {
            domestic_peak.eval("K_2*Q_d", &[&k2, &domestic])
        };

        let total = |builder, terms: Vec<Var>| {
            (!terms.is_empty()).then(|| sum(builder, "Q_", &terms.iter().collect::<Vec<_>>()))
        };
        let points = total(
            flow("points", "Contribuições pontuais", "Point inflows", "Q_c").source(sources::HYDRAULICS),
            self.points(end),
        );
        let sent = |id, pt, en, symbol, value: &dyn Fn(&Delivery) -> Known| {
            total(flow(id, pt, en, symbol).source(sources::PRACTICE), self.sent(&format!("{key}.{id}"), value))
        };
        let stage = usize::from(end);
        let sent_mean = sent(
            "sent",
            "Vazão média das elevatórias de montante",
            "Mean flow of the upstream stations",
            "Q_em",
            &|from| from.means[stage][0].clone(),
        );
        let sent_dry = sent(
            "sent_dry",
            "Vazão média de montante, sem infiltração",
            "Mean upstream flow, without infiltration",
            "Q_es",
            &|from| from.means[stage][1].clone(),
        );
        let pumped = sent("pumped", "Vazão das bombas de montante", "Flow of the upstream pumps", "Q_eb", &|from| {
            from.pumped.clone()
        });

        let steady: Vec<&Var> = self.infiltration.into_iter().chain(points.as_deref()).collect();
        let with =
            |builder, first: &Var, last: Option<&Var>| add(builder, &[&[first], &steady[..], last.as_slice()].concat());
        let rest: String = steady.iter().map(|term| format!(" + {}", term.symbol)).collect();
        let dry: Vec<&Var> = [Some(&*domestic), points.as_deref(), sent_dry.as_deref()].into_iter().flatten().collect();
        Stage {
            least: flow("least", "Vazão mínima", "Least flow", "Q_min")
                .eval(&format!("K_3*Q_d{rest}"), &[&[&k3, &*domestic], &steady[..]].concat()),
            mean: with(flow("mean", "Vazão média", "Mean flow", "Q_med"), &domestic, sent_mean.as_deref()),
            peak: with(flow("peak", "Vazão máxima", "Peak flow", "Q_max"), &domestic_peak, pumped.as_deref()),
            dry_mean: add(
                flow("dry_mean", "Vazão média sem infiltração", "Mean flow without infiltration", "Q_s"),
                &dry,
            ),
            others: [points, sent_mean, pumped, sent_dry.filter(|_| !end)].into_iter().flatten().collect(),
            domestic,
            domestic_peak,
        }
    }

    fn points(&self, end: bool) -> Vec<Var> {
        let demand = &self.station.design.demand;
        let read = |(at, inflow): (usize, &PointInflow)| {
            let name = row_name(&inflow.name, Phrase::new("Contribuição", "Inflow"), at);
            let (field, key, value) = match inflow.end_l_s.filter(|_| end) {
                Some(value) => (demand::POINT_END, "end_l_s", Some(value)),
                None => (demand::POINT_START, "start_l_s", inflow.start_l_s),
            };
            let var = cell(&field, "Q", &format!("design.demand.inflows[{at}].{key}"), &name, value);
            Var { value: within_rows("design.demand.inflows", demand.inflows.len()).and(var.get()), ..var }
        };
        demand
            .inflows
            .iter()
            .enumerate()
            .take(demand::MAX_ROWS)
            .filter(|(_, row)| **row != PointInflow::default())
            .map(read)
            .collect()
    }

    fn sent(&self, id: &str, value: &dyn Fn(&Delivery) -> Known) -> Vec<Var> {
        let rows = within_rows("design.demand.upstream", self.station.design.demand.upstream.len());
        let read = |(path, delivery): &(String, Known<(Text, Delivery)>)| {
            let name = delivery.as_ref().map_or_else(|_| Text::default(), |(name, _)| name.clone());
            let blame = |why: Problem| match why.code() {
                "too-large" if why.field().is_some_and(|at| at.starts_with("design.demand.upstream[")) => {
                    Problem::new("too-large", why.message().clone()).at(path)
                }
                _ => Problem::invalid(path, text!("Em {0}: {1}", "At {0}: {1}", &name, why.message())),
            };
            let flow = rows.clone().and(delivery.clone()).and_then(|(_, delivery)| value(&delivery).map_err(blame));
            Var::new(&format!("{path}.{id}"), name.clone(), "Q", FLOW, flow)
        };
        self.upstream.iter().map(read).collect()
    }
}

impl Stage {
    /// Asks for the population where no flow arrives.
    fn refuse_nothing(&mut self, only_at_start: bool) {
        for flow in [&mut self.mean, &mut self.peak, &mut self.dry_mean] {
            if flow.get() == Ok(0.0) {
                flow.result.value = Err(no_inflow(only_at_start));
            }
        }
    }

    fn measure(&mut self, measured: &MeasuredFlows, join: Join) {
        let least = demand::MEASURED_LEAST.read("Q_m", "design.measured.least_l_s", measured.least_l_s);
        let mean = demand::MEASURED_MEAN.read("Q_m", "design.measured.mean_l_s", measured.mean_l_s);
        let mut peak = demand::MEASURED_PEAK.read("Q_m", "design.measured.peak_l_s", measured.peak_l_s);
        if matches!((mean.get(), peak.get()), (Ok(mean), Ok(peak)) if peak < mean) {
            let message = text!(
                "A vazão máxima medida é menor que a média: corrija uma delas.",
                "The measured peak is below the mean: correct one of them."
            );
            peak.value = Err(Problem::invalid(&peak.id, message));
        }
        for (flow, measured) in
            [(&mut self.least, &least), (&mut self.mean, &mean), (&mut self.peak, &peak), (&mut self.dry_mean, &mean)]
        {
            let Method::Formula(computed) = &flow.method else { continue };
            let inputs: Vec<&Var> = flow.inputs.iter().filter(|_| join != Join::Replace).chain([measured]).collect();
            let formula = match join {
                Join::Add => format!("Q_m + {computed}"),
                Join::Greater => format!("max(Q_m, {computed})"),
                Join::Replace => "Q_m".to_owned(),
            };
            *flow = titled(&flow.id, flow.label.clone(), &flow.symbol, FLOW)
                .source(sources::INDIRECT_FLOW_PAPER)
                .eval(&formula, &inputs);
        }
    }
}
