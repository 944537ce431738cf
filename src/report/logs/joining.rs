//! The question put to files that are dropped on a record: add them to it, or replace it?

use super::Import;
use crate::report::{Action, Block, Edit, Note};
use crate::station::log::{LogRef, StoredFile};
use crate::text;
use crate::text::{Text, units};
use crate::working::Verdict;

fn names<'a>(files: impl IntoIterator<Item = &'a StoredFile>) -> Vec<Text> {
    files.into_iter().map(|file| Text::of(&file.name)).collect()
}

/// What will become of the earlier files, and the button that chooses otherwise.
pub fn question(import: &Import) -> Vec<Block> {
    let stored = import.stored;
    let Some(pending) = &stored.pending else { return Vec::new() };
    let Some(other) = &pending.other else {
        let text = text!(
            "Um arquivo sem datas não pode ser acrescentado a outro. Ao usar estes dados, eles substituem os anteriores.",
            "A file with no dates cannot be added to another. Using these data replaces the earlier ones."
        );
        return vec![Note::new(Verdict::Warn, text).into()];
    };
    let (joined, alone) = if pending.adding { (stored, other) } else { (other, stored) };
    let earlier = names(joined.files.iter().filter(|file| alone.files.iter().all(|new| new.id != file.id)));
    if earlier.is_empty() {
        return Vec::new();
    }
    let (new, switch) = (names(&alone.files), vec![Edit::set(import.path, stored.switched())]);
    if !pending.adding {
        let text = text!(
            "Acrescentar ou substituir? Como está, {0} substitui {1}, que sai do projeto.",
            "Add or replace? As it stands, {0} replaces {1}, which leaves the project.",
            new,
            earlier
        );
        let add =
            Action::new("add-log", text!("Acrescentar ao registro anterior", "Add to the earlier record"), switch);
        return vec![Note::new(Verdict::Warn, text).into(), Block::Actions(vec![add])];
    }
    let text = text!(
        "Acrescentar ou substituir? Como está, {0} é acrescentado a {1}, e formam um só registro.",
        "Add or replace? As it stands, {0} is added to {1}, and they make one record.",
        new,
        earlier
    );
    let replace =
        Action::new("replace-log", text!("Substituir o registro anterior", "Replace the earlier record"), switch);
    let notes =
        [Note::info(text)].into_iter().chain(doubts(joined, alone).map(|doubt| Note::new(Verdict::Warn, doubt)));
    notes.map(Block::from).chain([Block::Actions(vec![replace])]).collect()
}

/// Why the files may not belong together.
fn doubts(joined: &LogRef, alone: &LogRef) -> impl Iterator<Item = Text> {
    let columns = (!joined.layout.is_empty() && joined.layout != alone.layout).then(|| {
        text!(
            "As colunas não são as do registro anterior. Se é outra estação ou outro registrador, substitua-o.",
            "The columns are not those of the earlier record. If this is another station or another logger, replace it."
        )
    });
    let shift = joined.corrections.shift_min.filter(|shift_min| *shift_min != 0.0).map(|shift_min| {
        text!(
            "O acerto do relógio, de {0}, vale para todos os arquivos, inclusive os acrescentados.",
            "The clock's shift of {0} applies to every file, the added ones too.",
            units::MINUTE.of(shift_min).trimmed()
        )
    });
    columns.into_iter().chain(shift)
}
