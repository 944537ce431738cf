//! Units as loggers spell them, and the guess of what a channel measures.

use super::Role::{self, Current, Flow, Level, Other, Power, Pressure, Speed};
use super::cell::words;
use crate::text::units::KW_PER_CV;

/// Metres of water, at 1000 kg/m³ and standard gravity, in one kilopascal.
const MCA_PER_KPA: f64 = 1.0 / 9.806_65;

/// A symbol, its other spellings (folded, without spaces), what it measures, and its size in that
/// role's unit: m, L/s, mca, A or kW. A size of 0 is none.
const UNITS: [(&str, &str, Role, f64); 38] = [
    ("m", "metro* meter* metre* moh mamsl", Level, 1.0),
    ("cm", "", Level, 0.01),
    ("mm", "", Level, 0.001),
    ("ft", "feet", Level, 0.3048),
    ("in", "inch* pol", Level, 0.0254),
    ("L/s", "lps ls l/seg l/sec lt/s litros/s", Flow, 1.0),
    ("m³/h", "m3h m3/hr m3/hora m^3/h cmh", Flow, 1.0 / 3.6),
    ("m³/s", "m3s m^3/s", Flow, 1000.0),
    ("m³/min", "", Flow, 1000.0 / 60.0),
    ("m³/15 min", "", Flow, 1000.0 / 900.0),
    ("m³/d", "m3/dia m3/day", Flow, 1000.0 / 86_400.0),
    ("L/min", "lpm", Flow, 1.0 / 60.0),
    ("L/h", "lph", Flow, 1.0 / 3600.0),
    ("gpm", "gal/min", Flow, 3.785_411_784 / 60.0),
    ("mca", "m.c.a m.c.a. mh2o mws mwc", Pressure, 1.0),
    ("cmH₂O", "cmh2o cmca", Pressure, 0.01),
    ("mmH₂O", "mmh2o mmca", Pressure, 0.001),
    ("bar", "barg", Pressure, 100.0 * MCA_PER_KPA),
    ("mbar", "hpa", Pressure, 0.1 * MCA_PER_KPA),
    ("kPa", "", Pressure, MCA_PER_KPA),
    ("MPa", "", Pressure, 1000.0 * MCA_PER_KPA),
    ("Pa", "", Pressure, 0.001 * MCA_PER_KPA),
    ("psi", "psig", Pressure, 6.894_757 * MCA_PER_KPA),
    ("kgf/cm²", "kg/cm2 kgfcm2", Pressure, 10.0),
    ("mmHg", "", Pressure, 0.133_322_4 * MCA_PER_KPA),
    ("A", "amp amps ampere*", Current, 1.0),
    ("kW", "", Power, 1.0),
    ("W", "watt*", Power, 0.001),
    ("cv", "", Power, KW_PER_CV),
    ("hp", "", Power, 0.745_7),
    ("rpm", "1/min", Speed, 0.0),
    ("Hz", "", Speed, 0.0),
    ("%", "pct percent", Other, 0.0),
    ("mA", "", Other, 0.0),
    ("V", "volt*", Other, 0.0),
    ("°C", "degc celsius", Other, 0.0),
    ("m³", "m^3", Other, 0.0),
    ("kWh", "", Other, 0.0),
];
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

fn lookup(unit: &str) -> Option<&'static (&'static str, &'static str, Role, f64)> {
    let plain = |text: &str| words::fold(text).replace(' ', "");
    let spelled = plain(unit.trim_matches(['(', ')', '[', ']']));
    UNITS.iter().find(|known| !spelled.is_empty() && (plain(known.0) == spelled || words::listed(&spelled, known.1)))
}

pub fn is_unit(text: &str) -> bool {
    let bracketed = (text.starts_with('[') && text.ends_with(']')) || (text.starts_with('(') && text.ends_with(')'));
    bracketed || lookup(text).is_some() || words::listed(&words::fold(text), OTHER_UNITS)
}

/// The unit's usual symbol, or the text itself if it is not one that is known.
pub fn tidy(unit: &str) -> String {
    lookup(unit).map_or(unit.trim_matches(['(', ')', '[', ']', ' ', '-']), |known| known.0).to_owned()
}

/// The symbols of the units that a channel of `role` may have.
pub fn units_of(role: Role) -> Vec<&'static str> {
    let scaled = |symbol| matches!(symbol, "%" | "mA") && role != Role::State;
    UNITS
        .iter()
        .filter(|known| role == Other || factor(role, known.0).is_some() || known.2 == role || scaled(known.0))
        .map(|known| known.0)
        .collect()
}

/// The size of `unit` in the unit of `role`. A level may be given as a column of water, and a
/// pressure as a height.
pub fn factor(role: Role, unit: &str) -> Option<f64> {
    let &(symbol, _, measures, size) = lookup(unit)?;
    let water = matches!((role, measures, symbol), (Level, Pressure, "mca" | "cmH₂O" | "mmH₂O") | (Pressure, Level, _));
    ((measures == role || water) && size > 0.0).then_some(size)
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
    let listed = || lookup(from).and_then(|from| Some(factor(from.2, from.0)? / factor(from.2, to)?));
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
        if let Some(known) = lookup(&unit).filter(|known| fits(known.2) && !start.is_empty()) {
            return (start, Some(known.0.to_owned()));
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
        (Some(Other), Some((.., Flow, _))) => Flow,
        (Some(role), _) if factor(role, unit).is_some() => role,
        (Some(role), Some(("%" | "mA", ..))) => role,
        (Some(Other), _) | (None, Some(("mm", ..))) => Other,
        (_, Some(known)) => known.2,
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
