//! The one way from a stored record to its readings.

use crate::logs::{self, Corrections, File, Log};
use crate::report::Context;
use crate::station::log::{LogRef, StoredFile};
use crate::text;
use crate::working::{Known, Problem};
use std::rc::Rc;

/// How many records stay read.
const KEPT: usize = 3;

/// The readings of `log`, once the user has confirmed them. Not for a quick context, which has no files.
pub fn load(cx: &Context, log: &LogRef) -> Known<Rc<Log>> {
    if log.is_empty() {
        let message = text!("Importe o arquivo do registrador.", "Import the logger's file.");
        return Err(Problem::new("no-log", message));
    }
    if !log.confirmed {
        let message = text!(
            "Confira a leitura do arquivo e confirme-a antes de usá-la.",
            "Review how the file was read, and confirm it before it is used."
        );
        return Err(Problem::new("unconfirmed", message));
    }
    preview(cx, log)
}

/// The readings of `log`, confirmed or not.
pub(super) fn preview(cx: &Context, log: &LogRef) -> Known<Rc<Log>> {
    read_once(cx, &log.files, &log.corrections, || {
        let mut total = 0;
        let mut contents = Vec::new();
        for file in &log.files {
            let bytes = cx.files.get(&file.id)?;
            total += bytes.len();
            logs::check_size(&file.name, total)?;
            contents.push(bytes);
        }
        let files: Vec<_> =
            log.files.iter().zip(&contents).map(|(file, bytes)| File { name: &file.name, bytes }).collect();
        logs::read(&files, &log.corrections, cx.progress)
    })
}

/// What `read` gives for these files and corrections, unless it is remembered.
pub fn read_once(
    cx: &Context,
    files: &[StoredFile],
    corrections: &Corrections,
    read: impl FnOnce() -> Known<Log>,
) -> Known<Rc<Log>> {
    Known::clone(&cx.memo("log", KEPT, &(files, corrections), || read().map(Rc::new)))
}
