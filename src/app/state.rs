//! The page's state, and the only ways in which it changes.

use super::notices::{self, Notice};
use super::route::Screen;
use super::undoing;
use elevatoria::examples::Example;
use elevatoria::form::{Context, Values};
use elevatoria::project::history::{History, Place, Snapshot, Way};
use elevatoria::project::{Edit, Files, Project, Shown, to_value};
use elevatoria::report::{Cache, Effort};
use elevatoria::station::Station;
use elevatoria::text::{Lang, Locale, Phrase, Text};
use elevatoria::working::Step;
use leptos::prelude::*;
use std::cell::OnceCell;
use std::sync::Arc;
use wasm_bindgen::JsValue;

const LOCALE_KEY: &str = "elevatoria.locale";

thread_local! {
    static APP: OnceCell<App> = const { OnceCell::new() };
    static CACHE: Cache = Cache::default();
}

/// All that forms and pages depend on.
#[derive(Clone, Debug, Default)]
pub struct Work {
    pub project: Project,
    /// The id of the open station.
    pub open: u32,
    pub shown: Shown,
}

#[derive(Clone, Copy)]
pub struct App {
    pub work: RwSignal<Work>,
    /// Every file that the project has named since it was opened, so that undo finds them.
    pub files: StoredValue<Files>,
    /// Counts the projects opened, so that a late answer for an earlier one is dropped.
    pub session: RwSignal<u32>,
    pub history: RwSignal<History>,
    /// Whether the latest edits changed the project, and so are what undo would take back.
    pub just_changed: StoredValue<bool>,
    pub screen: RwSignal<Screen>,
    pub locale: RwSignal<Locale>,
    pub notices: RwSignal<Vec<Notice>>,
    /// The step whose working is open.
    pub explained: RwSignal<Option<Step>>,
    /// The path of the field being edited.
    pub focus: RwSignal<Option<String>>,
    pub open: Memo<u32>,
    pub values: Memo<Values>,
}

impl App {
    pub fn install() {
        let work = RwSignal::new(Work::default());
        let library = Memo::new_with_compare(
            move |_| work.with(|work| work.project.library.clone()),
            |old, new| old.zip(new).is_none_or(|(old, new)| !Arc::ptr_eq(old, new)),
        );
        let library = Memo::new_with_compare(move |_| Arc::new(to_value(&library.get())), |_, _| true);
        let values = Memo::new_with_compare(
            move |_| {
                work.with(|work| Values {
                    station: Arc::new(work.project.station(work.open).map(to_value).unwrap_or_default()),
                    library: library.get(),
                    shown: work.shown.clone(),
                })
            },
            |_, _| true,
        );
        let app = Self {
            work,
            files: StoredValue::default(),
            session: RwSignal::new(0),
            history: RwSignal::default(),
            just_changed: StoredValue::new(false),
            screen: RwSignal::new(Screen::parse(&hash()).0),
            locale: RwSignal::new(first_locale()),
            notices: RwSignal::default(),
            explained: RwSignal::default(),
            focus: RwSignal::default(),
            open: Memo::new(move |_| work.with(|work| work.open)),
            values,
        };
        APP.with(|slot| slot.set(app).ok());
    }

    pub fn get() -> Self {
        APP.with(|slot| *slot.get().expect("the state is installed before anything is mounted"))
    }

    pub fn set_locale(self, locale: Locale) {
        self.locale.set(locale);
        if let Ok(Some(storage)) = window().local_storage() {
            let _ = storage.set_item(LOCALE_KEY, &to_value(&locale).to_string());
        }
    }

    /// Calls `make` with the open station, for quick work. It follows every change.
    pub fn quick<T>(self, make: impl FnOnce(&Context) -> T) -> Option<T> {
        let work = self.work.read();
        let station = work.project.station(work.open)?;
        let (stations, library) = (&work.project.stations[..], &*work.project.library);
        let (effort, files, shown) = (Effort::Quick, &Files::default(), &work.shown);
        Some(CACHE.with(|cache| {
            make(&Context { station, stations, library, effort, progress: &|_| {}, files, shown, cache })
        }))
    }

    /// Applies `edits` to the open station, as one step of undo.
    pub fn act(self, edits: &[Edit]) {
        self.act_on(self.open.get_untracked(), edits, None);
    }

    /// Applies `edits` to a station. Calls in a row with the same `run` are one step of undo.
    pub fn act_on(self, station: u32, edits: &[Edit], run: Option<&str>) {
        self.just_changed.set_value(false);
        let mut next = self.work.get_untracked();
        let open = match next.project.apply(station, &mut next.shown, edits) {
            Ok(open) => open,
            Err(problem) => return notices::refuse(&problem),
        };
        let mut screen = None;
        for edit in edits {
            match edit {
                Edit::Go(view) => screen = Some(Screen::Work(view.clone())),
                Edit::Print(id) => screen = Some(Screen::Report(self.screen.read_untracked().tab(), Some(id.clone()))),
                _ => {}
            }
        }
        let onward = screen.or_else(|| (open != station).then(|| self.screen.get_untracked()));
        self.commit(next, run, undoing::place_of(edits, onward.as_ref().map(|screen| (screen, open))));
        if let Some(screen) = onward {
            self.go_to(screen, open);
        }
    }

    /// Changes the project in a way that edits cannot, as one step of undo.
    pub fn change<T>(self, change: impl FnOnce(&mut Project) -> T) -> T {
        let mut next = self.work.get_untracked();
        let result = change(&mut next.project);
        self.commit(next, None, undoing::place_of(&[], None));
        self.settle();
        result
    }

    fn commit(self, next: Work, run: Option<&str>, place: Place) {
        let before = self.snapshot();
        self.just_changed.set_value(before.0 != next.project);
        if self.just_changed.get_value() {
            notices::withdraw_buttons();
            let mut history = self.history.write();
            history.record(before, run);
            if let Some(slot) = history.place_mut(Way::Undo) {
                *slot = place;
            }
        }
        self.work.set(next);
    }

    fn snapshot(self) -> Snapshot {
        self.work.with_untracked(|work| (work.project.clone(), work.open))
    }

    /// One step of undo or redo, wherever it was made.
    pub fn travel(self, way: Way) {
        let Some((project, open)) = self.history.write().travel(way, self.snapshot()) else { return };
        notices::withdraw_buttons();
        self.work.update(|work| work.project = project);
        self.open_station(open);
        self.settle();
    }

    /// Shows `project`, which is the open one with another tab's changes. The screen, the focus and undo stay.
    pub fn take_up(self, project: Project, files: Files) {
        self.files.write_value().0.extend(files.0);
        self.history.update(|history| history.record_foreign(&self.work.read_untracked().project));
        self.work.update(|work| work.project = project);
        self.settle();
    }

    /// Puts another project on the screen.
    pub fn load(self, project: Project, files: Files, station: Option<u32>) {
        notices::withdraw_buttons();
        self.files.set_value(files);
        self.history.set(History::default());
        self.work.set(Work { project, open: station.unwrap_or_default(), shown: Shown::new() });
        self.session.update(|count| *count += 1);
        self.settle();
    }

    /// Opens the first station if the open one is gone, and makes the address say what is on show.
    fn settle(self) {
        let work = self.work.get_untracked();
        if work.project.station(work.open).is_none() {
            self.open_station(work.project.stations.first().map_or(0, |station| station.id));
        }
        let address = self.screen.read_untracked().hash(self.open.get_untracked());
        let _ =
            window().history().and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&address)));
    }

    fn open_station(self, id: u32) {
        if self.open.get_untracked() != id {
            self.work.update(|work| {
                work.open = id;
                work.shown.clear();
            });
        }
    }

    pub fn go(self, screen: Screen) {
        self.go_to(screen, self.open.get_untracked());
    }

    pub fn go_to(self, screen: Screen, station: u32) {
        let _ = window().location().set_hash(&screen.hash(station));
        self.follow_address();
    }

    /// Shows what the address says.
    pub fn follow_address(self) {
        let (screen, station) = Screen::parse(&hash());
        if *self.screen.read_untracked() != screen {
            self.screen.set(screen);
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
        if let Some(id) = station.filter(|id| self.work.read_untracked().project.station(*id).is_some()) {
            self.open_station(id);
        }
        self.settle();
    }

    /// The id and name of each station.
    pub fn station_names(self) -> Memo<Vec<(u32, String)>> {
        Memo::new(move |_| {
            self.work.read().project.stations.iter().map(|station| (station.id, station.name.clone())).collect()
        })
    }

    /// Adds an empty station, and opens it on the job in hand.
    pub fn new_station(self) {
        let id = self.change(|project| project.add(blank_station(project)));
        let job = self.screen.read_untracked().tab().filter(|view| elevatoria::project::View::JOBS.contains(view));
        self.go_to(Screen::Work(job.unwrap_or_default()), id);
    }

    /// Opens an example as a station of its own, unless an untouched copy of it is there already.
    pub fn open_example(self, example: &Example) {
        let id = self.change(|project| {
            let mut with = project.clone();
            let id = example.add_to(&mut with, &mut self.files.write_value(), self.locale.get_untracked());
            let made = with.station(id).map(|made| Station::clone(made)).unwrap_or_default();
            let copy = project.stations.iter().find(|old| ***old == Station { id: old.id, ..made.clone() });
            copy.map(|old| old.id).unwrap_or_else(|| {
                *project = with;
                id
            })
        });
        self.go_to(Screen::Work(example.view.clone()), id);
    }
}

/// An empty station, named for its place in `project`.
pub fn blank_station(project: &Project) -> Station {
    let name = elevatoria::text!("Estação {0}", "Station {0}", project.stations.len() + 1);
    Station { name: now(name), ..Station::default() }
}

pub fn hash() -> String {
    window().location().hash().unwrap_or_default()
}

fn first_locale() -> Locale {
    let chosen = window().local_storage().ok().flatten().and_then(|storage| storage.get_item(LOCALE_KEY).ok()?);
    chosen.and_then(|json| elevatoria::project::from_value(json.parse().ok()?).ok()).unwrap_or_else(|| Locale {
        lang: Lang::from_tag(&window().navigator().language().unwrap_or_default()),
        ..Locale::default()
    })
}

/// Fixed words that follow the language.
pub fn t(pt: &'static str, en: &'static str) -> Signal<&'static str> {
    Signal::derive(move || Phrase::new(pt, en).show(App::get().locale.get()))
}

/// `text` in the reader's language. Inside a reactive closure, it follows the language.
pub fn say(text: &Text) -> String {
    text.show(App::get().locale.get())
}

/// `text` in the language of this moment.
pub fn now(text: Text) -> String {
    text.show(App::get().locale.get_untracked())
}

/// Milliseconds since 1970 on the user's wall clock, for a [`Moment`](elevatoria::text::Moment).
pub fn wall_clock_ms(instant_ms: f64) -> i64 {
    (instant_ms - js_sys::Date::new(&instant_ms.into()).get_timezone_offset() * 60_000.0) as i64
}

/// While any of these lives, `<body>` has `data-busy`: there is more to come without the user's doing anything.
pub struct Busy(());

thread_local! {
    static BUSY: std::cell::Cell<u32> = const { std::cell::Cell::new(0) };
}

impl Busy {
    pub fn start() -> Self {
        Self::count(BUSY.get() + 1);
        Self(())
    }

    fn count(count: u32) {
        BUSY.set(count);
        document().body().map(|body| body.toggle_attribute_with_force("data-busy", count > 0));
    }
}

impl Drop for Busy {
    fn drop(&mut self) {
        Self::count(BUSY.get() - 1);
    }
}

/// Runs `task` in the background, with the page busy meanwhile.
pub fn spawn(task: impl Future<Output = ()> + 'static) {
    let busy = Busy::start();
    wasm_bindgen_futures::spawn_local(async move {
        task.await;
        drop(busy);
    });
}
