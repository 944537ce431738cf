//! A record with all that follows from it alone: what the screen, the fleet and the scripting API share.

use super::analysis::{Analysis, Estimate, Evidence, Flow, Hour, Kind, LONG_CUT_S, Review};
use super::dry::DryWeather;
use super::record::{Hindrance, Record, Span};
use crate::logs::Role;
use crate::numerics::stats;
use crate::station::diagnosis::{Diagnosis, Noted};
use crate::station::{Fluid, Station};
use crate::text;
use crate::working::{Known, Problem, Warning};

/// A pump that leads this share of the cycles that an equal turn would give it takes its turn.
const FAIR_TURN: f64 = 0.6;

#[derive(Clone, Debug, PartialEq)]
pub struct LogStudy {
    pub record: Record,
    pub analysis: Analysis,
    dry: Option<DryWeather>,
}

impl LogStudy {
    pub fn new(record: Record, review: &Review) -> Self {
        let analysis = Analysis::of(&record, review);
        let mut study = Self { dry: DryWeather::of(&analysis.hours), record, analysis };
        if !study.can_be_counted() {
            study.record.swing_m = None;
            study.analysis.pumps.clear();
        }
        study
    }

    /// Whether the starts mean anything: the turns of a level that shows no cycles are not starts.
    pub fn can_be_counted(&self) -> bool {
        let unclear = self.analysis.obstacle.as_ref().is_some_and(|obstacle| obstacle.code() != "few-cycles");
        !(self.record.pumps.is_empty() || (self.record.basis == Role::Level && unclear))
    }

    pub fn dry(&self) -> Known<&DryWeather> {
        self.dry.as_ref().ok_or_else(|| {
            self.lacking(text!(
                "O registro não tem uma hora inteira de tempo seco, sem eventos.",
                "The log has no whole hour of dry weather without events."
            ))
        })
    }

    /// Why a figure is missing: the obstacle to all flows if there is one, else `reason`.
    pub fn lacking(&self, reason: text::Text) -> Problem {
        match &self.analysis.obstacle {
            Some(obstacle) => Problem::new(obstacle.code(), super::analysis::brief(obstacle.code())),
            None => Problem::new("no-evidence", reason),
        }
    }

    /// The longest gap that could hide a stoppage, of those that the user has not accounted for with a mark.
    pub fn long_gap(&self) -> Option<Span> {
        let marks = self.analysis.standing().filter(|event| matches!(event.evidence, Evidence::Marked(_)));
        let unknown_s = |gap: Span| gap.seconds() - marks.clone().map(|mark| mark.span.overlap(gap)).sum::<f64>();
        let long = self.record.gaps.iter().copied().filter(|gap| unknown_s(*gap) >= LONG_CUT_S);
        long.max_by(|a, b| a.seconds().total_cmp(&b.seconds()))
    }

    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = self.analysis.warnings(&self.record);
        if self.dry.as_ref().is_some_and(|dry| !dry.round_the_clock) {
            let message = text!(
                "O registro não cobre as 24 horas do dia em tempo seco: as vazões mínima, média e máxima valem só para as horas cobertas.",
                "The log does not cover all 24 hours of the day in dry weather: the least, mean and peak flows hold only for the hours covered."
            );
            warnings.push(Warning::new("part-of-a-day", message));
        }
        let gap = self.long_gap().filter(|_| self.record.hindrance != Some(Hindrance::PumpsApart));
        warnings.extend(gap.map(|gap| {
            let message = text!(
                "Não há leituras por {0}: uma parada da estação nesse período não apareceria.",
                "There are no readings for {0}: a stoppage of the station in that time would not show.",
                super::analysis::duration(gap.seconds())
            );
            Warning::new("long-gap", message)
        }));
        warnings
    }

    /// The mean rate over every hour that has one, events included.
    pub fn mean_rate(&self) -> Option<f64> {
        stats::mean(self.analysis.hours.iter().filter_map(Hour::rate))
    }

    /// The rates, at the end of the record, of whatever empties the well in an ordinary cycle: each
    /// pump alone or, where none runs alone, each set.
    pub fn working_rates(&self) -> Vec<f64> {
        let alone: Vec<f64> = self.analysis.pumps.iter().filter_map(|pump| pump.latest).collect();
        if alone.is_empty() { self.analysis.together.iter().map(|(_, flow)| flow.rate).collect() } else { alone }
    }

    /// What can be relied on with `duty` pumps running: the weakest set of that many, or of the most
    /// that were measured. With it, how many that is.
    pub fn capacity(&self, duty: u32) -> Option<(Flow, u32)> {
        let alone = self.analysis.pumps.iter().filter_map(|pump| Some((Flow { rate: pump.latest?, ..pump.flow? }, 1)));
        let together = self.analysis.together.iter().map(|(pumps, flow)| (*flow, pumps.count_ones()));
        let sets: Vec<(Flow, u32)> = alone.chain(together).collect();
        let counts = || sets.iter().map(|set| set.1);
        let count = counts().filter(|count| *count <= duty).max().or(counts().min())?;
        sets.iter().copied().filter(|set| set.1 == count).min_by(|a, b| a.0.rate.total_cmp(&b.0.rate))
    }

    /// Among how many pumps the starts are shared, cycle by cycle.
    pub fn turns(&self) -> usize {
        let leads: Vec<u32> =
            self.analysis.cycles.iter().map(|cycle| cycle.main()).filter(|pumps| *pumps != 0).collect();
        let changes = leads.windows(2).filter(|two| two[0] & two[1] == 0).count();
        if 2 * changes <= leads.len() {
            return 1;
        }
        let starts = || self.analysis.pumps.iter().map(|pump| pump.starts as f64);
        let most = stats::greatest(starts()).unwrap_or(0.0);
        starts().filter(|starts| *starts >= FAIR_TURN * most).count().max(1)
    }

    pub fn starts(&self) -> usize {
        self.analysis.pumps.iter().map(|pump| pump.starts).sum()
    }

    /// The most starts of one motor in sixty minutes.
    pub fn busiest_hour(&self) -> usize {
        self.analysis.pumps.iter().map(|pump| pump.busiest_hour).max().unwrap_or(0)
    }

    /// The kind of each event that stands, in order.
    pub fn kinds(&self) -> Vec<Kind> {
        self.analysis.standing().map(|event| event.kind()).collect()
    }

    /// The share by which a mean of many hours is uncertain. `survey` is the uncertain share of the useful volume.
    pub fn mean_share(&self, survey: f64) -> f64 {
        survey.hypot(self.bias())
    }

    /// Half the 95% interval of an hour's rate.
    pub fn hour_uncertainty(&self, inflow: Estimate, survey: f64) -> f64 {
        (stats::NORMAL_95 * inflow.deviation).hypot(self.mean_share(survey) * inflow.rate)
    }

    /// The share by which any inflow may err at 95% however many hours it spans. Under pulses it rests on the pumps' flow.
    fn bias(&self) -> f64 {
        let scatters = self.analysis.pumps.iter().filter_map(|pump| Some(pump.flow?.from_scatter));
        stats::greatest(scatters.filter(|_| self.analysis.pulsed)).unwrap_or(0.01)
    }
}

impl Flow {
    /// Half the 95% interval of the rate. `survey` is the uncertain share of the useful volume.
    pub fn uncertainty(&self, survey: f64) -> f64 {
        self.rate * survey.hypot(self.from_step).hypot(self.from_scatter)
    }
}

/// What the user said of `station`'s events, and the problem of each mark that cannot be used.
pub fn review(station: &Station, record: &Record) -> (Review, Vec<Problem>) {
    let Diagnosis { dismissed, marked, .. } = &station.diagnosis;
    let dismissed = dismissed.iter().filter_map(|noted| Some((noted.kind, clock_ms(&noted.from)?))).collect();
    let mut review = Review { no_rain: station.fluid == Fluid::Water, dismissed, marked: Vec::new() };
    let mut problems = Vec::new();
    for (index, noted) in marked.iter().enumerate() {
        match marked_span(noted, record) {
            Ok(span) => review.marked.push((noted.kind, span)),
            Err((key, fix)) => {
                let message = text!("Evento marcado {0}: {1}", "Marked event {0}: {1}", index + 1, fix);
                problems.push(Problem::invalid(format!("diagnosis.marked[{index}].{key}"), message));
            }
        }
    }
    (review, problems)
}

fn marked_span(noted: &Noted, record: &Record) -> Result<Span, (&'static str, text::Text)> {
    let time = |key, words: &str| {
        let clock = clock_ms(words).ok_or((key, text!("informe a data e a hora.", "give the date and the time.")))?;
        let clock = clock as f64 / 1000.0;
        Ok(2.0 * clock - record.clock_ms(clock) as f64 / 1000.0)
    };
    let span = Span::new(time("from", &noted.from)?, time("to", &noted.to)?);
    if span.seconds() <= 0.0 {
        Err(("to", text!("o fim deve vir depois do início.", "the end must come after the start.")))
    } else if span.overlap(record.span) == 0.0 {
        let moment = |time: f64| text::Moment::Minute(record.clock_ms(time));
        let (first, last) = (moment(record.span.from), moment(record.span.to));
        Err(("from", text!("escolha um período entre {0} e {1}.", "choose a time between {0} and {1}.", first, last)))
    } else {
        Ok(Span::new(span.from.max(record.span.from), span.to.min(record.span.to)))
    }
}

/// The clock reading of `2025-03-14T18:30`, in milliseconds.
pub fn clock_ms(words: &str) -> Option<i64> {
    Some(jiff::tz::Offset::UTC.to_timestamp(words.parse().ok()?).ok()?.as_millisecond())
}
