//! Many stations at once: what each needs, how they are chained, and the fewest pump models for all.

pub mod attention;
pub mod cover;
pub mod sheet;

use super::analysis::{Event, Review};
use super::candidates::{RequiredDuty, kwh_per_m3};
use super::fields;
use super::record::{DAY_S, HOUR_S, Record};
use super::study::LogStudy;
use super::well::Surveyed;
use crate::hydraulics::{Friction, Pipe, System, Water};
use crate::station::design::limits::{Limit, Limits};
use crate::station::diagnosis::{Fleet, Member, Summary, Survey};
use crate::station::plant::{Shape, Well, pipe, well};
use crate::text;
use crate::text::Text;
use crate::working::{Known, NumberField, Problem, Step};

pub const MAX_MEMBERS: usize = 2000;
/// A peak above this share of the weakest pump's flow leaves little to spare.
pub const TIGHT: f64 = 0.85;
const WATER_C: f64 = 20.0;

impl Summary {
    /// Without the names of its files.
    pub fn of(study: &LogStudy) -> Self {
        Self {
            days: study.record.logged_days(),
            starts: study.starts() as u32,
            run_hours: study.analysis.pumps.iter().map(|pump| pump.run_s).sum::<f64>() / HOUR_S,
            busiest_hour: study.busiest_hour() as u32,
            turns: study.turns() as u32,
            pump_rate: study.capacity(1).map(|capacity| capacity.0.rate),
            pump_share: study.capacity(1).map(|(flow, _)| flow.uncertainty(0.0) / flow.rate),
            mean_rate: study.mean_rate(),
            peak_rate: study.dry().ok().and_then(|dry| dry.peak.rate()),
            events: study.kinds(),
            never_stops: Some(study.analysis.standing().any(Event::never_stops)),
            obstacle: study.analysis.obstacle.as_ref().map(|obstacle| obstacle.code().to_owned()),
            warnings: study.warnings().into_iter().map(|warning| warning.code).collect(),
            ..Self::default()
        }
    }

    /// This summary as today's analysis makes it from `record`, the starts and stops that were kept with it.
    pub fn renewed(&self, record: Record) -> Self {
        let mut new = Self::of(&LogStudy::new(record, &Review::default()));
        // The reader's warnings cannot be had again without the log.
        let lost: Vec<String> = self.warnings.iter().filter(|code| !new.warnings.contains(code)).cloned().collect();
        new.warnings.extend(lost);
        Self { file_name: self.file_name.clone(), runs: self.runs.clone(), ..new }
    }
}

/// The words of a name, without case, accents or leading zeros, so that `EEE_Varjão-01` is `eee varjao 1`.
pub fn words(name: &str) -> Vec<String> {
    let plain = |letter: char| {
        let bases =
            [("áàâãä", 'a'), ("éèêë", 'e'), ("íìîï", 'i'), ("óòôõö", 'o'), ("úùûü", 'u'), ("ç", 'c'), ("ñ", 'n')];
        bases.iter().find(|(marked, _)| marked.contains(letter)).map_or(letter, |(_, base)| *base)
    };
    let unmarked = name.chars().filter(|letter| !('\u{300}'..='\u{36f}').contains(letter));
    let letters: Vec<char> = unmarked.flat_map(char::to_lowercase).map(plain).collect();
    let runs = letters.chunk_by(|a, b| a.is_alphabetic() == b.is_alphabetic() && a.is_numeric() == b.is_numeric());
    let word = |run: &[char]| run.iter().skip_while(|letter| **letter == '0').collect();
    runs.filter(|run| run[0].is_alphanumeric()).map(word).collect()
}

pub fn same_name(one: &str, other: &str) -> bool {
    words(one) == words(other)
}

/// Whether a file called `stem` is of the station `name`: it has that name, and besides it nothing but
/// words before it or a date after it. `Centro 2` and `Centro Sul` are not of `Centro`.
pub fn is_file_of(stem: &str, name: &str) -> bool {
    let (stem, name) = (words(stem), words(name));
    let dated = |rest: &[String]| {
        let digits = rest.iter().all(|word| word.chars().all(char::is_numeric));
        rest.is_empty() || (digits && rest.iter().any(|word| word.len() >= 4))
    };
    let filler = |word: &String| {
        ["eee", "eeb", "ee", "log", "registro"].contains(&word.as_str()) || word.chars().all(char::is_numeric)
    };
    let at = |skip: usize| {
        stem[skip..].starts_with(&name) && stem[..skip].iter().all(filler) && dated(&stem[skip + name.len()..])
    };
    !name.is_empty() && (0..stem.len()).any(at)
}

/// A member with its place in the fleet, through which its numbers are read.
#[derive(Clone, Copy)]
pub struct Placed<'a> {
    pub fleet: &'a Fleet,
    pub index: usize,
    pub member: &'a Member,
}

impl Fleet {
    pub fn placed(&self) -> impl Iterator<Item = Placed<'_>> {
        self.members.iter().enumerate().map(|(index, member)| Placed { fleet: self, index, member })
    }

    /// For each member, the index of the one into which it discharges.
    pub fn chain(&self) -> Vec<Known<Option<usize>>> {
        let names: Vec<Vec<String>> = self.members.iter().map(|member| words(&member.name)).collect();
        let fault =
            |index: usize, message: Text| Problem::invalid(format!("/fleet.members[{index}].downstream"), message);
        let link = |(index, member): (usize, &Member)| {
            let wanted = words(&member.downstream);
            let found = names.iter().position(|name| *name == wanted);
            if wanted.is_empty() || found.is_some() {
                return Ok(found.filter(|_| !wanted.is_empty()));
            }
            let message = text!(
                "{0} recalca para “{1}”, que não está no parque. Corrija o nome, ou apague-o se for uma ETE.",
                "{0} discharges into “{1}”, which is not in the fleet. Correct the name, or clear it for a treatment works.",
                &member.name,
                &member.downstream
            );
            Err(fault(index, message))
        };
        let links: Vec<Known<Option<usize>>> = self.members.iter().enumerate().map(link).collect();
        let next = |index: &usize| links[*index].clone().ok().flatten();
        let checked = |index: usize| {
            if !std::iter::successors(next(&index), next).take(links.len()).any(|reached| reached == index) {
                return links[index].clone();
            }
            let message = text!(
                "A cadeia de recalque de {0} volta a ela mesma. Corrija o destino de uma das estações.",
                "The chain from {0} leads back to itself. Correct where one of the stations discharges.",
                &self.members[index].name
            );
            Err(fault(index, message))
        };
        (0..links.len()).map(checked).collect()
    }
}

impl Placed<'_> {
    pub fn path(&self, key: &str) -> String {
        format!("/fleet.members[{}].{key}", self.index)
    }

    fn own(&self, field: &NumberField, key: &str, value: Option<f64>) -> Known {
        field.value(&self.path(key), value)
    }

    /// Its own value of `key`, or else the fleet's.
    fn inherited(&self, field: &NumberField, key: &str, own: Option<f64>, fleet: Option<f64>) -> Known {
        if own.is_some() { self.own(field, key, own) } else { field.value(&format!("/fleet.{key}"), fleet) }
    }

    pub fn well(&self) -> Well {
        let &Member { diameter_m, length_m, width_m, area_m2, useful_height_m, .. } = self.member;
        let shape = match (diameter_m, length_m.or(width_m), area_m2) {
            (None, Some(_), _) => Shape::Rectangular,
            (None, None, Some(_)) => Shape::Other,
            _ => Shape::Round,
        };
        Well { shape, diameter_m, length_m, width_m, area_m2, useful_height_m, ..Well::default() }
    }

    pub fn useful_m3(&self) -> Known {
        let member = self.member;
        let area = match self.well().shape {
            Shape::Round => {
                crate::hydraulics::circle_area_m2(self.own(&well::DIAMETER, "diameter_m", member.diameter_m)?)
            }
            Shape::Rectangular => {
                self.own(&well::LENGTH, "length_m", member.length_m)?
                    * self.own(&well::WIDTH, "width_m", member.width_m)?
            }
            Shape::Other => self.own(&well::AREA, "area_m2", member.area_m2)?,
        };
        Ok(area * self.own(&well::USEFUL_HEIGHT, "useful_height_m", member.useful_height_m)?)
    }

    pub fn log(&self) -> Known<&Summary> {
        self.member.log.as_ref().ok_or_else(|| Problem::new("no-log", text!("Sem registro.", "No log.")))
    }

    /// One of its log's rates, in m³/s.
    pub fn flow_m3_s(&self, rate: fn(&Summary) -> Option<f64>) -> Known {
        let log = self.log()?;
        let none = || Problem::new("no-evidence", super::analysis::brief(log.obstacle.as_deref().unwrap_or_default()));
        Ok(rate(log).ok_or_else(none)? * self.useful_m3()?)
    }

    /// Half the 95% interval of the weakest pump's flow, in m³/s, with the usual errors of a survey.
    pub fn pump_uncertainty_m3_s(&self) -> Option<f64> {
        let survey = Surveyed::new(self.well().placed(), &Survey::default(), None).uncertainty().get().ok()?;
        Some(self.flow_m3_s(|log| log.pump_rate).ok()? * survey.hypot(self.log().ok()?.pump_share?))
    }

    /// Rain included.
    pub fn m3_a_day(&self) -> Known {
        Ok(self.flow_m3_s(|log| log.mean_rate)? * DAY_S)
    }

    /// The dry-weather peak over the weakest pump's flow. It needs no well.
    pub fn load(&self) -> Option<f64> {
        let log = self.member.log.as_ref()?;
        Some(log.peak_rate? / log.pump_rate?)
    }

    pub fn start_limit(&self) -> Known {
        let (own, fleet) = (self.member.max_starts_per_hour, self.fleet.max_starts_per_hour);
        self.inherited(&fields::MAX_STARTS, "max_starts_per_hour", own, fleet)
    }

    pub fn system(&self) -> Known<System> {
        let (member, fleet) = (self.member, self.fleet);
        let static_m = self.own(&fields::STATIC_HEAD, "static_head_m", member.static_head_m)?;
        let main = Pipe {
            length_m: self.own(&pipe::LENGTH, "main_length_m", member.main_length_m)?,
            bore_m: self.own(&pipe::BORE, "main_bore_mm", member.main_bore_mm)? / 1000.0,
            friction: Friction::HazenWilliams {
                c: fields::MAIN_C.value("/fleet.hazen_williams_c", fleet.hazen_williams_c)?,
            },
            local_k: fields::MAIN_K.value("/fleet.local_k", fleet.local_k)?,
        };
        let viscosity_m2_s = Water::at(WATER_C).viscosity_m2_s;
        Ok(System { static_m, branch: Vec::new(), main: vec![main], crests: Vec::new(), viscosity_m2_s })
    }

    /// With the installed pumps, at the head that their measured flow needs.
    pub fn kwh_per_m3(&self) -> Known {
        let head_m = self.system()?.head_m(self.flow_m3_s(|log| log.pump_rate)?, 1);
        let (own, fleet) = (self.member.set_efficiency, self.fleet.set_efficiency);
        Ok(energy_kwh_m3(head_m / self.inherited(&fields::SET_EFFICIENCY, "set_efficiency", own, fleet)?))
    }

    pub fn duty(&self) -> Known<RequiredDuty> {
        let usual = Limits::default();
        Ok(RequiredDuty {
            peak_m3_s: self.flow_m3_s(|log| log.peak_rate)?,
            system: self.system()?,
            pumps: 1,
            useful_m3: self.useful_m3()?,
            turns: self.log()?.turns.max(1).into(),
            max_starts_per_hour: self.start_limit()?,
            velocity_m_s: (
                usual.field(Limit::MinVelocity).value("/fleet.min_velocity_m_s", self.fleet.min_velocity_m_s)?,
                usual.field(Limit::MaxVelocity).value("/fleet.max_velocity_m_s", self.fleet.max_velocity_m_s)?,
            ),
        })
    }

    pub fn kwh_a_day(&self) -> Known {
        Ok(self.m3_a_day()? * self.kwh_per_m3()?)
    }
}

/// The kWh that a cubic metre takes, for a head over the efficiency of the whole set.
pub fn energy_kwh_m3(head_over_efficiency_m: f64) -> f64 {
    kwh_per_m3(Water::at(WATER_C).density_kg_m3, head_over_efficiency_m, 1.0)
}

/// Begins the step `fleet.{id}`.
pub fn step(id: &str, title: Text, symbol: &str, unit: text::Unit) -> crate::working::StepBuilder {
    Step::new(&format!("fleet.{id}"), title, symbol, unit).source(crate::working::sources::HYDRAULICS)
}
