//! Names each channel, guesses its role, and turns a pump's states into 1 and 0.

use super::merge::Joined;
use super::record::Guess;
use super::table::Values;
use super::{Channel, ChannelCorrection, Corrections, Role, measure};
use std::collections::BTreeSet;

/// Fewer readings than this may be of two values by chance.
const MIN_READINGS: usize = 10;
/// Two numbers under a name that says nothing are a state only if they alternate so often.
const MIN_SWITCHES: usize = 4;

/// The lower and the higher value, if there is no third.
fn two_values(channel: &Joined) -> Option<(f64, f64)> {
    let (values, low, high) = (&channel.series.values, channel.summary.min, channel.summary.max);
    let between = |row| values.get(row) > low && values.get(row) < high;
    let adjacent = matches!(values, Values::Small(_)) && high - low <= 1.0;
    (adjacent || !(0..values.len()).any(between)).then_some((low, high))
}

fn guess(channel: &Joined, pair: Option<(f64, f64)>) -> Role {
    let (series, count) = (&channel.series, channel.summary.count);
    let (measured, pump) = (measure::guess(&series.name, series.unit.as_deref()), measure::names_pump(&series.name));
    let bits = pair.is_some_and(|(low, high)| [low, high].iter().all(|end| [0.0, 1.0].contains(end)));
    let whole = pair.is_some_and(|(low, high)| low.fract() == 0.0 && high.fract() == 0.0);
    match (measured, pair) {
        (Some(Role::Current | Role::Power | Role::Speed), _) if series.worded && bits => Role::State,
        // A switch on a level, a pressure or a flow is not a measurement of it.
        (Some(_), Some((low, high))) if bits && series.unit.is_none() && low < high => Role::Other,
        (Some(role), _) => role,
        (None, Some(_)) if (pump && (whole || count >= MIN_READINGS)) || (series.worded && bits) => Role::State,
        (None, Some((low, high))) if low < high => {
            let values = &series.values;
            let switches = (1..values.len()).filter(|&row| (values.get(row) - values.get(row - 1)).abs() > 0.0);
            let coded = whole && (low == 0.0 || [(1.0, 2.0), (-1.0, 0.0)].contains(&(low, high)));
            if bits || (coded && switches.take(MIN_SWITCHES).count() == MIN_SWITCHES) {
                Role::State
            } else {
                Role::Other
            }
        }
        (None, None) if pump && matches!(series.values, Values::Wide(_)) => Role::Current,
        (None, _) => Role::Other,
    }
}

/// The channels, with the user's corrections.
pub fn assign(joined: Vec<Joined>, corrections: &Corrections) -> Vec<Channel> {
    let pairs: Vec<_> = joined.iter().map(two_values).collect();
    let guesses: Vec<_> = joined.iter().zip(&pairs).map(|(channel, pair)| guess(channel, *pair)).collect();
    let mut states = pairs.iter().zip(&guesses).filter_map(|(pair, role)| pair.filter(|_| *role == Role::State));
    let coding = states.find(|(low, high)| low < high);
    let (mut keys, mut channels) = (BTreeSet::new(), Vec::new());
    for (Joined { times, mut series, mut summary }, guessed) in joined.into_iter().zip(guesses) {
        let bare = if series.name.is_empty() { format!("#{}", series.column + 1) } else { series.name };
        let with_unit = series.unit.iter().map(|unit| format!("{bare} ({unit})"));
        let numbered = (keys.len() + 1..).map(|nth| format!("{bare} #{nth}"));
        let mut names = [bare.clone()].into_iter().chain(with_unit).chain(numbered);
        let name = names.find(|name| keys.insert(Corrections::key(name))).unwrap_or_default();
        let unset = ChannelCorrection::default();
        let correction = corrections.channels.get(&Corrections::key(&name)).unwrap_or(&unset);
        let role = correction.role.unwrap_or(guessed);

        let written = (summary.min, summary.max);
        let guess = Guess {
            role: guessed,
            unit: series.unit.clone(),
            inverted: !series.worded && measure::names_inversion(&name),
            range: if series.worded { (0.0, 0.0) } else { written },
        };
        let inverted = correction.inverted.unwrap_or(guess.inverted);
        if role == Role::State {
            // A pump that never changes is read by the other pump's two numbers.
            let known = coding.filter(|coding| [coding.0, coding.1].contains(&summary.min) && !series.worded);
            let (low, high) =
                if summary.min < summary.max { written } else { known.unwrap_or((0.0, summary.max.abs())) };
            let limit = correction.threshold.unwrap_or((low + high) / 2.0);
            // Some controllers write −1 for true.
            let negative = high == 0.0 && low == -1.0;
            if inverted
                || correction.threshold.is_some()
                || written != (0.0, 1.0)
                || !matches!(series.values, Values::Small(_))
            {
                let values = &series.values;
                let state = |value: f64| {
                    if value.is_nan() { value } else { f64::from(((value > limit) != negative) != inverted) }
                };
                series.values = Values::from_fn(values.len(), &mut |row| state(values.get(row)));
                summary = series.values.summary();
            }
        }
        let unit = correction
            .unit
            .clone()
            .filter(|unit| measure::units_of(role).contains(&unit.as_str()))
            .or(series.unit)
            .filter(|unit| role != Role::State && !unit.is_empty());
        let mut channel = Channel::of(name, unit, role, times, series.values, summary);
        (channel.guess, channel.corrected) = (guess, *correction != unset);
        channel.threshold = correction.threshold.filter(|_| role != Role::State);
        channel.changes_only = corrections.changes_only.unwrap_or(channel.changes_only);
        channels.push(channel);
    }
    channels
}
