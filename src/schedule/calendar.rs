//! The days that have a peak period: Monday to Friday, except the national holidays of the tariff rules.

use jiff::civil::{Date, Weekday};

const FIXED_HOLIDAYS: [(i8, i8); 8] = [(1, 1), (4, 21), (5, 1), (9, 7), (10, 12), (11, 2), (11, 15), (12, 25)];
/// Carnival Tuesday, Good Friday and Corpus Christi, in days from Easter.
const MOVABLE_HOLIDAYS: [i16; 3] = [-47, -2, 60];

pub fn is_working_day(date: Date) -> bool {
    let from_easter = easter(date.year()).map(|easter| date.day_of_year() - easter.day_of_year());
    !matches!(date.weekday(), Weekday::Saturday | Weekday::Sunday)
        && !FIXED_HOLIDAYS.contains(&(date.month(), date.day()))
        && !from_easter.is_some_and(|days| MOVABLE_HOLIDAYS.contains(&days))
}

/// Easter Sunday, by the anonymous Gregorian computus.
fn easter(year: i16) -> Option<Date> {
    let (golden, century, within) = (year % 19, year / 100, year % 100);
    let moon = (19 * golden + century - century / 4 - (century - (century + 8) / 25 + 1) / 3 + 15) % 30;
    let to_sunday = (32 + 2 * (century % 4) + 2 * (within / 4) - moon - within % 4) % 7;
    let days = moon + to_sunday - 7 * ((golden + 11 * moon + 22 * to_sunday) / 451) + 114;
    Date::new(year, (days / 31) as i8, (days % 31 + 1) as i8).ok()
}
