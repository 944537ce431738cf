//! Each job's verdict, in brief, on its tab.

use crate::app::route::Screen;
use crate::app::state::{App, say};
use crate::app::widgets::{self, Icon};
use elevatoria::project::Project;
use elevatoria::report::{self, Brief, Page, View};
use elevatoria::text;
use gloo_timers::callback::Timeout;
use leptos::prelude::*;
use std::sync::Arc;

/// The other jobs are judged once the typing has paused for this long.
const PAUSE_MS: u32 = 400;

/// The verdict of a whole page, and what it was made from. Only the job on show is given to the
/// worker, so this stands for a slow job until the project changes.
struct Seen {
    view: View,
    project: Project,
    open: u32,
    brief: Option<Brief>,
}

#[derive(Clone, Copy)]
pub struct Badges(RwSignal<Vec<(View, Option<Brief>)>>);

impl Badges {
    pub fn follow(on_show: RwSignal<Option<(View, Arc<Page>)>>) -> Self {
        let (app, badges) = (App::get(), Self(RwSignal::default()));
        let seen: StoredValue<Vec<Seen>> = StoredValue::default();
        Effect::new(move || {
            let Some((view, page)) = on_show.get() else { return };
            badges.set(&view, page.brief());
            if !page.is_partial() {
                let (project, open) = app.work.with_untracked(|work| (work.project.clone(), work.open));
                seen.write_value().retain(|other| other.view != view);
                seen.write_value().push(Seen { view, project, open, brief: page.brief() });
            }
        });
        let judge = move |view: &View| {
            let (work, seen) = (app.work.get_untracked(), seen.read_value());
            let stands = |seen: &&Seen| seen.view == *view && seen.open == work.open && seen.project == work.project;
            let quickly = || untrack(|| app.quick(|cx| report::page(view, cx).brief())).flatten();
            seen.iter().find(stands).map_or_else(quickly, |seen| seen.brief.clone())
        };
        let judge_the_others = move || {
            let shown = on_show.with_untracked(|shown| shown.as_ref().map(|(view, _)| view.clone()));
            for view in View::JOBS.into_iter().chain([View::Fleet]).filter(|view| Some(view) != shown.as_ref()) {
                badges.set(&view, judge(&view));
            }
        };
        Effect::new(move |_: Option<Option<Timeout>>| {
            app.work.track();
            (!matches!(app.screen.get(), Screen::Learn(_))).then(|| Timeout::new(PAUSE_MS, judge_the_others))
        });
        badges
    }

    fn set(self, view: &View, brief: Option<Brief>) {
        self.0.update(|all| {
            all.retain(|(other, _)| other != view);
            all.push((view.clone(), brief));
        });
    }

    /// The verdict's icon and count; its words are the badge's label.
    pub fn of(self, view: View) -> impl IntoView {
        let brief = Memo::new(move |_| self.0.read().iter().find(|(other, _)| *other == view)?.1.clone());
        move || {
            let Brief { verdict, count, detail, .. } = brief.get()?;
            let label = say(&text!("{0}. {1}", "{0}. {1}", verdict.word(), detail));
            Some(view! {
                <span class=format!("badge {}", widgets::tone(Some(verdict))) role="img" aria-label=label.clone() title=label>
                    {widgets::icon(Icon::of(Some(verdict)))} {(count > 0).then_some(count)}
                </span>
            })
        }
    }
}
