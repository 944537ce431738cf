//! The glossary, searched in both languages at once.

use super::heading;
use crate::app::state::{App, t};
use elevatoria::course::glossary::{self, Term};
use elevatoria::text;
use elevatoria::text::{Lang, Phrase};
use leptos::prelude::*;

pub fn screen() -> AnyView {
    let query = RwSignal::new(String::new());
    let terms = move || {
        let locale = App::get().locale.get();
        let other = locale.lang.pick(Lang::En, Lang::Pt);
        let entry = |term: &&Term| {
            let twin = (term.name.pt != term.name.en).then_some(other.pick(term.name.pt, term.name.en));
            view! {
                <div>
                    <dt>{term.name.show(locale)} " " <i lang=other.tag()>{twin}</i></dt>
                    <dd>{term.meaning.show(locale)}</dd>
                </div>
            }
        };
        match &glossary::search(&query.read(), locale.lang)[..] {
            [] => view! { <p role="status">{t("Nenhum termo encontrado.", "No term was found.")}</p> }.into_any(),
            found => view! { <dl class="terms">{found.iter().map(entry).collect_view()}</dl> }.into_any(),
        }
    };
    view! {
        {heading(text!("Para explorar", "To explore"), Phrase::new("Glossário", "Glossary"))}
        <label class="search">
            {t("Buscar, em português ou inglês", "Search, in English or Portuguese")}
            <input type="search" name="term" on:input=move |event| query.set(event_target_value(&event)) />
        </label>
        {terms}
    }
    .into_any()
}
