//! Files for other programs, made from the same pages as the screen. [`offers`] lists what a page
//! can give, and [`make`] writes one file.

mod csv;
pub mod docx;
pub mod dxf;
pub mod network;
pub mod workbook;

pub use csv::csv;

use crate::form;
use crate::render::chart;
use crate::render::document::{Document, FIGURE_WIDTH_PX, tables};
use crate::render::drawing::Sheet;
use crate::render::scene::Scene;
use crate::report::{self, Block, Context, Page, Table, View};
use crate::text;
use crate::text::{Locale, Phrase, Text};
use crate::working::{Known, Problem};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    Docx,
    Xlsx,
    Csv,
    Dxf,
    Svg,
    Png,
    Epanet,
    Swmm,
}

impl Format {
    /// What its button reads, its extension and its media type.
    fn names(self) -> [&'static str; 3] {
        match self {
            Self::Docx => ["Word", "docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"],
            Self::Xlsx => ["Excel", "xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"],
            Self::Csv => ["CSV", "csv", "text/csv"],
            Self::Dxf => ["DXF", "dxf", "image/vnd.dxf"],
            Self::Svg => ["SVG", "svg", "image/svg+xml"],
            Self::Png => ["PNG", "png", "image/png"],
            Self::Epanet => ["EPANET", "inp", "text/plain"],
            Self::Swmm => ["SWMM", "inp", "text/plain"],
        }
    }

    pub fn label(self) -> &'static str {
        self.names()[0]
    }

    pub fn mime(self) -> &'static str {
        self.names()[2]
    }
}

/// What is exported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The job on the screen.
    Job,
    /// Every job of the station.
    Station,
    /// The table, chart or drawing at this place among the page's blocks.
    Block(usize),
}

/// One thing that can be exported, and its formats.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    /// Unique in the list, and the same in both languages.
    pub id: String,
    pub group: Phrase,
    pub title: Text,
    pub subject: Subject,
    pub formats: &'static [Format],
}

/// All that the page of `view` can give, group by group.
pub fn offers(view: &View, page: &Page) -> Vec<Offer> {
    use Format::{Csv, Docx, Dxf, Epanet, Png, Svg, Swmm, Xlsx};
    const GROUPS: [Phrase; 4] = [
        Phrase::new("Documentos", "Documents"),
        Phrase::new("Desenhos", "Drawings"),
        Phrase::new("Gráficos e seus dados", "Charts and their data"),
        Phrase::new("Tabelas", "Tables"),
    ];
    let mut all = Vec::new();
    let mut offer = |group: usize, id: &str, title: Text, subject, formats| {
        all.push((group, Offer { id: id.to_owned(), group: GROUPS[group], title, subject, formats }));
    };
    offer(0, "report", text!("Relatório desta tela", "Report of this screen"), Subject::Job, &[Docx][..]);
    if View::JOBS.contains(view) {
        let title = text!("Relatório da estação inteira", "Report of the whole station");
        offer(0, "station", title, Subject::Station, &[Docx]);
    }
    let title = text!("Planilha com as fórmulas e todas as tabelas", "Workbook with the formulas and every table");
    offer(0, "workbook", title, Subject::Job, &[Xlsx]);
    if *view == View::Design {
        offer(0, "model", text!("Modelo hidráulico (.inp)", "Hydraulic model (.inp)"), Subject::Job, &[Epanet, Swmm]);
    }
    let titled = page.sections.iter().flat_map(|section| section.blocks.iter().map(move |block| (section, block)));
    for (index, (section, block)) in titled.enumerate() {
        let mut offer = |group, id: &str, title: &Text, formats| {
            let title = if title.is_empty() { &section.title } else { title };
            offer(group, id, title.clone(), Subject::Block(index), formats);
        };
        match block {
            Block::Drawing(drawing) => offer(1, &drawing.id, &drawing.title, &[Dxf, Svg, Png]),
            Block::Chart(chart) => offer(2, &chart.id, &chart.title, &[Png, Svg, Xlsx, Csv]),
            Block::Table(table) => offer(3, &table.id, &table.title, &[Xlsx, Csv]),
            _ => {}
        }
    }
    all.sort_by_key(|(group, _)| *group);
    all.into_iter().map(|(_, offer)| offer).collect()
}

/// Turns a scene into a PNG. The browser's canvas does it, so the program holds no font.
pub type Rasterise<'a> = &'a dyn Fn(&Scene) -> Option<Vec<u8>>;

/// What a file is made from.
pub struct Material<'a> {
    pub cx: Context<'a>,
    /// The finished pages: of every one of [`View::JOBS`] for the whole station, or else of the job on the screen.
    pub pages: Vec<(View, Page)>,
    pub locale: Locale,
    /// Today on the reader's clock.
    pub today_ms: i64,
    pub rasterise: Rasterise<'a>,
}

/// A file to be made in the worker.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Order {
    pub view: View,
    /// The id of one of its [`offers`].
    pub offer: String,
    pub format: Format,
    pub locale: Locale,
    pub today_ms: i64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct File {
    pub name: String,
    pub mime: &'static str,
    pub bytes: Vec<u8>,
}

/// The file of `offer` in one of its formats.
pub fn make(offer: &Offer, format: Format, material: Material) -> Known<File> {
    let Material { cx, pages, locale, today_ms, rasterise } = material;
    let [label, extension, mime] = format.names();
    let (view, page) = pages.first().ok_or_else(failed)?;
    let station = if *view == View::Fleet { &cx.library.heading.works } else { &cx.station.name };
    let mut about = if offer.subject == Subject::Job { &page.title } else { &offer.title }.show(locale);
    let bytes = match (offer.subject, format) {
        (Subject::Block(index), _) => {
            let block = page.blocks().nth(index).ok_or_else(failed)?;
            of_block(block, &offer.title, format, locale, rasterise).ok_or_else(failed)?
        }
        (_, Format::Epanet | Format::Swmm) => {
            label.clone_into(&mut about);
            let network = network::Network::of(&cx)?;
            if format == Format::Epanet { network.epanet(locale) } else { network.swmm(locale) }?.into_bytes()
        }
        (_, Format::Xlsx) => workbook::of_job(&cx, &form::form(view, &cx), page, locale).ok_or_else(failed)?,
        _ => docx::docx(&Document::of_pages(&cx, pages, today_ms), locale, rasterise).ok_or_else(failed)?,
    };
    Ok(File { name: file_name(&[station, &about], extension), mime, bytes })
}

/// The file of a whole job or station, from pages that are made here.
/// `pictures` are the PNGs of a report's [figures](docx::figure), in order. It needs no canvas.
pub fn make_whole(cx: &Context, order: &Order, pictures: Vec<Vec<u8>>) -> Known<File> {
    let &Order { ref view, ref offer, format, locale, today_ms } = order;
    let offer = offers(view, &Page::default()).into_iter().find(|each| each.id == *offer).ok_or_else(failed)?;
    let views = if offer.subject == Subject::Station { View::JOBS.to_vec() } else { vec![view.clone()] };
    let pages = views.iter().map(|view| (view.clone(), report::page(view, cx))).collect();
    let pictures = RefCell::new(pictures.into_iter());
    make(&offer, format, Material { cx: *cx, pages, locale, today_ms, rasterise: &|_| pictures.borrow_mut().next() })
}

/// `table` by itself, as [`Format::Xlsx`] or [`Format::Csv`].
pub fn table_file(table: &Table, format: Format, locale: Locale) -> Known<File> {
    let [_, extension, mime] = format.names();
    let bytes = of_block(&table.clone().into(), &table.title, format, locale, &|_| None).ok_or_else(failed)?;
    Ok(File { name: file_name(&[&table.title.show(locale)], extension), mime, bytes })
}

fn of_block(block: &Block, title: &Text, format: Format, locale: Locale, rasterise: Rasterise) -> Option<Vec<u8>> {
    let table = || {
        let table = match block {
            Block::Table(table) => tables::without_actions(table),
            Block::Chart(shown) => chart::table(shown),
            _ => return None,
        };
        Some(Table { title: title.clone(), ..table })
    };
    let scene = || match block {
        Block::Chart(shown) => Some(chart::scene(shown, locale, FIGURE_WIDTH_PX)),
        Block::Drawing(drawing) => Some(Sheet::new(drawing, locale, None, FIGURE_WIDTH_PX).scene()),
        _ => None,
    };
    match (format, block) {
        (Format::Xlsx, _) => workbook::of_table(&table()?, locale),
        (Format::Csv, _) => Some(csv(&table()?, locale).into_bytes()),
        (Format::Svg, _) => Some(scene()?.svg(&title.show(locale)).into_bytes()),
        (Format::Png, _) => rasterise(&scene()?),
        (Format::Dxf, Block::Drawing(drawing)) => dxf::dxf(drawing, locale),
        _ => None,
    }
}

fn failed() -> Problem {
    let message = text!(
        "O arquivo não pôde ser gerado, talvez por falta de memória. Feche outras abas e tente de novo.",
        "The file could not be made, perhaps for lack of memory. Close other tabs and try again."
    );
    Problem::new("internal", message)
}

/// A name that every file system takes, made of `parts`.
pub fn file_name(parts: &[&str], extension: &str) -> String {
    let words = parts
        .iter()
        .flat_map(|part| part.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).take(8));
    let stem: String = words.collect::<Vec<_>>().join("-").chars().take(100).collect();
    format!("{}.{extension}", if stem.is_empty() { "elevatoria" } else { &stem })
}

/// `text` without the characters that XML forbids.
fn printable(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() && letter != '\n' || matches!(letter, '\u{fffe}' | '\u{ffff}'), " ")
}
