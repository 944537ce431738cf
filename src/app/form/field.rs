//! One input. What the user types stays as typed while it is being edited.

use super::{hint, marks};
use crate::app::keyed::set_if_new;
use crate::app::state::{App, say};
use crate::app::{notices, widgets};
use elevatoria::form::{Edit, Field, Kind, Marks, NOT_A_NUMBER, same};
use elevatoria::report::Note;
use elevatoria::text;
use elevatoria::text::{Locale, Text, measure};
use elevatoria::working::Verdict;
use leptos::prelude::*;
use serde_json::Value;
use std::cell::RefCell;
use std::sync::Arc;

/// In a grid, a choice with more options than this lists them only once it is reached.
const OPTIONS_AT_ONCE: usize = 50;

/// Typed text. It stands for as long as the stored value is the one that it gave.
#[derive(Clone, PartialEq)]
struct Draft {
    typed: String,
    value: Value,
    locale: Locale,
}

/// A field, tied to the project.
#[derive(Clone, Copy)]
pub struct Bound {
    pub field: Signal<Arc<Field>>,
    pub value: RwSignal<Value>,
    /// What is wrong with it now.
    pub mark: RwSignal<Option<Note>>,
    marks: Signal<Marks>,
    draft: RwSignal<Option<Draft>>,
    focused: RwSignal<bool>,
}

thread_local! {
    static ON_SHOW: RefCell<Vec<Bound>> = RefCell::default();
}

impl Bound {
    pub fn new(field: Signal<Arc<Field>>) -> Self {
        let bound = Self {
            field,
            marks: marks(),
            value: RwSignal::default(),
            mark: RwSignal::default(),
            draft: RwSignal::default(),
            focused: RwSignal::default(),
        };
        bound.refresh();
        Effect::new(move || {
            field.with(|_| ());
            bound.marks.with(|_| ());
            bound.refresh();
        });
        ON_SHOW.with_borrow_mut(|all| all.push(bound));
        bound
    }

    /// Keeps every field up to date with the project. An effect for each would cost a tenth of a frame.
    pub fn follow_values() {
        Effect::new(|| {
            App::get().values.with(|_| ());
            ON_SHOW.with_borrow_mut(|all| all.retain(|bound| bound.refresh().is_some()));
        });
    }

    /// Reads its value and its mark again; `None` once it has left the screen.
    fn refresh(self) -> Option<()> {
        let (field, marks) = (self.field.try_read_untracked()?, self.marks.try_read_untracked()?);
        let value = App::get().values.read_untracked().get(&field.path);
        set_if_new(self.mark, marks.on(&field, &value));
        set_if_new(self.value, value);
        (!self.value.is_disposed()).then_some(())
    }

    fn path(self) -> String {
        self.field.read_untracked().path.clone()
    }

    fn store(self, value: Value) {
        let (app, path) = (App::get(), self.path());
        let run = self.focused.get_untracked().then_some(path.as_str());
        app.act_on(app.open.get_untracked(), &[Edit::set(&path, value)], run);
        // At once, or the draft would give way to the old value for a moment, and the caret jump.
        set_if_new(self.value, app.values.read_untracked().get(&path));
    }

    fn draft(self) -> Option<Draft> {
        self.draft
            .get()
            .filter(|draft| draft.locale == App::get().locale.get() && same(&draft.value, &self.value.read()))
    }

    fn typed(self, typed: String) {
        let locale = App::get().locale.get_untracked();
        let Some(value) = self.field.read_untracked().parse(&typed, locale) else { return };
        self.draft.set(Some(Draft { typed, value: value.clone(), locale }));
        self.store(value);
    }

    /// The other number that the typed text could mean.
    fn other_reading(self) -> Option<f64> {
        let (draft, field) = (self.draft()?, self.field.get());
        let Kind::Number(spec) = &field.kind else { return None };
        spec.interpret(&draft.typed, draft.locale).get(1).copied()
    }

    /// What became of a number that was typed with another unit.
    fn conversion(self) -> Option<Text> {
        let (draft, field) = (self.draft()?, self.field.get());
        let Kind::Number(spec) = &field.kind else { return None };
        let converted = !spec.unit.is_shown_as(measure::number_and_unit(&draft.typed).1, draft.locale);
        let value = draft.value.as_f64().filter(|value| converted && *value != NOT_A_NUMBER)?;
        Some(text!("{0}: {1} = {2}", "{0}: {1} = {2}", &field.label, draft.typed.trim(), spec.unit.of(value).trimmed()))
    }

    fn enter(self) {
        self.focused.set(true);
        hint::follow(Some(self));
        App::get().focus.set(Some(self.path()));
    }

    fn leave(self) {
        hint::follow(None);
        App::get().focus.set(None);
        App::get().history.update_untracked(|history| history.end_run());
        // A field that has just been taken off the screen loses its focus too.
        if self.focused.try_set(false).is_none()
            && untrack(|| self.other_reading().is_none() && *self.value.read() != NOT_A_NUMBER)
        {
            untrack(|| self.conversion()).into_iter().for_each(notices::tell);
            self.draft.set(None);
        }
    }

    /// The mark to show under it: half-typed text raises no new one.
    pub fn settled_mark(self) -> Memo<Option<Note>> {
        Memo::new(
            move |last: Option<&Option<Note>>| {
                if self.focused.get() { last.cloned().flatten() } else { self.mark.get() }
            },
        )
    }

    /// Asks which number was meant, where the text has two readings.
    pub fn question(self) -> impl IntoView {
        move || {
            let other = self.other_reading().filter(|_| !self.focused.get())?;
            let Kind::Number(spec) = self.field.read().kind else { return None };
            let exact = |value: f64| spec.unit.of(value).trimmed();
            let label = text!(
                "Lido como {0}. Usar {1}",
                "Read as {0}. Use {1}",
                exact(self.value.read().as_f64()?),
                exact(other)
            );
            Some(
                view! { <button type="button" class="link other-reading" on:click=move |_| self.store(other.into())>{say(&label)}</button> },
            )
        }
    }

    /// The control alone. `label` names it where no `<label>` does.
    pub fn control(self, label: Option<Signal<String>>) -> AnyView {
        let (field, path) = (self.field, self.path());
        let shown = move || {
            self.draft()
                .map_or_else(|| field.read().typed(&self.value.read(), App::get().locale.get()), |draft| draft.typed)
        };
        let shown = Memo::new(move |_| shown());
        let invalid =
            move || self.mark.read().as_ref().is_some_and(|note| note.verdict == Some(Verdict::Fail)).then_some("true");
        let control = match &field.read_untracked().kind {
            Kind::Choice(_) => self.select(label.is_some()),
            Kind::Toggle => view! {
                <input type="checkbox" prop:checked=move || *self.value.read() == true
                    on:change=move |event| self.store(event_target_checked(&event).into()) />
            }
            .into_any(),
            Kind::LongText => view! {
                <textarea rows="4" prop:value=shown placeholder=move || self.placeholder()
                    on:input=move |event| self.typed(event_target_value(&event)) />
            }
            .into_any(),
            kind => {
                let (input_type, keypad) = match kind {
                    // A phone's decimal keypad has no minus.
                    Kind::Number(spec) => ("text", (spec.min >= 0.0).then_some("decimal")),
                    Kind::Date => ("date", None),
                    Kind::Clock => ("time", None),
                    Kind::DateTime => ("datetime-local", None),
                    _ => ("text", None),
                };
                view! {
                    <input type=input_type inputmode=keypad autocomplete="off" prop:value=shown
                        placeholder=move || self.placeholder() on:input=move |event| self.typed(event_target_value(&event)) />
                }
                .into_any()
            }
        };
        let attributes = view! {
            <{..} id=format!("field-{path}") name=path.clone() aria-label=move || label.map(|label| label.get()) aria-invalid=invalid
                aria-describedby=format!("hint mark-{path}") on:focus=move |_| self.enter() on:blur=move |_| self.leave() />
        };
        control.add_any_attr(attributes).into_any()
    }

    fn placeholder(self) -> String {
        let field = self.field.get();
        match field.kind {
            Kind::Number(spec) if field.placeholder.is_empty() => spec
                .default
                .map(|(default, _)| field.typed(&default.into(), App::get().locale.get()))
                .unwrap_or_default(),
            _ => say(&field.placeholder),
        }
    }

    fn select(self, in_grid: bool) -> AnyView {
        // An option's value is its JSON, without the quotes of a string.
        let word = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let pressed = RwSignal::new(false);
        let options = Memo::new(move |_| {
            let Kind::Choice(options) = &self.field.read().kind else { return Vec::new() };
            let value = self.value.get();
            let all = options.iter().map(|(json, name)| (json.value(), name.clone()));
            let waits = in_grid && options.len() > OPTIONS_AT_ONCE && !self.focused.get() && !pressed.get();
            let mut options: Vec<(Value, Text)> =
                if waits { all.filter(|option| same(&option.0, &value)).take(1).collect() } else { all.collect() };
            let passing = value.is_null() && self.field.read().path.starts_with('~');
            if !passing && !options.iter().any(|option| same(&option.0, &value)) {
                options.insert(0, (value, Text::of("—")));
            }
            options
        });
        let change = move |event| {
            let chosen = event_target_value(&event);
            let found =
                options.read_untracked().iter().map(|option| option.0.clone()).find(|value| word(value) == chosen);
            found.into_iter().for_each(|value| self.store(value));
        };
        let option = move |(value, name): (Value, Text)| {
            let key = word(&value);
            view! { <option value=key prop:selected=move || same(&value, &self.value.read())>{move || say(&name)}</option> }
        };
        view! {
            <select on:change=change on:pointerdown=move |_| set_if_new(pressed, true) on:focusout=move |_| _ = pressed.try_set(false)>
                {move || options.get().into_iter().map(option).collect_view()}
            </select>
        }
        .into_any()
    }
}

/// The unit of a field's number, in the reader's units.
pub fn unit(field: &Field) -> &'static str {
    if let Kind::Number(spec) = &field.kind { spec.unit.symbol(App::get().locale.get()) } else { "" }
}

/// A field with its label, its unit, and what is wrong with it.
pub fn labelled(field: Signal<Arc<Field>>) -> AnyView {
    let bound = Bound::new(field);
    let mark = bound.settled_mark();
    let kind = match field.read_untracked().kind {
        Kind::Number(_) => "number",
        Kind::Toggle => "toggle",
        _ => "",
    };
    let class = move || {
        let tone = mark.read().as_ref().map_or("", |note| widgets::tone(note.verdict));
        format!("field {kind} {tone} {}", if field.read().wide { "wide" } else { "" })
    };
    view! {
        <div class=class>
            <label class="label" for=format!("field-{}", bound.path()) title=move || say(&field.read().help)>
                {move || say(&field.read().label)} <span class="unseen">" " {move || unit(&field.read())}</span>
            </label>
            <div>
                <span class="control">{bound.control(None)} <span class="unit" aria-hidden="true">{move || unit(&field.read())}</span></span>
                <p class="mark" id=format!("mark-{}", bound.path())>{move || mark.get().map(|note| say(&note.text))}</p>
                {bound.question()}
            </div>
        </div>
    }
    .into_any()
}
