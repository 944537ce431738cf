//! Checks: each with its value, limit, verdict, source, and what to change.

use crate::app::state::{say, t};
use crate::app::widgets::{self, Icon};
use elevatoria::working::{Check, Verdict};
use leptos::prelude::*;

pub fn checks(checks: &[Check]) -> AnyView {
    view! { <ul class="checks">{checks.iter().map(check).collect_view()}</ul> }.into_any()
}

fn check(check: &Check) -> AnyView {
    let advice = match (&check.value, check.verdict) {
        (Err(problem), _) => Some(say(problem.message())),
        (_, Verdict::Pass) => None,
        _ => Some(say(&check.remedy)),
    };
    let source = check
        .source
        .map(|source| view! { <small class="source">{t("Fonte: ", "Source: ")} {say(&source.text())}</small> });
    view! {
        <li class=widgets::tone(Some(check.verdict)) data-check=check.id.clone()>
            <span class="word">{widgets::icon(Icon::of(Some(check.verdict)))} {say(&check.verdict.word().into())}</span>
            <span class="title">{say(&check.title)}</span>
            <b class="value">{check.value.as_ref().map_or_else(|_| "—".to_owned(), say)}</b>
            <span class="limit"><span class="unseen">{t("Limite: ", "Limit: ")}</span>{say(&check.limit)}</span>
            <span class="advice">{advice}</span>
            {source}
        </li>
    }
    .into_any()
}
