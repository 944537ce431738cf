//! The demand of a working day and of the other days: typical, typed or logged.

use super::balance::Logged;
use super::day::DAY_MINUTES;
use super::fields::{self, VOLUME};
use crate::station::schedule::{Demand, DemandRow, DemandSource, LoggedDay, StepLength};
use crate::text;
use crate::text::{Moment, Phrase, Text};
use crate::working::{Known, Problem, Source, Step, sources};

pub const PATH: &str = "schedule.demand";
/// The numbers of rows that a typed curve may have.
pub const ROW_COUNTS: [usize; 7] = [6, 8, 12, 24, 48, 96, 288];

/// Each hour's demand as a percentage of the mean. Its peak is the usual hourly coefficient, 1.5.
const TYPICAL: [u8; 24] =
    [45, 45, 45, 45, 45, 60, 90, 135, 150, 150, 150, 140, 120, 140, 140, 130, 130, 120, 100, 100, 90, 90, 80, 60];
const TYPICAL_SOURCE: Source =
    Source::usual("Curva horária típica do BANOBRAS (México)", "Typical hourly curve of BANOBRAS (Mexico)");

impl StepLength {
    pub fn minutes(self) -> u32 {
        match self {
            Self::QuarterHour => 15,
            Self::HalfHour => 30,
            Self::Hour => 60,
        }
    }

    pub fn a_day(self) -> usize {
        (DAY_MINUTES / self.minutes()) as usize
    }
}

/// The mean demand in each step, for the working day and for the other days.
#[derive(Clone, Debug)]
pub struct Curves {
    pub l_s: [Vec<f64>; 2],
    /// The volume of each kind of day, with where its curve came from.
    pub volumes: [Step; 2],
}

pub fn volume_m3(curve_l_s: &[f64]) -> f64 {
    curve_l_s.iter().sum::<f64>() / curve_l_s.len() as f64 * 86.4
}

/// `curve` in `steps` equal parts, with the same volume in every part of the day.
pub fn resample(curve: &[f64], steps: usize) -> Vec<f64> {
    let mean = |step: usize| {
        (0..curve.len()).map(|part| curve[(step * curve.len() + part) / steps]).sum::<f64>() / curve.len() as f64
    };
    (0..steps).map(mean).collect()
}

/// The typical curve at `daily_m3`, hour by hour.
pub fn typical_l_s(daily_m3: f64) -> Vec<f64> {
    TYPICAL.iter().map(|percent| f64::from(*percent) / 100.0 * daily_m3 / 86.4).collect()
}

/// A curve, and where it came from.
type Drawn = (Vec<f64>, Text);

impl Curves {
    /// `logged` is looked at only where the demand comes from a log.
    pub fn read(demand: &Demand, logged: Option<&Known<Logged>>) -> Known<Self> {
        let (working, other, source) = match (demand.source, logged) {
            (DemandSource::Typical, _) => {
                let daily_m3 = fields::DAILY_VOLUME.value(&format!("{PATH}.daily_m3"), demand.daily_m3)?;
                let origin = text!(
                    "Curva típica, na escala do consumo diário informado.",
                    "The typical curve, scaled to the given daily volume."
                );
                ((typical_l_s(daily_m3), origin), None, TYPICAL_SOURCE)
            }
            (DemandSource::Typed, _) => {
                let (working, other) = typed(&demand.curve)?;
                (working, other, Source::USER)
            }
            (DemandSource::Log, Some(logged)) => {
                let logged = logged.as_ref().map_err(Clone::clone)?;
                let pick = |working| from_log(logged, demand.logged_day, working);
                let no_days = || {
                    Problem::new("no-log", text!("O registro não tem dias completos.", "The log has no whole days."))
                };
                (pick(true).or_else(|| pick(false)).ok_or_else(no_days)?, pick(false), sources::PEAK_HOUR_PAPER)
            }
            (DemandSource::Log, None) => {
                return Err(Problem::new(
                    "no-log",
                    text!("Importe o registro do reservatório.", "Import the reservoir's log."),
                ));
            }
        };
        if volume_m3(&working.0) <= 0.0 {
            let message = text!(
                "O consumo do dia útil é nulo. Informe as vazões.",
                "The working day has no demand. Give its flows."
            );
            return Err(Problem::invalid(format!("{PATH}.curve"), message));
        }
        let other = match other {
            Some(other) => other,
            None => {
                let ratio = fields::WEEKEND_RATIO.value(&format!("{PATH}.weekend_ratio"), demand.weekend_ratio)?;
                let origin = text!(
                    "{0} da curva do dia útil.",
                    "{0} of the working day's curve.",
                    fields::WEEKEND_RATIO.unit.of(ratio)
                );
                (working.0.iter().map(|flow| flow * ratio).collect(), origin)
            }
        };
        let volume = |id, title, (curve, origin): &Drawn| {
            Step::new(id, title, "V_d", VOLUME).source(source).described(origin.clone(), &[], Ok(volume_m3(curve)))
        };
        Ok(Self {
            l_s: [&working, &other].map(|(curve, _)| resample(curve, demand.step.a_day())),
            volumes: [
                volume("working-volume", Phrase::new("Consumo do dia útil", "Working day's demand"), &working),
                volume(
                    "other-volume",
                    Phrase::new("Consumo de fim de semana e feriado", "Weekend and holiday demand"),
                    &other,
                ),
            ],
        })
    }
}

/// The rows of a typed curve, without the blank ones at its end.
pub fn typed_rows(rows: &[DemandRow]) -> &[DemandRow] {
    &rows[..rows.iter().rposition(|row| *row != DemandRow::default()).map_or(0, |last| last + 1)]
}

fn typed(rows: &[DemandRow]) -> Known<(Drawn, Option<Drawn>)> {
    let rows = typed_rows(rows);
    if !ROW_COUNTS.contains(&rows.len()) {
        let message = text!(
            "A curva de consumo deve cobrir o dia com 24, 48 ou 96 linhas (ou 6, 8, 12, 288); há {0}.",
            "The demand curve must cover the day in 24, 48 or 96 rows (or 6, 8, 12, 288); there are {0}.",
            rows.len()
        );
        return Err(Problem::invalid(format!("{PATH}.curve"), message));
    }
    let column = |key: &str, pick: fn(&DemandRow) -> Option<f64>| -> Known<Drawn> {
        let value = |(index, row)| fields::DEMAND.value(&format!("{PATH}.curve[{index}].{key}"), pick(row));
        let origin = text!(
            "Soma da curva digitada, de {0} intervalos.",
            "The sum of the typed curve, of {0} intervals.",
            rows.len()
        );
        Ok((rows.iter().enumerate().map(value).collect::<Known<_>>()?, origin))
    };
    let working = column("working_l_s", |row| row.working_l_s)?;
    let has_weekend = rows.iter().any(|row| row.weekend_l_s.is_some());
    Ok((working, has_weekend.then(|| column("weekend_l_s", |row| row.weekend_l_s)).transpose()?))
}

fn from_log(logged: &Logged, pick: LoggedDay, working: bool) -> Option<Drawn> {
    let days: Vec<_> = logged.days.iter().filter(|day| day.working == working).collect();
    let greatest = days.iter().max_by(|a, b| volume_m3(&a.demand_l_s).total_cmp(&volume_m3(&b.demand_l_s)))?;
    Some(match pick {
        LoggedDay::Greatest => (
            greatest.demand_l_s.clone(),
            text!(
                "Balanço hídrico de {0}, o de maior consumo entre os dias deste tipo no registro.",
                "The water balance of {0}, the log's day of this kind with the greatest consumption.",
                Moment::Date(greatest.midnight_ms)
            ),
        ),
        LoggedDay::Mean => {
            let mean = |step: usize| days.iter().map(|day| day.demand_l_s[step]).sum::<f64>() / days.len() as f64;
            let origin = text!(
                "Média dos balanços hídricos dos dias deste tipo no registro: {0}.",
                "The mean water balance of the log's days of this kind: {0}.",
                days.len()
            );
            ((0..greatest.demand_l_s.len()).map(mean).collect(), origin)
        }
    })
}
