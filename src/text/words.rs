//! People's words, compared without regard to case, accents or signs.
//!
//! A list is one string of words between spaces, in lower case and without accents. A word that
//! ends in `*` stands for all that begin so.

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
