//! What each member needs, what could not be judged of it, and which of its inputs are in doubt.

use super::{Placed, TIGHT};
use crate::diagnosis::analysis::{self, DAY_LONG_S, Kind};
use crate::diagnosis::fields;
use crate::diagnosis::plausible::{self, Suspect};
use crate::diagnosis::record::DAY_S;
use crate::station::diagnosis::Summary;
use crate::station::plant::{pipe, well};
use crate::text;
use crate::text::Text;
use crate::working::{Problem, Warning};

/// From this many points a station needs a visit.
pub const ATTENTION: u32 = 2;
/// From this many it fails.
pub const GRAVE: u32 = 5;
/// The points of the three stoppages. Each is more than all the lesser findings can add up to.
pub const NO_PUMPING: u32 = 100;
pub const NEVER_STOPS: u32 = 40;
pub const IDLE_PUMP: u32 = 30;

/// The points and the name of a kind of event in `log`.
fn event_concern(kind: Kind, log: &Summary) -> (u32, Text) {
    let points = match kind {
        Kind::NoPumping => NO_PUMPING,
        Kind::LongRun if log.never_stops == Some(true) => return (NEVER_STOPS, analysis::NEVER_STOPS.into()),
        Kind::IdlePump => IDLE_PUMP,
        _ if kind.is_fault() => 3,
        Kind::Outage => 2,
        Kind::Rain => 1,
        _ => 0,
    };
    (points, kind.label().into())
}

impl Placed<'_> {
    /// What needs attention, each with its points. `costly` is the kWh a day from which energy counts.
    pub fn concerns(&self, costly: f64) -> Vec<(u32, Text)> {
        let Ok(log) = self.log() else { return Vec::new() };
        let mut found = Vec::new();
        match self.load() {
            Some(1.0..) => found.push((GRAVE, text!("Pico acima da bomba", "Peak above the pump"))),
            Some(TIGHT..) => found.push((2, text!("Pouca folga", "Little to spare"))),
            _ => {}
        }
        if let Some(code) = &log.obstacle {
            found.push((if code == "never-stops" { GRAVE } else { 1 }, analysis::brief(code).into()));
        }
        let over = self.start_limit().map_or(0.0, |limit| f64::from(log.busiest_hour) / limit);
        if over > 1.0 {
            found.push((if over >= 1.5 { 3 } else { 2 }, text!("Partidas demais", "Too many starts")));
        }
        let kinds = Kind::ALL.into_iter().filter(|kind| log.events.contains(kind));
        found.extend(kinds.map(|kind| event_concern(kind, log)).filter(|concern| concern.0 > 0));
        if self.kwh_a_day().is_ok_and(|kwh| kwh >= costly) {
            found.push((1, text!("Entre as que mais consomem", "Among the heaviest consumers")));
        }
        found.sort_by_key(|concern| std::cmp::Reverse(concern.0));
        found
    }

    /// Why having no concerns would not show it to be sound, in a few words.
    pub fn unjudged(&self) -> Option<Text> {
        let Ok(log) = self.log() else { return Some(text!("Sem registro", "No log")) };
        let warns = |code: &str| log.warnings.iter().any(|own| own == code);
        Some(match &log.obstacle {
            Some(code) => analysis::brief(code).into(),
            None if log.never_stops.is_none() => {
                text!(
                    "Paradas não verificadas: solte o registro de novo",
                    "Not checked for stoppages: drop the log again"
                )
            }
            None if log.days * DAY_S < DAY_LONG_S => text!("Menos de um dia de registro", "Under a day of log"),
            None if warns("long-gap") => text!("Horas sem leituras", "Hours without readings"),
            None if warns("in-step") => text!("Em compasso com a de montante", "In step with the station upstream"),
            None if warns("part-of-a-day") || self.load().is_none() => {
                text!("Pico de tempo seco não medido", "Dry-weather peak not measured")
            }
            None if self.start_limit().is_err() => text!("Limite de partidas inválido", "Invalid limit of starts"),
            None => return None,
        })
    }

    /// The first of its numbers that is out of range, and so keeps it out of some total.
    pub fn problem(&self) -> Option<Problem> {
        let member = self.member;
        let typed = [
            (&well::DIAMETER, "diameter_m", member.diameter_m),
            (&well::LENGTH, "length_m", member.length_m),
            (&well::WIDTH, "width_m", member.width_m),
            (&well::AREA, "area_m2", member.area_m2),
            (&well::USEFUL_HEIGHT, "useful_height_m", member.useful_height_m),
            (&fields::MAX_STARTS, "max_starts_per_hour", member.max_starts_per_hour),
            (&fields::STATIC_HEAD, "static_head_m", member.static_head_m),
            (&pipe::LENGTH, "main_length_m", member.main_length_m),
            (&pipe::BORE, "main_bore_mm", member.main_bore_mm),
            (&fields::SET_EFFICIENCY, "set_efficiency", member.set_efficiency),
        ];
        let (key, why) =
            typed.into_iter().find_map(|(field, key, value)| Some((key, field.optional("", value).err()?)))?;
        Some(Problem::invalid(self.path(key), text!("{0}. {1}", "{0}. {1}", &member.name, why.message())))
    }

    /// Where its flow is one that no real station has.
    pub fn doubt(&self) -> Option<Warning> {
        let flow_l_s = 1000.0 * self.flow_m3_s(|log| log.pump_rate).ok()?;
        let bore_mm = self.member.main_bore_mm.filter(|bore| pipe::BORE.accepts(*bore));
        let (suspect, message) = plausible::doubt(&self.well(), flow_l_s, bore_mm)?;
        let key = if let Suspect::Well(key) = suspect { key } else { "main_bore_mm" };
        let message = text!("{0}. {1}", "{0}. {1}", &self.member.name, message);
        Some(Warning::new("implausible-flow", message).at(self.path(key)))
    }
}
