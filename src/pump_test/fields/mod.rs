//! Every numeric input of a pump test: its name, range, help and default.

/// Declares [`NumberField`](crate::working::NumberField)s: label, unit, range, and usual values or default; then the help.
macro_rules! fields {
    ($($name:ident: $pt:literal, $en:literal, $unit:expr, $min:literal..=$max:literal
        $($whole:ident)? $(, usually $low:literal..=$high:literal)? $(, default $default:literal from $source:expr)?;
        $help_pt:literal, $help_en:literal;)*) => {$(
        pub const $name: $crate::working::NumberField =
            $crate::working::NumberField::new($crate::text::Phrase::new($pt, $en), $unit, $min, $max)
                .help($help_pt, $help_en)$(.usually($low, $high))?$(.default($default, $source))?$(.$whole())?;
    )*};
}

pub mod accuracy;
pub mod limit;
pub mod pitot;
pub mod sheet;
pub mod study;

use crate::text::Unit;
use crate::text::units::{METRE, NUMBER, SQUARE_METRE};
use crate::working::Source;

pub use crate::working::sources::{HYDRAULICS, PEAK_HOUR_PAPER, PITOMETRY_PAPER};

pub const FACTOR: Unit = NUMBER.decimals(4);
pub const DENSITY: Unit = NUMBER.decimals(3);
pub const SECTION: Unit = SQUARE_METRE.decimals(6);
pub const FINE_METRE: Unit = METRE.decimals(3);
pub const DIAMETERS: Unit = Unit::new("D", 1);
pub const VOLT: Unit = Unit::new("V", 0);
pub const AMPERE: Unit = Unit::new("A", 1);
pub const CV: Unit = Unit::new("cv", 1);
pub const NORMALISED: Unit = Unit::new("kWh/m³/100 m", 3);
pub const RESISTANCE: Unit = Unit::new("s²/m⁵", 2);

pub const PITOT_TABLES: Source =
    Source::usual("Tabelas de pitometria do tubo Pitot Cole", "Pitometry tables for the Cole Pitot tube");
pub const IPT: Source = Source::checked(
    "Buscarini et al. (2015), J. Phys. Conf. Ser. 648, 012005, resumo",
    "Buscarini et al. (2015), J. Phys. Conf. Ser. 648, 012005, abstract",
);
pub const FIELD_PRACTICE: Source = Source::usual("Prática de ensaios de campo", "Field test practice");
pub const SUGGESTED: Source = Source::usual("Valor sugerido pelo programa", "A value suggested by the program");
pub const ISO_9906: Source = Source::usual("ISO 9906:2012", "ISO 9906:2012");
pub const FINANCE: Source = Source::usual("Matemática financeira", "Engineering economics");
