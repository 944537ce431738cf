//! Infers, from a sample of its lines, where a text's table is and what its columns hold.

pub mod axis;
mod columns;
mod header;
mod preamble;
pub mod sample;

use super::cell::number::{self, Votes};
use super::cell::split::{Place, extent, line_end, past_break, split};
use super::cell::stamp::{self, Stamp};
use super::cell::{Kind, shown, words};
use super::limits::MAX_PREAMBLE_LINES;
use super::{Corrections, DateOrder, Decimal, Separator, measure};
use axis::{Axis, Part, TIME_WORDS};
use header::{Body, Header};
use preamble::Preamble;
use sample::{Row, Sample, is_row_of_numbers, most_common};

/// How many lines are sampled from the top: a few, and then more if the table was not reached. Those
/// are the longest preamble, a row of headings and a row of readings.
const HEADS: [usize; 2] = [200, MAX_PREAMBLE_LINES + 2];
/// How much of a text's end is looked at for a table that lies past the longest preamble.
const TAIL_BYTES: usize = 4000;
/// The most dated lines before a header that are taken for part of the preamble.
const MAX_DATED_NOTES: usize = 20;
const PREVIEW_ROWS: usize = 6;

/// One column of the sample's rows of readings.
pub struct Column<'a> {
    pub index: usize,
    /// As written, and then parted into a name and a unit.
    pub heading: String,
    pub name: String,
    pub unit: Option<String>,
    pub cells: Vec<&'a [u8]>,
    kinds: Vec<Kind>,
    pub decimal: Decimal,
}

impl Column<'_> {
    pub fn count(&self, kind: Kind) -> usize {
        self.kinds.iter().filter(|&&found| found == kind).count()
    }

    pub fn numbers(&self) -> impl Iterator<Item = f64> {
        self.cells.iter().filter_map(|cell| Some(number::either(cell, self.decimal)?.value))
    }

    /// Whether most of the cells that are not empty pass `test`.
    pub fn most(&self, test: impl Fn(&[u8]) -> bool) -> bool {
        self.cells.iter().filter(|cell| test(cell)).count() * 2 > self.cells.len() - self.count(Kind::Empty)
    }

    fn stamps(&self, test: fn(Stamp) -> bool) -> bool {
        self.count(Kind::Stamp) > 0 && self.most(|cell| stamp::parse(cell).is_some_and(test))
    }

    fn label(&self) -> String {
        if self.heading.is_empty() { format!("#{}", self.index + 1) } else { self.heading.clone() }
    }
}

/// How a column marks failed readings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quality {
    OneIsValid,
    Opc,
    Words,
}

/// A column of readings.
#[derive(Clone, Debug)]
pub struct Value {
    pub column: usize,
    pub name: String,
    pub heading: String,
    pub unit: Option<String>,
    /// Its heading adds nothing to the tag's name.
    pub plain: bool,
    pub decimal: Decimal,
    /// How many decimals all its numbers have, or 0.
    pub decimals: usize,
    /// It has numbers of several values, and hardly any words for states.
    pub measured: bool,
    pub unit_column: Option<usize>,
    pub quality: Option<(usize, Quality)>,
}

/// How to read one time and the readings that go with it. Tables side by side have one each.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    pub axis: Axis,
    pub time_headings: Vec<String>,
    /// The offset from UTC that the time's heading states.
    pub offset_min: Option<i16>,
    pub tags: Vec<usize>,
    /// A column of messages such as `Bomba 1 ligada`, each of which is a tag and a state.
    pub events: Option<usize>,
    pub values: Vec<Value>,
    /// The headings of the columns that are not read.
    pub unused: Vec<String>,
}

/// All that is needed to read a table.
#[derive(Clone, Debug)]
pub struct Layout {
    pub separator: Separator,
    pub decimal: Decimal,
    /// A cell whose mark could be of decimals or of thousands, where nothing in the file tells.
    pub doubtful: Option<String>,
    /// The first column of a comma-separated table that has readings but no heading.
    pub unnamed: Option<usize>,
    /// The line after the header.
    pub body: Place,
    /// The cells of the row of names, and its line.
    pub names: Vec<Vec<u8>>,
    pub names_line: Option<u32>,
    /// The lines of the whole preamble and header, by which to know them if they come again.
    pub above: Vec<Vec<Vec<u8>>>,
    /// Lines above the header that look like readings.
    pub dated_notes: Vec<u32>,
    /// The most cells that a row may have, and the number that most have.
    pub width: usize,
    pub usual_cells: usize,
    /// Where spaces align the columns, the bytes of a line that each takes up.
    pub extents: Vec<(usize, usize)>,
    pub plans: Vec<Plan>,
    /// For times without a date.
    pub start: Option<Stamp>,
    /// The times count from the start, rather than being read off a clock.
    pub elapsed: bool,
    /// For rows without a time.
    pub step_ms: Option<f64>,
    /// The order of dates that a heading states.
    pub date_order: Option<DateOrder>,
    /// The headings, and the first rows with their lines.
    pub headings: Vec<String>,
    pub preview: Vec<(u32, Vec<String>)>,
}

/// Why a text has no table, with a line that shows what it has.
pub enum Lack {
    Times(u32, String),
    Readings(u32, String),
    /// It has one, but past the longest preamble.
    Reach,
}

impl Layout {
    /// The layout of the table that comes first from `from` on.
    pub fn infer(text: &[u8], from: Place, corrections: &Corrections) -> Result<Self, Lack> {
        let [short, long] = HEADS;
        let attempt = |head| Self::of(text, &Sample::take(text, from, head, corrections.separator), corrections);
        match attempt(short) {
            Err(_) if from.at == 0 && text.len() > short => {
                attempt(long).map_err(|lack| if Self::lies_further(text, corrections) { Lack::Reach } else { lack })
            }
            found => found,
        }
    }

    /// Whether there is a table just past the longest preamble, halfway from there, or at the end.
    fn lies_further(text: &[u8], corrections: &Corrections) -> bool {
        let next_line = |at: usize| past_break(text, line_end(text, at));
        let starts = std::iter::successors(Some(0), |&at| Some(next_line(at)).filter(|&next| next < text.len()));
        let mut filled = starts.filter(|&at| !text[at..line_end(text, at)].trim_ascii().is_empty());
        let Some(past) = filled.nth(MAX_PREAMBLE_LINES) else { return false };
        let corrections = Corrections { first_line: None, ..corrections.clone() };
        let probes = [past, past.midpoint(text.len()), past.max(text.len().saturating_sub(TAIL_BYTES))];
        probes.into_iter().any(|at| Self::infer(text, Place { at: next_line(at), line: 1 }, &corrections).is_ok())
    }

    fn of(text: &[u8], sample: &Sample, corrections: &Corrections) -> Result<Self, Lack> {
        let (rows, separator) = (&sample.rows[..], sample.separator);
        let given = corrections.first_line.map(|line| line as u32);
        // Settings such as `Samples 3 3` are rows of numbers too, but for their labels.
        let labelled = |row: &Row| row.kind(0) == Kind::Text;
        let all_labelled = rows.iter().rev().filter(is_row_of_numbers).take(5).all(labelled);
        let is_data = |row: &Row| {
            let numeric = || is_row_of_numbers(&row) && (all_labelled || !labelled(row));
            let fits = sample.anchor.map_or_else(numeric, |anchor| has_time(row, anchor));
            fits && (row.place.line == 0 || row.place.line >= given.unwrap_or(0))
        };
        let has_readings = |row: &&Row| is_data(row) && row.count(Kind::is_reading) > 0;
        let full: Vec<_> = rows.iter().filter(has_readings).collect();
        let usual_cells = most_common(full.iter().map(|row| row.cells.len())).map_or(0, |usual| usual.0);
        let usual = full.iter().filter(|row| row.cells.len() == usual_cells);
        let model = *usual.rev().max_by_key(|row| row.count(Kind::is_reading)).ok_or_else(|| lack(sample))?;
        let is_value = |&column: &usize| {
            let count = |test: fn(Kind) -> bool| full.iter().filter(|row| test(row.kind(column))).count();
            count(Kind::is_reading) > count(|kind| kind == Kind::Text)
        };
        let values: Vec<_> = (0..usual_cells).filter(is_value).collect();
        let body = Body { text, separator, model, values: &values };
        let fits = |row: &Row| {
            let count = |test: fn(Kind) -> bool| values.iter().filter(|&&column| test(row.kind(column))).count();

            is_data(row) && count(Kind::is_reading) >= count(|kind| kind == Kind::Text) && row.cells.len() > 1
        };
        let mut first = rows.iter().position(|row| fits(row) && row.place.line > 0).ok_or_else(|| lack(sample))?;
        let mut header = Header::find(&rows[..first], &body);
        let mut dated_notes = Vec::new();
        // A preamble's line can look like a row of readings. Then the true header comes after it.
        let next = (first..rows.len()).take(MAX_DATED_NOTES * 5).find(|&at| {
            rows[at].place.line > 0
                && body.is_heading(&rows[at])
                && header::names_time(&rows[at])
                && !is_data(&rows[at])
                && rows[at].cells.len() + 1 >= usual_cells
                && rows[at].width() > 1
        });
        if let Some(next) = next.filter(|_| given.is_none()) {
            let notes: Vec<_> = rows[first..next].iter().filter(|row| fits(row)).collect();
            let headed = header.found.is_some_and(|(names, _)| {
                rows[names].cells == rows[next].cells
                    || (header::names_time(&rows[names]) && rows[names].width() == notes[0].width())
            });
            let after = (next..rows.len()).find(|&at| fits(&rows[at]) && rows[at].place.line > 0);
            let few = notes.len() <= MAX_DATED_NOTES && notes.len() * 2 < full.len();
            if let Some(after) = after.filter(|_| few && !headed) {
                let like_readings = |row: &&Row| row.width() == model.width();
                dated_notes = notes.into_iter().filter(like_readings).map(|row| row.place.line).collect();
                (first, header) = (after, Header::find(&rows[..after], &body));
            }
        }
        let below = header.found.filter(|_| given.is_none()).map(|(_, last)| &rows[last]);
        let body_place = below.map_or(rows[first].place, |last| split(text, last.place, separator, &mut Vec::new()));
        let names = header.found.map(|(names, _)| &rows[names]);
        let data: Vec<_> = rows[first..].iter().filter(|row| is_data(row)).collect();
        let aligned = separator == Separator::Spaces;
        let widest = if separator == Separator::Comma || aligned { 0 } else { widest_common(&data) };
        let width = usual_cells.max(header.width()).max(widest);
        let regular: Vec<_> =
            data.iter().copied().filter(|row| row.width() <= width && !(aligned && row.cells.len() != width)).collect();
        let preamble = Preamble { text, rows: &rows[..first] };
        let mut layout = Self {
            separator,
            decimal: Decimal::Point,
            doubtful: None,
            unnamed: names
                .map(|row| row.cells.len())
                .filter(|&named| separator == Separator::Comma && data.iter().any(|row| row.width() > named)),
            body: body_place,
            names: names.map_or(Vec::new(), owned),
            names_line: names.map(|row| row.place.line),
            above: rows[..first]
                .iter()
                .filter(|row| row.place.at < body_place.at)
                .rev()
                .take(HEADS[0])
                .map(owned)
                .collect(),
            dated_notes,
            width,
            usual_cells,
            extents: if aligned { extents(text, &regular) } else { Vec::new() },
            plans: Vec::new(),
            start: None,
            elapsed: false,
            step_ms: None,
            date_order: None,
            headings: Vec::new(),
            preview: data
                .iter()
                .take(PREVIEW_ROWS)
                .filter(|row| row.place.line > 0)
                .map(|row| previewed(row))
                .collect(),
        };
        let mut columns = layout.columns(&regular, &header, &values, &preamble);
        layout.settle_decimals(&mut columns, corrections.decimal);
        layout.plan(&columns, &preamble, corrections);
        layout.elapsed = layout.is_elapsed();
        match layout.plans.first() {
            None => Err(Lack::Times(rows[first].place.line, previewed(&rows[first]).1.join(" | "))),
            Some(plan) if plan.values.is_empty() => Err(lack(sample)),
            Some(_) => Ok(layout),
        }
    }

    fn columns<'a>(
        &mut self,
        rows: &[&Row<'a>],
        header: &Header,
        values: &[usize],
        preamble: &Preamble,
    ) -> Vec<Column<'a>> {
        let sections = preamble.sections();
        let column = |index: usize| {
            let section = values.iter().position(|&value| value == index).and_then(|nth| sections.get(nth));
            let heading = section.map_or(header.name(index, values), |section| &section.0);
            let stated = section.map_or(header.unit(index, values), |section| &section.1).to_owned();
            let (name, unit) = match measure::name_and_unit(heading) {
                (_, Some(own)) if measure::is_unit(&stated) && own != measure::tidy(&stated) => {
                    (heading.to_owned(), None)
                }
                parted => parted,
            };
            let stated = Some(stated).filter(|unit| !unit.is_empty()).or_else(|| preamble.unit(&name, index));
            let heading = match &stated {
                Some(stated) if unit.is_none() => format!("{heading} ({})", stated.trim_matches(['(', ')', '[', ']'])),
                _ => heading.to_owned(),
            };
            let unit = unit.or(stated.map(|unit| measure::tidy(&unit))).filter(|unit| !unit.is_empty());
            let cells = rows.iter().map(|row| row.cell(index)).collect();
            let kinds = rows.iter().map(|row| row.kind(index)).collect();
            Column { index, heading, name, unit, cells, kinds, decimal: Decimal::Point }
        };
        let mut columns: Vec<_> = (0..self.width).map(column).collect();
        // Columns of one name are told apart by the header's other rows.
        let names: Vec<_> = values.iter().map(|&index| columns[index].name.clone()).collect();
        for (&index, name) in values.iter().zip(&names) {
            let twins = || values.iter().zip(&names).filter(|(other, twin)| **other != index && *twin == name);
            let mut own = header.qualifiers(index).enumerate().filter(|(_, word)| !word.is_empty());
            let differs =
                |row, word| twins().take(8).any(|(&other, _)| header.qualifiers(other).nth(row) != Some(word));
            if let Some((_, word)) = own.find(|&(row, word)| differs(row, word)) {
                columns[index].name =
                    if words::is(name, "verdi value valor") { word.to_owned() } else { format!("{word} {name}") };
            }
        }
        self.headings = columns.iter().map(|column| column.heading.clone()).collect();
        columns
    }

    /// Each column's own cells decide its mark; failing that, the whole table's; failing that, habit.
    fn settle_decimals(&mut self, columns: &mut [Column], given: Option<Decimal>) {
        let mut all = Votes::default();
        let mut votes = vec![Votes::default(); columns.len()];
        for (column, votes) in columns.iter().zip(&mut votes) {
            for (cell, _) in column.cells.iter().zip(&column.kinds).filter(|(_, kind)| **kind == Kind::Number) {
                votes.add(cell);
                all.add(cell);
            }
        }
        let habit = if self.separator == Separator::Semicolon { Decimal::Comma } else { Decimal::Point };
        let likely = votes.iter().find_map(Votes::likely);
        self.decimal = given.or(all.settled()).or(likely).unwrap_or(habit);
        for (column, votes) in columns.iter_mut().zip(&votes) {
            let own = given.or(votes.settled());
            column.decimal = own.or(all.settled()).or(votes.likely()).unwrap_or(self.decimal);
            let usual =
                votes.doubtful == Some(habit) && matches!(self.separator, Separator::Comma | Separator::Semicolon);
            let as_thousands = votes.doubtful.is_some_and(|mark| mark != column.decimal);
            let unsure = if all.settled().is_some() {
                as_thousands && votes.likely() != Some(column.decimal)
            } else {
                as_thousands || !usual
            };
            if own.is_none() && votes.doubtful.is_some() && unsure {
                let marked = column.cells.iter().find(|cell| cell.iter().any(|b| b",.".contains(b)));
                self.doubtful = marked.map(|cell| shown(cell, 20));
                self.decimal = column.decimal;
            }
        }
    }

    fn plan(&mut self, columns: &[Column], preamble: &Preamble, corrections: &Corrections) {
        // A heading of time that comes after a reading, and has readings after it, starts another table.
        let is_time = |column: &Column| column.stamps(|stamp| stamp.date.is_some());
        let first = columns.iter().position(is_time).unwrap_or(columns.len());
        let has_numbers = |column: &Column| column.count(Kind::Number) + column.count(Kind::State) > 0;
        let starts_table = |at: usize| {
            let before = columns[first..at].iter().rfind(|column| column.count(Kind::Empty) < column.cells.len());
            is_time(&columns[at])
                && before.is_some_and(|column| column.count(Kind::Stamp) == 0)
                && columns[at..].iter().take(3).any(has_numbers)
                && (words::mentions(&columns[at].heading, TIME_WORDS) || columns[at].heading == columns[first].heading)
                && !words::mentions(&columns[at].heading, "max* min* tmx tmn end fim final")
        };
        let chosen = corrections.time_column.map(|column| (column as usize).saturating_sub(1));
        let mut starts = vec![0];
        starts.extend((first + 1..columns.len()).filter(|&at| chosen.is_none() && starts_table(at)));
        starts.push(columns.len());
        for range in starts.windows(2) {
            let columns = &columns[range[0]..range[1]];
            let axis = Axis::find(columns, chosen);
            self.step_ms = preamble.step_ms().filter(|_| axis.is_none());
            let Some(axis) = axis.or(self.step_ms.map(|_| Axis::default())) else { continue };
            let timed: Vec<_> = columns.iter().filter(|column| axis.uses(column.index)).collect();
            let time_headings: Vec<_> = timed.iter().map(|column| column.label()).collect();
            let stated = words::fold(&time_headings.join(" "));
            self.date_order = self.date_order.or(stated_order(&stated));
            if !axis.dated {
                self.start = preamble.start();
            }
            let times: Vec<Vec<_>> =
                (0..columns[0].cells.len()).map(|row| timed.iter().map(|column| column.cells[row]).collect()).collect();
            let mut plan = Plan { axis, time_headings, offset_min: stated_offset(&stated), ..Plan::default() };
            plan.assign(columns, &times);
            self.plans.push(plan);
        }
    }

    /// Whether `cells` head the time as this header does, but name other columns.
    pub fn is_other_header(&self, cells: &[&[u8]]) -> bool {
        let time =
            self.plans[0].axis.parts.first().and_then(|part| self.names.get(part.0)).filter(|name| !name.is_empty());
        let filled = &cells[..cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)];
        time.is_some_and(|time| filled.contains(&&time[..]))
            && filled.len() > 1
            && !self.above.iter().any(|line| line == filled)
    }

    fn is_elapsed(&self) -> bool {
        self.plans.first().is_some_and(|plan| {
            let named = plan.time_headings.iter().any(|heading| words::mentions(heading, "elapsed decorrido"));
            !plan.axis.dated && (named || matches!(plan.axis.parts[..], [] | [(_, Part::Count(_))]))
        })
    }
}

/// A date that is written only on a day's first row leaves the clock, in the next column, to lead.
fn has_time(row: &Row, anchor: usize) -> bool {
    row.kind(anchor) == Kind::Stamp || (row.kind(anchor) == Kind::Empty && row.count(|kind| kind == Kind::Stamp) > 0)
}

fn owned(row: &Row) -> Vec<Vec<u8>> {
    row.cells[..row.width()].iter().map(|cell| cell.to_vec()).collect()
}

fn previewed(row: &Row) -> (u32, Vec<String>) {
    (row.place.line, row.cells.iter().take(40).map(|cell| shown(cell, 40)).collect())
}

/// The greatest width that is not a rare accident, such as two lines run together.
fn widest_common(rows: &[&Row]) -> usize {
    let mut widths: Vec<_> = rows.iter().map(|row| row.width()).collect();
    widths.sort_unstable();
    widths.iter().rev().nth(1 + rows.len() / 20).copied().unwrap_or(0)
}

/// The bytes that each column takes up in `rows`, if no two columns overlap.
fn extents(text: &[u8], rows: &[&Row]) -> Vec<(usize, usize)> {
    let width = rows.first().map_or(0, |row| row.cells.len());
    let of = |column| {
        let spans = rows.iter().map(|row| extent(text, row.place.at, row.cell(column)));
        spans.fold((usize::MAX, 0), |all, span| (all.0.min(span.0), all.1.max(span.1)))
    };
    let extents: Vec<_> = (0..width).map(of).collect();
    let padded = extents.windows(2).any(|pair| pair[1].0 > pair[0].1 + 1);
    if padded && extents.windows(2).all(|pair| pair[0].1 < pair[1].0) { extents } else { Vec::new() }
}

fn lack(sample: &Sample) -> Lack {
    let timed = sample.rows.iter().find(|row| row.first(Kind::Stamp).is_some() && row.place.line > 0);
    let numbers = sample.rows.iter().find(|row| row.first(Kind::Number).is_some() && row.place.line > 0);
    let (line, cells) = timed.or(numbers).or(sample.rows.first()).map(previewed).unwrap_or_default();
    let headed = numbers.is_none() && sample.rows.iter().take(5).any(|row| row.width() > 1 && header::names_time(row));
    if timed.is_some() || headed {
        Lack::Readings(line, cells.join(" | "))
    } else {
        Lack::Times(line, cells.join(" | "))
    }
}

/// The order in a heading such as `Date (mm/dd/yyyy)`.
fn stated_order(heading: &str) -> Option<DateOrder> {
    let pattern = heading.replace(['/', '-', '.'], "").replace("aa", "yy");
    let orders = [("ddmmyy", DateOrder::Dmy), ("mmddyy", DateOrder::Mdy), ("yymmdd", DateOrder::Ymd)];
    orders.into_iter().find(|order| pattern.contains(order.0)).map(|order| order.1)
}

/// The offset in a heading such as `Date Time, GMT-03:00`.
fn stated_offset(heading: &str) -> Option<i16> {
    let zone = &heading[heading.find("utc").or(heading.find("gmt"))?..];
    let end = zone[3..].find(|c: char| !c.is_ascii_digit() && !"+-: ".contains(c)).map_or(zone.len(), |end| end + 3);
    stamp::parse(format!("00:00 {}", &zone[..end]).as_bytes())?.offset_min
}
