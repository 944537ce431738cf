//! Units as loggers spell them, and the guess of what a channel measures.

use super::Role::{self, Current, Flow, Level, Other, Power, Pressure, Speed};
use super::cell::words;
use crate::text::measure::{Dimension, MEASURES, Measure};

/// Units of what no job uses, by which a row of units is known.
const OTHER_UNITS: &str = "m/s c ppt °f db s min h ms l ml ppm ntu mg/l kv kva kvar mv mw ph 0/1 on/off - bits";

/// What a name says, the surest first.
const NAMES: [(&str, Role); 7] = [
    (
        "temp temperatur* tensao voltage bateria batt* chuva rain* precip* pluv* volume total* horimetro energia energy \
         alarm* falha fault defeito boia float valvula valve porta setpoint sp baro* atm* fator factor wind vento",
        Other,
    ),
    ("corrente* current amp amps amperagem", Current),
    ("potencia pot power", Power),
    ("vazao vaz flow* inflow outflow caudal durchfluss q fit ft", Flow),
    ("pressao press* pres druck pit pt", Pressure),
    ("nivel niv niva level lvl depth profundidade altura lamina cota fullstand lit lt", Level),
    ("rotacao rpm speed frequencia frequency freq velocidade", Speed),
];
const PUMP_WORDS: &str = "bomba* pump* b cmb mb gmb motor motobomba conjunto estado status state run running ligad* \
    liga desl* parad* marcha funcionamento on off";
const STOPPED_WORDS: &str = "desl* parad* off stop stopped invert* nf";
const RUNNING_WORDS: &str = "lig* on run running start marcha partida";

/// A unit in which a logger records.
#[derive(Clone, Copy)]
struct Logged {
    symbol: &'static str,
    role: Role,
    /// In the role's unit: m, L/s, mca, A or kW. `None` for a role that has no unit of its own.
    size: Option<f64>,
}

impl Logged {
    fn of(measure: &Measure) -> Option<Self> {
        let role = match (measure.dimension, measure.symbol) {
            (_, "km") => return None,
            (_, "%" | "mA" | "V" | "°C" | "m³" | "kWh") => Other,
            (Dimension::Length, _) => Level,
            (Dimension::Flow, _) => Flow,
            (Dimension::Pressure, _) => Pressure,
            (Dimension::Current, _) => Current,
            (Dimension::Power, _) => Power,
            (Dimension::Rotation | Dimension::Frequency, _) => Speed,
            _ => return None,
        };
        Some(Self { symbol: measure.symbol, role, size: (!matches!(role, Speed | Other)).then_some(measure.size) })
    }
}

fn lookup(unit: &str) -> Option<Logged> {
    Logged::of(Measure::named(unit)?)
}

pub fn is_unit(text: &str) -> bool {
    let bracketed = (text.starts_with('[') && text.ends_with(']')) || (text.starts_with('(') && text.ends_with(')'));
    bracketed || lookup(text).is_some() || words::listed(&words::fold(text), OTHER_UNITS)
}

/// The unit's usual symbol, or the text itself if it is not one that is known.
pub fn tidy(unit: &str) -> String {
    lookup(unit).map_or(unit.trim_matches(['(', ')', '[', ']', ' ', '-']), |known| known.symbol).to_owned()
}

/// The symbols of the units that a channel of `role` may have.
pub fn units_of(role: Role) -> Vec<&'static str> {
    let scaled = |symbol| matches!(symbol, "%" | "mA") && role != Role::State;
    let fits = |known: &Logged| {
        role == Other || factor(role, known.symbol).is_some() || known.role == role || scaled(known.symbol)
    };
    MEASURES.iter().filter_map(Logged::of).filter(fits).map(|known| known.symbol).collect()
}

/// The size of `unit` in the unit of `role`. A level may be given as a column of water, and a
/// pressure as a height.
pub fn factor(role: Role, unit: &str) -> Option<f64> {
    let Logged { symbol, role: measures, size } = lookup(unit)?;
    let water = matches!((role, measures, symbol), (Level, Pressure, "mca" | "cmH₂O" | "mmH₂O") | (Pressure, Level, _));
    size.filter(|_| measures == role || water)
}

/// How many of `to` there are in one `from`, where one column has both.
pub fn ratio(from: &str, to: &str) -> Option<f64> {
    let prefixed = |long: &str, short: &str| match long.strip_suffix(short)? {
        "k" => Some(1e3),
        "M" => Some(1e6),
        "m" => Some(1e-3),
        _ => None,
    };
    if tidy(from) == tidy(to) {
        return Some(1.0);
    }
    let listed = || lookup(from).and_then(|from| Some(from.size? / factor(from.role, to)?));
    prefixed(from, to).or(prefixed(to, from).map(f64::recip)).or_else(listed)
}

/// A heading's name and unit: `Nível (m)`, `Flow [l/s]`, `pressao_mca`, `Abs Pres, kPa (S/N 1)`.
pub fn name_and_unit(heading: &str) -> (String, Option<String>) {
    let clean = |name: &str| name.trim_matches([' ', ',', '_', '-', ':']).to_owned();
    let bracketed = heading.rfind(['(', '[']).and_then(|open| {
        let (inside, after) = heading[open + 1..].split_once([')', ']'])?;
        Some((
            clean(&format!("{}{after}", heading[..open].trim_end())),
            inside.trim(),
            heading[open..].starts_with('['),
        ))
    });
    let mut name = heading.to_owned();
    if let Some((outside, inside, square)) = bracketed.filter(|found| !found.0.is_empty()) {
        let like_unit = inside.contains('/') && inside.len() <= 12 && !inside.contains('=');
        if square || like_unit || is_unit(inside) {
            return (outside, Some(tidy(inside)).filter(|unit| !unit.is_empty()));
        }
        if inside.contains("S/N") {
            name = outside;
        }
    }
    // A unit may hold the sign that sets it apart, as in `vazao_m3_h`.
    let marks = name.match_indices([' ', '_', ',']).map(|(at, _)| at).filter(|&at| at > 0 && name.len() - at <= 12);
    for at in marks {
        let (start, unit) = (clean(&name[..at]), name[at + 1..].trim().replace('_', "/"));
        // `Bomba A` is a pump's name, not a current.
        let fits = |role| {
            unit.len() > 2 || !unit.is_ascii() || named_role(&start).is_some_and(|named| named == role || role == Other)
        };
        if let Some(known) = lookup(&unit).filter(|known| fits(known.role) && !start.is_empty()) {
            return (start, Some(known.symbol.to_owned()));
        }
    }
    (name, None)
}

fn named_role(name: &str) -> Option<Role> {
    NAMES.iter().find(|names| words::mentions(name, names.0)).map(|names| names.1)
}

/// What a channel of numbers measures. `None` where neither its name nor its unit says.
pub fn guess(name: &str, unit: Option<&str>) -> Option<Role> {
    let named = named_role(name);
    let Some(unit) = unit.filter(|unit| !matches!(*unit, "0/1" | "1/0") && !words::is(unit, "onoff bool* bit")) else {
        return named;
    };
    Some(match (named, lookup(unit)) {
        (Some(Other), Some(Logged { role: Flow, .. })) => Flow,
        (Some(role), _) if factor(role, unit).is_some() => role,
        (Some(role), Some(Logged { symbol: "%" | "mA", .. })) => role,
        (Some(Other), _) | (None, Some(Logged { symbol: "mm", .. })) => Other,
        (_, Some(known)) => known.role,
        (Some(role @ (Level | Flow | Pressure)), None) => role,
        (_, None) => Other,
    })
}

/// Whether the name is that of a pump, or of a state.
pub fn names_pump(name: &str) -> bool {
    words::mentions(name, PUMP_WORDS)
}

/// Whether the name says that the higher value is a stopped pump: `Bomba parada`, `B1 (0=ligada)`.
pub fn names_inversion(name: &str) -> bool {
    let all = words::of(name);
    let zero_runs = all.windows(2).any(|pair| pair[0] == "0" && words::listed(&pair[1], RUNNING_WORDS));
    let zero_stops = all.windows(2).any(|pair| pair[0] == "0" && words::listed(&pair[1], STOPPED_WORDS));
    (zero_runs && name.contains(['=', ':']))
        || (words::mentions(name, STOPPED_WORDS) && !words::mentions(name, RUNNING_WORDS) && !zero_stops)
}
