//! A flow meter's readings, reduced to what can be compared with the indirect flows.

use super::{Record, Span, seconds, silence_ms, union};
use crate::logs::Channel;
use crate::numerics::stats;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Meter {
    pub name: String,
    /// The mean of each of [`Record::hours`] that is at least half covered.
    pub hourly_l_s: Vec<Option<f64>>,
    /// The mean while pumps run, if it reads next to nothing while they rest: it is then on the main.
    pub running_l_s: Option<f64>,
}

impl Meter {
    /// `None` where the channel's unit is not one of flow.
    pub(super) fn of(channel: &Channel, record: &Record) -> Option<Self> {
        let (factor, silence) = (channel.factor()?, silence_ms(channel));
        let hours: Vec<Span> = record.hours().collect();
        let runs = union(record.pumps.iter().flat_map(|pump| pump.runs.iter().copied()).collect());
        let mut sums = vec![Sum::default(); hours.len()];
        let (mut running, mut resting, mut run) = (Sum::default(), Sum::default(), 0);
        for ((from, flow), (to, _)) in channel.readings().zip(channel.readings().skip(1)) {
            if to - from > silence || channel.breaks_between(from, to) {
                continue;
            }
            let (held, flow) = (Span::new(seconds(from), seconds(to)), flow * factor);
            let later = hours.iter().zip(&mut sums).skip(record.hour_of(held.from));
            for (hour, sum) in later.take_while(|(hour, _)| hour.from < held.to) {
                sum.add(flow, held.overlap(*hour));
            }
            run += runs[run..].iter().take_while(|run| run.to <= held.from).count();
            let runs_now = runs.get(run).is_some_and(|run| run.holds(held.from));
            if runs_now { &mut running } else { &mut resting }.add(flow, held.seconds());
        }
        let on_main =
            |running: &f64| resting.mean(0.05 * record.span.seconds()).is_some_and(|resting| resting < 0.15 * running);
        Some(Self {
            name: channel.name.clone(),
            hourly_l_s: sums.iter().map(|sum| sum.mean(1800.0)).collect(),
            running_l_s: running.mean(1.0).filter(on_main),
        })
    }

    pub fn flows(&self) -> impl Iterator<Item = f64> + '_ {
        self.hourly_l_s.iter().flatten().copied()
    }

    pub fn mean_l_s(&self) -> Option<f64> {
        stats::mean(self.flows())
    }
}

#[derive(Clone, Copy, Default)]
struct Sum {
    litres: f64,
    seconds: f64,
}

impl Sum {
    fn add(&mut self, flow_l_s: f64, seconds: f64) {
        self.litres += flow_l_s * seconds;
        self.seconds += seconds;
    }

    fn mean(self, least_s: f64) -> Option<f64> {
        (self.seconds >= least_s).then(|| self.litres / self.seconds)
    }
}
