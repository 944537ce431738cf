//! Tells a table's rows from what stands around and among them: titles, notes, totals and repeated headings.

use super::cell::{is_number, is_text, is_time};
use super::layout::{Layout, names_in};
use super::sheet::Line;
use super::{Row, Schema, Table, listing, quoted, too_many_rows};
use crate::text;
use crate::text::{Text, words};
use crate::working::{Known, Problem};

/// What a row that sums up the others is called, and the other words that its label may have.
const SUMMARIES: &str = "total totais totals subtotal soma somatorio sum media medias medio mean means average averages \
    avg desvio deviation dp mediana median σ";
/// These sum up too, but on a pump's curve they name its ends.
const EXTREMES: &str = "maximo maxima max maximum minimo minima min minimum";
const OF_SUMMARY: &str = "geral grand sub de do da dos das of the e and padrao standard std dia day diario diaria daily \
    ponto point leituras readings estacoes stations valor value vazao flow consumo demand h l s m";
/// How a note begins.
const NOTES: &str = "fonte source obs observacao observacoes nota notas note notes legenda";

#[derive(Clone, Copy, PartialEq)]
enum Is {
    Blank,
    /// It has a number, or says that it has none.
    Row,
    /// Words where words belong, and nothing else.
    Label,
    /// Words where numbers belong, and no number.
    Text,
    Note,
    Summary,
    RepeatedHeadings,
    /// The headings of another table, which ends this one.
    OtherHeadings,
}

/// The places of the columns in use.
struct Places {
    numbers: Vec<usize>,
    words: Vec<usize>,
    /// Of the words that no row can do without.
    name: Option<usize>,
}

impl Places {
    fn of(table: &Table, schema: &Schema) -> Self {
        let mut places = Self { numbers: Vec::new(), words: Vec::new(), name: None };
        for column in &table.columns {
            match column.meaning.map(|meaning| &schema.meanings[meaning]) {
                Some(meaning) if meaning.numbers().is_none() => {
                    places.words.push(column.at);
                    places.name = places.name.or(meaning.essential.then_some(column.at));
                }
                Some(_) => places.numbers.push(column.at),
                None if column.asked => places.numbers.push(column.at),
                None => {}
            }
        }
        places
    }
}

/// Moves the rows of `layout` to `table`, and warns of the lines that are left out.
pub fn keep_data(table: &mut Table, layout: &mut Layout, schema: &Schema) -> Known<()> {
    let places = Places::of(table, schema);
    let kinds: Vec<Is> = layout.body.iter().map(|line| kind(line, &places, layout, schema)).collect();
    let end = kinds.iter().position(|kind| *kind == Is::OtherHeadings).unwrap_or(kinds.len());
    let first = kinds[..end].iter().position(|kind| *kind == Is::Row);
    let last = kinds[..end].iter().rposition(|kind| *kind == Is::Row);
    let plain = schema.at_cell && !table.headed && !table.across;
    let (mut summaries, mut others) =
        (Vec::new(), layout.titles.iter().map(|line| describe(table, line)).collect::<Vec<_>>());
    for (at, (line, kind)) in std::mem::take(&mut layout.body).into_iter().zip(kinds).enumerate() {
        let among_rows = first.zip(last).is_some_and(|(first, last)| (first..last).contains(&at));
        let nameless = places.name.is_some_and(|name| line.cell(name).is_empty());
        let keep = match kind {
            Is::Blank if !plain => continue,
            _ if at >= end => false,
            Is::Blank => true,
            Is::Row => !nameless,
            Is::Label => plain || last.is_none_or(|last| at < last),
            // A lone word among rows of several numbers is a remark; anything else is a row with a fault.
            Is::Text => among_rows && (places.numbers.len() == 1 || line.filled().count() > 1),
            Is::Note | Is::Summary | Is::RepeatedHeadings | Is::OtherHeadings => false,
        };
        match (keep, kind) {
            (true, _) => table.rows.push(Row { line: line.number, written: line.cells, values: Vec::new() }),
            (false, Is::Blank) => {}
            (false, Is::Summary) => summaries.push(describe(table, &line)),
            (false, _) => others.push(describe(table, &line)),
        }
    }
    if !summaries.is_empty() {
        let message =
            text!("Totais e médias deixados de fora: {0}.", "Totals and means left out: {0}.", listing(summaries));
        table.warn("summary-rows", message);
    }
    if !others.is_empty() {
        table.warn("lines-left-out", text!("Deixado de fora: {0}.", "Left out: {0}.", listing(others)));
    }
    match table.rows.len() {
        0 => Err(Problem::new(
            "unreadable",
            text!(
                "Não há linhas com números nesta tabela. Copie os títulos junto com os valores.",
                "This table has no rows with numbers. Copy the headings together with the values."
            ),
        )),
        rows if rows > schema.max_rows => Err(too_many_rows(rows, schema.max_rows)),
        _ => Ok(()),
    }
}

fn describe(table: &Table, line: &Line) -> Text {
    let words = line.filled().take(6).collect::<Vec<_>>().join(" ");
    text!("{0} ({1})", "{0} ({1})", table.place_of(line.number), quoted(&words))
}

fn kind(line: &Line, places: &Places, layout: &Layout, schema: &Schema) -> Is {
    let Some(lead) = line.filled().next().filter(|_| !line.is_blank()) else { return Is::Blank };
    let in_numbers = || places.numbers.iter().map(|at| line.cell(*at)).filter(|cell| !cell.is_empty());
    let (has_number, has_text) = (in_numbers().any(is_number), in_numbers().any(is_text));
    let labels = places.words.iter().filter(|at| !line.cell(**at).is_empty()).count();
    let is_counted = |at: &usize| is_time(line.cell(*at)) || is_number(line.cell(*at));
    let is_repeated = |heading: &Line| heading.filled().map(words::fold).eq(line.filled().map(words::fold));
    // A remark such as "média" in a column of notes does not make a row a summary.
    let mut label_cells =
        line.filled().take_while(|cell| !is_number(cell)).chain(places.words.iter().map(|at| line.cell(*at)));
    match () {
        () if !places.numbers.is_empty() && label_cells.any(|cell| is_summary(cell, schema)) => Is::Summary,
        () if !places.numbers.is_empty() && names_a_note(lead) => Is::Note,
        () if has_number && !has_text => Is::Row,
        () if layout.heading_lines.iter().any(is_repeated) => Is::RepeatedHeadings,
        () if has_text && !has_number && names_in(line, schema) > 1 => Is::OtherHeadings,
        () if !places.numbers.is_empty() && is_note(lead) => Is::Note,
        () if has_text && !has_number && !places.words.iter().any(is_counted) => Is::Text,
        () if in_numbers().next().is_some() || labels > 1 => Is::Row,
        () if labels == 1 => Is::Label,
        () if is_text(lead) && line.filled().count() == 1 => Is::Note,
        () => Is::Blank,
    }
}

fn is_summary(cell: &str, schema: &Schema) -> bool {
    if !cell.contains(char::is_alphabetic) {
        return false;
    }
    let all = words::of(cell.split(['(', ':']).next().unwrap_or_default());
    let sums_up = |word: &String| words::listed(word, SUMMARIES) || (!schema.falls && words::listed(word, EXTREMES));
    let accounted =
        |word: &String| sums_up(word) || words::listed(word, OF_SUMMARY) || word.chars().all(char::is_numeric);
    all.iter().any(sums_up) && all.iter().all(accounted)
}

/// Whether the cell begins as `Fonte: …` and `Obs.` do.
fn names_a_note(cell: &str) -> bool {
    cell.split_once([':', '.']).is_some_and(|(start, _)| words::is(start, NOTES))
}

fn is_note(cell: &str) -> bool {
    is_text(cell)
        && (cell.ends_with(':') || cell.contains(": ") || cell.starts_with(['*', '#']) || words::is(cell, NOTES))
}
