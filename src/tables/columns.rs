//! Gives each column its meaning and its unit, and asks where the table does not say.

use super::cell::{Number, Written, clock_hours, is_text};
use super::decimal::Marks;
use super::heading::{Heading, Stated};
use super::layout::Layout;
use super::schema::{FRACTION, PERCENT, STAKE};
use super::{Choices, Holds, Meaning, Numbers, Scale, Schema, Table, listing, quoted};
use crate::text;
use crate::text::Text;

/// The fewest rows in which a column of hours can be told from one of flows.
const FEWEST_HOURS: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// Its place in the line, from 0.
    pub at: usize,
    /// As written; empty where it has none.
    pub heading: String,
    /// An index into the schema's meanings.
    pub meaning: Option<usize>,
    /// The unit of its numbers. `None` for words, and while the unit is asked.
    pub unit: Option<Scale>,
    /// Whether a question is about this column.
    pub asked: bool,
    pub(super) stated: Stated,
}

impl Column {
    /// Its heading between quotes, or else its number.
    pub fn name(&self) -> Text {
        if self.heading.is_empty() { Text::of(self.at + 1) } else { quoted(&self.heading) }
    }

    /// Like [`Self::name`], to stand alone.
    fn title(&self) -> Text {
        if self.heading.is_empty() { text!("Coluna {0}", "Column {0}", self.at + 1) } else { self.name() }
    }
}

pub fn give_meanings(table: &mut Table, layout: &Layout, schema: &Schema, choices: &Choices) {
    table.columns = present(layout, schema);
    let mut guessed =
        if layout.is_headed() { by_heading(table, layout, schema) } else { by_place(table, layout, schema) };
    let blank = Heading::default();
    for (at, chosen) in &choices.meanings {
        let chosen = chosen.filter(|meaning| *meaning < schema.meanings.len());
        for column in &mut table.columns {
            if column.at == *at {
                let heading = layout.headings.get(*at).unwrap_or(&blank);
                column.stated = chosen.map_or(Stated::Nothing, |meaning| heading.unit_for(&schema.meanings[meaning]));
                column.meaning = chosen;
            } else if are_rivals(column.meaning, chosen, schema) && !choices.meanings.contains_key(&column.at) {
                column.meaning = None;
            }
        }
    }
    guessed.retain(|at| !choices.meanings.contains_key(at));
    ask_between_rivals(table, schema);
    ask_for_essentials(table, schema);
    report(table, schema, &guessed);
}

/// The columns that hold anything. In a plain block pasted at a cell, those that fit there count even if empty.
fn present(layout: &Layout, schema: &Schema) -> Vec<Column> {
    let width = layout.body.iter().map(|line| line.cells.len()).max().unwrap_or(0).max(layout.headings.len());
    let column = |at: usize| {
        let heading = layout.headings.get(at).map(|heading| heading.written.clone()).unwrap_or_default();
        let holds_place = schema.at_cell && !layout.is_headed() && !layout.across && at < schema.order.len();
        let counts = holds_place || layout.has_cells(at) || (!heading.is_empty() && !layout.across);
        counts.then_some(Column { at, heading, meaning: None, unit: None, asked: false, stated: Stated::Nothing })
    };
    (0..width).filter_map(column).collect()
}

fn are_rivals(one: Option<usize>, other: Option<usize>, schema: &Schema) -> bool {
    one.zip(other).is_some_and(|(one, other)| schema.meanings[one].subject() == schema.meanings[other].subject())
}

fn is_free(table: &Table, meaning: usize, schema: &Schema) -> bool {
    !table.columns.iter().any(|column| are_rivals(column.meaning, Some(meaning), schema))
}

/// Names the columns by their headings, and returns the places of those that were guessed.
fn by_heading(table: &mut Table, layout: &Layout, schema: &Schema) -> Vec<usize> {
    let heading = |column: &Column| layout.headings.get(column.at);
    let mut matches: Vec<_> = (table.columns.iter().enumerate())
        .filter_map(|(index, column)| Some((index, heading(column)?.best(schema)?, layout.has_cells(column.at))))
        .collect();
    // A guess, or an empty column, has a meaning only if no other claims it.
    matches.sort_by_key(|(_, found, has_cells)| (!has_cells, found.weak));
    let mut guessed = Vec::new();
    for (index, found, has_cells) in matches {
        if (has_cells && !found.weak) || is_free(table, found.meaning, schema) {
            let column = &mut table.columns[index];
            (column.meaning, column.stated) = (Some(found.meaning), found.unit);
            guessed.extend(found.weak.then_some(column.at));
        }
    }
    for index in 0..table.columns.len() {
        let partner = table.columns[index].meaning.and_then(|meaning| schema.meanings[meaning].goes_with);
        if partner.is_some_and(|key| table.column(key).is_none()) {
            table.columns[index].meaning = None;
        }
    }
    for index in 0..table.columns.len() {
        let column = &table.columns[index];
        let Some(heading) = heading(column).filter(|_| column.meaning.is_none()) else { continue };
        let fitting: Vec<(usize, Scale)> = (schema.meanings.iter().enumerate())
            .filter_map(|(at, meaning)| Some((at, heading.only_unit(meaning.numbers()?)?)))
            .filter(|(at, _)| is_free(table, *at, schema))
            .collect();
        if let Some((meaning, unit)) = fitting.first().filter(|_| fitting.len() == 1 || !schema.order.is_empty()) {
            let column = &mut table.columns[index];
            (column.meaning, column.stated) = (Some(*meaning), Stated::Unit(*unit));
            guessed.push(column.at);
        }
    }
    guessed
}

/// Names the columns in the table's own order, after one of hours. A block too wide for that gets no meanings.
fn by_place(table: &mut Table, layout: &Layout, schema: &Schema) -> Vec<usize> {
    let clock = schema.meanings.iter().position(|meaning| matches!(meaning.holds, Holds::Clock));
    let clock = clock.filter(|_| table.columns.len() > 1 && is_hours(layout, table.columns[0].at));
    let order: Vec<usize> = clock.into_iter().chain(schema.order.iter().copied()).collect();
    if table.columns.len() <= order.len() {
        table.columns.iter_mut().zip(order).for_each(|(column, meaning)| column.meaning = Some(meaning));
    }
    clock.map(|_| table.columns[0].at).into_iter().collect()
}

/// Whether the column at a place is times of day, or counts evenly from 0 or 1.
fn is_hours(layout: &Layout, at: usize) -> bool {
    let cells: Vec<&str> =
        layout.body.iter().map(|line| line.cell(at)).filter(|cell| clock_hours(cell).is_some()).collect();
    let hours: Vec<f64> = cells.iter().filter_map(|cell| clock_hours(cell)).collect();
    let counts = |step: f64| hours.windows(2).all(|pair| (pair[1] - pair[0] - step).abs() < 0.01) && step > 0.0;
    hours.len() >= FEWEST_HOURS
        && (cells.iter().all(|cell| is_text(cell) || cell.ends_with('h'))
            || (hours[0] <= 1.0 && counts(hours[1] - hours[0])))
}

fn ask_between_rivals(table: &mut Table, schema: &Schema) {
    for (index, meaning) in schema.meanings.iter().enumerate() {
        let claims = |column: &Column| are_rivals(column.meaning, Some(index), schema);
        let names: Vec<Text> = table.columns.iter().filter(|column| claims(column)).map(Column::title).collect();
        if names.len() > 1 {
            for column in table.columns.iter_mut().filter(|column| claims(column)) {
                (column.meaning, column.asked) = (None, true);
            }
            table.ask(text!(
                "Mais de uma coluna pode ser “{0}”: {1}. Escolha uma só.",
                "More than one column may be “{0}”: {1}. Choose just one.",
                &meaning.label,
                listing(names)
            ));
        }
    }
}

fn ask_for_essentials(table: &mut Table, schema: &Schema) {
    let used = table.columns.iter().filter_map(|column| column.meaning).collect::<Vec<_>>();
    let is_part = schema.at_cell && !used.is_empty() && (!table.headed || table.columns.len() == 1);
    if is_part || !table.questions.is_empty() {
        return;
    }
    let lacks = |(index, meaning): &(usize, &Meaning)| meaning.essential && is_free(table, *index, schema);
    let lacking: Vec<Text> = schema
        .meanings
        .iter()
        .enumerate()
        .filter(lacks)
        .map(|(_, meaning)| text!("“{0}”", "“{0}”", &meaning.label))
        .collect();
    let question = if !lacking.is_empty() {
        text!(
            "Nenhuma coluna foi reconhecida como {0}. Diga qual é, ou corrija o título e a unidade.",
            "No column was recognised as {0}. Say which it is, or correct its heading and unit.",
            lacking
        )
    } else if used
        .iter()
        .all(|meaning| schema.meanings[*meaning].essential && schema.meanings[*meaning].numbers().is_none())
    {
        text!(
            "Não se sabe o que são estas colunas. Diga o que é cada uma, ou dê-lhes títulos.",
            "What these columns are is not known. Say what each one is, or give them headings."
        )
    } else {
        return;
    };
    table.columns.iter_mut().for_each(|column| column.asked = column.meaning.is_none());
    table.ask(question);
}

/// Warns of the columns that were guessed, moved or left out.
fn report(table: &mut Table, schema: &Schema, guessed: &[usize]) {
    let read_as = |column: &Column| {
        Some(text!("{0} como {1}", "{0} as {1}", column.title(), &schema.meanings[column.meaning?].label))
    };
    let guesses: Vec<Text> =
        table.columns.iter().filter(|column| guessed.contains(&column.at)).filter_map(read_as).collect();
    if !guesses.is_empty() {
        table.warn("guessed", text!("Por suposição, leu-se {0}.", "By a guess, read {0}.", guesses));
    }
    let in_grid = |column: &&Column| {
        column.meaning.is_some_and(|meaning| !matches!(schema.meanings[meaning].holds, Holds::Clock))
    };
    let used: Vec<&Column> = table.columns.iter().filter(in_grid).collect();
    if table.headed
        && !schema.order.is_empty()
        && !used.iter().enumerate().all(|(at, column)| column.meaning == Some(at))
    {
        let moves: Vec<Text> = used.into_iter().filter_map(read_as).collect();
        table.warn(
            "moved",
            text!("As colunas seguem os títulos: {0}.", "The columns follow their headings: {0}.", moves),
        );
    }
    let unused: Vec<Text> =
        table.columns.iter().filter(|column| column.meaning.is_none() && !column.asked).map(Column::title).collect();
    if !unused.is_empty() {
        table.warn("unused-columns", text!("Colunas não usadas: {0}.", "Columns not used: {0}.", listing(unused)));
    }
}

/// How a column came by its unit.
enum Found {
    Given(Scale),
    /// From the size or the form of its numbers.
    Judged(Scale),
    /// The page's own, for want of any other.
    Assumed(Scale),
    Asked(Text),
}

pub fn give_units(table: &mut Table, layout: &Layout, schema: &Schema, choices: &Choices, marks: &Marks) {
    let (mut converted, mut assumed) = (Vec::new(), Vec::new());
    for index in 0..table.columns.len() {
        let column = table.columns[index].clone();
        let Some(numbers) = column.meaning.and_then(|meaning| schema.meanings[meaning].numbers()) else { continue };
        let number = |cell| if let Written::Number(number) = Written::of(cell) { Some(number) } else { None };
        let (bare, with_unit): (Vec<Number>, Vec<Number>) =
            table.rows.iter().filter_map(|row| number(row.cell(column.at))).partition(|number| number.unit.is_empty());
        let shown = numbers.shown(schema.locale);
        let mut in_cells: Vec<Scale> = with_unit.iter().filter_map(|number| numbers.scale(number.unit)).collect();
        in_cells.dedup();
        let chosen = numbers
            .choices(schema.locale)
            .into_iter()
            .find(|unit| choices.units.get(&column.at).is_some_and(|symbol| symbol == unit.symbol));
        let values: Vec<f64> = bare.iter().map(|number| number.value(marks.of(column.at))).collect();
        let found = chosen.map(Found::Given).or_else(|| of_stakes(&column, numbers, &bare, &values));
        let found = found.or_else(|| of_share(&column, numbers, &values)).unwrap_or_else(|| {
            match (&column.stated, &in_cells[..]) {
                (Stated::Unit(unit), _) => Found::Given(*unit),
                (Stated::Unknown(unit), _) => Found::Asked(unknown_unit(&column, unit, numbers)),
                (Stated::Nothing, [unit, ..]) if bare.is_empty() => Found::Given(*unit),
                (Stated::Nothing, [unit]) if with_unit.len() > bare.len() => Found::Judged(*unit),
                (Stated::Nothing, _) => in_titles(layout, numbers).map_or(Found::Assumed(shown), Found::Judged),
            }
        });
        let is_empty = bare.is_empty() && with_unit.is_empty();
        let unit = match found {
            Found::Asked(question) => {
                table.columns[index].asked = true;
                table.ask(question);
                continue;
            }
            Found::Assumed(unit) if !layout.is_headed() || numbers.scales.len() < 2 || is_empty => unit,
            Found::Assumed(unit) | Found::Judged(unit) => {
                assumed.push(text!("{0} em {1}", "{0} in {1}", column.title(), unit.symbol));
                unit
            }
            Found::Given(unit) => unit,
        };
        table.columns[index].unit = Some(unit);
        let from = [unit].into_iter().chain(in_cells).find(|unit| (unit.factor / shown.factor - 1.0).abs() > 1e-9);
        let said = |from: Scale| {
            text!("{0} de {1} para {2}", "{0} from {1} to {2}", column.title(), from.symbol, shown.symbol)
        };
        converted.extend(from.filter(|_| !is_empty).map(said));
    }
    if !assumed.is_empty() {
        table.warn("unit-assumed", text!("Unidade suposta: {0}.", "Unit assumed: {0}.", assumed));
    }
    if !converted.is_empty() {
        table.warn("converted", text!("Convertido: {0}.", "Converted: {0}.", converted));
    }
}

/// A unit of flow that a title gives, as in `Curva em m³/h`. Lengths in titles are those of impellers and pipes.
fn in_titles(layout: &Layout, numbers: &Numbers) -> Option<Scale> {
    let words = layout.titles.iter().flat_map(|line| line.filled()).flat_map(|cell| cell.split([' ', ',', ';']));
    words.filter(|word| word.contains('/')).find_map(|word| numbers.scale(word))
}

fn unknown_unit(column: &Column, unit: &str, numbers: &Numbers) -> Text {
    let symbols = numbers.scales.iter().take(4).map(|scale| Text::of(scale.symbol));
    let symbols: Vec<Text> =
        if numbers.scales.is_empty() { vec![text!("a da tabela", "the table's own")] } else { symbols.collect() };
    text!(
        "{0}: a unidade {1} não é conhecida para esta coluna. Diga qual é ({2}…), ou não use a coluna.",
        "{0}: the unit {1} is not known for this column. Say which it is ({2}…), or leave the column out.",
        column.title(),
        quoted(unit),
        symbols
    )
}

/// The unit of a column with stakes in it. `values` are the metres after each stake.
fn of_stakes(column: &Column, numbers: &Numbers, cells: &[Number], values: &[f64]) -> Option<Found> {
    let stakes = || cells.iter().zip(values).filter(|(number, _)| number.stakes.is_some());
    let farthest = stakes().map(|(_, metres)| *metres).reduce(f64::max).filter(|_| numbers.has(STAKE))?;
    let kilometre = numbers.scale("km")?;
    let in_thousands = stakes().all(|(number, _)| number.digits.bytes().take_while(u8::is_ascii_digit).count() == 3);
    let only_stakes = stakes().count() == cells.len();
    Some(match column.stated {
        Stated::Unit(unit) if unit == kilometre => Found::Given(unit),
        _ if in_thousands && only_stakes => Found::Judged(kilometre),
        _ if farthest > STAKE.factor => Found::Asked(text!(
            "{0}: há estacas com mais de 20 m depois do “+”. Diga de quantos metros é cada estaca.",
            "{0}: some stakes have more than 20 m after the “+”. Say how many metres a stake is.",
            column.title()
        )),
        Stated::Unit(unit) if !only_stakes => Found::Given(unit),
        _ => Found::Given(STAKE),
    })
}

/// Shares that are all 1 or less are fractions, whatever the heading says: no pump has an efficiency of 0.7%.
fn of_share(column: &Column, numbers: &Numbers, values: &[f64]) -> Option<Found> {
    let greatest =
        values.iter().copied().reduce(f64::max).filter(|greatest| numbers.has(FRACTION) && *greatest > 0.0)?;
    let unit = if greatest > 1.0 { PERCENT } else { FRACTION };
    let is_shown = unit == numbers.shown(crate::text::Locale::EN);
    Some(match column.stated {
        Stated::Unknown(ref unit) if !crate::text::words::is(unit, "fracao fraction decimal pu adim*") => return None,
        Stated::Unit(stated) if stated != unit => Found::Judged(unit),
        Stated::Nothing if !is_shown => Found::Judged(unit),
        _ => Found::Given(unit),
    })
}
