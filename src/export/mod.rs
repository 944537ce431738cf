//! Files for other programs.

/// A name that every file system takes, made of `parts`.
pub fn file_name(parts: &[&str], extension: &str) -> String {
    let words = parts.iter().flat_map(|part| part.split(|letter: char| !letter.is_alphanumeric()).take(10));
    let stem: String = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-").chars().take(100).collect();
    format!("{}.{extension}", if stem.is_empty() { "elevatoria" } else { &stem })
}
