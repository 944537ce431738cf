//! The one table of water, and the standard atmosphere.

use super::G;
use crate::working::Source;

pub const WATER_SOURCE: Source = Source::usual(
    "Propriedades da água: Kell (1975), Kestin et al. (1978) e IAPWS",
    "Properties of water: Kell (1975), Kestin et al. (1978) and IAPWS",
);
pub const ATMOSPHERE_SOURCE: Source = Source::usual("Atmosfera padrão (1976)", "Standard atmosphere (1976)");

/// Liquid water at atmospheric pressure. Sewage is taken to be the same.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Water {
    pub density_kg_m3: f64,
    /// Kinematic viscosity.
    pub viscosity_m2_s: f64,
    pub vapour_pressure_pa: f64,
}

impl Water {
    /// Valid from 0 to 100 °C.
    ///
    /// ```
    /// // IAPWS gives 998.21 kg/m³, 1.0034 mm²/s and 2339.2 Pa.
    /// let water = elevatoria::hydraulics::Water::at(20.0);
    /// assert!((water.density_kg_m3 - 998.21).abs() < 0.02);
    /// assert!((water.viscosity_m2_s - 1.0034e-6).abs() < 1e-9);
    /// assert!((water.vapour_pressure_pa - 2339.2).abs() < 0.5);
    /// ```
    pub fn at(temperature_c: f64) -> Self {
        let t = temperature_c;
        let kell = [-280.54253e-12, 105.56302e-9, -46.170461e-6, -7.9870401e-3, 16.945176, 999.83952];
        let density_kg_m3 = kell.iter().fold(0.0, |sum, term| sum * t + term) / (1.0 + 16.87985e-3 * t);
        let below = 20.0 - t;
        let exponent = below / (t + 96.0) * (1.2364 - 1.37e-3 * below + 5.7e-6 * below * below);
        let viscosity_m2_s = 1.0016e-3 * 10_f64.powf(exponent) / density_kg_m3;
        Self { density_kg_m3, viscosity_m2_s, vapour_pressure_pa: vapour_pressure_pa(t) }
    }

    /// A pressure as a column of this water.
    pub fn head_m(&self, pressure_pa: f64) -> f64 {
        pressure_pa / (self.density_kg_m3 * G)
    }

    pub fn vapour_head_m(&self) -> f64 {
        self.head_m(self.vapour_pressure_pa)
    }

    pub fn atmospheric_head_m(&self, altitude_m: f64) -> f64 {
        self.head_m(atmospheric_pressure_pa(altitude_m))
    }
}

/// The saturation equation of Wagner and Pruss, as adopted by IAPWS.
fn vapour_pressure_pa(temperature_c: f64) -> f64 {
    const TERMS: [(f64, f64); 6] = [
        (-7.859_517_83, 1.0),
        (1.844_082_59, 1.5),
        (-11.786_649_7, 3.0),
        (22.680_741_1, 3.5),
        (-15.961_871_9, 4.0),
        (1.801_225_02, 7.5),
    ];
    let reduced = (temperature_c + 273.15) / 647.096;
    let sum: f64 = TERMS.iter().map(|(factor, power)| factor * (1.0 - reduced).powf(*power)).sum();
    22.064e6 * (sum / reduced).exp()
}

/// `101325·(1 − 2.25577·10⁻⁵·z)^5.25588`, valid up to 11 km.
pub fn atmospheric_pressure_pa(altitude_m: f64) -> f64 {
    101_325.0 * (1.0 - 2.25577e-5 * altitude_m).powf(5.25588)
}
