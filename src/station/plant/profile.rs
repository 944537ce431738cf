//! The ground along the main.

use super::{Plant, level};
use crate::text;
use crate::text::{Phrase, units};
use crate::working::{Known, NumberField, Problem, sources};
use serde::{Deserialize, Serialize};

pub const DISTANCE: NumberField = NumberField::new(Phrase::new("Distância", "Distance"), units::METRE, 0.0, 1e6)
    .help(
        "Distância acumulada desde a elevatória, sempre crescente.",
        "The running distance from the station, always rising.",
    )
    .usually(0.0, 5000.0);
pub const GROUND: NumberField = level("Cota do terreno", "Ground level")
    .help("Do levantamento topográfico do caminhamento.", "From the survey of the route.");
pub const COVER: NumberField = NumberField::new(Phrase::new("Recobrimento", "Cover"), units::METRE, 0.0, 20.0)
    .default(0.9, sources::STATION_DESIGN_PAPER)
    .help(
        "Do terreno ao tubo: 0,60 m na calçada e 0,90 m na via. Use 0 se as cotas coladas já são as do tubo.",
        "From the ground to the pipe: 0.60 m under pavements, 0.90 m under roads. Use 0 if the levels are the pipe's own.",
    );

/// More points than this are refused.
pub const MAX_POINTS: usize = 2000;
/// The share by which the profile's length may differ from the main's, since one is measured on plan.
const LENGTH_TOLERANCE: f64 = 0.05;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ProfilePoint {
    pub distance_m: Option<f64>,
    pub ground_m: Option<f64>,
}

impl Plant {
    /// (distance along the main, ground level), stretched to the main's length. Empty without a profile.
    pub fn ground_profile(&self) -> Known<Vec<(f64, f64)>> {
        if self.profile.len() > MAX_POINTS {
            let message = text!("Perfil: use no máximo {0} pontos.", "Profile: use at most {0} points.", MAX_POINTS);
            return Err(Problem::new("too-large", message).at("plant.profile"));
        }
        let mut points: Vec<(f64, f64)> = Vec::new();
        for (row, point) in self.profile.iter().enumerate().filter(|(_, point)| **point != ProfilePoint::default()) {
            let fault = |key: &str, message| {
                let message = text!("Perfil, linha {0}: {1}", "Profile, row {0}: {1}", row + 1, message);
                Problem::invalid(format!("plant.profile[{row}].{key}"), message)
            };
            let read = |field: &NumberField, key, value| {
                field.value("", value).map_err(|why| fault(key, why.message().clone()))
            };
            let distance_m = read(&DISTANCE, "distance_m", point.distance_m)?;
            if let Some((before_m, _)) = points.last().filter(|before| distance_m <= before.0) {
                let message = text!(
                    "a distância não avança. Digite mais que {0}: o perfil vai da elevatória à descarga.",
                    "the distance does not advance. Enter more than {0}: the profile runs from the station to the outlet.",
                    units::METRE.of(*before_m)
                );
                return Err(fault("distance_m", message));
            }
            points.push((distance_m, read(&GROUND, "ground_m", point.ground_m)?));
        }
        let (Some(&(start_m, _)), Some(&(end_m, _))) = (points.first(), points.last()) else { return Ok(points) };
        let main_m = self.main_length_m()?;
        if main_m == 0.0 || (end_m - start_m - main_m).abs() > LENGTH_TOLERANCE * main_m {
            let message = text!(
                "O perfil cobre {0}, mas o recalque tem {1}. Complete o perfil ou corrija o comprimento.",
                "The profile covers {0}, but the main is {1} long. Complete the profile or correct the length.",
                units::METRE.of(end_m - start_m),
                units::METRE.of(main_m)
            );
            return Err(Problem::invalid("plant.profile", message));
        }
        Ok(points
            .into_iter()
            .map(|(at_m, ground_m)| ((at_m - start_m) / (end_m - start_m) * main_m, ground_m))
            .collect())
    }

    pub fn cover(&self) -> Known {
        COVER.value("plant.cover_m", self.cover_m)
    }

    /// (distance along the main, level of the pipe). Empty without a profile.
    pub fn pipe_profile(&self) -> Known<Vec<(f64, f64)>> {
        self.ground_profile()?.into_iter().map(|(at_m, ground_m)| Ok((at_m, ground_m - self.cover()?))).collect()
    }
}
