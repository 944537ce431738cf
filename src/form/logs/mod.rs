//! The drop zone through which every job imports a log.

use super::{Action, Context, DropZone, Dropped, Edit, Item, Sample, Taken, View};
use crate::logs::dates::Dating;
use crate::logs::{self, Corrections, File, Log};
use crate::project::{path, to_value};
use crate::report::Note;
use crate::report::logs::read_once;
use crate::station::log::{LogRef, StoredFile};
use crate::text;
use crate::text::Text;
use crate::working::{Known, Verdict};
use std::rc::Rc;

/// The import screen has no form: only the worker knows the channels, so their fields stand in its page.
pub fn form(_cx: &Context, _path: &str) -> Vec<Item> {
    Vec::new()
}

/// The record at `path` in the open station.
pub fn stored(cx: &Context, path: &str) -> LogRef {
    serde_json::from_value(path::get(&to_value(cx.station), path).clone()).unwrap_or_default()
}

/// Gives up the import at `path`, for the record that was in use before it.
pub fn discard(path: &str, log: &LogRef) -> Action {
    let edits = vec![Edit::set(path, log.last_confirmed())];
    Action::new("discard-import", text!("Descartar a importação", "Discard the import"), edits)
        .deleting(text!("a importação não confirmada", "the unconfirmed import"))
}

/// The drop zone for `log`, which is stored at `path`, and what it holds. A drop opens the import screen.
pub fn zone(path: &str, log: &LogRef, label: impl Into<Text>, sample: Sample) -> Vec<Item> {
    let help = text!(
        "CSV, TXT, XLSX, XLS, ODS ou ZIP, como sai do registrador, ou uma tabela colada. Vários arquivos juntos formam um só registro.",
        "CSV, TXT, XLSX, XLS, ODS or ZIP, as it comes from the logger, or a pasted table. Several files together make one record."
    );
    let mut items = vec![DropZone::new(path, label, help, take, sample).into()];
    if !log.is_empty() {
        let names: Vec<_> = log.files.iter().map(|file| Text::of(&file.name)).collect();
        let open = vec![Edit::Go(View::Import(path.to_owned()))];
        let review = Action::new(&format!("{path}.review"), text!("Conferir a leitura", "Review the reading"), open);
        let remove = vec![Edit::set(path, LogRef::default())];
        let remove = Action::new(&format!("{path}.remove"), text!("Remover", "Remove"), remove)
            .deleting(Text::of(names.clone()));
        items.extend(if log.confirmed {
            [Note::info(text!("Em uso: {0}", "In use: {0}", names)).into(), Item::Actions(vec![review, remove])]
        } else {
            let waiting = text!("Falta confirmar a leitura de {0}.", "The reading of {0} is not yet confirmed.", names);
            [Note::new(Verdict::Warn, waiting).into(), Item::Actions(vec![review.primary(), discard(path, log)])]
        });
    }
    items
}

/// Reads dropped files with the corrections remembered for their layout. Gives the record, not yet
/// confirmed, and its readings; the files go into `taken`.
pub fn import(cx: &Context, dropped: &[Dropped], taken: &mut Taken) -> Known<(LogRef, Rc<Log>)> {
    let files: Vec<_> = dropped.iter().map(|file| File { name: &file.name, bytes: &file.bytes }).collect();
    let plain = logs::read(&files, &Corrections::default(), cx.progress)?;
    let layout = plain.layout.clone();
    // What the file itself shows of its dates outweighs what was said of another.
    let in_doubt = plain.accounts.iter().any(|account| matches!(account.dating, Dating::Assumed(..)));
    let fitted =
        |known: &Corrections| Corrections { date_order: known.date_order.filter(|_| in_doubt), ..known.clone() };
    let remembered = cx.library.layouts.recall(&layout).map(fitted).filter(|known| *known != Corrections::default());
    let corrected = remembered.and_then(|known| Some((known.clone(), logs::read(&files, &known, cx.progress).ok()?)));
    let (corrections, log) = corrected.unwrap_or((Corrections::default(), plain));
    let keep = |file: &Dropped| StoredFile { name: file.name.clone(), id: taken.files.keep(&file.bytes) };
    let files: Vec<_> = dropped.iter().map(keep).collect();
    let log = read_once(cx, &files, &corrections, || Ok(log))?;
    Ok((LogRef { files, corrections, layout, ..LogRef::default() }, log))
}

fn take(cx: &Context, path: &str, dropped: Vec<Dropped>) -> Known<Taken> {
    let mut taken = Taken::default();
    let (new, read) = import(cx, &dropped, &mut taken)?;
    let dated = read.accounts.iter().all(|account| !matches!(account.dating, Dating::Undated));
    let log = stored(cx, path).followed_by(new, dated);
    taken.edits.extend([Edit::set(path, log), Edit::Go(View::Import(path.to_owned()))]);
    Ok(taken)
}
