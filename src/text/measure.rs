//! The trade's units as people spell them, and their sizes. Typed numbers, tables and logs share this list.

use super::units::KW_PER_CV;
use super::words;
use Dimension::*;

/// Metres of water, at 1000 kg/m³ and standard gravity, in one kilopascal.
const MCA_PER_KPA: f64 = 1.0 / 9.806_65;
const MCA_PER_MM_HG: f64 = 0.133_322_4 * MCA_PER_KPA;
const FOOT_M: f64 = 0.3048;
const US_GALLON_L: f64 = 3.785_411_784;
const DAY_S: f64 = 86_400.0;

/// What a unit measures. Units of one dimension convert into each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    Length,
    Area,
    Volume,
    Flow,
    Pressure,
    Current,
    Power,
    ApparentPower,
    Energy,
    Voltage,
    Rotation,
    Frequency,
    Share,
    Time,
    Velocity,
    Temperature,
    /// A count in an hour is a limit that a count in a day does not give.
    PerHour,
    PerDay,
    Count,
}

/// A unit that people write.
#[derive(Debug, PartialEq)]
pub struct Measure {
    pub symbol: &'static str,
    /// All its spellings, as [`plain`] leaves them.
    spellings: &'static str,
    pub dimension: Dimension,
    /// In the first unit of its dimension.
    pub size: f64,
}

const fn unit(symbol: &'static str, spellings: &'static str, dimension: Dimension, size: f64) -> Measure {
    Measure { symbol, spellings, dimension, size }
}

#[rustfmt::skip]
pub const MEASURES: &[Measure] = &[
    unit("m", "m mt mts metro metros meter meters metre metres moh mamsl manm", Length, 1.0),
    unit("cm", "cm centimetros centimetres centimeters", Length, 0.01),
    unit("mm", "mm milimetros millimetres millimeters", Length, 0.001),
    unit("km", "km quilometros kilometres kilometers", Length, 1000.0),
    unit("ft", "ft feet foot pes", Length, FOOT_M),
    unit("in", "in inch inches pol polegada polegadas \" '' ” ″", Length, 0.0254),
    unit("m²", "m2 sqm metrosquadrados", Area, 1.0),
    unit("cm²", "cm2", Area, 1e-4),
    unit("ft²", "ft2 sqft", Area, FOOT_M * FOOT_M),
    unit("ha", "ha hectares", Area, 1e4),
    unit("L/s", "l/s lps ls ls-1 l/seg l/sec lt/s lts/s litros/s litros/seg litros/segundo litres/second liters/second dm3/s", Flow, 1.0),
    unit("m³/h", "m3/h m3h m3h-1 m3/hr m3/hora m3/hour cmh mc/h metroscubicos/hora", Flow, 1.0 / 3.6),
    unit("m³/s", "m3/s m3s m3s-1 m3/seg m3/sec", Flow, 1000.0),
    unit("m³/min", "m3/min", Flow, 1000.0 / 60.0),
    unit("m³/15 min", "m3/15min", Flow, 1000.0 / 900.0),
    unit("m³/d", "m3/d m3d m3/dia m3/day", Flow, 1000.0 / DAY_S),
    unit("L/min", "l/min lpm lmin lt/min litros/min litros/minuto", Flow, 1.0 / 60.0),
    unit("L/h", "l/h lph lh lt/h l/hr l/hora litros/h litros/hora", Flow, 1.0 / 3600.0),
    unit("L/d", "l/d l/dia l/day litros/dia", Flow, 1.0 / DAY_S),
    unit("ML/d", "ml/d mld ml/dia ml/day", Flow, 1e6 / DAY_S),
    unit("gpm", "gpm usgpm gal/min usgal/min", Flow, US_GALLON_L / 60.0),
    unit("gph", "gph usgph gal/h", Flow, US_GALLON_L / 3600.0),
    unit("MGD", "mgd", Flow, US_GALLON_L * 1e6 / DAY_S),
    unit("ft³/s", "ft3/s cfs", Flow, FOOT_M * FOOT_M * FOOT_M * 1000.0),
    unit("mca", "mca mh2o mh20 mws mwc mcl mdeagua metrosdecolunadeagua metrosdecolunad'agua", Pressure, 1.0),
    unit("cmH₂O", "cmh2o cmca", Pressure, 0.01),
    unit("mmH₂O", "mmh2o mmca", Pressure, 0.001),
    unit("bar", "bar barg bars", Pressure, 100.0 * MCA_PER_KPA),
    unit("mbar", "mbar hpa", Pressure, 0.1 * MCA_PER_KPA),
    unit("kPa", "kpa kpag kn/m2", Pressure, MCA_PER_KPA),
    unit("MPa", "mpa", Pressure, 1e3 * MCA_PER_KPA),
    unit("Pa", "pa n/m2", Pressure, 1e-3 * MCA_PER_KPA),
    unit("psi", "psi psig lb/pol2 lbs/pol2 lbf/pol2 lb/in2 lbf/in2", Pressure, 6.894_757 * MCA_PER_KPA),
    unit("kgf/cm²", "kgf/cm2 kg/cm2 kgfcm2 kgcm2", Pressure, 10.0),
    unit("atm", "atm", Pressure, 101.325 * MCA_PER_KPA),
    unit("mmHg", "mmhg torr", Pressure, MCA_PER_MM_HG),
    unit("cmHg", "cmhg", Pressure, 10.0 * MCA_PER_MM_HG),
    unit("inHg", "inhg polhg \"hg", Pressure, 25.4 * MCA_PER_MM_HG),
    unit("A", "a amp amps ampere amperes", Current, 1.0),
    unit("kW", "kw quilowatts kilowatts", Power, 1.0),
    unit("W", "w watt watts", Power, 0.001),
    unit("cv", "cv cavalos", Power, KW_PER_CV),
    unit("hp", "hp bhp", Power, 0.745_7),
    unit("rpm", "rpm 1/min min-1 r/min rot/min rev/min", Rotation, 1.0),
    unit("Hz", "hz", Frequency, 1.0),
    unit("%", "% pct percent porcento /cento", Share, 1.0),
    unit("mA", "ma", Current, 0.001),
    unit("V", "v volt volts vac", Voltage, 1.0),
    unit("kV", "kv", Voltage, 1000.0),
    unit("°C", "°c degc celsius", Temperature, 1.0),
    unit("m³", "m3 metroscubicos", Volume, 1.0),
    unit("L", "l lt litro litros litres liters", Volume, 0.001),
    unit("kWh", "kwh", Energy, 1.0),
    unit("MWh", "mwh", Energy, 1000.0),
    unit("kVA", "kva", ApparentPower, 1.0),
    unit("s", "s seg sec segundo segundos second seconds", Time, 1.0),
    unit("min", "min minuto minutos minute minutes", Time, 60.0),
    unit("h", "h hr hs hrs hora horas hour hours", Time, 3600.0),
    unit("d", "d dia dias day days", Time, DAY_S),
    unit("yr", "yr ano anos year years", Time, 365.0 * DAY_S),
    unit("m/s", "m/s m/seg", Velocity, 1.0),
    unit("ft/s", "ft/s fps", Velocity, FOOT_M),
    unit("/h", "/h 1/h h-1 /hr /hora /hour partidas/h partidas/hora starts/h starts/hour", PerHour, 1.0),
    unit("/d", "/d 1/d /dia /day partidas/dia starts/day", PerDay, 1.0),
    unit("un", "un und unid unidades pcs hab habitantes pessoas people", Count, 1.0),
];

/// What crews call the units of a gauge, which elsewhere are weights.
const GAUGE_SLANG: [(&str, &str); 2] = [("lb lbs lbf libra libras", "psi"), ("kg kgf quilos", "kgf/cm²")];

/// A unit without case, accents, spaces, dots or brackets, and with a slash for "per".
pub fn plain(unit: &str) -> String {
    let folded = words::fold(unit).replace("⁻¹", "-1").replace('₂', "2").replace('ℓ', "l").replace(['_', '\\'], "/");
    let words = folded.split_whitespace().map(|word| if matches!(word, "por" | "per") { "/" } else { word });
    words.flat_map(str::chars).filter(|sign| !"()[].^·".contains(*sign)).collect()
}

impl Measure {
    /// The unit that is spelled so.
    pub fn named(spelling: &str) -> Option<&'static Self> {
        let spelling = plain(spelling);
        MEASURES.iter().find(|measure| words::listed(&spelling, measure.spellings))
    }

    /// Like [`Self::named`], with the words that are units only on a gauge.
    pub fn spoken(spelling: &str) -> Option<&'static Self> {
        let slang = GAUGE_SLANG.iter().find(|(list, _)| words::listed(&plain(spelling), list));
        Self::named(slang.map_or(spelling, |(_, symbol)| symbol))
    }

    /// How many of `to` there are in one of this unit. A head may be given as a height, and the reverse.
    pub fn factor_to(&self, to: &Self) -> Option<f64> {
        let water_column = match (self.symbol, to.dimension) {
            ("m" | "ft", Pressure) => !to.symbol.ends_with("Hg"),
            ("mca", Length) => to.symbol == "m",
            _ => false,
        };
        (self.dimension == to.dimension || water_column).then_some(self.size / to.size)
    }
}

/// `value` times `factor`, without the binary noise that would show in a field: 12.6 m³/h is 3.5 L/s.
pub fn convert(value: f64, factor: f64) -> f64 {
    const DIGITS: f64 = 13.0;
    let exact = value * factor;
    let scale = 10_f64.powf((DIGITS - exact.abs().log10().ceil()).clamp(0.0, 22.0));
    if factor == 1.0 || !(exact * scale).is_finite() { exact } else { (exact * scale).round() / scale }
}

/// What is written as a number, and what follows it: `28,6` and `m3/h`. A leading `R$`, `DN` or `Ø` is skipped.
pub fn number_and_unit(typed: &str) -> (&str, &str) {
    let typed = typed.trim();
    let typed = ["R$", "DN", "dn", "Ø", "ø"].iter().find_map(|lead| typed.strip_prefix(lead)).unwrap_or(typed);
    let in_number = |(at, sign): &(usize, char)| match sign {
        'e' | 'E' => {
            *at > 0 && typed[at + 1..].trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit())
        }
        _ => sign.is_ascii_digit() || sign.is_whitespace() || ",.+-−–".contains(*sign),
    };
    let end = typed.char_indices().find(|each| !in_number(each)).map_or(typed.len(), |(at, _)| at);
    (typed[..end].trim(), typed[end..].trim())
}

/// The value and the unit of `2 1/2"`, from its [`number_and_unit`], which are `2 1` and `/2"`.
pub fn with_fraction<'a>(number: &str, unit: &'a str) -> Option<(Vec<f64>, &'a str)> {
    let (below, unit) = number_and_unit(unit.strip_prefix('/')?);
    let (whole, above) = number.split_once([' ', '.']).unwrap_or(("0", number));
    let [whole, above, below] = [whole, above, below].map(|part| part.parse::<u8>().ok().map(f64::from));
    let is_inches = Measure::named(unit)?.symbol == "in";
    (is_inches && above? < below?).then_some((vec![whole? + above? / below?], unit))
}

/// Whether two spellings of a compound unit are one: `L/hab.dia`, `l/hab/dia` and `L/hab·d`.
pub fn are_alike(one: &str, other: &str) -> bool {
    let skeleton = |unit: &str| {
        let plain = plain(unit).replace("habitante", "hab").replace("dia", "d").replace("day", "d");
        plain
            .split_once('/')
            .map_or(plain.clone(), |(above, below)| format!("{above}/{}", below.replace(['/', '*', 'x'], "")))
    };
    skeleton(one) == skeleton(other)
}
