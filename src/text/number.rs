//! The one formatter of numbers, and the one parser of numbers that people type.

use super::Lang;

/// Stands where there is no number to show.
pub(super) const DASH: &str = "—";

/// `value` with thousands marks and `decimals` places. Halves round away from zero; there is no
/// `-0`, and a value that is not finite is a dash.
pub fn format_decimal(value: f64, decimals: u8, lang: Lang) -> String {
    let scale = 10_f64.powi(decimals.into());
    // The nudge makes 1.005, which binary holds as 1.00499…, round as it does on paper.
    let rounded = (value.abs() * scale * (1.0 + 2.0 * f64::EPSILON)).round() / scale;
    if !rounded.is_finite() {
        return DASH.to_owned();
    }
    let digits = format!("{rounded:.*}", usize::from(decimals));
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    let mut shown = String::from(if value < 0.0 && rounded > 0.0 { "−" } else { "" });
    for (index, digit) in whole.chars().enumerate() {
        if index > 0 && (whole.len() - index) % 3 == 0 {
            shown.push(lang.pick('.', ','));
        }
        shown.push(digit);
    }
    if !fraction.is_empty() {
        shown.push(lang.pick(',', '.'));
        shown.push_str(fraction);
    }
    shown
}

/// `value` to `digits` significant digits, never fewer than its whole part, without trailing zeros.
pub fn format_significant(value: f64, digits: u8, lang: Lang) -> String {
    let magnitude = if value == 0.0 { 0.0 } else { value.abs().log10().floor() };
    let decimals = (f64::from(digits) - 1.0 - magnitude).clamp(0.0, 15.0) as u8;
    let shown = format_decimal(value, decimals, lang);
    if decimals == 0 {
        return shown;
    }
    shown.trim_end_matches('0').trim_end_matches(lang.pick(',', '.')).to_owned()
}

/// `value` as it would be typed in a field: no thousands marks, and no binary noise.
pub fn format_typed(value: f64, lang: Lang) -> String {
    format_significant(value, 10, lang).replace(lang.pick('.', ','), "").replace('−', "-")
}

/// Every number that `typed` can mean, the language's own reading first.
///
/// `1,5` and `1.5` have one reading, and so has `1.122,65`. `1.230` has two: 1230 and 1.23. A leading
/// `R$` is skipped. Anything else, `NaN` and `inf` included, has none.
pub fn readings(typed: &str, lang: Lang) -> Vec<f64> {
    let compact: String = typed.trim().replace('−', "-").replace("R$", "");
    let (mantissa, exponent) = compact.split_once(['e', 'E']).unwrap_or((&compact, "0"));
    let mantissa = mantissa.trim();
    let sign = if mantissa.starts_with('-') { "-" } else { "" };
    let body = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa).trim_start();
    let mut found: Vec<f64> = lang
        .pick([(',', '.'), ('.', ',')], [('.', ','), (',', '.')])
        .into_iter()
        .filter_map(|(decimal, thousands)| plain_digits(body, decimal, thousands))
        .filter_map(|digits| format!("{sign}{digits}e{exponent}").parse::<f64>().ok())
        .filter(|value| value.is_finite())
        .collect();
    found.dedup();
    found
}

/// `body` without its thousands marks and with a decimal point, if it is well formed in that style.
fn plain_digits(body: &str, decimal: char, thousands: char) -> Option<String> {
    let (whole, fraction) = body.split_once(decimal).unwrap_or((body, ""));
    let groups: Vec<&str> = whole.split(|c: char| c == thousands || c.is_whitespace()).collect();
    let well_grouped = groups.len() == 1
        || ((1..=3).contains(&groups[0].len())
            && !groups[0].starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3));
    let whole = groups.concat();
    let all_digits = whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    (well_grouped && all_digits && whole.len() + fraction.len() > 0).then(|| format!("0{whole}.{fraction}0"))
}
