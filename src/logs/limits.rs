//! How large a record may be, and what is said of one that is larger.

use crate::text;
use crate::working::Problem;

/// The most text in one record, once unpacked.
pub const MAX_TEXT_BYTES: usize = 500_000_000;
/// The most cells in one record, a time counting as two. At eight bytes each they fit in wasm's memory.
pub const MAX_CELLS: usize = 120_000_000;
/// The most cells of an xls, which is held whole, or of an ods, in which a few bytes can stand for many.
pub const MAX_BOOK_CELLS: usize = 16_000_000;
pub const MAX_CHANNELS: usize = 2000;
/// Room for the most channels, each with a time, a unit and a quality of its own.
pub const MAX_COLUMNS: usize = 8000;
/// Sheets and archived files.
pub const MAX_ENTRIES: usize = 1000;
/// The most lines, not counting blank ones, above a table's row of headings.
pub const MAX_PREAMBLE_LINES: usize = 5000;

/// The limit that a file is past.
#[derive(Clone, Copy, Debug)]
pub enum Excess {
    Text,
    Cells,
    BookCells,
    Channels,
    Columns,
    Entries,
    Preamble,
}

impl Excess {
    /// The refusal of the file called `name`.
    pub fn of(self, name: &str) -> Problem {
        let message = match self {
            Self::Text => text!(
                "{0} é grande demais: o limite é de {1} MB, depois de descompactar. Exporte um período menor, ou menos canais.",
                "{0} is too large: the limit is {1} MB, once unpacked. Export a shorter period, or fewer channels.",
                name,
                MAX_TEXT_BYTES / 1_000_000
            ),
            Self::Cells => text!(
                "{0} é grande demais: o limite é de {1} milhões de células. Exporte um período menor, ou menos canais.",
                "{0} is too large: the limit is {1} million cells. Export a shorter period, or fewer channels.",
                name,
                MAX_CELLS / 1_000_000
            ),
            Self::BookCells => text!(
                "{0} é grande demais: o limite de um xls ou ods é de {1} milhões de células. Salve-o como CSV ou xlsx.",
                "{0} is too large: the limit for an xls or ods is {1} million cells. Save it as CSV or xlsx.",
                name,
                MAX_BOOK_CELLS / 1_000_000
            ),
            Self::Channels => text!(
                "{0} passa do limite de {1} canais por registro. Exporte só os canais da estação.",
                "{0} is past the limit of {1} channels in a record. Export just the station's channels.",
                name,
                MAX_CHANNELS
            ),
            Self::Columns => text!(
                "{0} passa do limite de {1} colunas, que comportam até {2} canais. Deixe nele só as colunas a importar.",
                "{0} is past the limit of {1} columns, which may hold up to {2} channels. Leave in it just the columns to import.",
                name,
                MAX_COLUMNS,
                MAX_CHANNELS
            ),
            Self::Entries => text!(
                "{0} passa do limite de {1} abas ou arquivos compactados. Deixe nele só os que interessam.",
                "{0} is past the limit of {1} sheets or archived files. Leave in it just those that matter.",
                name,
                MAX_ENTRIES
            ),
            Self::Preamble => text!(
                "{0} tem mais de {1} linhas antes da tabela de leituras, e esse é o limite. Apague as linhas acima dos títulos das colunas.",
                "{0} has more than {1} lines before its table of readings, which is the limit. Delete the lines above the columns' headings.",
                name,
                MAX_PREAMBLE_LINES
            ),
        };
        Problem::new("too-large", message)
    }
}
