//! The words that loggers use, in Portuguese and English, and a few from makers' own languages.

use super::decode;
pub use crate::text::words::{fold, is, listed, mentions, of};

const ON: &str = "on ligad* ligou lig liga l true verdadeiro sim s yes y run running start started active ativ* acionad* \
    operando operacao emoperacao funcionando emfuncionamento marcha emmarcha partida partiu rodando bombeando pumping \
    energizad* encendid* ein";
const OFF: &str = "off desl* d false falso nao n no stop stopped idle inactive inativ* desativ* desacionad* parad* \
    parou repouso emrepouso standby notrunning desenergizad* apagad* paro aus";
const MISSING: &str = "nan na nd null nulo none nil inf infinity unavailable unknown missing nodata semdado* \
    semleitura semsinal bad* err erro error invalid* falha* fail* commfail* iotimeout ovf overflow overrange \
    underrange 1qnan* 1ind* 1inf* sd";

fn letters(cell: &[u8]) -> Option<String> {
    (cell.len() <= 24).then(|| fold(&decode(cell)).replace(|c: char| !c.is_alphanumeric(), ""))
}

/// Whether the cell says that the pump is on, if it is a word for a state.
pub fn state(cell: &[u8]) -> Option<bool> {
    // `N/D` and `S/N` are not states, and `Ligado/Desligado` is a heading.
    let word = letters(cell).filter(|word| !cell.contains(&b'/') && (word.len() > 1 || cell.len() == 1))?;
    let word = word.strip_prefix("bomba").or(word.strip_prefix("pump")).filter(|w| w.len() > 1).unwrap_or(&word);
    if listed(word, ON) { Some(true) } else { listed(word, OFF).then_some(false) }
}

/// The subject and the state of a message such as `Bomba 1 ligada`.
pub fn event(cell: &[u8]) -> Option<(&[u8], &[u8])> {
    let (subject, word) = cell.split_at(cell.iter().rposition(|&b| b == b' ').filter(|_| cell.len() < 60)? + 1);
    let subject = subject.trim_ascii_end();
    let subject = subject.strip_suffix(b":").or(subject.strip_suffix(b" -")).unwrap_or(subject);
    let named =
        crate::logs::measure::names_pump(&decode(subject)) && !mentions(&decode(subject), "nao not falha* fail*");
    (word.len() > 1 && named && state(word).is_some()).then_some((subject, word))
}

/// Whether the cell is a mark for "no reading": a word, signs alone, or a spreadsheet's error.
pub fn is_missing(cell: &[u8]) -> bool {
    cell.len() > 1 && cell[0] == b'#' && cell.len() < 12 && cell[1] != b' '
        || letters(cell).is_some_and(|word| word.is_empty() || listed(&word, MISSING))
}
