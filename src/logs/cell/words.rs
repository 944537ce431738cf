//! The words that loggers use, in Portuguese and English, and a few from makers' own languages.
//!
//! A list is one string of words between spaces, in lower case and without accents. A word that
//! ends in `*` stands for all that begin so.

use super::decode;

const ON: &str = "on ligad* ligou lig liga l true verdadeiro sim s yes y run running start started active ativ* acionad* \
    operando operacao emoperacao funcionando emfuncionamento marcha emmarcha partida partiu rodando bombeando pumping \
    energizad* encendid* ein";
const OFF: &str = "off desl* d false falso nao n no stop stopped idle inactive inativ* desativ* desacionad* parad* \
    parou repouso emrepouso standby notrunning desenergizad* apagad* paro aus";
const MISSING: &str = "nan na nd null nulo none nil inf infinity unavailable unknown missing nodata semdado* \
    semleitura semsinal bad* err erro error invalid* falha* fail* commfail* iotimeout ovf overflow overrange \
    underrange 1qnan* 1ind* 1inf* sd";

/// Lower case, without accents.
pub fn fold(text: &str) -> String {
    let plain = |c: char| match c {
        'à'..='å' => Some('a'),
        'ç' => Some('c'),
        'è'..='ë' => Some('e'),
        'ì'..='ï' => Some('i'),
        'ñ' => Some('n'),
        'ò'..='ö' | 'ø' => Some('o'),
        'ù'..='ü' => Some('u'),
        '²' => Some('2'),
        '³' => Some('3'),
        'º' => Some('°'),
        '\u{300}'..='\u{36f}' => None,
        c => Some(c),
    };
    text.chars().flat_map(char::to_lowercase).filter_map(plain).collect()
}

/// The folded words of a heading. `VazaoBomba_1` has `vazao`, `bomba` and `1`.
pub fn of(heading: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut last = ' ';
    for c in heading.chars() {
        if (last.is_lowercase() && c.is_uppercase()) || last.is_numeric() != c.is_numeric() {
            spaced.push(' ');
        }
        spaced.push(c);
        last = c;
    }
    fold(&spaced).split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

/// Whether `word` is in `list`.
pub fn listed(word: &str, list: &str) -> bool {
    list.split(' ').any(|entry| entry.strip_suffix('*').map_or(entry == word, |stem| word.starts_with(stem)))
}

/// Whether any word of `heading` is in `list`.
pub fn mentions(heading: &str, list: &str) -> bool {
    of(heading).iter().any(|word| listed(word, list))
}

/// Whether the whole of `heading`, without its spaces and signs, is in `list`.
pub fn is(heading: &str, list: &str) -> bool {
    let joined = of(heading).concat();
    !joined.is_empty() && listed(&joined, list)
}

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
