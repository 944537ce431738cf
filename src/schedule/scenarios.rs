//! The four plans of the São Lourenço study.
//!
//! Each caps the flow at peak and, within its caps, keeps the reservoir as full as it can. That pumps
//! exactly the day's demand, and needs the least volume that the caps allow.

use super::day::{Mode, SLACK_M3, extremes, mass_curve};
use super::operation::{Operation, Order, StepPumping};
use crate::numerics::bisect;
use crate::station::schedule::PlanKind;
use crate::text;
use crate::text::{Phrase, units};
use crate::working::{Known, Problem};

pub const SCENARIOS: [PlanKind; 4] = [PlanKind::Today, PlanKind::OneOff, PlanKind::AllOff, PlanKind::FlowControl];

impl PlanKind {
    pub const fn name(self) -> Phrase {
        match self {
            Self::Cheapest => Phrase::new("Mais econômico", "Cheapest"),
            Self::Own => Phrase::new("Meu plano", "My plan"),
            Self::Today => Phrase::new("Como hoje", "As today"),
            Self::OneOff => Phrase::new("Uma a menos na ponta", "One off at peak"),
            Self::AllOff => Phrase::new("Parada na ponta", "All off at peak"),
            Self::FlowControl => Phrase::new("Controle de vazão", "Flow control"),
        }
    }

    pub const fn id(self) -> &'static str {
        match self {
            Self::Cheapest => "cheapest",
            Self::Own => "own",
            Self::Today => "today",
            Self::OneOff => "one-off",
            Self::AllOff => "all-off",
            Self::FlowControl => "flow-control",
        }
    }
}

/// What the scenarios are made from.
pub struct Scenarios<'a> {
    demand_l_s: &'a [Vec<f64>; 2],
    at_peak: Vec<bool>,
    /// From no pumps up, the combination with the greatest flow for each number of pumps, with its index.
    ladder: Vec<(Option<usize>, Mode)>,
    /// The highest rung that is used today.
    today: usize,
}

impl<'a> Scenarios<'a> {
    pub fn new(demand_l_s: &'a [Vec<f64>; 2], modes: &[Mode], peak_share: &[f64], running_today: Option<u32>) -> Self {
        let mut order: Vec<usize> = (0..modes.len()).collect();
        order.sort_by(|a, b| {
            modes[*a].pumps.cmp(&modes[*b].pumps).then(modes[*b].flow_l_s.total_cmp(&modes[*a].flow_l_s))
        });
        let mut ladder = vec![(None, Mode::default())];
        for index in order {
            let (mode, below) = (modes[index], ladder[ladder.len() - 1].1);
            if mode.pumps > below.pumps && mode.flow_l_s > below.flow_l_s {
                ladder.push((Some(index), mode));
            }
        }
        let today = running_today.map_or(0, |pumps| ladder.partition_point(|(_, mode)| mode.pumps <= pumps) - 1);
        Self { demand_l_s, at_peak: peak_share.iter().map(|share| *share > 0.0).collect(), ladder, today }
    }

    /// `useful_m3` matters to flow control alone.
    pub fn operation(&self, kind: PlanKind, useful_m3: &Known) -> Known<Operation> {
        let fits = |flows: &[f64], day: usize| {
            useful_m3.as_ref().is_ok_and(|useful| self.required_m3(flows, day) <= useful + SLACK_M3)
        };
        // Unless it was given, today's rung is the lowest that the reservoir can do with.
        let usual = |day: usize| -> Known<usize> {
            let least = self.rung_for(day, None, self.today.max(1))?;
            let enough = (least..self.ladder.len()).find(|rung| fits(&self.flows(day, None, *rung), day));
            Ok(enough.filter(|_| self.today == 0).unwrap_or(least))
        };
        let today = usual(0)?;
        let today_l_s = self.flows(0, None, today);
        let highest_l_s =
            today_l_s.iter().zip(&self.at_peak).filter(|(_, peak)| **peak).map(|(flow, _)| *flow).fold(0.0, f64::max);
        let peak_l_s = match kind {
            PlanKind::OneOff => Some(self.ladder[self.rung_of(highest_l_s).saturating_sub(1)].1.flow_l_s),
            PlanKind::AllOff => Some(0.0),
            PlanKind::FlowControl => Some(self.least_peak_flow_l_s(today, useful_m3.clone()?)?),
            _ => None,
        };
        let controlled = peak_l_s.filter(|_| kind == PlanKind::FlowControl);
        let rung = self.rung_for(0, peak_l_s, today)?;
        let other = usual(1)?.max(today);
        let days =
            [self.duties(&self.flows(0, peak_l_s, rung), controlled), self.duties(&self.flows(1, None, other), None)];
        Ok(Operation { days, midnight_m3: None })
    }

    /// The lowest rung that gives `flow_l_s`.
    fn rung_of(&self, flow_l_s: f64) -> usize {
        self.ladder.partition_point(|(_, mode)| mode.flow_l_s < flow_l_s - 1e-6).min(self.ladder.len() - 1)
    }

    fn caps(&self, peak_l_s: Option<f64>, rung: usize) -> impl Iterator<Item = f64> + Clone {
        self.at_peak.iter().map(move |peak| peak_l_s.filter(|_| *peak).unwrap_or(self.ladder[rung].1.flow_l_s))
    }

    /// The lowest rung from `least` up that makes the day's volume off peak.
    fn rung_for(&self, day: usize, peak_l_s: Option<f64>, least: usize) -> Known<usize> {
        let short = |rung: usize| self.demand_l_s[day].iter().sum::<f64>() - self.caps(peak_l_s, rung).sum::<f64>();
        (least..self.ladder.len()).find(|rung| short(*rung) <= 1e-6).ok_or_else(|| {
            let (top, pumping) =
                (self.ladder.len() - 1, self.at_peak.iter().filter(|peak| !**peak || peak_l_s.is_none()).count());
            let message = text!(
                "As bombas não repõem o consumo do dia: seria preciso {0}, e elas dão {1}.",
                "The pumps cannot make up the day's demand: it would take {0}, and they give {1}.",
                units::FLOW.of(self.ladder[top].1.flow_l_s + short(top) / pumping as f64),
                units::FLOW.of(self.ladder[top].1.flow_l_s)
            );
            Problem::new("infeasible", message)
        })
    }

    /// The flows that keep the reservoir as full as the caps allow. One day from full settles the cycle.
    fn flows(&self, day: usize, peak_l_s: Option<f64>, rung: usize) -> Vec<f64> {
        let steps = self.demand_l_s[day].iter().zip(self.caps(peak_l_s, rung));
        let pump = |owed: &mut f64, (demand, cap): (&f64, f64)| {
            let flow = (*owed + demand).min(cap);
            *owed += demand - flow;
            Some(flow)
        };
        steps.clone().chain(steps).scan(0.0, pump).skip(self.at_peak.len()).collect()
    }

    fn required_m3(&self, flows_l_s: &[f64], day: usize) -> f64 {
        let (low, high) =
            extremes(&mass_curve(flows_l_s.iter().zip(&self.demand_l_s[day]).map(|(flow, demand)| flow - demand)));
        (high - low) * 86.4 / flows_l_s.len() as f64
    }

    /// The least steady flow at peak with which today's pumps and reservoir get through the day.
    fn least_peak_flow_l_s(&self, rung: usize, useful_m3: f64) -> Known {
        let excess_m3 = |peak_l_s: f64| match self.rung_for(0, Some(peak_l_s), rung) {
            Ok(needed) if needed == rung => self.required_m3(&self.flows(0, Some(peak_l_s), rung), 0) - useful_m3,
            _ => f64::INFINITY,
        };
        let most_l_s = self.ladder[rung].1.flow_l_s;
        if excess_m3(most_l_s) > SLACK_M3 {
            let message = text!(
                "O reservatório não basta nem sem reduzir a vazão na ponta: faltam {0}.",
                "The reservoir is too small even with no cut in the flow at peak: {0} is missing.",
                super::fields::VOLUME.of(excess_m3(most_l_s).ceil())
            );
            return Err(Problem::new("infeasible", message));
        }
        let spare = |flow_l_s: f64| SLACK_M3 / 2.0 - excess_m3(flow_l_s);
        Ok(if spare(0.0) > 0.0 { 0.0 } else { (bisect(0.0, most_l_s, &spare) + 1e-8).min(most_l_s) })
    }

    /// A flow between two rungs is made by running each for part of the step or, where it is the
    /// `controlled` one, by a steady flow whose power is read between them.
    fn duties(&self, flows_l_s: &[f64], controlled: Option<f64>) -> Vec<StepPumping> {
        let most_pumps = |peak: bool| {
            let flows = flows_l_s.iter().zip(&self.at_peak).filter(|(_, at_peak)| **at_peak == peak);
            self.ladder[self.rung_of(flows.map(|(flow, _)| *flow).fold(0.0, f64::max))].1.pumps
        };
        let duty = |(flow_l_s, peak): (&f64, &bool)| {
            let rung = self.rung_of(*flow_l_s);
            let ((entry, above), (_, below)) = (self.ladder[rung], self.ladder[rung.saturating_sub(1)]);
            if above.flow_l_s - flow_l_s < 1e-6 {
                return StepPumping { order: Order::Run(entry), mean: above, drawn_kw: above.power_kw };
            }
            let share = (flow_l_s - below.flow_l_s) / (above.flow_l_s - below.flow_l_s);
            let mean = Mode {
                flow_l_s: *flow_l_s,
                power_kw: below.power_kw + share * (above.power_kw - below.power_kw),
                ..above
            };
            match controlled.filter(|_| *peak) {
                Some(_) => StepPumping { order: Order::HoldFlow(*flow_l_s), mean, drawn_kw: mean.power_kw },
                None => StepPumping { order: Order::HoldLevel(most_pumps(*peak)), mean, drawn_kw: above.power_kw },
            }
        };
        flows_l_s.iter().zip(&self.at_peak).map(duty).collect()
    }
}
