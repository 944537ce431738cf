//! The report as a Word file that a firm can finish: real headings, lists and tables, and formulas
//! as text with real subscripts.

mod styles;
mod table;

use super::{Rasterise, printable};
use crate::render::document::{Document, FIGURE_WIDTH_PX, Piece, made_with, tables};
use crate::render::drawing::Sheet;
use crate::render::formula::{self, Math};
use crate::render::scene::Scene;
use crate::render::{chart, verdict_icon, working};
use crate::report::Note;
use crate::text::{Locale, Text};
use crate::working::{Method, Step, Verdict};
use base64::{Engine, prelude::BASE64_STANDARD};
use docx_rs::{
    AlignmentType, BreakType, DocumentChild, Docx, FieldCharType, Footer, Header, IndentLevel, InstrText, NumberingId,
    Paragraph, Pic, Run, Tab, TabLeaderType, TabValueType, VertAlignType,
};
use std::io::Cursor;

/// Word measures pictures in these.
const EMU_PER_MM: f64 = 36_000.0;

/// The picture of `piece` and its caption, if it is a figure.
pub fn figure(piece: &Piece, locale: Locale) -> Option<(Scene, &Text)> {
    match piece {
        Piece::Chart(shown) => Some((chart::scene(shown, locale, FIGURE_WIDTH_PX), &shown.title)),
        Piece::Drawing(shown) => Some((Sheet::new(shown, locale, None, FIGURE_WIDTH_PX).scene(), &shown.title)),
        _ => None,
    }
}

/// `rasterise` is asked for each [`figure`] in the order of the document's pieces.
pub fn docx(document: &Document, locale: Locale, rasterise: Rasterise) -> Option<Vec<u8>> {
    let mut writer = Writer { document, locale, rasterise, body: Vec::new(), headings: 0 };
    writer.cover();
    writer.contents();
    document.pieces.iter().try_for_each(|piece| writer.piece(piece))?;
    writer.signature();

    let [page, of] = locale.lang.pick(["Página ", " de "], ["Page ", " of "]);
    let foot = styled("Footer").add_tab(right_tab()).add_run(run(&made_with(locale)).add_tab()).add_run(run(page));
    let foot = field(field(foot, "PAGE").add_run(run(of)), "NUMPAGES");
    let mut docx = styles::blank()
        .header(Header::new().add_paragraph(styled("Header").add_run(run(&document.running_head(locale)))))
        .footer(Footer::new().add_paragraph(foot))
        .title_pg();
    docx.document.children = writer.body;
    docx.document.has_numbering = true;
    docx.document_rels.has_numberings = true;
    pack(docx, locale)
}

/// Zips the file, with the two things that docx-rs cannot say: repeated heads, and the language.
fn pack(docx: Docx, locale: Locale) -> Option<Vec<u8>> {
    let mut parts = docx.build();
    parts.document = table::repeat_heads(str::from_utf8(&parts.document).ok()?).into_bytes();
    let language = format!("<w:lang w:val=\"{}\" /></w:rPr></w:rPrDefault>", locale.lang.pick("pt-BR", "en-GB"));
    parts.styles = str::from_utf8(&parts.styles).ok()?.replace("</w:rPr></w:rPrDefault>", &language).into_bytes();
    let mut file = Cursor::new(Vec::new());
    parts.pack(&mut file).ok()?;
    Some(file.into_inner())
}

fn styled(style: &str) -> Paragraph {
    Paragraph::new().style(style)
}

/// Text, with its line breaks.
fn run(text: &str) -> Run {
    printable(text).split('\n').enumerate().fold(Run::new(), |run, (index, line)| {
        if index == 0 { run } else { run.add_break(BreakType::TextWrapping) }.add_text(line)
    })
}

/// `words` in a verdict's colour, after its icon.
fn marked(verdict: Verdict, words: &str) -> Run {
    let colour = match verdict {
        Verdict::Pass => "1A7544",
        Verdict::Warn => "A86200",
        Verdict::Fail => "B8281F",
        Verdict::Waiting => styles::MUTED,
    };
    run(&format!("{}\u{a0}{words}", verdict_icon(verdict))).color(colour)
}

fn right_tab() -> Tab {
    Tab::new().val(TabValueType::Right).pos(styles::TEXT_WIDTH)
}

/// Opens a field. Word fills in a `stale` one when it opens the file.
fn begin_field(paragraph: Paragraph, instruction: &str, stale: bool) -> Paragraph {
    paragraph
        .add_run(Run::new().add_field_char(FieldCharType::Begin, stale))
        .add_run(Run::new().add_instr_text(InstrText::Unsupported(instruction.to_owned())))
        .add_run(Run::new().add_field_char(FieldCharType::Separate, false))
}

fn end_field(paragraph: Paragraph) -> Paragraph {
    paragraph.add_run(Run::new().add_field_char(FieldCharType::End, false))
}

fn field(paragraph: Paragraph, instruction: &str) -> Paragraph {
    end_field(begin_field(paragraph, instruction, false))
}

fn listed(paragraph: Paragraph, list: usize, level: usize) -> Paragraph {
    paragraph.numbering(NumberingId::new(list), IndentLevel::new(level))
}

/// Adds `math` as runs: letters in italics, and subscripts and exponents as such.
fn add_math(mut paragraph: Paragraph, math: &[Math], script: Option<VertAlignType>) -> Paragraph {
    for piece in math {
        let (mut content, script) = match piece {
            Math::Plain(text) | Math::Unit(text) => (run(text), script),
            Math::Letter(text) => (run(text).italic(), script),
            Math::Sign(sign) => (run(&if script.is_some() { (*sign).to_owned() } else { format!(" {sign} ") }), script),
            Math::Below(text) => (run(text), script.or(Some(VertAlignType::SubScript))),
            Math::Above(inner) => {
                paragraph = add_math(paragraph, inner, Some(VertAlignType::SuperScript));
                continue;
            }
            stacked => {
                paragraph = add_math(paragraph, &formula::on_one_line(std::slice::from_ref(stacked)), script);
                continue;
            }
        };
        if let Some(script) = script {
            content.run_property = content.run_property.vert_align(script);
        }
        paragraph = paragraph.add_run(content);
    }
    paragraph
}

/// A PNG as large as fits in a box, or nothing if it is not one.
fn picture(png: Vec<u8>, box_width_mm: f64, box_height_mm: f64) -> Option<Run> {
    png.starts_with(b"\x89PNG\r\n\x1a\n").then_some(())?;
    let side =
        |at: usize| Some(u32::from_be_bytes(*png.get(at..)?.first_chunk()?)).filter(|side| (1..100_000).contains(side));
    let (width, height) = (side(16)?, side(20)?);
    let emu_per_px = (box_width_mm / f64::from(width)).min(box_height_mm / f64::from(height)) * EMU_PER_MM;
    let [emu_width, emu_height] = [width, height].map(|side| (f64::from(side) * emu_per_px) as u32);
    Some(Run::new().add_image(Pic::new_with_dimensions(png, width, height).size(emu_width, emu_height)))
}

struct Writer<'a> {
    document: &'a Document,
    locale: Locale,
    rasterise: Rasterise<'a>,
    body: Vec<DocumentChild>,
    /// How many numbered headings are written.
    headings: usize,
}

impl Writer<'_> {
    fn add(&mut self, paragraph: Paragraph) {
        self.body.push(DocumentChild::Paragraph(paragraph.into()));
    }

    /// Word joins tables that touch, so each is followed by a paragraph.
    fn add_table(&mut self, table: docx_rs::Table) {
        self.body.push(DocumentChild::Table(table.into()));
        self.add(Paragraph::new().size(8));
    }

    fn words(&self, style: &str, text: &Text) -> Paragraph {
        styled(style).add_run(run(&text.show(self.locale)))
    }

    fn cover(&mut self) {
        let logo = self.document.logo_base64().and_then(|logo| picture(BASE64_STANDARD.decode(logo).ok()?, 60.0, 28.0));
        self.add(Paragraph::new().add_run(logo.unwrap_or_default()));
        self.add(self.words("Title", &self.document.title));
        self.add(styled("Subtitle").add_run(run(&self.document.station)));
        let row = |(label, value): (&str, String)| {
            vec![styled("BodyText").add_run(run(label).color(styles::MUTED)), styled("BodyText").add_run(run(&value))]
        };
        let rows = self.document.identification(self.locale).into_iter().map(row).collect();
        self.add_table(table::ruled(rows, &[1.0, 3.0], false));
    }

    /// Only a word processor knows where its pages break, so the numbers are fields for it to fill in.
    fn contents(&mut self) {
        let title = self.locale.lang.pick("Sumário", "Contents");
        self.add(styled("TOCHeading").page_break_before(true).add_run(run(title)));
        let count = self.document.contents().count();
        for (index, (level, number, title)) in self.document.contents().enumerate() {
            let words_start = Tab::new().val(TabValueType::Left).pos(level * 540);
            let mut line =
                styled(&format!("TOC{level}")).add_tab(words_start).add_tab(right_tab().leader(TabLeaderType::Dot));
            if index == 0 {
                line = begin_field(line, "TOC \\o \"1-2\" \\h", true);
            }
            line = line.add_run(run(number).add_tab()).add_run(run(&title.show(self.locale)).add_tab());
            line = field(line, &format!("PAGEREF _Toc{index} \\h"));
            self.add(if index + 1 == count { end_field(line) } else { line });
        }
    }

    fn piece(&mut self, piece: &Piece) -> Option<()> {
        let locale = self.locale;
        match piece {
            Piece::Heading(_, number, title) if number.is_empty() => {
                self.add(self.words("Heading3", title).keep_next(true))
            }
            Piece::Heading(level, _, title) => {
                let heading = listed(styled(&format!("Heading{level}")), styles::HEADINGS, level - 1)
                    .keep_next(true)
                    .page_break_before(self.headings == 0)
                    .add_bookmark_start(self.headings, format!("_Toc{}", self.headings))
                    .add_run(run(&title.show(locale)))
                    .add_bookmark_end(self.headings);
                self.add(heading);
                self.headings += 1;
            }
            Piece::Paragraph(words) => self.add(self.words("BodyText", words)),
            Piece::List(items) => {
                items.iter().for_each(|item| self.add(listed(self.words("BodyText", item), styles::BULLETS, 0)))
            }
            Piece::Note(Note { verdict, text }) => {
                let mark = verdict.map(|verdict| marked(verdict, &format!("{}. ", verdict.word().show(locale))));
                self.add(styled("BodyText").add_run(mark.unwrap_or_default().bold()).add_run(run(&text.show(locale))));
            }
            Piece::Figures(steps) if steps.is_empty() => {}
            Piece::Figures(steps) => {
                let result = |step: &Step| styled("BodyText").add_run(run(&formula::result(step, locale)).bold());
                let rows = steps.iter().map(|step| vec![self.words("BodyText", &step.label), result(step)]).collect();
                self.add_table(table::ruled(rows, &[46.0, 54.0], false));
            }
            Piece::Step(_, step) => self.step(step),
            Piece::Inputs(whole) | Piece::Table(whole) => {
                for part in tables::split(whole, locale) {
                    if !part.title.is_empty() {
                        self.add(self.words("Caption", &part.title).keep_next(true));
                    }
                    self.add_table(table::of(&part, locale));
                }
            }
            Piece::Chart(_) | Piece::Drawing(_) => {
                let (scene, caption) = figure(piece, locale)?;
                self.figure(&scene, caption)?;
            }
        }
        Some(())
    }

    fn figure(&mut self, scene: &Scene, caption: &Text) -> Option<()> {
        self.add(styled("Figure").keep_next(true).add_run(picture((self.rasterise)(scene)?, 170.0, 220.0)?));
        self.add(self.words("Caption", caption).align(AlignmentType::Center));
        Some(())
    }

    fn step(&mut self, step: &Step) {
        let (locale, sources) = (self.locale, &self.document.sources);
        let mut lines = vec![listed(self.words("Step", &step.label), styles::STEPS, 0)];
        if let Method::Described(method) = &step.method {
            lines.push(self.words("StepNote", method));
        }
        let equation = formula::sides(step, locale).iter().fold(styled("Formula"), |line, side| {
            add_math(line, &formula::on_one_line(side), None).add_run(run(" = "))
        });
        lines.push(equation.add_run(run(&formula::result(step, locale)).bold()));
        let mut notes = styled("StepNote");
        for (index, input) in step.inputs.iter().enumerate() {
            let source =
                self.document.origin(input).map(|origin| format!(" {}", origin.show(locale))).unwrap_or_default();
            notes = add_math(notes, &formula::symbol(&input.symbol), None);
            notes = notes.add_run(run(&format!(": {}{source} = ", input.label.show(locale))));
            notes = add_math(notes, &formula::value(input, locale), None);
            notes = notes.add_run(run(if index + 1 < step.inputs.len() { "; " } else { ". " }));
        }
        let reason = step.value.as_ref().err().map(|problem| problem.message().show(locale));
        let source = step
            .source
            .map(|source| format!("{}: {}", locale.lang.pick("Fonte", "Source"), sources.mark(source).show(locale)));
        let remarks = [reason, Some(working::remark(step, locale)), source].into_iter().flatten();
        let remarks: Vec<String> = remarks.filter(|remark| !remark.is_empty()).collect();
        lines.into_iter().for_each(|line| self.add(line.keep_next(true).keep_lines(true)));
        self.add(notes.add_run(run(&remarks.join(" "))).keep_lines(true));
    }

    fn signature(&mut self) {
        // A signature on a page of its own could be put under anything.
        if let Some(DocumentChild::Paragraph(last)) = self.body.last_mut() {
            last.property.keep_next = Some(true);
        }
        let lines = self.document.signer(self.locale).join("\n");
        let block = run(&format!("\n\n\n{}\n{lines}", "_".repeat(42)));
        self.add(styled("BodyText").indent(Some(4800), None, None, None).keep_lines(true).add_run(block));
    }
}
