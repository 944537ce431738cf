//! Renders a page of results.

mod cell;
mod checks;
mod figures;
mod redraw;
mod table;

pub use figures::{explanation, pinned};

use super::form::{self, part};
use super::keyed::{keyed, set_if_new};
use super::long::{self, Holder};
use super::state::{App, say, t};
use super::watch::watch_visibility;
use super::widgets;
use elevatoria::render;
use elevatoria::report::{Block, Chart, Note, Page, Place, Section};
use elevatoria::text;
use elevatoria::text::Text;
use elevatoria::working::{Problem, Step, Verdict, Warning};
use leptos::html;
use leptos::prelude::*;
use std::ops::Range;
use std::sync::Arc;
use web_sys::HtmlDetailsElement;

pub fn page(page: Signal<Arc<Page>>) -> AnyView {
    let verdict = Memo::new(move |_| page.read().verdict.clone());
    let warnings = Memo::new(move |_| banners(&page.read().warnings));
    let ids = move || {
        let shown = |section: &&Section| matches!(section.place, Place::Everywhere | Place::Screen);
        page.read().sections.iter().filter(shown).map(|section| section.id.clone()).collect()
    };
    redraw::note_typing(page);
    view! {
        <div class="answer" class:pending=move || page.read().pending>
            <div class="verdict" role="status">{move || verdict.get().as_ref().map(widgets::note)}</div>
            {figures::figures(move || page.read().figures.clone(), "figures key")}
            <div class="warnings">
                {move || warnings.read().iter().map(widgets::note).collect_view()}
            </div>
        </div>
        {keyed(ids, String::clone, move |id| section(page, id.get_untracked()))}
    }
    .into_any()
}

/// A note for each warning; of three or more of a kind, for the first alone, lest they bury the answer.
fn banners(warnings: &[Warning]) -> Vec<Note> {
    let of_a_kind = |alike: &[Warning]| match alike {
        [first, _, _, ..] if alike.iter().all(|warning| warning.field.is_some()) => vec![Note {
            text: text!(
                "{0} Há mais {1} avisos como este, cada um no seu campo.",
                "{0} There are {1} more like this, each at its field.",
                &first.message,
                alike.len() - 1
            ),
            ..first.into()
        }],
        _ => alike.iter().map(Note::from).collect(),
    };
    warnings.chunk_by(|one, other| one.code == other.code).flat_map(of_a_kind).collect()
}

/// A fold whose content is made only while it is open.
fn fold(class: &'static str, open: bool, summary: AnyView, content: impl Fn() -> AnyView + Send + 'static) -> AnyView {
    let is_open = RwSignal::new(open);
    let shown = Memo::new(move |_| is_open.get());
    view! {
        <details class=class open=open on:toggle=move |event| is_open.set(event_target::<HtmlDetailsElement>(&event).open())>
            <summary>{summary}</summary>
            {move || shown.get().then(|| untrack(&content))}
        </details>
    }
    .into_any()
}

fn section(page: Signal<Arc<Page>>, id: Arc<String>) -> AnyView {
    let (frame, visible) = (NodeRef::<html::Section>::new(), RwSignal::new(false));
    frame.on_load(move |frame| watch_visibility(&frame, visible));
    let own = move || page.read_untracked().sections.iter().find(|section| section.id == *id).cloned();
    let first = own().unwrap_or_default();
    let (title, pending) = (RwSignal::new(first.title.clone()), RwSignal::new(first.pending));
    let content = RwSignal::new(first.blocks);
    redraw::when_due(visible, move || {
        page.with(|_| ());
        let Some(new) = own() else { return };
        set_if_new(title, new.title);
        set_if_new(pending, new.pending);
        if !Arc::ptr_eq(&new.blocks, &content.read_untracked()) {
            set_if_new(content, new.blocks);
        }
    });
    let blocks = move || blocks(move || content.read().to_vec());
    let failed = move || {
        let checks = content
            .read()
            .iter()
            .filter_map(|block| if let Block::Checks(checks) = block { Some(checks) } else { None })
            .flatten()
            .filter(|check| check.verdict == Verdict::Fail)
            .count();
        match checks {
            0 => None,
            1 => Some(text!("1 não atende", "1 fails")),
            _ => Some(text!("{0} não atendem", "{0} fail", checks)),
        }
    };
    let failed = Memo::new(move |_| failed());
    let failed = move || failed.get().map(|words| view! { <span class="badge fail">{say(&words)}</span> });
    let title = view! { <h2>{move || say(&title.read())}</h2> {failed} }.into_any();
    view! {
        <section node_ref=frame class="section" data-section=first.id class:pending=pending>
            {if first.title.is_empty() { blocks() } else { fold("", !first.folded, title, blocks) }}
        </section>
    }
    .into_any()
}

pub fn blocks(blocks: impl Fn() -> Vec<Block> + Send + Sync + 'static) -> AnyView {
    view! { <div class="blocks">{keyed(blocks, key, block)}</div> }.into_any()
}

fn key(block: &Block) -> String {
    match block {
        Block::Chart(chart) => format!("chart {}", chart.id),
        Block::Drawing(drawing) => format!("drawing {}", drawing.id),
        Block::Table(table) => format!("table {}", table.id),
        other => format!("{:?}", std::mem::discriminant(other)),
    }
}

fn block(block: Signal<Arc<Block>>) -> AnyView {
    match &*block.get_untracked() {
        Block::Chart(first) => {
            let boxed = part!(block, Block::Chart, first);
            chart(Memo::new(move |_| Arc::new(Chart::clone(&boxed.read()))).into())
        }
        Block::Drawing(first) => widgets::drawing(part!(block, Block::Drawing, first)),
        Block::Table(first) => table::table(part!(block, Block::Table, first)),
        Block::List(first) => list(part!(block, Block::List, first)),
        Block::Figures(first) => {
            let steps = part!(block, Block::Figures, first);
            figures::figures(move || steps.read().to_vec(), "figures")
        }
        Block::Inputs(first) => {
            let items = part!(block, Block::Inputs, first);
            form::items(move || items.read().to_vec())
        }
        _ => (move || plain(&block.get())).into_any(),
    }
}

/// A block that has no state of its own.
fn plain(block: &Block) -> AnyView {
    match block {
        Block::Heading(text) => view! { <h3>{say(text)}</h3> }.into_any(),
        Block::Paragraph(text) => view! { <p class="paragraph">{say(text)}</p> }.into_any(),
        Block::Note(note) => widgets::note(note),
        Block::Missing(problem) => missing(problem),
        Block::Steps(steps) => {
            let locale = App::get().locale.get();
            let one = |step: &Step| view! { <li data-step=step.id.clone()><b>{say(&step.label)}</b> <div inner_html=render::working::html(step, locale)></div></li> };
            view! { <ol class="steps">{steps.iter().map(one).collect_view()}</ol> }.into_any()
        }
        Block::Checks(checks) => checks::checks(checks),
        Block::Actions(actions) => widgets::actions(actions, ""),
        Block::Chart(_)
        | Block::Drawing(_)
        | Block::Table(_)
        | Block::Inputs(_)
        | Block::Figures(_)
        | Block::List(_) => ().into_any(),
    }
}

fn list(items: Signal<Arc<Vec<Text>>>) -> AnyView {
    let part = move |places: Signal<Range<usize>>| {
        let item = move |place: usize| items.read().get(place).map(|item| view! { <li>{say(item)}</li> });
        (move || places.get().map(item).collect_view()).into_any()
    };
    let count = Memo::new(move |_| items.read().len());
    view! { <div class="list">{long::rows(Holder::List, count.into(), long::all_when_printing(), part)}</div> }
        .into_any()
}

/// Why something is not shown, with a way to the field at fault.
fn missing(problem: &Problem) -> AnyView {
    let way = problem.field().map(str::to_owned).map(|path| {
        let go = move || {
            figures::close();
            widgets::reveal(&path);
        };
        widgets::button("go-to-field", "link", t("Ir ao campo", "Go to the field"), go)
    });
    view! { <div class="missing">{widgets::note(&Note::new(Verdict::Waiting, problem.message().clone()))} {way}</div> }
        .into_any()
}

pub fn chart(chart: Signal<Arc<Chart>>) -> AnyView {
    let app = App::get();
    let act = Callback::new(move |edits: Vec<_>| app.act(&edits));
    let data = move || table::table(Memo::new(move |_| Arc::new(render::chart::table(&chart.read()))).into());
    view! {
        <div class="chart-block" class:compact=move || chart.read().compact>
            <super::chart::ChartView chart=chart locale=app.locale.into() act=act />
            {fold("chart-data", false, t("Dados do gráfico", "The chart's data").into_any(), data)}
        </div>
    }
    .into_any()
}
