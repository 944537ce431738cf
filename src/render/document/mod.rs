//! The calculation report (memorial de cálculo): jobs' forms and pages put in order and numbered.
//! The printed report and the Word file both render this one value.

mod html;
mod inputs;
pub mod tables;

pub use html::html;

use crate::form::{self, Item};
use crate::report::{self, Block, Chart, Context, Drawing, Note, Page, Place, Section, Table, View};
use crate::station::Heading;
use crate::text;
use crate::text::{Locale, Moment, Text};
use crate::working::{Check, Source, Standing, Step, Var, Verdict};
use inputs::Inputs;
use std::collections::BTreeMap;
use std::ops::Range;

/// The width of a figure on A4, in CSS pixels, so that its lettering prints at 8.5 pt.
pub const FIGURE_WIDTH_PX: f64 = 680.0;

/// Sections up to the first of these ranks come before the inputs; from the second, after the checks.
const FOREWORD_RANK: i32 = -100;
const ANNEX_RANK: i32 = 100;

/// A longer table is cut short in the report, and says so.
const MOST_ROWS: usize = 400;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub title: Text,
    pub station: String,
    pub heading: Heading,
    /// The day on which it was made, on the reader's clock.
    pub today_ms: i64,
    /// One section by itself, with no cover and no contents.
    pub is_sheet: bool,
    pub pieces: Vec<Piece>,
    pub sources: Sources,
    /// The origin of what one job handed to another, by path.
    pub handed: BTreeMap<String, Text>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    /// A level from 1 to 3, a number such as `2.1` or none, and the words.
    Heading(usize, String, Text),
    Paragraph(Text),
    List(Vec<Text>),
    Note(Note),
    /// Results side by side, without their working.
    Figures(Vec<Step>),
    /// A step and its number.
    Step(usize, Box<Step>),
    /// What was typed: its title is not numbered.
    Inputs(Table),
    /// Its title is its caption, number included. So are those of charts and drawings.
    Table(Table),
    Chart(Box<Chart>),
    Drawing(Drawing),
}

/// The sources cited, in order of first use.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sources(pub Vec<Source>);

impl Sources {
    fn cite(&mut self, source: Source) -> Text {
        if source.standing != Standing::User && !self.0.contains(&source) {
            self.0.push(source);
        }
        self.mark(source)
    }

    /// What stands for `source` in the text: its number in the list.
    pub fn mark(&self, source: Source) -> Text {
        let number = self.0.iter().position(|listed| *listed == source);
        number.map_or_else(|| source.text(), |index| text!("[{0}]", "[{0}]", index + 1))
    }
}

impl Document {
    /// The report of one job, or of several. Of several, those that have no result yet are left out.
    pub fn of(cx: &Context, views: &[View], today_ms: i64) -> Self {
        Self::of_pages(cx, views.iter().map(|view| (view.clone(), report::page(view, cx))).collect(), today_ms)
    }

    /// Like [`Self::of`], from pages that are already made.
    pub fn of_pages(cx: &Context, mut pages: Vec<(View, Page)>, today_ms: i64) -> Self {
        let has_results = |(_, page): &(View, Page)| page.figures.iter().any(|figure| figure.value.is_ok());
        if pages.iter().any(has_results) {
            pages.retain(has_results);
        }
        let is_fleet = matches!(pages[..], [(View::Fleet, _)]);
        let document = Self::of_jobs(cx, pages.into_iter().map(|(view, page)| (form::form(&view, cx), page)).collect());
        Self { today_ms, station: if is_fleet { String::new() } else { document.station }, ..document }
    }

    /// The report of these forms and their pages.
    pub fn of_jobs(cx: &Context, jobs: Vec<(Vec<Item>, Page)>) -> Self {
        let title = match &jobs[..] {
            [(_, page)] => page.title.clone(),
            _ => text!("Memorial de cálculo da estação elevatória", "Calculation report of the pumping station"),
        };
        let mut writer = Writer::new(cx, title);
        let mut inputs = Inputs::new(cx);
        let level = if jobs.len() > 1 { 2 } else { 1 };
        for (items, page) in &jobs {
            if level == 2 {
                writer.heading(1, page.title.clone());
            }
            writer.job(level, items, page, &mut inputs);
        }
        let sources =
            writer.document.sources.0.iter().map(|source| (writer.document.sources.mark(*source), source.text()));
        let sources: Vec<Text> = sources.map(|(mark, words)| text!("{0} {1}", "{0} {1}", mark, words)).collect();
        if !sources.is_empty() {
            writer.heading(1, text!("Fontes", "Sources"));
            writer.document.pieces.extend(sources.into_iter().map(Piece::Paragraph));
        }
        writer.document
    }

    /// One section of the page of `view`, by itself.
    pub fn sheet(cx: &Context, view: &View, section_id: &str, today_ms: i64) -> Self {
        let page = report::page(view, cx);
        let section = page.sections.iter().find(|section| section.id == section_id);
        let mut writer = Writer::new(cx, section.map_or(&page.title, |section| &section.title).clone());
        section.iter().flat_map(|section| section.blocks.iter()).for_each(|block| writer.block(1, block, &[]));
        let Document { pieces, sources, .. } = &mut writer.document;
        let cited = sources.0.iter().map(|source| text!("{0} {1}", "{0} {1}", sources.mark(*source), source.text()));
        pieces.extend(cited.map(Piece::Paragraph));
        Self { today_ms, is_sheet: true, ..writer.document }
    }

    /// The labels and values of the cover. A blank one is left to be filled in by hand.
    pub fn identification(&self, locale: Locale) -> Vec<(&'static str, String)> {
        let (heading, lang) = (&self.heading, locale.lang);
        vec![
            (lang.pick("Obra", "Works"), heading.works.clone()),
            (lang.pick("Cliente", "Client"), heading.client.clone()),
            (lang.pick("Responsável técnico", "Engineer"), heading.engineer.clone()),
            ("CREA", heading.crea.clone()),
            ("ART", heading.art.clone()),
            (lang.pick("Revisão", "Revision"), heading.revision.clone()),
            (lang.pick("Data", "Date"), Moment::Date(self.today_ms).show(lang)),
        ]
    }

    /// Where an input of a step comes from: the step that gives it, or else its source.
    pub fn origin(&self, input: &Var) -> Option<Text> {
        let step = self.pieces.iter().find_map(|piece| match piece {
            Piece::Step(number, step) if step.is_same(input) => Some(text!("(item {0})", "(step {0})", *number)),
            _ => None,
        });
        let handed = || self.handed.get(&input.id).map(|origin| text!("({0})", "({0})", origin));
        step.or_else(handed).or_else(|| match input.source? {
            Source { standing: Standing::User, .. } => Some(text!("(do usuário)", "(the user's)")),
            source => Some(self.sources.mark(source)),
        })
    }

    /// The lines under the signature.
    pub fn signer(&self, locale: Locale) -> Vec<String> {
        self.identification(locale)[2..5].iter().map(|(label, value)| format!("{label}: {value}")).collect()
    }

    /// The numbered headings: level, number and words.
    pub fn contents(&self) -> impl Iterator<Item = (usize, &str, &Text)> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Heading(level, number, title) if !number.is_empty() => Some((*level, number.as_str(), title)),
            _ => None,
        })
    }

    /// What heads each page.
    pub fn running_head(&self, locale: Locale) -> String {
        let revision = Some(&self.heading.revision).filter(|revision| !revision.is_empty());
        let revision = revision.map(|revision| format!("Rev. {revision}")).unwrap_or_default();
        let date = Moment::Date(self.today_ms).show(locale.lang);
        let parts = [&self.heading.works, &self.station, &revision, &date]
            .map(|part| super::lettering::shorten(part, 1.0, 24.0));
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" · ")
    }

    /// The logo's PNG in base64, if it is one. Anything else in a project file is ignored.
    pub fn logo_base64(&self) -> Option<&str> {
        let is_base64 = |data: &&str| data.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"+/=".contains(&byte));
        self.heading.logo.strip_prefix("data:image/png;base64,").filter(is_base64)
    }
}

/// The lists that were typed in `form`, whole.
pub fn input_grids(cx: &Context, form: &[Item]) -> Vec<Table> {
    let mut tables = Inputs::new(cx).tables(form, &[], &mut Sources::default());
    tables.retain(|table| table.id != tables::INPUTS);
    tables
}

/// The program and its version.
pub fn made_with(locale: Locale) -> String {
    format!("{} Elevatória {}", locale.lang.pick("Calculado com", "Calculated with"), env!("CARGO_PKG_VERSION"))
}

struct Writer {
    document: Document,
    chapter: usize,
    section: usize,
    steps: usize,
    tables: usize,
    figures: usize,
}

impl Writer {
    fn new(cx: &Context, title: Text) -> Self {
        let (station, heading) = (cx.station.name.clone(), cx.library.heading.clone());
        let document =
            Document { title, station, heading, handed: report::handed::origins(cx.station), ..Document::default() };
        Self { document, chapter: 0, section: 0, steps: 0, tables: 0, figures: 0 }
    }

    fn add(&mut self, piece: Piece) {
        self.document.pieces.push(piece);
    }

    fn heading(&mut self, level: usize, title: Text) {
        let number = if level == 1 {
            (self.chapter, self.section) = (self.chapter + 1, 0);
            self.chapter.to_string()
        } else {
            self.section += 1;
            format!("{}.{}", self.chapter, self.section)
        };
        self.add(Piece::Heading(level, number, title));
    }

    fn job(&mut self, level: usize, items: &[Item], page: &Page, inputs: &mut Inputs) {
        let mut sections: Vec<_> = page.sections.iter().collect();
        sections.retain(|section| matches!(section.place, Place::Everywhere | Place::Report));
        sections.sort_by_key(|section| section.rank);
        let blocks = || sections.iter().flat_map(|section| section.blocks.iter());
        let (mut items, mut paragraphs) = (items.to_vec(), Vec::new());
        let mut worked: Vec<&Step> = Vec::new();
        for block in blocks() {
            match block {
                Block::Inputs(more) => items.extend_from_slice(more),
                Block::Steps(steps) => worked.extend(steps),
                Block::Paragraph(words) => paragraphs.push(words),
                _ => {}
            }
        }

        self.heading(level, text!("Resumo", "Summary"));
        let mut summary = page.summary().into_iter().map(Piece::Note);
        self.document.pieces.extend(summary.by_ref().take(page.verdict.iter().len()));
        self.document.pieces.extend((!page.figures.is_empty()).then(|| Piece::Figures(page.figures.clone())));
        self.document.pieces.extend(summary);

        let ranked =
            |ranks: Range<i32>| sections.iter().copied().filter(|section| ranks.contains(&section.rank)).collect();
        self.sections(level, ranked(i32::MIN..FOREWORD_RANK + 1), &worked);

        let typed = inputs.tables(&items, &paragraphs, &mut self.document.sources);
        if !typed.is_empty() {
            self.heading(level, text!("Dados de entrada", "Inputs"));
            typed.into_iter().for_each(|table| self.table(table, Piece::Inputs));
        }

        self.sections(level, ranked(FOREWORD_RANK + 1..ANNEX_RANK), &worked);

        let in_sections = |figure: &Step| {
            blocks().any(|block| matches!(block, Block::Figures(all) | Block::Steps(all) if all.iter().any(|step| step.is_same(figure))))
        };
        let unexplained: Vec<&Step> = page.figures.iter().filter(|figure| !in_sections(figure)).collect();
        if !unexplained.is_empty() {
            self.heading(level, text!("Cálculo dos resultados principais", "Working of the main results"));
            unexplained.into_iter().for_each(|step| self.step(step));
        }

        self.summary_of_checks(level, page.checks());
        self.sections(level, ranked(ANNEX_RANK..i32::MAX), &worked);
    }

    fn sections(&mut self, level: usize, sections: Vec<&Section>, worked: &[&Step]) {
        for section in sections {
            // A section of checks alone would only repeat the summary of checks.
            let is_said_elsewhere =
                |block: &Block| matches!(block, Block::Checks(_) | Block::Actions(_) | Block::Inputs(_));
            if !section.blocks.iter().all(is_said_elsewhere) {
                let title =
                    if section.title.is_empty() { text!("Resultados", "Results") } else { section.title.clone() };
                self.heading(level, title);
                section.blocks.iter().for_each(|block| self.block(level + 1, block, worked));
            }
        }
    }

    fn summary_of_checks(&mut self, level: usize, mut checks: Vec<&Check>) {
        if !checks.is_empty() {
            self.heading(level, text!("Resumo das verificações", "Summary of checks"));
            let count = |verdict: Verdict| checks.iter().filter(|check| check.verdict == verdict).count();
            self.add(Piece::Paragraph(text!(
                "Atendem: {0}. Não atendem: {1}. Pedem atenção: {2}. Não avaliadas: {3}.",
                "Pass: {0}. Fail: {1}. Caution: {2}. Not judged: {3}.",
                count(Verdict::Pass),
                count(Verdict::Fail),
                count(Verdict::Warn),
                count(Verdict::Waiting),
            )));
            checks.sort_by_key(|check| {
                [Verdict::Fail, Verdict::Warn, Verdict::Waiting].map(|first| check.verdict != first)
            });
            let table = tables::checks(&checks, &mut |source| self.document.sources.cite(source));
            self.add(Piece::Table(table));
        }
    }

    /// `worked` are the steps that the report writes out in some block of steps.
    fn block(&mut self, level: usize, block: &Block, worked: &[&Step]) {
        match block {
            Block::Heading(title) => self.add(Piece::Heading(level, String::new(), title.clone())),
            Block::Paragraph(words) => self.add(Piece::Paragraph(words.clone())),
            Block::List(items) => self.add(Piece::List(items.clone())),
            Block::Note(note) => self.add(Piece::Note(note.clone())),
            Block::Missing(problem) => self.add(Piece::Note(Note::new(Verdict::Waiting, problem.message().clone()))),
            Block::Figures(steps) => {
                self.add(Piece::Figures(steps.clone()));
                if level > 1 {
                    steps
                        .iter()
                        .filter(|step| !worked.iter().any(|other| other.is_same(step)))
                        .for_each(|step| self.step(step));
                }
            }
            Block::Steps(steps) => steps.iter().for_each(|step| self.step(step)),
            Block::Checks(checks) if !checks.is_empty() => {
                let table = tables::checks(&checks.iter().collect::<Vec<_>>(), &mut |source| {
                    self.document.sources.cite(source)
                });
                self.add(Piece::Table(table));
            }
            Block::Table(table) => {
                let mut table = tables::without_actions(table);
                if !table.title.is_empty() {
                    self.tables += 1;
                    table.title = text!("Tabela {0} — {1}", "Table {0} — {1}", self.tables, table.title);
                }
                self.table(table, Piece::Table);
            }
            Block::Chart(chart) => {
                let title = self.caption(&chart.title);
                self.add(Piece::Chart(Box::new(Chart { title, ..(**chart).clone() })));
            }
            Block::Drawing(drawing) => {
                let title = self.caption(&drawing.title);
                self.add(Piece::Drawing(Drawing { title, ..drawing.clone() }));
            }
            Block::Checks(_) | Block::Actions(_) | Block::Inputs(_) => {}
        }
    }

    fn caption(&mut self, title: &Text) -> Text {
        self.figures += 1;
        text!("Figura {0} — {1}", "Figure {0} — {1}", self.figures, title)
    }

    fn step(&mut self, step: &Step) {
        for source in step.inputs.iter().filter_map(|input| input.source).chain(step.source) {
            self.document.sources.cite(source);
        }
        self.steps += 1;
        self.add(Piece::Step(self.steps, Box::new(step.clone())));
    }

    fn table(&mut self, mut table: Table, piece: fn(Table) -> Piece) {
        let count = table.rows.len();
        table.rows.truncate(MOST_ROWS);
        self.add(piece(table));
        if count > MOST_ROWS {
            self.add(Piece::Note(Note::info(text!(
                "Estas são as primeiras {0} de {1} linhas. A planilha exportada traz todas.",
                "These are the first {0} of {1} rows. The exported workbook holds them all.",
                MOST_ROWS,
                count,
            ))));
        }
    }
}
