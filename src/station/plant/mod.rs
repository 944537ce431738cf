//! What every job shares: the site, the well, the pipes and the pumps.
//!
//! Each accessor reads its inputs through their fields, so its problems name paths of a `Station`.

pub mod pipe;
pub mod profile;
pub mod pump;
pub mod well;

pub use pipe::{Age, Fitting, FrictionLaw, Reach, Role};
pub use profile::ProfilePoint;
pub use pump::{CurveOrigin, Installation, PumpModel, PumpPoint, Pumps};
pub use well::{Shape, Well};

use super::Fluid;
use crate::hydraulics::{Crest, System, Water};
use crate::text;
use crate::text::{Phrase, Unit, units};
use crate::working::{Known, NumberField, Problem, Var, sources};
use serde::{Deserialize, Serialize};

/// A level above the survey's datum.
pub const fn level(pt: &'static str, en: &'static str) -> NumberField {
    NumberField::new(Phrase::new(pt, en), units::METRE, -500.0, 6000.0)
}

pub const ALTITUDE: NumberField =
    NumberField::new(Phrase::new("Altitude", "Altitude"), Unit::new("m", 0), -100.0, 5000.0)
        .default(0.0, crate::hydraulics::water::ATMOSPHERE_SOURCE)
        .help(
            "Acima do nível do mar. Define a pressão atmosférica: 10,35 mca no litoral, 9,18 mca a 1.000 m.",
            "Above sea level. It sets the atmospheric pressure: 10.35 m of water at the coast, 9.18 m at 1,000 m.",
        );
pub const TEMPERATURE: NumberField =
    NumberField::new(Phrase::new("Temperatura do líquido", "Temperature of the liquid"), units::CELSIUS, 0.0, 80.0)
        .default(20.0, sources::PRACTICE)
        .help(
            "Define massa específica, viscosidade e pressão de vapor. Em geral de 15 a 30 °C.",
            "It sets density, viscosity and vapour pressure. Usually 15 to 30 °C.",
        );
pub const GROUND_LEVEL: NumberField = level("Cota do terreno", "Ground level")
    .help("Cota da tampa do poço, do levantamento topográfico.", "The level of the well's cover, from the survey.");
pub const OUTLET_LEVEL: NumberField = level("Cota de descarga", "Outlet level").help(
    "Cota em que o recalque deságua, ou o nível da água no reservatório que o recebe.",
    "The level at which the main discharges, or the water level in the tank that it feeds.",
);
pub const MEASURED_ROUGHNESS: NumberField = NumberField::new(
    Phrase::new("Rugosidade medida no recalque", "Measured roughness of the main"),
    Unit::new("mm", 3),
    0.0,
    50.0,
)
.help(
    "Vem do ensaio de bombas. Quando preenchida, substitui a rugosidade de projeto de todos os trechos do recalque.",
    "From the pump test. When filled in, it replaces the design roughness of every reach of the main.",
)
.usually(0.01, 5.0);

/// More reaches than this are refused.
pub const MAX_REACHES: usize = 50;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Site {
    pub altitude_m: Option<f64>,
    pub temperature_c: Option<f64>,
    pub ground_level_m: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Plant {
    pub site: Site,
    pub well: Well,
    pub outlet_level_m: Option<f64>,
    /// In the order of flow.
    pub pipes: Vec<Reach>,
    /// The ground along the main.
    pub profile: Vec<ProfilePoint>,
    /// From the ground down to the main.
    pub cover_m: Option<f64>,
    /// Handed over by the pump test: the aged roughness of every reach of the main.
    pub measured_roughness_mm: Option<f64>,
    pub pumps: Pumps,
}

impl Default for Plant {
    /// One empty reach of main.
    fn default() -> Self {
        Self {
            site: Site::default(),
            well: Well::default(),
            outlet_level_m: None,
            pipes: vec![Reach::default()],
            profile: Vec::new(),
            cover_m: None,
            measured_roughness_mm: None,
            pumps: Pumps::default(),
        }
    }
}

impl Site {
    pub fn altitude(&self) -> Var {
        ALTITUDE.read("z", "plant.site.altitude_m", self.altitude_m)
    }

    pub fn temperature(&self) -> Var {
        TEMPERATURE.read("t", "plant.site.temperature_c", self.temperature_c)
    }

    pub fn ground_level(&self) -> Var {
        GROUND_LEVEL.read("Z_t", "plant.site.ground_level_m", self.ground_level_m)
    }

    pub fn water(&self) -> Known<Water> {
        self.temperature().get().map(Water::at)
    }
}

impl Plant {
    pub fn outlet_level(&self) -> Var {
        OUTLET_LEVEL.read("Z_d", "plant.outlet_level_m", self.outlet_level_m)
    }

    /// Whether the station has pipes of this role. Submersibles have no suction pipe: a reach of one stays
    /// stored, for a return to a dry well, and counts for nothing meanwhile.
    pub fn uses(&self, role: Role) -> bool {
        role != Role::Suction || self.pumps.installation == Installation::DryWell
    }

    /// Every reach in use with its place in the station, through which its numbers are read.
    pub fn reaches(&self, fluid: Fluid) -> impl Iterator<Item = pipe::Placed<'_>> {
        let measured_roughness_mm = self.measured_roughness_mm;
        let used = self.pipes.iter().enumerate().take(MAX_REACHES).filter(|(_, reach)| self.uses(reach.role));
        used.enumerate().map(move |(index, (row, reach))| pipe::Placed {
            reach,
            index,
            row,
            fluid,
            measured_roughness_mm,
        })
    }

    /// The reaches that the pumps share.
    pub fn main(&self, fluid: Fluid) -> impl Iterator<Item = pipe::Placed<'_>> {
        self.reaches(fluid).filter(|placed| placed.reach.role == Role::Main)
    }

    pub fn main_length_m(&self) -> Known {
        self.main(Fluid::Water).map(|placed| placed.length().get()).sum()
    }

    /// Whether the number of reaches is one that can be computed.
    pub fn has_pipes(&self) -> Known<()> {
        let too_many = self.pipes.len() > MAX_REACHES;
        if !too_many && self.pipes.iter().any(|reach| self.uses(reach.role)) {
            return Ok(());
        }
        let message =
            text!("Informe de 1 a {0} trechos de tubulação.", "Give from 1 to {0} reaches of pipe.", MAX_REACHES);
        Err(Problem::new(if too_many { "too-large" } else { "invalid-input" }, message).at("plant.pipes"))
    }

    /// The system curve with the water in the well at `level_m`, such as `well.low_level().get()?`.
    pub fn system(&self, fluid: Fluid, level_m: f64, age: Age) -> Known<System> {
        self.has_pipes()?;
        let (mut branch, mut main) = (Vec::new(), Vec::new());
        for placed in self.reaches(fluid) {
            if placed.reach.role == Role::Main { &mut main } else { &mut branch }.push(placed.pipe(age)?);
        }
        let outlet_m = self.outlet_level().get()?;
        let crests = (self.pipe_profile()?.into_iter().filter(|(_, pipe_m)| *pipe_m > outlet_m))
            .map(|(distance_m, pipe_m)| Crest { distance_m, lift_m: pipe_m - level_m })
            .collect();
        Ok(System {
            static_m: outlet_m - level_m,
            branch,
            main,
            crests,
            viscosity_m2_s: self.site.water()?.viscosity_m2_s,
        })
    }
}
