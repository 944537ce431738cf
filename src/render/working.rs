//! A step's working as HTML, styled by `style/working.css`. Formulas are spans rather than MathML,
//! which cannot break a long line and needs a font that phones lack.

use super::formula::{self, Math};
use crate::text::{Locale, Text, escape_markup};
use crate::working::{Method, Source, Step, Var};

/// A symbol such as `Q_max`, with its subscript.
pub fn symbol(name: &str) -> String {
    format!("<span class=\"math\">{}</span>", math(&formula::symbol(name)))
}

/// The formula, its values, the result, what each symbol is, the note and the sources. The step's
/// title is left to the caller.
pub fn html(step: &Step, locale: Locale) -> String {
    citing(step, locale, &|source| source.text(), &|input| Some(input.source?.text()))
}

/// Like [`html`], with `cite` giving the words for the step's source, and `origin` those for an input's.
pub(super) fn citing(
    step: &Step,
    locale: Locale,
    cite: &dyn Fn(Source) -> Text,
    origin: &dyn Fn(&Var) -> Option<Text>,
) -> String {
    let mut html = String::from("<div class=\"working\">");
    if let Method::Described(method) = &step.method {
        html += &paragraph("method", &method.show(locale));
    }
    let mut sides: Vec<String> = formula::sides(step, locale).iter().map(|side| math(side)).collect();
    sides.push(format!("<strong>{}</strong>", escape_markup(&formula::result(step, locale))));
    html += "<div class=\"equation math\">";
    for (index, side) in sides.iter().enumerate() {
        let equals = if index == 0 { "" } else { "<span class=\"sign\">=</span>" };
        html += &format!("<span class=\"side\">{equals}<span>{side}</span></span> ");
    }
    html += "</div>";
    if let Err(problem) = &step.value {
        html += &paragraph("reason", &problem.message().show(locale));
    }
    if !step.inputs.is_empty() {
        html += "<ul class=\"symbols\">";
        for input in step.inputs.iter() {
            let source = origin(input).map(|origin| format!(" <cite>{}</cite>", escape_markup(&origin.show(locale))));
            html += &format!(
                "<li>{} <span class=\"meaning\">{}{}</span> <span class=\"amount\">{}</span></li>",
                symbol(&input.symbol),
                escape_markup(&input.label.show(locale)),
                source.unwrap_or_default(),
                math(&formula::value(input, locale)),
            );
        }
        html += "</ul>";
    }
    html += &paragraph("remark", &remark(step, locale));
    if let Some(source) = step.source {
        html +=
            &paragraph("source", &format!("{}: {}", locale.lang.pick("Fonte", "Source"), cite(source).show(locale)));
    }
    html + "</div>"
}

/// The step's note, and what its ± means.
pub fn remark(step: &Step, locale: Locale) -> String {
    let interval =
        locale.lang.pick("O valor após ± dá o intervalo de 95%.", "The value after ± gives the 95% interval.");
    let interval = (step.uncertainty.is_some() && step.value.is_ok()).then(|| interval.to_owned());
    step.note.iter().map(|note| note.show(locale)).chain(interval).collect::<Vec<_>>().join(" ")
}

fn paragraph(class: &str, text: &str) -> String {
    if text.is_empty() { String::new() } else { format!("<p class=\"{class}\">{}</p>", escape_markup(text)) }
}

fn is_tall(piece: &Math) -> bool {
    match piece {
        Math::Fraction(..) => true,
        Math::Root(inner) | Math::Fenced(_, inner, _) => inner.iter().any(is_tall),
        _ => false,
    }
}

fn math(pieces: &[Math]) -> String {
    let mut html = String::new();
    for (index, piece) in pieces.iter().enumerate() {
        html += &match piece {
            Math::Plain(text) => escape_markup(text),
            Math::Letter(text) => format!("<var>{}</var>", escape_markup(text)),
            Math::Unit(text) => format!("<span class=\"measure\">{}</span>", escape_markup(text)),
            Math::Sign(sign) => format!("<wbr><span class=\"sign\">{sign}</span>"),
            Math::Below(text) => format!("<sub>{}</sub>", escape_markup(text)),
            Math::Above(inner) => {
                let class = if index > 0 && is_tall(&pieces[index - 1]) { " class=\"high\"" } else { "" };
                format!("<sup{class}>{}</sup>", math(&formula::on_one_line(inner)))
            }
            // The hidden slash is for screen readers, and for text that is copied.
            Math::Fraction(over, under) => format!(
                "<span class=\"fraction\"><span>{}</span><span class=\"slash\"> / </span><span>{}</span></span>",
                math(over),
                math(under),
            ),
            Math::Root(inner) => format!(
                "<span class=\"root\"><svg viewBox=\"0 0 10 20\" preserveAspectRatio=\"none\" role=\"img\" \
                 aria-label=\"√\"><path d=\"M0 13l2.5-2l3 9L10 0\"/></svg><span>{}</span></span>",
                math(inner),
            ),
            Math::Fenced(open, inner, _) if is_tall(piece) => {
                format!("<span class=\"fenced\" data-mark=\"{open}\"><span>{}</span></span>", math(inner))
            }
            Math::Fenced(open, inner, close) => format!("{open}{}{close}", math(inner)),
        };
    }
    html
}
