//! Flows and events from a logger's file.

use super::{Error, Warning};
use crate::diagnosis::analysis::{Event, Hour, Review};
use crate::diagnosis::plausible;
use crate::diagnosis::record::{HOUR_S, Record};
use crate::diagnosis::study::LogStudy;
use crate::diagnosis::well::Surveyed;
use crate::logs::{self, Corrections, DateOrder, File, Role};
use crate::station::diagnosis::Survey;
use crate::station::plant::{Shape, Well};
use crate::text;
use crate::text::{Locale, Moment};
use crate::working::{Known, Problem, Step};
use serde::{Deserialize, Serialize};

/// The options of [`analyse_log`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct AnalyseLogOptions {
    /// The file's name, for messages.
    pub name: Option<String>,
    /// Where the file cannot tell day from month.
    pub date_order: Option<DateOrder>,
    pub well: LoggedWell,
}

/// The wet well of a logged station.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct LoggedWell {
    /// Give this or `area_m2`.
    pub diameter_m: Option<f64>,
    pub area_m2: Option<f64>,
    /// Between the floats. A log of the level alone, in a known unit, needs none.
    pub useful_height_m: Option<f64>,
    /// Of what stands in the well between the floats.
    pub obstruction_m3: Option<f64>,
    /// Of the diameter at 95%: 0.02 m if absent.
    pub size_error_m: Option<f64>,
    /// Of the useful height at 95%: 0.01 m if absent.
    pub height_error_m: Option<f64>,
}

/// What [`analyse_log`] found. Each uncertainty is half the width of a 95% interval.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LogAnalysis {
    /// In column order. A log of the level alone has one, if it shows cycles.
    pub pumps: Vec<LoggedPump>,
    pub hourly_inflow: Vec<HourlyFlow>,
    /// Absent without an hour of dry weather.
    pub dry_weather: Option<DryWeatherFlows>,
    pub events: Vec<LogEvent>,
    /// The log's flow meters.
    pub meters: Vec<LoggedMeter>,
    /// Where the method does not apply, one of these says why, and every indirect flow is absent.
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LoggedPump {
    pub name: String,
    pub starts: usize,
    pub run_hours: f64,
    /// The most starts in any sixty minutes.
    pub max_starts_per_hour: usize,
    /// Running alone, before any fault.
    pub flow_l_s: Option<f64>,
    pub uncertainty_l_s: Option<f64>,
    /// By the 2% rule of Azevedo, Rodrigues and Mota.
    pub paper_flow_l_s: Option<f64>,
}

/// The mean flow of one clock hour; absent without evidence.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct HourlyFlow {
    pub start: String,
    pub flow_l_s: Option<f64>,
    pub uncertainty_l_s: Option<f64>,
}

/// Of the hours that no event disturbs.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct DryWeatherFlows {
    pub least_l_s: Option<f64>,
    pub mean_l_s: f64,
    pub peak_l_s: Option<f64>,
    pub least_uncertainty_l_s: Option<f64>,
    pub mean_uncertainty_l_s: f64,
    pub peak_uncertainty_l_s: Option<f64>,
    /// These need a whole dry day.
    pub k2: Option<f64>,
    pub k3: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LogEvent {
    /// `rain`, `outage`, `gap`, `flow-loss`, `backflow`, `long-run`, `pulsed-inflow`, `chatter`,
    /// `lost-alternation`, `no-pumping`, `idle-pump`, or one added later.
    pub kind: String,
    pub start: String,
    pub end: String,
    /// An index into [`LogAnalysis::pumps`].
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pump: Option<usize>,
    /// The evidence, in English and in Portuguese.
    pub message: String,
    pub message_pt: String,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct LoggedMeter {
    pub name: String,
    pub mean_l_s: Option<f64>,
    /// The mean while pumps run, for a meter on the main.
    pub running_l_s: Option<f64>,
}

/// Reads a logger's file, finds its pump, current or level channels, and measures flows and events.
pub fn analyse_log(bytes: &[u8], options: &AnalyseLogOptions) -> Result<LogAnalysis, Error> {
    let (well, survey) = options.well.stored()?;
    let in_options = |problem: Problem| {
        let key = problem.field().and_then(|path| path.rsplit('.').next()).map(|key| format!("well.{key}"));
        key.map_or(problem.clone(), |field| problem.at(field))
    };
    well.area().get().map_err(in_options)?;
    let file = File { name: options.name.as_deref().unwrap_or_default(), bytes };
    let log = logs::read(&[file], &Corrections { date_order: options.date_order, ..Corrections::default() }, &|_| {})?;
    let study = LogStudy::new(Record::of(&log)?, &Review::default());
    let surveyed = Surveyed::new(well.placed(), &survey, Some(&study.record));
    // A level log that shows no cycles has no height to stand in, and no flow that would need it.
    let unneeded =
        well.useful_height_m.is_none() && study.analysis.obstacle.is_some() && study.record.basis == Role::Level;
    let read = |step: Step| if unneeded { Ok(f64::NAN) } else { step.get().map_err(in_options) };
    let litres = 1000.0 * read(surveyed.useful_volume())?;
    let mut analysis = LogAnalysis::of(&study, litres, read(surveyed.uncertainty())?);
    let pump_l_s = study.capacity(1).map(|(flow, _)| flow.rate * litres);
    let doubt = pump_l_s.and_then(|flow_l_s| plausible::doubt(&well, flow_l_s, None));
    let doubt = doubt.map(|(_, message)| crate::working::Warning::new("implausible-flow", message));
    let warnings = study.warnings().into_iter().chain(surveyed.swing_warning()).chain(doubt).chain(log.warnings);
    analysis.warnings = warnings.map(Warning::from).collect();
    Ok(analysis)
}

impl LoggedWell {
    fn stored(&self) -> Known<(Well, Survey)> {
        let &Self { diameter_m, area_m2, useful_height_m, obstruction_m3, size_error_m, height_error_m } = self;
        if diameter_m.is_some() == area_m2.is_some() {
            let message = text!("Informe diameter_m ou area_m2, um só.", "Give either diameter_m or area_m2.");
            return Err(Problem::invalid("well.diameter_m", message));
        }
        let shape = if area_m2.is_some() { Shape::Other } else { Shape::Round };
        Ok((
            Well { shape, diameter_m, area_m2, useful_height_m, ..Well::default() },
            Survey { obstruction_m3, size_error_m, height_error_m, ..Survey::default() },
        ))
    }
}

impl LogAnalysis {
    fn of(study: &LogStudy, litres: f64, survey: f64) -> Self {
        let LogStudy { record, analysis, .. } = study;
        let pumps = analysis.pumps.iter().zip(&record.pumps).map(|(pump, runs)| LoggedPump {
            name: runs.name.clone(),
            starts: pump.starts,
            run_hours: pump.run_s / HOUR_S,
            max_starts_per_hour: pump.busiest_hour,
            flow_l_s: pump.flow.map(|flow| flow.rate * litres),
            uncertainty_l_s: pump.flow.map(|flow| flow.uncertainty(survey) * litres),
            paper_flow_l_s: pump.flow.and(pump.by_paper).map(|(rate, _)| rate * litres),
        });
        let flow = |hour: &Hour| hour.rate().map(|rate| rate * litres);
        let uncertainty = |hour: &Hour| hour.inflow.map(|inflow| study.hour_uncertainty(inflow, survey) * litres);
        let hours = analysis.hours.iter().map(|hour| HourlyFlow {
            start: Moment::iso(hour.clock_ms),
            flow_l_s: flow(hour),
            uncertainty_l_s: uncertainty(hour),
        });
        let event = |event: &Event| LogEvent {
            kind: event.kind().code().to_owned(),
            start: Moment::iso(record.clock_ms(event.span.from)),
            end: Moment::iso(record.clock_ms(event.span.to)),
            pump: event.pump,
            message: event.describe(record, Some(litres)).show(Locale::EN),
            message_pt: event.describe(record, Some(litres)).show(Locale::PT),
        };
        let meters = record.meters.iter().map(|meter| LoggedMeter {
            name: meter.name.clone(),
            mean_l_s: meter.mean_l_s(),
            running_l_s: meter.running_l_s,
        });
        Self {
            pumps: pumps.collect(),
            hourly_inflow: hours.collect(),
            dry_weather: study.dry().ok().map(|dry| DryWeatherFlows {
                least_l_s: flow(&dry.least),
                mean_l_s: dry.mean * litres,
                peak_l_s: flow(&dry.peak),
                least_uncertainty_l_s: uncertainty(&dry.least),
                mean_uncertainty_l_s: dry.mean * litres * study.mean_share(survey),
                peak_uncertainty_l_s: uncertainty(&dry.peak),
                k2: dry.k2(),
                k3: dry.k3(),
            }),
            events: analysis.events.iter().map(event).collect(),
            meters: meters.collect(),
            warnings: Vec::new(),
        }
    }
}
