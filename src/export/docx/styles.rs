//! The page and the named styles of the Word report. Each kind of paragraph has a style, so a firm
//! can give the whole its own look.

use docx_rs::{
    AbstractNumbering, AlignmentType, Docx, Level, LevelJc, LevelText, LineSpacing, NumberFormat, Numbering,
    PageMargin, RunFonts, SpecialIndentType, Start, Style, StyleType,
};

/// The width between the margins, in twentieths of a point.
pub const TEXT_WIDTH: usize = 9638;
pub const ACCENT: &str = "0B5C97";
pub const MUTED: &str = "566372";

/// The ids of the lists that Word numbers. docx-rs keeps 1 for itself.
pub const HEADINGS: usize = 2;
pub const STEPS: usize = 3;
pub const BULLETS: usize = 4;

/// An empty A4 document with the styles and lists.
pub fn blank() -> Docx {
    let font = |name: &str| RunFonts::new().ascii(name).hi_ansi(name).cs(name).east_asia(name);
    let style = |id: &str, name: &str, half_points: usize, before: u32, after: u32| {
        let spacing = LineSpacing::new().before(before).after(after);
        Style::new(id, StyleType::Paragraph).name(name).based_on("Normal").size(half_points).line_spacing(spacing)
    };
    let indented = |style: Style| style.indent(Some(454), None, None, None);
    let styles = [
        style("Title", "Title", 48, 3000, 160).bold().color(ACCENT),
        style("Subtitle", "Subtitle", 30, 0, 3000).color(MUTED),
        style("Heading1", "heading 1", 26, 360, 140).bold().color(ACCENT).outline_lvl(0).next("BodyText"),
        style("Heading2", "heading 2", 22, 260, 100).bold().outline_lvl(1).next("BodyText"),
        style("Heading3", "heading 3", 20, 200, 80).bold().outline_lvl(2).next("BodyText"),
        style("TOCHeading", "TOC Heading", 26, 0, 200).bold().color(ACCENT),
        style("TOC1", "toc 1", 20, 100, 20),
        indented(style("TOC2", "toc 2", 20, 20, 20)),
        style("BodyText", "Body Text", 20, 60, 100),
        style("Caption", "caption", 18, 160, 80).bold(),
        style("Figure", "Figure", 20, 160, 0).align(AlignmentType::Center),
        style("TableText", "Table Text", 17, 30, 30),
        style("Step", "Step", 20, 160, 40).bold(),
        indented(style("Formula", "Formula", 22, 40, 60)).fonts(font("Times New Roman")),
        indented(style("StepNote", "Step Note", 17, 0, 30)).color(MUTED),
        style("Header", "header", 16, 0, 0).color(MUTED),
        style("Footer", "footer", 16, 0, 0).color(MUTED),
    ];
    let level =
        |level: usize, format: &str, text: &str, indent: i32| {
            Level::new(level, Start::new(1), NumberFormat::new(format), LevelText::new(text), LevelJc::new("left"))
                .indent(Some(indent), Some(SpecialIndentType::Hanging(indent)), None, None)
        };
    let lists = [
        (HEADINGS, vec![level(0, "decimal", "%1", 454), level(1, "decimal", "%1.%2", 624)]),
        (STEPS, vec![level(0, "decimal", "%1.", 454)]),
        (BULLETS, vec![level(0, "bullet", "•", 284)]),
    ];
    let margins = PageMargin { top: 1247, left: 1247, bottom: 1134, right: 1021, header: 624, footer: 567, gutter: 0 };
    let mut docx =
        Docx::new().page_size(11_906, 16_838).page_margin(margins).default_fonts(font("Arial")).default_size(20);
    for (id, levels) in lists {
        let list = levels.into_iter().fold(AbstractNumbering::new(id), AbstractNumbering::add_level);
        docx = docx.add_abstract_numbering(list).add_numbering(Numbering::new(id, id));
    }
    styles.into_iter().fold(docx, Docx::add_style)
}
