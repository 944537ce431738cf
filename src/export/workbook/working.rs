//! The sheet of a job's steps. Each formula refers to the cells of its inputs, so a reviewer can
//! trace a result, or change an input and see the rest follow.

use super::{HEAD_ROW, Written, body_format, fit_row, head_format, number_pattern, write_words};
use crate::hydraulics::friction::LAMINAR_REYNOLDS;
use crate::render::formula::result;
use crate::report::{Block, Page};
use crate::text::Locale;
use crate::working::formula::{Formula, Operator};
use crate::working::{Method, Step, Var};
use rust_xlsxwriter::{Format, Worksheet};

/// Steps beyond these, which only a long table's cells can bring, keep their values in its own sheet.
const MOST_STEPS: usize = 1500;

/// The width of the columns of names and of formulas, in letters.
const WIDE: u8 = 60;

/// A line of the sheet: a step, or a number that steps take.
struct Line<'a> {
    var: &'a Var,
    step: Option<&'a Step>,
}

fn agree(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-9 * one.abs().max(other.abs()) + 1e-15
}

/// The inputs, then the steps, each once and each step after those that it takes.
fn lines(page: &Page) -> Vec<Line<'_>> {
    let mut steps: Vec<&Step> = Vec::new();
    let written_out =
        page.blocks().filter_map(|block| if let Block::Steps(steps) = block { Some(steps) } else { None });
    for step in written_out.flatten().chain(page.steps()).take(MOST_STEPS) {
        if !steps.iter().any(|listed| listed.is_same(step)) {
            steps.push(step);
        }
    }
    let mut inputs: Vec<&Var> = Vec::new();
    for input in
        steps.iter().flat_map(|step| step.inputs.iter()).filter(|input| !steps.iter().any(|step| step.is_same(input)))
    {
        match inputs.iter_mut().find(|listed| listed.is_same(input)) {
            // The unit in which it was typed is the one to show.
            Some(listed) if listed.scale != 1.0 && input.scale == 1.0 => *listed = input,
            Some(_) => {}
            None => inputs.push(input),
        }
    }
    let mut lines: Vec<Line> = inputs.into_iter().map(|var| Line { var, step: None }).collect();
    let mut waiting: Vec<Option<&Step>> = steps.into_iter().map(Some).collect();
    (0..waiting.len()).for_each(|index| place(index, &mut waiting, &mut lines));
    lines
}

fn place<'a>(index: usize, waiting: &mut [Option<&'a Step>], lines: &mut Vec<Line<'a>>) {
    let Some(step) = waiting[index].take() else { return };
    for input in step.inputs.iter() {
        if let Some(needed) = waiting.iter().position(|other| other.is_some_and(|other| other.is_same(input))) {
            place(needed, waiting, lines);
        }
    }
    lines.push(Line { var: step, step: Some(step) });
}

pub(super) fn write(sheet: &mut Worksheet, page: &Page, locale: Locale) -> Written {
    let lang = locale.lang;
    let heads = [
        (lang.pick("Grandeza", "Quantity"), WIDE),
        (lang.pick("Símbolo", "Symbol"), 10),
        (lang.pick("Valor (dados em azul)", "Value (inputs in blue)"), 22),
        (lang.pick("Unidade", "Unit"), 11),
        (lang.pick("Fórmula", "Formula"), WIDE),
        (lang.pick("No Elevatória", "In Elevatória"), 24),
        (lang.pick("Fonte", "Source"), 60),
    ];
    for (column, (head, width)) in (0..).zip(heads) {
        write_words(sheet.set_column_width(column, width)?, HEAD_ROW, column, head, &head_format())?;
    }
    let lines = lines(page);
    for (index, (row, Line { var, step })) in (HEAD_ROW + 1..).zip(&lines).enumerate() {
        let live = step.and_then(|step| live(step, &lines[..index]));
        let method = match (&var.value, step.map(|step| &step.method)) {
            (Err(problem), _) => problem.message().show(locale),
            (_, None) => String::new(),
            (_, Some(Method::Formula(formula))) if live.is_some() => formula.clone(),
            (_, Some(Method::Described(words))) if live.is_some() => words.show(locale),
            (_, Some(method)) => {
                let fixed =
                    lang.pick("Valor fixo: não acompanha os dados.", "A fixed value: it does not follow the inputs.");
                match method {
                    Method::Formula(formula) => format!("{fixed} {formula}"),
                    Method::Described(words) => format!("{fixed} {}", words.show(locale)),
                }
            }
        };
        let words = [
            (0, var.label.show(locale)),
            (1, var.symbol.clone()),
            (3, var.unit.stored_symbol(locale).to_owned()),
            (4, method),
            (5, step.map(|step| result(step, Locale { flow: Default::default(), ..locale })).unwrap_or_default()),
            (6, var.source.map(|source| source.text().show(locale)).unwrap_or_default()),
        ];
        fit_row(sheet, row, [(words[0].1.as_str(), WIDE.into()), (words[3].1.as_str(), WIDE.into())].into_iter())?;
        for (column, text) in words {
            let format =
                if matches!(column, 0 | 4) { body_format().set_text_wrap() } else { body_format().set_indent(1) };
            write_words(sheet, row, column, &text, &format)?;
        }
        write_value(sheet, row, var, live, step.is_some())?;
    }
    Ok(())
}

fn write_value(sheet: &mut Worksheet, row: u32, var: &Var, live: Option<String>, is_step: bool) -> Written {
    let is_percent = var.unit.factor(Locale::EN) != 1.0;
    let pattern = if is_percent { number_pattern(2) + "%" } else { number_pattern(var.unit.places() + 1) };
    let format: Format = if is_step || is_percent { body_format().set_num_format(pattern) } else { body_format() };
    let format = if is_step { format } else { format.set_font_color(0x0b5c97).set_background_color(0xeef5fb) };
    match (live, &var.value) {
        (Some(formula), Ok(value)) => {
            let formula = rust_xlsxwriter::Formula::new(formula).set_result(value.to_string());
            sheet.write_formula_with_format(row, 2, formula, &format)?;
        }
        (None, Ok(value)) => drop(sheet.write_number_with_format(row, 2, *value, &format)?),
        // A dash, since an empty cell would count as zero.
        (_, Err(_)) => write_words(sheet, row, 2, "—", &format)?,
    }
    Ok(())
}

/// The step as a spreadsheet formula on the lines `above` it, if that gives the step's own result.
fn live(step: &Step, above: &[Line]) -> Option<String> {
    let formula = match &step.method {
        Method::Formula(text) => Formula::parse(text)?,
        Method::Described(_) => Formula::parse(&friction_factor(step)?)?,
    };
    let value_of = |symbol: &str| step.inputs.iter().find(|input| input.symbol == symbol)?.get().ok();
    agree(formula.evaluate(&value_of)?, step.get().ok()?).then_some(())?;
    let cell = |symbol: &str| {
        let input = step.inputs.iter().find(|input| input.symbol == symbol)?;
        let index = above.iter().position(|line| line.var.is_same(input))?;
        let (name, factor) = (format!("C{}", index as u32 + HEAD_ROW + 2), input.scale / above[index].var.scale);
        Some(match factor {
            1.0 => name,
            _ if agree(factor.recip(), factor.recip().round()) => format!("({name}/{})", factor.recip().round()),
            _ => format!("({name}*{factor})"),
        })
    };
    // A cell's formula may be this long.
    spelled(&formula, &cell).filter(|formula| formula.len() < 8000)
}

/// Colebrook's equation with its iterations written out, if `step` is a friction factor, so that
/// the chain from flow to power has no fixed value in it.
fn friction_factor(step: &Step) -> Option<String> {
    let reynolds = step.inputs.iter().find(|input| input.symbol == "Re" && step.symbol == "f")?.get().ok()?;
    if reynolds <= LAMINAR_REYNOLDS {
        return Some("64/Re".to_owned());
    }
    let root = (0..14).fold("7".to_owned(), |root, _| format!("(-2*log10(ε/(3.7*D) + 2.51*{root}/Re))"));
    Some(format!("1/{root}^2"))
}

fn spelled(formula: &Formula, cell: &dyn Fn(&str) -> Option<String>) -> Option<String> {
    // In a spreadsheet, −a^b is (−a)^b, and a^b^c is (a^b)^c.
    let guarded = |part: &Formula| match part {
        Formula::Binary(..) | Formula::Negative(_) => Some(format!("({})", spelled(part, cell)?)),
        _ => spelled(part, cell),
    };
    Some(match formula {
        Formula::Number(value) => value.to_string(),
        Formula::Pi => "PI()".to_owned(),
        Formula::Symbol(symbol) => cell(symbol)?,
        Formula::Group(inner) => format!("({})", spelled(inner, cell)?),
        Formula::Negative(inner) => format!("-{}", guarded(inner)?),
        Formula::Binary(left, operator, right) => {
            let sign = match operator {
                Operator::Add => '+',
                Operator::Subtract => '-',
                Operator::Multiply => '*',
                Operator::Divide => '/',
                Operator::Power => return Some(format!("{}^{}", guarded(left)?, guarded(right)?)),
            };
            format!("{}{sign}{}", spelled(left, cell)?, spelled(right, cell)?)
        }
        Formula::Call(name, arguments) => {
            let inner = arguments.iter().map(|argument| spelled(argument, cell)).collect::<Option<Vec<_>>>()?.join(",");
            match name.as_str() {
                "ceil" => format!("(-INT(-({inner})))"),
                "floor" => format!("INT({inner})"),
                name => format!("{}({inner})", name.to_ascii_uppercase()),
            }
        }
    })
}
